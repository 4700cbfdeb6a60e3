//! The glossary and the bibliography.

use tangent_lab::strings::{filled, text};

use super::all_sections;
use crate::course::Course;
use crate::course::html::escape;

pub fn glossary(course: &Course) -> String {
    let sections = all_sections(course);
    let mut terms: Vec<_> = sections
        .iter()
        .flat_map(|section| section.slide.terms.iter().map(move |term| (term, section)))
        .collect();
    terms.sort_by_key(|(term, _)| &term.id);

    let mut initials = String::new();
    let mut entries = String::new();
    for group in terms.chunk_by(|(a, _), (b, _)| a.id.chars().next() == b.id.chars().next()) {
        let first = &group[0].0.id;
        let initial = first.chars().take(1).collect::<String>().to_uppercase();
        initials += &format!(r##"<a href="#{first}">{initial}</a>"##);
        for (term, section) in group {
            let names = filled("book.also", &[("names", &escape(&term.also.join(", ")))]);
            let also = if term.also.is_empty() { String::new() } else { format!(" <small>{names}</small>") };
            entries += &format!(
                r#"<div id="{}"><dt>{}{also}</dt><dd>{}<p class="see">{}</p></dd></div>"#,
                term.id,
                escape(&term.name),
                term.definition,
                section.link(),
            );
        }
    }
    format!(
        r#"<nav class="initials" aria-label="{}">{initials}</nav><dl>{entries}</dl>"#,
        text("book.initials")
    )
}

/// Only the works that the text cites.
pub fn bibliography(course: &Course) -> String {
    let sections = all_sections(course);
    let entries = course.bibliography.iter().filter_map(|(key, work)| {
        let cites = |html: &String| html.contains(&format!(r#"href="cite:{key}""#));
        let citing = sections.iter().filter(|section| cites(&section.slide.reading));
        let links: Vec<String> = citing
            .map(|section| format!(r#"<a href="slide:{}">{}</a>"#, section.slide.id, section.number))
            .collect();
        let chapters = course.chapter_pages.iter().flat_map(|page| [&page.opening, &page.summary]);
        let mut other_pages = chapters.chain([&course.preface, &course.notation, &course.build_it]);
        if links.is_empty() && !other_pages.any(cites) {
            return None;
        }
        let mut entry =
            format!("{} ({}). <cite>{}</cite>.", escape(&work.authors), work.year, escape(&work.title));
        entry.extend(work.venue.iter().map(|venue| format!(" {}.", escape(venue))));
        let doi = work.doi.as_deref().map(escape);
        entry.extend(doi.map(|doi| format!(r#" <a href="https://doi.org/{doi}">doi:{doi}</a>"#)));
        entry.extend(work.url.iter().map(|url| format!(r#" <a href="{0}">{0}</a>"#, escape(url))));
        if !links.is_empty() {
            entry +=
                &format!(" <small>{}</small>", filled("book.cited-in", &[("sections", &links.join(", "))]));
        }
        Some(format!(r#"<li id="{key}">{entry}</li>"#))
    });
    format!(r#"<ul class="works">{}</ul>"#, entries.collect::<String>())
}
