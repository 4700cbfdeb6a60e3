//! Cutting a polygon, which may be concave, into triangles.

use glam::{Vec2, Vec3, vec2};

use super::surface::Surface;

impl Surface {
    /// `corners` are indices of its vertices. The triangles are wound as the polygon is.
    pub fn add_polygon(&mut self, corners: &[u32]) {
        if corners.len() > 3 {
            let positions: Vec<Vec3> =
                corners.iter().map(|it| self.vertices[*it as usize].position).collect();
            if let Some(ears) = ears(&positions) {
                return self.triangles.extend(ears.iter().map(|ear| ear.map(|corner| corners[corner])));
            }
        }
        self.triangles.extend((2..corners.len()).map(|last| [corners[0], corners[last - 1], corners[last]]));
    }
}

/// Triangles of the corners' numbers. `None` if the polygon is convex or degenerate, and becomes a fan.
fn ears(corners: &[Vec3]) -> Option<Vec<[usize; 3]>> {
    let count = corners.len();
    let normal: Vec3 =
        corners.windows(2).map(|edge| (edge[0] - corners[0]).cross(edge[1] - corners[0])).sum();
    let normal = normal.try_normalize()?;
    let across = normal.any_orthonormal_vector();
    let flat: Vec<Vec2> = corners
        .iter()
        .map(|p| *p - corners[0])
        .map(|p| vec2(p.dot(across), p.dot(normal.cross(across))))
        .collect();
    let turn = |[a, b, c]: [usize; 3]| (flat[b] - flat[a]).perp_dot(flat[c] - flat[b]);
    if (0..count).all(|first| turn([first, (first + 1) % count, (first + 2) % count]) > 0.0) {
        return None;
    }
    let coordinates: Vec<f64> = flat.iter().flat_map(|point| point.as_dvec2().to_array()).collect();
    let ears = earcutr::earcut(&coordinates, &[], 2).ok().filter(|ears| !ears.is_empty())?;
    let wound = |&[a, b, c]: &[usize; 3]| if turn([a, b, c]) < 0.0 { [a, c, b] } else { [a, b, c] };
    Some(ears.as_chunks().0.iter().map(wound).collect())
}
