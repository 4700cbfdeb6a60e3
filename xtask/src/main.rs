//! `cargo xtask`: builds, serves and tests the lab, setting up what is missing.

mod course;
mod gpu_binary;
mod measure;
mod pipeline_scenes;
mod previews;
mod process;
mod programs;
mod reload;
mod serve;
mod server;
mod settings_page;
mod setup;
mod site;
mod sources;
mod test;
mod texts;
mod translation;
mod typescript;
mod wasm_package;
mod wasm_toolchain;

use std::process::ExitCode;

use anyhow::{Context, Result, bail};

use process::Run;
use site::Profile;

const USAGE: &str = "\
Usage: cargo xtask <command>

  serve [--release] [--port N] Build the lab, serve it on 127.0.0.1, and build again on each change
  build [--quick]              Write the static site to dist/
  release                      Build, and write the single file, the site as a zip and a SCORM package
  check [IDS]                  Compile the slides and chapters named, and report errors and long texts
  translate LANG               Start a translation in slides/LANG, or bring its files up to date with the English
  stale                        List the texts whose translation is stale, missing or unusable
  test                         Formatting, linters, types, native tests and browser tests
  gpu [--bench] [FILTER]       Build the pixel tests and the frame benchmark as one program, and run it
  bench [ARGS]                 Time and weigh the lab beside three.js and Babylon.js, as in docs/performance.md
  measure                      Print each technique's error and texture reads, as in docs/techniques.md
  settings                     Write docs/settings.md from the schema
  browser [--quick] [ARGS]     Only the browser tests; ARGS go to Playwright

--quick optimises less: a larger download, built much sooner. `serve` does so unless given --release.";

fn main() -> ExitCode {
    match run(std::env::args().skip(1).collect()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: Vec<String>) -> Result<()> {
    let has = |flag: &str| arguments.iter().any(|word| word == flag);
    let is_quick = has("--quick") || (has("serve") && !has("--release"));
    let profile = if is_quick { Profile::Quick } else { Profile::Release };
    let words: Vec<&str> = arguments
        .iter()
        .map(String::as_str)
        .filter(|word| !["--quick", "--release"].contains(word))
        .collect();
    let slides = process::root().join("slides");
    match words[..] {
        ["build"] => site::build(profile),
        ["release"] => {
            site::build(profile)?;
            process::command("node", &["www/build/release.mjs"]).run()
        }
        ["serve"] => serve::run(profile, None),
        ["serve", "--port", port] => {
            serve::run(profile, Some(port.parse().with_context(|| format!("{port} is not a port"))?))
        }
        ["bench", ref for_playwright @ ..] => {
            setup::benchmark_packages()?;
            site::build(profile)?;
            test::in_browser(profile, "tests/bench", for_playwright)
        }
        ["gpu", ref for_tests @ ..] => gpu_binary::build_and_run(for_tests),
        ["check", ref ids @ ..] => course::check::run(&slides.join("en"), ids),
        ["translate", code] => translation::update(&slides, code),
        ["stale"] => translation::report_gaps(&slides, None),
        ["measure"] => {
            print!("{}", measure::table());
            Ok(())
        }
        ["settings"] => sources::write_file("docs/settings.md", settings_page::page()),
        ["test"] => test::everything(profile),
        ["browser", ref for_playwright @ ..] => {
            site::build(profile)?;
            test::in_browser(profile, "tests/browser", for_playwright)
        }
        [] | ["help" | "--help" | "-h"] => {
            println!("{USAGE}\n");
            translation::report_gaps(&slides, Some(10))
        }
        _ => bail!("cannot make sense of `{}`\n\n{USAGE}", arguments.join(" ")),
    }
}
