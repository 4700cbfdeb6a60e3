//! Turns naga's errors into sentences for a student. Many of them print its internal types, or give no remedy.

use tangent_lab::shader::definition::words;
use tangent_lab::shader::library::Language;

use super::say;

/// The functions that students call with the wrong types. naga's GLSL front end then calls them unknown.
const BUILT_IN: &str = "abs acos asin atan ceil clamp cos cross determinant distance dot floor fract height_at \
    height_texel inverse inversesqrt length max min mix mod normalize pow reflect sign sin smoothstep sqrt step transpose";

/// `line` is the student's line that the error is on.
pub fn explain(message: &str, line: &str, language: Language) -> String {
    let has = |part: &str| message.contains(part);
    let uses = |word: &str| words(line).any(|found| found == word);
    let quoted =
        message.split(['\'', '`']).nth(1).or(message.strip_prefix("Unknown variable: ")).unwrap_or_default();
    let is_unknown = has("Unknown function") || has("Unknown variable") || has("no definition in scope");
    let is_wgsl = language == Language::Wgsl;
    let reads_texture = words(line).any(|word| word.starts_with("texture") || word == "texelFetch");
    let with_advice =
        |key: &str| format!("{}. {}", without_internals(message).trim_end_matches('.'), say(key, &[]));
    match () {
        _ if is_unknown && reads_texture => with_advice("use-height-at"),
        _ if has("Unknown function") && BUILT_IN.split(' ').any(|name| name == quoted) => {
            say("argument-types", &[("name", quoted)])
        }
        _ if is_unknown && quoted == "normalise" => with_advice("spell-normalize"),
        _ if is_unknown && is_wgsl && quoted == "inverse" => with_advice("no-inverse"),
        _ if is_unknown => say("unknown-name", &[("name", quoted)]),
        _ if has("ExclusiveOr") || (is_wgsl && line.contains('^')) => say("use-pow", &[]),
        _ if has("`return` expression None") => say("missing-return", &[]),
        _ if has("`return` expression") => say("return-type", &[]),
        _ if has("can't work with") => {
            let both =
                |first: String, second: String| say("both-types", &[("first", &first), ("second", &second)]);
            let types = types_in(message, language).into_iter().reduce(both).unwrap_or_default();
            say("operand-types", &[("types", &types)])
        }
        _ if has("Semicolon") || (has("expected `;`") && !line.contains('?')) => {
            say("missing-semicolon", &[])
        }
        _ if is_wgsl && line.contains('?') => with_advice("use-select"),
        _ if is_wgsl && has("left-hand side") => with_advice("not-assignable"),
        _ if is_wgsl && has("expected assignment") => with_advice("use-let"),
        _ if is_wgsl && (has("convert") || has("conversion")) && !uses("return") => {
            with_advice("convert-numbers")
        }
        _ => without_internals(message),
    }
}

/// Cuts the message where naga starts to print one of its own structs.
fn without_internals(message: &str) -> String {
    let end =
        [" (of type", "(Type {", " { ", "([", " ["].iter().filter_map(|start| message.find(start)).min();
    message[..end.unwrap_or(message.len())].to_owned()
}

/// The types that a message lists as `(of type …)`, by their names in the student's language.
fn types_in(message: &str, language: Language) -> Vec<String> {
    let name = |text: &str| {
        let size = words(text).find_map(|word| ["Bi", "Tri", "Quad"].iter().position(|size| *size == word));
        let size = size.map_or(0, |index| index + 2);
        let is_float = text.contains("Float");
        match (words(text).next(), language == Language::Wgsl) {
            (Some("Matrix"), true) => format!("mat{size}x{size}f"),
            (Some("Matrix"), false) => format!("mat{size}"),
            (Some("Vector"), true) => format!("vec{size}{}", if is_float { "f" } else { "i" }),
            (Some("Vector"), false) => format!("{}vec{size}", if is_float { "" } else { "i" }),
            _ if text.contains("Bool") => "bool".into(),
            (_, true) => (if is_float { "f32" } else { "i32" }).into(),
            (_, false) => (if is_float { "float" } else { "int" }).into(),
        }
    };
    message.split("(of type ").skip(1).map(name).collect()
}
