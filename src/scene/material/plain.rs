//! Test surfaces whose heights are known exactly. Ruling them in eighths lets shifts show.

use glam::{Vec2, Vec3, vec3};

use super::Paint;
use crate::math::smoothstep;

pub fn ramp(uv: Vec2) -> Paint {
    Paint {
        color: ruled(uv, vec3(110.0, 150.0, 190.0).lerp(vec3(226.0, 206.0, 168.0), uv.x), 0.4),
        height: uv.x,
    }
}

pub fn flat(uv: Vec2) -> Paint {
    Paint { color: ruled(uv, vec3(218.0, 200.0, 170.0), 0.12), height: 0.5 }
}

pub fn glaze(_: Vec2) -> Paint {
    Paint { color: vec3(176.0, 84.0, 56.0), height: 0.5 }
}

fn ruled(uv: Vec2, ground: Vec3, darkness: f32) -> Vec3 {
    let from_line = 0.5 - ((uv * 8.0).fract() - 0.5).abs().max_element();
    ground * (1.0 - darkness * (1.0 - smoothstep(0.01, 0.05, from_line)))
}
