//! Checks the names in a slide's TOML against the crate.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::de::DeserializeOwned;
use tangent_lab::settings::{self, Assignment, FIELDS, Field, Kind, Problem, Settings};
use tangent_lab::shader::library::{self, Language};
use toml::Spanned;

use super::vocabulary::{self, DiagramNames};
use super::{NO_BREAK_SPACE, SourceError, say};

pub type Names = Vec<Spanned<String>>;
pub type Values = BTreeMap<String, Spanned<toml::Value>>;

/// The message that `name` is none of the `known` names. `kind` picks the sentence.
pub fn unknown(kind: &str, name: &str, known: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    say(&format!("unknown.{kind}"), &[("name", name), ("known", &listed(name, known))])
}

pub fn unknown_value(setting: &str, value: &str, options: &[&str]) -> String {
    say("unknown.value", &[("name", value), ("setting", setting), ("known", &listed(value, options))])
}

/// Those that start as `name` does come first, since one of them is most likely meant.
fn listed(name: &str, known: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut known: Vec<String> = known.into_iter().map(|name| name.as_ref().to_owned()).collect();
    known.sort_by_key(|other| Reverse(other.bytes().zip(name.bytes()).take_while(|(a, b)| a == b).count()));
    if known.is_empty() { say("none", &[]) } else { known.join(", ") }
}

pub fn one_of<'a>(kind: &str, name: &'a str, known: &[impl AsRef<str>]) -> Result<&'a str, String> {
    if known.iter().any(|other| other.as_ref() == name) { Ok(name) } else { Err(unknown(kind, name, known)) }
}

pub fn find_diagram(name: &str) -> Result<&'static DiagramNames, String> {
    let all = &vocabulary::get().diagrams;
    let found = all.iter().find(|diagram| diagram.name == name);
    found.ok_or_else(|| unknown("diagram", name, all.iter().map(|diagram| &diagram.name)))
}

pub fn find_function(name: &str) -> Result<String, String> {
    let all = library::functions(Language::Wgsl).iter().map(|function| function.name);
    library::current_name(name).map(str::to_owned).ok_or_else(|| unknown("function", name, all))
}

pub fn find_setting(name: &str) -> Result<&'static Field, String> {
    settings::field(name).ok_or_else(|| match name {
        "topic" | "title" | "notes" | "diagram" | "controls" | "files" | "aliases" | "keep" => {
            say("below-settings", &[("name", name)])
        }
        _ => unknown("setting", name, FIELDS.iter().map(|field| field.name)),
    })
}

/// Unlike a link, a slide is refused for a value that is out of range.
pub fn read_value(field: &Field, settings: &mut Settings, text: &str) -> Result<(), String> {
    let problem = field.read(settings, text).err();
    let message =
        |key: &str, more: (&str, &str)| Err(say(key, &[("name", text), ("setting", field.name), more]));
    match (problem, (field.kind)()) {
        (None, _) => Ok(()),
        (Some(Problem::Clamped), _) => message("out-of-range", ("nearest", &field.write(settings))),
        (_, Kind::Choice(options)) => Err(unknown_value(field.name, text, &options)),
        (_, Kind::Number(_)) => message("not-numbers", ("count", "1")),
        (_, Kind::Numbers(ranges)) => message("not-numbers", ("count", &ranges.len().to_string())),
    }
}

pub fn parse_toml<T: DeserializeOwned>(text: &str, start: usize) -> Result<T, SourceError> {
    toml::from_str(text).map_err(|error| {
        let offset = error.span().map_or(0, |span| span.start);
        let cause = error.message();
        let explained =
            || look_alike(text, offset).unwrap_or_else(|| say("toml-syntax", &[("cause", cause)]));
        let is_syntax_error = text.parse::<toml::Table>().is_err();
        SourceError::at(start + offset)(if is_syntax_error { explained() } else { cause.to_owned() })
    })
}

/// The message about a no-break space or a curly quote on the line that has `offset`.
fn look_alike(text: &str, offset: usize) -> Option<String> {
    let line_start = text.get(..offset)?.rfind('\n').map_or(0, |end| end + 1);
    let line = text[line_start..].lines().next()?;
    // Between straight quotes, either is an ordinary character.
    let mut outside = line.split('"').step_by(2).flat_map(str::chars);
    if outside.clone().any(|letter| letter == NO_BREAK_SPACE) {
        return Some(say("no-break-space", &[]));
    }
    let is_curly = |letter: &char| "“”„‘’‚".contains(*letter);
    let is_unclosed = line.matches('"').count() % 2 == 1;
    let quote = outside.find(is_curly).or_else(|| line.chars().rfind(is_curly).filter(|_| is_unclosed))?;
    let straight = if "“”„".contains(quote) { "\"" } else { "'" };
    Some(say("curly-quote", &[("quote", &quote.to_string()), ("straight", straight)]))
}

pub fn check<T>(
    name: &Spanned<String>,
    start: usize,
    read: impl Fn(&str) -> Result<T, String>,
) -> Result<T, SourceError> {
    read(name.get_ref()).map_err(SourceError::at(start + name.span().start))
}

pub fn check_all<T>(
    names: &Names,
    start: usize,
    read: impl Fn(&str) -> Result<T, String>,
) -> Result<Vec<T>, SourceError> {
    names.iter().map(|name| check(name, start, &read)).collect()
}

/// Written back by the schema, so that names and values are in the form that `get` gives.
pub fn assignments(values: &Values, start: usize) -> Result<Vec<Assignment>, SourceError> {
    let assignment = |(name, value): (&String, &Spanned<toml::Value>)| {
        let text = value.get_ref().as_str().map_or_else(|| value.get_ref().to_string(), str::to_owned);
        let mut scratch = Settings::default();
        let here = SourceError::at(start + value.span().start);
        let field = find_setting(name).map_err(&here)?;
        read_value(field, &mut scratch, &text).map_err(here)?;
        Ok((field.name.to_owned(), field.write(&scratch)))
    };
    values.iter().map(assignment).collect()
}
