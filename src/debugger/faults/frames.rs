//! Faults of the tangent frame that show only under a stretch, or where the texture is mirrored.

use glam::{Mat3, Vec3};

use super::Judge;
use crate::meaning::{Meaning, Quantity, Slip, frame_in, is_along, tilts_like};
use crate::poses::{MIRRORED, Pose, STRETCHED};
use crate::role::{Role, Space};
use crate::trial::{Named, Trial};

/// Indices into `stretched_frames`.
const BY_MODEL_MATRIX: usize = 0;
const BY_NORMAL_MATRIX: usize = 1;

/// The TBN matrix transformed by the model matrix, and by the normal matrix.
fn stretched_frames(pose: &Pose, space: Space) -> [Mat3; 2] {
    let matrix = pose.setup.object_to(space);
    [matrix, matrix.inverse().transpose()].map(|matrix| matrix * pose.setup.frame)
}

/// The record's meaning, if it is `quantity` in world or view space and has no slip.
fn meaning_if_transformed(trial: &Trial, id: usize, quantity: Quantity) -> Option<Meaning> {
    trial.meanings[id].filter(|it| {
        it.quantity == quantity && it.slip == Slip::None && matches!(it.space, Space::World | Space::View)
    })
}

/// Whether the record is the map's normal, transformed by one of `stretched_frames` with its axes left skewed.
fn is_mapped_by(trial: &Trial, id: usize, frame: usize) -> bool {
    meaning_if_transformed(trial, id, Quantity::Mapped).is_some_and(|it| {
        let test = |value, pose: &Pose| {
            tilts_like(stretched_frames(pose, it.space)[frame].inverse() * value, pose.map_normal)
        };
        trial.holds(id, STRETCHED, &test)
    })
}

/// Which axis of a value is flipped on a mirrored texture. `Some(Slip::None)` is neither, and `None` is unknown.
fn flip_when_mirrored(trial: &Trial, id: usize) -> Option<Slip> {
    let meaning = trial.meanings[id].filter(|it| it.slip == Slip::None)?;
    [Slip::None, Slip::GreenFlipped, Slip::RedFlipped].into_iter().find(|slip| {
        let test = |value: Vec3, pose: &Pose| {
            let value = frame_in(pose, meaning.space).transpose() * meaning.unreversed(value);
            let expected = slip.applied_to(meaning.quantity.value_in(pose));
            if meaning.quantity == Quantity::Mapped {
                tilts_like(value, expected)
            } else {
                is_along(value, expected)
            }
        };
        trial.holds(id, MIRRORED, &test)
    })
}

impl Judge<'_> {
    pub(super) fn check_stretches(&mut self) {
        let trial = self.trial;
        let is_always = |id: usize, quantity: Quantity, expected: &dyn Fn([Mat3; 2]) -> Vec3| {
            meaning_if_transformed(trial, id, quantity).is_some_and(|it| {
                trial.holds(id, STRETCHED, &|value, pose| {
                    is_along(it.unreversed(value), expected(stretched_frames(pose, it.space)))
                })
            })
        };
        if trial.uses_role(Role::Normal) {
            let is_wrong = |id| {
                is_always(id, Quantity::Normal, &|[by_model, _]| by_model.z_axis)
                    || is_mapped_by(trial, id, BY_MODEL_MATRIX)
            };
            self.add_at_first_wrong("model-matrix", &is_wrong);
        }
        // The normal matrix on all of T, B and N is no fault: it gives the true normal of the stretched bumps.
        let is_exact =
            trial.lightings().iter().any(|lighting| is_mapped_by(trial, lighting.normal.0, BY_NORMAL_MATRIX));
        if trial.uses_role(Role::Tangent) && !is_exact {
            let is_wrong = |id| is_always(id, Quantity::Tangent, &|[_, by_normal]| by_normal.x_axis);
            self.add_at_first_wrong("tangent-by-normal-matrix", &is_wrong);
        }
    }

    pub(super) fn check_handedness(&mut self) {
        let trial = self.trial;
        let is_wrong = |((normal, _), other): (Named, Option<usize>)| {
            let others_flip = other.map_or(Some(Slip::None), |other| flip_when_mirrored(trial, other));
            flip_when_mirrored(trial, normal).zip(others_flip).is_some_and(|(first, second)| first != second)
        };
        if trial.lit_map_normals().into_iter().any(is_wrong) {
            self.add_at_first_wrong("no-handedness", &|id| {
                flip_when_mirrored(trial, id).is_some_and(|flip| flip != Slip::None)
            });
        }
    }
}
