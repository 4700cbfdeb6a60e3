//! Blinn-Phong light, in linear colour.

use glam::Vec3;

use super::smoothstep;

const AMBIENT: Vec3 = Vec3::new(0.085, 0.095, 0.12);
const LIGHT_COLOR: Vec3 = Vec3::new(1.3, 1.24, 1.14);

/// How strong and how tight a material's highlight is.
#[derive(Clone, Copy, Debug)]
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

/// All three vectors are unit length and in tangent space.
pub fn blinn_phong(albedo: Vec3, gloss: Gloss, normal: Vec3, light: Vec3, eye: Vec3) -> Vec3 {
    let diffuse = diffuse_term(normal, light);
    let specular = specular_term(normal, light, eye, gloss.shininess) * smoothstep(0.0, 0.1, diffuse);
    let above_horizon = smoothstep(-0.15, 0.0, light.z);
    albedo * AMBIENT + LIGHT_COLOR * above_horizon * (albedo * diffuse + gloss.strength * specular)
}
