//! The triangles of a glTF primitive, morphed, skinned and placed.

use std::collections::hash_map::Entry;

use glam::{Mat3, Mat4, Vec2, Vec3, Vec4};
use gltf_json::mesh::{Mode, Primitive, Semantic};
use gltf_json::validation::Checked;
use rustc_hash::FxHashMap;
use tangent_lab::math::color::srgb_from_linear;
use tangent_lab::math::normal_matrix::cofactor;
use tangent_lab::scene::mesh::Vertex;
use tangent_lab::scene::space::direction_only;

use super::accessor::Reader;
use super::document::{Document, broken};
use super::material::{FLIP_V, MaterialBinding};
use crate::model::surface::Surface;
use crate::words::Result;

pub struct PrimitiveReader<'a> {
    mode: Checked<Mode>,
    indices: Option<Reader<'a>>,
    /// Positions, normals and tangents.
    vectors: [Option<Reader<'a>>; 3],
    /// The weight of each morph target, and what it adds to `vectors`.
    morphs: Vec<(f32, [Option<Reader<'a>>; 3])>,
    /// Joints and weights, four of each in a set.
    influences: Vec<[Reader<'a>; 2]>,
    joints: &'a [Mat4],
    uvs: Option<Reader<'a>>,
    color_uvs: Option<Reader<'a>>,
    colors: Option<Reader<'a>>,
    binding: MaterialBinding,
    pub surface: Surface,
    /// One for each vertex, if the colour map has a UV set of its own.
    pub second_uvs: Vec<Vec2>,
    pub has_vertex_alpha: bool,
}

fn value(reader: &Option<Reader>, index: u32, default: Vec4) -> Result<Vec4> {
    reader.as_ref().map_or(Ok(default), |values| values.vector(index))
}

impl<'a> PrimitiveReader<'a> {
    /// `joints` is empty without a skin.
    pub fn new(
        document: &'a Document,
        primitive: &Primitive,
        binding: MaterialBinding,
        morph_weights: &[f32],
        joints: &'a [Mat4],
    ) -> Result<Self> {
        let open = |index: Option<_>| index.map(|index| document.accessor(index)).transpose();
        let attribute =
            |semantic: Semantic| open(primitive.attributes.get(&Checked::Valid(semantic)).copied());
        let vectors =
            [attribute(Semantic::Positions)?, attribute(Semantic::Normals)?, attribute(Semantic::Tangents)?];
        let mut morphs = Vec::new();
        for (&weight, target) in morph_weights.iter().zip(primitive.targets.iter().flatten()) {
            if weight != 0.0 {
                morphs
                    .push((weight, [open(target.positions)?, open(target.normals)?, open(target.tangents)?]));
            }
        }
        let mut influences = Vec::new();
        for set in (0..).take_while(|_| !joints.is_empty()) {
            let Some(pair) = attribute(Semantic::Joints(set))?.zip(attribute(Semantic::Weights(set))?) else {
                break;
            };
            influences.push(pair.into());
        }
        let uvs = attribute(Semantic::TexCoords(binding.uv_set))?;
        let layout = binding.layout.matrix2;
        // Supplied tangents follow the coordinates as they were before any turn or mirror.
        let keeps_directions =
            layout.x_axis.y == 0.0 && layout.y_axis.x == 0.0 && layout.x_axis.x.min(layout.y_axis.y) > 0.0;
        Ok(Self {
            surface: Surface {
                material_source: binding.material_source,
                has_normals: vectors[1].is_some(),
                has_tangents: vectors[2].is_some() && keeps_directions,
                has_uvs: uvs.is_some(),
                ..Surface::default()
            },
            mode: primitive.mode,
            indices: open(primitive.indices)?,
            color_uvs: binding
                .color_uv_set
                .map_or(Ok(None), |(set, _)| attribute(Semantic::TexCoords(set)))?,
            colors: attribute(Semantic::Colors(0))?,
            vectors,
            morphs,
            influences,
            joints,
            uvs,
            binding,
            second_uvs: Vec::new(),
            has_vertex_alpha: false,
        })
    }

    /// Joints place a skinned vertex, and its node does not.
    fn matrix(&self, index: u32, node_matrix: Mat4) -> Result<Mat4> {
        let mut sum = Mat4::ZERO;
        let mut total = 0.0;
        for [joints, weights] in &self.influences {
            let pairs = joints.vector(index)?.to_array().into_iter().zip(weights.vector(index)?.to_array());
            for (joint, weight) in pairs.filter(|(_, weight)| *weight > 0.0) {
                sum += *self.joints.get(joint as usize).ok_or_else(|| broken("gltf.index"))? * weight;
                total += weight;
            }
        }
        Ok(if total > 0.0 { sum / total } else { node_matrix })
    }

    fn morphed(&self, vector: usize, index: u32) -> Result<Vec4> {
        let mut sum = value(&self.vectors[vector], index, Vec4::ZERO)?;
        for (weight, changes) in &self.morphs {
            sum += value(&changes[vector], index, Vec4::ZERO)?.with_w(0.0) * *weight;
        }
        Ok(sum)
    }

    /// Gives its index in the surface, and whether its matrix mirrors it.
    fn add_vertex(&mut self, index: u32, node_matrix: Mat4) -> Result<(u32, bool)> {
        let matrix = self.matrix(index, node_matrix)?;
        let linear = Mat3::from_mat4(matrix);
        let mirror = linear.determinant().signum();
        let normal_matrix = cofactor(direction_only(linear)) * mirror;
        let tangent = self.morphed(2, index)?;
        let color = value(&self.colors, index, Vec4::ONE)?;
        let srgb = if self.colors.is_some() { color.truncate().map(srgb_from_linear) } else { Vec3::ONE };
        let uv = |uvs: &Option<Reader>| -> Result<Vec2> {
            Ok(FLIP_V.transform_point2(value(uvs, index, Vec4::ZERO)?.truncate().truncate()))
        };
        let added = self.surface.add_vertex(Vertex {
            position: matrix.transform_point3(self.morphed(0, index)?.truncate()),
            normal: (normal_matrix * self.morphed(1, index)?.truncate()).normalize_or_zero(),
            tangent: (linear * tangent.truncate()).normalize_or_zero(),
            handedness: if tangent.w * mirror < 0.0 { -1.0 } else { 1.0 },
            uv: self.binding.layout.transform_point2(uv(&self.uvs)?),
            color: Vertex::color_from(srgb),
            ..Vertex::default()
        });
        self.has_vertex_alpha |=
            color.w < 0.99 && self.colors.as_ref().is_some_and(|colors| colors.width == 4);
        if let Some((_, layout)) = self.binding.color_uv_set.filter(|_| self.color_uvs.is_some()) {
            self.second_uvs.push(layout.transform_point2(uv(&self.color_uvs)?));
        }
        Ok((added, mirror < 0.0))
    }

    pub fn add_instance(&mut self, triangles: usize, node_matrix: Mat4) -> Result<()> {
        let mut places: FxHashMap<u32, (u32, bool)> = FxHashMap::default();
        for number in 0..triangles as u32 {
            let mut triangle = match self.mode {
                Checked::Valid(Mode::TriangleStrip) => {
                    [number, number + 1 + number % 2, number + 2 - number % 2]
                }
                Checked::Valid(Mode::TriangleFan) => [number + 1, number + 2, 0],
                _ => [0, 1, 2].map(|corner| 3 * number + corner),
            };
            let mut is_mirrored = false;
            for corner in &mut triangle {
                let index =
                    self.indices.as_ref().map_or(Ok(*corner), |indices| indices.whole_number(*corner))?;
                (*corner, is_mirrored) = match places.entry(index) {
                    Entry::Occupied(known) => *known.get(),
                    Entry::Vacant(place) => *place.insert(self.add_vertex(index, node_matrix)?),
                };
            }
            // A mirror reverses the order in which the corners are seen.
            if is_mirrored {
                triangle.swap(1, 2);
            }
            self.surface.triangles.push(triangle);
        }
        Ok(())
    }
}
