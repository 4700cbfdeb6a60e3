//! What follows from the differences between neighbouring heights. It runs for every texel before the
//! first frame, so it is written in plain floats.

use glam::{Vec2, vec2};

use super::map::Map;
use super::texel::{HeightTexel, NormalTexel};
use crate::math::normal_map::STORED_SCALE;

type Rows<'a> = [&'a [HeightTexel]; 3];

#[inline(always)]
fn larger(a: f32, b: f32) -> f32 {
    if a > b { a } else { b }
}

/// A call of its own, since a browser optimises a function only between calls.
#[inline(never)]
fn visit_row(rows: &Rows, columns: &[[usize; 3]], visit: &mut impl FnMut(&Rows, &[usize; 3])) {
    for columns in columns {
        visit(rows, columns);
    }
}

impl Map<HeightTexel> {
    /// Visits each texel's row with those below and above it, and its column with those left and right of it.
    #[inline(always)]
    fn each_neighbourhood(&self, mut visit: impl FnMut(&Rows, &[usize; 3])) {
        let (size, [along_u, along_v]) = (self.size(), self.wrap);
        let (width, texels) = (size.x as usize, &self.levels()[0]);
        let columns: Vec<[usize; 3]> =
            (0..size.x as i32).map(|x| [x - 1, x, x + 1].map(|x| along_u.index_of(x, size.x))).collect();
        for y in 0..size.y as i32 {
            let rows = [y - 1, y, y + 1].map(|y| &texels[along_v.index_of(y, size.y) * width..][..width]);
            visit_row(&rows, &columns, &mut visit);
        }
    }

    /// Half the rise across each texel's two neighbours, along u and along v, in the order of the texels.
    #[inline(always)]
    pub fn each_rise(&self, mut visit: impl FnMut(Vec2)) {
        self.each_neighbourhood(|[below, row, above], &[left, x, right]| {
            visit(vec2(0.5 * (row[right].0 - row[left].0), 0.5 * (above[x].0 - below[x].0)));
        });
    }

    /// The normal map of these heights at [`STORED_SCALE`].
    pub fn normals(&self) -> Map<NormalTexel> {
        let (mut normals, per_texel) =
            (bytemuck::zeroed_vec(self.levels()[0].len()), STORED_SCALE * self.size().as_vec2());
        let mut next = 0;
        self.each_rise(|rise| {
            normals[next] = NormalTexel::from_slope(rise.x * per_texel.x, rise.y * per_texel.y);
            next += 1;
        });
        let mut map = Map::with_mipmaps(self.size(), normals);
        map.wrap = self.wrap;
        map
    }

    /// In height per unit of UV.
    pub fn steepest_slope(&self) -> f32 {
        let (size, mut steepest_squared) = (self.size().as_vec2(), 0.0);
        // Inside a bilinear cell, neither slope exceeds those along the cell's edges.
        self.each_neighbourhood(|[_, row, above], &[_, x, right]| {
            let (near, far) = (row[x].0, above[right].0);
            let along_u = size.x * larger((row[right].0 - near).abs(), (far - above[x].0).abs());
            let along_v = size.y * larger((above[x].0 - near).abs(), (far - row[right].0).abs());
            steepest_squared = larger(steepest_squared, along_u * along_u + along_v * along_v);
        });
        steepest_squared.sqrt()
    }
}
