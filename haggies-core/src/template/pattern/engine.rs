//! Matches by backtracking, as Java does, within the template's budget.

use super::program::{Anchor, Aside, Instruction};
use super::{Groups, Pattern};
use crate::template::budget::{Budget, beyond};
use crate::template::value::quoted;

/// One step of the template pays for this many.
const INSTRUCTIONS_PER_STEP: usize = 16;
const UNSET: usize = usize::MAX;

/// What to do after a failure.
enum Undo {
    /// Goes on at this instruction and position.
    Resume(usize, usize),
    /// Gives this register its old value.
    Restore(usize, usize),
}

struct Matcher<'a, 'b> {
    pattern: &'a Pattern,
    text: &'a str,
    /// Where the search began.
    start: usize,
    /// Positions: of the latest turn of any loop, of the turn of each loop, and then for each group where it was opened
    /// and the two ends of its match.
    registers: Vec<usize>,
    undo: Vec<Undo>,
    /// A bit for each position and instruction at which a choice was made.
    tried: Vec<u64>,
    executed: usize,
    backtracked: u64,
    budget: &'a mut Budget<'b>,
}

/// The first match that starts at `start` or later.
pub(super) fn find(pattern: &Pattern, text: &str, start: usize, budget: &mut Budget) -> Result<Option<Groups>, String> {
    let registers = vec![UNSET; 1 + pattern.loops + 3 * (pattern.groups + 1)];
    let (undo, tried, executed) = (Vec::new(), Vec::new(), registers.len());
    let mut matcher = Matcher { pattern, text, start, registers, undo, tried, executed, backtracked: 0, budget };
    let last = if matches!(pattern.program[0], Instruction::Anchor(Anchor::Start)) { start } else { text.len() };
    let mut from = start;
    while from <= last && !(text.is_char_boundary(from) && matcher.run(0, from, None)?.is_some()) {
        from += 1;
    }
    matcher.pay()?;
    Ok((from <= last).then(|| (0..=pattern.groups).map(|group| matcher.group(group).unwrap_or(0..0)).collect()))
}

impl Matcher<'_, '_> {
    /// Where the piece that starts with the instruction `next` ends, if it matches at `at` and ends as is `wanted`.
    fn run(&mut self, mut next: usize, mut at: usize, wanted: Option<usize>) -> Result<Option<usize>, String> {
        let (pattern, text, floor) = (self.pattern, self.text, self.undo.len());
        loop {
            self.executed += 1;
            if self.executed >= 64 * INSTRUCTIONS_PER_STEP {
                self.pay()?;
            }
            let mut jump = 1;
            let after = match pattern.program[next] {
                Instruction::Character(character) => {
                    text[at..].starts_with(character).then_some(at + character.len_utf8())
                }
                Instruction::Class(ref ranges) => text[at..].chars().next().and_then(|character| {
                    let range = ranges.get(ranges.partition_point(|range| range.1 < character))?;
                    (range.0 <= character).then_some(at + character.len_utf8())
                }),
                Instruction::Anchor(anchor) => self.is_at(anchor, at).then_some(at),
                Instruction::Reference { group, ignores_case } => self.after_reference(group, ignores_case, at),
                Instruction::Open(group) => self.set(self.register_of(group), at).map(|()| Some(at))?,
                Instruction::Close(group) => {
                    let opened = self.register_of(group);
                    self.set(opened + 1, self.registers[opened])?;
                    self.set(opened + 2, at)?;
                    Some(at)
                }
                Instruction::Jump(distance) => {
                    jump = distance;
                    Some(at)
                }
                Instruction::Split(..) if self.was_tried(next, at)? => None,
                Instruction::Split(first, second) => {
                    self.push(Undo::Resume(next.wrapping_add_signed(second), at))?;
                    jump = first;
                    Some(at)
                }
                Instruction::Turn(number) => {
                    self.set(0, at)?;
                    self.set(1 + number, at)?;
                    Some(at)
                }
                Instruction::Leave(number, distance) => {
                    jump = if self.registers[1 + number] == at { distance } else { 1 };
                    Some(at)
                }
                Instruction::Aside { kind, length, reach } => {
                    jump += length as isize;
                    self.after_aside(kind, next + 1, at, reach)?
                }
                Instruction::Done if wanted.is_some_and(|end| end != at) => None,
                Instruction::Done => {
                    let own = self.undo.split_off(floor);
                    self.undo.extend(own.into_iter().filter(|undo| matches!(undo, Undo::Restore(..))));
                    return Ok(Some(at));
                }
            };
            (next, at) = match after {
                Some(after) => (next.wrapping_add_signed(jump), after),
                None => match self.backtrack(floor)? {
                    Some(choice) => choice,
                    None => return Ok(None),
                },
            };
        }
    }

    fn pay(&mut self) -> Result<(), String> {
        self.budget.spend(std::mem::take(&mut self.executed) / INSTRUCTIONS_PER_STEP)
    }

