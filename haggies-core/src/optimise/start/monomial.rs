//! Products of powers.

use std::collections::BinaryHeap;

use super::Builder;
use crate::number::Number;
use crate::optimise::graph::Edge;
use crate::optimise::kinds::TIERS;
use crate::optimise::problem::Power;

impl Builder<'_, '_> {
    #[inline]
    pub(super) fn tier(&self, edge: Edge) -> usize {
        usize::from(self.graph.kinds.tiers[usize::from(self.graph.node(edge).kind.0)])
    }

    /// A term by itself, with the cheap factors multiplied first.
    pub(super) fn lone_term(&mut self, coefficient: &Number, powers: &[Power]) -> Edge {
        let mut product = self.graph.number(coefficient);
        let factors: Vec<_> = powers.iter().map(|power| (self.variable(power.variable), power.exponent)).collect();
        let mut tiers = [Edge::ONE; TIERS];
        for (tier, value) in tiers.iter_mut().enumerate() {
            let chosen: Vec<_> = factors.iter().copied().filter(|&(base, _)| self.tier(base) == tier).collect();
            *value = self.multi_exponentiate(chosen);
        }
        for value in tiers {
            product = self.graph.multiply(product, value);
        }
        product
    }

    /// Bos and Coster's method: x^m y^n is x^(m mod n) (x^(m div n) y)^n, for the two largest exponents.
    fn multi_exponentiate(&mut self, mut factors: Vec<(Edge, u32)>) -> Edge {
        let mut heap: BinaryHeap<_> =
            factors.iter().enumerate().map(|(index, &(_, exponent))| (exponent, std::cmp::Reverse(index))).collect();
        while let Some((largest, first)) = heap.pop() {
            let Some(&(next, second)) = heap.peek() else { return self.power(factors[first.0].0, largest) };
            let power = self.power(factors[first.0].0, largest / next);
            factors[second.0].0 = self.graph.multiply(power, factors[second.0].0);
            if largest % next != 0 {
                heap.push((largest % next, first));
            }
        }
        Edge::ONE
    }
}
