//! Variables, structs, interface blocks and functions.

use std::rc::Rc;

use protocol::debugger::Stage;

use super::types::{Struct, Value};
use super::{Compiler, Function, Parameter, Result, Storage, Type, Variable, refusal};

/// Qualifiers that the debugger accepts and ignores.
const IGNORED: &str = "highp mediump lowp smooth noperspective centroid invariant precise readonly restrict";
/// For an array that has no size of its own, such as a buffer's last member.
const ASSUMED_LENGTH: usize = 8;

#[derive(Clone, Copy, Default)]
struct Qualifiers {
    storage: Option<Storage>,
    is_constant: bool,
    is_flat: bool,
    location: Option<usize>,
}

/// A variable, or a member of a struct or of an interface block.
struct Declared {
    name: String,
    ty: Type,
    qualifiers: Qualifiers,
    line: u32,
}

fn struct_of(name: String, fields: Vec<Declared>) -> Rc<Struct> {
    Rc::new(Struct { name, fields: fields.into_iter().map(|field| (field.name, field.ty)).collect() })
}

impl Compiler {
    pub(super) fn type_called(&self, name: &str) -> Option<Type> {
        let own =
            || self.structs.iter().rfind(|definition| definition.name == name).cloned().map(Type::Struct);
        Type::built_in(name).or_else(own)
    }

    /// A type that is followed by `(` is a constructor, so it starts an expression and not a declaration.
    pub(super) fn is_at_declaration(&self) -> bool {
        let first = self.peek();
        ["const", "struct", "precision"].contains(&first)
            || IGNORED.split(' ').any(|word| word == first)
            || (self.is_word_at(0) && self.is_word_at(1))
            || (self.peek_at(1) == "[" && self.type_called(first).is_some())
    }

    fn qualifiers(&mut self) -> Result<Qualifiers> {
        let mut found = Qualifiers::default();
        loop {
            match self.peek() {
                "const" => found.is_constant = true,
                "flat" => found.is_flat = true,
                "uniform" | "buffer" => found.storage = Some(Storage::Uniform),
                "varying" if self.stage == Stage::Vertex => found.storage = Some(Storage::Out),
                "in" | "attribute" | "varying" => found.storage = Some(Storage::In),
                "out" => found.storage = Some(Storage::Out),
                "layout" => {
                    while !["", ")"].contains(&self.peek()) {
                        if self.advance() == "location" && self.take("=") {
                            found.location = self.peek().parse().ok();
                        }
                    }
                }
                word if IGNORED.split(' ').any(|ignored| ignored == word) => {}
                _ => return Ok(found),
            }
            self.advance();
        }
    }

    fn type_specifier(&mut self) -> Result<Type> {
        if self.take("struct") {
            let name = if self.peek() == "{" { String::new() } else { self.name()? };
            let definition = struct_of(name, self.nested(Self::fields)?);
            self.structs.push(definition.clone());
            return Ok(Type::Struct(definition));
        }
        let name = self.name()?;
        match self.type_called(&name) {
            Some(ty) => self.with_array_size(ty),
            None => self.fail("unknown-type", &[("name", &name)]),
        }
    }

    pub(super) fn with_array_size(&mut self, ty: Type) -> Result<Type> {
        if !self.take("[") {
            return Ok(ty);
        }
        let mut length = 0;
        if self.peek() != "]" {
            let size = self.expression()?;
            match size.registers.first().and_then(|register| self.constant(*register)) {
                Some(size) if size >= 1.0 => length = size as usize,
                _ => return self.fail("array-size", &[]),
            }
        }
        self.expect("]")?;
        Ok(Type::Array(Rc::new(ty), length))
    }

    fn with_assumed_length(ty: Type) -> Type {
        if let Type::Array(element, 0) = ty { Type::Array(element, ASSUMED_LENGTH) } else { ty }
    }

    fn fields(&mut self) -> Result<Vec<Declared>> {
        let mut fields = Vec::new();
        self.expect("{")?;
        while !self.take("}") {
            let qualifiers = self.qualifiers()?;
            let ty = self.type_specifier()?;
            loop {
                let name = self.name()?;
                let ty = Self::with_assumed_length(self.with_array_size(ty.clone())?);
                if ty.size() > usize::from(u16::MAX) {
                    return self.fail("too-much-code", &[]);
                }
                fields.push(Declared { name, ty, qualifiers, line: self.line() });
                if !self.take(",") {
                    break;
                }
            }
            self.expect(";")?;
        }
        Ok(fields)
    }

    pub(super) fn declaration(&mut self) -> Result<()> {
        if self.take("precision") {
            self.qualifiers()?;
            self.advance();
            return self.expect(";");
        }
        let qualifiers = self.qualifiers()?;
        if self.take(";") {
            return Ok(());
        }
        if let Some(storage) = qualifiers.storage.filter(|_| self.peek_at(1) == "{") {
            return self.interface_block(storage, qualifiers);
        }
        // As in `invariant gl_Position;`.
        if self.peek().starts_with("gl_") && self.peek_at(1) == ";" {
            self.advance();
            return self.expect(";");
        }
        let ty = self.type_specifier()?;
        if self.peek_at(1) == "(" && self.is_word_at(0) {
            return if self.call_stack.is_empty() {
                self.function(ty)
            } else {
                self.fail("missing", &[("text", "}")])
            };
        }
        while self.peek() != ";" {
            self.variable(&ty, qualifiers)?;
            if !self.take(",") {
                break;
            }
        }
        self.expect(";")
    }

