//! Names a vector by what it equals in every plain pose. That needs nothing of the shader's lighting model.

use glam::{Mat3, Vec3, vec3};
use tangent_lab::choice::{Choice, choice};
use tangent_lab::math::normal_map::encode_normal;

use crate::poses::{PLAIN, Pose};
use crate::role::Space;
use crate::say;

/// In radians, or as a share of a length. It allows for a value at a vertex, which differs a little from the middle's.
const TOLERANCE: f32 = 0.02;

#[derive(Clone, Copy, PartialEq)]
pub enum Quantity {
    Position,
    LightPosition,
    CameraPosition,
    Normal,
    Tangent,
    Bitangent,
    ToLight,
    ToEye,
    Halfway,
    /// From the normal map, at any strength.
    Mapped,
    /// From the slope of the height map.
    Bumped,
}

choice! {
    /// How a value differs from the correct one. Not every slip is a fault: `faults` decides that.
    Slip {
        None = "none",
        /// A texel of the normal map, before 2c − 1.
        Undecoded = "undecoded",
        GreenFlipped = "green",
        RedFlipped = "red",
        /// Transformed by the TBN matrix in place of its transpose, or the reverse.
        Transposed = "transposed",
        /// The map's normal, transformed without the TBN matrix, as if it were in object space.
        Unframed = "unframed",
        /// Transformed to tangent space by a TBN matrix whose T, B and N are not in the vector's space.
        ForeignFrame = "foreign",
        /// A direction with w = 1.
        Translated = "translated",
        /// A position with w = 0.
        NotTranslated = "not-translated",
        /// A position that has been normalised.
        Normalized = "normalized",
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Meaning {
    pub quantity: Quantity,
    /// With a slip, this is the space that the shader intended.
    pub space: Space,
    pub slip: Slip,
    pub is_reversed: bool,
}

pub struct Appearance {
    /// The key of its name in the text. Empty if the letter is its name.
    key: &'static str,
    pub letter: &'static str,
    pub ink: &'static str,
}

impl Quantity {
    pub fn is_position(self) -> bool {
        matches!(self, Self::Position | Self::LightPosition | Self::CameraPosition)
    }

    pub fn is_normal(self) -> bool {
        matches!(self, Self::Normal | Self::Mapped | Self::Bumped)
    }

    /// L, e or H.
    pub fn is_lighting_direction(self) -> bool {
        matches!(self, Self::ToLight | Self::ToEye | Self::Halfway)
    }

    pub fn appearance(self) -> Appearance {
        let (key, letter, ink) = match self {
            Self::Position => ("position", "P", "surface"),
            Self::LightPosition => ("light-position", "", "light"),
            Self::CameraPosition => ("camera-position", "", "eye"),
            Self::Normal => ("", "N", "normal"),
            Self::Tangent => ("", "T", "tangent"),
            Self::Bitangent => ("", "B", "bitangent"),
            Self::ToLight => ("", "L", "light"),
            Self::ToEye => ("", "e", "eye"),
            Self::Halfway => ("", "H", "text"),
            Self::Mapped => ("mapped", "n", "normal"),
            Self::Bumped => ("bumped", "n", "normal"),
        };
        Appearance { key, letter, ink }
    }

    /// Its correct value: a direction in tangent space, or a position in world space.
    pub fn value_in(self, pose: &Pose) -> Vec3 {
        let setup = &pose.setup;
        let toward =
            |point: Vec3| setup.world_to(Space::Tangent).transform_vector3(point - setup.target).normalize();
        match self {
            Self::Position => setup.target,
            Self::LightPosition => setup.light,
            Self::CameraPosition => setup.camera(),
            Self::Normal => Vec3::Z,
            Self::Tangent => Vec3::X,
            Self::Bitangent => Vec3::Y,
            Self::ToLight => toward(setup.light),
            Self::ToEye => toward(setup.camera()),
            Self::Halfway => (toward(setup.light) + toward(setup.camera())).normalize(),
            Self::Mapped => pose.map_normal,
            Self::Bumped => (-pose.height_slope).extend(1.0),
        }
    }
}

/// T, B and N in `space`, for a rigid pose.
pub fn frame_in(pose: &Pose, space: Space) -> Mat3 {
    pose.setup.object_to(space) * pose.setup.frame
}

pub fn is_along(value: Vec3, direction: Vec3) -> bool {
    value.try_normalize().is_some_and(|unit| unit.distance(direction.normalize_or_zero()) < TOLERANCE)
}

/// Whether a tangent-space normal tilts in the same direction as `expected`. The angle depends on the bump strength.
pub fn tilts_like(value: Vec3, expected: Vec3) -> bool {
    value.z > 0.0
        && value.truncate().length() > 1e-3 * value.z
        && is_along(value.with_z(0.0), expected.with_z(0.0))
}

impl Slip {
    /// Makes this slip in a tangent-space vector. Slips that need a matrix leave it unchanged.
    pub fn applied_to(self, vector: Vec3) -> Vec3 {
        match self {
            Self::GreenFlipped => vector * vec3(1.0, -1.0, 1.0),
            Self::RedFlipped => vector * vec3(-1.0, 1.0, 1.0),
            Self::Undecoded => encode_normal(vector),
            _ => vector,
        }
    }
}

impl Meaning {
    /// An undecoded texel is still a colour.
    pub fn is_direction(self) -> bool {
        !self.quantity.is_position() && self.slip != Slip::Undecoded
    }

    /// The quantity itself, from a value that may be its negative.
    pub fn unreversed(self, value: Vec3) -> Vec3 {
        if self.is_reversed { -value } else { value }
    }

    /// Such as "L, in world space".
    pub fn words(self) -> String {
        let Appearance { key, letter, .. } = self.quantity.appearance();
        let name = if key.is_empty() { letter.to_owned() } else { say(&format!("name.{key}"), &[]) };
        let name = if self.is_reversed { say("name.reversed", &[("name", &name)]) } else { name };
        let words = format!("{name}, {}", self.space.words());
        match self.slip {
            Slip::None => words,
            slip => format!("{words}, {}", say(&format!("slip.{}", slip.name()), &[])),
        }
    }

    /// Whether the value is `rotation · source` in one pose.
    fn fits(self, value: Vec3, (rotation, source): (Mat3, Vec3)) -> bool {
        let value = self.unreversed(value);
        match self.quantity {
            Quantity::Mapped | Quantity::Bumped => tilts_like(rotation.transpose() * value, source),
            quantity if quantity.is_position() && self.slip != Slip::Normalized => {
                value.distance(rotation * source) < TOLERANCE * source.length()
            }
            _ => is_along(value, rotation * source),
        }
    }
}

pub struct Candidate {
    meaning: Meaning,
    /// For each plain pose, a rotation and a vector. Their product is the expected value.
    expected: Vec<(Mat3, Vec3)>,
}

/// Every meaning that a vector can have. `identify` takes the first that fits, so correct values come first.
pub fn candidates(poses: &[Pose]) -> Vec<Candidate> {
    use Quantity::*;
    let mut all = Vec::new();
    let mut add = |quantity: Quantity, space, slip, expected: &dyn Fn(&Pose) -> (Mat3, Vec3)| {
        let expected: Vec<_> = poses[PLAIN].iter().map(expected).collect();
        let meaning = Meaning { quantity, space, slip, is_reversed: false };
        all.push(Candidate { meaning, expected: expected.clone() });
        if !quantity.is_position() || slip == Slip::Normalized {
            all.push(Candidate { meaning: Meaning { is_reversed: true, ..meaning }, expected });
        }
    };
    let positions = [Position, LightPosition, CameraPosition];
    // The correct value of a position or a direction, in `space`.
    let in_space = |quantity: Quantity, space: Space, pose: &Pose| match quantity.is_position() {
        true => pose.setup.world_to(space).transform_point3(quantity.value_in(pose)),
        false => frame_in(pose, space) * quantity.value_in(pose),
    };
    for space in Space::GLOBAL {
        for quantity in positions {
            add(quantity, space, Slip::None, &|pose| (Mat3::IDENTITY, in_space(quantity, space, pose)));
            add(quantity, Space::Tangent, Slip::None, &|pose| {
                (frame_in(pose, space).transpose(), in_space(quantity, space, pose))
            });
        }
        // In tangent space these are constants, which any shader may have for other reasons.
        for quantity in [Normal, Tangent, Bitangent] {
            add(quantity, space, Slip::None, &|pose| (frame_in(pose, space), quantity.value_in(pose)));
        }
    }
    for space in [Space::Tangent, Space::World, Space::View, Space::Object] {
        for quantity in [ToLight, ToEye, Halfway, Mapped, Bumped] {
            add(quantity, space, Slip::None, &|pose| (frame_in(pose, space), quantity.value_in(pose)));
        }
        // A depth map's slopes point the other way.
        add(Bumped, space, Slip::None, &|pose| (frame_in(pose, space), pose.height_slope.extend(1.0)));
        for slip in [Slip::Undecoded, Slip::GreenFlipped, Slip::RedFlipped] {
            add(Mapped, space, slip, &|pose| (frame_in(pose, space), slip.applied_to(pose.map_normal)));
        }
    }
    for quantity in [ToLight, ToEye, Halfway] {
        for slip in [Slip::GreenFlipped, Slip::RedFlipped] {
            add(quantity, Space::Tangent, slip, &|pose| {
                (Mat3::IDENTITY, slip.applied_to(quantity.value_in(pose)))
            });
        }
    }
    for space in Space::GLOBAL {
        add(Mapped, space, Slip::Transposed, &|pose| (frame_in(pose, space).transpose(), pose.map_normal));
        for quantity in [ToLight, ToEye, Halfway, Position, LightPosition, CameraPosition] {
            add(quantity, Space::Tangent, Slip::Transposed, &|pose| {
                (frame_in(pose, space), in_space(quantity, space, pose))
            });
            for other in Space::GLOBAL.into_iter().filter(|other| *other != space) {
                let expected =
                    |pose: &Pose| (frame_in(pose, other).transpose(), in_space(quantity, space, pose));
                add(quantity, Space::Tangent, Slip::ForeignFrame, &expected);
            }
        }
    }
    for (from, to) in
        [(Space::Object, Space::World), (Space::Object, Space::View), (Space::World, Space::View)]
    {
        let matrix = |pose: &Pose| pose.setup.world_to(to) * pose.setup.world_to(from).inverse();
        if from == Space::Object {
            add(Mapped, to, Slip::Unframed, &|pose| (Mat3::from_mat4(matrix(pose)), pose.map_normal));
        }
        for quantity in [Normal, Tangent, Bitangent, ToLight] {
            // A direction from the light is negated here, since `is_reversed` would negate the translation too.
            for sign in [1.0, -1.0] {
                let moved =
                    |pose: &Pose| matrix(pose).transform_point3(sign * in_space(quantity, from, pose));
                add(quantity, to, Slip::Translated, &|pose| (Mat3::IDENTITY, moved(pose)));
            }
        }
        for quantity in positions {
            add(quantity, to, Slip::NotTranslated, &|pose| {
                (Mat3::from_mat4(matrix(pose)), in_space(quantity, from, pose))
            });
        }
    }
    for space in Space::GLOBAL {
        for quantity in positions {
            add(quantity, space, Slip::Normalized, &|pose| (Mat3::IDENTITY, in_space(quantity, space, pose)));
            let expected = |pose: &Pose| (frame_in(pose, space).transpose(), in_space(quantity, space, pose));
            add(quantity, Space::Tangent, Slip::Normalized, &expected);
        }
    }
    // The camera's position in view space is zero, and would match any vector that happens to be zero.
    all.retain(|candidate| candidate.expected[0].1.length() > 1e-3);
    all
}

/// `values` has one for each plain pose, or `None` where the line did not run, as in a branch on the sign of N·L.
pub fn identify(values: &[Option<Vec3>], candidates: &[Candidate]) -> Option<Meaning> {
    let known: Vec<Vec3> = values.iter().flatten().copied().collect();
    if known.iter().all(|value| *value == known[0]) {
        return None;
    }
    let fits = |it: &&Candidate| {
        // The direction of a tilt is only one number, which two poses could match by chance.
        let least = if matches!(it.meaning.quantity, Quantity::Mapped | Quantity::Bumped) { 3 } else { 2 };
        let mut pairs = values.iter().zip(&it.expected);
        known.len() >= least
            && pairs.all(|(value, expected)| value.is_none_or(|value| it.meaning.fits(value, *expected)))
    };
    candidates.iter().find(fits).map(|candidate| candidate.meaning)
}

/// The name of a matrix whose columns or rows are T, B and N. `matrices` has one for each plain pose.
pub fn frame_name(matrices: &[Mat3], poses: &[Pose]) -> Option<String> {
    let is_frame = |space: Space, layout: fn(&Mat3) -> Mat3| {
        let fits = |(matrix, pose)| {
            [0, 2].into_iter().all(|axis| is_along(layout(matrix).col(axis), frame_in(pose, space).col(axis)))
        };
        matrices.iter().zip(poses).all(fits)
    };
    let layouts = [("name.tbn", Mat3::clone as fn(&Mat3) -> Mat3), ("name.tbn-transposed", Mat3::transpose)];
    Space::GLOBAL.into_iter().find_map(|space| {
        let (key, _) = layouts.iter().find(|(_, layout)| is_frame(space, *layout))?;
        Some(format!("{}, {}", say(key, &[]), space.words()))
    })
}
