//! TeX to MathML, with two commands of our own: `\ink{eye}{…}` for a quantity's colour and
//! `\live{name}` for a number that the diagram supplies.

use math_core::{LatexToMathML, MathCoreConfig, MathDisplay};

use super::html::rewrite_each;
use super::names::one_of;
use super::{limits, say, vocabulary};

const MACROS: [(&str, &str); 2] = [("T", r"\mathrm{T}"), ("cof", r"\operatorname{cof}")];

pub fn to_mathml(source: &str, readouts: &[String]) -> Result<String, String> {
    limits::check_formula(source)?;
    let inks = &vocabulary::get().inks[..];
    // The converter knows neither command, so each goes through it as a marker that it does know.
    let mut source = source.to_owned();
    let mut markers = Vec::new();
    for (index, ink) in inks.iter().enumerate() {
        source = source.replace(&format!(r"\ink{{{ink}}}{{"), &format!(r"{{\color[RGB]{{1,2,{index}}}"));
        markers.push((format!(r#"style="color:#0102{index:02X};""#), format!(r#"class="ink-{ink}""#)));
    }
    for (index, name) in readouts.iter().enumerate() {
        source = source.replace(&format!(r"\live{{{name}}}"), &format!(r"\text{{live{index}}}"));
        markers.push((format!("<mtext>live{index}</mtext>"), format!(r#"<mn data-live="{name}">…</mn>"#)));
    }
    for (command, kind, known) in [(r"\ink{", "color", inks), (r"\live{", "live", readouts)] {
        if let Some((_, rest)) = source.split_once(command) {
            one_of(kind, rest.split('}').next().unwrap_or_default(), known)?;
        }
    }

    // These would come out as letters that few fonts have, so they too go through as markers.
    for (command, class) in [(r"\mathit{", "variable"), (r"\mathbf{", "bold")] {
        let mut searched = 0;
        while let Some(start) = source[searched..].find(command).map(|start| searched + start) {
            let before = &source[..start];
            let rest = &source[start + command.len()..];
            let (letters, after) =
                rest.split_once('}').ok_or_else(|| say("not-closed", &[("command", command)]))?;
            searched = start + 1;
            // The converter has to do anything but plain letters itself.
            if !letters.chars().all(char::is_alphanumeric) {
                continue;
            }
            let marker = format!("letters{}", markers.len());
            let markup = format!(r#"<mi class="{class}" mathvariant="normal">{letters}</mi>"#);
            markers.push((format!("<mtext>{marker}</mtext>"), markup));
            source = format!(r"{before}{{\text{{{marker}}}}}{after}");
        }
    }

    let macros = MACROS.iter().map(|(name, body)| (name.to_string(), body.to_string())).collect();
    let converter =
        LatexToMathML::new(MathCoreConfig { macros, ..Default::default() }).expect("the macros are valid");
    let converted = converter
        .convert_with_local_state(&source, MathDisplay::Inline)
        .map_err(|error| error.error_message())?;
    let mathml =
        markers.iter().fold(converted.mathml, |mathml, (marker, markup)| mathml.replace(marker, markup));
    // The page applies these by script, since a Content Security Policy may forbid the attribute.
    let mathml = mathml.replace(" style=", " data-style=");
    // In a text font the prime is raised and small already, so the style sheet undoes the superscript.
    let mathml = mathml.replace("<mo>′</mo>", r#"<mo class="prime">′</mo>"#);
    Ok(draw_accents(&draw_brackets(&draw_roots(&mark_variables(&mathml)))))
}

/// Browsers slant a lone letter by swapping in a character that few fonts have. The page does it
/// with a class and its own italic font instead. Firefox leaves the letter alone only if told so by the attribute.
fn mark_variables(mathml: &str) -> String {
    rewrite_each(mathml, "<mi>", |piece| {
        let is_one_letter = piece.chars().nth(1) == Some('<');
        let tag = if is_one_letter { r#"<mi class="variable" mathvariant="normal">"# } else { "<mi>" };
        format!("{tag}{piece}")
    })
}

/// Without a mathematical font a browser draws no root sign at all, which would leave a wrong formula.
fn draw_roots(mathml: &str) -> String {
    mathml
        .replace("<msqrt>", r#"<mrow><mtext>√</mtext><mrow class="radicand">"#)
        .replace("</msqrt>", "</mrow></mrow>")
}

/// Without a mathematical font the brackets of a matrix do not stretch, so the style sheet draws them.
fn draw_brackets(mathml: &str) -> String {
    let mut mathml = mathml.to_owned();
    for (open, close, shape) in [("(", ")", "round"), ("[", "]", "square")] {
        mathml = mathml
            .replace(&format!("<mo>{open}</mo><mtable"), &format!(r#"<mtable class="matrix {shape}""#))
            .replace(&format!("</mtable><mo>{close}</mo>"), "</mtable>");
    }
    mathml
}

/// `\vec`, `\overline` and `\underline` come as combining marks, which only a mathematical font centres or stretches.
fn draw_accents(mathml: &str) -> String {
    mathml
        .replace("<mo stretchy=\"false\">\u{20d7}</mo>", r#"<mtext class="vector-arrow">→</mtext>"#)
        .replace("<mo stretchy=\"true\">\u{332}</mo>", r#"<mspace class="rule"></mspace>"#)
}
