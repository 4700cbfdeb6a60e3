//! The debugger, for its worker. It shares a build with the exercises, whose compiler has its preprocessor.

use debugger::{Correction, View};
use glam::uvec2;
use program::{Placement, Surfaces};
use wasm_bindgen::prelude::*;

use super::convert::to_js;

#[wasm_bindgen]
#[derive(Default)]
pub struct Debugger {
    shaders: Option<debugger::Debugger>,
    surfaces: Option<Surfaces>,
}

#[wasm_bindgen]
impl Debugger {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Each line of `corrections` has a name, a role and numbers, with tabs between them.
    #[wasm_bindgen(unchecked_return_type = "Types.ShaderReport | Types.ShaderRefusal")]
    pub fn inspect(&mut self, vertex: &str, fragment: &str, corrections: &str) -> JsValue {
        let corrections = corrections.lines().filter_map(|line| {
            let mut parts = line.split('\t');
            Some(Correction { name: parts.next()?, role: parts.next()?, numbers: parts.next()? })
        });
        match debugger::Debugger::new(vertex, fragment, &corrections.collect::<Vec<_>>()) {
            Ok(shaders) => to_js(&self.shaders.insert(shaders).report),
            Err(refusal) => to_js(&refusal),
        }
    }

    #[wasm_bindgen(js_name = useSurfaces)]
    pub fn use_surfaces(&mut self, words: &[u32]) {
        self.surfaces = Some(Surfaces::unpack(words));
    }

    fn view(&self, placement: &[f32], size: &[u32], is_moved: bool) -> (&debugger::Debugger, View<'_>) {
        let (shaders, surfaces) =
            self.shaders.as_ref().zip(self.surfaces.as_ref()).expect("the page sends both first");
        let placement = Placement::unpack(placement);
        (shaders, View { surfaces, placement, size: uvec2(size[0], size[1]), is_moved })
    }

    #[wasm_bindgen(unchecked_return_type = "Uint8Array<ArrayBuffer> | Types.ShaderRefusal")]
    pub fn draw(&self, placement: &[f32], size: &[u32], is_moved: bool, shown: Option<usize>) -> JsValue {
        let (shaders, view) = self.view(placement, size, is_moved);
        shaders
            .draw(&view, shown)
            .map_or_else(|refusal| to_js(&refusal), |bytes| js_sys::Uint8Array::from(&bytes[..]).into())
    }

    #[wasm_bindgen(unchecked_return_type = "Types.ShaderExplanation")]
    pub fn explain(&self, placement: &[f32], size: &[u32], is_moved: bool) -> JsValue {
        let (shaders, view) = self.view(placement, size, is_moved);
        // Drawing says why, if they do not run.
        to_js(&shaders.explain(&view).unwrap_or_default())
    }
}
