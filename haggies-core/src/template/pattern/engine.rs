//! Compiles a translated pattern when it is first needed, and runs it within the template's budget.

use fancy_regex::CompileError;

use super::translate::Translation;
use super::{Extent, Groups, STEPS_PER_MATCH, malformed};
use crate::template::budget::{Budget, beyond};
use crate::template::value::quoted;

/// `fancy-regex` does not tell how long a match took. So a match starts with this many backtracking steps and is
/// repeated with [`GROWTH`] times as many until they suffice, and the template pays for each repetition in advance.
const FIRST_ATTEMPT: u64 = 256;
const GROWTH: u64 = 4;
const STEPS_PER_COMPILATION: usize = 2000;
/// A compiled pattern starts with at most this many bytes, and one that needs more pays for the most it can have.
const SIZES: [usize; 2] = [1 << 16, 1 << 23];
const INVALID: &str = "it has a class or a count that is not valid";

pub(super) struct Engine {
    pattern: String,
    compiled: Compiled,
}

enum Compiled {
    /// Its time is linear in the text.
    Automaton(Option<regex::Regex>),
    /// One for each attempt that has been needed.
    Backtracking(Vec<fancy_regex::Regex>),
}

impl Engine {
    pub fn new(Translation { pattern, backtracks, .. }: &Translation, extent: Extent) -> Self {
        let pattern = match extent {
            Extent::Whole => format!(r"\A(?:{pattern})\z"),
            Extent::Anywhere => pattern.clone(),
        };
        let compiled = if *backtracks { Compiled::Backtracking(Vec::new()) } else { Compiled::Automaton(None) };
        Self { pattern, compiled }
    }

    /// `source` is the pattern as the user wrote it.
    pub fn find(
        &mut self,
        source: &str,
        text: &str,
        start: usize,
        budget: &mut Budget,
    ) -> Result<Option<Groups>, String> {
        let pattern = &self.pattern;
        let attempts = match &mut self.compiled {
            Compiled::Backtracking(attempts) => attempts,
            Compiled::Automaton(slot) => {
                let regex = match slot {
                    Some(regex) => regex,
                    None => slot.insert(compile(source, pattern, budget, |size| automaton(pattern, size))?),
                };
                let captures = regex.captures_at(text, start);
                return Ok(captures.map(|all| all.iter().map(|group| group.map_or(0..0, |it| it.range())).collect()));
            }
        };
        let limit = budget.limits.regex_steps;
        let mut steps = FIRST_ATTEMPT.min(limit);
        for attempt in 0.. {
            if attempt == attempts.len() {
                attempts.push(compile(source, pattern, budget, |size| backtracking(pattern, size, steps))?);
            }
            if let Ok(captures) = attempts[attempt].captures_from_pos(text, start) {
                return Ok(captures.map(|all| all.iter().map(|group| group.map_or(0..0, |it| it.range())).collect()));
            }
            if steps == limit {
                break;
            }
            budget.spend(steps.saturating_mul(GROWTH) as usize)?;
            steps = steps.saturating_mul(GROWTH).min(limit);
        }
        Err(beyond("regex_steps", format!("matching {} takes more than {limit} steps", quoted(source))))
    }
}

/// `build` gives `None` if the size that it is allowed does not suffice.
fn compile<T>(
    source: &str,
    pattern: &str,
    budget: &mut Budget,
    build: impl Fn(usize) -> Result<Option<T>, String>,
) -> Result<T, String> {
    for size in SIZES {
        budget.spend(STEPS_PER_COMPILATION + size / 8 + pattern.len() * STEPS_PER_MATCH)?;
        if let Some(compiled) = build(size).map_err(|cause| malformed(source, &cause))? {
            return Ok(compiled);
        }
    }
    Err(malformed(source, "it is too large"))
}

fn automaton(pattern: &str, size: usize) -> Result<Option<regex::Regex>, String> {
    match regex::RegexBuilder::new(pattern).size_limit(size).build() {
        Ok(regex) => Ok(Some(regex)),
        Err(regex::Error::CompiledTooBig(_)) => Ok(None),
        Err(_) => Err(INVALID.into()),
    }
}

fn backtracking(pattern: &str, size: usize, steps: u64) -> Result<Option<fancy_regex::Regex>, String> {
    let mut builder = fancy_regex::RegexBuilder::new(pattern);
    match builder.backtrack_limit(usize::try_from(steps).unwrap_or(usize::MAX)).delegate_size_limit(size).build() {
        Ok(regex) => Ok(Some(regex)),
        Err(fancy_regex::Error::ParseError(_, cause)) => Err(cause.to_string()),
        Err(fancy_regex::Error::CompileError(cause)) => match *cause {
            CompileError::InnerError(cause) if cause.size_limit().is_some() => Ok(None),
            CompileError::InnerError(_) => Err(INVALID.into()),
            cause => Err(cause.to_string()),
        },
        Err(cause) => Err(cause.to_string()),
    }
}
