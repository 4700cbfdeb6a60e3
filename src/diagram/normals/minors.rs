//! Each entry of the cofactor matrix, as a signed minor of M.

use tangent_lab::math::normal_matrix::{NormalMatrix, cofactor, determinant};

use crate::prelude::*;

/// The chosen entry's row and column.
fn entry(settings: &Settings) -> (usize, usize) {
    ((settings.entry as usize - 1) / 3, (settings.entry as usize - 1) % 3)
}

/// What is left of M without that row and that column, row by row.
fn minor(settings: &Settings) -> [[f32; 2]; 2] {
    let others = |skipped: usize| [usize::from(skipped == 0), 2 - usize::from(skipped == 2)];
    let (row, column) = entry(settings);
    others(row).map(|row| others(column).map(|column| settings.model.col(column)[row]))
}

fn sign(settings: &Settings) -> f32 {
    if settings.entry % 2 == 1 { 1.0 } else { -1.0 }
}

fn signed_minor(settings: &Settings) -> f32 {
    let [[a, b], [c, d]] = minor(settings);
    sign(settings) * (a * d - b * c)
}

/// The cells of M and of its cofactor matrix.
fn grids(size: Vec2) -> [Rect; 2] {
    let side = 3.0 * (size.x / 7.4).min((size.y - 229.0) / 3.0).clamp(24.0, 52.0);
    [0.26, 0.74].map(|share| Rect::around(vec2(share * size.x, 48.0 + 0.5 * side), Vec2::splat(side)))
}

pub struct Minors;

impl Diagram for Minors {
    fn parts(&self) -> &'static [&'static str] {
        &["adjugate"]
    }

    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        385.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let settings = subject.settings();
        let [left, right] = grids(page.size);
        let model = settings.model;
        let (row, column) = entry(settings);
        let cell = left.size() / 3.0;
        page.caption(page.bounds(), &text("minors.caption"));
        let kept = |r: usize, c: usize| if r != row && c != column { Ink::Normal } else { Ink::Text };
        page.block(&Block::mat3("*M*", model, &kept), left.center(), cell);
        let middle = left.min + cell * (vec2(column as f32, row as f32) + 0.5);
        page.line(middle.with_x(left.min.x + 4.0), middle.with_x(left.max.x - 4.0), Ink::Cofactor.pen(1.2));
        page.line(middle.with_y(left.min.y + 4.0), middle.with_y(left.max.y - 4.0), Ink::Cofactor.pen(1.2));
        let marked = |matrix: Mat3, at: (usize, usize), name: &str| {
            Block::mat3(&text(name), matrix, &|r, c| if (r, c) == at { Ink::Cofactor } else { Ink::Text })
        };
        page.block(&marked(cofactor(model), (row, column), "minors.cofactor"), right.center(), cell);
        let corner = middle - left.min + right.min + cell * vec2(0.42, -0.42);
        page.handle("entry", corner, Ink::Cofactor, Grip::Dot).within(right).stride(cell.x).hovers();

        let below = page.bounds().inset(MARGIN, left.max.y + 36.0, MARGIN, 6.0);
        let [[a, b], [c, d]] = minor(settings).map(|row| row.map(|value| operand(value, 2)));
        let signed = if sign(settings) > 0.0 { "+" } else { "−" };
        page.description = format!("{signed}({a} · {d} − {b} · {c}) = {}", fixed(signed_minor(settings), 2));
        if subject.shows("adjugate") {
            let small = vec2(cell.x, 32.0);
            let y = below.center().y - 10.0;
            let adjugate = marked(cofactor(model).transpose(), (column, row), "minors.adjugate");
            page.block(&adjugate, right.center().with_y(y), small);
            let center = left.center().with_y(y);
            if let Some(inverse) = NormalMatrix::InverseTranspose.of(model) {
                page.block(&marked(inverse.transpose(), (column, row), "minors.inverse"), center, small);
            } else {
                page.node(Rect::around(center, small * 3.0), &text("minors.singular"), Ink::Wrong);
            }
            return;
        }
        let (upper, lower) = below.split_y(below.size().y - 36.0);
        let center = upper.center().y - 8.0;
        let small = vec2(cell.x, 30.0);
        let minor_cell = |r: usize, c: usize| Cell { value: minor(settings)[r][c], ink: Ink::Normal };
        let block = Block::new(&text("minors.minor"), 2, 2, &minor_cell);
        page.block(&block, left.center().with_y(center), small);
        let board = Rect::around(right.center().with_y(center), vec2(90.0, 69.0));
        for (index, square) in board.cells(3, 3).enumerate() {
            let ink = if index + 1 == settings.entry as usize { Ink::Cofactor } else { Ink::Muted };
            page.plate(square.grown(-1.0), ink, if ink == Ink::Muted { 0.06 } else { 0.25 });
            page.text(square.center(), Align::Middle, ["+", "−"][index % 2], ink.text());
        }
        page.text_under(board, 12.0, &text("minors.sign"), Ink::Muted.medium());
        page.remark(lower, &page.description.clone(), Ink::Cofactor);
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        let at = (grids(size)[1].shares_of(to) * 3.0).as_uvec2().min(uvec2(2, 2));
        Settings { entry: 3 * at.y + at.x + 1, ..*subject.settings() }
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let settings = subject.settings();
        let (row, column) = entry(subject.settings());
        vec![
            ("i", (row + 1).to_string()),
            ("j", (column + 1).to_string()),
            ("entry", fixed(signed_minor(settings), 2)),
            ("det", fixed(determinant(settings.model), 2)),
        ]
    }
}
