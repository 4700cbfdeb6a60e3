//! Draws props. Their corners are in clip space already, so it needs no uniforms.

use bytemuck::cast_slice;
use tangent_lab::cache::Cache;
use tangent_lab::math::lighting::{AMBIENT, LIGHT_COLOR};
use tangent_lab::scene::props::{Corner, DepthRule, HIDDEN_OPACITY, Props};

use super::Renderer;
use super::resources::{Buffer, Context, PipelineRecipe};
use super::targets::depth_test;

const SHADER: &str =
    concat!(include_str!("../../shaders/lib/color.wgsl"), include_str!("../../shaders/lab/props.wgsl"));

/// By depth rule and number of samples.
pub type PropPipelines = Cache<(DepthRule, u32), wgpu::RenderPipeline>;

pub struct PreparedProps {
    corners: Buffer,
    material: wgpu::BindGroup,
    draws: Vec<(wgpu::RenderPipeline, Buffer, u32)>,
}

impl PreparedProps {
    pub fn draw(&self, pass: &mut wgpu::RenderPass) {
        for (pipeline, indices, count) in &self.draws {
            pass.set_pipeline(pipeline);
            pass.set_bind_group(0, &self.material, &[]);
            pass.set_vertex_buffer(0, self.corners.0.slice(..));
            pass.set_index_buffer(indices.0.slice(..), wgpu::IndexFormat::Uint32);
            pass.draw_indexed(0..*count, 0, 0..1);
        }
    }
}

impl Renderer {
    /// `None` if there is nothing to draw.
    pub(super) fn prepare_props(&mut self, props: &Props, samples: u32) -> Option<PreparedProps> {
        let gpu = &self.gpu;
        let material = self.maps.material(gpu, props.material.as_ref()?).group.clone();
        let mut draws = Vec::new();
        for (rule, indices) in props.draws().into_iter().filter(|(_, indices)| !indices.is_empty()) {
            let build = || pipeline(gpu, &self.maps.material_layout, self.format, rule, samples);
            let pipeline = self.prop_pipelines.get_or_make((rule, samples), build);
            let buffer = gpu.filled_buffer(cast_slice(indices), wgpu::BufferUsages::INDEX);
            draws.push((pipeline, buffer, indices.len() as u32));
        }
        let corners = || gpu.filled_buffer(cast_slice(&props.corners), wgpu::BufferUsages::VERTEX);
        (!draws.is_empty()).then(|| PreparedProps { corners: corners(), material, draws })
    }
}

fn pipeline(
    gpu: &Context,
    material: &wgpu::BindGroupLayout,
    format: wgpu::TextureFormat,
    rule: DepthRule,
    samples: u32,
) -> wgpu::RenderPipeline {
    let vector = |value: glam::Vec3| format!("vec3f({}, {}, {})", value.x, value.y, value.z);
    let wgsl = format!(
        "const AMBIENT = {};\nconst LIGHT_COLOR = {};\nconst HIDDEN_OPACITY = {HIDDEN_OPACITY};\n{SHADER}",
        vector(AMBIENT),
        vector(LIGHT_COLOR)
    );
    let (fragment_entry, depth_compare) = match rule {
        DepthRule::Behind => ("shade_hidden_mark", wgpu::CompareFunction::Greater),
        _ => ("shade_prop", wgpu::CompareFunction::LessEqual),
    };
    let blend = Some(wgpu::BlendState::ALPHA_BLENDING);
    gpu.pipeline(PipelineRecipe {
        label: "props",
        wgsl: &wgsl,
        layout: &gpu.pipeline_layout(&[Some(material)]),
        entry_points: [Some("place_corner"), Some(fragment_entry)],
        buffers: &[Some(wgpu::VertexBufferLayout {
            array_stride: size_of::<Corner>() as u64,
            step_mode: wgpu::VertexStepMode::Vertex,
            attributes: &wgpu::vertex_attr_array![0 => Float32x4, 1 => Float32x4, 2 => Float32x4, 3 => Float32x4],
        })],
        target: wgpu::ColorTargetState { blend, ..format.into() },
        primitive: Default::default(),
        depth: Some(depth_test(depth_compare, rule == DepthRule::Solid)),
        samples,
    })
}
