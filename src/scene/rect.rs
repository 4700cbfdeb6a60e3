//! Rectangles on the page, where y runs down.

use glam::{Vec2, vec2};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub min: Vec2,
    pub max: Vec2,
}

impl Rect {
    pub fn new(min: Vec2, size: Vec2) -> Self {
        Self { min, max: min + size }
    }

    pub fn around(center: Vec2, size: Vec2) -> Self {
        Self::new(center - 0.5 * size, size)
    }

    pub fn size(self) -> Vec2 {
        self.max - self.min
    }

    pub fn center(self) -> Vec2 {
        self.min.midpoint(self.max)
    }

    pub fn corners(self) -> [Vec2; 4] {
        [self.min, vec2(self.max.x, self.min.y), self.max, vec2(self.min.x, self.max.y)]
    }

    /// The left `width` of it, and the rest.
    pub fn split_x(self, width: f32) -> (Self, Self) {
        let x = self.min.x + width;
        (Self { max: self.max.with_x(x), ..self }, Self { min: self.min.with_x(x), ..self })
    }

    /// The top `height` of it, and the rest.
    pub fn split_y(self, height: f32) -> (Self, Self) {
        let y = self.min.y + height;
        (Self { max: self.max.with_y(y), ..self }, Self { min: self.min.with_y(y), ..self })
    }

    /// The strip along its bottom edge that is `height` high.
    pub fn bottom(self, height: f32) -> Self {
        self.split_y(self.size().y - height).1
    }

    /// Equal parts, row by row.
    pub fn cells(self, columns: usize, rows: usize) -> impl Iterator<Item = Self> {
        let corner =
            move |x: usize, y: usize| self.at(vec2(x as f32 / columns as f32, y as f32 / rows as f32));
        (0..rows).flat_map(move |y| {
            (0..columns).map(move |x| Self { min: corner(x, y), max: corner(x + 1, y + 1) })
        })
    }

    /// The point at these shares of its width and height.
    pub fn at(self, shares: Vec2) -> Vec2 {
        self.min + self.size() * shares
    }

    /// Undoes [`Self::at`], for the nearest point inside.
    pub fn shares_of(self, point: Vec2) -> Vec2 {
        (self.clamp(point) - self.min) / self.size().max(Vec2::splat(1e-3))
    }

    /// Without these margins, which go clockwise from the left. It is never turned inside out.
    pub fn inset(self, left: f32, top: f32, right: f32, bottom: f32) -> Self {
        let min = self.min + vec2(left, top);
        Self { min, max: (self.max - vec2(right, bottom)).max(min + 1.0) }
    }

    /// The largest square in the middle of it.
    pub fn square(self) -> Self {
        Self::around(self.center(), Vec2::splat(self.size().min_element()))
    }

    /// A negative `margin` shrinks it.
    pub fn grown(self, margin: f32) -> Self {
        Self::around(self.center(), (self.size() + 2.0 * margin).max(Vec2::ZERO))
    }

    pub fn contains(self, point: Vec2) -> bool {
        point.cmpge(self.min).all() && point.cmplt(self.max).all()
    }

    pub fn clamp(self, point: Vec2) -> Vec2 {
        point.max(self.min).min(self.max)
    }

    /// `to`, slid toward `from` until it is inside.
    pub fn reach(self, from: Vec2, to: Vec2) -> Vec2 {
        let offset = (to - from).abs();
        let inside = (self.clamp(to) - from).abs();
        self.clamp(from.lerp(to, ((inside + 1e-6) / (offset + 1e-6)).min_element().min(1.0)))
    }

    /// `None` if the two share less than a pixel.
    pub fn within(self, other: Self) -> Option<Self> {
        let shared = Self { min: self.min.max(other.min), max: self.max.min(other.max) };
        (shared.size().min_element() >= 1.0).then_some(shared)
    }

    pub fn shared_area(self, other: Self) -> f32 {
        (self.max.min(other.max) - self.min.max(other.min)).max(Vec2::ZERO).element_product()
    }

    /// Where `uv` is when the unit square of a texture fills this, with v up.
    pub fn at_uv(self, uv: Vec2) -> Vec2 {
        self.at(vec2(uv.x, 1.0 - uv.y))
    }

    pub fn uv_at(self, position: Vec2) -> Vec2 {
        let shares = self.shares_of(position);
        vec2(shares.x, 1.0 - shares.y)
    }
}
