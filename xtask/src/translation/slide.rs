//! Finds the words in a slide's file, and replaces them. Its reading is for the book, which stays in English.

use std::ops::Range;

use anyhow::{Context, Result};
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};
use serde::Deserialize;
use toml::Spanned;

use super::message::{self, Translate};
use crate::course::split_off_reading;

type Edit = (Range<usize>, String);

#[derive(Deserialize)]
struct Words {
    topic: Option<Spanned<String>>,
    title: Option<Spanned<String>>,
    notes: Option<Spanned<String>>,
    #[serde(default)]
    controls: Vec<Spanned<String>>,
}

pub fn rewrite(source: &str, translate: &mut Translate) -> Result<String> {
    let options =
        Options::ENABLE_MATH | Options::ENABLE_PLUSES_DELIMITED_METADATA_BLOCKS | Options::ENABLE_TASKLISTS;
    let mut edits = Vec::new();
    let mut step = 0;
    let mut open: Vec<Tag> = Vec::new();
    // The inline events since the last edge of a block.
    let mut run: Option<Range<usize>> = None;
    for (event, span) in Parser::new_ext(split_off_reading(source).0, options).into_offset_iter() {
        match (&event, open.last()) {
            (Event::Text(toml), Some(Tag::MetadataBlock(_))) => {
                edits.extend(in_toml(toml, span.start, translate)?)
            }
            (Event::Text(block), Some(Tag::CodeBlock(CodeBlockKind::Fenced(info)))) => match &**info {
                "toml" => edits.extend(in_toml(block, span.start, translate)?),
                _ if info.starts_with("math") => edits.push((span, message::formula(block, translate))),
                _ => {}
            },
            (Event::TaskListMarker(_), _) => {}
            _ if is_inline(&event) => run = Some(run.map_or(span.start, |run| run.start)..span.end),
            _ => {
                if let Some(span) = run.take() {
                    let lines = source[span.clone()].lines().map(|line| line.trim_start_matches([' ', '>']));
                    let english = lines.collect::<Vec<_>>().join(" ");
                    let context = format!("step {step}{}", role(&open));
                    edits.push((span, message::text(&context, &english, translate)));
                }
                match event {
                    Event::Start(tag) => {
                        step += usize::from(matches!(tag, Tag::Heading { .. }));
                        open.push(tag);
                    }
                    Event::End(_) => drop(open.pop()),
                    _ => {}
                }
            }
        }
    }
    edits.sort_by_key(|(span, _)| span.start);
    let mut result = source.to_owned();
    for (span, text) in edits.into_iter().rev() {
        result.replace_range(span, &text);
    }
    Ok(result)
}

fn is_inline(event: &Event) -> bool {
    let is_inline_tag =
        |tag: TagEnd| matches!(tag, TagEnd::Emphasis | TagEnd::Strong | TagEnd::Link | TagEnd::Image);
    match event {
        Event::Start(tag) => is_inline_tag(tag.to_end()),
        Event::End(tag) => is_inline_tag(*tag),
        Event::Rule | Event::Html(_) => false,
        _ => true,
    }
}

fn role(open: &[Tag]) -> &'static str {
    let named = open.iter().rev().find_map(|tag| match tag {
        Tag::Heading { .. } => Some(" title"),
        Tag::BlockQuote(_) => Some(" why wrong"),
        Tag::Item => Some(" choice"),
        _ => None,
    });
    named.unwrap_or_default()
}

fn in_toml(toml: &str, offset: usize, translate: &mut Translate) -> Result<Vec<Edit>> {
    let Words { topic, title, notes, controls } = toml::from_str(toml).context("in its TOML")?;
    let named = [("topic", topic), ("title", title), ("notes", notes)];
    let named = named.into_iter().filter_map(|(context, words)| Some((context, "", words?)));
    let headings = controls.into_iter().filter(|control| control.get_ref().starts_with("# "));
    let mut edits = Vec::new();
    for (context, mark, words) in named.chain(headings.map(|heading| ("heading", "# ", heading))) {
        let text = mark.to_owned() + &paragraphs(context, &words.get_ref()[mark.len()..], translate);
        let Range { start, end } = words.span();
        edits.push((offset + start..offset + end, toml::Value::from(text).to_string()));
    }
    Ok(edits)
}

/// Markdown from inside a TOML string. Each paragraph is a message, wherever its lines are broken.
pub fn paragraphs(context: &str, markdown: &str, translate: &mut Translate) -> String {
    let paragraphs = markdown.trim().split("\n\n").map(|paragraph| {
        let english = paragraph.replace("\n- ", "\0").replace('\n', " ").replace('\0', "\n- ");
        message::text(context, &english, translate)
    });
    paragraphs.collect::<Vec<_>>().join("\n\n")
}
