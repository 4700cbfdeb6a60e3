//! A slide's questions, each with its answer folded away.

use tangent_lab::strings::{filled, text};

use super::lab_link;
use crate::course::html::escape;
use crate::course::question::Question;
use crate::course::slide::Slide;

pub fn of(slide: &Slide) -> String {
    let questions = (1..).zip(&slide.steps).filter_map(|(number, step)| {
        let question = step.question.as_ref()?;
        let choices = match question.typed {
            Some(_) => String::new(),
            None => format!(r#"<ol type="A"><li>{}</li></ol>"#, question.choices.join("</li><li>")),
        };
        Some(format!(
            r#"<div class="question"><h3>{number}. {}</h3>{}{choices}{}<details><summary>{}</summary>{}</details></div>"#,
            escape(&step.title),
            step.prose,
            lab_link(slide, number, &text("book.open-question")),
            text("book.answer"),
            answer(question),
        ))
    });
    questions.collect()
}

fn answer(question: &Question) -> String {
    let name = |index: usize| match question.typed {
        Some(_) => question.choices[index].clone(),
        None => char::from(b'A' + index as u8).to_string(),
    };
    let explained = question.why_wrong.iter().enumerate().filter(|(_, why)| !why.is_empty());
    let wrong = explained.map(|(index, why)| {
        let verdict = filled("book.wrong", &[("choice", &name(index))]);
        format!(r#"<p><b class="ink-wrong">{verdict}</b> {why}</p>"#)
    });
    let right = filled("book.right", &[("choice", &name(question.right - 1))]);
    question.explanation.replacen("<p>", &format!(r#"<p><b class="ink-right">{right}</b> "#), 1)
        + &wrong.collect::<String>()
}
