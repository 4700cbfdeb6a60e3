//! Reading between texels: the four neighbours, their weights, and the row of heights that results.

use tangent_lab::scene::Scene;
use tangent_lab::scene::material::map::level_size;
use tangent_lab::settings::{Mistake, Technique, VertexFilter};

use crate::prelude::*;

const SIDE: usize = 8;

/// The read at the probe, done by hand. Positions are in texels of the level that vertices read.
struct Read {
    position: Vec2,
    /// The lower left of the four texels.
    corner: Vec2,
    fraction: Vec2,
    /// The lower left of the texels on show.
    window: Vec2,
    size: Vec2,
}

impl Read {
    fn new(subject: &Subject) -> Self {
        let settings = subject.settings();
        let size = level_size(subject.scene.material.height.size(), subject.scene.vertex_mip()).as_vec2();
        let position = subject.trace.uv * size;
        let shifted = position - if settings.mistake == Mistake::HalfTexel { 0.0 } else { 0.5 };
        let fraction = match filter(settings) {
            VertexFilter::Nearest => shifted.fract_gl().round(),
            _ => shifted.fract_gl(),
        };
        Self {
            position,
            corner: shifted.floor(),
            fraction,
            window: (position / SIDE as f32).floor() * SIDE as f32,
            size,
        }
    }

    /// Each of the four texels' offset from the corner, and its weight.
    fn taps(&self) -> [(Vec2, f32); 4] {
        [Vec2::Y, Vec2::ONE, Vec2::ZERO, Vec2::X]
            .map(|offset| (offset, (1.0 - (offset - self.fraction).abs()).element_product()))
    }

    fn height(&self, subject: &Subject) -> f32 {
        self.taps().into_iter().map(|(offset, weight)| weight * texel(subject, self.corner + offset)).sum()
    }
}

fn filter(settings: &Settings) -> VertexFilter {
    if settings.mistake == Mistake::HalfTexel { VertexFilter::Bilinear } else { settings.vertex_filter }
}

fn texel(subject: &Subject, at: Vec2) -> f32 {
    subject.scene.material.height.texel(at, subject.scene.vertex_mip()).x
}

fn displacing(subject: &Subject, settings: Settings) -> Scene {
    subject.scene.with(Settings { technique: Technique::Displacement, ..settings })
}

fn by_hardware(subject: &Subject) -> Scene {
    displacing(
        subject,
        Settings { vertex_filter: VertexFilter::Hardware, mistake: Mistake::None, ..*subject.settings() },
    )
}

/// The texels, the four taps and the plot.
fn areas(size: Vec2) -> [Rect; 3] {
    let (left, right) = two_areas(size, 0.5);
    let (taps, plot) = right.split_y(0.5 * right.size().y);
    [left, taps, plot]
}

fn grid(size: Vec2) -> Rect {
    areas(size)[0].inset(MARGIN, 44.0, 8.0, MARGIN).square()
}

pub struct Filters;

impl Diagram for Filters {
    fn natural_height(&self, _: &Subject, width: f32) -> f32 {
        if width < WIDE { 720.0 } else { 385.0 }
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let read = Read::new(subject);
        let [texels, taps, row] = areas(page.size);
        let grid = grid(page.size);
        let place = |position: Vec2| grid.at_uv((position - read.window) / SIDE as f32);
        let ink = if subject.settings().mistake == Mistake::HalfTexel { Ink::Wrong } else { Ink::Offset };
        page.caption(texels, &text("filters.texels"));
        for cell in grid.cells(SIDE, SIDE) {
            let height = texel(subject, read.window + grid.uv_at(cell.center()) * SIDE as f32);
            page.texel(cell, Vec3::splat(0.12 + 0.85 * height), "");
            page.line(cell.center(), cell.center(), Ink::Height.pen(3.5));
        }
        let blended = Rect { min: grid.clamp(place(read.corner)), max: grid.clamp(place(read.corner + 2.0)) };
        page.outline(&blended.corners(), ink.pen(3.0));
        page.handle("probe", place(read.position), Ink::Light, Grip::Dot).within(grid);

        page.caption(taps, &text("filters.taps"));
        for (cell, (offset, weight)) in taps.inset(MARGIN, 42.0, MARGIN, 4.0).cells(2, 2).zip(read.taps()) {
            let words = format!("{} × {}", fixed(texel(subject, read.corner + offset), 2), fixed(weight, 2));
            page.plate(cell.grown(-2.0), ink, 0.05 + 0.4 * weight);
            page.remark(cell, &words, Ink::Text);
        }

        let plot = Plot::new(
            row.inset(-16.0, 0.0, -6.0, 0.0),
            [read.window.x, read.window.x + SIDE as f32],
            [0.0, 1.05],
        );
        let heights =
            |scene: &Scene| plot.sampled(256, &|x| scene.vertex_height(vec2(x, read.position.y) / read.size));
        page.caption(row, &text("filters.row"));
        page.axes(&plot, &[], &ticks(&[0.0, 1.0], ""));
        page.curve(&plot, &heights(&displacing(subject, *subject.settings())), ink.pen(3.0));
        page.curve(&plot, &heights(&by_hardware(subject)), Ink::Text.dashed(1.4));
        page.cursor(&plot, read.position.x);
        page.dot(plot.place(vec2(read.position.x, read.height(subject))), ink);
        page.description = filled("filters.description", &[("height", &fixed(read.height(subject), 3))]);
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        let read = Read::new(subject);
        let within = grid(size).uv_at(to).clamp(Vec2::splat(0.005), Vec2::splat(0.995));
        subject.with_probe_at_uv((read.window + within * SIDE as f32) / read.size)
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let read = Read::new(subject);
        vec![
            ("position", tuple(&read.position.to_array(), 2)),
            ("fraction", tuple(&read.fraction.to_array(), 2)),
            ("h", fixed(read.height(subject), 3)),
            ("hardware", fixed(by_hardware(subject).vertex_height(subject.trace.uv), 3)),
        ]
    }
}
