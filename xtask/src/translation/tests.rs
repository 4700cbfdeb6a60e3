use serde_json::Value;
use slide_compiler::native::open_lab;
use tangent_lab::strings::{fill, grouped, text};
use tempfile::TempDir;

use super::*;
use crate::course::test_support::{list, word};
use crate::process::root;
use crate::texts::Edition;

/// A copy of `slides/en` in a folder of its own, which goes when this does.
struct Scratch(TempDir);

impl Scratch {
    fn new() -> Self {
        let scratch = Self(TempDir::new().unwrap());
        let english = root().join("slides/en");
        for name in names_in(&english) {
            write_file(scratch.path().join("en").join(&name), fs::read(english.join(&name)).unwrap())
                .unwrap();
        }
        scratch
    }

    fn path(&self) -> &Path {
        self.0.path()
    }

    fn edit(&self, file: &str, from: &str, to: &str) {
        let text = fs::read_to_string(self.path().join(file)).unwrap();
        assert!(text.contains(from), "{file} has no {from}");
        fs::write(self.path().join(file), text.replacen(from, to, 1)).unwrap();
    }

    fn edition(&self, slides: &Path, code: &str) -> Edition {
        let language = languages(slides).unwrap().into_iter().find(|language| language.code == code).unwrap();
        Edition::compile(slides, language, &self.path().join("built")).unwrap()
    }

    fn slide(&self, code: &str, id: &str) -> Value {
        let course = serde_json::to_value(self.edition(self.path(), code).course).unwrap();
        list(&course["slides"]).iter().find(|slide| slide["id"] == id).unwrap().clone()
    }

    fn faults(&self, code: &str) -> Vec<String> {
        gaps(self.path(), code).unwrap().into_iter().filter(|line| !line.contains(": missing: ")).collect()
    }
}

const SLIDE: &str =
    "+++\ntitle = \"A claim\"\nlead = \"view\"\n+++\n\n## One\n\nThe [eye](ink:eye) is at $e_z = 1$.\n";

