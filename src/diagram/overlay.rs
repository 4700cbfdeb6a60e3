//! What is drawn over the 3D view: the probe, the light and the divider.

use tangent_lab::probe::trace_pixel;
use tangent_lab::scene::camera::Projection;
use tangent_lab::scene::pane::panes;
use tangent_lab::scene::{Assets, Scene, Shading};
use tangent_lab::settings::{
    Exhibit, HeightBits, LIGHT, Layout, MeshId, Mistake, Mistakes, Output, SPLIT, Switch, Table, Technique,
    Versus,
};

use super::{exhibit, legend, table};
use crate::prelude::*;

const BADGE_SPACING: f32 = 32.0;
/// How far a handle's centre stays above the colour key, so that it does not cover the key.
const ABOVE_KEY: f32 = 16.0;
const SNAP_PIXELS: f32 = 12.0;

/// `is_waiting` says that the picture has a stand-in for some map.
pub fn draw(subject: &Subject, diagram: Option<&dyn Diagram>, size: Vec2, is_waiting: bool) -> Drawing {
    let settings = subject.settings();
    let mut page = Drawing::over_picture(size);
    page.description = describe(subject);
    match settings.table {
        Table::None if settings.is_observed() => {
            exhibit::name_inset(settings, &mut page);
            exhibit::label(subject, diagram, &mut page);
            draw_notices(&mut page, settings.shortfall(subject.assets()), is_waiting);
        }
        Table::None => {
            let projection = whole_view(subject, size);
            exhibit::label(subject, diagram, &mut page);
            page.handle("light", light_handle(subject, projection), Ink::Light, Grip::Sun);
            draw_divider(&mut page, settings);
            name_the_sides(&mut page, subject);
            legend::draw_key(&mut page, settings.output);
            let no_inverse = settings.normal_matrix.of(settings.model).is_none().then_some("view.no-inverse");
            draw_notices(&mut page, no_inverse.or(settings.shortfall(subject.assets())), is_waiting);
            let probe = subject.trace.position;
            let mut view = WorldDrawing { page: &mut page, projection, model: settings.model, probe };
            draw_probe(subject, diagram, &mut view);
        }
        _ => {
            table::draw(subject, &mut page);
            draw_notices(&mut page, settings.shortfall(subject.assets()), is_waiting);
        }
    }
    page
}

fn draw_notices(page: &mut Drawing, warning_key: Option<&str>, is_waiting: bool) {
    if let Some(warning) = warning_key.map(text) {
        let style = Ink::Wrong.text().fitted(&warning, page.size.x - 40.0);
        for (row, line) in wrap(&warning, page.size.x - 20.0, style).iter().rev().enumerate() {
            let y = page.size.y - 26.0 - 24.0 * row as f32;
            page.badge(vec2(0.5 * page.size.x, y), Align::Middle, line, style);
        }
    }
    if is_waiting {
        page.badge(0.5 * page.size, Align::Middle, &text("view.waiting"), Ink::Text.text());
    }
}

/// For those who cannot see the view. It leaves the mistake out, which may be a puzzle's answer.
fn describe(subject: &Subject) -> String {
    let settings = subject.settings();
    let drawn = match (settings.table, settings.compare) {
        (Table::None, None) => technique_label(settings.technique),
        (Table::None, Some(right)) => filled(
            "view.divided",
            &[("left", &technique_label(settings.technique)), ("right", &technique_label(right))],
        ),
        (table, _) => filled("view.table", &[("table", &option_label("table", table.name()))]),
    };
    let material = match settings.mesh {
        MeshId::LowPoly => text("view.baked-material"),
        _ => option_label("material", settings.material.name()),
    };
    let exhibit = match settings.exhibit_on_show() {
        Exhibit::None if settings.is_cut_open() => format!(" {}", text("view.cutaway")),
        Exhibit::None => String::new(),
        exhibit => {
            format!(" {}", filled("view.exhibit", &[("exhibit", &option_label("exhibit", exhibit.name()))]))
        }
    };
    filled(
        "view.description",
        &[
            ("mesh", &option_label("mesh", settings.mesh.name())),
            ("material", &material),
            ("drawn", &drawn),
            ("output", &option_label("output", settings.output.name())),
            ("azimuth", &fixed(settings.camera.azimuth, 0)),
            ("elevation", &fixed(settings.camera.elevation, 0)),
            ("light", &triple(settings.light)),
            ("diffuse", &fixed(subject.trace.diffuse, 2)),
        ],
    ) + &exhibit
}

