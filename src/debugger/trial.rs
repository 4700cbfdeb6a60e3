//! One run of both shaders in all poses, with one guess at their inputs.

use std::ops::Range;

use glam::{Mat3, Vec2, Vec3, Vec4, Vec4Swizzles};
use protocol::debugger::{Refusal, Stage};
use software_gpu::{LANES, Machine, MapKind, Reg};

use crate::glsl::{Operation, TextureRead};
use crate::meaning::{Candidate, Meaning, Quantity, frame_name, identify};
use crate::pair::Pair;
use crate::poses::{PLAIN, Pose, PoseMaps, RAISED};
use crate::role::{Assignment, Role, Space};

pub struct Trial<'a> {
    pub pair: &'a Pair,
    pub poses: &'a [Pose],
    pub assignments: Vec<Assignment>,
    machine: Machine,
    /// The registers plus the instructions that the run took.
    pub work: usize,
    /// One for each record. `None` if its value was not recognised.
    pub meanings: Vec<Option<Meaning>>,
    /// Whether `gl_Position` is correct, which shows that the matrices have been guessed correctly.
    pub is_placed: bool,
}

/// The id of a record, and its meaning.
pub type Named = (usize, Meaning);

/// A dot product of a normal with L, e or H.
pub struct Lighting {
    pub normal: Named,
    pub other: Named,
    pub result: Reg,
}

/// A texture read that has an effect.
pub struct Read {
    /// The record of its coordinate.
    pub uv: usize,
    pub input: usize,
    pub kind: MapKind,
    pub is_in_loop: bool,
}

impl<'a> Trial<'a> {
    pub fn run(
        pair: &'a Pair,
        poses: &'a [Pose],
        candidates: &[Candidate],
        assignments: Vec<Assignment>,
    ) -> Result<Self, Refusal> {
        let mut machine = pair.machine(true);
        let maps = PoseMaps { poses, assignments: &assignments };
        for (index, pose) in poses.iter().enumerate() {
            let lanes = 4 * index..4 * index + 4;
            pair.set_uniforms(&mut machine, &assignments, &pose.setup, lanes.clone());
            for (lane, vertex) in lanes.zip(pose.vertices.iter().cycle()) {
                pair.set_vertex(&mut machine, &assignments, vertex, lane);
            }
        }
        pair.run(Stage::Vertex, &mut machine, LANES, &maps)?;
        let vertex_steps = machine.steps;
        for varying in &pair.varyings {
            machine.registers[varying.to] = std::array::from_fn(|lane| {
                let corners = Vec3::from_slice(&machine.registers[varying.from][lane & !3..]);
                varying.at_pixel(corners, poses[lane / 4].weights[lane % 4])
            });
        }
        pair.run(Stage::Fragment, &mut machine, LANES, &maps)?;
        let work = machine.registers.len() + vertex_steps + machine.steps;

        // Signs and z are ignored, since Vulkan's y points down and depth ranges differ.
        let is_placed = PLAIN.into_iter().all(|index| {
            let Pose { setup, vertices, .. } = &poses[index];
            let expected = setup.projection * setup.view * setup.model * vertices[0].position.extend(1.0);
            let found =
                Vec4::from([0, 1, 2, 3].map(|axis| machine.registers[pair.position[axis]][4 * index]));
            found.xyw().abs().distance(expected.xyw().abs()) < 0.05 * expected.w
        });
        let mut trial = Self { pair, poses, assignments, machine, work, meanings: Vec::new(), is_placed };
        let meaning = |id: usize| {
            pair.records[id].ty.is_spatial().then_some(())?;
            let values: Vec<_> = PLAIN.map(|pose| trial.numbers(id, 4 * pose).map(Vec3::from)).collect();
            identify(&values, candidates)
        };
        trial.meanings = pair.record_ids().map(meaning).collect();
        Ok(trial)
    }

    /// The first `N` numbers of a record in one lane. `None` if it has fewer, or the lane did not run its line.
    pub fn numbers<const N: usize>(&self, id: usize, lane: usize) -> Option<[f32; N]> {
        let record = &self.pair.records[id];
        let at = |register: Reg| self.machine.registers[register][lane];
        (at(record.has_run) == 1.0)
            .then(|| record.registers.first_chunk::<N>().map(|registers| registers.map(at)))?
    }

    pub fn vectors(&self, id: usize, poses: Range<usize>) -> Option<Vec<Vec3>> {
        self.pair.records[id].ty.is_spatial().then_some(())?;
        poses.map(|pose| self.numbers(id, 4 * pose).map(Vec3::from)).collect()
    }

    pub fn frame_name(&self, id: usize) -> Option<String> {
        (self.pair.records[id].ty.shape() == (3, 3)).then_some(())?;
        let matrices =
            PLAIN.map(|pose| self.numbers(id, 4 * pose).map(|numbers| Mat3::from_cols_array(&numbers)));
        frame_name(&matrices.collect::<Option<Vec<_>>>()?, self.poses)
    }

    /// Whether a vector passes `test` in each of `poses`.
    pub fn holds(&self, id: usize, poses: Range<usize>, test: &dyn Fn(Vec3, &Pose) -> bool) -> bool {
        let values = self.vectors(id, poses.clone());
        values.is_some_and(|values| {
            values.into_iter().zip(&self.poses[poses]).all(|(value, pose)| test(value, pose))
        })
    }

