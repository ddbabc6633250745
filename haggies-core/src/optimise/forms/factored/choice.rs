//! Prices the factors of a polynomial, and gives them variables.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::catalogue::{Catalogue, OPERATION, PartId, Product};
use crate::config::TypeId;
use crate::factor::{Budget, Monomial, Power, Term, VariableId, over};
use crate::number::Number;
use crate::optimise::forms::draft::Draft;
use crate::optimise::problem;
use crate::sort::Arrange;

/// The bits by which factors within factors may raise the bound on the rounding error.
pub(super) const MOST_LOSS: f64 = 4.0;
/// A part with longer integers than this is divided by the longest, where the job has fractions anyway.
const LONGEST_INTEGER: usize = 20;
/// The bits that the integers of a product's parts may add up to, where a fraction must make up for them.
const LONGEST_PRODUCT: usize = 64;

/// What is left for the work on one polynomial.
#[derive(Clone, Copy)]
pub(super) struct Room {
    /// How many ways to split it may be tried, at this depth and below.
    pub passes: usize,
    pub depth: u32,
    /// In bits.
    pub loss: f64,
}

/// A part is `scale` times `variable`.
#[derive(Clone)]
pub(super) struct Made {
    pub variable: VariableId,
    pub scale: Number,
    pub loss: f64,
}

/// For each part, how many polynomials have it as a factor.
pub(super) type Demand = FxHashMap<PartId, i64>;

pub(super) struct Choice<'a, 'k> {
    pub draft: Draft<'k>,
    pub catalogue: &'a mut Catalogue,
    pub made: FxHashMap<PartId, Made>,
    /// The terms for cofactors that are no products, with the scale that they were found for and their loss.
    pub rewritten: FxHashMap<PartId, (Vec<Term>, Number, f64)>,
    /// For each part, how many of the problem's own polynomials are multiples of it.
    pub entered: Demand,
    /// That of the problem's own polynomials.
    pub demand: Demand,
    /// By variable: its place in the order of the input's terms.
    pub ranks: &'a [u32],
    pub has_fractions: bool,
    /// Terms and powers that may still be visited in vain. What is gained earns more.
    pub credit: Budget,
    /// The estimated sum of all gains.
    pub gain: i64,
    /// The most bits that anything made since it was reset has lost, counted from its root.
    pub loss: f64,
}

impl Choice<'_, '_> {
    pub fn demand_of(&mut self, wholes: impl Iterator<Item = PartId>) -> Demand {
        let (mut demand, mut seen) = (Demand::default(), FxHashSet::default());
        for whole in wholes.filter(|&whole| seen.insert(whole)) {
            self.catalogue.factors(whole).iter().for_each(|factor| *demand.entry(factor.0).or_default() += 1);
        }
        demand
    }

    /// What it would save to take `whole` by its factors, each of which bears its share of what is not yet made.
    pub fn gain_of(&mut self, whole: PartId, nearby: &Demand) -> i64 {
        let (cost, factors) = (self.catalogue.cost(whole), self.catalogue.factors(whole).to_vec());
        if self.made.contains_key(&whole) {
            return cost;
        }
        let price = |&(part, exponent): &(PartId, u32)| {
            let users = [nearby, &self.demand].iter().filter_map(|demand| demand.get(&part)).sum::<i64>().max(1);
            let own = if self.made.contains_key(&part) { 0 } else { self.catalogue.cost(part) };
            (own + OPERATION * i64::from(exponent.ilog2() + exponent.count_ones() - 1)) / users + OPERATION
        };
        cost + OPERATION - factors.iter().map(price).sum::<i64>()
    }

    /// `whole` with its factors in place of its one part, unless that loses digits or range.
    pub fn factored(&mut self, whole: &Product, room: Room) -> Option<Product> {
        let part = whole.factors[0].0;
        let is_made = self.made.contains_key(&part);
        let factors = if is_made { whole.factors.clone() } else { self.catalogue.factors(part).to_vec() };
        let inner = factors.iter().filter_map(|factor| Some(self.made.get(&factor.0)?.loss)).fold(0.0, f64::max);
        let bits = |&(part, exponent): &(PartId, u32)| {
            let bits = self.longest(part).bits();
            if bits > LONGEST_INTEGER { 0 } else { (bits - 1) * exponent as usize }
        };
        let is_in_range = whole.scale.is_integer() || factors.iter().map(bits).sum::<usize>() <= LONGEST_PRODUCT;
        let loss = if is_made { 0.0 } else { self.catalogue.loss(part) };
        (is_in_range && loss + inner <= room.loss).then(|| Product { factors, ..whole.clone() })
    }

    fn longest(&self, part: PartId) -> Number {
        let numbers = self.catalogue.polynomial(part).terms().iter().map(|term| &term.coefficient);
        numbers.max_by_key(|number| number.bits()).map_or(Number::ONE, Number::abs)
    }

    /// The term for a product that stands for `whole`. It makes the parts that have no variable yet.
    pub fn term(&mut self, whole: PartId, product: &Product, room: Room) -> Option<Term> {
        let is_whole = product.factors == [(whole, 1)];
        let lost = if is_whole { 0.0 } else { self.catalogue.loss(whole) };
        let (mut coefficient, mut powers) = (product.scale.clone(), product.monomial.powers().to_vec());
        for &(part, exponent) in &product.factors {
            // A sum of the input keeps its own fractions, and a factor has integers unless they are long.
            let longest =
                Some(self.longest(part)).filter(|n| !is_whole && self.has_fractions && n.bits() > LONGEST_INTEGER);
            let own = (is_whole && !product.scale.is_integer()).then(|| over(&Number::ONE, &product.scale));
            let scale = own.or(longest).unwrap_or(Number::ONE);
            let made = self.make(part, scale, Room { loss: room.loss - lost, depth: room.depth + 1, ..room })?;
            coefficient = (0..exponent).fold(coefficient, |product, _| &product * &made.scale);
            powers.push(Power { variable: made.variable, exponent });
            self.loss = self.loss.max(lost + made.loss);
        }
        Some(Term { coefficient, monomial: Monomial::new(powers) })
    }

    fn make(&mut self, part: PartId, scale: Number, room: Room) -> Option<Made> {
        if let Some(made) = self.made.get(&part) {
            return Some(made.clone());
        }
        let outer = std::mem::take(&mut self.loss);
        let polynomial = self.catalogue.polynomial(part).clone().scaled(&over(&Number::ONE, &scale));
        let terms = self.by_cofactors(polynomial, room)?;
        let variable = self.draft.nested(self.sorted(terms, TypeId::INTEGER))?;
        let made = Made { variable, scale, loss: std::mem::replace(&mut self.loss, outer) };
        self.made.insert(part, made.clone());
        Some(made)
    }

    /// In the order of the input's terms, from which the search reads an order of the variables.
    pub fn sorted(&self, mut terms: Vec<Term>, ty: TypeId) -> problem::Polynomial {
        terms.arrange_by(|term| {
            let ranked = |power: &Power| Some((*self.ranks.get(power.variable.index())?, Reverse(power.exponent)));
            let mut key = Vec::from_iter(term.monomial.powers().iter().filter_map(ranked));
            key.push((u32::MAX, Reverse(0)));
            key.sort_unstable();
            key
        });
        let mut polynomial = problem::Polynomial::new(ty);
        terms.into_iter().for_each(|term| polynomial.push(term.coefficient, term.monomial.powers()));
        polynomial
    }
}
