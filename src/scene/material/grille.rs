//! A brass grille over glazed tiles. Its bars are a few texels thick, with nearly sheer walls.

use glam::{Vec2, Vec3, vec3};

use super::Paint;
use super::noise::{Weathering, random};
use crate::math::smoothstep;

const CELLS: f32 = 4.0;
const WALL: f32 = 0.003;
const BRASS: Vec3 = vec3(214.0, 172.0, 92.0);
const GLAZES: [Vec3; 2] = [vec3(44.0, 104.0, 124.0), vec3(66.0, 134.0, 138.0)];

pub fn recipe() -> impl Fn(Vec2) -> Paint {
    let weathering = Weathering::new(40);

    move |uv| {
        let [patch, blotch, pebble, pit, _] = weathering.at(uv);
        let offset = ((uv * CELLS).fract() - 0.5) / CELLS;
        let raised =
            |distance: f32, half_width: f32| 1.0 - smoothstep(half_width, half_width + WALL, distance);
        let bar = raised(0.5 / CELLS - offset.abs().max_element(), 0.006);
        let ring = raised((offset.length() - 0.07).abs(), 0.002);
        let stud = raised(offset.length(), 0.01);
        let metal = bar.max(ring).max(stud);

        let tile = (uv.y * CELLS) as usize * CELLS as usize + (uv.x * CELLS) as usize;
        let glaze = GLAZES[0].lerp(GLAZES[1], random(41, tile)) * (1.0 + 0.08 * patch + 0.04 * blotch);
        let brass = BRASS * (1.0 + 0.05 * pebble + 0.04 * pit);
        Paint {
            // The colour reaches the foot of each wall, so that the walls are brass all the way down.
            color: glaze.lerp(brass, smoothstep(0.0, 0.15, metal)),
            height: 0.08 + 0.006 * patch + 0.88 * bar.max(0.7 * ring).max(0.85 * stud),
        }
    }
}
