//! Drawing with wgpu. The renderer keeps only caches, so it can be rebuilt from the settings at any time.

mod bake;
mod copies;
mod evaluation;
mod geometry;
mod maps;
mod pipelines;
mod props;
mod resources;
mod targets;
mod uniforms;
mod vertex_buffer;

use std::rc::Rc;

use glam::{Mat4, UVec2, Vec2};
use tangent_lab::cache::Cache;
use tangent_lab::scene::camera::Projection;
use tangent_lab::scene::pane::{exhibit_areas, panes};
use tangent_lab::scene::props::Layer;
use tangent_lab::scene::rect::Rect;
use tangent_lab::scene::{Assets, Revision, Scene};
use tangent_lab::settings::{Settings, Switch};
use tangent_lab::shader::pipeline_key::{Needs, Target};

use copies::Copies;
use geometry::{Geometry, GpuMesh};
use maps::{Bound, Maps};
use pipelines::Pipelines;
use props::{PreparedProps, PropPipelines};
use resources::{Context, Texture};
use targets::Targets;
use uniforms::Uniforms;

pub struct Renderer {
    gpu: Context,
    format: wgpu::TextureFormat,
    pipelines: Pipelines,
    prop_pipelines: PropPipelines,
    uniforms: Uniforms,
    maps: Maps,
    /// Without wires, and with them.
    meshes: [Copies<GpuMesh>; 2],
    /// By their cuts, and whether they have wires.
    patch_grids: Cache<(u32, bool), Rc<GpuMesh>>,
    /// One for each side of the divider.
    atlases: Cache<(Settings, Revision), Rc<Bound>>,
    /// What render to vertex buffer draws into.
    positions: Option<Texture>,
    targets: Option<Targets>,
}

/// One part in one pane, with everything that had to be drawn before the frame's own pass could begin.
struct PreparedPart {
    projection: Projection,
    visible: Rect,
    scene: Scene,
    atlas: Option<Rc<Bound>>,
    geometry: Rc<Geometry>,
    /// For the surface, and for its wires if it has any.
    pipelines: [Option<wgpu::RenderPipeline>; 2],
}

struct PreparedLayer {
    needs: Needs,
    parts: Vec<PreparedPart>,
    props: Option<PreparedProps>,
    prop_areas: Vec<Rect>,
}

fn confine(pass: &mut wgpu::RenderPass, viewport: Rect, visible: Rect) {
    pass.set_viewport(viewport.min.x, viewport.min.y, viewport.size().x, viewport.size().y, 0.0, 1.0);
    let corner = visible.min.as_uvec2();
    let extent = visible.size().as_uvec2();
    pass.set_scissor_rect(corner.x, corner.y, extent.x, extent.y);
}

impl Renderer {
    /// `format` must not be an sRGB one: the shader does the encoding.
    pub fn new(device: wgpu::Device, queue: wgpu::Queue, format: wgpu::TextureFormat) -> Self {
        let gpu = Context { device, queue };
        let uniforms = Uniforms::new(&gpu);
        let maps = Maps::new(&gpu);
        let pipelines =
            Pipelines::new(&gpu, format, [&uniforms.layout, &maps.material_layout, &maps.baked_layout]);
        Self {
            gpu,
            format,
            pipelines,
            prop_pipelines: Cache::new(usize::MAX),
            uniforms,
            maps,
            meshes: [Copies::new(), Copies::new()],
            patch_grids: Cache::new(usize::MAX),
            atlases: Cache::new(2),
            positions: None,
            targets: None,
        }
    }

