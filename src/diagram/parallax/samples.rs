//! The heights that a march reads along the probed ray, and where its result lies on the page.

use tangent_lab::probe::Trace;
use tangent_lab::settings::Technique;

use crate::exhibit::cut::Cut;
use crate::prelude::*;

/// One read of the height map.
#[derive(Clone, Copy)]
pub struct Sample {
    pub uv: Vec2,
    pub height: f32,
    /// From 0 to 1, like the map's height.
    pub ray_height: f32,
}

impl Sample {
    /// In the order that the shader read them. `settings` are those that made the trace.
    pub fn all(trace: &Trace, settings: &Settings) -> Vec<Self> {
        let run = run_per_rise(trace.eye, settings.technique).max(1e-6);
        let sample = |read: &Vec3| {
            let h_sb = (read.truncate() - trace.uv).dot(heading(trace.eye)) / run;
            let ray_height = ((h_sb - settings.bias) / settings.scale.max(1e-6)).clamp(0.0, 1.0);
            Self { uv: read.truncate(), height: read.z, ray_height }
        };
        trace.heights.iter().map(sample).collect()
    }

    /// How far the ray is above the surface.
    pub fn gap(self) -> f32 {
        self.ray_height - self.height
    }
}

/// How far the marched ray moves sideways for each unit that it rises.
pub fn run_per_rise(eye: Vec3, technique: Technique) -> f32 {
    eye.truncate().length() / eye.z.max(if technique == Technique::Reference { 0.01 } else { 0.1 })
}

/// The march's hit and the true hit, on the ray that leaves the fragment in `direction`.
pub fn hits_on_ray(trace: &Trace, section: &Section, direction: Vec2) -> [Vec2; 2] {
    [trace.hit_uv, trace.true_uv].map(|uv| {
        let across = section.place(uv, 0.0).x - section.fragment.x;
        section
            .area()
            .reach(section.fragment, section.fragment + direction * (across / direction.x.max(1e-3)))
    })
}

/// The same two on the face of the cut-open block. The ray moves `run` sideways for each unit that it rises.
pub fn mark_hits(trace: &Trace, cut: &Cut, run: f32, scenery: &mut Scenery) {
    let hits =
        [(trace.hit_uv, "march.answer", Ink::Offset, 6.5), (trace.true_uv, "march.truth", Ink::Truth, 4.0)];
    for ((uv, name, ink, radius), side) in hits.into_iter().zip([vec2(-1.0, -1.0), vec2(0.5, 1.0)]) {
        let x = cut.place(uv, 0.0).x;
        let hit = vec3(x, x / run.max(1e-3), 0.0);
        if cut.holds(hit) {
            scenery.dot(hit, radius, ink);
            scenery.label(hit, side, &text(name), ink);
        }
    }
}
