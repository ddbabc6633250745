//! Writes a node as `c*a*m + d*b*n` from existing nodes, wherever in the circuit they are.
//!
//! Under random weights for the variables, every node has a first and a last monomial. As nothing may cancel,
//! one of the two products must hold the node's first monomial, and usually the other holds its last. That leaves
//! few candidates for each, and fixes the constants; fingerprints then tell which pair adds up.

use super::Annealer;
use crate::optimise::graph::{Edge, FIRST_NODE, Form, Graph, Ratio};
use crate::optimise::tune;

/// The monomial at one end of a node.
#[derive(Clone, Copy)]
struct Lead {
    weight: u64,
    /// Its coefficient, as a residue.
    coefficient: u64,
    /// The node's value over that coefficient.
    monic: u64,
    /// One operand that holds the monomial, if the node is a sum; the nearest node below that is no sum.
    holder: u32,
    /// The next node with the same weight, or 0.
    next: u32,
}

/// The nodes, as seen from one end.
struct End {
    leads: Box<[Lead]>,
    /// Open addressing, from a weight to the first node that has it.
    buckets: Box<[(u64, u32)]>,
}

/// A product that could be a summand: `value` is that of `a*m` times a constant.
#[derive(Clone, Copy)]
struct Candidate {
    value: u64,
    a: u32,
    m: u32,
    /// Whether the constant makes the lead coefficients agree; otherwise it is 1 or -1.
    fitted: bool,
    negative: bool,
}

/// The most variables of a monomial that are looked at.
const MOST_VARIABLES: usize = 24;

impl End {
    fn new(graph: &Graph, weights: &[u64], first: bool) -> Self {
        let field = graph.field;
        let blank = Lead { weight: 0, coefficient: field.of_integer(1), monic: 0, holder: 0, next: 0 };
        let mut leads = vec![blank; graph.end].into_boxed_slice();
        for id in FIRST_NODE..graph.end {
            let node = &graph.nodes[id];
            let mut lead = Lead { weight: weights[id], holder: id as u32, ..blank };
            if node.is_operation() {
                let signed = |edge: Edge| {
                    let lead = leads[edge.id()];
                    Lead {
                        coefficient: if edge.is_negative() { field.negate(lead.coefficient) } else { lead.coefficient },
                        ..lead
                    }
                };
                let (a, b) = (signed(node.a), signed(node.b));
                if node.is_product() {
                    lead.weight = a.weight.saturating_add(b.weight);
                    lead.coefficient = field.multiply(a.coefficient, b.coefficient);
                } else if a.weight == b.weight {
                    lead = Lead { coefficient: field.add(a.coefficient, b.coefficient), ..a };
                } else {
                    lead = if (a.weight > b.weight) == first { a } else { b };
                }
            } else if node.is_literal() {
                lead.coefficient = node.value;
            }
            leads[id] = lead;
        }
        let mut inverses: Vec<u64> = leads.iter().map(|lead| lead.coefficient).collect();
        field.invert_all(&mut inverses);
        let mut end = Self { leads, buckets: vec![(0, 0); (2 * graph.end).next_power_of_two()].into() };
        end.leads[Edge::ONE.id()].monic = field.of_integer(1);
        for id in (FIRST_NODE..graph.end).rev() {
            let node = &graph.nodes[id];
            end.leads[id].monic = field.multiply(node.value, inverses[id]);
            if !node.is_literal() && inverses[id] != 0 {
                let slot = end.slot(end.leads[id].weight);
                end.leads[id].next = end.buckets[slot].1;
                end.buckets[slot] = (end.leads[id].weight, id as u32);
            }
        }
        end
    }

    #[inline(always)]
    fn slot(&self, weight: u64) -> usize {
        let mask = self.buckets.len() - 1;
        let mut slot = weight as usize & mask;
        while self.buckets[slot].1 != 0 && self.buckets[slot].0 != weight {
            slot = (slot + 1) & mask;
        }
        slot
    }

    #[inline(always)]
    fn first_with(&self, weight: u64) -> usize {
        self.buckets[self.slot(weight)].1 as usize
    }