    fn push(&mut self, undo: Undo) -> Result<(), String> {
        if self.undo.len() == self.undo.capacity() {
            self.budget.text(size_of_val(&self.undo[..]))?;
        }
        self.undo.push(undo);
        Ok(())
    }

    /// Sets a register until the match backtracks.
    fn set(&mut self, register: usize, value: usize) -> Result<(), String> {
        let old = std::mem::replace(&mut self.registers[register], value);
        self.push(Undo::Restore(register, old))
    }

    /// The latest open choice above `floor`.
    fn backtrack(&mut self, floor: usize) -> Result<Option<(usize, usize)>, String> {
        let limit = self.budget.limits.regex_steps;
        while self.undo.len() > floor {
            match self.undo.pop() {
                Some(Undo::Restore(register, value)) => self.registers[register] = value,
                Some(Undo::Resume(next, at)) if self.pattern.is_regular || self.backtracked < limit => {
                    self.backtracked += 1;
                    return Ok(Some((next, at)));
                }
                _ => {
                    let source = quoted(&self.pattern.source);
                    return Err(beyond("regex_steps", format!("matching {source} takes more than {limit} steps")));
                }
            }
        }
        Ok(None)
    }

    /// In a regular pattern, a choice that has failed at a position fails there again, which keeps the time linear.
    /// That does not hold in a turn that has taken nothing yet, since such a turn ends its loop.
    fn was_tried(&mut self, instruction: usize, at: usize) -> Result<bool, String> {
        if !self.pattern.is_regular || self.registers[0] == at {
            return Ok(false);
        }
        let index = (at - self.start).saturating_mul(self.pattern.program.len()).saturating_add(instruction);
        let (word, bit) = (index / 64, 1 << (index % 64));
        if word >= self.tried.len() {
            self.budget.spend(word + 1 - self.tried.len())?;
            self.tried.resize(word + 1, 0);
        }
        let was_tried = self.tried[word] & bit != 0;
        self.tried[word] |= bit;
        Ok(was_tried)
    }

    fn register_of(&self, group: usize) -> usize {
        1 + self.pattern.loops + 3 * group
    }

    fn group(&self, group: usize) -> Option<std::ops::Range<usize>> {
        let ends = &self.registers[self.register_of(group) + 1..];
        (ends[1] != UNSET).then_some(ends[0]..ends[1])
    }

    fn after_reference(&mut self, group: usize, ignores_case: bool, at: usize) -> Option<usize> {
        let mut rest = self.text[at..].chars();
        for wanted in self.text.get(self.group(group)?)?.chars() {
            self.executed += 1;
            let found = rest.next()?;
            if found != wanted && !(ignores_case && found.to_lowercase().eq(wanted.to_lowercase())) {
                return None;
            }
        }
        Some(self.text.len() - rest.as_str().len())
    }

    /// The parser limits the depth of this recursion.
    fn after_aside(&mut self, kind: Aside, first: usize, at: usize, reach: usize) -> Result<Option<usize>, String> {
        let holds = match kind {
            Aside::Atomic => return self.run(first, at, None),
            Aside::Ahead(must_match) => self.run(first, at, None)?.is_some() == must_match,
            Aside::Behind(must_match) => {
                let (mut before, mut taken) = (self.text[..at].chars(), 0);
                loop {
                    let matches = self.run(first, before.as_str().len(), Some(at))?.is_some();
                    if matches || taken == reach || before.next_back().is_none() {
                        break matches == must_match;
                    }
                    taken += 1;
                }
            }
        };
        Ok(holds.then_some(at))
    }

    fn is_at(&self, anchor: Anchor, at: usize) -> bool {
        let (before, rest) = self.text.split_at(at);
        let (previous, next) = (before.chars().next_back(), rest.chars().next());
        let is_word = |character: Option<char>| character.is_some_and(regex_syntax::is_word_character);
        let ends_line = |character, is_unix: bool| match character {
            '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => !is_unix,
            _ => character == '\n',
        };
        let splits_line_end = |is_unix: bool| !is_unix && (previous, next) == (Some('\r'), Some('\n'));
        match anchor {
            Anchor::Start => at == 0,
            Anchor::End => rest.is_empty(),
            Anchor::Resumption => at == self.start,
            Anchor::WordBoundary(is_wanted) => (is_word(previous) != is_word(next)) == is_wanted,
            Anchor::LineStart { is_unix } => {
                next.is_some() && previous.is_none_or(|it| ends_line(it, is_unix)) && !splits_line_end(is_unix)
            }
            Anchor::LineEnd { is_unix, is_last } => next.is_none_or(|next| {
                let is_final = rest.len() == next.len_utf8() || (!is_unix && rest == "\r\n");
                ends_line(next, is_unix) && !splits_line_end(is_unix) && (is_final || !is_last)
            }),
        }
    }
}
