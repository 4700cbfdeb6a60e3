//! The light that was stored in a texture, beside the light that there is now.

use std::f32::consts::TAU;

use tangent_lab::math::lighting::blinn_phong;
use tangent_lab::settings::Bake;

use crate::prelude::*;

/// The light's position and the camera's.
type Pose = [Vec3; 2];

/// At the time of baking, and now.
fn poses(settings: &Settings) -> [Pose; 2] {
    let baked = [
        settings.baked_light.unwrap_or(settings.light),
        settings.baked_camera.unwrap_or(settings.camera).position(),
    ];
    [baked, [settings.light, settings.camera.position()]]
}

/// The diffuse and the specular term at `uv`, on the plane of the probed triangle.
fn terms(subject: &Subject, uv: Vec2, level: f32, pose: Pose) -> Vec2 {
    let trace = &subject.trace;
    let settings = subject.settings();
    let position = trace.position + settings.model * trace.point.move_for(uv - trace.uv);
    let [light, eye] = pose.map(|point| trace.frame.transpose() * (point - position).normalize_or_zero());
    let normal = subject.mapped_normal(uv, level);
    blinn_phong(normal, light, eye, light.z, subject.scene.gloss())
}

/// All but the material that [`terms`] reads.
fn inputs_of_terms(subject: &Subject, pose: Pose) -> Vec<f32> {
    let trace = &subject.trace;
    let settings = subject.settings();
    let [along_u, along_v] = Vec2::AXES.map(|step| settings.model * trace.point.move_for(step));
    let scalars = vec3(settings.scale, subject.scene.gloss().shininess, 0.0);
    let vectors = [trace.position, trace.uv.extend(0.0), along_u, along_v, pose[0], pose[1], scalars];
    vectors.iter().flat_map(Vec3::to_array).chain(trace.frame.to_cols_array()).collect()
}

/// The two maps, the dial, and the table.
fn areas(size: Vec2) -> [Rect; 3] {
    let (upper, table) = panel(size).split_y(size.y - 116.0);
    let (maps, dial) = two_areas(vec2(size.x, upper.size().y), 0.62);
    [maps, dial, table]
}

fn dial(size: Vec2) -> Sketch {
    Sketch::flat(areas(size)[1].inset(20.0, 48.0, 20.0, 20.0), Vec2::ONE)
}

pub struct Baked;

impl Diagram for Baked {
    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let settings = subject.settings();
        let [maps, around, table] = areas(page.size);
        let [baked, now] = poses(settings);
        let trace = &subject.trace;
        let is_stored = [settings.bake != Bake::Off, settings.bake == Bake::Both];
        let names = ["terms.diffuse", "terms.specular"].map(text);
        page.caption(maps, &text("baked.maps"));
        for (term, cell) in maps.inset(MARGIN - 5.0, 40.0, 0.0, 26.0).cells(2, 1).enumerate() {
            let square = cell.grown(-5.0).square();
            if is_stored[term] {
                let source = subject.source(["diffuse", "specular"][term], &inputs_of_terms(subject, baked));
                page.kept_picture(square, uvec2(72, 72), source, &|uv| {
                    Vec3::splat(terms(subject, trace.uv.floor() + uv, 3.0, baked)[term])
                });
                page.dot(square.at_uv(trace.uv.fract_gl()), Ink::Offset);
            } else {
                page.node(square, &text("baked.not-stored"), Ink::Muted);
            }
            page.text_under(square, 14.0, &names[term], Ink::Text.medium());
        }

        let dial = dial(page.size);
        let place =
            |point: Vec3| dial.place(trace.frame.transpose() * (point - trace.position).normalize_or_zero());
        page.caption(around, &text("baked.dial"));
        page.sector(dial.origin, dial.unit, 0.0, TAU, Ink::Text, 0.05);
        page.circle(dial.origin, dial.unit, Ink::Rule.pen(1.2));
        for (index, (id, key, ink, grip)) in
            [("light", "baked.light", Ink::Light, Grip::Sun), ("eye", "baked.eye", Ink::Eye, Grip::Dot)]
                .into_iter()
                .enumerate()
        {
            let [then, here] = [baked, now].map(|pose| place(pose[index]));
            page.handle(id, here, ink, grip);
            page.label(here, Vec2::Y, &text(key), ink.medium());
            if is_stored[index] && baked[index] != now[index] {
                page.line(then, here, ink.dashed(1.4));
                page.dot(then, ink);
                page.label(then, Vec2::NEG_Y, &text("baked.then"), ink.small());
            }
        }

        let [stored, truth] = [baked, now].map(|pose| terms(subject, trace.uv, 0.0, pose));
        let is_stale = [baked[0] != now[0], baked != now];
        let (rows, ends): (Vec<Rect>, _) =
            (table.inset(MARGIN, 4.0, MARGIN, 14.0).cells(1, 3).collect(), [0.24, 0.46, 0.68, 1.0]);
        let headings = ["baked.at-probe", "baked.shown", "baked.true"].map(text);
        page.row(rows[0], &ends, &headings.each_ref().map(|heading| (heading.as_str(), Ink::Muted)));
        for term in 0..2 {
            let (verdict, ink) = match (is_stored[term], is_stale[term]) {
                (false, _) => (text("baked.live"), Ink::Right),
                (true, false) => (text("baked.fresh"), Ink::Right),
                (true, true) => (text("baked.stale"), Ink::Wrong),
            };
            let shown = if is_stored[term] { stored } else { truth }[term];
            page.row(
                rows[term + 1],
                &ends,
                &[
                    (&names[term], Ink::Text),
                    (&fixed(shown, 2), ink),
                    (&fixed(truth[term], 2), Ink::Text),
                    (&verdict, ink),
                ],
            );
            page.description += &format!("{}: {verdict}. ", names[term]);
        }
    }

    fn drag(&self, subject: &Subject, size: Vec2, handle: &str, to: Vec2) -> Settings {
        let across = dial(size).point(to, 0.0).clamp_length_max(0.97);
        let direction = subject.trace.frame * on_hemisphere(across);
        if handle == "light" {
            subject.with_light_toward(direction)
        } else {
            subject.with_eye_toward(direction)
        }
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let [stored, truth] =
            poses(subject.settings()).map(|pose| terms(subject, subject.trace.uv, 0.0, pose));
        vec![
            ("stored-diffuse", fixed(stored.x, 2)),
            ("diffuse", fixed(truth.x, 2)),
            ("stored-specular", fixed(stored.y, 2)),
            ("specular", fixed(truth.y, 2)),
        ]
    }
}
