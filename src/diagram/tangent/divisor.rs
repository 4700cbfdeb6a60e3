//! A cylinder's normal, divided by the right length and by |x + z|.

use std::f32::consts::TAU;

use tangent_lab::settings::Trap;

use crate::prelude::*;

/// The probed point's x and z, on the unit circle.
fn bearing(subject: &Subject) -> Vec2 {
    let position = subject.trace.point.position();
    vec2(position.x, position.z).normalize_or(Vec2::Y)
}

fn divisor(subject: &Subject, at: Vec2) -> f32 {
    if subject.settings().trap == Trap::SumDivisor { (at.x + at.y).abs() } else { at.length() }
}

/// From above, so z runs down the page.
fn sketch(size: Vec2) -> Sketch {
    Sketch::flat(two_areas(size, 0.5).0.inset(10.0, 42.0, 10.0, 10.0), Vec2::splat(1.55))
        .seen_by(Mat3::from_diagonal(vec3(1.0, -1.0, -1.0)))
}

fn ink(subject: &Subject) -> Ink {
    if subject.settings().trap == Trap::SumDivisor { Ink::Wrong } else { Ink::Normal }
}

pub struct Divisor;

impl Diagram for Divisor {
    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let (figure, side) = two_areas(page.size, 0.5);
        let sketch = sketch(page.size);
        let at = bearing(subject);
        let ink = ink(subject);
        let tip = |at: Vec2| sketch.area.reach(sketch.origin, sketch.at(at / divisor(subject, at).max(1e-3)));
        page.caption(figure, &text("divisor.figure"));
        page.circle(sketch.origin, sketch.unit, Ink::Muted.dashed(1.4));
        for i in 0..36 {
            page.arrow(sketch.origin, tip(Vec2::from_angle(TAU * i as f32 / 36.0)), Ink::Rule.pen(1.2));
        }
        for (axis, name) in [(Vec2::X, "*x*"), (Vec2::Y, "*z*")] {
            page.vector(sketch.origin, sketch.at(1.3 * axis), name, Ink::Muted.pen(1.2));
        }
        page.vector(sketch.origin, tip(at), "*N*", ink.pen(3.2));
        page.handle("probe", sketch.at(at), Ink::Text, Grip::Ring);
        page.label(sketch.at(vec2(-0.71, -0.71)), vec2(-1.0, -1.0), &text("edge.unit"), Ink::Muted.medium());

        let plot = Plot::new(side, [-90.0, 90.0], [0.0, 3.0]);
        let length =
            |azimuth: f32| 1.0 / divisor(subject, Vec2::from_angle(-azimuth.to_radians()).perp()).max(1e-3);
        page.caption(side, &text("divisor.plot"));
        page.axes(&plot, &ticks(&[-90.0, -45.0, 0.0, 45.0, 90.0], "°"), &ticks(&[0.0, 1.0, 2.0, 3.0], ""));
        page.graph(&plot, 180, &length, ink.pen(2.6));
        page.cursor(&plot, at.x.atan2(at.y).to_degrees());
        page.description =
            filled("divisor.description", &[("length", &fixed(1.0 / divisor(subject, at), 2))]);
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        let at = bearing(subject);
        let y = subject.trace.point.position().y;
        for turn in -6..=6 {
            let around = Vec2::from_angle(0.25 * turn as f32).rotate(at);
            let out = vec3(around.x, 0.0, around.y);
            let (name, width) = if turn == 0 { ("*N*", 3.2) } else { ("", 1.4) };
            let normal = 0.6 * out / divisor(subject, around).max(0.3);
            view.vector(out.with_y(y), normal, name, ink(subject).pen(width));
        }
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        let at = sketch(size).point(to, 0.0).normalize_or(Vec2::Y);
        subject.with_probe(vec3(at.x, subject.trace.point.position().y.clamp(-0.9, 0.9), at.y))
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let at = bearing(subject);
        vec![
            ("xz", tuple(&at.to_array(), 2)),
            ("sum", fixed((at.x + at.y).abs(), 2)),
            ("root", fixed(at.length(), 2)),
        ]
    }
}
