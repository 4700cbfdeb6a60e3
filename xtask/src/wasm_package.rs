//! Writes what the bundler needs of one wasm build to `www/generated/`: its bindings, and the wasm, plain and compressed.

use std::fs;
use std::io::Write;

use anyhow::Result;
use lzma_rust2::{CheckType, XzOptions, XzWriter};
use wasm_bindgen_cli_support::Bindgen;

use crate::process::root;
use crate::site::Profile;

pub struct Compiled {
    pub wasm: Vec<u8>,
    /// Changes whenever cargo builds it again.
    pub stamp: String,
}

pub fn write(stem: &str, Compiled { wasm, stamp }: Compiled, profile: Profile) -> Result<()> {
    let folder = root().join("www/generated").join(stem);
    // It ends in .bin because some servers refuse an extension that they do not know.
    let compressed = folder.join(format!("{stem}_bg.wasm.xz.bin"));
    if compressed.exists() && fs::read_to_string(folder.join("stamp")).is_ok_and(|last| last == stamp) {
        return Ok(());
    }
    Bindgen::new()
        .input_bytes(stem, wasm)
        .web(true)?
        .typescript(true)
        .remove_name_section(profile == Profile::Release)
        .remove_producers_section(true)
        .generate(&folder)?;
    // The shell imports the .wasm for its URL, and this file would have the type checker expect its exports.
    fs::remove_file(folder.join(format!("{stem}_bg.wasm.d.ts")))?;
    fs::write(compressed, xz(&fs::read(folder.join(format!("{stem}_bg.wasm")))?, profile)?)?;
    Ok(fs::write(folder.join("stamp"), stamp)?)
}

/// Wasm is about a quarter smaller with xz than with gzip, which is all that many static hosts offer.
fn xz(bytes: &[u8], profile: Profile) -> Result<Vec<u8>> {
    let mut options = XzOptions::with_preset(if profile == Profile::Quick { 0 } else { 6 });
    options.set_check_sum_type(CheckType::Crc32);
    let mut writer = XzWriter::new(Vec::new(), options)?;
    writer.write_all(bytes)?;
    Ok(writer.finish()?)
}
