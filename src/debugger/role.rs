//! What an input of the shaders stands for, and the numbers that it then gets.

use glam::{Mat3, Mat4, Vec2, Vec3, Vec4};
use software_gpu::{Machine, MapKind};
use tangent_lab::choice::{Choice, choice};
use tangent_lab::scene::mesh::Vertex;

use crate::glsl::Type;
use crate::pair::{Input, Pair};
use crate::say;

choice! {
    Space {
        World = "world",
        View = "view",
        Object = "object",
        Tangent = "tangent",
    }
}

impl Space {
    /// All but tangent space, which differs from point to point.
    pub const GLOBAL: [Self; 3] = [Self::World, Self::View, Self::Object];

    /// As in "in world space".
    pub fn words(self) -> String {
        say(&format!("in.{}", self.name()), &[])
    }
}

choice! {
    Matrix {
        Model = "model",
        View = "view",
        Projection = "projection",
        ModelView = "model-view",
        ViewProjection = "view-projection",
        ModelViewProjection = "model-view-projection",
        NormalWorld = "normal-matrix-world",
        NormalView = "normal-matrix-view",
        InverseModel = "inverse-model",
        InverseView = "inverse-view",
        InverseModelView = "inverse-model-view",
        Identity = "identity",
    }
}

const MAPS: [(MapKind, &str); 10] = [
    (MapKind::Color, "color-map"),
    (MapKind::LinearColor, "srgb-color-map"),
    (MapKind::Normal, "normal-map"),
    (MapKind::NormalGreenDown, "green-down-normal-map"),
    (MapKind::ObjectNormal, "object-normal-map"),
    (MapKind::Height, "height-map"),
    (MapKind::Depth, "depth-map"),
    (MapKind::Plain(1.0), "white"),
    (MapKind::Plain(0.5), "grey"),
    (MapKind::Plain(0.0), "black"),
];

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Position,
    Normal,
    Tangent,
    Bitangent,
    Uv,
    Handedness,
    Matrix(Matrix),
    Light(Space),
    ToLight(Space),
    FromLight(Space),
    Camera(Space),
    ToCamera(Space),
    Map(MapKind),
    Numbers,
}

#[derive(Clone)]
pub struct Assignment {
    pub role: Role,
    /// For `Role::Numbers`. One number stands for all components.
    pub numbers: Vec<f32>,
}

/// The matrices and the light of one scene.
#[derive(Clone, Copy)]
pub struct Setup {
    pub model: Mat4,
    pub view: Mat4,
    pub projection: Mat4,
    pub light: Vec3,
    /// In world space. Directions to the light and to the camera are measured from here.
    pub target: Vec3,
    /// T, B and N at `target`, in object space.
    pub frame: Mat3,
}

impl Setup {
    pub fn camera(&self) -> Vec3 {
        self.view.inverse().w_axis.truncate()
    }

    pub fn world_to(&self, space: Space) -> Mat4 {
        match space {
            Space::World => Mat4::IDENTITY,
            Space::View => self.view,
            Space::Object => self.model.inverse(),
            Space::Tangent => Mat4::from_mat3(self.frame.transpose()) * self.model.inverse(),
        }
    }

    /// For directions.
    pub fn object_to(&self, space: Space) -> Mat3 {
        Mat3::from_mat4(self.world_to(space) * self.model)
    }

    fn matrix(&self, matrix: Matrix) -> Mat4 {
        let model_view = self.view * self.model;
        match matrix {
            Matrix::Model => self.model,
            Matrix::View => self.view,
            Matrix::Projection => self.projection,
            Matrix::ModelView => model_view,
            Matrix::ViewProjection => self.projection * self.view,
            Matrix::ModelViewProjection => self.projection * model_view,
            Matrix::NormalWorld => self.model.inverse().transpose(),
            Matrix::NormalView => model_view.inverse().transpose(),
            Matrix::InverseModel => self.model.inverse(),
            Matrix::InverseView => self.view.inverse(),
            Matrix::InverseModelView => model_view.inverse(),
            Matrix::Identity => Mat4::IDENTITY,
        }
    }
}

impl Role {
    pub const VERTEX_VECTORS: [Self; 5] =
        [Self::Position, Self::Normal, Self::Tangent, Self::Bitangent, Self::Uv];

    /// Each of `kinds` in each global space. The direction to the light may be in tangent space too.
    pub fn in_every_space(kinds: &[fn(Space) -> Self]) -> Vec<Self> {
        kinds.iter().flat_map(|kind| Space::GLOBAL.map(kind)).chain([Self::ToLight(Space::Tangent)]).collect()
    }

    fn kind_and_space(self) -> (&'static str, Option<Space>) {
        match self {
            Self::Position => ("position", None),
            Self::Normal => ("normal", None),
            Self::Tangent => ("tangent", None),
            Self::Bitangent => ("bitangent", None),
            Self::Uv => ("uv", None),
            Self::Handedness => ("handedness", None),
            Self::Matrix(matrix) => (matrix.name(), None),
            Self::Light(space) => ("light", Some(space)),
            Self::ToLight(space) => ("to-light", Some(space)),
            Self::FromLight(space) => ("from-light", Some(space)),
            Self::Camera(space) => ("camera", Some(space)),
            Self::ToCamera(space) => ("to-camera", Some(space)),
            Self::Map(kind) => (MAPS.iter().find(|map| map.0 == kind).map_or("white", |map| map.1), None),
            Self::Numbers => ("numbers", None),
        }
    }

