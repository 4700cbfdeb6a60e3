//! A language: a folder of `slides` that has a `language.toml`.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use intl_pluralrules::{PluralRuleType, PluralRules};
use serde::{Deserialize, Serialize};
use tangent_lab::strings::translation::{self, Translation};
use ts_rs::TS;
use unic_langid::LanguageIdentifier;

use crate::sources::write_file;

const FILE: &str = "language.toml";

#[derive(Deserialize, Serialize, TS)]
#[serde(deny_unknown_fields)]
pub struct Language {
    /// The folder's name: a language tag, such as `cs` or `pt-BR`.
    #[serde(skip_deserializing)]
    pub code: String,
    /// In the language itself.
    name: String,
    /// The menu shows it after the name.
    #[serde(default)]
    note: String,
}

/// English comes first.
pub fn languages(slides: &Path) -> Result<Vec<Language>> {
    let mut found = Vec::new();
    for entry in fs::read_dir(slides)? {
        let entry = entry?;
        let Ok(text) = fs::read_to_string(entry.path().join(FILE)) else { continue };
        let code = entry.file_name().to_string_lossy().into_owned();
        let language = toml::from_str(&text).with_context(|| format!("in slides/{code}/{FILE}"))?;
        plural_rules(&code)?;
        found.push(Language { code, ..language });
    }
    found.sort_by_key(|language| (!language.is_english(), language.code.clone()));
    Ok(found)
}

fn plural_rules(code: &str) -> Result<PluralRules> {
    let unknown = || anyhow!("“{code}” is not the tag of a language, such as cs or pt-BR");
    let tag: LanguageIdentifier = code.parse().map_err(|_| unknown())?;
    let canonical = tag.to_string();
    ensure!(canonical == code, "write the tag “{code}” as {canonical}");
    let without_region = LanguageIdentifier::from_parts(tag.language, None, None, &[]);
    PluralRules::create(without_region, PluralRuleType::CARDINAL).map_err(|_| unknown())
}

impl Language {
    /// Makes the folder of a new language, and leaves one that is there alone.
    pub fn start(slides: &Path, code: &str) -> Result<()> {
        ensure!(code != "en", "the English is in the files of slides/en themselves");
        plural_rules(code)?;
        let file = slides.join(code).join(FILE);
        if !file.exists() {
            let text = format!("# The language's name for itself, for the menu.\nname = \"{code}\"\n");
            write_file(file, text)?;
        }
        Ok(())
    }

    pub fn is_english(&self) -> bool {
        self.code == "en"
    }

    /// Runs `work` with the crate's strings in this language. `strings` has the format of `strings.txt`.
    pub fn speak<T>(&self, strings: &str, work: impl FnOnce() -> T) -> T {
        let rules = plural_rules(&self.code).expect("`languages` has checked the code");
        let category = move |number: &str| {
            rules.select(number).map_or("other".to_owned(), |category| format!("{category:?}").to_lowercase())
        };
        translation::set((!self.is_english()).then(|| Translation::new(strings, Box::new(category))));
        let result = work();
        translation::set(None);
        result
    }
}
