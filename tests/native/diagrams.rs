//! Diagrams and the 3D view act on one state, and no state breaks a diagram.

use diagram::chain::chain;
use diagram::kit::{Drawing, Ink};
use diagram::normals::mirror;
use diagram::parallax::eye::eye_elevation;
use diagram::{DIAGRAMS, Subject};
use glam::{Vec2, vec2};
use proptest::prelude::*;
use tangent_lab::choice::Choice;
use tangent_lab::settings::{MeshId, Settings};

use crate::support::*;

const FLOOR: &str = "mesh=floor&camera=90,30,2.1&probe=0.05,0,0.22&scale=0.07&bias=-0.035";

fn handle(drawing: Drawing, id: &str) -> Vec2 {
    drawing.handles.iter().find(|handle| handle.id == id).unwrap().position
}

#[test]
fn a_kept_picture_is_never_stale() {
    let changes = [
        ("scale", "0.1"),
        ("material", "ramp"),
        ("shininess", "3"),
        ("baked-light", "1,1,1"),
        ("baked-camera", "40,0,3"),
        ("probe", "0.3,-0.2,1"),
        ("model", "2,0,0,0,1,0,0,0,1"),
        ("uv-rotation", "30"),
        ("mesh", "sphere"),
        ("trap", "reused-map"),
    ];
    let draw = |name: &str, changes: &[(&str, &str)]| {
        let mut settings = Settings::default();
        for (setting, value) in
            [("bake", "both"), ("mesh", "cylinder"), ("material", "drawn")].iter().chain(changes)
        {
            lab::read_setting(&mut settings, setting, value).unwrap();
        }
        let mut page = Drawing::new(vec2(600.0, 385.0));
        diagram::find(name).unwrap().draw(&Subject::new(settings, &assets_for(&settings), &[]), &mut page);
        page.into_svg()
    };
    for name in ["baked", "two-maps", "differences", "uv-triangle", "limiting"] {
        for count in 1..=changes.len() {
            let after_others = draw(name, &changes[..count]);
            // Each thread has caches of its own.
            let afresh =
                std::thread::scope(|scope| scope.spawn(|| draw(name, &changes[..count])).join().unwrap());
            assert!(after_others == afresh, "{name} after {:?}", changes[count - 1]);
        }
    }
}

#[test]
fn the_march_quotes_its_loop_with_the_latest_values() {
    // The ramp is below the first of eight layers at this point, and the march ends within 140 samples.
    for (settings, line, value) in [
        ("technique=steep&march-step=1", "for (var layer", "1"),
        ("technique=steep&march-step=1", "ray_height =", "0.875"),
        ("technique=steep&march-step=1&code-language=glsl", "if (ray_height", "false"),
        ("technique=occlusion&march-step=140", "if gap", "true"),
        ("technique=reference&march-step=1", "if gap", "false"),
        ("technique=occlusion&march-step=1&material=flat", "gap = ray_height", "0.375"),
        ("technique=relief&march-step=5&material=flat&layers=7&code-language=hlsl", "float middle", "0.500"),
    ] {
        let lab = lab_showing("march", &[], &format!("{FLOOR}&material=ramp&layers=8&{settings}"));
        let svg = lab.diagram(vec2(600.0, 385.0)).into_svg();
        let mut texts = svg.split("</tspan>").filter_map(|piece| piece.rsplit('>').next());
        assert!(texts.any(|text| text.trim_start().starts_with(line)), "{settings}: no line {line}");
        assert_eq!(texts.next(), Some(value), "{settings}: {line}");
    }
}

#[test]
fn dragging_the_eye_moves_the_camera_within_the_section() {
    let mut lab = lab_showing("parallax-section", &[], FLOOR);
    let (before, fragment) = (lab.subject().trace, handle(lab.diagram(PANEL), "fragment"));
    lab.drag_in_diagram(PANEL, "eye", fragment + vec2(100.0, -100.0));
    let after = lab.subject().trace;
    assert_near([eye_elevation(&lab.subject()), lab.settings().camera.distance], [45.0, 2.1], 0.02);
    assert_near(after.eye.truncate().normalize(), before.eye.truncate().normalize().into(), 1e-3);
    assert_eq!(after.uv, before.uv);
}

#[test]
fn the_eye_follows_the_pointer_under_a_transposed_frame() {
    let mut lab = lab_showing("parallax-section", &[], "uv-rotation=60&probe=0,0,0&mistake=tbn-transposed");
    let before = lab.subject().trace.eye.truncate().normalize();
    lab.drag_in_diagram(PANEL, "eye", handle(lab.diagram(PANEL), "fragment") + vec2(100.0, -100.0));
    assert_near(lab.subject().trace.eye.truncate().normalize(), before.into(), 1e-3);
}

