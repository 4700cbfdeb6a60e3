//! The modules form layers, as in docs/architecture.md.

use std::path::Path;

const LAYERS: [&str; 12] = [
    "math",
    "settings",
    "scene",
    "shader",
    "probe",
    "render",
    "diagram",
    "import",
    "exercise",
    "lab",
    "slide_compiler",
    "web",
];

fn text_of(path: &Path) -> String {
    match std::fs::read_dir(path) {
        Ok(folder) => folder.map(|entry| text_of(&entry.unwrap().path())).collect(),
        Err(_) => std::fs::read_to_string(path).unwrap(),
    }
}

#[test]
fn a_module_imports_only_from_earlier_ones() {
    for (index, layer) in LAYERS.iter().enumerate() {
        let source = text_of(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(layer));
        for later in &LAYERS[index + 1..] {
            assert!(!source.contains(&format!("crate::{later}::")), "{layer} imports {later}");
        }
    }
}
