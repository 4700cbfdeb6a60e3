//! Sliders for quantities that are not settings themselves but follow from them.

use super::Lab;
use crate::diagram::{Subject, mirror, parallax_section};
use crate::settings::{Range, Settings};

pub struct Dial {
    pub name: &'static str,
    pub range: Range,
    pub value: fn(&Subject) -> f32,
    turned_to: fn(&Subject, f32) -> Settings,
}

pub static DIALS: &[Dial] = &[
    Dial {
        name: "eye-elevation",
        range: parallax_section::EYE_ELEVATION,
        value: parallax_section::eye_elevation,
        turned_to: parallax_section::with_eye_elevation,
    },
    Dial { name: "scale-x", range: mirror::SCALE_X, value: mirror::scale_x, turned_to: mirror::with_scale_x },
];

pub fn find(name: &str) -> Option<&'static Dial> {
    DIALS.iter().find(|dial| dial.name == name)
}

impl Lab {
    pub fn turn(&mut self, dial: &Dial, value: f32) {
        self.settings = (dial.turned_to)(&self.subject(), value);
    }
}
