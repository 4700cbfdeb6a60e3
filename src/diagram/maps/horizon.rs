//! A mapped normal beside the polygon's own, as the light or the eye comes down to the polygon's horizon.

use tangent_lab::math::lighting::{bend_toward_eye, fade_at_terminator};
use tangent_lab::settings::Trap;

use crate::parallax::eye::EYE_ELEVATION;
use crate::prelude::*;

/// The mapped normal at the probe, and the light or the eye that it meets. Vectors are in tangent space.
struct Meeting {
    is_eye: bool,
    direction: Vec3,
    normal: Vec3,
}

impl Meeting {
    fn new(subject: &Subject) -> Self {
        let trace = &subject.trace;
        let is_eye = subject.shows("eye");
        let direction = if is_eye { trace.unstretched_eye } else { trace.light };
        Self { is_eye, direction, normal: trace.tangent_normal.unwrap_or(Vec3::Z) }
    }

    /// The least and the greatest elevation on show, in degrees.
    fn elevations(&self) -> [f32; 2] {
        if self.is_eye { [EYE_ELEVATION.min, EYE_ELEVATION.max] } else { [-40.0, 20.0] }
    }

    fn at_elevation(&self, degrees: f32) -> Vec3 {
        direction_at(heading(self.direction), degrees.to_radians())
    }

    /// n·L or n·e, before and after the correction.
    fn products(&self, direction: Vec3) -> [f32; 2] {
        let plain = self.normal.dot(direction);
        if self.is_eye {
            return [plain, bend_toward_eye(self.normal, direction).dot(direction)];
        }
        [plain.max(0.0), fade_at_terminator(vec2(plain.max(0.0), 0.0), direction.z).x]
    }

    /// Seen square on to the plane of N and the direction, which keeps every dot product with that direction.
    fn on_page(&self, vector: Vec3) -> Vec2 {
        vec2(vector.truncate().dot(heading(self.direction)), -vector.z)
    }
}

/// The probed point on the page, and the length of a unit vector.
fn origin_and_radius(size: Vec2) -> (Vec2, f32) {
    let area = two_areas(size, 0.48).0.inset(MARGIN, 62.0, MARGIN, 12.0);
    (area.at(vec2(0.47, 0.6)), (0.43 * area.size().x).min(0.55 * area.size().y))
}

pub struct Horizon;

impl Diagram for Horizon {
    fn parts(&self) -> &'static [&'static str] {
        &["eye"]
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let shown = Meeting::new(subject);
        let (side, graph) = two_areas(page.size, 0.48);
        let (origin, radius) = origin_and_radius(page.size);
        let tip = |vector: Vec3| origin + shown.on_page(vector) * radius;
        page.caption(side, &text("horizon.side"));
        let body = Rect { min: vec2(side.min.x + MARGIN, origin.y), max: side.max - vec2(MARGIN, 14.0) };
        page.area(&body.corners(), Ink::Surface, 0.14);
        page.line(body.min, body.min.with_x(body.max.x), Ink::Text.pen(2.0));
        let corner = body.at(Vec2::Y) + vec2(8.0, -14.0);
        page.text(corner, Align::Start, &text("horizon.inside"), Ink::Muted.small());
        let along_bump = shown.on_page(shown.normal).perp().normalize_or(Vec2::X) * (0.3 * radius);
        page.line(origin - along_bump, origin + along_bump, Ink::Surface.pen(4.0));
        let (handle, name, ink) =
            if shown.is_eye { ("eye", "*e*", Ink::Eye) } else { ("light", "*L*", Ink::Light) };
        page.grabbable(handle, origin, tip(shown.direction), name, ink.pen(3.0));
        page.vector(origin, tip(shown.normal), "*n*", Ink::Normal.pen(3.0));
        page.vector(origin, tip(Vec3::Z), "*N*", Ink::Muted.pen(2.0));
        if shown.is_eye && subject.scene.shading.bends_normals && shown.normal.dot(shown.direction) < 0.0 {
            let bent = bend_toward_eye(shown.normal, shown.direction);
            page.vector(origin, tip(bent), "*n*′", Ink::Right.pen(3.0));
        }

        let [low, high] = shown.elevations();
        let (values, marks, keys) = if shown.is_eye {
            ([-1.0, 1.5], [15.0, 45.0, 75.0], ["horizon.facing", "horizon.as-mapped", "horizon.bent"])
        } else {
            ([0.0, 1.3], [-30.0, -15.0, 0.0], ["horizon.diffuse", "horizon.leaking", "horizon.faded"])
        };
        let plot = Plot::new(graph, [low, high], values);
        page.caption(graph, &text(keys[0]));
        let value_ticks = ticks(&[values[0], 0.0, 1.0][usize::from(!shown.is_eye)..], "");
        page.axes(&plot, &ticks(&marks, "°"), &value_ticks);
        for (index, pen) in [Ink::Wrong.dashed(2.4), Ink::Right.pen(2.4)].into_iter().enumerate() {
            let products = plot.sampled(60, &|degrees| shown.products(shown.at_elevation(degrees))[index]);
            page.keyed_curve(&plot, &products, index, &text(keys[index + 1]), pen);
        }
        let shading = &subject.scene.shading;
        let is_corrected = if shown.is_eye { shading.bends_normals } else { !shading.makes(Trap::NoFade) };
        let angle = elevation(shown.direction);
        let now =
            plot.place(vec2(angle.to_degrees(), shown.products(shown.direction)[usize::from(is_corrected)]));
        // A drag in the view can take the direction beyond the graph's ends.
        if (low..=high).contains(&angle.to_degrees().round()) {
            page.line(now, now.with_y(plot.area.max.y), Ink::Muted.dashed(1.2));
            page.dot(now, ink);
        }
        page.description = filled(
            "horizon.description",
            &[("normal", &triple(shown.normal)), ("angle", &degrees(angle, 0))],
        );
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        let shown = Meeting::new(subject);
        let offset = to - origin_and_radius(size).0;
        let [low, high] = shown.elevations();
        let degrees = dragged_elevation(offset).to_degrees().clamp(low, high);
        let direction = subject.trace.frame * shown.at_elevation(degrees);
        if shown.is_eye { subject.with_eye_toward(direction) } else { subject.with_light_toward(direction) }
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let trace = &subject.trace;
        let normal = Meeting::new(subject).normal;
        vec![
            ("N_L", fixed(trace.light.z, 2)),
            ("n_L", fixed(normal.dot(trace.light), 2)),
            ("diffuse", fixed(trace.diffuse, 2)),
            ("N_e", fixed(trace.unstretched_eye.z, 2)),
            ("n_e", fixed(normal.dot(trace.unstretched_eye), 2)),
            ("facing", fixed(trace.normal.dot(subject.world_eye()), 2)),
        ]
    }
}
