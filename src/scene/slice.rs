//! The line along which a level plane cuts a mesh.

use glam::Vec3;

use super::mesh::{Mesh, Vertex};
use super::picking::SurfacePoint;

/// The part of the line that crosses one triangle, from left to right.
#[derive(Clone, Copy)]
pub struct Piece(pub [SurfacePoint; 2]);

impl Piece {
    pub fn at(self, share: f32) -> SurfacePoint {
        let [from, to] = self.0;
        SurfacePoint { weights: from.weights.lerp(to.weights, share), ..from }
    }
}

impl Mesh {
    /// Across the triangles that face +z at the height `y`, from left to right in model space.
    pub fn front_slice(&self, y: f32) -> Vec<Piece> {
        // Just off any row of vertices, so that an edge in the plane is found once.
        let level = y.clamp(-0.999, 0.999) + 1e-4;
        let piece = |corners: [Vertex; 3]| {
            let [a, b, c] = corners.map(|vertex| vertex.position);
            let mut crossings = (0..3).filter_map(|from| {
                let to = (from + 1) % 3;
                let [start, end] = [from, to].map(|corner| corners[corner].position.y - level);
                let weights = Vec3::AXES[from].lerp(Vec3::AXES[to], start / (start - end));
                (start * end < 0.0).then_some(SurfacePoint { corners, weights })
            });
            let mut ends = [crossings.next()?, crossings.next()?];
            ends.sort_by(|a, b| a.position().x.total_cmp(&b.position().x));
            let is_front = (b - a).cross(c - a).z > 1e-6 && a.z + b.z + c.z > -0.5;
            (is_front && ends[1].position().x - ends[0].position().x > 2e-3).then_some(Piece(ends))
        };
        // Few triangles are cut, and only those are worth copying.
        let is_above = |index: u32| self.vertices()[index as usize].position.y > level;
        let cut = self
            .indices()
            .iter()
            .filter(|&&[a, b, c]| is_above(a) != is_above(b) || is_above(a) != is_above(c));
        let mut pieces: Vec<Piece> = cut.filter_map(|corners| piece(self.corners(*corners))).collect();
        pieces.sort_by(|a, b| a.0[0].position().x.total_cmp(&b.0[0].position().x));
        pieces
    }
}

/// At least `count` points along `pieces`, with the ends of each among them.
pub fn points_along(pieces: &[Piece], count: usize) -> Vec<SurfacePoint> {
    let each = count.div_ceil(pieces.len().max(1));
    pieces.iter().flat_map(|piece| (0..=each).map(move |i| piece.at(i as f32 / each as f32))).collect()
}
