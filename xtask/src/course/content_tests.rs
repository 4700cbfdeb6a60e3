//! The real slides, opened in the real lab.

use std::fs;

use diagram::DIAGRAMS;
use glam::{Vec2, vec2};
use lab::Lab;
use serde_json::Value;
use slide_compiler::native::{assignments, open_lab};
use tangent_lab::choice::Choice;
use tangent_lab::probe::trace_pixel;
use tangent_lab::settings::{Mistake, Settings, Trap};

use super::test_support::{compile_slide, english, list, word};
use super::*;

pub const PANEL: Vec2 = vec2(607.0, 385.0);

pub fn course() -> Value {
    serde_json::to_value(english()).unwrap()
}

pub fn open(lab: &mut Lab, query: &str) {
    assert_eq!(lab.open(&assignments(&format!("slide={query}"))), [""; 0]);
    lab.finish_all_jobs();
}

pub fn readout(lab: &Lab, name: &str) -> String {
    lab.readouts().into_iter().find(|readout| readout.0 == name).expect(name).1
}

pub fn is_lesson(slide: &Value) -> bool {
    [SANDBOX, SELF_TEST, DEBUGGER, START].iter().all(|id| slide["id"] != *id)
        && !word(&slide["id"]).starts_with("exercise-")
}

/// The query that opens each step of each lesson, and that step.
fn steps(course: &Value) -> Vec<(String, &Value)> {
    let lessons = list(&course["slides"]).iter().filter(|slide| is_lesson(slide));
    lessons
        .flat_map(|slide| {
            (1..)
                .zip(list(&slide["steps"]))
                .map(move |(number, step)| (format!("{}&step={number}", word(&slide["id"])), step))
        })
        .collect()
}

/// The expected values were worked out independently of the lab.
#[test]
fn the_slides_open_on_their_worked_examples() {
    let mut lab = open_lab(&course()["slides"]);
    for (place, name, expected) in [
        ("blinn-phong&step=2", "diffuse", "0.707"),
        ("blinn-phong&step=2", "specular", "0.079"),
        ("interpolation", "length", "0.707"),
        ("interpolation&step=2", "miss", "0°"),
        ("interpolation&step=4", "miss", "180°"),
        ("height-to-normal&step=3", "n", "(−0.447, 0.000, 0.894)"),
        ("normal-encoding", "bytes", "(70, 128, 242)"),
        ("normal-encoding&step=5", "error", "39°"),
        ("spaces", "p", "(0.00, 0.00, 0.00, 1.00)"),
        ("spaces", "N", "(0.00, 0.00, 1.00, 0.00)"),
        ("tangent-from-uv", "T", "(2.00, 0.00, 0.00)"),
        ("tangent-from-uv", "B", "(1.00, 1.00, 0.00)"),
        ("tangent-from-uv", "row-2", "(1.00, 1.00, 0.00)"),
        ("tangent-from-uv&step=2", "T", "(2.33, −0.33, 0.00)"),
        ("tangent-from-uv&step=2", "row-1", "(2.33, −0.33, 0.00)"),
        ("tangent-from-uv&step=3", "T", "–"),
        ("tbn-shapes&step=3", "sum", "1.41"),
        ("tbn-layout", "L_true", "(−0.60, 0.00, 0.80)"),
        ("tbn-layout", "L_wrong", "(0.60, 0.00, −0.80)"),
        ("tbn-inverse&step=2", "transposed", "(0.000, 0.500, 0.707)"),
        ("tbn-inverse&step=2", "inverted", "(−0.707, 1.000, 0.707)"),
        ("tbn-inverse&step=3", "w", "−1"),
        ("lighting-space&step=3&mesh=plane", "gap", "0.000"),
        ("polar-transform&step=2", "result", "(0.105, 0.286, 0.952)"),
        ("polar-transform&step=4&uv-rotation=0", "apart", "0°"),
        ("polar-cost", "multiplications", "8"),
        ("polar-cost&frame=vertex", "multiplications", "15"),
        ("polar-cost", "raw-multiplications", "20"),
        ("polar-cost&frame=vertex", "raw-multiplications", "15"),
        ("polar-cost&step=2&probe=0,0.866,0.5", "worst", "0.17%"),
        ("polar-cost&step=2", "worst", "1.54%"),
        ("polar-cost&step=2&probe=0,0.9962,0.0872", "worst", "6.05%"),
        ("polar-cost&step=3", "result", "(0.105, 0.286, 0.952)"),
        ("offset-limiting&step=3", "plain", "(0.740, 0.500)"),
        ("offset-limiting&step=3", "limited", "(0.728, 0.500)"),
        ("offset-limiting&step=3", "true", "(0.750, 0.500)"),
        ("self-shadow", "share", "0.00"),
        ("normal-skew&step=3", "naive", "(0.894, 0.447, 0.000)"),
        ("normal-skew&step=3", "angle", "53.13°"),
        ("normal-skew&step=3", "right", "(0.447, 0.894, 0.000)"),
        ("inverse-transpose&step=3&normal-factor=-2", "multiple", "−2.00"),
        ("inverse-transpose&step=5", "multiple", "2.25"),
        ("cofactor&step=4", "carried", "(0.71, 0.00, 0.00)"),
        ("compression&step=4", "step", "4.59°"),
        ("triplanar&step=2", "weights", "(0.50, 0.00, 0.50)"),
        ("conventions&step=4", "back", "(−0.55, 0.00, −0.84)"),
        ("engines-questions&step=3&answer=1", "z", "0.88"),
        ("engines-questions&step=4&answer=1", "factor", "1.00"),
        ("blinn-phong&step=2&trap=light-reversed", "diffuse", "0.000"),
        ("shading-questions&answer=1", "diffuse", "0.707"),
        ("shading-questions&step=3&answer=1", "length", "0.707"),
        ("tangent-questions&answer=1", "T", "(2.00, 0.00, 0.00)"),
        ("parallax-questions&answer=1", "offset", "(0.000, 0.000)"),
        ("normals-questions&step=2&answer=1", "length", "0.50"),
    ] {
        open(&mut lab, place);
        assert_eq!(readout(&lab, name), expected, "{name} at {place}");
    }
}