fn draw_probe(subject: &Subject, diagram: Option<&dyn Diagram>, view: &mut WorldDrawing) {
    let settings = subject.settings();
    let size = view.page.size;
    if let Some(diagram) = diagram {
        diagram.annotate(subject, view);
    }
    let Some(pixel) = view.visible_pixel(subject.marker()) else {
        return;
    };
    if settings.arrows == Switch::On
        && let Some(trace) = trace_pixel(settings, subject.assets(), size, pixel)
    {
        view.frame(trace.position, trace.frame, &|ink| ink.pen(3.2));
    }
    // The probe's ring is left out if nothing on the page explains it.
    let is_explained = diagram.is_some() || settings.layout != Layout::View || settings.arrows == Switch::On;
    // A turned world is centred on the probe, so its handle could not follow the pointer.
    if is_explained && !(settings.exhibit_on_show() == Exhibit::TangentPlane && settings.tbn_turn > 0.0) {
        view.page.handle("probe", pixel, Ink::Text, Grip::Ring);
    }
}

/// Moves the light or the divider. The probe is moved as a click moves it.
pub fn drag(subject: &Subject, mut settings: Settings, size: Vec2, handle: &str, to: Vec2) -> Settings {
    let projection = whole_view(subject, size);
    match handle {
        "split" => settings.split = SPLIT.snap(to.x / size.x),
        "light" => {
            let ray = projection.ray(light_area(projection).clamp(to));
            settings.light =
                LIGHT.snap_vector(ray.origin + ray.direction * light_depth(&settings, projection));
        }
        _ => {}
    }
    settings
}

/// With the light on the diagram's guide, if `to` is near that. A drag alone keeps the light's depth, so the light
/// would only seem to be on it.
pub fn snap_light(subject: &Subject, diagram: &dyn Diagram, size: Vec2, to: Vec2) -> Option<Settings> {
    let settings = *subject.settings();
    let direction = diagram.light_guide(subject)?;
    let projection = whole_view(subject, size);
    let points = (16..=200).map(|step| subject.trace.position + direction * 0.025 * step as f32);
    let gaps = points.filter_map(|point| Some((projection.pixel(point)?.distance(to), point)));
    let (gap, point) = gaps.min_by(|a, b| a.0.total_cmp(&b.0))?;
    (gap < SNAP_PIXELS).then(|| Settings { light: LIGHT.snap_vector(point), ..settings })
}

fn whole_view(subject: &Subject, size: Vec2) -> Projection {
    subject.scene.exhibit_projection(Rect::new(Vec2::ZERO, size))
}

/// A light beside or behind the camera is shown, and dragged, as if it were a little in front.
fn light_depth(settings: &Settings, projection: Projection) -> f32 {
    projection.depth(settings.light).max(0.25 * settings.camera.distance)
}

fn light_area(projection: Projection) -> Rect {
    projection.viewport.grown(-24.0)
}

/// A light out of view waits at the edge, so that it can always be grabbed.
fn light_handle(subject: &Subject, projection: Projection) -> Vec2 {
    let settings = subject.settings();
    let mut area = light_area(projection);
    let rows =
        side_lines(settings, subject.assets(), &String::new).len() + exhibit::caption(subject).iter().count();
    area.min.y += (BADGE_SPACING * rows as f32).min(area.size().y);
    if let Some(key) = legend::key_plate(settings.output, projection.viewport.size()) {
        area.max.y = (key.min.y - ABOVE_KEY).max(area.min.y);
    }
    let offset = projection.pixel_at_depth(settings.light, light_depth(settings, projection)) - area.center();
    area.center() + offset * (0.5 * area.size() / offset.abs().max(Vec2::ONE)).min_element().min(1.0)
}

