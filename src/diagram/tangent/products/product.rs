//! The product as it is written on paper.

use tangent_lab::math::frame::{
    TbnLayout, TbnProduct, reaches_tangent_space, tangent_from_world, tbn_matrix,
};

use super::{light_is_wrong, true_light};
use crate::prelude::*;

pub fn draw(subject: &Subject, area: Rect, page: &mut Drawing) {
    let (caption, [left, right, result]) = if subject.shows("to-world") {
        ("tbn.to-world", to_world(subject))
    } else if subject.shows("point") {
        ("tbn.point", point_to_tangent(subject))
    } else {
        ("tbn.on-paper", as_the_shader_does(subject))
    };
    page.caption(area, &text(caption));
    let room = Rect { min: area.min + vec2(MARGIN, 34.0), max: area.max - vec2(MARGIN, 0.0) };
    page.equation(
        room,
        &[Term::Block(left), Term::Sign("·"), Term::Block(right), Term::Sign("="), Term::Block(result)],
    );
}

fn axis_names() -> Vec<(String, Ink)> {
    FRAME_NAMES.iter().map(|name| name.to_string()).zip(FRAME_INKS).collect()
}

fn column(name: &str, values: &[f32], inks: &[Ink]) -> Block {
    Block::new(&text(name), values.len(), 1, &|row, _| Cell { value: values[row], ink: inks[row] })
}

fn frame_block(subject: &Subject, name: &str, layout: TbnLayout) -> Block {
    let matrix = tbn_matrix(subject.trace.frame, layout);
    let in_rows = layout == TbnLayout::Rows;
    let mut block = Block::mat3(name, matrix, &|row, column| FRAME_INKS[if in_rows { row } else { column }]);
    *(if in_rows { &mut block.row_names } else { &mut block.column_names }) = axis_names();
    block
}

fn to_world(subject: &Subject) -> [Block; 3] {
    let light = true_light(subject);
    [
        frame_block(subject, "*TBN*", TbnLayout::Columns),
        column("tbn.tangent-light", &light.to_array(), &FRAME_INKS),
        column("tbn.world-light", &(subject.trace.frame * light).to_array(), &[Ink::Light; 3]),
    ]
}

fn point_to_tangent(subject: &Subject) -> [Block; 3] {
    const INKS: [Ink; 4] = [FRAME_INKS[0], FRAME_INKS[1], FRAME_INKS[2], Ink::Text];
    let matrix = tangent_from_world(subject.trace.frame, subject.trace.position);
    let lamp = subject.settings().light.extend(1.0);
    let mut block = Block::mat4("", matrix, &|row, _| INKS[row]);
    block.row_names = axis_names();
    [
        block,
        column("tbn.world-lamp", &lamp.to_array(), &[Ink::Light, Ink::Light, Ink::Light, Ink::Text]),
        column("tbn.tangent-lamp", &(matrix * lamp).to_array(), &INKS),
    ]
}

fn as_the_shader_does(subject: &Subject) -> [Block; 3] {
    let settings = subject.settings();
    let trace = &subject.trace;
    let matrix_comes_first = settings.tbn_product == TbnProduct::MatrixVector;
    let vector = |name: &str, values: Vec3, inks: [Ink; 3]| {
        if matrix_comes_first {
            column(name, &values.to_array(), &inks)
        } else {
            Block::new(&text(name), 1, 3, &|_, i| Cell { value: values[i], ink: inks[i] })
        }
    };
    let matrix = frame_block(subject, "TBN", settings.tbn_layout);
    let light = vector("tbn.world-light", trace.world_light, [Ink::Light; 3]);
    let result = if reaches_tangent_space(settings.tbn_layout, settings.tbn_product) {
        vector("tbn.tangent-light", trace.light, FRAME_INKS)
    } else {
        let name = if light_is_wrong(subject) { "verdict.wrong" } else { "tbn.lucky" };
        vector(name, trace.light, [Ink::Wrong; 3])
    };
    if matrix_comes_first { [matrix, light, result] } else { [light, matrix, result] }
}
