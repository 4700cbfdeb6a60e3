//! The limited offset beside the plain one: from the side, from above, and against the angle.

use std::f32::consts::TAU;

use tangent_lab::math::parallax::{limited_offset, parallax_offset, true_hit};
use tangent_lab::settings::Mistake;

use super::eye::EYE_ELEVATION;
use crate::prelude::*;

const METHODS: [(&str, Pen); 3] = [
    ("limiting.plain", Ink::Muted.dashed(2.0)),
    ("limiting.limited", Ink::Offset.pen(3.4)),
    ("limiting.true", Ink::Truth.pen(1.6)),
];

/// The direction to the eye in tangent space, whatever mistake the shader makes.
fn true_eye(subject: &Subject) -> Vec3 {
    subject.trace.frame.transpose() * subject.world_eye()
}

/// The direction to the eye in UV units, in which the offsets and both views are drawn.
fn ray(subject: &Subject) -> Vec3 {
    subject.scene.direction_in_uv(true_eye(subject))
}

fn eye_at(subject: &Subject, degrees: f32) -> Vec3 {
    direction_at(heading(true_eye(subject)), degrees.to_radians())
}

/// The plain, the limited and the true coordinate.
fn landings(subject: &Subject, eye: Vec3) -> [Vec2; 3] {
    let uv = subject.trace.uv;
    let h_sb = subject.surface_height(subject.trace.uv);
    [
        parallax_offset(uv, h_sb, eye),
        limited_offset(uv, h_sb, eye),
        true_hit(&*subject.scene.material, subject.settings().relief(), uv, eye),
    ]
}

/// Its y axis is in texels, and reaches about four times the probed point's height.
fn plot(subject: &Subject, area: Rect) -> Plot {
    let top = 4.0 * subject.surface_height(subject.trace.uv).abs() / subject.scene.material.texel();
    Plot::new(area, [0.0, 90.0], [0.0, (top / 20.0).ceil().max(1.0) * 20.0])
}

fn fragment(area: Rect) -> Vec2 {
    area.at(vec2(0.3, 0.76))
}

pub struct Limiting;

impl Diagram for Limiting {
    fn natural_height(&self, _: &Subject, width: f32) -> f32 {
        if width < WIDE { 760.0 } else { 385.0 }
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let areas = four_areas(page.size);
        let texel = subject.scene.material.texel();
        let uv = subject.trace.uv;
        let captions = ["limiting.side", "limiting.offsets", "limiting.top", "limiting.errors"];
        for (area, key) in areas.iter().zip(captions) {
            page.caption(*area, &text(key));
        }
        draw_side(subject, areas[0], page);
        draw_top(subject, areas[2], page);
        let angle = elevation(true_eye(subject)).to_degrees();
        let swept: Vec<(f32, [Vec2; 3])> = (2..=60)
            .map(|i| 1.5 * i as f32)
            .map(|degrees| {
                (degrees, landings(subject, subject.scene.direction_in_uv(eye_at(subject, degrees))))
            })
            .collect();
        for (area, is_error) in [(areas[1], false), (areas[3], true)] {
            let plot = plot(subject, area);
            let texels = ticks(&[0.0, 0.5 * plot.high.y, plot.high.y], "");
            page.axes(&plot, &ticks(&[0.0, 30.0, 60.0, 90.0], "°"), &texels);
            for (method, (key, pen)) in METHODS.into_iter().enumerate().take(if is_error { 2 } else { 3 }) {
                let value = |(degrees, at): &(f32, [Vec2; 3])| {
                    vec2(*degrees, at[method].distance(if is_error { at[2] } else { uv }) / texel)
                };
                let values: Vec<Vec2> = swept.iter().map(value).collect();
                page.keyed_curve(&plot, &values, method, &text(key), pen);
            }
            page.cursor(&plot, angle);
            if !is_error {
                page.handle("angle", plot.place(vec2(angle, 0.6 * plot.high.y)), Ink::Eye, Grip::Dot)
                    .within(plot.area);
            }
        }
        let [plain, limited, truth] =
            landings(subject, ray(subject)).map(|at| fixed(at.distance(uv) / texel, 1));
        page.description =
            filled("limiting.description", &[("plain", &plain), ("limited", &limited), ("truth", &truth)]);
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        Section::mark(subject, heading(ray(subject)), view);
    }

    fn drag(&self, subject: &Subject, size: Vec2, handle: &str, to: Vec2) -> Settings {
        let areas = four_areas(size);
        let flip = vec2(1.0, -1.0);
        let degrees = if handle == "angle" {
            plot(subject, areas[1]).value(to).x
        } else {
            let drawn = (to - fragment(areas[0])) * flip;
            let forward = heading(ray(subject));
            let eye = subject.unstretched((forward * drawn.x).extend(drawn.y));
            eye.z.atan2(eye.truncate().length().copysign(drawn.x)).to_degrees()
        };
        subject.with_eye_toward(subject.trace.frame * eye_at(subject, EYE_ELEVATION.snap(degrees)))
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let eye = ray(subject);
        let uv = subject.trace.uv;
        let texel = subject.scene.material.texel();
        let [plain, limited, truth] = landings(subject, eye);
        vec![
            ("T_a", uv_pair(uv)),
            ("h_sb", operand(subject.surface_height(uv), 3)),
            ("e_st", tuple(&eye.truncate().to_array(), 2)),
            ("plain", uv_pair(plain)),
            ("limited", uv_pair(limited)),
            ("true", uv_pair(truth)),
            ("true-offset", fixed(truth.distance(uv) / texel, 0)),
            ("limited-offset", fixed(limited.distance(uv) / texel, 0)),
            ("e", triple(true_eye(subject))),
            ("shader-e", triple(subject.trace.unstretched_eye)),
        ]
    }
}

