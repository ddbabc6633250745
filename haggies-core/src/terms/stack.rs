//! The values of a right side while it is evaluated, each a run of unmerged terms at the end of one list.
//!
//! Adding values or multiplying single terms only moves a boundary. What would touch every term or factor of a
//! value is noted, and done when the value is popped, so that deep nesting takes linear time.

use std::ops::Range;

use super::budget::{Budget, Refusal, bulk};
use super::sum::merge_factors;
use super::{Factor, Sum};
use crate::number::Number;

/// Terms that are yet to be multiplied by one other.
struct Scaling {
    terms: Range<usize>,
    coefficient: Number,
    factors: Vec<Factor>,
}

#[derive(Default)]
pub(super) struct Stack {
    terms: Sum,
    /// Each value's first term. It has at least one, whose coefficient may be 0.
    starts: Vec<usize>,
    /// Inner ones before those that hold them.
    scalings: Vec<Scaling>,
    /// Factors whose exponents are yet to be negated, in the same order.
    inversions: Vec<Range<usize>>,
}

impl Stack {
    #[inline]
    pub fn push_number(&mut self, number: Number) {
        self.starts.push(self.terms.len());
        self.terms.coefficients.push(number);
        self.terms.ends.push(self.terms.factors.len() as u32);
    }

    #[inline]
    pub fn push_factor(&mut self, factor: Factor) {
        self.terms.factors.push(factor);
        self.push_number(Number::ONE);
    }

    pub fn push_sum(&mut self, sum: Sum) {
        if sum.len() == 0 {
            return self.push_number(Number::ZERO);
        }
        self.starts.push(self.terms.len());
        if self.terms.len() == 0 {
            self.terms = sum;
        } else {
            sum.terms().for_each(|(coefficient, factors)| self.terms.push(coefficient.clone(), factors));
        }
    }

    /// The first term of the last `count` values.
    #[inline]
    fn first_term(&self, count: usize) -> usize {
        self.starts[self.starts.len() - count]
    }

    /// Whether each of the last `count` values has one term.
    #[inline]
    pub fn are_single(&self, count: usize) -> bool {
        self.terms.len() - self.first_term(count) == count
    }

    /// The last value, if it has one term. Its exponents are right up to their signs, and exactly if it is short.
    #[inline]
    pub fn single(&mut self) -> Option<(&mut Number, &mut [Factor])> {
        let term = self.first_term(1);
        let start = self.terms.start(term);
        if self.are_single(1) {
            Some((&mut self.terms.coefficients[term], &mut self.terms.factors[start..]))
        } else {
            None
        }
    }

    /// Negates the exponents of the last value, which has one term with several factors.
    pub fn invert_factors(&mut self) {
        self.inversions.push(self.terms.start(self.first_term(1))..self.terms.factors.len());
    }

    #[inline]
    pub fn negate(&mut self) {
        match self.single() {
            Some((coefficient, _)) => *coefficient = -&*coefficient,
            None => {
                let terms = self.first_term(1)..self.terms.len();
                self.scalings.push(Scaling { terms, coefficient: Number::from(-1), factors: Vec::new() });
            }
        }
    }

    /// Adds the last `count` values.
    #[inline]
    pub fn add(&mut self, count: usize) {
        self.starts.truncate(self.starts.len() + 1 - count);
    }

    /// Multiplies the last `count` values, each of which has one term.
    #[inline]
    pub fn multiply_single(&mut self, count: usize, budget: &Budget) -> Result<(), Refusal> {
        let first = self.first_term(count);
        let coefficients = &mut self.terms.coefficients;
        let mut other = first + 1;
        while other < coefficients.len() {
            if !coefficients[other].is_one() {
                coefficients[first] = budget.number(&coefficients[first] * &coefficients[other])?;
            }
            other += 1;
        }
        coefficients.truncate(first + 1);
        self.terms.ends.truncate(first + 1);
        self.terms.ends[first] = self.terms.factors.len() as u32;
        self.add(count);
        Ok(())
    }

