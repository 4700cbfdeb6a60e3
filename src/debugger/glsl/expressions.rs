//! The grammar of expressions. `operators.rs` has what the operators compute.

use std::rc::Rc;

use software_gpu::{Binary, Op};

use super::types::Value;
use super::{Base, Compiler, Result, Type};

/// From the loosest to the tightest.
const PRECEDENCE: [&str; 11] =
    ["||", "^^", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"];
const ASSIGNMENTS: [&str; 11] = ["=", "+=", "-=", "*=", "/=", "%=", "<<=", ">>=", "&=", "^=", "|="];

impl Compiler {
    pub(super) fn expression(&mut self) -> Result<Value> {
        let mut value = self.assignment()?;
        while self.take(",") {
            value = self.assignment()?;
        }
        Ok(value)
    }

    pub(super) fn assignment(&mut self) -> Result<Value> {
        self.nested(|this| {
            let line = this.next_line();
            let left = this.operation(0)?;
            if this.take("?") {
                return this.conditional(&left);
            }
            if !ASSIGNMENTS.contains(&this.peek()) {
                return Ok(left);
            }
            let symbol = this.advance();
            let mut right = this.assignment()?;
            if symbol != "=" {
                right = this.operate(&symbol[..symbol.len() - 1], &left, &right)?;
            }
            this.assign(&left, &right, line)
        })
    }

    pub(super) fn assign(&mut self, place: &Value, value: &Value, line: u32) -> Result<Value> {
        if !place.is_writable {
            let key = if place.label.is_empty() { "not-a-variable" } else { "read-only" };
            return self.fail(key, &[("name", &place.label)]);
        }
        let mut value = self.converted(value, &place.ty)?;
        // In `v = v.yx`, the first store would overwrite what the second reads.
        if value.registers.iter().any(|register| place.registers.contains(register)) {
            value = self.copy(&value)?;
        }
        self.store(place, &value.registers);
        self.record_variable(place.whole.as_deref().unwrap_or(place), line);
        Ok(Value::new(value.ty, value.registers))
    }

    pub(super) fn converted(&mut self, value: &Value, ty: &Type) -> Result<Value> {
        if !value.ty.converts_to(ty) {
            return self.fail("wrong-type", &[("found", &value.ty.name()), ("wanted", &ty.name())]);
        }
        let ty = if matches!(ty, Type::Array(_, 0)) { &value.ty } else { ty };
        Ok(Value { ty: ty.clone(), ..self.load(value) })
    }

    /// After the `?`.
    fn conditional(&mut self, condition: &Value) -> Result<Value> {
        let condition = self.converted(condition, &Type::vector(Base::Bool, 1))?.registers[0];
        let loaded = |this: &mut Self| this.assignment().map(|value| this.load(&value));
        let (then, first) = self.block(loaded)?;
        self.expect(":")?;
        let (otherwise, second) = self.block(loaded)?;
        let ty = if first.ty.converts_to(&second.ty) { second.ty.clone() } else { first.ty.clone() };
        self.converted(&second, &ty)?;
        self.shader.ops.push(Op::If(condition, then, otherwise));
        let pairs = first.registers.iter().zip(&second.registers);
        let registers =
            pairs.map(|(&a, &b)| match (self.constant(condition), self.constant(a), self.constant(b)) {
                (Some(holds), Some(_), Some(_)) => [b, a][holds as usize],
                _ => self.emit(|result| Op::Select(result, [condition, a, b])),
            });
        Ok(Value::new(ty, registers.collect()))
    }

    /// Reads an expression whose binary operators are those of `PRECEDENCE[loosest]`, or tighter ones.
    fn operation(&mut self, loosest: usize) -> Result<Value> {
        let mut left = self.nested(Self::prefixed)?;
        let level_of =
            |symbol: &str| PRECEDENCE.iter().position(|symbols| symbols.split(' ').any(|it| it == symbol));
        while let Some(level) = level_of(self.peek()).filter(|level| *level >= loosest) {
            let symbol = self.advance();
            let (ops, right) = self.block(|this| this.operation(level + 1))?;
            match (&symbol[..], self.load(&left).registers.first()) {
                ("&&", Some(&holds)) => self.shader.ops.push(Op::If(holds, ops, Vec::new())),
                ("||", Some(&holds)) => self.shader.ops.push(Op::If(holds, Vec::new(), ops)),
                _ => self.shader.ops.extend(ops),
            }
            left = self.operate(&symbol, &left, &right)?;
        }
        Ok(left)
    }

    fn literal(&mut self, base: Base, value: f32) -> Value {
        Value::new(Type::vector(base, 1), vec![self.number(value)])
    }

    fn increment_or_decrement(&mut self, symbol: &str, place: &Value) -> Result<Value> {
        let one = self.literal(Base::Int, 1.0);
        let value = self.operate(&symbol[..1], place, &one)?;
        self.assign(place, &value, self.line())
    }

    fn prefixed(&mut self) -> Result<Value> {
        if !["+", "-", "!", "~", "++", "--"].contains(&self.peek()) {
            return self.postfixed();
        }
        let symbol = self.advance();
        let value = self.nested(Self::prefixed)?;
        // Each unary operator is compiled as a binary one with a constant.
        let (operator, base, number) = match &symbol[..] {
            "+" => ("*", Base::Int, 1.0),
            "-" => ("*", Base::Int, -1.0),
            "~" => ("^", Base::Int, -1.0),
            "!" => ("^^", Base::Bool, 1.0),
            _ => return self.increment_or_decrement(&symbol, &value),
        };
        let number = self.literal(base, number);
        self.operate(operator, &value, &number)
            .or_else(|_| self.fail("operand", &[("sign", &symbol), ("type", &value.ty.name())]))
    }

    fn postfixed(&mut self) -> Result<Value> {
        let mut value = self.primary()?;
        while ["[", ".", "++", "--"].contains(&self.peek()) {
            value = match &self.advance()[..] {
                "[" => self.element(value)?,
                "." => self.member(&value)?,
                symbol => {
                    let before = self.load(&value);
                    let before = self.copy(&before)?;
                    self.increment_or_decrement(symbol, &value)?;
                    Value::new(before.ty, before.registers)
                }
            };
        }
        Ok(value)
    }

    fn primary(&mut self) -> Result<Value> {
        if let Some((base, number)) = self.tokens.get(self.next).and_then(|token| token.number) {
            self.advance();
            return Ok(self.literal(base, number));
        }
        if self.take("(") {
            let value = self.expression()?;
            return self.expect(")").map(|()| value);
        }
        let name = self.name()?;
        let own = self.call_stack.last().map_or(0, |frame| frame.first_name);
        let global = self.call_stack.first().map_or(0, |frame| frame.first_name);
        let variable =
            self.names[..global].iter().chain(&self.names[own..]).rfind(|(known, _)| *known == name);
        match (variable, self.type_called(&name), &name[..]) {
            (Some((_, value)), ..) if self.peek() != "(" => Ok(value.clone()),
            (_, Some(ty), _) => {
                let ty = self.with_array_size(ty)?;
                let arguments = self.arguments()?;
                self.construct(&ty, &arguments)
            }
            (.., "true" | "false") => Ok(self.literal(Base::Bool, f32::from(name == "true"))),
            _ if self.peek() == "(" => self.call(&name),
            _ => self.fail("undeclared", &[("name", &name)]),
        }
    }

    /// After the `[`.
    fn element(&mut self, mut value: Value) -> Result<Value> {
        let index = self.expression()?;
        let subscript = if index.label.is_empty() { &self.tokens[self.next - 1].text } else { &index.label };
        let label = format!("{}[{subscript}]", value.label);
        let index = self.converted(&index, &Type::vector(Base::Int, 1))?.registers[0];
        self.expect("]")?;
        let (ty, count) = match &value.ty {
            Type::Array(_, 0) => return self.fail("array-size", &[]),
            Type::Array(element, length) => ((**element).clone(), *length),
            &Type::Numbers { base, rows, columns } if columns > 1 => (Type::vector(base, rows), columns),
            &Type::Numbers { base, rows, .. } if rows > 1 => (Type::vector(base, 1), rows),
            other => return self.fail("operand", &[("sign", "[ ]"), ("type", &other.name())]),
        };
        let size = ty.size();
        let whole = value.whole.clone().or(value.ty.base().map(|_| Rc::new(value.clone())));
        let first = match self.constant(index) {
            Some(index) if index < 0.0 || index as usize >= count => {
                return self.fail("index", &[("index", &index.to_string()), ("count", &count.to_string())]);
            }
            Some(index) => index as usize * size,
            None => {
                if !value.registers.is_sorted_by(|a, b| a + 1 == *b) {
                    let loaded = self.load(&value);
                    value = Value { is_writable: false, ..self.copy(&loaded)? };
                }
                let mut offset = self.with_number(Binary::Multiply, index, size as f32);
                let mut max_offset = (count - 1) * size;
                if let Some(outer) = value.offset {
                    (offset, max_offset) = (self.binary(Binary::Add, offset, outer.0), max_offset + outer.1);
                }
                value.offset = Some((offset, max_offset));
                0
            }
        };
        Ok(Value { ty, registers: value.registers[first..first + size].to_vec(), label, whole, ..value })
    }

    /// After the `.`.
    fn member(&mut self, value: &Value) -> Result<Value> {
        let name = self.name()?;
        let label = if value.label.is_empty() { String::new() } else { format!("{}.{name}", value.label) };
        match &value.ty {
            Type::Array(_, length) if name == "length" => {
                self.arguments()?;
                return Ok(self.literal(Base::Int, *length as f32));
            }
            Type::Struct(definition) => {
                let mut first = 0;
                for (field, ty) in &definition.fields {
                    if *field == name {
                        let registers = value.registers[first..first + ty.size()].to_vec();
                        return Ok(Value { ty: ty.clone(), registers, label, ..value.clone() });
                    }
                    first += ty.size();
                }
            }
            &Type::Numbers { base, columns: 1, .. } if name.len() <= 4 => {
                let swizzled = |letters: &str| -> Option<Vec<_>> {
                    name.chars().map(|letter| value.registers.get(letters.find(letter)?).copied()).collect()
                };
                if let Some(registers) = ["xyzw", "rgba", "stpq"].into_iter().find_map(swizzled) {
                    let whole = value.whole.clone().or(Some(Rc::new(value.clone())));
                    return Ok(Value {
                        ty: Type::vector(base, name.len()),
                        registers,
                        label,
                        whole,
                        ..value.clone()
                    });
                }
            }
            _ => {}
        }
        self.fail("no-member", &[("type", &value.ty.name()), ("name", &name)])
    }
}
