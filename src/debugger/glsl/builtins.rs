//! The built-in functions that take any size of vector. The prelude has the others.

use software_gpu::{Binary, Op, Reg, Unary};

use super::types::Value;
use super::{Base, Compiler, Operation, Type};

/// The functions that take one argument, two arguments and three.
const COMPONENTWISE: [&str; 3] = [
    "abs sign floor trunc sqrt exp2 log2 sin cos acos dFdx dFdy dFdxFine dFdyFine dFdxCoarse dFdyCoarse not",
    "min max pow atan mod step matrixCompMult lessThan greaterThan lessThanEqual greaterThanEqual equal notEqual",
    "clamp mix",
];
const COMPARISONS: [(&str, &str); 6] = [
    ("lessThan", "<"),
    ("greaterThan", ">"),
    ("lessThanEqual", "<="),
    ("greaterThanEqual", ">="),
    ("equal", "=="),
    ("notEqual", "!="),
];

impl Compiler {
    /// `None` if there is no such function, and `Some(None)` if it does not take these arguments.
    pub(super) fn built_in(&mut self, name: &str, arguments: &[Value]) -> Option<Option<Value>> {
        if name.starts_with("texture") || name.starts_with("shadow2D") || name.starts_with("texelFetch") {
            return Some(self.texture(name, arguments));
        }
        if let Some(index) = COMPONENTWISE.iter().position(|names| names.split(' ').any(|it| it == name)) {
            return Some(self.componentwise(name, arguments).filter(|_| arguments.len() == index + 1));
        }
        let are_vectors = arguments.iter().all(|argument| argument.ty.shape().1 == 1);
        Some(match (name, arguments) {
            ("dot", [a, b]) if are_vectors && a.ty.size() == b.ty.size() => {
                let result = self.dot(&a.registers, &b.registers);
                if a.ty.is_spatial() {
                    let operands = [self.record_operand(a), self.record_operand(b)];
                    self.shared.uses.dots.push(Operation { operands, result });
                }
                Some(Value::floats(vec![result]))
            }
            ("length" | "normalize", [v]) if are_vectors => {
                let square = self.dot(&v.registers, &v.registers);
                let length = self.unary(Unary::Sqrt, square);
                if name == "normalize" {
                    let unit = v.registers.iter().map(|x| self.binary(Binary::Divide, *x, length));
                    return Some(Some(Value::floats(unit.collect())));
                }
                let measured = self.record_operand(v);
                self.shared.uses.lengths.push(measured);
                Some(Value::floats(vec![length]))
            }
            ("any" | "all", [v]) if v.ty.base() == Some(Base::Bool) => {
                let binary = if name == "any" { Binary::Max } else { Binary::Min };
                let result = v.registers.iter().copied().reduce(|a, b| self.binary(binary, a, b));
                Some(Value::new(Type::vector(Base::Bool, 1), result.into_iter().collect()))
            }
            ("transpose", [m]) if m.ty.shape().1 > 1 => {
                let (columns, rows) = m.ty.shape();
                let registers =
                    (0..rows * columns).map(|index| m.registers[index % rows * columns + index / rows]);
                Some(Value::new(Type::Numbers { base: Base::Float, rows, columns }, registers.collect()))
            }
            ("dot" | "length" | "normalize" | "any" | "all" | "transpose", _) => None,
            _ => return None,
        })
    }

    fn componentwise(&mut self, name: &str, arguments: &[Value]) -> Option<Value> {
        let largest = &arguments.iter().max_by_key(|argument| argument.ty.size())?.ty;
        let fits =
            |it: &Value| it.ty.base().is_some() && (it.ty.size() == 1 || it.ty.shape() == largest.shape());
        arguments.iter().all(fits).then_some(())?;
        let are_integers = arguments.iter().all(|argument| argument.ty.base() == Some(Base::Int));
        let base = match name {
            "abs" | "sign" | "min" | "max" | "clamp" if are_integers => Base::Int,
            _ if name == "not" || COMPARISONS.iter().any(|(it, _)| *it == name) => Base::Bool,
            _ => Base::Float,
        };
        let is_choice = name == "mix" && arguments.last()?.ty.base() == Some(Base::Bool);
        let component = |index| {
            let operands: Vec<Reg> = arguments.iter().map(|argument| argument.component(index)).collect();
            match operands[..] {
                [a, b, is_b] if is_choice => Some(self.emit(|result| Op::Select(result, [is_b, b, a]))),
                _ => self.one_component(name, &operands),
            }
        };
        Some(Value::new(largest.with_base(base), (0..largest.size()).map(component).collect::<Option<_>>()?))
    }

    fn one_component(&mut self, name: &str, operands: &[Reg]) -> Option<Reg> {
        Some(match (name, operands) {
            ("not", &[x]) => self.not(x),
            (_, &[x]) => {
                let unary = match name {
                    "abs" => Unary::Abs,
                    "sign" => Unary::Sign,
                    "floor" => Unary::Floor,
                    "trunc" => Unary::Trunc,
                    "sqrt" => Unary::Sqrt,
                    "exp2" => Unary::Exp2,
                    "log2" => Unary::Log2,
                    "sin" => Unary::Sin,
                    "cos" => Unary::Cos,
                    "acos" => Unary::Acos,
                    _ if name.starts_with("dFdx") => Unary::DerivativeX,
                    _ => Unary::DerivativeY,
                };
                self.unary(unary, x)
            }
            ("min", &[a, b]) => self.binary(Binary::Min, a, b),
            ("max", &[a, b]) => self.binary(Binary::Max, a, b),
            ("pow", &[a, b]) => self.binary(Binary::Pow, a, b),
            ("atan", &[a, b]) => self.binary(Binary::Atan2, a, b),
            ("matrixCompMult", &[a, b]) => self.binary(Binary::Multiply, a, b),
            ("mod", &[a, b]) => self.scalar_operation("%", Base::Float, a, b),
            ("step", &[edge, x]) => self.scalar_operation(">=", Base::Float, x, edge),
            (_, &[a, b]) => {
                self.scalar_operation(COMPARISONS.iter().find(|(it, _)| *it == name)?.1, Base::Float, a, b)
            }
            ("clamp", &[x, low, high]) => {
                let raised = self.binary(Binary::Max, x, low);
                self.binary(Binary::Min, raised, high)
            }
            (_, &[a, b, share]) => {
                let difference = self.binary(Binary::Subtract, b, a);
                let part = self.binary(Binary::Multiply, difference, share);
                self.binary(Binary::Add, a, part)
            }
            _ => return None,
        })
    }
}
