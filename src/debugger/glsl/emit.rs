//! Emits instructions. Operations on constants are folded, since the size of an array may be a constant expression.

use software_gpu::{Binary, Op, Reg, Unary};

use super::types::Value;
use super::{Compiler, Record, Result, Type};

/// For each shader. A register takes 256 bytes when the shader runs.
const MOST_REGISTERS: usize = 60_000;
const MOST_TOKENS_READ: usize = 200_000;
const MOST_DEPTH: usize = 120;

impl Compiler {
    pub(super) fn register(&mut self) -> Reg {
        self.shared.constants.push(None);
        self.shared.constants.len() - 1
    }

    fn registers_used(&self) -> usize {
        self.shared.constants.len() - self.first_register
    }

    pub(super) fn number(&mut self, value: f32) -> Reg {
        if let Some((_, register)) = self.constant_registers.iter().find(|(known, _)| *known == value) {
            return *register;
        }
        let register = self.register();
        self.shared.constants[register] = Some(value);
        self.constant_registers.push((value, register));
        register
    }

    pub(super) fn constant(&self, register: Reg) -> Option<f32> {
        self.shared.constants[register]
    }

    pub(super) fn emit(&mut self, op: impl FnOnce(Reg) -> Op) -> Reg {
        let result = self.register();
        self.shader.ops.push(op(result));
        result
    }

    pub(super) fn unary(&mut self, unary: Unary, x: Reg) -> Reg {
        match self.constant(x) {
            Some(x) => self.number(unary.apply(x)),
            None => self.emit(|result| Op::Unary(unary, result, x)),
        }
    }

    pub(super) fn binary(&mut self, binary: Binary, a: Reg, b: Reg) -> Reg {
        match self.constant(a).zip(self.constant(b)) {
            Some((a, b)) => self.number(binary.apply(a, b)),
            None => self.emit(|result| Op::Binary(binary, result, [a, b])),
        }
    }

    pub(super) fn with_number(&mut self, binary: Binary, a: Reg, b: f32) -> Reg {
        let b = self.number(b);
        self.binary(binary, a, b)
    }

    pub(super) fn not(&mut self, x: Reg) -> Reg {
        self.with_number(Binary::Equal, x, 0.0)
    }

    pub(super) fn dot(&mut self, a: &[Reg], b: &[Reg]) -> Reg {
        let mut sum = self.binary(Binary::Multiply, a[0], b[0]);
        for (a, b) in a.iter().zip(b).skip(1) {
            let product = self.binary(Binary::Multiply, *a, *b);
            sum = self.binary(Binary::Add, sum, product);
        }
        sum
    }

    /// A new variable. Its registers are consecutive, so that it can be indexed at run time.
    pub(super) fn allocate(&mut self, ty: &Type) -> Result<Value> {
        if ty.size() > MOST_REGISTERS.saturating_sub(self.registers_used()) {
            return self.fail("too-much-code", &[]);
        }
        let registers = (0..ty.size()).map(|_| self.register()).collect();
        Ok(Value { is_writable: true, ..Value::new(ty.clone(), registers) })
    }

    pub(super) fn copy(&mut self, value: &Value) -> Result<Value> {
        let copy = self.allocate(&value.ty)?;
        self.store(&copy, &value.registers);
        Ok(copy)
    }

    pub(super) fn zeroed(&mut self, ty: &Type) -> Result<Value> {
        let value = self.allocate(ty)?;
        let zero = self.number(0.0);
        self.store(&value, &vec![zero; ty.size()]);
        Ok(value)
    }

    /// The value, ready to be an operand. If it has a run-time index, this gathers it into new registers.
    pub(super) fn load(&mut self, value: &Value) -> Value {
        let mut loaded = Value::new(value.ty.clone(), value.registers.clone());
        if let Some((offset, max_offset)) = value.offset {
            for base in &mut loaded.registers {
                *base = self.emit(|result| Op::Gather { result, base: *base, offset, max_offset });
            }
        }
        loaded
    }

    pub(super) fn store(&mut self, place: &Value, values: &[Reg]) {
        for (&base, &value) in place.registers.iter().zip(values) {
            self.shader.ops.push(match place.offset {
                Some((offset, max_offset)) => Op::Scatter { value, base, offset, max_offset },
                None => Op::Store(base, value),
            });
        }
    }

    /// Returns the instructions that `write` emits, without adding them to the shader.
    pub(super) fn block<T>(&mut self, write: impl FnOnce(&mut Self) -> Result<T>) -> Result<(Vec<Op>, T)> {
        let outer = std::mem::take(&mut self.shader.ops);
        let result = write(self)?;
        Ok((std::mem::replace(&mut self.shader.ops, outer), result))
    }

    /// Recursion goes through here, so that a shader can neither overflow the compiler's stack nor keep it busy.
    pub(super) fn nested<T>(&mut self, read: fn(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MOST_DEPTH {
            return self.fail("too-deep", &[]);
        }
        if self.tokens_read > MOST_TOKENS_READ || self.registers_used() > MOST_REGISTERS {
            return self.fail("too-much-code", &[]);
        }
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    /// The line of each open call, and then `line`. Lines of the prelude are left out.
    pub(super) fn lines_to(&self, line: u32) -> Vec<u32> {
        self.call_stack.iter().map(|frame| frame.line).chain([line]).filter(|line| *line > 0).collect()
    }

    /// Emits a copy of the value for the debugger to read. Returns the record's index.
    pub(super) fn record(&mut self, value: &Value, label: &str, line: u32) -> usize {
        let sources = self.load(value).registers;
        let one = self.number(1.0);
        let registers = sources.iter().map(|source| self.emit(|copy| Op::Record(copy, *source))).collect();
        let has_run = self.emit(|copy| Op::Record(copy, one));
        let lines = self.lines_to(line);
        let label = label.to_owned();
        let ty = value.ty.clone();
        self.shared.records.push(Record { stage: self.stage, lines, label, ty, registers, sources, has_run });
        self.shared.records.len() - 1
    }

    /// Records only scalars, vectors and matrices, and only on the student's own lines.
    pub(super) fn record_variable(&mut self, value: &Value, line: u32) {
        if line > 0 && value.ty.base().is_some() {
            self.record(value, &value.label, line);
        }
    }

    pub(super) fn record_operand(&mut self, value: &Value) -> usize {
        self.record(value, "", self.line())
    }
}
