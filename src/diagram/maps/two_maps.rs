//! The same relief as a tangent-space map and as an object-space map.

use tangent_lab::math::normal_map::encode_normal;
use tangent_lab::settings::Trap;

use super::rim::{RimPoint, flat, rim};
use crate::prelude::*;

/// What each kind of map holds at `point`, `up` further along v.
fn stored(subject: &Subject, point: &RimPoint, up: f32) -> [Vec3; 2] {
    let relative = point.mapped(subject, up);
    [relative, if subject.settings().trap == Trap::ReusedMap { relative } else { point.frame * relative }]
}

fn sketch(area: Rect) -> Sketch {
    Sketch::flat(area.inset(8.0, 0.47 * area.size().y, 8.0, 40.0), vec2(1.25, 0.66))
        .centered_on(Vec3::Y * 0.6)
}

pub struct TwoMaps;

impl Diagram for TwoMaps {
    fn natural_height(&self, _: &Subject, width: f32) -> f32 {
        if width < WIDE { 680.0 } else { 385.0 }
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let points = rim(subject, 120);
        let probed = RimPoint::new(subject.trace.point);
        let is_reused = subject.settings().trap == Trap::ReusedMap;
        let captions = ["maps.tangent", if is_reused { "maps.reused" } else { "maps.object" }];
        for (kind, area) in <[Rect; 2]>::from(two_areas(page.size, 0.5)).into_iter().enumerate() {
            page.caption(area, &text(captions[kind]));
            let map = area.split_y(0.46 * area.size().y).0.inset(MARGIN, 42.0, MARGIN, 0.0);
            if let [first, .., last] = &points[..] {
                let height = first.uv.distance(last.uv) * map.size().y / map.size().x;
                let column = |share: f32| &points[(share * points.len() as f32) as usize];
                let columns = points
                    .iter()
                    .flat_map(|point| point.frame.to_cols_array().into_iter().chain(point.uv.to_array()));
                let numbers: Vec<f32> = columns.chain([height, subject.settings().scale]).collect();
                let source = subject.source(captions[kind], &numbers);
                page.kept_picture(map, uvec2(points.len() as u32, 56), source, &|at| {
                    encode_normal(stored(subject, column(at.x), (at.y - 0.5) * height)[kind])
                });
                page.line(map.at(vec2(0.0, 0.5)), map.at(vec2(1.0, 0.5)), Ink::OnDark.dashed(1.2));
            }

            let sketch = sketch(area);
            let place = |point: &RimPoint| sketch.at(flat(point.position));
            let outline: Vec<Vec2> = points.iter().map(place).collect();
            page.solid(&outline);
            page.polyline(&outline, Ink::Text.pen(2.0));
            let ink = if kind == 1 && is_reused { Ink::Wrong } else { Ink::Normal };
            page.batched(|page| {
                for point in points.iter().step_by(4) {
                    let texel = stored(subject, point, 0.0)[kind];
                    let normal = if kind == 0 { point.frame * texel } else { texel };
                    page.arrow(place(point), place(point) + flat(normal) * vec2(25.0, -25.0), ink.pen(0.9));
                }
            });
            if kind == 0 {
                page.handle("fragment", place(&probed), Ink::Text, Grip::Dot);
            } else {
                page.dot(place(&probed), Ink::Text);
            }
            let texel = stored(subject, &probed, 0.0)[kind];
            let words = filled("maps.stores", &[("normal", &triple(texel))]);
            page.texel(area.inset(MARGIN, area.size().y - 42.0, MARGIN, 12.0), encode_normal(texel), &words);
            page.description += &format!("{}: {words}. ", text(captions[kind]));
        }
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        view.path(&subject.slice_outline(subject.slice_height()), Ink::Text.dashed(1.6));
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        subject.with_probe_along_slice(
            subject.trace.point.position().y,
            sketch(two_areas(size, 0.5).0).point(to, 0.0).x,
        )
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let probed = RimPoint::new(subject.trace.point);
        let [relative, absolute] = stored(subject, &probed, 0.0);
        vec![
            ("relative", triple(relative)),
            ("absolute", triple(absolute)),
            ("right", triple(probed.frame * relative)),
        ]
    }
}
