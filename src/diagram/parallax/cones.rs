//! The cones and steps along the probed ray, above the equal steps of a plain march or the cone map.

use tangent_lab::math::cone_step::cone_step;
use tangent_lab::math::parallax::surface_height;
use tangent_lab::probe::{Trace, trace_point};
use tangent_lab::scene::Scene;
use tangent_lab::settings::{Switch, Technique};

use super::eye::drag_section;
use super::samples::{Sample, hits_on_ray, mark_hits, run_per_rise};
use crate::exhibit::cut::Cut;
use crate::prelude::*;

struct Walk {
    scene: Scene,
    trace: Trace,
    samples: Vec<Sample>,
}

/// How far the ray moves in UV while it descends from 1 to 0.
fn run(subject: &Subject) -> f32 {
    (subject.settings().scale * run_per_rise(subject.trace.eye, Technique::ConeStep)).max(1e-6)
}

fn plain_march(settings: Settings, technique: Technique) -> Settings {
    Settings { technique, shadows: Switch::Off, silhouette: Switch::Off, ..settings }
}

impl Walk {
    fn new(subject: &Subject, technique: Technique) -> Self {
        let settings = plain_march(*subject.settings(), technique);
        let scene = subject.scene.with(settings);
        let trace = trace_point(&scene, scene.probed_point());
        Self { samples: Sample::all(&trace, &settings), scene, trace }
    }

    /// The cone ratio at a sample. It is 0 in a march without cones.
    fn ratio(&self, sample: Sample) -> f32 {
        self.scene.material.cone_map.as_ref().map_or(0.0, |cones| cones.sample(sample.uv, 0.0).y)
    }

    fn is_complete(&self) -> bool {
        self.scene.settings.march_step as usize >= self.samples.len()
            || self.scene.material.cone_map.is_none()
    }

    /// How many of the samples are drawn.
    fn shown(&self) -> usize {
        if self.is_complete() { self.samples.len() } else { self.chosen() + 2 }
    }

    /// The sample whose step is explained. It is never the last, which takes no step.
    fn chosen(&self) -> usize {
        (self.scene.settings.march_step as usize).min(self.samples.len() - 1).max(1) - 1
    }
}

fn has_two_parts(subject: &Subject) -> bool {
    subject.shows("plain") || subject.shows("map")
}

fn areas(subject: &Subject, size: Vec2) -> (Rect, Rect) {
    panel(size).split_y(if has_two_parts(subject) { 0.52 * size.y } else { size.y })
}

fn span(subject: &Subject) -> f32 {
    (1.35 * run(subject)).clamp(0.12, 1.0)
}

pub fn cut(subject: &Subject) -> Cut {
    Cut::new(subject, heading(subject.trace.eye), span(subject), mark_cut_face)
}

/// Each cone is drawn whole, up to the height at which the ray leaves it.
fn mark_cut_face(subject: &Subject, cut: &Cut, scenery: &mut Scenery) {
    const RIM_CORNERS: u32 = 24;
    let walk = Walk::new(subject, Technique::ConeStep);
    let place = |sample: &Sample, level: f32| {
        cut.place(sample.uv, surface_height(level, subject.settings().relief()))
    };
    let shown = &walk.samples[..walk.shown()];
    for sample in shown[..shown.len().saturating_sub(1)].iter().filter(|it| cut.holds(place(it, 0.0))) {
        let drop = cone_step(sample.gap(), walk.ratio(*sample), run(subject));
        let tip = place(sample, sample.height);
        let center = place(sample, sample.ray_height - drop);
        let rim: Vec<Vec3> = (0..=RIM_CORNERS)
            .map(|index| Vec2::from_angle(std::f32::consts::TAU * index as f32 / RIM_CORNERS as f32))
            .map(|toward| center + vec3(toward.x, 0.0, toward.y) * drop * run(subject))
            .collect();
        for &[from, to] in rim.array_windows() {
            scenery.tint(&[tip, from, to], Ink::Height, 0.2);
        }
        scenery.polyline(&rim, Ink::Height.pen(1.0));
        scenery.polyline(&[rim[0], tip, rim[rim.len() / 2]], Ink::Height.pen(1.0));
    }
    let run_per_rise = run_per_rise(subject.trace.eye, Technique::ConeStep);
    cut.draw_eye_ray(subject, vec2(run_per_rise, 1.0), scenery);
    for on_ray in shown.iter().map(|sample| place(sample, sample.ray_height)).filter(|at| cut.holds(*at)) {
        scenery.dot(on_ray, 3.0, Ink::Text);
    }
    if walk.is_complete() {
        mark_hits(&walk.trace, cut, run_per_rise, scenery);
    }
}

fn section(subject: &Subject, area: Rect) -> Section {
    Section::new(subject, area.inset(MARGIN, 48.0, MARGIN, 4.0), heading(subject.trace.eye), span(subject))
}

fn ray_direction(subject: &Subject) -> Vec2 {
    vec2(run(subject), -subject.settings().scale.max(1e-6)).normalize()
}

pub struct Cones;

