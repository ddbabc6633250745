//! From the image of a factor to the factor, one variable after another, modulo a large prime.
//!
//! This is Zippel's scheme: a monomial that is missing at a random point is taken to be missing everywhere. Each new
//! variable then needs Hensel's lemma in two variables only, at as many points as a coefficient has terms.

use dashu_int::IBig;

use super::image::Point;
use super::modular::{LARGE, trimmed};
use super::{Budget, HIGHEST_DEGREE, Monomial, Polynomial, Power, Term, VariableId, over};
use crate::number::Number;
use crate::random::Random;

/// A coefficient is read back as a fraction with a numerator and a denominator of at most so many bits.
const NUMERATOR_BITS: u32 = 48;
const DENOMINATOR_BITS: u32 = 10;

/// A term whose earlier variables run through the powers of one point, while the later ones stay at another.
#[derive(Clone)]
struct Sample {
    /// In the main variable.
    degree: usize,
    value: u64,
    /// From one point to the next.
    ratio: u64,
    monomial: Monomial,
}

/// Polynomials in the main variable: the coefficients of a power series in the distance of another from its coordinate.
type Series = Vec<Vec<u64>>;

/// The factor of `polynomial` that has this exponent, this image at `point`, and this leading coefficient.
pub(super) fn lift(
    polynomial: &Polynomial,
    exponent: u32,
    image: &[IBig],
    lead: &Polynomial,
    point: &Point,
    budget: &mut Budget,
) -> Option<Polynomial> {
    budget.spend(16 * polynomial.size())?;
    // A repeated factor is a simple one of a derivative.
    let (mut whole, mut lead) = (samples(polynomial, exponent - 1, point), samples(lead, 0, point));
    let scale = lead.iter().fold(0, |sum, sample| LARGE.add(sum, sample.value));
    let start = LARGE.scaled(&LARGE.monic(&LARGE.reduced(image)), scale).into_iter().enumerate();
    let start = start.map(|(degree, value)| Sample { degree, value, ratio: 1, monomial: Monomial::default() });
    let (mut factor, mut random) = (Vec::from_iter(start.filter(|sample| sample.value != 0)), Random::new(3));
    for usage in polynomial.usages().into_iter().filter(|usage| usage.variable != point.main) {
        let (variable, coordinate) = (usage.variable, point.coordinate(usage.variable));
        let order = Some(usage.highest).filter(|&highest| highest <= HIGHEST_DEGREE)? / exponent;
        let points = factor.chunk_by(|a, b| a.degree == b.degree).map(<[Sample]>::len).max()?;
        let lifting =
            (usage.highest as usize + 2).pow(2) * (image.len() + 4) * (whole.iter().map(|s| s.degree).max()? + 4);
        budget.spend((points + 8) * (2 * whole.len() + lifting + 4 * factor.len() * (order as usize + 1)))?;
        let mut walks = [&mut whole, &mut lead, &mut factor].map(|samples| Walk::new(samples, variable, coordinate));
        let mut values = Vec::new();
        for _ in 0..points {
            let [whole, lead, factor] = walks.each_mut().map(|walk| walk.step(coordinate));
            values.push(shifted(hensel(&whole, &lead, &factor[0], order as usize)?, LARGE.subtract(0, coordinate)));
        }
        let ratio = 2 + random.word() % (LARGE.0 - 2);
        for sample in whole.iter_mut().chain(&mut lead) {
            sample.ratio = LARGE.multiply(sample.ratio, LARGE.power(ratio, sample.monomial.exponent(variable).into()));
        }
        let coefficients = factor.chunk_by(|a, b| a.degree == b.degree);
        factor = coefficients.flat_map(|known| interpolated(known, &values, variable, ratio)).collect();
    }
    let term = |Sample { degree, value, monomial, .. }: Sample| {
        let main = Monomial::new(vec![Power { variable: point.main, exponent: degree as u32 }]);
        Some(Term { coefficient: fraction(value)?, monomial: monomial.times(&main) })
    };
    let factor = Polynomial::new(factor.into_iter().map(term).collect::<Option<_>>()?);
    (factor.len() > 1).then(|| factor.primitive())
}

/// The terms of a derivative of `polynomial` in the main variable, at `point`.
fn samples(polynomial: &Polynomial, derivative: u32, point: &Point) -> Vec<Sample> {
    let sample = |Term { coefficient, monomial }: &Term| {
        let degree = monomial.exponent(point.main).checked_sub(derivative)?;
        let falling = (1..=derivative).map(|step| u64::from(degree + step));
        let value = |power: &Power| LARGE.power(point.coordinate(power.variable), power.exponent.into());
        let factors = monomial.powers().iter().map(value).chain(falling);
        let value = factors.fold(LARGE.of_integer(coefficient), |a, b| LARGE.multiply(a, b));
        Some(Sample { degree: degree as usize, value, ratio: 1, monomial: monomial.clone() })
    };
    polynomial.terms().iter().filter_map(sample).collect()
}

/// Gives a polynomial in the main variable and one other at one point after another.
struct Walk {
    /// The exponent of the other variable and of the main one, the value and the ratio.
    terms: Vec<(usize, usize, u64, u64)>,
    rows: usize,
    columns: usize,
}

