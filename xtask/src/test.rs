//! Every check, roughly from the quickest to the slowest.

use anyhow::Result;

use crate::process::{Run, command, npm_tool};
use crate::server::Server;
use crate::site::Profile;
use crate::{setup, site};

pub fn everything(profile: Profile) -> Result<()> {
    setup::rust_linters()?;
    command("cargo", &["fmt", "--all", "--check"]).run()?;
    // Installing mostly waits for the network. The native tests start once the first part is done.
    let native = site::in_background(|| {
        let tools = site::in_background(setup::native_test_tools);
        let lints =
            command("cargo", &["clippy", "--locked", "--workspace", "--all-targets", "--all-features"])
                .args(["--", "--deny", "warnings"])
                .run();
        site::finish(tools).and(lints).and_then(|()| native_tests())
    });
    let browsers = site::in_background(setup::browsers);
    let site = site::build(profile);
    site::finish(native).and(site).and(site::finish(browsers))?;

    npm_tool(&["biome", "ci", "--error-on-warnings"]).run()?;
    // The type checker reads the bindings that the build generates.
    npm_tool(&["tsc", "--project", "www"]).run()?;
    in_browser(profile, "tests/browser", &[])
}

fn native_tests() -> Result<()> {
    // The tests on public files are marked as ignored, so that they show as skipped without those files.
    let with_samples = std::env::var_os("TANGENT_LAB_SAMPLES").map(|_| ["--", "--include-ignored"]);
    command("cargo", &["test", "--locked"]).args(with_samples.iter().flatten()).run()
}

pub fn in_browser(profile: Profile, folder: &str, for_playwright: &[&str]) -> Result<()> {
    // Under a sub-path, so that an absolute URL anywhere in the site fails the tests.
    let server = Server::bind(0, "/course/lab/")?;
    let mut playwright = npm_tool(&["playwright", "test", "--config", folder]);
    playwright.args(for_playwright).env("LAB_URL", server.address());
    playwright.envs((profile == Profile::Quick).then_some(("LAB_IS_QUICK", "1")));
    playwright.envs(setup::browser()?.map(|path| ("CHROMIUM", path)));
    playwright.envs(setup::headless_shell().map(|path| ("CHROMIUM_SHELL", path)));
    std::thread::spawn(move || server.run(None));
    playwright.run()
}
