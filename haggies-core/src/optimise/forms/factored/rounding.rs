//! How much a factorisation can add to the bound on the rounding error.
//!
//! The error of `f*g` that comes from `f` is at most the magnitude of `f` times that of `g`. That is never more than a
//! constant times the magnitude of the expanded product, since the corners of its Newton polytope cannot cancel. The
//! constant shows where terms balance, so it is sampled there and round about.
//!
//! All numbers here are binary logarithms. They are straight between powers of two, and the same on every platform.

use crate::factor::{Budget, Polynomial, Term, VariableId};
use crate::random::combine;

/// How far each sample lies from the balance.
const SPREADS: [f64; 10] = [0.0, 0.5, 0.5, 1.0, 1.0, 2.0, 2.0, 4.0, 4.0, 8.0];
const SWEEPS: usize = 3;
const MANTISSA: f64 = (1u64 << 52) as f64;

/// The bits that the worst of the `factors` of `whole` loses.
pub(super) fn loss<'a>(
    whole: &Polynomial,
    factors: impl Iterator<Item = &'a Polynomial>,
    budget: &mut Budget,
) -> Option<f64> {
    // Two terms cost no more than the degree, and a Horner scheme of that degree has as many roundings.
    let mut factors = factors.filter(|factor| factor.len() > 2).peekable();
    if factors.peek().is_none() {
        return Some(0.0);
    }
    let mut centre = Point(whole.usages().iter().map(|usage| (usage.variable, 0.0)).collect());
    budget.spend(2 * SWEEPS * centre.0.len() * whole.len())?;
    centre.balance(whole);
    let mut worst = 0.0f64;
    for factor in factors {
        let cofactor = whole.divided_by(factor, budget)?;
        budget.spend(2 * SPREADS.len() * (whole.size() + cofactor.size()))?;
        let mut balanced = centre.clone();
        balanced.balance(factor);
        for (sample, spread) in (0..).zip(SPREADS) {
            let mut point = balanced.clone();
            for (variable, coordinate) in &mut point.0 {
                *coordinate += spread * ((combine(sample, variable.0.into()) % 17) as f64 / 8.0 - 1.0);
            }
            worst = worst.max(point.magnitude(factor) + point.magnitude(&cofactor) - point.magnitude(whole));
        }
    }
    Some(worst)
}

/// Ascending by variable.
#[derive(Clone)]
struct Point(Vec<(VariableId, f64)>);

impl Point {
    fn place(&self, variable: VariableId) -> usize {
        self.0.partition_point(|entry| entry.0 < variable)
    }

    fn term(&self, Term { coefficient, monomial }: &Term) -> f64 {
        let number = coefficient.small().map_or(coefficient.bits() as f64 - 0.5, |(n, _)| logarithm(n.abs() as f64));
        let powers = monomial.powers().iter();
        powers.fold(number, |sum, power| sum + f64::from(power.exponent) * self.0[self.place(power.variable)].1)
    }

    fn magnitude(&self, polynomial: &Polynomial) -> f64 {
        let terms = Vec::from_iter(polynomial.terms().iter().map(|term| self.term(term)));
        let largest = terms.iter().copied().fold(f64::MIN, f64::max);
        let share = |term: &f64| f64::from_bits((((term - largest).max(-60.0) + 1023.0) * MANTISSA) as u64);
        largest + logarithm(terms.iter().map(share).sum())
    }

    /// Moves one coordinate after another to where the terms differ least.
    fn balance(&mut self, polynomial: &Polynomial) {
        let mut sizes = Vec::from_iter(polynomial.terms().iter().map(|term| self.term(term)));
        for usage in polynomial.usages().repeat(SWEEPS) {
            let exponents = polynomial.terms().iter().map(|term| f64::from(term.monomial.exponent(usage.variable)));
            let mean = exponents.clone().sum::<f64>() / sizes.len() as f64;
            let offsets = Vec::from_iter(exponents.map(|exponent| exponent - mean));
            let weighted = |values: &[f64]| offsets.iter().zip(values).map(|(a, b)| a * b).sum::<f64>();
            let (step, place) =
                (weighted(&sizes) / weighted(&offsets).max(f64::MIN_POSITIVE), self.place(usage.variable));
            self.0[place].1 -= step;
            sizes.iter_mut().zip(&offsets).for_each(|(size, offset)| *size -= step * offset);
        }
    }
}

fn logarithm(value: f64) -> f64 {
    value.to_bits() as f64 / MANTISSA - 1023.0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::factor::{Monomial, Power};
    use crate::number::Number;

    /// In `scale*x`, lowest first.
    fn polynomial(coefficients: &[i64], scale: i64) -> Polynomial {
        let term = |(exponent, &coefficient): (u32, &i64)| Term {
            coefficient: (0..exponent).fold(Number::from(coefficient), |product, _| &product * &scale.into()),
            monomial: Monomial::new(vec![Power { variable: VariableId(0), exponent }]),
        };
        Polynomial::new((0..).zip(coefficients).map(term).collect())
    }

    #[test]
    fn cancellation_is_found_at_any_scale() {
        for scale in [1, 3, 1000] {
            let bits = |factor: &[i64], cofactor: &[i64]| {
                let (factor, budget) = (polynomial(factor, scale), &mut Budget(i64::MAX));
                let whole = factor.times(&polynomial(cofactor, scale), budget).unwrap();
                loss(&whole, [&factor].into_iter(), budget).unwrap()
            };
            assert!(bits(&[1, 2, 5], &[3, 1]) < 0.5);
            // The product is 1 - x^32, with a 32nd of the magnitude of its factors where x is 1.
            assert!((4.5..5.5).contains(&bits(&[1; 32], &[1, -1])));
        }
    }
}
