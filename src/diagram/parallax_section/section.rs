//! The plane through the probed point that holds its normal and its eye ray, laid out on the page.

use glam::{Vec2, Vec3, vec2};

use crate::diagram::Subject;
use crate::diagram::kit::{MARGIN, toward};
use crate::math::parallax::{limited_offset, parallax_offset, ray_run, surface_height, true_hit};
use crate::settings::Technique;

/// How much texture the panel spans, in UV units. It widens as a low eye makes the offsets longer.
const NARROWEST: f32 = 0.28;
const WIDEST: f32 = 1.0;

/// The numbers of the method at the probed point.
pub struct Guess {
    pub h_sb: f32,
    pub is_limited: bool,
    /// T_o.
    pub shifted: Vec2,
    /// Along the ray that the shader has, so that it lies in the section.
    pub truth: Vec2,
    /// From T_o to the true hit.
    pub error_in_texels: f32,
}

impl Guess {
    /// `None` when the eye is behind the polygon. The plain formula stands in for techniques without one.
    pub fn new(subject: &Subject) -> Option<Self> {
        let (trace, settings) = (&subject.trace, subject.settings());
        let h_sb = surface_height(trace.height, settings.relief());
        let is_limited = settings.technique == Technique::ParallaxLimited;
        let shifted = if is_limited { limited_offset } else { parallax_offset }(trace.uv, h_sb, trace.eye);
        let truth = true_hit(&*subject.scene.material, settings.relief(), trace.uv, trace.eye);
        let error_in_texels = shifted.distance(truth) * subject.scene.material.height.size() as f32;
        (trace.eye.z > 0.0).then_some(Self { h_sb, is_limited, shifted, truth, error_in_texels })
    }
}

/// The eye's angle above the polygon, in radians.
pub fn elevation(eye: Vec3) -> f32 {
    eye.z.atan2(eye.truncate().length())
}

/// The direction in the texture that leads toward the eye.
pub fn heading(eye: Vec3) -> Vec2 {
    eye.truncate().normalize_or(Vec2::X)
}

pub struct Section {
    /// T_a, on the page.
    pub fragment: Vec2,
    /// Pixels per UV unit, the same across and up.
    pub zoom: f32,
    pub left: f32,
    pub right: f32,
    /// The y of the line that texture coordinates are marked on.
    pub axis: f32,
    uv: Vec2,
    heading: Vec2,
}

impl Section {
    pub fn new(subject: &Subject, size: Vec2) -> Self {
        const TOP: f32 = 76.0;
        let (settings, trace) = (subject.settings(), &subject.trace);
        let (left, right, axis) = (MARGIN, size.x - MARGIN, size.y - 72.0);
        let fragment = vec2(settings.section_origin * size.x, TOP + 0.6 * (axis - TOP));

        let [lowest, highest] = [0.0, 1.0].map(|h| surface_height(h, settings.relief()));
        let longest_offset = highest.max(-lowest) * ray_run(trace.eye).length();
        let zoom = ((right - left) / (2.7 * longest_offset).clamp(NARROWEST, WIDEST))
            .min((fragment.y - TOP) / highest.max(1e-6))
            .min((axis - 10.0 - fragment.y) / (-lowest).max(1e-6))
            .max(1.0);
        Self { fragment, zoom, left, right, axis, uv: trace.uv, heading: heading(trace.eye) }
    }

    /// The texture coordinate at `x` on the page.
    pub fn uv_at(&self, x: f32) -> Vec2 {
        self.uv + self.heading * ((x - self.fragment.x) / self.zoom)
    }

    /// The page position of the point `height` above `uv`.
    pub fn place(&self, uv: Vec2, height: f32) -> Vec2 {
        self.fragment + vec2((uv - self.uv).dot(self.heading), -height) * self.zoom
    }

    pub fn holds(&self, point: Vec2) -> bool {
        (self.left..=self.right).contains(&point.x)
    }

    /// Slides `point` toward the fragment until it is in the panel.
    pub fn along_ray_into_panel(&self, point: Vec2) -> Vec2 {
        let offset = point - self.fragment;
        let room = if offset.x < 0.0 { self.fragment.x - self.left } else { self.right - self.fragment.x };
        self.fragment + offset * (room / offset.x.abs().max(1e-6)).clamp(0.0, 1.0)
    }

    /// The real eye is far outside the panel, so its handle stands on the ray, as far out as fits.
    pub fn eye_handle(&self, elevation: f32) -> Vec2 {
        let direction = toward(elevation.max(0.0));
        let room = vec2(self.right - 22.0 - self.fragment.x, self.fragment.y - 66.0).max(Vec2::splat(30.0));
        self.fragment + direction * (room / direction.abs().max(Vec2::splat(1e-6))).min_element()
    }
}
