//! Every technique's measured error against its cost, and what each gets right.

use tangent_lab::math::color::heat_position;
use tangent_lab::probe::measure::{Means, cached_means};
use tangent_lab::settings::{Ability, Table, Technique};

use crate::prelude::*;

/// Few enough for all the means to be ready at once.
const PIXELS: u32 = 300;
/// The shape of one cell of the view.
const CELL: Vec2 = vec2(152.0, 128.0);

fn measured(subject: &Subject, technique: Technique) -> Option<Means> {
    let settings = Settings { technique, table: Table::None, ..*subject.settings() };
    cached_means(&settings, subject.assets(), CELL, PIXELS, subject.surroundings.is_dragging)
}

/// Both axes are logarithmic.
fn plot(size: Vec2) -> Plot {
    Plot::new(panel(size).inset(0.0, 0.0, 0.0, 22.0), [-0.12, 2.0], [-0.14, 1.0])
}

fn points(subject: &Subject, plot: &Plot) -> Vec<(Technique, Vec2)> {
    let place = |means: Means| plot.place(vec2(means.reads.log10(), heat_position(means.error)));
    Technique::compared()
        .filter_map(|technique| Some((technique, place(measured(subject, technique)?))))
        .collect()
}

/// The heading, then one row for each technique.
fn rows(size: Vec2) -> Vec<Rect> {
    panel(size).inset(38.0, 10.0, 12.0, 10.0).cells(1, 1 + Technique::compared().count()).collect()
}

/// Shading, parallax, occlusion, shadow and silhouette.
fn abilities(technique: Technique) -> [(&'static str, Ink); 5] {
    technique.traits().abilities.map(|ability| match ability {
        Ability::No => ("comparison.no", Ink::Muted),
        Ability::Roughly => ("comparison.roughly", Ink::Light),
        Ability::Yes => ("comparison.yes", Ink::Right),
        Ability::ByMarch => ("comparison.march", Ink::Light),
        Ability::ByShadowMap => ("comparison.shadow-map", Ink::Light),
        Ability::ByShell => ("comparison.shell", Ink::Light),
    })
}

pub struct Comparison;

impl Diagram for Comparison {
    fn parts(&self) -> &'static [&'static str] {
        &["abilities"]
    }

    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        440.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let chosen = subject.settings().technique;
        page.description = filled("comparison.description", &[("name", &technique_label(chosen))]);
        if subject.shows("abilities") {
            return draw_abilities(chosen, page);
        }
        let plot = plot(page.size);
        let log_ticks = |values: &[f32], position: fn(f32) -> f32| {
            values.iter().map(|&value| (position(value), fixed(value, 0))).collect::<Vec<_>>()
        };
        page.caption(page.bounds(), &text("comparison.error"));
        page.axes(
            &plot,
            &log_ticks(&[1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0], f32::log10),
            &log_ticks(&[0.0, 1.0, 3.0, 10.0, 30.0, 100.0], heat_position),
        );
        page.remark(page.bounds().bottom(32.0), &text("comparison.reads"), Ink::Muted);
        let points = points(subject, &plot);
        // Techniques often land on the same spot, and then share a label.
        let leader = |at: Vec2| points.iter().position(|point| point.1.distance(at) < 5.0);
        let group_of =
            |first: usize| points.iter().filter(|point| leader(point.1) == Some(first)).collect::<Vec<_>>();
        let mut groups: Vec<_> = (0..points.len()).map(group_of).filter(|group| !group.is_empty()).collect();
        // Earlier labels choose first. The leftmost has the least room, so it leads. The rest follow from right to left.
        groups.sort_by(|a, b| b[0].1.x.total_cmp(&a[0].1.x));
        let leftmost = groups.pop();
        for group in leftmost.into_iter().chain(groups) {
            let ink = if group.iter().any(|point| point.0 == chosen) { Ink::Offset } else { Ink::Text };
            let names: Vec<String> = group.iter().map(|point| technique_label(point.0)).collect();
            page.dot(group[0].1, ink);
            let rivals = points.iter().filter(|point| !group.contains(point)).map(|point| point.1);
            page.label_among(rivals.collect(), group[0].1, Vec2::X, &names.join(", "), ink.small());
        }
        let at = points.iter().find(|point| point.0 == chosen).map_or(plot.area.min, |point| point.1);
        page.handle("technique", at, Ink::Offset, Grip::Ring).within(plot.area).stride(60.0);
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        let places = if subject.shows("abilities") {
            Technique::compared().zip(rows(size)[1..].iter().map(|row| row.center().with_x(to.x))).collect()
        } else {
            points(subject, &plot(size))
        };
        let nearest = places.into_iter().min_by(|a, b| a.1.distance(to).total_cmp(&b.1.distance(to)));
        Settings {
            technique: nearest.map_or(subject.settings().technique, |place| place.0),
            ..*subject.settings()
        }
    }

    fn other_scenes(&self, settings: Settings) -> Vec<Settings> {
        vec![Settings { technique: Technique::ConeStep, table: Table::None, ..settings }]
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let technique = subject.settings().technique;
        let means = measured(subject, subject.settings().technique);
        let figure =
            |value: fn(Means) -> f32| means.map_or(NO_VALUE.to_owned(), |means| fixed(value(means), 1));
        vec![
            ("name", technique_label(technique)),
            ("error", figure(|means| means.error)),
            ("reads", figure(|means| means.reads)),
        ]
    }
}

fn draw_abilities(chosen: Technique, page: &mut Drawing) {
    const ENDS: [f32; 6] = [0.3, 0.44, 0.58, 0.72, 0.86, 1.0];
    let rows = rows(page.size);
    let is_narrow = page.size.x < WIDE;
    let headings = ["shading", "parallax", "occlusion", "shadow", "outline"];
    for (column, heading) in headings.map(|key| text(&format!("comparison.{key}"))).iter().enumerate() {
        // In a narrow panel the headings are wider than their columns, so they take turns on two lines.
        let lift = if is_narrow { 14.0 * (column % 2) as f32 - 4.0 } else { 0.0 };
        let at = rows[0].at(vec2(0.5 * (ENDS[column] + ENDS[column + 1]), 0.5)) - Vec2::Y * lift;
        let width = (ENDS[column + 1] - ENDS[column]) * rows[0].size().x - 5.0;
        page.fitted_text(at, Align::Middle, width, heading, Ink::Text.medium());
    }
    page.guide(rows[0].at(Vec2::Y), rows[0].max);
    let mut write = |row: Rect, name: (String, Ink), cells: [(&str, Ink); 5]| {
        let cells: Vec<(String, Ink)> =
            [name].into_iter().chain(cells.map(|(key, ink)| (text(key), ink))).collect();
        page.row(row, &ENDS, &cells.iter().map(|(words, ink)| (words.as_str(), *ink)).collect::<Vec<_>>());
    };
    for (row, technique) in rows[1..].iter().zip(Technique::compared()) {
        let ink = if technique == chosen { Ink::Offset } else { Ink::Text };
        write(*row, (technique_label(technique), ink), abilities(technique));
    }
    let row = rows[1 + Technique::compared().position(|technique| technique == chosen).unwrap_or(0)];
    let whole = page.bounds();
    page.plate(row.inset(-4.0, 0.0, 0.0, 0.0), Ink::Offset, 0.1);
    page.handle("technique", row.center().with_x(20.0), Ink::Offset, Grip::Dot)
        .within(whole)
        .stride(row.size().y);
}
