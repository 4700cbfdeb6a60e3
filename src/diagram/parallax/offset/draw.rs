//! Draws the section, one part for each step of the method.

use tangent_lab::math::parallax::{parallax_offset, surface_height};

use super::guess::Guess;
use crate::parallax::eye::eye_elevation;
use crate::prelude::*;

pub fn draw(subject: &Subject, section: &Section, page: &mut Drawing) {
    let degrees = fixed(eye_elevation(subject), 0);
    let eye = section.far_along(section.fragment, toward(elevation(subject.trace.eye)));
    page.caption(page.bounds(), &text("section.caption"));
    page.handle("eye", eye, Ink::Eye, Grip::Dot);
    page.handle("fragment", section.fragment, Ink::Text, Grip::Dot);
    let profile = section.draw_surface(subject, page);
    section.draw_polygon(page);
    page.line(vec2(section.left, section.axis), vec2(section.right, section.axis), Ink::Muted.pen(1.0));
    draw_scale_bar(subject, section, page);

    let mut axis_names = vec![mark_on_axis(section, page, section.fragment, "*uv*", Ink::Text)];
    if let Some(guess) = Guess::new(subject) {
        page.label(eye, Vec2::NEG_Y, &filled("section.eye", &[("angle", &degrees)]), Ink::Eye.text());
        draw_ray(subject, section, eye, page);
        axis_names.extend(draw_guess(subject, section, &guess, page));
        page.description = filled(
            "section.description",
            &[
                ("angle", &degrees),
                ("height", &fixed(guess.h_sb, 3)),
                ("error", &fixed(guess.error_in_texels, 1)),
            ],
        );
    } else {
        page.description = text("section.behind");
        let width = section.right - section.left;
        let start = vec2(section.left, 54.0);
        page.paragraph(start, Align::Start, width, &text("section.behind"), Ink::Wrong.text());
    }
    page.label_row(section.axis + 20.0, axis_names);

    name_the_lines(section, &profile, page);
}

fn name_the_lines(section: &Section, profile: &[Vec2], page: &mut Drawing) {
    let polygon = section.fragment.y;
    let style = Ink::Text.medium();
    // The polygon's name goes under it, in the rightmost stretch that no line crosses.
    let name = text("section.polygon");
    let half_width = 0.5 * style.measure(&name).x + 4.0;
    let is_free = |x: &f32| {
        let under = Rect::new(vec2(x - half_width, polygon + 2.0), vec2(2.0 * half_width, 30.0));
        (x - section.fragment.x).abs() > half_width + 16.0 && !page.is_crossed(under)
    };
    let mut places =
        profile.iter().rev().step_by(4).map(|point| point.x).filter(|x| *x < section.right - half_width);
    let x = places.find(is_free).unwrap_or(section.right - half_width);
    page.label(vec2(x, polygon - 4.0), Vec2::Y, &name, style);

    section.name_surface(profile, page);

    let name = text("section.axis");
    let end = vec2(section.right - 0.5 * Ink::Muted.small().measure(&name).x, section.axis);
    page.label(end, Vec2::Y, &name, Ink::Muted.small());
}

fn draw_scale_bar(subject: &Subject, section: &Section, page: &mut Drawing) {
    let texel = section.zoom * subject.scene.material.texel();
    let texels = [500.0, 200.0, 100.0, 50.0, 20.0, 10.0]
        .into_iter()
        .find(|count| count * texel < 110.0)
        .unwrap_or(5.0);
    let end = vec2(section.right, 24.0);
    let name = filled("section.texels", &[("count", &fixed(texels, 0))]);
    let start = end - Vec2::X * texels * texel;
    let caption = Ink::Muted.medium().measure(&text("section.caption"));
    if start.x - Ink::Muted.small().measure(&name).x > caption.x + 2.0 * MARGIN {
        bracket(page, start.x, end.x, end.y + 3.0, Ink::Muted);
        page.text(start - Vec2::X * 8.0, Align::End, &name, Ink::Muted.small());
    }
}

