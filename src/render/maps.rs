//! The materials on the GPU, and the slot for an atlas.

use std::rc::Rc;

use glam::UVec2;

use super::resources::{Context, Texture, texture_binding};
use crate::cache::Cache;
use crate::choice::Choice;
use crate::scene::Scene;
use crate::scene::material::map::{Map, Texel};
use crate::scene::material::{MaterialId, Profile};

/// A bind group, and the textures that it needs kept.
pub struct Bound {
    pub group: wgpu::BindGroup,
    _textures: Vec<Texture>,
}

impl Bound {
    fn new(
        gpu: &Context,
        layout: &wgpu::BindGroupLayout,
        sampler: Option<&wgpu::Sampler>,
        textures: Vec<Texture>,
    ) -> Self {
        let views = textures.iter().map(|texture| wgpu::BindingResource::TextureView(&texture.view));
        let group =
            gpu.group(layout, sampler.map(wgpu::BindingResource::Sampler).into_iter().chain(views).collect());
        Self { group, _textures: textures }
    }
}

pub struct Maps {
    pub material_layout: wgpu::BindGroupLayout,
    pub baked_layout: wgpu::BindGroupLayout,
    pub nothing_baked: Bound,
    sampler: wgpu::Sampler,
    materials: Cache<(MaterialId, Option<Profile>), Rc<Bound>>,
}

impl Maps {
    pub fn new(gpu: &Context) -> Self {
        let map = texture_binding(true);
        let baked_layout = gpu.layout(&[map]);
        let blank = gpu.filled_texture(UVec2::ONE, wgpu::TextureFormat::Rgba8Unorm, &[&[0; 4]]);
        Self {
            material_layout: gpu.layout(&[
                wgpu::BindingType::Sampler(wgpu::SamplerBindingType::Filtering),
                map,
                map,
                map,
            ]),
            nothing_baked: Bound::new(gpu, &baked_layout, None, vec![blank]),
            baked_layout,
            // No anisotropic filtering: each GPU does it its own way, and the probe could not follow.
            sampler: gpu.device.create_sampler(&wgpu::SamplerDescriptor {
                address_mode_u: wgpu::AddressMode::Repeat,
                address_mode_v: wgpu::AddressMode::Repeat,
                mag_filter: wgpu::FilterMode::Linear,
                min_filter: wgpu::FilterMode::Linear,
                mipmap_filter: wgpu::MipmapFilterMode::Linear,
                ..Default::default()
            }),
            materials: Cache::new(MaterialId::ALL.len()),
        }
    }

    pub fn material(&mut self, gpu: &Context, scene: &Scene) -> Rc<Bound> {
        let (id, profile) = (scene.settings.material, scene.settings.profile);
        self.materials.get_or_make((id, (id == MaterialId::Drawn).then_some(profile)), || {
            let textures = vec![
                upload(gpu, &scene.material.color, wgpu::TextureFormat::Rgba8UnormSrgb),
                upload(gpu, &scene.material.normal, wgpu::TextureFormat::Rgb10a2Unorm),
                upload(gpu, &scene.material.height, wgpu::TextureFormat::R16Float),
            ];
            Rc::new(Bound::new(gpu, &self.material_layout, Some(&self.sampler), textures))
        })
    }

    pub fn baked(&self, gpu: &Context, atlas: Texture) -> Bound {
        Bound::new(gpu, &self.baked_layout, None, vec![atlas])
    }
}

/// The first row goes in at v = 0, so v runs up with no flip in the shader.
fn upload<T: Texel>(gpu: &Context, map: &Map<T>, format: wgpu::TextureFormat) -> Texture {
    let levels: Vec<&[u8]> = map.levels().iter().map(|texels| bytemuck::cast_slice(texels)).collect();
    gpu.filled_texture(UVec2::splat(map.size() as u32), format, &levels)
}
