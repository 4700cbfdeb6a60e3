//! Worn cobblestones in dark earth. Each stone is a Voronoi cell with its corners rounded off.
//!
//! The first frame waits for this recipe, and a build that is optimised for size inlines few vector
//! operations. So what runs for each texel is written in plain floats.

use glam::{Vec2, Vec3, vec2, vec3};

use super::Paint;
use super::noise::{Noise, Weathering, random};
use crate::math::{Limited, smoothstep};

const COLUMNS: i32 = 5;
/// Even, so that the staggered rows repeat.
const ROWS: i32 = 4;
const STONE_COLORS: [Vec3; 6] = [
    vec3(168.0, 162.0, 156.0),
    vec3(186.0, 164.0, 132.0),
    vec3(174.0, 138.0, 116.0),
    vec3(138.0, 142.0, 148.0),
    vec3(192.0, 178.0, 154.0),
    vec3(158.0, 140.0, 122.0),
];
const EARTH: Vec3 = vec3(74.0, 66.0, 52.0);
const MOSS: Vec3 = vec3(70.0, 84.0, 44.0);

struct Stone {
    center: Vec2,
    /// For each neighbour, the direction to it and the distance to the line halfway between.
    borders: Box<[(Vec2, f32)]>,
    color: Vec3,
    top: f32,
    tilt: Vec2,
}

/// Stones one tile apart share an index, which is what makes the pattern repeat.
fn index(column: i32, row: i32) -> usize {
    (row.rem_euclid(ROWS) * COLUMNS + column.rem_euclid(COLUMNS)) as usize
}

fn center(column: i32, row: i32) -> Vec2 {
    let jitter = vec2(random(1, index(column, row)), random(2, index(column, row))) - 0.5;
    let stagger = if row % 2 == 0 { 0.3 } else { 0.7 };
    (vec2(column as f32 + stagger, row as f32 + 0.5) + jitter * vec2(0.55, 0.4))
        / vec2(COLUMNS as f32, ROWS as f32)
}

fn block_around(column: i32, row: i32) -> impl Iterator<Item = (i32, i32)> {
    (0..9).map(move |cell| (column + cell % 3 - 1, row + cell / 3 - 1))
}

#[inline(always)]
fn dot(a: Vec2, b: Vec2) -> f32 {
    a.x * b.x + a.y * b.y
}

impl Stone {
    fn new(column: i32, row: i32) -> Self {
        let (own, id) = (center(column, row), index(column, row));
        let neighbours = block_around(column, row).filter(|&cell| cell != (column, row));
        let offsets = neighbours.map(|(column, row)| center(column, row) - own);
        Self {
            center: own,
            borders: offsets.map(|offset| (offset.normalize(), 0.5 * offset.length())).collect(),
            color: STONE_COLORS[(random(3, id) * STONE_COLORS.len() as f32) as usize]
                * (0.9 + 0.16 * random(4, id)),
            top: 0.8 + 0.16 * random(5, id),
            tilt: (vec2(random(6, id), random(7, id)) - 0.5) * 1.1,
        }
    }

    /// How far inside the stone's edge a point is. A soft minimum over the borders rounds the corners.
    #[inline(always)]
    fn depth(&self, offset: Vec2) -> f32 {
        const ROUNDING: f32 = 0.075;
        const HALF_JOINT: f32 = 0.0005;
        let mut closeness = 0.0;
        for &(direction, distance) in &*self.borders {
            let near = ROUNDING / (distance - dot(offset, direction) + ROUNDING);
            let fourth_power = (near * near) * (near * near);
            closeness += fourth_power * fourth_power;
        }
        ROUNDING / f32::sqrt(closeness).sqrt().sqrt() - ROUNDING - HALF_JOINT
    }
}

pub fn recipe() -> impl Fn(Vec2) -> Paint {
    // For each cell of the grid, the nine stones that could cover a point in it.
    let candidates: Box<[Box<[Stone]>]> = (0..COLUMNS * ROWS)
        .map(|cell| block_around(cell % COLUMNS, cell / COLUMNS).map(|(x, y)| Stone::new(x, y)).collect())
        .collect();
    let wobble = [Noise::new(8, 8), Noise::new(9, 8)];
    let weathering = Weathering::new(10);

    move |uv| {
        let [patch, blotch, pebble, pit, grain] = weathering.at(uv);
        let point = vec2(uv.x + 0.009 * wobble[0].at(uv), uv.y + 0.009 * wobble[1].at(uv));
        let stones =
            &candidates[((uv.y * ROWS as f32) as i32 * COLUMNS + (uv.x * COLUMNS as f32) as i32) as usize];
        let (mut stone, mut offset, mut least) = (&stones[0], Vec2::ZERO, f32::MAX);
        for other in &**stones {
            let from_other = vec2(point.x - other.center.x, point.y - other.center.y);
            if dot(from_other, from_other) < least {
                (stone, offset, least) = (other, from_other, dot(from_other, from_other));
            }
        }
        let depth = stone.depth(offset) + 0.0007 * blotch;

        // A steep flank that rolls over into a gently domed top.
        let flank = 1.0 - (depth / 0.085).limited(0.0, 1.0);
        let dome = 1.0 - flank * flank * (0.4 + 0.6 * flank);
        let roughness = 0.03 * patch + 0.008 * blotch + 0.005 * pebble + 0.0028 * pit + 0.0016 * grain;
        let stone_height = dome * (stone.top + dot(stone.tilt, offset) + roughness);
        let earth_height = 0.1 + 0.02 * blotch + 0.012 * pebble + 0.006 * pit + 0.003 * grain;

        let flecks = 0.16 * smoothstep(0.55, 0.9, grain) - 0.2 * smoothstep(0.5, 0.9, -grain);
        let mottle = 1.0 + 0.08 * patch + 0.05 * blotch + 0.045 * pebble + 0.05 * pit + 0.05 * grain + flecks;
        let is_stone = smoothstep(-0.03, 0.1, stone_height - earth_height);
        let of_stone = is_stone * mottle * (0.62 + 0.38 * smoothstep(0.05, 0.7, dome));
        let of_ground = (1.0 - is_stone) * (0.9 + 0.15 * pit + 0.22 * grain);
        let of_moss = of_ground * smoothstep(-0.1, 0.6, patch);
        let mix = |stone: f32, earth: f32, moss: f32| {
            of_stone * stone + (of_ground - of_moss) * earth + of_moss * moss
        };
        let Vec3 { x: red, y: green, z: blue } = stone.color;
        Paint {
            color: vec3(mix(red, EARTH.x, MOSS.x), mix(green, EARTH.y, MOSS.y), mix(blue, EARTH.z, MOSS.z)),
            height: if stone_height > earth_height { stone_height } else { earth_height },
        }
    }
}
