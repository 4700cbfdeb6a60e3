//! The condition on the normal matrix G, line by line with numbers.

use tangent_lab::math::normal_matrix::determinant;
use tangent_lab::settings::NORMAL_FACTOR;

use super::deformed::{self, normal_and_tangent};
use crate::prelude::*;

struct Numbers {
    before: f32,
    after: Option<f32>,
    product: Option<Mat3>,
}

impl Numbers {
    fn new(subject: &Subject) -> Self {
        let model = subject.settings().model;
        let normal_matrix = subject.settings().normal_matrix_in_use();
        let [normal, tangent] = normal_and_tangent(subject);
        Self {
            before: normal.dot(tangent),
            after: normal_matrix.map(|g| (g * normal).dot(model * tangent)),
            product: normal_matrix.map(|g| g.transpose() * model),
        }
    }

    /// a, if GᵀM = a·I.
    fn multiple(&self) -> Option<f32> {
        self.product
            .filter(|product| product.abs_diff_eq(Mat3::IDENTITY * product.x_axis.x, 0.011))
            .map(|product| product.x_axis.x)
    }
}

fn shown(value: Option<f32>) -> String {
    value.map_or(NO_VALUE.to_owned(), |value| fixed(value, 2))
}

/// The lines, the figure, the matrices and the ruler.
fn areas(size: Vec2) -> [Rect; 4] {
    let (rest, ruler) = panel(size).split_y(size.y - 62.0);
    let (upper, matrices) = rest.split_y(if size.x < WIDE { 0.52 } else { 0.55 } * rest.size().y);
    let (lines, figure) = two_areas(upper.size(), 0.6);
    [lines, figure, matrices, ruler]
}

fn ruler(size: Vec2) -> Ruler {
    Ruler::across(areas(size)[3], 20.0, [NORMAL_FACTOR.min, NORMAL_FACTOR.max])
}

pub struct Derivation;

impl Diagram for Derivation {
    fn parts(&self) -> &'static [&'static str] {
        &["product", "solution", "factor"]
    }

    fn natural_height(&self, _: &Subject, width: f32) -> f32 {
        if width < WIDE { 720.0 } else { 385.0 }
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let [lines, figure, matrices, _] = areas(page.size);
        let numbers = Numbers::new(subject);
        let settings = subject.settings();
        let after = (shown(numbers.after), Ink::verdict(numbers.after.is_some_and(|dot| dot.abs() < 0.01)));
        let solution = numbers.multiple().map_or(text("derivation.no"), |a| format!("*a* = {}", fixed(a, 2)));
        let rows = [
            ("derivation.before", (fixed(numbers.before, 2), Ink::Right), true),
            ("derivation.after", after.clone(), true),
            ("derivation.product", after, subject.shows("product")),
            (
                "derivation.solution",
                (solution, Ink::verdict(numbers.multiple().is_some_and(|a| a != 0.0))),
                subject.shows("solution"),
            ),
        ];
        for (row, (key, (value, ink), is_shown)) in
            lines.inset(MARGIN, 14.0, MARGIN, 8.0).cells(1, 4).zip(rows)
        {
            if is_shown {
                page.row(row, &[0.7, 1.0], &[(&text(key), Ink::Text), (&value, ink)]);
            }
        }

        let room = figure.grown(-8.0);
        let normal_matrix = settings.normal_matrix_in_use();
        let extent = vec2(settings.model.row(0).length(), settings.model.row(1).length());
        let sketch = Sketch::flat(room.grown(-34.0), extent.max(Vec2::splat(0.5)));
        let point = deformed::draw(subject, settings.model, &sketch, room, page);
        let normal = normal_matrix.map_or(Vec3::ZERO, |g| g * subject.model_normal());
        let arrow = vec2(normal.x, -normal.y).clamp_length_max(2.0) * 44.0;
        let ink = deformed::ink(subject);
        page.vector(point, room.reach(point, point + arrow), "*G* *N*", ink.pen(3.0));
        let caption = filled("derivation.length", &[("length", &fixed(normal.length(), 2))]);
        page.text(vec2(room.center().x, room.max.y - 10.0), Align::Middle, &caption, ink.small());

        if let (Some(normal_matrix), Some(product)) = (normal_matrix, numbers.product) {
            let ink = |row: usize, column: usize| {
                let expected = if row == column { product.z_axis.z } else { 0.0 };
                Ink::verdict((product.col(column)[row] - expected).abs() < 0.011)
            };
            let result = Block::mat3("*G*^{T}*M*", product, &ink);
            let model = Term::Block(Block::mat3("*M*", settings.model, &|_, _| Ink::Text));
            let terms = if subject.shows("product") {
                vec![
                    Term::Block(Block::mat3("*G*^{T}", normal_matrix.transpose(), &|_, _| Ink::Normal)),
                    Term::Sign("·"),
                    model,
                    Term::Sign("="),
                    Term::Block(result),
                ]
            } else {
                vec![
                    Term::Block(Block::mat3("*G*", normal_matrix, &|_, _| Ink::Normal)),
                    Term::Sign(" "),
                    model,
                ]
            };
            page.equation(matrices.inset(MARGIN, -6.0, MARGIN, 0.0), &terms);
        } else {
            page.remark(matrices, &text("view.no-inverse"), Ink::Wrong);
        }
        if subject.shows("factor") {
            let ruler = ruler(page.size);
            let det = determinant(settings.model);
            page.ruler(ruler, &[], "factor", settings.normal_factor);
            let marks = [
                (-2.0, "derivation.flipped", Ink::Wrong),
                (1.0, "derivation.one", Ink::Inverse),
                (det, "derivation.det", Ink::Cofactor),
            ];
            page.line(ruler.start, ruler.place(0.0), Ink::Wrong.pen(4.0));
            for (at, _, ink) in &marks[1..] {
                page.dot(ruler.place(*at), *ink);
            }
            page.label_row(
                ruler.start.y + 26.0,
                marks.map(|(at, key, ink)| (ruler.place(at).x, text(key), ink.small())).into(),
            );
        }
        page.description = filled("derivation.description", &[("dot", &shown(numbers.after))]);
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        let tangent = view.model * normal_and_tangent(subject)[1];
        view.probe_vector(subject.trace.normal, "*G* *N*", deformed::ink(subject));
        view.probe_vector(tangent.normalize_or_zero(), "*M* *T*", Ink::Tangent);
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        Settings { normal_factor: NORMAL_FACTOR.snap(ruler(size).value(to)), ..*subject.settings() }
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let numbers = Numbers::new(subject);
        let settings = subject.settings();
        let normal = settings.normal_matrix_in_use().map(|g| g * subject.model_normal());
        vec![
            ("dot", shown(numbers.after)),
            ("a", fixed(settings.normal_factor, 2)),
            ("multiple", shown(numbers.multiple())),
            ("det", fixed(determinant(settings.model), 2)),
            ("Gn", normal.map_or(NO_VALUE.to_owned(), triple)),
            ("length", shown(normal.map(Vec3::length))),
        ]
    }
}
