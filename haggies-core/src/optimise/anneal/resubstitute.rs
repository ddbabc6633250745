//! Writes a node as `c*a*m + d*b*n` from existing nodes, wherever in the circuit they are.
//!
//! As nothing may cancel, one of the two products must hold the node's first monomial, and usually the other holds
//! its last. That leaves few candidates for each, and fixes the constants; fingerprints tell which pair adds up.

use super::Annealer;
use super::ends::{End, both_ends};
use crate::optimise::field::Field;
use crate::optimise::graph::{Edge, FIRST_NODE, Node, Ratio};
use crate::random::Random;

/// The most candidates at each end of a node.
const WIDEST: usize = 1024;
const SEEN_SLOTS: usize = 8 * WIDEST;

/// How far, relatively, a fitted constant may lie from its estimate.
const NEAR: f64 = 1e-11;

/// Constants to try for a summand that has only some of the node's coefficient.
const MULTIPLES: [i8; 16] = [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 3, 4];

/// A product that could be a summand: `value` is that of `a*m` times a constant.
#[derive(Clone, Copy)]
struct Candidate {
    value: u64,
    a: u32,
    m: u32,
    /// A small integer, or 0 for the constant that gives the node's own coefficient at this end.
    constant: i8,
    /// Whether it reaches the node's other end too.
    spans_all: bool,
}

struct Candidates {
    list: Box<[Candidate]>,
    count: usize,
}

/// What is known of the graph as it was before the pass.
struct Snapshot {
    field: Field,
    nodes: Box<[Node]>,
    ends: [End; 2],
}

struct Collector {
    /// The most candidates for one node and end.
    width: usize,
    powers: Vec<(u64, u32)>,
    /// The weight and the degree of divisors of a monomial.
    divisors: Vec<(u64, u32)>,
    /// Look-ups and candidates so far.
    steps: usize,
}

impl Collector {
    /// The smaller of each two monomials whose product is the one at this end; the lowest degrees if there are many.
    fn list_divisors(&mut self, snapshot: &Snapshot, id: usize, side: usize) {
        snapshot.ends[side].monomial(&snapshot.nodes, id, &mut self.powers);
        let (variables, room) = (self.powers.len(), self.width / 2);
        let half = self.powers.iter().map(|power| power.1).sum::<u32>() / 2;
        let (mut most, mut count) = (1, variables);
        while most < half && count * variables / (most as usize + 1) <= room {
            (most, count) = (most + 1, count + count * variables / (most as usize + 1));
        }
        self.divisors.clear();
        self.divisors.push((0, 0));
        for &(weight, exponent) in &self.powers {
            for index in 0..self.divisors.len() {
                let (mut divisor, mut left) = (self.divisors[index], exponent);
                while left > 0 && divisor.1 < most {
                    (divisor, left) = ((divisor.0.wrapping_add(weight), divisor.1 + 1), left - 1);
                    self.divisors.push(divisor);
                }
            }
        }
    }

    /// Lists products that have the node's monomial at one end and do not pass the other.
    fn collect(&mut self, snapshot: &Snapshot, id: usize, side: usize, random: &mut Random, found: &mut Candidates) {
        self.list_divisors(snapshot, id, side);
        let (end, field) = (&snapshot.ends[side], &snapshot.field);
        let (lead, span) = (end.leads[id], snapshot.ends[0].leads[id].weight - snapshot.ends[1].leads[id].weight);
        let divisors = &self.divisors[..];
        found.count = 0;
        let multiple = MULTIPLES[random.below(MULTIPLES.len())];
        self.steps += divisors.len();
        let mut index = 0;
        while index < divisors.len() {
            let weight = divisors[index].0;
            // No divisor may use up the room of all the others.
            let limit = found.count
                + (self.width - found.count) / if index + 4 < divisors.len() { 4 } else { divisors.len() - index };
            index += 1;
            let multipliers = end.with(weight);
            let others = if multipliers.is_empty() { multipliers } else { end.with(lead.weight.wrapping_sub(weight)) };
            let (mut next, mut fitting) = (0, others.len());
            while next < multipliers.len() && multipliers[next].span <= span && found.count < limit {
                let m = &multipliers[next];
                next += 1;
                if fitting > 0 && others[fitting - 1].span > span - m.span {
                    fitting = others[..fitting].partition_point(|a| a.span <= span - m.span);
                }
                if fitting == 0 {
                    break;
                }
                let scale = field.multiply(lead.coefficient, m.monic);
                let room = limit - found.count;
                let (mut at, mut left) = if fitting > room { (random.below(fitting), room) } else { (0, fitting) };
                while left > 0 && found.count < limit {
                    let a = &others[at];
                    (at, left) = (if at + 1 == fitting { 0 } else { at + 1 }, left - 1);
                    let value = field.multiply(scale, a.monic);
                    let fitted = Candidate { value, a: a.id, m: m.id, constant: 0, spans_all: a.span == span - m.span };
                    found.list[found.count] = fitted;
                    found.count += (a.id as usize != id && m.id as usize != id) as usize;
                    // The other summand may hold some of the same monomial.
                    let part = a.estimate * m.estimate / lead.estimate;
                    if part > -0.999 && part < 0.999 && found.count < limit {
                        let times = if (part * multiple as f64).abs() < 0.999 { multiple } else { 1 };
                        let plain = field.multiply(field.multiply(a.value, m.value), field.of_integer(times as u64));
                        let (value, constant) = if part < 0.0 { (field.negate(plain), -times) } else { (plain, times) };
                        found.list[found.count] = Candidate { value, constant, ..fitted };
                        found.count += 1;
                    }
                }
            }
        }
        self.steps += found.count / 4;
    }
}

