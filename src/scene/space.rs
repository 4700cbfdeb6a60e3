//! The space that lighting is computed in, and the matrices in and out of it.

use glam::{Mat3, Mat4, Vec3};

use crate::math::normal_matrix::{NormalMatrix, determinant};
use crate::settings::{Settings, Space};

/// Object space, view space, or the world, from which lighting in tangent space starts.
#[derive(Clone, Copy)]
pub struct LightingSpace {
    pub from_model: Mat4,
    /// From the model. Zero where it does not exist.
    pub normal_matrix: Mat3,
    /// The sign of `normal-factor`, or 0 where that matrix is zero.
    pub normal_sign: f32,
    pub to_world: Mat3,
    pub world_normal_matrix: Mat3,
    /// A rotation that takes y to the model's own y axis, for the polar frame.
    pub pole_axes: Mat3,
    pub camera: Vec3,
    pub light: Vec3,
    pub handedness_factor: f32,
    pub units_per_uv: f32,
}

impl LightingSpace {
    pub fn new(settings: &Settings, space: Space, model_units_per_uv: f32) -> Self {
        let model = settings.model;
        let normal_matrix = direction_only(settings.normal_matrix_in_use().unwrap_or(Mat3::ZERO));
        // The light and the eye go to object space once per object, unless the model is flat and they cannot.
        if let (Space::Object, Some(inverse)) =
            (space, NormalMatrix::InverseTranspose.of(model).map(|m| m.transpose()))
        {
            return Self {
                from_model: Mat4::IDENTITY,
                normal_matrix: Mat3::IDENTITY,
                normal_sign: 1.0,
                to_world: model,
                world_normal_matrix: normal_matrix,
                pole_axes: Mat3::IDENTITY,
                camera: inverse * settings.camera.position(),
                light: inverse * settings.light,
                handedness_factor: 1.0,
                units_per_uv: model_units_per_uv,
            };
        }
        let from_world =
            if space == Space::View { settings.camera.view_from_world() } else { Mat4::IDENTITY };
        let turn = Mat3::from_mat4(from_world);
        let pole = (turn * model.y_axis).normalize_or(Vec3::Y);
        let across = pole.any_orthonormal_vector();
        Self {
            from_model: from_world * Mat4::from_mat3(model),
            normal_matrix: turn * normal_matrix,
            normal_sign: if normal_matrix == Mat3::ZERO { 0.0 } else { settings.normal_factor.signum() },
            to_world: turn.transpose(),
            world_normal_matrix: turn.transpose(),
            pole_axes: Mat3::from_cols(across, pole, across.cross(pole)),
            camera: from_world.transform_point3(settings.camera.position()),
            light: from_world.transform_point3(settings.light),
            handedness_factor: settings.normal_matrix.handedness_factor(model)
                * settings.normal_factor.signum(),
            units_per_uv: model_units_per_uv * determinant(model).abs().cbrt(),
        }
    }
}

/// Scales a matrix whose results are normalised anyway, so that a nearly singular model cannot overflow.
pub fn direction_only(matrix: Mat3) -> Mat3 {
    matrix / matrix.abs().to_cols_array().into_iter().fold(f32::MIN_POSITIVE, f32::max)
}
