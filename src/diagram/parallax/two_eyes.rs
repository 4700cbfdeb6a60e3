//! Two eyes look at one point of the polygon, and would see two points of the real surface.

use tangent_lab::math::parallax::true_hit;
use tangent_lab::settings::{Camera, Technique};

use crate::prelude::*;

const EYES: [&str; 2] = ["eyes.left", "eyes.right"];
const ROWS: [&str; 2] = ["eyes.flat", "eyes.real"];

/// For the left eye and the right: the direction toward it in UV units, and where its ray really lands.
fn rays(subject: &Subject) -> [(Vec3, Vec2); 2] {
    let settings = subject.settings();
    let trace = &subject.trace;
    [-1.0, 1.0].map(|side| {
        let camera = Camera { azimuth: side * settings.camera.azimuth.abs(), ..settings.camera };
        let eye = trace.frame.transpose() * (camera.position() - trace.position).normalize_or_zero();
        let eye = subject.scene.direction_in_uv(eye);
        (eye, true_hit(&*subject.scene.material, settings.relief(), trace.uv, eye))
    })
}

fn section(subject: &Subject, size: Vec2) -> Section {
    Section::new(subject, panel(size).inset(MARGIN, 74.0, MARGIN, 104.0), Vec2::X, 0.8)
}

pub fn cell_notes(cell: &Settings) -> CellNotes {
    let row = text(ROWS[usize::from(cell.technique == Technique::Reference)]);
    CellNotes {
        row,
        column: (text(EYES[usize::from(cell.camera.azimuth > 0.0)]), Ink::Eye),
        verdict: (String::new(), Ink::Text),
    }
}

pub struct TwoEyes;

impl Diagram for TwoEyes {
    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        370.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let section = section(subject, page.size);
        let rays = rays(subject);
        let uv = subject.trace.uv;
        page.caption(page.bounds(), &text("eyes.caption"));
        // Each ray lands on the side opposite its eye, so each half of the section follows the other eye's ray.
        let halves = [
            Section { heading: -heading(rays[0].0), ..section },
            Section { heading: heading(rays[1].0), ..section },
        ];
        let [right, left] = halves.map(|half| half.profile(subject));
        let profile: Vec<Vec2> = left
            .into_iter()
            .zip(right)
            .map(|(left, right)| if left.x < section.fragment.x { left } else { right })
            .collect();
        page.ground(&profile, section.axis, Ink::Surface.pen(2.4));
        section.draw_polygon(page);
        page.handle("fragment", section.fragment, Ink::Text, Grip::Dot);
        for (side, (eye, hit)) in rays.into_iter().enumerate() {
            let far = section.far_along(section.fragment, halves[side].along(eye));
            let landing =
                section.area().reach(section.fragment, halves[side].place(hit, subject.surface_height(hit)));
            page.line(far, section.fragment, Ink::Eye.pen(2.4));
            page.line(section.fragment, landing, Ink::Eye.dashed(1.8));
            page.dot(landing, Ink::Truth);
            page.handle(["left-eye", "right-eye"][side], far, Ink::Eye, Grip::Dot);
            page.label(far, Vec2::X * (side as f32 - 0.5), &text(EYES[side]), Ink::Eye.text());
        }
        section.name_surface(&profile, page);
        let on_polygon = section.fragment.with_x(section.right - 50.0);
        page.label(on_polygon, Vec2::NEG_Y, &text("section.polygon"), Ink::Text.medium());

        let cells: Vec<Rect> =
            page.bounds().inset(MARGIN, page.size.y - 92.0, MARGIN, 12.0).cells(3, 2).collect();
        for (row, key) in ["eyes.flat-shows", "eyes.real-shows"].into_iter().enumerate() {
            let name = text(key);
            let width = cells[0].size().x - 4.0;
            let style = Ink::Text.medium().shrunk(&name, width);
            page.centered_lines(cells[3 * row].at(vec2(0.0, 0.5)), Align::Start, width + 0.1, &name, style);
            for (side, (_, hit)) in rays.into_iter().enumerate() {
                let seen = if row == 0 { uv } else { hit };
                let words = format!("{}: *u* = {}", text(EYES[side]), fixed(seen.x, 3));
                page.texel(cells[3 * row + side + 1].grown(-2.0), subject.quick_color(seen, 1.0), &words);
            }
        }
        page.description = filled("eyes.description", &[("apart", &texels_apart(subject))]);
    }

    fn drag(&self, subject: &Subject, size: Vec2, handle: &str, to: Vec2) -> Settings {
        let section = section(subject, size);
        let camera = subject.settings().camera;
        if handle == "fragment" {
            return section.drag_fragment(subject, to);
        }
        let offset = to - section.fragment;
        let eye = subject.unstretched(vec3(offset.x.abs(), 0.0, -offset.y));
        let azimuth = eye.x.atan2(eye.z).to_degrees().clamp(1.0, 75.0).round();
        Settings { camera: Camera { azimuth, ..camera }, ..*subject.settings() }
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let [left, right] = rays(subject).map(|(_, hit)| fixed(hit.x, 3));
        vec![
            ("u", fixed(subject.trace.uv.x, 3)),
            ("left", left),
            ("right", right),
            ("apart", texels_apart(subject)),
        ]
    }
}

fn texels_apart(subject: &Subject) -> String {
    let [(_, left), (_, right)] = rays(subject);
    fixed(left.distance(right) / subject.scene.material.texel(), 0)
}
