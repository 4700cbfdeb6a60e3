//! Tells the pages of `cargo xtask serve` when to reload.

use std::sync::{Condvar, Mutex, MutexGuard};
use std::time::SystemTime;

pub struct Reloads {
    state: Mutex<State>,
    changed: Condvar,
}

struct State {
    /// A page that was served with another is out of date.
    version: u64,
    /// The wasm builds that have been added to the site since it was first served.
    built: Vec<&'static str>,
}

impl Reloads {
    pub fn new() -> Self {
        // From the clock, so that a page which an earlier server gave out reloads too.
        let version = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_millis() as u64;
        Self { state: Mutex::new(State { version, built: Vec::new() }), changed: Condvar::new() }
    }

    pub fn reload_pages(&self) {
        self.state().version += 1;
        self.changed.notify_all();
    }

    pub fn note_built(&self, build: &'static str) {
        self.state().built.push(build);
        self.changed.notify_all();
    }

    /// To go at the end of a page. A hidden tab hangs up, since a browser opens only six connections to a server.
    pub fn script(&self) -> String {
        let version = self.state().version;
        format!(
            r#"<script type="module">
  let events;
  const listen = () => {{
    events?.close();
    if (document.hidden) return;
    events = new EventSource("/reload/{version}");
    events.onmessage = () => location.reload();
  }};
  document.addEventListener("visibilitychange", listen);
  listen();
</script>"#
        )
    }

    /// Returns when the page that was served with `version` is out of date.
    pub fn wait_for_change(&self, version: &str) {
        drop(self.changed.wait_while(self.state(), |state| state.version.to_string() == version));
    }

    /// A page has asked for a wasm build that its script lacks. It gets a new script once that build is there.
    pub fn reload_when_built(&self, build: &str) {
        drop(self.changed.wait_while(self.state(), |state| !state.built.contains(&build)));
        self.reload_pages();
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().expect("nothing panics while it holds the lock")
    }
}
