//! The translation for this instance of the wasm.

use js_sys::{Array, Intl};
use tangent_lab::strings::translation::{self, Translation};
use wasm_bindgen::prelude::*;

/// `strings` has the format of `strings.txt`. With none, the lab speaks English.
#[wasm_bindgen(js_name = setLanguage)]
pub fn set_language(code: &str, strings: &str) {
    let locales = Array::of1(&code.into());
    let plural_rule = move |number: &str| {
        // In many languages "1.0" takes another form than "1".
        let decimals = number.split_once('.').map_or(0, |(_, fraction)| fraction.len().min(20) as u32);
        let options = js_sys::Object::new();
        _ = js_sys::Reflect::set(&options, &"minimumFractionDigits".into(), &decimals.into());
        Intl::PluralRules::new(&locales, &options).select(js_sys::parse_float(number)).into()
    };
    translation::set((!strings.is_empty()).then(|| Translation::new(strings, Box::new(plural_rule))));
}
