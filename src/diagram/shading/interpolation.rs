//! What happens to normals and to light vectors between the two ends of an edge.

use tangent_lab::scene::mesh::Vertex;
use tangent_lab::settings::{LIGHT, Mistake, Trap};

use crate::prelude::*;

/// The probed triangle's longest edge, from left to right, and the place on it nearest to the probe.
struct Edge {
    ends: [Vertex; 2],
    share: f32,
}

impl Edge {
    fn new(subject: &Subject) -> Self {
        let [a, b, c] = subject.trace.point.corners;
        let length = |ends: &[Vertex; 2]| ends[0].position.distance(ends[1].position);
        let mut ends = [[b, c], [c, a]]
            .into_iter()
            .fold([a, b], |best, ends| if length(&ends) > length(&best) { ends } else { best });
        ends.sort_by(|a, b| a.position.x.total_cmp(&b.position.x));
        let along = ends[1].position - ends[0].position;
        let offset = subject.trace.point.position() - ends[0].position;
        Self { ends, share: (offset.dot(along) / along.length_squared().max(1e-9)).clamp(0.0, 1.0) }
    }

    fn position(&self, share: f32) -> Vec3 {
        self.ends[0].position.lerp(self.ends[1].position, share)
    }

    fn normal(&self) -> Vec3 {
        self.ends[0].normal.lerp(self.ends[1].normal, self.share)
    }

    fn spread(&self) -> f32 {
        self.ends[0].normal.angle_between(self.ends[1].normal)
    }

    /// What the vertex shader hands on at each end.
    fn toward_light(&self, settings: &Settings) -> [Vec3; 2] {
        let sign = if settings.trap == Trap::LightReversed { -1.0 } else { 1.0 };
        let vectors = self.ends.map(|end| sign * (settings.light - settings.model * end.position));
        if settings.mistake == Mistake::VertexNormalizedLight {
            vectors.map(Vec3::normalize_or_zero)
        } else {
            vectors
        }
    }

    /// The interpolated vector, and the one that really leads to the light.
    fn lights(&self, settings: &Settings) -> [Vec3; 2] {
        let [from, to] = self.toward_light(settings);
        [from.lerp(to, self.share), settings.light - settings.model * self.position(self.share)]
    }

    /// Columns: along the edge, up from its face, and across. The edge's middle is the origin.
    fn axes(&self) -> Mat3 {
        let along = (self.position(1.0) - self.position(0.0)).normalize_or(Vec3::X);
        let up = self.normal().normalize_or(Vec3::Z);
        Mat3::from_cols(along, up, along.cross(up))
    }

    fn half_length(&self) -> f32 {
        0.5 * self.position(0.0).distance(self.position(1.0)).max(0.01)
    }
}

/// The edge runs from −1 to 1.
fn sketch(subject: &Subject, size: Vec2) -> Sketch {
    let whole = panel(size);
    if subject.shows("light") {
        Sketch::flat(whole.inset(MARGIN, 40.0, MARGIN, 10.0), vec2(1.15, 0.66)).centered_on(Vec3::Y * 0.2)
    } else {
        Sketch::flat(whole.inset(MARGIN, 50.0, MARGIN, 84.0), vec2(1.75, 0.6)).centered_on(Vec3::Y * 0.45)
    }
}

pub struct Interpolation;

impl Diagram for Interpolation {
    fn parts(&self) -> &'static [&'static str] {
        &["light"]
    }

    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        310.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let edge = Edge::new(subject);
        let sketch = sketch(subject, page.size);
        let [left, right] = [-1.0, 1.0].map(|x| sketch.at(Vec2::X * x));
        page.solid(&[left, right, right + Vec2::Y * 22.0, left + Vec2::Y * 22.0]);
        page.line(left, right, Ink::Text.pen(2.4));
        page.handle("fragment", left.lerp(right, edge.share), Ink::Text, Grip::Dot);
        if subject.shows("light") {
            draw_lights(subject, &edge, &sketch, page);
        } else {
            draw_normals(subject, &edge, &sketch, page);
        }
        for end in [left, right] {
            page.dot(end, Ink::Text);
            page.label(end, Vec2::Y, &text("edge.vertex"), Ink::Text.medium());
        }
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        let ends = Edge::new(subject).ends.map(|end| end.position);
        view.path(&ends, Ink::Text.dashed(1.8));
    }

    fn drag(&self, subject: &Subject, size: Vec2, handle: &str, to: Vec2) -> Settings {
        let edge = Edge::new(subject);
        let at = sketch(subject, size).point(to, 0.0);
        if handle == "light" {
            let offset = at.clamp(vec2(-1.1, 0.06), vec2(1.1, 0.75)).extend(0.0) * edge.half_length();
            let light = subject.settings().model * (edge.position(0.5) + edge.axes() * offset);
            return Settings { light: LIGHT.snap_vector(light), ..*subject.settings() };
        }
        // Short of the ends, where the probe could slip onto another face.
        subject.with_probe(edge.position(((0.5 + 0.5 * at.x) * 50.0).round().clamp(1.0, 49.0) / 50.0))
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let edge = Edge::new(subject);
        let [shader, truth] = edge.lights(subject.settings());
        vec![
            ("t", fixed(edge.share, 2)),
            ("spread", degrees(edge.spread(), 0)),
            ("length", fixed(edge.normal().length(), 3)),
            ("L", triple(shader.normalize_or_zero())),
            ("miss", degrees(angle_between(shader, truth), 0)),
        ]
    }
}

