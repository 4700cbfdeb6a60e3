//! The GGX lobe beside Blinn-Phong's, above a surface with those microfacets or the three factors of Cook-Torrance.

use tangent_lab::math::microfacets::{
    F0, cook_torrance, ggx_alpha, ggx_distribution, schlick_fresnel, smith_masking,
};
use tangent_lab::settings::ALPHA;
use tangent_lab::shader::random::Random;

use crate::prelude::*;

struct Terms {
    alpha: f32,
    /// N·H.
    cosine: f32,
    distribution: f32,
    masking: f32,
    fresnel: f32,
    specular: f32,
}

impl Terms {
    fn new(subject: &Subject) -> Self {
        let normal = subject.trace.normal;
        let light = subject.trace.world_light;
        let eye = subject.world_eye();
        let alpha = ggx_alpha(subject.scene.gloss().shininess);
        let halfway = (light + eye).normalize_or_zero();
        let cosine = normal.dot(halfway).clamp(0.0, 1.0);
        Self {
            alpha,
            cosine,
            distribution: ggx_distribution(cosine, alpha),
            masking: smith_masking(normal.dot(light).max(0.0), alpha)
                * smith_masking(normal.dot(eye).max(1e-3), alpha),
            fresnel: schlick_fresnel(eye.dot(halfway), F0),
            specular: cook_torrance(normal, light, eye, alpha, F0).y,
        }
    }
}

fn areas(size: Vec2) -> (Rect, Rect) {
    panel(size).inset(0.0, 0.0, 0.0, 58.0).split_y(0.54 * size.y)
}

fn plot(size: Vec2) -> Plot {
    Plot::new(areas(size).0, [0.0, 60.0], [0.0, 1.0])
}

fn ruler(size: Vec2) -> Ruler {
    Ruler::across(panel(size), size.y - 42.0, [ALPHA.min, ALPHA.max])
}

pub struct Microfacets;

impl Diagram for Microfacets {
    fn parts(&self) -> &'static [&'static str] {
        &["factors"]
    }

    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        360.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let terms = Terms::new(subject);
        let plot = plot(page.size);
        let (upper, lower) = areas(page.size);
        page.caption(upper, &text("facets.lobes"));
        page.axes(&plot, &ticks(&[0.0, 20.0, 40.0, 60.0], "°"), &ticks(&[0.0, 1.0], ""));
        let ggx = |degrees: f32| {
            (ggx_distribution(degrees.to_radians().cos(), terms.alpha) / ggx_distribution(1.0, terms.alpha))
                .min(1.0)
        };
        let blinn_phong = |degrees: f32| degrees.to_radians().cos().powf(subject.scene.gloss().shininess);
        let curves = [
            ("ggx", plot.sampled(120, &ggx), Ink::Offset.pen(2.6)),
            ("blinn-phong", plot.sampled(120, &blinn_phong), Ink::Eye.dashed(2.2)),
        ];
        for (row, (name, values, pen)) in curves.into_iter().enumerate() {
            page.keyed_curve(&plot, &values, row, &option_label("lighting", name), pen);
        }
        let angle = terms.cosine.acos().to_degrees();
        page.handle("angle", plot.place(vec2(angle, ggx(angle))), Ink::Halfway, Grip::Dot).within(plot.area);

        if subject.shows("factors") {
            let peak = ggx_distribution(1.0, terms.alpha);
            let factors =
                [("*D*", terms.distribution, peak), ("*G*", terms.masking, 1.0), ("*F*", terms.fresnel, 1.0)];
            let names = ["facets.distribution", "facets.masking", "facets.fresnel"];
            for (cell, ((symbol, value, most), key)) in
                lower.inset(10.0, 14.0, 10.0, 0.0).cells(3, 1).zip(factors.into_iter().zip(names))
            {
                let cell = cell.inset(8.0, 0.0, 8.0, 0.0);
                page.bar(cell, [symbol, &fixed(value, 3)], value / most, Ink::Offset);
                let under_bar = cell.min + Vec2::Y * 47.0;
                page.paragraph(under_bar, Align::Start, cell.size().x + 6.0, &text(key), Ink::Muted.small());
            }
        } else {
            page.caption(lower.inset(0.0, -8.0, 0.0, 0.0), &text("facets.surface"));
            draw_facets(terms.alpha, lower.inset(MARGIN, 30.0, MARGIN, 4.0), page);
        }
        let marks =
            [(ALPHA.min, "facets.smooth"), (ALPHA.max, "facets.rough")].map(|(at, key)| (at, text(key)));
        page.ruler(ruler(page.size), &marks, "roughness", terms.alpha);
        page.description = filled(
            "facets.description",
            &[("alpha", &fixed(terms.alpha, 2)), ("specular", &fixed(terms.specular, 3))],
        );
    }

    fn drag(&self, subject: &Subject, size: Vec2, handle: &str, to: Vec2) -> Settings {
        if handle == "roughness" {
            return Settings { ggx_alpha: Some(ALPHA.snap(ruler(size).value(to))), ..*subject.settings() };
        }
        // On a sphere a point's position is its normal. It moves down from where N = H.
        let halfway = (subject.trace.world_light + subject.world_eye()).normalize_or(Vec3::Z);
        let (sin, cos) = plot(size).value(to).x.clamp(0.0, 60.0).to_radians().sin_cos();
        subject.with_probe(
            halfway * cos + Vec3::NEG_Y.reject_from_normalized(halfway).normalize_or(Vec3::X) * sin,
        )
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let terms = Terms::new(subject);
        vec![
            ("alpha", fixed(terms.alpha, 2)),
            ("sh", fixed(subject.scene.gloss().shininess, 0)),
            ("N.H", fixed(terms.cosine, 3)),
            ("D", fixed(terms.distribution, 4)),
            ("G", fixed(terms.masking, 3)),
            ("F", fixed(terms.fresnel, 3)),
            ("specular", fixed(terms.specular, 3)),
        ]
    }
}

/// A row of facets whose slopes along one direction have the GGX distribution. Each pair rises and falls again.
fn draw_facets(alpha: f32, area: Rect, page: &mut Drawing) {
    const PAIRS: usize = 24;
    let mut random = Random(2007);
    let width = area.size().x / (2 * PAIRS) as f32;
    let mut profile = vec![area.at(vec2(0.0, 0.5))];
    for pair in 0..PAIRS {
        let share = random.between(-0.95, 0.95);
        let slope = alpha * share / (1.0 - share * share).sqrt();
        let middle = area.at(vec2((pair as f32 + 0.5) / PAIRS as f32, 0.5));
        profile.extend([area.clamp(middle - Vec2::Y * (slope * width)), middle + Vec2::X * width]);
    }
    page.ground(&profile, area.max.y, Ink::Surface.pen(2.0));
}
