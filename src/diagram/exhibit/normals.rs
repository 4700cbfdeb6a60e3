//! Normals all over the model, by the matrix in use, and arrows that follow the winding of its faces.

use std::f32::consts::TAU;

use tangent_lab::math::mesh_normals::face_normal;
use tangent_lab::scene::mesh::Vertex;

use crate::normals::mirror::symbol;
use crate::prelude::*;

/// The least distance between two normals, and their length, in model units.
const SPACING: f32 = 0.36;
const LENGTH: f32 = 0.36;
/// A mesh with more triangles than this is only sampled.
const MOST_TRIANGLES: usize = 600;
/// A triangle with a smaller incircle has no room for a winding arrow.
const LEAST_RADIUS: f32 = 0.11;

/// A triangle, and the largest circle inside it.
struct Face {
    corners: [Vertex; 3],
    center: Vec3,
    radius: f32,
}

impl Face {
    fn new(corners: [Vertex; 3]) -> Self {
        let [a, b, c] = corners.map(|vertex| vertex.position);
        let sides = vec3(b.distance(c), c.distance(a), a.distance(b));
        let perimeter = sides.element_sum().max(1e-9);
        let center = Mat3::from_cols(a, b, c) * sides / perimeter;
        Self { corners, center, radius: (b - a).cross(c - a).length() / perimeter }
    }

    /// Most of a circle, from the first corner toward the second and the third.
    fn winding_arc(&self) -> impl Iterator<Item = Vec3> {
        let corners = self.corners.map(|vertex| vertex.position);
        let across = (corners[0] - self.center).normalize_or_zero();
        let onward = face_normal(corners).cross(across);
        let center = self.center;
        let radius = (0.95 * self.radius).min(0.3);
        (0..=14).map(move |step| {
            let (sin, cos) = (0.8 * TAU * step as f32 / 14.0).sin_cos();
            center + (across * cos + onward * sin) * radius
        })
    }
}

/// Evenly spread, with the larger faces first. They are chosen in model space, so they stay as the matrix changes.
fn spread_faces(subject: &Subject) -> Vec<Face> {
    let mesh = &subject.scene.mesh;
    let stride = mesh.indices().len().div_ceil(MOST_TRIANGLES).max(1);
    let mut faces: Vec<Face> =
        mesh.indices().iter().step_by(stride).map(|indices| Face::new(mesh.corners(*indices))).collect();
    faces.sort_by(|a, b| b.radius.total_cmp(&a.radius));
    let mut spread: Vec<Face> = Vec::new();
    for face in faces {
        if spread.iter().all(|other| other.center.distance(face.center) > SPACING) {
            spread.push(face);
        }
    }
    spread
}

pub fn draw(subject: &Subject, scenery: &mut Scenery) {
    let Settings { model, normal_matrix, .. } = *subject.settings();
    let (_, ink) = symbol(normal_matrix);
    let matrix = subject.settings().normal_matrix_in_use().unwrap_or(Mat3::ZERO);
    let mut faces = spread_faces(subject);
    faces.retain(|face| subject.scene.is_drawn(&face.corners));
    for face in faces.iter().filter(|face| face.radius > LEAST_RADIUS) {
        scenery.arrow(&face.winding_arc().map(|point| model * point).collect::<Vec<_>>(), Ink::Text.pen(1.3));
    }
    for face in &faces {
        let normal =
            (matrix * face.corners.iter().map(|vertex| vertex.normal).sum::<Vec3>()).normalize_or_zero();
        scenery.arrow(&[model * face.center, model * face.center + normal * LENGTH], ink.pen(3.0));
    }
}

pub fn caption(subject: &Subject) -> (String, Ink) {
    let Settings { model, normal_matrix, normal_factor, mesh, .. } = *subject.settings();
    let (name, ink) = symbol(normal_matrix);
    let points_inward = mesh.is_solid() && normal_matrix.turns_inward(model) != (normal_factor < 0.0);
    (filled(if points_inward { "exhibit.inward" } else { "exhibit.normals" }, &[("matrix", name)]), ink)
}
