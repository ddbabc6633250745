//! Multiplies out products and powers of sums, after estimating what that would take.

use rustc_hash::{FxHashMap, FxHashSet};

use super::budget::{Budget, Refusal, bulk};
use super::sum::{TermIndex, hash_factors, merge_factors};
use super::{AtomId, Factor, Sum};
use crate::number::Number;

/// The product of `operands`.
pub(super) fn product(operands: Vec<Sum>, budget: &mut Budget) -> Result<Sum, Refusal> {
    if operands.iter().any(|operand| operand.len() == 0) {
        return Ok(Sum::default());
    }
    if budget.afford(operands.iter().fold(1, |terms, operand| terms.saturating_mul(operand.len() as u64))).is_err() {
        budget.afford(unavoidable_terms(&operands))?;
    }
    // Single terms are gathered first, so that no large sum is multiplied by them one at a time.
    let (mut coefficient, mut factors) = (Number::ONE, Vec::new());
    for (number, more) in operands.iter().filter(|operand| operand.len() == 1).flat_map(Sum::terms) {
        coefficient = budget.number(&coefficient * number)?;
        factors.extend_from_slice(more);
    }
    let mut sums = operands.iter().filter(|operand| operand.len() > 1);
    sums.try_fold(Sum::of(coefficient, &factors).merged(budget)?, |product, sum| multiply(&product, sum, budget))
}

/// Terms that differ in atoms that no earlier operand has cannot merge.
fn unavoidable_terms(operands: &[Sum]) -> u64 {
    let mut seen = FxHashSet::default();
    operands.iter().fold(1, |terms: u64, operand| {
        let new_part = |factors: &[Factor]| factors.iter().filter(|new| !seen.contains(&new.atom)).copied().collect();
        let parts: FxHashSet<Vec<Factor>> = operand.terms().map(|(_, factors)| new_part(factors)).collect();
        seen.extend(operand.factors.iter().map(|factor| factor.atom));
        terms.saturating_mul(parts.len() as u64)
    })
}

/// The factors and the bits of the coefficient of an average term.
fn term_size(sum: &Sum) -> (u64, u64) {
    let bits: usize = sum.coefficients.iter().map(Number::bits).sum();
    let count = sum.len().max(1);
    ((sum.factors.len() / count) as u64, (bits / count) as u64)
}

fn multiply(left: &Sum, right: &Sum, budget: &mut Budget) -> Result<Sum, Refusal> {
    let ((left_factors, left_bits), (right_factors, right_bits)) = (term_size(left), term_size(right));
    let weight = 1 + bulk(left_factors + right_factors, left_bits + right_bits);
    budget.spend((left.len() as u64 * right.len() as u64).saturating_mul(weight))?;
    let mut product = Sum::default();
    let mut index = TermIndex::new(left.len().max(right.len()));
    let mut buffer = Vec::new();
    for (left_coefficient, left_factors) in left.terms() {
        for (right_coefficient, right_factors) in right.terms() {
            left_factors.clone_into(&mut buffer);
            buffer.extend_from_slice(right_factors);
            let length = merge_factors(&mut buffer)?;
            let coefficient = budget.number(left_coefficient * right_coefficient)?;
            let factors = &buffer[..length];
            match index.find_or_add(hash_factors(factors), product.len(), |other| product.term(other).1 == factors) {
                Some(equal) => {
                    product.coefficients[equal] = budget.number(&product.coefficients[equal] + &coefficient)?
                }
                None => product.push(coefficient, factors),
            }
        }
    }
    let count = product.len();
    Ok(product.without_zeros(count))
}

/// `base`, which has several terms, to a positive power.
pub(super) fn power(base: &Sum, exponent: u64, budget: &mut Budget) -> Result<Sum, Refusal> {
    let count = base.len() as u64;
    let shape = Shape::of(base);
    let (factors, bits) = term_size(base);
    let factors = factors.max(1).saturating_mul(exponent.min(count)).min(shape.ranges.len() as u64);
    let weight = 1 + bulk(factors, (bits + u64::from(count.ilog2())).saturating_mul(exponent) / 2);
    // Choosing the terms directly costs least if few of the choices give equal products.
    let choices = choose(exponent, count - 1).saturating_mul(weight);
    let steps = shape.terms(exponent - 1).saturating_mul(count).saturating_mul(exponent.div_ceil(shape.growth()));
    if choices <= steps.saturating_mul(weight) {
        budget.spend(choices)?;
        return multinomial(base, exponent as i64, budget);
    }
    // The estimate of the steps is an upper bound, and may be far too high.
    budget.afford(steps.saturating_mul(weight) / 4)?;
    (1..exponent).try_fold(base.clone(), |product, _| multiply(&product, base, budget))
}

