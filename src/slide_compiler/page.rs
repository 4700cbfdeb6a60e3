//! An ordinary slide as HTML: a title, text, lists, code, tables and pictures, with no 3D view.

use pulldown_cmark::{Event, HeadingLevel, Tag, TagEnd};

use super::html::escape;
use super::markdown::Located;
use super::{SourceError, reading};

/// A page that has only a top-level heading and less text than this is a title page.
const LONGEST_TITLE_PAGE: usize = 240;

/// `above` is text for a small line over the heading, or empty.
pub fn compile(above: &str, events: &[Located]) -> Result<String, SourceError> {
    let mut printed = Vec::new();
    for (index, block) in blocks(events).into_iter().enumerate() {
        // The page around it has the h1.
        let level = if index == 0 { HeadingLevel::H2 } else { HeadingLevel::H3 };
        let start = printed.len();
        printed.extend(with_pictures_in_a_row(block));
        for (event, _) in &mut printed[start..] {
            if let Event::Start(Tag::Heading { level: written, .. }) | Event::End(TagEnd::Heading(written)) =
                event
            {
                *written = level;
            }
        }
    }
    let class = if is_title_page(events) { "page-text title-page" } else { "page-text" };
    let above = if above.is_empty() { String::new() } else { format!("<small>{}</small>", escape(above)) };
    Ok(format!(r#"<div class="{class}">{above}{}</div>"#, reading::compile(&printed, None)?))
}

/// The events of each paragraph, list or other element that is inside no other.
pub fn blocks<'a, 'b>(events: &'a [Located<'b>]) -> Vec<&'a [Located<'b>]> {
    let mut depth = 0;
    let ends_block = |(event, _): &Located| {
        depth += i32::from(matches!(event, Event::Start(_))) - i32::from(matches!(event, Event::End(_)));
        depth == 0
    };
    events.split_inclusive(ends_block).collect()
}

/// A paragraph's pictures stand side by side, above its words.
fn with_pictures_in_a_row<'a>(block: &[Located<'a>]) -> Vec<Located<'a>> {
    let [(Event::Start(Tag::Paragraph), offset), ..] = block else { return block.to_vec() };
    let mut is_in_picture = false;
    let (pictures, words): (Vec<Located>, Vec<Located>) = block.iter().cloned().partition(|(event, _)| {
        let belongs = is_in_picture || matches!(event, Event::Start(Tag::Image { .. }));
        is_in_picture = belongs && *event != Event::End(TagEnd::Image);
        belongs
    });
    if pictures.is_empty() {
        return words;
    }
    let has_words = words.iter().any(|(event, _)| match event {
        Event::Text(text) => !text.trim().is_empty(),
        other => matches!(other, Event::Code(_) | Event::InlineMath(_) | Event::DisplayMath(_)),
    });
    let html = |markup: &'static str| vec![(Event::Html(markup.into()), *offset)];
    let words = if has_words { words } else { Vec::new() };
    [html(r#"<div class="picture-row">"#), pictures, html("</div>"), words].concat()
}

fn is_title_page(events: &[Located]) -> bool {
    let length = |(event, _): &Located| match event {
        Event::Text(text) => text.len(),
        Event::Start(Tag::List(_) | Tag::Table(_) | Tag::CodeBlock(_)) | Event::DisplayMath(_) => {
            LONGEST_TITLE_PAGE
        }
        _ => 0,
    };
    matches!(events.first(), Some((Event::Start(Tag::Heading { level: HeadingLevel::H1, .. }), _)))
        && events.iter().map(length).sum::<usize>() < LONGEST_TITLE_PAGE
}
