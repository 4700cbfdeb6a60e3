//! The probed pixel's ray through the real height map, and parallax mapping's guess at where it lands.

mod draw;
mod section;

use glam::{Vec2, Vec3};

use super::kit::{Drawing, Ink};
use super::overlay::WorldDrawing;
use super::{Diagram, Readout, Subject};
use crate::math::frame::from_tangent;
use crate::settings::{PROBE, Range, SECTION_ORIGIN, Settings};
use crate::strings::{NO_VALUE, fixed, operand, tuple};
use section::{Guess, Section, elevation, heading};

/// In degrees. Straight overhead, the section would have no direction.
pub const EYE_ELEVATION: Range = Range::new(3.0, 88.0, 1.0);

/// The eye's angle above the polygon at the probed point, in degrees.
pub fn eye_elevation(subject: &Subject) -> f32 {
    elevation(subject.trace.eye).to_degrees()
}

/// Moves the camera within the section until the probed point sees it `degrees` above the polygon.
pub fn with_eye_elevation(subject: &Subject, degrees: f32) -> Settings {
    let (mut settings, trace) = (*subject.settings(), &subject.trace);
    let (sin, cos) = degrees.clamp(EYE_ELEVATION.min, EYE_ELEVATION.max).to_radians().sin_cos();
    let matrix = subject.scene.shading.tbn_matrix(trace.frame);
    let direction =
        from_tangent(matrix, subject.scene.shading.tbn_product, (heading(trace.eye) * cos).extend(sin));
    if direction != Vec3::ZERO {
        settings.camera = settings.camera.seen_from(trace.position, direction);
    }
    settings
}

pub struct ParallaxSection;

impl Diagram for ParallaxSection {
    fn name(&self) -> &'static str {
        "parallax-section"
    }

    fn parts(&self) -> &'static [&'static str] {
        &["height", "offset", "shifted", "true-hit"]
    }

    fn natural_height(&self, _: &Subject, width: f32) -> f32 {
        (0.6 * width).max(310.0)
    }

    fn draw(&self, subject: &Subject, drawing: &mut Drawing) {
        draw::draw(subject, &Section::new(subject, drawing.size), drawing);
    }

    /// Marks where the section cuts the polygon.
    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        let trace = &subject.trace;
        let reach = subject.settings().model * trace.point.move_for(heading(trace.eye) * 0.14);
        view.line(trace.position - reach, trace.position + reach, Ink::Text.dashed(2.0));
    }

    fn drag(&self, subject: &Subject, size: Vec2, handle: &str, to: Vec2) -> Settings {
        let section = Section::new(subject, size);
        if handle == "eye" {
            let offset = to - section.fragment;
            return with_eye_elevation(subject, (-offset.y).atan2(offset.x.max(0.0)).to_degrees());
        }
        // The fragment moves on the page as far as it moves on the surface, so the profile stays put.
        let (mut settings, point) = (*subject.settings(), subject.trace.point);
        let wanted = section.uv_at(SECTION_ORIGIN.snap(to.x / size.x) * size.x);
        let target = point.position() + point.move_for(wanted - point.uv());
        let reached = subject.scene.mesh.nearest(target).position();
        let share =
            (reached.distance(point.position()) / target.distance(point.position()).max(1e-9)).min(1.0);
        let origin = settings.section_origin;
        settings.section_origin =
            SECTION_ORIGIN.snap(origin + share * (SECTION_ORIGIN.snap(to.x / size.x) - origin));
        settings.probe = PROBE.snap_vector(reached);
        settings
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let (trace, settings, guess) = (&subject.trace, subject.settings(), Guess::new(subject));
        let if_seen = |value: &dyn Fn(&Guess) -> String| guess.as_ref().map_or(NO_VALUE.to_owned(), value);
        let pair = |uv: Vec2| tuple(&uv.to_array(), 3);
        vec![
            ("T_a", pair(trace.uv)),
            ("e", tuple(&trace.eye.to_array(), 3)),
            ("e_st", pair(trace.eye.truncate())),
            ("e_r", fixed(trace.eye.z, 3)),
            ("h", fixed(trace.height, 3)),
            ("s", fixed(settings.scale, 3)),
            ("b", operand(settings.bias, 3)),
            ("h_sb", if_seen(&|guess| fixed(guess.h_sb, 4))),
            ("h_sb-operand", if_seen(&|guess| operand(guess.h_sb, 4))),
            ("offset", if_seen(&|guess| pair(guess.shifted - trace.uv))),
            ("T_o", if_seen(&|guess| pair(guess.shifted))),
            ("T_o-precise", if_seen(&|guess| tuple(&guess.shifted.to_array(), 4))),
            ("T_true", if_seen(&|guess| tuple(&guess.truth.to_array(), 4))),
            ("error", if_seen(&|guess| fixed(guess.error_in_texels, 1))),
            ("size", subject.scene.material.height.size().to_string()),
        ]
    }
}
