//! Wraps the library in a compute shader. glslang, the reference compiler, reads the GLSL and the HLSL, and
//! naga turns its SPIR-V into WGSL.

use std::collections::BTreeSet;
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};

use tangent_lab::choice::Choice;
use tangent_lab::shader::call::{self, size_of_type};
use tangent_lab::shader::definition::Definition;
use tangent_lab::shader::library::{Language, complete_file, functions, standalone_file};

/// The numbers in each row of the buffer. The result overwrites the start of its row.
pub const ROW: usize = 32;

const HEIGHT_MAP: [&str; 3] = [
    "fn wave(x: f32) -> f32 { return abs(2.0 * fract(x) - 1.0); }
     fn height_at(uv: vec2f) -> f32 { return 0.6 * wave(7.0 * uv.x + uv.y) + 0.4 * wave(5.0 * uv.y); }
     fn height_texel(t: vec2i) -> f32 { return f32(t.x * t.x + 3 * t.y) / 256.0; }
     fn cone_at(uv: vec2f) -> f32 { return 0.08 + 0.02 * wave(uv.x); }",
    "float wave(float x) { return abs(2.0 * fract(x) - 1.0); }
     float height_at(vec2 uv) { return 0.6 * wave(7.0 * uv.x + uv.y) + 0.4 * wave(5.0 * uv.y); }
     float height_texel(ivec2 t) { return float(t.x * t.x + 3 * t.y) / 256.0; }
     float cone_at(vec2 uv) { return 0.08 + 0.02 * wave(uv.x); }",
    "float wave(float x) { return abs(2.0 * frac(x) - 1.0); }
     float height_at(float2 uv) { return 0.6 * wave(7.0 * uv.x + uv.y) + 0.4 * wave(5.0 * uv.y); }
     float height_texel(int2 t) { return (t.x * t.x + 3 * t.y) / 256.0; }
     float cone_at(float2 uv) { return 0.08 + 0.02 * wave(uv.x); }",
];
const HEAD: [&str; 3] = [
    "@group(0) @binding(0) var<storage, read_write> data: array<f32>;",
    "#version 450\nlayout(binding = 0) buffer Data { float data[]; };\nlayout(local_size_x = 1) in;",
    "RWStructuredBuffer<float> data : register(u0);",
];
const MAIN: [&str; 3] = [
    "@compute @workgroup_size(1) fn main(@builtin(global_invocation_id) id: vec3u) { let row = id.x * ROW; let called = data[row];",
    "void main() { uint row = gl_GlobalInvocationID.x * ROW; float called = data[row];",
    "[numthreads(1, 1, 1)] void main(uint3 id : SV_DispatchThreadID) { uint row = id.x * ROW; float called = data[row];",
];

/// A size is a count of numbers.
pub struct Signature {
    pub name: &'static str,
    pub parameters: Vec<(&'static str, usize)>,
    result_size: usize,
}

impl Signature {
    pub fn of(name: &'static str) -> Self {
        let call::Signature { parameters, result, .. } = call::Signature::of(name).expect(name);
        let parameters = parameters.into_iter().map(|(name, kind)| (name, size_of_type(kind))).collect();
        Self { name, parameters, result_size: size_of_type(result) }
    }

