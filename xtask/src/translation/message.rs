//! One text as a translator sees it: its words, with `{1}`, `{2}`, … in place of its formulas.

use std::collections::BTreeSet;

use slide_compiler::html::rewrite_each;
use tangent_lab::strings::fill;

/// How a text is translated: `None` keeps the English.
pub type Translate<'a> = dyn FnMut(&Message) -> Option<String> + 'a;

#[derive(Clone)]
pub struct Message {
    /// A string's key, or a place in a slide. It is the `msgctxt`.
    pub context: String,
    /// The `msgid`.
    pub english: String,
    /// The TeX that each number stands for.
    pub formulas: Vec<String>,
}

impl Message {
    /// Whether `translation` has the same placeholders and links as the English, and no formula of its own.
    pub fn check(&self, translation: &str) -> Result<(), String> {
        if translation.contains('$') {
            return Err("it has a formula; write {1}, {2} and so on, as the English does".into());
        }
        if translation.matches('{').count() != translation.matches('}').count() {
            return Err("its braces do not pair up".into());
        }
        if translation.contains(", plural,") && !translation.contains("other {") {
            return Err("a plural needs the form `other`".into());
        }
        for (kind, wanted, found) in [
            ("placeholders", placeholders(&self.english), placeholders(translation)),
            ("links", links(&self.english), links(translation)),
        ] {
            if wanted != found {
                return Err(format!("its {kind} are {found:?}, and those of the English {wanted:?}"));
            }
        }
        Ok(())
    }
}

/// The names in `{name}` and `{name, plural, …}`. In diagram text, `_{a}` and `^{T}` are scripts.
fn placeholders(text: &str) -> BTreeSet<&str> {
    let forms = ["zero ", "one ", "two ", "few ", "many ", "other "];
    let names = text.match_indices('{').filter_map(|(start, _)| {
        let before = &text[..start];
        let is_form = before.contains(", plural,") && forms.iter().any(|form| before.ends_with(form));
        let name = text[start + 1..].split(['}', ',']).next()?;
        (!is_form && !before.ends_with(['_', '^'])).then_some(name)
    });
    names.collect()
}

fn links(text: &str) -> BTreeSet<&str> {
    text.split("](").skip(1).filter_map(|rest| rest.split(')').next()).collect()
}

/// False for a bare number or formula, such as `*B* = normalize(*x*, 0, *z*)`.
fn has_words(text: &str) -> bool {
    let without_names = placeholders(text)
        .iter()
        .fold(text.replace("normalize(", ""), |text, name| text.replace(&format!("{{{name}}}"), ""));
    let mut words = without_names.split(|letter: char| !letter.is_ascii_alphabetic());
    words.any(|word| word.len() > 1 && word.contains(|letter: char| letter.is_ascii_lowercase()))
}

/// Translates a string or a piece of Markdown, and the words inside its formulas.
pub fn text(context: &str, english: &str, translate: &mut Translate) -> String {
    let mut message = Message { context: context.to_owned(), english: String::new(), formulas: Vec::new() };
    for (index, piece) in english.split('$').enumerate() {
        if index % 2 == 0 {
            message.english += piece;
            continue;
        }
        if !message.formulas.iter().any(|earlier| earlier == piece) {
            message.formulas.push(piece.to_owned());
        }
        let number = 1 + message.formulas.iter().take_while(|earlier| *earlier != piece).count();
        message.english += &format!("{{{number}}}");
    }
    // Formats of numbers have no words, but differ between languages.
    let is_wanted = has_words(&message.english) || context.starts_with("number.");
    let words = is_wanted.then(|| translate(&message)).flatten().unwrap_or(message.english);
    let formulas: Vec<(String, String)> = (1..)
        .zip(&message.formulas)
        .map(|(number, tex): (u32, _)| (number.to_string(), format!("${}$", formula(tex, translate))))
        .collect();
    fill(&words, &formulas.iter().map(|(number, tex)| (&**number, &**tex)).collect::<Vec<_>>())
}

/// Translates each `\text{…}` of the TeX.
pub fn formula(tex: &str, translate: &mut Translate) -> String {
    const COMMAND: &str = r"\text{";
    rewrite_each(tex, COMMAND, |piece| {
        let words = piece.split('}').next().unwrap_or_default().trim();
        COMMAND.to_owned() + &piece.replacen(words, &text("formula", words, translate), 1)
    })
}
