//! The baker's rays, in the plane that cuts the box and the bar in half.

use tangent_lab::scene::mesh::low_poly::{BAR, BOX};
use tangent_lab::scene::picking::SurfacePoint;
use tangent_lab::scene::precompute::normal_bake::{CageRay, cast_from_cage, to_basis};
use tangent_lab::settings::CAGE;

use crate::prelude::*;

const TOP: f32 = BOX.half_size.y;
/// The drawing is cut off below this height.
const LOWEST: f32 = 0.4;
/// The handle's x on the cage.
const GRIP: f32 = -0.55;

fn sketch(size: Vec2) -> Sketch {
    Sketch::flat(panel(size).inset(8.0, 44.0, 8.0, 44.0), vec2(1.22, 0.44)).centered_on(Vec3::Y * 0.82)
}

/// 0 for a hit on the box, 1 for a miss, and 2 for a hit on the bar.
fn outcome(ray: &CageRay) -> usize {
    let is_on_bar = (ray.end - BAR.center).abs().cmple(BAR.half_size + 1e-3).all();
    if ray.normal.is_none() { 1 } else { 2 * usize::from(is_on_bar) }
}

fn count(rays: &[CageRay], kind: usize) -> String {
    rays.iter().filter(|ray| outcome(ray) == kind).count().to_string()
}

const OUTCOMES: [(&str, Ink); 3] =
    [("cage.hits", Ink::Eye), ("cage.misses", Ink::Wrong), ("cage.wrong", Ink::Light)];

fn rays(subject: &Subject) -> Vec<CageRay> {
    let on_top = (-12..=12).map(|step| vec3(step as f32 / 12.5 * TOP, TOP, 0.0));
    let on_sides =
        [0.5, 0.57, 0.64, 0.71, 0.77].into_iter().flat_map(|y| [vec3(-TOP, y, 0.0), vec3(TOP, y, 0.0)]);
    on_top
        .chain(on_sides)
        .map(|at| cast_from_cage(&subject.scene.mesh.nearest(at), subject.settings().cage))
        .collect()
}

/// The point of the cut that has the probe's x.
fn probed(subject: &Subject) -> SurfacePoint {
    subject.scene.mesh.nearest(vec3(subject.trace.point.position().x.clamp(-0.79, 0.79), TOP, 0.0))
}

pub struct Cage;

impl Diagram for Cage {
    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        270.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let sketch = sketch(page.size);
        let cage = subject.settings().cage;
        let rays = rays(subject);
        let bottom = sketch.at(Vec2::Y * LOWEST).y;
        page.caption(page.bounds(), &text("cage.caption"));
        for block in [&BOX, &BAR] {
            let outline: Vec<Vec2> = block
                .outline()
                .into_iter()
                .filter(|at| at.y >= LOWEST - 0.015)
                .map(|at| sketch.at(at))
                .collect();
            page.solid(&outline);
            page.polyline(&outline, Ink::Surface.pen(2.4));
        }
        let open_box = |half: f32| {
            let [left, right] = [-half, half].map(|x| sketch.at(vec2(x, half)));
            [left.with_y(bottom), left, right, right.with_y(bottom)]
        };
        page.polyline(&open_box(TOP), Ink::Text.pen(1.6));
        page.polyline(&open_box(TOP + cage), Ink::Offset.dashed(1.8));
        page.batched(|page| {
            for ray in &rays {
                page.arrow(sketch.place(ray.start), sketch.place(ray.end), OUTCOMES[outcome(ray)].1.pen(0.9));
            }
        });
        let point = probed(subject);
        let ray = cast_from_cage(&point, cage);
        if let Some(normal) = ray.normal {
            let room = page.bounds().inset(8.0, 44.0, 8.0, 8.0);
            let tip = room.clamp(sketch.place(ray.end + 0.26 * normal.with_z(0.0)));
            page.vector(sketch.place(ray.end), tip, "*N*_{high}", Ink::Normal.pen(3.0));
        }
        page.handle("fragment", sketch.place(point.position().with_z(0.0)), Ink::Text, Grip::Ring);
        page.handle("cage", sketch.at(vec2(GRIP, TOP + cage)), Ink::Offset, Grip::Dot);
        for (at, side, key, ink) in [
            (vec2(-TOP - cage, TOP + cage), vec2(0.3, -1.0), "cage.cage", Ink::Offset),
            (vec2(-TOP, 0.43), Vec2::X, "cage.low", Ink::Text),
            (vec2(0.36, 0.72), Vec2::Y, "cage.high", Ink::Surface),
            ((BAR.center + BAR.half_size).truncate(), vec2(1.0, -1.0), "cage.bar", Ink::Surface),
        ] {
            page.label(sketch.at(at), side, &text(key), ink.text());
        }
        let tally = [0, 1, 2].map(|kind| filled(OUTCOMES[kind].0, &[("count", &count(&rays, kind))]));
        for (cell, (words, (_, ink))) in
            page.bounds().bottom(44.0).cells(3, 1).zip(tally.iter().zip(OUTCOMES))
        {
            page.remark(cell, words, ink);
        }
        page.description = format!("{} {}", text("cage.caption"), tally.join(", "));
    }

    fn annotate(&self, _: &Subject, view: &mut WorldDrawing) {
        let cut = [-1.0, 1.0].map(|side| vec3(side * TOP, TOP, 0.0));
        view.path(&cut, Ink::Text.dashed(1.5));
    }

    fn drag(&self, subject: &Subject, size: Vec2, handle: &str, to: Vec2) -> Settings {
        let at = sketch(size).point(to, 0.0);
        if handle == "cage" {
            return Settings { cage: CAGE.snap(at.y - TOP), ..*subject.settings() };
        }
        subject.with_probe(vec3(at.x.clamp(-0.79, 0.79), TOP, 0.0))
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let point = probed(subject);
        let rays = rays(subject);
        let normal = cast_from_cage(&point, subject.settings().cage).normal;
        let in_basis =
            normal.map_or(Vec3::Z, |normal| to_basis(&point, subject.settings().bake_basis, normal));
        vec![
            ("high", normal.map_or(NO_VALUE.to_owned(), triple)),
            ("n", triple(in_basis)),
            ("misses", count(&rays, 1)),
            ("wrong", count(&rays, 2)),
        ]
    }
}