    pub fn is_live(&self, id: usize) -> bool {
        self.pair.is_live(&self.pair.records[id].sources)
    }

    pub fn uses_role(&self, role: Role) -> bool {
        let inputs = self.pair.inputs.iter().zip(&self.assignments).filter(|(_, it)| it.role == role);
        inputs.flat_map(|(input, _)| &input.places).any(|place| self.pair.is_live(&place.registers))
    }

    /// The records that have an effect and a name.
    pub fn named(&self) -> Vec<Named> {
        let live = self.pair.record_ids().filter(|id| self.is_live(*id));
        live.filter_map(|id| Some((id, self.meanings[id]?))).collect()
    }

    pub fn named_dots(&self) -> Vec<([Named; 2], Reg)> {
        self.named_operands(&self.pair.uses.dots)
    }

    pub fn named_sums(&self) -> Vec<([Named; 2], Reg)> {
        self.named_operands(&self.pair.uses.sums)
    }

    /// The operands and the result of each operation that has an effect and two named operands.
    fn named_operands(&self, operations: &[Operation]) -> Vec<([Named; 2], Reg)> {
        let named = |&Operation { operands: [a, b], result }| {
            self.pair.is_live(&[result]).then_some(([(a, self.meanings[a]?), (b, self.meanings[b]?)], result))
        };
        operations.iter().filter_map(named).collect()
    }

    pub fn lightings(&self) -> Vec<Lighting> {
        let lighting = |([a, b], result): ([Named; 2], Reg)| {
            let (normal, other) = if a.1.quantity.is_normal() { (a, b) } else { (b, a) };
            let is_lighting = normal.1.quantity.is_normal() && other.1.quantity.is_lighting_direction();
            is_lighting.then_some(Lighting { normal, other, result })
        };
        self.named_dots().into_iter().filter_map(lighting).collect()
    }

    /// The map's normal in each of its dot products with L, e or H, and the record of that other operand.
    /// Outside tangent space an unnamed operand counts too, as `None`, since it may be a hard-coded light.
    pub fn lit_map_normals(&self) -> Vec<(Named, Option<usize>)> {
        let mut found = Vec::new();
        for &Operation { operands: [a, b], result } in &self.pair.uses.dots {
            for (id, other) in [(a, b), (b, a)].into_iter().filter(|_| self.pair.is_live(&[result])) {
                let Some(normal) = self.meanings[id].filter(|it| it.quantity == Quantity::Mapped) else {
                    continue;
                };
                match self.meanings[other] {
                    Some(meaning) if meaning.quantity.is_lighting_direction() => {
                        found.push(((id, normal), Some(other)))
                    }
                    None if normal.space != Space::Tangent => found.push(((id, normal), None)),
                    _ => {}
                }
            }
        }
        found
    }

    pub fn reads(&self) -> Vec<Read> {
        let read = |&TextureRead { uv, sampler, texel, is_in_loop }| {
            self.numbers::<2>(uv, 0).filter(|_| self.pair.is_live(&texel))?;
            let input = self.machine.registers[sampler][0] as usize;
            let Role::Map(kind) = self.assignments.get(input)?.role else { return None };
            Some(Read { uv, input, kind, is_in_loop })
        };
        self.pair.uses.reads.iter().filter_map(read).collect()
    }

    /// How a texture coordinate moves when the height map's values rise: 1 toward the eye, −1 away, 0 not at all.
    /// `None` if it moves in another way, or the record does not have two components.
    pub fn parallax_sign(&self, id: usize) -> Option<i32> {
        (self.pair.records[id].ty.size() == 2).then_some(())?;
        let sign = |pose: usize| {
            let [low, high] =
                [pose, pose + RAISED.start].map(|pose| self.numbers(id, 4 * pose).map(Vec2::from));
            let moved = high? - low?;
            let eye = Quantity::ToEye.value_in(&self.poses[pose]).truncate();
            let cosine = moved.normalize_or_zero().dot(eye.normalize());
            (moved.length() < 1e-5 || cosine.abs() > 0.98)
                .then(|| if moved.length() < 1e-5 { 0 } else { cosine.signum() as i32 })
        };
        sign(0).filter(|first| PLAIN.into_iter().all(|pose| sign(pose) == Some(*first)))
    }

    /// Whether a coordinate is always shifted away from the eye, as it is when the relief lies below the polygon.
    pub fn is_shifted_from_eye(&self, id: usize) -> bool {
        PLAIN.chain(RAISED).all(|index| {
            let pose = &self.poses[index];
            let uv = self.numbers(id, 4 * index).map(Vec2::from);
            uv.is_some_and(|uv| (uv - pose.uv).dot(Quantity::ToEye.value_in(pose).truncate()) < 0.0)
        })
    }

    /// Whether u and v of a coordinate grow as the mesh's do. If a shader flips one, its signs cannot be judged.
    pub fn is_unflipped(&self, id: usize) -> bool {
        let pose = &self.poses[0];
        let mesh_uv = |pixel: usize| {
            (0..3).map(|corner| pose.weights[pixel][corner] * pose.vertices[corner].uv).sum::<Vec2>()
        };
        let along = |pixel: usize| {
            let moved = Vec2::from(self.numbers(id, pixel)?) - Vec2::from(self.numbers(id, 0)?);
            Some(moved * (mesh_uv(pixel) - mesh_uv(0)))
        };
        along(1).zip(along(2)).is_some_and(|(x, y)| (x + y).min_element() > 0.0)
    }
}
