//! One file of a lecturer's own, compiled for the page. `www/src/lecture/protocol.ts` has the shapes of the JSON.

use serde_json::{Value, json};

use super::html::anchor;
use super::{Mistake, contents, limits, say, slide, text_file};

/// `deck=all` is the whole course, and the page fills the other two with panels of its own.
fn is_reserved(id: &str) -> bool {
    ["all", "self-test"].contains(&id) || id.starts_with("exercise-")
}

pub fn decode(bytes: &[u8]) -> Value {
    match text_file::decode(bytes) {
        Ok(text) => json!({ "text": text }),
        Err(mistake) => json!({ "error": { "message": mistake.message } }),
    }
}

pub fn compile(name: &str, text: &str) -> Value {
    compile_file(name, text).unwrap_or_else(
        |mistake| json!({ "error": { "line": mistake.line_in(text), "message": mistake.message } }),
    )
}

fn compile_file(name: &str, text: &str) -> Result<Value, Mistake> {
    limits::check_size(text.len())?;
    let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
    if extension.eq_ignore_ascii_case("toml") {
        return Ok(json!({ "chapters": contents::compile(text)? }));
    }
    let id = anchor(stem);
    if id.is_empty() || is_reserved(&id) {
        let key = if id.is_empty() { "no-id" } else { "reserved-id" };
        return Ok(json!({ "error": { "message": say(key, &[("id", &id)]) } }));
    }
    let slide = slide::compile(&id, text)?;
    let step_keys: Vec<_> = slide.steps.iter().map(|step| &step.keys).collect();
    Ok(json!({
        "slide": slide,
        "reading": slide.reading,
        "aliases": slide.aliases,
        "terms": slide.terms,
        "stepKeys": step_keys,
    }))
}
