//! From decoded images to the lab's three kinds of map, and from heights to a PNG of normals.

use glam::{Vec3, Vec4};
use image::ImageEncoder;
use image::codecs::png::PngEncoder;

use super::image::Raster;
use crate::math::normal_map::{decode_normal, encode_normal, normal_from_slope};
use crate::scene::material::map::Map;
use crate::scene::material::texel::{ColorTexel, HeightTexel, NormalTexel, Texel};

/// Floats are linear light, and whole numbers sRGB.
pub fn colors(raster: &Raster) -> Map<ColorTexel> {
    let texels = match raster.is_float() {
        true => raster.texels(|pixel| ColorTexel::encode(pixel.truncate())),
        false => raster.texels(|pixel| ColorTexel::from_srgb(pixel.truncate() * 255.0)),
    };
    Map::with_mipmaps(raster.size, texels)
}

/// Each is made a unit vector before any are averaged.
pub fn normals(raster: &Raster) -> Map<NormalTexel> {
    let (is_signed, lacks_z) = (raster.has_signed_values(), raster.lacks_blue());
    let texel = |pixel: Vec4| {
        let mut normal = if is_signed { pixel.truncate() } else { decode_normal(pixel.truncate()) };
        if lacks_z {
            normal.z = (1.0 - normal.truncate().length_squared()).max(0.0).sqrt();
        }
        NormalTexel::encode(encode_normal(normal.normalize_or(Vec3::Z)))
    };
    Map::with_mipmaps(raster.size, raster.texels(texel))
}

/// Also the lowest and the highest value, if they lay outside 0 to 1 and were brought into it.
pub fn heights(raster: &Raster, from_alpha: bool) -> (Map<HeightTexel>, Option<[f32; 2]>) {
    // Some tools fill red alone.
    let is_red = raster.is_grey() || raster.scattered().all(|pixel| pixel.y.max(pixel.z) == 0.0);
    let mut texels = raster.texels(|pixel| match (from_alpha, is_red) {
        (true, _) => HeightTexel(pixel.w),
        (_, true) => HeightTexel(pixel.x),
        _ => HeightTexel(pixel.truncate().element_sum() / 3.0),
    });
    let [low, high] =
        texels.iter().fold([f32::MAX, f32::MIN], |[low, high], h| [low.min(h.0), high.max(h.0)]);
    let range = (low < -1e-3 || high > 1.001).then_some([low, high]);
    let [zero, one] = range.filter(|_| high > low).unwrap_or([0.0, 1.0]);
    texels.iter_mut().for_each(|h| h.0 = ((h.0 - zero) / (one - zero)).clamp(0.0, 1.0));
    (Map::with_mipmaps(raster.size, texels), range)
}

/// Green up, for texels that are square: `scale` is a share of the map's width.
pub fn normal_png(heights: &Map<HeightTexel>, scale: f32) -> Vec<u8> {
    let (size, mut pixels, mut png) = (heights.size(), Vec::new(), Vec::new());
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
