//! How the view is divided: whole, across the compare divider, or into a table.

use glam::{Vec2, vec2};

use super::camera::Projection;
use crate::choice::Choice;
use crate::math::frame::{TbnLayout, TbnProduct};
use crate::math::normal_matrix::{NormalMatrix, Winding};
use crate::settings::{Settings, Table};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub min: Vec2,
    pub max: Vec2,
}

impl Rect {
    pub fn new(min: Vec2, size: Vec2) -> Self {
        Self { min, max: min + size }
    }

    pub fn around(center: Vec2, size: Vec2) -> Self {
        Self::new(center - 0.5 * size, size)
    }

    pub fn size(self) -> Vec2 {
        self.max - self.min
    }

    pub fn center(self) -> Vec2 {
        self.min.midpoint(self.max)
    }

    pub fn corners(self) -> [Vec2; 4] {
        [self.min, vec2(self.max.x, self.min.y), self.max, vec2(self.min.x, self.max.y)]
    }

    /// The left `width` of it, and the rest.
    pub fn split_x(self, width: f32) -> (Self, Self) {
        let x = self.min.x + width;
        (Self { max: self.max.with_x(x), ..self }, Self { min: self.min.with_x(x), ..self })
    }

    /// The top `height` of it, and the rest.
    pub fn split_y(self, height: f32) -> (Self, Self) {
        let y = self.min.y + height;
        (Self { max: self.max.with_y(y), ..self }, Self { min: self.min.with_y(y), ..self })
    }

    /// A negative `margin` shrinks it.
    pub fn grown(self, margin: f32) -> Self {
        Self::around(self.center(), (self.size() + 2.0 * margin).max(Vec2::ZERO))
    }

    pub fn contains(self, point: Vec2) -> bool {
        point.cmpge(self.min).all() && point.cmplt(self.max).all()
    }

    pub fn clamp(self, point: Vec2) -> Vec2 {
        point.max(self.min).min(self.max)
    }

    pub fn shared_area(self, other: Self) -> f32 {
        (self.max.min(other.max) - self.min.max(other.min)).max(Vec2::ZERO).element_product()
    }
}

/// One drawing of the scene, with edges on whole pixels.
#[derive(Clone, Copy, Debug)]
pub struct Pane {
    pub settings: Settings,
    /// The rectangle that the camera's picture fills.
    pub viewport: Rect,
    /// The part of the viewport that is drawn.
    pub visible: Rect,
}

impl Pane {
    pub fn projection(&self) -> Projection {
        Projection { camera: self.settings.camera, viewport: self.viewport }
    }
}

/// The shares of the view that a table leaves for its row and column headings.
const TABLE_HEADINGS: Vec2 = vec2(0.14, 0.11);

/// A table's panes come row by row.
pub fn panes(settings: &Settings, size: Vec2) -> Vec<Pane> {
    match settings.table {
        Table::None => split(settings, size),
        Table::Mirror => table(settings, size, |cell, column: NormalMatrix, row: Winding| {
            (cell.normal_matrix, cell.winding) = (column, row);
        }),
        Table::Tbn => table(settings, size, |cell, column: TbnProduct, row: TbnLayout| {
            (cell.tbn_product, cell.tbn_layout) = (column, row);
        }),
    }
}

pub fn pane_at(settings: &Settings, size: Vec2, pixel: Vec2) -> Option<Pane> {
    panes(settings, size).into_iter().find(|pane| pane.visible.contains(pixel))
}

fn split(settings: &Settings, size: Vec2) -> Vec<Pane> {
    let viewport = Rect::new(Vec2::ZERO, size);
    let whole = Pane { settings: *settings, viewport, visible: viewport };
    let Some(second) = settings.compare else { return vec![whole] };
    let (left, right) = viewport.split_x((settings.split * size.x).round().min(size.x));
    let compared = Settings { technique: second, compare: Some(settings.technique), ..*settings };
    vec![Pane { visible: left, ..whole }, Pane { settings: compared, viewport, visible: right }]
}

fn table<C: Choice, R: Choice>(settings: &Settings, size: Vec2, vary: fn(&mut Settings, C, R)) -> Vec<Pane> {
    let counts = vec2(C::ALL.len() as f32, R::ALL.len() as f32);
    let corner = |cell: Vec2| ((TABLE_HEADINGS + (1.0 - TABLE_HEADINGS) * cell / counts) * size).round();
    let mut panes = Vec::new();
    for &row in R::ALL {
        for &column in C::ALL {
            let cell = vec2(column.index() as f32, row.index() as f32);
            let viewport = Rect { min: corner(cell), max: corner(cell + 1.0) };
            let mut pane = Pane { settings: *settings, viewport, visible: viewport };
            vary(&mut pane.settings, column, row);
            panes.push(pane);
        }
    }
    panes
}
