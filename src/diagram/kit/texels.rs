//! Textures: small pictures of them, and magnified grids.

use std::rc::Rc;
use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use glam::{UVec2, Vec2, Vec3, uvec2, vec2, vec3};
use tangent_lab::cache::{Memo, Same};
use tangent_lab::scene::Assets;
use tangent_lab::scene::material::Material;
use tangent_lab::scene::rect::Rect;

use super::svg::Px;
use super::{Align, Drawing, Ink};

/// A picture's cache key, and the cache.
pub struct Source {
    /// All that it depends on: a name that tells the pictures of one material apart, the material, and any numbers.
    key: (&'static str, Same, Vec<f32>),
    memo: Memo,
}

impl Source {
    pub fn new(name: &'static str, material: &Arc<Material>, numbers: &[f32], assets: &Assets) -> Self {
        Self { key: (name, Same::new(material), numbers.to_vec()), memo: assets.memo.clone() }
    }
}

impl Drawing {
    /// `color` gives sRGB from 0 to 1 over the unit square.
    pub fn picture(&mut self, area: Rect, pixels: UVec2, color: &dyn Fn(Vec2) -> Vec3) {
        self.framed_image(area, &bitmap(pixels, color));
    }

    /// A [`Self::picture`] that is made again only when its `source` changes.
    pub fn kept_picture(&mut self, area: Rect, pixels: UVec2, source: Source, color: &dyn Fn(Vec2) -> Vec3) {
        let encoded: Rc<str> =
            source.memo.get_or_make("picture", 4, (pixels, source.key), || bitmap(pixels, color).into());
        self.framed_image(area, &encoded);
    }

    /// A ribbon that hangs from `top`, with `colors` spread from left to right. It hides all else in the box
    /// around it. As one picture, it is far quicker to update than a swatch for each colour.
    pub fn ribbon(&mut self, top: &[Vec2], thickness: f32, colors: &[Vec3]) {
        let [first, .., last] = top else { return };
        let (highest, lowest) =
            top.iter().fold((first.y, first.y), |(min, max), point| (point.y.min(min), point.y.max(max)));
        let area = Rect { min: first.with_y(highest), max: last.with_y(lowest + thickness) };
        let color = |at: Vec2| colors[(at.x * colors.len() as f32) as usize];
        self.image(area, &bitmap(uvec2(colors.len() as u32, 1), &color));
        if highest < lowest {
            // The covers overlap the picture's edges, which would otherwise show as hairlines.
            let [left_top, right_top, right_bottom, left_bottom] = area.grown(2.0).corners();
            for (drop, left, right) in [(0.0, left_top, right_top), (thickness, left_bottom, right_bottom)] {
                let ends = [right.with_y(last.y + drop), right, left, left.with_y(first.y + drop)];
                let edge = top.iter().map(|point| *point + Vec2::Y * drop);
                self.area(&edge.chain(ends).collect::<Vec<_>>(), Ink::Paper, 1.0);
            }
        }
    }

    fn image(&mut self, area: Rect, encoded: &str) {
        let [x, y, width, height] = [area.min.x, area.min.y, area.size().x, area.size().y].map(Px);
        self.marks += &format!(
            r#"<image x="{x}" y="{y}" width="{width}" height="{height}" preserveAspectRatio="none" href="data:image/bmp;base64,{encoded}"/>"#
        );
    }

    fn framed_image(&mut self, area: Rect, encoded: &str) {
        self.image(area, encoded);
        self.outline(&area.corners(), Ink::Rule.pen(1.0));
    }

    /// One texel, in its colour, with `value` written on it unless that is empty.
    pub fn texel(&mut self, area: Rect, color: Vec3, value: &str) {
        self.swatch(area.grown(-0.5), color);
        if !value.is_empty() {
            let ink = if color.dot(vec3(0.25, 0.65, 0.1)) > 0.47 { Ink::OnLight } else { Ink::OnDark };
            self.fitted_text(area.center(), Align::Middle, area.size().x - 7.0, value, ink.medium());
        }
    }
}

/// A 24-bit BMP in base64: a header and raw rows from the bottom up, which costs no compressor in the download.
fn bitmap(size: UVec2, color: &dyn Fn(Vec2) -> Vec3) -> String {
    const HEADER: u32 = 54;
    let row_bytes = (3 * size.x).next_multiple_of(4);
    let one_plane_of_24_bits = 24 << 16 | 1;
    let header =
        [HEADER + row_bytes * size.y, 0, HEADER, 40, size.x, size.y, one_plane_of_24_bits, 0, 0, 0, 0, 0, 0];
    let mut bytes: Vec<u8> =
        b"BM".iter().copied().chain(header.into_iter().flat_map(u32::to_le_bytes)).collect();
    for y in 0..size.y {
        for x in 0..size.x {
            let value = color((vec2(x as f32, y as f32) + 0.5) / size.as_vec2()) * 255.0 + 0.5;
            bytes.extend([value.z as u8, value.y as u8, value.x as u8]);
        }
        bytes.resize((HEADER + row_bytes * (y + 1)) as usize, 0);
    }
    STANDARD.encode(bytes)
}
