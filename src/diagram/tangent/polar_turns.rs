//! Two rotations take N to the z axis, and any other vector along with it.

use std::f32::consts::{PI, TAU};

use tangent_lab::math::polar::{polar_factor, polar_frame, polar_transform};
use tangent_lab::settings::{Camera, TURN, Trap};

use crate::prelude::*;

const VIEWPOINT: Camera = Camera { azimuth: 42.0, elevation: 16.0, distance: 1.0 };

/// α and β.
fn angles(normal: Vec3) -> [f32; 2] {
    [normal.y.clamp(-1.0, 1.0).asin(), normal.x.atan2(normal.z)]
}

/// The rotation after `progress` of the two rotations.
fn rotation(subject: &Subject, progress: f32) -> Mat3 {
    let [alpha, beta] = angles(subject.model_normal());
    let first = progress.min(1.0);
    let second = (progress - 1.0).max(0.0);
    if subject.settings().trap == Trap::TurnOrder {
        Mat3::from_rotation_y(-beta * second) * Mat3::from_rotation_x(alpha * first)
    } else {
        Mat3::from_rotation_x(alpha * second) * Mat3::from_rotation_y(-beta * first)
    }
}

/// The T that the transform implies, and the one that the UVs have.
fn tangents(subject: &Subject) -> [Vec3; 2] {
    let normal = subject.model_normal();
    [
        polar_frame(normal, polar_factor(normal.y)).x_axis.normalize_or_zero(),
        subject.trace.point.frame().x_axis,
    ]
}

fn layout(size: Vec2) -> (Sketch, Rect, Ruler) {
    let (figure, side) = two_areas(size, 0.52);
    let sketch = Sketch::flat(figure.grown(-10.0), Vec2::splat(1.2)).seen_by(VIEWPOINT.axes());
    (sketch, side, Ruler::across(side.inset(16.0, 0.0, 22.0, 0.0), 40.0, [0.0, 2.0]))
}

pub struct PolarTurns;

