//! The CPU twin of `vertex.wgsl` and `fragment.wgsl`: one pixel, with every value on the way.

use glam::{Mat3, Vec2, Vec3};

use crate::math::color::srgb_from_linear;
use crate::math::frame::{from_tangent, orthonormal_frame, tbn_matrix, to_tangent};
use crate::math::lighting::blinn_phong;
use crate::math::normal_map::{decode_normal, encode_normal, rescale_normal};
use crate::math::parallax::{HeightField, Hit, limited_offset, parallax_offset, surface_height, true_hit};
use crate::scene::Scene;
use crate::scene::material::map::mip_level;
use crate::scene::pane::pane_at;
use crate::scene::picking::SurfacePoint;
use crate::settings::{Output, Settings, Technique};

#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Trace {
    pub point: SurfacePoint,
    /// In world space.
    pub position: Vec3,
    /// The interpolated coordinate, T_a.
    pub uv: Vec2,
    /// Columns T, B, N in world space; zero where the normal is.
    pub frame: Mat3,
    /// The unit vector toward the light, in world space.
    pub world_light: Vec3,
    /// What the shader takes for L in tangent space.
    pub light: Vec3,
    /// What the shader takes for e in tangent space.
    pub eye: Vec3,
    /// h at `uv`.
    pub height: f32,
    /// The technique's answer.
    pub hit: Hit,
    /// The converged answer.
    pub true_hit: Hit,
    /// The shading normal in world space.
    pub normal: Vec3,
    /// What is written to the screen, from 0 to 1.
    pub color: Vec3,
}

/// Traces a pixel centre of a view `size` pixels large. `None` off the mesh.
pub fn trace_pixel(settings: &Settings, size: Vec2, pixel: Vec2) -> Option<Trace> {
    let pane = pane_at(settings, size, pixel)?;
    let (scene, projection) = (Scene::new(pane.settings), pane.projection());
    let point = scene.pick(projection.ray(pixel), projection.near())?;
    let uv_per = |step: Vec2| {
        let neighbour = scene.cross_plane(point.corners, projection.ray(pixel + step));
        neighbour.map_or(Vec2::ZERO, |(neighbour, _)| neighbour.uv() - point.uv())
    };
    let level = mip_level(uv_per(Vec2::X), uv_per(Vec2::Y), scene.material.color.size() as f32);
    Some(trace(&scene, point, level))
}

/// Traces the point that the diagrams explain.
pub fn trace_probed_point(scene: &Scene) -> Trace {
    trace(scene, scene.probed_point(), 0.0)
}

fn trace(scene: &Scene, point: SurfacePoint, level: f32) -> Trace {
    let (settings, material) = (&scene.settings, &*scene.material);

    // The vertex shader, then interpolation
    let normal_matrix = scene.normal_matrix();
    let position = settings.model * point.position();
    let normal = point.blend(|vertex| (normal_matrix * vertex.normal).normalize_or_zero());
    let tangent = point.blend(|vertex| (settings.model * vertex.tangent).normalize_or_zero());
    let handedness = point.blend(|vertex| Vec3::splat(vertex.handedness)).x * scene.handedness_factor();
    let uv = point.uv();

    // L and e in tangent space
    let frame = orthonormal_frame(normal, tangent, handedness);
    let matrix = tbn_matrix(frame, settings.tbn_layout);
    let world_light = (settings.light - position).normalize_or_zero();
    let light = to_tangent(matrix, settings.tbn_product, world_light);
    let eye =
        to_tangent(matrix, settings.tbn_product, (settings.camera.position() - position).normalize_or_zero());

    // The shifted coordinate
    let height = material.height(uv);
    let h_sb = surface_height(height, settings.relief());
    let true_hit = true_hit(material, settings.relief(), uv, eye);
    let hit = match settings.technique {
        Technique::Phong | Technique::Normal => Hit { uv, samples: 0 },
        Technique::Parallax => Hit { uv: parallax_offset(uv, h_sb, eye), samples: 1 },
        Technique::ParallaxLimited => Hit { uv: limited_offset(uv, h_sb, eye), samples: 1 },
        Technique::Reference => true_hit,
    };

    // The normal there, and the colour
    let n = match settings.technique {
        Technique::Phong => Vec3::Z,
        _ => rescale_normal(decode_normal(material.normal.sample(hit.uv, level)), settings.scale),
    };
    let normal = from_tangent(matrix, settings.tbn_product, n);
    let color = match settings.output {
        Output::Uv => hit.uv.fract_gl().extend(0.0),
        Output::Normal => encode_normal(normal),
        Output::Lit => {
            let albedo = material.color.sample(hit.uv, level);
            blinn_phong(albedo, material.gloss, n, light, eye).map(srgb_from_linear)
        }
    };

    Trace { point, position, uv, frame, world_light, light, eye, height, hit, true_hit, normal, color }
}
