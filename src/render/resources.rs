//! Short ways to make wgpu's objects.
//!
//! Buffers and textures give their memory back when dropped. A browser would otherwise keep the textures of every
//! size in a resize, and the mesh of every step of a slider, until its next garbage collection.

use glam::{UVec2, uvec2};

/// Each texel holds the bits of four floats.
pub const RESULT_FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Rgba32Uint;

pub struct Context {
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
}

pub struct Buffer(pub wgpu::Buffer);

impl Drop for Buffer {
    fn drop(&mut self) {
        self.0.destroy();
    }
}

pub struct Texture {
    pub raw: wgpu::Texture,
    /// A view of all its mip levels.
    pub view: wgpu::TextureView,
}

impl Drop for Texture {
    fn drop(&mut self) {
        self.raw.destroy();
    }
}

pub struct TextureShape {
    pub size: UVec2,
    pub levels: u32,
    pub samples: u32,
}

/// The parts of a pipeline's descriptor that the renderer varies.
pub struct PipelineRecipe<'a> {
    pub label: &'a str,
    pub wgsl: &'a str,
    pub layout: &'a wgpu::PipelineLayout,
    /// For the vertex stage and the fragment stage. A stage that has only one entry point needs no name.
    pub entry_points: [Option<&'a str>; 2],
    pub buffers: &'a [Option<wgpu::VertexBufferLayout<'a>>],
    pub target: wgpu::ColorTargetState,
    pub primitive: wgpu::PrimitiveState,
    pub depth: Option<wgpu::DepthStencilState>,
    pub samples: u32,
}

pub fn extent(size: UVec2) -> wgpu::Extent3d {
    wgpu::Extent3d { width: size.x, height: size.y, depth_or_array_layers: 1 }
}

impl Context {
    pub fn encoder(&self) -> wgpu::CommandEncoder {
        self.device.create_command_encoder(&Default::default())
    }

    pub fn buffer(&self, size: usize, usage: wgpu::BufferUsages) -> Buffer {
        let usage = usage | wgpu::BufferUsages::COPY_DST;
        Buffer(self.device.create_buffer(&wgpu::BufferDescriptor {
            label: None,
            size: size as u64,
            usage,
            mapped_at_creation: false,
        }))
    }

    pub fn filled_buffer(&self, bytes: &[u8], usage: wgpu::BufferUsages) -> Buffer {
        let buffer = self.buffer(bytes.len(), usage);
        self.queue.write_buffer(&buffer.0, 0, bytes);
        buffer
    }

    pub fn texture(
        &self,
        shape: TextureShape,
        format: wgpu::TextureFormat,
        usage: wgpu::TextureUsages,
    ) -> Texture {
        let raw = self.device.create_texture(&wgpu::TextureDescriptor {
            label: None,
            size: extent(shape.size),
            mip_level_count: shape.levels,
            sample_count: shape.samples,
            dimension: wgpu::TextureDimension::D2,
            format,
            usage,
            view_formats: &[],
            texture_binding_view_dimension: None,
        });
        Texture { view: raw.create_view(&Default::default()), raw }
    }

    /// A texture for shaders to read. It starts as zeros.
    pub fn readable_texture(&self, size: UVec2, levels: usize, format: wgpu::TextureFormat) -> Texture {
        let shape = TextureShape { size, levels: levels as u32, samples: 1 };
        self.texture(shape, format, wgpu::TextureUsages::TEXTURE_BINDING | wgpu::TextureUsages::COPY_DST)
    }

    /// A texture to draw numbers into, which are then copied to a buffer.
    pub fn result_texture(&self, size: UVec2) -> Texture {
        let usage = wgpu::TextureUsages::RENDER_ATTACHMENT | wgpu::TextureUsages::COPY_SRC;
        self.texture(TextureShape { size, levels: 1, samples: 1 }, RESULT_FORMAT, usage)
    }

