//! The triangles of the cut-open block: the real surface with its maps, and plain walls.

use glam::{FloatExt, Mat4};
use tangent_lab::math::smoothstep;
use tangent_lab::scene::props::Corner;
use tangent_lab::scene::{BACKGROUND, Scene};
use tangent_lab::settings::Switch;

use super::cut::Cut;
use crate::prelude::*;

/// Squares along the cut, and across it.
const COLUMNS: usize = 112;
const ROWS: usize = 36;
/// How far the block goes on below the lowest height, as a share of its width.
pub const BASE: f32 = 0.035;

/// A corner of a triangle that shows the scene's maps. `light` is in tangent space.
pub fn textured_corner(scene: &Scene, clip: glam::Vec4, uv: Vec2, light: Vec3) -> Corner {
    let material = &scene.material;
    Corner {
        clip,
        color: material.tint.extend(1.0),
        uv,
        color_uv: material.color_from_uv.transform_point2(uv),
        light,
        normal_strength: material.normal_strength(scene.settings.scale).abs(),
    }
}

/// Draws the block from z = `back` to z = `front`.
pub fn draw(subject: &Subject, cut: &Cut, [back, front]: [f32; 2], scenery: &mut Scenery) {
    let clip_from_block = scenery.projection.clip_from_world();
    let light = subject.trace.frame.transpose() * subject.trace.world_light;
    let point = |column: usize, z: f32| {
        let x = cut.left.lerp(cut.right, column as f32 / COLUMNS as f32);
        vec3(x, subject.surface_height(cut.uv_at(x, z)), z)
    };
    let rows: Vec<Vec<Vec3>> = (0..=ROWS)
        .map(|row| {
            (0..=COLUMNS).map(|column| point(column, back.lerp(front, row as f32 / ROWS as f32))).collect()
        })
        .collect();

    let has_shadows = subject.settings().shadows == Switch::On && heading(light).dot(cut.heading) > 0.999;
    let rise = light.z / light.truncate().length().max(1e-3);
    let first = scenery.props.corners.len();
    for row in &rows {
        // The cut runs toward the light, so one sweep along each row finds its shadows.
        let beyond =
            (COLUMNS..2 * COLUMNS).step_by(3).filter(|_| has_shadows).map(|column| point(column, row[0].z));
        let mut horizon = beyond.map(|point| point.y - rise * point.x).fold(f32::MIN, f32::max);
        let corners = row.iter().rev().map(|point| {
            let level = point.y - rise * point.x;
            horizon = horizon.max(level);
            let lit = if has_shadows { 1.0 - smoothstep(0.0, 0.004, horizon - level) } else { 1.0 };
            let clip = clip_from_block * point.extend(1.0);
            textured_corner(&subject.scene, clip, cut.uv_at(point.x, point.z), light * lit)
        });
        scenery.props.corners.extend(corners);
    }
    for square in
        (0..ROWS).flat_map(|row| (0..COLUMNS).map(move |column| first + row * (COLUMNS + 1) + column))
    {
        let next_row = square + COLUMNS + 1;
        scenery
            .props
            .solids
            .extend([square, square + 1, next_row, square + 1, next_row + 1, next_row].map(|it| it as u32));
    }

    let bottom = subject.settings().bias.min(0.0) - BASE * cut.span();
    let end = |column: usize| rows.iter().map(|row| row[column]).collect::<Vec<_>>();
    for (edge, brightness) in [(&rows[0], 0.2), (&end(0), 0.2), (&end(COLUMNS), 0.2), (&rows[ROWS], 0.3)] {
        draw_wall(edge, bottom, brightness, clip_from_block, scenery);
    }
    scenery.polyline(&rows[ROWS], Ink::Surface.pen(2.0));
}

fn draw_wall(edge: &[Vec3], bottom: f32, brightness: f32, clip_from_block: Mat4, scenery: &mut Scenery) {
    let color = BACKGROUND.lerp(Ink::Surface.color(), brightness).extend(1.0);
    for &[from, to] in edge.array_windows() {
        let corners = [from, to, to.with_y(bottom), from.with_y(bottom)];
        let fan =
            scenery.fan(corners.into_iter().map(|at| Corner::plain(clip_from_block * at.extend(1.0), color)));
        scenery.props.solids.extend(fan);
    }
}