fn draw_divider(page: &mut Drawing, settings: &Settings) {
    if settings.has_divider() {
        let x = settings.split * page.size.x;
        let size = page.size;
        page.line(vec2(x, 0.0), vec2(x, size.y), Ink::Text.pen(1.6));
        let y = legend::key_plate(settings.output, size).map_or(0.87 * size.y, |key| key.min.y - ABOVE_KEY);
        page.handle("split", vec2(x.max(12.0).min(size.x - 12.0), y), Ink::Text, Grip::Divider);
    }
}

/// Names what `versus` changes between the two sides.
fn versus_label(settings: &Settings, assets: &Assets) -> Option<String> {
    let shading = Shading::new(settings, assets);
    Some(match settings.versus {
        Versus::None => return None,
        Versus::Converted
            if shading.makes(Mistake::GreenFlipped) || shading.makes(Mistake::HeightAsDepth) =>
        {
            text("view.unconverted")
        }
        Versus::Converted => text("view.correct"),
        Versus::Uncompressed if shading.height_bits == HeightBits::Eight => text("view.eight-bits"),
        Versus::Uncompressed => option_label("compression", shading.compression.name()),
        Versus::Supersampled => option_label("specular-filter", shading.specular_filter.name()),
        Versus::BlinnPhong => option_label("lighting", shading.lighting.name()),
        Versus::Slopes => option_label("detail", shading.detail.name()),
        Versus::FixedSteps => option_label("march-detail", shading.march_detail.name()),
        Versus::Uv => option_label("mapping", shading.mapping.name()),
        Versus::VertexFrame => option_label("frame", shading.frame.name()),
    })
}

/// The badges for the side of the divider that has these settings.
fn side_lines(settings: &Settings, assets: &Assets, mean: &dyn Fn() -> String) -> Vec<String> {
    let name = settings.compare.map(|_| technique_label(settings.technique));
    let counts_triangles = settings.wireframe == Switch::On
        || [settings.compare, Some(settings.technique)].contains(&Some(Technique::Dense));
    let is_correct = settings.mistakes() == Mistakes::default();
    let verdict = text(if is_correct { "view.correct" } else { "view.mistaken" });
    name.into_iter()
        .chain(versus_label(settings, assets))
        .chain((settings.beside_correct == Switch::On).then_some(verdict))
        .chain(matches!(settings.output, Output::Error | Output::Samples).then(mean))
        .chain(counts_triangles.then(|| legend::triangles(&Scene::new(*settings, assets))))
        .collect()
}

/// Writes each side's badges in its top corner, if they fit there.
fn name_the_sides(page: &mut Drawing, subject: &Subject) {
    let style = Ink::Text.medium();
    let size = page.size;
    if let Some((caption, ink)) = exhibit::caption(subject) {
        let row = side_lines(subject.settings(), subject.assets(), &String::new).len() as f32;
        let fitted = ink.text().fitted(&caption, size.x - 40.0);
        page.badge(vec2(20.0, 26.0 + BADGE_SPACING * row), Align::Start, &caption, fitted);
    }
    for (pane, (x, align)) in
        panes(subject.settings(), size).iter().zip([(20.0, Align::Start), (size.x - 20.0, Align::End)])
    {
        let mean = || legend::mean(subject, &pane.settings, size);
        for (row, line) in side_lines(&pane.settings, subject.assets(), &mean).iter().enumerate() {
            if style.measure(line).x + 30.0 < pane.visible.size().x {
                page.badge(vec2(x, 26.0 + BADGE_SPACING * row as f32), align, line, style);
            }
        }
    }
}
