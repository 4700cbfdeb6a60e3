//! The matrix that transforms the unit triangle onto any other, filled in row by row.

use glam::Mat4;
use tangent_lab::math::mesh_normals::face_normal;

use super::corners::{self, rows_block, triangle_rows};
use crate::prelude::*;

/// Each row's part, its name and its ink.
const ROWS: [(&str, &str, Ink); 4] = [
    ("x", "*P*_{1} − *P*_{0}", Ink::Tangent),
    ("y", "*P*_{2} − *P*_{0}", Ink::Bitangent),
    ("z", "*N*", Ink::Normal),
    ("origin", "*P*_{0}", Ink::Eye),
];

fn sketch(size: Vec2) -> Sketch {
    Sketch::flat(two_areas(size, 0.54).0.inset(22.0, 48.0, 10.0, 22.0), Vec2::splat(1.45)).oblique()
}

/// The rows that are not filled in yet are those of the identity.
fn rows_so_far(subject: &Subject) -> Mat4 {
    let corners = subject.settings().corner_positions();
    let whole = triangle_rows(corners, face_normal(corners));
    let [x, y, z, w] =
        [0, 1, 2, 3].map(|row| if subject.shows(ROWS[row].0) { whole } else { Mat4::IDENTITY }.col(row));
    Mat4::from_cols(x, y, z, w)
}

pub struct TriangleMatrix;

impl Diagram for TriangleMatrix {
    fn parts(&self) -> &'static [&'static str] {
        &["x", "y", "z", "origin"]
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let (figure, side) = two_areas(page.size, 0.54);
        let sketch = sketch(page.size);
        let rows = rows_so_far(subject);
        page.caption(figure, &text("triangle.figure"));
        for axis in Vec3::AXES {
            page.guide(sketch.place(-1.4 * axis), sketch.place(1.4 * axis));
        }
        corners::draw(subject, &sketch, page);
        let image = |point: Vec3| sketch.area.clamp(sketch.place(rows.transform_point3(point)));
        page.outline(&[Vec3::ZERO, Vec3::X, Vec3::Y].map(image), Ink::Text.dashed(1.5));
        for (axis, name) in AXIS_NAMES.into_iter().enumerate() {
            let (from, to) = (image(Vec3::ZERO), image(Vec3::AXES[axis]));
            let pen = ROWS[axis].2.pen(if subject.shows(ROWS[axis].0) { 3.2 } else { 1.6 });
            let room_for_handle = if axis < 2 && subject.shows(ROWS[axis].0) { 8.0 } else { 0.0 };
            page.arrow(from, to.move_towards(from, room_for_handle), pen);
            let side = (to - from).perp() * if axis == 1 { -1.0 } else { 1.0 };
            page.label(from.lerp(to, 0.6), side, name, pen.ink.large());
        }

        page.caption(side, &text("triangle.matrix"));
        let inks = ROWS.map(|(part, _, ink)| if subject.shows(part) { ink } else { Ink::Text });
        let mut block = rows_block(&text("triangle.name"), rows, inks);
        block.row_names = ROWS
            .map(|(part, name, ink)| (if subject.shows(part) { name } else { "" }.to_owned(), ink))
            .into();
        let cell = vec2((side.size().x - 92.0) / 4.0, 42.0).min(vec2(56.0, 42.0));
        page.block(&block, side.center() + vec2(28.0, 6.0), cell);
        page.description = filled("triangle.description", &[("origin", &triple(rows.w_axis.truncate()))]);
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        corners::annotate(subject, view);
    }

    fn drag(&self, subject: &Subject, size: Vec2, handle: &str, to: Vec2) -> Settings {
        corners::drag(subject, &sketch(size), handle, to)
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let rows = rows_so_far(subject);
        let row = |index: usize| tuple(&rows.col(index).to_array(), 2);
        vec![
            ("x", row(0)),
            ("y", row(1)),
            ("z", row(2)),
            ("origin", row(3)),
            ("middle", triple(rows.transform_point3(vec3(0.5, 0.5, 0.0)))),
        ]
    }
}
