//! The exercises' text. Each becomes a slide, and an entry in the JSON that the exercise panel reads.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use serde::{Deserialize, Serialize};
use tangent_lab::choice::Choice;
use tangent_lab::shader::library::{Language, function, solution};
use tangent_lab::strings::{filled, text};
use ts_rs::TS;

use super::names::parse_toml;
use super::prose;
use super::slide::{self, Slide};
use super::source::Source;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    exercise: Vec<Entry>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Entry {
    id: String,
    topic: String,
    slide: String,
    function: String,
    task: String,
    /// What the starter returns, in WGSL.
    starter: String,
    controls: Vec<String>,
    settings: toml::Table,
    hints: Vec<String>,
    mistakes: BTreeMap<String, KnownMistake>,
}

#[derive(Deserialize, Serialize, TS)]
#[serde(deny_unknown_fields)]
struct KnownMistake {
    says: String,
    /// The slide that explains it, if that is not the exercise's own.
    slide: Option<String>,
}

/// What the first download knows of an exercise.
#[derive(Serialize, TS)]
#[ts(rename = "ExerciseSummary")]
pub struct Summary {
    pub id: String,
    pub title: String,
    /// The lesson that it belongs to.
    pub slide: String,
}

/// What the exercise panel loads.
#[derive(Serialize, TS)]
#[ts(rename = "ExerciseDetails")]
pub struct Details {
    id: String,
    function: String,
    /// HTML.
    hints: Vec<String>,
    mistakes: BTreeMap<String, KnownMistake>,
    #[ts(type = "{ wgsl: string, glsl: string }")]
    starter: BTreeMap<&'static str, String>,
    #[ts(type = "{ wgsl: string, glsl: string }")]
    solution: BTreeMap<&'static str, String>,
}

pub fn compile(folder: &Path, lessons: &[Slide]) -> Result<Vec<(Summary, Details, Slide)>> {
    let Some(source) = Source::read_optional(folder, "exercises/exercises.toml")? else {
        return Ok(Vec::new());
    };
    let file: File = source.compile(|text| parse_toml(text, 0))?;
    let ids: Vec<&str> = lessons.iter().map(|lesson| lesson.id.as_str()).collect();
    // A course that leaves a lesson out leaves its exercise out too.
    let offered = file.exercise.into_iter().filter(|entry| ids.contains(&entry.slide.as_str()));
    let compiled = |entry: Entry| {
        let context = format!("in the exercise {}", entry.id);
        compile_one(entry, &ids).context(context)
    };
    offered.map(compiled).collect()
}

fn compile_one(mut entry: Entry, lessons: &[&str]) -> Result<(Summary, Details, Slide)> {
    for mistake in entry.mistakes.values_mut() {
        mistake.slide.take_if(|slide| !lessons.contains(&slide.as_str()));
    }
    entry.settings.insert("table".into(), "exercise".into());
    let topic = filled("exercise.topic", &[("topic", &entry.topic)]);
    let matter = toml::Table::from_iter([
        ("title".into(), topic.as_str().into()),
        ("controls".into(), entry.controls.into()),
        ("settings".into(), entry.settings.into()),
    ]);
    let markdown = format!("+++\n{matter}+++\n\n## {}\n\n{}\n", entry.topic, entry.task);
    let slide = slide::compile(&format!("exercise-{}", entry.id), &markdown)
        .map_err(|mistake| anyhow!(mistake.message))?;

    let mut starters = BTreeMap::new();
    let mut solutions = BTreeMap::new();
    for language in [Language::Wgsl, Language::Glsl] {
        let code = function(&entry.function, language).context("the library has no such function")?.code;
        let value =
            if language == Language::Glsl { entry.starter.replace("f(", "(") } else { entry.starter.clone() };
        let head = code.split('{').next().unwrap_or_default();
        let comment = text("exercise.starter");
        starters.insert(language.name(), format!("{head}{{\n    // {comment}\n    return {value};\n}}\n"));
        solutions.insert(language.name(), solution(&entry.function, language));
    }
    let hints = entry.hints.iter().map(|hint| prose::paragraphs(hint).map_err(|message| anyhow!(message)));
    let details = Details {
        id: entry.id.clone(),
        function: entry.function,
        hints: hints.collect::<Result<_>>()?,
        mistakes: entry.mistakes,
        starter: starters,
        solution: solutions,
    };
    Ok((Summary { id: entry.id, title: entry.topic, slide: entry.slide }, details, slide))
}
