//! From the four neighbours of a texel to two slopes, and from the slopes to a normal.

use tangent_lab::math::normal_map::normal_from_slope;
use tangent_lab::settings::Camera;

use crate::prelude::*;

const SIDE: usize = 5;

/// The height `offset` texels from the probed one.
fn height(subject: &Subject, offset: Vec2) -> f32 {
    let map = &subject.scene.material.height;
    map.texel(subject.trace.uv * map.size().as_vec2() + offset, 0).x
}

/// s·∂h/∂u and s·∂h/∂v.
fn slopes(subject: &Subject) -> Vec2 {
    let rise = Vec2::AXES.map(|step| height(subject, step) - height(subject, -step));
    subject.settings().scale * Vec2::from(rise) * (0.5 * subject.scene.material.height.size().as_vec2())
}

/// The whole map, the magnified texels, and the vectors.
fn areas(size: Vec2) -> [Rect; 3] {
    let (left, right) = two_areas(size, 0.47);
    let (map, vectors) =
        if size.x < WIDE { right.split_x(0.42 * size.x) } else { right.split_y(0.4 * size.y) };
    [map, left, vectors]
}

fn thumbnail(size: Vec2) -> Rect {
    let room = areas(size)[0].inset(MARGIN, 40.0, 4.0, 0.0);
    Rect::new(room.min, room.square().size())
}

pub struct Differences;

impl Diagram for Differences {
    fn parts(&self) -> &'static [&'static str] {
        &["normal"]
    }

    fn natural_height(&self, _: &Subject, width: f32) -> f32 {
        if width < WIDE { 600.0 } else { 385.0 }
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let [map, texels, vectors] = areas(page.size);
        let square = thumbnail(page.size);
        page.caption(map, &text("differences.map"));
        page.kept_picture(square, uvec2(96, 96), subject.source("height", &[]), &|uv| {
            Vec3::splat(subject.scene.material.height.sample(uv, 2.0).x)
        });
        page.handle("probe", square.at_uv(subject.trace.uv.fract_gl()), Ink::Light, Grip::Ring)
            .within(square)
            .stride(1.0);
        draw_texels(subject, texels, page);
        draw_vectors(subject, vectors, page);
        page.description = filled(
            "differences.description",
            &[
                ("slopes", &tuple(&slopes(subject).to_array(), 2)),
                ("normal", &triple(normal_from_slope(slopes(subject)))),
            ],
        );
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        if subject.shows("normal") {
            let normal = subject.trace.frame * normal_from_slope(slopes(subject));
            view.probe_vector(normal, "*n*", Ink::Normal);
        }
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        subject.with_probe_at_uv(
            subject.trace.uv.floor()
                + thumbnail(size).uv_at(to).clamp(Vec2::splat(0.001), Vec2::splat(0.999)),
        )
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let slopes = slopes(subject);
        let at = |offset: Vec2| fixed(height(subject, offset), 4);
        vec![
            ("east", at(Vec2::X)),
            ("west", at(Vec2::NEG_X)),
            ("s", fixed(subject.settings().scale, 3)),
            ("size", subject.scene.material.height.size().x.to_string()),
            ("slope-u", fixed(slopes.x, 2)),
            ("slope-v", fixed(slopes.y, 2)),
            ("cross", triple((-slopes).extend(1.0))),
            ("n", tuple(&normal_from_slope(slopes).to_array(), 3)),
        ]
    }
}

fn draw_texels(subject: &Subject, area: Rect, page: &mut Drawing) {
    page.caption(area, &text("differences.texels"));
    let grid = area.inset(34.0, 44.0, 8.0, 34.0).square();
    let offset = |index: usize| vec2((index % SIDE) as f32 - 2.0, 2.0 - (index / SIDE) as f32);
    let spread = (0..SIDE * SIDE)
        .map(|index| (height(subject, offset(index)) - height(subject, Vec2::ZERO)).abs())
        .fold(0.01, f32::max);
    for (index, cell) in grid.cells(SIDE, SIDE).enumerate() {
        let h = height(subject, offset(index));
        let grey = 0.55 + 0.3 * (h - height(subject, Vec2::ZERO)) / spread;
        page.texel(cell, Vec3::splat(grey), &fixed(h, 3));
    }
    for (_, cell) in grid.cells(SIDE, SIDE).enumerate().filter(|(index, _)| offset(*index).length() == 1.0) {
        let ink = if (cell.center() - grid.center()).y.abs() < 1.0 { Ink::Tangent } else { Ink::Bitangent };
        page.outline(&cell.grown(-2.0).corners(), Ink::Paper.pen(5.5));
        page.outline(&cell.grown(-2.0).corners(), ink.pen(3.0));
    }
    let corner = grid.at(Vec2::Y) + vec2(-14.0, 14.0);
    page.vector(corner, corner + Vec2::X * 70.0, "*u*", Ink::Tangent.pen(1.6));
    page.vector(corner, corner - Vec2::Y * 70.0, "*v*", Ink::Bitangent.pen(1.6));
}

fn draw_vectors(subject: &Subject, area: Rect, page: &mut Drawing) {
    // Height is up the page.
    let upright = Mat3::from_cols(Vec3::X, Vec3::Z, Vec3::NEG_Y);
    let camera = upright * Camera { azimuth: 32.0, elevation: 26.0, distance: 1.0 }.axes();
    let sketch =
        Sketch::flat(area.grown(-10.0), vec2(1.15, 0.95)).seen_by(camera).centered_on(vec3(0.15, 0.1, 0.25));
    let slopes = slopes(subject);
    let [along_u, along_v] = [vec3(1.0, 0.0, slopes.x), vec3(0.0, 1.0, slopes.y)].map(Vec3::normalize);
    let square = |a: Vec3, b: Vec3| [-a - b, a - b, a + b, b - a].map(|corner| sketch.place(0.62 * corner));
    page.outline(&square(Vec3::X, Vec3::Y), Ink::Rule.pen(1.2));
    page.area(&square(along_u, along_v), Ink::Surface, 0.25);
    if subject.shows("normal") {
        page.vector(sketch.origin, sketch.place(normal_from_slope(slopes)), "*n*", Ink::Normal.pen(3.2));
    }
    for (vector, key, slope, ink) in [
        (along_u, "differences.u", slopes.x, Ink::Tangent),
        (along_v, "differences.v", slopes.y, Ink::Bitangent),
    ] {
        let level = sketch.place(vector.with_z(0.0));
        page.polyline(&[sketch.origin, level, sketch.place(vector)], ink.dashed(1.1));
        let name = filled(key, &[("slope", &fixed(slope, 2))]);
        page.vector(sketch.origin, sketch.place(vector), &name, ink.pen(2.6));
    }
}
