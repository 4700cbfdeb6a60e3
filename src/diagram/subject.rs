//! What a diagram is drawn from, and the settings that move a part of it.

use glam::{Vec2, Vec3, vec2};
use tangent_lab::math::color::srgb_from_linear;
use tangent_lab::math::march_detail::direction_in_uv;
use tangent_lab::math::normal_map::decode_normal;
use tangent_lab::math::parallax::{HeightField, surface_height};
use tangent_lab::probe::{Trace, pixel_quad, trace_probed_point};
use tangent_lab::scene::material::texel::{ColorTexel, Texel};
use tangent_lab::scene::picking::SurfacePoint;
use tangent_lab::scene::{Assets, Scene};
use tangent_lab::settings::{Camera, LIGHT, PROBE, Settings};

use super::kit::Source;

/// What only the page can know.
#[derive(Clone, Copy)]
pub struct Surroundings {
    /// In device pixels.
    pub view_size: Vec2,
    /// The measured time of a frame, in milliseconds: with the TBN matrix, the polar formula and the polar table.
    pub frame_times: Option<[f32; 3]>,
    pub is_dragging: bool,
    pub prefers_less_motion: bool,
}

impl Default for Surroundings {
    fn default() -> Self {
        Self {
            view_size: vec2(640.0, 400.0),
            frame_times: None,
            is_dragging: false,
            prefers_less_motion: false,
        }
    }
}

pub struct Subject<'a> {
    pub scene: Scene,
    /// The CPU reference's trace of the probed point.
    pub trace: Trace,
    pub surroundings: Surroundings,
    parts: &'a [String],
}

impl<'a> Subject<'a> {
    pub fn new(settings: Settings, assets: &Assets, parts: &'a [String]) -> Self {
        let scene = Scene::new(settings, assets);
        // One frame asks for the same subject several times, and for a second one during a wipe.
        let trace =
            assets.memo.get_or_make("probe", 2, (settings, assets.revision()), || trace_probed_point(&scene));
        Self { trace, scene, surroundings: Surroundings::default(), parts }
    }

    pub fn settings(&self) -> &Settings {
        &self.scene.settings
    }

    pub fn assets(&self) -> &Assets {
        &self.scene.assets
    }

    /// Where the probe's ring is, in world space. Vertices can be displaced off the mesh, so a probe
    /// within their reach stays where it was put.
    pub fn marker(&self) -> Vec3 {
        let settings = self.settings();
        let reach = settings.bias.abs().max((settings.scale + settings.bias).abs())
            * self.scene.mesh.units_per_uv.abs();
        let is_in_reach = settings.probe.distance(self.trace.point.position()) <= reach + 1e-3;
        if settings.shows_subdivided_mesh() && is_in_reach {
            settings.model * settings.probe
        } else {
            self.trace.position
        }
    }

    /// Whether the current step has asked for this part of the diagram.
    pub fn shows(&self, part: &str) -> bool {
        self.parts.iter().any(|shown| shown == part)
    }

    /// The unit vector from the probed point to the camera, in world space.
    pub fn world_eye(&self) -> Vec3 {
        (self.settings().camera.position() - self.trace.position).normalize_or(Vec3::Z)
    }

    /// Converts a direction from UV units, as a cross-section draws it, back to tangent space. It undoes `uv-stretch`.
    pub fn unstretched(&self, in_uv: Vec3) -> Vec3 {
        let stretch = self.settings().uv_stretch;
        if self.scene.shading.has_stretched_uv { direction_in_uv(in_uv, stretch.recip()) } else { in_uv }
    }

    /// The probed point's interpolated normal, in model space.
    pub fn model_normal(&self) -> Vec3 {
        self.trace.point.blend(|vertex| vertex.normal).normalize_or(Vec3::Z)
    }

    /// The probed point's y in model space. It is snapped, so that a move along x leaves it, and so any cache key, the same.
    pub fn slice_height(&self) -> f32 {
        PROBE.snap(self.trace.point.position().y)
    }