#[test]
fn the_scenes_show_what_their_words_say() {
    let mut lab = open_lab(&course()["slides"]);
    for (place, name, range) in [
        ("gouraud-phong", "gouraud", 0.0..1.0),
        ("gouraud-phong", "phong", 1.7..2.0),
        ("parallax-march", "samples", 5.0..9.0),
        ("parallax-march&step=3", "error", 0.0..3.0),
        ("parallax-march&step=5", "error", 50.0..1e3),
        ("parallax-march&step=5&layers=64", "error", 0.0..1.0),
        ("parallax-questions&step=3&answer=1", "error", 50.0..1e3),
        ("self-shadow&step=2", "share", 0.2..0.8),
        ("cone-step&step=3", "error", 0.0..1.0),
        ("cone-step&step=3", "plain-error", 30.0..1e3),
        ("silhouettes", "distance", 0.1..0.5),
        ("baking", "misses", 0.0..1.0),
        ("baking&step=2", "misses", 3.0..9.0),
        ("baking&step=3", "wrong", 1.0..9.0),
        ("specular-aliasing&step=2", "factor", 0.1..0.5),
        ("review-questions", "error", 20.0..1e3),
        ("review-questions&answer=1", "error", 0.0..5.0),
    ] {
        open(&mut lab, place);
        let value: f32 = readout(&lab, name).parse().unwrap();
        assert!(range.contains(&value), "{name} at {place} is {value}");
    }
    for (step, agrees) in [(2, true), (3, false)] {
        open(&mut lab, &format!("vertex-bilinear&step={step}"));
        assert_eq!(readout(&lab, "h") == readout(&lab, "hardware"), agrees);
    }
}

#[test]
fn every_lesson_has_notes_and_live_numbers() {
    let course = course();
    for slide in list(&course["slides"]).iter().filter(|slide| is_lesson(slide)) {
        let is_live =
            |step: &Value| step["question"].is_object() || word(&step["formula"]).contains("data-live");
        assert!(
            !word(&slide["notes"]).is_empty() && list(&slide["steps"]).iter().any(is_live),
            "{}",
            slide["id"]
        );
    }
}

