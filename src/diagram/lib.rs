//! Diagrams: state in, shapes and handles out. Each chapter of the course has a folder.

pub mod chain;
mod directions;
mod displacement;
mod engines;
pub mod exhibit;
pub mod kit;
mod legend;
mod maps;
pub mod normals;
pub mod overlay;
pub mod parallax;
pub mod review;
mod section;
mod shading;
mod subject;
mod table;
mod tangent;
mod words;

use glam::{Vec2, Vec3};
use tangent_lab::settings::Settings;

use exhibit::cut::Cut;
use kit::{Drawing, WIDE, WorldDrawing};
pub use subject::{Subject, Surroundings};

/// What nearly every diagram needs.
mod prelude {
    pub use glam::{Mat3, Vec2, Vec3, uvec2, vec2, vec3};

    pub use super::directions::*;
    pub use super::kit::*;
    pub use super::section::Section;
    pub use super::words::*;
    pub use super::{Diagram, Readout, Subject};
    pub use tangent_lab::choice::Choice;
    pub use tangent_lab::math::parallax::HeightField;
    pub use tangent_lab::scene::rect::Rect;
    pub use tangent_lab::settings::Settings;
    pub use tangent_lab::strings::{
        NO_VALUE, degrees, filled, fixed, grouped, kilobytes, operand, option_label, text, triple, tuple,
    };
}

/// A live number's name, as a slide's `\live{name}` gives it, and its text.
pub type Readout = (&'static str, String);

pub trait Diagram: Sync {
    /// The parts that a step may ask for.
    fn parts(&self) -> &'static [&'static str] {
        &[]
    }

    /// The height it needs where the page can scroll, as on a phone. The default suits two stacked areas.
    fn natural_height(&self, _subject: &Subject, width: f32) -> f32 {
        if width < WIDE { 560.0 } else { 385.0 }
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing);

    /// Draws over the 3D view.
    fn annotate(&self, _subject: &Subject, _view: &mut WorldDrawing) {}

    /// How `cutaway` cuts the surface, if not as the technique would.
    fn cut(&self, _subject: &Subject) -> Option<Cut> {
        None
    }

    /// A direction from the probed point, in world space, that the light snaps to when it is dragged in the view.
    fn light_guide(&self, _subject: &Subject) -> Option<Vec3> {
        None
    }

    /// The settings that put a handle as near as it can go to a position, in a diagram of the given size.
    fn drag(&self, subject: &Subject, _size: Vec2, _handle: &str, _to: Vec2) -> Settings {
        *subject.settings()
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout>;

    /// The settings a moment later, if the diagram has a motion of its own for `animate` to play.
    fn advance(&self, _settings: Settings, _seconds: f32) -> Option<Settings> {
        None
    }

    /// Scenes that the diagram traces and the view does not show. The lab makes any maps that they need.
    fn other_scenes(&self, _settings: Settings) -> Vec<Settings> {
        Vec::new()
    }

    /// What is drawn for the user's `settings`. A puzzle overrides this, to add a mistake that no setting shows.
    fn stage(&self, settings: Settings) -> Settings {
        settings
    }
}

/// Every diagram, with the name that slides use for it.
pub static DIAGRAMS: &[(&str, &dyn Diagram)] = &[
    ("detail", &shading::detail::Detail),
    ("corner-normals", &shading::corner_normals::CornerNormals),
    ("lobes", &shading::lobes::Lobes),
    ("srgb-curve", &shading::srgb_curve::SrgbCurve),
    ("edge-light", &shading::edge_light::EdgeLight),
    ("interpolation", &shading::interpolation::Interpolation),
    ("baked", &shading::baked::Baked),
    ("bump", &maps::bump::Bump),
    ("differences", &maps::differences::Differences),
    ("encoding", &maps::encoding::Encoding),
    ("two-models", &maps::two_models::TwoModels),
    ("two-maps", &maps::two_maps::TwoMaps),
    ("horizon", &maps::horizon::Horizon),
    ("spaces", &tangent::spaces::Spaces),
    ("triangle-matrix", &tangent::triangle_matrix::TriangleMatrix),
    ("uv-triangle", &tangent::uv_triangle::UvTriangle),
    ("shared-vertex", &tangent::shared_vertex::SharedVertex),
    ("shape-frames", &tangent::shape_frames::ShapeFrames),
    ("divisor", &tangent::divisor::Divisor),
    ("tbn-products", &tangent::products::TbnProducts),
    ("skew-frame", &tangent::skew_frame::SkewFrame),
    ("pipelines", &tangent::pipelines::Pipelines),
    ("polar-turns", &tangent::polar_turns::PolarTurns),
    ("polar-count", &tangent::polar_count::PolarCount),
    ("polar-table", &tangent::polar_table::PolarTable),
    ("datapath", &tangent::datapath::Datapath),
    ("two-eyes", &parallax::two_eyes::TwoEyes),
    ("parallax-section", &parallax::offset::ParallaxSection),
    ("limiting", &parallax::limiting::Limiting),
    ("march", &parallax::march::MarchSteps),
    ("shadow", &parallax::shadow::Shadow),
    ("cones", &parallax::cones::Cones),
    ("shell", &parallax::shell::Shell),
    ("pixel-column", &parallax::pixel_column::PixelColumn),
    ("step-count", &parallax::step_count::StepCount),
    ("uv-shift", &parallax::uv_shift::UvShift),
    ("vertices", &displacement::vertices::Vertices),
    ("crack", &displacement::crack::Crack),
    ("filters", &displacement::filters::Filters),
    ("routes", &displacement::routes::Routes),
    ("patches", &displacement::patches::Patches),
    ("seam", &displacement::seam::Seam),
    ("skew", &normals::skew::Skew),
    ("derivation", &normals::derivation::Derivation),
    ("minors", &normals::minors::Minors),
    ("cross", &normals::cross::Cross),
    ("mirror", &normals::mirror::Mirror),
    ("cage", &engines::cage::Cage),
    ("islands", &engines::islands::Islands),
    ("basis", &engines::basis::Basis),
    ("conventions", &engines::conventions::Conventions),
    ("uv-origin", &engines::uv_origin::UvOrigin),
    ("two-sides", &engines::two_sides::TwoSides),
    ("pixel-quad", &engines::pixel_quad::PixelQuad),
    ("unit-length", &engines::unit_length::UnitLength),
    ("blocks", &engines::blocks::Blocks),
    ("terraces", &engines::terraces::Terraces),
    ("footprint", &engines::footprint::Footprint),
    ("glint", &engines::glint::Glint),
    ("microfacets", &engines::microfacets::Microfacets),
    ("blend", &engines::blend::Blend),
    ("projections", &engines::projections::Projections),
    ("comparison", &review::comparison::Comparison),
    ("evidence", &review::evidence::Evidence),
];

pub fn find(name: &str) -> Option<&'static dyn Diagram> {
    DIAGRAMS.iter().find(|(known, _)| *known == name).map(|(_, diagram)| *diagram)
}
