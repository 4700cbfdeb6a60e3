//! The scenes in which the shaders are tried. Each is one small triangle, rotated, translated and lit so that no two
//! vectors coincide.

use std::f32::consts::TAU;
use std::ops::Range;

use bytemuck::Zeroable;
use glam::{Mat3, Mat4, Vec2, Vec3, Vec4, vec2, vec3};
use software_gpu::{MapKind, MipLevel, Textures};
use tangent_lab::math::normal_map::encode_normal;
use tangent_lab::scene::camera::Projection;
use tangent_lab::scene::mesh::Vertex;
use tangent_lab::settings::Camera;
use tangent_lab::shader::random::Random;

use crate::role::{Assignment, Role, Setup};

/// Rigid and flat, so that a shader with a subtle fault still has the expected values. Values get their names here.
pub const PLAIN: Range<usize> = 0..4;
/// The vertices' normals diverge, so that interpolation shortens them.
pub const CURVED: usize = 4;
/// The map's normal is short, as filtering leaves it.
pub const FILTERED: usize = 5;
/// The model matrix stretches and shears.
pub const STRETCHED: Range<usize> = 6..9;
/// The texture is mirrored.
pub const MIRRORED: Range<usize> = 9..12;
/// The plain ones again, with greater heights. A coordinate that differs between the two has a parallax offset.
pub const RAISED: Range<usize> = 12..16;

/// The distance from the triangle's middle to a corner. It is small, so that L and e are almost the same
/// at each vertex.
const RADIUS: f32 = 0.01;
/// In view space, at the triangle's distance.
const PIXEL_SIZE: f32 = 0.002;
const UNITS_PER_UV: f32 = 2.0;
const MAP_SIDE: f32 = 1024.0;

#[derive(Clone)]
pub struct Pose {
    pub setup: Setup,
    pub vertices: [Vertex; 3],
    /// The barycentric weights of a quad's pixels. The first pixel is in the triangle's middle.
    pub weights: [Vec3; 4],
    pub uv: Vec2,
    /// In tangent space. The map has it everywhere, so that it is known wherever the shader reads.
    pub map_normal: Vec3,
    height: f32,
    pub height_slope: Vec2,
}

fn pose(index: usize, random: &mut Random) -> Pose {
    let handedness = if MIRRORED.contains(&index) { -1.0 } else { 1.0 };
    let rotation = random.rotation();
    let frame = rotation * Mat3::from_diagonal(vec3(1.0, handedness, 1.0));
    let stretch =
        Mat3::from_diagonal(if STRETCHED.contains(&index) { vec3(0.5, 1.0, 1.9) } else { Vec3::ONE });
    // Keeps T, B and N off the axes of the stretch, along which it would not change their directions.
    let oblique = Mat3::from_axis_angle(vec3(1.0, -0.8, 0.3).normalize(), random.between(0.8, 1.1));
    let linear = random.rotation() * stretch * oblique * rotation.transpose();
    let model = Mat4::from_mat3_translation(linear, 1.5 * random.direction(-1.0));
    let position = random.direction(-1.0);
    let target = model.transform_point3(position);

    let normal = (linear.inverse().transpose() * frame.z_axis).normalize();
    let tangent = (linear * frame.x_axis).normalize();
    let world_frame = Mat3::from_cols(tangent, handedness * normal.cross(tangent), normal);
    // A unit vector in tangent space, between `least` and `most` radians from the normal. Its azimuth keeps away
    // from the axes, where a flipped channel would change nothing.
    let mut tilted = |least: f32, most: f32, quarter: usize| {
        let azimuth = TAU / 4.0 * ((index + quarter) as f32 + random.between(0.25, 0.75));
        let tilt = random.between(least, most);
        (Vec2::from_angle(azimuth) * tilt.sin()).extend(tilt.cos())
    };
    let to_light = tilted(0.6, 0.9, 0);
    let to_eye = tilted(0.5, 0.8, 1);
    let map_normal = tilted(0.25, 0.4, index / 2);
    let uphill = tilted(0.9, 1.0, 2);
    let light = target + random.between(2.0, 4.0) * (world_frame * to_light);
    let eye = target + random.between(2.5, 4.0) * (world_frame * to_eye);
    let camera = Camera::at(eye - target + 0.9 * random.direction(-1.0));
    let view = Mat4::from_mat3(camera.axes().transpose()) * Mat4::from_translation(-eye);
    let setup = Setup { model, view, projection: projection(camera, Vec2::ONE), light, target, frame };

    let uv = vec2(random.between(0.55, 0.7), random.between(0.55, 0.7));
    let divergence = if index == CURVED { 0.45 } else { 0.0 };
    let map_normal = if index == FILTERED { 0.85 * map_normal } else { map_normal };
    let corners = [0.0, 1.0, 2.0].map(|third| Vec2::from_angle(handedness * third * TAU / 3.0));
    let vertices = corners.map(|outward| {
        let bent = frame * Mat3::from_axis_angle(outward.perp().extend(0.0), divergence);
        let position = position + frame * (RADIUS * outward).extend(0.0);
        let uv = uv + RADIUS * outward / UNITS_PER_UV;
        Vertex { position, normal: bent.z_axis, tangent: bent.x_axis, handedness, uv, ..Vertex::zeroed() }
    });
    let middle = view.transform_point3(target);
    let plane = view.transform_vector3(normal);
    let weights = [Vec2::ZERO, Vec2::X, Vec2::Y, Vec2::ONE].map(|step| {
        let ray = middle + (PIXEL_SIZE * step).extend(0.0);
        let moved = ray * plane.dot(middle) / plane.dot(ray) - middle;
        let in_plane =
            (frame.transpose() * (view * model).inverse().transform_vector3(moved)).truncate() / RADIUS;
        Vec3::from(corners.map(|outward| (1.0 + 2.0 * outward.dot(in_plane)) / 3.0))
    });
    Pose { setup, vertices, weights, uv, map_normal, height: 0.3, height_slope: uphill.truncate() }
}

