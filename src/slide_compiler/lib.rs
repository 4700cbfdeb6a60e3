//! Compiles a slide's Markdown into what the page shows. Anything that a slide names is checked, and each error
//! has its line. The build runs this natively, and the slide editor runs it as wasm.

pub mod contents;
pub mod control;
pub mod deck;
pub mod demo;
mod dialect;
pub mod html;
mod keep;
mod lead;
pub mod lecture;
pub mod limits;
pub mod links;
mod listing;
mod markdown;
pub mod names;
#[cfg(not(target_arch = "wasm32"))]
pub mod native;
mod page;
pub mod prose;
pub mod question;
pub mod reading;
pub mod search;
pub mod slide;
pub mod source;
pub mod step;
pub mod tex;
pub mod vocabulary;

use tangent_lab::strings::{Catalogue, LAB};

const NO_BREAK_SPACE: char = '\u{a0}';

/// An error at a byte offset in a file.
#[derive(Debug)]
pub struct SourceError {
    pub offset: usize,
    pub message: String,
}

impl SourceError {
    pub fn at(offset: usize) -> impl Fn(String) -> Self {
        move |message| Self { offset, message }
    }

    /// With the message that `compiler.txt` has under `key`.
    fn saying(offset: usize, key: &str) -> Self {
        Self { offset, message: say(key, &[]) }
    }

    /// The same error in `source`, from which `rewritten` was made line by line.
    fn moved(self, rewritten: &str, source: &str) -> Self {
        if rewritten == source {
            return self;
        }
        Self { offset: line_start(source, self.line_in(rewritten)), ..self }
    }

    /// From 1.
    pub fn line_in(&self, text: &str) -> usize {
        line_at(text, self.offset)
    }
}

/// From 1.
fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

/// Where a line starts. Lines count from 1.
fn line_start(text: &str, line: usize) -> usize {
    text.split_inclusive('\n').take(line - 1).map(str::len).sum()
}

fn say(key: &str, values: &[(&str, &str)]) -> String {
    static CATALOGUE: Catalogue =
        Catalogue::new("compiler/", &[include_str!("../../slides/en/compiler.txt")]);
    CATALOGUE.filled(key, values)
}

/// In a browser, the lab's catalogue lacks the English of `page.txt`.
fn page_text(key: &str) -> Option<String> {
    static PAGE: Catalogue = Catalogue::new("", &[include_str!("../../slides/en/page.txt")]);
    PAGE.find(key).or_else(|| LAB.find(key))
}
