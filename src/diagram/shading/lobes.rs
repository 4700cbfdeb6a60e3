//! N, L, e and H at one point, with the diffuse and the specular lobe.

use std::f32::consts::{FRAC_PI_2, PI, TAU};

use tangent_lab::math::lighting::{diffuse_term, specular_term};
use tangent_lab::settings::Trap;

use crate::prelude::*;

/// The handles of the light and the eye stand beyond their unit vectors, clear of the normal's.
const BEYOND: f32 = 1.24;

struct Terms {
    normal: Vec3,
    light: Vec3,
    eye: Vec3,
    halfway: Vec3,
    diffuse: f32,
    specular: f32,
}

impl Terms {
    fn new(subject: &Subject) -> Self {
        let normal = subject.trace.normal;
        let light = subject.trace.world_light;
        let eye = subject.world_eye();
        let light = if subject.scene.shading.makes(Trap::LightReversed) { -light } else { light };
        let specular = specular_term(normal, light, eye, subject.scene.gloss().shininess);
        Self {
            normal,
            light,
            eye,
            halfway: (eye + light).normalize_or_zero(),
            diffuse: diffuse_term(normal, light),
            specular,
        }
    }
}

/// A view of the horizontal plane, with x to the right and z up the page.
fn sketch(size: Vec2) -> Sketch {
    Sketch::flat(two_areas(size, 0.68).0.inset(14.0, 48.0, 14.0, 8.0), vec2(1.32, 1.0))
        .centered_on(Vec3::Y * 0.34)
}

pub struct Lobes;

impl Diagram for Lobes {
    fn parts(&self) -> &'static [&'static str] {
        &["diffuse", "specular"]
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let terms = Terms::new(subject);
        let sketch = sketch(page.size);
        let (figure, side) = two_areas(page.size, 0.68);
        let center = sketch.origin;
        let room = figure.inset(16.0, 46.0, 16.0, 16.0);
        let place = |vector: Vec3| room.reach(center, sketch.at(vec2(vector.x, vector.z)));
        page.caption(figure, &text("lobes.caption"));
        let horizon = terms.normal.z.atan2(terms.normal.x) + FRAC_PI_2;
        page.sector(center, 0.55 * sketch.unit, horizon, horizon + PI, Ink::Surface, SOLID_OPACITY);
        let across = toward(horizon) * 0.55 * sketch.unit;
        page.line(center - across, center + across, Ink::Surface.pen(2.4));

        // A lobe is its term for every direction that `vector` could be turned to, above the surface.
        let mut lobe = |vector: Vec3, ink: Ink, term: &dyn Fn(Vec3) -> f32| {
            let turned = (0..240).map(|i| Mat3::from_rotation_y(TAU * i as f32 / 240.0) * vector);
            let reach =
                |direction: Vec3| if direction.dot(terms.normal) < 0.0 { 0.0 } else { term(direction) };
            let rim: Vec<Vec2> = turned.map(|direction| place(direction * reach(direction))).collect();
            page.area(&rim, ink, 0.13);
            page.outline(&rim, ink.pen(1.1));
            page.dot(place(vector * reach(vector)), ink);
        };
        if subject.shows("diffuse") {
            lobe(terms.light, Ink::Light, &|light| diffuse_term(terms.normal, light));
        }
        if subject.shows("specular") {
            let shininess = subject.scene.gloss().shininess;
            lobe(terms.eye, Ink::Eye, &|eye| specular_term(terms.normal, terms.light, eye, shininess));
            page.vector(center, place(terms.halfway), "*H*", Ink::Halfway.dashed(2.2));
        }
        for (id, vector, name, ink, grip) in [
            ("light", terms.light, "*L*", Ink::Light, Grip::Sun),
            ("eye", terms.eye, "*e*", Ink::Eye, Grip::Dot),
        ] {
            page.arrow(center, place(vector), ink.pen(2.6));
            page.handle(id, place(vector * BEYOND), ink, grip);
            page.label(place(vector * BEYOND), vec2(vector.x - terms.normal.x, -0.1), name, ink.large());
        }
        page.grabbable("normal", center, place(terms.normal), "*N*", Ink::Normal.pen(3.0));
        draw_terms(subject, &terms, side.inset(MARGIN, 22.0, MARGIN, MARGIN), page);
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        let terms = Terms::new(subject);
        view.probe_vector(terms.normal, "*N*", Ink::Normal);
        view.probe_vector(terms.light, "*L*", Ink::Light);
    }

    fn drag(&self, subject: &Subject, size: Vec2, handle: &str, to: Vec2) -> Settings {
        let flat = sketch(size).point(to, 0.0);
        let direction = Mat3::from_rotation_y(flat.x.atan2(flat.y).to_degrees().round().to_radians()).z_axis;
        match handle {
            "light" => subject.with_light_toward(direction),
            "eye" => subject.with_eye_toward(direction),
            _ => subject.with_probe(direction),
        }
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let terms = Terms::new(subject);
        vec![
            ("N", triple(terms.normal)),
            ("L", triple(terms.light)),
            ("H", triple(terms.halfway)),
            ("angle", degrees(terms.normal.angle_between(terms.light), 0)),
            ("N.H", fixed(terms.normal.dot(terms.halfway).max(0.0), 3)),
            ("sh", fixed(subject.scene.gloss().shininess, 0)),
            ("diffuse", fixed(terms.diffuse, 3)),
            ("specular", fixed(terms.specular, 3)),
        ]
    }
}

fn draw_terms(subject: &Subject, terms: &Terms, area: Rect, page: &mut Drawing) {
    let [diffuse, specular] = [terms.diffuse, terms.specular].map(|term| fixed(term, 3));
    page.bar(area, [&text("terms.diffuse"), &diffuse], terms.diffuse, Ink::Light);
    if subject.shows("specular") {
        let second_row = area.inset(0.0, 56.0, 0.0, 0.0);
        page.bar(second_row, [&text("terms.specular"), &specular], terms.specular, Ink::Eye);
    }
    let pixel = area.inset(0.0, 122.0, 0.0, 0.0);
    page.text(pixel.min + Vec2::Y * 10.0, Align::Start, &text("lobes.pixel"), Ink::Text.medium());
    let color = subject.trace.color;
    let swatch = pixel.inset(0.0, 24.0, 0.0, 0.0).split_y(76.0).0;
    page.texel(swatch, color, &tuple(&(color * 255.0).to_array(), 0));
    page.description = filled("lobes.description", &[("diffuse", &diffuse), ("specular", &specular)]);
}
