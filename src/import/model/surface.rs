//! Triangles of one material, and how they get the normals, coordinates and tangents that they lack.

use std::hash::Hash;

use glam::{Vec3, Vec4, vec2};
use rustc_hash::FxHashMap;
use tangent_lab::math::frame::orthonormal_frame;
use tangent_lab::math::mesh_normals::corner_angle;
use tangent_lab::scene::mesh::{Vertex, mikktspace_tangents};

/// Faces whose normals differ by more than about 50° keep a sharp edge.
const CREASE_COSINE: f32 = 0.64;
/// MikkTSpace's time grows with the square of the triangles round one vertex.
const MOST_ROUND_A_VERTEX: u32 = 512;
/// Beyond this, a float has no digits left for the place within a texel.
const FARTHEST_UV: f32 = 1e5;

#[derive(Clone, Default)]
pub struct Surface {
    pub vertices: Vec<Vertex>,
    pub triangles: Vec<[u32; 3]>,
    pub material_source: usize,
    pub has_normals: bool,
    pub has_uvs: bool,
    pub has_tangents: bool,
    pub units_per_uv: f32,
}

/// The bits of some floats, for use as a key in a hash map. Adding zero turns −0 into 0.
pub fn bits<const N: usize>(values: impl Into<[f32; N]>) -> [u32; N] {
    values.into().map(|value| (value + 0.0).to_bits())
}

impl Surface {
    pub fn corners(&self, triangle: [u32; 3]) -> [&Vertex; 3] {
        triangle.map(|index| &self.vertices[index as usize])
    }

    /// The cross product of two edges. It points along the normal, and its length is twice the area.
    pub fn cross(&self, triangle: [u32; 3]) -> Vec3 {
        let [a, b, c] = self.corners(triangle).map(|vertex| vertex.position);
        (b - a).cross(c - a)
    }

    /// Twice the area in UV space.
    pub fn uv_cross(&self, triangle: [u32; 3]) -> f32 {
        let [a, b, c] = self.corners(triangle).map(|vertex| vertex.uv);
        (b - a).perp_dot(c - a).abs()
    }

    /// Returns the new vertex's index.
    pub fn add_vertex(&mut self, vertex: Vertex) -> u32 {
        self.vertices.push(vertex);
        self.vertices.len() as u32 - 1
    }

    /// Some of its triangles, with only the vertices that they use.
    pub fn subset(&self, mut triangles: Vec<[u32; 3]>, material_source: usize) -> Self {
        let mut places = FxHashMap::default();
        let mut subset = Self { vertices: Vec::new(), triangles: Vec::new(), material_source, ..*self };
        for index in triangles.as_flattened_mut() {
            *index =
                *places.entry(*index).or_insert_with(|| subset.add_vertex(self.vertices[*index as usize]));
        }
        Self { triangles, ..subset }
    }

    pub fn has_uv_area(&self) -> bool {
        self.triangles.iter().any(|triangle| self.uv_cross(*triangle) > 0.0)
    }

    pub fn drop_slivers(&mut self) {
        let mut triangles = std::mem::take(&mut self.triangles);
        triangles.retain(|triangle| self.cross(*triangle).length_squared() > 1e-30);
        self.triangles = triangles;
        self.has_uvs &=
            self.vertices.iter().all(|vertex| vertex.uv.abs().cmplt(glam::Vec2::splat(FARTHEST_UV)).all());
        self.has_tangents &= self.vertices.iter().all(|vertex| vertex.tangent.is_normalized());
    }

    /// Splits each vertex whose corners have different keys into one copy for each key, and `apply`s the keys.
    /// `key` takes the number of a triangle and of its corner.
    pub fn split_by<K: Copy + Eq + Hash>(
        &mut self,
        key: impl Fn(usize, usize) -> K,
        apply: impl Fn(&mut Vertex, K),
    ) {
        // Most vertices have one key, so only the others go through a table.
        let mut first_keys: Vec<Option<K>> = vec![None; self.vertices.len()];
        let mut copies: FxHashMap<(u32, K), u32> = FxHashMap::default();
        for (number, triangle) in self.triangles.iter_mut().enumerate() {
            for (corner, index) in triangle.iter_mut().enumerate() {
                let key = key(number, corner);
                if *first_keys[*index as usize].get_or_insert(key) != key {
                    *index = *copies.entry((*index, key)).or_insert_with(|| {
                        let mut copy = self.vertices[*index as usize];
                        apply(&mut copy, key);
                        self.vertices.push(copy);
                        self.vertices.len() as u32 - 1
                    });
                }
            }
        }
        for (vertex, key) in self.vertices.iter_mut().zip(first_keys) {
            key.into_iter().for_each(|key| apply(vertex, key));
        }
    }

    /// For each vertex, a number that it shares with those that have the same key.
    pub fn welded<K: Eq + Hash>(&self, key: impl Fn(&Vertex) -> K) -> Vec<u32> {
        let mut firsts: FxHashMap<K, u32> = FxHashMap::default();
        (0..).zip(&self.vertices).map(|(index, vertex)| *firsts.entry(key(vertex)).or_insert(index)).collect()
    }

