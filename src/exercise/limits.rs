//! What a student's code may not do, because it would hang or exhaust a compiler or a GPU.

use naga::{AddressSpace, Block, Expression, Function, Module, Statement};
use tangent_lab::shader::definition::without_comment;
use tangent_lab::strings::grouped;

use super::{Refusal, say};

const CHARACTERS: usize = 20_000;
const NESTING: usize = 24;
const TYPE_BYTES: u32 = 4096;
const VARIABLE_BYTES: u64 = 16_384;
/// A driver inlines every call, so a few short functions can stand for millions of operations.
const OPERATIONS: u64 = 10_000;
/// For all the loops of one call together.
pub const LOOP_STEPS: usize = 2000;

fn refusal(key: &str, most: usize, line: Option<u32>) -> Refusal {
    Refusal { message: say(key, &[("most", &grouped(most))]), line }
}

pub fn check_text(code: &str) -> Result<(), Refusal> {
    let count = code.chars().count();
    if count > CHARACTERS {
        let message = say("too-long", &[("count", &grouped(count)), ("most", &grouped(CHARACTERS))]);
        return Err(Refusal { message, line: None });
    }
    let mut depth = 0_usize;
    for (number, line) in (1..).zip(code.lines()) {
        for letter in without_comment(line).chars() {
            depth = match letter {
                '(' | '[' | '{' => depth + 1,
                ')' | ']' | '}' => depth.saturating_sub(1),
                _ => depth,
            };
            if depth > NESTING {
                return Err(refusal("too-deep", NESTING, Some(number)));
            }
        }
    }
    Ok(())
}

/// Returns the steps that its loops may take: fewer for long code, each step of which costs more.
/// `module` must be valid.
pub fn check_module(module: &Module, line_of: &dyn Fn(naga::Span) -> Option<u32>) -> Result<usize, Refusal> {
    let size =
        |ty: naga::Handle<naga::Type>| module.types[ty].inner.try_size(module.to_ctx()).unwrap_or(u32::MAX);
    if let Some((ty, _)) = module.types.iter().find(|(ty, _)| size(*ty) > TYPE_BYTES) {
        return Err(refusal("too-large-type", TYPE_BYTES as usize, line_of(module.types.get_span(ty))));
    }
    if let Some((global, _)) =
        module.global_variables.iter().find(|(_, global)| global.space != AddressSpace::Private)
    {
        return Err(refusal("no-resources", 0, line_of(module.global_variables.get_span(global))));
    }
    if !module.overrides.is_empty() {
        return Err(refusal("no-resources", 0, None));
    }
    // naga puts each function after those that it calls.
    let mut operations = Vec::new();
    let mut bytes = Vec::new();
    for (handle, function) in module.functions.iter() {
        let mut statements = Vec::new();
        flatten(&function.body, &mut statements);
        if needs_fragment_stage(function, &statements) {
            return Err(refusal("fragment-only", 0, line_of(module.functions.get_span(handle))));
        }
        let with_calls = |own: u64, of_others: &[u64]| {
            statements.iter().fold(own, |sum, statement| match statement {
                Statement::Call { function, .. } => sum.saturating_add(of_others[function.index()]),
                _ => sum,
            })
        };
        operations.push(with_calls(1 + function.expressions.len() as u64, &operations));
        let own_bytes = function.local_variables.iter().map(|(_, it)| u64::from(size(it.ty))).sum();
        bytes.push(with_calls(own_bytes, &bytes));
    }
    let global_bytes: u64 = module.global_variables.iter().map(|(_, it)| u64::from(size(it.ty))).sum();
    let most_operations = operations.into_iter().max().unwrap_or(0);
    if most_operations > OPERATIONS {
        Err(refusal("too-much-code", OPERATIONS as usize, None))
    } else if bytes.into_iter().max().unwrap_or(0).saturating_add(global_bytes) > VARIABLE_BYTES {
        Err(refusal("too-many-variables", VARIABLE_BYTES as usize, None))
    } else {
        Ok(LOOP_STEPS / (1 + most_operations as usize / 1000))
    }
}

fn needs_fragment_stage(function: &Function, statements: &[&Statement]) -> bool {
    function.expressions.iter().any(|(_, expression)| matches!(expression, Expression::Derivative { .. }))
        || statements.iter().any(|it| {
            matches!(it, Statement::Kill | Statement::ControlBarrier(_) | Statement::MemoryBarrier(_))
        })
}

fn flatten<'a>(block: &'a Block, all: &mut Vec<&'a Statement>) {
    for statement in block {
        all.push(statement);
        let inner: Vec<&Block> = match statement {
            Statement::Block(inner) => vec![inner],
            Statement::If { accept, reject, .. } => vec![accept, reject],
            Statement::Loop { body, continuing, .. } => vec![body, continuing],
            Statement::Switch { cases, .. } => cases.iter().map(|case| &case.body).collect(),
            _ => Vec::new(),
        };
        for block in inner {
            flatten(block, all);
        }
    }
}
