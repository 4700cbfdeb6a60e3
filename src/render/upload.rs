//! Copies meshes and materials to the GPU.

use crate::scene::material::Material;
use crate::scene::material::map::{Map, Texel};
use crate::scene::mesh::Mesh;

#[derive(Clone)]
pub struct GpuMesh {
    pub vertices: wgpu::Buffer,
    pub indices: wgpu::Buffer,
    pub index_count: u32,
}

pub fn buffer(device: &wgpu::Device, size: usize, usage: wgpu::BufferUsages) -> wgpu::Buffer {
    let usage = usage | wgpu::BufferUsages::COPY_DST;
    device.create_buffer(&wgpu::BufferDescriptor {
        label: None,
        size: size as u64,
        usage,
        mapped_at_creation: false,
    })
}

pub fn mesh(device: &wgpu::Device, queue: &wgpu::Queue, mesh: &Mesh) -> GpuMesh {
    let filled = |bytes: &[u8], usage: wgpu::BufferUsages| {
        let buffer = buffer(device, bytes.len(), usage);
        queue.write_buffer(&buffer, 0, bytes);
        buffer
    };
    GpuMesh {
        vertices: filled(bytemuck::cast_slice(mesh.vertices()), wgpu::BufferUsages::VERTEX),
        indices: filled(bytemuck::cast_slice(mesh.indices()), wgpu::BufferUsages::INDEX),
        index_count: 3 * mesh.indices().len() as u32,
    }
}

pub fn material_layout(device: &wgpu::Device) -> wgpu::BindGroupLayout {
    let entry = |binding: u32, ty: wgpu::BindingType| wgpu::BindGroupLayoutEntry {
        binding,
        visibility: wgpu::ShaderStages::FRAGMENT,
        ty,
        count: None,
    };
    let sampler = wgpu::BindingType::Sampler(wgpu::SamplerBindingType::Filtering);
    let map = wgpu::BindingType::Texture {
        sample_type: wgpu::TextureSampleType::Float { filterable: true },
        view_dimension: wgpu::TextureViewDimension::D2,
        multisampled: false,
    };
    device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
        label: Some("material"),
        entries: &[entry(0, sampler), entry(1, map), entry(2, map), entry(3, map)],
    })
}

pub fn material(
    device: &wgpu::Device,
    queue: &wgpu::Queue,
    layout: &wgpu::BindGroupLayout,
    material: &Material,
) -> wgpu::BindGroup {
    // No anisotropic filtering: each GPU does it its own way, and the probe could not follow.
    let sampler = device.create_sampler(&wgpu::SamplerDescriptor {
        address_mode_u: wgpu::AddressMode::Repeat,
        address_mode_v: wgpu::AddressMode::Repeat,
        mag_filter: wgpu::FilterMode::Linear,
        min_filter: wgpu::FilterMode::Linear,
        mipmap_filter: wgpu::MipmapFilterMode::Linear,
        ..Default::default()
    });
    let color = map(device, queue, &material.color, wgpu::TextureFormat::Rgba8UnormSrgb);
    let normal = map(device, queue, &material.normal, wgpu::TextureFormat::Rgb10a2Unorm);
    let height = map(device, queue, &material.height, wgpu::TextureFormat::R16Float);
    device.create_bind_group(&wgpu::BindGroupDescriptor {
        label: Some("material"),
        layout,
        entries: &[
            wgpu::BindGroupEntry { binding: 0, resource: wgpu::BindingResource::Sampler(&sampler) },
            wgpu::BindGroupEntry { binding: 1, resource: wgpu::BindingResource::TextureView(&color) },
            wgpu::BindGroupEntry { binding: 2, resource: wgpu::BindingResource::TextureView(&normal) },
            wgpu::BindGroupEntry { binding: 3, resource: wgpu::BindingResource::TextureView(&height) },
        ],
    })
}

/// The first row goes in at v = 0, so v runs up with no flip in the shader.
fn map<T: Texel>(
    device: &wgpu::Device,
    queue: &wgpu::Queue,
    map: &Map<T>,
    format: wgpu::TextureFormat,
) -> wgpu::TextureView {
    let extent = |level: usize| {
        let side = (map.size() >> level) as u32;
        wgpu::Extent3d { width: side, height: side, depth_or_array_layers: 1 }
    };
    let texture = device.create_texture(&wgpu::TextureDescriptor {
        label: Some("map"),
        size: extent(0),
        mip_level_count: map.levels().len() as u32,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage: wgpu::TextureUsages::TEXTURE_BINDING | wgpu::TextureUsages::COPY_DST,
        view_formats: &[],
        texture_binding_view_dimension: None,
    });
    for (level, texels) in map.levels().iter().enumerate() {
        let destination = wgpu::TexelCopyTextureInfo { mip_level: level as u32, ..texture.as_image_copy() };
        let bytes_per_row = Some(extent(level).width * size_of::<T>() as u32);
        let layout = wgpu::TexelCopyBufferLayout { offset: 0, bytes_per_row, rows_per_image: None };
        queue.write_texture(destination, bytemuck::cast_slice(texels), layout, extent(level));
    }
    texture.create_view(&Default::default())
}
