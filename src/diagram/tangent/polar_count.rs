//! Three ways into tangent space: their operations, and their time on the user's GPU.

use crate::diagram::prelude::*;
use crate::settings::FrameSource;

const METHODS: [FrameSource; 3] = [FrameSource::Vertex, FrameSource::Polar, FrameSource::PolarTable];
const KINDS: [(&str, Ink); 5] =
    [("×", Ink::Offset), ("+", Ink::Normal), ("√", Ink::Eye), ("÷", Ink::Eye), ("*R*", Ink::Truth)];

/// How many of each kind it takes to carry one vector. The last kind is a read of the table.
fn operations(method: FrameSource) -> [usize; 5] {
    const MATRIX: [usize; 5] = [9, 6, 0, 0, 0];
    const NORMALISE: [usize; 5] = [6, 2, 1, 1, 0];
    const POLAR: [usize; 5] = [8, 4, 0, 0, 0];
    let (transform, extra) = match method {
        FrameSource::Polar => (POLAR, [1, 1, 1, 1, 0]),
        FrameSource::PolarTable => (POLAR, [0, 0, 0, 0, 1]),
        _ => (MATRIX, NORMALISE),
    };
    std::array::from_fn(|kind| transform[kind] + extra[kind])
}

fn chosen(subject: &Subject) -> usize {
    METHODS.iter().position(|method| *method == subject.settings().frame).unwrap_or(0)
}

pub struct PolarCount;

impl Diagram for PolarCount {
    fn name(&self) -> &'static str {
        "polar-count"
    }

    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        400.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let titles = ["count.matrix", "count.polar", "count.table"].map(text);
        let times = subject.surroundings.frame_times;
        for (lane, room) in page.lanes("route", &titles, chosen(subject)).into_iter().enumerate() {
            let side = (room.size().x / 25.0).min(28.0);
            let tiles = operations(METHODS[lane])
                .into_iter()
                .zip(KINDS)
                .flat_map(|(count, kind)| std::iter::repeat_n(kind, count));
            for (index, (symbol, ink)) in tiles.enumerate() {
                let tile = Rect::new(room.min + vec2(index as f32 * side, -2.0), vec2(side - 1.5, 26.0));
                page.plate(tile, ink, 0.16);
                page.text(tile.center(), Align::Middle, symbol, ink.text().fitted(symbol, side - 3.0));
            }
            let (value, share) = times.map_or((text("count.untimed"), 0.0), |times| {
                (
                    filled("count.time", &[("time", &fixed(times[lane], 2))]),
                    times[lane] / times.into_iter().fold(1e-6, f32::max),
                )
            });
            page.bar(room.inset(0.0, 30.0, 0.0, 0.0), [&text("count.frame"), &value], share, Ink::Muted);
            page.description += &format!("{}: {value}. ", titles[lane]);
        }
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        Settings { frame: METHODS[lane_at(size, 3, to)], ..*subject.settings() }
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let names = ["multiplications", "additions", "roots", "divisions", "reads"];
        names.into_iter().zip(operations(METHODS[chosen(subject)]).map(|count| count.to_string())).collect()
    }
}
