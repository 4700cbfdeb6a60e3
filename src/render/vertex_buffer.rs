//! The first pass of render to vertex buffer.

use glam::{Mat4, UVec2, uvec2};
use tangent_lab::scene::Scene;
use tangent_lab::shader::pipeline_key::Target;

use super::Renderer;
use super::resources::{Buffer, begin_flat_pass, extent};

/// As in `vertex_buffer.wgsl`.
const POSITIONS_SIDE: u32 = 1024;
const BYTES_PER_ROW: u32 = POSITIONS_SIDE * 16;

impl Renderer {
    /// A buffer with the displaced position and h_sb of each of the `count` vertices.
    pub(super) fn write_positions(&mut self, scene: &Scene, vertices: &Buffer, count: u32) -> Buffer {
        let texture =
            self.positions.take().unwrap_or_else(|| self.gpu.result_texture(UVec2::splat(POSITIONS_SIDE)));
        let mut encoder = self.gpu.encoder();
        let mut pass = begin_flat_pass(&mut encoder, &texture.view);
        self.bind(&mut pass, 0, scene, Mat4::IDENTITY);
        pass.set_pipeline(&self.pipelines.get(&self.gpu, scene, Target::Positions));
        pass.set_vertex_buffer(0, vertices.0.slice(..));
        pass.draw(0..count, 0..1);
        drop(pass);

        let rows = count.div_ceil(POSITIONS_SIDE);
        let written = self.gpu.buffer((rows * BYTES_PER_ROW) as usize, wgpu::BufferUsages::VERTEX);
        let layout = wgpu::TexelCopyBufferLayout { bytes_per_row: Some(BYTES_PER_ROW), ..Default::default() };
        let destination = wgpu::TexelCopyBufferInfo { buffer: &written.0, layout };
        let size = uvec2(POSITIONS_SIDE, rows);
        encoder.copy_texture_to_buffer(texture.raw.as_image_copy(), destination, extent(size));
        self.gpu.queue.submit([encoder.finish()]);
        self.positions = Some(texture);
        written
    }
}
