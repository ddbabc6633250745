//! Finds the name patterns that match a name, without trying them all.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::statement::NamePattern;

/// Name patterns, each with a value.
#[derive(Clone, Debug)]
pub(crate) struct NameTable<T> {
    /// The suffixes that go with each prefix; none for an exact name.
    by_prefix: FxHashMap<String, Vec<(Option<String>, T)>>,
    /// The lengths of the prefixes before a `...`.
    lengths: BTreeSet<usize>,
}

impl<T> Default for NameTable<T> {
    fn default() -> Self {
        Self { by_prefix: FxHashMap::default(), lengths: BTreeSet::new() }
    }
}

impl<T: Copy> NameTable<T> {
    pub(super) fn insert(&mut self, pattern: NamePattern, value: T) {
        if pattern.suffix.is_some() {
            self.lengths.insert(pattern.prefix.len());
        }
        self.by_prefix.entry(pattern.prefix).or_default().push((pattern.suffix, value));
    }

    /// The values of all patterns that match `name`, in no particular order.
    pub fn matches(&self, name: &str) -> impl Iterator<Item = T> {
        let prefixes = self.lengths.range(..name.len()).filter_map(|&length| name.get(..length)).chain([name]);
        prefixes.flat_map(move |prefix| {
            self.by_prefix.get(prefix).into_iter().flatten().filter_map(move |(suffix, value)| {
                suffix.as_ref().map_or(prefix.len() == name.len(), |suffix| name.ends_with(suffix)).then_some(*value)
            })
        })
    }

    /// The value of the first pattern that is `name` itself.
    pub fn exact(&self, name: &str) -> Option<T> {
        self.by_prefix.get(name)?.iter().find(|(suffix, _)| suffix.is_none()).map(|&(_, value)| value)
    }

    pub fn contains(&self, name: &str) -> bool {
        self.matches(name).next().is_some()
    }
}