    fn variable(&mut self, ty: &Type, qualifiers: Qualifiers) -> Result<()> {
        let name = self.name()?;
        let line = self.line();
        let mut ty = self.with_array_size(ty.clone())?;
        let initial = if self.take("=") { Some(self.initializer(&ty)?) } else { None };
        ty = Self::with_assumed_length(initial.as_ref().map_or(ty, |initial| initial.ty.clone()));
        let value = match (qualifiers.storage, initial) {
            (Some(storage), initial) => {
                let initial =
                    initial.and_then(|value| value.registers.iter().map(|it| self.constant(*it)).collect());
                let declared = Declared { name: name.clone(), ty, qualifiers, line };
                self.interface_variable(declared, name.clone(), storage, initial)?
            }
            (None, Some(initial))
                if qualifiers.is_constant
                    && initial.registers.iter().all(|it| self.constant(*it).is_some()) =>
            {
                Value::new(ty, initial.registers)
            }
            (None, Some(initial)) => {
                let value = Value {
                    is_writable: !qualifiers.is_constant,
                    label: name.clone(),
                    ..self.copy(&initial)?
                };
                self.record_variable(&value, line);
                value
            }
            (None, None) => self.zeroed(&ty)?,
        };
        self.define(name, value)
    }

    /// Reads the value after `=`, converted to `ty`. An array declared with `[]` gets its length from it.
    fn initializer(&mut self, ty: &Type) -> Result<Value> {
        if !self.take("{") {
            let value = self.assignment()?;
            return self.converted(&value, ty);
        }
        let mut parts = Vec::new();
        while !self.take("}") {
            parts.push(match ty {
                Type::Array(element, _) => self.initializer(element)?,
                _ => self.assignment()?,
            });
            if self.peek() != "}" {
                self.expect(",")?;
            }
        }
        self.construct(ty, &parts)
    }

    pub(super) fn define(&mut self, name: String, value: Value) -> Result<()> {
        // Globals are not checked, since a shader may declare again what the prelude has.
        if !self.call_stack.is_empty() && self.names[self.scope..].iter().any(|(known, _)| *known == name) {
            return self.fail("declared-twice", &[("name", &name)]);
        }
        self.names.push((name.clone(), Value { label: name, ..value }));
        Ok(())
    }

    fn interface_variable(
        &mut self,
        Declared { name, ty, qualifiers, line }: Declared,
        link_name: String,
        storage: Storage,
        initial: Option<Vec<f32>>,
    ) -> Result<Value> {
        // A shader may declare a built-in variable again, but only an array may then change its type.
        let built_in =
            self.shader.variables.iter().find(|it| it.link_name == link_name && name.starts_with("gl_"));
        if let Some(built_in) = built_in.filter(|it| it.ty != ty && !matches!(it.ty, Type::Array(..))) {
            return self.fail("wrong-type", &[("found", &ty.name()), ("wanted", &built_in.ty.name())]);
        }
        let is_writable = storage == Storage::Out;
        let value = if is_writable { self.zeroed(&ty)? } else { self.allocate(&ty)? };
        let value = Value { is_writable, label: name.clone(), ..value };
        if !is_writable {
            self.record_variable(&value, line);
        }
        let Qualifiers { location, is_flat, .. } = qualifiers;
        let registers = value.registers.clone();
        let variable = Variable { name, link_name, storage, ty, registers, line, location, is_flat, initial };
        self.shader.variables.push(variable);
        Ok(value)
    }

    fn interface_block(&mut self, storage: Storage, outer: Qualifiers) -> Result<()> {
        let block = self.name()?;
        let fields = self.fields()?;
        let instance = if self.peek() == ";" { None } else { Some(self.name()?) };
        self.expect(";")?;
        let mut registers = Vec::new();
        for (index, Declared { name, ty, qualifiers: inner, line }) in fields.iter().enumerate() {
            let shown = instance.as_ref().map_or(name.clone(), |instance| format!("{instance}.{name}"));
            let link_name = if name.starts_with("gl_") { name.clone() } else { format!("{block}.{name}") };
            let location = inner.location.or(outer.location.map(|first| first + index));
            let qualifiers = Qualifiers { is_flat: outer.is_flat || inner.is_flat, location, ..outer };
            let declared = Declared { name: shown, ty: ty.clone(), qualifiers, line: *line };
            let value = self.interface_variable(declared, link_name, storage, None)?;
            registers.extend(&value.registers);
            if instance.is_none() {
                self.define(name.clone(), value)?;
            }
        }
        let Some(instance) = instance else { return Ok(()) };
        let ty = Type::Struct(struct_of(block, fields));
        self.define(instance, Value { is_writable: storage == Storage::Out, ..Value::new(ty, registers) })
    }

    /// Reads the signature and skips the body, which is compiled at each call.
    fn function(&mut self, result: Type) -> Result<()> {
        let name = self.name()?;
        let line = self.line();
        let mut parameters = Vec::new();
        self.expect("(")?;
        if self.peek_at(1) == ")" {
            self.take("void");
        }
        while !self.take(")") {
            self.take("const");
            let is_both = self.take("inout");
            let is_out = self.qualifiers()?.storage == Some(Storage::Out);
            let ty = self.type_specifier()?;
            let name = if self.is_word_at(0) { self.advance() } else { String::new() };
            parameters.push(Parameter {
                name,
                ty: self.with_array_size(ty)?,
                is_read: !is_out,
                is_written: is_out || is_both,
            });
            if self.peek() != ")" {
                self.expect(",")?;
            }
        }
        if self.take(";") {
            return Ok(());
        }
        self.functions.push(Rc::new(Function { name: name.clone(), result, parameters, body: self.next }));
        self.expect("{")?;
        let mut open = 1;
        while open > 0 {
            match &self.advance()[..] {
                "{" => open += 1,
                "}" => open -= 1,
                "" => return Err(refusal(self.stage, line, "unclosed", &[("name", &name)])),
                _ => {}
            }
        }
        Ok(())
    }
}
