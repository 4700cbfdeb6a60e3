//! A thin sheet in cross-section, with the normals of its front and of its back.

use tangent_lab::settings::Mistake;

use crate::prelude::*;

fn section(subject: &Subject, size: Vec2) -> Section {
    Section::new(subject, panel(size).inset(MARGIN, 0.22 * size.y, MARGIN, 0.22 * size.y), Vec2::X, 0.7)
}

/// In the tangent space of the front.
fn back_normal(subject: &Subject) -> Vec3 {
    let front = subject.mapped_normal(subject.trace.uv, 0.0);
    if subject.scene.shading.makes(Mistake::BackNormalOnly) { front.with_z(-front.z) } else { -front }
}

pub struct TwoSides;

impl Diagram for TwoSides {
    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        280.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let section = section(subject, page.size);
        page.caption(page.bounds(), &text("sides.caption"));
        section.draw_polygon(page);
        page.polyline(&section.profile(subject), Ink::Surface.pen(4.0));
        let at = section.place(section.uv, subject.surface_height(section.uv));
        let tip = |normal: Vec3| at + section.along(normal) * 0.24 * page.size.y;
        let front = subject.mapped_normal(section.uv, 0.0);
        let [front_tip, right_tip, back_tip] = [front, -front, back_normal(subject)].map(tip);
        page.vector(at, front_tip, &text("sides.front"), Ink::Normal.pen(3.0));
        if back_tip == right_tip {
            page.vector(at, back_tip, &text("sides.back"), Ink::Right.pen(3.0));
        } else {
            page.vector(at, back_tip, &text("sides.wrong"), Ink::Wrong.pen(3.0));
            page.vector(at, right_tip, &text("sides.back"), Ink::Right.dashed(1.8));
        }
        page.handle("fragment", at, Ink::Text, Grip::Dot);
        page.description = filled(
            "sides.description",
            &[("front", &triple(front)), ("back", &triple(back_normal(subject)))],
        );
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        Section::mark(subject, Vec2::X, view);
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        section(subject, size).drag_fragment(subject, to)
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        vec![
            ("front", triple(subject.mapped_normal(subject.trace.uv, 0.0))),
            ("back", triple(back_normal(subject))),
        ]
    }
}
