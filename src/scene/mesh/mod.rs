//! Triangle meshes with a tangent frame at every vertex.

pub mod atlas;
mod bounds;
mod builder;
mod letter;
pub mod low_poly;
pub mod normals;
mod shapes;
mod subdivision;
mod tangents;

use std::sync::{Arc, OnceLock};

use bytemuck::{Pod, Zeroable};
use glam::{Mat2, Vec2, Vec3, vec2};
pub use subdivision::{MOST_TRIANGLES, TriangleGrid};
pub use tangents::mikktspace_tangents;

use super::Assets;
use crate::math::frame::triangle_tangents;
use crate::settings::{Edges, MeshId, Settings, Switch, Tangents, VertexNormals};

/// A built-in shape has one part. A model has at least one for each material.
pub type Parts = Arc<[Arc<Mesh>]>;

pub fn triangle_count(parts: &Parts) -> usize {
    parts.iter().map(|mesh| mesh.indices.len()).sum()
}

pub fn vertex_count(parts: &Parts) -> usize {
    parts.iter().map(|mesh| mesh.vertices.len()).sum()
}

/// Everything that a mesh is built from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shape {
    pub id: MeshId,
    pub segments: u32,
    /// Rotates the texture counter-clockwise, in degrees.
    pub uv_rotation: f32,
    pub uv_is_mirrored: bool,
    /// Leans the texture's v axis toward its u axis.
    pub uv_shear: f32,
    /// Repeats the texture more often along u.
    pub uv_stretch: f32,
    pub normals: VertexNormals,
    /// In degrees.
    pub crease_angle: f32,
    pub tangents: Tangents,
    /// Of the low-poly mesh.
    pub edges: Edges,
    /// Of the triangle.
    pub corners: [Vec3; 3],
    pub corner_uvs: [Vec2; 3],
}

impl Settings {
    pub fn shape(&self) -> Shape {
        Shape {
            id: self.mesh,
            segments: self.segments,
            uv_rotation: self.uv_rotation,
            uv_is_mirrored: self.uv_mirror == Switch::On,
            uv_shear: self.uv_shear,
            uv_stretch: self.uv_stretch,
            normals: self.vertex_normals,
            crease_angle: self.crease_angle,
            tangents: self.tangents,
            edges: self.edges,
            corners: self.corner_positions(),
            corner_uvs: self.corner_coordinates(),
        }
    }
}

impl Shape {
    pub fn parts(self, assets: &Assets) -> Parts {
        match assets.files().filter(|own| self.id == MeshId::Own && own.has_model()) {
            Some(own) => own.meshes.clone(),
            None => assets.memo.get_or_make("shape", 8, self, || Parts::from([Arc::new(self.build())])),
        }
    }

    /// With about `density` edges along one unit of UV.
    pub fn subdivided(self, density: u32, assets: &Assets) -> Parts {
        self.subdivided_within(density, MOST_TRIANGLES, assets)
    }

    pub fn subdivided_within(self, density: u32, most_triangles: usize, assets: &Assets) -> Parts {
        let subdivide = || subdivision::subdivided(self.parts(assets), density, most_triangles);
        assets.memo.get_or_make("subdivided shape", 3, (self, density, most_triangles), subdivide)
    }

    /// A plane stands in for the user's model.
    pub fn build(self) -> Mesh {
        let builder = match self.id {
            MeshId::Plane | MeshId::Own => shapes::plane(),
            MeshId::Floor => shapes::floor(),
            MeshId::Cube => shapes::cube(),
            MeshId::Cylinder => shapes::cylinder(self.segments),
            MeshId::Sphere => shapes::sphere(self.segments),
            MeshId::Torus => shapes::torus(self.segments),
            MeshId::Triangle => shapes::triangle(self.corners, self.corner_uvs),
            MeshId::Letter => letter::letter(),
            // Its UVs and tangents are those that its normal map is baked for.
            MeshId::LowPoly => return low_poly::low_poly(self.edges),
        };
        let u_scale = if self.uv_is_mirrored { -self.uv_stretch } else { self.uv_stretch };
        let shear = Mat2::from_cols(Vec2::X, vec2(-self.uv_shear, 1.0));
        let turn = Mat2::from_angle(-self.uv_rotation.to_radians());
        let mut mesh = builder.finish(Mat2::from_diagonal(vec2(u_scale, 1.0)) * shear * turn);
        if self.normals != VertexNormals::Exact {
            mesh = normals::from_faces(&mesh, self.normals, self.crease_angle);
        }
        match self.tangents {
            Tangents::Analytic => mesh,
            Tangents::Lengyel => tangents::by_lengyel(mesh),
            Tangents::MikkTSpace => tangents::by_mikktspace(&mesh),
        }
    }
}

