//! The meshes that displacement starts from, and the CPU reference for the vertex shaders that displace them.

use std::sync::Arc;

use glam::{Vec2, Vec3, vec2, vec3};

use super::Scene;
use super::material::map::level_size;
use super::mesh::low_poly::high_poly;
use super::mesh::{MOST_TRIANGLES, Mesh, Parts, TriangleGrid, Vertex, triangle_count};
use crate::math::displacement::{displace, snap_to_edges};
use crate::math::frame::orthonormal_frame;
use crate::math::normal_map::normal_from_slope;
use crate::math::parallax::{HeightField, surface_height};
use crate::settings::{Displacement, Geometry, MeshId, Mistake, Settings, VertexFilter};

/// The density of the coarse mesh under the patches.
const PATCH_DENSITY: u32 = 8;
pub const MOST_PATCH_CUTS: u32 = 32;
/// The cuts along a patch's edge at each level of detail.
pub const PATCH_CUTS: [u32; 6] = [1, 2, 4, 8, 16, MOST_PATCH_CUTS];
/// What the GPU is sent for each patch.
pub const PATCH_BYTES: usize = 168;
/// The CPU chooses every patch's cuts for every frame, so a model with more triangles is displaced without patches.
pub const MOST_PATCHES: usize = 65_536;
/// At this distance from the camera, patches have the `density` that was asked for.
const FULL_DETAIL_DISTANCE: f32 = 3.0;

/// A coarse triangle, and how finely to cut the edge opposite each corner.
#[derive(Clone)]
pub struct Patch {
    pub corners: [Vertex; 3],
    pub edge_cuts: Vec3,
}

impl Patch {
    /// A power of two.
    pub fn cuts(&self) -> u32 {
        self.edge_cuts.max_element() as u32
    }
}

impl Scene {
    pub fn displacement_in_use(&self) -> Option<Displacement> {
        self.settings.displacement_in_use(&self.assets)
    }

    /// The vertices that the GPU is given.
    pub fn uploaded_parts(&self) -> Parts {
        let settings = &self.settings;
        let shape = self.settings.shape();
        match settings.technique.traits().geometry {
            Geometry::Displaced if self.displacement_in_use() == Some(Displacement::Instanced) => {
                self.coarse_parts()
            }
            Geometry::Displaced => shape.subdivided(settings.density, &self.assets),
            Geometry::HighPoly => {
                let key =
                    Settings { density: settings.density, bias: settings.bias, ..settings.surface_only() };
                self.for_each_part("dense model", 1, key, &Self::dense_model)
            }
            Geometry::Plain => shape.parts(&self.assets),
        }
    }

    /// The triangles that reach the screen.
    pub fn drawn_parts(&self) -> Parts {
        if self.shading.has_silhouette {
            let key = Settings { bias: self.settings.bias, ..self.settings.surface_only() };
            let shell = |part: &Self| part.mesh.with_vertices(&|vertex| part.on_shell(vertex));
            return self.for_each_part("shell", 1, key, &shell);
        }
        let Some(method) = self.displacement_in_use() else { return self.uploaded_parts() };
        let settings = &self.settings;
        let mut key = Settings {
            bias: settings.bias,
            density: settings.density,
            vertex_filter: settings.vertex_filter,
            vertex_mip: settings.vertex_mip,
            mistake: settings.mistake,
            height_bits: settings.height_bits,
            ..settings.surface_only()
        };
        if method == Displacement::Instanced {
            key = Settings { displacement: method, camera: settings.camera, model: settings.model, ..key };
        }
        self.for_each_part("displaced mesh", 2, key, &|part| part.displaced_mesh(method))
    }

    /// `key` has only the settings that the meshes depend on, so that they are seldom made again.
    fn for_each_part(
        &self,
        name: &'static str,
        capacity: usize,
        key: Settings,
        make: &dyn Fn(&Self) -> Mesh,
    ) -> Parts {
        let make_all =
            || Self::every_part(self.settings, &self.assets).map(|part| Arc::new(make(&part))).collect();
        self.assets.memo.get_or_make(name, capacity, key, make_all)
    }

    fn coarse_parts(&self) -> Parts {
        let most =
            if self.settings.user_model(&self.assets).is_some() { MOST_PATCHES / 16 } else { MOST_TRIANGLES };
        self.settings.shape().subdivided_within(PATCH_DENSITY, most, &self.assets)
    }

    /// Of all parts.
    pub fn triangle_count(&self) -> usize {
        match self.displacement_in_use() {
            Some(Displacement::Instanced) => {
                let patches = Self::every_part(self.settings, &self.assets).flat_map(|part| part.patches());
                patches.map(|patch| patch.cuts().pow(2) as usize).sum()
            }
            _ => triangle_count(&self.uploaded_parts()),
        }
    }

