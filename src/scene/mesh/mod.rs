//! Triangle meshes with a tangent frame at every vertex.

mod letter;
mod shapes;

use std::cell::RefCell;
use std::rc::Rc;

use bytemuck::{Pod, Zeroable};
use glam::{Vec2, Vec3, vec2};

use crate::cache::Cache;
use crate::choice::choice;

choice! {
    MeshId {
        Plane = "plane",
        Floor = "floor",
        Cube = "cube",
        Cylinder = "cylinder",
        Sphere = "sphere",
        Torus = "torus",
        Triangle = "triangle",
        /// A solid R with one bevelled side, which no rotation turns into its mirror image.
        Letter = "letter",
    }
}

impl MeshId {
    pub fn mesh(self) -> Rc<Mesh> {
        thread_local!(static BUILT: RefCell<Cache<MeshId, Rc<Mesh>>> = const { RefCell::new(Cache::new()) });
        BUILT.with_borrow_mut(|built| built.get_or_make(self, || Rc::new(self.build())))
    }

    /// Whether the mesh has an inside.
    pub fn is_solid(self) -> bool {
        !matches!(self, Self::Plane | Self::Floor | Self::Triangle)
    }

    fn build(self) -> Mesh {
        match self {
            Self::Plane => shapes::plane(),
            Self::Floor => shapes::floor(),
            Self::Cube => shapes::cube(),
            Self::Cylinder => shapes::cylinder(),
            Self::Sphere => shapes::sphere(),
            Self::Torus => shapes::torus(),
            Self::Triangle => shapes::triangle(),
            Self::Letter => letter::letter(),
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
}

impl Vertex {
    fn new(position: Vec3, normal: Vec3, tangent: Vec3, uv: Vec2) -> Self {
        Self { position, normal, tangent, handedness: 1.0, uv }
    }
}

#[derive(Default)]
pub struct Mesh {
    vertices: Vec<Vertex>,
    indices: Vec<[u32; 3]>,
}

impl Mesh {
    pub fn vertices(&self) -> &[Vertex] {
        &self.vertices
    }

    /// Counter-clockwise, seen from outside.
    pub fn indices(&self) -> &[[u32; 3]] {
        &self.indices
    }

    pub fn triangles(&self) -> impl Iterator<Item = [Vertex; 3]> {
        self.indices.iter().map(|corners| corners.map(|index| self.vertices[index as usize]))
    }

    /// Adds a flat polygon as a fan from its first corner. The texture repeats every two units.
    fn add_face(&mut self, corners: &[Vec3], tangent: Vec3) {
        let normal = (corners[1] - corners[0]).cross(corners[2] - corners[0]).normalize();
        let bitangent = normal.cross(tangent);
        let first = self.vertices.len() as u32;
        for &corner in corners {
            let uv = 0.5 * vec2(corner.dot(tangent), corner.dot(bitangent)) + 0.5;
            self.vertices.push(Vertex::new(corner, normal, tangent, uv));
        }
        self.indices.extend((first + 2..self.vertices.len() as u32).map(|last| [first, last - 1, last]));
    }

    /// Adds a curved sheet from a function over the unit square.
    fn add_patch(&mut self, columns: u32, rows: u32, vertex_at: &dyn Fn(f32, f32) -> Vertex) {
        let first = self.vertices.len() as u32;
        for row in 0..=rows {
            for column in 0..=columns {
                self.vertices.push(vertex_at(column as f32 / columns as f32, row as f32 / rows as f32));
            }
        }
        for row in 0..rows {
            for column in 0..columns {
                let low = first + row * (columns + 1) + column;
                let high = low + columns + 1;
                self.add_unless_collapsed([low, low + 1, high + 1]);
                self.add_unless_collapsed([low, high + 1, high]);
            }
        }
    }

    /// At a pole, one triangle of each pair has no area.
    fn add_unless_collapsed(&mut self, corners: [u32; 3]) {
        let [a, b, c] = corners.map(|index| self.vertices[index as usize].position);
        if (b - a).cross(c - a).length() > 1e-6 {
            self.indices.push(corners);
        }
    }
}
