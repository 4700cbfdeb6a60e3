//! The real surface, cut open along a ray. Here x runs along the cut, y is the height above the polygon, and z points
//! out of the cut face. All three are in UV units, from the probed point.

use glam::{FloatExt, Mat4};
use tangent_lab::math::smoothstep;
use tangent_lab::scene::camera::{Projection, Ray};
use tangent_lab::scene::pane::{INSET_REACHED, own_picture};
use tangent_lab::settings::{Camera, Technique};

use super::block;
use crate::parallax::eye::{eye_elevation, with_ray_elevation};
use crate::parallax::shadow::with_light_elevation;
use crate::parallax::{cones, march, offset};
use crate::prelude::*;

/// At this `cutaway` the block is open, and seen from `observer`.
const OPEN: f32 = 0.5;
/// In UV units. A block as narrow as some cross-sections would not show a whole stone.
const NARROWEST_OPEN_BLOCK: f32 = 0.36;
/// The depth of the open block, as a share of its width.
const OPEN_DEPTH: f32 = 0.42;
/// The `observer`'s distance at which the block just fills the view.
const FILLING_DISTANCE: f32 = 4.0;

#[derive(Clone, Copy)]
pub struct Cut {
    /// The direction of x in the texture.
    pub heading: Vec2,
    /// The probed point's texture coordinate.
    pub uv: Vec2,
    /// The x of the block's two ends.
    pub left: f32,
    pub right: f32,
    /// Draws the method on the cut face.
    mark: Marker,
}

pub type Marker = fn(&Subject, &Cut, &mut Scenery);

impl Cut {
    /// `span` is the width of the cross-section that the side view must match.
    pub fn new(subject: &Subject, heading: Vec2, span: f32, mark: Marker) -> Self {
        let settings = subject.settings();
        let span = span.max(NARROWEST_OPEN_BLOCK).lerp(span, smoothstep(OPEN, 1.0, settings.cutaway));
        let left = -settings.section_origin * span;
        Self { heading, uv: subject.trace.uv, left, right: left + span, mark }
    }

    /// The diagram's own cut, or else one that suits the technique.
    pub(super) fn of(subject: &Subject, diagram: Option<&dyn Diagram>) -> Self {
        diagram.and_then(|diagram| diagram.cut(subject)).unwrap_or_else(|| {
            match subject.settings().technique {
                Technique::ConeStep => cones::cut(subject),
                technique if technique.marches() => march::cut(subject),
                _ => offset::cut(subject),
            }
        })
    }

    pub fn span(&self) -> f32 {
        self.right - self.left
    }

    /// The point of the cut face that is `height` above `uv`.
    pub fn place(&self, uv: Vec2, height: f32) -> Vec3 {
        vec3((uv - self.uv).dot(self.heading), height, 0.0)
    }

    pub fn uv_at(&self, x: f32, z: f32) -> Vec2 {
        self.uv + self.heading * x - self.heading.perp() * z
    }

    pub fn holds(&self, point: Vec3) -> bool {
        (self.left..=self.right).contains(&point.x)
    }

    /// The camera starts as the eye, swings round to the observer, and ends square to the cut.
    pub(super) fn projection(&self, subject: &Subject, viewport: Rect) -> Projection {
        let Settings { cutaway, observer, camera, scale, bias, .. } = *subject.settings();
        let opened = smoothstep(0.0, OPEN, cutaway);
        let squared = smoothstep(OPEN, 1.0, cutaway);
        let focal_length = Projection::new(observer, viewport).focal_length();
        let pixels_per_unit =
            (0.84 * viewport.size().x / self.span()).min(0.42 * viewport.size().y / scale.max(1e-3));
        let filling = focal_length / pixels_per_unit.max(1.0);

        let eye = subject.trace.eye;
        let eye = vec3(eye.truncate().dot(self.heading), eye.z, -eye.truncate().dot(self.heading.perp()));
        let eye_distance =
            camera.position().distance(subject.trace.position) / subject.scene.mesh.units_per_uv.abs();
        let from_eye = Camera::at(eye.normalize_or(Vec3::Y));
        let camera = Camera {
            azimuth: from_eye.azimuth.lerp(observer.azimuth, opened) * (1.0 - squared),
            elevation: from_eye.elevation.lerp(observer.elevation, opened) * (1.0 - squared),
            distance: eye_distance.max(filling).lerp(filling * observer.distance / FILLING_DISTANCE, opened),
        };
        // The block stands low in the view, to leave room for the inset and the eye.
        let above_block = bias + 0.5 * scale + 0.17 * viewport.size().y / pixels_per_unit.max(1.0);
        let center = vec3(0.5 * (self.left + self.right), above_block, 0.0) * opened;
        Projection::new(camera, viewport).warped(Mat4::from_translation(-center))
    }

