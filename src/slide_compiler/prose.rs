//! A step's Markdown as HTML: `[words](ink:eye)` takes a quantity's colour, `$…$` is TeX, and a
//! `math` block goes to the formula box.

use pulldown_cmark::{CodeBlockKind, Event, Options, Tag, TagEnd, html};
use tangent_lab::settings::Settings;

use super::html::escape;
use super::markdown::{self, Located};
use super::names::{find_setting, one_of, read_value};
use super::{SourceError, limits, say, tex, vocabulary};

pub const OPTIONS: Options = Options::ENABLE_MATH.union(Options::ENABLE_SMART_PUNCTUATION);

/// Returns the prose and the formula.
pub fn compile(events: &[Located], readouts: &[String]) -> Result<(String, String), SourceError> {
    let mut prose = Vec::new();
    let mut formula = String::new();
    let mut in_ink = false;
    let mut first_displayed = None;
    let is_text = |next: &&Located| matches!(next.0, Event::Text(_));
    let mut events = events.iter().peekable();
    while let Some((event, offset)) = events.next() {
        let here = SourceError::at(*offset);
        let markup = match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info)))
                if info.split(' ').next() == Some("math") =>
            {
                let (rows, start) = markdown::block_text(&mut events);
                let rows = formula_rows(&rows, start, readouts)?;
                formula += &format!(r#"<div data-when="{}">{rows}</div>"#, conditions(info).map_err(here)?);
                continue;
            }
            // A line may otherwise break between a symbol and the comma after it.
            Event::InlineMath(source) if let Some((Event::Text(words), _)) = events.next_if(is_text) => {
                let mathml = tex::to_mathml(source, readouts).map_err(here)?;
                let (attached, rest) = words.split_at(words.find(' ').unwrap_or(words.len()));
                prose.push(Event::InlineHtml(format!(r#"<span class="unbroken">{mathml}"#).into()));
                prose.push(Event::Text(attached.into()));
                prose.push(Event::InlineHtml("</span>".into()));
                prose.push(Event::Text(rest.into()));
                continue;
            }
            Event::InlineMath(source) => tex::to_mathml(source, readouts).map_err(here)?,
            Event::DisplayMath(source) => {
                let mathml = tex::to_mathml(source, readouts).map_err(here)?;
                let mathml = mathml.replace("<math>", r#"<math displaystyle="true">"#);
                first_displayed.get_or_insert_with(|| mathml.clone());
                format!(r#"<span class="displayed">{mathml}</span>"#)
            }
            Event::Start(Tag::Link { dest_url, .. }) if let Some(ink) = dest_url.strip_prefix("ink:") => {
                in_ink = true;
                let ink = one_of("color", ink, &vocabulary::get().inks).map_err(here)?;
                format!(r#"<b class="ink-{ink}">"#)
            }
            Event::End(TagEnd::Link) if std::mem::take(&mut in_ink) => "</b>".to_owned(),
            other => {
                prose.push(other.clone());
                continue;
            }
        };
        prose.push(Event::InlineHtml(markup.into()));
    }
    // A presented step hides the prose, so its first displayed formula goes to the empty formula box.
    if let Some(mathml) = first_displayed.filter(|_| formula.is_empty()) {
        formula = format!(r#"<div class="for-hall"><p>{mathml}</p></div>"#);
    }
    let mut markup = String::new();
    html::push_html(&mut markup, prose.into_iter());
    Ok((markup.trim().to_owned(), formula))
}

/// Markdown from inside a TOML string.
pub fn paragraphs(markdown: &str) -> Result<String, String> {
    let events = markdown::parse(markdown, OPTIONS).map_err(|mistake| mistake.message)?;
    compile(&events, &[]).map(|(html, _)| html).map_err(|mistake| mistake.message)
}

/// A speaker's note from among a slide's text. It is never refused, and it has no pictures.
pub fn note(markdown: &str) -> String {
    let html = paragraphs(markdown).ok().filter(|html| !html.contains("<img "));
    html.unwrap_or_else(|| format!("<p>{}</p>", escape(markdown)))
}

/// One line from the string catalogue.
pub fn label(markdown: &str) -> Result<String, String> {
    let mut events = markdown::parse(markdown, Options::ENABLE_MATH).map_err(|mistake| mistake.message)?;
    events.retain(|event| !matches!(event.0, Event::Start(Tag::Paragraph) | Event::End(TagEnd::Paragraph)));
    compile(&events, &[]).map(|(label, _)| label).map_err(|mistake| mistake.message)
}

/// Each line is a row, but for those of a matrix. A narrow screen may break it at an `&`.
pub fn formula_rows(rows: &str, mut offset: usize, readouts: &[String]) -> Result<String, SourceError> {
    let mut markup = String::new();
    let mut lines = rows.lines();
    while let Some(line) = lines.next() {
        let mut row = line.to_owned();
        while !is_outside_matrix(&row) && row.len() <= 4 * limits::FORMULA_CHARACTERS {
            let Some(next) = lines.next() else { break };
            row = format!("{row} {next}");
        }
        limits::check_formula(&row).map_err(SourceError::at(offset))?;
        let pieces = breakable_pieces(&row).into_iter().map(|piece| tex::to_mathml(&piece, readouts));
        let pieces: Result<String, _> = pieces.collect();
        markup += &format!("<p>{}</p>", pieces.map_err(SourceError::at(offset))?);
        offset += row.len() + 1;
    }
    Ok(markup)
}

/// Whether each `\begin` in it has had its `\end`.
fn is_outside_matrix(tex: &str) -> bool {
    tex.matches(r"\begin").count() <= tex.matches(r"\end").count()
}

/// An `&` between `\begin` and `\end` separates the columns of a matrix, and is no place for a break.
fn breakable_pieces(row: &str) -> Vec<String> {
    let is_outside = |end: &usize| is_outside_matrix(&row[..*end]);
    let mut pieces = Vec::new();
    let mut start = 0;
    for end in row.match_indices('&').map(|(end, _)| end).filter(is_outside).chain([row.len()]) {
        // The empty group lets a leading sign keep the spacing of an infix operator.
        let group = if start == 0 { "" } else { "{}" };
        pieces.push(format!("{group}{}", &row[start..end]));
        start = end + 1;
    }
    pieces
}

/// The `name=value` and `name!=value` after `math`, all of which must hold for the block to show.
fn conditions(info: &str) -> Result<String, String> {
    let conditions: Vec<&str> = info.split_whitespace().skip(1).collect();
    for condition in &conditions {
        let (name, value) =
            condition.split_once('=').ok_or_else(|| say("condition", &[("condition", condition)]))?;
        read_value(find_setting(name.trim_end_matches('!'))?, &mut Settings::default(), value)?;
    }
    Ok(escape(&conditions.join(" ").to_ascii_lowercase()))
}
