//! What the compiler refuses before it starts on the work. `docs/your-lecture.md` lists the same numbers.

use super::{Mistake, say};

pub const FILE_KILOBYTES: usize = 200;
pub const STEPS: usize = 50;
/// Of lists, quotations and emphasis, and of the braces in a formula.
pub const NESTING: usize = 32;
pub const FORMULA_CHARACTERS: usize = 2000;

pub(super) fn refusal(key: &str, most: usize) -> String {
    say(key, &[("most", &most.to_string())])
}

pub(super) fn check_size(bytes: usize) -> Result<(), Mistake> {
    if bytes > 1000 * FILE_KILOBYTES {
        return Err(Mistake::at(0)(refusal("too-large", FILE_KILOBYTES)));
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