#[test]
fn orbiting_moves_the_eye() {
    let mut lab = lab_showing("parallax-section", &[], "mesh=floor&camera=90,30,2&probe=0,0,0");
    lab.orbit(0.0, 30.0);
    let ray = handle(lab.diagram(PANEL), "eye") - handle(lab.diagram(PANEL), "fragment");
    assert_near([-ray.to_angle().to_degrees()], [60.0], 0.01);
}

#[test]
fn the_fragment_follows_the_pointer_along_the_surface() {
    let mut lab = lab_showing("parallax-section", &[], FLOOR);
    let (before, target) = (lab.subject().trace, handle(lab.diagram(PANEL), "fragment") + vec2(90.0, 0.0));
    lab.drag_in_diagram(PANEL, "fragment", target);
    assert_near(handle(lab.diagram(PANEL), "fragment"), target.into(), 0.5);
    let moved = lab.subject().trace.uv - before.uv;
    assert!(moved.length() > 0.03);
    assert_near(moved.normalize(), before.eye.truncate().normalize().into(), 0.01);
}

#[test]
fn a_click_probes_the_ray_of_that_pixel() {
    let (mut lab, pixel) = (lab_showing("parallax-section", &[], FLOOR), vec2(410.0, 290.0));
    let expected = trace_pixel(lab.settings(), PANEL, pixel).unwrap();
    lab.click_view(PANEL, pixel);
    assert_near(lab.subject().trace.true_uv, expected.true_uv.into(), 1e-4);
    assert_near(handle(lab.overlay(PANEL), "probe"), pixel.into(), 0.1);
}

#[test]
fn the_dividers_handle_covers_no_text_of_the_view() {
    const GRIP: Vec2 = vec2(15.0, 15.0);
    for size in [vec2(366.0, 229.0), PANEL] {
        for split in [0.1, 0.3, 0.5] {
            let scene = format!("technique=occlusion&compare=normal&output=samples&split={split}");
            let overlay = || lab_showing("parallax-section", &[], &scene).overlay(size);
            let centre = handle(overlay(), "split");
            for (words, area) in overlay().text_areas() {
                let is_covered = area.min.cmplt(centre + GRIP).all() && area.max.cmpgt(centre - GRIP).all();
                assert!(!is_covered, "“{words}” at {size} with the divider at {split}");
            }
        }
    }
}

#[test]
fn the_eyes_elevation_does_not_depend_on_the_uv_scales() {
    let place = |stretch: u32| {
        let scene = format!("mesh=plane&technique=occlusion&camera=48,0,2.6&uv-stretch={stretch}");
        handle(lab_showing("uv-shift", &[], &scene).diagram(PANEL), "eye")
    };
    assert_near(place(4), place(1).into(), 0.1);
}

#[test]
fn the_direction_to_the_eye_is_reported_without_the_uv_stretch() {
    let reported = |stretch: u32| {
        let scene = format!("{FLOOR}&technique=parallax&uv-stretch={stretch}");
        let lab = lab_showing("parallax-section", &[], &scene);
        let link = chain(&lab.subject().trace).into_iter().find(|link| link.ink == Ink::Eye).unwrap();
        let label = lab.diagram(PANEL).text_areas().into_iter().find(|(words, _)| words.contains('°'));
        [link.value, label.unwrap().0, readout(&lab_showing("limiting", &[], &scene), "shader-e")]
    };
    assert_eq!(reported(4), reported(1));
}

#[test]
fn the_eye_follows_the_pointer_under_a_uv_stretch() {
    let mut lab = lab_showing("parallax-section", &[], &format!("{FLOOR}&uv-rotation=30&uv-stretch=3"));
    lab.drag_in_diagram(PANEL, "eye", handle(lab.diagram(PANEL), "fragment") + vec2(100.0, -100.0));
    let ray = handle(lab.diagram(PANEL), "eye") - handle(lab.diagram(PANEL), "fragment");
    assert_near([-ray.to_angle().to_degrees()], [45.0], 0.1);
}

#[test]
fn the_light_follows_the_pointer_in_the_view() {
    let mut lab = lab_showing("tbn-products", &[], "mesh=cube");
    lab.drag_in_view(PANEL, "light", vec2(480.0, 100.0));
    assert_near(handle(lab.overlay(PANEL), "light"), [480.0, 100.0], 0.5);
}

#[test]
fn the_scale_can_be_dragged_exactly_to_zero() {
    let mut lab = lab_showing("mirror", &[], "mesh=letter&model=0,0,0,0,1,0,0,0,1");
    let zero = handle(lab.diagram(PANEL), "scale-x");
    lab.drag_in_diagram(PANEL, "scale-x", zero - vec2(1000.0, 0.0));
    assert_eq!(lab.settings().model.x_axis.x, -2.0);
    lab.drag_in_diagram(PANEL, "scale-x", zero + vec2(1.0, 5.0));
    assert_eq!(lab.settings().model.x_axis.x, 0.0);
}

