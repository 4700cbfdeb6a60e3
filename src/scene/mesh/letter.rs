//! A solid R. Its leg slopes at 45°, so the upper face has the normal (1, 1, 0)/√2.

use glam::{Vec2, Vec3, vec2};

use super::builder::{Builder, FLAT_UNITS_PER_UV};

const HALF_DEPTH: f32 = 0.36;
const BEVEL: f32 = 0.06;

/// The outline, then the hole. Both run with the solid on their left.
const CORNERS: [Vec2; 18] = [
    vec2(-0.8, -0.95),
    vec2(-0.35, -0.95),
    vec2(-0.35, -0.3),
    vec2(0.3, -0.95),
    vec2(0.9, -0.95),
    vec2(0.1, -0.15),
    vec2(0.38, -0.05),
    vec2(0.57, 0.2),
    vec2(0.57, 0.58),
    vec2(0.4, 0.84),
    vec2(0.1, 0.95),
    vec2(-0.8, 0.95),
    vec2(-0.35, 0.2),
    vec2(-0.35, 0.58),
    vec2(0.03, 0.58),
    vec2(0.15, 0.48),
    vec2(0.15, 0.3),
    vec2(0.03, 0.2),
];
const HOLE_START: usize = 12;

/// The letter's face, cut into fans.
const FANS: [&[usize]; 8] = [
    &[0, 1, 2, 12, 13, 11],
    &[2, 3, 4, 5],
    &[2, 5, 17, 12],
    &[5, 6, 16, 17],
    &[16, 6, 7, 8, 15],
    &[8, 9, 14, 15],
    &[9, 10, 14],
    &[10, 11, 13, 14],
];

pub fn letter() -> Builder {
    let mut mesh = Builder::new(FLAT_UNITS_PER_UV);
    let mut bevel_tops = Vec::new();
    for ring in [&CORNERS[..HOLE_START], &CORNERS[HOLE_START..]] {
        let inset = inset(ring);
        for this in 0..ring.len() {
            let next = (this + 1) % ring.len();
            let along = (ring[next] - ring[this]).normalize().extend(0.0);
            let back = [ring[this], ring[next]].map(|corner| corner.extend(-HALF_DEPTH));
            let shoulder = [ring[this], ring[next]].map(|corner| corner.extend(HALF_DEPTH - BEVEL));
            let front = [inset[this], inset[next]].map(|corner| corner.extend(HALF_DEPTH));
            mesh.start_chart();
            mesh.add_face(&[back[0], back[1], shoulder[1], shoulder[0]], along);
            mesh.start_chart();
            mesh.add_face(&[shoulder[0], shoulder[1], front[1], front[0]], along);
        }
        bevel_tops.extend(inset);
    }
    let triangles = || FANS.iter().flat_map(|fan| fan[1..].windows(2).map(|pair| [fan[0], pair[0], pair[1]]));
    mesh.start_chart();
    for corners in triangles() {
        mesh.add_face(&corners.map(|i| bevel_tops[i].extend(HALF_DEPTH)), Vec3::X);
    }
    mesh.start_chart();
    for [a, b, c] in triangles() {
        mesh.add_face(&[a, c, b].map(|i| CORNERS[i].extend(-HALF_DEPTH)), Vec3::NEG_X);
    }
    mesh
}

/// Moves every edge of the ring into the solid by the width of the bevel.
fn inset(ring: &[Vec2]) -> Vec<Vec2> {
    let inward = |edge: usize| (ring[(edge + 1) % ring.len()] - ring[edge % ring.len()]).normalize().perp();
    (0..ring.len())
        .map(|corner| {
            let (before, after) = (inward(corner + ring.len() - 1), inward(corner));
            ring[corner] + (before + after) * (BEVEL / (1.0 + before.dot(after)))
        })
        .collect()
}