/// The lab's projection matrix, changed to OpenGL's depth range of −1 to 1.
pub fn projection(camera: Camera, size: Vec2) -> Mat4 {
    let from_zero_to_one = Projection::filling(camera, size).clip_from_view();
    Mat4::from_translation(Vec3::NEG_Z) * Mat4::from_scale(vec3(1.0, 1.0, 2.0)) * from_zero_to_one
}

pub fn all() -> Vec<Pose> {
    let mut random = Random(7);
    let mut poses: Vec<Pose> = (0..RAISED.start).map(|index| pose(index, &mut random)).collect();
    poses.extend_from_within(PLAIN);
    poses[RAISED].iter_mut().for_each(|pose| pose.height = 0.75);
    poses
}

/// The textures of all poses at once. Each pose has four lanes, so the lane says which pose is reading.
pub struct PoseMaps<'a> {
    pub poses: &'a [Pose],
    pub assignments: &'a [Assignment],
}

impl Textures for PoseMaps<'_> {
    fn read(&self, lane: usize, sampler: usize, uv: Vec2, _level: MipLevel) -> Vec4 {
        let pose = &self.poses[lane / 4];
        let height = pose.height + 0.1 * (pose.height_slope.dot(uv - pose.uv) / 0.1).clamp(-1.0, 1.0);
        let normal = |normal: Vec3| encode_normal(normal).extend(height);
        match self.assignments.get(sampler).map(|assignment| assignment.role) {
            Some(Role::Map(MapKind::Normal)) => normal(pose.map_normal),
            Some(Role::Map(MapKind::NormalGreenDown)) => normal(pose.map_normal * vec3(1.0, -1.0, 1.0)),
            Some(Role::Map(MapKind::ObjectNormal)) => normal(pose.setup.frame * pose.map_normal),
            // The same for both, so that the shader's own convention can be read from what it does.
            Some(Role::Map(MapKind::Height | MapKind::Depth)) => Vec4::splat(height),
            Some(Role::Map(MapKind::Plain(grey))) => Vec3::splat(grey).extend(1.0),
            _ => Vec4::new(0.7, 0.55, 0.4, 1.0),
        }
    }

    fn size(&self, _sampler: usize) -> Vec2 {
        Vec2::splat(MAP_SIDE)
    }
}
