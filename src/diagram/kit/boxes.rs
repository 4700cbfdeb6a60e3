//! Words and numbers in rows and boxes: flow charts, tables and bars.

use glam::{Vec2, vec2};
use tangent_lab::scene::rect::Rect;

use super::{Align, Drawing, Grip, Ink, MARGIN, Style, wrap};

impl Drawing {
    /// A tinted box with its words in the middle.
    pub fn node(&mut self, area: Rect, words: &str, ink: Ink) {
        let room = (area.size() - vec2(10.0, 4.0)).max(Vec2::ONE);
        let longest = words.split(' ').fold(ink.medium(), |style, word| style.fitted(word, room.x));
        let fits = |style: &Style| wrap(words, room.x, *style).len() as f32 * style.line_height() <= room.y;
        let smaller = [1.0, 0.92, 0.84, 0.76].map(|share| longest.sized(share * longest.size));
        let style = smaller.into_iter().find(fits).unwrap_or(smaller[3]);
        self.plate(area, ink, if matches!(ink, Ink::Muted | Ink::Text) { 0.06 } else { 0.13 });
        self.centered_lines(area.center(), Align::Middle, room.x, words, style);
    }

    /// Boxes from left to right, joined by arrows.
    pub fn flow(&mut self, area: Rect, stages: &[(String, Ink)]) {
        let gap = (0.045 * area.size().x).min(24.0);
        for (index, (cell, (words, ink))) in
            area.inset(0.0, 0.0, -gap, 0.0).cells(stages.len(), 1).zip(stages).enumerate()
        {
            self.node(cell.inset(0.0, 0.0, gap, 0.0), words, *ink);
            if index > 0 {
                let tip = vec2(cell.min.x - 2.0, cell.center().y);
                self.arrow(tip - Vec2::X * (gap - 4.0), tip, Ink::Muted.pen(1.2));
            }
        }
    }

    /// One row of a table. `ends` are the shares of the width at which its columns end. The first is set left.
    pub fn row(&mut self, area: Rect, ends: &[f32], cells: &[(&str, Ink)]) {
        let mut start = 0.0;
        for (&end, (words, ink)) in ends.iter().zip(cells) {
            let (share, align) =
                if start == 0.0 { (0.0, Align::Start) } else { (0.5 * (start + end), Align::Middle) };
            let width = (end - start) * area.size().x - 5.0;
            if !words.is_empty() {
                self.fitted_text(area.at(vec2(share, 0.5)), align, width, words, ink.medium());
            }
            start = end;
        }
        self.guide(area.at(Vec2::Y), area.max);
    }

    /// A name and a value over a bar that fills `share` of the width.
    pub fn bar(&mut self, area: Rect, [name, value]: [&str; 2], share: f32, ink: Ink) {
        let track = Rect::new(area.min + Vec2::Y * 22.0, vec2(area.size().x, 11.0));
        let width = area.size().x;
        let left = area.min + Vec2::Y * 10.0;
        let taken =
            self.fitted_text(left.with_x(area.max.x), Align::End, 0.6 * width, value, ink.medium().bold());
        self.fitted_text(left, Align::Start, width - taken.size().x - 8.0, name, Ink::Text.medium());
        self.plate(track, Ink::Text, 0.06);
        self.plate(track.split_x(track.size().x * share.clamp(0.0, 1.0)).0, ink, 0.9);
        self.keep_clear(track);
    }

    /// Divides the panel into alternatives, one under another, with a handle beside the chosen one.
    /// Returns the room under each one's title.
    pub fn lanes(&mut self, id: &'static str, titles: &[String], chosen: usize) -> Vec<Rect> {
        let whole = self.bounds();
        let mut rooms = Vec::new();
        for (index, (lane, title)) in whole.cells(1, titles.len()).zip(titles).enumerate() {
            let knob = lane.min + vec2(28.0, 27.0);
            let style = if index == chosen { Ink::Text.text().bold() } else { Ink::Muted.text() };
            self.fitted_text(knob + Vec2::X * 24.0, Align::Start, lane.size().x - 66.0, title, style);
            self.circle(knob, 7.0, Ink::Muted.pen(1.5));
            if index == chosen {
                self.handle(id, knob, Ink::Text, Grip::Dot).within(whole).stride(lane.size().y);
            }
            if index > 0 {
                self.guide(lane.min, lane.at(Vec2::X));
            }
            rooms.push(lane.inset(MARGIN, 50.0, MARGIN, 10.0));
        }
        rooms
    }

    /// One line in the middle of `area`, as large as fits. If even the smallest text does not, it wraps.
    pub fn remark(&mut self, area: Rect, words: &str, ink: Ink) {
        let width = area.size().x - 16.0;
        let style = ink.text().shrunk(words, width);
        self.centered_lines(area.center(), Align::Middle, width + 0.1, words, style);
    }

    /// Wrapped text whose middle is level with `at`.
    pub fn centered_lines(&mut self, at: Vec2, align: Align, width: f32, words: &str, style: Style) {
        let further_lines = wrap(words, width, style).len() as f32 - 1.0;
        let first_line = at - Vec2::Y * (0.5 * further_lines * style.line_height());
        self.paragraph(first_line, align, width, words, style);
    }
}

/// Which of `count` lanes is at `position`.
pub fn lane_at(size: Vec2, count: usize, position: Vec2) -> usize {
    ((position.y / size.y * count as f32) as usize).min(count - 1)
}

/// A cell's row heading, its column heading and its verdict.
pub struct CellNotes {
    pub row: String,
    pub column: (String, Ink),
    pub verdict: (String, Ink),
}
