//! Drawing in 3D. Shapes become triangles for the GPU, so that the model can hide them. Labels and handles go on the page.

use std::f32::consts::TAU;

use glam::{Mat4, Vec2, Vec3, Vec4};
use tangent_lab::scene::camera::Projection;
use tangent_lab::scene::props::{Corner, Props};
use tangent_lab::scene::{BACKGROUND, Scene};

use super::{Drawing, Grip, Ink, Pen};

/// A pen has its own width in a view whose shorter side is this long, and grows with the view.
const USUAL_SIDE: f32 = 340.0;
/// A mark is drawn this share of its depth nearer, so that the surface which it lies on does not hide it.
const MARK_LIFT: f32 = 0.012;
const DASH: f32 = 6.0;
const CIRCLE_CORNERS: u32 = 16;

impl Ink {
    /// In sRGB, as in the dark theme, which the view always has. A test holds this to `theme.css`.
    pub fn color(self) -> Vec3 {
        let hex: u32 = match self {
            Self::Text => 0xeef0f4,
            Self::Muted | Self::Model => 0xa3abba,
            Self::Rule => 0x3a404e,
            Self::Paper => 0x1b1e26,
            Self::Tangent | Self::Offset | Self::Cofactor => 0xff8f52,
            Self::Bitangent | Self::Truth | Self::Right | Self::Signed => 0x3fd0a0,
            Self::Normal | Self::Height | Self::Inverse => 0x62b4f5,
            Self::Eye => 0xc39bff,
            Self::Light => 0xffcb47,
            Self::Surface => 0xcfae7a,
            Self::Wrong => 0xff85b3,
            Self::Halfway => 0x55d3e3,
            Self::OnLight => 0x14171d,
            Self::OnDark => 0xffffff,
        };
        Vec3::from([16, 8, 0].map(|shift| f32::from((hex >> shift) as u8))) / 255.0
    }
}

/// A point on the page, with its depth in front of the camera.
#[derive(Clone, Copy)]
struct Spot {
    pixel: Vec2,
    depth: f32,
}

impl Spot {
    fn moved(self, offset: Vec2) -> Self {
        Self { pixel: self.pixel + offset, ..self }
    }

    /// On the screen, it is the reciprocal of the depth that changes evenly.
    fn toward(self, to: Self, share: f32) -> Self {
        let nearness = (1.0 - share) / self.depth + share / to.depth;
        Self { pixel: self.pixel.lerp(to.pixel, share), depth: nearness.recip() }
    }
}

pub struct Scenery<'a> {
    pub page: &'a mut Drawing,
    pub props: Props,
    pub projection: Projection,
    /// False when only the labels are wanted, which spares the work on large surfaces.
    pub has_surfaces: bool,
    clip_from_view: Mat4,
    /// The length on the page of one unit of a pen's width.
    unit: f32,
}

impl<'a> Scenery<'a> {
    pub fn new(page: &'a mut Drawing, scene: &Scene, projection: Projection, has_surfaces: bool) -> Self {
        Self {
            unit: page.size.min_element().max(1.0) / USUAL_SIDE,
            page,
            props: Props { material: Some(scene.material.clone()), ..Props::default() },
            projection,
            has_surfaces,
            clip_from_view: projection.clip_from_view(),
        }
    }

    pub fn line(&mut self, from: Vec3, to: Vec3, pen: Pen) {
        self.polyline(&[from, to], pen);
    }

    pub fn polyline(&mut self, points: &[Vec3], pen: Pen) {
        let spots: Vec<Spot> = points.iter().filter_map(|point| self.spot(*point)).collect();
        for (color, width) in coats(pen) {
            for &[from, to] in spots.array_windows() {
                self.stroke(from, to, color, width, pen.dashed);
            }
        }
        self.page.strokes.extend(spots.array_windows().map(|[from, to]| [from.pixel, to.pixel]));
    }

    /// A line through `points`, with a head at the last.
    pub fn arrow(&mut self, points: &[Vec3], pen: Pen) {
        let Some(mut spots) = points.iter().map(|point| self.spot(*point)).collect::<Option<Vec<_>>>() else {
            return;
        };
        let [.., before, tip] = spots[..] else { return };
        let length: f32 = spots.array_windows().map(|[from, to]| from.pixel.distance(to.pixel)).sum();
        let direction = (tip.pixel - before.pixel).normalize_or_zero();
        let head = ((4.0 + 2.4 * pen.width) * self.unit).min(0.6 * length);
        let base = tip.moved(-direction * head);
        // The shaft ends inside the head, whose point would otherwise be blunt.
        while spots.len() > 1 && spots[spots.len() - 1].pixel.distance(tip.pixel) < head {
            spots.pop();
        }
        spots.push(base);
        for (color, width) in coats(pen) {
            for &[from, to] in spots.array_windows() {
                self.stroke(from, to, color, width, pen.dashed);
            }
            let edge = (width - pen.width) * self.unit;
            let wing = direction.perp() * (0.42 * head + edge);
            let back = base.moved(-direction * 0.5 * edge);
            self.mark(&[tip.moved(direction * edge), back.moved(wing), back.moved(-wing)], color);
        }
        self.page.strokes.push([spots[0].pixel, tip.pixel]);
    }