    /// The line across the front of the mesh at the height `y`, in model space.
    pub fn slice_outline(&self, y: f32) -> Vec<Vec3> {
        self.scene.mesh.front_slice(y).iter().flat_map(|piece| piece.0).map(|end| end.position()).collect()
    }

    /// The point of the probed triangle's plane that has the coordinate `uv`, in model space.
    pub fn position_at_uv(&self, uv: Vec2) -> Vec3 {
        let point = self.trace.point;
        point.position() + point.move_for(uv - point.uv())
    }

    /// The points seen by the 2×2 pixels at the probe, row by row. If it is behind the camera, all are the probe.
    pub fn pixel_quad(&self) -> [SurfacePoint; 4] {
        pixel_quad(&self.scene, self.surroundings.view_size).unwrap_or([self.trace.point; 4])
    }

    /// The change of the texture coordinate from the probe's pixel to the one on its right, and to the one below.
    pub fn uv_derivatives(&self) -> [Vec2; 2] {
        let [here, right, below, _] = self.pixel_quad();
        [right, below].map(|next| next.uv() - here.uv())
    }

    /// The normal map's normal at `uv`, in tangent space, for the present scale.
    pub fn mapped_normal(&self, uv: Vec2, mip_level: f32) -> Vec3 {
        decode_normal(self.scene.material.normal_texel(uv, mip_level, self.settings().scale))
    }

    /// h_sb at `uv`.
    pub fn surface_height(&self, uv: Vec2) -> f32 {
        surface_height(self.scene.material.height(uv), self.settings().relief())
    }

    /// The colour map at `uv`, as sRGB.
    pub fn color(&self, uv: Vec2, level: f32) -> Vec3 {
        self.scene.material.color_at(uv, level).map(srgb_from_linear)
    }

    /// [`Self::color`] to the nearest of 256 steps, from a table.
    pub fn quick_color(&self, uv: Vec2, level: f32) -> Vec3 {
        ColorTexel::encode(self.scene.material.color_at(uv, level)).srgb()
    }

    /// The cache key of a picture that depends on the material and on `numbers` alone.
    pub fn source(&self, name: &'static str, numbers: &[f32]) -> Source {
        Source::new(name, &self.scene.material, numbers, self.assets())
    }

    /// With the probe on the point of the mesh nearest to `point`, which is in model space.
    pub fn with_probe(&self, point: Vec3) -> Settings {
        Settings { probe: PROBE.snap_vector(self.scene.mesh.nearest(point).position()), ..*self.settings() }
    }

    /// With the probe moved across its triangle's plane to the coordinate `uv`.
    pub fn with_probe_at_uv(&self, uv: Vec2) -> Settings {
        self.with_probe(self.position_at_uv(uv))
    }

    /// With the probe at `x` on the front of the mesh, at the height `y`.
    pub fn with_probe_along_slice(&self, y: f32, x: f32) -> Settings {
        let pieces = self.scene.mesh.front_slice(y);
        let Some(piece) = pieces.iter().find(|piece| x <= piece.0[1].position().x).or(pieces.last()) else {
            return *self.settings();
        };
        let [from, to] = piece.0.map(|end| end.position().x);
        self.with_probe(piece.at(((x - from) / (to - from)).clamp(0.0, 1.0)).position().with_y(y))
    }

    /// With the light along the world vector `direction` from the probed point, as far away as before.
    pub fn with_light_toward(&self, direction: Vec3) -> Settings {
        let settings = self.settings();
        let point = self.trace.position;
        let reach = settings.light.distance(point).max(0.5);
        Settings { light: LIGHT.snap_vector(point + direction.normalize_or(Vec3::Z) * reach), ..*settings }
    }

    pub fn with_camera_distance(&self, distance: f32) -> Settings {
        let Camera { azimuth, elevation, .. } = self.settings().camera;
        Settings { camera: Camera::snapped(azimuth, elevation, distance), ..*self.settings() }
    }

    pub fn with_eye_toward(&self, direction: Vec3) -> Settings {
        let camera =
            self.settings().camera.seen_from(self.trace.position, direction.normalize_or(self.world_eye()));
        Settings { camera, ..*self.settings() }
    }
}
