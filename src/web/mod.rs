//! What the TypeScript shell sees of the crate.

#[cfg(feature = "webgl")]
mod bare_canvas;
#[cfg(feature = "render")]
mod convert;
#[cfg(feature = "render")]
mod gpu;
#[cfg(feature = "import")]
mod import;
#[cfg(feature = "render")]
mod lab;

use wasm_bindgen::prelude::wasm_bindgen;

/// A fraction of the size of the standard allocator.
#[cfg(feature = "opening")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}
