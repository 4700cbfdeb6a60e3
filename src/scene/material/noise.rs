//! Repeatable randomness that tiles.

use glam::Vec2;

/// A number from 0 to 1 that depends only on its arguments.
pub fn random(seed: u32, index: usize) -> f32 {
    let mut bits = (index as u32).wrapping_add(seed.wrapping_mul(0x9e37_79b9));
    for _ in 0..3 {
        bits = (bits ^ (bits >> 15)).wrapping_mul(0x2c1b_3c6d).wrapping_add(0x297a_2d39);
    }
    (bits >> 8) as f32 / (1 << 24) as f32
}

/// Smooth noise from −1 to 1 that repeats with the texture.
pub struct Noise {
    cells: usize,
    lattice: Vec<f32>,
}

impl Noise {
    /// `cells`, the number of bumps across the texture, is a power of two.
    pub fn new(seed: u32, cells: usize) -> Self {
        Self { cells, lattice: (0..cells * cells).map(|index| 2.0 * random(seed, index) - 1.0).collect() }
    }

    /// `uv` must not be negative.
    pub fn at(&self, uv: Vec2) -> f32 {
        let (x, y) = (uv.x * self.cells as f32, uv.y * self.cells as f32);
        let (column, row) = (x as usize, y as usize);
        let ease = |t: f32| t * t * (3.0 - 2.0 * t);
        let (s, t) = (ease(x - column as f32), ease(y - row as f32));
        let wrap = self.cells - 1;
        let along = |row: usize| {
            let start = (row & wrap) * self.cells;
            let left = self.lattice[start + (column & wrap)];
            left + (self.lattice[start + ((column + 1) & wrap)] - left) * s
        };
        let low = along(row);
        low + (along(row + 1) - low) * t
    }
}

/// Five sizes of noise, from patches down to single grains. Each is from −1 to 1.
pub struct Weathering([Noise; 5]);

impl Weathering {
    pub fn new(seed: u32) -> Self {
        Self([16, 32, 64, 128, 512].map(|cells| Noise::new(seed + cells as u32, cells)))
    }

    pub fn at(&self, uv: Vec2) -> [f32; 5] {
        // Shearing by whole tiles still repeats, and hides the square lattice.
        let slanted = Vec2::new(uv.x + uv.y, 1.0 + uv.y - uv.x);
        [
            self.0[0].at(uv),
            self.0[1].at(slanted),
            self.0[2].at(slanted),
            self.0[3].at(slanted),
            self.0[4].at(uv),
        ]
    }
}
