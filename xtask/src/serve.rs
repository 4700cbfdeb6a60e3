//! `cargo xtask serve`: shows a lesson as early as it can, builds the rest behind it, and follows changes.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use anyhow::Result;

use crate::reload::Reloads;
use crate::server::Server;
use crate::site::{self, BUILDS, Build, Profile};
use crate::sources::{Snapshot, files_in};
use crate::texts::{self, Edition};
use crate::{previews, setup};

const LOOK_EVERY: Duration = Duration::from_millis(200);

pub fn run(profile: Profile, port: Option<u16>) -> Result<()> {
    let server = match port {
        Some(port) => Server::bind(port, "/")?,
        None => Server::bind(8080, "/").or_else(|_| Server::bind(0, "/"))?,
    };
    let page = page_sources();
    let rust = rust_sources();
    let editions = Mutex::new(Arc::new(build_first_lesson(profile)?));
    let served = Served { profile, editions, reloads: Reloads::new() };
    println!("Tangent Lab is at {} (Ctrl+C stops it)", server.address());
    println!("The rest is still being built. A page that needs a part of it waits, and then reloads.");
    std::thread::scope(|scope| {
        scope.spawn(|| served.follow_page(page));
        scope.spawn(|| served.follow_rust(rust));
        server.run(Some(&served.reloads));
    });
    Ok(())
}

fn page_sources() -> Snapshot {
    Snapshot::of(files_in(&["slides", "www"]))
}

fn rust_sources() -> Snapshot {
    // Of the course, the wasm has only the files of strings.
    let strings =
        files_in(&["slides/en"]).into_iter().filter(|path| path.extension().is_some_and(|it| it == "txt"));
    Snapshot::of(files_in(&["Cargo.toml", "src", "shaders"]).into_iter().chain(strings))
}

fn build_first_lesson(profile: Profile) -> Result<Vec<Edition>> {
    let npm_packages = site::in_background(setup::npm_packages);
    let wasm = site::in_background(move || site::compile_wasm(&BUILDS[..1], profile));
    let editions = texts::write();
    site::finish(wasm).and(site::finish(npm_packages))?;
    let editions = editions?;
    site::clear()?;
    site::bundle()?;
    Ok(editions)
}

struct Served {
    profile: Profile,
    /// The course that `dist/` shows. Whoever bundles holds the lock.
    editions: Mutex<Arc<Vec<Edition>>>,
    reloads: Reloads,
}

impl Served {
    /// Slides, styles and scripts have a thread of their own, so that they never wait for the compiler.
    fn follow_page(&self, mut shown: Snapshot) {
        loop {
            wait_until(|| page_sources() != shown);
            shown = page_sources();
            report(self.renew_page());
        }
    }

    fn renew_page(&self) -> Result<()> {
        let mut editions = self.editions.lock().expect("no step of the build panics");
        *editions = Arc::new(texts::write()?);
        site::bundle()?;
        self.reloads.reload_pages();
        println!("The page is up to date.");
        Ok(())
    }

    /// The wasm builds, and then all else that is slow.
    fn follow_rust(&self, mut built: Snapshot) {
        report(BUILDS[1..].chunks(1).try_for_each(|build| self.renew_wasm(build)));
        loop {
            let editions = self.latest_editions();
            let is_outdated = || !Arc::ptr_eq(&editions, &self.latest_editions()) || rust_sources() != built;
            let outcome = self.complete(&editions, &is_outdated);
            if !is_outdated() {
                report(outcome);
            }
            wait_until(is_outdated);
            if rust_sources() != built {
                built = rust_sources();
                // The lab on its two back ends, and then the workers.
                let renew = |builds| self.renew_wasm(builds).map(|()| self.reloads.reload_pages());
                report([&BUILDS[..2], &BUILDS[2..]].into_iter().try_for_each(renew));
            }
        }
    }

    fn renew_wasm(&self, builds: &[Build]) -> Result<()> {
        site::compile_wasm(builds, self.profile)?;
        let _lock = self.editions.lock();
        site::bundle()?;
        builds.iter().for_each(|build| self.reloads.note_built(build.name));
        Ok(())
    }

    fn complete(&self, editions: &[Edition], is_outdated: &(dyn Fn() -> bool + Sync)) -> Result<()> {
        site::pack_single_file(self.profile)?;
        previews::render(editions, is_outdated)?;
        previews::encode()?;
        println!("All of the site is built. Saving a file in slides, www, src or shaders reloads the page.");
        Ok(())
    }

    fn latest_editions(&self) -> Arc<Vec<Edition>> {
        self.editions.lock().expect("no step of the build panics").clone()
    }
}

fn wait_until(has_happened: impl Fn() -> bool) {
    while !has_happened() {
        std::thread::sleep(LOOK_EVERY);
    }
}

/// The last good site stays up, and the next change may mend the error.
fn report(outcome: Result<()>) {
    if let Err(error) = outcome {
        eprintln!("error: {error:#}");
    }
}
