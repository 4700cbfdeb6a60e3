//! The 2×2 pixels at the probe, and how far the tangent that they give is from the vertices' tangent.

use tangent_lab::math::frame::{derivative_frame, triangle_tangents};
use tangent_lab::scene::picking::SurfacePoint;
use tangent_lab::scene::slice::points_along;

use crate::prelude::*;

/// Differences between pixels are shown in thousandths.
const MAGNIFIED: f32 = 1000.0;

/// In degrees about the normal, from the vertices' tangent to the one from derivatives.
fn twist(point: &SurfacePoint) -> f32 {
    let [first, others @ ..] = point.corners;
    let smooth = point.frame();
    let steps = others.map(|corner| corner.position - first.position);
    let tangent = derivative_frame(smooth.z_axis, steps, others.map(|corner| corner.uv - first.uv)).x_axis;
    tangent.dot(smooth.y_axis).atan2(tangent.dot(smooth.x_axis)).to_degrees()
}

fn plot(size: Vec2) -> Plot {
    Plot::new(two_areas(size, 0.5).1, [-0.9, 0.9], [-30.0, 30.0])
}

pub struct PixelQuad;

impl Diagram for PixelQuad {
    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let (first, second) = two_areas(page.size, 0.5);
        let plot = plot(page.size);
        page.caption(first, &text("quad.caption"));
        let quad = subject.pixel_quad();
        let room = first.inset(MARGIN, 42.0, MARGIN, 10.0);
        let cells: Vec<Rect> =
            Rect::around(room.center(), room.size().min(Vec2::splat(280.0))).cells(2, 2).collect();
        for (index, (cell, point)) in cells.iter().zip(quad).enumerate() {
            let (ink, opacity) = if index == 0 { (Ink::Eye, 0.16) } else { (Ink::Text, 0.07) };
            page.plate(cell.grown(-2.0), ink, opacity);
            for (axis, name) in ["*u*", "*v*"].into_iter().enumerate() {
                let words = format!("{name} = {}", fixed(point.uv()[axis], 4));
                let at = cell.center() + Vec2::Y * (20.0 * axis as f32 - 10.0);
                page.fitted_text(at, Align::Middle, cell.size().x - 36.0, &words, Ink::Text.medium());
            }
        }
        for (next, name) in [(cells[1], "*E*_{1}"), (cells[2], "*E*_{2}")] {
            let middle = cells[0].center().midpoint(next.center());
            let direction = (next.center() - cells[0].center()).normalize_or_zero();
            page.arrow(middle - 15.0 * direction, middle + 15.0 * direction, Ink::Offset.pen(2.6));
            page.label(middle, vec2(direction.y, -direction.x), name, Ink::Offset.text().sized(16.0));
        }

        page.caption(second, &text("quad.twist"));
        let sides = [(-0.7, text("quad.left")), (0.7, text("quad.right"))];
        page.axes(&plot, &sides, &ticks(&[-30.0, 0.0, 30.0], "°"));
        let pieces = subject.scene.mesh.front_slice(subject.slice_height());
        page.batched(|page| {
            for piece in &pieces {
                let points = points_along(&[*piece], 48_usize.div_ceil(pieces.len()));
                let curve: Vec<Vec2> =
                    points.iter().map(|point| plot.place(vec2(point.position().x, twist(point)))).collect();
                page.polyline(&curve, Ink::Tangent.pen(2.4));
            }
        });
        let point = subject.trace.point;
        let angle = twist(&subject.trace.point);
        page.handle("fragment", plot.place(vec2(point.position().x, angle)), Ink::Text, Grip::Dot)
            .within(plot.area);
        page.description = filled("quad.description", &[("angle", &fixed(angle, 1))]);
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        view.path(&subject.slice_outline(subject.slice_height()), Ink::Text.dashed(1.2));
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        subject.with_probe_along_slice(subject.slice_height(), plot(size).value(to).x)
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let [here, right, below, _] = subject.pixel_quad();
        let [first, second] = [right, below].map(|next| next.position() - here.position());
        let uv_steps = subject.uv_derivatives();
        let solved = triangle_tangents([Vec3::ZERO, first, second], [Vec2::ZERO, uv_steps[0], uv_steps[1]]);
        let position = |step: Vec3| tuple(&(step * MAGNIFIED).to_array(), 1);
        let uv = |step: usize, axis: usize| operand(uv_steps[step][axis] * MAGNIFIED, 1);
        vec![
            ("E1", position(first)),
            ("E2", position(second)),
            ("du1", uv(0, 0)),
            ("dv1", uv(0, 1)),
            ("du2", uv(1, 0)),
            ("dv2", uv(1, 1)),
            ("T", solved.map_or(NO_VALUE.to_owned(), |[tangent, _]| triple(tangent))),
            ("twist", degrees(twist(&subject.trace.point).to_radians(), 1)),
        ]
    }
}
