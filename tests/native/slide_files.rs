//! A lecturer's files, as people save them and as nobody should.

use std::time::{Duration, Instant};

use proptest::prelude::*;
use serde_json::Value;
use slide_compiler::vocabulary;

/// The compiler's results as the page gets them.
mod lecture {
    use serde_json::{Value, json};

    pub fn compile(name: &str, text: &str) -> Value {
        json!(slide_compiler::lecture::compile(name, text))
    }

    pub fn decode(bytes: &[u8]) -> Value {
        json!(slide_compiler::lecture::decode(bytes))
    }
}

fn slide(body: &str) -> String {
    format!("+++\ntitle = \"Test\"\n+++\n\n## One\n\n{body}\n")
}

/// A slide that names no scene would be an ordinary page.
fn with_view(source: &str) -> String {
    source.replacen("+++\n", "+++\nlead = \"view\"\n", 1)
}

fn step(body: &str) -> Value {
    let compiled = lecture::compile("test.md", &with_view(&slide(body)));
    assert!(compiled["error"].is_null(), "{body}: {}", compiled["error"]);
    compiled["slide"]["steps"][0].clone()
}

fn error(source: &str) -> (u64, String) {
    let error = &lecture::compile("test.md", source)["error"];
    (error["line"].as_u64().unwrap(), error["message"].as_str().unwrap().to_owned())
}

#[test]
fn every_encoding_and_line_end_gives_the_same_text() {
    let utf16 =
        |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect::<Vec<u8>>();
    for (words, code_page) in [
        ("Tečný prostor určuje, kam míří normála. Světlo dopadá šikmo a stín se prodlužuje.", "windows-1250"),
        ("Tečný prostor určuje, kam míří normála. Světlo dopadá šikmo a stín se prodlužuje.", "iso-8859-2"),
        ("Die Höhe ändert die Normale, und die Fläche wirkt größer – “so” geht’s.", "windows-1252"),
        ("Касательное пространство задаёт направление нормали.", "windows-1251"),
        ("切线空间决定了法线的方向，光线从侧面照射。", "gbk"),
    ] {
        let text = slide(words);
        let (windows, marked) = (text.replace('\n', "\r\n"), format!("\u{feff}{text}"));
        let legacy = encoding_rs::Encoding::for_label(code_page.as_bytes()).unwrap().encode(&windows).0;
        for bytes in [
            legacy.into_owned(),
            marked.clone().into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&windows, u16::to_le_bytes),
            utf16(&windows, u16::to_be_bytes),
        ] {
            assert_eq!(lecture::decode(&bytes)["text"], text, "{code_page}");
        }
    }
    let zip = lecture::decode(b"PK\x03\x04\x14\x00\x06\x00word/document.xml");
    assert!(zip["error"]["message"].as_str().unwrap().contains("not text"));
}

#[test]
fn curly_quotes_are_named_where_they_break_the_front_matter() {
    for (line, quote) in
        [("topic = “A”", '“'), ("topic = \"A”", '”'), ("topic = „A“", '„'), ("aliases = [\"a\", ‘b’]", '‘')]
    {
        let (number, message) = error(&slide("Text.").replace("+++\n\n", &format!("{line}\n+++\n\n")));
        assert_eq!(number, 3, "{line}");
        assert!(message.starts_with(&format!("{quote} is a curly quote")), "{line}: {message}");
    }
    let quoting = slide("Text.").replace("Test", "The “real” surface");
    assert_eq!(lecture::compile("test.md", &quoting)["slide"]["title"], "The “real” surface");
    assert!(error(&quoting.replace("title", "titel")).1.contains("titel"));
}

#[test]
fn a_no_break_space_is_named_where_it_would_change_the_meaning() {
    let in_front_matter = slide("Text.").replace("title =", "title\u{a0}=");
    let in_heading = slide("Text.\n\n##\u{a0}Second");
    let in_choice = slide("Which?\n\n- [x] A\n-\u{a0}[ ] B\n\nSo.");
    for source in [in_front_matter, in_heading, in_choice] {
        let (number, message) = error(&source);
        assert!(source.lines().nth(number as usize - 1).unwrap().contains('\u{a0}'), "{source}");
        assert!(message.contains("no-break space"), "{source}: {message}");
    }
    let in_words = slide("A\u{a0}texel.").replace("Test", "Week\u{a0}3");
    assert_eq!(lecture::compile("test.md", &in_words)["slide"]["title"], "Week\u{a0}3");
}

