//! Builds `dist/`: the course, the wasm builds, the page around them, the book, then the previews.

use std::fs;
use std::thread::JoinHandle;

use anyhow::Result;
use tangent_lab::choice::Choice;
use tangent_lab::shader::library::{Language, complete_file, standalone_file};

use crate::process::{Run, command, root};
use crate::sources::write_file;
use crate::texts;
use crate::wasm_package::{self, Compiled};
use crate::wasm_toolchain::{TARGET, WasmToolchain};
use crate::{pipeline_scenes, previews, programs, setup};

/// One wasm file.
pub struct Build {
    /// Also its feature of the crate `web`.
    pub name: &'static str,
    /// Cargo's `--config`s for it.
    pub settings: &'static [&'static str],
    /// For the last step of a release, which optimises the whole program.
    link_flags: &'static [&'static str],
}

/// `opt-level = "z"` inlines next to nothing, which is too slow for painting materials and for drags. With
/// this they are nearly as quick as under "s", in a download that is 45 KB smaller.
const INLINE_SMALL_FUNCTIONS: &str = "-Cllvm-args=-inline-threshold=10";
/// These are no part of the first download, and work for seconds at a time.
const FOR_SPEED: &str = "profile.release.opt-level=3";

/// In the order in which a page is likely to need them.
pub const BUILDS: [Build; 6] = [
    Build { name: "webgpu", settings: &[], link_flags: &[INLINE_SMALL_FUNCTIONS] },
    Build { name: "webgl", settings: &[], link_flags: &[INLINE_SMALL_FUNCTIONS] },
    Build { name: "precompute", settings: &[FOR_SPEED], link_flags: &[] },
    Build { name: "exercise", settings: &[], link_flags: &[] },
    Build { name: "slides", settings: &[], link_flags: &[] },
    Build { name: "import", settings: &[FOR_SPEED], link_flags: &[] },
];

#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    Release,
    Quick,
}

pub fn build(profile: Profile) -> Result<()> {
    let npm_packages = in_background(setup::npm_packages);
    let editions = texts::write()?;
    pipeline_scenes::write(&editions[0].course)?;
    let pictures = std::thread::scope(|scope| {
        // Linking a wasm build uses one core, so the previews are rendered beside it.
        let pictures = scope.spawn(|| previews::render(&editions, &|| false));
        compile_wasm(&BUILDS, profile).and(pictures.join().expect("a preview could not be rendered"))
    });
    pictures.and(finish(npm_packages))?;
    clear()?;
    bundle()?;
    previews::encode()?;
    pack_single_file(profile)
}

pub fn in_background(work: impl FnOnce() -> Result<()> + Send + 'static) -> JoinHandle<Result<()>> {
    std::thread::spawn(work)
}

pub fn finish(work: JoinHandle<Result<()>>) -> Result<()> {
    work.join().expect("a step of the build reports errors, and does not panic")
}

/// Writes each to `www/generated`.
pub fn compile_wasm(builds: &[Build], profile: Profile) -> Result<()> {
    let toolchain = WasmToolchain::find_or_install()?;
    // For a quick loop: the others stay as they were last built.
    let only = std::env::var("TANGENT_LAB_ONLY").ok();
    let mut packaging = Vec::new();
    for build in builds.iter().filter(|build| only.as_ref().is_none_or(|names| names.contains(build.name))) {
        let name = build.name;
        let compiled = compile(&toolchain, build, profile)?;
        // Cargo often leaves a core idle, so this runs beside the next build.
        packaging.push(in_background(move || wasm_package::write(name, compiled, profile)));
    }
    packaging.into_iter().try_for_each(finish)
}

fn compile(toolchain: &WasmToolchain, build: &Build, profile: Profile) -> Result<Compiled> {
    let name = if profile == Profile::Quick { "quick" } else { "release" };
    let link_flags = if profile == Profile::Release { build.link_flags } else { &[] };
    toolchain.cargo_rustc(build).args(["--profile", name, "--"]).args(link_flags).run()?;

    // The next build overwrites this file.
    let path = root().join(format!("target/wasm/{TARGET}/{name}/tangent-lab-web.wasm"));
    Ok(Compiled { wasm: fs::read(&path)?, stamp: format!("{name} {:?}", fs::metadata(&path)?.modified()?) })
}

pub fn clear() -> Result<()> {
    let dist = root().join("dist");
    if dist.exists() {
        fs::remove_dir_all(dist)?;
    }
    Ok(())
}

/// Writes all of `dist/` but the previews and the single file. The lab works without those.
pub fn bundle() -> Result<()> {
    command("node", &["www/build/bundle.mjs"]).run()?;
    programs::write_stages()?;
    for &language in Language::ALL {
        let extension = language.name();
        write_file(format!("dist/shaders/tangent-lab.{extension}"), standalone_file(language))?;
        write_file(format!("dist/shaders/tangent-lab-complete.{extension}"), complete_file(language))?;
    }
    Ok(())
}

pub fn pack_single_file(profile: Profile) -> Result<()> {
    command("node", &["www/build/single-file.mjs"])
        .args((profile == Profile::Quick).then_some("--quick"))
        .run()
}