#[test]
fn the_pen_draws_the_height_map_and_fills_in_a_quick_stroke() {
    let mut lab = lab_showing("bump", &[], "material=drawn&technique=bump&probe=-0.7,0,0");
    let (before, pen) = (lab.settings().profile, handle(lab.diagram(PANEL), "pen"));
    lab.drag_in_diagram(PANEL, "pen", vec2(pen.x + 46.0, 0.0));
    let after = lab.settings().profile;
    assert_eq!((&after[..3], &after[3..6], &after[6..]), (&before[..3], &[1.0; 3][..], &before[6..]));
    lab.set(&pairs("probe=-0.4375,0,0"));
    assert_eq!(readout(&lab, "h"), "1.00");
}

#[test]
fn dragging_a_normal_finds_a_texel_that_has_it() {
    let mut lab = lab_showing("encoding", &[], "material=domes&scale=0.1&probe=0.5,0.5,0");
    let target = handle(lab.diagram(PANEL), "normal") + vec2(50.0, -60.0);
    lab.drag_in_diagram(PANEL, "normal", target);
    assert_near(handle(lab.diagram(PANEL), "normal"), target.into(), 1.0);
}

#[test]
fn the_two_turns_and_the_formula_agree_and_the_other_order_misses() {
    for probe in ["0.72,0.62,0.3", "-0.5,-0.7,-0.5"] {
        let mut lab = lab_showing("polar-turns", &[], &format!("mesh=sphere&probe={probe}&light=1,3,2"));
        assert_eq!(readout(&lab, "turned"), readout(&lab, "result"));
        assert_eq!(readout(&lab, "landing"), "(0.00, 0.00, 1.00)");
        lab.set(&pairs("trap=turn-order"));
        assert_ne!(readout(&lab, "landing"), "(0.00, 0.00, 1.00)");
    }
}

#[test]
fn each_signed_minor_is_that_entry_of_the_cofactor() {
    for entry in 0..9 {
        let lab = lab_showing("minors", &[], &format!("model=2,3,5,7,-1,4,6,8,9&entry={}", entry + 1));
        let expected =
            tangent_lab::math::normal_matrix::cofactor(lab.settings().model).col(entry % 3)[entry / 3];
        assert_eq!(readout(&lab, "entry"), tangent_lab::strings::fixed(expected, 2));
    }
}

#[test]
fn the_journey_through_the_spaces_ends_on_the_probes_pixel() {
    let mut lab = lab_showing(
        "spaces",
        &[],
        "mesh=cube&probe=0.4,0.5,1&model=0.8,0,0.6,0,1,0,-0.6,0,0.8&camera=12,22,6",
    );
    lab.surroundings.view_size = PANEL;
    assert_eq!(
        readout(&lab, "pixel"),
        tangent_lab::strings::tuple(&handle(lab.overlay(PANEL), "probe").to_array(), 0)
    );
}

#[test]
fn the_mirror_tables_verdicts() {
    let verdicts = |scale: &str| {
        let lab = lab_showing(
            "mirror",
            &[],
            &format!("mesh=letter&table=mirror&camera=-24,20,5&light=-2,2,3&model={scale},0,0,0,1,0,0,0,1"),
        );
        let cells = tangent_lab::scene::pane::panes(lab.settings(), PANEL);
        cells
            .iter()
            .map(|cell| mirror::cell_notes(&cell.settings, lab.assets()).verdict.0)
            .collect::<Vec<_>>()
            .join("; ")
    };
    assert_eq!(verdicts("-2"), "dark; dark; lit, inside out; dark; normals tilt; right; dark; right");
    assert_eq!(verdicts("0"), "dark; no inverse; lit; lit; dark; no inverse; lit; lit");
    assert_eq!(verdicts("1"), ["right"; 8].join("; "));
}

