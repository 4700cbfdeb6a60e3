//! A march down the probed ray, one sample at a time, beside the loop that takes them.

use tangent_lab::math::parallax::surface_height;
use tangent_lab::probe::{Trace, trace_point};
use tangent_lab::settings::{Mistake, Switch, Technique};
use tangent_lab::shader::definition::{without_comment, words};
use tangent_lab::shader::library::{Language, function};

use super::eye::drag_section;
use super::samples::{Sample, hits_on_ray, mark_hits, run_per_rise};
use crate::exhibit::cut::Cut;
use crate::prelude::*;

struct Walk {
    technique: Technique,
    trace: Trace,
    samples: Vec<Sample>,
    shown: usize,
}

impl Walk {
    /// Steep parallax stands in for a technique that does not march.
    fn new(subject: &Subject) -> Self {
        let settings = subject.settings();
        let marches = settings.technique.marches() || settings.technique == Technique::Reference;
        let technique = if marches { settings.technique } else { Technique::Steep };
        let settings = Settings { technique, shadows: Switch::Off, ..*settings };
        let trace = trace_point(&subject.scene.with(settings), subject.trace.point);
        let samples = Sample::all(&trace, &settings);
        Self { technique, shown: samples.len().min(settings.march_step as usize), samples, trace }
    }

    fn latest(&self) -> Sample {
        self.samples[self.shown - 1]
    }

    /// How many samples the equal steps took, up to the first below the surface.
    fn steps(&self) -> usize {
        self.samples
            .iter()
            .position(|sample| sample.ray_height <= sample.height)
            .map_or(self.samples.len(), |index| index + 1)
    }
}

pub fn samples_shown(subject: &Subject) -> usize {
    Walk::new(subject).shown
}

fn span(subject: &Subject) -> f32 {
    (1.9 * subject.settings().scale * run_per_rise(subject.trace.eye, Technique::Steep)).clamp(0.2, 1.0)
}

pub fn cut(subject: &Subject) -> Cut {
    Cut::new(subject, heading(subject.trace.eye), span(subject), mark_cut_face)
}

fn mark_cut_face(subject: &Subject, cut: &Cut, scenery: &mut Scenery) {
    let walk = Walk::new(subject);
    let run = run_per_rise(walk.trace.eye, walk.technique);
    cut.draw_eye_ray(subject, vec2(run, 1.0), scenery);
    for sample in &walk.samples[..walk.shown] {
        let place = |level: f32| cut.place(sample.uv, surface_height(level, subject.settings().relief()));
        let ink = if sample.gap() > 0.0 { Ink::Height } else { Ink::Offset };
        if cut.holds(place(0.0)) {
            scenery.line(place(sample.ray_height), place(sample.height), ink.pen(1.4));
            scenery.dot(place(sample.ray_height), 3.0, ink);
        }
    }
    if walk.shown == walk.samples.len() {
        mark_hits(&walk.trace, cut, run, scenery);
    }
}

fn section(subject: &Subject, size: Vec2) -> Section {
    let area = panel(size).inset(MARGIN, 62.0, MARGIN, listing_height(size) + 12.0);
    Section::new(subject, area, heading(subject.trace.eye), span(subject))
}

pub struct MarchSteps;

impl Diagram for MarchSteps {
    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        400.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let walk = Walk::new(subject);
        let section = section(subject, page.size);
        let settings = subject.settings();
        let room = section.area();
        let relief = settings.relief();
        let place = |uv: Vec2, level: f32| section.place(uv, surface_height(level, relief));
        page.description = filled(
            "march.caption",
            &[("shown", &walk.shown.to_string()), ("count", &walk.samples.len().to_string())],
        );
        page.caption(page.bounds(), &page.description.clone());
        if walk.technique.marches() && settings.layers <= 32 {
            for layer in 0..=settings.layers {
                let level = place(section.uv, layer as f32 / settings.layers as f32);
                page.guide(level.with_x(section.left), level.with_x(section.right));
            }
        }
        section.draw_surface(subject, page);
        if settings.mistake == Mistake::HeightAsDepth {
            let mistaken: Vec<Vec2> =
                section.columns(320).map(|uv| place(uv, 1.0 - subject.scene.material.height(uv))).collect();
            page.polyline(&mistaken, Ink::Wrong.dashed(2.0));
            page.label(mistaken[40], Vec2::NEG_Y, "1 − *h*", Ink::Wrong.text());
        }
        let ray = vec2(run_per_rise(walk.trace.eye, walk.technique), -1.0);
        let eye = section.far_along(section.fragment, ray);
        page.line(eye, room.reach(section.fragment, section.fragment - ray * 2000.0), Ink::Eye.pen(1.8));
        page.handle("eye", eye, Ink::Eye, Grip::Dot);
        page.handle("fragment", section.fragment, Ink::Text, Grip::Ring);
        for (index, sample) in walk.samples[..walk.shown].iter().enumerate() {
            let on_ray = place(sample.uv, sample.ray_height);
            let ink = if sample.ray_height > sample.height { Ink::Height } else { Ink::Offset };
            if section.holds(on_ray) {
                let pen = ink.pen(if index + 1 == walk.shown { 3.0 } else { 1.2 });
                page.line(on_ray, place(sample.uv, sample.height), pen);
                page.speck(on_ray, ink);
            }
        }
        if walk.shown == walk.samples.len() {
            let [answer, truth] = hits_on_ray(&walk.trace, &section, ray);
            page.dot(truth, Ink::Truth);
            page.label(truth, vec2(0.5, 1.0), &text("march.truth"), Ink::Truth.text());
            // A ring, since a good answer lies right on the true hit.
            page.circle(answer, 9.0, Ink::Offset.pen(2.4));
            page.label(answer - Vec2::Y * 9.0, Vec2::NEG_Y, &text("march.answer"), Ink::Offset.text());
            if let (Technique::Occlusion, [.., above, below]) =
                (walk.technique, &walk.samples[..walk.steps()])
            {
                let [from, to] = [above, below].map(|sample| room.clamp(place(sample.uv, sample.height)));
                page.line(from, to, Ink::Text.pen(2.0));
            }
        }
        draw_loop(&walk, settings.code_language, page);
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        Section::mark(subject, heading(subject.trace.eye), view);
    }

    fn cut(&self, subject: &Subject) -> Option<Cut> {
        Some(cut(subject))
    }

    fn drag(&self, subject: &Subject, size: Vec2, handle: &str, to: Vec2) -> Settings {
        drag_section(subject, &section(subject, size), handle, to)
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let walk = Walk::new(subject);
        let Sample { ray_height, height, .. } = walk.latest();
        let Settings { scale, layers, .. } = *subject.settings();
        let step = scale * run_per_rise(walk.trace.eye, walk.technique) / layers as f32;
        vec![
            ("level", fixed(ray_height, 3)),
            ("h", fixed(height, 3)),
            ("gap", fixed(ray_height - height, 3)),
            ("steps", walk.steps().to_string()),
            ("samples", walk.samples.len().to_string()),
            ("error", fixed(walk.trace.error, 1)),
            ("step-length", fixed(step / subject.scene.material.texel(), 0)),
        ]
    }
}

