//! What the user is told about a bad setting.

use super::{Field, Kind};
use crate::strings::{filled, text};

pub fn unknown(name: &str) -> String {
    filled("notice.unknown", &[("name", &shortened(name))])
}

pub fn clamped(name: &str, given: &str, used: &str) -> String {
    filled("notice.clamped", &[("name", name), ("value", &shortened(given)), ("used", used)])
}

pub fn unreadable(field: &Field, given: &str) -> String {
    match (field.kind)() {
        Kind::Choice(options) => not_one_of(field.name, given, &options),
        Kind::Number(_) => ignored(field.name, given, &text("expected.number")),
        Kind::Numbers(ranges) => {
            ignored(field.name, given, &filled("expected.numbers", &[("count", &ranges.len().to_string())]))
        }
    }
}

pub fn not_one_of(name: &str, given: &str, options: &[&str]) -> String {
    ignored(name, given, &filled("expected.choice", &[("options", &options.join(", "))]))
}

pub fn not_a_step(given: &str, count: usize) -> String {
    ignored("step", given, &filled("expected.step", &[("count", &count.to_string())]))
}

fn ignored(name: &str, given: &str, expected: &str) -> String {
    filled("notice.unreadable", &[("name", name), ("value", &shortened(given)), ("expected", expected)])
}

fn shortened(text: &str) -> String {
    match text.char_indices().nth(48) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