#[test]
fn every_chapter_ends_with_questions_whose_answers_change_the_scene() {
    let (course, mut lab) = (course(), open_lab(&course()["slides"]));
    for chapter in list(&course["chapters"]) {
        let last = word(list(&chapter["slides"]).last().unwrap());
        let questions: Vec<_> = steps(&course)
            .into_iter()
            .filter(|(place, step)| place.starts_with(&last) && step["question"].is_object())
            .collect();
        assert!(questions.len() >= 5, "{last}");
        for (place, _) in questions {
            open(&mut lab, &place);
            let mut before = *lab.settings();
            before.answer = 1;
            open(&mut lab, &format!("{place}&answer=1"));
            assert_ne!(*lab.settings(), before, "{place}");
        }
    }
}

#[test]
fn a_typed_number_that_matches_no_choice_has_an_answer_of_its_own() {
    let (course, mut lab) = (course(), open_lab(&course()["slides"]));
    let steps = steps(&course);
    let (place, step) = steps.iter().find(|(_, step)| step["question"]["typed"].is_object()).unwrap();
    open(&mut lab, &format!("{place}&answer={}", step["question"]["typed"]["other"]));
    assert_eq!(lab.settings().answer, 5);
}

#[test]
fn every_diagram_trap_and_mistake_is_in_some_lesson() {
    let course = course();
    let steps = steps(&course);
    for (name, _) in DIAGRAMS {
        assert!(steps.iter().any(|(_, step)| step["diagram"] == *name), "{name}");
    }
    let offers = |name: &str, value: &str| {
        let mut controls = steps.iter().flat_map(|(_, step)| list(&step["controls"]));
        controls.any(|control| {
            control["name"] == name && list(&control["options"]).iter().any(|option| option[0] == value)
        })
    };
    for trap in Trap::NAMES {
        assert!(offers("trap", trap), "{trap}");
    }
    // That one is made with the two switches of its own slide.
    for mistake in Mistake::ALL.iter().filter(|mistake| **mistake != Mistake::TbnTransposed) {
        assert!(offers("mistake", mistake.name()), "{mistake:?}");
    }
}

#[test]
fn every_step_is_described_and_its_handles_move_by_arrow_key() {
    let (course, mut lab) = (course(), open_lab(&course()["slides"]));
    for (place, _) in steps(&course) {
        open(&mut lab, &place);
        let before = lab.diagram(PANEL).into_svg();
        for spoken in [lab.diagram(PANEL).spoken(), lab.overlay(PANEL).spoken()] {
            assert!(spoken.len() > 10, "{place} is described as “{spoken}”");
        }
        for handle in lab.diagram(PANEL).handles {
            let moves = [Vec2::X, Vec2::NEG_X, Vec2::Y, Vec2::NEG_Y].into_iter().any(|key| {
                open(&mut lab, &place);
                lab.drag_in_diagram(PANEL, handle.id, handle.position + key * handle.stride);
                lab.diagram(PANEL).into_svg() != before
            });
            assert!(moves, "{} at {place}", handle.id);
        }
    }
}

#[test]
fn every_puzzle_shows_its_mistake_in_the_picture_and_in_the_table() {
    let mut lab = open_lab(&course()["slides"]);
    for seed in 1..=220 {
        open(&mut lab, &format!("find-the-bug&seed={seed}&antialias=off"));
        let faulty = lab.staged();
        let mut correct = lab.staged();
        correct.mistake = Mistake::None;
        let pixels =
            (0..400).map(|i| vec2(0.5, 1.0) * PANEL * (vec2(0.754_877_7, 0.569_840_3) * i as f32).fract());
        let color = |settings: &Settings, pixel| {
            trace_pixel(settings, lab.assets(), PANEL, pixel).map(|trace| trace.color * 255.0)
        };
        let gaps: Vec<f32> = pixels
            .filter_map(|pixel| Some((color(&faulty, pixel)? - color(&correct, pixel)?).abs().max_element()))
            .collect();
        let share = gaps.iter().filter(|gap| **gap > 12.0).count() as f32 / gaps.len() as f32;
        assert!(
            share > 0.15,
            "seed {seed}: {:?} on {:?} changes {share} of the model",
            faulty.mistake,
            faulty.mesh
        );
        assert!(lab.diagram(PANEL).into_svg().contains('≠'), "seed {seed}: {:?}", faulty.mistake);
    }
}

