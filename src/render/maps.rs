//! The materials on the GPU, and the slot for an atlas.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

use glam::UVec2;
use half::f16;
use tangent_lab::scene::material::map::{Map, Wrap, level_size};
use tangent_lab::scene::material::texel::{HeightTexel, Texel};
use tangent_lab::scene::material::{Heights, Material};

use super::copies::Copies;
use super::resources::{Context, Texture, texture_binding};

/// A bind group, and the textures that it needs kept.
pub struct Bound {
    pub group: wgpu::BindGroup,
    _textures: Vec<Rc<Texture>>,
}

impl Bound {
    fn new(
        gpu: &Context,
        layout: &wgpu::BindGroupLayout,
        sampler: Option<&wgpu::Sampler>,
        textures: Vec<Rc<Texture>>,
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
    materials: Copies<Bound>,
    /// A model's materials may share them.
    textures: Copies<Texture>,
}

impl Maps {
    pub fn new(gpu: &Context) -> Self {
        let map = texture_binding(true);
        let baked_layout = gpu.layout(&[map]);
        let blank = Rc::new(gpu.readable_texture(UVec2::ONE, 1, wgpu::TextureFormat::Rgba8Unorm));
        let sampler = wgpu::BindingType::Sampler(wgpu::SamplerBindingType::Filtering);
        Self {
            material_layout: gpu.layout(&[sampler, map, map, map, map]),
            nothing_baked: Bound::new(gpu, &baked_layout, None, vec![blank]),
            baked_layout,
            materials: Copies::new(),
            textures: Copies::new(),
        }
    }

    pub fn material(&mut self, gpu: &Context, material: &Arc<Material>) -> Rc<Bound> {
        use wgpu::TextureFormat::{R16Float, Rg16Float, Rgb10a2Unorm, Rgba8UnormSrgb};
        let Material { color, normal, height, cone_map, .. } = &**material;
        self.materials.of(material, || {
            let mut textures = vec![
                self.textures.of(color, || upload(gpu, color, Rgba8UnormSrgb, as_they_are)),
                self.textures.of(normal, || upload(gpu, normal, Rgb10a2Unorm, as_they_are)),
                self.textures.of(height, || match material.heights {
                    Heights::Supplied => upload(gpu, height, Rg16Float, as_halves::<2>),
                    _ => upload(gpu, height, R16Float, as_halves::<1>),
                }),
            ];
            textures.push(match cone_map {
                Some(cones) => self.textures.of(cones, || upload(gpu, cones, Rg16Float, as_they_are)),
                // The binding must hold something.
                None => textures[2].clone(),
            });
            Bound::new(gpu, &self.material_layout, Some(&sampler(gpu, color.wrap)), textures)
        })
    }

    pub fn baked(&self, gpu: &Context, atlas: Texture) -> Bound {
        Bound::new(gpu, &self.baked_layout, None, vec![Rc::new(atlas)])
    }

    pub fn drop_orphans(&mut self) {
        self.materials.drop_orphans();
        self.textures.drop_orphans();
    }
}

/// No anisotropic filtering: each GPU does it its own way, and the probe could not follow.
/// `read_map` blends between the levels.
fn sampler(gpu: &Context, wrap: [Wrap; 2]) -> wgpu::Sampler {
    let [address_mode_u, address_mode_v] = wrap.map(|wrap| match wrap {
        Wrap::Repeat => wgpu::AddressMode::Repeat,
        Wrap::Clamp => wgpu::AddressMode::ClampToEdge,
        Wrap::Mirror => wgpu::AddressMode::MirrorRepeat,
    });
    gpu.device.create_sampler(&wgpu::SamplerDescriptor {
        address_mode_u,
        address_mode_v,
        mag_filter: wgpu::FilterMode::Linear,
        min_filter: wgpu::FilterMode::Linear,
        mipmap_filter: wgpu::MipmapFilterMode::Nearest,
        ..Default::default()
    })
}

fn as_they_are<T: Texel>(texels: &[T]) -> Cow<'_, [u8]> {
    bytemuck::cast_slice(texels).into()
}

/// Each height as the sum of `N` half floats. Filtering is linear, so it keeps that sum, unless the GPU rounds
/// the result: see `precise_height` in the shader.
fn as_halves<const N: usize>(heights: &[HeightTexel]) -> Cow<'_, [u8]> {
    let mut bytes = vec![0; 2 * N * heights.len()];
    for (halves, height) in bytes.as_chunks_mut::<2>().0.as_chunks_mut::<N>().0.iter_mut().zip(heights) {
        let coarse = height.halved().0;
        halves[N - 1] = if N > 1 { f16::from_f32(height.0 - coarse).to_le_bytes() } else { [0; 2] };
        // Scaling by 2⁻¹¹² turns a float's exponent into a half float's.
        halves[0] = (((coarse * f32::from_bits(15 << 23)).to_bits() >> 13) as u16).to_le_bytes();
    }
    bytes.into()
}

/// The first row goes in at v = 0, so v runs up with no flip in the shader.
fn upload<T: Texel>(
    gpu: &Context,
    map: &Map<T>,
    format: wgpu::TextureFormat,
    store: fn(&[T]) -> Cow<[u8]>,
) -> Texture {
    // The files may have been read for another back end, with a higher limit.
    let first = map.level_within(gpu.device.limits().max_texture_dimension_2d);
    let texture = gpu.readable_texture(level_size(map.size(), first), map.levels().len() - first, format);
    for (level, texels) in map.levels().iter().enumerate().skip(first) {
        gpu.write_level(&texture, (level - first) as u32, level_size(map.size(), level), &store(texels));
    }
    texture
}
