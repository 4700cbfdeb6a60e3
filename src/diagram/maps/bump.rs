//! Blinn's idea in four panels: a base, a height field, the surface they make, and its normals put back.

use std::f32::consts::TAU;

use tangent_lab::math::normal_map::normal_from_slope;
use tangent_lab::settings::{FRACTION, MaterialId, MeshId};

use crate::prelude::*;

/// In UV units: the texture goes three times round the cylinder.
const RADIUS: f32 = 3.0 / TAU;
const NORMALS: u32 = 24;

fn canvas(size: Vec2) -> Plot {
    Plot { area: four_areas(size)[1].inset(34.0, 50.0, 22.0, 28.0), low: Vec2::ZERO, high: Vec2::ONE }
}

/// A point of the base under one tile, and its normal.
fn base(subject: &Subject, u: f32) -> (Vec2, Vec2) {
    if subject.settings().mesh != MeshId::Cylinder {
        return (vec2(u - 0.5, -0.1), Vec2::Y);
    }
    let normal = Vec2::from_angle(-(u - 0.5) / RADIUS).perp();
    ((normal - Vec2::Y) * RADIUS, normal)
}

/// The heights one texel to either side, and the slope between them.
fn slope(subject: &Subject, u: f32) -> ([f32; 2], f32) {
    let material = &subject.scene.material;
    let v = subject.trace.uv.y;
    let [west, east] = [-1.0, 1.0].map(|side| material.height(vec2(u + side * material.texel(), v)));
    ([west, east], subject.settings().scale * (east - west) / (2.0 * material.texel()))
}

pub struct Bump;

impl Diagram for Bump {
    fn natural_height(&self, _: &Subject, width: f32) -> f32 {
        if width < WIDE { 680.0 } else { 385.0 }
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let areas = four_areas(page.size);
        let v = subject.trace.uv.y;
        let captions = ["bump.base", "bump.heights", "bump.imagined", "bump.result"];
        for (area, key) in areas.iter().zip(captions) {
            page.caption(*area, &text(key));
        }
        draw_heights(subject, page);
        let probed = subject.trace.uv.x.rem_euclid(1.0);
        for (index, is_lifted, is_tilted) in [(0, false, false), (2, true, true), (3, false, true)] {
            let sketch = Sketch::flat(areas[index].inset(10.0, 38.0, 10.0, 4.0), vec2(0.56, 0.27))
                .centered_on(Vec3::Y * -0.05);
            let point = |u: f32| {
                let (point, normal) = base(subject, u);
                (point + normal * if is_lifted { subject.surface_height(vec2(u, v)) } else { 0.0 })
                    .extend(0.0)
            };
            let outline = sketch.path(160, &point);
            let pen = if is_lifted { Ink::Surface.pen(2.4) } else { Ink::Text.pen(2.0) };
            page.ground(&outline, areas[index].max.y - 10.0, pen);
            let arrow = |page: &mut Drawing, u: f32, length: f32, pen: Pen| {
                let up = base(subject, u).1;
                let tilted = normal_from_slope(Vec2::X * slope(subject, u).1);
                let normal = if is_tilted { up * tilted.z - up.perp() * tilted.x } else { up };
                let foot = sketch.place(point(u));
                page.arrow(foot, foot + normal * vec2(length, -length), pen);
            };
            page.batched(|page| {
                for i in 0..NORMALS {
                    arrow(page, (i as f32 + 0.5) / NORMALS as f32, 25.0, Ink::Normal.pen(0.9));
                }
            });
            arrow(page, probed, 38.0, Ink::Text.pen(2.2));
        }
        page.description = filled("bump.description", &[("slope", &fixed(slope(subject, probed).1, 2))]);
    }

    /// Drawing a height also moves the probe, and fills in the strips that a quick stroke skipped.
    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        let at = canvas(size).value(to).min(vec2(0.999, 1.0)).max(vec2(0.001, 0.0));
        let place = base(subject, at.x);
        let y = subject.trace.point.position().y;
        let is_round = subject.settings().mesh == MeshId::Cylinder;
        let mut settings = subject.with_probe(if is_round {
            vec3(place.1.x, y, place.1.y)
        } else {
            vec3(2.0 * place.0.x, y, 1.0)
        });
        let [before, now] = [subject.trace.uv.x.rem_euclid(1.0), at.x].map(|u| strip(&settings, u));
        let first = if before.abs_diff(now) <= 3 { before } else { now };
        for index in (first.min(now)..=first.max(now)).filter(|index| *index == now || *index != first) {
            settings.profile[index] = FRACTION.snap(at.y);
        }
        Settings { material: MaterialId::Drawn, ..settings }
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let ([west, east], slope) = slope(subject, subject.trace.uv.x);
        vec![
            ("h", fixed(subject.trace.height, 2)),
            ("s", fixed(subject.settings().scale, 3)),
            ("b", operand(subject.settings().bias, 3)),
            ("h_sb", fixed(subject.surface_height(subject.trace.uv), 3)),
            ("west", fixed(west, 4)),
            ("east", fixed(east, 4)),
            ("size", subject.scene.material.height.size().x.to_string()),
            ("slope", fixed(slope, 2)),
            ("tilt", degrees(slope.abs().atan(), 0)),
        ]
    }
}

fn strip(settings: &Settings, u: f32) -> usize {
    ((u * settings.profile.len() as f32) as usize).min(settings.profile.len() - 1)
}

fn draw_heights(subject: &Subject, page: &mut Drawing) {
    let plot = canvas(page.size);
    let settings = subject.settings();
    let uv = subject.trace.uv;
    let axis = |name: &str| [(0.0, "0"), (0.5, name), (1.0, "1")].map(|(at, name)| (at, name.to_owned()));
    page.axes(&plot, &axis("*u*"), &axis("*h*"));
    for (column, height) in plot.area.cells(settings.profile.len(), 1).zip(settings.profile) {
        let bar = column.inset(1.0, (1.0 - height) * column.size().y, 1.0, 0.0);
        page.area(&bar.corners(), Ink::Height, 0.12);
    }
    page.graph(&plot, 160, &|u| subject.scene.material.height(uv.with_x(u)), Ink::Height.pen(2.4));
    let u = uv.x.rem_euclid(1.0);
    let pen = plot.place(vec2(u, settings.profile[strip(settings, u)]));
    page.handle("pen", pen, Ink::Height, Grip::Dot)
        .within(plot.area.grown(8.0))
        .stride(plot.area.size().x / settings.profile.len() as f32);
}
