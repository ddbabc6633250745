//! Sparse polynomials with exact coefficients.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::hash::{Hash, Hasher};

use dashu_base::Gcd;
use dashu_ratio::RBig;
use rustc_hash::FxHashSet;

use super::{Budget, over};
use crate::id::id;
use crate::number::{Number, gcd};
use crate::random::combine;

id!(
    /// What a polynomial is in. Here it is no more than a number.
    VariableId
);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Power {
    pub variable: VariableId,
    /// Positive.
    pub exponent: u32,
}

/// The work of making one term of a quotient or a product.
const TERM_WORK: usize = 24;
/// What a content or a coefficient of a factor may have beyond twice the bits of the longest coefficient.
const SPARE_BITS: usize = 256;
/// Up to this size, variables are sorted as they come.
const SHORT: usize = 4096;

#[inline]
fn weight(power: &Power) -> u128 {
    u128::from(combine(power.variable.0.into(), 7)) * u128::from(power.exponent)
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Monomial {
    /// The degree under random weights. It tells monomials apart, and orders them in a way that products keep.
    key: u128,
    /// Ascending by variable.
    powers: Vec<Power>,
}

impl Hash for Monomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key.hash(state);
    }
}

impl Monomial {
    /// The powers may come in any order, repeat a variable, or have the exponent 0.
    pub fn new(mut powers: Vec<Power>) -> Self {
        powers.retain(|power| power.exponent > 0);
        powers.sort_unstable_by_key(|power| power.variable);
        powers.dedup_by(|next, kept| {
            let is_repeated = next.variable == kept.variable;
            kept.exponent += if is_repeated { next.exponent } else { 0 };
            is_repeated
        });
        Self { key: powers.iter().map(weight).sum(), powers }
    }

    pub fn powers(&self) -> &[Power] {
        &self.powers
    }

    pub fn exponent(&self, variable: VariableId) -> u32 {
        self.powers.binary_search_by_key(&variable, |power| power.variable).map_or(0, |at| self.powers[at].exponent)
    }

    pub fn times(&self, other: &Self) -> Self {
        Self::new([&self.powers[..], &other.powers].concat())
    }

    fn over(&self, divisor: &Self) -> Option<Self> {
        if divisor.powers.iter().any(|power| self.exponent(power.variable) < power.exponent) {
            return None;
        }
        let mut quotient = self.clone();
        quotient.divide(divisor);
        Some(quotient)
    }

    fn divide(&mut self, divisor: &Self) {
        self.key -= divisor.key;
        self.powers.retain_mut(|power| {
            power.exponent -= divisor.exponent(power.variable);
            power.exponent > 0
        });
    }

