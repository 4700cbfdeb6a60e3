//! A frame that need not be orthonormal: what its transpose gives, and what its inverse gives.

use tangent_lab::settings::{Mistake, UV_SHEAR};

use crate::prelude::*;

/// Unit vectors along u and v as the UVs really run, and the normal. In world space.
fn frame(subject: &Subject) -> Mat3 {
    let [t, b] = Vec2::AXES
        .map(|step| (subject.settings().model * subject.trace.point.move_for(step)).normalize_or_zero());
    Mat3::from_cols(t, b, subject.trace.frame.z_axis)
}

/// L's coordinates by the transpose and by the inverse.
fn coordinates(subject: &Subject) -> [Vec3; 2] {
    [frame(subject).transpose(), frame(subject).inverse_or_zero()]
        .map(|matrix| matrix * subject.trace.world_light)
}

fn sketch(size: Vec2) -> Sketch {
    Sketch::flat(two_areas(size, 0.6).0.inset(12.0, 42.0, 12.0, 12.0), vec2(1.15, 1.12))
}

pub struct SkewFrame;

impl Diagram for SkewFrame {
    fn parts(&self) -> &'static [&'static str] {
        &["sign"]
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let (figure, side) = two_areas(page.size, 0.6);
        let sketch = sketch(page.size);
        let frame = frame(subject);
        let Sketch { area: room, origin, .. } = sketch;
        let light = subject.trace.world_light;
        let place = |vector: Vec3| room.reach(origin, sketch.place(vector));
        page.caption(figure, &text("skew.figure"));
        for line in -4..=4 {
            for (across, along) in [(frame.x_axis, frame.y_axis), (frame.y_axis, frame.x_axis)] {
                let middle = sketch.place(across * 0.5 * line as f32);
                if room.contains(middle) {
                    let [from, to] = [-9.0, 9.0]
                        .map(|far| room.reach(middle, middle + sketch.place(along * far) - origin));
                    page.guide(from, to);
                }
            }
        }
        page.vector(origin, place(frame.x_axis), "*T*", Ink::Tangent.pen(3.0));
        page.grabbable("bitangent", origin, place(frame.y_axis), "*B*", Ink::Bitangent.pen(3.0));
        if subject.shows("sign") {
            return draw_sign(subject, frame, &place, side, page);
        }

        let [transposed, inverted] = coordinates(subject);
        for (coordinates, ink) in [(transposed, Ink::Wrong), (inverted, Ink::Right)] {
            let corner = frame.x_axis * coordinates.x;
            page.polyline(&[origin, place(corner), place(frame * coordinates)], ink.dashed(1.8));
        }
        page.grabbable("light", origin, place(light), "*L*", Ink::Light.pen(3.0));
        let agrees = transposed.abs_diff_eq(inverted, 0.01);
        if !agrees {
            page.vector(origin, place(frame * transposed), &text("skew.rebuilt"), Ink::Wrong.pen(2.4));
        }
        page.caption(side, &text("skew.product"));
        let (upper, lower) = side.inset(MARGIN, 44.0, MARGIN, 12.0).split_y(side.size().y - 160.0);
        let product = frame.transpose() * frame;
        let ink = |row: usize, column: usize| {
            if row != column && product.col(column)[row].abs() > 0.005 { Ink::Wrong } else { Ink::Text }
        };
        let cell = vec2(56.0, (upper.size().y / 4.4).min(42.0));
        page.block(&Block::mat3("*TBN*^{T} · *TBN*", product, &ink), upper.center() - Vec2::Y * 12.0, cell);
        for (row, (name, value, ink)) in lower.cells(1, 2).zip([
            ("*TBN*^{T}*L*", transposed, Ink::verdict(agrees)),
            ("*TBN*^{−1}*L*", inverted, Ink::Right),
        ]) {
            page.node(row.grown(-3.0), &format!("{name} = {}", triple(value)), ink);
        }
        page.description = filled(
            "skew.description",
            &[("transposed", &triple(transposed)), ("inverted", &triple(inverted))],
        );
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        view.frame(subject.trace.position, frame(subject), &|ink| ink.pen(3.2));
        if !subject.shows("sign") {
            view.probe_vector(subject.trace.world_light, "*L*", Ink::Light);
        }
    }

    fn drag(&self, subject: &Subject, size: Vec2, handle: &str, to: Vec2) -> Settings {
        let at = sketch(size).point(to, 0.0);
        if handle == "bitangent" {
            return Settings { uv_shear: UV_SHEAR.snap(at.x / at.y.max(0.1)), ..*subject.settings() };
        }
        let across = at.clamp_length_max(0.97);
        subject.with_light_toward(on_hemisphere(across))
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let [transposed, inverted] = coordinates(subject);
        let frame = frame(subject);
        vec![
            ("transposed", tuple(&transposed.to_array(), 3)),
            ("inverted", tuple(&inverted.to_array(), 3)),
            ("T.B", fixed(frame.x_axis.dot(frame.y_axis), 2)),
            ("NxT", triple(frame.z_axis.cross(frame.x_axis))),
            ("w", fixed(frame.determinant().signum(), 0)),
        ]
    }
}

fn draw_sign(subject: &Subject, frame: Mat3, place: &dyn Fn(Vec3) -> Vec2, side: Rect, page: &mut Drawing) {
    let crossed = frame.z_axis.cross(frame.x_axis);
    let sign = frame.determinant().signum();
    let used = if subject.settings().mistake == Mistake::NoHandedness { 1.0 } else { sign };
    let ink = Ink::verdict(used == sign);
    let pen = if used == sign { Ink::Muted } else { ink }.dashed(2.4);
    page.vector(place(Vec3::ZERO), place(0.8 * crossed), "*N* × *T*", pen);
    page.caption(side, &text("skew.sign"));
    page.description = text(if used == sign { "skew.along" } else { "skew.against" });
    let lines = [
        (format!("*N* × *T* = {}", triple(crossed)), Ink::Text),
        (
            filled(if used == sign { "skew.times" } else { "skew.ignored" }, &[("sign", &fixed(sign, 0))]),
            Ink::Text,
        ),
        (format!("*B* = {}", triple(crossed * used)), ink),
        (page.description.clone(), ink),
    ];
    for (row, (words, ink)) in side.inset(MARGIN, 44.0, MARGIN, MARGIN).cells(1, 4).zip(lines) {
        page.node(row.inset(0.0, 5.0, 0.0, 5.0), &words, ink);
    }
}