/// In a narrow panel, up to three of the four lines wrap.
fn listing_height(size: Vec2) -> f32 {
    if size.x < WIDE { 136.0 } else { 100.0 }
}

/// The loop that took the latest sample, as far as its test, with that sample's values.
fn draw_loop(walk: &Walk, language: Language, page: &mut Drawing) {
    let name = match walk.technique {
        Technique::Reference => "true_hit",
        Technique::Relief if walk.shown > walk.steps() => "binary_search",
        Technique::Occlusion => "parallax_occlusion",
        _ => "linear_search",
    };
    let mut lines: Vec<&str> = function(name, language)
        .map_or("", |function| function.code)
        .lines()
        .skip_while(|line| words(line).next() != Some("for"))
        .map(|line| without_comment(line.get(4..).unwrap_or(line)).trim_end())
        .collect();
    lines.truncate(1 + lines.iter().position(|line| words(line).next() == Some("if")).unwrap_or_default());
    let area = page.bounds().inset(MARGIN, page.size.y - listing_height(page.size), MARGIN, 12.0);
    let width = area.size().x - 64.0;
    let style = lines.iter().fold(Ink::Text.code(), |style, line| style.shrunk(line, width));
    let wrapped: Vec<Vec<String>> = lines.iter().map(|line| wrap_code(line, width + 0.1, style)).collect();
    let mut rows = area.inset(8.0, 4.0, 8.0, 4.0).cells(1, wrapped.iter().map(Vec::len).sum());
    let Sample { ray_height, height, .. } = walk.latest();
    // Parallax occlusion and the reference take their last samples after the loop.
    let is_in_loop = name == "binary_search" || walk.shown <= walk.steps();
    page.plate(area, Ink::Text, 0.06);
    for (line, pieces) in lines.iter().zip(&wrapped) {
        let verdict = |holds: bool| text(if holds { "march.yes" } else { "march.no" });
        let subject = words(line).find(|word| !["let", "float"].contains(word)).unwrap_or_default();
        let value = match subject {
            _ if !is_in_loop => String::new(),
            "for" if line.contains("layer") => walk.shown.to_string(),
            "ray_height" | "middle" => fixed(ray_height, 3),
            "h" => fixed(height, 3),
            "gap" => fixed(ray_height - height, 3),
            "if" if name == "binary_search" => verdict(ray_height > height),
            "if" => verdict(ray_height <= height),
            _ => String::new(),
        };
        let mut row = area;
        for (piece, next_row) in pieces.iter().zip(&mut rows) {
            row = next_row;
            page.text(row.at(vec2(0.0, 0.5)), Align::Start, piece, style);
        }
        let ink = if ray_height > height { Ink::Height } else { Ink::Offset };
        page.text(row.at(vec2(1.0, 0.5)), Align::End, &value, ink.small().bold());
    }
}

/// Keeps the line's indentation, and indents what wraps further.
fn wrap_code(line: &str, width: f32, style: Style) -> Vec<String> {
    if style.measure(line).x <= width {
        return vec![line.to_owned()];
    }
    let indent = &line[..line.len() - line.trim_start().len()];
    let pieces = wrap(line.trim_start(), width - style.measure(indent).x, style).into_iter().enumerate();
    pieces.map(|(index, piece)| format!("{indent}{}{piece}", if index == 0 { "" } else { "  " })).collect()
}
