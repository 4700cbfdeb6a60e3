//! Builds `dist/`: the course, the wasm builds, the page around them, the book, then the previews.

use std::fs;

use anyhow::Result;
use tangent_lab::choice::Choice;
use tangent_lab::shader::library::{Language, standalone_file};

use crate::process::{Run, command, root};
use crate::texts::{self, Edition};
use crate::wasm_package::{self, Compiled};
use crate::wasm_toolchain::{TARGET, WasmToolchain};
use crate::{previews, setup};

/// One wasm file.
pub struct Build {
    pub name: &'static str,
    pub features: &'static str,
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
/// These compile short texts, which is fast enough with no optimisation.
const UNOPTIMISED_IF_QUICK: &str = "profile.quick.package.tangent-lab.opt-level=0";

pub const BUILDS: [Build; 6] = [
    Build { name: "webgpu", features: "web,webgpu", settings: &[], link_flags: &[INLINE_SMALL_FUNCTIONS] },
    Build { name: "webgl", features: "web,webgl", settings: &[], link_flags: &[INLINE_SMALL_FUNCTIONS] },
    Build { name: "import", features: "web,import", settings: &[FOR_SPEED], link_flags: &[] },
    Build { name: "exercise", features: "web,exercise", settings: &[UNOPTIMISED_IF_QUICK], link_flags: &[] },
    Build { name: "precompute", features: "web,precompute", settings: &[FOR_SPEED], link_flags: &[] },
    Build { name: "slides", features: "web,slides", settings: &[UNOPTIMISED_IF_QUICK], link_flags: &[] },
];

/// For the linter, which sees the code of every build in one pass.
pub const EVERY_FEATURE: Build = Build {
    name: "all",
    features: "web,webgpu,import,exercise,precompute,slides",
    settings: &[],
    link_flags: &[],
};

#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    Release,
    Quick,
}

pub fn build(profile: Profile) -> Result<()> {
    previews::build(&build_without_previews(profile)?)
}

/// The lab works without its previews, and shows empty panels until the wasm has arrived.
pub fn build_without_previews(profile: Profile) -> Result<Vec<Edition>> {
    // It mostly waits for the network.
    let npm_packages = std::thread::spawn(setup::npm_packages);
    let editions = texts::write()?;

    let toolchain = WasmToolchain::find_or_install()?;
    // For a quick loop: the others stay as they were last built.
    let only = std::env::var("TANGENT_LAB_ONLY").ok();
    let mut packaging = Vec::new();
    for build in BUILDS.iter().filter(|build| only.as_ref().is_none_or(|names| names.contains(build.name))) {
        let compiled = compile(&toolchain, build, profile)?;
        // Cargo often leaves a core idle, so this runs beside the next build.
        packaging.push(std::thread::spawn(move || wasm_package::write(build.name, compiled, profile)));
    }
    for thread in packaging {
        thread.join().expect("packaging reports errors, and does not panic")?;
    }
    npm_packages.join().expect("set-up reports errors, and does not panic")?;
    command("node", &["www/build/bundle.mjs"])
        .args((profile == Profile::Quick).then_some("--quick"))
        .run()?;
    write_shader_library()?;
    Ok(editions)
}

fn write_shader_library() -> Result<()> {
    let folder = root().join("dist/shaders");
    fs::create_dir_all(&folder)?;
    for &language in Language::ALL {
        fs::write(folder.join(format!("tangent-lab.{}", language.name())), standalone_file(language))?;
    }
    Ok(())
}

fn compile(toolchain: &WasmToolchain, build: &Build, profile: Profile) -> Result<Compiled> {
    let name = if profile == Profile::Quick { "quick" } else { "release" };
    let link_flags = if profile == Profile::Release { build.link_flags } else { &[] };
    toolchain.cargo("rustc", build).args(["--profile", name, "--"]).args(link_flags).run()?;

    // The next build overwrites this file.
    let path = root().join(format!("target/wasm/{TARGET}/{name}/tangent-lab-web.wasm"));
    Ok(Compiled { wasm: fs::read(&path)?, stamp: format!("{name} {:?}", fs::metadata(&path)?.modified()?) })
}