impl Diagram for PolarTurns {
    fn parts(&self) -> &'static [&'static str] {
        &["vector", "tangent"]
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let (sketch, side, ruler) = layout(page.size);
        let turn = subject.settings().turn;
        let normal = subject.model_normal();
        draw_globe(&sketch, page);
        let mut vectors = vec![(normal, "*N*", Ink::Normal)];
        if subject.shows("vector") {
            vectors.push((subject.trace.world_light, "*A*", Ink::Light));
        }
        for &(vector, name, ink) in &vectors {
            page.polyline(&sketch.path(48, &|t| rotation(subject, 2.0 * t) * vector), ink.dashed(1.5));
            page.polyline(&sketch.path(48, &|t| rotation(subject, turn * t) * vector), ink.pen(2.0));
            page.vector(sketch.origin, sketch.place(rotation(subject, turn) * vector), name, ink.pen(3.2));
        }
        page.handle("normal", sketch.place(normal), Ink::Normal, Grip::Ring);
        if subject.shows("tangent") {
            let place = |vector: Vec3| sketch.place(rotation(subject, turn) * vector);
            for (tangent, (key, ink)) in tangents(subject).into_iter().zip(TANGENTS) {
                page.vector(place(normal), place(normal + 0.55 * tangent), &text(key), ink.pen(2.6));
            }
        }

        let mut turns = ["polar.about-y", "polar.about-x"].map(text);
        if subject.settings().trap == Trap::TurnOrder {
            turns.reverse();
        }
        let names = [text("polar.start"), turns[0].clone(), turns[1].clone()];
        page.ruler(ruler, &[0, 1, 2].map(|stop| (stop as f32, names[stop].clone())), "turn", turn);
        let rows: Vec<Rect> = side.inset(8.0, 92.0, MARGIN, 14.0).cells(1, 6).collect();
        for (index, &(vector, name, ink)) in vectors.iter().enumerate() {
            for (stop, when) in names.iter().enumerate() {
                let value = rotation(subject, stop as f32) * vector;
                let misses = index == 0 && stop == 2 && !value.abs_diff_eq(Vec3::Z, 0.005);
                let ink = if turn + 0.01 < stop as f32 {
                    Ink::Muted
                } else if misses {
                    Ink::Wrong
                } else {
                    ink
                };
                page.row(
                    rows[3 * index + stop],
                    &[0.08, 0.38, 1.0],
                    &[(if stop == 0 { name } else { "" }, ink), (when, Ink::Muted), (&triple(value), ink)],
                );
            }
        }
        page.description =
            filled("polar.description", &[("normal", &triple(rotation(subject, turn) * normal))]);
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        view.probe_vector(subject.trace.frame.z_axis, "*N*", Ink::Normal);
        if subject.shows("vector") {
            view.probe_vector(subject.trace.world_light, "*A*", Ink::Light);
        }
        if subject.shows("tangent") {
            for (tangent, (key, ink)) in tangents(subject).into_iter().zip(TANGENTS) {
                view.probe_vector((view.model * tangent).normalize_or_zero(), &text(key), ink);
            }
        }
    }

    fn drag(&self, subject: &Subject, size: Vec2, handle: &str, to: Vec2) -> Settings {
        let (sketch, _, ruler) = layout(size);
        if handle == "turn" {
            return Settings {
                turn: TURN.snap((ruler.value(to) * 25.0).round() / 25.0),
                ..*subject.settings()
            };
        }
        let across = ((to - sketch.origin) / sketch.unit * vec2(1.0, -1.0)).clamp_length_max(1.0);
        subject.with_probe(VIEWPOINT.axes() * on_hemisphere(across))
    }

    /// Slow at each stop, so that it can be read.
    fn advance(&self, settings: Settings, seconds: f32) -> Option<Settings> {
        let speed = 0.1 + 0.8 * (PI * settings.turn).sin().abs();
        Some(Settings {
            turn: TURN.snap((settings.turn + (speed * seconds).max(TURN.step)) % 2.0),
            ..settings
        })
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let normal = subject.model_normal();
        let [implied, real] = tangents(subject);
        let [alpha, beta] = angles(normal).map(|angle| degrees(angle, 0));
        let result = polar_transform(subject.trace.world_light, normal, polar_factor(normal.y));
        vec![
            ("N", triple(normal)),
            ("alpha", alpha),
            ("beta", beta),
            ("R", fixed(polar_factor(normal.y), 3)),
            ("result", tuple(&result.to_array(), 3)),
            ("turned", tuple(&(rotation(subject, 2.0) * subject.trace.world_light).to_array(), 3)),
            ("landing", triple(rotation(subject, 2.0) * normal)),
            ("implied", triple(implied)),
            ("apart", degrees(implied.angle_between(real), 0)),
        ]
    }
}

const TANGENTS: [(&str, Ink); 2] = [("polar.implied", Ink::Eye), ("polar.real", Ink::Tangent)];

fn draw_globe(sketch: &Sketch, page: &mut Drawing) {
    page.sector(sketch.origin, sketch.unit, 0.0, TAU, Ink::Surface, 0.1);
    page.circle(sketch.origin, sketch.unit, Ink::Rule.pen(1.2));
    for toward in [Vec3::X, Vec3::Y] {
        for pair in sketch.path(48, &|t| Vec3::Z * (TAU * t).cos() + toward * (TAU * t).sin()).windows(2) {
            page.guide(pair[0], pair[1]);
        }
    }
    for (axis, name) in Vec3::AXES.into_iter().zip(AXIS_NAMES) {
        let tip = sketch.place(if axis == Vec3::Y { 1.08 } else { 1.4 } * axis);
        page.vector(sketch.origin, tip, name, Ink::Muted.pen(1.1));
        page.speck(sketch.place(axis), Ink::Muted);
    }
}
