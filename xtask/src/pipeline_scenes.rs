//! A scene for each distinct pipeline, for the browser tests to draw. Browsers check things that native wgpu does not.

use std::collections::BTreeMap;

use anyhow::{Result, ensure};
use lab::Lab;
use serde_json::{Value, json};
use slide_compiler::native::{assignments, links_to_scenes, open_lab};
use tangent_lab::scene::Scene;
use tangent_lab::settings::{FIELDS, Kind, Switch};
use tangent_lab::shader::pipeline_key::{Needs, PipelineKey, Target};

use crate::course::Course;
use crate::sources::write_file;

/// An option that does not apply to the first of these scenes is tried on the next.
const SCENES_FOR_OPTIONS: [&str; 4] =
    ["", "technique=occlusion&shadows=on", "technique=displacement", "mesh=cube"];

/// The link and the settings of each go to `target/pipeline-scenes.json`.
pub fn write(course: &Course) -> Result<()> {
    write_file("target/pipeline-scenes.json", serde_json::to_string_pretty(&distinct_scenes(course)?)?)
}

/// The scenes of the course, of `tests/combinations.txt` and of each option by itself.
fn distinct_scenes(course: &Course) -> Result<Vec<Value>> {
    let mut lab = open_lab(&course.slides);
    let mut links: Vec<String> = course.slides.iter().flat_map(links_to_scenes).collect();
    let combinations = include_str!("../../tests/combinations.txt").lines().filter(|line| line.contains('='));
    links.extend(combinations.map(|options| format!("slide=sandbox&{options}")));
    for field in FIELDS {
        let Kind::Choice(values) = (field.kind)() else { continue };
        for value in values {
            links.extend(scene_changed_by(&mut lab, &format!("{}={value}", field.name)));
        }
    }

    let mut seen = Vec::new();
    let mut distinct = Vec::new();
    for link in links {
        ensure!(open(&mut lab, &link), "{link} has a bad setting");
        let mut needed = pipelines(&mut lab);
        needed.retain(|pipeline| !seen.contains(pipeline));
        if !needed.is_empty() {
            seen.append(&mut needed);
            distinct.push(json!({ "link": link, "settings": BTreeMap::from_iter(lab.get()) }));
        }
    }
    Ok(distinct)
}

fn scene_changed_by(lab: &mut Lab, option: &str) -> Option<String> {
    let mut pipelines_of = |link: &str| open(lab, link).then(|| pipelines(lab));
    SCENES_FOR_OPTIONS.iter().map(|scene| format!("slide=sandbox&{scene}")).find_map(|without| {
        let with = format!("{}&{option}", without.trim_end_matches('&'));
        (pipelines_of(&with)? != pipelines_of(&without)?).then_some(with)
    })
}

/// Returns whether the lab takes every setting.
fn open(lab: &mut Lab, link: &str) -> bool {
    lab.open(&assignments(link)).is_empty()
}

/// The pipelines that draw to the screen. The passes that bake or write vertices follow from them.
fn pipelines(lab: &mut Lab) -> Vec<PipelineKey> {
    lab.finish_all_jobs();
    let settings = lab.staged();
    let target = Target::Screen { needs: Needs::of(&settings), wires: settings.wireframe == Switch::On };
    let key = |settings| PipelineKey::new(&Scene::new(settings, lab.assets()), target);
    settings.comparison().scenes.into_iter().map(key).collect()
}
