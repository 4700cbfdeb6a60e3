//! One triangle in the texture and in space, and the T and B that map the one onto the other.

use glam::Mat4;
use tangent_lab::math::frame::triangle_tangents;
use tangent_lab::math::mesh_normals::face_normal;
use tangent_lab::settings::Range;

use super::corners::{self, rows_block, triangle_rows};
use crate::prelude::*;

const HANDLES: [&str; 3] = ["uv-0", "uv-1", "uv-2"];
/// Coarse enough that a drag can put the three corners exactly in line.
const COORDINATE: Range = Range::new(0.0, 1.0, 0.05);

struct Layout {
    texture: Rect,
    sketch: Sketch,
    below: Rect,
}

impl Layout {
    fn new(subject: &Subject, size: Vec2) -> Self {
        let below = if !subject.shows("matrices") {
            0.0
        } else if size.x < WIDE {
            380.0
        } else {
            150.0
        };
        let (upper, below) = panel(size).split_y(size.y - below);
        let (left, right) = upper.split_x(0.42 * size.x);
        let space = right.inset(16.0, 48.0, 20.0, 18.0);
        Self {
            texture: left.inset(26.0, 50.0, 12.0, 22.0).square(),
            sketch: Sketch::flat(space, vec2(1.5, 0.95)),
            below,
        }
    }
}

fn uv_area(settings: &Settings) -> f32 {
    let [first, second, third] = settings.corner_coordinates();
    let area = (second - first).perp_dot(third - first);
    // What is left of an exact zero after rounding.
    if area.abs() < 1e-6 { 0.0 } else { area }
}

fn tangents(settings: &Settings) -> Option<[Vec3; 2]> {
    triangle_tangents(settings.corner_positions(), settings.corner_coordinates())
        .filter(|_| uv_area(settings) != 0.0)
}

/// UVW⁻¹, Tri and their product, with rows stored as columns.
fn matrices(settings: &Settings) -> Option<[Mat4; 3]> {
    let corners = settings.corner_positions();
    let inverse =
        triangle_rows(settings.corner_coordinates().map(|uv| uv.extend(0.0)), Vec3::Z).try_inverse()?;
    let triangle = triangle_rows(corners, face_normal(corners));
    (uv_area(settings) != 0.0).then(|| [inverse, triangle, triangle * inverse])
}

pub struct UvTriangle;

impl Diagram for UvTriangle {
    fn parts(&self) -> &'static [&'static str] {
        &["matrices"]
    }

    fn natural_height(&self, subject: &Subject, width: f32) -> f32 {
        if width >= WIDE {
            385.0
        } else if subject.shows("matrices") {
            620.0
        } else {
            260.0
        }
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let Layout { texture, sketch, below } = Layout::new(subject, page.size);
        let settings = subject.settings();
        let (left, right) = page.bounds().split_x(0.42 * page.size.x);
        page.caption(left, &text("uv.texture"));
        page.caption(right, &text("uv.space"));
        page.kept_picture(texture, uvec2(96, 96), subject.source("color", &[]), &|uv| subject.color(uv, 3.0));
        let uvs = settings.corner_coordinates().map(|uv| texture.at_uv(uv));
        page.area(&uvs, Ink::Paper, 0.3);
        page.outline(&uvs, Ink::OnLight.pen(2.0));
        for (index, at) in uvs.into_iter().enumerate() {
            page.handle(HANDLES[index], at, Ink::Text, Grip::Dot)
                .stride((texture.size().x * COORDINATE.step).max(1.0));
            let outward = at - uvs.iter().sum::<Vec2>() / 3.0;
            page.label(at, outward, &format!("*uv*_{{{index}}}"), Ink::Text.text());
        }
        for (axis, name, ink, aside) in [
            (Vec2::X, "*u*", Ink::Tangent, vec2(0.0, 12.0)),
            (Vec2::Y, "*v*", Ink::Bitangent, vec2(-12.0, 0.0)),
        ] {
            let [from, to] = [0.25, 0.6].map(|share| texture.at_uv(share * axis) + aside);
            page.vector(from, to, name, ink.pen(1.6));
        }

        corners::draw(subject, &sketch, page);
        let Some(vectors) = tangents(settings) else {
            page.description = text("uv.no-area");
            let strip = if subject.shows("matrices") { below } else { right.split_y(page.size.y - 44.0).1 };
            return page.remark(strip, &text("uv.no-area"), Ink::Wrong);
        };
        let start = settings.corner_positions()[0];
        for (axis, vector) in vectors.into_iter().enumerate() {
            let (from, to) =
                (sketch.place(start), sketch.area.reach(sketch.place(start), sketch.place(start + vector)));
            page.arrow(from, to, FRAME_INKS[axis].pen(3.2));
            let side = (to - from).perp() * (1.0 - 2.0 * axis as f32);
            page.label(from.lerp(to, 0.6), side, FRAME_NAMES[axis], FRAME_INKS[axis].large());
        }
        page.description =
            filled("uv.description", &[("t", &triple(vectors[0])), ("b", &triple(vectors[1]))]);
        if let Some([inverse, triangle, product]) = matrices(settings).filter(|_| subject.shows("matrices")) {
            let inks = [Ink::Tangent, Ink::Bitangent, Ink::Normal, Ink::Eye];
            let mut result = rows_block(&text("uv.product"), product, inks);
            result.row_names = ["*T*", "*B*", "*N*", "*P*"].map(String::from).into_iter().zip(inks).collect();
            let plain = |key: &str, rows: Mat4| Term::Block(rows_block(&text(key), rows, [Ink::Text; 4]));
            let terms = [
                plain("uv.inverse", inverse),
                Term::Sign("·"),
                plain("triangle.name", triangle),
                Term::Sign("="),
                Term::Block(result),
            ];
            page.equation(below.inset(12.0, -14.0, 12.0, 4.0), &terms);
        }
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        corners::annotate(subject, view);
        for (axis, vector) in tangents(subject.settings()).into_iter().flatten().enumerate() {
            view.probe_vector((view.model * vector).normalize_or_zero(), FRAME_NAMES[axis], FRAME_INKS[axis]);
        }
    }

    fn drag(&self, subject: &Subject, size: Vec2, handle: &str, to: Vec2) -> Settings {
        let layout = Layout::new(subject, size);
        let mut settings = *subject.settings();
        let Some(index) = HANDLES.iter().position(|id| *id == handle) else {
            return corners::drag(subject, &layout.sketch, handle, to);
        };
        settings.corner_uvs[2 * index..][..2]
            .copy_from_slice(&layout.texture.uv_at(to).map(|value| COORDINATE.snap(value)).to_array());
        settings
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let settings = subject.settings();
        let shown = |vector: Option<Vec3>| vector.map_or(NO_VALUE.to_owned(), triple);
        let row =
            |index: usize| shown(matrices(settings).map(|[_, _, product]| product.col(index).truncate()));
        vec![
            ("T", shown(tangents(settings).map(|pair| pair[0]))),
            ("B", shown(tangents(settings).map(|pair| pair[1]))),
            ("row-1", row(0)),
            ("row-2", row(1)),
            ("area", fixed(uv_area(settings), 3)),
        ]
    }
}
