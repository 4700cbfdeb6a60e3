//! The tangents of the triangles round one vertex, their mean, and Gram–Schmidt's step.

use tangent_lab::math::frame::{orthonormal_frame, triangle_tangents};
use tangent_lab::scene::mesh::Vertex;

use crate::prelude::*;

/// The vertex nearest to the probe, and the corners and tangent of each triangle that shares it.
struct Fan {
    vertex: Vertex,
    triangles: Vec<([Vec3; 3], Vec3)>,
    /// The unit vector along the sum of the tangents.
    mean: Vec3,
}

impl Fan {
    fn new(subject: &Subject) -> Self {
        let vertex = subject.trace.point.corners[subject.trace.point.weights.max_position()];
        let shares = |corners: &[Vertex; 3]| {
            corners.iter().any(|corner| corner.position == vertex.position && corner.uv == vertex.uv)
        };
        let with_tangent = |corners: [Vertex; 3]| {
            let positions = corners.map(|corner| corner.position);
            Some((positions, triangle_tangents(positions, corners.map(|corner| corner.uv))?[0]))
        };
        let triangles: Vec<_> =
            subject.scene.mesh.triangles().filter(shares).filter_map(with_tangent).collect();
        Self {
            vertex,
            mean: triangles.iter().map(|triangle| triangle.1).sum::<Vec3>().normalize_or_zero(),
            triangles,
        }
    }

    fn tangent(&self) -> Vec3 {
        orthonormal_frame(self.vertex.normal, self.mean, 1.0).x_axis
    }

    /// Looking down the normal, with the model's y up the page.
    fn sketch(&self, size: Vec2) -> (Sketch, f32) {
        let corners = self.triangles.iter().flat_map(|triangle| triangle.0);
        let reach = corners.map(|corner| corner.distance(self.vertex.position)).fold(0.01, f32::max);
        let axes = orthonormal_frame(self.vertex.normal, Vec3::Y.cross(self.vertex.normal), 1.0);
        (
            Sketch::flat(two_areas(size, 0.56).0.inset(14.0, 44.0, 14.0, 14.0), Vec2::splat(0.85 * reach))
                .seen_by(axes)
                .centered_on(self.vertex.position),
            reach,
        )
    }
}

pub struct SharedVertex;

impl Diagram for SharedVertex {
    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let fan = Fan::new(subject);
        let (left, right) = two_areas(page.size, 0.56);
        let (sketch, reach) = fan.sketch(page.size);
        let center = fan.vertex.position;
        let normal = fan.vertex.normal;
        page.description = filled("fan.caption", &[("count", &fan.triangles.len().to_string())]);
        page.caption(left, &page.description.clone());
        for (corners, tangent) in &fan.triangles {
            let outline = corners.map(|corner| sketch.place(corner));
            let middle = corners.iter().sum::<Vec3>() / 3.0;
            let half = tangent.normalize_or_zero() * 0.11 * reach;
            page.solid(&outline);
            page.outline(&outline, Ink::Surface.pen(1.4));
            page.arrow(sketch.place(middle - half), sketch.place(middle + half), Ink::Tangent.pen(1.5));
        }
        let tip = sketch.place(center + fan.mean * 0.6 * reach);
        page.grabbable("angle", sketch.place(center), tip, &text("fan.mean"), Ink::Tangent.pen(3.4));
        page.dot(sketch.place(center), Ink::Text);

        page.caption(right, &text("fan.side"));
        let side = Sketch::flat(right.inset(MARGIN, 50.0, MARGIN, MARGIN), vec2(0.68, 0.8))
            .centered_on(vec3(0.46, 0.3, 0.0));
        let along = fan.mean.dot(fan.tangent());
        let leaning = fan.mean.dot(normal);
        let [tip, foot] = [vec2(along, leaning), vec2(along, 0.0)].map(|point| side.at(point));
        page.vector(side.origin, side.at(Vec2::Y), "*N*", Ink::Normal.pen(3.0));
        page.vector(side.origin, side.at(Vec2::X), "*T*", Ink::Tangent.pen(3.0));
        let right_angle = [vec2(0.1, 0.0), vec2(0.1, 0.1), vec2(0.0, 0.1)];
        page.polyline(&right_angle.map(|point| side.at(point)), Ink::Muted.pen(1.2));
        page.arrow(side.origin, tip, Ink::Muted.pen(2.0));
        page.label(side.origin.lerp(tip, 0.6), Vec2::Y, &text("fan.mean"), Ink::Muted.text());
        page.line(tip, foot, Ink::Normal.dashed(2.0));
        let removed = filled("fan.removed", &[("amount", &fixed(leaning, 2))]);
        page.label(tip, Vec2::Y * -leaning.signum(), &removed, Ink::Normal.medium());
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        let fan = Fan::new(subject);
        for (corners, _) in &fan.triangles {
            view.path(&[0, 1, 2, 0].map(|corner| corners[corner]), Ink::Text.pen(1.2));
        }
        let tangent = (view.model * fan.tangent()).normalize_or_zero();
        view.vector(view.model * fan.vertex.position, tangent, "*T*", Ink::Tangent.pen(3.2));
    }

    /// Rotates the texture, and every tangent with it.
    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        let fan = Fan::new(subject);
        let offset = to - fan.sketch(size).0.place(fan.vertex.position);
        Settings { uv_rotation: (-offset.to_angle().to_degrees()).round() + 0.0, ..*subject.settings() }
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let fan = Fan::new(subject);
        vec![
            ("mean", triple(fan.mean)),
            ("lean", fixed(fan.mean.dot(fan.vertex.normal), 2)),
            ("T", triple(fan.tangent())),
        ]
    }
}
