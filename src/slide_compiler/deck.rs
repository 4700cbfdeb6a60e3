//! A deck as lecturers write it for Marp, reveal-md, Quarto or Pandoc: one file with many ordinary slides.
//!
//! What is not understood gets a notice, and the rest still loads.

use std::ops::Range;
use std::sync::LazyLock;

use pulldown_cmark::{CodeBlockKind, Event, Options, Tag, TagEnd};
use regex_lite::Regex;
use serde::Serialize;
use ts_rs::TS;

use super::dialect::{self, Dialect, Rewritten, is_separator, regex};
use super::lecture::{FileError, Picture, picture};
use super::markdown::Located;
use super::search::SearchEntry;
use super::slide::Slide;
use super::step::Step;
use super::{SourceError, limits, page, prose, question, reading, say, tex};

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Deck {
    id: String,
    /// For its chapter.
    title: String,
    sections: Vec<Section>,
    pictures: Vec<Picture>,
    notices: Vec<FileError>,
}

#[derive(Serialize, TS)]
pub struct Section {
    slide: Slide,
    search: SearchEntry,
    /// Where it starts, from 1.
    line: usize,
}

/// The few keys of the YAML front matter that change the content.
#[derive(Default)]
struct Head {
    title: Option<String>,
    is_marp: bool,
    /// For Pandoc and Quarto, a heading starts a slide as a line of dashes does.
    is_pandoc: bool,
    is_incremental: bool,
}

static FRONT_MATTER: LazyLock<Regex> = LazyLock::new(|| {
    regex(r"(?s)\A\s*(?:---[ \t]*\n\s*(?:#[^\n]*\n)*[\w-]+ *:.*?\n(?:---|\.\.\.)|(?:%[^\n]*\n)+)")
});

/// A file with a `+++` line is in the lab's own format. One with no heading and no separator is in neither.
pub fn is_deck(text: &str) -> bool {
    !text.lines().any(|line| line.trim() == "+++")
        && text.lines().any(|line| line.starts_with('#') || is_separator(line) || line.starts_with("==="))
}

/// Also returns the text with empty lines in the front matter's place.
fn read_head(source: &str) -> (Head, String) {
    let matter = FRONT_MATTER.find(source).map_or("", |found| found.as_str());
    let value = |key: &str| {
        let mut pairs =
            matter.lines().filter_map(|line| line.split_once(if line.starts_with('%') { ' ' } else { ':' }));
        let (_, value) = pairs.find(|(name, _)| name.trim() == key)?;
        Some(value.trim().trim_matches(['"', '\'']))
    };
    let head = Head {
        title: value("title").or(value("%")).filter(|title| title.len() > 1).map(str::to_owned),
        is_marp: value("marp") == Some("true"),
        is_pandoc: ["format", "output", "headingDivider", "%"].iter().any(|key| value(key).is_some()),
        is_incremental: value("incremental") == Some("true"),
    };
    (head, "\n".repeat(matter.matches('\n').count()) + &source[matter.len()..])
}

/// Markdown reads dashes under a line of text as a heading, and two dashes as text. A deck that sets some of its
/// separators apart means all of them as separators.
fn with_plain_separators(text: &str) -> String {
    let lines: Vec<&str> = text.split('\n').collect();
    let has_separators =
        lines.array_windows().any(|[above, line]| above.trim().is_empty() && is_separator(line));
    let mut is_code = false;
    let plain = lines.iter().map(|line| {
        is_code ^= line.trim_start().starts_with("```");
        let is_short = ["--", "---", "----"].contains(&line.trim_end());
        if has_separators && is_short && !is_code { "***" } else { line }
    });
    plain.collect::<Vec<_>>().join("\n")
}

