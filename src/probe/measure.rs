//! A technique's mean error and cost over a view.

use glam::{Vec2, Vec3, vec2, vec3};

use super::trace_sample;
use crate::cache::shared;
use crate::scene::Scene;
use crate::scene::camera::Projection;
use crate::scene::rect::Rect;
use crate::settings::{Settings, Switch};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Means {
    /// From the true hit, in texels.
    pub error: f32,
    /// Texture reads by the fragment shader.
    pub reads: f32,
    /// The share of the view that shows the mesh.
    pub coverage: f32,
}

/// [`means`], remembered while only the probe, the divider or the light moves, which change none of them.
pub fn cached_means(settings: &Settings, size: Vec2, count: u32) -> Option<Means> {
    // The reads of a shadow's march do depend on the light.
    let light = if settings.shadows == Switch::On { settings.light } else { Vec3::ZERO };
    let key = (Settings { split: 0.0, probe: Vec3::ZERO, light, ..*settings }, size, count);
    shared!(16, key => means(settings, size, count); (Settings, Vec2, u32) => Option<Means>)
}

/// Over those of `count` evenly scattered pixels that show the mesh. `None` if none does.
pub fn means(settings: &Settings, size: Vec2, count: u32) -> Option<Means> {
    // Steps from the plastic number: as even as a grid, but never in step with a pattern in the texture.
    const STEP: Vec2 = vec2(0.754_877_7, 0.569_840_3);
    let scene = Scene::new(*settings);
    let projection = Projection { camera: settings.camera, viewport: Rect::new(Vec2::ZERO, size) };
    let pixels = (0..count).map(|index| (STEP * index as f32 + 0.5).fract() * size);
    let traces = pixels.filter_map(|pixel| trace_sample(&scene, &projection, pixel, Vec2::ZERO));
    let sums = traces.map(|trace| vec3(trace.error, trace.reads as f32, 1.0)).sum::<Vec3>();
    (sums.z > 0.0).then(|| Means {
        error: sums.x / sums.z,
        reads: sums.y / sums.z,
        coverage: sums.z / count as f32,
    })
}
