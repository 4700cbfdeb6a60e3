//! One file of a lecturer's own, compiled for the page.

use pulldown_cmark::{Event, Tag};
use serde::Serialize;
use ts_rs::TS;

use super::contents::{self, Chapter};
use super::deck::{self, Deck};
use super::dialect::{self, Dialect};
use super::html::{anchor, escape};
use super::search::SearchEntry;
use super::slide::{self, Slide};
use super::step::StepSource;
use super::{SourceError, limits, line_at, links, say, source};

#[derive(Serialize, TS)]
pub struct FileError {
    message: String,
    /// From 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    line: Option<usize>,
}

impl FileError {
    pub fn on_line(line: usize, message: String) -> Self {
        Self { message, line: Some(line) }
    }
}

#[derive(Serialize, TS)]
#[serde(untagged)]
pub enum DecodedFile {
    Text { text: String },
    Refused { error: FileError },
}

#[derive(Serialize, TS)]
#[serde(untagged)]
pub enum CompiledFile {
    Slide(Box<LectureSlide>),
    Deck(Deck),
    /// A file that only names a PDF. Page n of that is the slide `prefix-n`.
    Pdf {
        id: String,
        pdf: String,
        prefix: String,
    },
    Contents {
        chapters: Vec<Chapter>,
    },
    Refused {
        error: FileError,
    },
}

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct LectureSlide {
    slide: Slide,
    /// Its reading and its glossary entries, as HTML for the book's reader.
    reading: String,
    /// The line of the heading `# Reading`, if it has one.
    reading_line: Option<usize>,
    term_ids: Vec<String>,
    search: SearchEntry,
    /// Each with its line. Only the page knows the lecture's other files, so it checks that these lead somewhere.
    links: Vec<(String, usize)>,
    pictures: Vec<Picture>,
    step_sources: Vec<StepSource>,
}

#[derive(Serialize, TS)]
pub struct Picture {
    /// As it is written, perhaps with percent signs.
    address: String,
    /// How its tag starts in the HTML, up to the end of its `src`.
    tag: String,
    line: usize,
}

/// `deck=all` is the whole course, and the page fills the other two with panels of its own.
fn is_reserved(id: &str) -> bool {
    ["all", "self-test"].contains(&id) || id.starts_with("exercise-")
}

pub fn decode(bytes: &[u8]) -> DecodedFile {
    match source::decode(bytes) {
        Ok(text) => DecodedFile::Text { text },
        Err(SourceError { message, .. }) => DecodedFile::Refused { error: FileError { message, line: None } },
    }
}

pub fn compile(name: &str, text: &str) -> CompiledFile {
    compile_file(name, text).unwrap_or_else(|error| CompiledFile::Refused {
        error: FileError::on_line(error.line_in(text), error.message),
    })
}

fn compile_file(name: &str, text: &str) -> Result<CompiledFile, SourceError> {
    limits::check_size(text.len())?;
    let (stem, extension) = name.rsplit_once('.').unwrap_or((name, ""));
    if extension.eq_ignore_ascii_case("toml") {
        return Ok(CompiledFile::Contents { chapters: contents::compile(text)? });
    }
    let id = anchor(stem);
    if id.is_empty() || is_reserved(&id) {
        let message = say(if id.is_empty() { "no-id" } else { "reserved-id" }, &[("id", &id)]);
        return Ok(CompiledFile::Refused { error: FileError { message, line: None } });
    }
    if let Some(pdf) = pdf_named_in(text) {
        let prefix = anchor(pdf.rsplit_once('.').map_or(&pdf, |(stem, _)| stem));
        let prefix = if prefix.is_empty() { id.clone() } else { prefix };
        return Ok(CompiledFile::Pdf { id, pdf, prefix });
    }
    if deck::is_deck(text) {
        return deck::compile(&id, text).map(CompiledFile::Deck);
    }
    let mut slide = slide::compile(&id, text)?;
    // This removes comments, so that their pictures and links are not listed.
    let text = &dialect::rewrite(text, Dialect::Slide).text;
    let pictures = links::tags_in(text).into_iter().filter_map(|(tag, at)| picture(tag, line_at(text, at)));
    Ok(CompiledFile::Slide(Box::new(LectureSlide {
        reading: reading_with_terms(&slide),
        reading_line: slide.reading_line,
        term_ids: slide.terms.iter().map(|term| term.id.clone()).collect(),
        search: SearchEntry::of(&slide),
        links: links::find(text).into_iter().map(|(link, offset)| (link, line_at(text, offset))).collect(),
        pictures: pictures.collect(),
        step_sources: slide.steps.iter_mut().map(|step| std::mem::take(&mut step.source)).collect(),
        slide,
    })))
}

fn pdf_named_in(text: &str) -> Option<String> {
    let matter: toml::Table = text.strip_prefix("+++")?.split("\n+++").next()?.parse().ok()?;
    matter.get("pdf")?.as_str().map(str::to_owned)
}

pub(super) fn picture(tag: Tag, line: usize) -> Option<Picture> {
    let Tag::Image { dest_url, .. } = &tag else { return None };
    let address = dest_url.to_string();
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, [Event::Start(tag)].into_iter());
    Some(Picture { address, tag: html.split(" alt=").next()?.to_owned(), line })
}

fn reading_with_terms(slide: &Slide) -> String {
    let entries = slide.terms.iter().map(|term| {
        format!(r#"<dt id="{}">{}</dt><dd>{}</dd>"#, term.id, escape(&term.name), term.definition)
    });
    let glossary = (!slide.terms.is_empty())
        .then(|| format!(r#"<dl class="glossary">{}</dl>"#, entries.collect::<String>()));
    // No picture of its steps has been rendered, so a figure is only a link to its step.
    let reading = slide.reading.replace(&format!(r#"<figure data-slide="{}""#, slide.id), "<figure");
    links::resolve(&(reading + &glossary.unwrap_or_default()), |link| match link.split_once(':')? {
        ("term", id) => Some(format!("glossary.html#{id}")),
        ("cite", key) => Some(format!("bibliography.html#{key}")),
        ("slide", id) => Some(format!("../index.html?slide={id}")),
        _ => None,
    })
}
