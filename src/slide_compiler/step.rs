//! One step of a slide: a title, an optional `toml` block, then prose and formulas or a question.

use protocol::lab::{StepSetup, Target};
use pulldown_cmark::{CodeBlockKind, Event, Tag, TagEnd};
use serde::{Deserialize, Serialize};
use tangent_lab::settings::Assignment;
use toml::Spanned;
use ts_rs::TS;

use super::control::{self, Control};
use super::demo::{self, Claim};
use super::lead::Lead;
use super::markdown::{Located, block_text};
use super::names::{
    Names, Values, assignments, check, check_all, find_diagram, find_function, one_of, parse_toml,
};
use super::question::{self, Question};
use super::vocabulary::DiagramNames;
use super::{SourceError, keep, line_at, page, prose, say};

#[derive(Default, Serialize, TS)]
pub struct Step {
    pub title: String,
    #[serde(flatten)]
    pub setup: StepSetup,
    pub lead: Lead,
    /// Whether a presented step shows only the leading panel.
    #[serde(rename = "hidesInset", skip_serializing_if = "std::ops::Not::not")]
    #[ts(as = "Option<bool>", optional)]
    pub hides_inset: bool,
    /// The whole of an ordinary slide, as HTML.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub page: Option<String>,
    pub controls: Vec<Control>,
    /// The student's changes that carry over into this step. `None` for all that no step sets.
    #[serde(skip)]
    pub keep: Option<Vec<String>>,
    /// HTML.
    pub prose: String,
    /// HTML.
    formula: String,
    pub question: Option<Question>,
    /// What Show me plays.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[ts(as = "Option<Vec<Target>>", optional)]
    pub demo: Vec<Target>,
    #[serde(skip)]
    pub claims: Vec<Claim>,
    /// An `<img>` for the diagram's panel.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub picture: Option<String>,
    /// The lecturer's textures and model, which `own` stands for.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[ts(as = "Option<Vec<String>>", optional)]
    pub files: Vec<String>,
    #[serde(skip)]
    pub source: StepSource,
}

impl Step {
    pub fn of_page(title: &str, page: String) -> Self {
        Self { title: title.to_owned(), page: Some(page), ..Self::default() }
    }

    /// A question on an ordinary slide, which has no scene to reveal.
    pub fn of_question(title: &str, (prose, formula): (String, String), question: Option<Question>) -> Self {
        let setup = StepSetup { reveal: Some(Vec::new()), ..StepSetup::default() };
        Self { title: title.to_owned(), setup, prose, formula, question, ..Self::default() }
    }
}

/// Where a step is in its file, for the editor to find it and to write its `toml` block anew.
#[derive(Default, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct StepSource {
    /// From 1.
    heading_line: usize,
    /// The first line after the heading and the block, unless the step has nothing more.
    text_line: Option<usize>,
    /// Each key of the block, with its value as TOML.
    keys: Vec<(String, String)>,
}

/// The `toml` block.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct StepMatter {
    lead: Option<Lead>,
    inset: Option<bool>,
    diagram: Option<Spanned<String>>,
    show: Names,
    controls: Option<Names>,
    keep: Option<Names>,
    code: Option<Names>,
    files: Option<Vec<String>>,
    settings: Values,
    reveal: Values,
    demo: Vec<Spanned<Values>>,
    input: Input,
    /// How far a typed number may be from a choice.
    within: f64,
}

/// How a question is answered.
#[derive(Default, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
enum Input {
    #[default]
    Choice,
    Number,
}

/// What a step takes from its slide unless it names its own.
pub struct Inherited {
    /// The slide's topic and title, for the top of an ordinary page.
    pub heading: String,
    pub lead: Option<Lead>,
    pub inset: Option<bool>,
    pub settings: Vec<Assignment>,
    pub diagram: Option<&'static DiagramNames>,
    pub controls: Vec<Control>,
    pub keep: Option<Vec<String>>,
    pub code: Vec<String>,
    pub files: Vec<String>,
}

/// A step's events, divided at its `toml` block.
struct Divided<'a, 'b> {
    heading: &'a [Located<'b>],
    /// Empty if the step has no such block.
    toml: String,
    /// The offset of `toml` in the source.
    start: usize,
    body: &'a [Located<'b>],
}

fn divide<'a, 'b>(events: &'a [Located<'b>]) -> Divided<'a, 'b> {
    let end = events.iter().position(|event| matches!(event.0, Event::End(TagEnd::Heading(_))));
    let (heading, rest) = events.split_at(end.map_or(events.len(), |end| end + 1));
    match rest {
        [(Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))), _), after @ ..] if &**info == "toml" => {
            let mut after = after.iter();
            let (toml, start) = block_text(&mut after);
            Divided { heading, toml, start, body: after.as_slice() }
        }
        body => Divided { heading, toml: String::new(), start: 0, body },
    }
}

