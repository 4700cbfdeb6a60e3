//! One green-up normal map under both UV origins.

use super::{draw_normal_map, with_probe_in_tile};
use crate::prelude::*;

fn squares(size: Vec2) -> Vec<Rect> {
    panel(size).cells(2, 1).map(|half| half.inset(34.0, 62.0, 14.0, 62.0).square()).collect()
}

pub struct UvOrigin;

impl Diagram for UvOrigin {
    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        270.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let uv = subject.trace.uv.fract_gl();
        let halves = page.bounds().cells(2, 1);
        let kinds = [
            ("origin.bottom", "origin.along", Vec2::Y, "texel"),
            ("origin.top", "origin.against", Vec2::ZERO, "fragment"),
        ];
        for ((half, square), (title, remark, corner, handle)) in halves.zip(squares(page.size)).zip(kinds) {
            page.caption(half, &text(title));
            draw_normal_map(subject, square, page);
            let outside = square.grown(9.0);
            let side = square.size().x;
            let origin = outside.at(corner);
            let v_direction = Vec2::Y * (1.0 - 2.0 * corner.y);
            page.dot(origin, Ink::Text);
            page.vector(origin, origin + Vec2::X * 0.4 * side, "*u*", Ink::Text.pen(1.8));
            page.vector(origin, origin + v_direction * 0.4 * side, "*v*", Ink::Text.pen(1.8));
            let at = square.at_uv(uv);
            page.vector(at, at - Vec2::Y * (0.25 * side).min(46.0), "*B*", Ink::Bitangent.pen(3.2));
            page.handle(handle, at, Ink::Text, Grip::Ring).within(square);
            page.remark(half.bottom(44.0), &text(remark), Ink::Bitangent);
        }
        page.description = text("origin.description");
    }

    fn drag(&self, subject: &Subject, size: Vec2, handle: &str, to: Vec2) -> Settings {
        with_probe_in_tile(subject, squares(size)[usize::from(handle == "fragment")].uv_at(to))
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let uv = subject.trace.uv.fract_gl();
        vec![
            ("v", fixed(uv.y, 2)),
            ("flipped-v", fixed(1.0 - uv.y, 2)),
            ("n", triple(subject.mapped_normal(uv, 0.0))),
        ]
    }
}