#[test]
fn a_contents_file_may_be_named_in_capitals() {
    let contents = "[[chapter]]\ntitle = \"Week 3\"\nslides = [\"mirror\"]\n";
    assert_eq!(lecture::compile("CONTENTS.TOML", contents)["chapters"][0]["slides"][0], "mirror");
}

#[test]
fn html_and_scripts_stay_text() {
    for markup in [
        "<script>alert(1)</script>",
        "An <img src=x onerror=alert(1)> image",
        "[a](javascript:alert(1))",
        "[a](JaVaScRiPt:alert(1))",
        "[a](java&#9;script:alert(1))",
        "[a](< javascript:alert(1)>)",
        "<javascript:alert(1)>",
        "[a](data:text/html,alert(1))",
        "[a][b]\n\n[b]: javascript:alert(1)",
        r"$\text{<img src=x onerror=alert(1)>}$",
    ] {
        let notes = format!("notes = {markup:?}\n+++\n\n");
        let source = slide(&format!("{markup}\n\n# Reading\n\n{markup}")).replace("+++\n\n", &notes);
        let [plain, compiled] =
            [source.clone(), with_view(&source)].map(|text| lecture::compile("test.md", &text));
        let [page, prose] = [&plain["slide"]["steps"][0]["page"], &compiled["slide"]["steps"][0]["prose"]];
        for html in [page, prose, &compiled["slide"]["notes"], &compiled["reading"]] {
            let html = html.as_str().unwrap_or_else(|| panic!("{markup}: {compiled}"));
            assert!(["<script", "<img", "<a "].iter().all(|tag| !html.contains(tag)), "{html}");
            assert!(html.contains("alert") || html.contains("[a][b]"), "{html}");
        }
    }
    assert_eq!(
        step("[a](https://example.org/a:b)")["prose"],
        r#"<p><a href="https://example.org/a:b">a</a></p>"#
    );
}

#[test]
fn what_is_past_a_limit_is_refused_at_once() {
    vocabulary::get();
    for (body, words) in [
        ("word ".repeat(41_000), "limit of 200 KB"),
        (">".repeat(100_000), "more than 32 deep"),
        ("- ".repeat(50_000) + "a", "more than 32 deep"),
        (format!("${}x{}$", "{".repeat(40), "}".repeat(40)), "more than 32 deep"),
        (format!("```math\n{}\n```", r"\sqrt".repeat(20_000)), "at most 2000"),
        (format!("```math\n{}\n```", "a&".repeat(90_000)), "at most 2000"),
        (format!("```toml\nshow = {}\n```", "[".repeat(100_000)), "recurs"),
        ("## Step\n\n".repeat(50), "at most 50 steps"),
    ] {
        let start = Instant::now();
        let message = error(&slide(&body)).1;
        assert!(message.contains(words), "{words}: {message}");
        assert!(start.elapsed() < Duration::from_secs(5), "{words}");
    }
}

#[test]
fn a_wrong_name_gets_the_nearest_right_ones_first() {
    for (keys, start) in [
        ("diagram = 'parallax'", "there are: parallax-section, "),
        ("controls = ['eye']", "there are: eye-elevation, "),
        ("settings = { materal = 'bricks' }", "there are: material, "),
        ("code = ['parallax_ofset']", "there are: parallax_offset, "),
        ("controls = ['mesh: cub']", "there are: cube, "),
        ("settings = { mesh = 'flor' }", "there are: floor, "),
        ("settings = { mesh = floor }", "Text needs straight quotes"),
        ("within = 0,07", "a decimal point"),
        ("settings = { scale = 14 }", "the nearest value in range is 0.2"),
        ("settings = { camera = '1,2' }", "takes 3 numbers"),
        ("settings = { notes = 'Hello' }", "above [settings]"),
    ] {
        let (line, message) = error(&slide(&format!("```toml\n{keys}\n```\n\nText.")));
        assert!(line == 8 && message.contains(start), "{keys}: {line}: {message}");
    }
}

