//! Proposals for another recipe of one node. All keep its value, and none adds cancellation.

use super::Annealer;
use crate::optimise::graph::{Edge, Node, Operation, Ratio};

/// How far a term is pulled up, and put back down.
const DEPTH: u32 = 5;
/// A product is searched for factors down to this many nodes.
const MOST_FACTORS: usize = 7;

// Chances in percent. Results change little within 20 points of them.
const REGROUP: u32 = 60;
const INTO_PRIVATE: u32 = 80;
const INTO_SHARED: u32 = 25;
const FACTOR_OUT: u32 = 90;
const TAKE_COEFFICIENT: u32 = 50;

/// A product and the nodes that it is a product of.
struct Factors {
    /// Each after its parent.
    edges: [Edge; MOST_FACTORS],
    /// The index of each one's parent, and the other operand of that.
    parents: [u8; MOST_FACTORS],
    siblings: [Edge; MOST_FACTORS],
    count: usize,
    /// The index of a constant among them, or `MOST_FACTORS`.
    constant: usize,
}

const NOTHING: (Edge, Edge) = (Edge::NONE, Edge::NONE);

impl Annealer<'_> {
    /// Tries one random move on a sum or a product.
    #[inline]
    pub(super) fn step(&mut self, id: usize) {
        let edge = Edge::to(id);
        self.graph.begin_proposal();
        let recipe = if self.graph.nodes[id].is_product() && self.random.chance(REGROUP) {
            let (a, b) = self.regroup(edge);
            if a.is_none() || b.is_none() {
                return;
            }
            self.graph.product_node(a, b)
        } else {
            let (term, rest) = self.pull_term(edge, DEPTH);
            if term.is_none() || rest.is_none() {
                return;
            }
            self.put_back(rest, term, DEPTH)
        };
        let allowance = self.allowance(id);
        self.graph.rewrite(id, &recipe, allowance);
    }

    #[inline(always)]
    fn shuffled_operands(&mut self, edge: Edge) -> (Edge, Edge) {
        let (a, b) = self.graph.operands(edge);
        let swap = (a.0 ^ b.0) & (self.random.word() as u32 & 1).wrapping_neg();
        (Edge(a.0 ^ swap), Edge(b.0 ^ swap))
    }

    /// Taking a shared node apart seldom pays, since its other users keep it alive.
    #[inline(always)]
    fn descends(&mut self, edge: Edge) -> bool {
        let percent = if self.graph.nodes[edge.id()].uses <= 1 { INTO_PRIVATE } else { INTO_SHARED };
        self.random.chance(percent)
    }

    /// Writes `edge` as one term plus the rest, descending through sums and distributing over products.
    fn pull_term(&mut self, edge: Edge, depth: u32) -> (Edge, Edge) {
        let node = &self.graph.nodes[edge.id()];
        if node.is_sum() {
            let (a, b) = self.shuffled_operands(edge);
            if depth > 0 && self.graph.nodes[a.id()].is_operation() && self.descends(a) {
                let (term, rest) = self.pull_term(a, depth - 1);
                if !term.is_none() {
                    return (term, self.graph.add(rest, b));
                }
            }
            (a, b)
        } else if node.is_product() && depth > 0 {
            let (a, b) = self.shuffled_operands(edge);
            let (a, b) = if self.graph.nodes[a.id()].is_operation() { (a, b) } else { (b, a) };
            let (term, rest) = self.pull_term(a, depth - 1);
            if term.is_none() { NOTHING } else { (self.graph.multiply(term, b), self.graph.multiply(rest, b)) }
        } else {
            NOTHING
        }
    }

    /// A recipe for `rest + term`, with the term somewhere inside the rest and common factors pulled out.
    fn put_back(&mut self, rest: Edge, term: Edge, depth: u32) -> Node {
        if depth == 0 {
            return self.graph.sum_node(rest, term);
        }
        if self.graph.nodes[rest.id()].is_sum() && self.descends(rest) {
            let (a, b) = self.shuffled_operands(rest);
            let inner = self.put_back_node(a, term, depth - 1);
            return self.graph.sum_node(inner, b);
        }
        if self.random.chance(FACTOR_OUT) {
            let (ours, theirs) = (self.factors(rest), self.factors(term));
            let (mut common, mut found) = ((0, 0), 0);
            let mut i = 0;
            while i < ours.count {
                let mut j = 0;
                while j < theirs.count {
                    if ours.edges[i].id() == theirs.edges[j].id() && !ours.edges[i].is_unit() {
                        found += 1;
                        if found == 1 || self.random.below(found) == 0 {
                            common = (i, j);
                        }
                    }
                    j += 1;
                }
                i += 1;
            }
            if found > 0 {
                let factor = Edge::to(ours.edges[common.0].id());
                let (rest, term) = (self.without(&ours, common.0), self.without(&theirs, common.1));
                let inner = self.put_back_node(rest, term, depth - 1);
                return self.graph.product_node(inner, factor);
            }
            if ours.constant < MOST_FACTORS && theirs.constant < MOST_FACTORS {
                let (a, b) = (Edge::to(ours.edges[ours.constant].id()), Edge::to(theirs.edges[theirs.constant].id()));
                if self.graph.is_loose() && !self.are_short(a, b) {
                    let factor = if self.random.coin() { a } else { b };
                    let (rest, term) = (self.divided(&ours, factor), self.divided(&theirs, factor));
                    let inner = self.put_back_node(rest, term, depth - 1);
                    return self.graph.product_node(inner, factor);
                }
                let (a, b) = (self.graph.ratio(a), self.graph.ratio(b));
                let content = self.content(a, b);
                if content.height() != 1 {
                    let (rest, term) = (self.rescaled(&ours, a.over(content)), self.rescaled(&theirs, b.over(content)));
                    let (inner, factor) = (self.put_back_node(rest, term, depth - 1), self.graph.constant(content));
                    return self.graph.product_node(inner, factor);
                }
            }
        }
        self.graph.sum_node(rest, term)
    }

    #[inline(always)]
    fn put_back_node(&mut self, rest: Edge, term: Edge, depth: u32) -> Edge {
        if self.graph.nodes[rest.id()].is_literal() && self.graph.nodes[term.id()].is_literal() {
            return self.graph.add(rest, term);
        }
        let recipe = self.put_back(rest, term, depth);
        if recipe.is_sum() { self.graph.intern(recipe) } else { self.graph.multiply(recipe.a, recipe.b) }
    }

    fn content(&mut self, a: Ratio, b: Ratio) -> Ratio {
        if !self.fractions || !self.random.chance(TAKE_COEFFICIENT) {
            a.common(b)
        } else if self.random.coin() {
            a
        } else {
            b
        }
    }

    /// Whether the quotient of two literals surely fits a machine word.
    fn are_short(&self, a: Edge, b: Edge) -> bool {
        let is_short = |edge: Edge| self.graph.node(edge).is_constant() && self.graph.ratio(edge).height() < 1 << 16;
        is_short(a) && is_short(b)
    }

    /// The product with its constant divided by another.
    fn divided(&mut self, factors: &Factors, divisor: Edge) -> Edge {
        let (rest, own) = (self.without(factors, factors.constant), Edge::to(factors.edges[factors.constant].id()));
        let constant = if own == divisor { Edge::ONE } else { self.graph.fold(Operation::Quotient, own, divisor) };
        self.graph.multiply(rest, constant)
    }

    /// The product with its constant replaced.
    fn rescaled(&mut self, factors: &Factors, ratio: Ratio) -> Edge {
        let (rest, constant) = (self.without(factors, factors.constant), self.graph.constant(ratio));
        self.graph.multiply(rest, constant)
    }

    #[inline(always)]
    fn factors(&self, edge: Edge) -> Factors {
        let edges = [edge; MOST_FACTORS];
        let mut list = Factors { edges, parents: [0; MOST_FACTORS], siblings: edges, count: 1, constant: MOST_FACTORS };
        let mut next = 0;
        while next < list.count {
            let (node, at) = (&self.graph.nodes[list.edges[next].id()], list.count);
            if node.is_product() && at < MOST_FACTORS {
                (list.edges[at], list.siblings[at], list.parents[at]) = (node.a, node.b, next as u8);
                (list.edges[at + 1], list.siblings[at + 1], list.parents[at + 1]) = (node.b, node.a, next as u8);
                list.count += 2;
            } else if (node.is_constant() || (self.graph.is_loose() && node.is_literal()))
                && !list.edges[next].is_unit()
            {
                list.constant = next;
            }
            next += 1;
        }
        list
    }

    /// The product divided by the node of one factor.
    #[inline]
    fn without(&mut self, factors: &Factors, mut index: usize) -> Edge {
        let mut rest = Edge::ONE.signed_by(factors.edges[index]);
        while index > 0 {
            rest = self.graph.multiply(rest, factors.siblings[index]);
            index = factors.parents[index] as usize;
            rest = rest.signed_by(factors.edges[index]);
        }
        rest
    }

    /// Two other factors of a product.
    fn regroup(&mut self, edge: Edge) -> (Edge, Edge) {
        let (a, b) = self.shuffled_operands(edge);
        let (a, b) = if self.graph.nodes[a.id()].is_product() { (a, b) } else { (b, a) };
        if !self.graph.nodes[a.id()].is_product() {
            return if self.graph.nodes[a.id()].is_constant() {
                self.split_constant(a, b)
            } else {
                self.split_constant(b, a)
            };
        }
        let factors = self.factors(a);
        let index = 1 + self.random.below(factors.count - 1);
        let (moved, rest) = (Edge::to(factors.edges[index].id()), self.without(&factors, index));
        if self.graph.nodes[b.id()].is_product() && self.random.coin() {
            let (c, d) = self.shuffled_operands(b);
            (self.graph.multiply(rest, c), self.graph.multiply(moved, d))
        } else if self.random.coin() {
            (self.graph.multiply(rest, b), moved)
        } else {
            (self.graph.multiply(moved, b), rest)
        }
    }

    /// `k*x` as `(k/d)*(d*x)`, in the hope that `d*x` exists.
    fn split_constant(&mut self, constant: Edge, other: Edge) -> (Edge, Edge) {
        const DIVISORS: [u64; 8] = [2, 3, 2, 3, 4, 5, 6, 7];
        if !self.graph.nodes[constant.id()].is_constant() {
            return NOTHING;
        }
        let (ratio, divisor) = (self.graph.ratio(constant), DIVISORS[self.random.below(DIVISORS.len())]);
        if ratio.numerator % divisor != 0 {
            return NOTHING;
        }
        let a = self.graph.constant(Ratio::integer(divisor)).signed_by(constant);
        let b = self.graph.constant(Ratio { numerator: ratio.numerator / divisor, ..ratio });
        if self.random.coin() { (self.graph.multiply(other, a), b) } else { (self.graph.multiply(other, b), a) }
    }
}