    /// Draws one frame into `screen`, which is `size` pixels large. All layers must have the same `antialias`.
    pub fn draw(&mut self, layers: &[Layer], assets: &Assets, screen: &wgpu::TextureView, size: UVec2) {
        self.maps.drop_orphans();
        self.meshes.iter_mut().for_each(Copies::drop_orphans);
        let prepared: Vec<_> = layers.iter().map(|layer| self.prepare_layer(layer, assets, size)).collect();
        self.uniforms.reserve(&self.gpu, prepared.iter().map(|layer| layer.parts.len()).sum());
        let needs = Needs { depth: prepared.iter().any(|layer| layer.needs.depth), ..prepared[0].needs };
        let targets = self.targets.take().filter(|targets| targets.suit(size, needs));
        let targets = targets.unwrap_or_else(|| Targets::new(&self.gpu, self.format, size, needs));

        let mut encoder = self.gpu.encoder();
        let mut slots = 0..;
        for (index, layer) in prepared.iter().enumerate() {
            let mut pass = targets.begin_pass(&mut encoder, screen, layer.needs, index == 0);
            for (part, slot) in layer.parts.iter().zip(&mut slots) {
                self.draw_part(&mut pass, slot, part);
            }
            let whole = Rect::new(Vec2::ZERO, size.as_vec2());
            if let Some(props) = &layer.props {
                for area in &layer.prop_areas {
                    confine(&mut pass, whole, *area);
                    props.draw(&mut pass);
                }
            }
            // On WebGL2 the last scissor would also clip the multisample resolve, losing the other panes.
            confine(&mut pass, whole, whole);
        }
        self.gpu.queue.submit([encoder.finish()]);
        self.targets = Some(targets);
    }

    /// Builds the pipelines and uploads the maps that `layer` needs, so that its first frame is quick.
    pub fn warm_up(&mut self, layer: &Layer, assets: &Assets, size: UVec2) {
        for part in self.prepare_layer(layer, assets, size).parts {
            self.maps.material(&self.gpu, &part.scene.material);
        }
    }

    fn prepare_layer(&mut self, layer: &Layer, assets: &Assets, size: UVec2) -> PreparedLayer {
        let settings = &layer.settings;
        let needs = Needs::of(settings);
        let has_wires = settings.wireframe == Switch::On;
        // Panes differ in their vertices only if they differ in mesh, technique, mistake or heights.
        let mut geometries = Cache::new(usize::MAX);
        let mut parts = Vec::new();
        for pane in panes(settings, size.as_vec2()) {
            let Some(visible) = pane.visible.within(layer.visible) else { continue };
            let projection = pane.projection(assets);
            for scene in Scene::every_part(pane.settings, assets).chain(Scene::plate(&pane.settings, assets))
            {
                let Settings { mesh, technique, mistake, height_bits, .. } = scene.settings;
                let atlas = scene.baked_settings().map(|baked| self.atlas(baked, assets));
                let geometry = geometries
                    .get_or_make((mesh, technique, mistake, height_bits, scene.part), || {
                        Rc::new(self.geometry(&scene, has_wires))
                    });
                let mut pipeline =
                    |wires| self.pipelines.get(&self.gpu, &scene, Target::Screen { needs, wires });
                let pipelines = [Some(pipeline(false)), has_wires.then(|| pipeline(true))];
                parts.push(PreparedPart { projection, visible, scene, atlas, geometry, pipelines });
            }
        }
        let areas = exhibit_areas(settings, size.as_vec2());
        PreparedLayer {
            needs,
            parts,
            props: self.prepare_props(&layer.props, needs.samples),
            prop_areas: areas.into_iter().filter_map(|area| area.within(layer.visible)).collect(),
        }
    }

    fn draw_part(&mut self, pass: &mut wgpu::RenderPass, slot: usize, part: &PreparedPart) {
        confine(pass, part.projection.viewport, part.visible);
        self.bind(pass, slot, &part.scene, part.projection.clip_from_world());
        if let Some(atlas) = &part.atlas {
            pass.set_bind_group(2, &atlas.group, &[]);
        }
        for (pipeline, wires) in part.pipelines.iter().flatten().zip([false, true]) {
            pass.set_pipeline(pipeline);
            part.geometry.draw(pass, wires);
        }
    }

    /// Binds all three groups, with no atlas. Each scene of a submission needs its own `slot`.
    fn bind(&mut self, pass: &mut wgpu::RenderPass, slot: usize, scene: &Scene, clip_from_world: Mat4) {
        self.uniforms.bind(&self.gpu, pass, slot, scene, clip_from_world);
        pass.set_bind_group(1, &self.maps.material(&self.gpu, &scene.material).group, &[]);
        pass.set_bind_group(2, &self.maps.nothing_baked.group, &[]);
    }
}
