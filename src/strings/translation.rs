//! The translation in use, whose texts replace the built-in English.

use std::cell::RefCell;

use super::entries;

/// From a number as it is written, such as `2.50`, to its CLDR category: `one`, `few`, `other` and so on.
pub type PluralRule = Box<dyn Fn(&str) -> String>;

pub struct Translation {
    texts: Vec<(String, String)>,
    plural_rule: PluralRule,
}

thread_local! {
    static CURRENT: RefCell<Option<Translation>> = const { RefCell::new(None) };
}

impl Translation {
    /// `strings` has the format of `strings.txt`.
    pub fn new(strings: &str, plural_rule: PluralRule) -> Self {
        Self { texts: entries(strings).map(|(key, text)| (key.into(), text.into())).collect(), plural_rule }
    }
}

/// For this thread. `None` is English.
pub fn set(translation: Option<Translation>) {
    CURRENT.set(translation);
}

pub fn is_in_use() -> bool {
    CURRENT.with_borrow(Option::is_some)
}

pub(super) fn text(prefix: &str, key: &str) -> Option<String> {
    let is_wanted = |entry: &&(String, String)| entry.0.strip_prefix(prefix) == Some(key);
    CURRENT.with_borrow(|current| Some(current.as_ref()?.texts.iter().find(is_wanted)?.1.clone()))
}

pub(super) fn plural_category(number: &str) -> String {
    CURRENT.with_borrow(|current| match current {
        Some(translation) => (translation.plural_rule)(number),
        None => (if number == "1" { "one" } else { "other" }).to_owned(),
    })
}
