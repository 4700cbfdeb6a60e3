//! Running other programs from the project's root.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

/// A command that takes longer prints its time, so that a log shows where the time has gone.
const WORTH_REPORTING: Duration = Duration::from_secs(5);

pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is inside the project")
}

pub fn command(program: impl AsRef<OsStr>, arguments: &[&str]) -> Command {
    // On Windows `npm` is `npm.cmd`, which `Command` alone does not find.
    let mut command = Command::new(which::which(&program).unwrap_or_else(|_| PathBuf::from(&program)));
    command.args(arguments).current_dir(root());
    // Cargo describes xtask's own package in these. Build scripts watch them, and would all rerun.
    for (name, _) in std::env::vars_os() {
        if ["CARGO_PKG_", "CARGO_MANIFEST_"].iter().any(|prefix| name.to_string_lossy().starts_with(prefix)) {
            command.env_remove(name);
        }
    }
    command
}

pub trait Run {
    /// Shows the command, runs it, and fails if it does.
    fn run(&mut self) -> Result<()>;

    /// What the command prints, or `None` if it fails.
    fn printed(&mut self) -> Option<String>;
}

impl Run for Command {
    fn run(&mut self) -> Result<()> {
        let program = Path::new(self.get_program()).file_stem().unwrap_or_default();
        let words: Vec<_> =
            [program].into_iter().chain(self.get_args()).map(OsStr::to_string_lossy).collect();
        let line = words.join(" ");
        eprintln!("$ {line}");
        let start = Instant::now();
        let status = self.status().with_context(|| format!("could not start `{line}`"))?;
        ensure!(status.success(), "`{line}` failed");
        if start.elapsed() > WORTH_REPORTING {
            let short_line = line.split(" --locked").next().unwrap_or(&line);
            eprintln!("{} s for `{short_line}`", start.elapsed().as_secs());
        }
        Ok(())
    }

    fn printed(&mut self) -> Option<String> {
        let output = self.stderr(Stdio::null()).output().ok().filter(|output| output.status.success())?;
        Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
    }
}

/// Runs a tool from `node_modules`.
pub fn npm_tool(arguments: &[&str]) -> Command {
    command("npm", &[&["exec", "--no", "--"], arguments].concat())
}
