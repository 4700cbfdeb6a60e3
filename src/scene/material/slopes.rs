//! What follows from the differences between neighbouring heights.

use glam::{Vec2, vec2};

use super::map::Map;
use super::texel::{HeightTexel, NormalTexel, Texel};
use crate::math::normal_map::{STORED_SCALE, encode_normal, normal_from_slope};

impl Map<HeightTexel> {
    /// Visits each texel's row with those below and above it, and its column with those left and right of it.
    fn each_neighbourhood(&self, mut visit: impl FnMut([&[HeightTexel]; 3], [usize; 3])) {
        let (size, [along_u, along_v]) = (self.size(), self.wrap);
        let (width, texels) = (size.x as usize, &self.levels()[0]);
        let columns: Vec<[usize; 3]> =
            (0..size.x as i32).map(|x| [x - 1, x, x + 1].map(|x| along_u.index_of(x, size.x))).collect();
        for y in 0..size.y as i32 {
            let rows = [y - 1, y, y + 1].map(|y| &texels[along_v.index_of(y, size.y) * width..][..width]);
            columns.iter().for_each(|columns| visit(rows, *columns));
        }
    }

    /// Half the rise across each texel's two neighbours, along u and along v, in the order of the texels.
    pub fn each_rise(&self, mut visit: impl FnMut(Vec2)) {
        self.each_neighbourhood(|[below, row, above], [left, x, right]| {
            visit(0.5 * vec2(row[right].0 - row[left].0, above[x].0 - below[x].0));
        });
    }

    /// The normal map of these heights at [`STORED_SCALE`].
    pub fn normals(&self) -> Map<NormalTexel> {
        let (mut normals, per_texel) =
            (Vec::with_capacity(self.levels()[0].len()), STORED_SCALE * self.size().as_vec2());
        self.each_rise(|rise| {
            normals.push(NormalTexel::encode(encode_normal(normal_from_slope(rise * per_texel))))
        });
        let mut map = Map::with_mipmaps(self.size(), normals);
        map.wrap = self.wrap;
        map
    }

    /// In height per unit of UV.
    pub fn steepest_slope(&self) -> f32 {
        let (size, mut steepest_squared) = (self.size().as_vec2(), 0.0_f32);
        // Inside a bilinear cell, neither slope exceeds those along the cell's edges.
        self.each_neighbourhood(|[_, row, above], [_, x, right]| {
            let near_edges = vec2(row[right].0, above[x].0) - row[x].0;
            let far_edges = above[right].0 - vec2(above[x].0, row[right].0);
            let squared = (near_edges.abs().max(far_edges.abs()) * size).length_squared();
            if squared > steepest_squared {
                steepest_squared = squared;
            }
        });
        steepest_squared.sqrt()
    }
}
