//! Links to a glossary entry, a slide or a work of the bibliography: `term:`, `slide:` and `cite:`.

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};

use super::html::rewrite_each;
use super::prose;

const SCHEMES: [&str; 3] = ["term:", "slide:", "cite:"];

/// Each link and each picture of a file, with its byte offset.
///
/// Notes, definitions and captions are Markdown inside TOML, so this reads the TOML as Markdown too.
pub(crate) fn tags_in(source: &str) -> Vec<(Tag<'_>, usize)> {
    let mut found = Vec::new();
    for (event, span) in Parser::new_ext(source, prose::OPTIONS).into_offset_iter() {
        match event {
            Event::Start(tag @ (Tag::Link { .. } | Tag::Image { .. })) => found.push((tag, span.start)),
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info)))
                if ["toml", "figure"].contains(&&*info) =>
            {
                let start = source[span.clone()].find('\n').map_or(span.end, |end| span.start + end);
                let inside = tags_in(&source[start..span.end]);
                found.extend(inside.into_iter().map(|(tag, offset)| (tag, start + offset)));
            }
            _ => {}
        }
    }
    found
}

/// Each as it is written, such as `term:texel`, with its byte offset.
pub fn find(source: &str) -> Vec<(String, usize)> {
    let link = |(tag, offset)| match tag {
        Tag::Link { dest_url, .. } if has_scheme(&dest_url) => Some((dest_url.into_string(), offset)),
        _ => None,
    };
    tags_in(source).into_iter().filter_map(link).collect()
}

fn has_scheme(link: &str) -> bool {
    SCHEMES.iter().any(|scheme| link.starts_with(scheme))
}

/// For a page of the book. Gives each link in the HTML the address that `address_of` has for it, and its scheme as a class.
pub fn resolve(html: &str, address_of: impl Fn(&str) -> Option<String>) -> String {
    // Text is escaped in the compiler's HTML, so this can only be the start of a link.
    const START: &str = r#"<a href=""#;
    rewrite_each(html, START, |piece| {
        let (link, rest) = piece.split_once('"').unwrap_or((piece, ""));
        match (address_of(link), link.split_once(':')) {
            (Some(address), Some((scheme, _))) => format!(r#"<a class="{scheme}" href="{address}"{rest}"#),
            _ => format!("{START}{piece}"),
        }
    })
}