#[test]
fn the_example_in_the_guide_builds_and_opens() {
    let guide = include_str!("../../../docs/writing-slides.md");
    let blocks = |fence: &str, end: &str| {
        guide.split(fence).skip(1).map(|rest| rest.split(end).next().unwrap()).collect::<Vec<_>>().join("\n")
    };
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path();
    fs::write(folder.join("grazing.md"), blocks("````markdown\n", "````")).unwrap();
    fs::write(folder.join("contents.toml"), format!("[[chapter]]{}", blocks("[[chapter]]", "```"))).unwrap();
    for name in [SANDBOX, SELF_TEST, DEBUGGER, START].map(|id| format!("{id}.md")) {
        fs::copy(crate::process::root().join("slides/en").join(&name), folder.join(name)).unwrap();
    }
    let course = serde_json::to_value(compile(folder).unwrap()).unwrap();

    let mut lab = open_lab(&course["slides"]);
    open(&mut lab, "grazing");
    assert_eq!(readout(&lab, "s"), "0.070");
    open(&mut lab, "grazing&step=2&answer=2");
    assert_eq!(
        (readout(&lab, "s"), &course["slides"][0]["steps"][1]["question"]["right"]),
        ("0.140".to_owned(), &2.into())
    );
}

#[test]
fn links_of_release_1_open_with_every_setting_as_written() {
    let mut lab = open_lab(&course()["slides"]);
    for link in include_str!("../../../tests/released/1/links.txt").lines() {
        open(&mut lab, link.strip_prefix("slide=").unwrap());
        for (name, value) in assignments(link) {
            assert!(lab.get().contains(&(name.clone(), value)), "{name} in {link}");
        }
    }
}

#[test]
fn steps_and_answers_of_release_1_show_the_same_scenes() {
    let course = course();
    let query = |lists: &[&Value]| {
        let pairs = lists.iter().flat_map(|pairs| list(pairs)).map(|pair| (word(&pair[0]), word(&pair[1])));
        // A released step may gain a scene in 3D.
        let last_values: BTreeMap<_, _> =
            pairs.filter(|(name, _)| name != "cutaway" && name != "exhibit").collect();
        last_values.iter().map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join("&")
    };
    for released in include_str!("../../../tests/released/1/scenes.txt").lines().skip(1) {
        let place = released.split(" |").next().unwrap();
        let (id, number) = place.split_once("&step=").unwrap();
        let slide = list(&course["slides"]).iter().find(|slide| slide["id"] == id).expect(id);
        let step = &slide["steps"][number.parse::<usize>().unwrap() - 1];
        let parts = list(&step["parts"]).iter().map(word).collect::<Vec<_>>().join(",");
        let settings = query(&[&slide["settings"], &step["settings"]]);
        let mut columns = vec![place.to_owned(), word(&step["diagram"]), parts, settings];
        if let question @ Value::Object(_) = &step["question"] {
            columns.extend([question["right"].to_string(), query(&[&step["reveal"]])]);
        }
        assert_eq!(columns.join(" | ").trim_end(), released);
    }
}

#[test]
fn slide_files_of_release_1_still_build() {
    let slide = compile_slide("polar-cost", include_str!("../../../tests/released/1/polar-cost.md")).unwrap();
    assert_eq!(slide.topic, slide.title);
    for name in include_str!("../../../tests/released/1/functions.txt").split_whitespace() {
        compile_slide("old", &format!("+++\ntitle = 'Old'\ncode = ['{name}']\n+++\n\n## One\n\nText.\n"))
            .unwrap();
    }
}
