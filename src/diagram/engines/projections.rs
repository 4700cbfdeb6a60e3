//! The three projections of triplanar mapping at the probe, and their weights around the model.

use tangent_lab::math::triplanar::{projections, triplanar_weights};

use crate::prelude::*;

const INKS: [Ink; 3] = [Ink::Offset, Ink::Truth, Ink::Eye];

fn areas(size: Vec2) -> (Rect, Rect) {
    panel(size).split_y(0.54 * size.y)
}

fn plot(size: Vec2) -> Plot {
    Plot::new(areas(size).1, [-90.0, 90.0], [0.0, 1.0])
}

/// `normal`, rotated about y to the longitude `degrees`.
fn at_longitude(normal: Vec3, degrees: f32) -> Vec3 {
    let (sin, cos) = degrees.to_radians().sin_cos();
    (vec3(sin, 0.0, cos) * normal.with_y(0.0).length()).with_y(normal.y)
}

pub struct Projections;

impl Diagram for Projections {
    fn parts(&self) -> &'static [&'static str] {
        &["frames"]
    }

    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        330.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let (upper, lower) = areas(page.size);
        let plot = plot(page.size);
        let sharpness = subject.settings().sharpness;
        let normal = subject.trace.frame.z_axis;
        let points = projections(subject.trace.position);
        let weights = triplanar_weights(normal, sharpness);
        for (axis, cell) in upper.inset(6.0, 0.0, 6.0, 0.0).cells(3, 1).enumerate() {
            let square = cell.inset(20.0, 40.0, 8.0, 22.0).square();
            let title = filled(
                "projections.along",
                &[("axis", AXIS_NAMES[axis]), ("weight", &fixed(weights[axis], 2))],
            );
            page.remark(cell.split_y(44.0).0, &title, INKS[axis]);
            if subject.shows("frames") {
                super::draw_normal_map(subject, square, page);
            } else {
                page.kept_picture(square, uvec2(64, 64), subject.source("projection", &[]), &|uv| {
                    subject.color(uv, 4.0)
                });
            }
            page.outline(&square.corners(), INKS[axis].pen(1.0 + 4.0 * weights[axis]));
            page.dot(square.at_uv((0.5 * points[axis] + 0.5).fract_gl()), Ink::Text);
            let [across, up] =
                projections(vec3(0.0, 1.0, 2.0))[axis].to_array().map(|index| AXIS_NAMES[index as usize]);
            let (name, across_ink, up_ink) = if subject.shows("frames") {
                (format!("*T* = {across}"), Ink::Tangent, Ink::Bitangent)
            } else {
                (across.to_owned(), Ink::Muted, Ink::Muted)
            };
            page.text_under(square, 13.0, &name, across_ink.small());
            page.text(square.at(vec2(0.0, 0.5)) - Vec2::X * 11.0, Align::Middle, up, up_ink.small());
        }
        page.caption(lower, &text("projections.weights"));
        let sides =
            [(-90.0, "−*x*"), (0.0, "+*z*"), (90.0, "+*x*")].map(|(angle, name)| (angle, name.to_owned()));
        page.axes(&plot, &sides, &ticks(&[0.0, 1.0], ""));
        for (axis, ink) in INKS.into_iter().enumerate() {
            let weight =
                |degrees: f32| triplanar_weights(at_longitude(normal, degrees), sharpness)[axis].min(1.0);
            page.graph(&plot, 90, &weight, ink.pen(2.4));
        }
        // The back has the same weights as the front.
        let foot = page.cursor(&plot, normal.x.atan2(normal.z.abs()).to_degrees());
        page.handle("normal", foot.with_y(plot.area.center().y), Ink::Normal, Grip::Dot).within(plot.area);
        page.description = filled("projections.description", &[("weights", &triple(weights))]);
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        view.probe_vector(subject.trace.frame.z_axis, "*N*", Ink::Normal);
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        subject.with_probe(at_longitude(subject.model_normal(), plot(size).value(to).x.clamp(-90.0, 90.0)))
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let normal = subject.trace.frame.z_axis;
        vec![
            ("N", triple(normal)),
            ("weights", triple(triplanar_weights(normal, subject.settings().sharpness))),
            ("normal", triple(subject.trace.normal)),
        ]
    }
}
