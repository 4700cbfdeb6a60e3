use tangent_lab::choice::Choice;
use tangent_lab::diagram::kit::Ink;
use tangent_lab::settings::{Bake, FrameSource, Mistake, Output, Technique, Trap, VertexFilter};
use tangent_lab::shader_source::{WGSL, function, tagged_line};

#[test]
fn the_wgsl_is_valid() {
    let module =
        naga::front::wgsl::parse_str(WGSL).unwrap_or_else(|error| panic!("{}", error.emit_to_string(WGSL)));
    naga::valid::Validator::new(naga::valid::ValidationFlags::all(), Default::default())
        .validate(&module)
        .unwrap();
}

#[test]
fn the_shaders_number_the_options_as_rust_does() {
    for (prefix, names) in [
        ("TECHNIQUE", Technique::NAMES),
        ("OUTPUT", Output::NAMES),
        ("FRAME", FrameSource::NAMES),
        ("MISTAKE", Mistake::NAMES),
        ("TRAP", &Trap::NAMES[..Trap::SumDivisor.index()]),
        ("BAKE", Bake::NAMES),
        ("FILTER", VertexFilter::NAMES),
    ] {
        for (index, name) in names.iter().enumerate() {
            let constant = format!("const {prefix}_{} = {index}u;", name.to_uppercase().replace('-', "_"));
            assert!(WGSL.contains(&constant), "{constant}");
        }
    }
}

#[test]
fn lessons_quote_the_shader_that_runs() {
    assert_eq!(tagged_line("columns"), Some("M = mat3x3f(T, B, N);"));
    assert_eq!(tagged_line("vector-matrix"), Some("v_tangent = v * M;"));
    let quoted = function("parallax_offset").unwrap();
    assert!(
        quoted.starts_with("// Exact") && quoted.ends_with("ray_run(e);\n}") && WGSL.contains(&quoted),
        "{quoted}"
    );
}

#[test]
fn every_ink_has_a_colour() {
    let theme = include_str!("../../www/styles/theme.css");
    for name in Ink::NAMES {
        assert!([",", " {"].iter().any(|end| theme.contains(&format!(".ink-{name}{end}"))), "{name}");
    }
}
