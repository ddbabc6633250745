//! Horner schemes whose equal cofactors, up to a number and a monomial, are one node.

use std::ops::Range;

use super::Builder;
use super::content::Content;
use super::greedy::Greedy;
use crate::number::Number;
use crate::optimise::graph::Edge;
use crate::optimise::kinds::TIERS;
use crate::optimise::order::Order;
use crate::optimise::problem::{Polynomial, Power, is_unit};
use crate::random::combine;

#[derive(Clone)]
pub(in crate::optimise) struct Scheme {
    pub order: Order,
    /// Whether each branch takes its own most frequent variable, with the order only breaking ties.
    pub greedy: bool,
}

/// A variable, by its place in the order, and its exponent.
#[derive(Clone, Copy)]
pub(super) struct Ranked {
    pub rank: u32,
    pub exponent: u32,
}

/// What is left of a term: `powers[start..end]`, of which the first is pulled out next.
#[derive(Clone, Copy)]
pub(super) struct Rest {
    /// Terms with equal keys share a cofactor. The high half tells variables apart, the low half is the exponent.
    pub key: u64,
    pub start: u32,
    pub end: u32,
    term: u32,
}

/// A sub-polynomial: `scale` times a monomial times `node`.
struct Cofactor {
    scale: Number,
    /// Where the monomial starts on their stack. It is sorted by descending rank.
    monomial: usize,
    node: Edge,
}

enum Step {
    /// Makes a cofactor of these terms.
    Split(u32, u32),
    /// Multiplies the last cofactor.
    Times(Ranked),
    /// Adds the last two.
    Add,
}

const NO_RANK: u32 = u32::MAX;
const MOST_RECENT: usize = 1 << 16;

pub(super) struct Horner<'a> {
    scheme: &'a Scheme,
    ranks: Vec<u32>,
    greedy: Option<Greedy>,
    content: Content,
    powers: Vec<Ranked>,
    rests: Vec<Rest>,
    steps: Vec<Step>,
    cofactors: Vec<Cofactor>,
    monomials: Vec<Ranked>,
    common: Vec<Ranked>,
    /// Of each variable, by rank. That of a monomial is their sum.
    hashes: Vec<u64>,
    /// Monomials by their hashes. Most come again and again, and each factor would cost a look-up in the graph.
    recent: Vec<(u64, [Edge; TIERS])>,
}

impl<'a> Horner<'a> {
    pub fn new(scheme: &'a Scheme, terms: usize) -> Self {
        let ranks = scheme.order.ranks();
        Self {
            scheme,
            hashes: (0..ranks.len() as u64).map(|rank| combine(rank, 6)).collect(),
            recent: vec![(0, [Edge::ONE; TIERS]); (terms / 4).min(MOST_RECENT).next_power_of_two()],
            ranks,
            greedy: scheme.greedy.then(|| Greedy::new(&scheme.order)),
            content: Content::Numerators,
            powers: Vec::new(),
            rests: Vec::new(),
            steps: Vec::new(),
            cofactors: Vec::new(),
            monomials: Vec::new(),
            common: Vec::new(),
        }
    }

    /// [`Edge::NONE`] if the scheme needs an operation that is not declared.
    pub fn build(&mut self, builder: &mut Builder, polynomial: &Polynomial) -> Edge {
        self.content = Content::of(polynomial);
        let ranked = |power: &Power| Ranked { rank: self.ranks[power.variable.index()], exponent: power.exponent };
        self.powers.clear();
        self.powers.extend(polynomial.powers.iter().map(ranked));
        self.rests.clear();
        for term in 0..polynomial.len() {
            let range = polynomial.range(term);
            self.rests.push(Rest { key: 0, start: range.start as u32, end: range.end as u32, term: term as u32 });
            self.powers[range].sort_unstable_by_key(|power| power.rank);
        }
        self.steps.push(Step::Split(0, polynomial.len() as u32));
        while let Some(step) = self.steps.pop() {
            match step {
                Step::Split(start, end) if end - start == 1 => self.single(self.rests[start as usize], polynomial),
                Step::Split(start, end) => self.split(start as usize, end as usize),
                Step::Times(power) => self.times(power),
                Step::Add => self.add(builder),
            }
        }
        let Some(Cofactor { scale, node, .. }) = self.cofactors.pop() else { return Edge::NONE };
        let value = self.product(builder, &scale, 0..self.monomials.len(), node);
        self.monomials.clear();
        value
    }

    fn single(&mut self, rest: Rest, polynomial: &Polynomial) {
        let scale = polynomial.coefficients[rest.term as usize].clone();
        self.cofactors.push(Cofactor { scale, monomial: self.monomials.len(), node: Edge::ONE });
        self.monomials.extend(self.powers[rest.start as usize..rest.end as usize].iter().rev());
    }