    /// The weight and the exponent of variables in a node's monomial.
    fn monomial(&self, frozen: &Graph, id: usize, pending: &mut Vec<u32>, powers: &mut Vec<(u64, u32)>) {
        powers.clear();
        pending.clear();
        pending.push(id as u32);
        let mut fuel = 4 * MOST_VARIABLES;
        while let Some(next) = pending.pop().filter(|_| fuel > 0 && powers.len() < MOST_VARIABLES) {
            fuel -= 1;
            let Lead { holder, weight, .. } = self.leads[next as usize];
            let node = &frozen.nodes[holder as usize];
            if node.is_product() {
                pending.extend([node.a.id() as u32, node.b.id() as u32]);
            } else if weight != 0 {
                match powers.iter_mut().find(|power| power.0 == weight) {
                    Some(power) => power.1 += 1,
                    None => powers.push((weight, 1)),
                }
            }
        }
    }
}

struct Search<'a> {
    /// The graph as it was; the annealer's changes as moves are accepted.
    frozen: Graph<'a>,
    ends: [End; 2],
    candidates: [Vec<Candidate>; 2],
    pending: Vec<u32>,
    powers: Vec<(u64, u32)>,
    /// The weight and degree of divisors of a monomial.
    divisors: Vec<(u64, u32)>,
    degree: u32,
    window: usize,
    most_divisors: usize,
    plain: bool,
}

impl Search<'_> {
    /// Lists the products that share a node's monomial at one end and do not pass it at the other.
    fn collect(&mut self, id: usize, side: usize) {
        let (end, other, field) = (&self.ends[side], &self.ends[1 - side], self.frozen.field);
        let (lead, limit) = (end.leads[id], other.leads[id].weight);
        end.monomial(&self.frozen, id, &mut self.pending, &mut self.powers);
        let total: u32 = self.powers.iter().map(|power| power.1).sum();
        let most = self.degree.min(total / 2);
        self.divisors.clear();
        self.divisors.push((0, 0));
        for &(weight, exponent) in &self.powers {
            for index in 0..self.divisors.len() {
                let (base, degree) = self.divisors[index];
                let room =
                    if self.divisors.len() < self.most_divisors { most - degree } else { u32::from(degree == 0) };
                self.divisors.extend((1..=exponent.min(room)).map(|k| (base + weight * u64::from(k), degree + k)));
            }
        }
        let candidates = &mut self.candidates[side];
        candidates.clear();
        for &(weight, _) in &self.divisors {
            let mut m = if weight == 0 { Edge::ONE.id() } else { end.first_with(weight) };
            let first = if m == 0 { 0 } else { end.first_with(lead.weight.wrapping_sub(weight)) };
            let mut fuel = self.window;
            while m != 0 && first != 0 {
                let mut a = first;
                let scale = field.multiply(lead.coefficient, end.leads[m].monic);
                while a != 0 && fuel > 0 {
                    fuel -= 1;
                    let far = other.leads[a].weight.saturating_add(other.leads[m].weight);
                    if a != id && (if side == 0 { far >= limit } else { far <= limit }) {
                        let value = field.multiply(scale, end.leads[a].monic);
                        let candidate = Candidate { value, a: a as u32, m: m as u32, fitted: true, negative: false };
                        candidates.push(candidate);
                        if self.plain {
                            let plain = field.multiply(self.frozen.nodes[a].value, self.frozen.nodes[m].value);
                            if field.magnitude(plain) != field.magnitude(value) {
                                candidates.push(Candidate { value: plain, fitted: false, ..candidate });
                                candidates.push(Candidate {
                                    value: field.negate(plain),
                                    fitted: false,
                                    negative: true,
                                    ..candidate
                                });
                            }
                        }
                    }
                    a = end.leads[a].next as usize;
                }
                m = if fuel == 0 { 0 } else { end.leads[m].next as usize };
            }
        }
    }
}

