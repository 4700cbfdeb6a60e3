//! The keys to the views that show data as colour, and the count of triangles.

use tangent_lab::math::color::{heat_color, heat_position};
use tangent_lab::probe::measure::{Means, cached_means};
use tangent_lab::probe::{HANDEDNESS_COLORS, facing_color};
use tangent_lab::scene::Scene;
use tangent_lab::settings::Output;

use crate::prelude::*;

/// Few enough pixels for the mean to be ready at once.
const MEAN_PIXELS: u32 = 1500;

/// The mean error or number of reads. It is taken over the whole view, so that the two sides of the divider
/// can be compared.
pub fn mean(subject: &Subject, settings: &Settings, size: Vec2) -> String {
    let (name, figure): (&str, fn(Means) -> String) = match settings.output {
        Output::Error => ("legend.mean-error", |means| fixed(means.error, 2)),
        _ => ("legend.mean-reads", |means| fixed(means.reads, 1)),
    };
    let means = cached_means(settings, subject.assets(), size, MEAN_PIXELS, subject.surroundings.is_dragging);
    filled(name, &[("mean", means.map(figure).as_deref().unwrap_or(NO_VALUE))])
}

pub fn triangles(scene: &Scene) -> String {
    filled("legend.triangles", &[("count", &grouped(scene.triangle_count()))])
}

fn key_title(output: Output) -> Option<&'static str> {
    match output {
        Output::Error => Some("legend.error"),
        Output::Samples => Some("legend.samples"),
        Output::Handedness => Some("legend.handedness"),
        Output::Facing => Some("legend.facing"),
        _ => None,
    }
}

/// Where the key goes in a view of this `size`. `None` if the output needs no key.
pub fn key_plate(output: Output, size: Vec2) -> Option<Rect> {
    key_title(output).map(|_| Rect::new(vec2(10.0, size.y - 74.0), vec2(196.0, 64.0)))
}

pub fn draw_key(page: &mut Drawing, output: Output) {
    let Some((title, plate)) = key_title(output).zip(key_plate(output, page.size)) else { return };
    let bar = Rect::new(plate.min + vec2(14.0, 27.0), vec2(164.0, 12.0));
    page.plate(plate, Ink::Paper, 0.88);
    page.keep_clear(plate);
    page.text(plate.min + vec2(12.0, 14.0), Align::Start, &text(title), Ink::Text.small());
    let tick = |page: &mut Drawing, share: f32, name: &str| {
        let at = vec2(bar.min.x + share * bar.size().x, bar.max.y + 12.0);
        page.text(at, Align::Middle, name, Ink::Text.small());
    };
    let two_values = match output {
        Output::Handedness => Some((HANDEDNESS_COLORS, ["+1", "−1"])),
        Output::Facing => Some(([-1.0, 0.5].map(facing_color), ["< 0", "≥ 0"])),
        _ => None,
    };
    if let Some((colors, names)) = two_values {
        let (left, right) = bar.split_x(0.5 * bar.size().x);
        page.swatch(left, colors[0]);
        page.swatch(right, colors[1]);
        tick(page, 0.25, names[0]);
        tick(page, 0.75, names[1]);
        return;
    }
    const SLICES: u32 = 41;
    for slice in 0..SLICES {
        let share = slice as f32 / SLICES as f32;
        let color = heat_color(101.0_f32.powf(share + 0.5 / SLICES as f32) - 1.0);
        page.swatch(bar.split_x(share * bar.size().x).1, color);
    }
    for value in [0.0, 1.0, 3.0, 10.0, 30.0, 100.0] {
        tick(page, heat_position(value), &fixed(value, 0));
    }
}
