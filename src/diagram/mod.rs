//! Diagrams: state in, shapes and handles out.

pub mod kit;
mod legend;
pub mod mirror;
pub mod overlay;
pub mod parallax_section;
mod tbn;

use glam::{Vec2, Vec3};

use crate::probe::{Trace, trace_probed_point};
use crate::scene::Scene;
use crate::settings::Settings;
use kit::Drawing;
use overlay::WorldDrawing;

/// What a diagram is drawn from.
pub struct Subject<'a> {
    pub scene: Scene,
    /// Of the probed point.
    pub trace: Trace,
    parts: &'a [String],
}

impl<'a> Subject<'a> {
    pub fn new(settings: Settings, parts: &'a [String]) -> Self {
        let scene = Scene::new(settings);
        Self { trace: trace_probed_point(&scene), scene, parts }
    }

    pub fn settings(&self) -> &Settings {
        &self.scene.settings
    }

    /// Where the probe's ring is, in world space. Vertices can be displaced off the mesh, so a probe
    /// within their reach stays where it was put.
    pub fn marker(&self) -> Vec3 {
        let settings = self.settings();
        let reach =
            settings.bias.abs().max((settings.scale + settings.bias).abs()) * self.scene.mesh.units_per_uv;
        let is_in_reach = settings.probe.distance(self.trace.point.position()) <= reach + 1e-3;
        if settings.shows_subdivided_mesh() && is_in_reach {
            settings.model * settings.probe
        } else {
            self.trace.position
        }
    }

    /// Whether the current step has asked for this part of the diagram.
    pub fn shows(&self, part: &str) -> bool {
        self.parts.iter().any(|shown| shown == part)
    }
}

/// A live number's name, as a slide's `\live{name}` gives it, and its text.
pub type Readout = (&'static str, String);

pub trait Diagram: Sync {
    fn name(&self) -> &'static str;

    /// The parts that a step may ask for.
    fn parts(&self) -> &'static [&'static str];

    /// The height it needs where the page can scroll, as on a phone.
    fn natural_height(&self, subject: &Subject, width: f32) -> f32;

    fn draw(&self, subject: &Subject, drawing: &mut Drawing);

    /// Draws over the 3D view.
    fn annotate(&self, subject: &Subject, view: &mut WorldDrawing);

    /// The settings that put `handle` as near as it can go to `to`, in a diagram of `size`.
    fn drag(&self, subject: &Subject, size: Vec2, handle: &str, to: Vec2) -> Settings;

    fn readouts(&self, subject: &Subject) -> Vec<Readout>;
}

pub static DIAGRAMS: &[&dyn Diagram] =
    &[&parallax_section::ParallaxSection, &tbn::TbnProducts, &mirror::Mirror];

pub fn find(name: &str) -> Option<&'static dyn Diagram> {
    DIAGRAMS.iter().copied().find(|diagram| diagram.name() == name)
}
