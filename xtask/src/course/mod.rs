//! Compiles `slides/<language>/` into the JSON that the page and the wasm read. Each slide goes through
//! `slide_compiler`, and this adds the checks across files, the exercises and the book.

mod bibliography;
pub mod book;
mod build_it;
mod chapter_page;
pub mod check;
pub mod exercise;
mod limits;
mod references;
mod source;
mod worked_numbers;

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Result, anyhow, bail, ensure};
use contents::Chapter;
use control::Control;
use lab::course::{DEBUGGER, SANDBOX, SELF_TEST, START};
use serde::Serialize;
use slide::Slide;
use slide_compiler::{SourceError, contents, control, html, names, prose, question, reading, slide};
use tangent_lab::settings::{FIELDS, PAGE_SETTINGS, Settings};
use tangent_lab::strings::{LAB, text};
use ts_rs::TS;

use bibliography::Bibliography;
use chapter_page::ChapterPage;
use references::Targets;
use source::Source;
pub use source::split_off_reading;

#[derive(Serialize, TS)]
pub struct Course {
    chapters: Vec<Chapter>,
    /// In the order of the chapters, then the sandbox, the self-test, the debugger, the front page and the exercises.
    pub slides: Vec<Slide>,
    exercises: Vec<exercise::Summary>,
    #[serde(skip)]
    pub exercise_details: Vec<exercise::Details>,
    #[ts(type = "Omit<Settings, PlaceName>")]
    defaults: BTreeMap<&'static str, String>,
    /// The self-test names back ends by its options.
    backend: Control,
    /// The share dialog shows this control.
    layout: Control,
    /// The self-test has a row for each of its options.
    technique: Control,
    /// The settings that keep their values when the slide changes.
    #[serde(rename = "pageSettings")]
    #[ts(type = "SettingName[]")]
    page_settings: Vec<&'static str>,
    #[ts(type = "Record<string, string>")]
    strings: BTreeMap<&'static str, String>,
    /// One for each chapter.
    #[serde(skip)]
    chapter_pages: Vec<ChapterPage>,
    /// The text of the book's front page, as HTML.
    #[serde(skip)]
    preface: String,
    /// HTML.
    #[serde(skip)]
    notation: String,
    /// HTML. Empty if the book has no such chapter.
    #[serde(skip)]
    build_it: String,
    #[serde(skip)]
    bibliography: Bibliography,
    #[serde(skip)]
    pub targets: Targets,
    /// By id, the Markdown that the slide editor opens: that of each slide, without its reading.
    #[serde(skip)]
    pub sources: BTreeMap<String, String>,
}

fn read_contents(folder: &Path) -> Result<Vec<Chapter>> {
    let chapters = Source::read(folder, "contents.toml")?.compile(contents::compile)?;
    for (index, Chapter { id, .. }) in chapters.iter().enumerate() {
        ensure!(
            !book::is_reserved(id) && chapters[..index].iter().all(|earlier| earlier.id != *id),
            "contents.toml: the book already has a page called {id}; give the chapter another id"
        );
    }
    Ok(chapters)
}