    pub fn moved_to(self, space: Space) -> Self {
        match (self, space) {
            (Self::Light(_), _) => Self::Light(space),
            (Self::ToLight(_), _) => Self::ToLight(space),
            (Self::FromLight(_), _) => Self::FromLight(space),
            (Self::Camera(_), _) => Self::Camera(space),
            (Self::ToCamera(_), _) => Self::ToCamera(space),
            (Self::Matrix(Matrix::NormalWorld), Space::View) => Self::Matrix(Matrix::NormalView),
            (Self::Matrix(Matrix::NormalView), Space::World) => Self::Matrix(Matrix::NormalWorld),
            _ => self,
        }
    }

    pub fn id(self) -> String {
        match self.kind_and_space() {
            (kind, Some(space)) => format!("{kind}-{}", space.name()),
            (kind, None) => kind.to_owned(),
        }
    }

    pub fn label(self) -> String {
        let (kind, space) = self.kind_and_space();
        let label = say(&format!("role.{kind}"), &[]);
        space.map_or(label.clone(), |space| format!("{label}, {}", space.words()))
    }

    pub fn all_for(input: &Input) -> Vec<Self> {
        let mut roles = match (&input.ty, input.ty.shape()) {
            (Type::Sampler(_), _) => return MAPS.map(|(kind, _)| Self::Map(kind)).into(),
            (_, (_, 2..)) => return Matrix::ALL.iter().copied().map(Self::Matrix).collect(),
            (_, (1, _)) if input.is_attribute => vec![Self::Handedness],
            _ if input.is_attribute => Self::VERTEX_VECTORS.into(),
            _ if input.ty.is_spatial() => {
                let kinds = [Self::Light, Self::ToLight, Self::FromLight, Self::Camera, Self::ToCamera];
                Self::in_every_space(&kinds)
            }
            _ => Vec::new(),
        };
        roles.push(Self::Numbers);
        roles
    }

    /// `None` if the role is not a vertex attribute.
    pub fn of_vertex(self, vertex: &Vertex) -> Option<Vec4> {
        Some(match self {
            Self::Position => vertex.position.extend(1.0),
            Self::Normal => vertex.normal.extend(0.0),
            Self::Tangent => vertex.tangent.extend(vertex.handedness),
            Self::Bitangent => (vertex.handedness * vertex.normal.cross(vertex.tangent)).extend(0.0),
            Self::Uv => Vec4::from((vertex.uv, Vec2::Y)),
            Self::Handedness => Vec4::splat(vertex.handedness),
            _ => return None,
        })
    }
}

impl Assignment {
    /// Anything but a matrix is returned in the first column. `index` is the input's index, which is a sampler's value.
    fn value(&self, index: usize, setup: &Setup, is_later_element: bool) -> Mat4 {
        let point = |space: Space, point: Vec3| setup.world_to(space).transform_point3(point).extend(1.0);
        let toward = |space: Space, point: Vec3| {
            setup.world_to(space).transform_vector3(point - setup.target).normalize_or_zero().extend(0.0)
        };
        let number = |index: usize| match self.numbers[..] {
            // Lights after the first of an array are black. Scalars keep their value, since they may be divisors.
            [_, _, ..] if is_later_element => 0.0,
            [only] => only,
            _ => self.numbers.get(index).copied().unwrap_or(1.0),
        };
        let vector = match self.role {
            Role::Matrix(matrix) => return setup.matrix(matrix),
            Role::Light(space) => point(space, setup.light),
            Role::ToLight(space) => toward(space, setup.light),
            Role::FromLight(space) => -toward(space, setup.light),
            Role::Camera(space) => point(space, setup.camera()),
            Role::ToCamera(space) => toward(space, setup.camera()),
            Role::Map(_) => Vec4::splat(index as f32),
            _ => Vec4::from([0, 1, 2, 3].map(number)),
        };
        Mat4 { x_axis: vector, ..Mat4::ZERO }
    }
}

impl Pair {
    /// Sets every input that is the same for all vertices.
    pub fn set_uniforms(
        &self,
        machine: &mut Machine,
        assignments: &[Assignment],
        setup: &Setup,
        lanes: std::ops::Range<usize>,
    ) {
        for (index, (input, assignment)) in self.inputs.iter().zip(assignments).enumerate() {
            let rows = input.ty.shape().0.max(1);
            let values = [false, true]
                .map(|is_later_element| assignment.value(index, setup, is_later_element).to_cols_array());
            for place in &input.places {
                for (index, register) in place.registers.iter().enumerate() {
                    let value = values[usize::from(place.is_later_element)][index / rows * 4 + index % rows];
                    machine.registers[*register][lanes.clone()].fill(value);
                }
            }
        }
    }

    pub fn set_vertex(
        &self,
        machine: &mut Machine,
        assignments: &[Assignment],
        vertex: &Vertex,
        lane: usize,
    ) {
        for (input, assignment) in self.inputs.iter().zip(assignments) {
            let Some(value) = assignment.role.of_vertex(vertex) else { continue };
            for (register, number) in input.places[0].registers.iter().zip(value.to_array()) {
                machine.registers[*register][lane] = number;
            }
        }
    }
}
