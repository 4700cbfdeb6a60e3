//! A text file as people save them: in UTF-8, UTF-16 or a legacy code page, with any kind of line ends.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};

use super::{Mistake, limits, say};

pub fn decode(bytes: &[u8]) -> Result<String, Mistake> {
    limits::check_size(bytes.len())?;
    // A byte-order mark overrules the guess.
    let (text, ..) = guess_encoding(bytes).decode(bytes);
    if text.contains(|letter| letter < '\t') {
        return Err(Mistake::at(0)(say("not-text", &[])));
    }
    Ok(normalized(&text))
}

/// Without a byte-order mark, and with `\n` at the end of each line.
pub fn normalized(text: &str) -> String {
    text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n")
}

fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    match bytes {
        [1..=255, 0, 1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, 0, 1..=255, ..] => UTF_16BE,
        _ => {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector.feed(bytes, true);
            detector.guess(None, Utf8Detection::Allow)
        }
    }
}
