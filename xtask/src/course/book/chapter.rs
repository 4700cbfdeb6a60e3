//! A chapter's page: its opening, a section for each slide, and its summary.

use tangent_lab::strings::{filled, text};

use super::{Section, Text, lab_link, questions, sections};
use crate::course::html::{escape, rewrite_each};
use crate::course::{Chapter, Course, Slide};

pub fn text_of(course: &Course, chapter: &Chapter, number: usize) -> Text {
    let sections = sections(course, chapter, number);
    let page = &course.chapter_pages[number - 1];
    let links: String = sections.iter().map(|section| format!("<li>{}</li>", section.link())).collect();
    let printed: String = sections.iter().map(|one| section(course, one)).collect();
    let content = format!(
        r#"{}<nav class="sections" aria-label="{}"><ol>{links}</ol></nav><div class="opening">{}</div>{}<div class="summary">{}</div>"#,
        foretaste(&sections).unwrap_or_default(),
        text("book.sections"),
        page.opening,
        number_figures(&printed, number),
        page.summary,
    );
    Text { id: chapter.id.clone(), title: format!("{number}. {}", escape(&chapter.title)), content }
}

/// The first figure of the chapter's middle lesson, to show where the chapter leads. The last section is its questions.
fn foretaste<'a>(sections: &[Section<'a>]) -> Option<&'a str> {
    let reading = &sections.get(sections.len().checked_sub(2)? / 2)?.slide.reading;
    let figure = &reading[reading.find("<figure")?..];
    Some(&figure[..figure.find("</figure>")? + "</figure>".len()])
}

fn section(course: &Course, section: &Section) -> String {
    let slide = section.slide;
    let claim = if slide.title == slide.topic {
        String::new()
    } else {
        format!(r#"<p class="claim">{}</p>"#, escape(&slide.title))
    };
    format!(
        r#"<section id="{}"><hgroup><h2>{}</h2>{claim}</hgroup>{}{}<footer>{}</footer></section>"#,
        slide.id,
        section.heading(),
        slide.reading,
        questions::of(slide),
        footer_links(course, slide),
    )
}

/// Where the reader can go from the end of a section.
fn footer_links(course: &Course, slide: &Slide) -> String {
    let open = filled("book.open-slide", &[("topic", &escape(&slide.topic))]);
    let mut links = lab_link(slide, 1, &open);
    for exercise in course.exercises.iter().filter(|exercise| exercise.slide == slide.id) {
        let own_slide = course.slides.iter().find(|it| it.id == format!("exercise-{}", exercise.id));
        links.extend(own_slide.map(|it| lab_link(it, 1, &escape(&it.topic))));
    }
    links
}

fn number_figures(html: &str, chapter: usize) -> String {
    const CAPTION: &str = "<figcaption><p>";
    let mut place = 0;
    rewrite_each(html, CAPTION, |rest| {
        place += 1;
        let name = filled("book.figure", &[("number", &format!("{chapter}.{place}"))]);
        format!("{CAPTION}<b>{name}</b> {rest}")
    })
}
