//! Tiling materials made in code. A recipe gives colour and height, and normals follow from the height.

mod bricks;
mod cobbles;
mod domes;
mod drawn;
mod grille;
mod lettering;
pub mod map;
mod noise;
mod plain;

use std::rc::Rc;

use glam::{Vec2, Vec3, vec2};

use crate::cache::shared;
use crate::choice::choice;
use crate::math::lighting::Gloss;
use crate::math::normal_map::{
    STORED_SCALE, decode_normal, encode_normal, normal_from_slope, rescale_normal,
};
use crate::math::parallax::HeightField;
pub use drawn::{Profile, STARTING_PROFILE, profile_height};
use map::{ColorTexel, HeightTexel, Map, NormalTexel, Texel};

choice! {
    MaterialId {
        Cobbles = "cobbles",
        Bricks = "bricks",
        /// Carved letters, so that mirroring shows.
        Lettering = "lettering",
        /// Thin bars with steep walls, which a march can step over.
        Grille = "grille",
        /// h = u, on which parallax has answers in closed form.
        Ramp = "ramp",
        /// h = 0.5.
        Flat = "flat",
        /// Smooth and glossy, so that nothing but the light shows.
        Glaze = "glaze",
        /// Round studs, which have a normal in nearly every direction.
        Domes = "domes",
        /// Ridges with the heights in the setting `profile`.
        Drawn = "drawn",
    }
}

impl MaterialId {
    pub fn material(self) -> Rc<Material> {
        shared!(usize::MAX, self => Rc::new(self.build(STARTING_PROFILE)); MaterialId => Rc<Material>)
    }

    /// Only `drawn` depends on the profile.
    pub fn with_profile(self, profile: Profile) -> Rc<Material> {
        if self != Self::Drawn {
            return self.material();
        }
        shared!(1, profile => Rc::new(self.build(profile)); Profile => Rc<Material>)
    }

    fn build(self, profile: Profile) -> Material {
        let gloss = |strength: f32, shininess: f32| Gloss { strength, shininess };
        match self {
            Self::Cobbles => Material::paint(1024, gloss(0.13, 36.0), &cobbles::recipe()),
            Self::Bricks => Material::paint(1024, gloss(0.05, 20.0), &bricks::recipe()),
            Self::Lettering => Material::paint(1024, gloss(0.1, 28.0), &lettering::recipe()),
            Self::Grille => Material::paint(1024, gloss(0.25, 40.0), &grille::recipe()),
            Self::Ramp => Material::paint(256, gloss(0.08, 32.0), &plain::ramp),
            Self::Flat => Material::paint(256, gloss(0.08, 32.0), &plain::flat),
            Self::Glaze => Material::paint(256, gloss(0.6, 32.0), &plain::glaze),
            Self::Domes => Material::paint(512, gloss(0.2, 40.0), &domes::paint),
            Self::Drawn => Material::paint(256, gloss(0.2, 32.0), &|uv| drawn::paint(&profile, uv)),
        }
    }
}

/// A recipe's answer for one texel.
struct Paint {
    /// sRGB, from 0 to 255.
    color: Vec3,
    height: f32,
}

pub struct Material {
    pub color: Map<ColorTexel>,
    pub normal: Map<NormalTexel>,
    pub height: Map<HeightTexel>,
    pub gloss: Gloss,
    steepest_slope: f32,
}

impl Material {
    /// The texel of a normal map made for `scale`.
    pub fn normal_texel(&self, uv: Vec2, level: f32, scale: f32) -> Vec3 {
        encode_normal(rescale_normal(decode_normal(self.normal.sample(uv, level)), scale))
    }

    /// `size` is a power of two.
    fn paint(size: usize, gloss: Gloss, recipe: &dyn Fn(Vec2) -> Paint) -> Self {
        let texels = || (0..size).flat_map(|row| (0..size).map(move |column| (column, row)));
        let mut colors = Vec::with_capacity(size * size);
        let mut heights = Vec::with_capacity(size * size);
        for (column, row) in texels() {
            let paint = recipe((vec2(column as f32, row as f32) + 0.5) / size as f32);
            colors.push(ColorTexel::from_srgb(paint.color));
            heights.push(paint.height.clamp(0.0, 1.0));
        }

        let wrap = size - 1;
        let h = |column: usize, row: usize| heights[(row & wrap) * size + (column & wrap)];
        let mut normals = Vec::with_capacity(size * size);
        let mut steepest_squared = 0.0_f32;
        for (x, y) in texels() {
            let rise = vec2(h(x + 1, y) - h(x + wrap, y), h(x, y + 1) - h(x, y + wrap));
            let slope = rise * (STORED_SCALE * 0.5 * size as f32);
            normals.push(NormalTexel::encode(encode_normal(normal_from_slope(slope))));

            // Inside a bilinear cell, neither slope exceeds those along the cell's edges.
            let near_edges = vec2(h(x + 1, y), h(x, y + 1)) - h(x, y);
            let far_edges = h(x + 1, y + 1) - vec2(h(x, y + 1), h(x + 1, y));
            steepest_squared = steepest_squared.max(near_edges.abs().max(far_edges.abs()).length_squared());
        }

        Self {
            color: Map::with_mipmaps(size, colors),
            normal: Map::with_mipmaps(size, normals),
            height: Map::with_mipmaps(
                size,
                heights.iter().map(|&h| HeightTexel::encode(Vec3::splat(h))).collect(),
            ),
            gloss,
            steepest_slope: (steepest_squared.sqrt() + HeightTexel::PRECISION * 2.0) * size as f32,
        }
    }
}

impl HeightField for Material {
    fn height(&self, uv: Vec2) -> f32 {
        self.height.sample(uv, 0.0).x
    }

    fn steepest_slope(&self) -> f32 {
        self.steepest_slope
    }

    fn texel(&self) -> f32 {
        1.0 / self.height.size() as f32
    }
}
