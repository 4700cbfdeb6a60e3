//! A patch of surface before and after M, with the cross product of its edges.

use tangent_lab::math::normal_matrix::{cofactor, determinant};
use tangent_lab::settings::Camera;

use super::deformed::normal_and_tangent;
use super::mirror::with_scale_x;
use crate::prelude::*;

const VIEWPOINT: Camera = Camera { azimuth: 28.0, elevation: 22.0, distance: 1.0 };

/// Two unit edges whose cross product is the probed normal.
fn edges(subject: &Subject) -> [Vec3; 2] {
    let [normal, tangent] = normal_and_tangent(subject);
    [tangent, normal.cross(tangent)]
}

fn sketches(size: Vec2) -> [Sketch; 2] {
    let (before, after) = two_areas(size, 0.4);
    let unit = Sketch::flat(after.inset(10.0, 40.0, 10.0, 10.0), vec2(1.9, 1.35)).unit;
    [before, after].map(|area| {
        let mut sketch = Sketch::flat(area, Vec2::ONE).seen_by(VIEWPOINT.axes());
        sketch.unit = unit;
        sketch.centered_on(Vec3::Y * 0.45)
    })
}

pub struct Cross;

impl Diagram for Cross {
    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let model = subject.settings().model;
        let [before, after] = sketches(page.size);
        let sides = [
            (before, Mat3::IDENTITY, "stretch.before", ["*E*_{1}", "*E*_{2}", "*E*_{1} × *E*_{2}"]),
            (after, model, "cross.after", ["*M* *E*_{1}", "*M* *E*_{2}", "*M* *E*_{1} × *M* *E*_{2}"]),
        ];
        for (sketch, matrix, key, names) in sides {
            let area = sketch.area;
            let room = area.inset(10.0, 42.0, 10.0, 40.0);
            let place = |point: Vec3| room.reach(sketch.origin, sketch.place(point));
            let [a, b] = edges(subject).map(|edge| matrix * edge);
            page.caption(area, &text(key));
            for axis in Vec3::AXES {
                page.guide(place(-1.2 * axis), place(1.4 * axis));
            }
            page.area(&[Vec3::ZERO, a, a + b, b].map(place), Ink::Surface, 0.3);
            for ((vector, ink), name) in
                [(a, Ink::Tangent), (b, Ink::Bitangent), (a.cross(b), Ink::Normal)].into_iter().zip(names)
            {
                page.vector(sketch.origin, place(vector), name, ink.pen(3.0));
            }
            page.description = filled("cross.area", &[("area", &fixed(a.cross(b).length(), 2))]);
            page.remark(area.bottom(44.0), &page.description.clone(), Ink::Muted);
        }
        let tip = after.area.grown(-14.0).clamp(after.place(model.x_axis));
        page.grabbable("scale-x", after.origin, tip, "*M* *x*", Ink::Text.pen(1.4));
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        view.probe_vector(subject.trace.normal, "*N*", Ink::Normal);
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        let sketch = sketches(size)[1];
        let rest = subject.settings().model.x_axis.with_x(0.0);
        let along = sketch.place(Vec3::X) - sketch.origin;
        with_scale_x(subject, ((to - sketch.place(rest)).dot(along) / along.length_squared()).max(0.0))
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let model = subject.settings().model;
        let [a, b] = edges(subject);
        vec![
            ("normal", triple(a.cross(b))),
            ("crossed", triple((model * a).cross(model * b))),
            ("carried", triple(cofactor(model) * a.cross(b))),
            ("det", fixed(determinant(model), 2)),
        ]
    }
}
