//! Tangent Lab: a teaching lab for surface detail in computer graphics.
//!
//! [`math`] is the library: tangent frames, normal matrices, parallax and light. Vectors are columns,
//! space is right-handed with y up, u runs right and v runs up.
//!
//! The hidden modules are the lab itself. They are `pub` only so that the build and the tests can
//! reach them, and are no part of the public interface.

#![forbid(unsafe_code)]

pub mod choice;
pub mod math;

mod cache;
// The workers need neither this nor `lab`, and build much sooner without them.
#[cfg(any(feature = "render", not(target_arch = "wasm32")))]
#[doc(hidden)]
pub mod diagram;
#[cfg(feature = "exercise")]
#[doc(hidden)]
pub mod exercise;
#[cfg(feature = "import")]
#[doc(hidden)]
pub mod import;
#[cfg(any(feature = "render", not(target_arch = "wasm32")))]
#[doc(hidden)]
pub mod lab;
#[doc(hidden)]
pub mod probe;
#[cfg(feature = "render")]
#[doc(hidden)]
pub mod render;
#[doc(hidden)]
pub mod scene;
#[doc(hidden)]
pub mod settings;
#[doc(hidden)]
pub mod shader;
#[cfg(feature = "slides")]
#[doc(hidden)]
pub mod slide_compiler;
#[doc(hidden)]
pub mod strings;
