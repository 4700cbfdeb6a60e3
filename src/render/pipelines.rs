//! One shader, specialised into a pipeline for each set of options on first use.

use glam::{Vec3, Vec4};
use tangent_lab::cache::Cache;
use tangent_lab::choice::Choice;
use tangent_lab::scene::Scene;
use tangent_lab::scene::mesh::Vertex;
use tangent_lab::settings::Displacement;
use tangent_lab::shader::pipeline;
use tangent_lab::shader::pipeline_key::{PipelineKey, Target};
use wgpu::{PrimitiveTopology, VertexBufferLayout, VertexStepMode, vertex_attr_array};

use super::bake::ATLAS_FORMAT;
use super::geometry::PatchInstance;
use super::resources::{Context, PipelineRecipe, RESULT_FORMAT};
use super::targets::depth_test;

const VERTICES: Option<VertexBufferLayout> = Some(VertexBufferLayout {
    array_stride: size_of::<Vertex>() as u64,
    step_mode: VertexStepMode::Vertex,
    attributes: &vertex_attr_array![
        0 => Float32x3, 1 => Float32x3, 2 => Float32x3, 3 => Float32,
        4 => Float32x2, 5 => Float32x2, 6 => Float32, 7 => Float32x3, 11 => Unorm8x4
    ],
});
const WRITTEN_POSITIONS: Option<VertexBufferLayout> = Some(VertexBufferLayout {
    array_stride: size_of::<Vec4>() as u64,
    step_mode: VertexStepMode::Vertex,
    attributes: &vertex_attr_array![8 => Float32x4],
});
const GRID_WEIGHTS: Option<VertexBufferLayout> = Some(VertexBufferLayout {
    array_stride: size_of::<Vec3>() as u64,
    step_mode: VertexStepMode::Vertex,
    attributes: &vertex_attr_array![10 => Float32x3],
});
const PATCHES: Option<VertexBufferLayout> = Some(VertexBufferLayout {
    array_stride: size_of::<PatchInstance>() as u64,
    step_mode: VertexStepMode::Instance,
    attributes: &vertex_attr_array![
        0 => Float32x4, 1 => Float32x4, 2 => Float32x4, 3 => Float32x4, 4 => Float32x4,
        5 => Float32x4, 6 => Float32x4, 7 => Float32x4, 8 => Float32x4, 9 => Float32x3,
        11 => Unorm8x4, 12 => Unorm8x4, 13 => Unorm8x4
    ],
});

fn vertex_stage(key: &PipelineKey) -> (&'static str, &'static [Option<VertexBufferLayout<'static>>]) {
    match (key.target, key.displacement) {
        (Target::Atlas { .. }, _) => ("unfold_vertex", &[VERTICES]),
        (Target::Positions, _) => ("place_at_texel", &[VERTICES]),
        (_, Some(Displacement::VertexBuffer)) => ("transform_from_buffer", &[VERTICES, WRITTEN_POSITIONS]),
        (_, Some(Displacement::Instanced)) => ("transform_patch", &[GRID_WEIGHTS, PATCHES]),
        _ => ("vertex_main", &[VERTICES]),
    }
}

pub struct Pipelines {
    layout: wgpu::PipelineLayout,
    screen_format: wgpu::TextureFormat,
    built: Cache<PipelineKey, wgpu::RenderPipeline>,
}

impl Pipelines {
    pub fn new(
        gpu: &Context,
        screen_format: wgpu::TextureFormat,
        groups: [&wgpu::BindGroupLayout; 3],
    ) -> Self {
        Self { layout: gpu.pipeline_layout(&groups.map(Some)), screen_format, built: Cache::new(64) }
    }

    pub fn get(&mut self, gpu: &Context, scene: &Scene, target: Target) -> wgpu::RenderPipeline {
        let key = PipelineKey::new(scene, target);
        self.built.get(&key).unwrap_or_else(|| {
            let pipeline = self.build(gpu, &key);
            self.built.insert(key, pipeline)
        })
    }

    fn build(&self, gpu: &Context, key: &PipelineKey) -> wgpu::RenderPipeline {
        let (vertex_entry, buffers) = vertex_stage(key);
        let (fragment_entry, format) = match key.target {
            Target::Screen { wires: false, .. } => ("shade_fragment", self.screen_format),
            Target::Screen { wires: true, .. } => ("shade_wire", self.screen_format),
            Target::Atlas { .. } => ("shade_fragment", ATLAS_FORMAT),
            Target::Positions => ("write_position", RESULT_FORMAT),
        };
        let topology = match key.target {
            Target::Screen { wires: true, .. } | Target::Atlas { wires: true } => PrimitiveTopology::LineList,
            Target::Positions => PrimitiveTopology::PointList,
            _ => PrimitiveTopology::TriangleList,
        };
        let screen = if let Target::Screen { needs, .. } = key.target { Some(needs) } else { None };
        let wgsl = pipeline::source(
            &key.shading,
            key.student_code.as_deref(),
            key.draws_wires(),
            &[vertex_entry, fragment_entry],
        );
        let blend = key.draws_wires().then_some(wgpu::BlendState::ALPHA_BLENDING);
        let depth = depth_test(wgpu::CompareFunction::Less, !key.draws_wires());
        gpu.pipeline(PipelineRecipe {
            label: key.shading.technique.name(),
            wgsl: &wgsl,
            layout: &self.layout,
            entry_points: [Some(vertex_entry), Some(fragment_entry)],
            buffers,
            target: wgpu::ColorTargetState { blend, ..format.into() },
            primitive: wgpu::PrimitiveState {
                topology,
                front_face: if key.front_is_clockwise { wgpu::FrontFace::Cw } else { wgpu::FrontFace::Ccw },
                cull_mode: screen.filter(|_| !key.shading.is_double_sided).map(|_| wgpu::Face::Back),
                ..Default::default()
            },
            depth: screen.is_some_and(|needs| needs.depth).then_some(depth),
            samples: screen.map_or(1, |needs| needs.samples),
        })
    }
}