fn draw_normals(subject: &Subject, edge: &Edge, sketch: &Sketch, page: &mut Drawing) {
    const LENGTH: f32 = 0.92;
    let (sin, cos) = (0.5 * edge.spread()).sin_cos();
    let foot = |share: f32| Vec2::X * (2.0 * share - 1.0);
    let normal = |share: f32| vec2(sin * (2.0 * share - 1.0), cos);
    let tip = |share: f32, vector: Vec2| sketch.at(foot(share) + vector * LENGTH);
    page.caption(page.bounds(), &text("edge.normals"));
    let shares = || (0..=40).map(|i| i as f32 / 40.0);
    let unit_tip = |share: f32| tip(share, normal(share).normalize_or_zero());
    page.polyline(&shares().map(unit_tip).collect::<Vec<_>>(), Ink::Muted.dashed(1.2));
    page.label(unit_tip(0.2), vec2(-0.4, -1.0), &text("edge.unit"), Ink::Muted.medium());
    for share in shares().step_by(4) {
        let is_vertex = share == 0.0 || share == 1.0;
        let pen = if is_vertex { Ink::Normal.pen(2.6) } else { Ink::Rule.pen(1.4) };
        page.arrow(sketch.at(foot(share)), tip(share, normal(share)), pen);
    }
    let at = edge.share;
    let length = edge.normal().length();
    let is_mended = subject.settings().mistake != Mistake::NoRenormalize;
    if is_mended {
        page.vector(sketch.at(foot(at)), unit_tip(at), &text("edge.normalised"), Ink::Right.pen(2.0));
    }
    page.arrow(sketch.at(foot(at)), tip(at, normal(at)), Ink::Normal.pen(4.0));
    page.label(tip(at, 0.6 * normal(at)), Vec2::X, &fixed(length, 3), Ink::Normal.text().bold());
    let used = if is_mended { 1.0 } else { length };
    let bar = page.bounds().inset(MARGIN, page.size.y - 52.0, MARGIN, 0.0);
    page.bar(bar, [&text("edge.share"), &percent(used)], used, Ink::verdict(is_mended));
    page.description = filled("edge.normals-description", &[("length", &fixed(length, 3))]);
}

fn draw_lights(subject: &Subject, edge: &Edge, sketch: &Sketch, page: &mut Drawing) {
    let settings = subject.settings();
    let room = page.bounds().inset(MARGIN, 52.0, MARGIN, 12.0);
    let flat = |vector: Vec3| (edge.axes().transpose() * vector).truncate() / edge.half_length();
    let reach = |from: Vec2, vector: Vec3| {
        (sketch.at(from), room.reach(sketch.at(from), sketch.at(from + flat(vector))))
    };
    page.caption(page.bounds(), &text("edge.lights"));
    let [shader, truth] = edge.lights(settings);
    let (fragment, lamp) = reach(Vec2::X * (2.0 * edge.share - 1.0), truth);
    page.handle("light", lamp, Ink::Light, Grip::Sun);
    let short_of_lamp =
        |from: Vec2, to: Vec2| if to.distance(lamp) < 2.0 { to.move_towards(from, 16.0) } else { to };
    for (x, vector) in [-1.0, 1.0].into_iter().zip(edge.toward_light(settings)) {
        let (from, to) = reach(Vec2::X * x, vector);
        page.line(from, lamp, Ink::Light.dashed(1.0));
        page.arrow(from, short_of_lamp(from, to), Ink::Light.pen(2.2));
    }
    let error = angle_between(shader, truth);
    let to = reach(Vec2::X * (2.0 * edge.share - 1.0), shader).1;
    let ink = if error > 0.005 { Ink::Wrong } else { Ink::Right };
    page.arrow(fragment, short_of_lamp(fragment, to), ink.pen(3.2));
    page.label(fragment.lerp(to, 0.7), Vec2::NEG_X, &text("edge.interpolated"), ink.text());
    if error > 0.005 {
        page.line(fragment, lamp, Ink::Right.dashed(1.8));
        page.angle(fragment, [lamp - fragment, to - fragment], 40.0, &degrees(error, 0), ink.pen(1.4));
    }
    page.description = filled("edge.lights-description", &[("angle", &degrees(error, 0))]);
}
