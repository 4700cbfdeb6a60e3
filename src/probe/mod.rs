//! The CPU reference: one pixel, with every value on the way.

mod fragment;
mod function;
mod lighting;
pub mod listing;
mod maps;
pub mod measure;
mod outputs;
pub mod picture;
mod props;
mod record;
mod shift;
mod silhouette;
mod triplanar;
mod vertex;
mod vertex_notes;

use glam::{Mat3, Vec2, Vec3, vec2};
pub use outputs::{HANDEDNESS_COLORS, facing_color};
pub use record::Note;
use record::Notes;

use crate::math::march_detail::tile_margin;
use crate::math::silhouette::CurvedRay;
use crate::scene::camera::{Projection, Ray};
use crate::scene::pane::pane_at;
use crate::scene::picking::SurfacePoint;
use crate::scene::{Assets, BACKGROUND, Scene};
use crate::settings::{Output, Settings, Switch};

#[derive(Clone, Debug)]
pub struct Trace {
    pub point: SurfacePoint,
    /// In world space.
    pub position: Vec3,
    /// The interpolated coordinate.
    pub uv: Vec2,
    /// The directions of T, B and N in world space, as columns. They are zero if the normal is zero.
    pub frame: Mat3,
    /// The frame as the shader has it, in the lighting space. A mistake can leave it neither unit nor perpendicular.
    pub shader_frame: Mat3,
    /// The unit vector toward the light, in world space.
    pub world_light: Vec3,
    /// What the shader takes for L in tangent space.
    pub light: Vec3,
    /// The e that shifts the texture coordinate. `uv-stretch` changes its angles, so use it only in UV units.
    pub eye: Vec3,
    /// What the shader takes for e in tangent space, and lights with.
    pub unstretched_eye: Vec3,
    /// h at `uv`.
    pub height: f32,
    /// Each height that the fragment shader read, as u, v and h.
    pub heights: Vec<Vec3>,
    /// All of its texture reads.
    pub reads: u32,
    /// The technique's answer.
    pub hit_uv: Vec2,
    /// The ray of a march with a silhouette, and the distance to its hit if it has one.
    pub curved_ray: Option<(CurvedRay, Option<f32>)>,
    /// The converged answer, free of any mistake.
    pub true_uv: Vec2,
    /// The distance from `hit_uv` to `true_uv`, in texels.
    pub error: f32,
    /// The decoded normal in tangent space, where there is one.
    pub tangent_normal: Option<Vec3>,
    /// The shading normal in world space.
    pub normal: Vec3,
    /// With shadows on, the share of the light that arrives. Both terms are multiplied by it.
    pub unshadowed: Option<f32>,
    pub diffuse: f32,
    pub specular: f32,
    /// What is written to the screen, from 0 to 1.
    pub color: Vec3,
    pub notes: Vec<Note>,
}

/// A point, and those that the next pixel across and the next pixel down see of its triangle's plane.
#[derive(Clone, Copy)]
struct Footprint {
    point: SurfacePoint,
    /// Without any, maps are read at their finest level.
    neighbours: Option<[SurfacePoint; 2]>,
    /// Across and down: +1 if that neighbour is in the pixel's own quad, and −1 if the opposite one is.
    toward_quad: Vec2,
}

impl Trace {
    /// The first number that the shader function `function` noted under `name`.
    pub fn noted(&self, function: &str, name: &str) -> Option<f32> {
        self.notes
            .iter()
            .find(|note| note.function == function && note.name == name)
            .map(|note| note.numbers[0])
    }
}

impl Footprint {
    fn of_point(point: SurfacePoint) -> Self {
        Self { point, neighbours: None, toward_quad: Vec2::ONE }
    }

    /// In the plane of the triangle that `seen` is on.
    fn of_pixel(scene: &Scene, projection: &Projection, pixel: Vec2, seen: SurfacePoint) -> Self {
        let at = |step: Vec2| {
            scene.cross_plane(seen.corners, projection.ray(pixel + step)).map_or(seen, |hit| hit.0)
        };
        let toward_quad = 1.0 - 2.0 * pixel.floor().rem_euclid(Vec2::splat(2.0));
        Self { point: at(Vec2::ZERO), neighbours: Some(Vec2::AXES.map(at)), toward_quad }
    }
}

/// Where 4× multisampling tests for coverage, from the pixel's centre.
const SAMPLE_OFFSETS: [Vec2; 4] =
    [vec2(-0.125, -0.375), vec2(0.375, -0.125), vec2(-0.375, 0.125), vec2(0.125, 0.375)];

