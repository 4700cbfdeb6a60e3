//! The lines, words and numbers of a text format.

use std::borrow::Cow;

pub const NO_BREAK_SPACE: &str = "\u{a0}";

/// No-break spaces, which text from a web page has, become plain ones.
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    let text = text_file::decode(bytes);
    match memchr::memmem::find(text.as_bytes(), NO_BREAK_SPACE.as_bytes()) {
        Some(_) => text.replace(NO_BREAK_SPACE, " ").into(),
        None => text,
    }
}

/// One line of a text format, with any continuations joined to it.
pub struct Statement<'a> {
    /// From 1.
    pub line: usize,
    text: Cow<'a, str>,
}

impl Statement<'_> {
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The keyword, and what follows it.
    pub fn split(&self) -> (&str, &str) {
        let end = self.text.bytes().position(|byte| matches!(byte, b' ' | b'\t'));
        let (keyword, rest) = self.text.split_at(end.unwrap_or(self.text.len()));
        (keyword, rest.trim_ascii())
    }
}

/// The words before any comment.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split_ascii_whitespace().take_while(|word| !word.starts_with('#'))
}

/// Some exporters follow the computer's locale, and write a decimal comma.
pub fn number(word: &str) -> Option<f64> {
    let word = word.split_once('#').map_or(word, |(before, _)| before);
    word.parse().or_else(|_| word.replace(',', ".").parse()).ok()
}

/// Without blank lines and comments.
pub fn statements(text: &str) -> impl Iterator<Item = Statement<'_>> {
    Statements { rest: text, mark: if text.contains('\n') { b'\n' } else { b'\r' }, line: 0 }
}

struct Statements<'a> {
    rest: &'a str,
    /// What ends a line.
    mark: u8,
    line: usize,
}

impl<'a> Statements<'a> {
    fn next_line(&mut self) -> &'a str {
        let length = memchr::memchr(self.mark, self.rest.as_bytes()).map_or(self.rest.len(), |end| end + 1);
        let (line, rest) = self.rest.split_at(length);
        (self.rest, self.line) = (rest, self.line + 1);
        line.trim_ascii()
    }
}

impl<'a> Iterator for Statements<'a> {
    type Item = Statement<'a>;

    /// A call of its own, since a browser optimises a function only between calls.
    #[inline(never)]
    fn next(&mut self) -> Option<Statement<'a>> {
        let mut first = "";
        while first.is_empty() || first.starts_with('#') {
            first = (!self.rest.is_empty()).then(|| self.next_line())?;
        }
        let line = self.line;
        let mut text = Cow::Borrowed(first);
        while text.ends_with('\\') {
            let joined = text.to_mut();
            joined.pop();
            joined.push(' ');
            joined.push_str(self.next_line());
        }
        Some(Statement { line, text })
    }
}
