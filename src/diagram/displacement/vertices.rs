//! One row of vertices, each pushed along its normal to the real surface.

use tangent_lab::math::parallax::surface_height;
use tangent_lab::scene::mesh::Vertex;
use tangent_lab::settings::Trap;

use crate::prelude::*;

/// The coordinate of the vertex nearest to the probe, on a flat face.
fn nearest_uv(subject: &Subject) -> Vec2 {
    let density = subject.settings().density as f32;
    (subject.trace.uv * density).round() / density
}

fn nearest_vertex(subject: &Subject) -> Vertex {
    let uv = nearest_uv(subject);
    Vertex { position: subject.position_at_uv(uv), normal: subject.model_normal(), uv, ..Vertex::default() }
}

fn section(subject: &Subject, size: Vec2) -> Section {
    let section = Section::new(subject, panel(size).inset(MARGIN, 84.0, MARGIN, 70.0), Vec2::X, 0.36);
    Section { uv: section.uv.with_y(nearest_uv(subject).y), ..section }
}

fn lift(subject: &Subject, uv: Vec2) -> f32 {
    surface_height(subject.scene.vertex_height(uv), subject.settings().relief())
}

/// The height of the straight edge over `uv`.
fn edge_height(subject: &Subject, uv: Vec2) -> f32 {
    let density = subject.settings().density as f32;
    let [before, after] =
        [0.0, 1.0].map(|step| lift(subject, uv.with_x(((uv.x * density).floor() + step) / density)));
    before + (after - before) * (uv.x * density).rem_euclid(1.0)
}

pub struct Vertices;

impl Diagram for Vertices {
    fn parts(&self) -> &'static [&'static str] {
        &["normals"]
    }

    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        310.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let section = section(subject, page.size);
        let settings = subject.settings();
        page.caption(page.bounds(), &text("vertices.caption"));
        let profile = section.profile(subject);
        let edges: Vec<Vec2> =
            section.columns(640).map(|uv| section.place(uv, edge_height(subject, uv))).collect();
        page.fill_under(&edges, section.axis);
        page.polyline(&profile, Ink::Surface.dashed(1.8));
        page.polyline(&section.polygon(), Ink::Muted.pen(1.0));
        page.polyline(&edges, Ink::Text.pen(2.0));

        let density = settings.density as f32;
        let spacing = section.zoom / density;
        let [first, last] = [section.left, section.right].map(|x| section.uv_at(x).x * density);
        for index in (first.ceil() as i32..=last.floor() as i32).take(if spacing < 4.0 { 0 } else { 400 }) {
            let uv = section.uv.with_x(index as f32 / density);
            let (before, after) = (section.place(uv, 0.0), section.place(uv, lift(subject, uv)));
            if !subject.shows("normals") && spacing > 12.0 {
                page.arrow(before, after.move_towards(before, 3.0), Ink::Height.pen(1.2));
            } else if subject.shows("normals") && index % (16.0 / spacing).ceil() as i32 == 0 {
                let mapped = subject.mapped_normal(uv, 1.0);
                let (normal, ink) = if settings.trap == Trap::StaleNormals {
                    (Vec3::Z, Ink::Wrong)
                } else {
                    (mapped, Ink::Normal)
                };
                page.arrow(after, after + section.along(normal) * 34.0, ink.pen(1.3));
            }
            page.speck(after, Ink::Text);
        }
        let uv = nearest_uv(subject);
        let moved = section.area().clamp(section.place(uv, lift(subject, uv)));
        page.dot(moved, Ink::Height);
        page.label(moved, Vec2::NEG_Y, "*P*′", Ink::Height.large());
        page.handle("fragment", section.fragment, Ink::Text, Grip::Ring);
        section.name_surface(&profile, page);

        let miss = |uv: Vec2| (edge_height(subject, uv) - subject.surface_height(uv)).abs();
        let worst = section.columns(320).map(miss).fold(0.0, f32::max) / settings.scale.max(1e-6);
        let words = [text("vertices.miss"), percent(worst)];
        let bar = page.bounds().inset(MARGIN, page.size.y - 54.0, MARGIN, 0.0);
        page.bar(bar, [&words[0], &words[1]], worst, Ink::Offset);
        page.description = words.join(": ");
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        let moved = subject.scene.displaced(nearest_vertex(subject)).position;
        view.point(view.model * moved, "*P*′", Ink::Height);
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        section(subject, size).drag_fragment(subject, to)
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let vertex = nearest_vertex(subject);
        let moved = subject.scene.displaced(vertex);
        vec![
            ("p", triple(vertex.position)),
            ("n", triple(vertex.normal)),
            ("h_sb", operand(moved.lift, 3)),
            ("k", fixed(subject.scene.mesh.units_per_uv, 0)),
            ("moved", triple(moved.position)),
            ("spacing", fixed(1.0 / (subject.settings().density as f32 * subject.scene.material.texel()), 0)),
            ("triangles", grouped(subject.scene.triangle_count())),
            ("shading", triple(subject.trace.normal)),
        ]
    }
}
