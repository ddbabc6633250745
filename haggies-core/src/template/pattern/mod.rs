//! Java's regular expressions, run by `regex`, or by `fancy-regex` if they need backtracking.

mod classes;
mod engine;
mod translate;

use std::ops::Range;

use rustc_hash::FxHashMap;

use self::engine::Engine;
use self::translate::{Ending, Translation};
use super::budget::Budget;
use super::value::{Text, quoted};

const STEPS_PER_MATCH: usize = 30;

#[derive(Clone, Copy)]
pub(super) enum Extent {
    Whole,
    Anywhere,
}

/// Where the match and each group lie. A group that took no part is empty.
pub(super) type Groups = Vec<Range<usize>>;

pub(super) struct Pattern {
    source: Text,
    /// The number of each named group.
    names: FxHashMap<String, usize>,
    /// By the [`Ending`] of the text.
    engines: [Engine; 2],
}

#[derive(Default)]
pub(super) struct Patterns {
    by_extent: [FxHashMap<Text, Pattern>; 2],
}

impl Patterns {
    pub fn get(&mut self, source: &Text, extent: Extent, budget: &mut Budget) -> Result<&mut Pattern, String> {
        use std::collections::hash_map::Entry;
        budget.text(source.len())?;
        match self.by_extent[extent as usize].entry(source.clone()) {
            Entry::Occupied(known) => Ok(known.into_mut()),
            Entry::Vacant(place) => {
                budget.spend(source.len().saturating_mul(STEPS_PER_MATCH))?;
                let translate = |ending| Translation::new(source, ending).map_err(|cause| malformed(source, &cause));
                let translations = [translate(Ending::Anything)?, translate(Ending::NoLineEnd)?];
                let engines = translations.each_ref().map(|translation| Engine::new(translation, extent));
                let [Translation { names, .. }, _] = translations;
                Ok(place.insert(Pattern { source: source.clone(), names, engines }))
            }
        }
    }
}

fn malformed(source: &str, cause: &str) -> String {
    format!("bad regular expression {}: {cause}", quoted(source))
}

impl Pattern {
    pub fn group_named(&self, name: &str) -> Option<usize> {
        self.names.get(name).copied()
    }

    /// The first match that starts at `start` or later.
    pub fn find(&mut self, text: &str, start: usize, budget: &mut Budget) -> Result<Option<Groups>, String> {
        let groups = self.engines[Ending::of(text) as usize].find(&self.source, text, start, budget)?;
        let scanned = groups.as_ref().map_or(text.len(), |groups| groups[0].end).saturating_sub(start);
        budget.spend(STEPS_PER_MATCH.saturating_add(scanned.saturating_mul(1 + self.source.len() / 64)))?;
        Ok(groups)
    }

    /// The match after `previous` in Java's order, in which an empty match may directly follow another match.
    pub fn next(
        &mut self,
        text: &str,
        previous: Option<Range<usize>>,
        budget: &mut Budget,
    ) -> Result<Option<Groups>, String> {
        let start = match previous {
            None => Some(0),
            Some(empty) if empty.is_empty() => text[empty.end..].chars().next().map(|next| empty.end + next.len_utf8()),
            Some(previous) => Some(previous.end),
        };
        start.map_or(Ok(None), |start| self.find(text, start, budget))
    }
}
