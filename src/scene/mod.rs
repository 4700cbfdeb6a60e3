//! What the settings describe: a mesh and a material, placed, lit and looked at.

mod bake;
pub mod camera;
pub mod displacement;
pub mod material;
pub mod mesh;
pub mod pane;
pub mod picking;
pub mod rect;
pub mod slice;
mod space;

use std::rc::Rc;

pub use bake::{ATLAS_LEVELS, ATLAS_SIZE};
use glam::Vec3;
use material::Material;
use mesh::Mesh;
pub use space::LightingSpace;

use crate::math::lighting::Gloss;
use crate::settings::{Settings, Shading, Technique};

/// As written to the screen. `--view-background` in `theme.css` matches it.
pub const BACKGROUND: Vec3 = Vec3::new(27.0 / 255.0, 30.0 / 255.0, 38.0 / 255.0);

#[derive(Clone)]
pub struct Scene {
    pub settings: Settings,
    pub shading: Shading,
    pub space: LightingSpace,
    /// Before any subdivision.
    pub mesh: Rc<Mesh>,
    pub material: Rc<Material>,
}

impl Scene {
    /// Cheap after first use: meshes and materials are built once and shared.
    pub fn new(settings: Settings) -> Self {
        let (shading, mesh) = (Shading::new(&settings), settings.shape().mesh());
        let space = LightingSpace::new(&settings, shading.space, mesh.units_per_uv);
        Self { settings, shading, space, mesh, material: settings.material.with_profile(settings.profile) }
    }

    pub fn gloss(&self) -> Gloss {
        let own = self.material.gloss;
        Gloss { shininess: self.settings.shininess.unwrap_or(own.shininess), ..own }
    }

    /// The reference finds its hit without layers, and takes the most for its shadows.
    pub fn layers(&self) -> u32 {
        if self.shading.technique == Technique::Reference { 128 } else { self.settings.layers }
    }

    pub fn front_is_clockwise(&self) -> bool {
        self.settings.winding.front_is_clockwise(self.settings.model)
    }
}
