//! How each kind of map stores a texel.

use std::sync::LazyLock;

use bytemuck::{Pod, Zeroable};
use glam::{UVec3, Vec3};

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

impl NormalTexel {
    pub fn with_green_flipped(self) -> Self {
        Self(self.0 ^ 1023 << 10)
    }
}

impl Texel for NormalTexel {
    fn encode(value: Vec3) -> Self {
        let steps = (value * 1023.0 + 0.5).as_uvec3();
        Self(steps.x | steps.y << 10 | steps.z << 20)
    }

    fn decode(self) -> Vec3 {
        (UVec3::new(self.0, self.0 >> 10, self.0 >> 20) & 1023).as_vec3() / 1023.0
    }
}

#[repr(transparent)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct HeightTexel(pub f32);

impl HeightTexel {
    /// The gap between neighbouring half floats just below 1.
    pub const HALF_PRECISION: f32 = 1.0 / 2048.0;

    /// Rounded to a half float: the most precise format that both back ends can always filter.
    pub fn halved(self) -> Self {
        Self(f32::from_bits((self.0.to_bits() + 0x1000) & !0x1fff))
    }
}

impl Texel for HeightTexel {
    fn encode(value: Vec3) -> Self {
        Self(value.x)
    }

    fn decode(self) -> Vec3 {
        Vec3::new(self.0, 0.0, 0.0)
    }
}
