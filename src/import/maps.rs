//! From decoded images to the lab's three kinds of map, and from heights to a PNG of normals.

use glam::{UVec2, Vec3, Vec4};
use image::ImageEncoder;
use image::codecs::png::PngEncoder;
use tangent_lab::math::normal_map::{encode_normal, normal_from_slope};
use tangent_lab::scene::material::map::Map;
use tangent_lab::scene::material::texel::{ColorTexel, HeightTexel, NormalTexel, Texel};

use super::Encoding;
use super::image::Raster;
use super::normal_encoding;
use super::roles::colorfulness;

/// Floats are linear light, and whole numbers sRGB.
pub fn colors(raster: &Raster) -> Map<ColorTexel> {
    let texels = match raster.is_float() {
        true => raster.texels(|pixel| ColorTexel::encode(pixel.truncate())),
        false => raster.texels(|pixel| ColorTexel::from_srgb(pixel.truncate() * 255.0)),
    };
    Map::with_mipmaps(raster.size, texels)
}

/// How opaque each texel is.
pub fn opacities(raster: &Raster, may_be_grey: bool) -> Map<HeightTexel> {
    let is_grey = may_be_grey && !raster.has_varied_alpha() && raster.pixel(0, 0).w > 0.98;
    let heights = raster.texels(|pixel| HeightTexel(if is_grey { pixel.x } else { pixel.w }));
    Map::with_mipmaps(raster.size, heights)
}

/// Puts the opacities in the alpha of the finest mip level, which is the one that cut-outs read.
pub fn with_alpha(colors: &Map<ColorTexel>, opacities: &Map<HeightTexel>) -> Map<ColorTexel> {
    let size = colors.size().max(opacities.size());
    let texel = |index: u32| {
        let uv = (UVec2::new(index % size.x, index / size.x).as_vec2() + 0.5) / size.as_vec2();
        let is_same_size = colors.size() == size;
        let color = if is_same_size {
            colors.levels()[0][index as usize]
        } else {
            ColorTexel::encode(colors.sample(uv, 0.0))
        };
        color.with_alpha(opacities.sample(uv, 0.0).x)
    };
    Map::with_mipmaps(size, (0..size.element_product()).map(texel).collect())
}

/// Each is made a unit vector before any are averaged.
pub fn normals(raster: &Raster, encoding: Encoding) -> Map<NormalTexel> {
    let is_signed = raster.has_signed_values();
    let texel = |pixel: Vec4| {
        NormalTexel::encode(encode_normal(
            normal_encoding::decode(encoding, pixel, is_signed).normalize_or(Vec3::Z),
        ))
    };
    Map::with_mipmaps(raster.size, raster.texels(texel))
}

#[derive(Clone, Copy, PartialEq)]
pub enum StoredAs {
    Grey,
    /// Red, green and blue are the digits of one number, as in Terrain-RGB and Terrarium tiles.
    Digits,
    /// The lab can only take their brightness.
    Colors,
}

/// From 0 to 1.
fn from_digits(pixel: Vec4) -> f32 {
    pixel.truncate().dot(Vec3::new(1.0, 1.0 / 256.0, 1.0 / 65536.0)) * 255.0 / 256.0
}

impl StoredAs {
    fn of(raster: &Raster) -> Self {
        if colorfulness(raster) < 0.08 {
            return Self::Grey;
        }
        // Neighbours on a surface have nearly the same height, compared with the whole range.
        let roughness = |height: fn(Vec4) -> f32| {
            let rows = (0..raster.size.y).step_by(raster.size.y as usize / 64 + 1);
            let heights: Vec<f32> = rows
                .flat_map(|row| (0..raster.size.x).map(move |it| height(raster.pixel(it, row))))
                .collect();
            let [low, high] =
                heights.iter().fold([f32::MAX, f32::MIN], |[low, high], h| [low.min(*h), high.max(*h)]);
            heights.array_windows().map(|[one, next]| (one - next).abs()).sum::<f32>() / (high - low)
        };
        // The last digit wraps round all the time, which no smooth colour does.
        let wraps = 3.0 * roughness(from_digits) < roughness(|pixel| pixel.z);
        if wraps && raster.step() > 1e-3 { Self::Digits } else { Self::Colors }
    }
}

/// Heights as the file has them.
pub struct Heights {
    size: UVec2,
    /// Not a number where there is no data.
    texels: Vec<HeightTexel>,
    /// The lowest and the highest.
    pub range: [f32; 2],
    pub stored_as: StoredAs,
    /// The share of the texels that have no data.
    pub void_share: f32,
    /// The least difference that the file can store.
    step: f32,
}

impl Heights {
    /// Below this share of the range from 0 to 1, a map looks flat.
    const NARROW: f32 = 0.25;

    pub fn new(raster: &Raster, from_alpha: bool) -> Self {
        // Some tools fill red alone.
        let is_red = raster.is_grey() || raster.scattered().all(|pixel| pixel.y.max(pixel.z) == 0.0);
        let stored_as = if from_alpha || is_red { StoredAs::Grey } else { StoredAs::of(raster) };
        let texels = raster.texels_at(|column, row| {
            let pixel = raster.pixel(column, row);
            HeightTexel(match (from_alpha, is_red) {
                (true, _) => pixel.w,
                _ if raster.is_void(column, row) => f32::NAN,
                (_, true) => pixel.x,
                _ if stored_as == StoredAs::Digits => from_digits(pixel),
                _ => pixel.truncate().element_sum() / 3.0,
            })
        });
        let [low, high] =
            texels.iter().fold([f32::MAX, f32::MIN], |[low, high], h| [low.min(h.0), high.max(h.0)]);
        let void_share =
            texels.iter().filter(|height| height.0.is_nan()).count() as f32 / texels.len() as f32;
        let range = if low <= high { [low, high] } else { [0.0; 2] };
        let step = raster.step() / if stored_as == StoredAs::Digits { 65536.0 } else { 1.0 };
        Self { size: raster.size, texels, range, stored_as, void_share, step }
    }

    pub fn exceeds_unit_range(&self) -> bool {
        self.range[0] < -1e-3 || self.range[1] > 1.001
    }

    /// A range of a step or two is only rounding or dither on a level map.
    pub fn is_narrow(&self) -> bool {
        (2.5 * self.step..Self::NARROW).contains(&(self.range[1] - self.range[0]))
    }

    /// Texels without data take the lowest height.
    pub fn into_map(mut self, is_stretched: bool) -> Map<HeightTexel> {
        let [low, high] = self.range;
        let [zero, one] = if is_stretched && high > low { [low, high] } else { [0.0, 1.0] };
        self.texels.iter_mut().for_each(|h| h.0 = ((h.0.max(low) - zero) / (one - zero)).clamp(0.0, 1.0));
        Map::with_mipmaps(self.size, self.texels)
    }
}

/// Green up, for texels that are square: `scale` is a share of the map's width.
pub fn normal_png(heights: &Map<HeightTexel>, scale: f32) -> Vec<u8> {
    let size = heights.size();
    let mut pixels = Vec::new();
    let mut png = Vec::new();
    heights.each_rise(|rise| {
        let color = encode_normal(normal_from_slope(rise * (scale * size.x as f32)));
        pixels.push((color * 255.0 + 0.5).to_array().map(|channel| channel as u8));
    });
    let from_top: Vec<&[u8]> = pixels.chunks(size.x as usize).rev().map(|row| row.as_flattened()).collect();
    PngEncoder::new(&mut png)
        .write_image(&from_top.concat(), size.x, size.y, image::ExtendedColorType::Rgb8)
        .expect("the pixels match the size");
    png
}
