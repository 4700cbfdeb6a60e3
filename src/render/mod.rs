//! Drawing with wgpu. The renderer keeps only caches, so it can be rebuilt from the settings at any time.

mod pipelines;
mod targets;
mod uniforms;
mod upload;

use glam::UVec2;

use crate::cache::Cache;
use crate::scene::Scene;
use crate::scene::material::MaterialId;
use crate::scene::mesh::MeshId;
use crate::scene::pane::panes;
use crate::settings::{Settings, Switch};
use pipelines::{Pipelines, Variant};
use targets::Targets;
use uniforms::Uniforms;
use upload::GpuMesh;

/// As written to the screen. `--view-background` in `theme.css` matches it.
const BACKGROUND: wgpu::Color = wgpu::Color { r: 27.0 / 255.0, g: 30.0 / 255.0, b: 38.0 / 255.0, a: 1.0 };

pub struct Renderer {
    device: wgpu::Device,
    queue: wgpu::Queue,
    format: wgpu::TextureFormat,
    pipelines: Pipelines,
    uniforms: Uniforms,
    material_layout: wgpu::BindGroupLayout,
    meshes: Cache<MeshId, GpuMesh>,
    materials: Cache<MaterialId, wgpu::BindGroup>,
    targets: Option<Targets>,
}

impl Renderer {
    /// `format` must not be an sRGB one: the shader does the encoding.
    pub fn new(device: wgpu::Device, queue: wgpu::Queue, format: wgpu::TextureFormat) -> Self {
        let uniforms = Uniforms::new(&device);
        let material_layout = upload::material_layout(&device);
        let pipelines = Pipelines::new(&device, format, [&uniforms.layout, &material_layout]);
        let (meshes, materials) = (Cache::new(), Cache::new());
        Self { device, queue, format, pipelines, uniforms, material_layout, meshes, materials, targets: None }
    }

    /// Draws one frame into `screen`, which is `size` pixels large.
    pub fn draw(&mut self, settings: &Settings, screen: &wgpu::TextureView, size: UVec2) {
        let (device, queue, scene) = (&self.device, &self.queue, Scene::new(*settings));
        let mesh = self.meshes.get_or_make(settings.mesh, || upload::mesh(device, queue, &scene.mesh));
        let material = self.materials.get_or_make(settings.material, || {
            upload::material(device, queue, &self.material_layout, &scene.material)
        });
        let samples = if settings.antialias == Switch::On { 4 } else { 1 };
        self.targets.take_if(|targets| !targets.suit(size, samples));
        let targets = self.targets.get_or_insert_with(|| Targets::new(device, self.format, size, samples));

        let mut encoder = device.create_command_encoder(&Default::default());
        let mut pass = targets.begin_pass(&mut encoder, screen, BACKGROUND);
        pass.set_bind_group(1, &material, &[]);
        pass.set_vertex_buffer(0, mesh.vertices.slice(..));
        pass.set_index_buffer(mesh.indices.slice(..), wgpu::IndexFormat::Uint32);
        let panes = panes(settings, size.as_vec2());
        for (slot, pane) in panes.iter().filter(|pane| pane.visible.size().min_element() >= 1.0).enumerate() {
            let scene = Scene::new(pane.settings);
            let (corner, extent) = (pane.viewport.min, pane.viewport.size());
            pass.set_viewport(corner.x, corner.y, extent.x, extent.y, 0.0, 1.0);
            let (corner, extent) = (pane.visible.min.as_uvec2(), pane.visible.size().as_uvec2());
            pass.set_scissor_rect(corner.x, corner.y, extent.x, extent.y);
            pass.set_pipeline(&self.pipelines.get(device, Variant::new(&scene, samples)));
            self.uniforms.bind(queue, &mut pass, slot, &scene, &pane.projection());
            pass.draw_indexed(0..mesh.index_count, 0, 0..1);
        }
        // On WebGL2 the last scissor would also clip the multisample resolve, losing the other panes.
        pass.set_scissor_rect(0, 0, size.x, size.y);
        drop(pass);
        queue.submit([encoder.finish()]);
    }
}
