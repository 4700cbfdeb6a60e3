//! A question: a task list with one box ticked, and after it the explanation. A quotation under a wrong
//! choice says why it is wrong.

use pulldown_cmark::{Event, Tag, TagEnd};
use serde::Serialize;
use tangent_lab::settings::MOST_CHOICES;
use ts_rs::TS;

use super::html::plain_text;
use super::markdown::Located;
use super::{SourceError, prose, say};

/// Choices and explanations are HTML.
#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Question {
    pub choices: Vec<String>,
    /// From 1.
    pub right: usize,
    pub explanation: String,
    /// One for each choice, which may be empty.
    pub why_wrong: Vec<String>,
    /// If the student types a number, and does not see the choices.
    pub typed: Option<Typed>,
}

#[derive(Serialize, TS)]
pub struct Typed {
    /// One for each choice.
    values: Vec<f64>,
    within: f64,
    /// The `answer` for any other number. It is past every possible choice, so adding one keeps old links right.
    other: usize,
}

impl Typed {
    fn new(choices: &[String], within: f64) -> Result<Self, String> {
        let values = choices.iter().map(|choice| {
            let text = plain_text(choice).replace('−', "-");
            let number = text.parse().ok().filter(|value: &f64| value.is_finite());
            number.ok_or_else(|| say("not-a-number", &[("text", &text)]))
        });
        let values: Vec<f64> = values.collect::<Result<_, _>>()?;
        if !(0.0..f64::INFINITY).contains(&within) {
            return Err(say("negative-within", &[]));
        }
        for (index, value) in values.iter().enumerate() {
            if let Some(earlier) = values[..index].iter().find(|earlier| (*earlier - value).abs() <= within) {
                let [first, second, within] = [earlier, value, &within].map(f64::to_string);
                let values = [("first", &*first), ("second", &second), ("within", &within)];
                return Err(say("close-numbers", &values));
            }
        }
        Ok(Self { values, within, other: MOST_CHOICES + 1 })
    }
}

/// Returns what comes before the question, which is all of `body` if it has none. `within` is the tolerance
/// of a typed number.
pub fn split_off<'a, 'b>(
    body: &'a [Located<'b>],
    has_reveal: bool,
    within: Option<f64>,
    readouts: &[String],
) -> Result<(&'a [Located<'b>], Option<Question>), SourceError> {
    let is_box = |event: &Located| matches!(event.0, Event::TaskListMarker(_));
    let Some(first_box) = body.iter().position(is_box) else {
        return match body.first() {
            Some((_, offset)) if has_reveal => Err(SourceError::saying(*offset, "reveal-alone")),
            Some((_, offset)) if within.is_some() => Err(SourceError::saying(*offset, "input-alone")),
            _ => Ok((body, None)),
        };
    };
    let start = body[..first_box]
        .iter()
        .rposition(|event| matches!(event.0, Event::Start(Tag::List(_))))
        .unwrap_or(0);
    let ends_list = |event: &Located| matches!(event.0, Event::End(TagEnd::List(_)));
    // A step's heading inside a choice cuts the list short.
    let cut_short = || SourceError::saying(body[first_box].1, "choice-box");
    let end = first_box + body[first_box..].iter().position(ends_list).ok_or_else(cut_short)?;
    let items = body[start..end].iter().filter(|event| event.0 == Event::Start(Tag::Item)).count();
    if items != body.iter().filter(|event| is_box(event)).count() || body[end..].iter().any(is_box) {
        return Err(SourceError::saying(body[start].1, "choice-box"));
    }
    let mut choices = Vec::new();
    let mut why_wrong = Vec::new();
    let mut ticked = Vec::new();
    for item in body[first_box..end].chunk_by(|_, next| !is_box(next)) {
        let is_wrapping = |event: &&Located| {
            matches!(
                event.0,
                Event::Start(Tag::Item | Tag::Paragraph | Tag::BlockQuote(_))
                    | Event::End(TagEnd::Item | TagEnd::Paragraph | TagEnd::BlockQuote(_))
            )
        };
        let inline = |events: &[Located]| {
            let words: Vec<Located> = events.iter().filter(|event| !is_wrapping(event)).cloned().collect();
            prose::compile(&words, readouts).map(|(html, _)| html)
        };
        let quotation = item.iter().position(|event| matches!(event.0, Event::Start(Tag::BlockQuote(_))));
        let (words, why) = item.split_at(quotation.unwrap_or(item.len()));
        choices.push(inline(&words[1..])?);
        why_wrong.push(inline(why)?);
        if item[0].0 == Event::TaskListMarker(true) {
            ticked.push(choices.len());
        }
    }
    let explanation = prose::compile(&body[end + 1..], readouts)?.0;
    let here = SourceError::at(body[start].1);
    match ticked[..] {
        _ if !(2..=MOST_CHOICES).contains(&choices.len()) => {
            Err(here(say("choice-count", &[("most", &MOST_CHOICES.to_string())])))
        }
        _ if explanation.is_empty() => Err(here(say("no-explanation", &[]))),
        [right] => {
            let typed = within.map(|within| Typed::new(&choices, within)).transpose().map_err(here)?;
            if typed.is_some() {
                choices = choices.iter().map(|number| plain_text(number).replace('-', "−")).collect();
            }
            Ok((&body[..start], Some(Question { choices, right, explanation, why_wrong, typed })))
        }
        _ => Err(here(say("tick-one", &[]))),
    }
}