#[test]
fn a_picture_leaves_the_prose_and_a_name_becomes_an_id() {
    let compiled = step("![A wall](wall.png)\n\nText.");
    assert_eq!(compiled["picture"], r#"<img src="wall.png" alt="A wall" />"#);
    assert_eq!(compiled["prose"].as_str().unwrap().trim(), "<p>Text.</p>");
    assert!(error(&with_view(&slide("![a](my wall.png)"))).1.contains("(<a name.png>)"));
    assert!(error(&with_view(&slide("![a](a.png) ![b](b.png)"))).1.contains("only one picture"));
    assert_eq!(lecture::compile("Týden 3, část 1.md", &slide("Text."))["slide"]["id"], "týden-3-část-1");
    for name in ["all.md", "self-test.md", "exercise-tbn.md", "--.md"] {
        assert!(lecture::compile(name, &slide("Text."))["error"].is_object(), "{name}");
    }
}

#[test]
fn an_indented_block_is_read_whole() {
    let indented = |text: &str| text.lines().map(|line| format!("  {line}\n")).collect::<String>();
    for block in [
        "```toml\nsettings = { scale = 0.1 }\ncontrols = ['scale']\n```",
        "```math\na = \\begin{pmatrix} 1 \\\\\n2 \\end{pmatrix}\n```",
    ] {
        assert_eq!(step(&indented(block)), step(block));
    }
    let too_long = format!("```math\n{}```", "a\n".repeat(501));
    for block in ["```toml\nlead = 'view'\nnope = 1\n```", "```math\na\n\\nope\n```", &too_long] {
        assert_eq!(error(&slide(&indented(block))), error(&slide(block)));
    }
    assert_eq!(step("```toml\n```\n\nText."), step("Text."));
}

#[test]
fn a_list_after_a_question_belongs_to_its_explanation() {
    let question = &step("Why?\n\n- [x] A\n- [ ] B\n\nBecause:\n\n- one\n- two")["question"];
    assert_eq!(question["choices"], serde_json::json!(["A", "B"]));
    assert!(question["explanation"].as_str().unwrap().contains("<li>two</li>"));
    assert!(error(&slide("Why?\n\n- [x] A\n- B\n- [ ] C\n\nSo.")).1.contains("every choice starts"));
}

const PIECES: [&str; 24] = [
    "\n",
    "\n\n",
    "## ",
    "# Reading",
    "- [x] ",
    "- [ ] ",
    "  ",
    "> ",
    "```",
    "```toml\n",
    "```math\n",
    "$",
    "{",
    "}",
    r"\ink{eye}{",
    r"\live{",
    r"\mathit{",
    "![",
    "[",
    "](ink:",
    ")",
    "+++",
    "“",
    "é&|",
];

proptest! {
    #![proptest_config(crate::support::seeded(300))]

    /// As while someone types.
    #[test]
    fn no_edit_makes_the_compiler_panic(edits in prop::collection::vec((0..4000_usize, 0..12_usize, 0..PIECES.len()), 1..6)) {
        let mut letters: Vec<char> = include_str!("../../slides/en/engines-questions.md").chars().take(4100).collect();
        for (at, removed, piece) in edits {
            letters.splice(at..at + removed, PIECES[piece].chars());
        }
        let text = String::from_iter(letters);
        let compiled = lecture::compile("test.md", &text);
        let line = compiled["error"]["line"].as_u64().unwrap_or(1) as usize;
        prop_assert!(compiled["slide"].is_object() != compiled["error"].is_object() && line <= text.lines().count() + 1);
    }
}

#[test]
fn too_many_formula_rows_or_table_cells_are_refused() {
    let rows = |count: usize| slide(&format!("Text.\n\n```math\n{}```", "a = b\n".repeat(count)));
    assert!(lecture::compile("test.md", &rows(500))["error"].is_null());
    assert!(error(&rows(501)).1.contains("500"));
    let table = format!("| a | b |\n|---|---|\n{}", "| 1 | 2 |\n".repeat(2500));
    assert!(error(&slide(&format!("Text.\n\n# Reading\n\n{table}"))).1.contains("5000"));
}

#[test]
fn a_step_restores_all_of_its_slide_but_what_it_keeps() {
    let source = |keep: &str| {
        let matter = "title = \"Test\"\ncontrols = [\"scale\", \"bias\"]";
        format!("+++\n{matter}\n+++\n\n## One\n\n```toml\n{keep}\n```\n\nText.\n")
    };
    let restored =
        |keep: &str| lecture::compile("test.md", &source(keep))["slide"]["steps"][0]["restored"].to_string();
    let with_keep = restored("keep = [\"bias\", \"light\"]");
    assert_eq!(
        ["scale", "camera", "bias", "light", "shininess"].map(|name| with_keep.contains(name)),
        [true, true, false, false, false]
    );
    assert!(!restored("").contains("camera"), "a slide written before `keep` carries every change on");
    assert!(error(&source("keep = [\"baias\"]")).1.contains("no setting called “baias”"));
}
