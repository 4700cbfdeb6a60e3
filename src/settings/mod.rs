//! The schema: every setting's name, type, range and default. Labels are in the string catalogue
//! under `setting.<name>`. The address, attributes, `get`, `set` and the controls all come from here.

mod camera;
mod engines;
mod glide;
mod mistakes;
pub mod notice;
mod options;
mod surface;
mod technique;
mod value;

use glam::{Mat3, Vec2, Vec3};

use crate::math::frame::{TbnLayout, TbnProduct};
use crate::math::microfacets::shininess_of_alpha;
use crate::math::normal_matrix::{NormalMatrix, Winding};
use crate::math::parallax::Relief;
pub use camera::Camera;
pub use engines::*;
use glide::Glide;
pub use glide::turn_between;
pub use mistakes::{AnyMistake, Mistake, Mistakes, Trap};
pub use options::*;
pub use surface::*;
pub use technique::*;
use value::Value;
pub use value::{Kind, Problem, Range};

/// A setting's name and its value, as text.
pub type Assignment = (String, String);

/// Applies one assignment. The error is a notice that names the setting.
pub fn read_setting(settings: &mut Settings, name: &str, text: &str) -> Result<(), String> {
    let field = field(name).ok_or_else(|| notice::unknown(name))?;
    field.read(settings, text).map_err(|problem| match problem {
        Problem::Unreadable => notice::unreadable(field, text),
        Problem::Clamped => notice::clamped(field.name, text, &field.write(settings)),
    })
}

/// One row of the schema.
pub struct Field {
    pub name: &'static str,
    /// Its doc comment, for `docs/settings.md`.
    #[cfg(not(target_arch = "wasm32"))]
    pub meaning: &'static str,
    pub kind: fn() -> Kind,
    read: fn(&mut Settings, &str) -> Result<(), Problem>,
    write: fn(&Settings) -> String,
    is_same: fn(&Settings, &Settings) -> bool,
    /// Moves the second one's value back toward the first's, until it is only this share of the way.
    glide: fn(&Settings, &mut Settings, f32),
    pub flag: fn(&SettingFlags) -> bool,
}

