//! The baked map with its UV islands, and the texels that the filter blends at the probe.

use tangent_lab::math::normal_matrix::transform_normal;
use tangent_lab::probe::Trace;
use tangent_lab::scene::mesh::Vertex;
use tangent_lab::scene::picking::SurfacePoint;
use tangent_lab::scene::precompute::normal_bake::cast_from_cage;

use crate::prelude::*;

/// Texels along each side of the magnified part.
const TEXELS: usize = 8;

/// The whole map, then the magnified part.
fn squares(size: Vec2) -> [Rect; 2] {
    let (left, right) = panel(size).split_x(0.54 * size.x);
    [left, right].map(|area| area.inset(MARGIN, 44.0, 0.5 * MARGIN, MARGIN).square())
}

/// In radians, between the shader's normal and the high-poly's.
pub(super) fn bake_error(subject: &Subject, trace: &Trace) -> f32 {
    let wanted = cast_from_cage(&trace.point, subject.settings().cage).normal;
    let in_world = |normal: Vec3| transform_normal(subject.settings().model, normal);
    wanted.map_or(f32::NAN, |wanted| angle_between(in_world(wanted), trace.normal))
}

pub struct Islands;

impl Diagram for Islands {
    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        230.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let [whole, magnified] = squares(page.size);
        let map = &subject.scene.material.normal;
        let uv = subject.trace.uv.fract_gl();
        for (area, key) in [(whole, "islands.map"), (magnified, "islands.texels")] {
            let above = area.min - Vec2::Y * 18.0;
            page.fitted_text(above, Align::Start, area.size().x, &text(key), Ink::Muted.medium());
        }
        page.kept_picture(whole, uvec2(128, 128), subject.source("baked map", &[]), &|uv| {
            map.sample(uv, 0.0)
        });
        page.handle("texel", whole.at_uv(uv), Ink::Text, Grip::Ring).within(whole);

        let in_texels = uv * map.size().as_vec2();
        let first = in_texels.round() - 0.5 * TEXELS as f32;
        for (index, cell) in magnified.cells(TEXELS, TEXELS).enumerate() {
            let offset = vec2((index % TEXELS) as f32, (TEXELS - 1 - index / TEXELS) as f32);
            page.texel(cell, map.texel(first + offset, 0), "");
        }
        let place = |texel: Vec2| magnified.at_uv((texel - first) / TEXELS as f32);
        let corner = (in_texels - 0.5).floor();
        let blended = [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y].map(|step| place(corner + 2.0 * step));
        page.outline(&blended, Ink::OnDark.pen(2.4));
        page.dot(place(in_texels), Ink::OnDark);
        page.description =
            filled("islands.description", &[("error", &degrees(bake_error(subject, &subject.trace), 0))]);
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        // The mesh laid flat in its map. `dense_normal` keeps each vertex's real position.
        let unfold = |vertex: Vertex| Vertex {
            position: vertex.uv.extend(0.0),
            dense_normal: vertex.position,
            ..vertex
        };
        let point = subject.scene.mesh.with_vertices(&unfold).nearest(squares(size)[0].uv_at(to).extend(0.0));
        // Slightly inside its triangle, since a point on an edge belongs to two islands.
        let inside = SurfacePoint { weights: point.weights.lerp(Vec3::splat(1.0 / 3.0), 0.002), ..point };
        subject.with_probe(inside.blend(|vertex| vertex.dense_normal))
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let texel = subject.scene.material.normal.sample(subject.trace.uv, 0.0);
        vec![("texel", triple(texel)), ("error", degrees(bake_error(subject, &subject.trace), 0))]
    }
}