pub fn compile(folder: &Path) -> Result<Course> {
    let chapters = read_contents(folder)?;
    let mut slides: Vec<Slide> = Vec::new();
    let mut sources = Vec::new();
    let mut editable = BTreeMap::new();
    let lessons = chapters.iter().flat_map(|chapter| &chapter.slides).map(String::as_str);
    for id in lessons.chain([SANDBOX, SELF_TEST, DEBUGGER, START]) {
        ensure!(slides.iter().all(|slide| slide.id != id), "contents.toml lists {id} more than once");
        let source = Source::read(folder, &format!("{id}.md"))?;
        let slide = source.compile(|text| slide::compile(id, text))?;
        let has_files = slide.steps.iter().any(|step| !step.files.is_empty());
        ensure!(!has_files, "{id}.md: `files` works only in a lecture that is loaded in the browser");
        slides.push(slide);
        editable.insert(id.to_owned(), split_off_reading(&source.text).0.to_owned());
        sources.push(source);
    }
    let mut optional = |name: &str| -> Result<Option<Source>> {
        let source = Source::read_optional(folder, name)?;
        sources.extend(source.clone());
        Ok(source)
    };
    let mut chapter_pages = Vec::new();
    for chapter in &chapters {
        let source = optional(&format!("chapters/{}.md", chapter.id))?;
        let page = source.map(|source| source.compile(chapter_page::compile)).transpose()?;
        chapter_pages.push(page.unwrap_or_default());
    }
    let build_it =
        optional("book/build-it.md")?.map_or(Ok(String::new()), |source| build_it::compile(&source))?;
    let mut text_page =
        |name: &str| optional(name)?.map_or(Ok(String::new()), |source| source.compile(reading::page));
    let preface = text_page("book/index.md")?;
    let notation = text_page("book/notation.md")?;

    let mut defined_in = BTreeMap::new();
    for slide in &slides {
        for term in &slide.terms {
            if let Some(other) = defined_in.insert(&term.id, &slide.id) {
                bail!("{other}.md and {}.md both define the term “{}”", slide.id, term.name);
            }
        }
    }
    let bibliography = bibliography::read(folder)?;
    let targets = link_targets(&chapters, &slides, &bibliography);
    let mut errors = Vec::new();
    for source in &sources {
        let mistakes = [references::mistakes(&source.text, &targets), worked_numbers::mistakes(&source.text)];
        errors.extend(mistakes.into_iter().flatten().map(|mistake| source.locate(mistake).to_string()));
    }
    ensure!(errors.is_empty(), "{}", errors.join("\n"));

    let (exercises, exercise_details, exercise_slides): (_, _, Vec<_>) =
        exercise::compile(folder, &slides)?.into_iter().collect();
    slides.extend(exercise_slides);

    Ok(Course {
        chapters,
        slides,
        exercises,
        exercise_details,
        defaults: FIELDS.iter().map(|field| (field.name, field.write(&Settings::default()))).collect(),
        backend: control::compile("backend").map_err(|message| anyhow!(message))?,
        layout: control::compile("layout").map_err(|message| anyhow!(message))?,
        technique: control::compile("technique").map_err(|message| anyhow!(message))?,
        page_settings: [PAGE_SETTINGS, &["deck", "lang"]].concat(),
        strings: LAB
            .english()
            .iter()
            .filter(|(key, _)| !is_on_demand(key))
            .filter_map(|(key, _)| Some((key.strip_prefix("page.")?, text(key))))
            .chain(DECK_NOTICES.map(|key| (key, text(key))))
            .collect(),
        chapter_pages,
        preface,
        notation,
        build_it,
        bibliography,
        targets,
        sources: editable,
    })
}

fn link_targets(chapters: &[Chapter], slides: &[Slide], bibliography: &Bibliography) -> Targets {
    let sections = chapters.iter().flat_map(|chapter| {
        chapter.slides.iter().map(|id| (format!("slide:{id}"), format!("{}.html#{id}", chapter.id)))
    });
    let terms = slides.iter().flat_map(|slide| &slide.terms);
    let terms = terms.map(|term| (format!("term:{}", term.id), format!("glossary.html#{}", term.id)));
    let works = bibliography.keys().map(|key| (format!("cite:{key}"), format!("bibliography.html#{key}")));
    sections.chain(terms).chain(works).collect()
}

/// The keys in `strings.txt` with which the page reports a bad deck.
const DECK_NOTICES: [&str; 3] = ["notice.not-a-slide", "notice.unreadable", "expected.step"];

/// The starts of the keys in `page.txt` that the first download leaves out. They come with `present.txt`.
const ON_DEMAND: [&str; 2] = ["page.self-test-", "page.share-"];

pub fn is_on_demand(key: &str) -> bool {
    ON_DEMAND.iter().any(|start| key.starts_with(start))
}

#[cfg(test)]
mod book_tests;
#[cfg(test)]
mod content_tests;
#[cfg(test)]
mod motion_tests;
#[cfg(test)]
pub mod test_support;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod walk_tests;