#[repr(C)]
#[derive(Clone, Copy, Debug, Pod, Zeroable)]
pub struct Vertex {
    pub position: Vec3,
    pub normal: Vec3,
    /// The direction in which u grows.
    pub tangent: Vec3,
    /// v grows along `handedness · normal × tangent`.
    pub handedness: f32,
    pub uv: Vec2,
    /// A second coordinate, which no other point of the mesh shares.
    pub atlas_uv: Vec2,
    /// h_sb, if `position` has been displaced along `normal`.
    pub lift: f32,
    /// The normal of the displaced surface, on the high-poly model.
    pub dense_normal: Vec3,
    /// Multiplies the colour map. In sRGB, with one byte to spare.
    pub color: [u8; 4],
}

impl Default for Vertex {
    fn default() -> Self {
        Self { color: [u8::MAX; 4], ..Self::zeroed() }
    }
}

impl Vertex {
    /// From 0 to 1.
    pub fn srgb(&self) -> Vec3 {
        Vec3::from_array([0, 1, 2].map(|channel| f32::from(self.color[channel]) / 255.0))
    }

    pub fn color_from(srgb: Vec3) -> [u8; 4] {
        (srgb * 255.0 + 0.5).extend(255.0).to_array().map(|channel| channel as u8)
    }

    /// ∂P/∂u and ∂P/∂v of a triangle. `None` if it has no area in UV space.
    pub fn triangle_tangents(corners: [&Self; 3]) -> Option<[Vec3; 2]> {
        triangle_tangents(corners.map(|corner| corner.position), corners.map(|corner| corner.uv))
    }
}

pub struct Mesh {
    vertices: Vec<Vertex>,
    indices: Vec<[u32; 3]>,
    /// The length in model space of one unit of UV, which turns h_sb into a displacement. It is negative
    /// on the back of a double-sided surface, which must move with the front.
    pub units_per_uv: f32,
    bounds: OnceLock<bounds::Bounds>,
}

impl Mesh {
    pub fn new(vertices: Vec<Vertex>, indices: Vec<[u32; 3]>, units_per_uv: f32) -> Self {
        Self { vertices, indices, units_per_uv, bounds: OnceLock::new() }
    }

    /// Every three vertices are a triangle.
    fn unshared(vertices: Vec<Vertex>, units_per_uv: f32) -> Self {
        let firsts = (0..vertices.len() as u32).step_by(3);
        Self::new(vertices, firsts.map(|first| [first, first + 1, first + 2]).collect(), units_per_uv)
    }

    pub fn empty(units_per_uv: f32) -> Self {
        Self::new(Vec::new(), Vec::new(), units_per_uv)
    }

    pub fn with_vertices(&self, change: &dyn Fn(Vertex) -> Vertex) -> Self {
        let vertices = self.vertices.iter().map(|vertex| change(*vertex)).collect();
        Self { vertices, indices: self.indices.clone(), ..Self::empty(self.units_per_uv) }
    }

    pub fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }

    /// Counter-clockwise, seen from outside.
    pub fn indices(&self) -> &[[u32; 3]] {
        &self.indices
    }

    pub fn triangles(&self) -> impl Iterator<Item = [Vertex; 3]> {
        self.indices.iter().map(|corners| self.corners(*corners))
    }

    pub fn corners(&self, indices: [u32; 3]) -> [Vertex; 3] {
        indices.map(|index| self.vertices[index as usize])
    }
}
