//! Graphs of one quantity against another.

use glam::{Vec2, vec2};
use tangent_lab::scene::rect::Rect;
use tangent_lab::strings::fixed;

use super::{Align, Drawing, Ink, Pen};

#[derive(Clone, Copy)]
pub struct Plot {
    pub area: Rect,
    /// The values at the bottom left and at the top right.
    pub low: Vec2,
    pub high: Vec2,
}

impl Plot {
    /// Inside `area`, leaving room for a caption above, and for numbers left and below.
    pub fn new(area: Rect, x: [f32; 2], y: [f32; 2]) -> Self {
        Self { area: area.inset(52.0, 46.0, 24.0, 28.0), low: vec2(x[0], y[0]), high: vec2(x[1], y[1]) }
    }

    /// A value beyond the axes stays on their edge.
    pub fn place(&self, value: Vec2) -> Vec2 {
        let shares = (value - self.low) / (self.high - self.low);
        self.area.clamp(self.area.at(vec2(shares.x, 1.0 - shares.y)))
    }

    pub fn value(&self, at: Vec2) -> Vec2 {
        let shares = self.area.shares_of(at);
        self.low + (self.high - self.low) * vec2(shares.x, 1.0 - shares.y)
    }

    /// The points of `y` at `count` equal steps of x.
    pub fn sampled(&self, count: u32, y: &dyn Fn(f32) -> f32) -> Vec<Vec2> {
        let x = |i: u32| self.low.x + (self.high.x - self.low.x) * i as f32 / count as f32;
        (0..=count).map(|i| vec2(x(i), y(x(i)))).collect()
    }
}

/// Ticks that are named by their values, each followed by `unit`. They get a decimal if they are less than 1 apart.
pub fn ticks(values: &[f32], unit: &str) -> Vec<(f32, String)> {
    let decimals = usize::from(values.array_windows().any(|[low, high]| high - low < 1.0));
    values.iter().map(|&value| (value, fixed(value, decimals) + unit)).collect()
}

impl Drawing {
    pub fn axes(&mut self, plot: &Plot, x_ticks: &[(f32, String)], y_ticks: &[(f32, String)]) {
        let Rect { min, max } = plot.area;
        for (value, name) in y_ticks {
            let start = plot.place(plot.low.with_y(*value));
            self.guide(start, start.with_x(max.x));
            self.text(start - Vec2::X * 8.0, Align::End, name, Ink::Muted.small());
        }
        for (value, name) in x_ticks {
            let foot = plot.place(plot.low.with_x(*value));
            self.line(foot, foot + Vec2::Y * 4.0, Ink::Muted.pen(1.0));
            self.text(foot + Vec2::Y * 16.0, Align::Middle, name, Ink::Muted.small());
        }
        self.polyline(&[min, min.with_y(max.y), max], Ink::Muted.pen(1.0));
    }

    /// Parts above the plot are left out. If they were clamped, the curve would seem to level out.
    pub fn curve(&mut self, plot: &Plot, values: &[Vec2], pen: Pen) {
        let (mut run, top): (Vec<Vec2>, f32) = (Vec::new(), plot.high.y);
        for (index, &value) in values.iter().enumerate() {
            let before = values[index.saturating_sub(1)];
            if (before.y > top) != (value.y > top) {
                run.push(plot.place(before.lerp(value, (top - before.y) / (value.y - before.y))));
            }
            if value.y <= top {
                run.push(plot.place(value));
            } else if !run.is_empty() {
                self.polyline(&std::mem::take(&mut run), pen);
            }
        }
        self.polyline(&run, pen);
    }

    /// The [`Self::curve`] of the function `y`, in `count` straight pieces.
    pub fn graph(&mut self, plot: &Plot, count: u32, y: &dyn Fn(f32) -> f32, pen: Pen) {
        self.curve(plot, &plot.sampled(count, y), pen);
    }

    /// Names a curve in row `row` of the top right corner, beside a sample of its line.
    pub fn key(&mut self, plot: &Plot, row: usize, name: &str, pen: Pen) {
        let end = plot.area.at(Vec2::X) + Vec2::Y * (10.0 + 18.0 * row as f32);
        self.line(end - Vec2::X * 22.0, end, pen);
        self.text(end - Vec2::X * 28.0, Align::End, name, pen.ink.small());
    }

    /// A [`Self::curve`] with its [`Self::key`].
    pub fn keyed_curve(&mut self, plot: &Plot, values: &[Vec2], row: usize, name: &str, pen: Pen) {
        self.curve(plot, values, pen);
        self.key(plot, row, name, pen);
    }

    /// A line through the plot at `x`. Returns its foot.
    pub fn cursor(&mut self, plot: &Plot, x: f32) -> Vec2 {
        let foot = plot.place(plot.low.with_x(x));
        self.line(foot, foot.with_y(plot.area.min.y), Ink::Muted.dashed(1.2));
        foot
    }
}
