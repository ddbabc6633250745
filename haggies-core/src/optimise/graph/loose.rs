//! A graph of floating-point values, in which a node may take any form that cancels no more than its own.
//!
//! Sines and cosines lie on the unit circle, and a reciprocal is that of its divisor. Where the unsigned values of two
//! forms differ, their [`Sizes`] decide.

use super::{Edge, FIRST_NODE, Form, Graph, Node};
use crate::identities::{Reals, Sizes};
use crate::optimise::problem::{Meaning, Problem};
use crate::random::combine;

/// A reciprocal may be larger than that of its divisor's magnitude by any factor, since the divisor may cancel. With
/// this times a variable for that factor, no form gains a divisor that it does not have.
const NEAR_A_POLE: f64 = 4096.0;

#[derive(Clone)]
pub(super) struct Loose {
    /// By variable.
    variables: Vec<Sizes>,
    /// By node, but not for drafts. A node's may be too large, since its operands' shrink.
    nodes: Vec<Sizes>,
}

impl Loose {
    pub fn without_nodes(&self) -> Self {
        Self { variables: self.variables.clone(), nodes: Vec::new() }
    }
}

impl Graph<'_> {
    /// The same values as a loose graph. Both are compact.
    pub fn loosened(&self, problem: &Problem, reals: &Reals) -> Option<Self> {
        let mut graph = Self::unindexed(self.kinds, self.field, self.end);
        graph.constants.inherit(&self.constants);
        graph.loose = Some(Loose { variables: vec![Sizes::constant(1.0); problem.variables.len()], nodes: Vec::new() });
        let (mut graph, field) = (graph.indexed(), self.field);
        let mut moved = vec![Edge::NONE; self.end];
        moved[Edge::ONE.id()] = Edge::ONE;
        for id in FIRST_NODE..self.end {
            let (node, copy) = (self.nodes[id], |edge: Edge| moved[edge.id()].signed_by(edge));
            moved[id] = match node.form {
                Form::Sum => graph.add(copy(node.a), copy(node.b)),
                Form::Product => graph.multiply(copy(node.a), copy(node.b)),
                Form::Coercion => graph.coerce(copy(node.a), node.kind.ty()),
                Form::Variable => {
                    let variable = &problem.variables[node.a.0 as usize];
                    let operand = variable.operands().next().map_or(Edge::NONE, |root| copy(self.roots[root.index()]));
                    let (own, seed) = (Sizes::variable(node.unsigned), combine(graph.value(operand), 5));
                    let (value, sizes) = match &variable.meaning {
                        Meaning::Reciprocal(_) if graph.value(operand) != 0 => {
                            let sizes = own.times(Sizes::constant(NEAR_A_POLE)).over(graph.sizes(operand));
                            (field.invert(graph.value(operand)), sizes)
                        }
                        Meaning::Opaque(op, _) => match reals.on_circle(op) {
                            Some(which) => (field.on_circle(seed)[which], Sizes::on_circle(seed)[which]),
                            None => (node.value, own),
                        },
                        _ => (node.value, own),
                    };
                    graph.loose.as_mut()?.variables[node.a.0 as usize] = sizes;
                    graph.insert(Node { value, ..node })
                }
                _ => graph.number(&self.exact(Edge::to(id))),
            };
            if moved[id].is_none() {
                return None;
            }
        }
        graph.roots = self.roots.iter().map(|&root| moved[root.id()].signed_by(root)).collect();
        Some(graph.compact())
    }

    #[inline(always)]
    pub fn is_loose(&self) -> bool {
        self.loose.is_some()
    }

    /// It recurses only through drafts.
    fn sizes(&self, edge: Edge) -> Sizes {
        match &self.loose {
            Some(loose) if edge.id() >= FIRST_NODE => loose.nodes[edge.id()],
            _ => self.sizes_of(self.node(edge)),
        }
    }

    fn sizes_of(&self, node: &Node) -> Sizes {
        match (node.form, &self.loose) {
            (Form::Sum, _) => self.sizes(node.a).plus(self.sizes(node.b)),
            (Form::Product, _) => self.sizes(node.a).times(self.sizes(node.b)),
            (Form::Constant | Form::Large, _) => Sizes::constant(self.estimate(node)),
            (Form::Variable, Some(loose)) => loose.variables[node.a.0 as usize],
            _ => Sizes::variable(node.unsigned),
        }
    }

    /// Notes the sizes of a node that is new, or has a new recipe.
    pub(super) fn measure(&mut self, id: usize) {
        let sizes = self.sizes_of(&self.nodes[id]);
        if let Some(Loose { nodes, .. }) = &mut self.loose {
            nodes.resize(nodes.len().max(id + 1), sizes);
            nodes[id] = sizes;
        }
    }

    /// Whether the node with this id may stand for `wanted`, which has its value.
    #[inline(never)]
    pub(super) fn serves(&self, id: usize, wanted: &Node) -> bool {
        let node = &self.nodes[id];
        if wanted.is_literal() {
            return node.is_literal();
        }
        (node.kind == wanted.kind || node.is_literal())
            && wanted.is_operation()
            && node.degree <= wanted.degree
            && self.sizes(Edge::to(id)).within(&self.sizes_of(wanted))
    }

    /// A node that differs from `wanted` only in its recipe.
    pub(super) fn twin(&self, wanted: &Node) -> Edge {
        let sizes = self.sizes_of(wanted);
        self.find_where(wanted.value, |id, node| {
            let own = self.sizes(Edge::to(id));
            let is_alike = node.unsigned == wanted.unsigned || (own.within(&sizes) && sizes.within(&own));
            node.kind == wanted.kind && node.is_operation() == wanted.is_operation() && is_alike
        })
    }

    /// Whether the node with this id may take `recipe`, which has its value.
    #[inline(never)]
    pub(super) fn admits(&self, id: usize, recipe: &Node) -> bool {
        self.sizes_of(recipe).within(&self.sizes(Edge::to(id)))
    }
}
