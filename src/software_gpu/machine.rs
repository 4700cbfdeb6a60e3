//! Runs instructions on all lanes together. A lane is one run of a shader, for one vertex or one pixel.
//!
//! In a fragment shader, each four lanes are a 2×2 quad: lower left, lower right, upper left, upper right.

use std::array::from_fn;

use glam::{Vec2, Vec4, vec2};

use crate::op::{Binary, Op, Read, Reg, Unary};

pub const LANES: usize = 64;
/// Stops an endless loop. A ray march of 256 layers with a shadow takes about a twentieth of this.
const MOST_STEPS: usize = 500_000;

type Lanes = [f32; LANES];
/// A bit for each lane.
type Mask = u64;

#[derive(Clone, Copy)]
pub enum MipLevel {
    Given(f32),
    /// How far the coordinate moves from one pixel to the next, along x and along y.
    Footprint(Vec2, Vec2),
}

pub trait Textures {
    fn read(&self, lane: usize, sampler: usize, uv: Vec2, level: MipLevel) -> Vec4;
    fn size(&self, sampler: usize) -> Vec2;
}

/// The run passed `MOST_STEPS` in the loop on this line.
pub struct EndlessLoop(pub u32);

pub struct Machine {
    pub registers: Vec<Lanes>,
    /// Whether `Op::Record` is carried out. A plain picture skips it, for speed.
    is_recording: bool,
    /// The lanes that have run `discard`. They go on running, since their neighbours need them for derivatives.
    pub discarded: Mask,
    /// Roughly how many instructions the latest run took.
    pub steps: usize,
    /// The lanes that have run `break`, `continue` or `return`, and wait for the others to leave the block.
    broken: Mask,
    continued: Mask,
    returned: Mask,
}

impl Machine {
    /// `constants` has the starting value of each register.
    pub fn new(constants: impl Iterator<Item = f32>, is_recording: bool) -> Self {
        let registers = constants.map(|value| [value; LANES]).collect();
        Self { registers, is_recording, discarded: 0, steps: 0, broken: 0, continued: 0, returned: 0 }
    }

    /// Runs the first `count` lanes.
    pub fn run(&mut self, ops: &[Op], count: usize, textures: &dyn Textures) -> Result<(), EndlessLoop> {
        (self.discarded, self.steps, self.broken, self.continued, self.returned) = (0, 0, 0, 0, 0);
        self.block(ops, Mask::MAX >> (LANES - count), textures).map(drop)
    }

    /// Runs `ops` in the lanes of `mask`. Returns those that reach the end without a jump.
    fn block(&mut self, ops: &[Op], mut mask: Mask, textures: &dyn Textures) -> Result<Mask, EndlessLoop> {
        self.steps += ops.len() + 1;
        for op in ops {
            if mask == 0 {
                break;
            }
            match op {
                Op::Unary(unary, result, x) => self.unary(*unary, *result, *x),
                Op::Binary(binary, result, operands) => self.binary(*binary, *result, *operands),
                Op::Select(result, operands) => {
                    let [condition, a, b] = operands.map(|operand| &self.registers[operand]);
                    self.registers[*result] = from_fn(|i| if condition[i] != 0.0 { a[i] } else { b[i] });
                }
                Op::Record(..) if !self.is_recording => {}
                Op::Store(to, from) | Op::Record(to, from) => self.store(*to, *from, mask),
                &Op::Gather { result, base, offset, max_offset } => {
                    self.registers[result] =
                        from_fn(|i| self.registers[base + self.offset(offset, i, max_offset)][i]);
                }
                &Op::Scatter { value, base, offset, max_offset } => {
                    for i in lanes(mask) {
                        let to = base + self.offset(offset, i, max_offset);
                        self.registers[to][i] = self.registers[value][i];
                    }
                }
                Op::Read(read) => self.read(read, mask, textures),
                Op::If(condition, then, otherwise) => {
                    let values = &self.registers[*condition];
                    let holds = (0..LANES).fold(0, |holds, i| holds | Mask::from(values[i] != 0.0) << i);
                    mask = self.block(then, mask & holds, textures)?
                        | self.block(otherwise, mask & !holds, textures)?;
                }
                Op::Loop { line, body, step } => {
                    let outer = (std::mem::take(&mut self.broken), std::mem::take(&mut self.continued));
                    while mask != 0 {
                        mask = self.block(body, mask, textures)? | std::mem::take(&mut self.continued);
                        mask = self.block(step, mask, textures)?;
                        if self.steps > MOST_STEPS {
                            return Err(EndlessLoop(*line));
                        }
                    }
                    mask = self.broken;
                    (self.broken, self.continued) = outer;
                }
                Op::Switch(body) => {
                    let outer = std::mem::take(&mut self.broken);
                    mask = self.block(body, mask, textures)? | std::mem::replace(&mut self.broken, outer);
                }
                Op::Call(body) => {
                    let outer = std::mem::take(&mut self.returned);
                    mask = self.block(body, mask, textures)? | std::mem::replace(&mut self.returned, outer);
                }
                Op::Break => self.broken |= std::mem::take(&mut mask),
                Op::Continue => self.continued |= std::mem::take(&mut mask),
                Op::Return => self.returned |= std::mem::take(&mut mask),
                Op::Discard => self.discarded |= mask,
            }
        }
        Ok(mask)
    }

