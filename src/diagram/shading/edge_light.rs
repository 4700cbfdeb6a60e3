//! Light along a row of edges, computed at the vertices and at every fragment.

use tangent_lab::probe::{Trace, trace_light};
use tangent_lab::scene::Scene;
use tangent_lab::scene::slice::points_along;
use tangent_lab::settings::{LIGHT, Technique};

use crate::prelude::*;

const SAMPLES: usize = 150;
const METHODS: [(Technique, Ink); 2] = [(Technique::Phong, Ink::Normal), (Technique::Gouraud, Ink::Offset)];

fn plot(size: Vec2) -> Plot {
    Plot::new(panel(size).inset(24.0, 34.0, 0.0, 70.0), [-1.0, 1.0], [0.0, 2.1])
}

fn lit_by(subject: &Subject, technique: Technique) -> Scene {
    subject.scene.with(Settings { technique, ..*subject.settings() })
}

fn total(trace: &Trace) -> f32 {
    trace.diffuse + trace.specular
}

pub struct EdgeLight;

impl Diagram for EdgeLight {
    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        380.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let plot = plot(page.size);
        let edges = subject.scene.mesh.front_slice(0.0);
        let points = points_along(&edges, SAMPLES);
        page.caption(page.bounds(), &text("edges.caption"));
        page.axes(&plot, &[], &ticks(&[0.0, 1.0, 2.0], ""));
        for (row, (technique, ink)) in METHODS.into_iter().enumerate() {
            let scene = lit_by(subject, technique);
            let name = technique_label(technique);
            let traces: Vec<Trace> = points.iter().map(|point| trace_light(&scene, *point)).collect();
            let values: Vec<Vec2> =
                traces.iter().map(|trace| vec2(trace.point.position().x, total(trace))).collect();
            page.curve(&plot, &values, ink.pen(2.6));
            let peak =
                values.iter().fold(Vec2::ZERO, |best, value| if value.y > best.y { *value } else { best });
            page.label(plot.place(peak), vec2(row as f32 * 2.0 - 1.0, -0.3), &name, ink.text());

            let top = plot.area.max.y + 22.0 + 34.0 * row as f32;
            if let [first, .., last] = &values[..] {
                let [left, right] = [first, last].map(|end| plot.place(*end).x);
                let strip = Rect { min: vec2(left, top), max: vec2(right, top + 28.0) };
                page.picture(strip, uvec2(2 * SAMPLES as u32, 1), &|at| {
                    let x = first.x + at.x * (last.x - first.x);
                    traces[values.partition_point(|value| value.x <= x).saturating_sub(1)].color
                });
            }
            page.text(vec2(plot.area.min.x - 8.0, top + 14.0), Align::End, &name, ink.small());
        }
        let gouraud = lit_by(subject, Technique::Gouraud);
        for vertex in edges.iter().flat_map(|edge| edge.0) {
            let at = plot.place(vec2(vertex.position().x, total(&trace_light(&gouraud, vertex))));
            page.guide(at, at.with_y(plot.area.max.y));
            page.speck(at, Ink::Text);
        }
        let settings = subject.settings();
        let foot = page.cursor(&plot, subject.trace.point.position().x);
        page.handle("fragment", foot, Ink::Text, Grip::Dot);
        let bearing = (settings.model.inverse_or_zero() * settings.light).with_y(0.0).normalize_or_zero().x;
        let sun = plot.place(Vec2::X * bearing).with_y(plot.area.min.y - 22.0);
        page.handle("light", sun, Ink::Light, Grip::Sun);
        page.description = filled("edges.description", &[("count", &edges.len().to_string())]);
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        view.path(&subject.slice_outline(0.0), Ink::Text.dashed(1.6));
    }

    fn drag(&self, subject: &Subject, size: Vec2, handle: &str, to: Vec2) -> Settings {
        let x = plot(size).value(to).x;
        let settings = *subject.settings();
        if handle == "light" {
            let direction = settings.model * vec3(x, 0.0, (1.0 - x * x).max(0.0).sqrt());
            return Settings {
                light: LIGHT.snap_vector(direction * settings.light.length().max(2.0)),
                ..settings
            };
        }
        subject.with_probe_along_slice(0.0, x)
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let [phong, gouraud] = METHODS.map(|(technique, _)| {
            fixed(total(&trace_light(&lit_by(subject, technique), subject.trace.point)), 2)
        });
        let settings = subject.settings();
        let to_model = |point: Vec3| {
            settings.model.try_inverse().map_or(NO_VALUE.to_owned(), |inverse| triple(inverse * point))
        };
        vec![
            ("phong", phong),
            ("gouraud", gouraud),
            ("vertices", grouped(subject.scene.mesh.vertices().len())),
            ("light", triple(settings.light)),
            ("model-light", to_model(settings.light)),
            ("eye", triple(settings.camera.position())),
            ("model-eye", to_model(settings.camera.position())),
        ]
    }
}