pub fn compile(id: &str, source: &str) -> Result<Deck, SourceError> {
    let (head, body) = read_head(source);
    let has_note_lines = !head.is_marp && !head.is_pandoc;
    let mut rewritten = dialect::rewrite(&body, Dialect::Deck { has_note_lines });
    let text = with_plain_separators(&std::mem::take(&mut rewritten.text));
    let line_ends = text.match_indices('\n').map(|(offset, _)| offset).collect();
    let compiler = Compiler { head, text: &text, line_ends, rewritten, pictures: Vec::new() };
    compiler.deck(id).map_err(|error| error.moved(&text, source))
}

struct Compiler<'a> {
    head: Head,
    text: &'a str,
    line_ends: Vec<usize>,
    rewritten: Rewritten,
    pictures: Vec<Picture>,
}

fn heading_level(block: &[Located]) -> Option<usize> {
    match block.first()? {
        (Event::Start(Tag::Heading { level, .. }), _) => Some(*level as usize),
        _ => None,
    }
}

fn words_in(events: &[Located]) -> String {
    let words = events.iter().map(|(event, _)| match event {
        Event::Text(words) | Event::Code(words) | Event::InlineMath(words) => &**words,
        Event::SoftBreak | Event::HardBreak | Event::End(TagEnd::Item) => " ",
        _ => "",
    });
    words.collect::<String>().trim().to_owned()
}

impl<'a> Compiler<'a> {
    fn line_at(&self, offset: usize) -> usize {
        1 + self.line_ends.partition_point(|end| *end < offset)
    }

    fn notice(&mut self, offset: usize, message: String) {
        self.rewritten.notices.push((self.line_at(offset), message));
    }

    fn deck(mut self, id: &str) -> Result<Deck, SourceError> {
        let events = reading::parse(self.text, Options::ENABLE_TASKLISTS | Options::ENABLE_STRIKETHROUGH)?;
        let events = self.understood(events);
        let parts = self.split(&events);
        if parts.is_empty() {
            return Err(SourceError::saying(0, "deck.empty"));
        }
        if let Some((_, events)) = parts.get(limits::SECTIONS) {
            return Err(SourceError::at(events[0].1)(limits::refusal("deck.too-long", limits::SECTIONS)));
        }
        let ends = parts.iter().skip(1).map(|(line, _)| *line).chain([usize::MAX]);
        let mut sections = Vec::new();
        for (((start, events), end), number) in parts.iter().zip(ends).zip(1..) {
            let lines = if number == 1 { 0 } else { *start }..end;
            let slide = self.slide(format!("{id}-{number}"), number, events, lines)?;
            sections.push(Section { search: SearchEntry::of(&slide), slide, line: *start });
        }
        let mut notices = self.rewritten.notices;
        notices.sort();
        Ok(Deck {
            id: id.to_owned(),
            title: self.head.title.unwrap_or_else(|| sections[0].slide.topic.clone()),
            sections,
            pictures: self.pictures,
            notices: notices.into_iter().map(|(line, message)| FileError::on_line(line, message)).collect(),
        })
    }

