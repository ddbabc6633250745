//! Java's regular expressions, run by `fancy-regex`.

mod classes;
mod translate;

use std::ops::Range;

use fancy_regex::{CompileError, Error, Regex, RegexBuilder};
use rustc_hash::FxHashMap;

use self::translate::Translation;
use super::budget::{Budget, beyond};
use super::value::{Text, quoted};

/// The engine does not tell how long a match took. So a match starts with this many backtracking steps and is
/// repeated with [`GROWTH`] times as many until they suffice, and the template pays for each repetition in advance.
const FIRST_ATTEMPT: u64 = 256;
const GROWTH: u64 = 4;
const STEPS_PER_MATCH: usize = 30;
const STEPS_PER_COMPILATION: usize = 2000;
/// A compiled pattern starts with at most this many bytes, and one that needs more pays for the most it can have.
const SIZES: [usize; 2] = [1 << 16, 1 << 23];

#[derive(Clone, Copy)]
pub(super) enum Extent {
    Whole,
    Anywhere,
}

/// Where the match and each group lie. A group that took no part is empty.
pub(super) type Groups = Vec<Range<usize>>;

pub(super) struct Pattern {
    source: Text,
    translation: Translation,
    /// One for each attempt that has been needed.
    engines: Vec<Regex>,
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
                let mut translation = Translation::new(source).map_err(|cause| malformed(source, &cause))?;
                if let Extent::Whole = extent {
                    translation.pattern = format!(r"\A(?:{})\z", translation.pattern);
                }
                Ok(place.insert(Pattern { source: source.clone(), translation, engines: Vec::new() }))
            }
        }
    }
}

fn malformed(source: &str, cause: &str) -> String {
    format!("bad regular expression {}: {cause}", quoted(source))
}

impl Pattern {
    pub fn group_named(&self, name: &str) -> Option<usize> {
        self.translation.names.get(name).copied()
    }

    fn compile(&self, backtracking: u64, budget: &mut Budget) -> Result<Regex, String> {
        let mut builder = RegexBuilder::new(&self.translation.pattern);
        builder.backtrack_limit(usize::try_from(backtracking).unwrap_or(usize::MAX));
        for size in SIZES {
            budget.spend(STEPS_PER_COMPILATION + size / 8 + self.translation.pattern.len() * STEPS_PER_MATCH)?;
            let cause = match builder.delegate_size_limit(size).build() {
                Ok(engine) => return Ok(engine),
                Err(Error::ParseError(_, cause)) => cause.to_string(),
                Err(Error::CompileError(cause)) => match *cause {
                    CompileError::InnerError(cause) if cause.size_limit().is_some() => continue,
                    CompileError::InnerError(_) => "it has a class or a count that is not valid".into(),
                    cause => cause.to_string(),
                },
                Err(cause) => cause.to_string(),
            };
            return Err(malformed(&self.source, &cause));
        }
        Err(malformed(&self.source, "it is too large"))
    }

    /// The first match that starts at `start` or later.
    pub fn find(&mut self, text: &str, start: usize, budget: &mut Budget) -> Result<Option<Groups>, String> {
        let limit = budget.limits.regex_steps;
        let mut backtracking = FIRST_ATTEMPT.min(limit);
        for attempt in 0.. {
            if attempt == self.engines.len() {
                self.engines.push(self.compile(backtracking, budget)?);
            }
            budget.spend(STEPS_PER_MATCH)?;
            if let Ok(captures) = self.engines[attempt].captures_from_pos(text, start) {
                let groups: Option<Groups> = captures
                    .map(|groups| groups.iter().map(|group| group.map_or(0..0, |group| group.range())).collect());
                let scanned = groups.as_ref().map_or(text.len(), |groups| groups[0].end).saturating_sub(start);
                budget.spend(scanned.saturating_mul(1 + self.source.len() / 64))?;
                return Ok(groups);
            }
            if backtracking == limit {
                break;
            }
            budget.spend(backtracking.saturating_mul(GROWTH) as usize)?;
            backtracking = backtracking.saturating_mul(GROWTH).min(limit);
        }
        Err(beyond("regex_steps", format!("matching {} takes more than {limit} steps", quoted(&self.source))))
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
