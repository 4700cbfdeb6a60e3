//! Links to the glossary, to a section of the book and to the bibliography: `term:`, `slide:` and `cite:`.

use std::collections::BTreeMap;

use super::Mistake;

const SCHEMES: [&str; 3] = ["term:", "slide:", "cite:"];

/// From a link as written, such as `term:texel`, to its address within the book.
pub type Targets = BTreeMap<String, String>;

/// One for each link in the Markdown that leads nowhere. It reads the source, to cover the TOML strings too.
pub fn mistakes(source: &str, targets: &Targets) -> Vec<Mistake> {
    let links = source.match_indices("](").filter_map(|(offset, _)| {
        let link = source[offset + 2..].split(')').next()?;
        SCHEMES.iter().any(|scheme| link.starts_with(scheme)).then_some((offset, link))
    });
    links
        .filter(|(_, link)| !targets.contains_key(*link))
        .map(|(offset, link)| Mistake::at(offset)(format!("the link “{link}” leads nowhere")))
        .collect()
}

/// Gives each link in the HTML its address, and its scheme as a class.
pub fn resolve(html: &str, targets: &Targets) -> String {
    const START: &str = r#"<a href=""#;
    let mut pieces = html.split(START);
    let mut resolved = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (link, rest) = piece.split_once('"').unwrap_or((piece, ""));
        resolved += &match (targets.get(link), link.split_once(':')) {
            (Some(address), Some((scheme, _))) => format!(r#"<a class="{scheme}" href="{address}"{rest}"#),
            _ => format!("{START}{piece}"),
        };
    }
    resolved
}
