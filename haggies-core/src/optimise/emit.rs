//! From the graph to a circuit: signs become differences, reciprocals used once become quotients, and coercions
//! are spelled out.

use rustc_hash::FxHashMap;

use super::graph::{Edge, FIRST_NODE, Form, Graph};
use super::kinds::Kind;
use super::prices::division;
use super::problem::{Meaning, PENDING, PolynomialId, Problem, literal_type};
use crate::circuit::{Circuit, Node, NodeId, Op, Root};
use crate::config::TypeId;
use crate::types::Entry;

/// A circuit node, and whether it is the negative of what was asked for.
#[derive(Clone, Copy)]
struct Signed {
    node: NodeId,
    negative: bool,
}

/// The dividend and the reciprocal of a product that is better written as a quotient.
fn as_quotient(graph: &Graph, problem: &Problem, id: usize) -> Option<(Edge, Edge)> {
    if !problem.has_reciprocals {
        return None;
    }
    let (product, rules) = (&graph.nodes[id], graph.kinds.rules);
    [(product.a, product.b), (product.b, product.a)].into_iter().filter(|_| product.is_product()).find(
        |&(other, edge)| {
            let (reciprocal, other) = (graph.node(edge), graph.node(other));
            let has_pattern = |entry: Entry| {
                // The default quotient does not suit a mixed product that has a spelling of its own.
                let patterns = &rules.config.operators[entry.operator.index()].patterns;
                entry.operands[0] == entry.operands[1]
                    || patterns[0].is_none()
                    || patterns[1 + usize::from(entry.swapped)].is_some()
            };
            reciprocal.uses == 1
                && divisor(graph, problem, edge).is_some()
                && reciprocal.kind.is_prepared() == product.kind.is_prepared()
                && rules.product(other.kind.ty(), reciprocal.kind.ty()).is_some_and(has_pattern)
        },
    )
}

/// What `edge` is the reciprocal of, sign aside.
fn divisor(graph: &Graph, problem: &Problem, edge: Edge) -> Option<Edge> {
    let node = graph.node(edge);
    match problem.variables.get(node.a.0 as usize).filter(|_| node.form == Form::Variable)?.meaning {
        Meaning::Reciprocal(polynomial) => Some(graph.roots[polynomial.index()]),
        _ => None,
    }
}

/// What the circuit for a compact graph costs, calls and divisions included.
pub(super) fn price(graph: &Graph, problem: &Problem) -> i64 {
    let mut total = graph.cost;
    for id in FIRST_NODE..graph.end {
        let node = &graph.nodes[id];
        if node.form == Form::Variable {
            let is_complex = graph.kinds.product(node.kind, node.kind).cost > 1;
            total += node.kind.weigh(match &problem.variables[node.a.0 as usize].meaning {
                Meaning::Reciprocal(_) => division(is_complex),
                Meaning::Opaque(op, _) => graph.kinds.prices.of_opaque(op, is_complex),
                Meaning::Nested(_) => 0,
            });
        } else if let Some((_, reciprocal)) = as_quotient(graph, problem, id) {
            let kind = graph.node(reciprocal).kind;
            total -= kind.weigh(node.cost.min(graph.kinds.product(kind, kind).cost));
        }
    }
    total
}

struct Emitter<'a> {
    graph: &'a Graph<'a>,
    problem: &'a Problem,
    nodes: Vec<Node>,
    /// Nodes other than sums and products, which the graph does not keep distinct.
    known: FxHashMap<Node, NodeId>,
    /// By graph id. Literals are made where they are needed, with the sign that suits.
    emitted: Vec<Signed>,
    /// By graph id: the sign that would spare a user a negation.
    wanted: Vec<Option<bool>>,
}

pub(super) fn emit(graph: &Graph, problem: &Problem) -> Circuit {
    let mut emitter = Emitter {
        graph,
        problem,
        nodes: Vec::with_capacity(graph.end),
        known: FxHashMap::default(),
        emitted: vec![Signed { node: PENDING, negative: false }; graph.end],
        wanted: wanted_signs(graph),
    };
    let mut absorbed = vec![false; graph.end];
    for (_, reciprocal) in (FIRST_NODE..graph.end).filter_map(|id| as_quotient(graph, problem, id)) {
        absorbed[reciprocal.id()] = true;
    }
    for id in (FIRST_NODE..graph.end).filter(|&id| !absorbed[id]) {
        if let Some(signed) = emitter.node(id) {
            emitter.emitted[id] = signed;
        }
    }
    let roots = problem.outputs.iter().map(|output| {
        let value = emitter.operand(output.value, output.ty);
        Root { target: output.target, value, is_zero: output.is_zero }
    });
    let roots = roots.collect();
    Circuit { nodes: emitter.nodes, roots, brackets: Vec::new() }
}

fn wanted_signs(graph: &Graph) -> Vec<Option<bool>> {
    let mut wanted = vec![None; graph.end];
    for root in &graph.roots {
        wanted[root.id()].get_or_insert(root.is_negative());
    }
    for id in (FIRST_NODE..graph.end).rev() {
        let Some(negative) = wanted[id].filter(|_| graph.nodes[id].is_operation()) else { continue };
        let (a, b) = graph.operands(Edge::to(id).negated_if(negative));
        let (first, second) = if graph.node(a).is_operation() { (a, b) } else { (b, a) };
        if graph.nodes[id].is_sum() {
            if a.is_negative() && b.is_negative() {
                wanted[first.id()].get_or_insert(true);
            } else {
                wanted[if a.is_negative() { b } else { a }.id()].get_or_insert(false);
            }
        } else if !graph.node(second).is_literal() {
            wanted[first.id()].get_or_insert(a.is_negative() != b.is_negative());
            wanted[second.id()].get_or_insert(false);
        }
    }
    wanted
}

