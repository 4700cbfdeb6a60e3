//! The error of the table of R, against latitude.

use tangent_lab::math::polar::{polar_factor, tabulated_polar_factor, worst_table_error};

use crate::prelude::*;

fn plot(size: Vec2) -> Plot {
    Plot::new(panel(size).inset(0.0, 4.0, 0.0, 6.0), [50.0, 87.0], [0.0, 10.0])
}

fn percent_off(normal_y: f32) -> f32 {
    100.0 * (tabulated_polar_factor(normal_y) / polar_factor(normal_y) - 1.0).abs()
}

fn latitude(subject: &Subject) -> f32 {
    subject.model_normal().y.abs().min(1.0).asin()
}

fn worst(latitude: f32) -> String {
    fixed(100.0 * worst_table_error(latitude.sin()), 2) + "%"
}

pub struct PolarTable;

impl Diagram for PolarTable {
    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        320.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let plot = plot(page.size);
        let latitude = latitude(subject);
        let envelope = |degrees: f32| 100.0 * worst_table_error(degrees.to_radians().sin());
        page.caption(page.bounds(), &text("table.caption"));
        page.axes(
            &plot,
            &ticks(&[50.0, 60.0, 70.0, 80.0, 85.0], "°"),
            &ticks(&[0.0, 2.0, 4.0, 6.0, 8.0, 10.0], "%"),
        );
        page.graph(&plot, 1100, &|degrees| percent_off(degrees.to_radians().sin()), Ink::Normal.pen(1.0));
        page.graph(&plot, 370, &envelope, Ink::Offset.pen(2.2));
        page.cursor(&plot, latitude.to_degrees());
        let peak = plot.place(vec2(latitude.to_degrees(), envelope(latitude.to_degrees())));
        page.handle("angle", peak, Ink::Offset, Grip::Dot)
            .within(plot.area)
            .stride(plot.area.size().x / 37.0);
        page.description =
            filled("table.worst", &[("latitude", &degrees(latitude, 0)), ("error", &worst(latitude))]);
        page.label(peak, vec2(-1.0, -1.0), &page.description.clone(), Ink::Offset.text());
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        let (sin, cos) = plot(size).value(to).x.round().to_radians().sin_cos();
        subject.with_probe(subject.model_normal().with_y(0.0).normalize_or(Vec3::Z) * cos + Vec3::Y * sin)
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let y = subject.model_normal().y;
        vec![
            ("Ny", fixed(y, 4)),
            ("exact", fixed(polar_factor(y), 3)),
            ("table", fixed(tabulated_polar_factor(y), 3)),
            ("error", fixed(percent_off(y), 2) + "%"),
            ("worst", worst(latitude(subject))),
        ]
    }
}
