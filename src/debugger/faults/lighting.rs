//! Faults in the vectors that the lighting uses: their transforms, spaces, decoding and lengths.

use glam::Vec3;
use software_gpu::{Binary, MapKind, Op, Reg};

use super::Judge;
use crate::glsl::each_op;
use crate::meaning::{Meaning, Quantity, Slip};
use crate::poses::{CURVED, FILTERED, PLAIN};
use crate::role::{Role, Space};
use crate::trial::Lighting;

impl Judge<'_> {
    /// No correct shader needs a direction with one of these slips, so it is a fault wherever it has an effect.
    pub(super) fn check_transforms(&mut self) {
        let named = self.trial.named();
        for &(id, meaning) in named.iter().filter(|(_, meaning)| !meaning.quantity.is_position()) {
            match meaning.slip {
                Slip::Transposed => self.add_at_slip("tbn-transposed", meaning.slip),
                Slip::ForeignFrame if self.trial.is_placed => {
                    self.add_at_slip("mixed-spaces.frame", meaning.slip)
                }
                Slip::Translated => {
                    // No fault if the correct value follows: a shader may transform two points and subtract.
                    let is_right = |it: &Meaning| {
                        (it.quantity, it.space, it.slip) == (meaning.quantity, meaning.space, Slip::None)
                    };
                    if named.iter().find(|(_, it)| is_right(it)).is_none_or(|(first, _)| *first < id) {
                        self.add_at_slip("direction-translated", meaning.slip);
                    }
                }
                _ => {}
            }
        }
    }

    pub(super) fn check_spaces(&mut self) {
        let named = self.trial.named();
        let has_light_in_tangent_space =
            named.iter().any(|(_, it)| it.quantity.is_lighting_direction() && it.space == Space::Tangent);
        let lightings = self.trial.lightings();
        // A shader without vertex normals is meant for a quad that faces +z, where it needs no TBN matrix.
        let takes_normals = self.trial.assignments.iter().any(|assignment| assignment.role == Role::Normal);
        for &Lighting { normal, other, .. } in lightings.iter().filter(|_| takes_normals) {
            let stays_in_tangent_space = normal.1.space == Space::Tangent
                && other.1.space != Space::Tangent
                && !has_light_in_tangent_space;
            if normal.1.slip == Slip::Unframed {
                self.add_at_slip("tbn-unused", Slip::Unframed);
            } else if stays_in_tangent_space {
                self.add("tbn-unused", self.place_of_assignment(normal), &[]);
            }
        }
        // If `gl_Position` is wrong, the matrices may have been guessed wrongly, and so may the spaces.
        if !self.trial.is_placed {
            return;
        }
        let is_direction = |it: Meaning| it.quantity.is_lighting_direction();
        let dots =
            self.trial.named_dots().into_iter().map(|(operands, _)| operands).filter(|[(_, a), (_, b)]| {
                let is_unused_frame =
                    [a, b].iter().any(|it| it.quantity.is_normal() && it.space == Space::Tangent)
                        && !has_light_in_tangent_space;
                let meets = |a: &Meaning, b: &Meaning| {
                    is_direction(*a) && (is_direction(*b) || b.quantity.is_normal())
                };
                (meets(a, b) || meets(b, a)) && !is_unused_frame
            });
        let sums =
            self.trial.named_sums().into_iter().map(|(operands, _)| operands).filter(|[(_, a), (_, b)]| {
                let is_point = |it: &Meaning| it.quantity.is_position() && it.slip == Slip::None;
                a.quantity != b.quantity
                    && ((is_point(a) && is_point(b)) || (is_direction(*a) && is_direction(*b)))
            });
        if let Some(operands) =
            sums.chain(dots).filter(|[a, b]| a.1.space != b.1.space).min_by_key(|[a, _]| a.0)
        {
            let [first, second] = operands
                .map(|(_, meaning)| Meaning { is_reversed: false, slip: Slip::None, ..meaning }.words());
            self.add(
                "mixed-spaces",
                self.place_of_operation(&operands),
                &[("first", &first), ("second", &second)],
            );
        }
    }

    pub(super) fn check_positions(&mut self) {
        let trial = self.trial;
        for ([a, b], result) in trial.named_dots() {
            for ((id, position), (_, other)) in [(a, b), (b, a)] {
                let is_lit_unnormalized = position.slip == Slip::None
                    && self.is_clamped(result)
                    && position.quantity != Quantity::Position;
                if position.quantity.is_position()
                    && other.quantity.is_normal()
                    && (position.slip == Slip::Normalized || is_lit_unnormalized)
                {
                    let is_wrong = |id: usize| {
                        trial.meanings[id]
                            .is_some_and(|it| it.slip == Slip::Normalized && it.quantity == position.quantity)
                    };
                    let place = self
                        .first_wrong_place(&is_wrong)
                        .unwrap_or_else(|| self.place_of_operation(&[(id, position)]));
                    self.add("position-as-direction", place, &[]);
                }
            }
        }
        for ([(_, a), (_, b)], _) in trial.named_sums() {
            let are_positions =
                a.quantity.is_position() && b.quantity.is_position() && a.quantity != b.quantity;
            if are_positions
                && [[a.slip, b.slip], [b.slip, a.slip]].contains(&[Slip::NotTranslated, Slip::None])
            {
                self.add_at_slip("position-as-direction.w", Slip::NotTranslated);
            }
        }
    }

    pub(super) fn check_map_normals(&mut self) {
        let trial = self.trial;
        let is_normal_map = |kind| matches!(kind, MapKind::Normal | MapKind::NormalGreenDown);
        let is_unflipped =
            trial.reads().iter().all(|read| !is_normal_map(read.kind) || trial.is_unflipped(read.uv));
        for ((_, normal), other) in trial.lit_map_normals() {
            let others_slip = other.and_then(|other| trial.meanings[other]).map_or(Slip::None, |it| it.slip);
            if normal.slip == Slip::Undecoded {
                self.add_at_slip("no-decode", Slip::Undecoded);
            }
            let flips = [
                (Slip::GreenFlipped, "green-flipped", Quantity::Bitangent),
                (Slip::RedFlipped, "red-flipped", Quantity::Tangent),
            ];
            for (slip, key, axis) in flips {
                // The same flip in both operands leaves their dot product correct.
                if is_unflipped && (normal.slip == slip) != (others_slip == slip) {
                    // A reversed T or B is blamed only if the shader does not reverse it again.
                    let last_axis = trial.named().into_iter().rfind(|(_, it)| it.quantity == axis);
                    let is_axis_reversed = last_axis.is_some_and(|(_, it)| it.is_reversed);
                    let is_wrong = |it: Meaning| {
                        it.slip == slip || (is_axis_reversed && it.quantity == axis && it.is_reversed)
                    };
                    self.add_at_first_wrong(key, &|id| trial.meanings[id].is_some_and(is_wrong));
                }
            }
        }
    }

    /// Whether a dot product goes straight into `max` or `clamp`, as a lighting term does.
    fn is_clamped(&self, result: Reg) -> bool {
        let mut copies = vec![result];
        let mut is_clamped = false;
        let mut visit = |op: &Op| match op {
            Op::Store(to, from) if copies.contains(from) => copies.push(*to),
            Op::Binary(Binary::Max, _, operands) => {
                is_clamped |= operands.iter().any(|it| copies.contains(it))
            }
            _ => {}
        };
        self.trial.pair.shaders.iter().for_each(|shader| each_op(&shader.ops, &mut visit));
        is_clamped
    }

    pub(super) fn check_lengths(&mut self) {
        let trial = self.trial;
        let lengths_of = |id: usize| -> Vec<f32> {
            let vectors = trial.vectors(id, PLAIN.start..FILTERED + 1).unwrap_or_default();
            vectors.into_iter().map(Vec3::length).collect()
        };
        // A shader that takes a vector's length may divide by it later.
        let is_measured = |lengths: &[f32]| {
            let is_same = |id: usize| lengths_of(id) == lengths;
            let is_squared = trial.named_dots().into_iter().any(|([a, b], _)| is_same(a.0) && is_same(b.0));
            is_squared || trial.pair.uses.lengths.iter().copied().any(is_same)
        };
        for Lighting { normal, other, result } in trial.lightings() {
            for (id, meaning) in [normal, other] {
                let lengths = lengths_of(id);
                // A length that is the same in all poses may be the light's intensity, so it is no fault.
                let varies =
                    |lengths: &[f32]| lengths.iter().any(|length| (length / lengths[0] - 1.0).abs() > 0.03);
                if varies(&lengths)
                    && meaning.slip == Slip::None
                    && self.is_clamped(result)
                    && !is_measured(&lengths)
                {
                    let name = Meaning { is_reversed: false, ..meaning }.words();
                    let key =
                        if varies(&lengths[..=CURVED]) { "no-renormalize" } else { "no-renormalize.texel" };
                    self.add(key, self.place_of_assignment((id, meaning)), &[("name", &name)]);
                }
            }
        }
    }
}
