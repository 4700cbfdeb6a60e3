//! Constructors, and calls of the shader's own functions.

use std::rc::Rc;

use software_gpu::{Op, Reg, Unary};

use super::types::Value;
use super::{Base, CallFrame, Compiler, Function, Result, Type, refusal};

impl Compiler {
    pub(super) fn arguments(&mut self) -> Result<Vec<Value>> {
        self.expect("(")?;
        self.take("void");
        let mut arguments = Vec::new();
        while self.peek() != ")" {
            arguments.push(self.assignment()?);
            if !self.take(",") {
                break;
            }
        }
        self.expect(")").map(|()| arguments)
    }

    pub(super) fn no_match<T>(&self, name: &str, arguments: &[Value]) -> Result<T> {
        let types: Vec<String> = arguments.iter().map(|argument| argument.ty.name()).collect();
        self.fail("arguments", &[("name", name), ("types", &types.join(", "))])
    }

    pub(super) fn construct(&mut self, ty: &Type, arguments: &[Value]) -> Result<Value> {
        let wanted: Vec<Type> = match ty {
            Type::Numbers { base, .. } => {
                let loaded: Vec<Value> = arguments.iter().map(|argument| self.load(argument)).collect();
                return match self.numbers_from(ty, *base, &loaded) {
                    Some(registers) => Ok(Value::new(ty.clone(), registers)),
                    None => self.no_match(&ty.name(), arguments),
                };
            }
            Type::Struct(definition) => definition.fields.iter().map(|(_, ty)| ty.clone()).collect(),
            Type::Array(element, length) if [0, arguments.len()].contains(length) => {
                vec![(**element).clone(); arguments.len()]
            }
            _ => Vec::new(),
        };
        if wanted.len() != arguments.len() || wanted.is_empty() {
            return self.no_match(&ty.name(), arguments);
        }
        let mut registers = Vec::new();
        for (argument, ty) in arguments.iter().zip(&wanted) {
            registers.extend(self.converted(argument, ty)?.registers);
        }
        let ty = if let Type::Array(element, _) = ty {
            Type::Array(element.clone(), wanted.len())
        } else {
            ty.clone()
        };
        Ok(Value::new(ty, registers))
    }

    fn numbers_from(&mut self, ty: &Type, base: Base, arguments: &[Value]) -> Option<Vec<Reg>> {
        let (rows, columns) = ty.shape();
        let mut given = Vec::new();
        for argument in arguments {
            let from = argument.ty.base().filter(|_| given.len() < ty.size())?;
            for &register in &argument.registers {
                given.push(match base {
                    Base::Int if from == Base::Float => self.unary(Unary::Trunc, register),
                    Base::Bool if from != Base::Bool => {
                        let is_zero = self.not(register);
                        self.not(is_zero)
                    }
                    _ => register,
                });
            }
            // A matrix's columns may be T, B and N, computed in place and never assigned to variables.
            if columns > 1 && argument.ty.is_spatial() && self.line() > 0 {
                self.record_operand(argument);
            }
        }
        let zero = self.number(0.0);
        let one = self.number(1.0);
        let places = (0..columns).flat_map(|column| (0..rows).map(move |row| (row, column)));
        Some(match arguments.first()?.ty.shape() {
            _ if given.len() == 1 => places
                .map(|(row, column)| if columns == 1 || row == column { given[0] } else { zero })
                .collect(),
            (height, width) if width > 1 && columns > 1 => places
                .map(|(row, column)| match row < height && column < width {
                    true => given[column * height + row],
                    false => [zero, one][usize::from(row == column)],
                })
                .collect(),
            _ => given.get(..ty.size())?.to_vec(),
        })
    }

    pub(super) fn call(&mut self, name: &str) -> Result<Value> {
        let line = self.line();
        let arguments = self.arguments()?;
        let find = |fits: fn(&Type, &Type) -> bool| {
            let named =
                self.functions.iter().filter(|it| it.name == name && it.parameters.len() == arguments.len());
            named.rev().find(|it| {
                arguments.iter().zip(&it.parameters).all(|(given, wanted)| fits(&given.ty, &wanted.ty))
            })
        };
        if let Some(function) = find(Type::eq).or_else(|| find(Type::converts_to)) {
            return self.inline_call(function.clone(), &arguments, line);
        }
        let loaded: Vec<Value> = arguments.iter().map(|argument| self.load(argument)).collect();
        match self.built_in(name, &loaded) {
            Some(Some(value)) => Ok(value),
            None if self.functions.iter().all(|function| function.name != name) => {
                Err(refusal(self.stage, line, "unknown-function", &[("name", name)]))
            }
            _ => self.no_match(name, &arguments),
        }
    }

    fn inline_call(&mut self, function: Rc<Function>, arguments: &[Value], line: u32) -> Result<Value> {
        if self.call_stack.iter().any(|frame| frame.function.body == function.body) {
            return self.fail("recursion", &[("name", &function.name)]);
        }
        let mut parameters = Vec::new();
        for (argument, parameter) in arguments.iter().zip(&function.parameters) {
            let value = self.converted(argument, &parameter.ty)?;
            let value = if parameter.is_read { self.copy(&value)? } else { self.zeroed(&value.ty)? };
            // Recorded on the line of the call, so that a wrong argument is blamed on the caller.
            if line > 0 && parameter.is_read && matches!(value.ty.shape(), (2.., 1)) {
                self.record(&value, "", line);
            }
            parameters.push(value);
        }
        let result = self.zeroed(&function.result)?;
        let first_name = self.names.len();
        self.called.push(function.body);
        self.call_stack.push(CallFrame {
            function: function.clone(),
            line,
            result: result.clone(),
            first_name,
            loops: 0,
            switches: 0,
        });
        for (parameter, value) in function.parameters.iter().zip(&parameters) {
            self.names
                .push((parameter.name.clone(), Value { label: parameter.name.clone(), ..value.clone() }));
        }
        let after = std::mem::replace(&mut self.next, function.body);
        let (body, ()) = self.block(Self::compound)?;
        self.shader.ops.push(Op::Call(body));
        self.next = after;
        self.call_stack.pop();
        self.names.truncate(first_name);
        for ((argument, parameter), value) in arguments.iter().zip(&function.parameters).zip(&parameters) {
            if parameter.is_written {
                self.assign(argument, value, line)?;
            }
        }
        Ok(Value::new(result.ty, result.registers))
    }

    /// Compiles `main`. A function that nothing calls is compiled too, only for its errors.
    pub(super) fn main(&mut self) -> Result<()> {
        let main = self.functions.iter().find(|function| function.name == "main").cloned();
        self.inline_call(main.ok_or_else(|| refusal(self.stage, 0, "no-main", &[]))?, &[], 0)?;
        for function in self.functions.clone() {
            if self.tokens[function.body].line == 0 || self.called.contains(&function.body) {
                continue;
            }
            let registers = self.shared.constants.len();
            let records = self.shared.records.len();
            let uses = std::mem::take(&mut self.shared.uses);
            let arguments: Result<Vec<Value>> =
                function.parameters.iter().map(|it| self.allocate(&it.ty)).collect();
            self.block(|this| this.inline_call(function, &arguments?, 0))?;
            self.shared.constants.truncate(registers);
            self.constant_registers.retain(|(_, register)| *register < registers);
            self.shared.records.truncate(records);
            self.shared.uses = uses;
        }
        Ok(())
    }
}
