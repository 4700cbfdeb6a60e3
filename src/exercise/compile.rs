//! From a student's WGSL or GLSL to WGSL that is safe to run: checked, renamed, and with a budget on every loop.

use std::error::Error;

use naga::front::glsl::ErrorKind;
use naga::valid::{Capabilities, ValidationFlags, Validator};
use naga::{Module, ScalarKind, Span, TypeInner};
use tangent_lab::shader::definition::{definitions, words};
use tangent_lab::shader::library::{Language, function};

use super::{Compiled, Exercise, Refusal, causes, glsl, limits, messages, program, say};

const SUPPLIED: [&str; 2] = ["height_at", "height_texel"];
/// Keeps the student's names apart from the lab's.
const PREFIX: &str = "student_";

const WGSL_END: &str = "
fn height_at(uv: vec2f) -> f32 { return 0.0; }
fn height_texel(texel: vec2i) -> f32 { return 0.0; }";
const GLSL_START: &str = "#version 450
float height_at(vec2 uv) { return 0.0; }
float height_texel(ivec2 texel) { return 0.0; }
";
const GLSL_END: &str = "\nvoid main() {}";

pub fn compile(exercise: &Exercise, code: &str, language: Language) -> Result<Compiled, Refusal> {
    limits::check_text(code)?;
    let code = without_preamble(code, language)?;
    let (start, rewritten, end) = match language {
        Language::Wgsl => (String::new(), code.clone(), WGSL_END),
        Language::Glsl => {
            (GLSL_START.to_owned() + &glsl::missing_functions(&code), glsl::for_naga(&code), GLSL_END)
        }
        Language::Hlsl => return Err(Refusal { message: say("no-hlsl", &[]), line: None }),
    };
    let source = format!("{start}\n{rewritten}{end}");
    let line_of = |span: Span| {
        // An error in the text after the student's is one that their last line has caused.
        let offset = span.to_range()?.start.checked_sub(start.len() + 1)?.min(rewritten.trim_end().len());
        Some(1 + rewritten.bytes().take(offset).filter(|byte| *byte == b'\n').count() as u32)
    };
    let explained = |error: Refusal| {
        causes::plain_cause(&code, language, &error).unwrap_or_else(|| {
            let text =
                error.line.and_then(|number| code.lines().nth(number as usize - 1)).unwrap_or_default();
            Refusal { message: messages::explain(&error.message, text, language), ..error }
        })
    };
    let mut module = parse(&source, language, &line_of).map_err(explained)?;
    if module.entry_points.len() > usize::from(language == Language::Glsl) {
        return Err(Refusal { message: say("no-resources", &[]), line: None });
    }
    module.entry_points.clear();
    let info =
        Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(&module).map_err(|error| {
            let cause =
                std::iter::successors(Some(error.as_inner() as &dyn Error), |error| (*error).source()).last();
            let line = error.spans().filter_map(|(span, _)| line_of(*span)).last();
            explained(Refusal { message: cause.map(ToString::to_string).unwrap_or_default(), line })
        })?;
    let loop_steps = limits::check_module(&module, &line_of)?;
    let main = find_function(&module, exercise, language, &line_of)?;

    add_prefix(&mut module, main);
    let written = naga::back::wgsl::write_string(&module, &info, naga::back::wgsl::WriterFlags::empty())
        .map_err(|error| Refusal { message: error.to_string(), line: None })?;
    let kept = definitions(&written).into_iter().filter(|definition| !SUPPLIED.contains(&definition.name));
    let body = kept.map(|definition| definition.code).collect::<Vec<_>>().join("\n");
    let wgsl =
        program::with_loop_budget(&body, &exercise.signature(), &format!("{PREFIX}answer"), loop_steps);
    Ok(Compiled { program: program::for_checking(&wgsl, &exercise.signature()), wgsl })
}

/// Blanks out the lines that code pasted from a real shader starts with, and keeps the line numbers.
fn without_preamble(code: &str, language: Language) -> Result<String, Refusal> {
    let mut kept = String::new();
    for (number, line) in (1..).zip(code.trim_start_matches('\u{feff}').lines()) {
        let declared = match words(line).take(2).collect::<Vec<_>>()[..] {
            ["fn" | "float", name] if !line.trim_start().starts_with("//") => {
                SUPPLIED.into_iter().find(|it| *it == name)
            }
            _ => None,
        };
        match declared {
            Some(name) if language == Language::Wgsl || !line.contains(");") || line.contains('{') => {
                return Err(Refusal { message: say("supplied", &[("name", name)]), line: Some(number) });
            }
            None if !line.trim_start().starts_with("#version") => kept += line,
            _ => {}
        }
        kept.push('\n');
    }
    Ok(kept)
}

