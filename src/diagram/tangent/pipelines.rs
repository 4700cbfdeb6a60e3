//! Two places to do the matrix product, what each costs, and how far their pictures differ.

use std::rc::Rc;

use tangent_lab::probe::measure::cached_means;
use tangent_lab::probe::trace_light;
use tangent_lab::scene::Scene;
use tangent_lab::scene::slice::points_along;
use tangent_lab::settings::{Space, Technique};

use crate::prelude::*;

/// Multiplications in a 3×3 matrix times a vector.
const PRODUCT: usize = 9;
/// The curves fill their plot, so their key stands above it.
const KEY_HEIGHT: f32 = 32.0;

/// The numbers of vertices, and of pixels on the mesh. The second is estimated from a sample, so it is rounded.
fn counts(subject: &Subject) -> [usize; 2] {
    let plain = Settings { technique: Technique::Phong, ..*subject.settings() };
    let size = subject.surroundings.view_size;
    let coverage = cached_means(&plain, subject.assets(), size, 400, subject.surroundings.is_dragging)
        .map_or(0.0, |means| means.coverage);
    [subject.scene.mesh.vertices().len(), (coverage * size.element_product() / 100.0).round() as usize * 100]
}

fn multiplications([vertices, pixels]: [usize; 2]) -> [usize; 2] {
    [2 * PRODUCT * vertices, PRODUCT * pixels]
}

/// x, and the diffuse term in tangent space and in object space, across the mesh at the probe's height.
fn diffuse_both_ways(subject: &Subject) -> Rc<[Vec3]> {
    let mut settings = Settings { probe: Vec3::Y * subject.slice_height(), ..*subject.settings() };
    // Diffuse light is the same from any side, unless the technique shifts the texture.
    if settings.technique == Technique::Normal {
        settings.camera = Settings::default().camera;
    }
    let trace_all = || {
        let scenes = [Space::Tangent, Space::Object].map(|space| {
            Scene::of_part(Settings { space, ..settings }, subject.scene.part, subject.assets())
        });
        let both = |point| scenes.each_ref().map(|scene| trace_light(scene, point).diffuse);
        let points = points_along(&subject.scene.mesh.front_slice(settings.probe.y), 160);
        points
            .into_iter()
            .map(|point| (point.position().x, both(point)))
            .map(|(x, [tangent, object])| vec3(x, tangent, object))
            .collect()
    };
    let key = (settings, subject.scene.part, subject.assets().revision());
    subject.assets().memo.get_or_make("diffuse both ways", 1, key, trace_all)
}

fn largest_gap(values: &[Vec3]) -> String {
    fixed(values.iter().map(|value| (value.y - value.z).abs()).fold(0.0, f32::max), 3)
}

fn plots(size: Vec2) -> [(Rect, Plot); 2] {
    let (upper, lower) = panel(size).split_y(0.56 * size.y);
    [
        (upper, Plot::new(upper.inset(6.0, KEY_HEIGHT, 0.0, -20.0), [-1.0, 1.0], [0.0, 1.0])),
        (lower, Plot::new(lower.inset(6.0, 0.0, 0.0, 0.0), [-1.0, 1.0], [-0.15, 0.15])),
    ]
}

pub struct Pipelines;

impl Diagram for Pipelines {
    fn parts(&self) -> &'static [&'static str] {
        &["difference"]
    }

    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        420.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        if subject.shows("difference") {
            return draw_difference(subject, page);
        }
        let titles = ["pipelines.tangent", "pipelines.object"].map(text);
        let rooms = page.lanes("space", &titles, usize::from(subject.settings().space != Space::Tangent));
        let stages = [
            [
                ("pipelines.tangent-vertex", Ink::Offset),
                ("pipelines.tangent-between", Ink::Muted),
                ("pipelines.tangent-fragment", Ink::Text),
            ],
            [
                ("pipelines.object-vertex", Ink::Text),
                ("pipelines.object-between", Ink::Muted),
                ("pipelines.object-fragment", Ink::Offset),
            ],
        ];
        let costs = multiplications(counts(subject));
        for lane in 0..2 {
            let (flow, bar) = rooms[lane].split_y(rooms[lane].size().y - 42.0);
            page.flow(flow.inset(0.0, 2.0, 0.0, 8.0), &stages[lane].map(|(key, ink)| (text(key), ink)));
            let share = costs[lane] as f32 / costs[0].max(costs[1]) as f32;
            page.bar(bar, [&text("pipelines.cost"), &grouped(costs[lane])], share, Ink::Offset);
            page.description += &format!("{}: {}. ", titles[lane], grouped(costs[lane]));
        }
    }

    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing) {
        if subject.shows("difference") {
            view.path(&subject.slice_outline(subject.trace.point.position().y), Ink::Text.dashed(1.6));
        }
    }

    fn drag(&self, subject: &Subject, size: Vec2, handle: &str, to: Vec2) -> Settings {
        match handle {
            "space" => Settings {
                space: [Space::Tangent, Space::Object][lane_at(size, 2, to)],
                ..*subject.settings()
            },
            _ => {
                subject.with_probe_along_slice(subject.trace.point.position().y, plots(size)[0].1.value(to).x)
            }
        }
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let counts = counts(subject);
        let [vertices, pixels] = counts.map(grouped);
        let [per_vertex, per_pixel] = multiplications(counts).map(grouped);
        vec![
            ("vertices", vertices),
            ("pixels", pixels),
            ("per-vertex", per_vertex),
            ("per-pixel", per_pixel),
            ("gap", largest_gap(&diffuse_both_ways(subject))),
        ]
    }
}

fn draw_difference(subject: &Subject, page: &mut Drawing) {
    let [(upper, both), (lower, gap)] = plots(page.size);
    let values = diffuse_both_ways(subject);
    let curve = |y: fn(&Vec3) -> f32| values.iter().map(|value| vec2(value.x, y(value))).collect::<Vec<_>>();
    page.caption(upper, &text("pipelines.both"));
    page.axes(&both, &[], &ticks(&[0.0, 0.5, 1.0], ""));
    for (points, key, pen, row) in [
        (curve(|value| value.z), "pipelines.in-object", Ink::Normal.pen(3.4), 0),
        (curve(|value| value.y), "pipelines.in-tangent", Ink::Offset.pen(1.7), 1),
    ] {
        page.curve(&both, &points, pen);
        let above = Plot { area: both.area.inset(0.0, -KEY_HEIGHT - 8.0, 0.0, 0.0), ..both };
        page.key(&above, row, &text(key), pen);
    }
    page.description = filled("pipelines.gap", &[("gap", &largest_gap(&values))]);
    page.caption(lower, &page.description.clone());
    page.axes(&gap, &[], &ticks(&[-0.1, 0.0, 0.1], ""));
    page.curve(&gap, &curve(|value| value.y - value.z), Ink::Text.pen(2.0));
    page.cursor(&both, subject.trace.point.position().x);
    let foot = page.cursor(&gap, subject.trace.point.position().x);
    page.handle("fragment", foot, Ink::Text, Grip::Dot);
}
