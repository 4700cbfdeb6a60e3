//! One slide file: TOML front matter between `+++` lines, a `##` heading for each step, then `# Reading`.

use pulldown_cmark::{Event, HeadingLevel, Options, Tag};
use serde::{Deserialize, Serialize};
use tangent_lab::settings::Assignment;
use toml::Spanned;
use ts_rs::TS;

use super::dialect::{self, Dialect};
use super::html::anchor;
use super::lead::Lead;
use super::markdown::Located;
use super::names::{Names, Values, assignments, check, check_all, find_diagram, find_function, parse_toml};
use super::step::{self, Inherited, Step};
use super::{SourceError, control, keep, limits, line_at, prose, reading};

#[derive(Default, Serialize, TS)]
pub struct Slide {
    pub id: String,
    /// The subject's standard name.
    pub topic: String,
    /// The claim that the slide makes.
    pub title: String,
    /// For the speaker, as HTML.
    notes: String,
    settings: Vec<Assignment>,
    pub steps: Vec<Step>,
    /// Other names that a search finds it by.
    #[serde(skip)]
    pub aliases: Vec<String>,
    #[serde(skip)]
    pub terms: Vec<Term>,
    /// Its section of the book, as HTML.
    #[serde(skip)]
    pub reading: String,
    /// The line of the heading `# Reading`, from 1.
    #[serde(skip)]
    pub reading_line: Option<usize>,
}

impl Slide {
    /// One with no scene and no reading. `notes` is HTML.
    pub fn ordinary(id: String, title: String, notes: String, steps: Vec<Step>) -> Self {
        Self { id, topic: title.clone(), title, notes, steps, ..Self::default() }
    }
}

/// An entry of the glossary.
pub struct Term {
    pub id: String,
    pub name: String,
    pub also: Vec<String>,
    /// HTML.
    pub definition: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct TermMatter {
    name: String,
    #[serde(default)]
    also: Vec<String>,
    definition: Spanned<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FrontMatter {
    topic: Option<String>,
    title: String,
    #[serde(default)]
    aliases: Vec<String>,
    #[serde(default)]
    term: Vec<TermMatter>,
    notes: Option<Spanned<String>>,
    lead: Option<Lead>,
    inset: Option<bool>,
    diagram: Option<Spanned<String>>,
    #[serde(default)]
    controls: Names,
    keep: Option<Names>,
    #[serde(default)]
    code: Names,
    #[serde(default)]
    settings: Values,
    #[serde(default)]
    files: Vec<String>,
}

pub fn compile(id: &str, source: &str) -> Result<Slide, SourceError> {
    let rewritten = dialect::rewrite(source, Dialect::Slide);
    let mut slide =
        compile_plain(id, &rewritten.text).map_err(|error| error.moved(&rewritten.text, source))?;
    let notes = rewritten.notes.iter().filter(|(line, _)| slide.reading_line.is_none_or(|end| *line < end));
    slide.notes.extend(notes.map(|(_, note)| prose::note(note)));
    Ok(slide)
}

fn compile_plain(id: &str, source: &str) -> Result<Slide, SourceError> {
    let events =
        reading::parse(source, Options::ENABLE_PLUSES_DELIMITED_METADATA_BLOCKS | Options::ENABLE_TASKLISTS)?;
    let [(Event::Start(Tag::MetadataBlock(_)), _), (Event::Text(matter), start), _, all_events @ ..] =
        &events[..]
    else {
        return Err(SourceError::saying(0, "no-front-matter"));
    };
    let matter: FrontMatter = parse_toml(matter, *start)?;
    let settings = assignments(&matter.settings, *start)?;
    let topic = matter.topic.unwrap_or_else(|| matter.title.clone());
    let (body, text) = split_off_reading(all_events);
    let steps = body.chunk_by(|_, next| !starts_step(next));
    let lists_are_empty = matter.controls.is_empty() && matter.code.is_empty() && matter.files.is_empty();
    let has_scene = !(lists_are_empty && settings.is_empty() && matter.diagram.is_none())
        || steps.clone().any(step::names_scene);
    let inherited = Inherited {
        heading: if topic == matter.title { topic.clone() } else { format!("{topic}: {}", matter.title) },
        lead: matter.lead.or((!has_scene).then_some(Lead::Text)),
        inset: matter.inset,
        settings: settings.clone(),
        diagram: matter.diagram.as_ref().map(|name| check(name, *start, find_diagram)).transpose()?,
        controls: check_all(&matter.controls, *start, control::compile)?,
        keep: matter.keep.as_ref().map(|names| check_all(names, *start, keep::setting_name)).transpose()?,
        code: check_all(&matter.code, *start, find_function)?,
        files: matter.files,
    };
    let notes = matter.notes.as_ref().map(|notes| check(notes, *start, prose::paragraphs)).transpose()?;
    let terms = matter.term.into_iter().map(|TermMatter { name, also, definition }| {
        let definition = check(&definition, *start, prose::paragraphs)?;
        Ok(Term { id: anchor(&name), name, also, definition })
    });
    let terms = terms.collect::<Result<_, _>>()?;

    if !body.first().is_some_and(starts_step) {
        let offset = body.first().map_or(source.len(), |event| event.1);
        return Err(SourceError::saying(offset, "no-first-step"));
    }
    if let Some((_, offset)) = body.iter().filter(|event| starts_step(event)).nth(limits::STEPS) {
        return Err(SourceError::at(*offset)(limits::refusal("too-many-steps", limits::STEPS)));
    }
    let steps = steps.map(|events| step::compile(source, events, &inherited));
    let mut steps: Vec<Step> = steps.collect::<Result<_, _>>()?;
    keep::find_restored(&settings, &mut steps);
    Ok(Slide {
        id: id.to_owned(),
        topic,
        title: matter.title,
        notes: notes.unwrap_or_default(),
        settings,
        reading: reading::compile(text, Some(&reading::Owner { id, step_count: steps.len() }))?,
        reading_line: all_events.get(body.len()).map(|heading| line_at(source, heading.1)),
        steps,
        aliases: matter.aliases,
        terms,
    })
}

/// The events before the `# Reading` heading, and those after it.
fn split_off_reading<'a, 'b>(body: &'a [Located<'b>]) -> (&'a [Located<'b>], &'a [Located<'b>]) {
    let is_heading = |events: &[Located]| {
        matches!(
            events,
            [(Event::Start(Tag::Heading { level: HeadingLevel::H1, .. }), _), (Event::Text(words), _), _]
                if &**words == "Reading"
        )
    };
    body.windows(3).position(is_heading).map_or((body, &[]), |start| (&body[..start], &body[start + 3..]))
}

fn starts_step((event, _): &Located) -> bool {
    matches!(event, Event::Start(Tag::Heading { level: HeadingLevel::H2, .. }))
}
