//! Every check, roughly from the quickest to the slowest.

use anyhow::Result;

use crate::process::{Run, command, npm_tool};
use crate::server::Server;
use crate::site::{EVERY_FEATURE, Profile};
use crate::wasm_toolchain::WasmToolchain;
use crate::{setup, site};

const DENY_WARNINGS: [&str; 3] = ["--", "--deny", "warnings"];

pub fn everything(profile: Profile) -> Result<()> {
    setup::rust_linters()?;
    setup::npm_packages()?;
    command("cargo", &["fmt", "--all", "--check"]).run()?;
    npm_tool(&["biome", "ci", "--error-on-warnings"]).run()?;

    // Linking a wasm build uses one core, so the native checks run beside it.
    let toolchain = WasmToolchain::find_or_install()?;
    let native = std::thread::spawn(native_checks);
    let wasm = toolchain
        .cargo("clippy", &EVERY_FEATURE)
        // In the builds' profile, so that they share the macros and the build scripts.
        .arg("--release")
        .args(DENY_WARNINGS)
        .run()
        .and_then(|()| site::build(profile));
    native.join().expect("a check reports errors, and does not panic").and(wasm)?;

    // The type checker reads the bindings that the build generates.
    npm_tool(&["tsc", "--project", "www"]).run()?;
    setup::other_test_tools()?;
    in_browser(profile, "tests/browser", &[])
}

fn native_checks() -> Result<()> {
    let native = ["--locked", "--workspace", "--features", "render,import,exercise,slides"];
    command("cargo", &["clippy", "--all-targets"]).args(native).args(DENY_WARNINGS).run()?;
    // The tests on public files are marked as ignored, so that they show as skipped without those files.
    let with_samples = std::env::var_os("TANGENT_LAB_SAMPLES").map(|_| ["--", "--include-ignored"]);
    command("cargo", &["test"]).args(native).args(with_samples.iter().flatten()).run()
}

pub fn in_browser(profile: Profile, folder: &str, for_playwright: &[&str]) -> Result<()> {
    // Under a sub-path, so that an absolute URL anywhere in the site fails the tests.
    let server = Server::bind(0, "/course/lab/")?;
    let mut playwright = npm_tool(&["playwright", "test", "--config", folder]);
    playwright.args(for_playwright).env("LAB_URL", server.address());
    playwright.envs((profile == Profile::Quick).then_some(("LAB_IS_QUICK", "1")));
    playwright.envs(setup::browser()?.map(|path| ("CHROMIUM", path)));
    std::thread::spawn(move || server.run());
    playwright.run()
}
