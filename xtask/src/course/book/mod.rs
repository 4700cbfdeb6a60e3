//! The course as a text. This writes each page's body, and `www/build/write-book.mjs` makes files of them.

mod appendices;
mod chapter;
mod front_page;
mod questions;
pub mod search;

use serde::Serialize;
use slide_compiler::links;
use tangent_lab::strings::text;
use ts_rs::TS;

use super::html::escape;
use super::slide::Slide;
use super::{Chapter, Course};

const FRONT_PAGE: &str = "index";
const BUILD_IT: &str = "build-it";
const APPENDICES: [&str; 3] = ["glossary", "notation", "bibliography"];

#[derive(Serialize, TS)]
#[ts(rename = "BookPage")]
pub struct Page {
    pub file: String,
    title: String,
    /// HTML.
    pub body: String,
}

/// A page without its navigation.
struct Text {
    id: String,
    /// HTML, as is the content.
    title: String,
    content: String,
}

/// In reading order.
pub fn pages(course: &Course) -> Vec<Page> {
    let chapters = (1..).zip(&course.chapters).map(|(number, part)| chapter::text_of(course, part, number));
    let contents = [appendices::glossary(course), course.notation.clone(), appendices::bibliography(course)];
    let appendices = APPENDICES.into_iter().zip(contents).map(|(id, content)| Text {
        id: id.to_owned(),
        title: text(&format!("book.{id}")),
        content,
    });
    let mut texts = vec![front_page::text_of(course)];
    texts.extend(chapters.chain(build_it(course)).chain(appendices));

    let page = |(index, Text { id, title, content }): (usize, &Text)| {
        let neighbours = [("prev", index.checked_sub(1)), ("next", Some(index + 1))];
        let links = neighbours.into_iter().filter_map(|(direction, index)| {
            let Text { id, title, .. } = texts.get(index?)?;
            let word = text(&format!("book.{direction}"));
            Some(format!(r#"<a rel="{direction}" href="{id}.html"><small>{word}</small> {title}</a>"#))
        });
        let body = format!(
            r#"{}<main class="page-{id}"><h1>{title}</h1>{content}</main><nav class="neighbours" aria-label="{}">{}</nav>"#,
            header(),
            text("book.neighbours"),
            links.collect::<String>(),
        );
        Page {
            file: format!("{id}.html"),
            title: title.clone(),
            body: links::resolve(&body, |link| course.targets.get(link).cloned()),
        }
    };
    texts.iter().enumerate().map(page).collect()
}

/// The last chapter, which has no slides.
fn build_it(course: &Course) -> Option<Text> {
    let title = format!("{}. {}", course.chapters.len() + 1, text("page.build-it"));
    let content = course.build_it.clone();
    (!content.is_empty()).then(|| Text { id: BUILD_IT.to_owned(), title, content })
}

/// Whether a chapter with this id would overwrite another page.
pub fn is_reserved(id: &str) -> bool {
    id == FRONT_PAGE || id == BUILD_IT || APPENDICES.contains(&id)
}

/// The script puts a search box into the empty element.
fn header() -> String {
    let link = |address: &str, key: &str| format!(r#"<a href="{address}">{}</a>"#, text(key));
    format!(
        r#"<header><nav aria-label="{}">{}{}{}{}</nav><div class="search-place" data-label="{}" data-none="{}" data-failed="{}"></div></header>"#,
        text("page.book"),
        link("index.html", "page.contents"),
        link("glossary.html", "book.glossary"),
        link("notation.html", "book.notation"),
        link("../index.html", "book.lab"),
        text("page.search"),
        text("page.search-none"),
        text("page.no-extras"),
    )
}

/// A slide, as the book presents it.
struct Section<'a> {
    slide: &'a Slide,
    /// Such as "3.2".
    number: String,
}

impl Section<'_> {
    /// HTML.
    fn heading(&self) -> String {
        format!(r#"<span class="number">{}</span> {}"#, self.number, escape(&self.slide.topic))
    }

    fn link(&self) -> String {
        format!(r#"<a href="slide:{}">{}</a>"#, self.slide.id, self.heading())
    }
}

fn sections<'a>(course: &'a Course, chapter: &Chapter, number: usize) -> Vec<Section<'a>> {
    let slides = chapter.slides.iter().filter_map(|id| course.slides.iter().find(|slide| slide.id == *id));
    (1..).zip(slides).map(|(place, slide)| Section { slide, number: format!("{number}.{place}") }).collect()
}

fn all_sections(course: &Course) -> Vec<Section<'_>> {
    (1..).zip(&course.chapters).flat_map(|(number, chapter)| sections(course, chapter, number)).collect()
}

fn lab_link(slide: &Slide, step: usize, words: &str) -> String {
    format!(r#"<a class="to-lab" href="../index.html?slide={}&amp;step={step}">{words}</a>"#, slide.id)
}
