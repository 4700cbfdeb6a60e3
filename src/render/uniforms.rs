//! The `Scene` struct of `inputs.wgsl`, with one copy for each pane.

use bytemuck::{Pod, Zeroable};
use glam::{Mat3, Mat4, Vec3, Vec4};

use crate::math::parallax::HeightField;
use crate::scene::Scene;
use crate::scene::camera::Projection;

const MOST_PANES: usize = 8;
/// The coarsest alignment that a device may ask of a uniform offset.
const STRIDE: usize = 256;

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct SceneUniform {
    clip_from_world: Mat4,
    world_from_model: [Vec4; 3],
    normal_matrix: [Vec4; 3],
    camera_position: Vec3,
    scale: f32,
    light_position: Vec3,
    bias: f32,
    handedness_factor: f32,
    steepest_slope: f32,
    gloss_strength: f32,
    shininess: f32,
}

const _: () = assert!(size_of::<SceneUniform>() <= STRIDE);

impl SceneUniform {
    fn new(scene: &Scene, projection: &Projection) -> Self {
        // A uniform pads each column of a 3×3 matrix to four floats.
        let padded =
            |matrix: Mat3| [matrix.x_axis, matrix.y_axis, matrix.z_axis].map(|column| column.extend(0.0));
        Self {
            clip_from_world: projection.clip_from_world(),
            world_from_model: padded(scene.settings.model),
            normal_matrix: padded(scene.normal_matrix()),
            camera_position: scene.settings.camera.position(),
            scale: scene.settings.scale,
            light_position: scene.settings.light,
            bias: scene.settings.bias,
            handedness_factor: scene.handedness_factor(),
            steepest_slope: scene.material.steepest_slope(),
            gloss_strength: scene.material.gloss.strength,
            shininess: scene.material.gloss.shininess,
        }
    }
}

pub struct Uniforms {
    pub layout: wgpu::BindGroupLayout,
    buffer: wgpu::Buffer,
    group: wgpu::BindGroup,
}

impl Uniforms {
    pub fn new(device: &wgpu::Device) -> Self {
        let size = wgpu::BufferSize::new(size_of::<SceneUniform>() as u64);
        let layout = device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
            label: Some("scene"),
            entries: &[wgpu::BindGroupLayoutEntry {
                binding: 0,
                visibility: wgpu::ShaderStages::VERTEX_FRAGMENT,
                ty: wgpu::BindingType::Buffer {
                    ty: wgpu::BufferBindingType::Uniform,
                    has_dynamic_offset: true,
                    min_binding_size: size,
                },
                count: None,
            }],
        });
        let buffer = super::upload::buffer(device, MOST_PANES * STRIDE, wgpu::BufferUsages::UNIFORM);
        let resource =
            wgpu::BindingResource::Buffer(wgpu::BufferBinding { buffer: &buffer, offset: 0, size });
        let group = device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: Some("scene"),
            layout: &layout,
            entries: &[wgpu::BindGroupEntry { binding: 0, resource }],
        });
        Self { layout, buffer, group }
    }

    /// Each pane of a frame needs its own `slot`.
    pub fn bind(
        &self,
        queue: &wgpu::Queue,
        pass: &mut wgpu::RenderPass,
        slot: usize,
        scene: &Scene,
        projection: &Projection,
    ) {
        let offset = slot * STRIDE;
        queue.write_buffer(
            &self.buffer,
            offset as u64,
            bytemuck::bytes_of(&SceneUniform::new(scene, projection)),
        );
        pass.set_bind_group(0, &self.group, &[offset as u32]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    macro_rules! offsets {
        ($($field:ident),+) => { vec![$((stringify!($field), std::mem::offset_of!(SceneUniform, $field))),+] };
    }

    #[test]
    fn the_rust_struct_is_laid_out_as_the_wgsl_one() {
        let module = naga::front::wgsl::parse_str(crate::shader_source::WGSL).unwrap();
        let (_, scene) = module.types.iter().find(|(_, ty)| ty.name.as_deref() == Some("Scene")).unwrap();
        let naga::TypeInner::Struct { members, span } = &scene.inner else { panic!("Scene is not a struct") };
        let in_wgsl: Vec<_> =
            members.iter().map(|m| (m.name.as_deref().unwrap(), m.offset as usize)).collect();
        let in_rust = offsets!(
            clip_from_world,
            world_from_model,
            normal_matrix,
            camera_position,
            scale,
            light_position,
            bias,
            handedness_factor,
            steepest_slope,
            gloss_strength,
            shininess
        );
        assert_eq!(in_wgsl, in_rust);
        assert_eq!(*span as usize, size_of::<SceneUniform>());
    }
}
