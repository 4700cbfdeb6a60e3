//! A second march, from the surface toward the light.

use std::cell::RefCell;

use tangent_lab::math::march::{March, SHADOW_LIFT};
use tangent_lab::math::parallax::ray_run;
use tangent_lab::settings::{ShadowEdge, Switch};

use crate::exhibit::cut::Cut;
use crate::prelude::*;

const COLUMNS: u32 = 140;
/// The width of the section, in UV units.
const SPAN: f32 = 0.4;

/// A height field that remembers where it was read.
struct Watched<'a> {
    field: &'a dyn HeightField,
    reads: RefCell<Vec<Vec2>>,
}

impl HeightField for Watched<'_> {
    fn height(&self, uv: Vec2) -> f32 {
        self.reads.borrow_mut().push(uv);
        self.field.height(uv)
    }

    fn steepest_slope(&self) -> f32 {
        self.field.steepest_slope()
    }

    fn texel(&self) -> f32 {
        self.field.texel()
    }
}

/// The direction to the light in UV units, in which the march and the section work.
fn ray(subject: &Subject) -> Vec3 {
    subject.scene.march_direction(subject.trace.light)
}

/// The share of the light that reaches the surface above `uv`, and where the march read heights on the way.
fn light_at(subject: &Subject, uv: Vec2) -> (f32, Vec<Vec2>) {
    let settings = subject.settings();
    if settings.shadows == Switch::Off {
        return (1.0, Vec::new());
    }
    let field = Watched { field: &*subject.scene.material, reads: RefCell::default() };
    let march = March { field: &field, relief: settings.relief(), layers: subject.scene.layers() };
    let share = march.light_reaching(uv, ray(subject), settings.shadow_edge == ShadowEdge::Soft);
    // The first read is of the start. A light behind the polygon takes none.
    (share, field.reads.take().into_iter().skip(1).collect())
}

fn section(subject: &Subject, size: Vec2) -> Section {
    Section::new(subject, panel(size).inset(MARGIN, 72.0, MARGIN, 76.0), heading(ray(subject)), SPAN)
}

/// Where the ray toward the light starts, on the page.
fn start(subject: &Subject, section: &Section) -> Vec2 {
    section.place(section.uv, subject.surface_height(section.uv) + SHADOW_LIFT * subject.settings().scale)
}

fn mark_cut_face(subject: &Subject, cut: &Cut, scenery: &mut Scenery) {
    let light = ray(subject);
    let start = Vec3::Y * (subject.surface_height(cut.uv) + SHADOW_LIFT * subject.settings().scale);
    let sun = cut.far_along(subject, start, vec3(light.truncate().length(), light.z.max(0.0), 0.0), scenery);
    scenery.line(start, sun, Ink::Light.pen(2.4));
    scenery.handle("light", sun, Ink::Light, Grip::Sun);
    scenery.handle("fragment", start, Ink::Text, Grip::Ring);
    let (share, reads) = light_at(subject, cut.uv);
    for ground in reads.into_iter().map(|uv| cut.place(uv, subject.surface_height(uv))) {
        let on_ray = ground.with_y(start.y + ground.x / ray_run(light).length().max(1e-3));
        if cut.holds(on_ray) && on_ray.x < sun.x {
            let ink = if on_ray.y >= ground.y { Ink::Height } else { Ink::Wrong };
            scenery.line(on_ray, ground, ink.pen(1.2));
            scenery.dot(on_ray, 2.6, ink);
        }
    }
    let caption = filled("shadow.share", &[("percent", &fixed(100.0 * share, 0))]);
    scenery.label(start, vec2(-1.0, -1.0), &caption, Ink::Text);
}

/// Moves the light to `angle` above the polygon, in radians, but keeps it off the horizon and the zenith.
pub fn with_light_elevation(subject: &Subject, heading: Vec2, angle: f32) -> Settings {
    let drawn = direction_at(heading, angle.clamp(0.06, 1.5));
    let real = if ray(subject) == subject.trace.light { drawn } else { subject.unstretched(drawn) };
    subject.with_light_toward(subject.trace.frame * real)
}

pub struct Shadow;

impl Diagram for Shadow {
    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        320.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let section = section(subject, page.size);
        let light = ray(subject);
        page.caption(page.bounds(), &text("shadow.caption"));
        let profile = section.draw_surface(subject, page);
        let strip = Rect {
            min: vec2(section.left, section.axis + 8.0),
            max: vec2(section.right, section.axis + 36.0),
        };
        let start = start(subject, &section);
        let shares: Vec<f32> = section.columns(COLUMNS).map(|uv| light_at(subject, uv).0).collect();
        page.picture(strip, uvec2(COLUMNS, 1), &|at| {
            vec3(0.14, 0.16, 0.22).lerp(vec3(1.0, 0.85, 0.45), shares[(at.x * COLUMNS as f32) as usize])
        });
        page.batched(|page| {
            let columns = strip.cells(COLUMNS as usize, 1).zip(section.columns(COLUMNS)).zip(&shares);
            for ((cell, uv), share) in columns.filter(|(_, share)| **share < 0.99) {
                let top = section.place(uv, subject.surface_height(uv)).y;
                let shade = Rect { min: cell.min.with_y(top), max: cell.max.with_y(section.axis) };
                page.area(&shade.corners(), Ink::OnLight, 0.3 * (1.0 - share));
            }
        });
        let under_strip = strip.at(Vec2::Y) + Vec2::Y * 17.0;
        page.text(under_strip, Align::Start, &text("shadow.strip"), Ink::Muted.medium());

        let sun = section.far_along(start, section.along(light));
        page.line(start, sun, Ink::Light.pen(2.0));
        page.handle("light", sun, Ink::Light, Grip::Sun);
        page.handle("fragment", start, Ink::Text, Grip::Dot);
        let (share, reads) = light_at(subject, section.uv);
        for uv in reads {
            let ground = section.place(uv, subject.surface_height(uv));
            let on_ray = vec2(ground.x, start.y - (ground.x - start.x) / ray_run(light).length().max(1e-3));
            if section.area().contains(on_ray) && start.distance(on_ray) < start.distance(sun) - 18.0 {
                let ink = if on_ray.y <= ground.y { Ink::Height } else { Ink::Wrong };
                page.line(on_ray, ground, ink.pen(1.2));
                page.speck(on_ray, ink);
            }
        }
        page.description = filled("shadow.share", &[("percent", &fixed(100.0 * share, 0))]);
        page.label(start, vec2(-1.0, -1.0), &page.description.clone(), Ink::Text.text());
        section.name_surface(&profile, page);
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        Section::mark(subject, heading(ray(subject)), view);
    }

    fn cut(&self, subject: &Subject) -> Option<Cut> {
        Some(Cut::new(subject, heading(ray(subject)), SPAN, mark_cut_face))
    }

    fn drag(&self, subject: &Subject, size: Vec2, handle: &str, to: Vec2) -> Settings {
        let section = section(subject, size);
        if handle == "fragment" {
            return section.drag_fragment(subject, to);
        }
        let offset = to - start(subject, &section);
        with_light_elevation(subject, section.heading, (-offset.y).atan2(offset.x))
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let (share, reads) = light_at(subject, subject.trace.uv);
        vec![
            ("share", fixed(share, 2)),
            ("samples", reads.len().to_string()),
            ("angle", degrees(elevation(subject.trace.light), 0)),
        ]
    }
}
