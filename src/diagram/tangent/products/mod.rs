//! The TBN matrix on paper, in memory and in code, and where it sends the light.

mod dial;
mod listing;
mod product;

use tangent_lab::math::frame::{TbnProduct, reaches_tangent_space, tangent_from_world};
use tangent_lab::math::lighting::diffuse_term;
use tangent_lab::settings::Exhibit;

use crate::prelude::*;

/// L in tangent space, however the shader is set.
fn true_light(subject: &Subject) -> Vec3 {
    subject.trace.frame.transpose() * subject.trace.world_light
}

/// Whether the shader's L differs from the true one at the probed point.
fn light_is_wrong(subject: &Subject) -> bool {
    // A right shader also differs slightly on a curved mesh, because it transforms L per vertex.
    !subject.trace.light.abs_diff_eq(true_light(subject), 0.02)
}

struct Areas {
    product: Rect,
    /// Only beside the product that the shader really computes.
    listing: Option<Rect>,
    dial: Option<Rect>,
}

impl Areas {
    fn new(subject: &Subject, size: Vec2) -> Self {
        let whole = panel(size);
        let is_wide = size.x >= WIDE;
        // A hall sees the product, and beside it only the one part that the step is about.
        let is_in_hall = subject.settings().is_in_hall() && is_wide;
        if is_in_hall && subject.shows("code") {
            let (product, listing) = whole.split_y(0.49 * size.y);
            return Self { product, listing: Some(listing), dial: None };
        }
        if is_in_hall || !has_listing(subject) {
            let (product, dial) =
                if is_wide { whole.split_x(0.62 * size.x) } else { whole.split_y(0.48 * size.y) };
            return Self { product, listing: None, dial: Some(dial) };
        }
        let (product, rest) = whole.split_y(if is_wide { 0.49 } else { 0.41 } * size.y);
        let (listing, dial) = if is_wide { rest.split_x(0.64 * size.x) } else { rest.split_y(0.29 * size.y) };
        Self { product, listing: Some(listing), dial: Some(dial) }
    }
}

fn has_listing(subject: &Subject) -> bool {
    !subject.shows("to-world") && !subject.shows("point")
}

pub fn cell_notes(cell: &Settings) -> CellNotes {
    let is_right = reaches_tangent_space(cell.tbn_layout, cell.tbn_product);
    let product = if cell.tbn_product == TbnProduct::MatrixVector { "TBN · v" } else { "v · TBN" };
    CellNotes {
        row: option_label("tbn-layout", cell.tbn_layout.name()),
        column: (product.to_owned(), Ink::Text),
        verdict: (text(if is_right { "verdict.right" } else { "verdict.wrong" }), Ink::verdict(is_right)),
    }
}

pub struct TbnProducts;

impl Diagram for TbnProducts {
    fn parts(&self) -> &'static [&'static str] {
        &["to-world", "point", "code"]
    }

    fn natural_height(&self, subject: &Subject, width: f32) -> f32 {
        if width < WIDE && has_listing(subject) { 640.0 } else { 420.0 }
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let Areas { product, listing, dial } = Areas::new(subject, page.size);
        product::draw(subject, product, page);
        if let Some(area) = listing {
            listing::draw(subject, area, page);
        }
        if let Some(area) = dial {
            dial::draw(subject, area, page);
        }
        let [shader, truth] = [subject.trace.light, true_light(subject)].map(triple);
        page.description = filled("tbn.description", &[("shader", &shader), ("truth", &truth)]);
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        let trace = &subject.trace;
        let is_seen = subject.scene.is_drawn(&trace.point.corners);
        let pen = |ink: Ink| if is_seen { ink.pen(3.2) } else { ink.dashed(2.0) };
        let has_exhibit = subject.settings().exhibit_on_show() == Exhibit::TangentPlane;
        if !has_exhibit {
            view.line(trace.position, subject.settings().light, Ink::Light.dashed(1.4));
            view.frame(trace.position, trace.frame, &pen);
            view.vector(trace.position, trace.world_light, "*L*", pen(Ink::Light));
        }
        // Once the world turns, L itself goes where the shader sends it.
        if light_is_wrong(subject) && !(has_exhibit && subject.settings().tbn_turn > 0.0) {
            let computed = trace.frame * trace.light;
            view.vector(trace.position, computed, &text("tbn.shader-light"), Ink::Wrong.dashed(3.0));
        }
    }

    fn light_guide(&self, subject: &Subject) -> Option<Vec3> {
        Some(subject.trace.frame.z_axis)
    }

    fn drag(&self, subject: &Subject, size: Vec2, _handle: &str, to: Vec2) -> Settings {
        Areas::new(subject, size).dial.map_or(*subject.settings(), |area| dial::drag(subject, area, to))
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let trace = &subject.trace;
        let truth = true_light(subject);
        vec![
            ("L", triple(trace.world_light)),
            ("L_true", triple(truth)),
            ("L_shader", triple(trace.light)),
            ("L_wrong", triple(trace.frame * trace.world_light)),
            ("L_turned", triple(subject.scene.turn_toward_tangent_space() * trace.world_light)),
            ("L_s", fixed(truth.x, 2)),
            ("L_t", operand(truth.y, 2)),
            ("L_r", operand(truth.z, 2)),
            ("p", triple(trace.position)),
            ("shift", tuple(&tangent_from_world(trace.frame, trace.position).w_axis.to_array(), 2)),
            ("diffuse_true", fixed(diffuse_term(Vec3::Z, truth), 2)),
            ("diffuse_shader", fixed(diffuse_term(Vec3::Z, trace.light), 2)),
        ]
    }
}
