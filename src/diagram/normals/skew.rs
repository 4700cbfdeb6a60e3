//! A circle is stretched and sheared. Its tangent follows M, and its normal must not.

use tangent_lab::math::normal_matrix::NormalMatrix;
use tangent_lab::probe::trace_point;
use tangent_lab::scene::slice::points_along;
use tangent_lab::settings::Mistake;

use super::deformed::{self, drag_axis, normal_and_tangent};
use crate::prelude::*;

/// M·N, not normalised, and the unit normal of the deformed surface.
fn normals(subject: &Subject) -> [Vec3; 2] {
    let model = subject.settings().model;
    let normal = subject.model_normal();
    [model * normal, (NormalMatrix::SignedCofactor.of(model).unwrap_or(model) * normal).normalize_or_zero()]
}

/// The angle between M·N and the surface.
fn angle(subject: &Subject) -> f32 {
    let [naive, right] = normals(subject);
    naive.dot(right).abs().atan2(naive.cross(right).length())
}

/// One for the circle after M, and one for the circle before.
fn sketches(size: Vec2) -> [Sketch; 2] {
    let (after, side) = two_areas(size, 0.7);
    let (after, before) = (after.inset(8.0, 38.0, 8.0, 8.0), side.inset(10.0, 44.0, 10.0, 124.0));
    [Sketch::flat(after, vec2(2.45, 1.85)), Sketch::flat(before, Vec2::splat(1.75))]
}

pub struct Skew;

impl Diagram for Skew {
    fn parts(&self) -> &'static [&'static str] {
        &["tangent"]
    }

    fn natural_height(&self, _: &Subject, width: f32) -> f32 {
        if width < WIDE { 640.0 } else { 385.0 }
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let (figure, side) = two_areas(page.size, 0.7);
        let [after, before] = sketches(page.size);
        let model = subject.settings().model;
        let [naive, right] = normals(subject);
        let [normal, tangent] = normal_and_tangent(subject);
        page.caption(figure, &text("stretch.after"));
        let point = deformed::draw(subject, model, &after, after.area, page);
        for (axis, id, name) in [(0, "x-axis", "*M* *x*"), (1, "y-axis", "*M* *y*")] {
            let tip = after.area.grown(-8.0).clamp(after.place(model.col(axis)));
            page.grabbable(id, after.origin, tip, name, Ink::Text.pen(1.6));
        }
        let direction = |vector: Vec3| after.place(vector) - after.origin;
        let tip = |vector: Vec3| after.area.reach(point, point + 0.8 * direction(vector));
        if subject.shows("tangent") {
            let normal_matrix = subject.settings().normal_matrix_in_use().unwrap_or(Mat3::ZERO);
            let transformed = |vector: Vec3| (normal_matrix * vector).normalize_or_zero();
            page.vector(point, tip(transformed(normal)), "*G* *N*", Ink::Normal.pen(2.6));
            if subject.settings().mistake == Mistake::TangentByNormalMatrix {
                page.vector(point, tip(transformed(tangent)), "*G* *T*", Ink::Wrong.pen(3.0));
            }
        } else {
            let is_tilted = angle(subject) < 89.5_f32.to_radians();
            let ink = Ink::verdict(!is_tilted);
            page.vector(point, tip(naive), "*M* *N*", ink.pen(3.0));
            page.vector(point, tip(right), &text("stretch.right"), Ink::Normal.pen(2.6));
            let along = direction(model * tangent) * (model * tangent).dot(naive).signum();
            page.angle(point, [along, direction(naive)], 30.0, &degrees(angle(subject), 0), ink.pen(1.4));
        }

        page.caption(side, &text("stretch.before"));
        let start = deformed::draw(subject, Mat3::IDENTITY, &before, before.area, page);
        let end = start + 0.8 * (before.place(normal) - before.origin);
        page.grabbable("normal", start, end, "*N*", Ink::Normal.pen(2.6));
        let center = side.at(vec2(0.5, 1.0)) - Vec2::Y * 76.0;
        page.block(&Block::mat3("*M*", model, &|_, _| Ink::Text), center, vec2(48.0, 28.0));
        page.description = filled("stretch.description", &[("angle", &degrees(angle(subject), 0))]);
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        let settings = subject.settings();
        let normal_matrix = settings.normal_matrix_in_use().unwrap_or(Mat3::ZERO);
        let ink = deformed::ink(subject);
        if subject.shows("tangent") {
            return mark_tangents(subject, view);
        }
        for step in 0..24 {
            let out = Vec2::from_angle((15.0 * step as f32).to_radians()).extend(0.0);
            let normal = 0.5 * (normal_matrix * out).normalize_or_zero();
            view.vector(settings.model * out, normal, "", ink.pen(1.6));
        }
    }

    fn drag(&self, subject: &Subject, size: Vec2, handle: &str, to: Vec2) -> Settings {
        let [after, before] = sketches(size);
        match handle {
            "normal" => subject.with_probe(before.point(to, 0.0).normalize_or(Vec2::X).extend(0.0)),
            _ => drag_axis(subject, &after, handle, to),
        }
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let [naive, right] = normals(subject);
        vec![
            ("naive", tuple(&naive.normalize_or_zero().to_array(), 3)),
            ("right", tuple(&right.to_array(), 3)),
            ("length", fixed(naive.length(), 2)),
            ("angle", degrees(angle(subject), 2)),
        ]
    }
}

/// T as the shader has it, along the equator, where u runs.
fn mark_tangents(subject: &Subject, view: &mut WorldDrawing) {
    let points = points_along(&subject.scene.mesh.front_slice(0.0), 1);
    view.path(&subject.slice_outline(0.0), Ink::Text.dashed(1.6));
    for (index, point) in points.into_iter().skip(14).step_by(11).take(5).enumerate() {
        let trace = trace_point(&subject.scene, point);
        let name = if index == 2 { "*T*" } else { "" };
        view.vector(trace.position, 0.5 * trace.frame.x_axis, name, Ink::Tangent.pen(2.6));
    }
}