impl Annealer<'_> {
    /// One pass over a compact graph, with up to `width` candidates at each end of a node. Returns its work.
    pub(super) fn resubstitute(&mut self, width: usize) -> usize {
        let weights: Vec<u64> = (0..self.graph.end).map(|_| self.random.word() >> 24 | 1).collect();
        let nodes = self.graph.nodes[..self.graph.end].into();
        let snapshot = Snapshot { field: self.graph.field, nodes, ends: both_ends(&self.graph, &weights) };
        let width = width.min(WIDEST).min(4 * self.graph.end);
        let mut collector = Collector { width, powers: Vec::new(), divisors: Vec::new(), steps: 0 };
        let blank = Candidate { value: 0, a: 0, m: 0, constant: 0, spans_all: false };
        let mut found = [0, 1].map(|_| Candidates { list: vec![blank; width].into(), count: 0 });
        let mut seen = vec![0u16; SEEN_SLOTS].into_boxed_slice();
        let mut attempts = 0;
        for id in (FIRST_NODE..snapshot.nodes.len()).rev() {
            if snapshot.nodes[id].is_operation() && self.is_unchanged(&snapshot, id) {
                collector.collect(&snapshot, id, 0, &mut self.random, &mut found[0]);
                collector.collect(&snapshot, id, 1, &mut self.random, &mut found[1]);
                attempts += self.pair_up(&snapshot, id, &found, &mut seen);
            }
        }
        2 * snapshot.nodes.len() + attempts / 2 + collector.steps / 4
    }

    /// Tries every way that the candidates give, and returns how many there were.
    fn pair_up(&mut self, snapshot: &Snapshot, id: usize, found: &[Candidates; 2], seen: &mut [u16]) -> usize {
        let (field, value) = (snapshot.field, snapshot.nodes[id].value);
        let (firsts, lasts) = (&found[0].list[..found[0].count], &found[1].list[..found[1].count]);
        let mut index = 0;
        while index < lasts.len() {
            seen[lasts[index].value as usize % SEEN_SLOTS] = index as u16;
            index += 1;
        }
        let (mut index, mut attempts) = (0, 0);
        while index < firsts.len() {
            let first = &firsts[index];
            index += 1;
            let rest = field.add(value, field.negate(first.value));
            let partner = seen[rest as usize % SEEN_SLOTS] as usize;
            let paired = partner < lasts.len() && lasts[partner].value == rest;
            let existing =
                if first.spans_all && rest != 0 && !paired { self.graph.find_value(rest) } else { Edge::NONE };
            if rest != 0 && !paired && existing.is_none() {
                continue;
            }
            attempts += 1;
            self.graph.begin_proposal();
            let (a, m) = self.factors_of(snapshot, id, 0, first);
            let recipe = if rest == 0 {
                self.graph.product_node(a, m)
            } else {
                let (b, n) = if paired {
                    self.factors_of(snapshot, id, 1, &lasts[partner])
                } else {
                    (self.graph.suspect(existing), Edge::ONE)
                };
                let (first, last) = (self.graph.multiply(a, m), self.graph.multiply(b, n));
                self.graph.sum_node(first, last)
            };
            let allowance = self.allowance(id);
            self.graph.rewrite(id, &recipe, allowance);
        }
        attempts
    }

    /// Accepted moves free nodes, and their ids are given out again.
    #[inline(always)]
    fn is_unchanged(&self, snapshot: &Snapshot, id: usize) -> bool {
        let (now, then) = (&self.graph.nodes[id], &snapshot.nodes[id]);
        now.value == then.value && now.unsigned == then.unsigned && now.kind.0 == then.kind.0
    }

    /// Two factors of a candidate, with its constant in one of them.
    fn factors_of(&mut self, snapshot: &Snapshot, id: usize, side: usize, candidate: &Candidate) -> (Edge, Edge) {
        let (a, m) = (candidate.a as usize, candidate.m as usize);
        if !self.is_unchanged(snapshot, a) || !self.is_unchanged(snapshot, m) {
            return (Edge::NONE, Edge::NONE);
        }
        let (field, leads) = (snapshot.field, &snapshot.ends[side].leads);
        let (wanted, found) = (leads[id].coefficient, field.multiply(leads[a].coefficient, leads[m].coefficient));
        let constant = if candidate.constant != 0 {
            self.graph
                .constant(Ratio::integer(candidate.constant.unsigned_abs().into()))
                .negated_if(candidate.constant < 0)
        } else if field.magnitude(wanted) == field.magnitude(found) {
            Edge::ONE.negated_if(wanted != found)
        } else {
            self.quotient(wanted, found, leads[id].estimate / (leads[a].estimate * leads[m].estimate))
        };
        let (a, m) = (self.graph.suspect(Edge::to(a)), self.graph.suspect(Edge::to(m)));
        if m.is_unit() || self.random.chance(70) {
            (a, self.graph.multiply(constant, m))
        } else {
            (self.graph.multiply(constant, a), m)
        }
    }

    /// The constant that is `dividend` over `divisor` and about `estimate`, if it is short and allowed.
    fn quotient(&mut self, dividend: u64, divisor: u64, estimate: f64) -> Edge {
        let (field, nearest) = (self.graph.field, (estimate.abs() + 0.5) as u64);
        let (negative, ratio) =
            if field.magnitude(field.multiply(divisor, field.of_integer(nearest))) == field.magnitude(dividend) {
                (estimate < 0.0, Ratio::integer(nearest))
            } else if let Some((numerator, denominator)) =
                self.fractions.then(|| field.small_fraction(field.multiply(dividend, field.invert(divisor)))).flatten()
            {
                (numerator < 0, Ratio { numerator: numerator.unsigned_abs(), denominator })
            } else {
                return Edge::NONE;
            };
        // One long fraction in 20,000 is congruent to a short one, so the residue alone proves nothing.
        let is_near = (ratio.estimate() - if negative { -estimate } else { estimate }).abs() < NEAR * ratio.estimate();
        if is_near { self.graph.constant(ratio).negated_if(negative) } else { Edge::NONE }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::config::Config;
    use crate::names::Names;
    use crate::optimise::graph::Graph;
    use crate::optimise::kinds::Kinds;
    use crate::optimise::prices::Prices;
    use crate::source::Sources;
    use crate::types::Rules;

    #[test]
    fn a_long_fraction_is_not_taken_for_a_short_one_with_its_residue() {
        let mut sources = Sources::default();
        let file = sources.add("types.in", "@language form -> c;".into()).unwrap();
        let (config, prices) = (Config::parse(&sources, &[file]).unwrap(), Prices::new(&Names::default()));
        let (rules, field) = (Rules::new(&config).unwrap(), Field::drawn(0));
        let kinds = Kinds::new(&rules, &prices, std::iter::empty());
        let (graph, random) = (Graph::new(&kinds, field, 0), Random::new(0));
        let mut annealer = Annealer { graph, random, temperature: 0.0, fractions: true, operations: 0 };
        let mut fitted = |above: u64, below: u64| {
            let edge = annealer.quotient(field.of_integer(above), field.of_integer(below), above as f64 / below as f64);
            (!edge.is_none()).then(|| annealer.graph.exact(edge).to_string())
        };
        assert_eq!(fitted(44, 14).as_deref(), Some("22/7"));
        assert_eq!(fitted(44 + field.prime, 14), None);
    }
}
