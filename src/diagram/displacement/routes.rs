//! How the heights reach the vertices: in one pass, or in two.

use tangent_lab::scene::mesh::vertex_count;
use tangent_lab::settings::Displacement;

use crate::prelude::*;

const ROUTES: [Displacement; 2] = [Displacement::VertexFetch, Displacement::VertexBuffer];
/// A position and h_sb, as four floats.
const BYTES_PER_VERTEX: usize = 16;

fn vertices(subject: &Subject) -> usize {
    vertex_count(&subject.settings().shape().subdivided(subject.settings().density, subject.assets()))
}

pub struct Routes;

impl Diagram for Routes {
    fn natural_height(&self, _: &Subject, width: f32) -> f32 {
        if width < WIDE { 500.0 } else { 385.0 }
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let titles = ROUTES.map(|route| option_label("displacement", route.name()));
        let count = vertices(subject);
        let chosen = usize::from(subject.settings().displacement == Displacement::VertexBuffer);
        let (count, size) = (grouped(count), kilobytes(count * BYTES_PER_VERTEX));
        let mesh = ("routes.mesh", Ink::Surface);
        let draw = ("routes.triangles", Ink::Surface);
        let stages: [&[(&str, Ink)]; 2] = [
            &[mesh, ("routes.fetch", Ink::Height), draw],
            &[
                mesh,
                ("routes.first", Ink::Height),
                ("routes.texture", Ink::Offset),
                ("routes.copy", Ink::Offset),
                ("routes.second", Ink::Surface),
            ],
        ];
        let trades =
            [["routes.fetch-for", "routes.fetch-against"], ["routes.buffer-for", "routes.buffer-against"]];
        for (lane, room) in page.lanes("route", &titles, chosen).into_iter().enumerate() {
            let (flow, notes) = room.split_y(room.size().y - 46.0);
            let stage = |(key, ink): &(&str, Ink)| {
                let words = filled(key, &[("count", &count), ("size", &size)]);
                (words, if lane == chosen { *ink } else { Ink::Muted })
            };
            page.flow(flow.inset(0.0, 0.0, 0.0, 4.0), &stages[lane].iter().map(stage).collect::<Vec<_>>());
            for (row, key) in notes.cells(1, 2).zip(trades[lane]) {
                let start = row.at(vec2(0.0, 0.5));
                page.fitted_text(start, Align::Start, row.size().x, &text(key), Ink::Text.medium());
            }
        }
        page.description = filled("routes.description", &[("route", &titles[chosen]), ("count", &count)]);
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        Settings { displacement: ROUTES[lane_at(size, 2, to)], ..*subject.settings() }
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        vec![
            ("vertices", grouped(vertices(subject))),
            ("copied", kilobytes(vertices(subject) * BYTES_PER_VERTEX)),
        ]
    }
}
