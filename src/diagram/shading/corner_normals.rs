//! The triangles around one vertex, and how much each face counts in its normal.

use tangent_lab::math::mesh_normals::face_normal;
use tangent_lab::scene::mesh::normals::{Face, face_from, faces_around, vertex_normal, weight};
use tangent_lab::settings::{CREASE_ANGLE, VertexNormals};

use crate::prelude::*;

const METHODS: [VertexNormals; 4] =
    [VertexNormals::Face, VertexNormals::Average, VertexNormals::Area, VertexNormals::Angle];
/// A pole has many more faces than there is room for.
const FACE_NAMES: [&str; 4] = ["A", "B", "C", "D"];

/// The corner of the probed triangle that is nearest to the probe.
struct Corner {
    own: Face,
    normal: Vec3,
    /// The triangles around it, grouped by the plane that they lie in. The probed one's plane comes first.
    planes: Vec<Vec<Face>>,
}

fn is_same_direction(first: Vec3, second: Vec3) -> bool {
    first.dot(second) > 0.9999
}

impl Corner {
    fn new(subject: &Subject) -> Self {
        let point = subject.trace.point;
        let nearest = point.weights.max_position();
        let own = face_from(&point.corners, nearest);
        let mut planes = vec![vec![own]];
        for face in faces_around(&subject.scene.mesh, own[0]).into_iter().filter(|face| *face != own) {
            match planes.iter_mut().find(|plane| is_same_direction(face_normal(plane[0]), face_normal(face)))
            {
                Some(plane) => plane.push(face),
                None => planes.push(vec![face]),
            }
        }
        Self { own, normal: point.corners[nearest].normal, planes }
    }

    /// Each plane's share of the normal.
    fn shares(&self, settings: &Settings) -> Vec<f32> {
        let weight = |face: &Face| weight(self.own, *face, settings.vertex_normals, settings.crease_angle);
        let weights: Vec<f32> = self.planes.iter().map(|plane| plane.iter().map(weight).sum()).collect();
        weights.iter().map(|weight| weight / weights.iter().sum::<f32>().max(1e-9)).collect()
    }

    /// The different normals that the other planes get here.
    fn other_normals(&self, settings: &Settings) -> Vec<Vec3> {
        let around = self.planes.concat();
        let mut normals = vec![self.normal];
        for plane in &self.planes[1..] {
            let normal = vertex_normal(plane[0], &around, settings.vertex_normals, settings.crease_angle);
            if !normals.iter().any(|known| is_same_direction(*known, normal)) {
                normals.push(normal);
            }
        }
        normals.split_off(1)
    }
}

fn ruler(subject: &Subject, size: Vec2) -> Ruler {
    let ends = if subject.shows("crease") { [0.0, 180.0] } else { [0.0, 3.0] };
    Ruler::along_bottom(size, ends)
}

fn draw_fan(corner: &Corner, settings: &Settings, area: Rect, page: &mut Drawing) {
    let points = corner.planes.concat().concat();
    let longest = points.iter().map(|point| point.distance(corner.own[0])).fold(1e-6, f32::max);
    let camera = settings.camera.axes();
    let corners = points.into_iter().map(|point| (point - corner.own[0]) / longest);
    // Leave room for every face normal, so that the drawing does not move when the vertex's normals change.
    let tips = corner.planes.iter().map(|plane| 0.8 * face_normal(plane[0])).chain([0.8 * corner.normal]);
    let seen: Vec<Vec2> = corners.chain(tips).map(|point| (camera.transpose() * point).truncate()).collect();
    let [low, high] = [Vec2::min, Vec2::max].map(|bound| seen.iter().copied().fold(Vec2::ZERO, bound));
    let sketch = Sketch::flat(area, 0.5 * (high - low) + 0.2)
        .seen_by(camera)
        .centered_on(camera * low.midpoint(high).extend(0.0));
    let place = |point: Vec3| sketch.place((point - corner.own[0]) / longest);
    let origin = sketch.place(Vec3::ZERO);
    let shares = corner.shares(settings);
    page.batched(|page| {
        for (plane, share) in corner.planes.iter().zip(&shares) {
            for face in plane {
                page.area(&face.map(place), Ink::Surface, if *share > 0.0 { 0.25 } else { 0.05 });
                page.outline(&face.map(place), Ink::Surface.pen(1.2));
            }
        }
    });
    for normal in corner.other_normals(settings).into_iter().take(FACE_NAMES.len()) {
        page.arrow(origin, sketch.place(0.8 * normal), Ink::Normal.pen(1.6));
    }
    page.vector(origin, sketch.place(0.8 * corner.normal), "*N*", Ink::Normal.pen(3.4));
    for (plane, name) in corner.planes.iter().zip(FACE_NAMES) {
        let middle =
            (plane.concat().iter().sum::<Vec3>() / (3 * plane.len()) as f32 - corner.own[0]) / longest * 1.2;
        let tip = sketch.place(middle + 0.35 * face_normal(plane[0]));
        page.vector(sketch.place(middle), tip, name, Ink::Text.pen(1.6));
    }
    page.dot(origin, Ink::Normal);
}