#[test]
fn a_new_language_needs_only_files_and_shows_the_english_where_that_has_changed() {
    let scratch = Scratch::new();
    fs::write(scratch.path().join("en/sandbox.md"), SLIDE).unwrap();
    update(scratch.path(), "uk").unwrap();
    let entry = "is at {1}.\"\nmsgstr \"";
    scratch.edit("uk/sandbox.po", entry, &format!("{entry}[Око](ink:eye) в {{1}}."));
    scratch.edit("uk/sandbox.po", "claim\"\nmsgstr \"", "claim\"\nmsgstr \"Теза");
    // As a PO editor leaves it.
    scratch.edit("uk/sandbox.po", "msgid \"\"", "\u{feff}#\r\nmsgid \"\"");
    scratch.edit(
        "uk/sandbox.po",
        "msgctxt",
        "#~ msgid \"old\"\n#~ msgstr \"старе\"\n\n#| msgid \"A\"\nmsgctxt",
    );

    // A formula is not a word: it changes in every language, and nothing is stale.
    scratch.edit("en/sandbox.md", "e_z = 1", "e_z = 7");
    let prose = word(&scratch.slide("uk", "sandbox")["steps"][0]["prose"]);
    assert!(prose.contains(r#"<b class="ink-eye">Око</b> в"#) && prose.contains("<mn>7</mn>"), "{prose}");
    assert_eq!(scratch.faults("uk"), [""; 0]);

    scratch.edit("en/sandbox.md", "is at", "is never at");
    for _ in ["before an update", "after it"] {
        let slide = scratch.slide("uk", "sandbox");
        assert!(word(&slide["steps"][0]["prose"]).contains("is never at"));
        assert_eq!(slide["title"], "Теза");
        assert_eq!(
            scratch.faults("uk"),
            ["uk/sandbox.po, step 1: stale: The [eye](ink:eye) is never at {1}."]
        );
        update(scratch.path(), "uk").unwrap();
    }
    let file = fs::read_to_string(scratch.path().join("uk/sandbox.po")).unwrap();
    assert!(file.contains("Made from: The [eye](ink:eye) is at {1}.") && file.contains("Око"), "{file}");
}

#[test]
fn a_translation_keeps_the_placeholders_and_the_links_and_has_no_formula() {
    let english = "{count} [rays](ink:eye) at {1}, *h*_{sb}".into();
    let message = Message { context: String::new(), english, formulas: Vec::new() };
    assert_eq!(message.check("{1}: {count, plural, one {# [a](ink:eye)} other {b}}"), Ok(()));
    for (translation, words) in [
        ("{count} [a](ink:eye)", "placeholders"),
        ("{count} a {1}", "links"),
        ("{count} [a](ink:eye) {1} $x$", "formula"),
        ("{count, plural, one {[a](ink:eye)}} {1}", "other"),
        ("{count [a](ink:eye) {1}", "braces"),
    ] {
        assert!(message.check(translation).unwrap_err().contains(words), "{translation}");
    }
}

/// The slides with nothing but what a translation must leave alone.
fn without_words(value: &Value) -> Value {
    const WORDS: [&str; 6] = ["topic", "title", "notes", "label", "prose", "explanation"];
    match value {
        Value::Array(items) => items.iter().map(without_words).collect(),
        Value::Object(members) => {
            let kept = members.iter().filter(|(key, _)| !WORDS.contains(&key.as_str()));
            let shape = |(key, value): (&String, &Value)| match key.as_str() {
                "choices" | "whyWrong" | "options" => (key.clone(), list(value).len().into()),
                "formula" => (key.clone(), word(value).matches("<m").count().into()),
                _ => (key.clone(), without_words(value)),
            };
            Value::Object(kept.map(shape).collect())
        }
        other => other.clone(),
    }
}

#[test]
fn every_translation_is_usable_and_changes_only_words() {
    let scratch = Scratch::new();
    let slides = root().join("slides");
    let english = serde_json::to_value(scratch.edition(&slides, "en").course).unwrap();
    for Language { code, .. } in languages(&slides).unwrap().iter().skip(1) {
        let unusable = gaps(&slides, code).unwrap().into_iter().filter(|line| line.contains(": unusable"));
        assert_eq!(Vec::from_iter(unusable), [""; 0]);
        let course = serde_json::to_value(scratch.edition(&slides, code).course).unwrap();
        for (translated, original) in list(&course["slides"]).iter().zip(list(&english["slides"])) {
            assert_eq!(without_words(translated), without_words(original));
        }
    }
}

#[test]
fn czech_has_its_own_plurals_and_groups_of_digits() {
    let scratch = Scratch::new();
    scratch.edition(&root().join("slides"), "cs").speak(|| {
        let counts = [grouped(1), grouped(3), grouped(5), "1.5".into(), grouped(12_801)];
        assert_eq!(
            counts.map(|count| fill(&text("legend.triangles"), &[("count", &count)])),
            [
                "1 trojúhelník",
                "3 trojúhelníky",
                "5 trojúhelníků",
                "1.5 trojúhelníku",
                "12\u{a0}801 trojúhelníků"
            ]
        );
    });
}

/// Condensing keeps any translation inside its place, so the layout tests cannot tell that it has gone too far.
#[test]
fn no_czech_label_is_condensed_to_less_than_four_fifths() {
    let scratch = Scratch::new();
    let edition = scratch.edition(&root().join("slides"), "cs");
    let mut lab = open_lab(&edition.course.slides);
    let mut narrow = std::collections::BTreeSet::new();
    for slide in &edition.course.slides {
        for step in 1..=slide.steps.len() {
            lab.open(&[("slide".into(), slide.id.clone()), ("step".into(), step.to_string())]);
            lab.finish_all_jobs();
            let Some(diagram) = lab.step_diagram() else { continue };
            let on_phone = glam::vec2(366.0, diagram.natural_height(&lab.subject(), 366.0));
            for size in [glam::vec2(607.0, 385.0), on_phone] {
                let svg = edition.speak(|| lab.diagram(size).into_svg());
                for rest in svg.split(r#"<text transform="matrix("#).skip(1) {
                    let element = format!("<{}", rest.split("</text>").next().unwrap());
                    if rest[..5].parse::<f32>().unwrap() < 0.8 {
                        let words = slide_compiler::html::plain_text(&element);
                        narrow.insert(format!(
                            "{} at {}: {} {words}",
                            lab.step().diagram.as_deref().unwrap_or_default(),
                            size.x,
                            &rest[..4]
                        ));
                    }
                }
            }
        }
    }
    assert!(narrow.is_empty(), "{narrow:#?}");
}
