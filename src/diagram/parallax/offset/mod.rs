//! The probed pixel's ray through the real height map, and parallax mapping's estimate of the hit.

mod cut_face;
mod draw;
mod guess;

use tangent_lab::math::parallax::{ray_run, surface_height};

use super::eye::drag_section;
use crate::exhibit::cut::{Cut, Marker};
use crate::prelude::*;
use guess::Guess;

/// In UV units. It widens as a low eye makes the offsets longer.
fn span(subject: &Subject) -> f32 {
    let relief = subject.settings().relief();
    let longest_offset = surface_height(1.0, relief).max(-relief.bias) * ray_run(subject.trace.eye).length();
    (2.7 * longest_offset).clamp(0.28, 1.0)
}

fn section(subject: &Subject, size: Vec2) -> Section {
    let area = panel(size).inset(MARGIN, 76.0, MARGIN, 72.0);
    Section::new(subject, area, heading(subject.trace.eye), span(subject))
}

/// With every part of the method.
pub fn cut(subject: &Subject) -> Cut {
    cut_with(subject, |subject, cut, scenery| cut_face::draw(subject, cut, &|_| true, scenery))
}

fn cut_with(subject: &Subject, mark: Marker) -> Cut {
    Cut::new(subject, heading(subject.trace.eye), span(subject), mark)
}

pub struct ParallaxSection;

impl Diagram for ParallaxSection {
    fn parts(&self) -> &'static [&'static str] {
        &["height", "offset", "shifted", "true-hit"]
    }

    fn natural_height(&self, _: &Subject, width: f32) -> f32 {
        (0.6 * width).max(310.0)
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        draw::draw(subject, &section(subject, page.size), page);
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        Section::mark(subject, heading(subject.trace.eye), view);
    }

    fn cut(&self, subject: &Subject) -> Option<Cut> {
        Some(cut_with(subject, |subject, cut, scenery| {
            cut_face::draw(subject, cut, &|part| subject.shows(part), scenery)
        }))
    }

    fn drag(&self, subject: &Subject, size: Vec2, handle: &str, to: Vec2) -> Settings {
        drag_section(subject, &section(subject, size), handle, to)
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let trace = &subject.trace;
        let settings = subject.settings();
        let guess = Guess::new(subject);
        let if_seen = |value: &dyn Fn(&Guess) -> String| guess.as_ref().map_or(NO_VALUE.to_owned(), value);
        vec![
            ("T_a", uv_pair(trace.uv)),
            ("e", tuple(&trace.eye.to_array(), 3)),
            ("e_st", uv_pair(trace.eye.truncate())),
            ("e_r", fixed(trace.eye.z, 3)),
            ("h", fixed(trace.height, 3)),
            ("s", fixed(settings.scale, 3)),
            ("b", operand(settings.bias, 3)),
            ("h_sb", if_seen(&|guess| fixed(guess.h_sb, 4))),
            ("h_sb-operand", if_seen(&|guess| operand(guess.h_sb, 4))),
            ("offset", if_seen(&|guess| uv_pair(guess.shifted - trace.uv))),
            ("T_o", if_seen(&|guess| uv_pair(guess.shifted))),
            ("T_o-precise", if_seen(&|guess| tuple(&guess.shifted.to_array(), 4))),
            ("T_true", if_seen(&|guess| tuple(&guess.truth.to_array(), 4))),
            ("error", if_seen(&|guess| fixed(guess.error_in_texels, 1))),
            ("size", subject.scene.material.height.size().max_element().to_string()),
        ]
    }
}