    /// An arrow that is named at its tip.
    pub fn vector(&mut self, from: Vec3, to: Vec3, name: &str, pen: Pen) {
        self.arrow(&[from, to], pen);
        if let (Some(from), Some(tip)) = (self.projection.pixel(from), self.pixel(to)) {
            self.page.label(tip, tip - from, name, pen.ink.large().bold());
        }
    }

    pub fn dot(&mut self, at: Vec3, radius: f32, ink: Ink) {
        let Some(center) = self.spot(at) else { return };
        for (color, width) in coats(ink.pen(2.0 * radius)) {
            let rim = |index: u32| Vec2::from_angle(TAU * index as f32 / CIRCLE_CORNERS as f32) * 0.5 * width;
            let corners: Vec<Spot> =
                (0..CIRCLE_CORNERS).map(|index| center.moved(rim(index) * self.unit)).collect();
            self.mark(&corners, color);
        }
    }

    /// A translucent convex polygon.
    pub fn sheet(&mut self, corners: &[Vec3], ink: Ink, opacity: f32) {
        let clip_from_world = self.projection.clip_from_world();
        let corner =
            |point: &Vec3| Corner::plain(clip_from_world * point.extend(1.0), ink.color().extend(opacity));
        let fan = self.fan(corners.iter().map(corner));
        self.props.sheets.extend(fan);
    }

    /// Like [`Self::sheet`], but drawn over whatever it lies on.
    pub fn tint(&mut self, corners: &[Vec3], ink: Ink, opacity: f32) {
        let spots: Vec<Spot> = corners.iter().filter_map(|point| self.spot(*point)).collect();
        self.mark(&spots, ink.color().extend(opacity));
    }

    /// Adds the corners of a convex polygon, and returns the indices of its triangles.
    pub fn fan(&mut self, corners: impl Iterator<Item = Corner>) -> Vec<u32> {
        let first = self.props.corners.len() as u32;
        self.props.corners.extend(corners);
        (first + 2..self.props.corners.len() as u32).flat_map(|last| [first, last - 1, last]).collect()
    }

    pub fn label(&mut self, at: Vec3, side: Vec2, text: &str, ink: Ink) {
        if let Some(pixel) = self.pixel(at) {
            self.page.label(pixel, side, text, ink.text());
        }
    }

    pub fn handle(&mut self, id: &'static str, at: Vec3, ink: Ink, grip: Grip) {
        if let Some(pixel) = self.pixel(at) {
            self.page.handle(id, pixel, ink, grip);
        }
    }

    /// `None` outside the view.
    pub fn pixel(&self, point: Vec3) -> Option<Vec2> {
        self.projection.pixel(point).filter(|pixel| self.page.bounds().contains(*pixel))
    }

    fn spot(&self, point: Vec3) -> Option<Spot> {
        let depth = self.projection.depth(point) * (1.0 - MARK_LIFT);
        Some(Spot { pixel: self.projection.pixel(point)?, depth })
    }

    fn stroke(&mut self, from: Spot, to: Spot, color: Vec4, width: f32, is_dashed: bool) {
        const MOST_DASHES: f32 = 200.0;
        let along = (to.pixel - from.pixel).normalize_or_zero() * 0.5 * width * self.unit;
        let length = from.pixel.distance(to.pixel) / self.unit;
        let pieces = if is_dashed { (length / DASH).clamp(1.0, MOST_DASHES) } else { 1.0 };
        for piece in (0..pieces.ceil() as u32).step_by(2) {
            // A little overlap closes the gap at each bend.
            let start = from.toward(to, piece as f32 / pieces).moved(-0.3 * along);
            let end = from.toward(to, ((piece + 1) as f32 / pieces).min(1.0)).moved(0.3 * along);
            let across = along.perp();
            self.mark(
                &[start.moved(across), start.moved(-across), end.moved(-across), end.moved(across)],
                color,
            );
        }
    }

    fn mark(&mut self, corners: &[Spot], color: Vec4) {
        let size = self.page.size.max(Vec2::ONE);
        let depth_row = self.clip_from_view.row(2);
        let corner = |spot: &Spot| {
            let ndc = (2.0 * spot.pixel / size - 1.0) * Vec2::new(1.0, -1.0);
            let z = depth_row.w - depth_row.z * spot.depth;
            Corner::plain((ndc * spot.depth).extend(z).extend(spot.depth), color)
        };
        let fan = self.fan(corners.iter().map(corner));
        self.props.marks.extend(fan);
    }
}

/// The colour and width of a dark edge, which lets a line show on anything, and then those of the line.
fn coats(pen: Pen) -> impl Iterator<Item = (Vec4, f32)> {
    let edge = (!pen.dashed).then_some((BACKGROUND.extend(0.85), pen.width + 2.6));
    edge.into_iter().chain([(pen.ink.color().extend(1.0), pen.width)])
}