    /// Groups terms by the power that is pulled out of them next. Steps run in reverse, so the sum is built from
    /// the last variable and the highest exponent on.
    fn split(&mut self, start: usize, end: usize) {
        let rests = &mut self.rests[start..end];
        if let Some(greedy) = &mut self.greedy {
            greedy.choose(rests, &mut self.powers);
        }
        for rest in rests.iter_mut() {
            rest.key = match self.powers[rest.start as usize..rest.end as usize].first() {
                Some(next) if self.greedy.is_some() => rest.key | u64::from(next.exponent),
                Some(next) => u64::from(next.rank) << 32 | u64::from(next.exponent),
                // Equal terms, which only a circuit can hold, must not be grouped for ever.
                None => u64::from(NO_RANK) << 32 | u64::from(rest.term),
            };
        }
        // Stable, so that terms are visited in the order in which they lie in memory.
        rests.sort_by_key(|rest| rest.key);
        let mut from = start;
        while from < end {
            let first = self.rests[from];
            let size = self.rests[from..end].iter().take_while(|rest| rest.key == first.key).count();
            let to = from + size;
            let same_variable = |index: usize| self.rests[index].key >> 32 == first.key >> 32;
            let pivot = (first.start < first.end).then(|| self.powers[first.start as usize]);
            let opens_chain = from == start || !same_variable(from - 1);
            if opens_chain && !same_variable(end - 1) {
                self.steps.push(Step::Add);
            }
            if to < end && same_variable(to) {
                self.steps.push(Step::Add);
            }
            if let Some(pivot) = pivot {
                self.steps.push(Step::Times(pivot));
                self.rests[from..to].iter_mut().for_each(|rest| rest.start += 1);
            }
            self.steps.push(Step::Split(from as u32, to as u32));
            from = to;
        }
    }

    fn times(&mut self, power: Ranked) {
        let start = self.cofactors.last().map_or(0, |cofactor| cofactor.monomial);
        let later = self.monomials[start..].iter().rev().take_while(|other| other.rank < power.rank).count();
        self.monomials.insert(self.monomials.len() - later, power);
    }

    fn add(&mut self, builder: &mut Builder) {
        let (Some(second), Some(first)) = (self.cofactors.pop(), self.cofactors.pop()) else { return };
        let (start, middle, end) = (first.monomial, second.monomial, self.monomials.len());
        let prepared = |rank: u32| builder.problem.variables[self.scheme.order.variable(rank).index()].prepared;
        // Parameters and numbers stay inside a sum that varies, where they cost nothing per call.
        let keeps_prepared = builder.problem.has_parameters
            && !([first.node, second.node].iter().all(|&node| builder.graph.node(node).kind.is_prepared())
                && self.monomials[start..].iter().all(|power| prepared(power.rank)));
        self.common.clear();
        let (mut left, mut right) = (start, middle);
        while left < middle && right < end {
            let (a, b) = (self.monomials[left], self.monomials[right]);
            if a.rank == b.rank && !(keeps_prepared && prepared(a.rank)) {
                let exponent = a.exponent.min(b.exponent);
                self.common.push(Ranked { rank: a.rank, exponent });
                self.monomials[left].exponent -= exponent;
                self.monomials[right].exponent -= exponent;
            }
            left += usize::from(a.rank >= b.rank);
            right += usize::from(b.rank >= a.rank);
        }
        let is_factor =
            |node: Edge, powers: &[Ranked]| !node.is_unit() || powers.iter().any(|power| power.exponent > 0);
        let products = |a: &Number, b: &Number| {
            u8::from(!is_unit(a) && is_factor(first.node, &self.monomials[start..middle]))
                + u8::from(!is_unit(b) && is_factor(second.node, &self.monomials[middle..]))
        };
        // A number that is pulled out costs a product unless the cofactor is shared. The greedy scheme does not bet.
        let split = (!keeps_prepared).then(|| self.content.split(&first.scale, &second.scale));
        let split =
            split.filter(|(_, a, b)| !self.scheme.greedy || products(a, b) < products(&first.scale, &second.scale));
        let (scale, a, b) = split.unwrap_or((Number::ONE, first.scale, second.scale));
        let a = self.product(builder, &a, start..middle, first.node);
        let b = self.product(builder, &b, middle..end, second.node);
        self.monomials.truncate(start);
        self.monomials.extend_from_slice(&self.common);
        self.cofactors.push(Cofactor { scale, monomial: start, node: builder.graph.add(a, b) });
    }

    /// Multiplies a cofactor out. The monomial is a node of its own, since others are likely to need it too.
    fn product(&mut self, builder: &mut Builder, scale: &Number, monomial: Range<usize>, node: Edge) -> Edge {
        let tiers = self.monomial(builder, monomial);
        let (mut product, node_tier) = (builder.graph.number(scale), builder.tier(node));
        for (tier, factor) in tiers.into_iter().enumerate() {
            product = builder.graph.multiply(product, factor);
            if tier == node_tier {
                product = builder.graph.multiply(product, node);
            }
        }
        product
    }

    /// The product of the powers of each tier.
    fn monomial(&mut self, builder: &mut Builder, monomial: Range<usize>) -> [Edge; TIERS] {
        let (powers, mut hash) = (&self.monomials[monomial], 0u64);
        for power in powers {
            hash = hash.wrapping_add(self.hashes[power.rank as usize].wrapping_mul(power.exponent as u64));
        }
        let place = (hash >> 32) as usize & (self.recent.len() - 1);
        if hash != 0 && self.recent[place].0 == hash {
            return self.recent[place].1;
        }
        let mut tiers = [Edge::ONE; TIERS];
        for power in powers.iter().filter(|power| power.exponent > 0) {
            let base = builder.variable(self.scheme.order.variable(power.rank));
            let (tier, factor) = (builder.tier(base), builder.power(base, power.exponent));
            tiers[tier] = builder.graph.multiply(tiers[tier], factor);
        }
        self.recent[place] = (hash, tiers);
        tiers
    }
}
