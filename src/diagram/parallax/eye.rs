//! The eye's angle above the polygon, which the parallax diagrams let the student drag.

use tangent_lab::math::frame::from_tangent;
use tangent_lab::settings::Range;

use crate::prelude::*;

/// In degrees. Straight overhead, the section would have no direction.
pub const EYE_ELEVATION: Range = Range::new(3.0, 88.0, 1.0);

/// The eye's angle above the polygon at the probed point, in degrees.
pub fn eye_elevation(subject: &Subject) -> f32 {
    elevation(subject.trace.unstretched_eye).to_degrees()
}

/// Moves the camera within the section until the probed point sees it `degrees` above the polygon.
pub fn with_eye_elevation(subject: &Subject, degrees: f32) -> Settings {
    let mut settings = *subject.settings();
    let trace = &subject.trace;
    let angle = degrees.clamp(EYE_ELEVATION.min, EYE_ELEVATION.max).to_radians();
    let matrix = subject.scene.shading.tbn_matrix(trace.frame);
    let eye = direction_at(heading(trace.unstretched_eye), angle);
    let direction = from_tangent(matrix, subject.scene.shading.tbn_product, eye);
    if direction != Vec3::ZERO {
        settings.camera = settings.camera.seen_from(trace.position, direction);
    }
    settings
}

/// Moves the camera until a section draws its ray at `angle`, in radians. A section is to scale in UV units, so
/// under `uv-stretch` that ray is lower than the real one.
pub fn with_ray_elevation(subject: &Subject, mut angle: f32) -> Settings {
    let trace = &subject.trace;
    if trace.eye != trace.unstretched_eye {
        angle = elevation(subject.unstretched(direction_at(heading(trace.eye), angle)));
    }
    with_eye_elevation(subject, angle.to_degrees())
}

/// Drags either handle of a section whose eye is right of its fragment.
pub fn drag_section(subject: &Subject, section: &Section, handle: &str, to: Vec2) -> Settings {
    if handle != "eye" {
        return section.drag_fragment(subject, to);
    }
    with_ray_elevation(subject, dragged_elevation(to - section.fragment))
}

fn elevation_ruler(size: Vec2) -> Ruler {
    Ruler::along_bottom(size, [10.0, 80.0])
}

/// Along the bottom of a diagram that has no section.
pub fn draw_elevation_ruler(subject: &Subject, page: &mut Drawing) {
    let marks = [(10.0, text("elevation.low")), (45.0, "45°".to_owned()), (80.0, text("elevation.high"))];
    page.ruler(elevation_ruler(page.size), &marks, "eye", eye_elevation(subject)).looks(Ink::Eye, Grip::Dot);
}

pub fn drag_elevation_ruler(subject: &Subject, size: Vec2, to: Vec2) -> Settings {
    with_eye_elevation(subject, elevation_ruler(size).value(to))
}
