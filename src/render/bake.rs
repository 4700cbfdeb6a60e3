//! Draws a scene, unfolded, into an atlas.

use std::rc::Rc;

use glam::{Mat4, UVec2};
use tangent_lab::scene::{ATLAS_LEVELS, ATLAS_SIZE, Assets, Scene};
use tangent_lab::settings::Settings;
use tangent_lab::shader::pipeline_key::Target;

use super::Renderer;
use super::maps::Bound;
use super::resources::{TextureShape, begin_flat_pass};

pub const ATLAS_FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgb10a2Unorm;

impl Renderer {
    pub(super) fn atlas(&mut self, baked: Settings, assets: &Assets) -> Rc<Bound> {
        let key = (baked, assets.revision());
        self.atlases.get(&key).unwrap_or_else(|| {
            let atlas = Rc::new(self.bake(baked, assets));
            self.atlases.insert(key, atlas)
        })
    }

    /// Each level is drawn afresh, so the shader filters the material to suit it.
    fn bake(&mut self, baked: Settings, assets: &Assets) -> Bound {
        let usage = wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::TEXTURE_BINDING;
        let shape =
            TextureShape { size: UVec2::splat(ATLAS_SIZE as u32), levels: ATLAS_LEVELS as u32, samples: 1 };
        let atlas = self.gpu.texture(shape, ATLAS_FORMAT, usage);
        // A model's slivers may cover no texel's centre, so their edges are drawn first.
        let has_slivers = baked.user_model(assets).is_some();
        let parts: Vec<_> = Scene::every_part(baked, assets)
            .map(|scene| (self.geometry(&scene, has_slivers), scene))
            .collect();
        self.uniforms.reserve(&self.gpu, parts.len());
        let mut encoder = self.gpu.encoder();
        for base_mip_level in 0..ATLAS_LEVELS as u32 {
            let level = wgpu::TextureViewDescriptor {
                base_mip_level,
                mip_level_count: Some(1),
                ..Default::default()
            };
            let mut pass = begin_flat_pass(&mut encoder, &atlas.raw.create_view(&level));
            for wires in [true, false].into_iter().filter(|wires| !wires || has_slivers) {
                for (slot, (geometry, scene)) in parts.iter().enumerate() {
                    self.bind(&mut pass, slot, scene, Mat4::IDENTITY);
                    pass.set_pipeline(&self.pipelines.get(&self.gpu, scene, Target::Atlas { wires }));
                    geometry.draw(&mut pass, wires);
                }
            }
        }
        self.gpu.queue.submit([encoder.finish()]);
        self.maps.baked(&self.gpu, atlas)
    }
}