    fn offset(&self, register: Reg, lane: usize, max_offset: usize) -> usize {
        (self.registers[register][lane] as usize).min(max_offset)
    }

    fn store(&mut self, to: Reg, from: Reg, mask: Mask) {
        if mask == Mask::MAX {
            return self.registers.copy_within(from..=from, to);
        }
        let Ok([to, from]) = self.registers.get_disjoint_mut([to, from]) else { return };
        for i in lanes(mask) {
            to[i] = from[i];
        }
    }

    fn unary(&mut self, unary: Unary, result: Reg, x: Reg) {
        let (operands, results) = self.registers.split_at_mut(result);
        let x = &operands[x];
        let result = &mut results[0];
        match unary {
            Unary::DerivativeX => fill(result, |i| x[i | 1] - x[i & !1]),
            Unary::DerivativeY => fill(result, |i| x[i | 2] - x[i & !2]),
            Unary::Sqrt => fill(result, |i| x[i].sqrt()),
            _ => fill(result, |i| unary.apply(x[i])),
        }
    }

    /// The commonest operations have loops of their own, which rustc turns into SIMD.
    fn binary(&mut self, binary: Binary, result: Reg, [a, b]: [Reg; 2]) {
        let (operands, results) = self.registers.split_at_mut(result);
        let a = &operands[a];
        let b = &operands[b];
        let result = &mut results[0];
        match binary {
            Binary::Add => fill(result, |i| a[i] + b[i]),
            Binary::Subtract => fill(result, |i| a[i] - b[i]),
            Binary::Multiply => fill(result, |i| a[i] * b[i]),
            Binary::Divide => fill(result, |i| a[i] / b[i]),
            Binary::Less => fill(result, |i| f32::from(a[i] < b[i])),
            _ => fill(result, |i| binary.apply(a[i], b[i])),
        }
    }

    fn read(&mut self, read: &Read, mask: Mask, textures: &dyn Textures) {
        // A read costs as much as many other instructions.
        self.steps += 20;
        for i in lanes(mask) {
            let at = |register: Reg| self.registers[register][i];
            let sampler = at(read.sampler) as usize;
            let uv = Vec2::from(read.uv.map(at));
            let texel = match read.level[..] {
                [level] => textures.read(i, sampler, uv, MipLevel::Given(at(level))),
                [a, b, c, d] => {
                    textures.read(i, sampler, uv, MipLevel::Footprint(vec2(at(a), at(b)), vec2(at(c), at(d))))
                }
                _ => textures.size(sampler).extend(1.0).extend(1.0),
            };
            for (channel, value) in texel.to_array().into_iter().enumerate() {
                self.registers[read.result + channel][i] = value;
            }
        }
    }
}

#[inline(always)]
fn fill(result: &mut Lanes, value: impl Fn(usize) -> f32) {
    for (lane, result) in result.iter_mut().enumerate() {
        *result = value(lane);
    }
}

fn lanes(mut mask: Mask) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (mask != 0).then(|| mask.trailing_zeros() as usize % LANES)?;
        mask &= mask - 1;
        Some(lane)
    })
}
