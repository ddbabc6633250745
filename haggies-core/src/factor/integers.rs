//! Factors in one variable over the integers, by Zassenhaus's method. Coefficients come lowest first.

use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::Budget;
use super::modular::Field;

/// The modulus has this many bits beyond those of any true factor, so that a false one shows by its size.
const SPARE_BITS: usize = 24;

/// The work of one product of such numbers.
pub(super) fn product_work(bits: usize) -> usize {
    12 + (bits / 64).pow(2)
}

pub(super) fn content(polynomial: &[IBig]) -> UBig {
    polynomial.iter().filter(|coefficient| !coefficient.is_zero()).fold(UBig::ZERO, |all, next| all.gcd(next))
}

/// Its primitive factors and their exponents. `None` if the prime does not suit it.
pub(super) fn factors(polynomial: &[IBig], field: Field, budget: &mut Budget) -> Option<Vec<(Vec<IBig>, u32)>> {
    let reduced = Some(field.reduced(polynomial)).filter(|reduced| reduced.len() == polynomial.len())?;
    let longest = polynomial.iter().map(|coefficient| coefficient.unsigned_abs().bit_len()).max()?;
    let bits = longest + polynomial.len() + 4;
    let steps = (bits + SPARE_BITS).div_ceil(field.0.ilog2() as usize);
    let lifting = Lifting { lead: polynomial.last()?, modulus: IBig::from(field.0).pow(steps), bits, field, steps };
    let (groups, mut found) = (field.by_degree(&reduced, budget)?, Vec::new());
    for class in groups.chunk_by(|a, b| a.exponent == b.exponent) {
        // A repeated factor is a simple one of a derivative.
        let derivative = (1..class[0].exponent).fold(polynomial.to_vec(), |last, _| {
            last.into_iter().enumerate().skip(1).map(|(exponent, coefficient)| coefficient * exponent).collect()
        });
        let mut lifted = Vec::new();
        for group in class {
            for factor in field.irreducibles(group, budget)? {
                lifted.push(lifting.lift(&derivative, &factor, budget)?);
            }
        }
        found.extend(lifting.combine(lifted, budget)?.into_iter().map(|factor| (factor, class[0].exponent)));
    }
    Some(found)
}

struct Lifting<'a> {
    lead: &'a IBig,
    field: Field,
    /// The modulus is this power of the prime.
    steps: usize,
    modulus: IBig,
    /// Bounds the coefficients of a factor that is scaled to begin with `lead`.
    bits: usize,
}

impl Lifting<'_> {
    /// Hensel's lemma: the monic factor modulo the modulus that is `factor` modulo the prime.
    fn lift(&self, polynomial: &[IBig], factor: &[u64], budget: &mut Budget) -> Option<Vec<IBig>> {
        let (field, degree) = (self.field, factor.len() - 1);
        budget.spend(self.steps * polynomial.len() * factor.len() * product_work(self.bits))?;
        let inverse = field.inverse_modulo(&field.divide(&field.reduced(polynomial), factor).0, factor)?;
        let (mut lifted, mut known) = (Vec::from_iter(factor.iter().map(|&digit| IBig::from(digit))), IBig::ONE);
        for _ in 1..self.steps {
            known *= field.0;
            let (next, mut rest) = (&known * field.0, polynomial.to_vec());
            while let Some(top) = (rest.len() > degree).then(|| rest.pop()).flatten() {
                let (quotient, start) = (top % &next, rest.len() - degree);
                rest[start..].iter_mut().zip(&lifted).for_each(|(left, right)| *left -= &quotient * right);
            }
            rest.iter_mut().for_each(|coefficient| *coefficient /= &known);
            let digits = field.product_modulo(&field.reduced(&rest), &inverse, factor);
            lifted.iter_mut().zip(digits).for_each(|(coefficient, digit)| *coefficient += &known * digit);
        }
        Some(lifted)
    }

    /// Finds the smallest sets of lifted factors whose products have short coefficients.
    fn combine(&self, mut lifted: Vec<Vec<IBig>>, budget: &mut Budget) -> Option<Vec<Vec<IBig>>> {
        let (mut found, mut chosen) = (Vec::new(), vec![0]);
        while 2 * chosen.len() <= lifted.len() {
            if let Some(factor) = self.product(chosen.iter().map(|&index| &lifted[index]), budget) {
                found.push(factor);
                for &index in chosen.iter().rev() {
                    lifted.remove(index);
                }
                chosen = (0..chosen.len()).collect();
                continue;
            }
            budget.spend(1)?;
            let slack = lifted.len() - chosen.len();
            match (0..chosen.len()).rev().find(|&place| chosen[place] < place + slack) {
                Some(place) => (chosen[place] + 1..).zip(&mut chosen[place..]).for_each(|(index, slot)| *slot = index),
                None => chosen = (0..=chosen.len()).collect(),
            }
        }
        found.push(self.product(lifted.iter(), budget)?);
        Some(found)
    }

    /// The primitive part of the product, if that is short.
    fn product<'b>(&self, factors: impl Iterator<Item = &'b Vec<IBig>>, budget: &mut Budget) -> Option<Vec<IBig>> {
        let mut product = vec![self.lead.clone()];
        for factor in factors {
            budget.spend(product.len() * factor.len() * product_work(self.bits))?;
            let mut next = vec![IBig::ZERO; product.len() + factor.len() - 1];
            for (start, left) in product.iter().enumerate() {
                next[start..].iter_mut().zip(factor).for_each(|(sum, right)| *sum += left * right);
            }
            product = next.into_iter().map(|coefficient| coefficient % &self.modulus).collect();
        }
        let nearest = |residue: IBig| {
            let all = [&residue - &self.modulus, &residue + &self.modulus, residue];
            all.into_iter().find(|candidate| candidate.unsigned_abs().bit_len() <= self.bits)
        };
        let product: Vec<IBig> = product.into_iter().map(nearest).collect::<Option<_>>()?;
        let content = content(&product);
        Some(product.into_iter().map(|coefficient| coefficient / &content).collect())
    }
}
