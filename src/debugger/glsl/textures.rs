//! The functions that read textures. Any sampler but a `sampler2D` has one value all over.

use protocol::debugger::Stage;
use software_gpu::{Binary, Op, Read, Reg, Unary};

use super::types::Value;
use super::{Base, Compiler, TextureRead, Type};

impl Compiler {
    fn read(&mut self, sampler: Reg, uv: [Reg; 2], level: Vec<Reg>) -> [Reg; 4] {
        let texel = std::array::from_fn(|_| self.register());
        self.shader.ops.push(Op::Read(Box::new(Read { result: texel[0], sampler, uv, level })));
        texel
    }

    fn size_at(&mut self, sampler: Reg, level: Reg) -> [Reg; 2] {
        let size = self.read(sampler, [level; 2], Vec::new());
        let scale = self.unary(Unary::Exp2, level);
        [size[0], size[1]].map(|side| self.binary(Binary::Divide, side, scale))
    }

    /// The derivatives of `uv` along x, then y. A bias of 1 doubles them, which selects the next mip level.
    fn derivatives(&mut self, uv: [Reg; 2], bias: Option<Reg>) -> Vec<Reg> {
        let axes = [Unary::DerivativeX, Unary::DerivativeY];
        let plain: Vec<Reg> = axes.iter().flat_map(|axis| uv.map(|it| self.unary(*axis, it))).collect();
        let Some(factor) = bias.map(|bias| self.unary(Unary::Exp2, bias)) else { return plain };
        plain.into_iter().map(|it| self.binary(Binary::Multiply, it, factor)).collect()
    }

    pub(super) fn texture(&mut self, name: &str, arguments: &[Value]) -> Option<Value> {
        let [Value { ty: Type::Sampler(kind), registers, .. }, rest @ ..] = arguments else { return None };
        rest.iter().all(|argument| argument.ty.shape().1 == 1).then_some(())?;
        let sampler = registers[0];
        let zero = self.number(0.0);
        if name == "textureSize" {
            let size = self.size_at(sampler, rest.first().map_or(zero, |level| level.registers[0]));
            return Some(Value::new(Type::vector(Base::Int, 2), size.into()));
        }
        let coordinate = rest.first()?;
        if kind != "sampler2D" {
            let texel = self.read(sampler, [zero; 2], vec![zero]);
            let count = if kind.ends_with("Shadow") && !name.starts_with("shadow") { 1 } else { 4 };
            return Some(Value::floats(texel[..count].to_vec()));
        }
        (coordinate.ty.size() == 2 || (name.contains("Proj") && coordinate.ty.size() > 2)).then_some(())?;
        let mut uv = [coordinate.registers[0], coordinate.registers[1]];
        if name.contains("Proj") {
            uv = uv.map(|it| self.binary(Binary::Divide, it, coordinate.registers[coordinate.ty.size() - 1]));
        }
        let is_fetch = name.starts_with("texelFetch");
        let level = match rest {
            [_, level, ..] if is_fetch || name.contains("Lod") => vec![level.registers[0]],
            [_, x, y, ..] if name.contains("Grad") && x.ty.size() == 2 && y.ty.size() == 2 => {
                [&x.registers[..], &y.registers].concat()
            }
            _ if self.stage == Stage::Vertex => vec![zero],
            _ => {
                let bias = rest.get(if name.contains("Offset") { 2 } else { 1 });
                self.derivatives(uv, bias.map(|bias| bias.registers[0]))
            }
        };
        let offset = rest.last().filter(|offset| name.contains("Offset") && offset.ty.size() == 2);
        if is_fetch || offset.is_some() {
            let size = self.size_at(sampler, if level.len() == 1 { level[0] } else { zero });
            for axis in 0..2 {
                let texels = offset.map_or(zero, |offset| offset.registers[axis]);
                let mut texels = self.with_number(Binary::Add, texels, if is_fetch { 0.5 } else { 0.0 });
                if is_fetch {
                    texels = self.binary(Binary::Add, texels, std::mem::replace(&mut uv[axis], zero));
                }
                let step = self.binary(Binary::Divide, texels, size[axis]);
                uv[axis] = self.binary(Binary::Add, uv[axis], step);
            }
        }
        let record = self.record_operand(&Value::floats(uv.into()));
        let texel = self.read(sampler, uv, level);
        let is_in_loop = self.call_stack.iter().any(|frame| frame.loops > 0);
        self.shared.uses.reads.push(TextureRead { uv: record, sampler, texel, is_in_loop });
        Some(Value::floats(texel.into()))
    }
}
