//! A high-poly model, and a low-poly one with its normals in a normal map.

use tangent_lab::scene::mesh::triangle_count;

use super::rim::{RimPoint, flat, rim};
use crate::prelude::*;

/// How far to either side the cut is shown.
const REACH: f32 = 0.8;

fn sketch(size: Vec2, row: usize) -> (Rect, Sketch) {
    let area = Rect::new(vec2(0.0, 0.5 * size.y * row as f32), size * vec2(1.0, 0.5));
    (
        area,
        Sketch::flat(area.inset(MARGIN, 34.0, MARGIN, 0.0), vec2(REACH + 0.08, 0.36))
            .centered_on(Vec3::Y * 0.86),
    )
}

/// The high-poly model's count, then the low-poly model's.
fn triangle_counts(subject: &Subject) -> [usize; 2] {
    let settings = subject.settings();
    [
        settings.shape().subdivided(settings.density, subject.assets()),
        settings.shape().parts(subject.assets()),
    ]
    .each_ref()
    .map(triangle_count)
}

pub struct TwoModels;

impl Diagram for TwoModels {
    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        350.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let mut points = rim(subject, 420);
        points.retain(|point| point.position.x.abs() < REACH);
        let captions = ["models.dense", "models.coarse"];
        for (row, count) in triangle_counts(subject).into_iter().enumerate() {
            let (area, sketch) = sketch(page.size, row);
            let caption = filled(captions[row], &[("count", &grouped(count))]);
            page.caption(area, &caption);
            page.description += &format!("{caption}. ");
            let lift = |point: &RimPoint| {
                if row == 0 {
                    subject.surface_height(point.uv) * subject.scene.mesh.units_per_uv
                } else {
                    0.0
                }
            };
            let place = |point: &RimPoint| {
                area.grown(-4.0).clamp(sketch.at(flat(point.position + point.frame.z_axis * lift(point))))
            };
            let outline: Vec<Vec2> = points.iter().map(place).collect();
            let pen = if row == 0 { Ink::Surface.pen(2.4) } else { Ink::Text.pen(2.0) };
            page.ground(&outline, area.max.y - 4.0, pen);
            for point in points.iter().step_by(8) {
                let normal = flat(point.frame * point.mapped(subject, 0.0));
                page.arrow(place(point), place(point) + normal * vec2(26.0, -26.0), Ink::Normal.pen(0.9));
            }
            let probed = place(&RimPoint::new(subject.trace.point));
            if row == 0 {
                page.dot(probed, Ink::Text);
            } else {
                page.handle("fragment", probed, Ink::Text, Grip::Dot);
            }
        }
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        view.path(&subject.slice_outline(subject.slice_height()), Ink::Text.dashed(1.6));
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        subject.with_probe_along_slice(
            subject.trace.point.position().y,
            sketch(size, 1).1.point(to, 0.0).x.clamp(-REACH, REACH),
        )
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let [dense, coarse] = triangle_counts(subject);
        let probed = RimPoint::new(subject.trace.point);
        vec![
            ("dense", grouped(dense)),
            ("coarse", grouped(coarse)),
            ("ratio", grouped(dense / coarse)),
            ("n", triple(probed.frame * probed.mapped(subject, 0.0))),
        ]
    }
}
