//! The twin of `vertex.wgsl`, and the interpolation after it.

use glam::{Mat3, Vec2, Vec3, Vec4};

use super::record::Record;
use crate::math::color::linear_from_srgb;
use crate::math::frame::{orthonormal_frame, to_tangent};
use crate::math::lighting::blinn_phong;
use crate::scene::Scene;
use crate::scene::mesh::Vertex;
use crate::settings::{Displacement, Mistake, Technique, Trap, VertexFilter};

/// What the vertex shader hands on.
#[derive(Clone, Copy)]
pub struct Fragment {
    pub position: Vec3,
    pub normal: Vec3,
    pub tangent: Vec4,
    pub uv: Vec2,
    pub to_light: Vec3,
    pub to_eye: Vec3,
    pub light: Vec2,
    pub lift: f32,
    pub dense_normal: Vec3,
    pub true_tangent: Vec4,
    pub color: Vec3,
}

pub fn interpolate([a, b, c]: &[Fragment; 3], w: Vec3) -> Fragment {
    macro_rules! blended {
        ($($field:ident),+) => { Fragment { $($field: a.$field * w.x + b.$field * w.y + c.$field * w.z),+ } };
    }
    blended!(position, normal, tangent, uv, to_light, to_eye, light, lift, dense_normal, true_tangent, color)
}

pub fn vertex_frame(scene: &Scene, normal: Vec3, tangent: Vec4) -> Mat3 {
    if matches!(scene.shading.mistake, Mistake::UnnormalizedFrame | Mistake::NoRenormalize) {
        return Mat3::from_cols(tangent.truncate(), normal.cross(tangent.truncate()) * tangent.w, normal);
    }
    orthonormal_frame(normal, tangent.truncate(), tangent.w)
}

pub fn carry_vertex(scene: &Scene, vertex: &Vertex) -> Fragment {
    let (space, shading) = (&scene.space, &scene.shading);
    let position = space.from_model.transform_point3(vertex.position);
    let on_polygon = vertex.position - vertex.normal * (vertex.lift * scene.mesh.units_per_uv);
    let normal = (space.normal_matrix * vertex.normal).normalize_or_zero();

    let carried = space.from_model.transform_vector3(vertex.tangent);
    let true_tangent = carried.normalize_or_zero().extend(vertex.handedness * space.handedness_factor);
    let tangent = match shading.mistake {
        Mistake::NoHandedness => true_tangent.with_w(1.0),
        Mistake::TangentByNormalMatrix => {
            (space.normal_matrix * vertex.tangent).normalize_or_zero().extend(true_tangent.w)
        }
        Mistake::UnnormalizedFrame => (carried * scene.mesh.units_per_uv).extend(true_tangent.w),
        _ => true_tangent,
    };

    let mut toward = [space.light - position, space.camera - position];
    if shading.trap == Trap::LightReversed {
        toward[0] = -toward[0];
    }
    let [unit_light, unit_eye] = toward.map(Vec3::normalize_or_zero);
    if shading.mistake == Mistake::VertexNormalizedLight {
        toward = [unit_light, unit_eye];
    }
    if shading.goes_to_tangent_per_vertex() {
        let matrix = shading.tbn_matrix(vertex_frame(scene, normal, tangent));
        toward = toward.map(|vector| to_tangent(matrix, shading.tbn_product, vector));
    }
    Fragment {
        position: space.from_model.transform_point3(on_polygon),
        normal,
        tangent,
        uv: vertex.uv,
        to_light: toward[0],
        to_eye: toward[1],
        light: if shading.technique == Technique::Gouraud {
            blinn_phong(normal, unit_light, unit_eye, normal.dot(unit_light), scene.gloss())
        } else {
            Vec2::ZERO
        },
        lift: vertex.lift,
        dense_normal: (space.normal_matrix * vertex.dense_normal).normalize_or_zero(),
        true_tangent,
        color: if shading.from_files { vertex.srgb().map(linear_from_srgb) } else { Vec3::ONE },
    }
}

/// The vertex shader runs at the corners, so its lines show what they interpolate to.
pub fn note_vertex_stage(scene: &Scene, fragment: &Fragment, record: &Record) {
    record.note("carry_vertex: out.normal = ", fragment.normal);
    record.note("carry_vertex: out.tangent = ", fragment.tangent.truncate());
    record.note("carry_vertex: out.uv = ", fragment.uv);
    if scene.shading.goes_to_tangent_per_vertex() {
        record.note("carry_vertex: out.to_light = to_tangent", fragment.to_light);
        record.note("carry_vertex: out.to_eye = to_tangent", fragment.to_eye);
    } else if scene.shading.mistake != Mistake::VertexNormalizedLight {
        record.note("carry_vertex: out.to_light = scene", fragment.to_light);
        record.note("carry_vertex: out.to_eye = scene", fragment.to_eye);
    }
    if scene.shading.technique == Technique::Gouraud {
        record.note("carry_vertex: out.light = ", fragment.light);
    }
    if fragment.tangent != fragment.true_tangent {
        record.note("mistaken_tangent: let right", fragment.true_tangent.truncate());
    }
    let Some(method) = scene.settings.displacement_in_use() else { return };
    record.note("displaced: moved.lift = ", fragment.lift);
    let used: &[&str] = match method {
        Displacement::VertexFetch => &["vertex_height: let size"],
        Displacement::VertexBuffer => {
            &["vertex_height: let size", "write_position: let moved", "transform_from_buffer: var moved"]
        }
        Displacement::Instanced => {
            &["vertex_height: let size", "transform_patch: let w", "snap_to_edges: let t"]
        }
    };
    for place in used {
        record.note(place, ());
    }
    if scene.shading.vertex_filter == VertexFilter::Bilinear {
        record.note("bilinear_height: let corner", ());
    }
}