macro_rules! schema {
    ($($(#[doc = $doc:literal])+ $name:literal $field:ident: $type:ty = $default:expr $(, in $range:expr)?;)+) => {
        /// Everything that decides what is on screen, apart from the slide and the step.
        #[derive(Clone, Copy, Debug, PartialEq)]
        pub struct Settings {
            $($(#[doc = $doc])+ pub $field: $type,)+
            /// Whether the lab draws with the student's function. It has no name, since no link sets it.
            pub uses_student_code: bool,
            /// From −0.5 to 0.5 while `stage` glides, and otherwise 0. It has no name either.
            pub stage_offset: f32,
        }

        impl Default for Settings {
            fn default() -> Self {
                Self { $($field: $default,)+ uses_student_code: false, stage_offset: 0.0 }
            }
        }

        /// A yes or a no for every setting.
        pub struct SettingFlags {
            $(pub $field: bool,)+
        }

        pub static FIELDS: &[Field] = &[$(Field {
            name: $name,
            #[cfg(not(target_arch = "wasm32"))]
            meaning: concat!($($doc),+),
            kind: || <$type>::kind(schema!(@range $($range)?)),
            read: |settings, text| settings.$field.read(text, schema!(@range $($range)?)),
            write: |settings| settings.$field.write(),
            is_same: |a, b| a.$field == b.$field,
            glide: |from, to, share| to.$field = from.$field.glide(to.$field, share, schema!(@range $($range)?)),
            flag: |flags| flags.$field,
        },)+];
    };
    (@range) => { Range::ANY };
    (@range $range:expr) => { $range };
}

/// The most choices that a question may have. `answer` goes one further, for a typed number that matches no choice.
pub const MOST_CHOICES: usize = 4;

pub const LIGHT: Range = Range::new(-100.0, 100.0, 0.001);
pub const SPLIT: Range = Range::new(0.0, 1.0, 0.001);
pub const PROBE: Range = Range::new(-10.0, 10.0, 0.0001);
pub const SECTION_ORIGIN: Range = Range::new(0.1, 0.7, 0.001);
pub const BIAS: Range = Range::new(-0.2, 0.2, 0.001);
pub const SHININESS: Range = Range::new(1.0, 128.0, 1.0);
pub const UV_SHEAR: Range = Range::new(-1.5, 1.5, 0.05);
pub const UV_STRETCH: Range = Range::new(1.0, 4.0, 0.05);
pub const CREASE_ANGLE: Range = Range::new(0.0, 180.0, 1.0);
pub const CORNER: Range = Range::new(-2.0, 2.0, 0.05);
pub const FRACTION: Range = Range::new(0.0, 1.0, 0.01);
pub const NORMAL_FACTOR: Range = Range::new(-3.0, 3.0, 0.05);
pub const TURN: Range = Range::new(0.0, 2.0, 0.001);
pub const MARCH_STEP: Range = Range::new(1.0, 140.0, 1.0);
pub const CAGE: Range = Range::new(0.0, 0.4, 0.01);
pub const ALPHA: Range = Range::new(0.05, 0.95, 0.01);

schema! {
    /// `figure` is the view, the diagram and the controls, with no navigation. `view` and `diagram` are one
    /// panel alone. `vote` is a question without its answer, for the phones in a hall.
    "layout" layout: Layout = Layout::Lesson;
    /// The panel that fills the screen when presenting.
    "maximize" maximize: Panel = Panel::None;
    /// Whether a presented step shows its text, with both panels side by side.
    "prose" prose: Switch = Switch::Off;
    /// The size of the type when presenting, as a multiple of the usual.
    "type-size" type_size: f32 = 1.0, in Range::new(0.7, 1.5, 0.1);
    /// Whether the shader code is open.
    "code" code: Switch = Switch::Off;
    /// The language of the shader code on show. The lab itself runs the WGSL.
    "code-language" code_language: CodeLanguage = CodeLanguage::Wgsl;
    /// `auto` follows the system.
    "theme" theme: Theme = Theme::Auto;
    /// If the one named cannot start, the other is tried.
    "backend" backend: Backend = Backend::Auto;
    /// Whether Next, Back, answers and demonstrations move through the settings. `auto` is `off` for those who ask
    /// their system for less motion.
    "motion" motion: Motion = Motion::Auto;
    /// 4× multisampling.
    "antialias" antialias: Switch = Switch::On;
    /// How the surface is drawn.
    "technique" technique: Technique = Technique::default();
    /// A technique to show right of the divider.
    "compare" compare: Option<Technique> = None;
    /// Where the divider stands, from the left of the view.
    "split" split: f32 = 0.5, in SPLIT;
    /// Draws a grid in place of the divider. `mirror` is `normal-matrix` by `winding`, `tbn` is
    /// `tbn-product` by `tbn-layout`, and `viewpoints` is `normal` and `reference` from the left and the
    /// right. `techniques` has every technique, and `exercise` a student's picture beside the correct one.
    "table" table: Table = Table::None;
    /// What each pixel shows.
    "output" output: Output = Output::Lit;
    /// A classic bug, made in the shader.
    "mistake" mistake: Mistake = Mistake::None;
    /// A common mistake in a formula. It shares a control with `mistake`.
    "trap" trap: Trap = Trap::None;
    /// Draws the scene without its mistake or trap right of the divider.
    "beside-correct" beside_correct: Switch = Switch::Off;
    /// Draws the scene with one change right of the divider: maps `converted` for the engine, `uncompressed` maps,
    /// a `supersampled` highlight, `blinn-phong` light, detail added as `slopes`, `uv` mapping, the `vertex-frame`,
    /// or `fixed-steps`.
    "versus" versus: Versus = Versus::None;
    /// `ggx` is Cook-Torrance light with the GGX distribution.
    "lighting" lighting: Lighting = Lighting::BlinnPhong;
    /// The roughness α of GGX. It also sets the shininess to 2/α² − 2. `none` takes α from the shininess.
    "ggx-alpha" ggx_alpha: Option<f32> = None, in ALPHA;
    /// What is done about bumps smaller than a pixel. `supersampled` lights 8×8 points in each pixel.
    "specular-filter" specular_filter: SpecularFilter = SpecularFilter::None;
    /// Geometric specular antialiasing: GGX is made rougher where the mesh curves within a pixel.
    "geometric-aa" geometric_aa: Switch = Switch::Off;
    /// Tilts a mapped normal that faces away from the eye until it just faces it.
    "bend-normals" bend_normals: Switch = Switch::Off;
    /// Blends the normal map with a copy of itself that repeats five times as often.
    "detail" detail: Detail = Detail::None;
    /// Multiplies the slopes of that copy.
    "detail-strength" detail_strength: f32 = 1.0, in FRACTION;
    /// `triplanar` projects the maps along the world's three axes, for the technique `normal`.
    "mapping" mapping: Mapping = Mapping::Uv;
    /// The exponent in the triplanar weights.
    "sharpness" sharpness: f32 = 4.0, in Range::new(1.0, 16.0, 1.0);
    /// Encodes the normal map in 4×4 blocks, and draws with the decoded result.
    "compression" compression: Compression = Compression::None;
    /// `8` rounds the heights to 256 levels, before any normals are derived from them.
    "height-bits" height_bits: HeightBits = HeightBits::Sixteen;
    /// The tool whose convention the normal map is taken to follow.
    "map-source" map_source: MapSource = MapSource::Blender;
    /// The engine whose conventions the maps are read by. It has no effect beside a `mistake`.
    "engine" engine: Engine = Engine::Lab;
    /// Draws back faces too, for `phong`, `bump` and `normal`.
    "double-sided" double_sided: Switch = Switch::Off;
    /// How far the baker's cage stands off the mesh `low-poly`.
    "cage" cage: f32 = 0.12, in CAGE;
    /// Whether the baker extends each UV island into the empty texels around it.
    "padding" padding: Switch = Switch::On;
    /// The vertex normals of `low-poly`. `hard-joined` has hard edges inside its UV islands.
    "edges" edges: Edges = Edges::Hard;
    /// The basis that the baker assumes. `orthonormal` suits `frame=vertex` in object or view space.
    "bake-basis" bake_basis: BakeBasis = BakeBasis::MikkTSpace;
    /// Where light is computed.
    "space" space: Space = Space::Tangent;
    /// The source of the tangent frame. `vertex` makes the interpolated N and T orthonormal, and
    /// `mikktspace` uses them as they come. With `mesh=own` or `low-poly` the default is `mikktspace`.
    "frame" frame: FrameSource = FrameSource::Vertex;
    /// The source of the vertices' tangents.
    "tangents" tangents: Tangents = Tangents::Analytic;
    /// The most steps in a march.
    "layers" layers: u32 = 32, in Range::new(1.0, 128.0, 1.0);
    /// `adaptive` fits the steps of `steep`, `occlusion` and `relief` to the size of the relief on the screen. `fading`
    /// also fades to normal mapping where that is under 4 pixels.
    "march-detail" march_detail: MarchDetail = MarchDetail::Fixed;
    /// What happens on the plane or the cube where the shifted coordinate leaves the square from 0 to 1.
    "uv-border" uv_border: UvBorder = UvBorder::Repeat;
    /// Lets a march change the silhouette and write its depth. `cone-step` then takes equal steps.
    "silhouette" silhouette: Switch = Switch::Off;
    /// Adds a level plate through the middle of the mesh.
    "plate" plate: Switch = Switch::Off;
    /// A second march, toward the light.
    "shadows" shadows: Switch = Switch::Off;
    /// `soft` gives the light a size.
    "shadow-edge" shadow_edge: ShadowEdge = ShadowEdge::Soft;
    /// Stores the diffuse term, or both terms, in a texture.
    "bake" bake: Bake = Bake::Off;
    /// The light at the time of baking. `none` takes the present one.
    "baked-light" baked_light: Option<Vec3> = None, in LIGHT;
    /// The camera at the time of baking. `none` takes the present one.
    "baked-camera" baked_camera: Option<Camera> = None;
    /// How the heights reach the vertices.
    "displacement" displacement: Displacement = Displacement::VertexFetch;
    /// Edges along one unit of UV, for `displacement` and `dense`.
    "density" density: u32 = 128, in Range::new(1.0, 256.0, 1.0);
    /// How vertices read between texels. `bilinear` does it by hand.
    "vertex-filter" vertex_filter: VertexFilter = VertexFilter::Hardware;
    /// The mip level of the height map that vertices read.
    "vertex-mip" vertex_mip: u32 = 0, in Range::new(0.0, 7.0, 1.0);
    /// Draws the edges, and counts the triangles.
    "wireframe" wireframe: Switch = Switch::Off;
    /// T, B and N at the probe.
    "arrows" arrows: Switch = Switch::Off;
    /// Rotates the light about the line of sight, or plays the rotations in `polar-transform`. It fires no
    /// `change` events.
    "animate" animate: Switch = Switch::Off;
    /// The shape. `own` is a model from [the user's files](files.md).
    "mesh" mesh: MeshId = MeshId::Plane;
    /// Facets around the cylinder, the sphere and the torus.
    "segments" segments: u32 = 72, in Range::new(4.0, 96.0, 1.0);
    /// A built-in shape's normals: those of the `exact` shape, of each `face`, or the `average` of the faces around each
    /// vertex, which may be weighted by `area` or `angle`.
    "vertex-normals" vertex_normals: VertexNormals = VertexNormals::Exact;
    /// In degrees. Faces whose normals differ by more are not averaged, so the edge between them is hard.
    "crease-angle" crease_angle: f32 = 60.0, in CREASE_ANGLE;
    /// Rotates the texture counter-clockwise, in degrees.
    "uv-rotation" uv_rotation: f32 = 0.0, in Range::new(-180.0, 180.0, 1.0);
    /// Reverses u.
    "uv-mirror" uv_mirror: Switch = Switch::Off;
    /// Leans v toward u.
    "uv-shear" uv_shear: f32 = 0.0, in UV_SHEAR;
    /// How many times as often the texture repeats along u.
    "uv-stretch" uv_stretch: f32 = 1.0, in UV_STRETCH;
    /// x, y, z of each corner of the mesh `triangle`.
    "corners" corners: [f32; 9] = [-0.8, -0.7, 0.0, 1.0, -0.7, 0.0, -0.5, 1.0, 0.0], in CORNER;
    /// u, v of each of those corners.
    "corner-uvs" corner_uvs: [f32; 6] = [0.1, 0.15, 1.0, 0.15, 0.25, 1.0], in FRACTION;
    /// `ramp` has h = u and `flat` has h = 0.5. `glaze` is smooth and glossy. `own` is from the user's files.
    "material" material: MaterialId = MaterialId::Cobbles;
    /// The heights of the material `drawn`, along u.
    "profile" profile: Profile = STARTING_PROFILE, in FRACTION;
    /// The specular exponent. `none` takes the material's own.
    "shininess" shininess: Option<f32> = None, in SHININESS;
    /// The real surface lies h·scale + bias above the polygon, in UV units.
    "scale" scale: f32 = 0.04, in Range::new(0.0, 0.2, 0.001);
    /// The height of the real surface where h is 0.
    "bias" bias: f32 = -0.02, in BIAS;
    /// Azimuth and elevation in degrees, then distance.
    "camera" camera: Camera = Camera::default();
    /// x, y, z in world space.
    "light" light: Vec3 = Vec3::new(-0.9, 1.7, 1.6), in LIGHT;
    /// The linear part of the model matrix, row by row.
    "model" model: Mat3 = Mat3::IDENTITY, in Range::new(-100.0, 100.0, 0.01);
    /// The matrix that transforms the normals.
    "normal-matrix" normal_matrix: NormalMatrix = NormalMatrix::SignedCofactor;
    /// Multiplies that matrix.
    "normal-factor" normal_factor: f32 = 1.0, in NORMAL_FACTOR;
    /// What happens to the front face when det M < 0.
    "winding" winding: Winding = Winding::Swap;
    /// Where T, B and N stand in the matrix.
    "tbn-layout" tbn_layout: TbnLayout = TbnLayout::Columns;
    /// `M * v` or `v * M`.
    "tbn-product" tbn_product: TbnProduct = TbnProduct::VectorMatrix;
    /// x, y, z in model space. Diagrams explain the nearest point of the mesh, so it stays put as the
    /// camera moves.
    "probe" probe: Vec3 = Vec3::new(-0.4, 0.4, 1.0), in PROBE;
    /// Where the fragment stands in a cross-section, from the left of the diagram.
    "section-origin" section_origin: f32 = 0.4, in SECTION_ORIGIN;
    /// From the eye's own picture at 0, through the real surface as a block that is cut open along the eye ray, to the
    /// side view of that cut at 1.
    "cutaway" cutaway: f32 = 0.0, in FRACTION;
    /// Geometry that is drawn with the model: the `tangent-plane` at the probe, the `normals` and winding of the faces,
    /// or the camera's `frustum` from outside, in the space `stage`. A `cutaway` or a `table` hides it.
    "exhibit" exhibit: Exhibit = Exhibit::None;
    /// How far the world has turned into tangent space, with `exhibit=tangent-plane`.
    "tbn-turn" tbn_turn: f32 = 0.0, in FRACTION;
    /// The camera that looks at a cutaway or a frustum from outside. At the distance 4 they fill the view.
    "observer" observer: Camera = Camera { azimuth: 10.0, elevation: 20.0, distance: 4.0 };
    /// The space that the slide `spaces` shows.
    "stage" stage: Stage = Stage::Surface;
    /// How far the polar transform has got: 1 after its first turn and 2 after its second.
    "turn" turn: f32 = 0.0, in TURN;
    /// The clock cycle of the polar circuit.
    "cycle" cycle: u32 = 1, in Range::new(1.0, 4.0, 1.0);
    /// The most of a march's samples that its diagram shows.
    "march-step" march_step: u32 = 140, in MARCH_STEP;
    /// The chosen entry of the cofactor matrix, counted row by row.
    "entry" entry: u32 = 1, in Range::new(1.0, 9.0, 1.0);
    /// The choice made in a question, or 0 for none yet. 5 is a typed number that matches no choice.
    "answer" answer: u32 = 0, in Range::new(0.0, MOST_CHOICES as f32 + 1.0, 1.0);
    /// The puzzle in `find-the-bug`. Seeds 1 to 11 hide each of the first eleven mistakes once, and so
    /// does each further eleven.
    "seed" seed: u32 = 1, in Range::new(0.0, 999_999.0, 1.0);
    /// A guess at that puzzle. A new seed clears it.
    "guess" guess: Mistake = Mistake::None;
}

/// These belong to the page rather than to a slide, so they outlast a change of slide.
pub const PAGE_SETTINGS: &[&str] = &[
    "layout",
    "maximize",
    "prose",
    "type-size",
    "code",
    "code-language",
    "theme",
    "backend",
    "motion",
    "antialias",
];

impl Settings {
    /// Whether the step is presented as one large picture, which the last row must be able to read.
    pub fn is_in_hall(&self) -> bool {
        self.layout == Layout::Present && self.prose == Switch::Off
    }
}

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

    pub fn is_same(&self, a: &Settings, b: &Settings) -> bool {
        (self.is_same)(a, b)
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

    pub fn corner_positions(&self) -> [Vec3; 3] {
        bytemuck::cast(self.corners)
    }

    pub fn corner_coordinates(&self) -> [Vec2; 3] {
        bytemuck::cast(self.corner_uvs)
    }

    /// The defaults, with this mesh and this relief on it.
    pub fn surface_only(&self) -> Self {
        Self {
            mesh: self.mesh,
            segments: self.segments,
            uv_rotation: self.uv_rotation,
            uv_mirror: self.uv_mirror,
            uv_shear: self.uv_shear,
            uv_stretch: self.uv_stretch,
            vertex_normals: self.vertex_normals,
            crease_angle: self.crease_angle,
            tangents: self.tangents,
            edges: self.edges,
            corners: self.corners,
            corner_uvs: self.corner_uvs,
            material: self.material,
            profile: self.profile,
            scale: self.scale,
            ..Self::default()
        }
    }

    /// The technique on each side of the divider.
    pub fn techniques(&self) -> impl Iterator<Item = Technique> + use<> {
        [self.technique].into_iter().chain(self.compare.filter(|_| self.table == Table::None))
    }

    /// Those that are asked for. `Shading` has those that apply.
    pub fn mistakes(&self) -> Mistakes {
        Mistakes::default().with(self.mistake).with(self.trap)
    }

    pub fn shows_subdivided_mesh(&self) -> bool {
        self.techniques().any(Technique::is_subdivided)
    }

    pub fn has_divider(&self) -> bool {
        self.table == Table::None
            && (self.compare.is_some() || self.beside_correct == Switch::On || self.versus != Versus::None)
    }

    pub fn is_cut_open(&self) -> bool {
        self.cutaway > 0.0 && self.table == Table::None
    }

    pub fn exhibit_on_show(&self) -> Exhibit {
        if self.cutaway == 0.0 && self.table == Table::None { self.exhibit } else { Exhibit::None }
    }

    /// Whether `observer` fills the view, and the camera's own picture is an inset.
    pub fn is_observed(&self) -> bool {
        self.is_cut_open() || self.exhibit_on_show() == Exhibit::Frustum
    }

    /// `None` for the material's own.
    pub fn shininess_in_use(&self) -> Option<f32> {
        self.ggx_alpha.filter(|_| self.lighting == Lighting::Ggx).map(shininess_of_alpha).or(self.shininess)
    }

    /// G, the matrix that transforms the normals. `None` where it does not exist.
    pub fn normal_matrix_in_use(&self) -> Option<Mat3> {
        self.normal_matrix.of(self.model).map(|matrix| matrix * self.normal_factor)
    }

    pub fn relief(&self) -> Relief {
        Relief { scale: self.scale, bias: self.bias }
    }
}