    fn call(&self, index: usize, language: Language) -> String {
        let mut first = 1;
        let argument = |&(name, size): &(&str, usize)| {
            let numbers =
                (first..first + size).map(|at| format!("data[row + {at}u]")).collect::<Vec<_>>().join(", ");
            first += size;
            let kind = if name == "layers" {
                ["i32", "int", "int"][language.index()].into()
            } else {
                type_name(size, language)
            };
            // The numbers go column by column, and HLSL's constructor fills rows.
            if size > 4 && language == Language::Hlsl {
                format!("transpose({kind}({numbers}))")
            } else {
                format!("{kind}({numbers})")
            }
        };
        let arguments = self.parameters.iter().map(argument).collect::<Vec<_>>().join(", ");
        let store = |at: usize| match (self.result_size, language) {
            (1, _) => format!("data[row] = {}(result);", type_name(1, language)),
            (9, Language::Hlsl) => format!("data[row + {at}u] = result[{}][{}];", at % 3, at / 3),
            (9, _) => format!("data[row + {at}u] = result[{}][{}];", at / 3, at % 3),
            _ => format!("data[row + {at}u] = result[{at}];"),
        };
        let kind =
            if language == Language::Wgsl { "let".into() } else { type_name(self.result_size, language) };
        let stores: String = (0..self.result_size).map(store).collect();
        // An early return would nest all later calls, and Mesa's software driver goes wrong beyond 80 levels.
        format!("if (called == {index}.0) {{ {kind} result = {}({arguments}); {stores} }}\n", self.name)
    }
}

fn type_name(size: usize, language: Language) -> String {
    let side = size.isqrt();
    let names = match size {
        1 => ["f32".into(), "float".into(), "float".into()],
        2..=4 => [format!("vec{size}f"), format!("vec{size}"), format!("float{size}")],
        _ => [format!("mat{side}x{side}f"), format!("mat{side}"), format!("float{side}x{side}")],
    };
    names[language.index()].clone()
}

pub fn as_wgsl(language: Language, signatures: &[Signature], replaced: &[Definition]) -> String {
    let running = |function: &Definition| {
        replaced.iter().find(|other| other.name == function.name).unwrap_or(function).code.to_owned()
    };
    let library = functions(language).iter().map(running).collect::<Vec<_>>().join("\n");
    let calls: String = signatures.iter().enumerate().map(|(index, it)| it.call(index, language)).collect();
    let at = language.index();
    let main = MAIN[at].replace("ROW", &format!("{ROW}u"));
    let source = [HEAD[at], HEIGHT_MAP[at], &library, &main, &calls, "}"].join("\n");
    let flags: &[&str] = match language {
        Language::Glsl => &["-V", "-S", "comp"],
        Language::Hlsl => &["-V", "-D", "-Od", "-e", "main", "-S", "comp"],
        _ => return source,
    };
    let module = naga::front::spv::parse_u8_slice(&glslang(&source, flags), &Default::default()).unwrap();
    let info = naga::valid::Validator::new(naga::valid::ValidationFlags::all(), Default::default())
        .validate(&module);
    naga::back::wgsl::write_string(&module, &info.unwrap(), naga::back::wgsl::WriterFlags::empty()).unwrap()
}

/// With nothing but a version line and an empty entry point.
fn check_compiles(code: &str, language: Language) {
    match language {
        Language::Wgsl => {
            let module = naga::front::wgsl::parse_str(code).expect(code);
            let mut validator =
                naga::valid::Validator::new(naga::valid::ValidationFlags::all(), Default::default());
            validator.validate(&module).expect(code);
        }
        Language::Glsl => {
            // `--keep-uncalled` makes a missing definition an error, as it is in WebGL2.
            for start in ["#version 300 es\nprecision highp float;", "#version 330"] {
                glslang(
                    &format!("{start}\n{code}\nvoid main() {{}}"),
                    &["-l", "--keep-uncalled", "-S", "frag"],
                );
            }
        }
        Language::Hlsl => {
            _ = glslang(&format!("{code}void main() {{}}"), &["-V", "-D", "-Od", "-e", "main", "-S", "frag"])
        }
    }
}

/// The files in `dist/shaders`.
pub fn check_downloads() {
    for &language in Language::ALL {
        check_compiles(&complete_file(language), language);
    }
    glslang(
        &format!("#version 300 es\n{}\nvoid main() {{}}", complete_file(Language::Glsl)),
        &["-S", "vert"],
    );
    // A project that includes the declarations defines these itself.
    let own = "float height_at(vec2 p) { return p.x; } float height_texel(ivec2 p) { return 0.0; }
        float cone_at(vec2 p) { return p.y; }";
    check_compiles(&(standalone_file(Language::Glsl) + own), Language::Glsl);
    let own = own.replace("ivec2", "int2").replace("vec2", "float2");
    check_compiles(&(standalone_file(Language::Hlsl) + &own), Language::Hlsl);
}

/// What Copy gives in the code panel.
pub fn check_copies() {
    let slides = crate::course::every_slide();
    let mut lab = slide_compiler::native::open_lab(&slides);
    for &language in Language::ALL {
        let mut copies = BTreeSet::new();
        for link in slides.iter().flat_map(slide_compiler::native::links_to_scenes) {
            lab.open(&crate::view::assignments(&format!("{link}&code-language={}", language.name())));
            if !lab.step().code.is_empty() {
                // The code does not depend on the scene, and this one needs no maps.
                lab.set(&crate::view::assignments("material=glaze&mesh=plane&technique=phong&bake=off"));
                let code = lab.listing(glam::vec2(100.0, 100.0)).code;
                assert!(!code.is_empty(), "{link} has nothing to copy");
                copies.insert(code);
            }
        }
        copies.iter().for_each(|code| check_compiles(code, language));
    }
}

/// Each `glsl` block of a reading, after the library and the reading's earlier blocks. A block with a `main` is a shader of its own.
pub fn check_listings() {
    let mut count = 0;
    for slide in crate::course::every_slide() {
        let source = crate::course::slides_file(&format!("{}.md", slide.id));
        let mut earlier = String::new();
        for block in source.split("```").skip(1).step_by(2) {
            let (language, code) = block.split_once('\n').unwrap();
            let is_no_code =
                ["toml", "check", "figure", "function"].contains(&language) || language.starts_with("math");
            if is_no_code {
                continue;
            }
            assert_eq!(language, "glsl", "{} has a listing that no test compiles", slide.id);
            let code = code.trim_start_matches("#version 300 es");
            let stage = if code.contains("gl_Position") { "vert" } else { "frag" };
            let shader = if code.contains("void main") {
                code.to_owned()
            } else {
                earlier += code;
                format!("{earlier}void main() {{}}")
            };
            glslang(
                &format!("#version 300 es\n{}\n{shader}", complete_file(Language::Glsl)),
                &["-l", "-S", stage],
            );
            count += 1;
        }
    }
    assert!(count >= 18, "only {count} listings were found");
}

/// Returns the SPIR-V, if the flags ask for any.
fn glslang(source: &str, flags: &[&str]) -> Vec<u8> {
    // Tests run side by side, so each call has files of its own.
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    let number = CALLS.fetch_add(1, Ordering::Relaxed);
    let input = std::env::temp_dir().join(format!("tangent-lab-shader-{}-{number}", std::process::id()));
    let output = input.with_extension("spv");
    std::fs::write(&input, source).unwrap();
    let mut command = Command::new("glslangValidator");
    if flags.contains(&"-V") {
        command.arg("-o").arg(&output);
    }
    let run = command.args(flags).arg(&input).output().expect("glslangValidator is on PATH");
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stdout));
    let spirv = std::fs::read(&output).unwrap_or_default();
    for file in [input, output] {
        _ = std::fs::remove_file(file);
    }
    spirv
}
