//! Blinn-Phong light, in linear colour.

use glam::{Vec2, Vec3};

use super::smoothstep;

const AMBIENT: Vec3 = Vec3::new(0.085, 0.095, 0.12);
const LIGHT_COLOR: Vec3 = Vec3::new(1.3, 1.24, 1.14);

/// How strong and how tight a material's highlight is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Gloss {
    pub strength: f32,
    pub shininess: f32,
}

pub fn diffuse_term(normal: Vec3, light: Vec3) -> f32 {
    normal.dot(light).max(0.0)
}

pub fn specular_term(normal: Vec3, light: Vec3, eye: Vec3, shininess: f32) -> f32 {
    let halfway = (eye + light).normalize_or_zero();
    normal.dot(halfway).max(0.0).powf(shininess)
}

/// The diffuse and the specular term, from unit vectors in any one space. `light_height` is N·L for
/// the polygon itself, which hides a light behind it from every bump.
pub fn blinn_phong(normal: Vec3, light: Vec3, eye: Vec3, light_height: f32, gloss: Gloss) -> Vec2 {
    let diffuse = diffuse_term(normal, light);
    let specular = specular_term(normal, light, eye, gloss.shininess) * smoothstep(0.0, 0.1, diffuse);
    Vec2::new(diffuse, specular) * smoothstep(-0.15, 0.0, light_height)
}

/// `light` is the pair of terms from [`blinn_phong`].
pub fn lit_color(albedo: Vec3, light: Vec2, gloss: Gloss) -> Vec3 {
    albedo * AMBIENT + LIGHT_COLOR * (albedo * light.x + gloss.strength * light.y)
}
