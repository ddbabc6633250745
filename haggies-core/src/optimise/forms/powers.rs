//! Finds powers of sums that a computer algebra system has multiplied out.
//!
//! If `c*(u + v + ...)^k` is part of a polynomial, then so are `c*u^k` and `c*k*u^(k-1)*v`. A term that is a
//! perfect power thus suggests a base, and multiplying that out confirms it.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::number::{Number, gcd};
use crate::optimise::problem::{Meaning, Polynomial, Power, Problem, monomial_hash};
use crate::sort::Arrange;

/// Each suggestion costs a pass over the terms. This many are made in one polynomial, a false one counting for 8,
/// and for more in a very long polynomial.
const SUGGESTIONS: usize = 48;
/// In variables. Dividing by a longer monomial would take quadratic time.
const LONGEST_SUMMAND: usize = 32;
/// A power that is less than this part of a long polynomial is not worth a second search.
const SMALLEST_PART: usize = 1024;
/// Shorter sums are left to annealing.
const FEWEST_TERMS: usize = 6;

struct Term {
    coefficient: Number,
    powers: Vec<Power>,
}

/// `scale * (sum of base)^exponent`
struct Found {
    scale: Number,
    base: Vec<Term>,
    exponent: u32,
}

/// The problem with such powers as factors, if it has any.
pub(super) fn with_powers_restored(problem: &Problem) -> Option<Problem> {
    let found: Vec<_> = problem.polynomials.iter().map(restore).collect();
    found.iter().flatten().next()?;
    let mut restored = Problem {
        variables: problem.variables.clone(),
        polynomials: Vec::new(),
        outputs: problem.outputs.clone(),
        ..*problem
    };
    let mut moved = Vec::new();
    for (polynomial, found) in problem.polynomials.iter().zip(found) {
        let Some((powers, left)) = found else {
            moved.push(restored.add_polynomial(polynomial.clone()));
            continue;
        };
        let mut rest = Polynomial::new(polynomial.ty);
        for Found { scale, base, exponent } in powers {
            let mut sum = Polynomial::new(polynomial.ty);
            base.into_iter().for_each(|term| sum.push(term.coefficient, &term.powers));
            let sum = restored.add_polynomial(sum);
            rest.push(
                scale,
                &[Power { variable: restored.add_variable(Meaning::Nested(sum), polynomial.ty), exponent }],
            );
        }
        for (coefficient, (_, powers)) in left.into_iter().zip(polynomial.terms()).filter(|(left, _)| !left.is_zero()) {
            rest.push(coefficient, powers);
        }
        moved.push(restored.add_polynomial(rest));
    }
    for variable in &mut restored.variables[..problem.variables.len()] {
        variable.renumber_operands(&moved);
    }
    restored.outputs.iter_mut().for_each(|output| output.value = moved[output.value.index()]);
    Some(restored)
}

/// The powers in `polynomial`, and what they leave of its coefficients.
fn restore(polynomial: &Polynomial) -> Option<(Vec<Found>, Vec<Number>)> {
    if polynomial.len() < FEWEST_TERMS {
        return None;
    }
    let exponent = |powers: &[Power]| {
        powers.iter().fold(0, |all, power| if all == 1 { 1 } else { gcd(all, power.exponent.into()) })
    };
    let candidates =
        polynomial.terms().enumerate().map(|(term, (_, powers))| (exponent(powers) as u32, powers.len(), term));
    let mut candidates: Vec<_> =
        candidates.filter(|&(exponent, variables, _)| exponent > 1 && variables <= LONGEST_SUMMAND).collect();
    // Both ends of an edge must be perfect powers.
    if candidates.len() + usize::from(polynomial.terms().any(|(_, powers)| powers.is_empty())) < 2 {
        return None;
    }
    candidates.arrange_by(|&(exponent, variables, _)| (std::cmp::Reverse(exponent), variables));
    let ends = candidates.iter().map(|&(.., term)| monomial_hash(&polynomial.powers[polynomial.range(term)]));
    let ends = ends.chain([monomial_hash(&[])]).collect();
    let mut search =
        Search { polynomial, ends, left: Cow::Borrowed(&polynomial.coefficients), places: FxHashMap::default() };
    let (mut found, mut spent) = (Vec::new(), 0);
    for (greatest, _, term) in candidates {
        if spent >= SUGGESTIONS {
            break;
        }
        if !search.left[term].is_zero() {
            let mut exponents =
                (1..=4).filter(|part| greatest % part == 0 && greatest / part > 1).map(|part| greatest / part);
            let power = exponents.find_map(|exponent| search.take(search.suggest(term, exponent)?));
            spent += if power.is_some() { 1 } else { 8 + polynomial.len() / 20_000 };
            found.extend(power);
        }
    }
    (!found.is_empty()).then(|| (found, search.left.into_owned()))
}

struct Search<'a> {
    polynomial: &'a Polynomial,
    /// The monomials that are perfect powers, and 1.
    ends: FxHashSet<u64>,
    left: Cow<'a, [Number]>,
    /// The term with each monomial; filled on first use. The final check guards against equal hashes.
    places: FxHashMap<u64, usize>,
}

