//! Things to drag.

use glam::{Vec2, vec2};
use tangent_lab::scene::rect::Rect;

use super::{Align, Drawing, Ink, panel};

#[derive(Clone, Copy, PartialEq)]
pub enum Grip {
    Dot,
    /// Hollow, so that it hides nothing. It jumps to the pointer, so a click inside it moves it too.
    Ring,
    Sun,
    /// Two chevrons, on a line as tall as the drawing that can be dragged too.
    Divider,
}

#[derive(Clone)]
pub struct Handle {
    pub id: &'static str,
    pub position: Vec2,
    pub(super) ink: Ink,
    pub(super) grip: Grip,
    pub(super) press_area: Option<Rect>,
    pub stride: f32,
    pub(super) hovers: bool,
}

impl Handle {
    /// A press anywhere in `area` brings the handle there.
    pub fn within(&mut self, area: Rect) -> &mut Self {
        self.press_area = Some(area);
        self
    }

    /// How far an arrow key moves it, which must be enough to reach its next stop.
    pub fn stride(&mut self, length: f32) -> &mut Self {
        self.stride = length;
        self
    }

    pub fn looks(&mut self, ink: Ink, grip: Grip) {
        self.ink = ink;
        self.grip = grip;
    }

    /// It follows a pointer that is not pressed.
    pub fn hovers(&mut self) {
        self.hovers = true;
    }
}

/// A horizontal scale with a handle on it.
#[derive(Clone, Copy)]
pub struct Ruler {
    pub start: Vec2,
    pub length: f32,
    pub ends: [f32; 2],
}

impl Ruler {
    /// Across `area`, `drop` below its top, with room at each end for a name.
    pub fn across(area: Rect, drop: f32, ends: [f32; 2]) -> Self {
        let margin = (0.1 * area.size().x).min(58.0);
        Self { start: area.min + vec2(margin, drop), length: (area.size().x - 2.0 * margin).max(1.0), ends }
    }

    /// Along the bottom of a panel. [`above_ruler`] gives the room that is left.
    pub fn along_bottom(size: Vec2, ends: [f32; 2]) -> Self {
        Self::across(panel(size), size.y - 44.0, ends)
    }

    pub fn place(self, value: f32) -> Vec2 {
        self.start
            + Vec2::X * self.length * ((value - self.ends[0]) / (self.ends[1] - self.ends[0])).clamp(0.0, 1.0)
    }

    pub fn value(self, at: Vec2) -> f32 {
        self.ends[0] + (self.ends[1] - self.ends[0]) * ((at.x - self.start.x) / self.length).clamp(0.0, 1.0)
    }
}

/// The size that is left of a panel above [`Ruler::along_bottom`].
pub fn above_ruler(size: Vec2) -> Vec2 {
    size - Vec2::Y * 62.0
}

impl Drawing {
    /// Something to drag. Its accessible name is the string `handle.<id>`.
    pub fn handle(&mut self, id: &'static str, position: Vec2, ink: Ink, grip: Grip) -> &mut Handle {
        self.keep_clear(Rect::around(position, Vec2::splat(26.0)));
        // Whatever it stands for has left the panel, but it must stay in reach.
        let position = self.bounds().clamp(position);
        self.handles.push_mut(Handle {
            id,
            position,
            ink,
            grip,
            press_area: None,
            stride: 8.0,
            hovers: false,
        })
    }

    /// The names of `marks` go under the line, and the one at `value` is bold.
    pub fn ruler(
        &mut self,
        ruler: Ruler,
        marks: &[(f32, String)],
        id: &'static str,
        value: f32,
    ) -> &mut Handle {
        let [start, end] = ruler.ends.map(|end| ruler.place(end));
        self.line(start, end, Ink::Rule.pen(4.0));
        let room = 1.12 * ruler.length / marks.len().max(2) as f32;
        for (at, name) in marks {
            let style = if *at == value { Ink::Text.text().bold() } else { Ink::Muted.text() };
            self.dot(ruler.place(*at), Ink::Muted);
            self.fitted_text(ruler.place(*at) + Vec2::Y * 27.0, Align::Middle, room, name, style.sized(14.0));
        }
        let press_area = Rect { min: start - vec2(24.0, 16.0), max: end + vec2(24.0, 38.0) };
        self.handle(id, ruler.place(value), Ink::Text, Grip::Dot).within(press_area)
    }

    /// A ruler with a named stop at each whole number from its start.
    pub fn stops(&mut self, ruler: Ruler, names: Vec<String>, id: &'static str, value: f32) {
        let marks: Vec<(f32, String)> =
            names.into_iter().enumerate().map(|(i, name)| (ruler.ends[0] + i as f32, name)).collect();
        self.ruler(ruler, &marks, id, value).stride(ruler.length / (ruler.ends[1] - ruler.ends[0]));
    }
}
