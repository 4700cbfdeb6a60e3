//! The names that a slide may use and that only the diagrams' code knows. The build hands them to the wasm
//! compiler as data, which spares it that code.

use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

#[derive(Deserialize, Serialize)]
pub struct Vocabulary {
    pub inks: Vec<String>,
    /// Each with its least value, its greatest and its step.
    pub dials: Vec<(String, [f32; 3])>,
    pub diagrams: Vec<DiagramNames>,
}

#[derive(Deserialize, Serialize)]
pub struct DiagramNames {
    pub name: String,
    pub parts: Vec<String>,
    pub readouts: Vec<String>,
}

static VOCABULARY: OnceLock<Vocabulary> = OnceLock::new();

/// Only the first call counts.
pub fn set(vocabulary: Vocabulary) {
    _ = VOCABULARY.set(vocabulary);
}

#[cfg(target_arch = "wasm32")]
pub fn get() -> &'static Vocabulary {
    VOCABULARY.get().expect("the worker sets the vocabulary when it starts")
}

#[cfg(not(target_arch = "wasm32"))]
pub fn get() -> &'static Vocabulary {
    use crate::choice::Choice;
    use crate::diagram::kit::Ink;
    use crate::diagram::{DIAGRAMS, Diagram, Subject};
    use crate::lab::dial::DIALS;
    use crate::settings::{MaterialId, Settings};

    let owned = |names: &[&str]| names.iter().map(|name| name.to_string()).collect();
    // Only the names are wanted, so the material is the one that is quickest to paint and to process.
    let plain = Settings { material: MaterialId::Glaze, ..Settings::default() };
    let names = |diagram: &&dyn Diagram| DiagramNames {
        name: diagram.name().to_owned(),
        parts: owned(diagram.parts()),
        readouts: diagram
            .readouts(&Subject::new(plain, &[]))
            .iter()
            .map(|readout| readout.0.into())
            .collect(),
    };
    VOCABULARY.get_or_init(|| Vocabulary {
        inks: owned(Ink::NAMES),
        dials: DIALS.iter().map(|it| (it.name.into(), [it.range.min, it.range.max, it.range.step])).collect(),
        diagrams: DIAGRAMS.iter().map(names).collect(),
    })
}
