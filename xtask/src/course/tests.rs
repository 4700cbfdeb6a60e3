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
        ("- [ ] One\n", "", "2 to 3 choices"),
        ("Because.", "", "explanation"),
        ("settings = { bias", "reveal = { bias", "needs a question"),
        (r#""scale","#, r#""scale: 0 9","#, "from 0 to 0.2"),
    ] {
        let error = compile_slide("demo", &question.replace(right, wrong)).err().unwrap().to_string();
        assert!(error.contains(words), "{wrong}: {error}");
    }
}