    /// Puts plain code in place of what cannot be shown, and notes the pictures.
    fn understood(&mut self, events: Vec<Located<'a>>) -> Vec<Located<'a>> {
        // Marp's size and place of a picture, which it writes as the description.
        static KEYWORD: LazyLock<Regex> = LazyLock::new(|| {
            regex(
                r"(?:^|\s)(?:bg|left|right|center|contain|cover|fit|auto|vertical|\d+%|[\w-]+:\S+)(?::\S+)?",
            )
        });
        static COMMAND: LazyLock<Regex> = LazyLock::new(|| regex(r"\\[a-zA-Z]{3,}\{"));
        let mut kept: Vec<Located> = Vec::new();
        for (event, offset) in events {
            let is_description = matches!(kept.last(), Some((Event::Start(Tag::Image { .. }), _)));
            let is_code = matches!(kept.last(), Some((Event::Start(Tag::CodeBlock(_)), _)));
            let event = match event {
                Event::InlineMath(source) | Event::DisplayMath(source)
                    if let Err(cause) = tex::to_mathml(&source, &[]) =>
                {
                    self.notice(offset, say("deck.formula", &[("cause", &cause)]));
                    Event::Code(source)
                }
                Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) if &*info != "math" => {
                    if info.starts_with("{r") || info.starts_with("{python") || info.contains("mermaid") {
                        self.notice(offset, say("deck.not-run", &[]));
                    }
                    Event::Start(Tag::CodeBlock(CodeBlockKind::Indented))
                }
                Event::Start(tag @ Tag::Image { .. }) => {
                    self.pictures.extend(picture(tag.clone(), self.line_at(offset)));
                    Event::Start(tag)
                }
                Event::Text(words) if is_description && self.head.is_marp => {
                    Event::Text(KEYWORD.replace_all(&words, "").to_string().into())
                }
                Event::Text(ref words)
                    if !is_description
                        && !is_code
                        && let Some(found) = COMMAND.find(words) =>
                {
                    let command = found.as_str().trim_end_matches('{');
                    self.notice(offset, say("deck.latex", &[("command", command)]));
                    event
                }
                Event::SoftBreak if self.head.is_marp => Event::HardBreak,
                other => other,
            };
            kept.push((event, offset));
        }
        kept
    }

