//! Where a fine patch meets a coarser one: the crack that would open, and the snapping that closes it.

use tangent_lab::math::displacement::snap_to_edges;
use tangent_lab::math::parallax::surface_height;
use tangent_lab::scene::displacement::Patch;
use tangent_lab::scene::mesh::{TriangleGrid, Vertex};

use crate::prelude::*;

/// The patch nearest to the probe that has a coarser edge, and the corner opposite that edge. If no patch has
/// such an edge, it is simply the nearest.
fn chosen(subject: &Subject) -> (Patch, usize) {
    let probe = subject.trace.point.position();
    let cost = |patch: &Patch| {
        let is_even = patch.edge_cuts.min_element() == patch.edge_cuts.max_element();
        patch.corners.iter().map(|corner| corner.position.distance(probe)).sum::<f32>()
            + if is_even { 1e3 } else { 0.0 }
    };
    let patch = subject
        .scene
        .patches()
        .into_iter()
        .min_by(|a, b| cost(a).total_cmp(&cost(b)))
        .expect("a mesh has a triangle");
    let opposite = patch.edge_cuts.min_position();
    (patch, opposite)
}

/// The weights of the point `share` of the way along the edge opposite a corner.
fn on_edge(opposite: usize, share: f32) -> Vec3 {
    Vec3::AXES[(opposite + 1) % 3].lerp(Vec3::AXES[(opposite + 2) % 3], share)
}

pub struct Seam;

impl Diagram for Seam {
    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let (patch, opposite) = chosen(subject);
        let (figure, side) = two_areas(page.size, 0.5);
        let fine = patch.cuts();
        let coarse = patch.edge_cuts[opposite] as u32;
        page.caption(figure, &text("seam.patch"));
        let room = figure.inset(26.0, 50.0, 20.0, 50.0).square();
        let mut corners = [room.at(vec2(0.5, 0.0)), room.at(Vec2::Y), room.max];
        corners.rotate_right(opposite);
        let place = |weights: Vec3| (0..3).map(|corner| corners[corner] * weights[corner]).sum::<Vec2>();
        let grid = TriangleGrid::new(fine);
        page.area(&corners, Ink::Normal, 0.1);
        for triangle in &grid.indices {
            page.outline(
                &triangle.map(|index| place(snap_to_edges(grid.weights[index as usize], patch.edge_cuts))),
                Ink::Normal.pen(0.8),
            );
        }
        page.line(place(on_edge(opposite, 0.0)), place(on_edge(opposite, 1.0)), Ink::Offset.pen(3.0));
        for cut in 0..=coarse {
            page.dot(place(on_edge(opposite, cut as f32 / coarse as f32)), Ink::Offset);
        }
        page.description =
            filled("seam.cuts", &[("fine", &fine.to_string()), ("coarse", &coarse.to_string())]);
        let under_patch = figure.inset(0.0, room.max.y - figure.min.y + 8.0, 0.0, 0.0).split_y(34.0).0;
        page.remark(under_patch, &page.description.clone(), Ink::Offset);

        let relief = subject.settings().relief();
        let plot = Plot::new(
            side.inset(-30.0, 0.0, 0.0, 0.0),
            [0.0, 1.0],
            [relief.bias, relief.bias + relief.scale.max(0.001)],
        );
        let height = |share: f32| {
            let uv = Vertex::blend(&patch.corners, on_edge(opposite, share)).uv;
            surface_height(subject.scene.vertex_height(uv), relief)
        };
        let [unsnapped, shared] = [fine, coarse].map(|cuts| {
            plot.sampled(cuts, &height).into_iter().map(|value| plot.place(value)).collect::<Vec<_>>()
        });
        page.caption(side, &text("seam.side"));
        page.axes(&plot, &[], &[]);
        page.area(&unsnapped.iter().chain(shared.iter().rev()).copied().collect::<Vec<_>>(), Ink::Wrong, 0.2);
        page.polyline(&unsnapped, Ink::Wrong.dashed(1.8));
        page.polyline(&shared, Ink::Offset.pen(3.0));
        for &point in &shared {
            page.dot(point, Ink::Offset);
        }
        let middle = unsnapped[unsnapped.len() / 2 - usize::from(fine > 2)];
        page.label(middle, Vec2::NEG_Y, &text("seam.crack"), Ink::Wrong.medium());
        page.label(shared[shared.len() - 1], Vec2::Y, &text("seam.shared"), Ink::Offset.medium());
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        let (patch, opposite) = chosen(subject);
        let point = |weights: Vec3| Vertex::blend(&patch.corners, weights).position;
        view.path(&[0, 1, 2, 0].map(|corner| point(Vec3::AXES[corner])), Ink::Normal.pen(1.6));
        view.path(&[0.0, 1.0].map(|share| point(on_edge(opposite, share))), Ink::Offset.pen(3.0));
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let (patch, opposite) = chosen(subject);
        vec![("fine", patch.cuts().to_string()), ("coarse", fixed(patch.edge_cuts[opposite], 0))]
    }
}
