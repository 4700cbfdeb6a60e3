//! Things that are costly to make and are made on first use.

/// A few values found by a key. The lists are short, so a search beats a hash table's code size.
pub struct Cache<K, V>(Vec<(K, V)>);

impl<K: PartialEq, V: Clone> Cache<K, V> {
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    pub fn get_or_make(&mut self, key: K, make: impl FnOnce() -> V) -> V {
        if let Some((_, value)) = self.0.iter().find(|entry| entry.0 == key) {
            return value.clone();
        }
        let value = make();
        self.0.push((key, value.clone()));
        value
    }
}
