//! The unit circle under M, with a tangent and a normal at the probed point.

use std::f32::consts::TAU;

use tangent_lab::settings::CORNER;

use crate::prelude::*;

/// The probed normal, and a unit tangent there that lies in the plane of x and y.
pub fn normal_and_tangent(subject: &Subject) -> [Vec3; 2] {
    let normal = subject.model_normal();
    [normal, Vec3::Z.cross(normal).normalize_or(Vec3::X)]
}

/// The ink for normals transformed by G. It shows whether the probed one is still perpendicular to the surface.
pub fn ink(subject: &Subject) -> Ink {
    let settings = subject.settings();
    let [normal, tangent] = normal_and_tangent(subject);
    let transformed = (settings.normal_matrix_in_use().unwrap_or(Mat3::ZERO) * normal).normalize_or_zero();
    if transformed.dot((settings.model * tangent).normalize_or_zero()).abs() < 0.01 {
        Ink::Normal
    } else {
        Ink::Wrong
    }
}

/// Draws the image of the circle and of the tangent. Returns the image of the point.
pub fn draw(subject: &Subject, model: Mat3, sketch: &Sketch, room: Rect, page: &mut Drawing) -> Vec2 {
    let [normal, tangent] = normal_and_tangent(subject);
    let rim: Vec<Vec2> = sketch
        .path(72, &|t| model * Vec2::from_angle(TAU * t).extend(0.0))
        .into_iter()
        .map(|point| room.clamp(point))
        .collect();
    page.solid(&rim);
    page.polyline(&rim, Ink::Surface.pen(2.0));
    let point = room.clamp(sketch.place(model * normal.with_z(0.0).normalize_or(Vec3::X)));
    let along =
        (sketch.place(model * tangent) - sketch.origin).normalize_or_zero() * (0.75 * sketch.unit).min(64.0);
    page.line(point - along, point, Ink::Tangent.dashed(1.4));
    let name = if model == Mat3::IDENTITY { "*T*" } else { "*M* *T*" };
    page.vector(point, point + along, name, Ink::Tangent.pen(2.4));
    point
}

/// Moves the image of the x axis or of the y axis, in the plane of the two.
pub fn drag_axis(subject: &Subject, sketch: &Sketch, handle: &str, to: Vec2) -> Settings {
    let mut settings = *subject.settings();
    let column = settings.model.col_mut(usize::from(handle == "y-axis"));
    *column = sketch.point(to, column.z).map(|value| CORNER.snap(value)).extend(column.z);
    settings
}
