//! A straight ray through the shell of a curved surface, and the same ray as the shader sees it.

use tangent_lab::math::silhouette::CurvedRay;
use tangent_lab::probe::trace_probed_point;
use tangent_lab::settings::{Switch, Technique};

use super::eye::EYE_ELEVATION;
use crate::prelude::*;

/// The part of the surface that is shown, in UV units along the ray from where it enters the shell.
const SHOWN: [f32; 2] = [-0.13, 0.67];

/// The probed ray and the distance to its hit. Parallax occlusion stands in for a technique that does not march.
fn marched(subject: &Subject) -> (CurvedRay, Option<f32>) {
    subject.trace.curved_ray.unwrap_or_else(|| {
        let settings =
            Settings { technique: Technique::Occlusion, silhouette: Switch::On, ..*subject.settings() };
        trace_probed_point(&subject.scene.with(settings))
            .curved_ray
            .expect("these settings have a silhouette")
    })
}

/// One of the two pictures. The ray runs from right to left.
struct Cut {
    room: Rect,
    /// Where the ray enters the shell.
    entry: Vec2,
    zoom: f32,
    ray: CurvedRay,
    /// How far the ray moves across the surface for each unit of its length.
    across: f32,
    /// The curvature that the surface is drawn with.
    bend: f32,
}

impl Cut {
    /// The true picture above the unrolled one.
    fn both(subject: &Subject, size: Vec2) -> [Self; 2] {
        let ray = marched(subject).0;
        let (upper, lower) = panel(size).split_y(0.62 * size.y);
        let across = (1.0 - ray.descent * ray.descent).max(1e-4).sqrt();
        let zoom = ((size.x - 2.0 * MARGIN) / (SHOWN[1] - SHOWN[0]))
            .min((lower.size().y - 62.0).max(1.0) / ray.scale);
        [(upper, ray.curvature / (across * across), 72.0), (lower, 0.0, 48.0)].map(|(area, bend, drop)| {
            let room = area.inset(MARGIN, 38.0, MARGIN, 6.0);
            Self {
                room,
                entry: vec2(room.max.x + SHOWN[0] * zoom, area.min.y + drop),
                zoom,
                ray,
                across,
                bend,
            }
        })
    }

    /// The point at the height `h` over the surface, `along` it from the entry.
    fn place(&self, along: f32, h: f32) -> Vec2 {
        self.entry + vec2(-along, (1.0 - h) * self.ray.scale + 0.5 * self.bend * along * along) * self.zoom
    }

    fn on_ray(&self, t: f32) -> Vec2 {
        self.place(t * self.across, self.ray.height(t))
    }

    /// The points of the curve `height` that are inside the panel.
    fn line(&self, height: &dyn Fn(f32) -> f32) -> Vec<Vec2> {
        let along = (0..=240).map(|step| SHOWN[0] + (SHOWN[1] - SHOWN[0]) * step as f32 / 240.0);
        along
            .map(|along| self.place(along, height(along)))
            .filter(|point| self.room.contains(*point))
            .collect()
    }

    fn draw(&self, field: &dyn HeightField, hit: Option<f32>, page: &mut Drawing) {
        let profile = self.line(&|along| field.height(self.ray.point(along / self.across)));
        page.ground(&profile, self.room.max.y, Ink::Surface.pen(2.4));
        page.polyline(&self.line(&|_| 1.0), Ink::Text.dashed(1.5));
        let end = hit.unwrap_or(1.15 * self.ray.length());
        let ray: Vec<Vec2> = (0..=40)
            .map(|step| self.on_ray(end * step as f32 / 40.0))
            .filter(|at| self.room.contains(*at))
            .collect();
        page.polyline(&ray, Ink::Eye.pen(2.2));
        page.speck(self.room.clamp(self.entry), Ink::Eye);
        match (hit, &ray[..]) {
            (Some(_), [.., last]) => page.dot(*last, Ink::Truth),
            (None, [.., before, last]) => page.arrowhead(*last, *last - *before, 11.0, Ink::Eye),
            _ => {}
        }
    }
}

/// The mesh's normal at the probe, and the direction along the surface toward the eye, in world space.
fn surface_axes(subject: &Subject) -> [Vec3; 2] {
    let normal =
        tangent_lab::math::normal_matrix::transform_normal(subject.settings().model, subject.model_normal());
    [normal, subject.world_eye().reject_from_normalized(normal).normalize_or(Vec3::X)]
}

pub struct Shell;

impl Diagram for Shell {
    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        340.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let [curved, unrolled] = Cut::both(subject, page.size);
        let (ray, hit) = marched(subject);
        for (cut, key) in [(&curved, "shell.curved"), (&unrolled, "shell.unrolled")] {
            page.caption(cut.room.inset(-MARGIN, -38.0, -MARGIN, 0.0), &text(key));
            cut.draw(&*subject.scene.material, hit, page);
        }
        let entry = curved.room.clamp(curved.entry);
        let eye = curved
            .room
            .inset(0.0, 4.0, 8.0, 0.0)
            .reach(entry, entry + vec2(curved.across, -ray.descent) * 2000.0);
        page.line(entry, eye, Ink::Eye.pen(2.2));
        page.handle("eye", eye, Ink::Eye, Grip::Dot);
        let (words, ink) = if hit.is_some() { ("shell.hit", Ink::Truth) } else { ("shell.miss", Ink::Wrong) };
        let end = curved.room.clamp(curved.on_ray(hit.unwrap_or(1.15 * ray.length())));
        page.label(end, vec2(-0.6, -1.0), &text(words), ink.text());
        let on_shell = curved.room.clamp(curved.place(0.45, 1.0));
        page.label(on_shell, Vec2::NEG_Y, &text("shell.shell"), Ink::Text.small());
        page.description = filled(
            "shell.description",
            &[("angle", &degrees(ray.descent.min(1.0).asin(), 0)), ("result", &text(words))],
        );
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        let offset = to - Cut::both(subject, size)[0].entry;
        let [normal, along] = surface_axes(subject);
        let angle = dragged_elevation(offset).to_degrees().clamp(EYE_ELEVATION.min, EYE_ELEVATION.max);
        let (sin, cos) = angle.to_radians().sin_cos();
        subject.with_eye_toward(normal * sin + along * cos)
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let (ray, hit) = marched(subject);
        let lowest = if ray.curvature > 0.0 { ray.height(ray.descent / ray.curvature) } else { 0.0 };
        vec![
            ("descent", fixed(ray.descent, 2)),
            ("curvature", fixed(ray.curvature, 2)),
            ("lowest", fixed(lowest.max(0.0), 2)),
            ("distance", hit.map_or(NO_VALUE.to_owned(), |distance| fixed(distance, 3))),
        ]
    }
}
