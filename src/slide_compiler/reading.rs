//! The text of the book as HTML: a slide's reading, or a page that has only text.

use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, Options, Tag, TagEnd};
use serde::Deserialize;

use super::markdown::{self, Located};
use super::names::parse_toml;
use super::{SourceError, listing, page_text, prose, say};

/// The slide that a reading belongs to.
pub struct Owner<'a> {
    pub id: &'a str,
    pub step_count: usize,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Figure {
    step: usize,
    caption: String,
}

/// The events of a whole file.
pub fn parse(source: &str, options: Options) -> Result<Vec<Located<'_>>, SourceError> {
    let events = markdown::parse(source, prose::OPTIONS | Options::ENABLE_TABLES | options)?;
    super::limits::check_rows_and_cells(&events)?;
    Ok(events)
}

pub fn page(source: &str) -> Result<String, SourceError> {
    compile(&parse(source, Options::empty())?, None)
}

pub fn compile(events: &[Located], owner: Option<&Owner>) -> Result<String, SourceError> {
    // A slide's section has an h2 of its own, so its headings go one level down.
    let lowered = |level: HeadingLevel| (level as usize + usize::from(owner.is_some())).min(6);
    let mut printed: Vec<Located> = Vec::new();
    let mut events = events.iter();
    while let Some((event, offset)) = events.next() {
        let markup = match event {
            Event::Start(Tag::CodeBlock(kind)) => {
                let lines = events.by_ref().map_while(|(event, offset)| match event {
                    Event::Text(text) => Some((&**text, *offset)),
                    _ => None,
                });
                let (lines, starts): (String, Vec<usize>) = lines.unzip();
                let start = starts.first().unwrap_or(offset);
                match kind {
                    CodeBlockKind::Fenced(language) => fenced_block(language, &lines, *start, owner)?,
                    CodeBlockKind::Indented => listing::block(&lines),
                }
            }
            Event::Start(Tag::Heading { level: HeadingLevel::H1, .. }) => {
                return Err(SourceError::saying(*offset, "reading-heading"));
            }
            Event::Start(Tag::Heading { level, .. }) => format!("<h{}>", lowered(*level)),
            Event::End(TagEnd::Heading(level)) => format!("</h{}>", lowered(*level)),
            other => {
                printed.push((other.clone(), *offset));
                continue;
            }
        };
        printed.push((Event::Html(markup.into()), *offset));
    }
    let html = prose::compile(&printed, &[])?.0;
    // A Content Security Policy may forbid the attribute, so the book's style sheet applies these.
    Ok(html
        .replace(r#" style="text-align"#, r#" data-style="text-align"#)
        .replace("<table>", r#"<div class="table" tabindex="0"><table>"#)
        .replace("</table>", "</table></div>"))
}

fn fenced_block(
    language: &str,
    text: &str,
    start: usize,
    owner: Option<&Owner>,
) -> Result<String, SourceError> {
    let here = SourceError::at(start);
    match (language, owner) {
        ("math", _) => {
            let rows =
                prose::formula_rows(text, start, &[])?.replace("<math>", r#"<math displaystyle="true">"#);
            Ok(format!(r#"<div class="equations">{rows}</div>"#))
        }
        ("function", _) => {
            listing::functions(text, &format!("{}-{start}", owner.map_or("page", |owner| owner.id)))
                .map_err(here)
        }
        ("figure", Some(Owner { id, step_count })) => {
            let Figure { step, caption } = parse_toml(text, start)?;
            if !(1..=*step_count).contains(&step) {
                return Err(here(say("figure-step", &[("count", &step_count.to_string())])));
            }
            let caption = prose::paragraphs(&caption).map_err(here)?;
            // `www/build/write-book.mjs` adds the pictures, once they are rendered.
            let words = page_text("book.animate").unwrap_or_default();
            let link =
                format!(r#"<a class="animate" href="../index.html?slide={id}&amp;step={step}">{words}</a>"#);
            Ok(format!(
                r#"<figure data-slide="{id}" data-step="{step}"><figcaption>{caption}{link}</figcaption></figure>"#
            ))
        }
        ("figure", None) => Err(here(say("figure-alone", &[]))),
        _ => Ok(listing::block(text)),
    }
}
