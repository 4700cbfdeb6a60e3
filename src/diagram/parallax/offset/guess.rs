//! What parallax mapping computes at the probed point.

use tangent_lab::math::parallax::{limited_offset, parallax_offset, surface_height, true_hit};
use tangent_lab::settings::Technique;

use crate::prelude::*;

/// The numbers of the method at the probed point.
pub struct Guess {
    pub h_sb: f32,
    pub is_limited: bool,
    /// The shifted texture coordinate, uv'.
    pub shifted: Vec2,
    /// Along the ray that the shader has, so that it lies in the section.
    pub truth: Vec2,
    /// From uv' to the true hit.
    pub error_in_texels: f32,
}

impl Guess {
    /// `None` when the eye is behind the polygon. The plain formula stands in for techniques without one.
    pub fn new(subject: &Subject) -> Option<Self> {
        let trace = &subject.trace;
        let settings = subject.settings();
        let h_sb = surface_height(trace.height, settings.relief());
        let is_limited = settings.technique == Technique::ParallaxLimited;
        let shifted = if is_limited { limited_offset } else { parallax_offset }(trace.uv, h_sb, trace.eye);
        let truth = true_hit(&*subject.scene.material, settings.relief(), trace.uv, trace.eye);
        let error_in_texels = shifted.distance(truth) / subject.scene.material.texel();
        (trace.eye.z > 0.0).then_some(Self { h_sb, is_limited, shifted, truth, error_in_texels })
    }
}
