//! A shape's lines of u and of v, and the recipe for its frame.

use tangent_lab::scene::camera::Ray;
use tangent_lab::scene::mesh::{Shape, Vertex};
use tangent_lab::settings::MeshId;

use crate::prelude::*;

/// Coarse enough to tell the lines apart.
const SEGMENTS: u32 = 20;
const TORUS_LAYERS: usize = 10;

fn sketch(subject: &Subject, size: Vec2) -> Sketch {
    let reach = if subject.settings().mesh == MeshId::Sphere { 1.3 } else { 1.65 };
    Sketch::flat(two_areas(size, 0.58).0.inset(10.0, 40.0, 10.0, 8.0), Vec2::splat(reach))
        .seen_by(subject.settings().camera.axes())
}

/// The keys of the heading and of the recipes for T, B and N.
fn recipe(subject: &Subject) -> [&'static str; 4] {
    let normal = subject.model_normal();
    let crossed = "shapes.t-crossed";
    match subject.settings().mesh {
        MeshId::Cylinder if normal.y > 0.9 => ["shapes.top", crossed, "shapes.b-top", "shapes.n-top"],
        MeshId::Cylinder if normal.y < -0.9 => {
            ["shapes.bottom", crossed, "shapes.b-bottom", "shapes.n-bottom"]
        }
        MeshId::Cylinder => ["shapes.side", crossed, "shapes.b-side", "shapes.n-side"],
        MeshId::Sphere | MeshId::Torus => {
            ["shapes.curved", "shapes.t-curved", "shapes.b-crossed", "shapes.n-curved"]
        }
        _ => ["shapes.flat", "shapes.t-flat", "shapes.b-crossed", "shapes.n-flat"],
    }
}

pub struct ShapeFrames;

impl Diagram for ShapeFrames {
    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let (figure, side) = two_areas(page.size, 0.58);
        let sketch = sketch(subject, page.size);
        let point = subject.trace.point;
        page.caption(figure, &text("shapes.caption"));
        draw_lines(subject, &sketch, page);
        page.frame(&sketch, point.position(), point.frame() * 0.62);
        page.handle("probe", sketch.place(point.position()), Ink::Text, Grip::Dot).within(sketch.area);

        let [heading, recipes @ ..] = recipe(subject).map(text);
        page.caption(side, &heading);
        for (axis, row) in side.inset(MARGIN, 48.0, MARGIN, MARGIN).cells(1, 3).enumerate() {
            let ink = FRAME_INKS[axis];
            let value = triple(point.frame().col(axis));
            let (upper, lower) = row.inset(0.0, 4.0, 0.0, 4.0).split_y(0.46 * row.size().y);
            page.plate(row.inset(0.0, 4.0, 0.0, 4.0), ink, 0.1);
            page.remark(upper.inset(0.0, 14.0, 0.0, 0.0), &recipes[axis], ink);
            page.remark(lower.inset(0.0, 0.0, 0.0, 14.0), &value, Ink::Text);
            page.description += &format!("{} {value}. ", ["T", "B", "N"][axis]);
        }
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        view.frame(subject.trace.position, subject.trace.frame, &|ink| ink.pen(3.2));
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        let sketch = sketch(subject, size);
        let axes = subject.settings().camera.axes();
        let across = (to - sketch.origin) / sketch.unit;
        let ray = Ray { origin: axes * vec3(across.x, -across.y, 10.0), direction: -axes.z_axis };
        subject
            .scene
            .pick(ray, 0.0)
            .map_or(*subject.settings(), |(_, point)| subject.with_probe(point.position()))
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let frame = subject.trace.point.frame();
        vec![
            ("p", triple(subject.trace.point.position())),
            ("T", triple(frame.x_axis)),
            ("B", triple(frame.y_axis)),
            ("N", triple(frame.z_axis)),
        ]
    }
}

/// Far triangles first, so that near ones hide them.
fn draw_lines(subject: &Subject, sketch: &Sketch, page: &mut Drawing) {
    let settings = subject.settings();
    let back = settings.camera.axes().z_axis;
    // Never the user's model, which may have far too many triangles for a diagram.
    let shape = Shape {
        segments: SEGMENTS,
        uv_rotation: 0.0,
        uv_shear: 0.0,
        id: if settings.mesh == MeshId::Own { MeshId::Plane } else { settings.mesh },
        ..settings.shape()
    };
    let assets = subject.assets();
    let parts = if shape.id.is_curved() { shape.parts(assets) } else { shape.subdivided(4, assets) };
    let faces_us =
        |[a, b, c]: &[Vertex; 3]| (b.position - a.position).cross(c.position - a.position).dot(back) > 0.0;
    let depth = |corners: &[Vertex; 3]| corners.iter().map(|corner| corner.position.dot(back)).sum::<f32>();
    let mut triangles: Vec<[Vertex; 3]> = parts[0].triangles().filter(faces_us).collect();
    triangles.sort_by(|a, b| depth(a).total_cmp(&depth(b)));
    // Only the torus hides parts of itself, and those lie well behind what hides them.
    let layers = if shape.id == MeshId::Torus { TORUS_LAYERS } else { 1 };
    for layer in triangles.chunks(triangles.len().div_ceil(layers).max(1)) {
        let outlined =
            || layer.iter().map(|corners| (corners, corners.map(|corner| sketch.place(corner.position))));
        page.batched(|page| {
            for (corners, outline) in outlined() {
                if layers > 1 {
                    page.area(&outline, Ink::Paper, 1.0);
                }
                // In ten steps, so that the triangles share a few paths.
                let facing = (10.0 * corners[0].normal.dot(back).max(0.0)).round();
                page.area(&outline, Ink::Surface, 0.24 - 0.02 * facing);
            }
            for ((corners, outline), (from, to)) in
                outlined().flat_map(|triangle| [(0, 1), (1, 2), (2, 0)].map(|edge| (triangle, edge)))
            {
                let step = (corners[to].uv - corners[from].uv).abs();
                if step.min_element() < 1e-4 {
                    page.line(outline[from], outline[to], FRAME_INKS[step.max_position()].pen(0.6));
                }
            }
        });
    }
}
