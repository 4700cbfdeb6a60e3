//! The depth buffer and the multisampled colour buffer behind a frame.

use glam::UVec2;

pub const DEPTH_FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Depth24Plus;

pub struct Targets {
    size: UVec2,
    samples: u32,
    depth: wgpu::TextureView,
    multisampled: Option<wgpu::TextureView>,
}

impl Targets {
    pub fn new(device: &wgpu::Device, format: wgpu::TextureFormat, size: UVec2, samples: u32) -> Self {
        let attachment = |format: wgpu::TextureFormat| {
            let texture = device.create_texture(&wgpu::TextureDescriptor {
                label: Some("attachment"),
                size: wgpu::Extent3d { width: size.x, height: size.y, depth_or_array_layers: 1 },
                mip_level_count: 1,
                sample_count: samples,
                dimension: wgpu::TextureDimension::D2,
                format,
                usage: wgpu::TextureUsages::RENDER_ATTACHMENT,
                view_formats: &[],
                texture_binding_view_dimension: None,
            });
            texture.create_view(&Default::default())
        };
        Self {
            size,
            samples,
            depth: attachment(DEPTH_FORMAT),
            multisampled: (samples > 1).then(|| attachment(format)),
        }
    }

    pub fn suit(&self, size: UVec2, samples: u32) -> bool {
        self.size == size && self.samples == samples
    }

    pub fn begin_pass<'a>(
        &self,
        encoder: &'a mut wgpu::CommandEncoder,
        screen: &wgpu::TextureView,
        background: wgpu::Color,
    ) -> wgpu::RenderPass<'a> {
        encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                view: self.multisampled.as_ref().unwrap_or(screen),
                depth_slice: None,
                resolve_target: self.multisampled.as_ref().map(|_| screen),
                ops: wgpu::Operations { load: wgpu::LoadOp::Clear(background), store: wgpu::StoreOp::Store },
            })],
            depth_stencil_attachment: Some(wgpu::RenderPassDepthStencilAttachment {
                view: &self.depth,
                depth_ops: Some(wgpu::Operations {
                    load: wgpu::LoadOp::Clear(1.0),
                    store: wgpu::StoreOp::Discard,
                }),
                stencil_ops: None,
            }),
            ..Default::default()
        })
    }
}

/// A browser would otherwise hold on to every size of a resize until its next garbage collection.
impl Drop for Targets {
    fn drop(&mut self) {
        for view in self.multisampled.iter().chain([&self.depth]) {
            view.texture().destroy();
        }
    }
}
