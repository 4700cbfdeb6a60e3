//! One point and its normal, followed from the surface to the window.

use glam::{Mat4, Vec4};
use tangent_lab::scene::camera::Projection;
use tangent_lab::settings::{Exhibit, Stage};

use crate::prelude::*;

/// The matrix into each stage, and the point and the normal there. The divide has no matrix.
struct Journey {
    matrices: [Mat4; 7],
    points: [Vec4; 7],
    normals: [Vec4; 7],
}

impl Journey {
    fn new(subject: &Subject) -> Self {
        let settings = subject.settings();
        let point = subject.trace.point;
        let size = subject.surroundings.view_size;
        let projection = Projection::filling(settings.camera, size);
        // The numbers must be those of the frustum that the view shows.
        let clip_from_view = match settings.exhibit_on_show() {
            Exhibit::Frustum => subject.scene.frustum_matrix(projection.viewport),
            _ => projection.clip_from_view(),
        };
        let half = 0.5 * size;
        let matrices = [
            Mat4::IDENTITY,
            Mat4::from_translation(point.position()) * Mat4::from_mat3(point.frame()),
            Mat4::from_mat3(settings.model),
            settings.camera.view_from_world(),
            clip_from_view,
            Mat4::IDENTITY,
            Mat4::from_translation(half.extend(0.0)) * Mat4::from_scale(vec3(half.x, -half.y, 1.0)),
        ];
        let mut points = [Vec4::W; 7];
        let mut normals = [Vec4::Z; 7];
        for stage in 1..7 {
            let before = points[stage - 1];
            points[stage] =
                if stage == Stage::Ndc.index() { before / before.w } else { matrices[stage] * before };
            normals[stage] = matrices[stage] * normals[stage - 1];
        }
        Self { matrices, points, normals }
    }

    /// Lighting never uses projected vectors, so the normal goes no further than view space.
    fn columns(&self, stage: Stage, has_normal: bool) -> Term {
        let columns = [(self.points[stage.index()], Ink::Text), (self.normals[stage.index()], Ink::Normal)];
        let cell = |row: usize, column: usize| Cell { value: columns[column].0[row], ink: columns[column].1 };
        let mut block =
            Block::new(&option_label("stage", stage.name()), 4, 1 + usize::from(has_normal), &cell);
        block.column_names = [("*P*", Ink::Text), ("*N*", Ink::Normal)][..block.rows[0].len()]
            .iter()
            .map(|(name, ink)| (name.to_string(), *ink))
            .collect();
        Term::Block(block)
    }
}

fn ruler(size: Vec2) -> Ruler {
    Ruler::across(panel(size), 32.0, [0.0, 6.0])
}

pub struct Spaces;

impl Diagram for Spaces {
    fn natural_height(&self, _: &Subject, width: f32) -> f32 {
        if width < WIDE { 580.0 } else { 385.0 }
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let stage = subject.settings().stage;
        let journey = Journey::new(subject);
        let names = Stage::NAMES.iter().map(|name| option_label("stage", name)).collect();
        page.stops(ruler(page.size), names, "stage", stage.index() as f32);
        let has_normal = stage.index() <= Stage::Eye.index();
        let before = Stage::ALL[stage.index().saturating_sub(1)];
        let ink = |column: usize| match (stage, column) {
            (Stage::Object, 0..3) => FRAME_INKS[column],
            (_, 3) => Ink::Eye,
            _ => Ink::Text,
        };
        let name = text(&format!("spaces.matrix-{}", stage.name()));
        let matrix = Block::mat4(&name, journey.matrices[stage.index()], &|_, column| ink(column));
        let mut terms = match stage {
            Stage::Surface => vec![],
            Stage::Ndc => vec![journey.columns(before, false), Term::Sign("/ *w*"), Term::Sign("=")],
            _ => vec![
                Term::Block(matrix),
                Term::Sign("·"),
                journey.columns(before, has_normal),
                Term::Sign("="),
            ],
        };
        terms.push(journey.columns(stage, has_normal));
        if let Some(Term::Block(result)) = terms.last_mut() {
            result.row_names = ["*x*", "*y*", "*z*", "*w*"].map(|name| (name.to_owned(), Ink::Muted)).into();
        }
        let (body, foot) = page.bounds().inset(MARGIN, 84.0, MARGIN, 0.0).split_y(page.size.y - 146.0);
        page.equation(body, &terms);
        page.description = text(&format!("spaces.{}", stage.name()));
        page.node(foot.inset(0.0, 4.0, 0.0, 12.0), &page.description.clone(), Ink::Text);
    }

    /// The axes of the present space, at its origin.
    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        let settings = subject.settings();
        let trace = &subject.trace;
        let axes = match settings.stage {
            Stage::Surface => return view.frame(trace.position, trace.frame, &|ink| ink.pen(3.2)),
            Stage::Object => settings.model,
            Stage::World => Mat3::IDENTITY,
            stage => return name_the_corners(stage, subject, view.page),
        };
        for (axis, name) in AXIS_NAMES.into_iter().enumerate() {
            view.vector(Vec3::ZERO, axes.col(axis) * 1.7 / view.arrow_length(), name, Ink::Text.pen(2.0));
        }
        view.line(Vec3::ZERO, trace.position, Ink::Text.dashed(1.4));
        view.probe_vector(trace.frame.z_axis, "*N*", Ink::Normal);
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        Settings { stage: Stage::ALL[ruler(size).value(to).round() as usize], ..*subject.settings() }
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let journey = Journey::new(subject);
        let stage = subject.settings().stage.index();
        vec![
            ("p", tuple(&journey.points[stage].to_array(), 2)),
            ("N", tuple(&journey.normals[stage.min(Stage::Eye.index())].to_array(), 2)),
            ("ndc", triple(journey.points[Stage::Ndc.index()].truncate())),
            ("pixel", tuple(&journey.points[Stage::Window.index()].to_array()[..2], 0)),
        ]
    }
}

/// In view space and later spaces, the axes are parallel to the view's edges.
fn name_the_corners(stage: Stage, subject: &Subject, page: &mut Drawing) {
    let room = page.bounds().grown(-14.0);
    let size = subject.surroundings.view_size;
    let (origin, up) =
        if stage == Stage::Window { (room.min, Vec2::Y) } else { (room.center(), Vec2::NEG_Y) };
    page.vector(origin, origin + Vec2::X * 90.0, "*x*", Ink::Text.pen(2.0));
    page.vector(origin, origin + up * 90.0, "*y*", Ink::Text.pen(2.0));
    let corner = match stage {
        Stage::Ndc => "(1, −1)".to_owned(),
        Stage::Clip => "(*w*, −*w*)".to_owned(),
        Stage::Window => tuple(&size.to_array(), 0),
        _ => return,
    };
    page.label(page.size, Vec2::NEG_ONE, &corner, Ink::Text.text());
}