/// In units of |h_sb|. The limited offset is the horizontal part of that distance along the ray.
fn draw_side(subject: &Subject, area: Rect, page: &mut Drawing) {
    let fragment = fragment(area);
    let room = area.inset(MARGIN, 46.0, 12.0, 4.0);
    let is_below = subject.surface_height(subject.trace.uv) < 0.0;
    let radius = area.size().y * if is_below { -0.2 } else { 0.33 };
    let ray = toward(elevation(ray(subject)).max(0.01));
    let level = fragment.y - radius;
    let on_ray = fragment + ray * radius;
    page.line(fragment.with_x(room.min.x), fragment.with_x(room.max.x), Ink::Text.pen(2.0));
    page.line(vec2(room.min.x, level), vec2(room.max.x, level), Ink::Height.dashed(1.0));
    page.arc(fragment, radius, 0.0, 0.25 * TAU, Ink::Height.pen(1.4));
    page.line(fragment, fragment.with_y(level), Ink::Height.pen(3.0));
    let middle = fragment.with_y(fragment.y - 0.5 * radius);
    page.label(middle, Vec2::NEG_X * radius, "*h*_{sb}", Ink::Height.text());
    let plain = fragment + ray * (radius / -ray.y);
    if room.contains(plain) {
        page.line(plain, plain.with_y(fragment.y), METHODS[0].1);
        page.dot(plain.with_y(fragment.y), Ink::Muted);
        page.label(plain.with_y(fragment.y), Vec2::Y, &text(METHODS[0].0), Ink::Muted.small());
    } else {
        let edge = room.clamp(plain.with_y(fragment.y + 14.0));
        page.arrowhead(edge, plain.with_y(edge.y) - edge, 12.0, Ink::Muted);
        let inward = fragment.with_y(edge.y) - edge;
        page.label(edge.move_towards(fragment, 8.0), inward, &text(METHODS[0].0), Ink::Muted.small());
    }
    if subject.settings().mistake == Mistake::UnnormalizedFrame {
        let shader_ray = toward(elevation(subject.trace.eye));
        let tip = room.reach(fragment, fragment + shader_ray * 1.7 * radius.abs());
        page.line(fragment, tip, Ink::Wrong.dashed(2.0));
        page.label(tip, Vec2::X, &text("limiting.shader"), Ink::Wrong.small());
    }
    let eye = room.grown(-8.0).reach(fragment, fragment + ray * 2000.0);
    page.line(if is_below { on_ray } else { fragment }, eye, Ink::Eye.pen(2.2));
    page.handle("eye", eye, Ink::Eye, Grip::Dot);
    page.line(on_ray, on_ray.with_y(fragment.y), Ink::Offset.dashed(1.6));
    page.line(fragment, on_ray.with_y(fragment.y), Ink::Offset.pen(4.0));
    page.dot(on_ray, Ink::Offset);
    let middle = fragment.midpoint(on_ray.with_y(fragment.y));
    page.label(middle, Vec2::Y * radius, &text(METHODS[1].0), Ink::Offset.small());
}

fn draw_top(subject: &Subject, area: Rect, page: &mut Drawing) {
    let uv = subject.trace.uv;
    let h_sb = subject.surface_height(subject.trace.uv).abs();
    let eye = ray(subject);
    let window = area.inset(MARGIN, 40.0, 12.0, 12.0);
    // Turned so that the eye is to the right, as in the side view.
    let center = window.at(vec2(0.3, 0.5));
    let zoom = 0.36 * window.size().y / h_sb.max(0.01);
    let forward = heading(eye);
    let place = |at: Vec2| {
        window.grown(-5.0).clamp(center + vec2((at - uv).dot(forward), -(at - uv).dot(forward.perp())) * zoom)
    };
    // Like the view, it is coarser while it moves.
    let pixels = uvec2(96, 48) >> u32::from(subject.surroundings.is_dragging);
    // Raising the eye changes its heading very slightly. Rounding the angle keeps the cached picture in use.
    let turn = (forward.to_angle() * 100.0).round() / 100.0;
    let source = subject.source("limiting", &[uv.x, uv.y, turn, zoom, window.size().x, window.size().y]);
    let turn = Vec2::from_angle(turn);
    page.kept_picture(window, pixels, source, &|at| {
        subject
            .quick_color(uv + turn.rotate((window.at_uv(at) - center) * vec2(1.0, -1.0) / zoom), 1.0)
            .lerp(Vec3::ONE, 0.35)
    });
    page.circle(center, h_sb * zoom, Ink::Height.pen(1.6));
    page.dot(center, Ink::Text);
    page.label(center, Vec2::NEG_X, "*uv*", Ink::Text.text());
    let mut marks: Vec<_> =
        landings(subject, eye).into_iter().zip(METHODS.map(|(key, pen)| (key, pen.ink))).collect();
    if subject.settings().mistake == Mistake::UnnormalizedFrame {
        let landing = limited_offset(uv, subject.surface_height(uv), subject.trace.eye);
        marks[0] = (landing, ("limiting.shader", Ink::Wrong));
    }
    for (index, (at, (key, ink))) in marks.into_iter().enumerate() {
        // A point beyond the picture waits at its edge, as an arrowhead.
        if window.grown(-6.0).contains(place(at)) {
            page.dot(place(at), ink);
        } else {
            page.arrowhead(place(at), place(at) - center, 13.0, ink);
        }
        page.label(place(at), if index == 1 { Vec2::Y } else { Vec2::NEG_Y }, &text(key), ink.small());
    }
}
