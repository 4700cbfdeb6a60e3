//! Lines, arrows, arcs and areas.

use glam::{Vec2, Vec3, vec2};
use tangent_lab::choice::Choice;
use tangent_lab::scene::rect::Rect;

use super::svg::{Px, push_path_data};
use super::{Drawing, Ink, Pen};

/// The opacity of the tint that marks the inside of a model.
pub const SOLID_OPACITY: f32 = 0.17;
const PATH_END: &str = r#""/>"#;

impl Drawing {
    pub fn line(&mut self, from: Vec2, to: Vec2, pen: Pen) {
        self.polyline(&[from, to], pen);
    }

    /// A faint line that labels are free to cross.
    pub fn guide(&mut self, from: Vec2, to: Vec2) {
        self.line(from, to, Ink::Rule.pen(1.0));
        self.strokes.pop();
    }

    pub fn polyline(&mut self, points: &[Vec2], pen: Pen) {
        self.casing(points, pen);
        self.stroke(points, pen);
    }

    pub fn outline(&mut self, corners: &[Vec2], pen: Pen) {
        let closed: Vec<Vec2> = corners.iter().chain(corners.first()).copied().collect();
        self.polyline(&closed, pen);
    }

    pub fn area(&mut self, corners: &[Vec2], ink: Ink, opacity: f32) {
        self.path(
            &[r#"class="fill ink-"#, ink.name(), r#"" opacity=""#, &format!("{opacity:.2}"), "\""],
            corners,
        );
    }

    /// Tints an area as the inside of a model.
    pub fn solid(&mut self, corners: &[Vec2]) {
        self.area(corners, Ink::Surface, SOLID_OPACITY);
    }

    /// A [`Self::solid`] from `profile` down to the y `floor`.
    pub fn fill_under(&mut self, profile: &[Vec2], floor: f32) {
        if let [first, .., last] = profile {
            self.solid(&[profile, &[last.with_y(floor), first.with_y(floor)]].concat());
        }
    }

    /// A surface in cross-section: its `profile`, over a tint that reaches down to the y `floor`.
    pub fn ground(&mut self, profile: &[Vec2], floor: f32, pen: Pen) {
        self.fill_under(profile, floor);
        self.polyline(profile, pen);
    }

    /// A rectangle with round corners.
    pub fn plate(&mut self, rect: Rect, ink: Ink, opacity: f32) {
        let [x, y, width, height] = [rect.min.x, rect.min.y, rect.size().x, rect.size().y].map(Px);
        self.marks += &format!(
            r#"<rect class="fill ink-{}" opacity="{opacity:.2}" x="{x}" y="{y}" width="{width}" height="{height}" rx="6"/>"#,
            ink.name()
        );
    }

    /// A rectangle in a colour that is data, not an ink. `color` is sRGB, from 0 to 1.
    pub fn swatch(&mut self, rect: Rect, color: Vec3) {
        let [red, green, blue] = (color * 255.0).round().as_uvec3().to_array();
        self.path(&[&format!(r#"fill="rgb({red} {green} {blue})""#)], &rect.corners());
    }

    /// A dot small enough to have many of.
    pub fn speck(&mut self, center: Vec2, ink: Ink) {
        self.line(center, center, ink.pen(6.0));
    }

    pub fn dot(&mut self, center: Vec2, ink: Ink) {
        self.keep_clear(Rect::around(center, Vec2::splat(11.0)));
        self.marks += &format!(
            r#"<circle class="dot ink-{}" cx="{}" cy="{}" r="5.5"/>"#,
            ink.name(),
            Px(center.x),
            Px(center.y)
        );
    }

    /// Nothing is drawn for an arrow too short to have a direction.
    pub fn arrow(&mut self, from: Vec2, to: Vec2, pen: Pen) {
        let length = from.distance(to);
        if length < 1.0 {
            return;
        }
        let back = (from - to) / length * (7.0 + 2.0 * pen.width).min(length);
        let head = head(to, back);
        let shaft = [from, to + 0.8 * back];
        self.casing(&shaft, pen);
        self.casing(&[head[0], head[1], head[2], head[0]], pen.ink.pen(0.0));
        self.stroke(&shaft, pen);
        self.area(&head, pen.ink, 1.0);
        self.strokes.push([shaft[1], to]);
    }

    /// Just the head, pointing along `direction`.
    pub fn arrowhead(&mut self, tip: Vec2, direction: Vec2, length: f32, ink: Ink) {
        self.area(&head(tip, -direction.normalize_or_zero() * length), ink, 1.0);
    }

    /// Angles are in radians, counter-clockwise from the right as the reader sees them.
    pub fn arc(&mut self, center: Vec2, radius: f32, from: f32, to: f32, pen: Pen) {
        self.polyline(&arc_points(center, radius, from, to), pen);
    }

    pub fn circle(&mut self, center: Vec2, radius: f32, pen: Pen) {
        self.arc(center, radius, 0.0, std::f32::consts::TAU, pen);
    }

    pub fn sector(&mut self, center: Vec2, radius: f32, from: f32, to: f32, ink: Ink, opacity: f32) {
        let mut corners = arc_points(center, radius, from, to);
        corners.push(center);
        self.area(&corners, ink, opacity);
    }

    fn casing(&mut self, points: &[Vec2], pen: Pen) {
        if self.over_picture && !pen.dashed && pen.ink != Ink::Rule {
            self.path(
                &[r#"class="stroke casing" stroke-width=""#, &Px(pen.width + 3.0).to_string(), "\""],
                points,
            );
        }
    }

    fn stroke(&mut self, points: &[Vec2], pen: Pen) {
        self.strokes.extend(points.windows(2).map(|pair| [pair[0], pair[1]]));
        let ink = pen.ink.name();
        let width = Px(pen.width).to_string();
        let dashes = if pen.dashed { " dashed" } else { "" };
        self.path(&[r#"class="stroke"#, dashes, " ink-", ink, r#"" stroke-width=""#, &width, "\""], points);
    }

    fn path(&mut self, attributes: &[&str], points: &[Vec2]) {
        let start = self.marks.len();
        self.marks += "<path ";
        self.marks.extend(attributes.iter().copied());
        self.marks += r#" d=""#;
        let Some(batch) = &mut self.batch else {
            push_path_data(&mut self.marks, points);
            return self.marks += PATH_END;
        };
        let opening = &self.marks[start..];
        let index = batch.iter().position(|path| path.starts_with(opening)).unwrap_or_else(|| {
            batch.push(opening.to_owned());
            batch.len() - 1
        });
        push_path_data(&mut batch[index], points);
        self.marks.truncate(start);
    }

    /// Lines and areas that look alike become one element, which the page updates far sooner than hundreds.
    /// Each style is drawn above those that were used before it.
    pub fn batched(&mut self, draw: impl FnOnce(&mut Self)) {
        let outer = self.batch.replace(Vec::new());
        draw(self);
        for path in std::mem::replace(&mut self.batch, outer).unwrap_or_default() {
            self.marks.extend([&path, PATH_END]);
        }
    }
}

/// The unit vector on the page at `angle`, counter-clockwise from the right.
pub fn toward(angle: f32) -> Vec2 {
    vec2(angle.cos(), -angle.sin())
}

fn head(tip: Vec2, back: Vec2) -> [Vec2; 3] {
    [tip, tip + back + 0.42 * back.perp(), tip + back - 0.42 * back.perp()]
}

fn arc_points(center: Vec2, radius: f32, from: f32, to: f32) -> Vec<Vec2> {
    let pieces = ((to - from).abs() * 10.0).ceil().max(1.0);
    (0..=pieces as u32).map(|i| center + radius * toward(from + (to - from) * i as f32 / pieces)).collect()
}
