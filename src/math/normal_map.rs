//! From heights to normals, and normals as colours.

use glam::{Vec2, Vec3};

/// The `scale` that stored normal maps depict.
pub const STORED_SCALE: f32 = 0.1;

/// `slope` is the rise of the surface per unit of u and of v: s·∂h/∂u and s·∂h/∂v.
pub fn normal_from_slope(slope: Vec2) -> Vec3 {
    (-slope).extend(1.0).normalize()
}

pub fn encode_normal(normal: Vec3) -> Vec3 {
    normal * 0.5 + 0.5
}

pub fn decode_normal(texel: Vec3) -> Vec3 {
    texel * 2.0 - 1.0
}

/// What a byte would hold of this texel had the normal been stored as (n + 1)·255, without the halving.
pub fn overflowed(texel: Vec3) -> Vec3 {
    (texel * 510.0).round() % 256.0 / 255.0
}

/// Slopes grow in proportion to `scale`, so one stored map serves every scale.
pub fn rescale_normal(stored: Vec3, scale: f32) -> Vec3 {
    (stored.truncate() * (scale / STORED_SCALE)).extend(stored.z).normalize_or_zero()
}
