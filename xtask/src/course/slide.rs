//! One slide file: TOML front matter between `+++` lines, then a `##` heading for each step.

use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag};
use serde::{Deserialize, Serialize};
use tangent_lab::lab::Assignment;
use toml::Spanned;

use super::names::{Names, Values, assignments, check, check_all, find_diagram, find_function, parse_toml};
use super::prose::{self, Located};
use super::step::{self, Inherited, Step};
use super::{Mistake, control};

#[derive(Serialize)]
pub struct Slide {
    pub id: String,
    title: String,
    /// For the speaker, as HTML.
    notes: String,
    settings: Vec<Assignment>,
    steps: Vec<Step>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FrontMatter {
    title: String,
    notes: Option<Spanned<String>>,
    diagram: Option<Spanned<String>>,
    #[serde(default)]
    controls: Names,
    #[serde(default)]
    code: Names,
    #[serde(default)]
    settings: Values,
}

pub fn compile(id: &str, source: &str) -> Result<Slide, Mistake> {
    let options =
        prose::OPTIONS | Options::ENABLE_PLUSES_DELIMITED_METADATA_BLOCKS | Options::ENABLE_TASKLISTS;
    let events: Vec<Located> =
        Parser::new_ext(source, options).into_offset_iter().map(|(e, span)| (e, span.start)).collect();
    let [(Event::Start(Tag::MetadataBlock(_)), _), (Event::Text(matter), start), _, body @ ..] = &events[..]
    else {
        return Err(Mistake::at(0)("a slide starts with its front matter between two +++ lines".into()));
    };
    let matter: FrontMatter = parse_toml(matter, *start)?;
    let inherited = Inherited {
        diagram: matter.diagram.as_ref().map(|name| check(name, *start, find_diagram)).transpose()?,
        controls: check_all(&matter.controls, *start, control::compile)?,
        code: check_all(&matter.code, *start, find_function)?,
    };
    let notes = matter.notes.as_ref().map(|notes| check(notes, *start, prose::paragraphs)).transpose()?;
    let settings = assignments(&matter.settings, *start)?;

    if !body.first().is_some_and(starts_step) {
        let offset = body.first().map_or(source.len(), |event| event.1);
        return Err(Mistake::at(offset)(
            "the front matter must be followed by the first step's ## heading".into(),
        ));
    }
    let steps = body.chunk_by(|_, next| !starts_step(next)).map(|events| step::compile(events, &inherited));
    let steps = steps.collect::<Result<_, _>>()?;
    Ok(Slide { id: id.to_owned(), title: matter.title, notes: notes.unwrap_or_default(), settings, steps })
}

fn starts_step((event, _): &Located) -> bool {
    matches!(event, Event::Start(Tag::Heading { level: HeadingLevel::H2, .. }))
}
