//! One slide file: TOML front matter between `+++` lines, then a `##` heading for each step.

use std::collections::BTreeMap;

use pulldown_cmark::{CodeBlockKind, Event, HeadingLevel, Options, Parser, Tag, TagEnd};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use tangent_lab::diagram::{self, DIAGRAMS, Diagram, Subject};
use tangent_lab::lab::{Assignment, read_setting};
use tangent_lab::settings::{self, Settings};
use tangent_lab::shader_source;
use toml::Spanned;

use super::Mistake;
use super::control::{self, Control};
use super::prose::{self, Located};

#[derive(Serialize)]
pub struct Slide {
    pub id: String,
    title: String,
    diagram: Option<&'static str>,
    settings: Vec<Assignment>,
    code: Vec<String>,
    steps: Vec<Step>,
}

#[derive(Serialize)]
struct Step {
    title: String,
    settings: Vec<Assignment>,
    parts: Vec<String>,
    controls: Vec<Control>,
    /// HTML.
    prose: String,
    /// HTML.
    formula: String,
}

type Names = Vec<Spanned<String>>;
type Values = BTreeMap<String, Spanned<toml::Value>>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FrontMatter {
    title: String,
    diagram: Option<Spanned<String>>,
    #[serde(default)]
    controls: Names,
    #[serde(default)]
    code: Names,
    #[serde(default)]
    settings: Values,
}

/// The `toml` block of a step.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct StepMatter {
    show: Names,
    controls: Option<Names>,
    settings: Values,
}

/// What a step inherits from its slide.
struct Inherited {
    diagram: Option<&'static dyn Diagram>,
    controls: Vec<Control>,
    readouts: Vec<&'static str>,
}

pub fn compile(id: &str, source: &str) -> Result<Slide, Mistake> {
    let options = Options::ENABLE_MATH
        | Options::ENABLE_PLUSES_DELIMITED_METADATA_BLOCKS
        | Options::ENABLE_SMART_PUNCTUATION;
    let events: Vec<Located> =
        Parser::new_ext(source, options).into_offset_iter().map(|(e, span)| (e, span.start)).collect();
    let [(Event::Start(Tag::MetadataBlock(_)), _), (Event::Text(matter), start), _, body @ ..] = &events[..]
    else {
        return Err(Mistake::at(0)("a slide starts with its front matter between two +++ lines".into()));
    };
    let matter: FrontMatter = parse_toml(matter, *start)?;

    let diagram = matter.diagram.as_ref().map(|name| check(name, *start, find_diagram)).transpose()?;
    let readouts =
        diagram.map(|diagram| diagram.readouts(&Subject::new(Settings::default(), &[]))).unwrap_or_default();
    let inherited = Inherited {
        diagram,
        controls: check_all(&matter.controls, *start, control::compile)?,
        readouts: readouts.into_iter().map(|readout| readout.0).collect(),
    };
    let settings = assignments(&matter.settings, *start)?;
    let code = check_all(&matter.code, *start, find_function)?;

    if !body.first().is_some_and(starts_step) {
        let offset = body.first().map_or(source.len(), |event| event.1);
        return Err(Mistake::at(offset)(
            "the front matter must be followed by the first step's ## heading".into(),
        ));
    }
    let steps = body.chunk_by(|_, next| !starts_step(next)).map(|events| compile_step(events, &inherited));
    let steps = steps.collect::<Result<_, _>>()?;
    Ok(Slide {
        id: id.to_owned(),
        title: matter.title,
        diagram: diagram.map(Diagram::name),
        settings,
        code,
        steps,
    })
}

fn starts_step((event, _): &Located) -> bool {
    matches!(event, Event::Start(Tag::Heading { level: HeadingLevel::H2, .. }))
}

fn compile_step(events: &[Located], slide: &Inherited) -> Result<Step, Mistake> {
    let [_, (Event::Text(_), _), ..] = events else {
        return Err(Mistake::at(events[0].1)("a step needs a title".into()));
    };
    let heading_end =
        events.iter().position(|event| matches!(event.0, Event::End(TagEnd::Heading(_)))).unwrap_or(0);
    let title = events[1..heading_end].iter().map(|(event, offset)| match event {
        Event::Text(words) => Ok(&**words),
        _ => Err(Mistake::at(*offset)("a step's title is plain text".into())),
    });
    let title = title.collect::<Result<_, _>>()?;

    let (matter, start, body) = match &events[heading_end + 1..] {
        [
            (Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(language))), _),
            (Event::Text(matter), start),
            _,
            body @ ..,
        ] if &**language == "toml" => (parse_toml(matter, *start)?, *start, body),
        body => (StepMatter::default(), 0, body),
    };
    let parts = slide.diagram.map(Diagram::parts).unwrap_or_default();
    let (prose, formula) = prose::compile(body, &slide.readouts)?;
    Ok(Step {
        title,
        settings: assignments(&matter.settings, start)?,
        parts: check_all(&matter.show, start, |part| {
            one_of("part of the diagram", part, parts).map(str::to_owned)
        })?,
        controls: match &matter.controls {
            Some(names) => check_all(names, start, control::compile)?,
            None => slide.controls.clone(),
        },
        prose,
        formula,
    })
}

pub fn one_of<'a>(kind: &str, name: &'a str, known: &[&str]) -> Result<&'a str, String> {
    if known.contains(&name) {
        Ok(name)
    } else {
        Err(format!("“{name}” is not a {kind}; there are: {}", known.join(", ")))
    }
}

fn find_diagram(name: &str) -> Result<&'static dyn Diagram, String> {
    one_of("diagram", name, &DIAGRAMS.iter().map(|diagram| diagram.name()).collect::<Vec<_>>())?;
    Ok(diagram::find(name).expect("the name was just checked"))
}

fn find_function(name: &str) -> Result<String, String> {
    shader_source::function(name)
        .map(|_| name.to_owned())
        .ok_or(format!("shaders/ has no function called “{name}”"))
}

fn parse_toml<T: DeserializeOwned>(text: &str, start: usize) -> Result<T, Mistake> {
    toml::from_str(text).map_err(|error| {
        Mistake::at(start + error.span().map_or(0, |span| span.start))(error.message().to_owned())
    })
}

fn check<T>(
    name: &Spanned<String>,
    start: usize,
    read: impl Fn(&str) -> Result<T, String>,
) -> Result<T, Mistake> {
    read(name.get_ref()).map_err(Mistake::at(start + name.span().start))
}

fn check_all<T>(
    names: &Names,
    start: usize,
    read: impl Fn(&str) -> Result<T, String>,
) -> Result<Vec<T>, Mistake> {
    names.iter().map(|name| check(name, start, &read)).collect()
}

/// Written back by the schema, so that names and values are in the form that `get` gives.
fn assignments(values: &Values, start: usize) -> Result<Vec<Assignment>, Mistake> {
    let assignment = |(name, value): (&String, &Spanned<toml::Value>)| {
        let text = value.get_ref().as_str().map_or_else(|| value.get_ref().to_string(), str::to_owned);
        let mut scratch = Settings::default();
        read_setting(&mut scratch, name, &text).map_err(Mistake::at(start + value.span().start))?;
        let field = settings::field(name).expect("the setting was just read");
        Ok((field.name.to_owned(), field.write(&scratch)))
    };
    values.iter().map(assignment).collect()
}
