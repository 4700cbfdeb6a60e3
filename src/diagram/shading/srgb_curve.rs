//! The red channel of the probed pixel on its way from the texel to the screen, on the sRGB curve.

use tangent_lab::math::color::{linear_from_srgb, srgb_from_linear};
use tangent_lab::math::lighting::lit_color;

use crate::prelude::*;

/// What a normal map stores for 0.
const MIDDLE_BYTE: f32 = 128.0;

/// Each is an RGB colour.
struct Way {
    stored: Vec3,
    albedo: Vec3,
    lit: Vec3,
    pixel: Vec3,
}

impl Way {
    fn new(subject: &Subject) -> Self {
        let scene = &subject.scene;
        let trace = &subject.trace;
        let linear = scene.material.color_at(trace.hit_uv, 0.0);
        let albedo = scene.shading.linear_albedo(linear);
        let lit = lit_color(albedo, vec2(trace.diffuse, trace.specular), scene.gloss());
        Self {
            stored: linear.map(srgb_from_linear),
            albedo,
            lit,
            pixel: scene.shading.encoded(lit).min(Vec3::ONE),
        }
    }

    fn numbers(&self) -> [String; 4] {
        [
            fixed(255.0 * self.stored.x, 0),
            fixed(self.albedo.x, 3),
            fixed(self.lit.x, 3),
            fixed(255.0 * self.pixel.x, 0),
        ]
    }
}

fn ruler(size: Vec2) -> Ruler {
    Ruler::along_bottom(size, [0.0, 90.0])
}

fn draw_way(way: &Way, area: Rect, page: &mut Drawing) {
    let names = ["srgb.stored", "srgb.albedo", "srgb.lit", "srgb.pixel"];
    let inks = [Ink::Model, Ink::Model, Ink::Light, Ink::Light];
    let rows: Vec<Rect> = area.cells(1, 4).collect();
    for (((row, name), number), ink) in rows.iter().zip(names).zip(way.numbers()).zip(inks) {
        page.node(row.inset(0.0, 5.0, 42.0, 5.0), &filled(name, &[("value", &number)]), ink);
    }
    for row in &rows[1..] {
        page.arrowhead(row.at(vec2(0.4, 0.0)) + Vec2::Y * 4.0, Vec2::Y, 8.0, Ink::Muted);
    }
    for (row, color) in [(rows[0], way.stored), (rows[3], way.pixel)] {
        page.swatch(row.inset(row.size().x - 34.0, 5.0, 0.0, 5.0), color);
    }
}

pub struct SrgbCurve;

impl Diagram for SrgbCurve {
    fn parts(&self) -> &'static [&'static str] {
        &["data"]
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let way = Way::new(subject);
        let room = above_ruler(page.size);
        let (steps, mut graph) = two_areas(room, 0.44);
        if subject.shows("data") {
            graph = panel(room);
        } else {
            page.caption(steps, &text("srgb.way"));
            draw_way(&way, steps.inset(MARGIN, 42.0, 6.0, 14.0), page);
        }
        let plot = Plot::new(graph, [0.0, 1.0], [0.0, 255.0]);
        page.caption(graph, &text("srgb.curve"));
        page.axes(&plot, &ticks(&[0.0, 0.5, 1.0], ""), &ticks(&[0.0, 128.0, 255.0], ""));
        page.graph(&plot, 1, &|linear| 255.0 * linear, Ink::Muted.dashed(1.2));
        page.graph(&plot, 80, &|linear| 255.0 * srgb_from_linear(linear), Ink::Text.pen(2.4));
        let middle = MIDDLE_BYTE / 255.0;
        let points = match subject.shows("data") {
            true => [
                (middle, middle, "srgb.as-it-is", Ink::Right),
                (linear_from_srgb(middle), middle, "srgb.decoded", Ink::Wrong),
            ],
            false => [
                (way.albedo.x, way.stored.x, "srgb.texel", Ink::Model),
                (way.lit.x, way.pixel.x, "srgb.result", Ink::Light),
            ],
        };
        for (linear, stored, name, ink) in points {
            let at = plot.place(vec2(linear, 255.0 * stored));
            page.polyline(&[at.with_x(plot.area.min.x), at, at.with_y(plot.area.max.y)], ink.pen(1.6));
            page.dot(at, ink);
            page.label(at, vec2(1.0, 0.5), &text(name), ink.text());
        }
        let on_curve = plot.place(vec2(0.7, 255.0 * srgb_from_linear(0.7)));
        page.label(on_curve, vec2(-1.0, -1.0), "sRGB", Ink::Text.text());
        let angle = angle_between(subject.trace.frame.z_axis, subject.trace.world_light).to_degrees();
        let marks = [(0.0, text("srgb.straight")), (60.0, "60°".to_owned()), (90.0, "90°".to_owned())];
        page.ruler(ruler(page.size), &marks, "light", angle).looks(Ink::Light, Grip::Sun);
        let [stored, .., pixel] = way.numbers();
        page.description = filled("srgb.description", &[("stored", &stored), ("pixel", &pixel)]);
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        let normal = subject.trace.frame.z_axis;
        let (sin, cos) = ruler(size).value(to).to_radians().sin_cos();
        let sideways = subject.trace.world_light.reject_from_normalized(normal);
        let sideways =
            if sideways.length() > 0.01 { sideways.normalize() } else { subject.trace.frame.x_axis };
        subject.with_light_toward(normal * cos + sideways * sin)
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        ["stored", "albedo", "lit", "pixel"].into_iter().zip(Way::new(subject).numbers()).collect()
    }
}
