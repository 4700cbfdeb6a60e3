//! The depth buffer and the multisampled colour buffer behind a frame.

use glam::UVec2;
use tangent_lab::scene::BACKGROUND;
use tangent_lab::shader::pipeline_key::Needs;

use super::resources::{Context, Texture, TextureShape};

const DEPTH_FORMAT: wgpu::TextureFormat = wgpu::TextureFormat::Depth24Plus;

pub fn depth_test(compare: wgpu::CompareFunction, writes_depth: bool) -> wgpu::DepthStencilState {
    wgpu::DepthStencilState {
        format: DEPTH_FORMAT,
        depth_write_enabled: Some(writes_depth),
        depth_compare: Some(compare),
        stencil: Default::default(),
        bias: Default::default(),
    }
}

pub struct Targets {
    size: UVec2,
    needs: Needs,
    depth: Option<Texture>,
    multisampled: Option<Texture>,
}

impl Targets {
    pub fn new(gpu: &Context, format: wgpu::TextureFormat, size: UVec2, needs: Needs) -> Self {
        let samples = needs.samples;
        let usage = wgpu::TextureUsages::RENDER_ATTACHMENT;
        let attachment = |format| gpu.texture(TextureShape { size, levels: 1, samples }, format, usage);
        Self {
            size,
            needs,
            depth: needs.depth.then(|| attachment(DEPTH_FORMAT)),
            multisampled: (samples > 1).then(|| attachment(format)),
        }
    }

    pub fn suit(&self, size: UVec2, needs: Needs) -> bool {
        self.size == size && self.needs == needs
    }

    /// A pass that is not the first keeps the colours of those before it.
    pub fn begin_pass<'a>(
        &self,
        encoder: &'a mut wgpu::CommandEncoder,
        screen: &wgpu::TextureView,
        needs: Needs,
        is_first: bool,
    ) -> wgpu::RenderPass<'a> {
        let [r, g, b] = BACKGROUND.to_array().map(f64::from);
        let background = wgpu::Color { r, g, b, a: 1.0 };
        let load = if is_first { wgpu::LoadOp::Clear(background) } else { wgpu::LoadOp::Load };
        encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                view: self.multisampled.as_ref().map_or(screen, |texture| &texture.view),
                depth_slice: None,
                resolve_target: self.multisampled.as_ref().map(|_| screen),
                ops: wgpu::Operations { load, store: wgpu::StoreOp::Store },
            })],
            depth_stencil_attachment: self.depth.as_ref().filter(|_| needs.depth).map(|depth| {
                wgpu::RenderPassDepthStencilAttachment {
                    view: &depth.view,
                    depth_ops: Some(wgpu::Operations {
                        load: wgpu::LoadOp::Clear(1.0),
                        store: wgpu::StoreOp::Discard,
                    }),
                    stencil_ops: None,
                }
            }),
            ..Default::default()
        })
    }
}
