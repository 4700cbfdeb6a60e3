//! Between JavaScript values and Rust ones. The few shapes here do not justify serde in the download.

use js_sys::{Array, Object, Reflect};
use wasm_bindgen::JsValue;

use crate::diagram;
use crate::lab::Assignment;
use crate::lab::course::{Slide, Step};

pub fn object<K: AsRef<str>, V: Into<JsValue>>(entries: impl IntoIterator<Item = (K, V)>) -> JsValue {
    let object = Object::new();
    for (key, value) in entries {
        Reflect::set(&object, &key.as_ref().into(), &value.into()).expect("a new object takes any key");
    }
    object.into()
}

pub fn numbers(values: &[f32]) -> JsValue {
    values.iter().map(|&value| JsValue::from(value)).collect::<Array>().into()
}

/// From an array of `[name, value]` pairs.
pub fn assignments(pairs: &JsValue) -> Vec<Assignment> {
    list(pairs, |pair| (string(&member(pair, "0")), string(&member(pair, "1"))))
}

/// From the `slides` of `course.json`.
pub fn course(slides: &JsValue) -> Vec<Slide> {
    list(slides, |slide| Slide {
        id: string(&member(slide, "id")),
        diagram: diagram::find(&string(&member(slide, "diagram"))),
        settings: assignments(&member(slide, "settings")),
        steps: list(&member(slide, "steps"), |step| Step {
            settings: assignments(&member(step, "settings")),
            parts: list(&member(step, "parts"), string),
        }),
    })
}

fn member(object: &JsValue, key: &str) -> JsValue {
    Reflect::get(object, &key.into()).unwrap_or_default()
}

fn string(value: &JsValue) -> String {
    value.as_string().unwrap_or_default()
}

fn list<T>(array: &JsValue, item: impl Fn(&JsValue) -> T) -> Vec<T> {
    Array::from(array).iter().map(|value| item(&value)).collect()
}