    pub fn write_level(&self, texture: &Texture, mip_level: u32, size: UVec2, bytes: &[u8]) {
        let destination = wgpu::TexelCopyTextureInfo { mip_level, ..texture.raw.as_image_copy() };
        let layout = wgpu::TexelCopyBufferLayout {
            bytes_per_row: Some(bytes.len() as u32 / size.y),
            ..Default::default()
        };
        self.queue.write_texture(destination, bytes, layout, extent(size));
    }

    /// A table for shaders to read, with `width` numbers in each row.
    pub fn float_texture(&self, numbers: &[f32], width: usize) -> Texture {
        let size = uvec2(width as u32, (numbers.len() / width) as u32);
        let texture = self.readable_texture(size, 1, wgpu::TextureFormat::R32Float);
        self.write_level(&texture, 0, size, bytemuck::cast_slice(numbers));
        texture
    }

    /// Bindings are numbered in the order given, and both stages see them all.
    pub fn layout(&self, types: &[wgpu::BindingType]) -> wgpu::BindGroupLayout {
        let visibility = wgpu::ShaderStages::VERTEX_FRAGMENT;
        let entries: Vec<_> = (0..)
            .zip(types)
            .map(|(binding, &ty)| wgpu::BindGroupLayoutEntry { binding, visibility, ty, count: None })
            .collect();
        self.device
            .create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor { label: None, entries: &entries })
    }

    pub fn group(
        &self,
        layout: &wgpu::BindGroupLayout,
        resources: Vec<wgpu::BindingResource>,
    ) -> wgpu::BindGroup {
        let entries: Vec<_> = (0..)
            .zip(resources)
            .map(|(binding, resource)| wgpu::BindGroupEntry { binding, resource })
            .collect();
        self.device.create_bind_group(&wgpu::BindGroupDescriptor { label: None, layout, entries: &entries })
    }

    pub fn pipeline_layout(&self, groups: &[Option<&wgpu::BindGroupLayout>]) -> wgpu::PipelineLayout {
        let descriptor = wgpu::PipelineLayoutDescriptor { bind_group_layouts: groups, ..Default::default() };
        self.device.create_pipeline_layout(&descriptor)
    }

    pub fn pipeline(&self, recipe: PipelineRecipe) -> wgpu::RenderPipeline {
        let label = Some(recipe.label);
        let source = wgpu::ShaderSource::Wgsl(recipe.wgsl.into());
        let module = &self.device.create_shader_module(wgpu::ShaderModuleDescriptor { label, source });
        self.device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label,
            layout: Some(recipe.layout),
            vertex: wgpu::VertexState {
                module,
                entry_point: recipe.entry_points[0],
                compilation_options: Default::default(),
                buffers: recipe.buffers,
            },
            fragment: Some(wgpu::FragmentState {
                module,
                entry_point: recipe.entry_points[1],
                compilation_options: Default::default(),
                targets: &[Some(recipe.target)],
            }),
            primitive: recipe.primitive,
            depth_stencil: recipe.depth,
            multisample: wgpu::MultisampleState { count: recipe.samples, ..Default::default() },
            multiview_mask: None,
            cache: None,
        })
    }
}

pub fn texture_binding(filterable: bool) -> wgpu::BindingType {
    wgpu::BindingType::Texture {
        sample_type: wgpu::TextureSampleType::Float { filterable },
        view_dimension: wgpu::TextureViewDimension::D2,
        multisampled: false,
    }
}

/// A pass with no depth buffer that starts from zeros.
pub fn begin_flat_pass<'a>(
    encoder: &'a mut wgpu::CommandEncoder,
    view: &wgpu::TextureView,
) -> wgpu::RenderPass<'a> {
    let attachment = wgpu::RenderPassColorAttachment {
        view,
        depth_slice: None,
        resolve_target: None,
        ops: Default::default(),
    };
    encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
        color_attachments: &[Some(attachment)],
        ..Default::default()
    })
}
