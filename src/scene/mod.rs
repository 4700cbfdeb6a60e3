//! What the settings describe: a mesh and a material, placed, lit and looked at.

pub mod camera;
pub mod material;
pub mod mesh;
pub mod pane;
pub mod picking;

use std::rc::Rc;

use glam::Mat3;

use crate::settings::Settings;
use material::Material;
use mesh::Mesh;

#[derive(Clone)]
pub struct Scene {
    pub settings: Settings,
    pub mesh: Rc<Mesh>,
    pub material: Rc<Material>,
}

impl Scene {
    /// Cheap after first use: meshes and materials are built once and shared.
    pub fn new(settings: Settings) -> Self {
        Self { settings, mesh: settings.mesh.mesh(), material: settings.material.material() }
    }

    /// The matrix the shader multiplies normals by, or zero where it does not exist. Only directions
    /// matter, so it is scaled to keep a nearly singular model from overflowing.
    pub fn normal_matrix(&self) -> Mat3 {
        let matrix = self.settings.normal_matrix.of(self.settings.model).unwrap_or(Mat3::ZERO);
        let largest = matrix.abs().to_cols_array().into_iter().fold(f32::MIN_POSITIVE, f32::max);
        matrix / largest
    }

    pub fn handedness_factor(&self) -> f32 {
        self.settings.normal_matrix.handedness_factor(self.settings.model)
    }

    pub fn front_is_clockwise(&self) -> bool {
        self.settings.winding.front_is_clockwise(self.settings.model)
    }
}