impl Search<'_> {
    /// The power that would have `term` as the power of its first summand.
    fn suggest(&self, term: usize, exponent: u32) -> Option<Found> {
        let root = |power: &Power| Power { exponent: power.exponent / exponent, ..*power };
        let first: Vec<Power> = self.polynomial.powers[self.polynomial.range(term)].iter().map(root).collect();
        let unit = (&self.left[term] * &i64::from(exponent).into()).reciprocal()?;
        let mut base = vec![Term { coefficient: Number::ONE, powers: first.clone() }];
        let divisor: Vec<Power> =
            first.iter().map(|power| Power { exponent: power.exponent * (exponent - 1), ..*power }).collect();
        for (other, (_, powers)) in self.polynomial.terms().enumerate() {
            let divides = |needed: &Power| {
                powers.iter().any(|own| own.variable == needed.variable && own.exponent >= needed.exponent)
            };
            if !divisor.iter().all(divides) || other == term || self.left[other].is_zero() {
                continue;
            }
            let needed = |own: &Power| {
                divisor.iter().find(|needed| needed.variable == own.variable).map_or(0, |needed| needed.exponent)
            };
            let quotient = powers.iter().map(|own| Power { exponent: own.exponent - needed(own), ..*own });
            let powers: Vec<Power> = quotient.filter(|power| power.exponent > 0).collect();
            if self.ends.contains(&monomial_hash(&powers).wrapping_mul(exponent.into())) {
                base.push(Term { coefficient: &self.left[other] * &unit, powers });
            }
        }
        (base.len() > 1).then(|| Found { scale: self.left[term].clone(), base, exponent })
    }

    /// Subtracts the power if all of it is there, sign for sign, so that it brings no cancellation.
    fn take(&mut self, mut found: Found) -> Option<Found> {
        let (exponent, terms) = (found.exponent, self.polynomial.len());
        let products = (1..found.base.len()).try_fold(1, |count: usize, n| {
            Some(count.checked_mul(exponent as usize + n)? / n).filter(|&count| count <= terms)
        })?;
        if products < FEWEST_TERMS.max(terms / SMALLEST_PART) || exponent as usize > terms {
            return None;
        }
        if self.places.is_empty() {
            self.places =
                self.polynomial.terms().enumerate().map(|(term, (_, powers))| (monomial_hash(powers), term)).collect();
        }
        // A wrong guess shows in binomial coefficients that outgrow any in the polynomial.
        let longest = 2 * self.left.iter().map(Number::bits).max()? + 64;
        let mut changed: FxHashMap<usize, Number> = FxHashMap::default();
        // The next summand, the exponent still to be shared out, and the product so far.
        let mut pending = vec![(0, exponent, 0u64, found.scale.clone())];
        while let Some((next, remaining, monomial, coefficient)) = pending.pop() {
            if remaining == 0 {
                let place = *self.places.get(&monomial)?;
                let left = changed.entry(place).or_insert_with(|| self.left[place].clone());
                *left = &*left + &-&coefficient;
                if !left.is_zero() && left.is_negative() != coefficient.is_negative() {
                    return None;
                }
                continue;
            }
            let (summand, is_last) = (&found.base[next], next + 1 == found.base.len());
            let (hash, mut coefficient) = (monomial_hash(&summand.powers), coefficient);
            for used in 0..=remaining {
                if !is_last || used == remaining {
                    pending.push((
                        next + 1,
                        remaining - used,
                        monomial.wrapping_add(hash.wrapping_mul(used.into())),
                        coefficient.clone(),
                    ));
                }
                let binomial =
                    &Number::from(i64::from(remaining - used)) * &Number::from(i64::from(used) + 1).reciprocal()?;
                coefficient = &(&coefficient * &binomial) * &summand.coefficient;
                if coefficient.bits() > longest {
                    return None;
                }
            }
        }
        if 2 * changed.values().filter(|left| left.is_zero()).count() < products {
            return None;
        }
        changed.into_iter().for_each(|(place, left)| self.left.to_mut()[place] = left);
        found.clear_denominators();
        Some(found)
    }
}

impl Found {
    /// `(x + y/3)^2 * 9` was most likely `(3*x + y)^2`.
    fn clear_denominators(&mut self) -> Option<()> {
        let multiple = self.base.iter().try_fold(1i64, |multiple, term| {
            let (_, denominator) = term.coefficient.small()?;
            (multiple / gcd(multiple as u64, denominator as u64) as i64).checked_mul(denominator)
        })?;
        let divisor = Number::from(multiple).reciprocal()?;
        let scale = (0..self.exponent).fold(self.scale.clone(), |scale, _| &scale * &divisor);
        if scale.bits() <= self.scale.bits() {
            self.base.iter_mut().for_each(|term| term.coefficient = &term.coefficient * &multiple.into());
            self.scale = scale;
        }
        Some(())
    }
}
