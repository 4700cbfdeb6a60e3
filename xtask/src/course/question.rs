//! A question: a task list with one box ticked, and after it the explanation.

use pulldown_cmark::{Event, Tag, TagEnd};
use serde::Serialize;
use tangent_lab::lab::Assignment;
use tangent_lab::settings::MOST_CHOICES;

use super::Mistake;
use super::prose::{self, Located};

/// Choices and explanation are HTML.
#[derive(Serialize)]
pub struct Question {
    choices: Vec<String>,
    /// From 1.
    right: usize,
    explanation: String,
    reveal: Vec<Assignment>,
}

/// Returns what comes before the question, which is all of `body` if it has none.
pub fn split_off<'a, 'b>(
    body: &'a [Located<'b>],
    reveal: Vec<Assignment>,
    readouts: &[&str],
) -> Result<(&'a [Located<'b>], Option<Question>), Mistake> {
    let is_box = |event: &Located| matches!(event.0, Event::TaskListMarker(_));
    let Some(first_box) = body.iter().position(is_box) else {
        return match body.first() {
            Some((_, offset)) if !reveal.is_empty() => {
                Err(Mistake::at(*offset)("reveal needs a question: a list of - [ ] choices".into()))
            }
            _ => Ok((body, None)),
        };
    };
    let start = body[..first_box]
        .iter()
        .rposition(|event| matches!(event.0, Event::Start(Tag::List(_))))
        .unwrap_or(0);
    let end = body.iter().rposition(|event| matches!(event.0, Event::End(TagEnd::List(_)))).unwrap_or(start);
    let (mut choices, mut ticked) = (Vec::new(), Vec::new());
    for item in body[first_box..end].chunk_by(|_, next| !is_box(next)) {
        let is_wrapping = |event: &&Located| {
            matches!(
                event.0,
                Event::Start(Tag::Item | Tag::Paragraph) | Event::End(TagEnd::Item | TagEnd::Paragraph)
            )
        };
        let words: Vec<Located> = item[1..].iter().filter(|event| !is_wrapping(event)).cloned().collect();
        choices.push(prose::compile(&words, readouts)?.0);
        if item[0].0 == Event::TaskListMarker(true) {
            ticked.push(choices.len());
        }
    }
    let explanation = prose::compile(&body[end + 1..], readouts)?.0;
    let here = Mistake::at(body[start].1);
    match ticked[..] {
        _ if !(2..=MOST_CHOICES).contains(&choices.len()) => {
            Err(here(format!("a question has 2 to {MOST_CHOICES} choices")))
        }
        _ if explanation.is_empty() => Err(here("the choices must be followed by an explanation".into())),
        [right] => Ok((&body[..start], Some(Question { choices, right, explanation, reveal }))),
        _ => Err(here("tick exactly one choice with [x]".into())),
    }
}
