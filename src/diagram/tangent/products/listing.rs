//! The nine floats in memory, and the two lines of the shader that fill and use them.

use tangent_lab::math::frame::{TbnLayout, tbn_matrix};
use tangent_lab::shader::definition::without_comment;
use tangent_lab::shader::replacement::running;

use crate::prelude::*;

pub fn draw(subject: &Subject, area: Rect, page: &mut Drawing) {
    let (memory, code) = area.split_y((0.5 * area.size().y).min(110.0));
    draw_memory(subject, memory, page);
    draw_code(subject, code, page);
}

fn draw_memory(subject: &Subject, area: Rect, page: &mut Drawing) {
    const GAP: f32 = 5.0;
    let layout = subject.settings().tbn_layout;
    page.caption(area, &text("tbn.in-memory"));
    let size = vec2((area.size().x - 2.0 * (MARGIN + GAP)) / 9.0, 28.0);
    for (slot, value) in tbn_matrix(subject.trace.frame, layout).to_cols_array().into_iter().enumerate() {
        let (column, row) = (slot / 3, slot % 3);
        let (axis, component) = if layout == TbnLayout::Rows { (row, column) } else { (column, row) };
        let place =
            Rect::new(area.min + vec2(MARGIN + slot as f32 * size.x + column as f32 * GAP, 39.0), size);
        page.cell(place, Cell { value, ink: FRAME_INKS[axis] });
        let name = format!("{}.{}", ["T", "B", "N"][axis], ["x", "y", "z"][component]);
        page.text(place.center() + Vec2::Y * 24.0, Align::Middle, &name, FRAME_INKS[axis].code());
    }
}

fn draw_code(subject: &Subject, area: Rect, page: &mut Drawing) {
    let settings = subject.settings();
    let style = Ink::Text.code();
    let left = area.min.x + MARGIN;
    let width = area.size().x - 2.0 * MARGIN;
    let mut lines = Vec::new();
    for (name, start) in [("tbn_matrix", "TBN = "), ("world_to_tangent", "return ")] {
        let code = running(name, settings.code_language, &subject.scene.shading).map_or("", |it| it.code);
        let statement =
            code.lines().find_map(|line| Some(without_comment(&line[line.find(start)?..]).trim_end()));
        let statement = statement.unwrap_or_default();
        let pieces = wrap(statement, width - 20.0, style).into_iter().enumerate();
        lines.extend(pieces.map(|(i, piece)| (if i == 0 { 10.0 } else { 28.0 }, piece)));
    }
    page.text(vec2(left, area.min.y + 11.0), Align::Start, &text("tbn.in-code"), Ink::Muted.medium());
    let top = area.min.y + 24.0;
    let height = lines.len() as f32 * style.line_height() + 9.0;
    page.plate(Rect::new(vec2(left, top), vec2(width, height)), Ink::Text, 0.06);
    for (row, (indent, line)) in lines.iter().enumerate() {
        let at = vec2(left + indent, top + 13.5 + row as f32 * style.line_height());
        page.text(at, Align::Start, line, style);
    }
}
