//! The vertices of a scene on the GPU, in the form that its technique draws them from.

use std::rc::Rc;

use bytemuck::{Pod, Zeroable, cast_slice};
use glam::Vec3;
use tangent_lab::scene::Scene;
use tangent_lab::scene::displacement::{PATCH_BYTES, PATCH_CUTS, Patch};
use tangent_lab::scene::mesh::TriangleGrid;
use tangent_lab::settings::Displacement;

use super::Renderer;
use super::resources::{Buffer, Context};

/// The `Patch` struct of `patch.wgsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct PatchInstance {
    position_u: [[f32; 4]; 3],
    normal_v: [[f32; 4]; 3],
    tangent: [[f32; 4]; 3],
    edge_cuts: Vec3,
    color: [[u8; 4]; 3],
}

const _: () = assert!(size_of::<PatchInstance>() == PATCH_BYTES);

impl PatchInstance {
    fn new(patch: &Patch) -> Self {
        Self {
            position_u: patch.corners.map(|corner| corner.position.extend(corner.uv.x).into()),
            normal_v: patch.corners.map(|corner| corner.normal.extend(corner.uv.y).into()),
            tangent: patch.corners.map(|corner| corner.tangent.extend(corner.handedness).into()),
            edge_cuts: patch.edge_cuts,
            color: patch.corners.map(|corner| corner.color),
        }
    }
}

pub struct GpuMesh {
    vertices: Buffer,
    /// The triangles, then their edges if a wireframe was wanted.
    indices: Buffer,
    triangles: u32,
}

impl GpuMesh {
    fn new(gpu: &Context, vertices: &[u8], triangles: &[[u32; 3]], has_wires: bool) -> Self {
        let mut indices = triangles.as_flattened().to_vec();
        if has_wires {
            indices.extend(triangles.iter().flat_map(|&[a, b, c]| [a, b, b, c, c, a]));
        }
        Self {
            vertices: gpu.filled_buffer(vertices, wgpu::BufferUsages::VERTEX),
            indices: gpu.filled_buffer(cast_slice(&indices), wgpu::BufferUsages::INDEX),
            triangles: triangles.len() as u32,
        }
    }
}

/// One draw call. The second vertex buffer holds written positions, or patches.
struct Batch {
    mesh: Rc<GpuMesh>,
    second: Option<Buffer>,
    instances: u32,
}

pub struct Geometry(Vec<Batch>);

impl Geometry {
    pub fn draw(&self, pass: &mut wgpu::RenderPass, wires: bool) {
        for Batch { mesh, second, instances } in &self.0 {
            pass.set_vertex_buffer(0, mesh.vertices.0.slice(..));
            if let Some(second) = second {
                pass.set_vertex_buffer(1, second.0.slice(..));
            }
            pass.set_index_buffer(mesh.indices.0.slice(..), wgpu::IndexFormat::Uint32);
            let corners = 3 * mesh.triangles;
            pass.draw_indexed(if wires { corners..3 * corners } else { 0..corners }, 0, 0..*instances);
        }
    }
}

impl Renderer {
    pub(super) fn geometry(&mut self, scene: &Scene, has_wires: bool) -> Geometry {
        let method = scene.displacement_in_use();
        if method == Some(Displacement::Instanced) {
            return self.patches(scene, has_wires);
        }
        let source = scene.uploaded_parts()[scene.part].clone();
        let upload = || GpuMesh::new(&self.gpu, cast_slice(source.vertices()), source.indices(), has_wires);
        let mesh = self.meshes[usize::from(has_wires)].of(&source, upload);
        let second = (method == Some(Displacement::VertexBuffer))
            .then(|| self.write_positions(scene, &mesh.vertices, source.vertices().len() as u32));
        Geometry(vec![Batch { mesh, second, instances: 1 }])
    }

    /// One batch for each level of detail in use.
    fn patches(&mut self, scene: &Scene, has_wires: bool) -> Geometry {
        let patches = scene.patches();
        let gpu = &self.gpu;
        let batch = |cuts: u32| {
            let instances: Vec<_> =
                patches.iter().filter(|patch| patch.cuts() == cuts).map(PatchInstance::new).collect();
            (!instances.is_empty()).then(|| Batch {
                mesh: self.patch_grids.get_or_make((cuts, has_wires), || {
                    let grid = TriangleGrid::new(cuts);
                    Rc::new(GpuMesh::new(gpu, cast_slice(&grid.weights), &grid.indices, has_wires))
                }),
                second: Some(gpu.filled_buffer(cast_slice(&instances), wgpu::BufferUsages::VERTEX)),
                instances: instances.len() as u32,
            })
        };
        Geometry(PATCH_CUTS.into_iter().filter_map(batch).collect())
    }
}
