//! What a search looks through.

use std::collections::BTreeSet;

use serde::Serialize;

use super::{Section, all_sections};
use crate::course::Course;
use crate::course::html::prose_words;

/// `Entry` in `www/src/search/rank.ts`.
#[derive(Serialize)]
pub struct Entry<'a> {
    slide: &'a str,
    /// Of its section, within the book.
    address: &'a str,
    topic: &'a str,
    title: &'a str,
    aliases: Vec<&'a String>,
    /// Every name of the glossary terms that it defines.
    terms: Vec<&'a String>,
    /// Each word of its steps and its reading, once.
    words: String,
}

/// In a translation, a slide is also found by its `english` topic.
pub fn index<'a>(course: &'a Course, english: &'a Course) -> Vec<Entry<'a>> {
    let sections = all_sections(course).into_iter().zip(all_sections(english));
    let entries = sections.map(|(Section { slide, .. }, Section { slide: original, .. })| {
        let texts = slide.steps.iter().flat_map(|step| [&step.title, &step.prose]).chain([&slide.reading]);
        let bare = |word: String| word.trim_matches(|letter: char| !letter.is_alphanumeric()).to_lowercase();
        let words: BTreeSet<String> = texts.flat_map(|html| prose_words(html)).map(bare).collect();
        Entry {
            slide: &slide.id,
            address: &course.targets[&format!("slide:{}", slide.id)],
            topic: &slide.topic,
            title: &slide.title,
            aliases: slide
                .aliases
                .iter()
                .chain([&original.topic].into_iter().filter(|it| **it != slide.topic))
                .collect(),
            terms: slide.terms.iter().flat_map(|term| [&term.name].into_iter().chain(&term.also)).collect(),
            words: Vec::from_iter(words).join(" "),
        }
    });
    entries.collect()
}
