//! Glides and demonstrations.

use glam::{Mat3, Vec2, vec2};
use lab::Lab;
use serde_json::Value;
use slide_compiler::{lecture, native, slide};
use tangent_lab::settings::{FIELDS, Settings, Stage, Technique};

use crate::support::{assert_near, pairs, settings};

const LESSON: &str = r#"+++
title = "A lesson"
diagram = "parallax-section"
keep = []
[settings]
mesh = "floor"
material = "flat"
+++
## One
```toml
settings = { scale = 0.02, camera = "0,30,3" }
demo = [{ scale = 0.1, seconds = 2 }, { eye-elevation = 10, technique = "phong", seconds = 1 }]
```
Text.
## Two
```toml
settings = { scale = 0.12, camera = "60,30,3", technique = "steep" }
```
Text.
"#;
const SIZE: Vec2 = vec2(600.0, 400.0);

fn lesson() -> (Lab, slide::Slide) {
    let slide = slide::compile("lesson", LESSON).unwrap();
    (native::open_lab([&slide]), slide)
}

fn halfway_to_step_two() -> Lab {
    let mut lab = lesson().0;
    lab.change(&pairs("step=2"));
    lab.advance(10.0);
    lab.advance(10.3);
    lab
}

fn halfway(from: &str, to: &str) -> Settings {
    settings(from).glide(&settings(to), 0.5)
}

#[test]
fn each_kind_of_value_takes_its_own_way() {
    assert_eq!(halfway("scale=0.02&layers=8", "scale=0.1&layers=16"), settings("scale=0.06&layers=12"));
    assert_eq!(halfway("camera=170,0,2", "camera=-150,40,8"), settings("camera=-170,20,4"));
    assert_near(halfway("light=2,0,0", "light=0,2,0").light.to_array(), [1.414, 1.414, 0.0], 1e-3);
    let turned = halfway("", "model=0,-1,0,1,0,0,0,0,1").model;
    assert!(turned.abs_diff_eq(Mat3::from_rotation_z(45f32.to_radians()), 1e-3));
    assert_eq!(halfway("", "model=-1,0,0,0,1,0,0,0,1"), settings("model=0,0,0,0,1,0,0,0,1"));
    assert_eq!(halfway("stage=surface", "stage=clip").stage, Stage::World);
    assert_eq!(
        halfway("seed=1&technique=bump", "seed=9&technique=steep"),
        settings("seed=9&technique=steep")
    );
}

#[test]
fn every_frame_is_a_state_that_a_link_can_hold() {
    let from = settings("camera=-355,-90,0.5&light=100,0,0&model=0,0,0,0,0,0,0,0,0&shininess=1&cutaway=1");
    let to = settings("camera=355,90,100&light=-100,0,0&model=100,-100,0,100,100,0,0,0,100&shininess=128");
    for tenth in 0..=10 {
        let between = from.glide(&to, tenth as f32 / 10.0);
        let mut linked = Settings::default();
        for field in FIELDS {
            assert_eq!(field.read(&mut linked, &field.write(&between)), Ok(()), "{}", field.name);
        }
        assert_eq!(linked, between);
    }
}

#[test]
fn next_glides_while_the_settings_give_the_destination() {
    let mut lab = halfway_to_step_two();
    assert_near([lab.shown().scale, lab.shown().camera.azimuth], [0.07, 30.0], 1e-3);
    assert_eq!((lab.settings().scale, crate::support::readout(&lab, "s")), (0.12, "0.070".into()));
    let layers = lab.layers(SIZE);
    let sides =
        layers.iter().map(|layer| (layer.settings.technique, layer.settings.scale, layer.visible.max.x));
    assert_eq!(Vec::from_iter(sides), [(Technique::Steep, 0.07, 300.0), (Technique::default(), 0.07, 600.0)]);

    // However few frames there were.
    lab.advance(10.61);
    assert_eq!((lab.shown(), lab.motion_time()), (*lab.settings(), None));
}

#[test]
fn set_jumps_and_so_does_next_without_motion() {
    let mut lab = halfway_to_step_two();
    lab.set(&[]);
    assert_eq!(lab.shown().scale, 0.12);
    for (motion, prefers_less, glides) in [("off", false, false), ("auto", true, false), ("on", true, true)] {
        let mut lab = lesson().0;
        lab.surroundings.prefers_less_motion = prefers_less;
        lab.change(&pairs(&format!("motion={motion}&step=2")));
        assert_eq!(lab.motion_time().is_some(), glides, "{motion}");
    }
}

#[test]
fn input_takes_over_from_a_glide_and_the_step_is_still_true() {
    let mut lab = halfway_to_step_two();
    lab.orbit(5.0, 0.0);
    assert_eq!((lab.motion_time(), lab.shown().camera.azimuth, lab.shown().scale), (None, 35.0, 0.12));
}

#[test]
fn a_demonstration_starts_from_the_steps_scene_and_stops_where_input_finds_it() {
    let (mut lab, slide) = lesson();
    lab.set(&pairs("bias=0.1"));
    lab.play(&slide.steps[0].demo);
    assert_eq!(
        (lab.shown().bias, lab.settings().bias, lab.settings().technique),
        (0.1, -0.02, Technique::Phong)
    );
    let mut ended = lab.clone();
    ended.set(&[]);
    assert_near([diagram::parallax::eye::eye_elevation(&ended.subject())], [10.0], 0.05);

    // The way back, a rest, and half of the first move.
    lab.advance(0.0);
    lab.advance(0.6 + 0.5 + 1.0);
    lab.change(&pairs("layers=4"));
    let Settings { scale, technique, layers, .. } = *lab.settings();
    assert_eq!((lab.is_playing(), scale, technique, layers), (false, 0.06, Technique::default(), 4));
}

#[test]
fn a_bad_demonstration_is_refused_on_its_line() {
    for (target, words) in [
        ("sclae = 0.1", "sclae"),
        ("scale = 7", "0.2"),
        ("scale = 0.1, seconds = -1", "seconds"),
        ("scale = 0.1, seconds = nan", "seconds"),
        ("eye-elevation = 200", "from 3 to 88"),
        ("theme = 'dark'", "belongs to the user"),
        ("claims = { nothing = '1' }", "not a live number"),
        ("claims = 3", "table of live numbers"),
    ] {
        let error: Value = serde_json::to_value(lecture::compile(
            "a.md",
            &LESSON.replace("scale = 0.1, seconds = 2", target),
        ))
        .unwrap();
        assert!(error["error"]["message"].as_str().unwrap().contains(words), "{error}");
        assert_eq!(error["error"]["line"], 12, "{target}");
    }
}

#[test]
fn a_model_that_the_user_chooses_fills_the_view() {
    for mesh in ["plane", "cube", "sphere", "torus", "letter"] {
        let mut lab = lesson().0;
        lab.surroundings.view_size = SIZE;
        lab.change(&pairs(&format!("mesh={mesh}")));
        let projection = tangent_lab::scene::pane::panes(lab.settings(), SIZE)[0].projection(lab.assets());
        let mesh = lab.subject().scene.mesh;
        let pixels = mesh.vertices().iter().map(|vertex| projection.pixel(vertex.position).unwrap());
        let reach = pixels.map(|pixel| (2.0 * pixel / SIZE - 1.0).abs().max_element()).fold(0.0, f32::max);
        assert_near([reach], [0.86], 0.01);
    }
}
