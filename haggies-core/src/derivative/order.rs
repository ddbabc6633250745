//! Searches for a cheap order of elimination. Each trial builds the derivatives, counts their operations and takes
//! them back. The forward and the reverse mode are two of the orders.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::graph::{Graph, Id, Op};
use super::linear::{Junction, Linear};
use crate::random::Random;

/// The vertex with the least weighted sum of these goes next: the multiplications that it takes, all its products,
/// the edges into it, those out of it, its position, and the entries that depend on it.
type Weights = [i64; 6];

const FORWARD: Weights = [0, 0, 0, 0, 1, 0];
const REVERSE: Weights = [0, 0, 0, 0, -1, 0];
const CHEAPEST_FIRST: Weights = [16, 16, -16, -16, 0, 0];
const OTHERS: [Weights; 6] = [
    [16, 16, -16, -16, 0, -16],
    [0, 16, 0, 0, 0, -16],
    [16, 16, -16, -16, 128, 0],
    [16, 16, -16, -16, -128, 0],
    [16, 16, 16, -48, 16, 0],
    [16, 16, -48, 16, -16, 0],
];

#[derive(Clone)]
struct Order {
    weights: Weights,
    /// Added for each vertex.
    offsets: Vec<i64>,
    /// See [`Linear::eliminate`].
    settles: bool,
}

/// The row and the column of an entry.
pub(super) type Place = (u32, u32);

pub(super) struct Search<'a, 'b> {
    graph: &'b mut Graph<'a>,
    linear: Linear,
    pairs: Vec<u32>,
    /// The last count in which each node was seen.
    seen: Vec<u32>,
    counts: u32,
}

impl<'a, 'b> Search<'a, 'b> {
    pub fn new(graph: &'b mut Graph<'a>, mut linear: Linear) -> Self {
        linear.reduce(graph);
        Self { pairs: linear.pairs(), graph, linear, seen: Vec::new(), counts: 0 }
    }

    /// The graph without its inner vertices, and the index of the best of the lists that `choices` gives for it. Each
    /// of those lists has the same values. `None` if it takes more than `allowance` products.
    pub fn run(
        mut self,
        choices: impl FnOnce(&Linear) -> Vec<Vec<Place>>,
        trials: impl FnOnce(u64) -> u64,
        seed: u64,
        allowance: u64,
    ) -> Option<(Linear, Vec<Vec<Place>>, usize)> {
        let (known, size) = (self.graph.nodes.len(), self.linear.junctions.len());
        let order = |weights| Order { weights, offsets: vec![0; size], settles: true };
        let first = self.eliminated(&order(CHEAPEST_FIRST), allowance)?;
        let choices = choices(&first);
        let left = Vec::from_iter(self.linear.inner.clone().filter(|&it| !self.linear.junctions[it as usize].is_gone));
        if left.len() < 2 && choices.len() < 2 {
            return Some((first, choices, 0));
        }
        let (price, choice) = self.price(&first, &choices);
        let mut best = (price, choice, order(CHEAPEST_FIRST));
        let (trials, most) = (trials(first.work).min(left.len().pow(2) as u64), allowance.min(4 * first.work + 1000));
        let (mut starts, mut random) = ([FORWARD, REVERSE].into_iter().chain(OTHERS), Random::new(seed));
        for trial in 0..trials {
            self.graph.truncate(known);
            let candidate =
                starts.next().map_or_else(|| best.2.varied(&left, trial < 2 * trials / 3, &mut random), order);
            if let Some(linear) = self.eliminated(&candidate, most) {
                let (price, choice) = self.price(&linear, &choices);
                if price <= best.0 {
                    best = (price, choice, candidate);
                }
            }
        }
        self.graph.truncate(known);
        Some((self.eliminated(&best.2, allowance)?, choices, best.1))
    }

    fn eliminated(&mut self, order: &Order, allowance: u64) -> Option<Linear> {
        let mut linear = self.linear.clone();
        let (inner, pairs) = (linear.inner.clone(), &self.pairs);
        let key = |vertex: u32, Junction { inward, outward, .. }: &Junction| {
            let [into, out, paid_into, paid_out] = [inward.all, outward.all, inward.paid, outward.paid].map(i64::from);
            let position = i64::from(vertex - inner.start) * SCALE / inner.len() as i64;
            let [paid, products, inward, outward, place, entries] = order.weights;
            let degrees = paid * paid_into * paid_out + products * into * out + inward * into + outward * out;
            let fixed = entries * i64::from(pairs[vertex as usize]) + order.offsets[vertex as usize];
            Reverse(((degrees + fixed) * SCALE + place * position, vertex))
        };
        let is_open =
            |linear: &Linear, vertex: u32| inner.contains(&vertex) && !linear.junctions[vertex as usize].is_gone;
        let open = inner.clone().filter(|&vertex| is_open(&linear, vertex));
        let mut queue = BinaryHeap::from_iter(open.map(|vertex| key(vertex, &linear.junctions[vertex as usize])));
        while let Some(entry @ Reverse((_, vertex))) = queue.pop() {
            let junction = &linear.junctions[vertex as usize];
            if junction.is_gone || key(vertex, junction) != entry {
                continue;
            } else if linear.work + u64::from(junction.inward.all) * u64::from(junction.outward.all) > allowance {
                return None;
            }
            let neighbours = linear.eliminate(self.graph, vertex, order.settles);
            let open = neighbours.into_iter().filter(|&vertex| is_open(&linear, vertex));
            queue.extend(open.map(|vertex| key(vertex, &linear.junctions[vertex as usize])));
        }
        Some(linear)
    }

    /// The operations of the cheapest choice, and its index.
    fn price(&mut self, linear: &Linear, choices: &[Vec<Place>]) -> (u64, usize) {
        let each = choices.iter().zip(0..).map(|(places, index)| {
            let roots = places.iter().map(|&place| linear.entry(self.graph, place)).collect();
            (self.operations(roots), index)
        });
        each.min().unwrap_or_default()
    }

    fn operations(&mut self, mut pending: Vec<Id>) -> u64 {
        self.counts += 1;
        self.seen.resize(self.graph.nodes.len().max(self.seen.len()), 0);
        let mut total = 0;
        while let Some(id) = pending.pop() {
            if std::mem::replace(&mut self.seen[id.index()], self.counts) != self.counts {
                let op = &self.graph[id].op;
                total += u64::from(!matches!(op, Op::Number(_) | Op::Symbol(_) | Op::Negate(_)));
                pending.extend(op.operands());
            }
        }
        total
    }
}

/// Positions are fractions of this.
const SCALE: i64 = 1 << 20;

impl Order {
    /// An order near this one. Early trials change the weights, and late ones move a run of the `vertices`.
    fn varied(&self, vertices: &[u32], is_early: bool, random: &mut Random) -> Self {
        let mut order = self.clone();
        let step = |random: &mut Random, size: usize| random.below(2 * size + 1) as i64 - size as i64;
        if random.chance(8) {
            order.settles = !order.settles;
        } else if is_early {
            for (weight, size) in order.weights.iter_mut().zip([8, 8, 40, 40, 160, 6]) {
                *weight += if random.coin() { step(random, size) } else { 0 };
            }
        } else {
            let start = random.below(vertices.len().max(1));
            let (length, shift) = (1 + random.below(vertices.len() / 6 + 1), step(random, 200));
            vertices.iter().skip(start).take(length).for_each(|&vertex| order.offsets[vertex as usize] += shift);
        }
        order
    }
}
