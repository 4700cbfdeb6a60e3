//! A camera that orbits the origin, and the mapping between the world and a rectangle of pixels.

use glam::camera::rh::proj::directx::perspective;
use glam::{Mat3, Mat4, Vec2, Vec3, vec2, vec3};

use super::rect::Rect;
use crate::settings::Range;

/// Across the shorter side of the view.
const FIELD_OF_VIEW_DEGREES: f32 = 40.0;

/// Angles are in degrees. `0, 0` is on +z, azimuth turns toward +x and elevation toward +y.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub azimuth: f32,
    pub elevation: f32,
    pub distance: f32,
}

impl Default for Camera {
    fn default() -> Self {
        Self { azimuth: 25.0, elevation: 20.0, distance: 4.2 }
    }
}

impl Camera {
    pub const RANGES: [Range; 3] =
        [Range::new(-360.0, 360.0, 0.01), Range::new(-90.0, 90.0, 0.01), Range::new(0.5, 100.0, 0.001)];

    /// The nearest camera that the settings allow.
    pub fn snapped(azimuth: f32, elevation: f32, distance: f32) -> Self {
        Self {
            azimuth: Self::RANGES[0].snap((azimuth + 180.0).rem_euclid(360.0) - 180.0),
            elevation: Self::RANGES[1].snap(elevation),
            distance: Self::RANGES[2].snap(distance),
        }
    }

    pub fn at(position: Vec3) -> Self {
        let elevation = position.y.atan2(position.x.hypot(position.z));
        Self::snapped(position.x.atan2(position.z).to_degrees(), elevation.to_degrees(), position.length())
    }

    /// Columns: right, up, and back toward the camera. Built from the angles, so the poles are not special.
    pub fn axes(self) -> Mat3 {
        Mat3::from_rotation_y(self.azimuth.to_radians()) * Mat3::from_rotation_x(-self.elevation.to_radians())
    }

    pub fn view_from_world(self) -> Mat4 {
        Mat4::from_translation(Vec3::NEG_Z * self.distance) * Mat4::from_mat3(self.axes().transpose())
    }

    pub fn position(self) -> Vec3 {
        self.axes().z_axis * self.distance
    }

    /// The camera that `point` sees along the unit vector `direction`, as far from the origin as this one.
    pub fn seen_from(self, point: Vec3, direction: Vec3) -> Self {
        let along = point.dot(direction);
        let room = self.distance * self.distance - point.length_squared();
        // From outside the camera's orbit a ray may miss it, so keep the distance to the point instead.
        let reach =
            if room > 0.0 { (along * along + room).sqrt() - along } else { self.position().distance(point) };
        Self::at(point + direction * reach)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Ray {
    pub origin: Vec3,
    /// Scaled so that the ray's parameter is depth in front of the camera.
    pub direction: Vec3,
}

/// A camera drawing into a rectangle whose y runs down.
#[derive(Clone, Copy, Debug)]
pub struct Projection {
    pub camera: Camera,
    pub viewport: Rect,
}

impl Projection {
    pub fn near(&self) -> f32 {
        0.02 * self.camera.distance
    }

    /// The size in pixels of one world unit at depth 1.
    fn focal_length(&self) -> f32 {
        0.5 * self.viewport.size().min_element().max(1.0) / (0.5 * FIELD_OF_VIEW_DEGREES.to_radians()).tan()
    }

    pub fn clip_from_world(&self) -> Mat4 {
        self.clip_from_view() * self.camera.view_from_world()
    }

    pub fn clip_from_view(&self) -> Mat4 {
        let size = self.viewport.size().max(Vec2::ONE);
        let vertical_field = 2.0 * (0.5 * size.y / self.focal_length()).atan();
        perspective(vertical_field, size.x / size.y, self.near(), 1000.0)
    }

    pub fn ray(&self, pixel: Vec2) -> Ray {
        let across = (pixel - self.viewport.center()) / self.focal_length();
        Ray {
            origin: self.camera.position(),
            direction: self.camera.axes() * vec3(across.x, -across.y, -1.0),
        }
    }

    pub fn depth(&self, point: Vec3) -> f32 {
        self.camera.distance - point.dot(self.camera.axes().z_axis)
    }

    /// Where `point` would appear if it stood at `depth`.
    pub fn pixel_at_depth(&self, point: Vec3, depth: f32) -> Vec2 {
        let view = self.camera.axes().transpose() * point;
        self.viewport.center() + vec2(view.x, -view.y) * (self.focal_length() / depth)
    }

    /// `None` behind the near plane.
    pub fn pixel(&self, point: Vec3) -> Option<Vec2> {
        let depth = self.depth(point);
        (depth > self.near()).then(|| self.pixel_at_depth(point, depth))
    }
}
