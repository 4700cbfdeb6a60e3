//! Writing SVG.

use std::fmt::{self, Display, Formatter};

use glam::Vec2;

use super::{Grip, Handle};
use crate::choice::Choice;
use crate::strings::{filled, text};

/// A length to a tenth of a pixel. Far cheaper than formatting a float, and never "NaN".
pub struct Px(pub f32);

impl Display for Px {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        debug_assert!(self.0.is_finite(), "a diagram computed the length {}", self.0);
        let tenths = (self.0.abs() * 10.0 + 0.5) as u32;
        write!(out, "{}{}.{}", if self.0 < 0.0 { "-" } else { "" }, tenths / 10, tenths % 10)
    }
}

pub fn path_data(points: &[Vec2]) -> String {
    let steps = points
        .iter()
        .enumerate()
        .map(|(i, p)| format!("{}{} {}", if i == 0 { 'M' } else { 'L' }, Px(p.x), Px(p.y)));
    steps.collect()
}

pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;")
}

pub fn handle(handle: &Handle, size: Vec2) -> String {
    let shape = match handle.grip {
        Grip::Dot => r#"<circle class="knob" r="8"/>"#.to_owned(),
        Grip::Ring => r#"<circle class="casing" r="8.5"/><circle class="ring" r="8.5"/>"#.to_owned(),
        Grip::Sun => {
            let rays = "M0-13v3M0 13v-3M-13 0h3M13 0h-3M-9.2-9.2l2.1 2.1M9.2 9.2l-2.1-2.1M-9.2 9.2l2.1-2.1M9.2-9.2l-2.1 2.1";
            format!(
                r#"<circle class="backing" r="16"/><path class="ring" d="{rays}"/><circle class="disc" r="6.5"/>"#
            )
        }
        Grip::Divider => format!(
            r#"<rect class="reach" x="-7" y="{}" width="14" height="{}"/><circle class="disc" r="15"/><path class="chevrons" d="M-4-5l-5 5 5 5M4-5l5 5-5 5"/>"#,
            Px(-handle.position.y),
            Px(size.y),
        ),
    };
    let pad = handle.pad.map_or_else(String::new, |area| {
        format!(
            r#"<path class="pad" d="{}"/>"#,
            path_data(&area.corners().map(|corner| corner - handle.position))
        )
    });
    let jumps = if handle.pad.is_some() || handle.grip == Grip::Ring { " data-jumps" } else { "" };
    let hovers = if handle.hovers { " data-hovers" } else { "" };
    let (x, y) = (Px(handle.position.x), Px(handle.position.y));
    format!(
        r#"<g class="handle ink-{}" data-handle="{}" data-x="{x}" data-y="{y}" data-stride="{}"{jumps}{hovers} transform="translate({x} {y})" tabindex="0" role="button" aria-label="{}">{pad}<circle class="halo" r="18"/>{shape}</g>"#,
        handle.ink.name(),
        handle.id,
        Px(handle.stride),
        escape(&filled("handles.hint", &[("name", &text(&format!("handle.{}", handle.id)))])),
    )
}
