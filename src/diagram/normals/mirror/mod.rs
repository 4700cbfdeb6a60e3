//! One face under a scale that passes through zero: its winding, and every candidate for its normal.

mod candidates;
mod edge_on;
mod triangle;

use tangent_lab::math::normal_matrix::{cofactor, determinant, orientation};
use tangent_lab::settings::{Exhibit, MeshId, Range};

use crate::prelude::*;
use candidates::Candidate;
pub use candidates::{cell_notes, symbol};

/// Coarse enough that a drag can land exactly on zero.
pub const SCALE_X: Range = Range::new(-2.0, 2.0, 0.05);

pub fn scale_x(subject: &Subject) -> f32 {
    subject.settings().model.x_axis.x
}

pub fn with_scale_x(subject: &Subject, scale: f32) -> Settings {
    let mut settings = *subject.settings();
    settings.model.x_axis.x = SCALE_X.snap(scale);
    settings
}

struct Areas {
    figure: Rect,
    ruler: Rect,
    inset: Rect,
    list: Rect,
    /// Pixels per model unit, shared by the figure and the ruler under it.
    unit: f32,
}

impl Areas {
    fn new(size: Vec2) -> Self {
        let whole = panel(size);
        let (main, (inset, list)) = if size.x < WIDE {
            let (main, rest) = whole.split_y(size.y - 190.0);
            (main, rest.split_x(0.44 * size.x))
        } else {
            let (main, rest) = whole.split_x(0.65 * size.x);
            (main, rest.split_y(size.y - 164.0))
        };
        let (figure, ruler) = main.split_y(main.size().y - 78.0);
        let unit = ((figure.size().x - 64.0) / 4.0).min((figure.size().y - 48.0) / 2.7).max(10.0);
        Self { figure, ruler, inset, list, unit }
    }

    fn ruler_place(&self, scale: f32) -> Vec2 {
        vec2(self.ruler.center().x + scale * self.unit, self.ruler.min.y + 14.0)
    }
}

fn draw_ruler(subject: &Subject, areas: &Areas, page: &mut Drawing) {
    let det = determinant(subject.settings().model);
    page.line(areas.ruler_place(SCALE_X.min), areas.ruler_place(SCALE_X.max), Ink::Rule.pen(4.0));
    for mark in [-2.0, -1.0, 0.0, 1.0, 2.0] {
        let place = areas.ruler_place(mark);
        page.line(place - Vec2::Y * 5.0, place + Vec2::Y * 5.0, Ink::Muted.pen(1.2));
        page.text(place + Vec2::Y * 24.0, Align::Middle, &fixed(mark, 0), Ink::Muted.small());
    }
    let handle = areas.ruler_place(scale_x(subject).clamp(SCALE_X.min, SCALE_X.max));
    page.line(areas.ruler_place(0.0), handle, Ink::Text.pen(4.0));
    page.handle("scale-x", handle, Ink::Text, Grip::Dot);

    let state = match det {
        0.0 => "mirror.flattened",
        ..0.0 => "mirror.mirrored",
        _ => "mirror.unmirrored",
    };
    let summary = filled(state, &[("scale", &fixed(scale_x(subject), 2)), ("det", &fixed(det, 2))]);
    let at = areas.ruler_place(0.0) + Vec2::Y * 46.0;
    page.fitted_text(at, Align::Middle, areas.ruler.size().x - 2.0 * MARGIN, &summary, Ink::Text.medium());
    page.description = summary.replace('*', "");
}

pub struct Mirror;

impl Diagram for Mirror {
    fn parts(&self) -> &'static [&'static str] {
        &["large-triangle"]
    }

    fn natural_height(&self, _: &Subject, width: f32) -> f32 {
        if width < WIDE { 530.0 } else { 400.0 }
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let areas = Areas::new(page.size);
        draw_ruler(subject, &areas, page);
        candidates::draw_list(subject, areas.list, page);
        if subject.shows("large-triangle") {
            triangle::draw(subject, areas.figure, page);
            triangle::draw_rule(subject, areas.inset, page);
        } else {
            triangle::draw(subject, areas.inset, page);
            edge_on::draw(subject, areas.figure, areas.unit, page);
        }
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        let trace = &subject.trace;
        if subject.settings().mesh == MeshId::Triangle {
            triangle::annotate(subject, view);
        }
        if subject.shows("large-triangle") || subject.settings().exhibit_on_show() == Exhibit::Normals {
            return;
        }
        // Three of the four always share a line, and their labels would pile up. The diagram has all four.
        let mut candidates = Candidate::all(subject);
        candidates.sort_by_key(Candidate::priority);
        let mut drawn: Vec<Vec3> = Vec::new();
        for candidate in &candidates {
            let normal = candidate.normal.unwrap_or_default();
            if !drawn.iter().any(|other| other.abs_diff_eq(normal, 0.05)) {
                view.vector(trace.position, normal, &candidate.name(), candidate.pen());
                drawn.push(normal);
            }
        }
    }

    fn drag(&self, subject: &Subject, size: Vec2, _handle: &str, to: Vec2) -> Settings {
        let areas = Areas::new(size);
        with_scale_x(subject, (to.x - areas.ruler_place(0.0).x) / areas.unit)
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let model = subject.settings().model;
        let [a, b, c] = subject.trace.point.corners.map(|vertex| vertex.position);
        let [by_model, inverse, by_cofactor, signed] = Candidate::all(subject)
            .map(|candidate| candidate.normal.map_or_else(|| text("mirror.undefined"), triple));
        vec![
            ("det", fixed(determinant(model), 2)),
            ("sign", fixed(orientation(model), 0)),
            ("n", triple(subject.model_normal())),
            ("model", by_model),
            ("inverse", inverse),
            ("cofactor", by_cofactor),
            ("signed", signed),
            ("cross", triple((b - a).cross(c - a))),
            ("cross_after", triple((model * (b - a)).cross(model * (c - a)))),
            ("cofactor_cross", triple(cofactor(model) * (b - a).cross(c - a))),
        ]
    }
}
