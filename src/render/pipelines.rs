//! One shader, specialised into a pipeline for each variant on first use.

use glam::{Vec3, Vec4};
use wgpu::{PrimitiveTopology, VertexBufferLayout, VertexStepMode, vertex_attr_array};

use super::bake::ATLAS_FORMAT;
use super::geometry::PatchInstance;
use super::resources::Context;
use super::targets::{DEPTH_FORMAT, Needs};
use super::vertex_buffer::POSITIONS_FORMAT;
use crate::cache::Cache;
use crate::choice::Choice;
use crate::scene::Scene;
use crate::scene::Shading;
use crate::scene::mesh::Vertex;
use crate::settings::Displacement;
use crate::shader::pipeline;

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

/// What a pipeline draws into.
#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    Screen { needs: Needs, wires: bool },
    Atlas { wires: bool },
    Positions,
}

/// Everything that a pipeline has built in.
#[derive(Clone, Copy, PartialEq)]
struct Variant {
    shading: Shading,
    displacement: Option<Displacement>,
    front_is_clockwise: bool,
    target: Target,
}

impl Variant {
    fn draws_wires(self) -> bool {
        matches!(self.target, Target::Screen { wires: true, .. })
    }

    fn vertex_stage(self) -> (&'static str, &'static [Option<VertexBufferLayout<'static>>]) {
        match (self.target, self.displacement) {
            (Target::Atlas { .. }, _) => ("unfold_vertex", &[VERTICES]),
            (Target::Positions, _) => ("place_at_texel", &[VERTICES]),
            (_, Some(Displacement::VertexBuffer)) => {
                ("transform_from_buffer", &[VERTICES, WRITTEN_POSITIONS])
            }
            (_, Some(Displacement::Instanced)) => ("transform_patch", &[GRID_WEIGHTS, PATCHES]),
            _ => ("vertex_main", &[VERTICES]),
        }
    }
}

pub struct Pipelines {
    layout: wgpu::PipelineLayout,
    screen_format: wgpu::TextureFormat,
    built: Cache<Variant, wgpu::RenderPipeline>,
}

impl Pipelines {
    pub fn new(
        gpu: &Context,
        screen_format: wgpu::TextureFormat,
        groups: [&wgpu::BindGroupLayout; 3],
    ) -> Self {
        Self {
            layout: gpu.device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
                bind_group_layouts: &groups.map(Some),
                ..Default::default()
            }),
            screen_format,
            built: Cache::new(64),
        }
    }

    pub fn get(&mut self, gpu: &Context, scene: &Scene, target: Target) -> wgpu::RenderPipeline {
        let displacement = scene.settings.displacement_in_use();
        let variant = Variant {
            shading: scene.shading,
            displacement,
            front_is_clockwise: scene.front_is_clockwise(),
            target,
        };
        self.built.get(&variant).unwrap_or_else(|| {
            let pipeline = self.build(gpu, variant);
            self.built.insert(variant, pipeline)
        })
    }

    fn build(&self, gpu: &Context, variant: Variant) -> wgpu::RenderPipeline {
        let (vertex_entry, buffers) = variant.vertex_stage();
        let (fragment_entry, format, topology) = match variant.target {
            Target::Screen { wires: false, .. } => {
                ("shade_fragment", self.screen_format, PrimitiveTopology::TriangleList)
            }
            Target::Screen { wires: true, .. } => {
                ("shade_wire", self.screen_format, PrimitiveTopology::LineList)
            }
            Target::Atlas { wires: false } => {
                ("shade_fragment", ATLAS_FORMAT, PrimitiveTopology::TriangleList)
            }
            Target::Atlas { wires: true } => ("shade_fragment", ATLAS_FORMAT, PrimitiveTopology::LineList),
            Target::Positions => ("write_position", POSITIONS_FORMAT, PrimitiveTopology::PointList),
        };
        let screen = if let Target::Screen { needs, .. } = variant.target { Some(needs) } else { None };
        let wgsl = pipeline::source(&variant.shading, variant.draws_wires(), &[vertex_entry, fragment_entry]);
        let source = wgpu::ShaderSource::Wgsl(wgsl.into());
        let shader =
            gpu.device.create_shader_module(wgpu::ShaderModuleDescriptor { label: Some("surface"), source });
        let blend = variant.draws_wires().then_some(wgpu::BlendState::ALPHA_BLENDING);
        gpu.device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
            label: Some(variant.shading.technique.name()),
            layout: Some(&self.layout),
            vertex: wgpu::VertexState {
                module: &shader,
                entry_point: Some(vertex_entry),
                compilation_options: Default::default(),
                buffers,
            },
            fragment: Some(wgpu::FragmentState {
                module: &shader,
                entry_point: Some(fragment_entry),
                compilation_options: Default::default(),
                targets: &[Some(wgpu::ColorTargetState { blend, ..format.into() })],
            }),
            primitive: wgpu::PrimitiveState {
                topology,
                front_face: if variant.front_is_clockwise {
                    wgpu::FrontFace::Cw
                } else {
                    wgpu::FrontFace::Ccw
                },
                cull_mode: screen.filter(|_| !variant.shading.is_double_sided).map(|_| wgpu::Face::Back),
                ..Default::default()
            },
            depth_stencil: screen.filter(|needs| needs.depth).map(|_| wgpu::DepthStencilState {
                format: DEPTH_FORMAT,
                depth_write_enabled: Some(!variant.draws_wires()),
                depth_compare: Some(wgpu::CompareFunction::Less),
                stencil: Default::default(),
                bias: Default::default(),
            }),
            multisample: wgpu::MultisampleState {
                count: screen.map_or(1, |needs| needs.samples),
                ..Default::default()
            },
            multiview_mask: None,
            cache: None,
        })
    }
}
