//! Numbers, and polynomials in one variable, modulo a prime. A polynomial is its coefficients, the lowest first, with
//! no 0 at the end.

use dashu_int::IBig;

use super::Budget;
use crate::number::Number;
use crate::random::Random;

/// Small, since factoring raises to their power.
pub(super) const SMALL_PRIMES: [u64; 5] = [4099, 4129, 4111, 4133, 4127];
/// For coefficients that are to be read back as rational numbers.
pub(super) const LARGE: Field = Field((1 << 61) - 1);

/// A prime below 2^32, or that of [`LARGE`].
#[derive(Clone, Copy)]
pub(super) struct Field(pub u64);

/// The product of all irreducible factors that have this degree and occur with this exponent.
pub(super) struct Group {
    pub product: Vec<u64>,
    pub degree: usize,
    pub exponent: u32,
}

pub(super) fn trimmed(mut polynomial: Vec<u64>) -> Vec<u64> {
    while polynomial.pop_if(|top| *top == 0).is_some() {}
    polynomial
}

impl Field {
    #[inline(always)]
    pub fn add(self, a: u64, b: u64) -> u64 {
        if a + b >= self.0 { a + b - self.0 } else { a + b }
    }

    #[inline(always)]
    pub fn subtract(self, a: u64, b: u64) -> u64 {
        if a >= b { a - b } else { a + self.0 - b }
    }

    #[inline(always)]
    pub fn multiply(self, a: u64, b: u64) -> u64 {
        if self.0 != LARGE.0 {
            return a * b % self.0;
        }
        let product = a as u128 * b as u128;
        self.add(product as u64 & LARGE.0, (product >> 61) as u64)
    }

    #[inline]
    pub fn power(self, base: u64, exponent: u64) -> u64 {
        let (mut result, mut bit) = (if exponent == 0 { 1 } else { base }, exponent.max(1).ilog2());
        while bit > 0 {
            bit -= 1;
            result = self.multiply(result, result);
            if exponent >> bit & 1 == 1 {
                result = self.multiply(result, base);
            }
        }
        result
    }

    /// 0 for 0.
    pub fn invert(self, a: u64) -> u64 {
        if a == 1 { 1 } else { self.power(a, self.0 - 2) }
    }

    pub fn of_big(self, integer: &IBig) -> u64 {
        let remainder = i64::try_from(integer % IBig::from(self.0)).unwrap_or(0);
        remainder.rem_euclid(self.0 as i64) as u64
    }

    #[inline]
    pub fn of_integer(self, integer: &Number) -> u64 {
        match integer.small() {
            Some((integer, _)) => integer.rem_euclid(self.0 as i64) as u64,
            None => self.of_big(integer.to_big().numerator()),
        }
    }

    pub fn reduced(self, polynomial: &[IBig]) -> Vec<u64> {
        trimmed(polynomial.iter().map(|coefficient| self.of_big(coefficient)).collect())
    }

    pub fn scaled(self, polynomial: &[u64], scale: u64) -> Vec<u64> {
        trimmed(polynomial.iter().map(|&coefficient| self.multiply(coefficient, scale)).collect())
    }

    pub fn monic(self, polynomial: &[u64]) -> Vec<u64> {
        self.scaled(polynomial, self.invert(polynomial.last().copied().unwrap_or(0)))
    }

    pub fn difference(self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let at = |polynomial: &[u64], index: usize| polynomial.get(index).copied().unwrap_or(0);
        trimmed((0..a.len().max(b.len())).map(|index| self.subtract(at(a, index), at(b, index))).collect())
    }

    pub fn product(self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let mut product = vec![0; a.len() + b.len()];
        for (start, &left) in a.iter().enumerate() {
            for (sum, &right) in product[start..].iter_mut().zip(b) {
                *sum = self.add(*sum, self.multiply(left, right));
            }
        }
        trimmed(product)
    }

    /// The quotient and the remainder. The divisor is not 0.
    pub fn divide(self, dividend: &[u64], divisor: &[u64]) -> (Vec<u64>, Vec<u64>) {
        let (degree, mut rest) = (divisor.len() - 1, dividend.to_vec());
        let inverse = self.invert(divisor[degree]);
        for top in (degree..rest.len()).rev() {
            let quotient = self.multiply(rest[top], inverse);
            for (left, &right) in rest[top - degree..top].iter_mut().zip(divisor) {
                *left = self.subtract(*left, self.multiply(quotient, right));
            }
            rest[top] = quotient;
        }
        (rest.split_off(degree.min(rest.len())), trimmed(rest))
    }

