//! Tangent space seen along B, with the true light and the one that the shader computes.

use std::f32::consts::{PI, TAU};

use tangent_lab::settings::LIGHT;

use super::{light_is_wrong, true_light};
use crate::prelude::*;

/// Coarse enough that a drag can land exactly on an axis.
const ANGLE_STEP: f32 = PI / 60.0;

/// The centre and radius of the unit circle.
fn circle(area: Rect) -> (Vec2, f32) {
    let radius = (0.5 * (area.size() - vec2(64.0, 66.0)).min_element()).max(20.0);
    (area.center() + vec2(-4.0, 19.0), radius)
}

pub fn draw(subject: &Subject, area: Rect, page: &mut Drawing) {
    let (center, radius) = circle(area);
    let place = |vector: Vec3| center + vec2(vector.x, -vector.z) * radius;
    page.caption(area, &text("tbn.dial"));
    page.sector(center, radius, PI, TAU, Ink::Surface, SOLID_OPACITY);
    page.arc(center, radius, 0.0, PI, Ink::Rule.pen(1.2));
    page.line(place(Vec3::NEG_X), center, Ink::Surface.pen(2.0));

    for (axis, ink, side) in [(0, Ink::Tangent, Vec2::X), (2, Ink::Normal, vec2(1.0, -0.4))] {
        page.arrow(center, place(Vec3::AXES[axis]), ink.pen(2.4));
        page.label(place(Vec3::AXES[axis]), side, FRAME_NAMES[axis], ink.text());
    }
    let light = place(true_light(subject));
    page.line(light, light.with_y(center.y), Ink::Normal.dashed(1.2));
    page.line(light, light.with_x(center.x), Ink::Tangent.dashed(1.2));
    page.arrow(center, light.move_towards(center, 8.0), Ink::Light.pen(3.0));
    page.handle("light", light, Ink::Light, Grip::Dot);
    page.label(light, light - center, "*L*", Ink::Light.text());
    if light_is_wrong(subject) {
        let computed = place(subject.trace.light);
        page.arrow(center, computed, Ink::Wrong.dashed(2.6));
        let side = vec2(computed.x - center.x, 30.0);
        page.label(computed, side, &text("tbn.shader-light"), Ink::Wrong.small());
    } else if true_light(subject).z > 0.1 {
        let below = center + Vec2::Y * 0.36 * radius;
        page.fitted_text(below, Align::Middle, 1.75 * radius, &text("tbn.behind"), Ink::Surface.small());
    }
}

/// Rotates the light about B, keeping its distance from the probed point.
pub fn drag(subject: &Subject, area: Rect, to: Vec2) -> Settings {
    let mut settings = *subject.settings();
    let trace = &subject.trace;
    if trace.frame.z_axis != Vec3::ZERO {
        // A light right along B would leave nothing to rotate.
        let along_b = true_light(subject).y.clamp(-0.95, 0.95);
        let angle = ((to - circle(area).0).to_angle() / ANGLE_STEP).round() * ANGLE_STEP;
        let across = Vec2::from_angle(angle) * (1.0 - along_b * along_b).sqrt();
        let direction = trace.frame * vec3(across.x, along_b, -across.y);
        settings.light =
            LIGHT.snap_vector(trace.position + direction * settings.light.distance(trace.position).max(0.5));
    }
    settings
}
