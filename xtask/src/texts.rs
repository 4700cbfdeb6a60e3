//! Compiles the course in each language, and writes all of the lab's words to `www/generated` as JSON.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use serde_json::{Value, json};
use slide_compiler::vocabulary;
use tangent_lab::strings::entries;

use crate::course::{self, Course, book};
use crate::process::root;
use crate::sources::{files_in, write_file};
use crate::translation::{self, Language, languages};
use crate::{programs, typescript};

/// The course and the strings in one language.
pub struct Edition {
    pub language: Language,
    pub course: Course,
    folder: PathBuf,
    /// What the lab's wasm says, in the format of `strings.txt`.
    lab_strings: String,
}

impl Edition {
    /// A translation's course is written to a folder inside `scratch`.
    pub fn compile(slides: &Path, language: Language, scratch: &Path) -> Result<Self> {
        let folder = if language.is_english() { slides } else { scratch }.join(&language.code);
        if !language.is_english() {
            translation::write_course(slides, &language.code, &folder)?;
        }
        let paths = ["strings.txt", "labels.txt", "code.txt", "diagrams"].map(|name| folder.join(name));
        let lab_strings: String =
            files_in(&paths).iter().map(fs::read_to_string).collect::<Result<_, _>>()?;
        let all_strings = lab_strings.clone() + &fs::read_to_string(folder.join("page.txt"))?;
        let course = language.speak(&all_strings, || course::compile(&folder));
        let course = course.with_context(|| format!("in slides/{}", language.code))?;
        Ok(Self { language, course, folder, lab_strings })
    }

    /// Runs `work` with the diagrams and the notices in this language.
    pub fn speak<T>(&self, work: impl FnOnce() -> T) -> T {
        self.language.speak(&self.lab_strings, work)
    }

    fn strings(&self, file: &str) -> Result<BTreeMap<String, String>> {
        let text = fs::read_to_string(self.folder.join(file))?;
        Ok(entries(&text).map(|(key, text)| (key.into(), text.into())).collect())
    }

    /// The wanted strings whose keys start with `page.`, without that prefix.
    fn page_strings(&self, file: &str, is_wanted: fn(&str) -> bool) -> Result<BTreeMap<String, String>> {
        let wanted = self.strings(file)?.into_iter().filter(|(key, _)| is_wanted(key));
        Ok(wanted.filter_map(|(key, text)| Some((key.strip_prefix("page.")?.into(), text))).collect())
    }

    /// In the format of `strings.txt`.
    fn worker_strings(&self) -> Result<String> {
        let mut lines = String::new();
        for (prefix, file) in WORKER_CATALOGUES {
            for (key, text) in self.strings(file)?.iter().filter(|(key, _)| !key.starts_with("page.")) {
                lines += &format!("{prefix}{key} = {text}\n");
            }
        }
        Ok(lines)
    }

    /// `Tools` in `www/src/model/translation.ts`.
    fn tools(&self) -> Result<Value> {
        let mut editor = self.strings("editor.txt")?;
        let compiler = self.strings("compiler.txt")?.into_iter();
        editor.extend(compiler.filter(|(key, _)| CHECKED_BY_THE_PAGE.contains(&key.as_str())));
        let mut present = self.strings("present.txt")?;
        present.extend(self.page_strings("page.txt", course::is_on_demand)?);
        Ok(json!({
            "files": self.page_strings("files.txt", |_| true)?,
            "exercises": {
                "exercises": self.course.exercise_details,
                "strings": self.strings("exercises/page.txt")?,
            },
            "editor": editor,
            "debugger": self.strings("debugger/page.txt")?,
            "present": present,
            "workers": self.worker_strings()?,
        }))
    }
}

/// Each file with the prefix by which its `Catalogue` looks up a translation.
const WORKER_CATALOGUES: [(&str, &str); 5] = [
    ("files/", "files.txt"),
    ("checker/", "exercises/checker.txt"),
    ("compiler/", "compiler.txt"),
    ("debugger/", "debugger/compiler.txt"),
    // The compiler of slides also writes the labels of controls.
    ("", "page.txt"),
];

/// The page makes the checks that involve several files.
const CHECKED_BY_THE_PAGE: [&str; 5] =
    ["unknown.slide", "unknown.file", "dead-link", "remote-file", "too-large"];

/// English comes first.
pub fn write() -> Result<Vec<Edition>> {
    let slides = root().join("slides");
    let compile = |language| Edition::compile(&slides, language, &root().join("target/languages"));
    let editions: Vec<Edition> = languages(&slides)?.into_iter().map(compile).collect::<Result<_>>()?;
    let save = |name: &str, json: String| write_file(format!("www/generated/{name}"), json);

    let english = &editions[0].course;
    for edition in &editions {
        let Edition { language, course, lab_strings, .. } = edition;
        let folder =
            if language.is_english() { String::new() } else { format!("languages/{}/", language.code) };
        save(&format!("{folder}course.json"), serde_json::to_string(course)?)?;
        save(&format!("{folder}sources.json"), serde_json::to_string(&course.sources)?)?;
        save(&format!("{folder}search.json"), serde_json::to_string(&book::search::index(course, english))?)?;
        let tools = edition.tools()?;
        if language.is_english() {
            for part in ["files", "exercises", "editor", "debugger", "present"] {
                save(&format!("{part}.json"), tools[part].to_string())?;
            }
        } else {
            save(&format!("{folder}tools.json"), tools.to_string())?;
            save(&format!("{folder}lab.json"), serde_json::to_string(lab_strings)?)?;
        }
    }
    let languages: Vec<_> = editions.iter().map(|edition| &edition.language).collect();
    save("languages.json", serde_json::to_string(&languages)?)?;
    save("program-template.json", serde_json::to_string(&programs::template()?)?)?;
    save("types.ts", typescript::types())?;
    save("book.json", serde_json::to_string(&book::pages(english))?)?;
    let names = json!({ "vocabulary": vocabulary::get(), "links": Vec::from_iter(english.targets.keys()) });
    save("slide-names.json", names.to_string())?;
    translation::report_gaps(&slides, Some(10))?;
    Ok(editions)
}
