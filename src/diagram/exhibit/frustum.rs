//! The camera and its frustum from outside, with the axes of the space that the model has reached.

use tangent_lab::settings::{Camera, Stage};

use crate::prelude::*;

const AXIS_LENGTH: f32 = 0.8;

/// The near plane's corners in world space, and then the far plane's.
fn corners(subject: &Subject, viewport: Rect) -> [[Vec3; 4]; 2] {
    let world_from_clip =
        (subject.scene.frustum_matrix(viewport) * subject.settings().camera.view_from_world()).inverse();
    let square = Rect::around(Vec2::ZERO, Vec2::splat(2.0)).corners();
    [0.0, 1.0].map(|z| square.map(|corner| world_from_clip.project_point3(corner.extend(z))))
}

pub fn draw(subject: &Subject, scenery: &mut Scenery) {
    let settings = subject.settings();
    let [near, far] = corners(subject, scenery.page.bounds());
    // The first two spaces are about the model alone, and the view is too close for the frustum.
    if settings.stage_position() > Stage::Object.index() as f32 {
        for (plane, opacity) in [(far, 0.07), (near, 0.1)] {
            scenery.sheet(&plane, Ink::Eye, opacity);
            scenery.polyline(&[plane[0], plane[1], plane[2], plane[3], plane[0]], Ink::Eye.pen(1.4));
        }
        for (from, to) in near.into_iter().zip(far) {
            scenery.line(from, to, Ink::Eye.pen(1.4));
        }
    }
    draw_axes(subject, scenery);
    match settings.stage {
        Stage::Surface | Stage::Object => {}
        Stage::World | Stage::Eye => draw_camera(subject, near, scenery),
        Stage::Clip => scenery.label(far[2], vec2(0.3, -1.0), "(*w*, *w*, *w*)", Ink::Eye),
        Stage::Ndc => {
            scenery.label(near[0], vec2(-1.0, 1.0), "(−1, −1, 0)", Ink::Eye);
            scenery.label(far[2], vec2(0.3, -1.0), "(1, 1, 1)", Ink::Eye);
        }
        Stage::Window => {
            let size = tuple(&subject.surroundings.view_size.to_array(), 0);
            scenery.label(near[1], Vec2::ONE, &size, Ink::Eye);
        }
    }
    // In tangent space the view follows the probe, so a handle could not follow the pointer.
    if settings.stage != Stage::Surface {
        scenery.handle("probe", subject.trace.position, Ink::Text, Grip::Ring);
    }
    let caption = text(&format!("exhibit.{}", settings.stage.name()));
    let style = Ink::Text.medium().fitted(&caption, scenery.page.size.x - 90.0);
    scenery.page.badge(vec2(16.0, scenery.page.size.y - 22.0), Align::Start, &caption, style);
}

fn draw_camera(subject: &Subject, near: [Vec3; 4], scenery: &mut Scenery) {
    let camera = subject.settings().camera.position();
    for corner in near {
        scenery.line(camera, corner, Ink::Eye.dashed(1.2));
    }
    scenery.dot(camera, 5.0, Ink::Eye);
    scenery.label(camera, vec2(0.3, 1.0), &text("exhibit.camera"), Ink::Eye);
    // In view space the camera is the origin, and cannot move.
    if subject.settings().stage == Stage::World {
        scenery.handle("eye", camera, Ink::Eye, Grip::Dot);
    }
}

fn draw_axes(subject: &Subject, scenery: &mut Scenery) {
    let moving = scenery.projection;
    let stage = subject.settings().stage;
    let mut origin = subject.scene.stage_origin(moving.viewport);
    let mut axes = match stage {
        Stage::Clip | Stage::Ndc => vec![Vec3::X, Vec3::Y, Vec3::NEG_Z],
        _ => Vec3::AXES.to_vec(),
    };
    if stage == Stage::Window {
        origin = moving.shown(corners(subject, moving.viewport)[0][3]);
        axes = vec![Vec3::X, Vec3::NEG_Y];
    }
    scenery.projection = moving.unwarped();
    for (index, axis) in axes.into_iter().enumerate() {
        let (name, pen) = match stage {
            Stage::Surface => (FRAME_NAMES[index], FRAME_INKS[index].pen(3.2)),
            _ => (AXIS_NAMES[index], Ink::Text.pen(2.0)),
        };
        let length = if stage.index() <= Stage::Object.index() { 1.2 } else { 0.7 } * AXIS_LENGTH;
        scenery.vector(origin, origin + axis * length, name, pen);
    }
    scenery.projection = moving;
}

/// The camera stays as far from the model as it was.
pub fn drag_camera(subject: &Subject, viewport: Rect, to: Vec2) -> Settings {
    let settings = *subject.settings();
    let projection = subject.scene.exhibit_projection(viewport);
    let ray = projection.ray(to);
    let moved = Camera::at(ray.origin + ray.direction * projection.depth(settings.camera.position()));
    Settings { camera: Camera { distance: settings.camera.distance, ..moved }, ..settings }
}
