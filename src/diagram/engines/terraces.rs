//! A short run of heights, rounded to 8 bits, and the tilt that central differences make of them.

use tangent_lab::scene::material::Material;
use tangent_lab::settings::HeightBits;

use crate::prelude::*;

const TEXELS: u32 = 48;

struct Run {
    /// The centre of the first texel.
    start: Vec2,
    texel: f32,
}

impl Run {
    fn new(subject: &Subject) -> Self {
        let texel = subject.scene.material.texel();
        let uv = subject.trace.uv;
        let first = vec2((uv.x / texel / TEXELS as f32).floor() * TEXELS as f32, (uv.y / texel).floor());
        Self { start: (first + 0.5) * texel, texel }
    }

    fn uv(&self, index: f32) -> Vec2 {
        self.start + Vec2::X * (index * self.texel)
    }
}

/// In degrees along u, from the normal map that the material's heights give.
fn tilt(material: &Material, uv: Vec2, scale: f32) -> f32 {
    let normal = tangent_lab::math::normal_map::decode_normal(material.normal_texel(uv, 0.0, scale));
    (-normal.x).atan2(normal.z).to_degrees()
}

fn areas(size: Vec2) -> (Rect, Rect) {
    panel(size).split_y(0.48 * size.y)
}

const X_RANGE: [f32; 2] = [-0.5, TEXELS as f32 - 0.5];

pub struct Terraces;

impl Diagram for Terraces {
    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        330.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let run = Run::new(subject);
        let (upper, lower) = areas(page.size);
        let scale = subject.settings().scale;
        let fine = subject.scene.source_material();
        let shown = &*subject.scene.material;
        let probe = (subject.trace.uv.x - run.start.x) / run.texel;
        for (area, key, unit) in [(upper, "terraces.heights", ""), (lower, "terraces.tilts", "°")] {
            let value = |material: &Material, uv: Vec2| {
                if area == upper { 255.0 * material.height(uv) } else { tilt(material, uv, scale) }
            };
            let values = |material: &Material| {
                (0..TEXELS)
                    .map(|index| vec2(index as f32, value(material, run.uv(index as f32))))
                    .collect::<Vec<_>>()
            };
            let smooth = values(&fine);
            let steps = values(shown);
            let all = || smooth.iter().chain(&steps).map(|point| point.y);
            let range =
                [all().fold(f32::MAX, f32::min).floor() - 1.0, all().fold(f32::MIN, f32::max).ceil() + 1.0];
            let plot = Plot::new(area.inset(0.0, 0.0, 0.0, -14.0), X_RANGE, range);
            page.caption(area, &text(key));
            page.axes(&plot, &[], &ticks(&range, unit));
            let stairs: Vec<Vec2> =
                steps.iter().flat_map(|point| [-0.5, 0.5].map(|side| *point + Vec2::X * side)).collect();
            page.curve(&plot, &smooth, Ink::Truth.dashed(1.6));
            let is_rounded = subject.scene.shading.height_bits == HeightBits::Eight;
            page.curve(&plot, &stairs, if is_rounded { Ink::Wrong } else { Ink::Truth }.pen(2.2));
            let foot = page.cursor(&plot, probe);
            if area == upper {
                page.handle("texel", foot, Ink::Text, Grip::Dot).within(plot.area);
            }
        }
        page.description =
            filled("terraces.description", &[("tilt", &fixed(tilt(shown, subject.trace.uv, scale), 1))]);
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        let index = Plot::new(areas(size).0, X_RANGE, [0.0, 1.0]).value(to).x.clamp(0.0, TEXELS as f32 - 1.0);
        subject.with_probe_at_uv(Run::new(subject).uv(index))
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let material = &subject.scene.material;
        let scale = subject.settings().scale;
        vec![
            ("s", fixed(scale, 3)),
            ("texels", fixed(material.texel().recip(), 0)),
            ("step", degrees((scale / 255.0 / (2.0 * material.texel())).atan(), 2)),
        ]
    }
}
