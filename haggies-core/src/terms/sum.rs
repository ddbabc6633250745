//! A list of terms, and how it is brought into canonical form.

use super::budget::{Budget, Refusal};
use super::{AtomId, Factor};
use crate::number::Number;

/// Distinct terms with non-zero coefficients; none for the number 0. A term's factors ascend by atom.
///
/// While a sum is being built, none of that holds until [`Sum::merged`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Sum {
    pub(super) coefficients: Vec<Number>,
    /// Where each term's factors end.
    pub(super) ends: Vec<u32>,
    pub(super) factors: Vec<Factor>,
}

impl Sum {
    pub fn of(coefficient: Number, factors: &[Factor]) -> Self {
        let mut sum = Self::default();
        if !coefficient.is_zero() {
            sum.push(coefficient, factors);
        }
        sum
    }

    pub fn len(&self) -> usize {
        self.coefficients.len()
    }

    #[inline]
    pub(super) fn start(&self, index: usize) -> usize {
        if index == 0 { 0 } else { self.ends[index - 1] as usize }
    }

    #[inline]
    pub fn term(&self, index: usize) -> (&Number, &[Factor]) {
        (&self.coefficients[index], &self.factors[self.start(index)..self.ends[index] as usize])
    }

    pub fn terms(&self) -> impl Iterator<Item = (&Number, &[Factor])> {
        (0..self.len()).map(|index| self.term(index))
    }

    /// The value, if the sum has no factors.
    pub fn as_number(&self) -> Option<Number> {
        self.factors.is_empty().then(|| self.coefficients.first().cloned().unwrap_or(Number::ZERO))
    }

    /// The atom, if the sum is nothing more.
    pub fn as_atom(&self) -> Option<AtomId> {
        match (&self.coefficients[..], &self.factors[..]) {
            ([coefficient], &[Factor { atom, exponent: 1 }]) if coefficient.is_one() => Some(atom),
            _ => None,
        }
    }

    #[inline]
    pub fn push(&mut self, coefficient: Number, factors: &[Factor]) {
        self.coefficients.push(coefficient);
        self.factors.extend_from_slice(factors);
        self.ends.push(self.factors.len() as u32);
    }

    /// Removes the terms from `first` on.
    pub(super) fn split_off(&mut self, first: usize) -> Self {
        if first == 0 {
            return std::mem::take(self);
        }
        let start = self.start(first);
        Self {
            coefficients: self.coefficients.split_off(first),
            ends: self.ends.drain(first..).map(|end| end - start as u32).collect(),
            factors: self.factors.split_off(start),
        }
    }

    /// Merges equal factors and equal terms, which stay where they first appeared. It needs no second copy.
    pub fn merged(mut self, budget: &Budget) -> Result<Self, Refusal> {
        let (mut start, mut hashes) = (0, Vec::with_capacity(self.len()));
        for term in 0..self.len() {
            let end = self.ends[term] as usize;
            let coefficient = std::mem::replace(&mut self.coefficients[term], Number::ZERO);
            if !coefficient.is_zero() {
                let (factors, kept) = (start..start + merge_factors(&mut self.factors[start..end])?, hashes.len());
                hashes.push(hash_factors(&self.factors[factors.clone()]));
                self.put(kept, coefficient, factors);
            }
            start = end;
        }
        // In a short loop of their own, the look-ups wait for memory side by side.
        let mut index = TermIndex::new(hashes.len());
        for (term, &hash) in hashes.iter().enumerate() {
            if let Some(equal) = index.find_or_add(hash, term, |other| self.term(other).1 == self.term(term).1) {
                let coefficient = std::mem::replace(&mut self.coefficients[term], Number::ZERO);
                self.coefficients[equal] = budget.number(&self.coefficients[equal] + &coefficient)?;
            }
        }
        Ok(self.without_zeros(hashes.len()))
    }

