//! One shader, specialised into a pipeline for each variant on first use.

use crate::cache::Cache;
use crate::choice::Choice;
use crate::math::frame::{TbnLayout, TbnProduct};
use crate::scene::Scene;
use crate::scene::mesh::Vertex;
use crate::settings::{Output, Technique};
use crate::shader_source::WGSL;

use super::targets::DEPTH_FORMAT;

/// The settings that a pipeline has built in.
#[derive(Clone, Copy, PartialEq)]
pub struct Variant {
    technique: Technique,
    output: Output,
    tbn_in_rows: bool,
    vector_on_left: bool,
    front_is_clockwise: bool,
    samples: u32,
}

impl Variant {
    pub fn new(scene: &Scene, samples: u32) -> Self {
        Self {
            technique: scene.settings.technique,
            output: scene.settings.output,
            tbn_in_rows: scene.settings.tbn_layout == TbnLayout::Rows,
            vector_on_left: scene.settings.tbn_product == TbnProduct::VectorMatrix,
            front_is_clockwise: scene.front_is_clockwise(),
            samples,
        }
    }

    fn overrides(self) -> [(&'static str, f64); 4] {
        [
            ("TECHNIQUE", self.technique.index() as f64),
            ("OUTPUT", self.output.index() as f64),
            ("TBN_IN_ROWS", self.tbn_in_rows.into()),
            ("VECTOR_ON_LEFT", self.vector_on_left.into()),
        ]
    }
}

pub struct Pipelines {
    shader: wgpu::ShaderModule,
    layout: wgpu::PipelineLayout,
    format: wgpu::TextureFormat,
    built: Cache<Variant, wgpu::RenderPipeline>,
}

impl Pipelines {
    pub fn new(
        device: &wgpu::Device,
        format: wgpu::TextureFormat,
        groups: [&wgpu::BindGroupLayout; 2],
    ) -> Self {
        let source = wgpu::ShaderSource::Wgsl(WGSL.into());
        Self {
            shader: device
                .create_shader_module(wgpu::ShaderModuleDescriptor { label: Some("surface"), source }),
            layout: device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
                bind_group_layouts: &groups.map(Some),
                ..Default::default()
            }),
            format,
            built: Cache::new(),
        }
    }

    pub fn get(&mut self, device: &wgpu::Device, variant: Variant) -> wgpu::RenderPipeline {
        self.built.get_or_make(variant, || {
            let constants = &variant.overrides();
            let options = wgpu::PipelineCompilationOptions { constants, ..Default::default() };
            device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
                label: Some(variant.technique.name()),
                layout: Some(&self.layout),
                vertex: wgpu::VertexState {
                    module: &self.shader,
                    entry_point: Some("transform_vertex"),
                    compilation_options: options.clone(),
                    buffers: &[Some(wgpu::VertexBufferLayout {
                        array_stride: size_of::<Vertex>() as u64,
                        step_mode: wgpu::VertexStepMode::Vertex,
                        attributes: &wgpu::vertex_attr_array![
                            0 => Float32x3, 1 => Float32x3, 2 => Float32x3, 3 => Float32, 4 => Float32x2
                        ],
                    })],
                },
                fragment: Some(wgpu::FragmentState {
                    module: &self.shader,
                    entry_point: Some("shade_fragment"),
                    compilation_options: options,
                    targets: &[Some(self.format.into())],
                }),
                primitive: wgpu::PrimitiveState {
                    front_face: if variant.front_is_clockwise {
                        wgpu::FrontFace::Cw
                    } else {
                        wgpu::FrontFace::Ccw
                    },
                    cull_mode: Some(wgpu::Face::Back),
                    ..Default::default()
                },
                depth_stencil: Some(wgpu::DepthStencilState {
                    format: DEPTH_FORMAT,
                    depth_write_enabled: Some(true),
                    depth_compare: Some(wgpu::CompareFunction::Less),
                    stencil: Default::default(),
                    bias: Default::default(),
                }),
                multisample: wgpu::MultisampleState { count: variant.samples, ..Default::default() },
                multiview_mask: None,
                cache: None,
            })
        })
    }
}
