//! The probed triangle as the camera sees it, with numbered corners and its winding.

use std::f32::consts::PI;

use tangent_lab::settings::Camera;

use crate::prelude::*;

const CORNER_NAMES: [&str; 3] = ["1", "2", "3"];

pub fn draw(subject: &Subject, area: Rect, page: &mut Drawing) {
    let scene = &subject.scene;
    let vertices = &subject.trace.point.corners;
    page.caption(area, &text("mirror.triangle"));
    let corners =
        on_page(subject, Rect { min: area.min + vec2(36.0, 56.0), max: area.max - vec2(36.0, 48.0) });
    let is_drawn = scene.is_drawn(vertices);
    page.area(&corners, if is_drawn { Ink::Surface } else { Ink::Muted }, if is_drawn { 0.3 } else { 0.06 });
    page.outline(&corners, if is_drawn { Ink::Text.pen(2.0) } else { Ink::Muted.dashed(1.6) });
    for (index, &corner) in corners.iter().enumerate() {
        let edge = corners[(index + 1) % 3] - corner;
        if edge.length() > 26.0 {
            page.arrowhead(corner + 0.5 * edge + edge.normalize() * 5.5, edge, 11.0, Ink::Text);
        }
    }
    number_corners(corners, page);

    let winding = scene.apparent_winding(vertices);
    draw_winding_arrow(corners, winding > 0.0, page);
    let verdict = text(match (winding > 0.0, is_drawn) {
        _ if winding == 0.0 => "mirror.no-winding",
        (true, true) => "mirror.counter-clockwise-drawn",
        (true, false) => "mirror.counter-clockwise-culled",
        (false, true) => "mirror.clockwise-drawn",
        (false, false) => "mirror.clockwise-culled",
    });
    let ink = if is_drawn { Ink::Text } else { Ink::Wrong };
    let at = vec2(area.center().x, area.max.y - 16.0);
    page.fitted_text(at, Align::Middle, area.size().x - 24.0, &verdict, ink.text());
}

/// The culling rule in force, in words.
pub fn draw_rule(subject: &Subject, area: Rect, page: &mut Drawing) {
    page.caption(area, &text("mirror.rule"));
    let rule = text(if subject.scene.front_is_clockwise() {
        "mirror.front-clockwise"
    } else {
        "mirror.front-counter-clockwise"
    });
    let width = area.size().x - 2.0 * MARGIN;
    page.paragraph(area.min + vec2(MARGIN, 52.0), Align::Start, width, &rule, Ink::Text.medium());
}

/// The same corners on the model, outlined so that a culled triangle can still be found.
pub fn annotate(subject: &Subject, view: &mut WorldDrawing) {
    let corners = subject.scene.corner_positions(&subject.trace.point.corners);
    if let [Some(a), Some(b), Some(c)] = corners.map(|corner| view.projection.pixel(corner)) {
        view.page.outline(&[a, b, c], Ink::Text.dashed(1.4));
        number_corners([a, b, c], view.page);
    }
}

/// Looks straight at the triangle from where the camera is, which keeps its apparent winding.
fn on_page(subject: &Subject, room: Rect) -> [Vec2; 3] {
    let vertices = &subject.trace.point.corners;
    let world = subject.scene.corner_positions(vertices);
    let middle = world.iter().sum::<Vec3>() / 3.0;
    let view = Camera::at(subject.settings().camera.position() - middle).axes().transpose();
    let flat = world.map(|corner| (view * (corner - middle)).truncate() * vec2(1.0, -1.0));
    let bounds = Rect { min: flat[0].min(flat[1]).min(flat[2]), max: flat[0].max(flat[1]).max(flat[2]) };
    let zoom = (room.size().max(Vec2::ONE) / bounds.size().max(Vec2::splat(1e-3))).min_element();
    flat.map(|corner| room.center() + (corner - bounds.center()) * zoom)
}

fn number_corners(corners: [Vec2; 3], page: &mut Drawing) {
    let middle = corners.iter().sum::<Vec2>() / 3.0;
    for (corner, name) in corners.into_iter().zip(CORNER_NAMES) {
        if page.bounds().contains(corner) {
            page.dot(corner, Ink::Text);
            page.label(corner, corner - middle, name, Ink::Text.text().bold());
        }
    }
}

/// A turning arrow inside the inscribed circle, if that is large enough to hold one.
fn draw_winding_arrow([a, b, c]: [Vec2; 3], counter_clockwise: bool, page: &mut Drawing) {
    let sides = [b.distance(c), c.distance(a), a.distance(b)];
    let perimeter = sides.iter().sum::<f32>().max(1e-6);
    let radius = 0.55 * (b - a).perp_dot(c - a).abs() / perimeter;
    if radius > 9.0 {
        let center = (a * sides[0] + b * sides[1] + c * sides[2]) / perimeter;
        let turn = if counter_clockwise { 1.0 } else { -1.0 };
        let (from, to) = (-0.5 * PI + 0.3 * turn, -0.5 * PI + 1.5 * PI * turn);
        page.arc(center, radius, from, to, Ink::Text.pen(2.2));
        let onward = toward(to + (0.5 * PI + 0.2) * turn);
        let head = (0.6 * radius).clamp(8.0, 14.0);
        page.arrowhead(center + toward(to) * radius + onward * 0.8 * head, onward, head, Ink::Text);
    }
}
