//! Finds or installs what the build and the tests need.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use crate::process::{Run, command, npm_tool, root};

const OLDEST_NODE: u32 = 20;

pub fn npm_packages() -> Result<()> {
    let version = command("node", &["--version"]).printed().unwrap_or_default();
    let major = version.trim_start_matches('v').split('.').next().and_then(|number| number.parse().ok());
    ensure!(major >= Some(OLDEST_NODE), "Node.js {OLDEST_NODE} or later is needed; see https://nodejs.org");

    let lock = fs::read(root().join("package-lock.json"))?;
    let installed_from = root().join("node_modules/.installed-from.json");
    if fs::read(&installed_from).ok().as_ref() != Some(&lock) {
        command("npm", &["ci", "--ignore-scripts", "--no-audit", "--no-fund"]).run()?;
        fs::write(installed_from, lock)?;
    }
    Ok(())
}

pub fn rust_linters() -> Result<()> {
    for (subcommand, component) in [("fmt", "rustfmt"), ("clippy", "clippy")] {
        if command("cargo", &[subcommand, "--version"]).printed().is_none() {
            command("rustup", &["component", "add", component]).run()?;
        }
    }
    Ok(())
}

/// A Chromium for the tests. `None` stands for the one that Playwright keeps for itself.
pub fn browser() -> Result<Option<PathBuf>> {
    if let Some(chosen) = std::env::var_os("CHROMIUM") {
        return which::which(&chosen)
            .map(Some)
            .with_context(|| format!("CHROMIUM={} is not a program", chosen.display()));
    }
    let on_path =
        || ["chromium", "chromium-browser", "google-chrome"].iter().find_map(|name| which::which(name).ok());
    if on_path().is_none() && is_debian() && is_root() {
        debian_packages(&["chromium"])?;
    }
    if on_path().is_none() {
        npm_tool(&["playwright", "install", "chromium"]).run().context(
            "no browser to test in: install Chromium or Chrome, and set CHROMIUM to it if it is not on PATH",
        )?;
    }
    Ok(on_path())
}

/// Firefox, WebKitGTK, glslang and a Chinese font, where they can be had without asking. Elsewhere their tests show as skipped.
pub fn other_test_tools() -> Result<()> {
    let is_missing = |program: &&str| which::which(program).is_err();
    if ["firefox-esr", "WebKitWebDriver", "Xvfb", "glslangValidator"].iter().any(is_missing)
        && is_debian()
        && is_root()
    {
        debian_packages(&[
            "firefox-esr",
            "webkit2gtk-driver",
            "glslang-tools",
            "fonts-wqy-microhei",
            "xvfb",
            "xauth",
            "libgl1-mesa-dri",
            "libegl1",
            "libgles2",
        ])?;
    }
    Ok(())
}

pub fn is_debian() -> bool {
    Path::new("/etc/debian_version").exists() && which::which("apt-get").is_ok()
}

fn is_root() -> bool {
    command("id", &["-u"]).printed().as_deref() == Some("0")
}

/// Installs as root. Anyone else is given the command.
pub fn debian_packages(packages: &[&str]) -> Result<()> {
    // --no-remove: a conflict must stop us, not cost the user a compiler.
    let install = [&["install", "--yes", "--no-install-recommends", "--no-remove"], packages].concat();
    if !is_root() {
        bail!(
            "system packages are missing. Run this, then try again:\n  sudo apt-get update && sudo apt-get {}",
            install.join(" ")
        );
    }
    eprintln!("Running as root, so installing these system packages: {}", packages.join(", "));
    command("apt-get", &["update"]).run()?;
    command("apt-get", &install).env("DEBIAN_FRONTEND", "noninteractive").run()
}