fn parse(source: &str, language: Language, line_of: &dyn Fn(Span) -> Option<u32>) -> Result<Module, Refusal> {
    if language == Language::Wgsl {
        return naga::front::wgsl::parse_str(source).map_err(|error| Refusal {
            message: error.message().to_owned(),
            line: error.labels().find_map(|(span, _)| line_of(span)),
        });
    }
    let options = naga::front::glsl::Options::from(naga::ShaderStage::Fragment);
    let message = |error: &naga::front::glsl::Error| match &error.kind {
        // naga would list the names of its own tokens.
        ErrorKind::InvalidToken(_, expected) if !format!("{expected:?}").contains("Semicolon") => {
            let found = error.meta.to_range().and_then(|range| source.get(range));
            say("unexpected", &[("found", found.unwrap_or_default())])
        }
        kind => kind.to_string(),
    };
    naga::front::glsl::Frontend::default().parse(&options, source).map_err(|errors| Refusal {
        message: errors.errors.first().map(message).unwrap_or_default(),
        line: errors.errors.first().and_then(|error| line_of(error.meta)),
    })
}

/// GLSL may have several functions of one name.
fn find_function(
    module: &Module,
    exercise: &Exercise,
    language: Language,
    line_of: &dyn Fn(Span) -> Option<u32>,
) -> Result<naga::Handle<naga::Function>, Refusal> {
    let wanted = exercise.signature();
    let is_type = |ty: naga::Handle<naga::Type>, name: &str| match module.types[ty].inner {
        TypeInner::Scalar(scalar) if scalar.kind == ScalarKind::Sint => name == "i32",
        TypeInner::Scalar(naga::Scalar::F32) => name == "f32",
        TypeInner::Vector { size, scalar: naga::Scalar::F32 } => name == format!("vec{}f", size as u8),
        TypeInner::Matrix { columns, rows, .. } => name == format!("mat{}x{}f", columns as u8, rows as u8),
        _ => false,
    };
    let named: Vec<_> =
        module.functions.iter().filter(|(_, it)| it.name.as_deref() == Some(wanted.name)).collect();
    let fits = |it: &naga::Function| {
        let mut pairs = it.arguments.iter().zip(&wanted.parameters);
        it.result.as_ref().is_some_and(|result| is_type(result.ty, wanted.result))
            && it.arguments.len() == wanted.parameters.len()
            && pairs.all(|(argument, (_, kind))| is_type(argument.ty, kind))
    };
    if let Some((handle, _)) = named.iter().find(|(_, it)| fits(it)) {
        return Ok(*handle);
    }
    let head = function(wanted.name, language).and_then(|it| it.code.split('{').next()).unwrap_or_default();
    let signature =
        head.split_whitespace().collect::<Vec<_>>().join(" ").replace("( ", "(").replace(", )", ")");
    let key = if named.is_empty() { "no-function" } else { "wrong-signature" };
    let line = named.first().and_then(|(handle, _)| line_of(module.functions.get_span(*handle)));
    Err(Refusal { message: say(key, &[("signature", &signature)]), line })
}

/// Every name is made afresh, so none of the student's can hide one of the lab's.
fn add_prefix(module: &mut Module, main: naga::Handle<naga::Function>) {
    for (handle, function) in module.functions.iter_mut() {
        if handle == main {
            function.name = Some(format!("{PREFIX}answer"));
        } else if !function.name.as_deref().is_some_and(|name| SUPPLIED.contains(&name)) {
            function.name = Some(format!("{PREFIX}function"));
        }
    }
    for (_, constant) in module.constants.iter_mut() {
        constant.name = Some(format!("{PREFIX}constant"));
    }
    for (_, variable) in module.global_variables.iter_mut() {
        variable.name = Some(format!("{PREFIX}variable"));
    }
    let named = module.types.iter().filter(|(_, ty)| matches!(ty.inner, TypeInner::Struct { .. }));
    for (handle, ty) in named.map(|(handle, ty)| (handle, ty.clone())).collect::<Vec<_>>() {
        let is_built_in = module.special_types.predeclared_types.values().any(|other| *other == handle);
        if !is_built_in {
            let name = Some(format!("{PREFIX}struct_{}", handle.index()));
            module.types.replace(handle, naga::Type { name, ..ty });
        }
    }
}
