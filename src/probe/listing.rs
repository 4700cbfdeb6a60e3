//! The code panel's HTML: some functions and all that they need, with a trace's values beside their lines.

use super::Note;
use super::function::Function;
use crate::choice::Choice;
use crate::scene::Shading;
use crate::shader::definition::{Definition, with_dependencies, without_comment, words};
use crate::shader::highlight::highlighted;
use crate::shader::library::{Language, function, lab_definition};
use crate::shader::replacement::replacements;
use crate::strings::{fixed, text, tuple};

pub fn functions_that_ran(notes: &[Note]) -> Vec<&'static str> {
    let names = Function::main_ones().iter().map(|function| function.name());
    names.filter(|name| notes.iter().any(|note| note.function == *name)).collect()
}

pub struct Listing {
    pub html: String,
    /// Its library functions to paste elsewhere: without replacements, and each after those that it needs.
    pub code: String,
}

pub fn listing(names: &[&str], language: Language, shading: &Shading, notes: &[Note]) -> Listing {
    let in_library = |name: &str| function(name, language).copied();
    let original = |name: &str| in_library(name).or_else(|| lab_definition(name).copied());
    let replaced: Vec<(Definition, bool)> = replacements(shading)
        .into_iter()
        .flat_map(|file| {
            file.definitions(language).into_iter().map(move |function| (function, file.is_mistake))
        })
        .collect();
    let replacement = |name: &str| replaced.iter().find(|(function, _)| function.name == name);
    let running =
        |name: &str| in_library(name).map(|function| replacement(name).map_or(function, |other| other.0));

    let mut first: Vec<&str> = replaced.iter().filter(|other| other.1).map(|other| other.0.name).collect();
    // Of the slide's functions, those that ran for this scene come first.
    let has_run = |name: &str| notes.iter().any(|note| note.function == name);
    for name in
        [true, false].into_iter().flat_map(|ran| names.iter().filter(move |name| has_run(name) == ran))
    {
        if !first.contains(name) {
            first.push(name);
        }
    }
    let needed = with_dependencies(&first, &running);
    let needed: Vec<&str> =
        needed.iter().rev().map(|it| it.name).filter(|name| !first.contains(name)).collect();

    let section = |name: &&str| {
        let Some(original) = original(name) else { return String::new() };
        let mut html = String::new();
        if in_library(name).is_none() {
            html += &format!("<h2>{}</h2>", text("code.lab-only"));
        }
        let values: Vec<&Note> = notes.iter().filter(|note| note.function == *name).collect();
        html += &match replacement(name) {
            Some((other, is_mistake)) => diff(&original, other, *is_mistake, &values),
            None => comment(&original) + &lines(&original, &values).concat(),
        };
        format!(r#"<div data-function="{name}">{html}</div>"#)
    };
    let mut html: String = first.iter().map(section).collect();
    if !needed.is_empty() {
        let sections: String = needed.iter().map(section).collect();
        html += &format!(r#"<h2 class="needed">{}</h2>{sections}"#, text("code.needed"));
    }
    // The lab's own functions need its bindings, and would not compile elsewhere.
    let pasted = with_dependencies(names, &in_library);
    Listing {
        html,
        code: pasted.iter().map(|function| format!("{}\n", function.text)).collect::<Vec<_>>().join("\n"),
    }
}

/// As one paragraph, which wraps to the panel's width.
fn comment(function: &Definition) -> String {
    match function.comment() {
        words if words.is_empty() => words,
        words => format!(r#"<p data-style="--indent:0">{}</p>"#, highlighted(&format!("// {words}"))),
    }
}

/// A replacement changes one run of lines, so what the two have in common is at the start and at the end.
fn diff(original: &Definition, other: &Definition, is_mistake: bool, values: &[&Note]) -> String {
    let [old, new] = [original, other].map(|function| function.code.lines().collect::<Vec<_>>());
    let same_start = old.iter().zip(&new).take_while(|(a, b)| a == b).count();
    let ends = old[same_start..].iter().rev().zip(new[same_start..].iter().rev());
    let same_end = ends.take_while(|(a, b)| a == b).count();
    let [old, new] = [lines(original, &[]), lines(other, values)];
    let (kind, key) = if is_mistake { ("mistake", "code.mistake") } else { ("variant", "code.variant") };
    let heading = match other.comment() {
        words if words.is_empty() => words,
        words => format!(r#"<h2 class="{kind}">{} {}</h2>"#, text(key), words.replace('<', "&lt;")),
    };
    format!(
        r#"{heading}{}{}<del>{}</del><ins class="{kind}">{}</ins>{}"#,
        comment(original),
        new[..same_start].concat(),
        old[same_start..old.len() - same_end].concat(),
        new[same_start..new.len() - same_end].concat(),
        new[new.len() - same_end..].concat()
    )
}

fn lines(function: &Definition, values: &[&Note]) -> Vec<String> {
    let places: Vec<_> =
        values.iter().filter_map(|note| Some((line_of(function, note.name)?, *note))).collect();
    let line = |(index, line): (usize, &str)| {
        let mark = |(place, note): &(Place, &Note)| match *place {
            Place::Parameter(at) if at == index => format!("<mark>{} = {}</mark>", note.name, value(note)),
            Place::Statement(at) if at == index => format!("<mark>{}</mark>", value(note)),
            _ => String::new(),
        };
        let indent = line.len() - line.trim_start().len();
        let marks = places.iter().map(mark).collect::<String>();
        format!(r#"<p data-style="--indent:{indent}">{}{marks}</p>"#, highlighted(line.trim_start()))
    };
    function.code.lines().enumerate().map(line).collect()
}

/// The index of the line that a value stands beside.
#[derive(Clone, Copy)]
pub enum Place {
    Parameter(usize),
    Statement(usize),
}

/// `name` is a parameter, a variable, or `return`. Names are the same in every language.
pub fn line_of(function: &Definition, name: &str) -> Option<Place> {
    let code: Vec<&str> = function.code.lines().map(without_comment).collect();
    let signature_end = code.iter().position(|line| line.trim_end().ends_with('{'))?;
    if code[..=signature_end].iter().any(|line| words(line).any(|word| word == name)) {
        return Some(Place::Parameter(signature_end));
    }
    let gives_value = |line: &&str| match name {
        "return" => words(line).next() == Some(name),
        _ => line.split_once(" = ").is_some_and(|(target, _)| words(target).last() == Some(name)),
    };
    code.iter().rposition(gives_value).map(Place::Statement)
}

/// A matrix reads row by row, as on paper.
fn value(note: &Note) -> String {
    match note.numbers[..] {
        [number] => fixed(number, if number.fract() == 0.0 { 0 } else { 4 }),
        ref columns if columns.len() == 9 => {
            let row = |row: usize| {
                [0, 3, 6].map(|column| format!("{:>5}", fixed(columns[column + row], 2))).join(" ")
            };
            [0, 1, 2].map(row).join("\n")
        }
        ref numbers => tuple(numbers, if numbers.iter().all(|number| number.fract() == 0.0) { 0 } else { 3 }),
    }
}
