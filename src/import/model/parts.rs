//! From a model's surfaces to meshes of a size and an order that the lab works well with.

use glam::Vec3;
use tangent_lab::scene::mesh::{Mesh, Vertex};

use super::MaterialSource;
use super::surface::Surface;

/// In triangles. Even with three vertices for each, a part fits the texture of render to vertex buffer.
const MOST_IN_A_PART: usize = 340_000;
/// A model whose coordinates only pick colours from a palette would be displaced out of sight.
const UNITS_PER_UV: [f32; 2] = [1e-3, 16.0];

/// One surface for each material, and another for the back of one that is double-sided.
pub fn sides(surfaces: Vec<Surface>, material_sources: &[MaterialSource]) -> Vec<Surface> {
    let mut sides: Vec<Surface> = (0..material_sources.len())
        .map(|material_source| Surface { material_source, ..Surface::default() })
        .collect();
    for surface in surfaces {
        let side = &mut sides[surface.material_source];
        let first = side.vertices.len() as u32;
        side.triangles.extend(surface.triangles.iter().map(|triangle| triangle.map(|index| first + index)));
        side.vertices.extend(surface.vertices);
    }
    sides.retain(|side| !side.triangles.is_empty());
    for side in &mut sides {
        let sum =
            |area: &dyn Fn([u32; 3]) -> f32| side.triangles.iter().map(|t| f64::from(area(*t))).sum::<f64>();
        let ratio = sum(&|triangle| side.cross(triangle).length()) / sum(&|triangle| side.uv_cross(triangle));
        side.units_per_uv = (ratio.sqrt() as f32).clamp(UNITS_PER_UV[0], UNITS_PER_UV[1]);
    }
    let backs: Vec<Surface> = sides
        .iter()
        .filter(|side| material_sources[side.material_source].is_double_sided)
        .map(back_of)
        .collect();
    sides.extend(backs);
    sides
}

/// T, B and N are all negated, so a bump on the front is a dent in the back.
fn back_of(front: &Surface) -> Surface {
    let turned =
        |v: &Vertex| Vertex { normal: -v.normal, tangent: -v.tangent, handedness: -v.handedness, ..*v };
    Surface {
        vertices: front.vertices.iter().map(turned).collect(),
        triangles: front.triangles.iter().map(|&[a, b, c]| [a, c, b]).collect(),
        units_per_uv: -front.units_per_uv,
        ..*front
    }
}

/// The bits of x, y and z interleaved, so that points with near codes are near each other.
fn morton_code(point: Vec3) -> u32 {
    let cells = ((point + 1.0) * 511.9).as_uvec3();
    let three_bits = |bit: u32| (cells >> bit & 1).dot(glam::uvec3(1, 2, 4));
    (0..10).map(|bit| three_bits(bit) << (3 * bit)).sum()
}

/// Picking relies on triangles that follow each other lying near each other.
pub fn cut_up(side: &Surface) -> Vec<Mesh> {
    let middle =
        |triangle: [u32; 3]| side.corners(triangle).iter().map(|vertex| vertex.position).sum::<Vec3>() / 3.0;
    let mut order: Vec<(u32, u32)> =
        side.triangles.iter().map(|triangle| morton_code(middle(*triangle))).zip(0..).collect();
    order.sort_unstable();
    let part = |run: &[(u32, u32)]| {
        let triangles = run.iter().map(|&(_, triangle)| side.triangles[triangle as usize]).collect();
        let part = side.subset(triangles, side.material_source);
        Mesh::new(part.vertices, part.triangles, part.units_per_uv)
    };
    order.chunks(MOST_IN_A_PART).map(part).collect()
}
