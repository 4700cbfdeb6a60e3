//! What needs the diagrams' code, which the compiler has only outside the browser.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use diagram::kit::Ink;
use diagram::{DIAGRAMS, Diagram, Subject};
use lab::Lab;
use lab::dial::DIALS;
use serde::Serialize;
use tangent_lab::choice::Choice;
use tangent_lab::scene::Assets;
use tangent_lab::settings::{Assignment, MaterialId, Settings, read_setting};

use crate::SourceError;
use crate::slide::Slide;
use crate::vocabulary::{DiagramNames, Vocabulary};

pub(crate) fn vocabulary() -> Vocabulary {
    let owned = |names: &[&str]| names.iter().map(|name| name.to_string()).collect();
    // Only the names are wanted, so the material is the one that is quickest to paint and to process.
    let plain = Settings { material: MaterialId::Glaze, ..Settings::default() };
    let names = |(name, diagram): &(&str, &dyn Diagram)| DiagramNames {
        name: name.to_string(),
        parts: owned(diagram.parts()),
        readouts: diagram
            .readouts(&Subject::new(plain, &Assets::default(), &[]))
            .iter()
            .map(|readout| readout.0.into())
            .collect(),
    };
    Vocabulary {
        inks: owned(Ink::NAMES),
        dials: DIALS.iter().map(|it| (it.name.into(), [it.range.min, it.range.max, it.range.step])).collect(),
        diagrams: DIAGRAMS.iter().map(names).collect(),
    }
}

/// Opens compiled slides from the same JSON that the page gives to the wasm.
pub fn open_lab(slides: impl Serialize) -> Lab {
    let json = serde_json::to_value(slides).expect("a slide is plain data");
    Lab::new(serde_json::from_value(json).expect("a compiled slide has all of its setup"))
}

/// The names and values in the query of a link, which must have no escapes.
pub fn assignments(query: &str) -> Vec<Assignment> {
    query.split('&').filter_map(|pair| pair.split_once('=')).map(|(a, b)| (a.into(), b.into())).collect()
}

/// The defaults, changed by the query of a link. The error is the notice about the first bad setting.
pub fn settings_of(query: &str) -> Result<Settings, String> {
    let mut settings = Settings::default();
    assignments(query).iter().try_for_each(|(name, value)| read_setting(&mut settings, name, value))?;
    Ok(settings)
}

/// The query of a link to each step, and to each question once it is answered.
pub fn links_to_scenes(slide: &Slide) -> Vec<String> {
    let mut links = Vec::new();
    for (number, step) in (1..).zip(&slide.steps) {
        let link = format!("slide={}&step={number}", slide.id);
        let answered = step.question.is_some().then(|| format!("{link}&answer=1"));
        links.extend([link].into_iter().chain(answered));
    }
    links
}

/// Plays each demonstration of `slide`, and returns an error for each claim that is false.
pub fn false_claims(slide: &Slide) -> Vec<SourceError> {
    let mut lab = open_lab([slide]);
    let mut errors = Vec::new();
    for (number, step) in (1..).zip(&slide.steps) {
        lab.open(&assignments(&format!("step={number}&motion=off")));
        let mut readouts_after = |targets: usize| {
            lab.play(&step.demo[..targets]);
            lab.finish_all_jobs();
            BTreeMap::from_iter(lab.readouts())
        };
        for claim in &step.claims {
            let [before, after] = [claim.target, claim.target + 1].map(&mut readouts_after);
            let name = claim.readout.as_str();
            let number = |text: &str| text.replace('−', "-").trim_end_matches(['°', '%']).parse::<f32>().ok();
            let compared = |bound: &str| number(&after[name])?.partial_cmp(&number(bound)?);
            let holds = match claim.expected.split_once(' ') {
                Some(("<", bound)) => compared(bound) == Some(Ordering::Less),
                Some((">", bound)) => compared(bound) == Some(Ordering::Greater),
                Some(("=", other)) => after.get(other) == Some(&after[name]),
                _ if claim.expected == "same" => after[name] == before[name],
                _ => after[name] == claim.expected.replace('-', "−"),
            };
            if !holds {
                let message =
                    format!("{name} is {} (it was {}), not “{}”", after[name], before[name], claim.expected);
                errors.push(SourceError::at(claim.offset)(message));
            }
        }
    }
    errors
}
