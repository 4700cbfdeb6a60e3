//! A unit normal's z follows from its x and y.

use std::f32::consts::FRAC_PI_2;

use super::{draw_normal_map, with_probe_in_tile};
use crate::prelude::*;

/// The places of the map and of the figure.
fn areas(size: Vec2) -> [Rect; 2] {
    let (left, right) = panel(size).split_x(0.46 * size.x);
    [left.inset(MARGIN, 44.0, 8.0, 44.0).square(), right.inset(24.0, 44.0, 34.0, 44.0).square()]
}

pub struct UnitLength;

impl Diagram for UnitLength {
    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        240.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let [map, figure] = areas(page.size);
        let uv = subject.trace.uv.fract_gl();
        let normal = subject.mapped_normal(uv, 0.0);
        page.caption(page.bounds(), &text("unit.caption"));
        draw_normal_map(subject, map, page);
        page.handle("texel", map.at_uv(uv), Ink::Text, Grip::Ring).within(map);

        let origin = figure.at(Vec2::Y);
        let across = normal.truncate().length();
        let foot = figure.at_uv(vec2(across, 0.0));
        let tip = figure.at_uv(vec2(across, normal.z.max(0.0)));
        page.sector(origin, figure.size().x, 0.0, FRAC_PI_2, Ink::Text, 0.05);
        page.arc(origin, figure.size().x, 0.0, FRAC_PI_2, Ink::Muted.pen(1.2));
        page.line(origin, foot, Ink::Offset.pen(3.0));
        page.line(foot, tip, Ink::Height.pen(3.0));
        page.vector(origin, tip, "*n*", Ink::Normal.pen(3.0));
        let stored = filled("unit.stored", &[("length", &fixed(across, 2))]);
        page.label(origin.midpoint(foot), Vec2::Y, &stored, Ink::Offset.text());
        page.label(foot.midpoint(tip), Vec2::X, &format!("*z* = {}", fixed(normal.z, 2)), Ink::Height.text());
        page.label(origin.midpoint(tip), vec2(-1.0, -0.5), "1", Ink::Normal.text());
        page.description = filled("unit.description", &[("normal", &triple(normal))]);
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        with_probe_in_tile(subject, areas(size)[0].uv_at(to))
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let normal = subject.mapped_normal(subject.trace.uv, 0.0);
        vec![("x", operand(normal.x, 2)), ("y", operand(normal.y, 2)), ("z", fixed(normal.z, 2))]
    }
}
