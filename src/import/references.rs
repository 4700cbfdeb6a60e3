//! Finding the file that a model names. Only the user's files are searched: nothing is ever fetched.

use unicode_normalization::UnicodeNormalization;

use super::file_set::FileSet;
use super::text::NO_BREAK_SPACE;

/// A path's parts, from the file's name back to its outermost folder. They are in lower case and in Unicode NFC,
/// since macOS decomposes accents. They have plain spaces, as the text of a model does.
fn parts(path: &str) -> Vec<String> {
    let parts =
        path.trim_matches(['"', ' ']).rsplit(['/', '\\']).filter(|part| !["", ".", ".."].contains(part));
    parts.map(|part| part.replace(NO_BREAK_SPACE, " ").to_lowercase().nfc().collect()).collect()
}

/// What is left of a name whose accented letters went through an unknown code page.
fn skeleton(name: &str) -> String {
    let plain = |letter: char| if letter.is_ascii() { letter } else { '?' };
    let mut letters: Vec<char> = name.chars().map(plain).collect();
    letters.dedup_by(|a, b| *a == '?' && *b == '?');
    letters.into_iter().collect()
}

impl FileSet<'_> {
    /// Folders are lost when files are picked, so they only choose among files of the same name.
    pub fn resolve(&self, holder: usize, path: &str) -> Option<usize> {
        let own_folders = parts(&self.entries[holder].name).into_iter().skip(1);
        let wanted: Vec<String> = parts(path).into_iter().chain(own_folders).collect();
        let name = parts(path).into_iter().next()?;
        let rank = |index: usize| {
            let entry = &self.entries[index];
            let found = parts(&entry.name);
            let is_exact = *found.first()? == name;
            let shared = found.iter().zip(&wanted).take_while(|(a, b)| a == b).count();
            // A file from an earlier drop, such as another model's scene.bin, is the last resort.
            (!entry.is_embedded && index != holder && (is_exact || skeleton(&found[0]) == skeleton(&name)))
                .then_some((entry.batch, is_exact, shared, std::cmp::Reverse(index)))
        };
        (0..self.entries.len()).filter_map(rank).max().map(|best| best.3.0)
    }
}
