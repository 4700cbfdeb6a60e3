//! What the binary operators compute.

use software_gpu::{Binary, Reg, Unary};

use super::types::Value;
use super::{Base, Compiler, Operation, Result, Type};

impl Compiler {
    pub(super) fn operate(&mut self, symbol: &str, left: &Value, right: &Value) -> Result<Value> {
        let (a, b) = (self.load(left), self.load(right));
        match self.try_to_operate(symbol, &a, &b) {
            Some(value) => Ok(value),
            None => {
                self.fail("operands", &[("sign", symbol), ("left", &a.ty.name()), ("right", &b.ty.name())])
            }
        }
    }

    fn try_to_operate(&mut self, symbol: &str, a: &Value, b: &Value) -> Option<Value> {
        let truth = |register| Value::new(Type::vector(Base::Bool, 1), vec![register]);
        if matches!(symbol, "==" | "!=") {
            (a.ty.converts_to(&b.ty) || b.ty.converts_to(&a.ty)).then_some(())?;
            let mut all = self.number(1.0);
            for (a, b) in a.registers.iter().zip(&b.registers) {
                let is_equal = self.binary(Binary::Equal, *a, *b);
                all = self.binary(Binary::Multiply, all, is_equal);
            }
            return Some(truth(if symbol == "==" { all } else { self.not(all) }));
        }
        let bases = [a.ty.base()?, b.ty.base()?];
        let are_scalars = a.ty.size() == 1 && b.ty.size() == 1;
        let base = if bases.contains(&Base::Float) { Base::Float } else { bases[0] };
        if matches!(symbol, "&&" | "||" | "^^") {
            let is_allowed = bases == [Base::Bool; 2] && are_scalars;
            return is_allowed
                .then(|| truth(self.scalar_operation(symbol, base, a.registers[0], b.registers[0])));
        }
        if bases.contains(&Base::Bool)
            || (base == Base::Float && matches!(symbol, "%" | "&" | "|" | "^" | "<<" | ">>"))
        {
            return None;
        }
        if matches!(symbol, "<" | ">" | "<=" | ">=") {
            return are_scalars
                .then(|| truth(self.scalar_operation(symbol, base, a.registers[0], b.registers[0])));
        }
        if symbol == "*" && a.ty.size() > 1 && b.ty.size() > 1 && (a.ty.shape().1 > 1 || b.ty.shape().1 > 1) {
            return self.matrix_product(a, b);
        }
        let larger = if a.ty.size() == 1 { &b.ty } else { &a.ty };
        (b.ty.size() == 1 || larger.shape() == b.ty.shape()).then_some(())?;
        let registers: Vec<Reg> = (0..larger.size())
            .map(|index| self.scalar_operation(symbol, base, a.component(index), b.component(index)))
            .collect();
        if matches!(symbol, "+" | "-") && a.ty.is_spatial() && b.ty.is_spatial() && self.line() > 0 {
            let operands = [self.record_operand(a), self.record_operand(b)];
            self.shared.uses.sums.push(Operation { operands, result: registers[0] });
        }
        Some(Value::new(larger.with_base(base), registers))
    }

    pub(super) fn scalar_operation(&mut self, symbol: &str, base: Base, a: Reg, b: Reg) -> Reg {
        let opposite = match symbol {
            "<=" => Some(">"),
            ">=" => Some("<"),
            "!=" | "^^" => Some("=="),
            _ => None,
        };
        if let Some(opposite) = opposite {
            let holds = self.scalar_operation(opposite, base, a, b);
            return self.not(holds);
        }
        let binary = match symbol {
            ">" => return self.binary(Binary::Less, b, a),
            "/" | "%" if base == Base::Int || symbol == "%" => {
                let quotient = self.binary(Binary::Divide, a, b);
                let whole = self.unary(if base == Base::Int { Unary::Trunc } else { Unary::Floor }, quotient);
                let taken = self.binary(Binary::Multiply, whole, b);
                return if symbol == "/" { whole } else { self.binary(Binary::Subtract, a, taken) };
            }
            "+" => Binary::Add,
            "-" => Binary::Subtract,
            "*" => Binary::Multiply,
            "/" => Binary::Divide,
            "<" => Binary::Less,
            "==" => Binary::Equal,
            "&&" => Binary::Min,
            "||" => Binary::Max,
            "&" => Binary::And,
            "|" => Binary::Or,
            "^" => Binary::Xor,
            "<<" => Binary::ShiftLeft,
            _ => Binary::ShiftRight,
        };
        self.binary(binary, a, b)
    }

    /// A vector on the left is a row vector.
    fn matrix_product(&mut self, a: &Value, b: &Value) -> Option<Value> {
        let (rows, inner) = if a.ty.shape().1 == 1 { (1, a.ty.size()) } else { a.ty.shape() };
        let (other_inner, columns) = b.ty.shape();
        (inner == other_inner).then_some(())?;
        let mut registers = Vec::new();
        for column in b.registers.chunks(inner) {
            for row in 0..rows {
                let row: Vec<Reg> = a.registers.iter().copied().skip(row).step_by(rows).collect();
                registers.push(self.dot(&row, column));
            }
        }
        if rows > 1 && columns > 1 {
            return Some(Value::new(Type::Numbers { base: Base::Float, rows, columns }, registers));
        }
        let product = Value::floats(registers);
        // Most faults begin in a transform, and its result may never be assigned to a variable.
        if product.ty.is_spatial() {
            self.record_operand(&product);
        }
        Some(product)
    }
}
