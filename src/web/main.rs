//! The wasm program: what the TypeScript shell sees of the library.

#![forbid(unsafe_code)]

#[cfg(feature = "render")]
mod convert;
#[cfg(feature = "exercise")]
mod exercise;
#[cfg(feature = "render")]
mod gpu;
#[cfg(feature = "import")]
mod import;
#[cfg(feature = "render")]
mod lab;
#[cfg(any(feature = "render", feature = "import", feature = "exercise", feature = "slides"))]
mod language;
#[cfg(feature = "precompute")]
mod precompute;
#[cfg(feature = "slides")]
mod slides;

fn main() {
    console_error_panic_hook::set_once();
}
