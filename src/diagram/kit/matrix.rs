//! Matrices and vectors written out as on paper.

use glam::{Mat3, Mat4, Vec2, vec2};
use tangent_lab::scene::rect::Rect;
use tangent_lab::strings::fixed;

use super::{Align, Drawing, Ink};

/// Widths, as shares of one cell.
const SIGN_WIDTH: f32 = 0.5;
const BRACKETS_WIDTH: f32 = 0.24;
const WIDEST_CELL: f32 = 58.0;

#[derive(Clone, Copy)]
pub struct Cell {
    pub value: f32,
    pub ink: Ink,
}

pub struct Block {
    /// Written under the block.
    pub name: String,
    pub rows: Vec<Vec<Cell>>,
    /// Names for the first few rows, written to their left.
    pub row_names: Vec<(String, Ink)>,
    /// Names for the first few columns, written above them.
    pub column_names: Vec<(String, Ink)>,
}

impl Block {
    pub fn new(name: &str, rows: usize, columns: usize, cell: &dyn Fn(usize, usize) -> Cell) -> Self {
        let rows = (0..rows).map(|row| (0..columns).map(|column| cell(row, column)).collect()).collect();
        Self { name: name.to_owned(), rows, row_names: Vec::new(), column_names: Vec::new() }
    }

    /// `ink` gives the ink of the entry in a row and a column.
    pub fn mat3(name: &str, matrix: Mat3, ink: &dyn Fn(usize, usize) -> Ink) -> Self {
        let cell = |row, column| Cell { value: matrix.col(column)[row], ink: ink(row, column) };
        Self::new(name, 3, 3, &cell)
    }

    /// As [`Self::mat3`].
    pub fn mat4(name: &str, matrix: Mat4, ink: &dyn Fn(usize, usize) -> Ink) -> Self {
        let cell = |row, column| Cell { value: matrix.col(column)[row], ink: ink(row, column) };
        Self::new(name, 4, 4, &cell)
    }

    fn names_width(&self) -> f32 {
        if self.row_names.is_empty() { 0.0 } else { SIGN_WIDTH }
    }
}

pub enum Term {
    Block(Block),
    Sign(&'static str),
}

impl Term {
    fn width(&self) -> f32 {
        match self {
            Self::Block(block) => block.names_width() + block.rows[0].len() as f32 + BRACKETS_WIDTH,
            Self::Sign(_) => SIGN_WIDTH,
        }
    }
}

impl Drawing {
    /// Sets `terms` side by side in `area`, on two lines if one would be too small to read.
    pub fn equation(&mut self, area: Rect, terms: &[Term]) {
        let width_of = |terms: &[Term]| terms.iter().map(Term::width).sum::<f32>();
        if area.size().x / width_of(terms) >= 34.0 {
            return self.equation_line(area, terms, area.size().x / width_of(terms));
        }
        let (left, right) = terms.split_at(terms.len().saturating_sub(2));
        let (upper, lower) = area.split_y(0.68 * area.size().y);
        let cell_width = area.size().x / width_of(left).max(width_of(right));
        self.equation_line(upper, left, cell_width);
        self.equation_line(lower, right, cell_width);
    }

    /// One number on its tint.
    pub fn cell(&mut self, rect: Rect, cell: Cell) {
        let number = fixed(cell.value, if cell.value.abs() < 9.995 { 2 } else { 0 });
        self.plate(rect.grown(-1.0), cell.ink, if cell.ink == Ink::Text { 0.05 } else { 0.13 });
        self.text(
            rect.center(),
            Align::Middle,
            &number,
            cell.ink.text().fitted("−0.00", rect.size().x - 3.0),
        );
    }

    fn equation_line(&mut self, area: Rect, terms: &[Term], cell_width: f32) {
        let rows = |term: &Term| if let Term::Block(block) = term { block.rows.len() } else { 1 };
        let tallest = terms.iter().map(rows).max().unwrap_or(1) as f32;
        let cell = vec2(cell_width.min(WIDEST_CELL), ((area.size().y - 50.0) / tallest).clamp(20.0, 44.0));
        let mut x = area.center().x - 0.5 * cell.x * terms.iter().map(Term::width).sum::<f32>();
        for term in terms {
            let center = vec2(x + 0.5 * cell.x * term.width(), area.center().y);
            match term {
                Term::Sign(sign) => _ = self.text(center, Align::Middle, sign, Ink::Text.text().sized(18.0)),
                Term::Block(block) => {
                    self.block(block, center + Vec2::X * (0.5 * cell.x * block.names_width()), cell);
                }
            }
            x += cell.x * term.width();
        }
    }

    /// Returns the area of its cells, each of which is `cell` large.
    pub fn block(&mut self, block: &Block, center: Vec2, cell: Vec2) -> Rect {
        let grid = Rect::around(center, cell * vec2(block.rows[0].len() as f32, block.rows.len() as f32));
        let place =
            |row: usize, column: usize| Rect::new(grid.min + cell * vec2(column as f32, row as f32), cell);
        for (row, cells) in block.rows.iter().enumerate() {
            for (column, &value) in cells.iter().enumerate() {
                self.cell(place(row, column), value);
            }
        }
        let Rect { min, max } = grid.grown(3.0);
        for (x, serif) in [(min.x, 6.0), (max.x, -6.0)] {
            let bracket = [vec2(x + serif, min.y), vec2(x, min.y), vec2(x, max.y), vec2(x + serif, max.y)];
            self.polyline(&bracket, Ink::Text.pen(1.4));
        }
        for (row, (name, ink)) in block.row_names.iter().enumerate() {
            self.text(vec2(min.x - 5.0, place(row, 0).center().y), Align::End, name, ink.text());
        }
        for (column, (name, ink)) in block.column_names.iter().enumerate() {
            self.text(vec2(place(0, column).center().x, min.y - 11.0), Align::Middle, name, ink.text());
        }
        let width = grid.size().x + 0.7 * cell.x;
        let below = vec2(center.x, max.y + 13.0);
        self.fitted_text(below, Align::Middle, width, &block.name, Ink::Muted.medium());
        grid
    }
}
