//! Quotes a shader function as HTML.

use tangent_lab::shader_source;

const KEYWORDS: [&str; 8] = ["fn", "let", "var", "return", "if", "else", "for", "break"];

pub fn quote(name: &str) -> Result<String, String> {
    let source = shader_source::function(name).ok_or(format!("shaders/ has no function called “{name}”"))?;
    let escaped = source.replace('&', "&amp;").replace('<', "&lt;");
    Ok(escaped.lines().map(highlight).collect::<Vec<_>>().join("\n"))
}

fn highlight(line: &str) -> String {
    let (code, comment) = line.split_at(line.find("//").unwrap_or(line.len()));
    let words = code
        .split(' ')
        .map(|word| if KEYWORDS.contains(&word) { format!("<b>{word}</b>") } else { word.to_owned() });
    let comment = if comment.is_empty() { String::new() } else { format!("<i>{comment}</i>") };
    words.collect::<Vec<_>>().join(" ") + &comment
}
