//! Pre-renders each step's picture, markers, diagram and live numbers, for the page to show before the wasm arrives.

use std::collections::BTreeMap;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;
use std::sync::Mutex;

use anyhow::{Result, ensure};
use glam::{UVec2, Vec2, uvec2, vec2};
use lab::dial::DIALS;
use lab::{Lab, figure};
use protocol::lab::Figure;
use serde::Serialize;
use serde_json::{Value, json};
use slide_compiler::native::open_lab;
use tangent_lab::probe::picture::picture;
use tangent_lab::settings::Table;
use ts_rs::TS;

use crate::process::{Run, command, root};
use crate::sources::files_in;
use crate::texts::Edition;

/// The camera's field of view spans the height, so one wide picture serves every view, cropped at its sides.
const WIDE_PICTURE: UVec2 = uvec2(704, 320);
/// Tables, insets and off-centre dividers are laid out across the whole view, and cannot be cropped.
const WHOLE_PICTURE: UVec2 = uvec2(544, 340);

/// All of a step's preview but its picture.
#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct PreviewData {
    /// The picture must be shown whole, and not cropped at its sides.
    is_whole: bool,
    is_table: bool,
    overlay: Figure,
    diagram: Option<Figure>,
    /// What the diagram takes where the page scrolls.
    diagram_height: f32,
    readouts: BTreeMap<&'static str, String>,
    dials: BTreeMap<&'static str, f32>,
}

/// The panels of one kind of screen, in the units of a diagram.
struct Screen {
    suffix: &'static str,
    view: Vec2,
    /// Of a view that shows a whole picture.
    whole_view: Vec2,
    diagram_width: f32,
    /// `None` where the page scrolls, and the diagram takes the height that it needs.
    diagram_height: Option<f32>,
}

const SCREENS: [Screen; 2] = [
    // A laptop at 1280×720. Larger screens have nearly the same layout, magnified.
    Screen {
        suffix: "",
        view: vec2(578.0, 385.0),
        whole_view: vec2(616.0, 385.0),
        diagram_width: 607.0,
        diagram_height: Some(385.0),
    },
    // A phone 390 px wide.
    Screen {
        suffix: "-narrow",
        view: vec2(366.0, 179.0),
        whole_view: vec2(366.0, 229.0),
        diagram_width: 366.0,
        diagram_height: None,
    },
];

/// The code that a picture's pixels depend on.
const PICTURE_SOURCES: [&str; 4] = ["src/math", "src/probe", "src/scene", "src/settings"];

/// Writes them to `target/previews`. It gives up with an error as soon as `is_outdated`.
pub fn render(editions: &[Edition], is_outdated: &(dyn Fn() -> bool + Sync)) -> Result<()> {
    let slides = &editions[0].course.slides;
    fs::create_dir_all(folder())?;
    let mut sources = DefaultHasher::new();
    for path in files_in(&PICTURE_SOURCES) {
        fs::read(path)?.hash(&mut sources);
    }
    eprintln!("Rendering the previews on the CPU");
    let waiting = Mutex::new(slides.iter());
    let next_slide = || waiting.lock().expect("no thread panics while it holds the lock").next();
    let work = || -> Result<Vec<Value>> {
        let mut lab = open_lab(slides);
        let mut steps = Vec::new();
        while let Some(slide) = next_slide() {
            for step in 1..=slide.steps.len() {
                ensure!(!is_outdated(), "the sources have changed");
                steps.push(preview_step(&mut lab, &slide.id, step, sources.finish(), editions)?);
            }
        }
        Ok(steps)
    };
    let steps: Result<Vec<Vec<Value>>> = std::thread::scope(|scope| {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        let threads: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
        threads.into_iter().map(|thread| thread.join().expect("a preview could not be rendered")).collect()
    });
    Ok(fs::write(folder().join("steps.json"), serde_json::to_string(&steps?.concat())?)?)
}

/// Adds the rendered previews to `dist/`, which must be bundled already.
pub fn encode() -> Result<()> {
    command("node", &["www/build/encode-previews.mjs"]).run()
}

fn folder() -> PathBuf {
    root().join("target/previews")
}

fn preview_step(
    lab: &mut Lab,
    slide: &str,
    step: usize,
    sources: u64,
    editions: &[Edition],
) -> Result<Value> {
    lab.open(&[("slide".into(), slide.into()), ("step".into(), step.to_string())]);
    lab.finish_all_jobs();
    let mut settings = lab.staged();
    let is_whole = settings.table != Table::None
        || settings.is_observed()
        || (settings.has_divider() && settings.split != 0.5);
    let size = if is_whole { WHOLE_PICTURE } else { WIDE_PICTURE };

    // Steps that differ only in the probe share a picture, and so do builds while its code is unchanged.
    let layer = lab.layers(size.as_vec2()).remove(0);
    if layer.props.corners.is_empty() {
        settings.probe = Default::default();
    }
    let mut key = DefaultHasher::new();
    (sources, size, format!("{settings:?}"), bytemuck::cast_slice::<_, u8>(&layer.props.corners))
        .hash(&mut key);
    let file = format!("{:016x}.rgb", key.finish());
    if !folder().join(&file).exists() {
        // Renamed when complete, so that an interrupted build leaves no half picture.
        let partial = folder().join(format!("{slide}.partial"));
        fs::write(&partial, picture(&layer, lab.assets(), size).as_flattened())?;
        fs::rename(partial, folder().join(&file))?;
    }

    let mut screens = BTreeMap::new();
    for edition @ Edition { language, .. } in editions {
        let code = if language.is_english() { String::new() } else { format!(".{}", language.code) };
        for screen in &SCREENS {
            let data = edition.speak(|| panels(lab, screen, is_whole));
            screens.insert(format!("{}{code}", screen.suffix), data);
        }
    }
    Ok(json!({ "slide": slide, "step": step, "pixels": file, "size": size.to_array(), "screens": screens }))
}

fn panels(lab: &mut Lab, screen: &Screen, is_whole: bool) -> PreviewData {
    let view = if is_whole { screen.whole_view } else { screen.view };
    lab.surroundings.view_size = view;
    let subject = lab.subject();
    let width = screen.diagram_width;
    let natural_height = lab.step_diagram().map(|diagram| diagram.natural_height(&subject, width));
    PreviewData {
        is_whole,
        is_table: lab.staged().table != Table::None,
        overlay: figure(lab.overlay(view)),
        diagram: natural_height
            .map(|natural| figure(lab.diagram(vec2(width, screen.diagram_height.unwrap_or(natural))))),
        diagram_height: natural_height.unwrap_or(0.0),
        readouts: lab.readouts().into_iter().collect(),
        dials: DIALS.iter().map(|dial| (dial.name, (dial.value)(&subject))).collect(),
    }
}
