//! The schema: every setting's name, type, range and default. Labels are in the string catalogue
//! under `setting.<name>`. The address, attributes, `get`, `set` and the controls all come from here.

mod options;
mod shading;
mod value;

use glam::{Mat3, Vec2, Vec3};

pub use options::*;
pub use shading::Shading;
use value::Value;
pub use value::{Kind, Problem, Range};

use crate::math::frame::{TbnLayout, TbnProduct};
use crate::math::normal_matrix::{NormalMatrix, Winding};
use crate::math::parallax::Relief;
use crate::scene::camera::Camera;
use crate::scene::material::{MaterialId, Profile, STARTING_PROFILE};
use crate::scene::mesh::{MeshId, Shape, Tangents};

/// One row of the schema.
pub struct Field {
    pub name: &'static str,
    pub kind: fn() -> Kind,
    read: fn(&mut Settings, &str) -> Result<(), Problem>,
    write: fn(&Settings) -> String,
}

macro_rules! schema {
    ($($(#[$doc:meta])* $name:literal $field:ident: $type:ty = $default:expr $(, in $range:expr)?;)+) => {
        /// Everything that decides what is on screen, apart from the slide and the step.
        #[derive(Clone, Copy, Debug, PartialEq)]
        #[non_exhaustive]
        pub struct Settings { $($(#[$doc])* pub $field: $type,)+ }

        impl Default for Settings {
            fn default() -> Self {
                Self { $($field: $default,)+ }
            }
        }

        pub static FIELDS: &[Field] = &[$(Field {
            name: $name,
            kind: || <$type>::kind(schema!(@range $($range)?)),
            read: |settings, text| settings.$field.read(text, schema!(@range $($range)?)),
            write: |settings| settings.$field.write(),
        },)+];
    };
    (@range) => { Range::ANY };
    (@range $range:expr) => { $range };
}

pub const MOST_CHOICES: usize = 3;

pub const LIGHT: Range = Range::new(-100.0, 100.0, 0.001);
pub const SPLIT: Range = Range::new(0.0, 1.0, 0.001);
pub const PROBE: Range = Range::new(-10.0, 10.0, 0.0001);
pub const SECTION_ORIGIN: Range = Range::new(0.1, 0.7, 0.001);
pub const BIAS: Range = Range::new(-0.2, 0.2, 0.001);
pub const SHININESS: Range = Range::new(1.0, 128.0, 1.0);
pub const UV_SHEAR: Range = Range::new(-1.5, 1.5, 0.05);
pub const CORNER: Range = Range::new(-2.0, 2.0, 0.05);
pub const FRACTION: Range = Range::new(0.0, 1.0, 0.01);
pub const NORMAL_FACTOR: Range = Range::new(-3.0, 3.0, 0.05);
pub const TURN: Range = Range::new(0.0, 2.0, 0.001);
pub const MARCH_STEP: Range = Range::new(1.0, 140.0, 1.0);

schema! {
    "layout" layout: Layout = Layout::Lesson;
    "theme" theme: Theme = Theme::Auto;
    "backend" backend: Backend = Backend::Auto;
    "antialias" antialias: Switch = Switch::On;
    "technique" technique: Technique = Technique::default();
    "compare" compare: Option<Technique> = None;
    /// Where the divider stands, from the left of the view.
    "split" split: f32 = 0.5, in SPLIT;
    "table" table: Table = Table::None;
    "output" output: Output = Output::Lit;
    "mistake" mistake: Mistake = Mistake::None;
    "trap" trap: Trap = Trap::None;
    /// Right of the divider, draws the scene without its mistake or trap.
    "beside-correct" beside_correct: Switch = Switch::Off;
    "space" space: Space = Space::Tangent;
    "frame" frame: FrameSource = FrameSource::Vertex;
    "tangents" tangents: Tangents = Tangents::Analytic;
    "layers" layers: u32 = 32, in Range::new(1.0, 128.0, 1.0);
    "shadows" shadows: Switch = Switch::Off;
    "shadow-edge" shadow_edge: ShadowEdge = ShadowEdge::Soft;
    "bake" bake: Bake = Bake::Off;
    /// Where the light and the camera were at the time of baking. See [`Settings::settle`].
    "baked-light" baked_light: Option<Vec3> = None, in LIGHT;
    "baked-camera" baked_camera: Option<Camera> = None;
    "displacement" displacement: Displacement = Displacement::VertexFetch;
    /// Edges along one unit of UV in a subdivided mesh.
    "density" density: u32 = 128, in Range::new(1.0, 256.0, 1.0);
    "vertex-filter" vertex_filter: VertexFilter = VertexFilter::Hardware;
    "vertex-mip" vertex_mip: u32 = 0, in Range::new(0.0, 7.0, 1.0);
    "wireframe" wireframe: Switch = Switch::Off;
    "arrows" arrows: Switch = Switch::Off;
    "animate" animate: Switch = Switch::Off;
    "mesh" mesh: MeshId = MeshId::Plane;
    /// Facets around a curved mesh.
    "segments" segments: u32 = 72, in Range::new(4.0, 96.0, 1.0);
    "uv-rotation" uv_rotation: f32 = 0.0, in Range::new(-180.0, 180.0, 1.0);
    "uv-mirror" uv_mirror: Switch = Switch::Off;
    "uv-shear" uv_shear: f32 = 0.0, in UV_SHEAR;
    /// Of the mesh `triangle`.
    "corners" corners: [f32; 9] = [-0.8, -0.7, 0.0, 1.0, -0.7, 0.0, -0.5, 1.0, 0.0], in CORNER;
    "corner-uvs" corner_uvs: [f32; 6] = [0.1, 0.15, 1.0, 0.15, 0.25, 1.0], in FRACTION;
    "material" material: MaterialId = MaterialId::Cobbles;
    /// The heights of the material `drawn`, along u.
    "profile" profile: Profile = STARTING_PROFILE, in FRACTION;
    /// Replaces the material's own.
    "shininess" shininess: Option<f32> = None, in SHININESS;
    "scale" scale: f32 = 0.04, in Range::new(0.0, 0.2, 0.001);
    "bias" bias: f32 = -0.02, in BIAS;
    "camera" camera: Camera = Camera::default();
    "light" light: Vec3 = Vec3::new(-0.9, 1.7, 1.6), in LIGHT;
    /// The linear part of the model matrix.
    "model" model: Mat3 = Mat3::IDENTITY, in Range::new(-100.0, 100.0, 0.01);
    "normal-matrix" normal_matrix: NormalMatrix = NormalMatrix::SignedCofactor;
    /// Multiplies the normal matrix.
    "normal-factor" normal_factor: f32 = 1.0, in NORMAL_FACTOR;
    "winding" winding: Winding = Winding::Swap;
    "tbn-layout" tbn_layout: TbnLayout = TbnLayout::Columns;
    "tbn-product" tbn_product: TbnProduct = TbnProduct::VectorMatrix;
    /// In model space. Diagrams explain the nearest point of the mesh, so it stays put as the camera moves.
    "probe" probe: Vec3 = Vec3::new(-0.4, 0.4, 1.0), in PROBE;
    /// Where the fragment stands in a cross-section, from the left of the diagram.
    "section-origin" section_origin: f32 = 0.4, in SECTION_ORIGIN;
    "stage" stage: Stage = Stage::Surface;
    /// How far the polar transform has got: 1 after its first turn and 2 after its second.
    "turn" turn: f32 = 0.0, in TURN;
    "cycle" cycle: u32 = 1, in Range::new(1.0, 4.0, 1.0);
    /// How many of a march's samples the diagram shows.
    "march-step" march_step: u32 = 140, in MARCH_STEP;
    /// An entry of the cofactor matrix, counted row by row.
    "entry" entry: u32 = 1, in Range::new(1.0, 9.0, 1.0);
    /// The choice made in a question, or 0.
    "answer" answer: u32 = 0, in Range::new(0.0, MOST_CHOICES as f32, 1.0);
    "seed" seed: u32 = 1, in Range::new(0.0, 999_999.0, 1.0);
    "guess" guess: Mistake = Mistake::None;
}

/// These belong to the page rather than to a slide, so they outlast a change of slide.
pub const PAGE_SETTINGS: &[&str] = &["layout", "theme", "backend", "antialias"];

pub fn field(name: &str) -> Option<&'static Field> {
    FIELDS.iter().find(|field| field.name.eq_ignore_ascii_case(name.trim()))
}

impl Field {
    /// A value out of range is clamped and an unreadable one ignored; the error says which.
    pub fn read(&self, settings: &mut Settings, text: &str) -> Result<(), Problem> {
        (self.read)(settings, text.trim())
    }

    /// Text that [`Self::read`] turns back into exactly the same value.
    pub fn write(&self, settings: &Settings) -> String {
        (self.write)(settings)
    }

    pub fn copy(&self, from: &Settings, to: &mut Settings) {
        let copied = self.read(to, &self.write(from));
        debug_assert!(copied.is_ok(), "{} held a value outside its schema", self.name);
    }
}

impl Settings {
    /// Switching `bake` on captures the light and the camera of that moment, and switching it off forgets them.
    pub fn settle(&mut self) {
        let is_baked = self.bake != Bake::Off;
        self.baked_light = is_baked.then(|| self.baked_light.unwrap_or(self.light));
        self.baked_camera = is_baked.then(|| self.baked_camera.unwrap_or(self.camera));
    }

    pub fn shape(&self) -> Shape {
        Shape {
            id: self.mesh,
            segments: self.segments,
            uv_rotation: self.uv_rotation,
            uv_is_mirrored: self.uv_mirror == Switch::On,
            uv_shear: self.uv_shear,
            tangents: self.tangents,
            corners: self.corner_positions(),
            corner_uvs: self.corner_coordinates(),
        }
    }

    pub fn corner_positions(&self) -> [Vec3; 3] {
        bytemuck::cast(self.corners)
    }

    pub fn corner_coordinates(&self) -> [Vec2; 3] {
        bytemuck::cast(self.corner_uvs)
    }

    /// The defaults, with this mesh and this relief on it.
    pub fn surface_only(&self) -> Self {
        let Self { mesh, segments, uv_rotation, uv_mirror, uv_shear, tangents, .. } = *self;
        let Self { corners, corner_uvs, material, profile, scale, .. } = *self;
        let shaped = Self { mesh, segments, uv_rotation, uv_mirror, uv_shear, tangents, ..Self::default() };
        Self { corners, corner_uvs, material, profile, scale, ..shaped }
    }

    pub fn has_divider(&self) -> bool {
        self.table == Table::None && (self.compare.is_some() || self.beside_correct == Switch::On)
    }

    pub fn relief(&self) -> Relief {
        Relief { scale: self.scale, bias: self.bias }
    }
}
