//! What the tests of the course share.

use serde_json::Value;

use super::*;

pub fn english() -> Course {
    compile(&crate::process::root().join("slides/en")).unwrap()
}

pub fn compile_slide(id: &str, text: &str) -> Result<Slide> {
    Source::new(&format!("{id}.md"), text).compile(|text| slide::compile(id, text))
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub fn word(value: &Value) -> String {
    value.as_str().unwrap_or_default().to_owned()
}
