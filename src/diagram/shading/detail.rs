//! One cut through the surface, and which part of it each technique changes.

use tangent_lab::math::parallax::parallax_offset;
use tangent_lab::settings::{NormalSource, Technique};

use crate::prelude::*;

const STOPS: [Technique; 5] =
    [Technique::Phong, Technique::Bump, Technique::Normal, Technique::Parallax, Technique::Displacement];
const SLICES: u32 = 140;
const PAINT_THICKNESS: f32 = 14.0;

/// Which of the stops stands for `technique`.
fn stop(technique: Technique) -> usize {
    match technique.traits().normal {
        NormalSource::Mesh => 0,
        NormalSource::HeightMap => 1,
        _ if technique.is_subdivided() => 4,
        _ if technique.has_depth() => 3,
        NormalSource::TangentSpaceMap | NormalSource::ObjectSpaceMap | NormalSource::HighPoly => 2,
    }
}

fn layout(subject: &Subject, size: Vec2) -> (Ruler, Section) {
    let whole = panel(size);
    (
        Ruler::across(whole, 32.0, [0.0, 4.0]),
        Section::new(subject, whole.inset(MARGIN, 112.0, MARGIN, 84.0), heading(subject.trace.eye), 0.3),
    )
}

pub struct Detail;

impl Diagram for Detail {
    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        370.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let (ruler, section) = layout(subject, page.size);
        let index = stop(subject.settings().technique);
        let names =
            ["detail.color", "detail.bump", "detail.normal", "detail.parallax", "detail.displacement"];
        page.stops(ruler, names.map(text).into(), "technique", index as f32);
        draw_cut(subject, &section, STOPS[index], page);
        draw_changes(STOPS[index], page);
        page.description = filled("detail.description", &[("name", &text(names[index]))]);
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        Section::mark(subject, heading(subject.trace.eye), view);
    }

    fn drag(&self, subject: &Subject, size: Vec2, handle: &str, to: Vec2) -> Settings {
        let (ruler, section) = layout(subject, size);
        match handle {
            "technique" => {
                Settings { technique: STOPS[ruler.value(to).round() as usize], ..*subject.settings() }
            }
            _ => section.drag_fragment(subject, to),
        }
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let trace = &subject.trace;
        vec![
            ("uv", uv_pair(trace.uv)),
            ("shifted", uv_pair(trace.hit_uv)),
            ("color", tuple(&(subject.color(trace.hit_uv, 0.0) * 255.0).to_array(), 0)),
            ("tilt", degrees(trace.normal.angle_between(trace.frame.z_axis), 0)),
            ("h", fixed(trace.height, 2)),
            ("lift", fixed(subject.surface_height(trace.uv) * subject.scene.mesh.units_per_uv, 3)),
        ]
    }
}

fn draw_cut(subject: &Subject, section: &Section, technique: Technique, page: &mut Drawing) {
    let eye = subject.trace.eye;
    let is_displaced = technique == Technique::Displacement;
    let shown = |uv: Vec2| {
        if technique == Technique::Parallax {
            parallax_offset(uv, subject.surface_height(uv), eye)
        } else {
            uv
        }
    };
    let drawn = |uv: Vec2| section.place(uv, if is_displaced { subject.surface_height(uv) } else { 0.0 });

    let profile = section.profile(subject);
    let polygon = section.polygon();
    let top = if is_displaced { &profile[..] } else { &polygon };
    let colors: Vec<Vec3> = section.columns(SLICES).map(|uv| subject.quick_color(shown(uv), 1.0)).collect();
    page.ribbon(top, PAINT_THICKNESS, &colors);
    let underside = |point: &Vec2| point.with_y((point.y + PAINT_THICKNESS).min(section.axis));
    page.fill_under(&top.iter().map(underside).collect::<Vec<_>>(), section.axis);
    if is_displaced {
        page.polyline(&profile, Ink::Text.pen(2.0));
    } else {
        page.polyline(&profile, Ink::Surface.dashed(1.6));
        section.draw_polygon(page);
        section.name_surface(&profile, page);
    }
    let mut tip = Vec2::ZERO;
    page.batched(|page| {
        for uv in section.columns((page.size.x / 27.0) as u32 + 1) {
            let mapped = subject.mapped_normal(shown(uv), 2.0);
            tip = drawn(uv)
                + section.along(if technique == Technique::Phong { Vec3::Z } else { mapped }) * 32.0;
            page.arrow(drawn(uv), tip, Ink::Normal.pen(1.3));
        }
    });
    page.label(tip, Vec2::NEG_Y, &text("detail.normals"), Ink::Normal.medium());

    let fragment = drawn(section.uv);
    page.handle("fragment", fragment, Ink::Text, Grip::Dot);
    if technique == Technique::Bump {
        let above = section.place(section.uv, subject.surface_height(section.uv));
        page.line(fragment, above, Ink::Height.pen(4.0));
        page.dot(above, Ink::Height);
        page.label(above, Vec2::NEG_Y, &text("detail.slope"), Ink::Height.medium());
    } else if technique == Technique::Parallax {
        let far = section.far_along(fragment, section.along(eye));
        let source = section.area().clamp(section.place(shown(section.uv), 0.0));
        page.line(fragment, far, Ink::Eye.pen(2.4));
        page.label(far, Vec2::X, &text("detail.eye"), Ink::Eye.medium());
        page.arrow(fragment + Vec2::Y * 26.0, source + Vec2::Y * 26.0, Ink::Offset.pen(2.6));
        page.dot(source, Ink::Offset);
        page.label(source + Vec2::Y * 26.0, Vec2::Y, &text("detail.source"), Ink::Offset.medium());
    }
}

fn draw_changes(technique: Technique, page: &mut Drawing) {
    let strip = page.bounds().bottom(84.0);
    page.caption(strip.inset(0.0, -6.0, 0.0, 0.0), &text("detail.changes"));
    let changes = [
        ("detail.changes-color", Ink::Surface, true),
        ("detail.changes-normal", Ink::Normal, technique != Technique::Phong),
        ("detail.changes-uv", Ink::Offset, technique == Technique::Parallax),
        ("detail.changes-position", Ink::Truth, technique == Technique::Displacement),
    ];
    for (cell, (key, ink, is_changed)) in
        strip.inset(MARGIN - 3.0, 30.0, MARGIN - 3.0, 9.0).cells(4, 1).zip(changes)
    {
        page.node(cell.grown(-3.0), &text(key), if is_changed { ink } else { Ink::Muted });
        if is_changed {
            page.line(cell.grown(-4.0).at(Vec2::Y), cell.grown(-4.0).max, ink.pen(3.0));
        }
    }
}
