//! The surface that a base map and a detail map stand for together, and the normal that each blend gives.

use tangent_lab::math::normal_map::{STORED_SCALE, rescale_normal};
use tangent_lab::settings::{DETAIL_REPEATS, Detail};

use crate::prelude::*;

/// The width of the cut, in u. It starts at a multiple of this.
const SPAN: f32 = 0.5;

/// The base normal and the detail normal at the probe.
fn normals(subject: &Subject) -> [Vec3; 2] {
    let uv = subject.trace.uv;
    let base = subject.mapped_normal(uv, 0.0);
    let detail = subject.mapped_normal(uv * DETAIL_REPEATS, 0.0);
    [base, rescale_normal(detail, subject.settings().detail_strength * STORED_SCALE)]
}

fn blended(subject: &Subject, method: Detail) -> Vec3 {
    let [base, detail] = normals(subject);
    method.blend().map_or(base, |blend| blend(base, detail))
}

fn tilt(normal: Vec3) -> f32 {
    normal.truncate().length().atan2(normal.z)
}

/// x is u, counted from the start of the cut, and y is the height in UV units.
fn sketch(size: Vec2) -> Sketch {
    let area = panel(size).split_y(0.62 * size.y).0.inset(MARGIN, 44.0, MARGIN, 6.0);
    Sketch::flat(area, vec2(0.5 * SPAN, 0.09)).centered_on(vec3(0.5 * SPAN, 0.08, 0.0))
}

fn start(subject: &Subject) -> Vec2 {
    subject.trace.uv.with_x((subject.trace.uv.x / SPAN).floor() * SPAN)
}

/// The base surface and the detailed one, `x` along the cut.
fn surfaces(subject: &Subject, x: f32) -> [Vec2; 2] {
    let settings = subject.settings();
    let material = &subject.scene.material;
    let uv = start(subject) + Vec2::X * x;
    let base = vec2(x, settings.scale * material.height(uv));
    let height =
        settings.detail_strength * settings.scale / DETAIL_REPEATS * material.height(uv * DETAIL_REPEATS);
    let normal = subject.mapped_normal(uv, 0.0);
    [base, base + height * if subject.shows("along-normal") { vec2(normal.x, normal.z) } else { Vec2::Y }]
}

pub struct Blend;

impl Diagram for Blend {
    fn parts(&self) -> &'static [&'static str] {
        &["along-normal"]
    }

    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        340.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let sketch = sketch(page.size);
        let (upper, lower) = page.bounds().split_y(0.62 * page.size.y);
        let chosen = subject.settings().detail;
        let room = upper.inset(4.0, 36.0, 4.0, 0.0);
        let is_along_normal = subject.shows("along-normal");
        page.caption(upper, &text(if is_along_normal { "blend.along-normal" } else { "blend.added" }));
        let place = |point: Vec2| room.clamp(sketch.at(point));
        let points: Vec<[Vec2; 2]> =
            (0..=240).map(|step| surfaces(subject, SPAN * step as f32 / 240.0).map(place)).collect();
        let [base, detailed] = [0, 1].map(|which| points.iter().map(|both| both[which]).collect::<Vec<_>>());
        page.solid(&[&detailed[..], &[place(vec2(SPAN, -0.01)), place(vec2(0.0, -0.01))]].concat());
        page.polyline(&base, Ink::Muted.dashed(1.4));
        page.polyline(&detailed, Ink::Surface.pen(2.4));
        let at = place(surfaces(subject, subject.trace.uv.x - start(subject).x)[1]);
        let tip = |normal: Vec3| room.reach(at, at + vec2(normal.x, -normal.z) * 0.075 * sketch.unit);
        let meant = if is_along_normal { Detail::Reoriented } else { Detail::Slopes };
        let name = option_label("detail", chosen.name());
        page.vector(at, tip(blended(subject, chosen)), &name, Ink::Offset.pen(3.0));
        if chosen != meant {
            // Adding slopes gives its surface's normal exactly, but reorienting only comes close.
            let name =
                if is_along_normal { option_label("detail", meant.name()) } else { text("blend.surface") };
            page.vector(at, tip(blended(subject, meant)), &name, Ink::Truth.dashed(2.0));
        }
        page.handle("fragment", at, Ink::Text, Grip::Dot);

        let [base, detail] = normals(subject).map(|normal| degrees(tilt(normal), 0));
        page.description = filled("blend.tilts", &[("base", &base), ("detail", &detail)]);
        page.caption(lower.inset(0.0, -6.0, 0.0, 0.0), &page.description.clone());
        for (cell, &method) in lower.inset(10.0, 32.0, 10.0, 6.0).cells(3, 2).zip(&Detail::ALL[1..]) {
            let angle = tilt(blended(subject, method));
            let ink = if method == chosen { Ink::Offset } else { Ink::Muted };
            // With no detail map there is nothing to blend, and a question may be asking for the result.
            let angle = if chosen == Detail::None { f32::NAN } else { angle };
            let labels = [&option_label("detail", method.name())[..], &degrees(angle, 0)];
            let share = angle.max(0.0) / std::f32::consts::FRAC_PI_2;
            page.bar(cell.inset(8.0, 0.0, 8.0, 0.0), labels, share, ink);
        }
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        let first = start(subject);
        let ends = [first, first + Vec2::X * SPAN].map(|uv| subject.position_at_uv(uv));
        view.path(&ends, Ink::Text.dashed(1.2));
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        subject.with_probe_at_uv(
            start(subject) + Vec2::X * sketch(size).point(to, 0.0).x.clamp(0.002, SPAN - 0.002),
        )
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let [base, detail] = normals(subject);
        let result = blended(subject, subject.settings().detail);
        vec![
            ("base", triple(base)),
            ("detail", triple(detail)),
            ("result", triple(result)),
            ("tilt", degrees(tilt(result), 0)),
        ]
    }
}