    /// Makes the term with this index one whose factors lie no earlier than its own will.
    #[inline]
    fn put(&mut self, index: usize, coefficient: Number, factors: std::ops::Range<usize>) {
        let start = self.start(index);
        self.coefficients[index] = coefficient;
        self.ends[index] = (start + factors.len()) as u32;
        if start != factors.start {
            self.factors.copy_within(factors, start);
        }
    }

    /// Those of the first `count` terms that are not 0.
    pub(super) fn without_zeros(mut self, count: usize) -> Self {
        let (mut kept, mut start) = (0, 0);
        for term in 0..count {
            let end = self.ends[term] as usize;
            let coefficient = std::mem::replace(&mut self.coefficients[term], Number::ZERO);
            if !coefficient.is_zero() {
                self.put(kept, coefficient, start..end);
                kept += 1;
            }
            start = end;
        }
        self.factors.truncate(self.start(kept));
        self.coefficients.truncate(kept);
        self.ends.truncate(kept);
        self
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.coefficients.shrink_to_fit();
        self.ends.shrink_to_fit();
        self.factors.shrink_to_fit();
    }
}

/// Sorts `factors` and merges those of one atom, and returns how many are left at the front.
pub(super) fn merge_factors(factors: &mut [Factor]) -> Result<usize, Refusal> {
    if factors.len() > 32 {
        factors.sort_by_key(|factor| factor.atom);
    } else {
        // Spelt out because the library's sort is ten times slower in an unoptimised build.
        let mut next = 1;
        while next < factors.len() {
            let (factor, mut place) = (factors[next], next);
            while place > 0 && factors[place - 1].atom.0 > factor.atom.0 {
                factors[place] = factors[place - 1];
                place -= 1;
            }
            factors[place] = factor;
            next += 1;
        }
    }
    let (mut kept, mut next) = (0, 0);
    while next < factors.len() {
        let (atom, mut exponent) = (factors[next].atom, 0);
        while next < factors.len() && factors[next].atom.0 == atom.0 {
            exponent += factors[next].exponent as i64;
            next += 1;
        }
        if exponent != 0 {
            factors[kept] = Factor::new(atom, exponent).ok_or(Refusal::MergedExponent)?;
            kept += 1;
        }
    }
    Ok(kept)
}

pub(super) fn hash_factors(factors: &[Factor]) -> u64 {
    let (mut hash, mut next) = (1u64, 0);
    while next < factors.len() {
        let word = (factors[next].exponent as u64) << 32 | factors[next].atom.0 as u64;
        hash = (hash ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        hash ^= hash >> 29;
        next += 1;
    }
    hash
}

/// Finds a term of one sum by its factors.
pub(super) struct TermIndex {
    /// Part of a term's hash, and its index from 1; 0 for an empty slot.
    slots: Vec<(u32, u32)>,
    count: u32,
}

impl TermIndex {
    pub fn new(capacity: usize) -> Self {
        Self { slots: vec![(0, 0); (2 * capacity).next_power_of_two()], count: 0 }
    }

    /// The index of an earlier term that `is_equal`. If there is none, `term` is entered under the hash of its factors.
    #[inline]
    pub fn find_or_add(&mut self, hash: u64, term: usize, is_equal: impl Fn(usize) -> bool) -> Option<usize> {
        if 2 * self.count as usize >= self.slots.len() {
            self.grow();
        }
        let hash = (hash >> 16) as u32;
        let mask = self.slots.len() - 1;
        let mut place = hash as usize & mask;
        while let (known, number @ 1..) = self.slots[place] {
            if known == hash && is_equal(number as usize - 1) {
                return Some(number as usize - 1);
            }
            place = (place + 1) & mask;
        }
        self.count += 1;
        self.slots[place] = (hash, term as u32 + 1);
        None
    }

    fn grow(&mut self) {
        let mask = 2 * self.slots.len() - 1;
        for slot in std::mem::replace(&mut self.slots, vec![(0, 0); mask + 1]).into_iter().filter(|slot| slot.1 > 0) {
            let mut place = slot.0 as usize & mask;
            while self.slots[place].1 > 0 {
                place = (place + 1) & mask;
            }
            self.slots[place] = slot;
        }
    }
}
