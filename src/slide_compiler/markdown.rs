//! Parses Markdown into events that are safe to print: raw HTML and links that could run a script become text.

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use super::limits::{NESTING, refusal};
use super::{NO_BREAK_SPACE, SourceError};

/// An event and its byte offset in the file.
pub type Located<'a> = (Event<'a>, usize);

const SCHEMES: [&str; 7] = ["ink", "term", "slide", "cite", "https", "http", "mailto"];

/// It leaves out the `check` blocks, which are not printed.
pub fn parse(source: &str, options: Options) -> Result<Vec<Located<'_>>, SourceError> {
    let mut events = Vec::new();
    let mut depth = 0;
    // While an element is being left out, the depth at which it started.
    let mut skipped_from = None;
    for (event, span) in Parser::new_ext(source, options).into_offset_iter() {
        let outer_depth = depth;
        depth = depth + usize::from(matches!(event, Event::Start(_)))
            - usize::from(matches!(event, Event::End(_)));
        if depth > NESTING {
            return Err(SourceError::at(span.start)(refusal("too-deep", NESTING)));
        }
        if let Some(start) = skipped_from {
            skipped_from = (depth > start).then_some(start);
            continue;
        }
        let event = match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) if &*info == "check" => {
                skipped_from = Some(outer_depth);
                continue;
            }
            Event::Start(Tag::Link { dest_url, .. }) if !is_safe(&dest_url) => {
                skipped_from = Some(outer_depth);
                Event::Text(source[span.clone()].into())
            }
            Event::Text(text) if is_broken_marker(&text, events.last()) => {
                return Err(SourceError::saying(span.start, "no-break-space"));
            }
            Event::Html(text) | Event::InlineHtml(text) => Event::Text(text),
            Event::Start(Tag::HtmlBlock) => Event::Start(Tag::Paragraph),
            Event::End(TagEnd::HtmlBlock) => Event::End(TagEnd::Paragraph),
            other => other,
        };
        events.push((event, span.start));
    }
    Ok(events)
}

/// Takes the events of a fenced block after its start, and returns its text and the offset of that.
///
/// An indented block has one event for each line. The indentation is put back, so that an error has the right offset.
pub fn block_text<'a, 'b: 'a>(events: &mut impl Iterator<Item = &'a Located<'b>>) -> (String, usize) {
    let mut text = String::new();
    let mut start = None;
    while let Some((Event::Text(lines), offset)) = events.next() {
        let indentation = offset.saturating_sub(*start.get_or_insert(*offset) + text.len());
        text += &" ".repeat(indentation);
        text += lines;
    }
    (text, start.unwrap_or(0))
}

/// With a no-break space after its `##` or `-`, a heading or a choice would silently become ordinary text.
fn is_broken_marker(text: &str, previous: Option<&Located>) -> bool {
    let starts_line = matches!(previous, Some((Event::Start(Tag::Paragraph) | Event::SoftBreak, _)));
    starts_line
        && text.split_once(NO_BREAK_SPACE).is_some_and(|(marker, _)| ["#", "##", "-"].contains(&marker))
}

/// Whatever comes before a colon counts as a scheme, since browsers skip some characters in one.
fn is_safe(address: &str) -> bool {
    let before_path = address.split(['/', '?', '#']).next().unwrap_or_default();
    before_path.split_once(':').is_none_or(|(scheme, _)| SCHEMES.contains(&&*scheme.to_ascii_lowercase()))
}
