//! The tangent plane with its patch of texture, and the fixed axes that the world turns onto.

use super::block::textured_corner;
use crate::prelude::*;

/// Half the side of the patch, as a share of the camera's distance.
const PATCH: f32 = 0.13;
const ARROW: f32 = 0.17;
const AXIS: f32 = 0.27;

pub fn draw(subject: &Subject, scenery: &mut Scenery) {
    let trace = &subject.trace;
    let distance = subject.settings().camera.distance;
    draw_patch(subject, PATCH * distance, scenery);
    draw_fixed_axes(subject, AXIS * distance, scenery);

    let tip = |direction: Vec3| trace.position + direction * ARROW * distance;
    scenery.line(trace.position, subject.settings().light, Ink::Light.dashed(1.4));
    for axis in 0..3 {
        let pen = FRAME_INKS[axis].pen(3.4);
        scenery.vector(trace.position, tip(trace.frame.col(axis)), FRAME_NAMES[axis], pen);
    }
    scenery.vector(trace.position, tip(trace.world_light), "*L*", Ink::Light.pen(3.4));
}

pub fn caption(subject: &Subject) -> (String, Ink) {
    let turned = triple(subject.scene.turn_toward_tangent_space() * subject.trace.world_light);
    (filled("exhibit.turned-light", &[("light", &turned)]), Ink::Light)
}

fn square(half_side: f32) -> [Vec2; 4] {
    Rect::around(Vec2::ZERO, Vec2::splat(2.0 * half_side)).corners()
}

fn draw_patch(subject: &Subject, half_side: f32, scenery: &mut Scenery) {
    let trace = &subject.trace;
    let frame = subject.trace.frame;
    // Just off the surface, or the two would fight over the same pixels.
    let point = |corner: Vec2| trace.position + frame * corner.extend(0.01 * half_side);
    let clip_from_world = scenery.projection.clip_from_world();
    let units_per_uv = subject.scene.space.units_per_uv.abs().max(1e-3);
    let corners = square(half_side).into_iter().map(|corner| {
        let uv = trace.uv + corner / units_per_uv;
        textured_corner(&subject.scene, clip_from_world * point(corner).extend(1.0), uv, trace.light)
    });
    let fan = scenery.fan(corners);
    scenery.props.solids.extend(fan);
    let [a, b, c, d] = square(half_side).map(point);
    scenery.polyline(&[a, b, c, d, a], Ink::Text.pen(1.4));
}

/// They start at the probe, but do not turn with the world.
fn draw_fixed_axes(subject: &Subject, length: f32, scenery: &mut Scenery) {
    let turning = scenery.projection;
    let origin = turning.shown(subject.trace.position);
    scenery.projection = turning.unwarped();
    for (axis, name) in Vec3::AXES.into_iter().zip(AXIS_NAMES) {
        scenery.vector(origin, origin + axis * length, name, Ink::Text.pen(1.4));
    }
    scenery.projection = turning;
}
