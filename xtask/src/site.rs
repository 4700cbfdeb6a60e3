//! Builds `dist/`: the course, the wasm builds, then the page around them.

use std::collections::BTreeMap;
use std::fs;

use anyhow::Result;
use tangent_lab::strings::entries;
use wasm_bindgen_cli_support::Bindgen;

use crate::process::{Run, command, root};
use crate::wasm_toolchain::{TARGET, WasmToolchain};
use crate::{course, setup};

/// The crate's feature for each build: the two back ends, and the readers of users' files.
pub const BUILDS: [&str; 3] = ["webgpu", "webgl", "import"];

#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    Release,
    Quick,
}

pub fn build(profile: Profile) -> Result<()> {
    setup::npm_packages()?;
    let generated = root().join("www/generated");
    fs::create_dir_all(&generated)?;
    fs::write(
        generated.join("course.json"),
        serde_json::to_string(&course::compile(&root().join("slides/en"))?)?,
    )?;

    let about_files = fs::read_to_string(root().join("slides/en/files.txt"))?;
    let for_panel: BTreeMap<_, _> =
        entries(&about_files).filter(|(key, _)| key.starts_with("page.")).collect();
    fs::write(generated.join("files.json"), serde_json::to_string(&for_panel)?)?;

    let toolchain = WasmToolchain::find_or_install()?;
    for feature in BUILDS {
        build_wasm(&toolchain, feature, profile)?;
    }
    command("node", &["www/bundle.mjs"]).run()
}

fn build_wasm(toolchain: &WasmToolchain, feature: &str, profile: Profile) -> Result<()> {
    let name = if profile == Profile::Quick { "quick" } else { "release" };
    toolchain.cargo("build", feature).args(["--profile", name]).run()?;

    let compiled = root().join(format!("target/{feature}/{TARGET}/{name}/tangent_lab.wasm"));
    let bindings = root().join("www/generated").join(feature);
    let stamp = format!("{name} {:?}", fs::metadata(&compiled)?.modified()?);
    if fs::read_to_string(bindings.join("stamp")).ok().as_ref() != Some(&stamp) {
        Bindgen::new()
            .input_path(compiled)
            .out_name(feature)
            .web(true)?
            .typescript(true)
            .remove_name_section(profile == Profile::Release)
            .remove_producers_section(true)
            .generate(&bindings)?;
        // The shell imports the .wasm for its URL, and this file would have the type checker expect its exports.
        fs::remove_file(bindings.join(format!("{feature}_bg.wasm.d.ts")))?;
        fs::write(bindings.join("stamp"), stamp)?;
    }
    Ok(())
}