    /// Multiplies the last `count` values if exactly one has several terms, and says whether that is so.
    pub fn scale(&mut self, count: usize, budget: &Budget) -> Result<bool, Refusal> {
        let starts = &self.starts[self.starts.len() - count..];
        let ends = starts[1..].iter().copied().chain([self.terms.len()]);
        let mut sums = starts.iter().zip(ends).map(|(&start, end)| start..end).filter(|terms| terms.len() > 1);
        let (Some(terms), None) = (sums.next(), sums.next()) else { return Ok(false) };
        let first = starts[0];
        self.apply_inversions(first);
        let (mut coefficient, mut factors) = (Number::ONE, Vec::new());
        for other in (first..terms.start).chain(terms.end..self.terms.len()) {
            factors.extend_from_slice(self.terms.term(other).1);
            // The term stays in the list as a 0, since closing the gap would move the whole sum.
            let number = std::mem::replace(&mut self.terms.coefficients[other], Number::ZERO);
            coefficient = budget.number(&coefficient * &number)?;
        }
        self.scalings.push(Scaling { terms, coefficient, factors });
        self.add(count);
        Ok(true)
    }

    /// The last value in canonical form.
    pub fn pop(&mut self, budget: &mut Budget) -> Result<Sum, Refusal> {
        let first = self.first_term(1);
        self.starts.pop();
        self.apply_inversions(first);
        let sum = self.terms.split_off(first);
        let earlier = self.scalings.iter().rposition(|scaling| scaling.terms.start < first).map_or(0, |last| last + 1);
        let scalings = self.scalings.split_off(earlier);
        if scalings.is_empty() { sum } else { scaled(&sum, first, scalings, budget)? }.merged(budget)
    }

    fn apply_inversions(&mut self, first_term: usize) {
        let start = self.terms.start(first_term);
        let earlier = self.inversions.iter().rposition(|factors| factors.start < start).map_or(0, |last| last + 1);
        let mut bounds: Vec<_> = self.inversions.drain(earlier..).flat_map(|run| [run.start, run.end]).collect();
        bounds.sort_unstable();
        // A factor lies in an odd number of inversions if an odd number of bounds precede it.
        for &[start, end] in bounds.as_chunks().0 {
            self.terms.factors[start..end].iter_mut().for_each(|factor| factor.exponent = -factor.exponent);
        }
    }
}

/// `sum`, whose terms are numbered from `first`, after `scalings`.
fn scaled(sum: &Sum, first: usize, mut scalings: Vec<Scaling>, budget: &mut Budget) -> Result<Sum, Refusal> {
    scalings.reverse();
    scalings.sort_by_key(|scaling| scaling.terms.start);
    let mut pending = scalings.into_iter().peekable();
    // Each holds the product of itself and those before it.
    let mut active: Vec<Scaling> = Vec::new();
    let mut result = Sum::default();
    let mut product = Vec::new();
    let mut multiply = |coefficient: &Number, factors: &mut Vec<Factor>, by: &Scaling| {
        factors.extend_from_slice(&by.factors);
        let length = merge_factors(factors)?;
        factors.truncate(length);
        budget.spend(bulk(by.factors.len() as u64, by.coefficient.bits() as u64))?;
        budget.number(coefficient * &by.coefficient)
    };
    for (index, (coefficient, factors)) in (first..).zip(sum.terms()) {
        while active.pop_if(|scaling| scaling.terms.end <= index).is_some() {}
        while let Some(mut scaling) = pending.next_if(|scaling| scaling.terms.start == index) {
            if let Some(outer) = active.last() {
                scaling.coefficient = multiply(&scaling.coefficient, &mut scaling.factors, outer)?;
            }
            active.push(scaling);
        }
        match active.last() {
            _ if coefficient.is_zero() => {}
            None => result.push(coefficient.clone(), factors),
            Some(scaling) => {
                factors.clone_into(&mut product);
                let coefficient = multiply(coefficient, &mut product, scaling)?;
                result.push(coefficient, &product);
            }
        }
    }
    Ok(result)
}
