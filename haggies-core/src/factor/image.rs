//! What is left of a polynomial when all variables but one have values.

use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::integers::product_work;
use super::modular::{Field, trimmed};
use super::{Budget, Factors, Polynomial, Usage, VariableId};
use crate::number::Number;
use crate::random::{Random, combine};

/// Of each coordinate. An irreducible polynomial is all but sure to stay so at such a point.
const POINT_BITS: usize = 14;
/// An image with longer coefficients is not worth factoring.
const MOST_BITS: usize = 1 << 13;

/// The image at a random point modulo a prime.
pub(super) fn modulo(polynomial: &Polynomial, main: &Usage, field: Field, seed: u64) -> Vec<u64> {
    let mut image = vec![0; main.highest as usize + 1];
    for term in polynomial.terms() {
        let (mut value, mut degree) = (field.of_integer(&term.coefficient), 0);
        for power in term.monomial.powers() {
            if power.variable == main.variable {
                degree = power.exponent as usize;
            } else {
                let coordinate = 1 + (((combine(seed, power.variable.0.into()) >> 32) * (field.0 - 1)) >> 32);
                value = field.multiply(value, field.power(coordinate, power.exponent.into()));
            }
        }
        image[degree] = field.add(image[degree], value);
    }
    trimmed(image)
}

/// An integer for each variable but the main one.
pub(super) struct Point {
    pub main: VariableId,
    /// Ascending by variable.
    pub coordinates: Vec<(VariableId, u64)>,
}

impl Point {
    /// The coordinates are primes, so that each variable's exponent can be read from the value of a monomial.
    pub fn drawn(polynomial: &Polynomial, main: VariableId, random: &mut Random) -> Self {
        let usages = polynomial.usages();
        let mut next: u64 = 1 << (POINT_BITS - 2);
        let mut prime = || loop {
            next += 1 + random.below((2 << POINT_BITS) / 8 / usages.len().min(128)) as u64;
            if (2..).take_while(|divisor| divisor * divisor <= next).all(|divisor| !next.is_multiple_of(divisor)) {
                return next;
            }
        };
        let others = usages.iter().filter(|usage| usage.variable != main);
        Self { main, coordinates: others.map(|usage| (usage.variable, prime())).collect() }
    }

    /// 1 for the main variable, and for any that the polynomial has lost.
    pub fn coordinate(&self, variable: VariableId) -> u64 {
        self.coordinates.binary_search_by_key(&variable, |entry| entry.0).map_or(1, |at| self.coordinates[at].1)
    }

    /// `None` if it is a constant, or has lost its leading coefficient.
    pub fn image(&self, polynomial: &Polynomial, budget: &mut Budget) -> Option<Vec<IBig>> {
        self.values(polynomial, budget).filter(|image| image.len() > 1 && !image[image.len() - 1].is_zero())
    }

    /// Of each coefficient of the main variable.
    fn values(&self, polynomial: &Polynomial, budget: &mut Budget) -> Option<Vec<IBig>> {
        let mut image = Vec::new();
        for term in polynomial.terms() {
            let (mut value, _) = term.coefficient.to_big().into_parts();
            for power in term.monomial.powers().iter().filter(|power| power.variable != self.main) {
                let bits = (&value).unsigned_abs().bit_len() as u64 + POINT_BITS as u64 * u64::from(power.exponent);
                budget.spend(product_work(usize::try_from(bits).ok().filter(|&bits| bits <= MOST_BITS)?))?;
                value *= UBig::from(self.coordinate(power.variable)).pow(power.exponent as usize);
            }
            let degree = term.monomial.exponent(self.main) as usize;
            image.resize(image.len().max(degree + 1), IBig::ZERO);
            image[degree] += value;
        }
        Some(image)
    }

    /// The leading coefficient of the factor that has this image, by Wang's method: each of the `leads` has a value
    /// with a divisor that no other has, and that `content`, the content of the whole image, lacks too.
    pub fn lead(&self, image: &[IBig], leads: &Factors, content: &UBig, budget: &mut Budget) -> Option<Polynomial> {
        let value = |(lead, _): &(Polynomial, u32)| self.values(lead, budget)?.pop().filter(|value| !value.is_zero());
        let values: Vec<IBig> = leads.iter().map(value).collect::<Option<_>>()?;
        budget.spend(values.len().pow(2) * product_work(256))?;
        let mut lead = Polynomial::constant(Number::ONE);
        let mut scale = RBig::from(image.last()?.clone());
        for (index, (factor, most)) in leads.iter().enumerate() {
            let others = values.iter().enumerate().filter(|&(other, _)| other != index);
            let others = others.map(|(_, value)| value.unsigned_abs()).chain([content.clone()]);
            let own = others.fold((&values[index]).unsigned_abs(), without_divisors_of);
            let mut rest = image.last().filter(|_| !own.is_one())?.unsigned_abs();
            for _ in 0..*most {
                if (&rest % &own).is_zero() {
                    (rest, lead) = (rest / &own, lead.times(factor, budget)?);
                    scale /= RBig::from(values[index].clone());
                }
            }
        }
        Some(lead.scaled(&RBig::from(scale.into_parts().0).into()))
    }
}

/// `number` without the primes that `other` has.
fn without_divisors_of(mut number: UBig, mut other: UBig) -> UBig {
    loop {
        other = (&number).gcd(other);
        if other.is_one() {
            return number;
        }
        number /= &other;
    }
}
