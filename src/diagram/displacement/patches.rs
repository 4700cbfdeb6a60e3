//! A map of the coarse mesh, with each patch's level of detail, and what is sent against what is drawn.

use tangent_lab::scene::displacement::{MOST_PATCH_CUTS, PATCH_BYTES, PATCH_CUTS, Patch};
use tangent_lab::scene::mesh::Vertex;
use tangent_lab::settings::Camera;

use crate::prelude::*;

const INDEX_BYTES: usize = size_of::<[u32; 3]>();

struct Totals {
    triangles: usize,
    /// The patches, and one grid for each level in use.
    sent: usize,
    /// The same triangles as an ordinary mesh, which has about half as many vertices.
    as_mesh: usize,
}

impl Totals {
    fn new(patches: &[Patch]) -> Self {
        let triangles = patches.iter().map(|patch| patch.cuts().pow(2) as usize).sum();
        let grid = |cuts: usize| (cuts + 1) * (cuts + 2) / 2 * size_of::<Vec3>() + cuts * cuts * INDEX_BYTES;
        let is_in_use = |cuts: &u32| patches.iter().any(|patch| patch.cuts() == *cuts);
        let grids: usize = PATCH_CUTS.into_iter().filter(is_in_use).map(|cuts| grid(cuts as usize)).sum();
        Self {
            triangles,
            sent: patches.len() * PATCH_BYTES + grids,
            as_mesh: triangles * INDEX_BYTES + triangles / 2 * size_of::<Vertex>(),
        }
    }
}

fn shade(cuts: u32) -> f32 {
    0.06 + 0.17 * cuts.ilog2() as f32
}

/// From above, with +z down the page.
fn sketch(size: Vec2) -> Sketch {
    let from_above = Mat3::from_cols(Vec3::X, Vec3::NEG_Z, Vec3::Y);
    Sketch::flat(two_areas(size, 0.56).0.inset(10.0, 40.0, 10.0, 12.0), Vec2::splat(2.45)).seen_by(from_above)
}

pub struct Patches;

impl Diagram for Patches {
    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let (figure, side) = two_areas(page.size, 0.56);
        let sketch = sketch(page.size);
        let patches = subject.scene.patches();
        page.caption(figure, &filled("patches.caption", &[("count", &grouped(patches.len()))]));
        for patch in patches.iter().take(1024) {
            let corners = patch.corners.map(|corner| sketch.place(corner.position));
            page.area(&corners, Ink::Normal, shade(patch.cuts()));
        }
        let eye = figure
            .inset(16.0, 52.0, 16.0, 16.0)
            .reach(sketch.origin, sketch.place(subject.settings().camera.position()));
        page.arrow(eye, eye.move_towards(sketch.origin, 50.0), Ink::Eye.pen(2.6));
        page.handle("eye", eye, Ink::Eye, Grip::Dot);
        page.label(eye, Vec2::X, &text("baked.eye"), Ink::Eye.text());

        let Totals { triangles, sent, as_mesh } = Totals::new(&patches);
        let room = side.inset(MARGIN, 42.0, MARGIN, 8.0);
        page.caption(side, &text("patches.key"));
        let (key, bars) = room.split_y(72.0);
        for (cell, cuts) in key.inset(0.0, 0.0, 0.0, 46.0).cells(PATCH_CUTS.len(), 1).zip(PATCH_CUTS) {
            page.area(&cell.corners(), Ink::Normal, shade(cuts));
            page.text_under(cell, 13.0, &cuts.to_string(), Ink::Text.small());
        }
        let most = sent.max(as_mesh);
        let finest = patches.len() * MOST_PATCH_CUTS.pow(2) as usize;
        let rows = [
            ("patches.triangles", grouped(triangles), triangles as f32 / finest as f32, Ink::Normal),
            ("patches.sent", kilobytes(sent), sent as f32 / most as f32, Ink::Right),
            ("patches.as-mesh", kilobytes(as_mesh), as_mesh as f32 / most as f32, Ink::Offset),
        ];
        for (row, (key, value, share, ink)) in bars.cells(1, 3).zip(rows) {
            page.bar(row, [&text(key), &value], share, ink);
        }
        page.description =
            filled("patches.description", &[("triangles", &grouped(triangles)), ("sent", &kilobytes(sent))]);
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        let sketch = sketch(size);
        let height = subject.settings().camera.position().y;
        let ground = ((to - sketch.origin) / sketch.unit).clamp_length(0.5, 3.2);
        let position =
            vec3(ground.x, height, ground.y).map(|value| if value.is_finite() { value } else { 0.5 });
        Settings { camera: Camera::at(position), ..*subject.settings() }
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let patches = subject.scene.patches();
        let totals = Totals::new(&patches);
        vec![
            ("patches", grouped(patches.len())),
            ("triangles", grouped(totals.triangles)),
            ("sent", kilobytes(totals.sent)),
            ("as-mesh", kilobytes(totals.as_mesh)),
            ("per-triangle", fixed(totals.sent as f32 / totals.triangles as f32, 1)),
        ]
    }
}