    /// The first line and the events of each slide.
    fn split<'b>(&self, events: &'b [Located<'a>]) -> Vec<(usize, &'b [Located<'a>])> {
        let blocks = page::blocks(events);
        let level = self.slide_level(&blocks);
        let mut parts = Vec::new();
        let mut start = 0;
        let mut end = 0;
        let mut line = 1;
        for block in blocks {
            let is_rule = block[0].0 == Event::Rule;
            if is_rule || heading_level(block).is_some_and(|found| found <= level) {
                if start < end {
                    parts.push((line, &events[start..end]));
                }
                if is_rule || start < end {
                    line = self.line_at(block[0].1);
                }
                start = end + usize::from(is_rule);
            }
            end += block.len();
        }
        parts.extend((start < end).then(|| (line, &events[start..end])));
        parts
    }

    /// The deepest heading that starts a slide, or 0 if only separators do.
    fn slide_level(&self, blocks: &[&[Located]]) -> usize {
        let count = |level: usize| blocks.iter().filter(|block| heading_level(block) == Some(level)).count();
        let has_content = |[block, next]: &&[&[Located]; 2]| {
            heading_level(block) == Some(1) && heading_level(next).is_none()
        };
        let tops_with_content = blocks.array_windows().filter(has_content).count();
        let level = match count(2) {
            0 if count(1) <= 1 => 3,
            seconds if tops_with_content > seconds.max(1) => 1,
            _ => 2,
        };
        let rules = blocks.iter().filter(|block| block[0].0 == Event::Rule).count();
        // A few rules among many headings do not divide a whole deck.
        let has_few_rules = rules == 0 || !self.head.is_marp && count(level) > 3 * (rules + 1);
        if self.head.is_pandoc || has_few_rules { level } else { 0 }
    }

    fn slide(
        &mut self,
        id: String,
        number: usize,
        events: &[Located<'a>],
        lines: Range<usize>,
    ) -> Result<Slide, SourceError> {
        let blocks = page::blocks(events);
        let heading = blocks.iter().find(|block| heading_level(block).is_some()).map(|block| words_in(block));
        let title = heading.filter(|title| !title.is_empty());
        let title = title.unwrap_or_else(|| say("deck.untitled", &[("number", &number.to_string())]));
        let notes = self.rewritten.notes.iter().filter(|(line, _)| lines.contains(line));
        let notes = notes.map(|(_, note)| prose::note(note)).collect();
        let body = &events[if heading_level(events).is_some() { blocks[0].len() } else { 0 }..];
        let steps = match self.question(body, &title) {
            Some(step) => vec![step],
            None => {
                let pages = self.pages(events, &lines).or_else(|error| {
                    self.notice(error.offset, error.message);
                    let words = [(Event::Text(words_in(events).into()), 0)];
                    page::compile("", &words).map(|page| vec![page])
                });
                pages?.into_iter().map(|page| Step::of_page(&title, page)).collect()
            }
        };
        Ok(Slide::ordinary(id, title, notes, steps))
    }

    /// A list of boxes with one ticked is a question, as in the lab's own format.
    fn question(&mut self, body: &[Located], title: &str) -> Option<Step> {
        let mut ticks = body.iter().filter(|(event, _)| *event == Event::TaskListMarker(true));
        ticks.next().filter(|_| ticks.next().is_none())?;
        let step = question::split_off(body, false, None, &[]).and_then(|(words, question)| {
            Ok(Step::of_question(title, prose::compile(words, &[])?, question))
        });
        step.map_err(|error| self.notice(error.offset, error.message)).ok()
    }

    /// The page as it looks after each click.
    fn pages(&self, events: &[Located<'a>], lines: &Range<usize>) -> Result<Vec<String>, SourceError> {
        let within =
            |marks: &[usize]| marks.iter().copied().filter(|line| lines.contains(line)).collect::<Vec<_>>();
        let fragments = within(&self.rewritten.fragments);
        let mut pauses = within(&self.rewritten.pauses);
        // A fragment's mark is on the last list item or block that starts on its line or before it.
        let items = events.iter().filter(|(event, _)| *event == Event::Start(Tag::Item));
        let firsts = page::blocks(events).into_iter().map(|block| &block[0]);
        let mut starts: Vec<usize> = firsts.chain(items).map(|(_, offset)| *offset).collect();
        starts.sort_unstable();
        let owner = |line: &usize| starts.iter().rfind(|start| self.line_at(**start) <= *line).copied();
        let marked: Vec<usize> = fragments.iter().filter_map(owner).collect();

        let mut clicks = 0;
        let mut after_pause = 0;
        let mut printed: Vec<Located> = Vec::new();
        for block in page::blocks(events) {
            let (first, offset) = &block[0];
            let html = |markup: String| (Event::Html(markup.into()), *offset);
            if pauses.extract_if(.., |line| *line <= self.line_at(*offset)).count() > 0 && !printed.is_empty()
            {
                clicks += 1;
                after_pause = clicks;
            }
            let is_fragment = marked.contains(offset) && !matches!(first, Event::Start(Tag::List(_)));
            clicks += usize::from(is_fragment);
            let click = if is_fragment { clicks } else { after_pause };
            printed.extend((click > 0).then(|| html(format!(r#"<div data-click="{click}">"#))));
            for (event, offset) in block {
                printed.push((event.clone(), *offset));
                let marker = self.text[*offset..].split_whitespace().next().unwrap_or("");
                let is_by_marker =
                    self.head.is_incremental || self.head.is_marp && marker.ends_with(['*', ')']);
                if *event == Event::Start(Tag::Item) && (is_by_marker || marked.contains(offset)) {
                    clicks += 1;
                    // An item's event has no place for an attribute, so a comment carries it there.
                    printed.push(html(format!("<!--{clicks}-->")));
                }
            }
            printed.extend((click > 0).then(|| html("</div>".into())));
        }
        let whole =
            ITEM_CLICK.replace_all(&page::compile("", &printed)?, r#"<li data-click="$1">"#).into_owned();
        let page_after = |done: usize| {
            (done + 1..=clicks).fold(whole.clone(), |page, later| {
                page.replace(&format!(r#"data-click="{later}""#), r#"data-click="later""#)
            })
        };
        // Past the limit, the last click shows all that is left.
        Ok((0..clicks.min(limits::STEPS - 1)).chain([clicks]).map(page_after).collect())
    }
}

/// Text is escaped by now, so only `pages` can have written this comment.
static ITEM_CLICK: LazyLock<Regex> = LazyLock::new(|| regex(r"<li>\s*<!--(\d+)-->"));
