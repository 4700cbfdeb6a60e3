//! Parallel projections of space onto the page.

use glam::{Mat2, Mat3, Vec2, Vec3, vec2};
use tangent_lab::scene::rect::Rect;

use super::{Drawing, FRAME_INKS, FRAME_NAMES, Pen};

#[derive(Clone, Copy)]
pub struct Sketch {
    /// The part of the page that it was fitted into.
    pub area: Rect,
    pub origin: Vec2,
    /// Pixels for one unit.
    pub unit: f32,
    /// Where x, y and z go on the page, for a unit of 1.
    axes: [Vec2; 3],
}

impl Sketch {
    /// With x to the right and y up, scaled so that `reach` from the middle of `area` just fits.
    pub fn flat(area: Rect, reach: Vec2) -> Self {
        let unit = (0.5 * area.size() / reach).min_element().max(1.0);
        Self { area, origin: area.center(), unit, axes: [Vec2::X, Vec2::NEG_Y, Vec2::ZERO] }
    }

    /// The same, with z drawn toward the lower left.
    pub fn oblique(self) -> Self {
        Self { axes: [Vec2::X, Vec2::NEG_Y, vec2(-0.42, 0.34)], ..self }
    }

    /// The same, seen by a camera whose columns are right, up and back.
    pub fn seen_by(self, camera: Mat3) -> Self {
        Self { axes: [0, 1, 2].map(|axis| vec2(camera.x_axis[axis], -camera.y_axis[axis])), ..self }
    }

    /// With `point` where the origin was.
    pub fn centered_on(self, point: Vec3) -> Self {
        Self { origin: 2.0 * self.origin - self.place(point), ..self }
    }

    pub fn place(&self, point: Vec3) -> Vec2 {
        self.origin + (self.axes[0] * point.x + self.axes[1] * point.y + self.axes[2] * point.z) * self.unit
    }

    pub fn at(&self, point: Vec2) -> Vec2 {
        self.place(point.extend(0.0))
    }

    /// The x and y of the point at `z` that is drawn at `position`.
    pub fn point(&self, position: Vec2, z: f32) -> Vec2 {
        Mat2::from_cols(self.axes[0], self.axes[1]).inverse_or_zero()
            * ((position - self.place(Vec3::Z * z)) / self.unit)
    }

    /// `count` + 1 points of a curve over 0…1.
    pub fn path(&self, count: u32, curve: &dyn Fn(f32) -> Vec3) -> Vec<Vec2> {
        (0..=count).map(|i| self.place(curve(i as f32 / count as f32))).collect()
    }
}

impl Drawing {
    /// An arrow, named at its tip.
    pub fn vector(&mut self, from: Vec2, to: Vec2, name: &str, pen: Pen) {
        self.arrow(from, to, pen);
        self.label(to, to - from, name, pen.ink.text().sized(if name.contains(' ') { 15.0 } else { 17.0 }));
    }

    /// A vector whose tip is a handle.
    pub fn grabbable(&mut self, id: &'static str, from: Vec2, to: Vec2, name: &str, pen: Pen) {
        self.arrow(from, to.move_towards(from, 8.0), pen);
        self.handle(id, to, pen.ink, super::Grip::Dot);
        self.label(to, to - from, name, pen.ink.large());
    }

    /// The columns of `frame`, as T, B and N.
    pub fn frame(&mut self, sketch: &Sketch, at: Vec3, frame: Mat3) {
        for axis in 0..3 {
            let tip = sketch.place(at + frame.col(axis));
            self.vector(sketch.place(at), tip, FRAME_NAMES[axis], FRAME_INKS[axis].pen(3.0));
        }
    }

    /// The shorter arc between two directions on the page. An empty `name` is left out.
    pub fn angle(&mut self, corner: Vec2, [from, to]: [Vec2; 2], radius: f32, name: &str, pen: Pen) {
        let start = -from.to_angle();
        let turn = -from.perp_dot(to).atan2(from.dot(to));
        self.arc(corner, radius, start, start + turn, pen);
        if !name.is_empty() {
            let middle = super::toward(start + 0.5 * turn);
            self.label(corner + middle * radius, middle, name, pen.ink.medium());
        }
    }
}
