use slide_compiler::tex;

use super::test_support::compile_slide;
use super::*;

const SLIDE: &str = r#"+++
title = "A claim"
diagram = "parallax-section"
controls = ["scale", "technique: parallax reference"]
code = ["parallax_offset"]

[settings]
mesh = "Floor"
scale = 0.07
+++

## First

```toml
show = ["height"]
settings = { bias = -0.1 }
```

Follow the [eye ray](ink:eye) to $T_a$.

```math technique!=reference
h = 1
\ink{offset}{T_o} & = \live{T_o}
```

## Second

More.
"#;

fn json(source: &str) -> serde_json::Value {
    serde_json::to_value(compile_slide("demo", source).unwrap()).unwrap()
}

#[test]
fn a_slide_becomes_settings_html_and_mathml() {
    let slide = json(SLIDE);
    assert_eq!(slide["settings"], serde_json::json!([["mesh", "floor"], ["scale", "0.07"]]));
    assert_eq!(slide["steps"][1]["code"][0], "parallax_offset");
    assert_eq!(slide["steps"][1]["title"], "Second");
    assert_eq!(slide["steps"][1]["controls"][1]["options"][1][0], "reference");

    let [prose, formula] = ["prose", "formula"].map(|part| slide["steps"][0][part].as_str().unwrap());
    assert!(prose.contains(r#"<b class="ink-eye">eye ray</b>"#), "{prose}");
    assert!(prose.contains(r#"<msub><mi class="variable" mathvariant="normal">T</mi>"#), "{prose}");
    assert!(prose.ends_with("</math>.</span></p>"), "{prose}");
    for expected in [r#"data-when="technique!=reference""#, r#"class="ink-offset""#, r#"data-live="T_o""#] {
        assert!(formula.contains(expected), "{expected} is not in {formula}");
    }
}

#[test]
fn a_file_saved_on_windows_gives_the_same_slide() {
    assert_eq!(json(&format!("\u{feff}{}", SLIDE.replace('\n', "\r\n"))), json(SLIDE));
}

#[test]
fn a_mistake_names_its_file_its_line_and_the_word() {
    for (right, wrong, line, word) in [
        ("title =", "titel =", 2, "titel"),
        ("parallax-section", "nonsense", 3, "nonsense"),
        (r#""scale","#, r#""size","#, 4, "size"),
        ("parallax reference", "parallax magic", 4, "magic"),
        ("parallax_offset", "missing", 5, "missing"),
        ("mesh =", "shape =", 8, "shape"),
        ("0.07", "7", 9, "scale"),
        (r#"["height"]"#, r#"["width"]"#, 15, "width"),
        ("bias = -0.1", r#"bias = "low""#, 16, "bias"),
        ("ink:eye", "ink:ear", 19, "ear"),
        ("technique!=reference", "technique!=best", 21, "best"),
        ("h = 1", r"h = \nope", 22, "nope"),
        (r"\live{T_o}", r"\live{T_x}", 23, "T_x"),
    ] {
        let error = compile_slide("demo", &SLIDE.replace(right, wrong)).err().unwrap().to_string();
        assert!(error.starts_with(&format!("demo.md:{line}: ")) && error.contains(word), "{wrong}: {error}");
    }
}

#[test]
fn every_setting_and_option_has_a_label() {
    for field in FIELDS {
        assert_eq!(control::compile(field.name).err(), None);
    }
}

#[test]
fn a_root_sign_needs_no_mathematical_font() {
    let mathml = tex::to_mathml(r"\sqrt{x}", &[]).unwrap();
    assert!(mathml.contains("√") && !mathml.contains("msqrt"), "{mathml}");
}

#[test]
fn a_faulty_question_or_slider_is_explained() {
    let question = format!("{SLIDE}\n- [ ] One\n- [x] Two\n\nBecause.\n");
    assert_eq!(json(&question)["steps"][1]["question"]["choices"], serde_json::json!(["One", "Two"]));
    for (right, wrong, words) in [
        ("[x]", "[ ]", "exactly one"),
        ("- [ ] One\n", "", "2 to 4 choices"),
        ("Because.", "", "explanation"),
        ("settings = { bias", "reveal = { bias", "needs a question"),
        (r#""scale","#, r#""scale: 0 9","#, "from 0 to 0.2"),
    ] {
        let error = compile_slide("demo", &question.replace(right, wrong)).err().unwrap().to_string();
        assert!(error.contains(words), "{wrong}: {error}");
    }
}

#[test]
fn a_wrong_choice_has_its_own_explanation_and_a_number_can_be_typed() {
    let question = format!(
        "{SLIDE}\n## Third\n\n```toml\ninput = 'number'\nwithin = 0.1\n```\n\nHow much?\n\n\
         - [ ] −2\n  > The *sign* is\n  > wrong.\n- [x] 2\n\nBecause.\n\n```check\n2 = 1 + 1\n```\n"
    );
    let compiled = &json(&question)["steps"][2]["question"];
    assert_eq!(compiled["choices"], serde_json::json!(["−2", "2"]));
    assert_eq!(compiled["whyWrong"], serde_json::json!(["The <em>sign</em> is\nwrong.", ""]));
    assert_eq!(compiled["typed"], serde_json::json!({ "values": [-2.0, 2.0], "within": 0.1, "other": 5 }));
    assert_eq!(compiled["explanation"], "<p>Because.</p>");
    for (right, wrong, words) in
        [("−2", "two", "not a bare number"), ("−2", "1.95", "within 0.1 of each other")]
    {
        let error = compile_slide("demo", &question.replace(right, wrong)).err().unwrap().to_string();
        assert!(error.contains(words), "{wrong}: {error}");
    }
}

#[test]
fn a_reading_has_matrices_figures_and_the_library_in_three_languages() {
    let source = format!(
        "{SLIDE}\n# Reading\n\n## Why\n\n```math\n\\mathit{{uv}} & = \\begin{{pmatrix}} 1 & 2 \\end{{pmatrix}}\n```\n\n\
         ```figure\nstep = 2\ncaption = 'Look.'\n```\n\n```function\nparallax_offset\n```\n"
    );
    let Slide { reading, steps, .. } = compile_slide("demo", &source).unwrap();
    assert_eq!(steps.len(), 2);
    for (part, count) in [
        ("<h3>Why</h3>", 1),
        ("<math", 2),
        (r#"<mi class="variable" mathvariant="normal">uv</mi>"#, 1),
        (r#"<mtable class="matrix round""#, 1),
        ("<mtd>", 2),
        (r#"<figure data-slide="demo" data-step="2">"#, 1),
        ("<pre data-language", 3),
    ] {
        assert_eq!(reading.matches(part).count(), count, "{part} in {reading}");
    }
    for (right, wrong, start) in [
        ("step = 2", "step = 3", "demo.md:39: the figure's step"),
        (
            "function\nparallax_offset",
            "function\nmissing",
            "demo.md:44: shaders/ has no function called “missing”",
        ),
    ] {
        let error = compile_slide("demo", &source.replace(right, wrong)).err().unwrap().to_string();
        assert!(error.starts_with(start), "{error}");
    }
}

#[test]
fn a_checked_number_must_be_right_and_in_the_text() {
    let messages = |line: &str| -> Vec<String> {
        let source = format!("It is 0.5277, or −4, or 45°, but not 12.25.\n\n```check\n{line}\n```\n");
        worked_numbers::mistakes(&source).into_iter().map(|mistake| mistake.message).collect()
    };
    for line in ["0.5277 = 0.5 + (0.9*0.04 - 0.02) / tan(rad(30))", "-4 = −2^2", "45 = deg(pi / 2 / 2)"] {
        assert_eq!(messages(line), [""; 0], "{line}");
    }
    for (line, words) in [
        ("0.5277 = 0.52776", "gives 0.527760"),
        ("45 = sqrt(-1)", "gives NaN"),
        ("0.527 = 0.527", "not in the text"),
        ("25 = 5^2", "not in the text"),
        ("12 = 3*4", "not in the text"),
        ("45 = 9 * x", "cannot evaluate"),
        ("45", "number = expression"),
    ] {
        assert!(messages(line).concat().contains(words), "{line}: {:?}", messages(line));
    }
}

#[test]
fn a_link_must_lead_somewhere() {
    let targets = Targets::from([("term:texel".to_owned(), "glossary.html#texel".to_owned())]);
    let source =
        Source::new("demo.md", "A [texel](term:texel), an [eye](ink:eye)\nand [a work](cite:nobody).");
    let dead = references::mistakes(&source.text, &targets).into_iter();
    let errors: Vec<String> = dead.map(|mistake| source.locate(mistake).to_string()).collect();
    assert_eq!(errors, ["demo.md:2: the link “cite:nobody” leads nowhere"]);
}
