//! Arithmetic on constants beyond a machine word, which only a loose graph does: they are rounded in the end anyway.
//!
//! Most proposals are turned down, so the exact value of a draft is worked out only when it is adopted.

use super::{Edge, Form, Graph, Node};
use crate::number::Number;
use crate::optimise::kinds::Kind;

/// A new constant lies within this factor of 1, unless it is the product of two that lie as far away.
const MODERATE: f64 = (1 << 20) as f64;
/// No product leaves the normal range of single precision by this way.
const EXTREME: f64 = 1e30;
/// Of the operands together.
const MOST_BITS: usize = 768;

#[derive(Clone, Copy, PartialEq)]
pub(in crate::optimise) enum Operation {
    Sum,
    Product,
    Quotient,
}

#[derive(Clone)]
pub(super) struct Long {
    /// Roughly its value, which is positive.
    pub estimate: f64,
    bits: usize,
    origin: Origin,
}

#[derive(Clone)]
enum Origin {
    Exact(Number),
    /// The absolute value of the result.
    Draft(Operation, Edge, Edge),
}

impl Long {
    pub fn new(number: Number) -> Self {
        Self { estimate: number.to_big().to_f64_fast(), bits: number.bits(), origin: Origin::Exact(number) }
    }
}

impl Graph<'_> {
    /// The absolute value of a [`Form::Large`]. It recurses only through drafts.
    pub(super) fn long(&self, node: &Node) -> Number {
        match self.constants.long[node.a.0 as usize].origin {
            Origin::Exact(ref number) => number.clone(),
            Origin::Draft(operation, a, b) => {
                let (a, b) = (self.exact(a), self.exact(b));
                match operation {
                    Operation::Sum => (&a + &b).abs(),
                    Operation::Product => (&a * &b).abs(),
                    Operation::Quotient => (&a * &b.reciprocal().unwrap_or(Number::ONE)).abs(),
                }
            }
        }
    }

    /// Works out the drafts that an accepted recipe uses, before their operands are gone.
    pub(super) fn settle_long(&mut self, id: usize) {
        let node = self.nodes[id];
        self.constants.long[node.a.0 as usize] = Long::new(self.long(&node));
    }

    /// The result for two literals, or [`Edge::NONE`] if it is not allowed.
    pub fn fold(&mut self, operation: Operation, a: Edge, b: Edge) -> Edge {
        if !self.is_loose() {
            return Edge::NONE;
        }
        let signed = |edge: Edge| self.estimate(self.node(edge)) * if edge.is_negative() { -1.0 } else { 1.0 };
        let bits = |edge: Edge| match self.node(edge) {
            Node { form: Form::Large, a, .. } => self.constants.long[a.0 as usize].bits,
            _ => self.ratio(edge).height().max(1).ilog2() as usize,
        };
        let (field, [x, y], bits) = (self.field, [a, b].map(signed), bits(a) + bits(b));
        let (estimate, value) = match operation {
            Operation::Sum => (x + y, field.add(self.value(a), self.value(b))),
            Operation::Product => (x * y, field.multiply(self.value(a), self.value(b))),
            Operation::Quotient => (x / y, field.multiply(self.value(a), field.invert(self.value(b)))),
        };
        let distance = |number: f64| number.abs().max(1.0 / number.abs());
        let is_allowed = match operation {
            // What is left of a difference must be enough to tell its sign and size.
            Operation::Sum => estimate.abs() * MODERATE > x.abs() && distance(estimate) < EXTREME,
            Operation::Product => distance(estimate) <= (MODERATE * distance(x).max(distance(y))).min(EXTREME),
            Operation::Quotient => distance(estimate) <= MODERATE,
        };
        if !is_allowed || bits > MOST_BITS || value == 0 {
            return Edge::NONE;
        }
        let (index, value) = (self.constants.long.len(), if estimate < 0.0 { field.negate(value) } else { value });
        self.constants.long.push(Long { estimate: estimate.abs(), bits, origin: Origin::Draft(operation, a, b) });
        let edge = self.intern(Node::leaf(Form::Large, index as u32, Kind::FRACTION, value, value));
        if !self.trial.open {
            self.constants.settled_long = index + 1;
            if self.node(edge).form == Form::Large && self.node(edge).a.0 == index as u32 {
                self.settle_long(edge.id());
            }
        }
        edge.negated_if(estimate < 0.0)
    }
}