impl Annealer<'_> {
    /// One pass over a compact graph.
    pub(super) fn resubstitute(&mut self) {
        let frozen = self.graph.clone();
        let mut weight = |form: Form| match form {
            // Lopsided weights reach more corners of a polynomial.
            Form::Variable | Form::Coercion => self.random.word() >> 24 | 1,
            _ => 0,
        };
        let weights: Vec<u64> = frozen.nodes[..frozen.end].iter().map(|node| weight(node.form)).collect();
        let ends = [true, false].map(|first| End::new(&frozen, &weights, first));
        let mut search = Search {
            frozen,
            ends,
            candidates: Default::default(),
            pending: Vec::new(),
            powers: Vec::new(),
            divisors: Vec::new(),
            degree: tune("RDEG", 2.) as u32,
            window: tune("RWIN", 32.) as usize,
            most_divisors: tune("RDIV", 64.) as usize,
            plain: tune("RPLAIN", 1.) > 0.,
        };
        let field = self.graph.field;
        let mut seen = vec![(0u32, 0u32); 1 << 12].into_boxed_slice();
        for id in (FIRST_NODE..search.frozen.end).rev() {
            if !search.frozen.nodes[id].is_operation() || !self.is_unchanged(&search, id) {
                continue;
            }
            search.collect(id, 0);
            search.collect(id, 1);
            let value = search.frozen.nodes[id].value;
            for (index, last) in search.candidates[1].iter().enumerate() {
                seen[last.value as usize & (seen.len() - 1)] = (id as u32, index as u32);
            }
            for side in 0..2 {
                for first in &search.candidates[side] {
                    let rest = field.add(value, field.negate(first.value));
                    let (owner, index) = seen[rest as usize & (seen.len() - 1)];
                    if rest == 0 {
                        if side == 0 {
                            self.try_product(&search, id, first);
                        }
                    } else if side == 0 && owner == id as u32 && search.candidates[1][index as usize].value == rest {
                        self.graph.begin_proposal();
                        let last = self.summand(&search, id, 1, &search.candidates[1][index as usize]);
                        self.try_sum(&search, id, (side, first), last);
                    } else {
                        let existing = self.graph.find_value(rest);
                        if !existing.is_none() {
                            self.graph.begin_proposal();
                            let existing = self.graph.suspect(existing);
                            self.try_sum(&search, id, (side, first), existing);
                        }
                    }
                }
            }
        }
    }

    fn is_unchanged(&self, search: &Search, id: usize) -> bool {
        let (now, then) = (&self.graph.nodes[id], &search.frozen.nodes[id]);
        now.value == then.value && now.unsigned == then.unsigned && now.kind.0 == then.kind.0
    }

    /// Two factors of a candidate, with its constant in one of them.
    fn factors_of(&mut self, search: &Search, id: usize, side: usize, candidate: &Candidate) -> (Edge, Edge) {
        let (a, m) = (candidate.a as usize, candidate.m as usize);
        if !self.is_unchanged(search, a) || !self.is_unchanged(search, m) {
            return (Edge::NONE, Edge::NONE);
        }
        let (field, leads) = (self.graph.field, &search.ends[side].leads);
        let (wanted, found) = (leads[id].coefficient, field.multiply(leads[a].coefficient, leads[m].coefficient));
        let constant = if !candidate.fitted {
            Edge::ONE.negated_if(candidate.negative)
        } else if field.magnitude(wanted) == field.magnitude(found) {
            Edge::ONE.negated_if(wanted != found)
        } else {
            match field.small_fraction(field.multiply(wanted, field.invert(found))) {
                Some((numerator, denominator)) if denominator == 1 || self.fractions => self
                    .graph
                    .constant(Ratio { numerator: numerator.unsigned_abs(), denominator })
                    .negated_if(numerator < 0),
                _ => Edge::NONE,
            }
        };
        let (a, m) = (self.graph.suspect(Edge::to(a)), self.graph.suspect(Edge::to(m)));
        if m.is_unit() || self.random.chance(70) {
            (a, self.graph.multiply(constant, m))
        } else {
            (self.graph.multiply(constant, a), m)
        }
    }

    fn summand(&mut self, search: &Search, id: usize, side: usize, candidate: &Candidate) -> Edge {
        let (a, m) = self.factors_of(search, id, side, candidate);
        self.graph.multiply(a, m)
    }

    fn try_product(&mut self, search: &Search, id: usize, candidate: &Candidate) {
        self.graph.begin_proposal();
        let (a, m) = self.factors_of(search, id, 0, candidate);
        let (recipe, allowance) = (self.graph.product_node(a, m), self.allowance(id));
        self.graph.rewrite(id, &recipe, allowance);
    }

    fn try_sum(&mut self, search: &Search, id: usize, (side, candidate): (usize, &Candidate), other: Edge) {
        let summand = self.summand(search, id, side, candidate);
        let (recipe, allowance) = (self.graph.sum_node(summand, other), self.allowance(id));
        self.graph.rewrite(id, &recipe, allowance);
    }
}
