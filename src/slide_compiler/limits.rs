//! What the compiler refuses before it starts on the work. `docs/your-lecture.md` lists the same numbers.

use pulldown_cmark::{CodeBlockKind, Event, Tag};

use super::markdown::{Located, block_text};
use super::{SourceError, say};

pub const FILE_KILOBYTES: usize = 200;
pub const STEPS: usize = 50;
/// The slides of one deck.
pub const SECTIONS: usize = 500;
/// Of lists, quotations and emphasis, and of the braces in a formula.
pub const NESTING: usize = 32;
pub const FORMULA_CHARACTERS: usize = 2000;
/// In one file.
pub const FORMULA_ROWS: usize = 500;
pub const TABLE_CELLS: usize = 5000;

pub(super) fn refusal(key: &str, most: usize) -> String {
    say(key, &[("most", &most.to_string())])
}

pub(super) fn check_size(bytes: usize) -> Result<(), SourceError> {
    if bytes > 1000 * FILE_KILOBYTES {
        return Err(SourceError::at(0)(refusal("too-large", FILE_KILOBYTES)));
    }
    Ok(())
}

/// A short text can stand for a very long page.
pub(super) fn check_rows_and_cells(events: &[Located]) -> Result<(), SourceError> {
    let mut rows = 0;
    let mut cells = 0;
    let mut events = events.iter();
    while let Some((event, offset)) = events.next() {
        match event {
            Event::Start(Tag::TableCell) => cells += 1,
            Event::DisplayMath(_) => rows += 1,
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) if info.starts_with("math") => {
                rows += block_text(&mut events).0.lines().count();
            }
            _ => {}
        }
        for (count, most, key) in [(rows, FORMULA_ROWS, "many-rows"), (cells, TABLE_CELLS, "many-cells")] {
            if count > most {
                return Err(SourceError::at(*offset)(refusal(key, most)));
            }
        }
    }
    Ok(())
}

/// The converter is recursive, so these two limits protect its stack.
pub(super) fn check_formula(tex: &str) -> Result<(), String> {
    let mut depth = 0_usize;
    for byte in tex.bytes() {
        depth = (depth + usize::from(byte == b'{')).saturating_sub(usize::from(byte == b'}'));
        if depth > NESTING {
            return Err(refusal("too-deep", NESTING));
        }
    }
    if tex.chars().count() > FORMULA_CHARACTERS {
        return Err(refusal("long-formula", FORMULA_CHARACTERS));
    }
    Ok(())
}
