//! Finding a point of the mesh: under a pixel, or nearest to a position.

use glam::{Mat3, Vec2, Vec3, vec3};

use super::Scene;
use super::camera::Ray;
use super::mesh::{Mesh, Vertex};
use crate::math::frame::orthonormal_frame;

/// A triangle, and the barycentric weights of a point in its plane.
#[derive(Clone, Copy, Debug)]
pub struct SurfacePoint {
    pub corners: [Vertex; 3],
    pub weights: Vec3,
}

impl SurfacePoint {
    /// Interpolates as the rasteriser does.
    pub fn blend(&self, attribute: impl Fn(&Vertex) -> Vec3) -> Vec3 {
        (0..3).map(|corner| attribute(&self.corners[corner]) * self.weights[corner]).sum()
    }

    /// In model space.
    pub fn position(&self) -> Vec3 {
        self.blend(|vertex| vertex.position)
    }

    pub fn uv(&self) -> Vec2 {
        self.blend(|vertex| vertex.uv.extend(0.0)).truncate()
    }

    /// The interpolated T, B and N in model space, made orthonormal.
    pub fn frame(&self) -> Mat3 {
        orthonormal_frame(
            self.blend(|vertex| vertex.normal),
            self.blend(|vertex| vertex.tangent),
            self.corners[0].handedness,
        )
    }

    /// The step across this triangle, in model space, that changes the UVs by `uv_step`.
    pub fn move_for(&self, uv_step: Vec2) -> Vec3 {
        let tangents = Vertex::triangle_tangents(self.corners.each_ref());
        tangents.map_or(Vec3::ZERO, |[per_u, per_v]| per_u * uv_step.x + per_v * uv_step.y)
    }

    /// The point of this triangle's plane that has the place `atlas_uv` in the atlas.
    pub fn at_atlas(&self, atlas_uv: Vec2) -> Self {
        let weights =
            barycentric(self.corners.map(|vertex| vertex.atlas_uv.extend(0.0)), atlas_uv.extend(0.0));
        Self { weights: if weights.is_finite() { weights } else { self.weights }, ..*self }
    }

    pub fn atlas_uv(&self) -> Vec2 {
        self.blend(|vertex| vertex.atlas_uv.extend(0.0)).truncate()
    }
}

impl Scene {
    /// In world space.
    pub fn corner_positions(&self, corners: &[Vertex; 3]) -> [Vec3; 3] {
        corners.map(|vertex| self.settings.model * vertex.position)
    }

    /// Positive when the camera sees the corners in counter-clockwise order, and zero edge-on.
    pub fn apparent_winding(&self, corners: &[Vertex; 3]) -> f32 {
        winding_from(self.settings.camera.position(), self.corner_positions(corners))
    }

    /// Whether the triangle survives back-face culling.
    pub fn is_drawn(&self, corners: &[Vertex; 3]) -> bool {
        self.shading.is_double_sided || self.shows_front(corners)
    }

    pub fn shows_front(&self, corners: &[Vertex; 3]) -> bool {
        self.front_sign() * self.apparent_winding(corners) > 0.0
    }

    fn front_sign(&self) -> f32 {
        if self.front_is_clockwise() { -1.0 } else { 1.0 }
    }

    /// Where the ray crosses the triangle's plane, and at what depth. It works in world space
    /// because a singular model matrix cannot transform the ray back.
    pub fn cross_plane(&self, corners: [Vertex; 3], ray: Ray) -> Option<(SurfacePoint, f32)> {
        let [a, b, c] = self.corner_positions(&corners);
        let normal = (b - a).cross(c - a);
        let depth = normal.dot(a - ray.origin) / normal.dot(ray.direction);
        let weights = barycentric([a, b, c], ray.origin + ray.direction * depth);
        weights.is_finite().then_some((SurfacePoint { corners, weights }, depth))
    }

    /// What the ray sees: the nearest drawn triangle beyond `near`, and the scene of its part.
    pub fn pick(&self, ray: Ray, near: f32) -> Option<(Self, SurfacePoint)> {
        let front = self.front_sign();
        let mut nearest = None;
        let own = self.settings.user_materials(&self.assets);
        let has_model = self.settings.user_model(&self.assets).is_some();
        let is_cut_out = |part: usize, point: &SurfacePoint| {
            let material = own.as_ref().and_then(|own| own.material(has_model.then_some(part)));
            material.is_some_and(|material| material.is_cut_out(point.uv()))
        };
        for (part, mesh) in self.drawn_parts().iter().enumerate() {
            let triangles = mesh.triangles_near(ray, self.settings.model).into_iter();
            let facing = triangles.filter(|corners| {
                self.shading.is_double_sided
                    || front * winding_from(ray.origin, self.corner_positions(corners)) > 0.0
            });
            for (point, depth) in facing.filter_map(|corners| self.cross_plane(corners, ray)) {
                // The slack closes the crack that rounding opens along a shared edge.
                let is_hit = depth > near && point.weights.min_element() > -1e-4;
                if is_hit && nearest.is_none_or(|(_, _, least)| depth < least) && !is_cut_out(part, &point) {
                    nearest = Some((part, point, depth));
                }
            }
        }
        let (part, point, _) = nearest?;
        let scene =
            if part == self.part { self.clone() } else { Self::of_part(self.settings, part, &self.assets) };
        Some((scene, point))
    }

    /// The point that the diagrams explain.
    pub fn probed_point(&self) -> SurfacePoint {
        let point = self.mesh.nearest(self.settings.probe);
        if self.shading.has_silhouette {
            return SurfacePoint { corners: point.corners.map(|corner| self.on_shell(corner)), ..point };
        }
        point
    }
}

impl Mesh {
    pub fn nearest(&self, target: Vec3) -> SurfacePoint {
        let on = |corners: [Vertex; 3]| SurfacePoint {
            corners,
            weights: nearest_weights(corners.map(|v| v.position), target),
        };
        on(self.nearest_triangle(target, &|corners| on(corners).position().distance_squared(target)))
    }
}

fn winding_from(eye: Vec3, [a, b, c]: [Vec3; 3]) -> f32 {
    (b - a).cross(c - a).dot(eye - a)
}

/// The weights of the nearest point in the triangle's plane. They are not finite for a triangle without area.
pub(super) fn barycentric([a, b, c]: [Vec3; 3], point: Vec3) -> Vec3 {
    let normal = (b - a).cross(c - a);
    let share = |area: Vec3| area.dot(normal) / normal.length_squared();
    let of_b = share((point - a).cross(c - a));
    let of_c = share((b - a).cross(point - a));
    vec3(1.0 - of_b - of_c, of_b, of_c)
}

fn nearest_weights(corners: [Vec3; 3], target: Vec3) -> Vec3 {
    let inside = barycentric(corners, target);
    if inside.cmpge(Vec3::ZERO).all() {
        return inside;
    }
    let on_edge = |from: usize, to: usize| {
        let edge = corners[to] - corners[from];
        let t = ((target - corners[from]).dot(edge) / edge.length_squared().max(1e-20)).clamp(0.0, 1.0);
        (Vec3::AXES[from].lerp(Vec3::AXES[to], t), target.distance_squared(corners[from] + edge * t))
    };
    [on_edge(1, 2), on_edge(2, 0)]
        .into_iter()
        .fold(on_edge(0, 1), |best, next| if next.1 < best.1 { next } else { best })
        .0
}
