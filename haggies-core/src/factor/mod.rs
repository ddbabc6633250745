//! Factors of polynomials in many variables over the rationals. `docs/factors.md` explains how they are found.
//!
//! Every factor is confirmed by exact division, so bad luck or a spent budget can only hide one.

mod image;
mod integers;
mod lift;
mod modular;
mod polynomial;
#[cfg(test)]
mod tests;

pub(crate) use polynomial::{Monomial, Polynomial, Power, Term, Usage, VariableId};

use self::image::Point;
use self::modular::{Field, SMALL_PRIMES};
use crate::number::Number;
use crate::random::Random;
use crate::sort::Arrange;

/// A polynomial of a higher degree than this in each of its variables has only its contents taken.
const HIGHEST_DEGREE: u32 = 256;
/// Points that may fail to show a polynomial irreducible before it is taken to have factors.
const TESTS: usize = 5;
/// Points at which to try to lift the factors of an image.
const ATTEMPTS: usize = 3;

/// Work that may still be done, in units of about one product of two residues.
pub(crate) struct Budget(pub i64);

impl Budget {
    /// `None` once it is spent.
    pub fn spend(&mut self, work: usize) -> Option<()> {
        self.0 = self.0.saturating_sub(i64::try_from(work).unwrap_or(i64::MAX));
        self.is_left().then_some(())
    }

    pub fn is_left(&self) -> bool {
        self.0 > 0
    }
}

/// Polynomials and their exponents.
pub(crate) type Factors = Vec<(Polynomial, u32)>;

/// Primitive polynomials whose product is `polynomial`, which is primitive too and has no monomial as a factor.
///
/// A variable that has only multiples of some exponent is taken as that power, so `a^2 - b^2` stays whole.
pub(crate) fn factors(polynomial: &Polynomial, budget: &mut Budget) -> Factors {
    let usages = polynomial.usages();
    if usages.iter().all(|usage| usage.step == 1) {
        return split(polynomial.clone(), usages, budget);
    }
    let step = |variable| usages[usages.partition_point(|usage| usage.variable < variable)].step;
    let deflated = polynomial.with_exponents(|power| power.exponent / step(power.variable));
    let inflated = |factor: Polynomial| factor.with_exponents(|power| power.exponent * step(power.variable));
    let usages = deflated.usages();
    let found = split(deflated.with_positive_lead(), usages, budget);
    found.into_iter().map(|(factor, exponent)| (inflated(factor).with_positive_lead(), exponent)).collect()
}

/// It recurses only into a coefficient, which has at most half of the terms.
fn split(mut rest: Polynomial, mut usages: Vec<Usage>, budget: &mut Budget) -> Factors {
    let mut found = Factors::new();
    while budget.spend(8 * rest.size()).is_some() {
        let ends = |usage: &Usage| usage.at_highest.min(rest.len() - usage.holders);
        let Some(main) = usages.into_iter().min_by_key(|usage| (usage.highest, ends(usage))) else { break };
        if main.highest == 1 && ends(&main) == 1 {
            break;
        }
        // A factor without the main variable divides each of its coefficients, so the shorter end has them all.
        let is_reversed = ends(&main) < main.at_highest;
        let end = rest.coefficient(main.variable, if is_reversed { 0 } else { main.highest });
        let (monomial, end) = end.without_monomial();
        usages = end.usages();
        let mut leads = split(end.primitive(), usages, budget);
        let known = found.len();
        for (candidate, most) in &leads {
            found.extend(divide_out(&mut rest, candidate, *most, budget));
        }
        if found.len() > known {
            usages = rest.usages();
            continue;
        }
        if (2..=HIGHEST_DEGREE).contains(&main.highest) && may_split(&rest, &main, budget) {
            leads.extend(monomial.powers().iter().map(|power| (Polynomial::of(power.variable), power.exponent)));
            let turned = |polynomial: Polynomial| match is_reversed {
                true => polynomial.reversed(main.variable).with_positive_lead(),
                false => polynomial,
            };
            let lifted = by_lifting(turned(rest), main.variable, &leads, budget);
            found.extend(lifted.into_iter().map(|(factor, exponent)| (turned(factor), exponent)));
            return found;
        }
        break;
    }
    found.extend((rest.len() > 1).then_some((rest, 1)));
    found
}

/// Divides `rest` by `factor` up to `most` times, and returns the power that went.
fn divide_out(rest: &mut Polynomial, factor: &Polynomial, most: u32, budget: &mut Budget) -> Option<(Polynomial, u32)> {
    let times = (0..most).map_while(|_| rest.divided_by(factor, budget).map(|quotient| *rest = quotient)).count();
    (times > 0).then(|| (factor.clone(), times as u32))
}

/// The cheap test. A factor has the same degree at every point, so it is a sum of degrees of the factors there.
fn may_split(polynomial: &Polynomial, main: &Usage, budget: &mut Budget) -> bool {
    let (degree, mut random) = (main.highest as usize, Random::new(0));
    let mut possible = vec![true; degree + 1];
    for field in SMALL_PRIMES[..TESTS].iter().map(|&prime| Field(prime)) {
        let image = image::modulo(polynomial, main, field, random.word());
        let Some(groups) = budget.spend(4 * polynomial.size()).and_then(|()| field.by_degree(&image, budget)) else {
            return false;
        };
        if image.len() <= degree {
            continue;
        }
        let mut sums = vec![false; degree + 1];
        sums[0] = true;
        for group in &groups {
            for _ in 0..(group.product.len() - 1) / group.degree * group.exponent as usize {
                (group.degree..=degree).rev().for_each(|sum| sums[sum] |= sums[sum - group.degree]);
            }
        }
        possible.iter_mut().zip(sums).for_each(|(possible, here)| *possible &= here);
        if !possible[1..degree].contains(&true) {
            return false;
        }
    }
    true
}

/// Factors an image over the integers, and lifts its factors one by one, the lowest first. Each has the main variable.
/// `leads` are the factors of the leading coefficient.
fn by_lifting(mut rest: Polynomial, main: VariableId, leads: &Factors, budget: &mut Budget) -> Factors {
    let (mut found, mut random) = (Factors::new(), Random::new(1));
    for &prime in &SMALL_PRIMES[..ATTEMPTS] {
        let point = Point::drawn(&rest, main, &mut random);
        let Some(image) = point.image(&rest, budget) else { continue };
        let Some(mut images) = integers::factors(&image, Field(prime), budget) else { continue };
        // What is left in the end needs no lifting, unless it is a power.
        images.arrange_by(|(factor, exponent)| (*exponent == 1, factor.len()));
        let mut is_complete = true;
        for (index, (factor, exponent)) in images.iter().enumerate() {
            if is_complete && index + 1 == images.len() && *exponent == 1 {
                break;
            }
            let lead = point.lead(factor, leads, &integers::content(&image), budget);
            let lifted = lead.and_then(|lead| lift::lift(&rest, *exponent, factor, &lead, &point, budget));
            let power = lifted.and_then(|lifted| divide_out(&mut rest, &lifted, *exponent, budget));
            is_complete &= power.is_some();
            found.extend(power);
        }
        if is_complete {
            break;
        }
    }
    found.extend((rest.len() > 1).then_some((rest, 1)));
    found
}

/// `a/b`, or `a` if `b` is 0.
pub(crate) fn over(a: &Number, b: &Number) -> Number {
    b.reciprocal().map_or_else(|| a.clone(), |reciprocal| a * &reciprocal)
}