impl Emitter<'_> {
    fn node(&mut self, id: usize) -> Option<Signed> {
        let node = &self.graph.nodes[id];
        let (ty, wanted) = (node.kind.ty(), self.wanted[id]);
        match node.form {
            Form::Free | Form::Constant | Form::Large => None,
            Form::Variable => {
                let Meaning::Opaque(op, operands) = &self.problem.variables[node.a.0 as usize].meaning else {
                    return self.product(Edge::ONE, divisor(self.graph, self.problem, Edge::to(id))?, true, wanted);
                };
                let mut op = op.clone();
                for (slot, &(polynomial, ty)) in op.operands_mut().iter_mut().zip(operands) {
                    *slot = self.operand(polynomial, ty);
                }
                Some(Signed { node: self.shared(op, ty), negative: false })
            }
            Form::Coercion => Some(self.signed(node.a, ty)),
            Form::Sum => {
                let (a, b) = (self.signed(node.a, ty), self.signed(node.b, ty));
                if a.negative == b.negative {
                    return Some(Signed { node: self.push(Op::Add([a.node, b.node]), ty), negative: a.negative });
                }
                let (a, b) = if a.negative == wanted.unwrap_or(false) { (a, b) } else { (b, a) };
                Some(Signed { node: self.push(Op::Subtract([a.node, b.node]), ty), negative: a.negative })
            }
            Form::Product => match as_quotient(self.graph, self.problem, id) {
                Some((dividend, reciprocal)) => {
                    let divisor = divisor(self.graph, self.problem, reciprocal)?.signed_by(reciprocal);
                    self.product(dividend, divisor, true, wanted)
                }
                None if self.graph.node(node.b).is_literal() => self.product(node.b, node.a, false, wanted),
                None => self.product(node.a, node.b, false, wanted),
            },
        }
    }

    /// `a*b` or `a/b`. A literal `a` can give the result the sign that is wanted.
    fn product(&mut self, a: Edge, b: Edge, divide: bool, wanted: Option<bool>) -> Option<Signed> {
        let entry = self.graph.kinds.rules.product(self.kind(a).ty(), self.kind(b).ty())?;
        let second = self.signed(b, entry.operands[1]);
        let first = match wanted.filter(|_| self.graph.node(a).is_literal()) {
            Some(wanted) => {
                let negative = wanted != second.negative;
                Signed { node: self.positive(a.negated_if(negative), entry.operands[0]), negative }
            }
            None => self.signed(a, entry.operands[0]),
        };
        let operands = if entry.swapped { [second.node, first.node] } else { [first.node, second.node] };
        let op = match (divide, entry.swapped) {
            (false, _) => Op::Multiply(entry.operator, operands),
            (true, false) => Op::Divide(entry.operator, operands),
            (true, true) => Op::DivideReversed(entry.operator, operands),
        };
        Some(Signed { node: self.push(op, entry.result), negative: first.negative != second.negative })
    }

    fn kind(&self, edge: Edge) -> Kind {
        self.graph.node(edge).kind
    }

    fn operand(&mut self, polynomial: PolynomialId, ty: TypeId) -> NodeId {
        self.positive(self.graph.roots[polynomial.index()], ty)
    }

    /// `edge` with its sign, as a `ty`.
    fn positive(&mut self, edge: Edge, ty: TypeId) -> NodeId {
        if self.graph.node(edge).is_literal() {
            let number = self.graph.exact(edge);
            let from = self.literal_source(literal_type(&number), ty);
            let literal = self.shared(Op::Literal(number), from);
            return self.coerced(literal, ty);
        }
        let Signed { node, negative } = self.signed(edge, self.kind(edge).ty());
        let node = if negative { self.shared(Op::Negate(node), self.kind(edge).ty()) } else { node };
        self.coerced(node, ty)
    }

    /// An integer goes through the coercion for fractions where it has none of its own.
    fn literal_source(&self, from: TypeId, to: TypeId) -> TypeId {
        if from == to || self.graph.kinds.rules.config.coercion(from, to).is_some() { from } else { TypeId::FRACTION }
    }

    /// `edge` or its negative, as a `ty`.
    fn signed(&mut self, edge: Edge, ty: TypeId) -> Signed {
        let bare = Edge::to(edge.id());
        if self.graph.node(edge).is_literal() {
            return Signed { node: self.positive(bare, ty), negative: edge.is_negative() };
        }
        let Signed { node, negative } = self.emitted[edge.id()];
        Signed { node: self.coerced(node, ty), negative: negative != edge.is_negative() }
    }

    fn coerced(&mut self, node: NodeId, ty: TypeId) -> NodeId {
        if self.nodes[node.index()].ty == ty { node } else { self.shared(Op::Coerce(node), ty) }
    }

    fn shared(&mut self, op: Op, ty: TypeId) -> NodeId {
        let next = NodeId(self.nodes.len() as u32);
        *self.known.entry(Node { op, ty }).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            next
        })
    }

    fn push(&mut self, op: Op, ty: TypeId) -> NodeId {
        self.nodes.push(Node { op, ty });
        NodeId(self.nodes.len() as u32 - 1)
    }
}
