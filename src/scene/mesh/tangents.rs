//! Tangents worked out from positions and UVs alone, as they must be for a modelled mesh.

use bevy_mikktspace::{Geometry, TangentSpace, generate_tangents};
use glam::{Vec3, Vec4};

use super::{Mesh, Vertex};
use crate::math::frame::{orthonormal_frame, triangle_tangents};

/// Sums each triangle's T and B at its corners, then makes T perpendicular to the normal.
pub fn by_lengyel(mut mesh: Mesh) -> Mesh {
    let mut sums = vec![[Vec3::ZERO; 2]; mesh.vertices.len()];
    for &indices in &mesh.indices {
        let corners = mesh.corners(indices);
        if let Some([per_u, per_v]) = triangle_tangents(corners.map(|v| v.position), corners.map(|v| v.uv)) {
            for index in indices {
                sums[index as usize][0] += per_u;
                sums[index as usize][1] += per_v;
            }
        }
    }
    for (vertex, [per_u, per_v]) in mesh.vertices.iter_mut().zip(sums) {
        vertex.tangent = orthonormal_frame(vertex.normal, per_u.normalize_or_zero(), 1.0).x_axis;
        vertex.handedness = vertex.normal.cross(vertex.tangent).dot(per_v).signum();
    }
    mesh
}

/// MikkTSpace may give one vertex a different tangent in each triangle, so no vertex stays shared.
pub fn by_mikktspace(mesh: &Mesh) -> Mesh {
    let mut triangles = Triangles(mesh.triangles().collect());
    // Its error type has no values.
    let _ = generate_tangents(&mut triangles);
    let indices =
        (0..triangles.0.len() as u32).map(|triangle| [0, 1, 2].map(|corner| 3 * triangle + corner)).collect();
    Mesh { vertices: triangles.0.into_flattened(), indices, ..Mesh::empty(mesh.units_per_uv) }
}

struct Triangles(Vec<[Vertex; 3]>);

impl Geometry for Triangles {
    fn num_faces(&self) -> usize {
        self.0.len()
    }

    fn num_vertices_of_face(&self, _: usize) -> usize {
        3
    }

    fn position(&self, face: usize, corner: usize) -> [f32; 3] {
        self.0[face][corner].position.into()
    }

    fn normal(&self, face: usize, corner: usize) -> [f32; 3] {
        self.0[face][corner].normal.into()
    }

    fn tex_coord(&self, face: usize, corner: usize) -> [f32; 2] {
        self.0[face][corner].uv.into()
    }

    fn set_tangent(&mut self, space: Option<TangentSpace>, face: usize, corner: usize) {
        let tangent = Vec4::from(space.unwrap_or_default().tangent_encoded());
        let vertex = &mut self.0[face][corner];
        (vertex.tangent, vertex.handedness) = (tangent.truncate(), tangent.w);
    }
}
