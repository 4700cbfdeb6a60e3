//! The `Scene` struct of `inputs.wgsl`, with one copy for each part of each pane, and the polar table beside it.

use bytemuck::{Pod, Zeroable};
use glam::{Mat3, Mat4, Vec3, Vec4};
use tangent_lab::math::lighting::{AMBIENT, LIGHT_COLOR};
use tangent_lab::math::march::LIGHT_RADIUS;
use tangent_lab::math::normal_matrix::orientation;
use tangent_lab::math::polar::{TABLE_STEPS, polar_factor};
use tangent_lab::scene::Scene;

use super::resources::{Buffer, Context, Texture, texture_binding};

const SIZE: Option<wgpu::BufferSize> = wgpu::BufferSize::new(size_of::<SceneUniform>() as u64);
/// A device may ask for offsets in multiples of up to 256 bytes.
const STRIDE: usize = size_of::<SceneUniform>().next_multiple_of(256);

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct SceneUniform {
    clip_from_model: Mat4,
    space_from_model: Mat4,
    clip_from_space: Mat4,
    world_from_space: [Vec4; 3],
    world_normal_matrix: [Vec4; 3],
    pole_axes: [Vec4; 3],
    color_from_uv: [Vec4; 3],
    tint: Vec3,
    normal_strength: f32,
    camera_position: Vec3,
    scale: f32,
    light_position: Vec3,
    bias: f32,
    light_color: Vec3,
    normal_sign: f32,
    ambient: Vec3,
    light_radius: f32,
    handedness_factor: f32,
    max_slope: f32,
    specular_strength: f32,
    shininess: f32,
    model_units_per_uv: f32,
    space_units_per_uv: f32,
    layers: i32,
    vertex_mip: u32,
    wrap: [u32; 2],
    alpha_cutoff: f32,
    detail_strength: f32,
    sharpness: f32,
    uv_stretch: f32,
    padding: [f32; 2],
}

impl SceneUniform {
    fn new(scene: &Scene, clip_from_world: Mat4) -> Self {
        // A uniform pads each column of a 3×3 matrix to four floats.
        let padded =
            |matrix: Mat3| [matrix.x_axis, matrix.y_axis, matrix.z_axis].map(|column| column.extend(0.0));
        let settings = &scene.settings;
        let space = &scene.space;
        Self {
            clip_from_model: clip_from_world * Mat4::from_mat3(settings.model),
            space_from_model: space.from_model,
            // The camera is the one point that is known in both spaces.
            clip_from_space: clip_from_world
                * Mat4::from_translation(settings.camera.position() - space.to_world * space.camera)
                * Mat4::from_mat3(space.to_world),
            world_from_space: padded(space.to_world),
            world_normal_matrix: padded(space.world_normal_matrix),
            pole_axes: padded(space.pole_axes),
            color_from_uv: padded(scene.material.color_from_uv.into()),
            tint: scene.material.tint,
            normal_strength: scene.material.normal_strength(settings.scale),
            camera_position: space.camera,
            scale: settings.scale,
            light_position: space.light,
            bias: settings.bias,
            light_color: LIGHT_COLOR,
            normal_sign: space.normal_sign,
            ambient: AMBIENT,
            light_radius: LIGHT_RADIUS,
            // The shader's `transform_tangent` allows for a mirror itself.
            handedness_factor: space.handedness_factor * orientation(Mat3::from_mat4(space.from_model)),
            max_slope: scene.material.steepest_slope,
            specular_strength: scene.gloss().strength,
            shininess: scene.gloss().shininess,
            model_units_per_uv: scene.mesh.units_per_uv,
            space_units_per_uv: space.units_per_uv,
            layers: scene.layers() as i32,
            vertex_mip: scene.vertex_mip() as u32,
            wrap: scene.material.height.wrap.map(|wrap| wrap as u32),
            alpha_cutoff: scene.material.alpha_cutoff,
            detail_strength: settings.detail_strength,
            sharpness: settings.sharpness,
            uv_stretch: settings.uv_stretch,
            padding: [0.0; 2],
        }
    }
}

pub struct Uniforms {
    pub layout: wgpu::BindGroupLayout,
    buffer: Buffer,
    group: wgpu::BindGroup,
    polar_table: Texture,
}

fn slots(
    gpu: &Context,
    layout: &wgpu::BindGroupLayout,
    polar_table: &Texture,
    count: usize,
) -> (Buffer, wgpu::BindGroup) {
    let buffer = gpu.buffer(count * STRIDE, wgpu::BufferUsages::UNIFORM);
    let slot =
        wgpu::BindingResource::Buffer(wgpu::BufferBinding { buffer: &buffer.0, offset: 0, size: SIZE });
    let group = gpu.group(layout, vec![slot, wgpu::BindingResource::TextureView(&polar_table.view)]);
    (buffer, group)
}

impl Uniforms {
    pub fn new(gpu: &Context) -> Self {
        let uniform = wgpu::BindingType::Buffer {
            ty: wgpu::BufferBindingType::Uniform,
            has_dynamic_offset: true,
            min_binding_size: SIZE,
        };
        let layout = gpu.layout(&[uniform, texture_binding(false)]);
        let factors: Vec<f32> =
            (0..=TABLE_STEPS).map(|entry| polar_factor(entry as f32 / TABLE_STEPS as f32)).collect();
        let polar_table = gpu.float_texture(&factors, factors.len());
        let (buffer, group) = slots(gpu, &layout, &polar_table, 1);
        Self { layout, buffer, group, polar_table }
    }

    /// Makes room for `count` slots. Call it before the pass that binds them.
    pub fn reserve(&mut self, gpu: &Context, count: usize) {
        if self.buffer.0.size() < (count * STRIDE) as u64 {
            (self.buffer, self.group) = slots(gpu, &self.layout, &self.polar_table, count);
        }
    }

    pub fn bind(
        &self,
        gpu: &Context,
        pass: &mut wgpu::RenderPass,
        slot: usize,
        scene: &Scene,
        clip_from_world: Mat4,
    ) {
        let offset = slot * STRIDE;
        let uniform = SceneUniform::new(scene, clip_from_world);
        gpu.queue.write_buffer(&self.buffer.0, offset as u64, bytemuck::bytes_of(&uniform));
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
        let module = naga::front::wgsl::parse_str(include_str!("../../shaders/lab/inputs.wgsl")).unwrap();
        let (_, scene) = module.types.iter().find(|(_, ty)| ty.name.as_deref() == Some("Scene")).unwrap();
        let naga::TypeInner::Struct { members, span } = &scene.inner else { panic!("Scene is not a struct") };
        let in_wgsl: Vec<_> =
            members.iter().map(|m| (m.name.as_deref().unwrap(), m.offset as usize)).collect();
        let in_rust = offsets!(
            clip_from_model,
            space_from_model,
            clip_from_space,
            world_from_space,
            world_normal_matrix,
            pole_axes,
            color_from_uv,
            tint,
            normal_strength,
            camera_position,
            scale,
            light_position,
            bias,
            light_color,
            normal_sign,
            ambient,
            light_radius,
            handedness_factor,
            max_slope,
            specular_strength,
            shininess,
            model_units_per_uv,
            space_units_per_uv,
            layers,
            vertex_mip,
            wrap,
            alpha_cutoff,
            detail_strength,
            sharpness,
            uv_stretch
        );
        assert_eq!(in_wgsl, in_rust);
        assert_eq!(*span as usize, size_of::<SceneUniform>());
    }
}
