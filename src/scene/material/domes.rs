//! Four round studs on a plate.

use glam::{Vec2, vec3};

use super::Paint;
use crate::math::smoothstep;

const RADIUS: f32 = 0.2;
/// A stud is the cap of a ball, cut off at this share of its radius, so that its rim is not sheer.
const CUT: f32 = 0.45;

pub fn paint(uv: Vec2) -> Paint {
    let from_center = (((uv * 2.0).fract() - 0.5) / 2.0).length() / RADIUS;
    let ball = (1.0 - (1.0 - CUT * CUT) * from_center * from_center).max(0.0).sqrt();
    Paint {
        color: vec3(216.0, 178.0, 120.0)
            .lerp(vec3(118.0, 140.0, 160.0), smoothstep(0.985, 1.015, from_center)),
        height: (ball - CUT) / (1.0 - CUT),
    }
}
