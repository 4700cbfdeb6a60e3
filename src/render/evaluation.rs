//! Runs a shader once for each row of a table, and reads the results back. WebGL2 has no compute shaders, so it
//! draws one pixel for each row.

use std::sync::{Arc, OnceLock};

use glam::uvec2;
use tangent_lab::shader::call::ROW_LENGTH;

use super::Renderer;
use super::resources::{
    Buffer, PipelineRecipe, RESULT_FORMAT, Texture, begin_flat_pass, extent, texture_binding,
};

pub struct Evaluation {
    results: Buffer,
    is_mapped: Arc<OnceLock<bool>>,
    /// Kept until the GPU has finished with them.
    _textures: [Texture; 3],
}

impl Evaluation {
    /// `None` while the GPU is at work. Then four numbers for each row, or none if it failed.
    pub fn results(&self) -> Option<Vec<f32>> {
        let is_mapped = *self.is_mapped.get()?;
        let bytes = is_mapped.then(|| self.results.0.get_mapped_range(..).ok()).flatten();
        Some(bytes.map(|bytes| bytemuck::pod_collect_to_vec(&bytes)).unwrap_or_default())
    }
}

impl Renderer {
    /// `wgsl` is a program from `exercise::program`. `heights` is a square map, row by row.
    pub fn evaluate(&self, wgsl: &str, rows: &[f32], heights: &[f32]) -> Evaluation {
        let gpu = &self.gpu;
        let count = (rows.len() / ROW_LENGTH) as u32;
        let inputs = [gpu.float_texture(rows, ROW_LENGTH), gpu.float_texture(heights, heights.len().isqrt())];
        let layout = gpu.layout(&[texture_binding(false); 2]);
        let group = gpu
            .group(&layout, inputs.iter().map(|it| wgpu::BindingResource::TextureView(&it.view)).collect());
        let pipeline = gpu.pipeline(PipelineRecipe {
            label: "exercise",
            wgsl,
            layout: &gpu.pipeline_layout(&[Some(&layout)]),
            entry_points: [None; 2],
            buffers: &[],
            target: RESULT_FORMAT.into(),
            primitive: Default::default(),
            depth: None,
            samples: 1,
        });

        let size = uvec2(count, 1);
        let target = gpu.result_texture(size);
        let results = gpu.buffer(16 * count as usize, wgpu::BufferUsages::MAP_READ);
        let mut encoder = gpu.encoder();
        let mut pass = begin_flat_pass(&mut encoder, &target.view);
        pass.set_pipeline(&pipeline);
        pass.set_bind_group(0, &group, &[]);
        pass.draw(0..3, 0..1);
        drop(pass);
        let destination = wgpu::TexelCopyBufferInfo { buffer: &results.0, layout: Default::default() };
        encoder.copy_texture_to_buffer(target.raw.as_image_copy(), destination, extent(size));
        gpu.queue.submit([encoder.finish()]);

        let is_mapped = Arc::new(OnceLock::new());
        let outcome = is_mapped.clone();
        results.0.map_async(wgpu::MapMode::Read, .., move |result| _ = outcome.set(result.is_ok()));
        let [rows, heights] = inputs;
        Evaluation { results, is_mapped, _textures: [rows, heights, target] }
    }
}