impl Diagram for Cones {
    fn parts(&self) -> &'static [&'static str] {
        &["plain", "map"]
    }

    fn natural_height(&self, subject: &Subject, _: f32) -> f32 {
        if has_two_parts(subject) { 385.0 } else { 270.0 }
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let (upper, lower) = areas(subject, page.size);
        let walk = Walk::new(subject, Technique::ConeStep);
        let section = section(subject, upper);
        page.description = caption("cones.caption", &walk);
        page.caption(upper, &caption("cones.caption", &walk));
        draw_walk(subject, &walk, &section, page);
        page.handle("eye", section.far_along(section.fragment, ray_direction(subject)), Ink::Eye, Grip::Dot);
        page.handle("fragment", section.fragment, Ink::Text, Grip::Ring);
        if subject.shows("plain") {
            let plain = Walk::new(subject, Technique::Occlusion);
            page.caption(lower, &caption("cones.plain", &plain));
            draw_walk(subject, &plain, &self::section(subject, lower), page);
        } else if subject.shows("map") {
            draw_map(subject, &walk.scene, lower.inset(MARGIN, 14.0, MARGIN, 12.0), page);
        }
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        Section::mark(subject, heading(subject.trace.eye), view);
    }

    fn cut(&self, subject: &Subject) -> Option<Cut> {
        Some(cut(subject))
    }

    fn drag(&self, subject: &Subject, size: Vec2, handle: &str, to: Vec2) -> Settings {
        drag_section(subject, &section(subject, areas(subject, size).0), handle, to)
    }

    fn other_scenes(&self, settings: Settings) -> Vec<Settings> {
        vec![plain_march(settings, Technique::ConeStep)]
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let [walk, plain] =
            [Technique::ConeStep, Technique::Occlusion].map(|technique| Walk::new(subject, technique));
        let sample = walk.samples[walk.chosen()];
        vec![
            ("gap", fixed(sample.gap(), 3)),
            ("ratio", fixed(walk.ratio(sample), 3)),
            ("run", fixed(run(subject), 3)),
            ("step", fixed(cone_step(sample.gap(), walk.ratio(sample), run(subject)), 3)),
            ("samples", walk.samples.len().to_string()),
            ("error", fixed(walk.trace.error, 1)),
            ("plain-samples", plain.samples.len().to_string()),
            ("plain-error", fixed(plain.trace.error, 1)),
        ]
    }
}

fn caption(key: &str, walk: &Walk) -> String {
    filled(key, &[("count", &walk.samples.len().to_string()), ("error", &fixed(walk.trace.error, 1))])
}

fn draw_walk(subject: &Subject, walk: &Walk, section: &Section, page: &mut Drawing) {
    let room = section.area();
    let relief = subject.settings().relief();
    let direction = ray_direction(subject);
    let place = |uv: Vec2, height: f32| section.place(uv, surface_height(height, relief));
    section.draw_surface(subject, page);
    let far_end = room.reach(section.fragment, section.fragment - direction * 2000.0);
    page.line(section.far_along(section.fragment, direction), far_end, Ink::Eye.pen(1.8));
    let is_complete = walk.is_complete();
    let shown = walk.shown();
    let names_step = !is_complete && !subject.shows("plain");
    for (index, sample) in walk.samples.iter().enumerate().take(shown) {
        let tip = place(sample.uv, sample.height);
        let on_ray = place(sample.uv, sample.ray_height);
        if !section.holds(tip) {
            continue;
        }
        let ratio = walk.ratio(*sample);
        if ratio > 0.0 && index + 1 < shown {
            // Drawn up to the height at which the ray leaves it.
            let drop = cone_step(sample.gap(), ratio, run(subject));
            let rim = |side: f32| {
                let uv = sample.uv + section.heading * (side * drop * run(subject));
                room.reach(tip, place(uv, sample.ray_height - drop))
            };
            let cone = [rim(-1.0), tip, rim(1.0)];
            let is_named = names_step && index == walk.chosen();
            page.area(&cone, Ink::Height, if is_named { 0.25 } else { 0.09 });
            page.polyline(&cone, Ink::Height.pen(if is_named { 2.0 } else { 1.0 }));
            if is_named {
                page.line(tip, on_ray, Ink::Text.dashed(1.6));
                page.label(tip.midpoint(on_ray), Vec2::X, "*g*", Ink::Text.large());
                let corner = on_ray.with_x(cone[0].x);
                page.line(on_ray, corner, Ink::Muted.dashed(1.2));
                page.line(corner, cone[0], Ink::Offset.pen(3.0));
                page.label(corner.midpoint(cone[0]), vec2(-1.0, -0.3), "Δ", Ink::Offset.large());
            }
        }
        page.speck(on_ray, Ink::Text);
    }
    if is_complete {
        let [answer, truth] = hits_on_ray(&walk.trace, section, direction);
        page.dot(truth, Ink::Truth);
        page.label(truth, vec2(-0.5, -1.0), &text("march.truth"), Ink::Truth.small());
        page.circle(answer, 9.0, Ink::Offset.pen(2.4));
        page.label(answer - Vec2::X * 9.0, Vec2::NEG_X, &text("march.answer"), Ink::Offset.small());
    }
}

fn draw_map(subject: &Subject, scene: &Scene, area: Rect, page: &mut Drawing) {
    let Some(cones) = &scene.material.cone_map else { return };
    let (picture, words) = area.split_x(area.size().y.min(0.4 * area.size().x));
    let picture = picture.square();
    let source = Source::new("cone map", &scene.material, &[], subject.assets());
    // Most ratios are far below 1, so the square root is shown.
    page.kept_picture(picture, uvec2(128, 128), source, &|uv| {
        Vec3::splat((4.0 * cones.sample(uv, 0.0).y).sqrt().min(1.0))
    });
    page.dot(picture.at_uv(subject.trace.uv.fract_gl()), Ink::Offset);
    let texels = cones.size().element_product() as usize;
    let counts = [
        ("texels", &grouped(texels)[..]),
        ("most", &grouped(64 * (cones.size().x.ilog2() as usize + 1))[..]),
    ];
    let words = words.inset(14.0, 0.0, 0.0, 0.0);
    let style = Ink::Text.text().sized(if area.size().x < 480.0 { 12.0 } else { 14.0 });
    let note = filled("cones.map", &counts);
    page.centered_lines(words.at(vec2(0.0, 0.5)), Align::Start, words.size().x, &note, style);
}
