//! A cube's edge from above: its two faces move along different normals, and part.

use tangent_lab::settings::BIAS;

use crate::prelude::*;

/// The cube is two units wide, with the texture once on each face.
const UNITS_PER_UV: f32 = 2.0;

/// x is to the right and z down the page, as from above.
fn sketch(size: Vec2) -> Sketch {
    Sketch::flat(panel(size).inset(MARGIN, 44.0, MARGIN, 12.0), Vec2::splat(0.5))
        .centered_on(vec3(0.9, -0.92, 0.0))
}

/// The point of the front face or of the right one that is `back` from their edge, before and after displacement.
fn face_point(subject: &Subject, is_front: bool, back: f32) -> [Vec2; 2] {
    let (point, normal, u) = if is_front {
        (vec2(1.0 - back, -1.0), Vec2::NEG_Y, 1.0 - 0.5 * back)
    } else {
        (vec2(1.0, back - 1.0), Vec2::X, 0.5 * back)
    };
    [point, point + normal * UNITS_PER_UV * subject.surface_height(vec2(u, subject.trace.uv.y))]
}

fn gap(subject: &Subject) -> f32 {
    face_point(subject, true, 0.0)[1].distance(face_point(subject, false, 0.0)[1])
}

pub struct Crack;

impl Diagram for Crack {
    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        350.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let sketch = sketch(page.size);
        page.caption(page.bounds(), &text("crack.caption"));
        let cube = [vec2(0.45, -0.45), vec2(1.0, -0.45), vec2(1.0, -1.0), vec2(0.45, -1.0)];
        page.solid(&cube.map(|corner| sketch.at(corner)));
        for (is_front, key) in [(true, "crack.front"), (false, "crack.right")] {
            let [before, after] = [0, 1]
                .map(|when| sketch.path(120, &|t| face_point(subject, is_front, 0.55 * t)[when].extend(0.0)));
            page.polyline(&before, Ink::Muted.dashed(1.4));
            page.polyline(&after, Ink::Text.pen(2.4));
            for index in (0..=120).step_by(15) {
                page.arrow(before[index], after[index], Ink::Height.pen(if index == 0 { 2.6 } else { 1.1 }));
            }
            page.label(after[80], if is_front { Vec2::Y } else { Vec2::X }, &text(key), Ink::Text.medium());
        }
        let [corner, front] = face_point(subject, true, 0.0).map(|point| sketch.at(point));
        let right = sketch.at(face_point(subject, false, 0.0)[1]);
        page.line(front, right, Ink::Wrong.dashed(2.6));
        page.dot(right, Ink::Text);
        page.handle("bias", front, Ink::Text, Grip::Dot);
        page.description = filled(
            if front.y >= corner.y { "crack.gap" } else { "crack.overlap" },
            &[("width", &fixed(gap(subject), 2))],
        );
        page.label(front.midpoint(right), Vec2::ONE, &page.description.clone(), Ink::Wrong.text());
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        let outward = face_point(subject, true, 0.0)[1].y - sketch(size).point(to, 0.0).y;
        Settings {
            bias: BIAS.snap((subject.settings().bias + outward / UNITS_PER_UV).clamp(-0.1, 0.06)),
            ..*subject.settings()
        }
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        vec![("gap", fixed(gap(subject), 3))]
    }
}