/// Traces a pixel centre of a view `size` pixels large. `None` off the mesh.
///
/// With antialiasing, the colour is blended as the GPU blends it: each triangle under a sample is
/// shaded at the pixel's centre. All else is of the triangle under that centre.
pub fn trace_pixel(settings: &Settings, assets: &Assets, size: Vec2, pixel: Vec2) -> Option<Trace> {
    let pane = pane_at(settings, size, pixel)?;
    let scene = Scene::new(pane.settings, assets);
    let projection = pane.projection(assets);
    let mut trace = trace_sample(&scene, &projection, pixel, Vec2::ZERO, Notes::Keep)?;
    if settings.antialias == Switch::On {
        let color_at = |offset: Vec2| {
            trace_sample(&scene, &projection, pixel, offset, Notes::Skip)
                .map_or(BACKGROUND, |sample| sample.color)
        };
        trace.color = SAMPLE_OFFSETS.map(color_at).iter().sum::<Vec3>() / 4.0;
    }
    Some(trace)
}

/// Shades, at `pixel`, the triangle that is seen `offset` away from it.
fn trace_sample(
    scene: &Scene,
    projection: &Projection,
    pixel: Vec2,
    offset: Vec2,
    notes: Notes,
) -> Option<Trace> {
    let (scene, footprint) = footprint_at(scene, projection, pixel, offset)?;
    Some(fragment::shade_fragment(&scene, footprint, notes))
}

/// The footprint that a sample sees, and the scene of the part that it is on.
fn footprint_at(
    scene: &Scene,
    projection: &Projection,
    pixel: Vec2,
    offset: Vec2,
) -> Option<(Scene, Footprint)> {
    let nearest_of =
        |scene: &Scene| nearest_fragment(scene, projection, pixel, projection.ray(pixel + offset));
    let fragments =
        [nearest_of(scene), Scene::plate(&scene.settings, &scene.assets).as_ref().and_then(nearest_of)];
    let (scene, footprint, _) = fragments.into_iter().flatten().min_by(|a, b| a.2.total_cmp(&b.2))?;
    Some((scene, footprint))
}

/// The first fragment along `ray` that is not discarded, with the depth that it writes.
fn nearest_fragment(
    scene: &Scene,
    projection: &Projection,
    pixel: Vec2,
    ray: Ray,
) -> Option<(Scene, Footprint, f32)> {
    let mut near = projection.near();
    loop {
        let (scene, seen) = scene.pick(ray, near)?;
        let depth = scene.cross_plane(seen.corners, ray).map_or(f32::MAX, |hit| hit.1);
        let footprint = Footprint::of_pixel(&scene, projection, pixel, seen);
        let is_outside =
            || tile_margin(fragment::shade_fragment(&scene, footprint, Notes::LightOnly).hit_uv) < 0.0;
        if scene.shading.has_silhouette {
            if let Some(hit) = silhouette::world_hit(&scene, &footprint.point) {
                return Some((scene, footprint, projection.depth(hit)));
            }
        } else if !(scene.shading.discards_outside_tile && is_outside()) {
            return Some((scene, footprint, depth));
        }
        near = depth * 1.0001;
    }
}

/// The four pixels of a quad from its top left, row by row, with the probed point at the first. All lie in
/// the plane of that point's triangle, as on a GPU. `None` if the point is behind the camera.
pub fn pixel_quad(scene: &Scene, view_size: Vec2) -> Option<[SurfacePoint; 4]> {
    let projection = Projection::filling(scene.settings.camera, view_size);
    let point = scene.probed_point();
    let pixel = projection.pixel(scene.settings.model * point.position())?;
    let steps = [Vec2::ZERO, Vec2::X, Vec2::Y, Vec2::ONE];
    Some(steps.map(|step| Footprint::of_pixel(scene, &projection, pixel + step, point).point))
}

/// Traces the point of the undisplaced mesh that the diagrams explain.
pub fn trace_probed_point(scene: &Scene) -> Trace {
    trace_point(scene, scene.probed_point())
}

/// As the pixel that shows `point` shades it, in a view `view_size` pixels large.
pub fn trace_in_view(scene: &Scene, point: SurfacePoint, view_size: Vec2) -> Trace {
    let projection = Projection::filling(scene.settings.camera, view_size);
    let pixel = projection.pixel(scene.settings.model * point.position());
    let footprint = pixel.map(|pixel| Footprint::of_pixel(scene, &projection, pixel, point));
    fragment::shade_fragment(scene, footprint.unwrap_or(Footprint::of_point(point)), Notes::Keep)
}

/// At the finest mip level.
pub fn trace_point(scene: &Scene, point: SurfacePoint) -> Trace {
    fragment::shade_fragment(scene, Footprint::of_point(point), Notes::Keep)
}

/// For plotting light at many points: no notes, and the true hit only where the colour shows it.
pub fn trace_light(scene: &Scene, point: SurfacePoint) -> Trace {
    fragment::shade_fragment(scene, Footprint::of_point(point), notes_for_color(scene))
}

fn notes_for_color(scene: &Scene) -> Notes {
    if scene.shading.output == Output::Error { Notes::Skip } else { Notes::LightOnly }
}
