//! The mapping between the world and a rectangle of pixels.

use glam::camera::rh::proj::directx::perspective;
use glam::{Mat4, Vec2, Vec3, vec2, vec3};

use super::rect::Rect;
use crate::settings::Camera;

/// Across the shorter side of the view.
const FIELD_OF_VIEW_DEGREES: f32 = 40.0;

#[derive(Clone, Copy, Debug)]
pub struct Ray {
    pub origin: Vec3,
    /// Scaled so that the ray's parameter is depth in front of the camera.
    pub direction: Vec3,
}

impl Ray {
    /// Under a perspective divide the line and its sense are kept, but not the ray's parameter.
    fn transformed(self, matrix: Mat4) -> Self {
        const BEYOND_THE_MODEL: f32 = 50.0;
        let origin = matrix * self.origin.extend(1.0);
        let step = matrix * self.direction.extend(0.0);
        if step.w.abs() < 1e-6 && origin.w > 0.0 {
            return Self { origin: origin.truncate() / origin.w, direction: step.truncate() / origin.w };
        }
        // The line's Plücker coordinates, which stay finite where the ray's origin does not.
        let along = step.truncate() * origin.w - origin.truncate() * step.w;
        let moment = origin.truncate().cross(step.truncate());
        let nearest = along.cross(moment) / along.length_squared();
        Self { origin: nearest - along.normalize() * BEYOND_THE_MODEL, direction: along.normalize() }
    }
}

/// A camera drawing into a rectangle whose y runs down.
#[derive(Clone, Copy, Debug)]
pub struct Projection {
    pub camera: Camera,
    pub viewport: Rect,
    /// What is done to the world before the camera sees it, and its inverse.
    warp: Option<[Mat4; 2]>,
}

impl Projection {
    pub fn new(camera: Camera, viewport: Rect) -> Self {
        Self { camera, viewport, warp: None }
    }

    /// The projection for a picture that fills a view of `size` pixels.
    pub fn filling(camera: Camera, size: Vec2) -> Self {
        Self::new(camera, Rect::new(Vec2::ZERO, size))
    }

    /// Shows the world as `matrix` transforms it, which may include a perspective divide.
    pub fn warped(self, matrix: Mat4) -> Self {
        Self { warp: Some([matrix, matrix.inverse()]), ..self }
    }

    pub fn unwarped(self) -> Self {
        Self { warp: None, ..self }
    }

    /// Where `point` is after the warp.
    pub fn shown(&self, point: Vec3) -> Vec3 {
        self.warp.map_or(point, |[warp, _]| {
            let warped = warp * point.extend(1.0);
            // What the divide would send to infinity, or beyond, stays very far away.
            warped.truncate() / warped.w.max(1e-3)
        })
    }

    pub fn near(&self) -> f32 {
        0.02 * self.camera.distance
    }

    /// The size in pixels of one world unit at depth 1.
    pub fn focal_length(&self) -> f32 {
        0.5 * self.viewport.size().min_element().max(1.0) / (0.5 * FIELD_OF_VIEW_DEGREES.to_radians()).tan()
    }

    pub fn clip_from_world(&self) -> Mat4 {
        let unwarped = self.clip_from_view() * self.camera.view_from_world();
        self.warp.map_or(unwarped, |[warp, _]| unwarped * warp)
    }

    pub fn clip_from_view(&self) -> Mat4 {
        self.clip_between(self.near(), 1000.0)
    }

    /// The projection matrix with these near and far planes.
    pub fn clip_between(&self, near: f32, far: f32) -> Mat4 {
        let size = self.viewport.size().max(Vec2::ONE);
        let vertical_field = 2.0 * (0.5 * size.y / self.focal_length()).atan();
        perspective(vertical_field, size.x / size.y, near, far)
    }

    pub fn ray(&self, pixel: Vec2) -> Ray {
        let across = (pixel - self.viewport.center()) / self.focal_length();
        let ray = Ray {
            origin: self.camera.position(),
            direction: self.camera.axes() * vec3(across.x, -across.y, -1.0),
        };
        self.warp.map_or(ray, |[_, inverse]| ray.transformed(inverse))
    }

    pub fn depth(&self, point: Vec3) -> f32 {
        self.camera.distance - self.shown(point).dot(self.camera.axes().z_axis)
    }

    /// Where `point` would appear if it stood at `depth`.
    pub fn pixel_at_depth(&self, point: Vec3, depth: f32) -> Vec2 {
        let view = self.camera.axes().transpose() * self.shown(point);
        self.viewport.center() + vec2(view.x, -view.y) * (self.focal_length() / depth)
    }

    /// `None` behind the near plane.
    pub fn pixel(&self, point: Vec3) -> Option<Vec2> {
        let depth = self.depth(point);
        (depth > self.near()).then(|| self.pixel_at_depth(point, depth))
    }
}
