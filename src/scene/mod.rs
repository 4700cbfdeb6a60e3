//! What the settings describe: a mesh and a material, placed, lit and looked at.

mod applicability;
mod assets;
mod bake;
pub mod camera;
pub mod comparison;
pub mod displacement;
mod exhibit;
pub mod material;
pub mod mesh;
pub mod pane;
pub mod picking;
pub mod precompute;
pub mod props;
pub mod rect;
mod shading;
pub mod slice;
pub mod space;
pub mod user_files;

use std::sync::Arc;

use glam::{Mat3, Vec3};

use crate::math::lighting::Gloss;
use crate::math::march_detail::direction_in_uv;
use crate::settings::{
    Compression, HeightBits, Lighting, MaterialId, MeshId, Settings, Switch, Technique, Trap,
};
pub use assets::{Assets, Revision, StudentCode};
pub use bake::{ATLAS_LEVELS, ATLAS_SIZE};
use material::Material;
use mesh::Mesh;
use precompute::Job;
pub use shading::Shading;
pub use space::LightingSpace;

/// As written to the screen. `--view-background` in `theme.css` matches it.
pub const BACKGROUND: Vec3 = Vec3::new(27.0 / 255.0, 30.0 / 255.0, 38.0 / 255.0);

/// One part of the mesh, with all that it takes to draw it.
#[derive(Clone)]
pub struct Scene {
    pub settings: Settings,
    pub shading: Shading,
    pub space: LightingSpace,
    pub part: usize,
    /// Before any subdivision.
    pub mesh: Arc<Mesh>,
    /// A stand-in while a job is `missing`.
    pub material: Arc<Material>,
    pub missing: Option<Job>,
    pub assets: Assets,
}

impl Scene {
    /// Of the part that the probe is on. Cheap after first use, since meshes and materials are built once.
    pub fn new(settings: Settings, assets: &Assets) -> Self {
        let parts = settings.shape().parts(assets);
        if parts.len() == 1 {
            return Self::of_part(settings, 0, assets);
        }
        let distance = |mesh: &Arc<Mesh>| mesh.nearest(settings.probe).position().distance(settings.probe);
        let part = assets.memo.get_or_make("probed part", 1, settings.probe, || {
            let nearest = parts.iter().map(distance).enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
            nearest.map_or(0, |(part, _)| part)
        });
        Self::of_part(settings, part, assets)
    }

    pub fn of_part(settings: Settings, part: usize, assets: &Assets) -> Self {
        let mut shading = Shading::new(&settings, assets);
        let mesh = settings.shape().parts(assets)[part].clone();
        let space = LightingSpace::new(&settings, shading.space, mesh.units_per_uv);
        let (material, missing) = prepared_material(&settings, &shading, part, assets);
        if shading.technique == Technique::ConeStep && material.cone_map.is_none() {
            shading.technique = Technique::Occlusion;
        }
        Self { settings, shading, space, part, mesh, material, missing, assets: assets.clone() }
    }

    pub fn every_part(settings: Settings, assets: &Assets) -> impl Iterator<Item = Self> {
        (0..settings.shape().parts(assets).len()).map(move |part| Self::of_part(settings, part, assets))
    }

    /// Another scene from the same assets.
    pub fn with(&self, settings: Settings) -> Self {
        Self::new(settings, &self.assets)
    }

    /// The second object, which shows where the first one's surface is in depth.
    pub fn plate(beside: &Settings, assets: &Assets) -> Option<Self> {
        let Settings { plate, camera, light, output, .. } = *beside;
        (plate == Switch::On).then(|| {
            let settings = Settings {
                mesh: MeshId::Floor,
                model: Mat3::IDENTITY * 0.8,
                double_sided: Switch::On,
                technique: Technique::Phong,
                material: MaterialId::Glaze,
                camera,
                light,
                output,
                ..Settings::default()
            };
            Self::new(settings, assets)
        })
    }

    /// Before any rounding or compression.
    pub fn source_material(&self) -> Arc<Material> {
        source_material(&self.settings, self.part, &self.assets).0
    }

    /// A small map has fewer levels than the setting may ask for.
    pub fn vertex_mip(&self) -> usize {
        (self.settings.vertex_mip as usize).min(self.material.height.levels().len() - 1)
    }

    pub fn gloss(&self) -> Gloss {
        let own = self.material.gloss;
        // Under GGX, the Fresnel term decides how strong the highlight is.
        let strength = if self.shading.lighting == Lighting::Ggx { 1.0 } else { own.strength };
        Gloss { strength, shininess: self.settings.shininess_in_use().unwrap_or(own.shininess) }
    }

    /// The reference finds its hit without layers, and takes the most for its shadows.
    pub fn layers(&self) -> u32 {
        if self.shading.technique == Technique::Reference { 128 } else { self.settings.layers }
    }

    /// A direction in tangent space, corrected for `uv-stretch`.
    pub fn direction_in_uv(&self, direction: Vec3) -> Vec3 {
        if self.shading.has_stretched_uv {
            direction_in_uv(direction, self.settings.uv_stretch)
        } else {
            direction
        }
    }

    /// The direction that the shader marches along, for the eye or the light. The trap `equal-uv` leaves it uncorrected.
    pub fn march_direction(&self, direction: Vec3) -> Vec3 {
        if self.shading.makes(Trap::EqualUv) { direction } else { self.direction_in_uv(direction) }
    }

    pub fn front_is_clockwise(&self) -> bool {
        self.settings.winding.front_is_clockwise(self.settings.model)
    }
}

/// With the job that would replace it, if it is a stand-in.
fn source_material(settings: &Settings, part: usize, assets: &Assets) -> (Arc<Material>, Option<Job>) {
    if settings.mesh == MeshId::LowPoly {
        let job = Job::NormalBake(settings.bake_options());
        return match assets.result_of(&job) {
            Some(baked) => (baked, None),
            None => (settings.bake_options().stand_in(assets), Some(job)),
        };
    }
    let own = settings
        .user_materials(assets)
        .and_then(|own| own.material((settings.mesh == MeshId::Own).then_some(part)));
    (own.unwrap_or_else(|| settings.material.with_profile(settings.profile, &assets.memo)), None)
}

/// The material as `shading` asks for it, as far as the jobs have got, and the next job that it needs.
fn prepared_material(
    settings: &Settings,
    shading: &Shading,
    part: usize,
    assets: &Assets,
) -> (Arc<Material>, Option<Job>) {
    let (mut material, mut missing) = source_material(settings, part, assets);
    if shading.height_bits == HeightBits::Eight {
        material = material.with_8_bit_heights();
    }
    let mut result_or_note = |job: Job| {
        let result = assets.result_of(&job);
        if result.is_none() {
            missing.get_or_insert(job);
        }
        result
    };
    if shading.compression != Compression::None {
        material =
            result_or_note(Job::Compression(material.clone(), shading.compression)).unwrap_or(material);
    }
    if shading.technique == Technique::ConeStep {
        material = result_or_note(Job::ConeMap(material.clone())).unwrap_or(material);
    }
    (material, missing)
}