pub struct CornerNormals;

impl Diagram for CornerNormals {
    fn parts(&self) -> &'static [&'static str] {
        &["crease"]
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let corner = Corner::new(subject);
        let settings = subject.settings();
        let (fan, bars) = two_areas(above_ruler(page.size), 0.54);
        page.caption(fan, &text("corner.fan"));
        draw_fan(&corner, settings, fan.inset(MARGIN, 40.0, MARGIN, 8.0), page);
        page.caption(bars, &text("corner.shares"));
        let rows = bars.inset(MARGIN, 48.0, MARGIN, 8.0).cells(1, FACE_NAMES.len());
        for (((plane, share), name), row) in
            corner.planes.iter().zip(corner.shares(settings)).zip(FACE_NAMES).zip(rows)
        {
            let words = filled("corner.face", &[("name", name), ("count", &plane.len().to_string())]);
            page.bar(row, [&words, &percent(share)], share, Ink::Normal);
        }
        let ruler = ruler(subject, page.size);
        if subject.shows("crease") {
            let marks = ticks(&[0.0, 45.0, 90.0, 135.0, 180.0], "°");
            page.ruler(ruler, &marks, "crease-angle", settings.crease_angle);
        } else {
            let names = METHODS.map(|method| option_label("vertex-normals", method.name()));
            let chosen = METHODS.iter().position(|method| *method == settings.vertex_normals).unwrap_or(3);
            page.stops(ruler, names.into(), "vertex-normals", chosen as f32);
        }
        page.description = filled("corner.description", &[("normal", &triple(corner.normal))]);
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        let corner = Corner::new(subject);
        let model = subject.settings().model;
        let normal =
            subject.scene.space.world_normal_matrix * subject.scene.space.normal_matrix * corner.normal;
        view.vector(model * corner.own[0], normal.normalize_or_zero(), "*N*", Ink::Normal.pen(3.0));
    }

    fn drag(&self, subject: &Subject, size: Vec2, handle: &str, to: Vec2) -> Settings {
        let value = ruler(subject, size).value(to);
        let settings = *subject.settings();
        match handle {
            "crease-angle" => Settings { crease_angle: CREASE_ANGLE.snap(value), ..settings },
            _ => Settings { vertex_normals: METHODS[value.round() as usize], ..settings },
        }
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let corner = Corner::new(subject);
        let settings = subject.settings();
        let by_angle =
            vertex_normal(corner.own, &corner.planes.concat(), VertexNormals::Angle, settings.crease_angle);
        vec![
            ("face", triple(face_normal(corner.own))),
            ("N", triple(corner.normal)),
            ("tilt", degrees(angle_between(corner.normal, by_angle), 1)),
            ("crease", format!("{}°", fixed(settings.crease_angle, 0))),
            ("copies", (1 + corner.other_normals(settings).len()).to_string()),
        ]
    }
}
