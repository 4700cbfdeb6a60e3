//! Three ways into tangent space: their operations, and their time on the user's GPU.

use std::iter::repeat_n;

use tangent_lab::settings::FrameSource;

use crate::prelude::*;

const METHODS: [FrameSource; 3] = [FrameSource::Vertex, FrameSource::Polar, FrameSource::PolarTable];
const KINDS: [(&str, Ink); 5] =
    [("×", Ink::Offset), ("+", Ink::Normal), ("√", Ink::Eye), ("÷", Ink::Eye), ("*R*", Ink::Truth)];

/// How many of each kind. The last kind is a read of the table.
type Operations = [usize; 5];

const NORMALISE: Operations = [6, 2, 1, 1, 0];

fn sum(a: Operations, b: Operations) -> Operations {
    std::array::from_fn(|kind| a[kind] + b[kind])
}

/// The usual count for the cost of transforming one vector. It assumes that the polar transform gets unit vectors.
fn usual_count(method: FrameSource) -> Operations {
    const MATRIX: Operations = [9, 6, 0, 0, 0];
    const POLAR: Operations = [8, 4, 0, 0, 0];
    match method {
        FrameSource::Polar => sum(POLAR, [1, 1, 1, 1, 0]),
        FrameSource::PolarTable => sum(POLAR, [0, 0, 0, 0, 1]),
        _ => sum(MATRIX, NORMALISE),
    }
}

/// What interpolated inputs add: the polar transform must first normalise both N and the vector.
fn for_interpolated_inputs(method: FrameSource) -> Operations {
    match method {
        FrameSource::Polar | FrameSource::PolarTable => sum(NORMALISE, NORMALISE),
        _ => [0; 5],
    }
}

/// A row of tiles, one for each operation. Returns where it ends.
fn draw_tiles(page: &mut Drawing, start: Vec2, side: f32, operations: Operations, opacity: f32) -> Vec2 {
    let mut corner = start;
    for (symbol, ink) in operations.into_iter().zip(KINDS).flat_map(|(count, kind)| repeat_n(kind, count)) {
        let tile = Rect::new(corner, vec2(side - 1.5, 18.0));
        page.plate(tile, ink, opacity);
        page.fitted_text(tile.center(), Align::Middle, side - 3.0, symbol, ink.text());
        corner.x += side;
    }
    corner
}

fn chosen(subject: &Subject) -> usize {
    METHODS.iter().position(|method| *method == subject.settings().frame).unwrap_or(0)
}

pub struct PolarCount;

impl Diagram for PolarCount {
    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        400.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let titles = ["count.matrix", "count.polar", "count.table"].map(text);
        let times = subject.surroundings.frame_times;
        for (lane, room) in page.lanes("route", &titles, chosen(subject)).into_iter().enumerate() {
            let method = METHODS[lane];
            let side = (room.size().x / 25.0).min(22.0);
            let room = room.inset(0.0, -11.0, 0.0, 0.0);
            draw_tiles(page, room.min, side, usual_count(method), 0.16);
            let extra = for_interpolated_inputs(method);
            let has_extra = extra != [0; 5];
            if has_extra {
                let end = draw_tiles(page, room.min + Vec2::Y * 20.0, side, extra, 0.06);
                let width = room.max.x - end.x - 4.0;
                let beside = end + vec2(4.0, 9.0);
                page.fitted_text(beside, Align::Start, width, &text("count.inputs"), Ink::Muted.small());
            }
            let (value, share) = times.map_or((text("count.untimed"), 0.0), |times| {
                (
                    filled("count.time", &[("time", &fixed(times[lane], 2))]),
                    times[lane] / times.into_iter().fold(1e-6, f32::max),
                )
            });
            let below = if has_extra { 39.0 } else { 24.0 };
            page.bar(room.inset(0.0, below, 0.0, 0.0), [&text("count.frame"), &value], share, Ink::Muted);
            page.description += &format!("{}: {value}. ", titles[lane]);
        }
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        Settings { frame: METHODS[lane_at(size, 3, to)], ..*subject.settings() }
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let method = METHODS[chosen(subject)];
        let interpolated = sum(usual_count(method), for_interpolated_inputs(method));
        let names = ["multiplications", "additions", "roots", "divisions", "reads"];
        let raw_names = ["raw-multiplications", "raw-additions"];
        let counts =
            names.into_iter().zip(usual_count(method)).chain(raw_names.into_iter().zip(interpolated));
        counts.map(|(name, count)| (name, count.to_string())).collect()
    }
}
