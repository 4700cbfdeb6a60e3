//! Cutting a polygon, which may be concave, into triangles.

use glam::{Vec2, Vec3, vec2};

/// Each triangle is three of the corners' numbers, wound as the polygon is.
pub fn triangulate(corners: &[Vec3], add: &mut dyn FnMut([usize; 3])) {
    let count = corners.len();
    let fan = |add: &mut dyn FnMut([usize; 3])| (2..count).for_each(|last| add([0, last - 1, last]));
    if count < 4 {
        return fan(add);
    }
    let normal: Vec3 =
        corners.windows(2).map(|edge| (edge[0] - corners[0]).cross(edge[1] - corners[0])).sum();
    let Some(normal) = normal.try_normalize() else { return fan(add) };
    let across = normal.any_orthonormal_vector();
    let flat: Vec<Vec2> = corners
        .iter()
        .map(|p| *p - corners[0])
        .map(|p| vec2(p.dot(across), p.dot(normal.cross(across))))
        .collect();
    let turn = |[a, b, c]: [usize; 3]| (flat[b] - flat[a]).perp_dot(flat[c] - flat[b]);
    if (0..count).all(|first| turn([first, (first + 1) % count, (first + 2) % count]) > 0.0) {
        return fan(add);
    }
    let coordinates: Vec<f64> = flat.iter().flat_map(|point| point.as_dvec2().to_array()).collect();
    match earcutr::earcut(&coordinates, &[], 2) {
        Ok(ears) if !ears.is_empty() => {
            ears.as_chunks()
                .0
                .iter()
                .for_each(|&[a, b, c]| add(if turn([a, b, c]) < 0.0 { [a, c, b] } else { [a, b, c] }));
        }
        _ => fan(add),
    }
}