/// (a + b)! / (a! b!), or `u64::MAX` if that is less.
fn choose(a: u64, b: u64) -> u64 {
    let step = |value: u64, next: u64| {
        u64::try_from(u128::from(value) * u128::from(a.max(b).saturating_add(next)) / u128::from(next)).ok()
    };
    (1..=a.min(b)).try_fold(1, step).unwrap_or(u64::MAX)
}

/// What bounds the exponents in the powers of a sum.
struct Shape {
    /// For each atom, the distance from its least exponent to its greatest, in steps that divide them all.
    ranges: Vec<u64>,
    /// The most such steps in one term.
    degree: u64,
    is_homogeneous: bool,
}

impl Shape {
    fn of(sum: &Sum) -> Self {
        let mut bounds: FxHashMap<AtomId, (i64, i64, u64)> = FxHashMap::default();
        for &Factor { atom, exponent } in &sum.factors {
            let (least, greatest, step) = bounds.entry(atom).or_default();
            (*least, *greatest) = (i64::min(*least, exponent.into()), i64::max(*greatest, exponent.into()));
            *step = crate::number::gcd(*step, exponent.unsigned_abs().into());
        }
        let steps = |factor: &Factor| i64::from(factor.exponent) / bounds[&factor.atom].2 as i64;
        let degrees: Vec<i64> = sum.terms().map(|(_, factors)| factors.iter().map(steps).sum()).collect();
        let lowest: i64 = bounds.values().map(|&(least, _, step)| least / step as i64).sum();
        Self {
            ranges: bounds.values().map(|&(least, greatest, step)| greatest.abs_diff(least) / step).collect(),
            degree: degrees.iter().map(|degree| degree.abs_diff(lowest)).max().unwrap_or(0),
            is_homogeneous: degrees.iter().all(|&degree| degree == degrees[0]),
        }
    }

    /// One more than the power of the exponent with which the number of terms grows.
    fn growth(&self) -> u64 {
        self.ranges.len() as u64 + u64::from(!self.is_homogeneous)
    }

    /// At least as many as this power has.
    fn terms(&self, exponent: u64) -> u64 {
        let values = self.ranges.iter().map(|range| range.saturating_mul(exponent).saturating_add(1));
        values.fold(1, u64::saturating_mul).min(choose(self.degree.saturating_mul(exponent), self.growth() - 1))
    }
}

/// One term of the base, taken `times` times out of the `open` that earlier choices left.
struct Choice {
    term: usize,
    times: i64,
    open: i64,
    /// That of this choice and the earlier ones.
    coefficient: Number,
}

fn multinomial(base: &Sum, exponent: i64, budget: &Budget) -> Result<Sum, Refusal> {
    let take_all = |term: usize, open: i64, earlier: &[Choice]| {
        let outer = earlier.last().map_or(&Number::ONE, |choice| &choice.coefficient);
        let coefficient = budget.number(outer * &budget.power(base.term(term).0, open)?)?;
        Ok(Choice { term, times: open, open, coefficient })
    };
    let mut power = Sum::default();
    let mut buffer = Vec::new();
    let mut choices = vec![take_all(0, exponent, &[])?];
    while let Some(last) = choices.last() {
        buffer.clear();
        for choice in &choices {
            for factor in base.term(choice.term).1 {
                let exponent = i64::from(factor.exponent).saturating_mul(choice.times);
                buffer.push(Factor::new(factor.atom, exponent).ok_or(Refusal::MergedExponent)?);
            }
        }
        power.push(last.coefficient.clone(), &buffer);

        // The base's last term must take all that is open, so it is the choice before it that changes.
        choices.pop_if(|choice| choice.term + 1 == base.len());
        let Some(Choice { term, times, open, coefficient }) = choices.pop() else { break };
        if times > 1 {
            let divisor = &Number::from(open - times + 1) * base.term(term).0;
            let ratio = &Number::from(times) * &divisor.reciprocal().ok_or(Refusal::DivisionByZero)?;
            choices.push(Choice { term, times: times - 1, open, coefficient: budget.number(&coefficient * &ratio)? });
        }
        choices.push(take_all(term + 1, open - times + 1, &choices)?);
    }
    power.merged(budget)
}
