//! The 4×4 block at the probe as BC1 and as BC5, and each format's error over the whole map.

use std::sync::Arc;

use tangent_lab::math::color::heat_color;
use tangent_lab::math::normal_map::decode_normal;
use tangent_lab::scene::material::Material;
use tangent_lab::scene::precompute::Job;
use tangent_lab::settings::{Compression, HeightBits, Technique};

use super::with_probe_in_tile;
use crate::prelude::*;

const FORMATS: [Compression; 2] = [Compression::Bc1, Compression::Bc5];
/// In degrees: the brightest colour of the scale.
const LARGEST_ERROR: f32 = 4.0;

/// The source map beside one compressed version of it.
struct Pair([Arc<Material>; 2]);

impl Pair {
    /// `None` while the worker is encoding.
    fn new(subject: &Subject, format: Compression) -> Option<Self> {
        let source = subject.scene.source_material();
        Some(Self([source.clone(), subject.assets().result_of(&Job::Compression(source, format))?]))
    }

    fn texel_at(&self, uv: Vec2) -> Vec2 {
        (uv.fract_gl() * self.0[0].normal.size().as_vec2()).floor()
    }

    /// The block's texels, row by row from the top.
    fn block_at(&self, uv: Vec2) -> [Vec2; 16] {
        let corner = 4.0 * (self.texel_at(uv) / 4.0).floor();
        std::array::from_fn(|index| corner + vec2((index % 4) as f32, (3 - index / 4) as f32))
    }

    /// As stored, and as decoded.
    fn normals(&self, texel: Vec2) -> [Vec3; 2] {
        self.0.each_ref().map(|material| decode_normal(material.normal.texel(texel, 0)))
    }

    /// In degrees.
    fn error(&self, texel: Vec2) -> f32 {
        let [stored, decoded] = self.normals(texel);
        angle_between(stored, decoded).to_degrees()
    }

    fn block_error(&self, uv: Vec2) -> f32 {
        self.block_at(uv).map(|texel| self.error(texel)).iter().sum::<f32>() / 16.0
    }
}

fn error_color(degrees: f32) -> Vec3 {
    // The lab's heat scale is logarithmic from 0 to 100, and this one is linear.
    heat_color(101.0_f32.powf((degrees / LARGEST_ERROR).min(1.0)) - 1.0)
}

/// For each format: the block, its normals and the whole map.
fn squares(size: Vec2) -> Vec<Rect> {
    panel(size).inset(44.0, 46.0, 6.0, 6.0).cells(3, 2).map(|cell| cell.grown(-4.0).square()).collect()
}

pub struct Blocks;

impl Diagram for Blocks {
    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        280.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let squares = squares(page.size);
        let uv = subject.trace.uv;
        let width = (page.size.x - 50.0) / 3.0 - 6.0;
        for (square, key) in squares.iter().zip(["blocks.errors", "blocks.normals", "blocks.map"]) {
            let style = Ink::Muted.text().sized(if page.size.x < WIDE { 11.0 } else { 13.0 });
            page.centered_lines(vec2(square.center().x, 27.0), Align::Middle, width, &text(key), style);
        }
        page.description = text("blocks.description");
        for ((format, row), handle) in FORMATS.into_iter().zip(squares.chunks(3)).zip(["texel", "fragment"]) {
            let is_chosen = format == subject.settings().compression;
            let style = if is_chosen { Ink::Text.text().bold() } else { Ink::Muted.text() };
            let name = option_label("compression", format.name());
            page.text(vec2(8.0, row[0].center().y), Align::Start, &name, style);
            let Some(pair) = Pair::new(subject, format) else { continue };
            for (cell, texel) in row[0].cells(4, 4).zip(pair.block_at(uv)) {
                let error = pair.error(texel);
                let fits = cell.size().x >= 22.0;
                let value = if fits { fixed(error, usize::from(error < 9.95)) } else { String::new() };
                page.texel(cell, error_color(error), &value);
            }
            draw_normals(&pair, uv, row[1], page);
            let source = Source::new("block errors", &pair.0[1], &[], subject.assets());
            page.kept_picture(row[2], uvec2(64, 64), source, &|uv| error_color(pair.block_error(uv)));
            page.handle(handle, row[2].at_uv(uv.fract_gl()), Ink::Text, Grip::Ring).within(row[2]);
        }
    }

    fn drag(&self, subject: &Subject, size: Vec2, handle: &str, to: Vec2) -> Settings {
        with_probe_in_tile(subject, squares(size)[if handle == "texel" { 2 } else { 5 }].uv_at(to))
    }

    fn other_scenes(&self, settings: Settings) -> Vec<Settings> {
        let plain = Settings { technique: Technique::Normal, height_bits: HeightBits::Sixteen, ..settings };
        FORMATS.map(|compression| Settings { compression, ..plain }).into()
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let error = |format: Compression| {
            Pair::new(subject, format).map_or(f32::NAN, |pair| pair.block_error(subject.trace.uv))
        };
        ["bc1", "bc5"].into_iter().zip(FORMATS.map(|format| degrees(error(format).to_radians(), 2))).collect()
    }
}

/// The x and y of each texel's normal, joined to what the format makes of it.
fn draw_normals(pair: &Pair, uv: Vec2, area: Rect, page: &mut Drawing) {
    let normals = pair.block_at(uv).map(|texel| pair.normals(texel).map(Vec3::truncate));
    let middle = normals.iter().map(|[stored, _]| *stored).sum::<Vec2>() / 16.0;
    // From the stored normals alone, so that both formats have one scale.
    let reach =
        normals.iter().fold(0.0_f32, |reach, [stored, _]| reach.max((*stored - middle).abs().max_element()));
    let place = |normal: Vec2| area.clamp(area.at_uv(0.5 + 0.5 * (normal - middle) / (1.15 * reach + 0.02)));
    page.plate(area, Ink::Text, 0.05);
    page.batched(|page| {
        for [stored, decoded] in normals.map(|both| both.map(place)) {
            page.line(stored, decoded, Ink::Muted.pen(1.0));
            page.line(stored, stored, Ink::Normal.pen(7.0));
            page.line(decoded, decoded, Ink::Offset.pen(5.0));
        }
    });
}
