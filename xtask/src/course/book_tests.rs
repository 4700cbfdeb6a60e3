//! The real course as a text. Compiling it also checks each link to a term, a slide or a work, and each worked number.

use std::fs;

use super::html::prose_words;
use super::test_support::english;
use super::*;

fn lessons(course: &Course) -> impl Iterator<Item = &Slide> {
    course
        .slides
        .iter()
        .filter(|slide| course.chapters.iter().any(|chapter| chapter.slides.contains(&slide.id)))
}

fn values_of<'a>(attribute: &str, html: &'a str) -> Vec<&'a str> {
    let start = format!(r#" {attribute}=""#);
    // A listing may quote HTML, but its brackets are escaped.
    let tags = html.split('<').filter_map(|rest| rest.split('>').next());
    tags.filter_map(|tag| tag.split_once(&start)?.1.split('"').next()).collect()
}

#[test]
fn every_lesson_has_a_topic_of_its_own_and_fits_its_room() {
    let course = english();
    for slide in lessons(&course) {
        assert_ne!(slide.topic, slide.title);
        assert_eq!(lessons(&course).filter(|other| other.topic == slide.topic).count(), 1, "{}", slide.topic);
        assert_eq!(limits::exceeded(slide), [""; 0], "{}", slide.id);
    }
}

#[test]
fn every_lesson_has_a_reading_with_a_figure_and_checked_numbers() {
    let course = english();
    for slide in lessons(&course).filter(|slide| !slide.id.ends_with("-questions")) {
        let source =
            fs::read_to_string(crate::process::root().join(format!("slides/en/{}.md", slide.id))).unwrap();
        assert!(prose_words(&slide.reading).len() >= 280, "{} has no reading", slide.id);
        assert!(slide.reading.contains("<figure"), "{} has no figure", slide.id);
        assert!(source.contains("```check"), "{} checks no number", slide.id);
    }
    for (Chapter { id, .. }, page) in course.chapters.iter().zip(&course.chapter_pages) {
        assert!(page.opening.contains("What you will learn") && page.summary.contains("Summary"), "{id}");
    }
}

#[test]
fn every_wrong_choice_is_explained() {
    let course = english();
    let steps = lessons(&course).flat_map(|slide| &slide.steps);
    let questions: Vec<_> = steps.filter_map(|step| Some((&step.title, step.question.as_ref()?))).collect();
    assert!(questions.len() >= 39);
    assert!(questions.iter().any(|(_, question)| question.typed.is_some()));
    for (title, question) in questions {
        for (choice, why) in (1..).zip(&question.why_wrong) {
            assert_eq!(why.is_empty(), choice == question.right, "choice {choice} of “{title}”");
        }
    }
}

#[test]
fn every_link_in_the_book_reaches_a_page_an_anchor_or_a_step() {
    let course = english();
    let pages = book::pages(&course);
    for page in &pages {
        let anchors = values_of("id", &page.body);
        assert!((1..anchors.len()).all(|index| !anchors[..index].contains(&anchors[index])), "{}", page.file);
        for link in values_of("href", &page.body) {
            let is_sound = if let Some(place) = link.strip_prefix("../index.html?slide=") {
                let (id, step) = place.split_once("&amp;step=").unwrap();
                course.slides.iter().any(|slide| slide.id == id && slide.steps.len() >= step.parse().unwrap())
            } else if link.starts_with("../") || link.starts_with("http") {
                continue;
            } else {
                let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
                let target =
                    if file.is_empty() { Some(page) } else { pages.iter().find(|page| page.file == file) };
                target.is_some_and(|page| {
                    anchor.is_empty() || page.body.contains(&format!(r#" id="{anchor}""#))
                })
            };
            assert!(is_sound, "{link} in {}", page.file);
        }
    }
}

#[test]
fn the_book_needs_no_script_no_style_attribute_and_no_mathematical_font() {
    for book::Page { file, body, .. } in book::pages(&english()) {
        // Code may have any of them.
        let body: String = body.split("</pre>").map(|part| part.split("<pre").next().unwrap()).collect();
        for unwanted in ["<script", " style=", "data-live", "<msqrt", "```", "$"] {
            assert!(!body.contains(unwanted), "{unwanted} in {file}");
        }
        let is_mathematical_letter = |letter: &char| ('\u{1d400}'..='\u{1d7ff}').contains(letter);
        assert_eq!(body.chars().find(is_mathematical_letter), None, "{file}");
    }
}

#[test]
fn the_glossary_has_the_words_of_the_field() {
    let targets = english().targets;
    for term in [
        "shader",
        "model matrix",
        "tangent space",
        "TBN matrix",
        "normal matrix",
        "Blinn-Phong",
        "parallax occlusion mapping",
        "silhouette",
        "mipmap",
    ] {
        assert!(targets.contains_key(&format!("term:{}", html::anchor(term))), "{term}");
    }
}
