//! A cut straight down through the height field, laid out on the page to scale.

use tangent_lab::math::parallax::surface_height;
use tangent_lab::settings::SECTION_ORIGIN;

use crate::prelude::*;

#[derive(Clone, Copy)]
pub struct Section {
    /// The probed point of the polygon, on the page.
    pub fragment: Vec2,
    /// Pixels per UV unit, the same across and up.
    pub zoom: f32,
    pub left: f32,
    pub right: f32,
    pub top: f32,
    /// The y of the line that texture coordinates are marked on.
    pub axis: f32,
    pub uv: Vec2,
    pub heading: Vec2,
}

impl Section {
    /// Through the probed point. `area` spans `span` units of UV, or more if the relief would not fit.
    pub fn new(subject: &Subject, area: Rect, heading: Vec2, span: f32) -> Self {
        let settings = subject.settings();
        let Rect { min: Vec2 { x: left, y: top }, max: Vec2 { x: right, y: axis } } = area;
        let [lowest, highest] = [0.0, 1.0].map(|h| surface_height(h, settings.relief()));
        // A surface that lies wholly under the polygon needs the room there.
        let depth = if highest <= 0.0 { 0.36 } else { 0.6 };
        let fragment = vec2(settings.section_origin * (left + right), top + depth * (axis - top));
        let zoom = ((right - left) / span)
            .min((fragment.y - top) / highest.max(1e-6))
            .min((axis - 10.0 - fragment.y) / (-lowest).max(1e-6))
            .max(1.0);
        Self { fragment, zoom, left, right, top, axis, uv: subject.trace.uv, heading }
    }

    /// The texture coordinate at `x` on the page.
    pub fn uv_at(&self, x: f32) -> Vec2 {
        self.uv + self.heading * ((x - self.fragment.x) / self.zoom)
    }

    /// The coordinates at the middles of `count` equal columns.
    pub fn columns(&self, count: u32) -> impl Iterator<Item = Vec2> {
        let section = *self;
        (0..count).map(move |i| {
            section.uv_at(section.left + (section.right - section.left) * (i as f32 + 0.5) / count as f32)
        })
    }

    /// The page position of the point `height` above `uv`.
    pub fn place(&self, uv: Vec2, height: f32) -> Vec2 {
        self.fragment + vec2((uv - self.uv).dot(self.heading), -height) * self.zoom
    }

    /// A tangent-space vector projected onto the section, as a direction on the page.
    pub fn along(&self, vector: Vec3) -> Vec2 {
        vec2(vector.truncate().dot(self.heading), -vector.z)
    }

    pub fn area(&self) -> Rect {
        Rect { min: vec2(self.left, self.top - 10.0), max: vec2(self.right, self.axis) }
    }

    pub fn holds(&self, point: Vec2) -> bool {
        (self.left..=self.right).contains(&point.x)
    }

    /// The real eye or light is far outside the panel, so its handle stands on the ray, as far out as fits.
    pub fn far_along(&self, from: Vec2, direction: Vec2) -> Vec2 {
        self.area()
            .inset(22.0, 0.0, 22.0, 0.0)
            .reach(from, from + direction.with_y(direction.y.min(0.0)).normalize_or(Vec2::NEG_Y) * 2000.0)
    }

    pub fn profile(&self, subject: &Subject) -> Vec<Vec2> {
        self.columns(320).map(|uv| self.place(uv, subject.surface_height(uv))).collect()
    }

    /// The two ends of the flat polygon.
    pub fn polygon(&self) -> [Vec2; 2] {
        [self.fragment.with_x(self.left), self.fragment.with_x(self.right)]
    }

    pub fn draw_polygon(&self, page: &mut Drawing) {
        page.polyline(&self.polygon(), Ink::Text.pen(2.0));
    }

    /// Returns the profile.
    pub fn draw_surface(&self, subject: &Subject, page: &mut Drawing) -> Vec<Vec2> {
        let profile = self.profile(subject);
        page.ground(&profile, self.axis, Ink::Surface.pen(2.4));
        profile
    }

    pub fn name_surface(&self, profile: &[Vec2], page: &mut Drawing) {
        let highest = |best: Vec2, point: &Vec2| if point.y < best.y { *point } else { best };
        let peak = profile[..profile.len() / 5].iter().fold(profile[0], highest);
        let side = if peak.y < self.fragment.y { Vec2::NEG_Y } else { Vec2::Y };
        page.label(peak, side, &text("section.surface"), Ink::Surface.medium());
    }

    /// Marks in the view where the section cuts the polygon.
    pub fn mark(subject: &Subject, heading: Vec2, view: &mut WorldDrawing) {
        let trace = &subject.trace;
        let reach = subject.settings().model * trace.point.move_for(heading * 0.14);
        view.line(trace.position - reach, trace.position + reach, Ink::Text.dashed(2.0));
    }

    /// The fragment moves on the page as far as it moves on the surface, so the profile stays put.
    pub fn drag_fragment(&self, subject: &Subject, to: Vec2) -> Settings {
        let point = subject.trace.point;
        let width = self.left + self.right;
        let wanted = SECTION_ORIGIN.snap(to.x / width);
        let step = self.uv_at(wanted * width) - self.uv;
        let mut settings = subject.with_probe_at_uv(point.uv() + step);
        let share =
            (settings.probe.distance(point.position()) / point.move_for(step).length().max(1e-9)).min(1.0);
        settings.section_origin =
            SECTION_ORIGIN.snap(settings.section_origin + share * (wanted - settings.section_origin));
        settings
    }
}