    pub fn patches(&self) -> Vec<Patch> {
        // The view, the diagram and the formulas all ask in one frame.
        self.assets.memo.get_or_make("patches", 1, (self.settings, self.part), || self.cut_patches())
    }

    /// An edge's cuts depend on its two ends alone, so the patches on either side agree on them.
    fn cut_patches(&self) -> Vec<Patch> {
        let parts = self.coarse_parts();
        let camera = self.settings.camera.position();
        let coarse = &parts[self.part];
        let most_cuts = match self.settings.user_model(&self.assets) {
            Some(_) => {
                ((2 * MOST_TRIANGLES / triangle_count(&parts)).isqrt() as u32).clamp(1, MOST_PATCH_CUTS)
            }
            None => MOST_PATCH_CUTS,
        };
        let per_unit = self.settings.density as f32 * FULL_DETAIL_DISTANCE / coarse.units_per_uv.abs();
        let cuts = |from: Vec3, to: Vec3| {
            let wanted = per_unit * from.distance(to)
                / camera.distance(self.settings.model * (0.5 * (from + to))).max(1e-3);
            // Rounding down, since the longest edge, a diagonal, decides for the whole patch.
            (1_u32 << (wanted as u32).clamp(1, most_cuts).ilog2()) as f32
        };
        let patch = |corners: [Vertex; 3]| {
            let [a, b, c] = corners.map(|vertex| vertex.position);
            Patch { corners, edge_cuts: vec3(cuts(b, c), cuts(c, a), cuts(a, b)) }
        };
        coarse.triangles().map(patch).collect()
    }

    fn displaced_mesh(&self, method: Displacement) -> Mesh {
        if method != Displacement::Instanced {
            return self.uploaded_parts()[self.part].with_vertices(&|vertex| self.displaced(vertex));
        }
        let grids = PATCH_CUTS.map(TriangleGrid::new);
        let mut mesh = Mesh::empty(self.mesh.units_per_uv);
        for patch in self.patches() {
            mesh.add_grid(&grids[patch.cuts().ilog2() as usize], &|weights| {
                self.displaced(Vertex::blend(&patch.corners, snap_to_edges(weights, patch.edge_cuts)))
            });
        }
        mesh
    }

    pub fn displaced(&self, vertex: Vertex) -> Vertex {
        self.lifted(vertex, self.shading.height_from_texel(self.vertex_height(vertex.uv)))
    }

    /// The vertex at the top of the height range. It may have been displaced already.
    pub fn on_shell(&self, vertex: Vertex) -> Vertex {
        let position = vertex.position - vertex.normal * (vertex.lift * self.mesh.units_per_uv);
        self.lifted(Vertex { position, ..vertex }, 1.0)
    }

    fn lifted(&self, vertex: Vertex, h: f32) -> Vertex {
        let Settings { scale, bias, .. } = self.settings;
        let units = self.mesh.units_per_uv;
        let position = displace(vertex.position, vertex.normal, h, scale * units, bias * units);
        Vertex { position, lift: surface_height(h, self.settings.relief()), ..vertex }
    }

    pub fn vertex_height(&self, uv: Vec2) -> f32 {
        let map = &self.material.height;
        let mip = self.vertex_mip();
        let size = level_size(map.size(), mip).as_vec2();
        match self.shading.vertex_filter {
            VertexFilter::Nearest => map.texel(uv * size, mip).x,
            _ if self.shading.makes(Mistake::HalfTexel) => map.sample(uv + 0.5 / size, mip as f32).x,
            _ => map.sample(uv, mip as f32).x,
        }
    }

    /// Each normal comes from the heights one edge away, as if from the neighbouring vertices.
    fn dense_model(&self) -> Mesh {
        if self.settings.mesh == MeshId::LowPoly {
            return high_poly().with_vertices(&|vertex| vertex);
        }
        let material = &*self.material;
        let edge = 1.0 / self.settings.density as f32;
        let parts = self.settings.shape().subdivided(self.settings.density, &self.assets);
        let per_rise = self.settings.scale / (2.0 * edge);
        parts[self.part].with_vertices(&|vertex| {
            let rise = |step: Vec2| material.height(vertex.uv + step) - material.height(vertex.uv - step);
            let slope = vec2(rise(Vec2::X * edge), rise(Vec2::Y * edge)) * per_rise;
            let frame = orthonormal_frame(vertex.normal, vertex.tangent, vertex.handedness);
            let dense_normal = frame * normal_from_slope(slope);
            Vertex { dense_normal, ..self.lifted(vertex, material.height(vertex.uv)) }
        })
    }
}
