//! Java's regular expressions. The crates that run such patterns would add a fifth to each user's first build, so only
//! the Unicode classes come from one.

mod classes;
mod engine;
mod parser;
mod program;

use std::ops::Range;

use rustc_hash::FxHashMap;

use self::program::Instruction;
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
    program: Vec<Instruction>,
    groups: usize,
    loops: usize,
    /// Whether it is without look-around, back-references, atomic groups and possessive quantifiers.
    is_regular: bool,
}

#[derive(Default)]
pub(super) struct Patterns {
    by_extent: [FxHashMap<Text, Pattern>; 2],
}

impl Patterns {
    pub fn get(&mut self, source: &Text, extent: Extent, budget: &mut Budget) -> Result<&Pattern, String> {
        use std::collections::hash_map::Entry;
        budget.text(source.len())?;
        match self.by_extent[extent as usize].entry(source.clone()) {
            Entry::Occupied(known) => Ok(known.into_mut()),
            Entry::Vacant(place) => {
                budget.spend(source.len().saturating_mul(STEPS_PER_MATCH))?;
                let (pattern, size) = parser::parse(source, extent)
                    .map_err(|cause| format!("bad regular expression {}: {cause}", quoted(source)))?;
                budget.spend(size)?;
                Ok(place.insert(pattern))
            }
        }
    }
}

impl Pattern {
    pub fn group_named(&self, name: &str) -> Option<usize> {
        self.names.get(name).copied()
    }

    /// The first match that starts at `start` or later.
    pub fn find(&self, text: &str, start: usize, budget: &mut Budget) -> Result<Option<Groups>, String> {
        budget.spend(STEPS_PER_MATCH)?;
        engine::find(self, text, start, budget)
    }

    /// The match after `previous` in Java's order, in which an empty match may directly follow another match.
    pub fn next(
        &self,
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
