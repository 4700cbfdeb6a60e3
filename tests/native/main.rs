//! Tests that need no browser. One binary, because each costs a link.

mod code_panel;
mod diagrams;
mod engines;
#[cfg(feature = "exercise")]
mod exercises;
#[cfg(feature = "import")]
mod files;
mod layers;
mod maths_properties;
mod meshes;
mod parallax;
mod probe;
mod puzzle;
mod questions;
mod settings;
mod shaders;
#[cfg(feature = "slides")]
mod slide_files;
mod support;
mod worked_examples;
