//! A technique's mean error and cost over a view.

use std::cell::RefCell;
use std::rc::Rc;

use glam::{Vec2, Vec3, vec2, vec3};

use super::record::Notes;
use super::trace_sample;
use crate::scene::camera::Projection;
use crate::scene::{Assets, Scene, Shading};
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

/// During a drag, all pixels are traced again within this many calls.
const CALLS_TO_CATCH_UP: usize = 60;

/// The error, the reads and a 1 for each pixel that shows the mesh, and zeros for the others.
#[derive(Default)]
struct Tally {
    pixels: Vec<Vec3>,
    /// What the latest of them were traced with, and how many have been since that changed.
    settings: Settings,
    current: usize,
    next: usize,
}

impl Tally {
    fn trace(&mut self, assets: &Assets, size: Vec2, count: usize) {
        // Steps from the plastic number: as even as a grid, but never in step with a pattern in the texture.
        const STEP: Vec2 = vec2(0.754_877_7, 0.569_840_3);
        let scene = Scene::new(self.settings, assets);
        let projection = Projection::filling(self.settings.camera, size);
        for _ in 0..count {
            let pixel = (STEP * self.next as f32 + 0.5).fract() * size;
            let trace = trace_sample(&scene, &projection, pixel, Vec2::ZERO, Notes::Skip);
            self.pixels[self.next] =
                trace.map_or(Vec3::ZERO, |trace| vec3(trace.error, trace.reads as f32, 1.0));
            (self.next, self.current) = ((self.next + 1) % self.pixels.len(), self.current + 1);
        }
    }

    fn means(&self) -> Option<Means> {
        let sums = self.pixels.iter().sum::<Vec3>();
        let count = self.pixels.len() as f32;
        (sums.z > 0.0).then(|| Means {
            error: sums.x / sums.z,
            reads: sums.y / sums.z,
            coverage: sums.z / count,
        })
    }
}

/// [`means`], remembered while only the probe, the divider or the light moves, which change none of them.
/// During a drag they are rolling means, which trail it a little and are exact again once it pauses.
pub fn cached_means(
    settings: &Settings,
    assets: &Assets,
    size: Vec2,
    count: u32,
    is_dragging: bool,
) -> Option<Means> {
    // The reads of a shadow's march do depend on the light.
    let light = if settings.shadows == Switch::On { settings.light } else { Vec3::ZERO };
    let settings = Settings { split: 0.0, probe: Vec3::ZERO, light, ..*settings };
    let key = (Shading::new(&settings, assets), assets.revision(), size, count);
    let tally: Rc<RefCell<Tally>> = assets.memo.get_or_make("means", 16, key, Rc::default);
    let mut tally = tally.borrow_mut();
    let count = count as usize;
    let most =
        if is_dragging && !tally.pixels.is_empty() { count.div_ceil(CALLS_TO_CATCH_UP) } else { count };
    if tally.settings != settings {
        (tally.settings, tally.current) = (settings, 0);
    }
    tally.pixels.resize(count, Vec3::ZERO);
    let stale = count - tally.current;
    if stale > 0 {
        tally.trace(assets, size, stale.min(most));
    }
    tally.means()
}

/// Over those of `count` evenly scattered pixels that show the mesh. `None` if none does.
pub fn means(settings: &Settings, assets: &Assets, size: Vec2, count: u32) -> Option<Means> {
    let mut tally =
        Tally { pixels: vec![Vec3::ZERO; count as usize], settings: *settings, ..Tally::default() };
    tally.trace(assets, size, count as usize);
    tally.means()
}