/// Whether the step's `toml` block says anything about a scene.
pub fn names_scene(events: &[Located]) -> bool {
    let is_for_words = |key: &String| ["input", "within", "lead"].contains(&key.as_str());
    !divide(events).toml.parse::<toml::Table>().is_ok_and(|table| table.keys().all(is_for_words))
}

pub fn compile(source: &str, events: &[Located], slide: &Inherited) -> Result<Step, SourceError> {
    let [_, (Event::Text(_), _), ..] = events else {
        return Err(SourceError::saying(events[0].1, "no-step-title"));
    };
    let Divided { heading, toml, start, body } = divide(events);
    let title = heading[1..heading.len() - 1].iter().map(|(event, offset)| match event {
        Event::Text(words) => Ok(&**words),
        _ => Err(SourceError::saying(*offset, "marked-step-title")),
    });
    let title: String = title.collect::<Result<_, _>>()?;

    let matter: StepMatter = parse_toml(&toml, start)?;
    let keys: toml::Table = parse_toml(&toml, start)?;
    let diagram =
        matter.diagram.as_ref().map(|name| check(name, start, find_diagram)).transpose()?.or(slide.diagram);
    let (readouts, parts) = diagram.map_or((&[][..], &[][..]), |names| (&names.readouts, &names.parts));

    let reveal = assignments(&matter.reveal, start)?;
    let within = (matter.input == Input::Number).then_some(matter.within);
    let (words, question) = question::split_off(body, !reveal.is_empty(), within, readouts)?;
    let source = StepSource {
        heading_line: line_at(source, events[0].1),
        text_line: body.first().map(|event| line_at(source, event.1)),
        keys: keys.into_iter().map(|(key, value)| (key, value.to_string())).collect(),
    };
    let lead = matter.lead.or(slide.lead);
    if lead == Some(Lead::Text) {
        let step = match question {
            None => Step::of_page(&title, page::compile(&slide.heading, &[heading, body].concat())?),
            Some(_) => Step::of_question(&title, prose::compile(words, &[])?, question),
        };
        return Ok(Step { source, ..step });
    }

    let (prose, formula) = prose::compile(words, readouts)?;
    let (prose, picture) = split_off_picture(prose).map_err(SourceError::at(events[0].1))?;
    let demo = demo::compile(matter.demo, start, readouts)?;
    let settings = assignments(&matter.settings, start)?;
    let scenes =
        [&slide.settings, &settings, &reveal].into_iter().chain(demo.targets.iter().map(|it| &it.settings));
    let has_diagram = diagram.is_some() || picture.is_some();
    Ok(Step {
        title,
        lead: lead.filter(|_| has_diagram).unwrap_or_else(|| Lead::usual(has_diagram, scenes)),
        hides_inset: matter.inset.or(slide.inset) == Some(false),
        page: None,
        setup: StepSetup {
            diagram: diagram.map(|names| names.name.clone()),
            settings,
            restored: Vec::new(),
            parts: check_all(&matter.show, start, |part| one_of("part", part, parts).map(str::to_owned))?,
            code: match &matter.code {
                Some(names) => check_all(names, start, find_function)?,
                None => slide.code.clone(),
            },
            reveal: question.is_some().then_some(reveal),
        },
        controls: match &matter.controls {
            Some(names) => check_all(names, start, control::compile)?,
            None => slide.controls.clone(),
        },
        keep: match &matter.keep {
            Some(names) => Some(check_all(names, start, keep::setting_name)?),
            None => slide.keep.clone(),
        },
        prose,
        formula,
        question,
        demo: demo.targets,
        claims: demo.claims,
        picture,
        files: matter.files.unwrap_or_else(|| slide.files.clone()),
        source,
    })
}

/// Text is escaped by now, so only a Markdown image can have made this tag.
fn split_off_picture(prose: String) -> Result<(String, Option<String>), String> {
    // Markdown reads a name with a space as plain text.
    if prose.contains("![") && prose.contains("](") && !prose.contains("<code>") {
        return Err(say("picture-name", &[]));
    }
    let Some((before, rest)) = prose.split_once("<img ") else { return Ok((prose, None)) };
    let (inside, after) = rest.split_once('>').unwrap_or_default();
    if after.contains("<img ") {
        return Err(say("two-pictures", &[]));
    }
    Ok(((before.to_owned() + after).replace("<p></p>", ""), Some(format!("<img {inside}>"))))
}
