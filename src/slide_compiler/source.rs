//! The text of a source file, with any encoding and any kind of line ends.

use super::{SourceError, limits};

pub fn decode(bytes: &[u8]) -> Result<String, SourceError> {
    limits::check_size(bytes.len())?;
    let text = text_file::decode(bytes);
    if text.contains(|letter| letter < '\t') {
        return Err(SourceError::saying(0, "not-text"));
    }
    Ok(normalized(&text))
}

/// Without a byte-order mark, and with `\n` at the end of each line.
pub fn normalized(text: &str) -> String {
    text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n")
}
