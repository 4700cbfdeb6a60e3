//! Across one face of the baked box: the interpolated normal, the shader's result, and its error.

use tangent_lab::probe::{Trace, trace_light};
use tangent_lab::scene::mesh::low_poly::BOX;

use super::islands::bake_error;
use crate::prelude::*;

const HALF: f32 = BOX.half_size.x;

/// The line along u through the probe, in model space.
struct Line {
    middle: Vec3,
    along: Vec3,
    /// The face's own normal.
    out: Vec3,
}

impl Line {
    fn new(subject: &Subject) -> Self {
        let point = subject.trace.point;
        let [along, up] = Vec2::AXES.map(|axis| point.move_for(axis).normalize_or_zero());
        Self { middle: point.position() - along * along.dot(point.position()), along, out: along.cross(up) }
    }

    /// `x` runs from −1 to 1 across the face.
    fn at(&self, x: f32) -> Vec3 {
        self.middle + self.along * (0.995 * HALF * x.clamp(-1.0, 1.0))
    }

    fn trace(&self, subject: &Subject, x: f32) -> Trace {
        trace_light(&subject.scene, subject.scene.mesh.nearest(self.at(x)))
    }
}

fn plot(size: Vec2) -> Plot {
    Plot::new(panel(size).split_y(0.5 * size.y).1, [-1.0, 1.0], [0.0, 15.0])
}

pub struct Basis;

impl Diagram for Basis {
    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        360.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let line = Line::new(subject);
        let plot = plot(page.size);
        let (upper, lower) = page.bounds().split_y(0.5 * page.size.y);
        page.caption(upper, &text("basis.caption"));
        let ground = upper.max.y - 34.0;
        let length = (upper.size().y - 84.0).min(0.2 * page.size.x).max(1.0);
        let foot = |x: f32| plot.place(Vec2::X * x).with_y(ground);
        let tip = |x: f32, vector: Vec3| {
            upper.clamp(foot(x) + vec2(vector.dot(line.along), -vector.dot(line.out)) * length)
        };
        page.line(foot(-1.0), foot(1.0), Ink::Text.pen(2.0));
        page.batched(|page| {
            for x in (-4..=4).map(|step| step as f32 / 5.2) {
                let trace = line.trace(subject, x);
                page.arrow(foot(x), tip(x, trace.point.blend(|vertex| vertex.normal)), Ink::Normal.pen(1.4));
                let result = (subject.settings().model.transpose() * trace.normal).normalize_or_zero();
                page.arrow(foot(x), tip(x, result), Ink::Offset.pen(2.0));
            }
        });
        let names = [("basis.interpolated", Ink::Normal), ("basis.result", Ink::Offset)];
        for (cell, (key, ink)) in upper.bottom(28.0).cells(2, 1).zip(names) {
            page.remark(cell, &text(key), ink);
        }

        page.caption(lower, &text("basis.error"));
        let ends = [(-1.0, text("basis.edge")), (0.0, text("basis.middle")), (1.0, text("basis.edge"))];
        page.axes(&plot, &ends, &ticks(&[0.0, 5.0, 10.0, 15.0], "°"));
        // A ray that misses has no error to show.
        let error = |x: f32| bake_error(subject, &line.trace(subject, x)).to_degrees().max(0.0);
        page.graph(&plot, 40, &error, Ink::Wrong.pen(2.4));
        let x = (subject.trace.point.position().dot(line.along) / HALF).clamp(-1.0, 1.0);
        page.cursor(&plot, x);
        page.handle("fragment", plot.place(vec2(x, error(x))), Ink::Text, Grip::Dot).within(plot.area);
        page.description = filled("islands.description", &[("error", &degrees(error(x).to_radians(), 1))]);
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        let line = Line::new(subject);
        view.path(&[-1.0, 1.0].map(|x| line.at(x)), Ink::Text.dashed(1.2));
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        subject.with_probe(Line::new(subject).at(plot(size).value(to).x))
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let trace = &subject.trace;
        vec![
            ("N-length", fixed(trace.point.blend(|vertex| vertex.normal).length(), 2)),
            ("T-length", fixed(trace.point.blend(|vertex| vertex.tangent).length(), 2)),
            ("n", triple(trace.tangent_normal.unwrap_or(Vec3::Z))),
            ("normal", triple(trace.normal)),
            ("error", degrees(bake_error(subject, trace), 1)),
        ]
    }
}
