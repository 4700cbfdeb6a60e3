//! What the TypeScript shell sees of the crate.

mod convert;
mod gpu;
mod lab;

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(start)]
fn start() {
    console_error_panic_hook::set_once();
}