proptest! {
    #![proptest_config(seeded(3000))]

    /// Writing a length that is not finite, or asking for a missing string, panics in a test build.
    #[test]
    fn any_state_can_be_drawn_and_dragged(
        (diagram, parts) in (0..DIAGRAMS.len(), any::<u8>()),
        (m, mesh, probe, light) in (any_matrix(), prop::sample::select(&MeshId::NAMES[..MeshId::Own.index()]), direction(), direction()),
        (azimuth, elevation, distance) in (-180..180, prop_oneof![Just(0), Just(90), -90..90], 1..9),
        (scale, bias) in (prop_oneof![Just(0.0), 0.0..0.2], -0.2..0.2),
        extras in prop::sample::subsequence(
            &["table=mirror", "table=tbn", "compare=reference", "normal-matrix=inverse-transpose", "tbn-layout=rows", "winding=keep", "output=error", "technique=dense&arrows=on",
              "table=viewpoints", "table=techniques", "shadows=on", "bake=both", "beside-correct=on&trap=light-reversed", "trap=sum-divisor", "stage=window", "normal-factor=0", "guess=half-texel",
              "corners=0,0,0,0,0,0,0,0,0", "corner-uvs=0,0,1,1,0.5,0.5", "segments=4", "uv-shear=1.5&uv-mirror=on", "vertex-mip=7", "layers=1&technique=relief", "mistake=no-renormalize",
              "silhouette=on&technique=relief&plate=on", "mapping=triplanar&double-sided=on", "detail=udn&versus=slopes", "lighting=ggx&specular-filter=toksvig&versus=supersampled"][..], 0..4),
        size in prop::sample::select(vec![PANEL, vec2(296.0, 530.0), vec2(1.0, 1.0)]),
        to in (-50.0f32..700.0, -50.0f32..500.0),
    ) {
        let (name, diagram) = DIAGRAMS[diagram];
        let parts: Vec<_> = diagram.parts().iter().enumerate().filter(|(i, _)| parts >> i & 1 == 1).map(|(_, part)| *part).collect();
        let query = format!(
            "{}&mesh={mesh}&probe={},{},{}&light={},{},{}&camera={azimuth},{elevation},{distance}&scale={scale}&bias={bias}&density=4&segments=12&{}",
            model_setting(m), probe.x, probe.y, probe.z, light.x, light.y, light.z, extras.join("&"),
        );
        let mut lab = lab_showing(name, &parts, &query);
        for handle in lab.diagram(size).handles {
            lab.drag_in_diagram(size, handle.id, to.into());
        }
        for handle in lab.overlay(size).handles {
            lab.drag_in_view(size, handle.id, to.into());
        }
        let link = lab.get();
        prop_assert_eq!(lab.set(&link), [""; 0], "a drag in `{}` needs `Range::snap`", name);
        prop_assert!(lab.diagram(size).into_svg().contains("<text"));
        prop_assert!(lab.overlay(size).into_svg().contains("<text") || lab.overlay(size).into_svg().contains("data-handle"));
        prop_assert!(lab.readouts().iter().all(|(_, text)| !text.contains("NaN")));
    }
}

#[test]
fn every_diagram_that_marches_agrees_with_the_shader_under_a_uv_stretch() {
    let scene = "mesh=plane&camera=50,0,3&light=2,0.5,0.9&scale=0.07&bias=-0.035&uv-stretch=3";
    for x in ["0.03", "0.11", "0.19", "0.27"] {
        let showing =
            |name: &str, more: &str| lab_showing(name, &[], &format!("{scene}&probe={x},0.1,0&{more}"));
        let numbers = |lab: &lab::Lab, name: &str| -> Vec<f32> {
            let words = readout(lab, name).replace('−', "-");
            words.trim_matches(['(', ')']).split(',').map(|word| word.trim().parse().unwrap()).collect()
        };
        let lab = showing("limiting", "technique=parallax-limited");
        let trace = lab.subject().trace;
        assert_near([0, 1].map(|axis| numbers(&lab, "limited")[axis]), trace.hit_uv.into(), 0.002);
        assert_near([numbers(&showing("two-eyes", ""), "right")[0]], [trace.true_uv.x], 0.002);
        let lab = showing("shadow", "technique=normal&shadows=on&shadow-edge=soft");
        assert_near([numbers(&lab, "share")[0]], [lab.subject().trace.unshadowed.unwrap()], 0.01);
    }
}

#[test]
fn the_handles_of_a_ray_stay_put_under_a_uv_stretch() {
    for (name, id) in [("limiting", "eye"), ("two-eyes", "right-eye"), ("shadow", "light")] {
        let mut lab =
            lab_showing(name, &[], "mesh=plane&camera=30,0,3&light=1,0,1.5&probe=0,0,0&uv-stretch=3");
        let before = handle(lab.diagram(PANEL), id);
        lab.drag_in_diagram(PANEL, id, before);
        assert_near(handle(lab.diagram(PANEL), id).to_array(), before.into(), 3.0);
    }
}

#[test]
fn the_manual_lists_every_diagram() {
    let (_, table) = include_str!("../../docs/writing-slides.md").split_once("## Diagrams").unwrap();
    let first_cells: String = table.lines().filter_map(|row| row.split('|').nth(1)).collect();
    for (name, _) in DIAGRAMS {
        assert!(
            first_cells.contains(&format!("`{name}`")),
            "add {name} to the table in docs/writing-slides.md"
        );
    }
}
