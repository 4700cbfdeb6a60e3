//! Each lesson, walked in order by a student who changes all that they can before each move.

use glam::{Vec2, vec2};
use lab::{Lab, dial};
use serde_json::Value;
use slide_compiler::native::open_lab;
use tangent_lab::choice::Choice;
use tangent_lab::settings::{FIELDS, PAGE_SETTINGS};

use super::content_tests::{PANEL, course, is_lesson, open, readout};
use super::test_support::{english, list, word};

fn set(lab: &mut Lab, name: &str, value: &str) {
    assert_eq!(lab.set(&[(name.into(), value.into())]), [""; 0]);
}

fn disturb(lab: &mut Lab, step: &Value) {
    for handle in lab.diagram(PANEL).handles {
        lab.drag_in_diagram(PANEL, handle.id, handle.position + vec2(70.0, -45.0));
    }
    for handle in lab.overlay(PANEL).handles {
        lab.drag_in_view(PANEL, handle.id, handle.position + vec2(-40.0, 25.0));
    }
    lab.click_view(PANEL, 0.45 * PANEL);
    lab.orbit(50.0, -20.0);
    lab.zoom(1.3);
    for control in list(&step["controls"]) {
        let name = word(&control["name"]);
        let now = lab.get().into_iter().find(|setting| setting.0 == name).unwrap_or_default().1;
        let other = list(&control["options"]).iter().map(|option| word(&option[0])).rfind(|it| *it != now);
        match (dial::find(&name), control["min"].as_f64(), other) {
            (Some(dial), Some(least), _) => lab.turn(dial, least as f32),
            (_, Some(least), _) => set(lab, &name, &(least as f32).to_string()),
            (_, _, Some(other)) => set(lab, &name, &other),
            _ => {}
        }
    }
}

#[test]
fn a_step_starts_from_its_own_scene_but_for_what_it_keeps() {
    let lessons = english().slides;
    let json = course();
    let mut lab = open_lab(&json["slides"]);
    let mut linked = open_lab(&json["slides"]);
    let mut inherited = Vec::new();
    for (lesson, slide) in lessons.iter().zip(list(&json["slides"])).filter(|(_, slide)| is_lesson(slide)) {
        let count = lesson.steps.len();
        let path: Vec<usize> = (0..count).chain((0..count - 1).rev()).collect();
        open(&mut lab, &lesson.id);
        for &[from, to] in path.array_windows() {
            disturb(&mut lab, &slide["steps"][from]);
            set(&mut lab, "step", &(to + 1).to_string());
            open(&mut linked, &format!("{}&step={}", lesson.id, to + 1));
            let keep = lesson.steps[to].keep.clone().unwrap_or_default();
            let may_differ = |name: &str| PAGE_SETTINGS.contains(&name) || keep.iter().any(|it| it == name);
            let changed = FIELDS.iter().filter(|field| !field.is_same(lab.settings(), linked.settings()));
            let names = changed.map(|field| field.name).filter(|name| !may_differ(name));
            inherited.extend(names.map(|name| format!("{} step {}: {name}", lesson.id, to + 1)));
        }
    }
    assert_eq!(inherited, [""; 0]);
}

#[test]
fn a_drawing_and_a_pages_own_setting_last_through_a_lesson() {
    let mut lab = open_lab(&course()["slides"]);
    open(&mut lab, "bump&arrows=on");
    let before = lab.settings().profile;
    disturb(&mut lab, &Value::Null);
    let drawn = lab.settings().profile;
    set(&mut lab, "step", "3");
    assert!(drawn != before && lab.settings().profile == drawn && lab.settings().arrows.name() == "on");
}

#[test]
fn doing_what_the_tbn_lesson_says_leaves_the_next_step_true() {
    let mut lab = open_lab(&course()["slides"]);
    open(&mut lab, "tbn-layout&step=2");
    let projection = tangent_lab::scene::pane::panes(lab.settings(), PANEL)[0].projection(lab.assets());
    let on_normal = projection.pixel(glam::vec3(1.8, 0.0, 0.0)).unwrap() + Vec2::splat(4.0);
    lab.drag_in_view(PANEL, "light", on_normal);
    assert_eq!(readout(&lab, "L_true"), "(0.00, 0.00, 1.00)");

    open(&mut lab, "tbn-layout&step=5&probe=0,0,1");
    assert_eq!(readout(&lab, "L_true"), readout(&lab, "L_wrong"));
    set(&mut lab, "step", "6");
    assert_ne!(readout(&lab, "L_true"), readout(&lab, "L_wrong"));
}

#[test]
fn the_mirror_lesson_calls_only_what_is_seen_lit() {
    let mut lab = open_lab(&course()["slides"]);
    open(&mut lab, "mirror&step=5");
    assert!(lab.diagram(PANEL).into_svg().contains(">lit<"));
    set(&mut lab, "winding", "swap");
    assert!(!lab.diagram(PANEL).into_svg().contains(">lit<"));

    // The label of each cell of the table against that cell's pixels.
    for (scale, camera) in
        [(-2.0, ""), (0.0, ""), (1.0, ""), (0.0, "&camera=40,20,5"), (-1.0, "&camera=170,-20,5")]
    {
        open(&mut lab, &format!("mirror&step=7&model={scale},0,0,0,1,0,0,0,1{camera}"));
        for cell in tangent_lab::scene::pane::panes(lab.settings(), PANEL) {
            let spots = (0..900).map(|i| (vec2(0.754_877_7, 0.569_840_3) * i as f32).fract());
            let pixels = spots.map(|spot| cell.viewport.min + spot * cell.viewport.size());
            let traces = pixels
                .filter_map(|at| tangent_lab::probe::trace_pixel(lab.settings(), lab.assets(), PANEL, at));
            let diffuse: Vec<f32> = traces.map(|trace| trace.diffuse).collect();
            let mean = diffuse.iter().sum::<f32>() / diffuse.len() as f32;
            let verdict = diagram::normals::mirror::cell_notes(&cell.settings, lab.assets()).verdict.0;
            let says_dark = ["dark", "in shade", "no inverse"].contains(&verdict.as_str());
            assert!(if says_dark { mean < 0.2 } else { mean > 0.08 }, "{verdict} at {scale}{camera}: {mean}");
        }
    }
}