/// Solid down to the polygon, where the rasteriser stops, and dashed beyond.
fn draw_ray(subject: &Subject, section: &Section, eye: Vec2, page: &mut Drawing) {
    let trace = &subject.trace;
    let fragment = section.fragment;
    let bottom = surface_height(0.0, subject.settings().relief()).min(0.0);
    let end = section.place(parallax_offset(trace.uv, bottom, trace.eye), bottom);
    page.line(fragment, section.area().reach(fragment, end), Ink::Eye.dashed(1.8));
    page.line(fragment, eye, Ink::Eye.pen(2.6));
}

/// Returns the names that belong on the axis.
fn draw_guess(
    subject: &Subject,
    section: &Section,
    guess: &Guess,
    page: &mut Drawing,
) -> Vec<(f32, String, Style)> {
    let trace = &subject.trace;
    let fragment = section.fragment;
    let sample = section.place(trace.uv, guess.h_sb);
    let landing = section.place(guess.shifted, guess.h_sb);
    let truth = section.place(guess.truth, subject.surface_height(guess.truth));
    let in_panel = |point: Vec2| point.with_x(point.x.clamp(section.left, section.right.max(section.left)));
    let outward = vec2(0.0, if guess.h_sb < 0.0 { 1.0 } else { -1.0 });
    let mut axis_names = Vec::new();

    if subject.shows("shifted") {
        axis_names.push(mark_on_axis(section, page, landing, "*uv*′", Ink::Offset));
    }
    if subject.shows("true-hit") {
        axis_names.push(mark_on_axis(section, page, truth, "*uv*_{true}", Ink::Truth));
    }
    if subject.shows("height") {
        page.line(fragment, sample, Ink::Height.pen(4.0));
        page.label(fragment.lerp(sample, 0.6), vec2(outward.y, 0.0), "*h*_{sb}", Ink::Height.large());
    }
    if subject.shows("offset") {
        page.line(sample, in_panel(landing), Ink::Offset.pen(4.0));
        let name = text(if guess.is_limited { "section.limited-offset" } else { "section.offset" });
        page.label(sample.midpoint(in_panel(landing)), outward, &name, Ink::Offset.text());
        if section.holds(landing) {
            page.dot(landing, Ink::Offset);
        }
    }
    if subject.shows("height") {
        page.dot(sample, Ink::Height);
    }
    if subject.shows("true-hit") {
        if section.holds(truth) {
            page.dot(truth, Ink::Truth);
        }
        let from = in_panel(truth).x;
        let to = in_panel(landing).x;
        let y = section.axis + 44.0;
        bracket(page, from, to, y, Ink::Text);
        let error = filled("section.error", &[("count", &fixed(guess.error_in_texels, 1))]);
        page.label_row(y + 13.0, vec![(0.5 * (from + to), error, Ink::Text.medium())]);
    }
    axis_names
}

/// Drops a line from `point` to the axis. A point beyond the panel gets an arrowhead that way instead.
fn mark_on_axis(
    section: &Section,
    page: &mut Drawing,
    point: Vec2,
    name: &str,
    ink: Ink,
) -> (f32, String, Style) {
    let foot = vec2(point.x.max(section.left).min(section.right), section.axis);
    if section.holds(point) {
        page.line(point, foot, ink.dashed(1.4));
        page.dot(foot, ink);
    } else {
        let away = Vec2::X * (point.x - foot.x).signum();
        page.arrowhead(foot + away * 10.0, away, 14.0, ink);
    }
    (foot.x, name.to_owned(), ink.large())
}

fn bracket(page: &mut Drawing, from: f32, to: f32, y: f32, ink: Ink) {
    page.polyline(&[vec2(from, y - 6.0), vec2(from, y), vec2(to, y), vec2(to, y - 6.0)], ink.pen(1.3));
}
