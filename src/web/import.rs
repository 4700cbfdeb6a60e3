//! [`crate::import`] for the worker.

use js_sys::{Array, Function, Uint8Array};
use wasm_bindgen::prelude::*;

use crate::import::{self, Job, Output};

/// `job` and the result are JSON. `contents` gives the bytes of each of the job's sources.
#[wasm_bindgen(js_name = readFiles)]
pub fn read_files(
    job: &str,
    #[wasm_bindgen(unchecked_param_type = "(index: number) => Uint8Array")] contents: &Function,
    #[wasm_bindgen(unchecked_param_type = "(key: string, doing: string, share: number) => void")] on_progress: &Function,
    #[wasm_bindgen(unchecked_param_type = "(piece: Uint8Array<ArrayBuffer>) => void")] on_piece: &Function,
) -> Result<String, JsError> {
    let job: Job = serde_json::from_str(job)?;
    let tell = |output: Output| {
        // The listeners only post messages.
        _ = match output {
            Output::Progress { key, doing, share } => {
                on_progress.apply(&JsValue::NULL, &Array::of3(&key.into(), &doing.into(), &share.into()))
            }
            Output::Piece(piece) => on_piece.call1(&JsValue::NULL, &Uint8Array::from(&piece[..])),
        };
    };
    let bytes_of = |index: usize| {
        Some(contents.call1(&JsValue::NULL, &index.into()).ok()?.dyn_ref::<Uint8Array>()?.to_vec())
    };
    Ok(serde_json::to_string(&import::read(&job, &bytes_of, &tell))?)
}
