//! What the lab can tell of the probed pixel. Sizes are those of the view, in device pixels.

use glam::{Vec2, Vec3};

use super::Lab;
use crate::probe::listing::{functions_that_ran, listing};
use crate::probe::{Trace, trace_pixel};
use crate::scene::material::map::{ColorTexel, Texel};
use crate::scene::pane::panes;

pub const THUMBNAIL_SIDE: usize = 128;

impl Lab {
    /// The centre of the pixel under the probe's marker, and its trace. In a table, that of the chosen cell.
    pub fn probed_pixel(&self, size: Vec2) -> Option<(Vec2, Trace)> {
        let settings = self.staged();
        let pane = panes(&settings, size).into_iter().find(|pane| pane.settings == settings)?;
        let pixel = pane.projection().pixel(self.subject().marker())?.floor() + 0.5;
        Some((pixel, trace_pixel(&settings, size, pixel)?))
    }

    /// The slide's functions with its diagram's values; or, if it names none, those that ran for the probed pixel.
    pub fn listing(&self, size: Vec2) -> String {
        if self.step().code.is_empty() {
            let notes = self.probed_pixel(size).map(|(_, trace)| trace.notes).unwrap_or_default();
            return listing(&functions_that_ran(&notes), &notes);
        }
        listing(&self.step().code.iter().map(String::as_str).collect::<Vec<_>>(), &self.subject().trace.notes)
    }

    /// The colour map, the normal map at the current scale and the height map, as RGBA rows from the top.
    pub fn thumbnails(&self) -> Vec<u8> {
        let material = self.settings.material.with_profile(self.settings.profile);
        let level = (material.color.size() / THUMBNAIL_SIDE).max(1).ilog2() as f32;
        let as_bytes = |value: Vec3| ColorTexel::from_srgb(value * 255.0);
        let maps: [&dyn Fn(Vec2) -> ColorTexel; 3] = [
            &|uv| ColorTexel::encode(material.color.sample(uv, level)),
            &|uv| as_bytes(material.normal_texel(uv, level, self.settings.scale)),
            &|uv| as_bytes(Vec3::splat(material.height.sample(uv, level).x)),
        ];
        let uv_of = |index: usize| {
            let (column, row) = (index % THUMBNAIL_SIDE, THUMBNAIL_SIDE - 1 - index / THUMBNAIL_SIDE);
            (Vec2::new(column as f32, row as f32) + 0.5) / THUMBNAIL_SIDE as f32
        };
        let texels: Vec<ColorTexel> =
            maps.iter().flat_map(|map| (0..THUMBNAIL_SIDE.pow(2)).map(|index| map(uv_of(index)))).collect();
        bytemuck::cast_slice(&texels).to_vec()
    }
}
