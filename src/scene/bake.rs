//! What is drawn into the atlas. A bake is an ordinary picture of another scene, with the mesh unfolded.

use super::Scene;
use crate::settings::{Bake, FrameSource, Output, Settings, Space, Technique};

/// The largest texture that every WebGL2 device takes.
pub const ATLAS_SIZE: usize = 2048;
/// At further levels, a thin piece of the mesh would be left without a texel.
pub const ATLAS_LEVELS: usize = 5;

impl Scene {
    /// The settings of the picture in this scene's atlas. They hold only what that picture depends
    /// on, so it is drawn again only when it has to be.
    pub fn baked_settings(&self) -> Option<Settings> {
        let surface = self.settings.surface_only();
        if self.shading.technique == Technique::NormalObject {
            let is_mikktspace = self.settings.frame == FrameSource::MikkTSpace;
            return Some(Settings {
                frame: if is_mikktspace { FrameSource::MikkTSpace } else { FrameSource::Vertex },
                technique: Technique::Normal,
                space: Space::Object,
                output: Output::Normal,
                ..surface
            });
        }
        let asked = &self.settings;
        (self.shading.bake != Bake::Off).then(|| Settings {
            output: Output::Light,
            light: asked.baked_light.unwrap_or(asked.light),
            camera: asked.baked_camera.unwrap_or(asked.camera),
            technique: asked.technique,
            space: asked.space,
            frame: asked.frame,
            mistake: asked.mistake,
            trap: asked.trap,
            shininess: asked.shininess,
            normal_factor: asked.normal_factor,
            shadows: asked.shadows,
            shadow_edge: asked.shadow_edge,
            layers: asked.layers,
            model: asked.model,
            normal_matrix: asked.normal_matrix,
            tbn_layout: asked.tbn_layout,
            tbn_product: asked.tbn_product,
            ..surface
        })
    }
}
