//! From text to HTML and back.

pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// Replaces each `start`, and the piece of text between it and the next, with what `rewrite` makes of that piece.
pub fn rewrite_each(text: &str, start: &str, rewrite: impl FnMut(&str) -> String) -> String {
    let mut pieces = text.split(start);
    let mut rewritten = pieces.next().unwrap_or_default().to_owned();
    rewritten.extend(pieces.map(rewrite));
    rewritten
}

/// The text that the HTML displays.
pub fn plain_text(html: &str) -> String {
    let text: String =
        html.split('<').map(|piece| piece.split_once('>').map_or(piece, |(_, after)| after)).collect();
    let entities = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&amp;", "&")];
    entities.iter().fold(text, |text, (entity, letter)| text.replace(entity, letter))
}

/// The words of the HTML that are prose, and not code or a formula.
pub fn prose_words(html: &str) -> Vec<String> {
    let mut html = html.to_owned();
    for (start, end) in [("<math", "</math>"), (r#"<div class="code""#, "</div>")] {
        html =
            rewrite_each(&html, start, |piece| format!(" {}", piece.split_once(end).unwrap_or_default().1));
    }
    let text = plain_text(&html.replace("><", "> <"));
    let words = text.split_whitespace().filter(|word| word.contains(char::is_alphanumeric));
    words.map(str::to_owned).collect()
}

/// A name in lower case, with hyphens for all that is not a letter or a digit.
pub fn anchor(name: &str) -> String {
    let words = name.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join("-").to_lowercase()
}
