//! Orders of the variables for Horner schemes.

mod diagram;
mod moments;
mod width;

pub(super) use diagram::Diagram;
pub(super) use width::{Measure, narrowest};

use std::cmp::Reverse;

use super::kinds::Kinds;
use super::problem::{Polynomial, Problem, VariableId};
use crate::number::Number;
use crate::random::{Random, combine, number_hash};
use crate::sort::Arrange;

/// The first variable is pulled out first. Variables of a lower class always come earlier: those that cannot be
/// added, which must stay outside all sums, then ordinary ones, then parameters.
#[derive(Clone)]
pub(super) struct Order {
    variables: Vec<VariableId>,
    /// By variable.
    classes: Vec<u8>,
}

impl Order {
    /// Symbols by name and then the rest as they first occur, with those that the configuration recommends in front.
    pub fn by_name(problem: &Problem, kinds: &Kinds) -> Self {
        let can_add: Vec<bool> = kinds.rules.types().map(|ty| kinds.can_add(ty)).collect();
        let classes = problem.variables.iter().map(|variable| match can_add[variable.ty.index()] {
            true => 1 + u8::from(variable.prepared),
            false => 0,
        });
        let order = Self {
            variables: (0..problem.variables.len() as u32).map(VariableId).collect(),
            classes: classes.collect(),
        };
        order.sorted_by(|id| (!problem.variables[id.index()].hinted, problem.variables[id.index()].name_rank))
    }

    /// Ties keep their order.
    pub fn sorted_by<K: Ord>(&self, key: impl Fn(VariableId) -> K) -> Self {
        let mut sorted = self.clone();
        sorted.variables.arrange_by(|&variable| (self.classes[variable.index()], key(variable)));
        sorted
    }

    pub fn most_frequent_first(&self, problem: &Problem) -> Self {
        let mut counts = vec![0u32; self.variables.len()];
        for power in sums(problem).flat_map(|polynomial| &polynomial.powers) {
            counts[power.variable.index()] += 1;
        }
        self.sorted_by(|variable| Reverse(counts[variable.index()]))
    }

    /// The order by which the terms are sorted, if they are: first the variable whose exponent changes least often.
    pub fn steadiest_first(&self, problem: &Problem) -> Self {
        // Of each variable: the last term that had it, its exponent there, and its runs of equal exponents.
        let mut seen = vec![(0, 0, 0u32); self.variables.len()];
        for (term, (_, powers)) in (1..).zip(sums(problem).flat_map(Polynomial::terms)) {
            for power in powers {
                let (last, exponent, runs) = seen[power.variable.index()];
                let continues = (last + 1 == term) & (exponent == power.exponent);
                seen[power.variable.index()] = (term, power.exponent, runs + u32::from(!continues));
            }
        }
        self.sorted_by(|variable| seen[variable.index()].2)
    }

    pub fn reversed(&self) -> Self {
        let ranks = self.ranks();
        self.sorted_by(|variable| Reverse(ranks[variable.index()]))
    }

    pub fn shuffled(&self, seed: u64) -> Self {
        self.sorted_by(|variable| combine(seed, u64::from(variable.0)))
    }

    /// With about one variable in five somewhere else.
    pub fn disturbed(&self, random: &mut Random) -> Self {
        let mut ranks = self.ranks();
        for _ in 0..ranks.len().div_ceil(5) {
            ranks[random.below(self.variables.len())] = random.below(self.variables.len()) as u32;
        }
        self.sorted_by(|variable| ranks[variable.index()])
    }

    #[inline]
    pub fn variable(&self, rank: u32) -> VariableId {
        self.variables[rank as usize]
    }

    /// By variable.
    pub fn ranks(&self) -> Vec<u32> {
        let mut ranks = vec![0; self.variables.len()];
        for (rank, variable) in self.variables.iter().enumerate() {
            ranks[variable.index()] = rank as u32;
        }
        ranks
    }

    pub fn classes_by_rank(&self) -> Vec<u8> {
        self.variables.iter().map(|variable| self.classes[variable.index()]).collect()
    }
}

/// The polynomials for which the order matters.
fn sums(problem: &Problem) -> impl Iterator<Item = &Polynomial> {
    problem.polynomials.iter().filter(|polynomial| polynomial.len() > 1)
}

/// A hash under which products are sums, so that a common factor is a common offset. Large prime factors are not
/// told apart, which at worst hides that two cofactors are proportional.
fn logarithm(number: &Number) -> u64 {
    let of_integer = |mut rest: u64| {
        let mut hash = 0u64;
        for prime in [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31] {
            while rest > 1 && rest.is_multiple_of(prime) {
                (rest, hash) = (rest / prime, hash.wrapping_add(combine(prime, 3)));
            }
        }
        if rest > 1 { hash.wrapping_add(combine(rest, 3)) } else { hash }
    };
    let magnitude = match number.small() {
        Some((1 | -1, 1)) => 0,
        Some((numerator, denominator)) => {
            of_integer(numerator.unsigned_abs()).wrapping_sub(of_integer(denominator as u64))
        }
        None => number_hash(number),
    };
    magnitude ^ u64::from(number.is_negative()) << 63
}
