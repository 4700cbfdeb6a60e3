//! A compiler from GLSL, 1.20 to 4.60 and ES, to the instructions of `software_gpu`.
//!
//! It reads the tokens once and builds no tree. Every value is a list of registers, one for each number in it, and every
//! call is inlined, so each value of each line has registers of its own that the debugger can read afterwards.

mod builtins;
mod calls;
mod declarations;
mod emit;
mod expressions;
mod liveness;
mod operators;
mod statements;
mod textures;
mod tokens;
mod types;

use std::rc::Rc;

pub use liveness::{each_op, spread_liveness};
use protocol::debugger::{Refusal, Stage};
use software_gpu::{Op, Reg};
use tokens::Token;
use types::Value;
pub use types::{Base, Type};

use crate::say;

/// The built-in variables, and the built-in functions that can be written in GLSL.
const PRELUDE: &str = include_str!("../../../shaders/debugger/prelude.glsl");

type Result<T> = std::result::Result<T, Refusal>;

#[derive(Clone, Copy, PartialEq)]
pub enum Storage {
    Uniform,
    In,
    Out,
}

/// A uniform, an input or an output.
pub struct Variable {
    pub name: String,
    /// What the two stages match it by. For a block's member it is `Block.member`, since their instance names may differ.
    pub link_name: String,
    pub storage: Storage,
    pub ty: Type,
    pub registers: Vec<Reg>,
    pub line: u32,
    pub location: Option<usize>,
    pub is_flat: bool,
    pub initial: Option<Vec<f32>>,
}

/// A value at one place in the code, which a run keeps for the debugger to read.
pub struct Record {
    pub stage: Stage,
    /// The line of each call on the way from `main`, and then its own.
    pub lines: Vec<u32>,
    /// The variable's name. Empty for an intermediate value, which is analysed but not listed in the editor.
    pub label: String,
    pub ty: Type,
    /// A copy of the value, from the last time that this place ran.
    pub registers: Vec<Reg>,
    /// The registers that it is copied from. The shader reads these, so they tell whether the value has an effect.
    pub sources: Vec<Reg>,
    /// Is 1 in the lanes that have run this place.
    pub has_run: Reg,
}

impl Record {
    pub fn line(&self) -> u32 {
        self.lines.last().copied().unwrap_or(0)
    }
}

/// An operation on two vectors.
pub struct Operation {
    pub operands: [usize; 2],
    pub result: Reg,
}

pub struct TextureRead {
    pub uv: usize,
    pub sampler: Reg,
    pub texel: [Reg; 4],
    pub is_in_loop: bool,
}

/// The operations that the debugger looks for faults in. Each `usize` is a record's id.
#[derive(Default)]
pub struct Uses {
    pub dots: Vec<Operation>,
    /// Additions and subtractions.
    pub sums: Vec<Operation>,
    /// The arguments of `length`.
    pub lengths: Vec<usize>,
    pub reads: Vec<TextureRead>,
}

#[derive(Default)]
pub struct Shader {
    pub ops: Vec<Op>,
    pub variables: Vec<Variable>,
}

impl Shader {
    pub fn variables_of(&self, storage: Storage) -> impl DoubleEndedIterator<Item = &Variable> {
        self.variables.iter().filter(move |variable| variable.storage == storage)
    }
}

/// The registers and records of both shaders. Each belongs to one shader only, so one machine can run both.
#[derive(Default)]
pub struct Shared {
    /// For each register, its value if that is known before the shaders run.
    pub constants: Vec<Option<f32>>,
    /// An index into these is a record's id.
    pub records: Vec<Record>,
    pub uses: Uses,
}

struct Parameter {
    name: String,
    ty: Type,
    is_read: bool,
    is_written: bool,
}

struct Function {
    name: String,
    result: Type,
    parameters: Vec<Parameter>,
    /// The index of the token that is its opening brace.
    body: usize,
}

/// A call that is being inlined.
struct CallFrame {
    function: Rc<Function>,
    line: u32,
    result: Value,
    /// Where its variables start in `Compiler::names`. Of the earlier ones it sees only the globals.
    first_name: usize,
    /// How many loops, and how many switches, are open in this function.
    loops: usize,
    switches: usize,
}

#[derive(Default)]
struct Compiler {
    stage: Stage,
    tokens: Vec<Token>,
    next: usize,
    shader: Shader,
    shared: Shared,
    /// The registers below this one belong to the other shader.
    first_register: Reg,
    /// Variables, with the innermost last.
    names: Vec<(String, Value)>,
    /// Where the names of the innermost block start.
    scope: usize,
    structs: Vec<Rc<types::Struct>>,
    functions: Vec<Rc<Function>>,
    /// `Function::body` of each function that has been called.
    called: Vec<usize>,
    call_stack: Vec<CallFrame>,
    /// Each constant so far, so that equal ones share a register.
    constant_registers: Vec<(f32, Reg)>,
    /// How many calls of `nested` are open.
    depth: usize,
    /// Inlining reads a function again for each call, so this can far exceed the length of the source.
    tokens_read: usize,
}

pub fn compile(source: &str, stage: Stage, shared: Shared) -> Result<(Shader, Shared)> {
    let own = tokens::of_source(source, stage)?;
    let mut tokens = tokens::of_prelude(PRELUDE, stage, &own);
    tokens.extend(own);
    let first_register = shared.constants.len();
    let mut compiler = Compiler { stage, tokens, shared, first_register, ..Compiler::default() };
    while compiler.next < compiler.tokens.len() {
        compiler.declaration()?;
    }
    compiler.main()?;
    Ok((compiler.shader, compiler.shared))
}

/// `line` counts from 1, and is 0 for the whole shader.
pub fn refusal(stage: Stage, line: u32, key: &str, values: &[(&str, &str)]) -> Refusal {
    Refusal { stage, line: (line > 0).then_some(line), message: say(&format!("error.{key}"), values) }
}