    pub fn complete(&mut self, is_smooth: bool) {
        if !self.has_normals {
            self.vertices.iter_mut().for_each(|vertex| vertex.normal = Vec3::ZERO);
        }
        if self.vertices.iter().any(|vertex| !vertex.normal.is_normalized()) {
            self.add_normals(is_smooth);
        }
        if !self.has_uvs {
            self.add_box_uvs();
        }
        if !self.has_tangents {
            self.add_tangents();
        }
    }

    /// The faces round a point are grouped by the crease angle, and each group averages its normals.
    fn add_normals(&mut self, is_smooth: bool) {
        struct Group {
            first: Vec3,
            sum: Vec3,
            next: Option<usize>,
        }
        let points = self.welded(|vertex| bits(vertex.position));
        let mut groups = Vec::<Group>::new();
        let mut latest: Vec<Option<usize>> = vec![None; points.len()];
        let mut group_of = Vec::with_capacity(3 * self.triangles.len());
        for &triangle in &self.triangles {
            let normal = self.cross(triangle).normalize_or(Vec3::Z);
            let corners = self.corners(triangle);
            for corner in 0..3 {
                let head = &mut latest[points[triangle[corner] as usize] as usize];
                let mut known =
                    std::iter::successors(head.filter(|_| is_smooth), |group| groups[*group].next);
                let group = known
                    .find(|group| groups[*group].first.dot(normal) > CREASE_COSINE)
                    .unwrap_or_else(|| {
                        groups.push(Group {
                            first: normal,
                            sum: Vec3::ZERO,
                            next: head.replace(groups.len()),
                        });
                        groups.len() - 1
                    });
                let angle = || corner_angle([0, 1, 2].map(|step| corners[(corner + step) % 3].position));
                groups[group].sum += if is_smooth { normal * angle() } else { normal };
                group_of.push(group as u32);
            }
        }
        let normal = |triangle: usize, corner: usize| {
            let group = &groups[group_of[3 * triangle + corner] as usize];
            bits(group.sum.normalize_or(group.first))
        };
        let given: Vec<[bool; 3]> =
            self.triangles.iter().map(|t| self.corners(*t).map(|v| v.normal.is_normalized())).collect();
        self.split_by(
            |triangle, corner| (!given[triangle][corner]).then(|| normal(triangle, corner)),
            |vertex, normal| {
                vertex.normal = normal.map_or(vertex.normal, |normal| normal.map(f32::from_bits).into())
            },
        );
    }

    /// Each face takes the coordinates of the side of the built-in cube that it faces most.
    fn add_box_uvs(&mut self) {
        let side = |triangle: &[u32; 3]| {
            let normal = self.cross(*triangle);
            let axis = normal.abs().max_position();
            (axis as u8, normal[axis] < 0.0)
        };
        let sides: Vec<(u8, bool)> = self.triangles.iter().map(side).collect();
        self.split_by(
            |triangle, _| sides[triangle],
            |vertex, (axis, is_back)| {
                let Vec3 { x, y, z } = vertex.position;
                let sign = if is_back { -1.0 } else { 1.0 };
                vertex.uv = 0.5
                    + 0.5 * [vec2(-sign * z, y), vec2(x, -sign * z), vec2(sign * x, y)][usize::from(axis)];
            },
        );
    }

    fn add_tangents(&mut self) {
        let points = self.welded(|vertex| bits(vertex.position));
        let mut counts = vec![0; points.len()];
        self.triangles.as_flattened().iter().for_each(|index| counts[points[*index as usize] as usize] += 1);
        let is_ordinary = |triangle: &[u32; 3]| {
            triangle.iter().all(|index| counts[points[*index as usize] as usize] <= MOST_ROUND_A_VERTEX)
        };
        let (mut triangles, crowded): (Vec<_>, Vec<_>) =
            self.triangles.iter().copied().partition(is_ordinary);
        let mut tangents = mikktspace_tangents(&self.vertices, &triangles);
        tangents.extend(crowded.iter().map(|triangle| self.face_tangents(*triangle)));
        triangles.extend(crowded);
        self.triangles = triangles;
        let usable = |tangent: Vec4| if tangent.is_finite() { tangent } else { Vec4::X + Vec4::W };
        self.split_by(
            |triangle, corner| bits(usable(tangents[triangle][corner])),
            |vertex, tangent| {
                let tangent = Vec4::from(tangent.map(f32::from_bits));
                (vertex.tangent, vertex.handedness) = (tangent.truncate(), tangent.w.signum());
            },
        );
    }

    fn face_tangents(&self, triangle: [u32; 3]) -> [Vec4; 3] {
        let corners = self.corners(triangle);
        let [per_u, per_v] = Vertex::triangle_tangents(corners).unwrap_or_default();
        corners.map(|vertex| {
            let frame = orthonormal_frame(vertex.normal, per_u.normalize_or_zero(), 1.0);
            frame.x_axis.extend(frame.y_axis.dot(per_v).signum())
        })
    }
}