    pub(super) fn draw(&self, subject: &Subject, scenery: &mut Scenery) {
        let cutaway = subject.settings().cutaway;
        let depth = self.span() * OPEN_DEPTH.lerp(0.02, smoothstep(OPEN, 1.0, cutaway));
        // The half that is in front of the cut draws back as the camera swings.
        let front = depth * (1.0 - smoothstep(0.15, OPEN - 0.05, cutaway));
        if scenery.has_surfaces {
            block::draw(subject, self, [-depth, front], scenery);
        }
        let [left, right] = [self.left - 0.04 * self.span(), self.right + 0.04 * self.span()];
        let sheet = [
            vec3(left, 0.0, front),
            vec3(right, 0.0, front),
            vec3(right, 0.0, -depth),
            vec3(left, 0.0, -depth),
        ];
        scenery.sheet(&sheet, Ink::Text, 0.2);
        scenery.line(sheet[0], sheet[1], Ink::Text.pen(1.6));
        if cutaway >= INSET_REACHED {
            (self.mark)(subject, self, scenery);
            scenery.label(sheet[0].lerp(sheet[1], 0.12), Vec2::Y, &text("section.polygon"), Ink::Text);
        }
    }

    /// Draws the eye ray down to the bottom of the relief, with its two handles. `direction` points to the eye.
    pub fn draw_eye_ray(&self, subject: &Subject, direction: Vec2, scenery: &mut Scenery) {
        let direction = direction.normalize_or(Vec2::Y).extend(0.0);
        let eye = self.far_along(subject, Vec3::ZERO, direction, scenery);
        let down =
            (subject.settings().bias.min(0.0) / direction.y.max(1e-3)).max(self.left / direction.x.max(1e-3));
        scenery.line(Vec3::ZERO, direction * down, Ink::Eye.dashed(1.8));
        scenery.line(Vec3::ZERO, eye, Ink::Eye.pen(2.6));
        scenery.handle("eye", eye, Ink::Eye, Grip::Dot);
        scenery.handle("fragment", Vec3::ZERO, Ink::Text, Grip::Ring);
        let angle = fixed(eye_elevation(subject), 0);
        scenery.label(eye, Vec2::NEG_Y, &filled("section.eye", &[("angle", &angle)]), Ink::Eye);
    }

    /// The real eye or light is far outside the view, so its handle stands on the ray, as far out as fits.
    pub fn far_along(&self, subject: &Subject, from: Vec3, direction: Vec3, scenery: &Scenery) -> Vec3 {
        let size = scenery.page.size;
        let room = Rect::around(0.5 * size, size * vec2(0.88, 0.78));
        let inset = own_picture(subject.settings(), size).grown(0.05 * size.y);
        let fits = |reach: f32| {
            scenery.pixel(from + direction * reach).is_some_and(|at| room.contains(at) && !inset.contains(at))
        };
        let mut reach = 0.0;
        let mut step = 0.5 * self.span();
        for _ in 0..12 {
            reach += if fits(reach + step) { step } else { 0.0 };
            step *= 0.5;
        }
        from + direction * reach
    }

    pub(super) fn drag(&self, subject: &Subject, viewport: Rect, handle: &str, to: Vec2) -> Settings {
        let ray = self.projection(subject, viewport).ray(to);
        if handle == "probe" {
            return self.probe_along(subject, ray).unwrap_or(*subject.settings());
        }
        let reach = -ray.origin.z / ray.direction.z;
        // Seen edge-on, the cut face says nothing of where the pointer is.
        if !reach.is_finite() || reach < 0.0 {
            return *subject.settings();
        }
        let point = (ray.origin + ray.direction * reach).truncate();
        match handle {
            "eye" => with_ray_elevation(subject, point.y.atan2(point.x.max(0.0))),
            "light" => {
                let offset = point - Vec2::Y * subject.surface_height(self.uv);
                with_light_elevation(subject, self.heading, offset.to_angle())
            }
            _ => self.as_section().drag_fragment(subject, vec2(point.x - self.left, 0.0)),
        }
    }

    /// With the probe under the point of the block that `ray` meets, if it meets any.
    fn probe_along(&self, subject: &Subject, ray: Ray) -> Option<Settings> {
        const STEPS: u32 = 600;
        let floor = subject.settings().bias.min(0.0) - block::BASE * self.span();
        let is_inside = |point: &Vec3| {
            self.holds(*point)
                && (-OPEN_DEPTH * self.span()..=0.0).contains(&point.z)
                && (floor..=subject.surface_height(self.uv_at(point.x, point.z))).contains(&point.y)
        };
        let reach = ray.origin.length() + self.span();
        let mut points =
            (0..STEPS).map(|step| ray.origin + ray.direction * reach * step as f32 / STEPS as f32);
        let hit = points.find(is_inside)?;
        Some(subject.with_probe_at_uv(subject.trace.point.uv() + self.uv_at(hit.x, hit.z) - self.uv))
    }

    /// With one pixel for each unit of UV.
    fn as_section(&self) -> Section {
        let Self { uv, heading, .. } = *self;
        let fragment = vec2(-self.left, 0.0);
        Section { fragment, zoom: 1.0, left: 0.0, right: self.span(), top: 0.0, axis: 0.0, uv, heading }
    }
}