    /// The part in the variables that are `chosen`.
    fn part(&self, chosen: impl Fn(VariableId) -> bool) -> Self {
        let mut part = self.clone();
        part.powers.retain(|power| {
            let stays = chosen(power.variable);
            part.key -= if stays { 0 } else { weight(power) };
            stays
        });
        part
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Term {
    pub coefficient: Number,
    pub monomial: Monomial,
}

/// How a polynomial uses a variable.
#[derive(Clone, Copy)]
pub(crate) struct Usage {
    pub variable: VariableId,
    pub highest: u32,
    /// What all its exponents are multiples of.
    pub step: u32,
    /// The terms that have it.
    pub holders: usize,
    /// The terms that have its highest power.
    pub at_highest: usize,
}

/// Distinct terms other than 0, the highest first. It is *primitive* if the coefficients are integers without a
/// common divisor, of which the first is positive.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Polynomial(Vec<Term>);

impl Polynomial {
    pub fn new(mut terms: Vec<Term>) -> Self {
        terms.sort_by_key(|term| Reverse(term.monomial.key));
        terms.dedup_by(|next, kept| {
            let is_repeated = next.monomial == kept.monomial;
            if is_repeated {
                kept.coefficient = &kept.coefficient + &next.coefficient;
            }
            is_repeated
        });
        terms.retain(|term| !term.coefficient.is_zero());
        Self(terms)
    }

    pub fn constant(coefficient: Number) -> Self {
        Self::new(vec![Term { coefficient, monomial: Monomial::default() }])
    }

    pub fn of(variable: VariableId) -> Self {
        Self(vec![Term { coefficient: Number::ONE, monomial: Monomial::new(vec![Power { variable, exponent: 1 }]) }])
    }

    pub fn terms(&self) -> &[Term] {
        &self.0
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Its terms and powers, and the words of its long numbers: the work of one pass.
    pub fn size(&self) -> usize {
        self.0.iter().map(|term| 1 + term.monomial.powers.len() + term.coefficient.bits() / 64 * 4).sum()
    }

    /// Ascending by variable.
    pub fn usages(&self) -> Vec<Usage> {
        let powers = || self.0.iter().flat_map(|term| &term.monomial.powers);
        let unused = |variable| Usage { variable, highest: 0, step: 0, holders: 0, at_highest: 0 };
        let mut usages = Vec::new();
        if self.size() > SHORT {
            usages.extend(FxHashSet::from_iter(powers().map(|power| power.variable)).into_iter().map(unused));
            usages.sort_unstable_by_key(|usage| usage.variable);
        }
        for &Power { variable, exponent } in powers() {
            let at = usages.binary_search_by_key(&variable, |usage| usage.variable).unwrap_or_else(|at| {
                usages.insert(at, unused(variable));
                at
            });
            let usage = &mut usages[at];
            if exponent > usage.highest {
                (usage.highest, usage.at_highest) = (exponent, 0);
            }
            if usage.step != 1 {
                usage.step = gcd(usage.step.into(), exponent.into()) as u32;
            }
            usage.holders += 1;
            usage.at_highest += usize::from(exponent == usage.highest);
        }
        usages
    }

    /// What multiplies each monomial in the `outer` variables.
    pub fn cofactors(&self, outer: impl Fn(VariableId) -> bool) -> Vec<(Monomial, Self)> {
        let mut cofactors: BTreeMap<u128, (Monomial, Self)> = BTreeMap::new();
        for Term { coefficient, monomial } in &self.0 {
            let inner = monomial.part(|variable| !outer(variable));
            let entry = cofactors.entry(monomial.key - inner.key);
            let (_, cofactor) = entry.or_insert_with(|| (monomial.part(&outer), Self::default()));
            cofactor.0.push(Term { coefficient: coefficient.clone(), monomial: inner });
        }
        cofactors.into_values().collect()
    }

    /// What multiplies one power of `variable`.
    pub(super) fn coefficient(&self, variable: VariableId, exponent: u32) -> Self {
        let terms = self.0.iter().filter(|term| term.monomial.exponent(variable) == exponent);
        let inner = |term: &Term| term.monomial.part(|other| other != variable);
        Self(terms.map(|term| Term { coefficient: term.coefficient.clone(), monomial: inner(term) }).collect())
    }

    /// The monomial that all terms share, and the rest.
    pub fn without_monomial(mut self) -> (Monomial, Self) {
        let mut shared = self.0.last().map_or_else(Vec::new, |term| term.monomial.powers.clone());
        for term in &self.0 {
            shared.retain_mut(|power| {
                power.exponent = power.exponent.min(term.monomial.exponent(power.variable));
                power.exponent > 0
            });
        }
        let shared = Monomial::new(shared);
        self.0.iter_mut().filter(|_| shared.key != 0).for_each(|term| term.monomial.divide(&shared));
        (shared, self)
    }

    /// The number by which it is a multiple of a primitive polynomial. `None` if its fractions have so little in common
    /// that this is far longer than any of them.
    pub fn content(&self) -> Option<Number> {
        let most_bits = 2 * self.0.iter().map(|term| term.coefficient.bits()).max()? + SPARE_BITS;
        let common = |all: Number, term: &Term| match (all.small(), term.coefficient.small()) {
            (Some((1, 1)), Some((_, 1))) => Some(all),
            (Some((a, b)), Some((c, d))) if b.checked_mul(d).is_some() => {
                let multiple = b / gcd(b as u64, d as u64) as i64 * d;
                Some(over(&(gcd(c.unsigned_abs(), a.unsigned_abs()) as i64).into(), &multiple.into()))
            }
            _ => {
                let ((a, b), (c, d)) = (all.to_big().into_parts(), term.coefficient.to_big().into_parts());
                let common = Number::from(RBig::from_parts(a.gcd(c).into(), &b / (&b).gcd(&d) * d));
                (common.bits() <= most_bits).then_some(common)
            }
        };
        let content = self.0.iter().try_fold(Number::ZERO, common)?;
        Some(if self.has_negative_lead() { -&content } else { content })
    }

    /// Its coefficients are integers, or fractions with short denominators.
    pub(super) fn primitive(self) -> Self {
        let content = self.content().unwrap_or(Number::ONE);
        self.scaled(&over(&Number::ONE, &content))
    }

    fn has_negative_lead(&self) -> bool {
        self.0.first().is_some_and(|term| term.coefficient.is_negative())
    }

    pub(super) fn with_positive_lead(self) -> Self {
        if self.has_negative_lead() { self.scaled(&Number::from(-1)) } else { self }
    }

    /// `scale` is not 0.
    pub fn scaled(mut self, scale: &Number) -> Self {
        self.0.iter_mut().filter(|_| !scale.is_one()).for_each(|term| term.coefficient = &term.coefficient * scale);
        self
    }

    pub(super) fn with_exponents(&self, exponent: impl Fn(Power) -> u32) -> Self {
        self.mapped(|old| old.powers.iter().map(|&power| Power { exponent: exponent(power), ..power }).collect())
    }

    /// With the coefficients of `variable` in the opposite order. That commutes with products.
    pub(super) fn reversed(&self, variable: VariableId) -> Self {
        let degree = self.0.iter().map(|term| term.monomial.exponent(variable)).max().unwrap_or(0);
        self.mapped(|old| {
            let others = old.powers.iter().copied().filter(|power| power.variable != variable);
            others.chain([Power { variable, exponent: degree - old.exponent(variable) }]).collect()
        })
    }

    fn mapped(&self, powers: impl Fn(&Monomial) -> Vec<Power>) -> Self {
        let term =
            |old: &Term| Term { coefficient: old.coefficient.clone(), monomial: Monomial::new(powers(&old.monomial)) };
        Self::new(self.0.iter().map(term).collect())
    }

    pub fn times(&self, other: &Self, budget: &mut Budget) -> Option<Self> {
        budget.spend(self.len().saturating_mul(other.len()).saturating_mul(TERM_WORK))?;
        let product = |a: &Term, b: &Term| Term {
            coefficient: &a.coefficient * &b.coefficient,
            monomial: a.monomial.times(&b.monomial),
        };
        Some(Self::new(self.0.iter().flat_map(|a| other.0.iter().map(move |b| product(a, b))).collect()))
    }

    /// The quotient of two polynomials over the integers, if there is one. This is Johnson's method.
    pub fn divided_by(&self, divisor: &Self, budget: &mut Budget) -> Option<Self> {
        let (lead, lowest) = (divisor.0.first()?, self.0.last()?.monomial.over(&divisor.0.last()?.monomial)?);
        let longest = self.0.iter().map(|term| term.coefficient.bits()).max()?;
        let (mut quotient, mut own) = (Vec::<Term>::new(), self.0.iter().peekable());
        // For terms of the quotient, the next product that is yet to be subtracted.
        let mut products: BinaryHeap<(u128, usize, usize)> = BinaryHeap::new();
        while let Some(key) = own.peek().map(|term| term.monomial.key).max(products.peek().map(|product| product.0)) {
            let term = own.next_if(|term| term.monomial.key == key);
            let (mut coefficient, mut source) = (term.map_or(Number::ZERO, |term| term.coefficient.clone()), (0, 0));
            while let Some(&(_, left, right)) = products.peek().filter(|product| product.0 == key) {
                budget.spend(TERM_WORK / 2 + longest / 2)?;
                products.pop();
                coefficient = &coefficient + &-&(&quotient[left].coefficient * &divisor.0[right].coefficient);
                let next = divisor.0.get(right + 1);
                products.extend(next.map(|next| (quotient[left].monomial.key + next.monomial.key, left, right + 1)));
                source = (left, right);
            }
            if coefficient.is_zero() {
                continue;
            }
            let monomial = match term {
                Some(term) => term.monomial.over(&lead.monomial)?,
                None => quotient[source.0].monomial.times(&divisor.0[source.1].monomial).over(&lead.monomial)?,
            };
            let coefficient = over(&coefficient, &lead.coefficient);
            // No factor of use has numbers so much longer, and a division that fails makes them grow without end.
            if monomial.key < lowest.key || !coefficient.is_integer() || coefficient.bits() > 2 * longest + SPARE_BITS {
                return None;
            }
            budget.spend(TERM_WORK)?;
            products.extend(divisor.0.get(1).map(|next| (monomial.key + next.monomial.key, quotient.len(), 1)));
            quotient.push(Term { coefficient, monomial });
        }
        Some(Self(quotient))
    }
}
