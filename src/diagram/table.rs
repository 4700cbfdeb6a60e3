//! What is drawn over a view that is divided into cells.

use tangent_lab::scene::pane::{Pane, panes};
use tangent_lab::settings::Table;

use super::normals::mirror;
use super::parallax::two_eyes;
use super::tangent::products;
use crate::prelude::*;

pub fn draw(subject: &Subject, page: &mut Drawing) {
    let settings = subject.settings();
    let cells = panes(settings, page.size);
    match settings.table {
        Table::Mirror => draw_headings(page, &cells, &|cell| mirror::cell_notes(cell, subject.assets())),
        Table::Tbn => draw_headings(page, &cells, &products::cell_notes),
        Table::Viewpoints => {
            draw_headings(page, &cells, &two_eyes::cell_notes);
            return ring_in_each(subject, &cells, subject.trace.position, Ink::Text.pen(2.0), page);
        }
        Table::Exercise => return label_exercise(subject, page, &cells),
        Table::Techniques | Table::None => name_techniques(page, &cells),
    }
    if let Some(chosen) = cells.iter().find(|cell| cell.settings == *settings) {
        page.outline(&chosen.viewport.grown(-4.0).corners(), Ink::Text.pen(1.6));
    }
}

fn label_exercise(subject: &Subject, page: &mut Drawing, cells: &[Pane]) {
    let width = page.size.x / 3.0;
    for (index, key) in ["exercise.yours", "exercise.correct", "exercise.difference"].into_iter().enumerate()
    {
        let name = text(key);
        let left = index as f32 * width;
        page.line(vec2(left, 0.0), vec2(left, page.size.y), Ink::Rule.pen(1.0));
        let style = Ink::Text.small().fitted(&name, width - 24.0);
        page.badge(vec2(left + 0.5 * width, 17.0), Align::Middle, &name, style);
    }
    ring_in_each(subject, cells, subject.marker(), Ink::Text.pen(1.6), page);
}

/// Draws a ring around `point` in each cell that shows it.
fn ring_in_each(subject: &Subject, cells: &[Pane], point: Vec3, pen: Pen, page: &mut Drawing) {
    for cell in cells {
        let pixel = cell.projection(subject.assets()).pixel(point);
        if let Some(pixel) = pixel.filter(|pixel| cell.viewport.contains(*pixel)) {
            page.circle(pixel, 7.0, pen);
        }
    }
}

fn name_techniques(page: &mut Drawing, cells: &[Pane]) {
    for Pane { settings, viewport, .. } in cells {
        let name = technique_label(settings.technique);
        page.outline(&viewport.corners(), Ink::Rule.pen(1.0));
        if viewport.size().x >= 120.0 {
            let style = Ink::Text.small().fitted(&name, viewport.size().x - 24.0);
            page.badge(vec2(viewport.center().x, viewport.max.y - 20.0), Align::Middle, &name, style);
        } else {
            // On a phone a plate would hide most of the cell.
            let style = Ink::Text.text().sized(11.0);
            let width = viewport.size().x;
            let name =
                name.split(' ').map(|word| shortened(word, width, style)).collect::<Vec<_>>().join(" ");
            let lines = wrap(&name, width, style).len() as f32;
            let first = vec2(viewport.center().x, viewport.max.y - (lines - 0.3) * style.line_height());
            page.paragraph(first, Align::Middle, width, &name, style);
        }
    }
}

/// Cut off with an ellipsis if it is wider than `width`.
fn shortened(word: &str, width: f32, style: Style) -> String {
    let cuts = word.char_indices().rev().map(|(end, _)| format!("{}…", &word[..end]));
    std::iter::once(word.to_owned()).chain(cuts).find(|cut| style.measure(cut).x <= width).unwrap_or_default()
}

fn draw_headings(page: &mut Drawing, cells: &[Pane], notes: &dyn Fn(&Settings) -> CellNotes) {
    let corner = cells[0].viewport.min;
    for Pane { settings: cell, viewport, .. } in cells {
        let notes = notes(cell);
        let center = viewport.center();
        let width = viewport.size().x - 12.0;
        page.outline(&viewport.corners(), Ink::Rule.pen(1.0));
        if viewport.min.y == corner.y {
            let (name, ink) = &notes.column;
            page.fitted_text(vec2(center.x, 0.5 * corner.y), Align::Middle, width, name, ink.large());
        }
        if viewport.min.x == corner.x {
            let style = Ink::Text.text().fitted(&notes.row, corner.x - 6.0);
            let x = 0.5 * corner.x.max(style.measure(&notes.row).x + 2.0);
            page.text(vec2(x, center.y), Align::Middle, &notes.row, style);
        }
        let (verdict, ink) = &notes.verdict;
        // A wide cell has room beside the model, and a tall one below it.
        let is_wide = viewport.size().x > 1.3 * viewport.size().y;
        let (x, align) =
            if is_wide { (viewport.min.x + 12.0, Align::Start) } else { (center.x, Align::Middle) };
        page.fitted_text(vec2(x, viewport.max.y - 17.0), align, width, verdict, ink.medium().bold());
    }
}
