//! Square repeating textures, stored and filtered on the CPU as the GPU stores and filters them.

use std::sync::LazyLock;

use bytemuck::{Pod, Zeroable};
use glam::{UVec3, Vec2, Vec3};
use half::f16;

use crate::math::color::{linear_from_srgb, srgb_from_linear};

/// A storage format. `decode` gives what a shader would read.
pub trait Texel: Pod {
    fn encode(value: Vec3) -> Self;
    fn decode(self) -> Vec3;
}

/// Eight bits of sRGB a channel, read as linear colour.
#[repr(transparent)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct ColorTexel([u8; 4]);

impl ColorTexel {
    /// `color` is from 0 to 255.
    pub fn from_srgb(color: Vec3) -> Self {
        let rounded = color + 0.5;
        Self([rounded.x as u8, rounded.y as u8, rounded.z as u8, u8::MAX])
    }
}

impl Texel for ColorTexel {
    fn encode(linear: Vec3) -> Self {
        const STEPS: usize = 4095;
        static SRGB: LazyLock<Vec<f32>> = LazyLock::new(|| {
            (0..=STEPS).map(|step| 255.0 * srgb_from_linear(step as f32 / STEPS as f32)).collect()
        });
        Self::from_srgb(linear.map(|channel| SRGB[((channel * STEPS as f32 + 0.5) as usize).min(STEPS)]))
    }

    fn decode(self) -> Vec3 {
        static LINEAR: LazyLock<[f32; 256]> =
            LazyLock::new(|| std::array::from_fn(|byte| linear_from_srgb(byte as f32 / 255.0)));
        let linear = &*LINEAR;
        Vec3::new(linear[self.0[0] as usize], linear[self.0[1] as usize], linear[self.0[2] as usize])
    }
}

/// Ten bits a channel: with eight, raising `scale` would magnify the rounding into a visible tilt.
#[repr(transparent)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct NormalTexel(u32);

impl Texel for NormalTexel {
    fn encode(value: Vec3) -> Self {
        let steps = (value * 1023.0 + 0.5).as_uvec3();
        Self(steps.x | steps.y << 10 | steps.z << 20)
    }

    fn decode(self) -> Vec3 {
        (UVec3::new(self.0, self.0 >> 10, self.0 >> 20) & 1023).as_vec3() / 1023.0
    }
}

/// A half float: the most precise format that both back ends can always filter.
#[repr(transparent)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct HeightTexel(f16);

impl HeightTexel {
    /// The gap between neighbouring values just below 1.
    pub const PRECISION: f32 = 1.0 / 2048.0;
}

impl Texel for HeightTexel {
    fn encode(value: Vec3) -> Self {
        Self(f16::from_f32(value.x))
    }

    fn decode(self) -> Vec3 {
        Vec3::new(self.0.to_f32(), 0.0, 0.0)
    }
}

/// Each level holds its rows from v = 0 upward.
pub struct Map<T> {
    size: usize,
    levels: Vec<Vec<T>>,
}

impl<T: Texel> Map<T> {
    pub(super) fn with_mipmaps(size: usize, texels: Vec<T>) -> Self {
        let mut map = Self { size, levels: vec![texels] };
        for level in 0..size.ilog2() as usize {
            let (fine, width) = (&map.levels[level], size >> level);
            let mut coarse = Vec::with_capacity(fine.len() / 4);
            for rows in fine.chunks_exact(2 * width) {
                for x in (0..width).step_by(2) {
                    let sum = rows[x].decode()
                        + rows[x + 1].decode()
                        + rows[width + x].decode()
                        + rows[width + x + 1].decode();
                    coarse.push(T::encode(0.25 * sum));
                }
            }
            map.levels.push(coarse);
        }
        map
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn levels(&self) -> &[Vec<T>] {
        &self.levels
    }

    /// Trilinear, like `textureSampleLevel`.
    pub fn sample(&self, uv: Vec2, level: f32) -> Vec3 {
        // Without the `fract`, a far-flung coordinate would lose its place within a texel.
        trilinear(uv.fract_gl(), level, self.size, self.levels.len(), &|texel, level| {
            self.texel(texel, level)
        })
    }

    /// Like `textureLoad`, but repeating.
    pub fn texel(&self, texel: Vec2, level: usize) -> Vec3 {
        let size = self.size >> level;
        let wrap = |coordinate: f32| coordinate.floor() as isize as usize & (size - 1);
        self.levels[level][wrap(texel.y) * size + wrap(texel.x)].decode()
    }
}

/// Filters any square texture, given the value of each texel at each of its `levels`.
pub fn trilinear(
    uv: Vec2,
    level: f32,
    size: usize,
    levels: usize,
    texel: &dyn Fn(Vec2, usize) -> Vec3,
) -> Vec3 {
    let bilinear = |level: usize| {
        // Texel centres are at half-integers.
        let position = uv * (size >> level) as f32 - 0.5;
        let (corner, weight) = (position.floor(), position.fract_gl());
        let row = |start: Vec2| texel(start, level).lerp(texel(start + Vec2::X, level), weight.x);
        row(corner).lerp(row(corner + Vec2::Y), weight.y)
    };
    let level = level.clamp(0.0, (levels - 1) as f32);
    let fine = bilinear(level as usize);
    if level.fract() > 0.0 { fine.lerp(bilinear(level as usize + 1), level.fract()) } else { fine }
}

/// The mip level for a pixel that covers `uv_per_x` by `uv_per_y` of a map `size` texels wide.
pub fn mip_level(uv_per_x: Vec2, uv_per_y: Vec2, size: f32) -> f32 {
    let (x, y) = (uv_per_x.length() * size, uv_per_y.length() * size);
    x.min(y).max(0.5 * x.max(y)).max(1.0).log2()
}
