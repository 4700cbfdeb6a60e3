//! Describes a control for the page, from the schema.

use serde::Serialize;
use tangent_lab::settings::{self, FIELDS, Kind, Range};
use ts_rs::TS;

use super::names::{unknown, unknown_value};
use super::prose::label;
use super::{page_text, say, vocabulary};

/// Labels are HTML.
#[derive(Clone, Serialize, TS)]
pub struct Control {
    pub name: String,
    label: String,
    #[serde(flatten)]
    input: Input,
}

#[derive(Clone, Serialize, TS)]
#[serde(tag = "kind", rename_all = "lowercase")]
enum Input {
    Slider { min: f32, max: f32, step: f32, unit: String, dial: bool },
    Choice { options: Vec<(String, String)> },
    Text,
    Heading,
    Button,
}

/// `www/src/widgets/controls.ts` says what each does.
const BUTTONS: [&str; 2] = ["next-puzzle", "measure"];
/// A slider cannot land on more values than this, so they are typed instead.
const MOST_SLIDER_STOPS: f32 = 5000.0;

/// `spec` is the name of a setting, a dial or a button. After a colon it may list the options to offer, or
/// a slider's two ends. After `# `, it is a heading over the controls that follow.
pub fn compile(spec: &str) -> Result<Control, String> {
    if let Some(heading) = spec.strip_prefix("# ") {
        return Ok(Control { name: String::new(), label: label(heading)?, input: Input::Heading });
    }
    let (name, offered) = spec.split_once(':').unwrap_or((spec, ""));
    let name = settings::field(name).map_or(name, |field| field.name);
    if BUTTONS.contains(&name) {
        let label = catalogue_label(&format!("button.{name}"))?;
        return Ok(Control { name: name.to_owned(), label, input: Input::Button });
    }
    let dials = &vocabulary::get().dials;
    let dial = dials.iter().find(|dial| dial.0 == name);
    let input = match (dial, settings::field(name).map(|field| (field.kind)())) {
        (Some(&(_, [min, max, step])), _) => slider(name, offered, Range { min, max, step }, true)?,
        (_, Some(Kind::Number(range))) if (range.max - range.min) / range.step <= MOST_SLIDER_STOPS => {
            slider(name, offered, range, false)?
        }
        (_, Some(Kind::Choice(all))) => choice(name, offered, &all)?,
        (_, Some(_)) => Input::Text,
        (None, None) => {
            let others = dials.iter().map(|dial| &*dial.0).filter(|dial| settings::field(dial).is_none());
            let all = FIELDS.iter().map(|field| field.name).chain(others).chain(BUTTONS);
            return Err(unknown("control", name, all));
        }
    };
    Ok(Control { name: name.to_owned(), label: catalogue_label(&format!("setting.{name}"))?, input })
}

fn slider(name: &str, ends: &str, range: Range, dial: bool) -> Result<Input, String> {
    let ends: Vec<f32> = ends.split_whitespace().map(|end| end.parse().unwrap_or(f32::NAN)).collect();
    let (min, max) = match ends[..] {
        [] => (range.min, range.max),
        [min, max] if range.min <= min && min < max && max <= range.max => (min, max),
        _ => {
            let [min, max] = [range.min, range.max].map(|end| end.to_string());
            return Err(say("slider-ends", &[("name", name), ("min", &min), ("max", &max)]));
        }
    };
    let unit = page_text(&format!("unit.{name}")).unwrap_or_default();
    Ok(Input::Slider { min, max, step: range.step, unit, dial })
}

fn choice(name: &str, offered: &str, all: &[&str]) -> Result<Input, String> {
    let offered = if offered.is_empty() { all.to_vec() } else { offered.split_whitespace().collect() };
    let mut options = Vec::new();
    for value in offered {
        if !all.contains(&value) {
            return Err(unknown_value(name, value, all));
        }
        let owner = match (name, value) {
            (_, "on" | "off") => "switch",
            ("compare", technique) if technique != "none" => "technique",
            ("guess", mistake) if mistake != "none" => "mistake",
            _ => name,
        };
        options.push((value.to_owned(), catalogue_label(&format!("option.{owner}.{value}"))?));
    }
    Ok(Input::Choice { options })
}

fn catalogue_label(key: &str) -> Result<String, String> {
    label(&page_text(key).ok_or(format!("neither page.txt nor strings.txt has {key}"))?)
}
