//! A gettext PO file: the translation of one English file. Each entry records the English that it was made from.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use polib::catalog::Catalog;
use polib::message::{Message as Entry, MessageFlags, MessageView};
use polib::metadata::CatalogMetadata;
use polib::po_file;
use slide_compiler::source;

use super::message::Message;

/// Starts the comment that holds the English from which a fuzzy entry was made.
const MADE_FROM: &str = "Made from: ";

pub struct PoFile {
    pub path: PathBuf,
    catalog: Catalog,
}

impl PoFile {
    /// A missing file is an empty one. `name` is that of the English file.
    pub fn read(folder: &Path, name: &str) -> Result<Self> {
        let path = folder.join(name).with_extension("po");
        let catalog = if path.exists() {
            parse(&fs::read_to_string(&path)?).with_context(|| format!("cannot read {}", path.display()))?
        } else {
            Catalog::new(CatalogMetadata::new())
        };
        Ok(Self { path, catalog })
    }

    fn entry(&self, message: &Message) -> Option<&dyn MessageView> {
        self.catalog.find_message(Some(&message.context), &message.english, None)
    }

    /// `None` unless it was made from this very English.
    pub fn translation(&self, message: &Message) -> Option<&str> {
        self.entry(message).filter(|entry| !entry.is_fuzzy()).and_then(words_of)
    }

    /// For a message without a translation: one for the same place, which was made from other English.
    pub fn stale(&self, message: &Message, all: &[Message]) -> Option<&dyn MessageView> {
        let is_left_over = |entry: &&dyn MessageView| {
            entry.msgctxt() == Some(&message.context)
                && !all.iter().any(|now| now.context == message.context && now.english == entry.msgid())
        };
        let shared_words = |entry: &&dyn MessageView| {
            entry.msgid().split(' ').filter(|word| message.english.split(' ').any(|own| own == *word)).count()
        };
        let candidates = self.catalog.messages().filter(is_left_over).chain(self.entry(message));
        candidates.filter(|entry| words_of(*entry).is_some()).max_by_key(shared_words)
    }

    /// Writes an entry for each of `messages`. A stale translation stays, marked as fuzzy, for a translator to mend.
    pub fn update(&self, language: &str, messages: &[Message]) -> Result<()> {
        let mut catalog = Catalog::new(CatalogMetadata {
            language: language.to_owned(),
            mime_version: "1.0".into(),
            content_type: "text/plain; charset=UTF-8".into(),
            content_transfer_encoding: "8bit".into(),
            ..self.catalog.metadata.clone()
        });
        for message in messages {
            let current = self.translation(message);
            let stale = current.is_none().then(|| self.stale(message, messages)).flatten();
            let mut comments = self.entry(message).map_or("", |entry| entry.translator_comments()).to_owned();
            let mut flags = MessageFlags::new();
            if let Some(stale) = stale {
                flags.add_flag("fuzzy");
                comments = match stale.is_fuzzy() {
                    true => stale.translator_comments().to_owned(),
                    false => format!("{MADE_FROM}{}", stale.msgid()),
                };
            } else if comments.starts_with(MADE_FROM) {
                comments.clear();
            }
            let symbols = (1..).zip(&message.formulas).map(|(number, tex)| format!("{{{number}}} is {tex}"));
            let legend = if current.is_some() { Vec::new() } else { symbols.collect() };
            let entry = Entry::build_singular()
                .with_msgctxt(message.context.clone())
                .with_msgid(message.english.clone())
                .with_msgstr(current.or(stale.and_then(words_of)).unwrap_or_default().to_owned())
                .with_translator_comments(comments)
                .with_extracted_comments(legend.join("\n"))
                .with_flags(flags)
                .done();
            catalog.append_or_update(entry);
        }
        self.path.parent().map(fs::create_dir_all).transpose()?;
        Ok(po_file::write_to_file(&catalog, &self.path)?)
    }
}

/// PO editors write empty comments and obsolete entries, on which polib panics or fails.
fn parse(text: &str) -> Result<Catalog> {
    let text = source::normalized(text);
    let is_understood =
        |line: &&str| !line.starts_with('#') || (line.len() > 3 && !line[1..].starts_with(['~', '|']));
    let lines: Vec<&str> = text.lines().map(str::trim).filter(is_understood).collect();
    Ok(po_file::parse_from_reader(lines.join("\n").as_bytes())?)
}

fn words_of(entry: &dyn MessageView) -> Option<&str> {
    entry.msgstr().ok().filter(|words| !words.is_empty())
}