impl Walk {
    /// Takes the coordinate of `variable` out of the samples for good.
    fn new(samples: &mut [Sample], variable: VariableId, coordinate: u64) -> Self {
        let inverse = LARGE.invert(coordinate);
        let mut walk = Self { terms: Vec::with_capacity(samples.len()), rows: 1, columns: 1 };
        for sample in samples {
            let exponent = sample.monomial.exponent(variable);
            sample.value = LARGE.multiply(sample.value, LARGE.power(inverse, exponent.into()));
            walk.terms.push((exponent as usize, sample.degree, sample.value, sample.ratio));
            (walk.rows, walk.columns) = (walk.rows.max(exponent as usize + 1), walk.columns.max(sample.degree + 1));
        }
        walk
    }

    fn step(&mut self, coordinate: u64) -> Series {
        let mut rows = vec![vec![0; self.columns]; self.rows];
        for (row, column, value, ratio) in &mut self.terms {
            *value = LARGE.multiply(*value, *ratio);
            rows[*row][*column] = LARGE.add(rows[*row][*column], *value);
        }
        shifted(rows, coordinate)
    }
}

/// Taylor's shift of the variable whose powers the rows belong to. All have one length.
fn shifted(mut rows: Series, distance: u64) -> Series {
    for lowest in 1..rows.len() {
        for row in (lowest..rows.len()).rev() {
            let (below, above) = rows.split_at_mut(row);
            for (sum, &higher) in below[row - 1].iter_mut().zip(&above[0]) {
                *sum = LARGE.add(*sum, LARGE.multiply(higher, distance));
            }
        }
    }
    rows
}

/// The factor of `whole` that starts with `start` and has the leading coefficient `lead`, up to `order`.
fn hensel(whole: &Series, lead: &Series, start: &[u64], order: usize) -> Option<Series> {
    let first = Some(LARGE.monic(&trimmed(start.to_vec()))).filter(|first| first.len() > 1)?;
    let (cofactor, remainder) = LARGE.divide(&trimmed(whole[0].clone()), &first);
    let inverse = LARGE.inverse_modulo(&cofactor, &first).filter(|_| remainder.is_empty())?;
    let (mut factor, mut cofactor) = (vec![first], vec![cofactor]);
    for next in 1..=order {
        let known = (1..next).map(|part| LARGE.product(&factor[part], &cofactor[next - part]));
        let own = trimmed(whole.get(next).cloned().unwrap_or_default());
        let error = known.fold(own, |error, product| LARGE.difference(&error, &product));
        factor.push(LARGE.product_modulo(&error, &inverse, &factor[0]));
        let rest = LARGE.difference(&error, &LARGE.product(&factor[next], &cofactor[0]));
        cofactor.push(LARGE.divide(&rest, &factor[0]).0);
    }
    let mut rows = vec![vec![0; start.len()]; order + 1];
    for (offset, scale) in lead.iter().enumerate().take(order + 1) {
        for (row, monic) in rows[offset..].iter_mut().zip(&factor) {
            row.iter_mut().zip(monic).for_each(|(sum, &next)| *sum = LARGE.add(*sum, LARGE.multiply(next, scale[0])));
        }
    }
    Some(rows)
}

/// The terms that the `known` ones of one degree become with `variable`. Their values solve Vandermonde's equations.
fn interpolated(known: &[Sample], values: &[Series], variable: VariableId, ratio: u64) -> Vec<Sample> {
    let root = |sample: &Sample| [LARGE.subtract(0, sample.ratio), 1];
    let all = known.iter().fold(vec![1], |product, sample| LARGE.product(&product, &root(sample)));
    let mut found = Vec::new();
    for sample in known {
        let (weights, _) = LARGE.divide(&all, &root(sample));
        let own = weights.iter().rev().fold(0, |sum, &weight| LARGE.multiply(LARGE.add(sum, weight), sample.ratio));
        let scale = LARGE.invert(own);
        for exponent in 0..values[0].len() {
            let weighted = weights.iter().zip(values).map(|(&a, b)| LARGE.multiply(a, b[exponent][sample.degree]));
            let value = LARGE.multiply(weighted.fold(0, |a, b| LARGE.add(a, b)), scale);
            found.extend((value != 0).then(|| Sample {
                degree: sample.degree,
                value,
                ratio: LARGE.multiply(sample.ratio, LARGE.power(ratio, exponent as u64)),
                monomial: sample.monomial.times(&Monomial::new(vec![Power { variable, exponent: exponent as u32 }])),
            }));
        }
    }
    found
}

/// The short fraction with this residue.
fn fraction(residue: u64) -> Option<Number> {
    let (mut previous, mut current) = ((LARGE.0 as i64, 0i64), (residue as i64, 1i64));
    while current.0 >> NUMERATOR_BITS != 0 {
        let quotient = previous.0 / current.0;
        (previous, current) = (current, (previous.0 % current.0, previous.1 - quotient * current.1));
    }
    (current.1.unsigned_abs() >> DENOMINATOR_BITS == 0).then(|| over(&current.0.into(), &current.1.into()))
}