    pub fn product_modulo(self, a: &[u64], b: &[u64], modulus: &[u64]) -> Vec<u64> {
        self.divide(&self.product(a, b), modulus).1
    }

    fn power_modulo(self, base: &[u64], exponent: u64, modulus: &[u64]) -> Vec<u64> {
        (0..exponent.ilog2()).rev().fold(base.to_vec(), |power, bit| {
            let square = self.product_modulo(&power, &power, modulus);
            if exponent >> bit & 1 == 1 { self.product_modulo(&square, base, modulus) } else { square }
        })
    }

    fn gcd(self, a: &[u64], b: &[u64]) -> Vec<u64> {
        let (mut a, mut b) = (a.to_vec(), b.to_vec());
        while !b.is_empty() {
            a = self.divide(&a, &b).1;
            std::mem::swap(&mut a, &mut b);
        }
        self.monic(&a)
    }

    /// `None` if the two have a common factor.
    pub fn inverse_modulo(self, polynomial: &[u64], modulus: &[u64]) -> Option<Vec<u64>> {
        let (mut previous, mut current) =
            ((modulus.to_vec(), Vec::new()), (self.divide(polynomial, modulus).1, vec![1]));
        while current.0.len() > 1 {
            let (quotient, remainder) = self.divide(&previous.0, &current.0);
            let multiple = self.difference(&previous.1, &self.product(&quotient, &current.1));
            previous = std::mem::replace(&mut current, (remainder, multiple));
        }
        Some(self.scaled(&current.1, self.invert(*current.0.first()?)))
    }

    /// Its monic factors, gathered by exponent and by degree. Its degree is below the prime.
    pub fn by_degree(self, polynomial: &[u64], budget: &mut Budget) -> Option<Vec<Group>> {
        let mut groups = Vec::new();
        if polynomial.len() < 2 {
            return Some(groups);
        }
        budget.spend(200 + 8 * polynomial.len().pow(2))?;
        let slope = (0..).zip(polynomial).skip(1).map(|(exponent, &coefficient)| self.multiply(exponent, coefficient));
        let mut repeated = self.gcd(polynomial, &trimmed(slope.collect()));
        let (mut distinct, mut exponent) = (self.monic(&self.divide(polynomial, &repeated).0), 0);
        while distinct.len() > 1 {
            let later = self.gcd(&distinct, &repeated);
            let (mut rest, mut frobenius, mut degree) = (self.divide(&distinct, &later).0, vec![0, 1], 0);
            (repeated, distinct, exponent) = (self.divide(&repeated, &later).0, later, exponent + 1);
            while 2 * (degree + 1) < rest.len() {
                budget.spend(500 + 32 * rest.len().pow(2))?;
                (frobenius, degree) = (self.power_modulo(&frobenius, self.0, &rest), degree + 1);
                let product = self.gcd(&rest, &self.difference(&frobenius, &[0, 1]));
                if product.len() > 1 {
                    rest = self.divide(&rest, &product).0;
                    groups.push(Group { product, degree, exponent });
                }
            }
            groups.extend((rest.len() > 1).then(|| Group { degree: rest.len() - 1, product: rest, exponent }));
        }
        Some(groups)
    }

    /// The factors in a group, by Cantor and Zassenhaus's method.
    pub fn irreducibles(self, group: &Group, budget: &mut Budget) -> Option<Vec<Vec<u64>>> {
        let (mut pending, mut found, mut random) = (vec![group.product.clone()], Vec::new(), Random::new(2));
        while let Some(product) = pending.pop() {
            if product.len() == group.degree + 1 {
                found.push(product);
                continue;
            }
            budget.spend(group.degree * (500 + 32 * product.len().pow(2)))?;
            let mut conjugate = trimmed((1..product.len()).map(|_| random.word() % self.0).collect());
            let mut norm = conjugate.clone();
            for _ in 1..group.degree {
                conjugate = self.power_modulo(&conjugate, self.0, &product);
                norm = self.product_modulo(&norm, &conjugate, &product);
            }
            let half = self.gcd(&product, &self.difference(&self.power_modulo(&norm, self.0 / 2, &product), &[1]));
            pending.extend([self.divide(&product, &half).0, half].into_iter().filter(|part| part.len() > 1));
        }
        Some(found)
    }
}
