//! Replaces nodes of a circuit, and records each replacement in a form that the check can verify.

use rustc_hash::FxHashMap;

use super::Reals;
use super::usage::{self, Usage};
use crate::circuit::{Circuit, Node, NodeId, Op, Root};
use crate::config::TypeId;
use crate::functions::KEEP;
use crate::number::Number;
use crate::types::power;

/// `old` is `before` by plain algebra, and `before` is `after` by an identity. That holds for any values of the nodes
/// below `start`, wherever `before` is finite.
#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub old: NodeId,
    pub start: NodeId,
    pub before: NodeId,
    pub after: NodeId,
}

pub(crate) struct Rewriting {
    /// Those of the old circuit, and then those of the steps.
    pub nodes: Vec<Node>,
    pub roots: Vec<Root>,
    pub steps: FxHashMap<NodeId, Step>,
    /// What the roots need once the steps are taken, each node after its operands or its replacement.
    pub order: Vec<NodeId>,
}

impl Rewriting {
    /// The new circuit.
    pub fn circuit(&self) -> Circuit {
        let (mut nodes, mut ids) = (Vec::new(), FxHashMap::default());
        let mut moved = vec![NodeId(0); self.nodes.len()];
        for &id in &self.order {
            moved[id.index()] = if let Some(step) = self.steps.get(&id) {
                moved[step.after.index()]
            } else {
                let mut node = self.nodes[id.index()].clone();
                node.op.operands_mut().iter_mut().for_each(|operand| *operand = moved[operand.index()]);
                *ids.entry(node).or_insert_with_key(|node| {
                    nodes.push(node.clone());
                    NodeId(nodes.len() as u32 - 1)
                })
            };
        }
        let roots = self.roots.iter().map(|root| Root { value: moved[root.value.index()], ..root.clone() });
        Circuit { roots: roots.collect(), nodes, brackets: Vec::new() }
    }
}

/// New nodes are appended, and shared only when the new circuit is made.
pub(super) struct Editor<'a> {
    pub reals: &'a Reals,
    pub nodes: Vec<Node>,
    /// For each node of the old circuit.
    pub usage: Vec<Usage>,
    roots: Vec<Root>,
    steps: FxHashMap<NodeId, Step>,
    /// Whether a rule has asked for a function that real numbers lack.
    has_failed: bool,
}

impl<'a> Editor<'a> {
    pub fn new(circuit: Circuit, reals: &'a Reals) -> Self {
        let usage = usage::of_nodes(&circuit, reals);
        Self {
            reals,
            nodes: circuit.nodes,
            usage,
            roots: circuit.roots,
            steps: FxHashMap::default(),
            has_failed: false,
        }
    }

    /// The nodes of the old circuit.
    pub fn ids(&self) -> impl Iterator<Item = NodeId> + use<> {
        (0..self.usage.len() as u32).map(NodeId)
    }

    pub fn arithmetic(&self, id: NodeId) -> Option<&Op> {
        self.reals.arithmetic(&self.nodes[id.index()])
    }

    pub fn as_number(&self, id: NodeId) -> Option<&Number> {
        self.reals.number(&self.nodes, id)
    }

    /// The name and the argument of a call that has one.
    pub fn as_call(&self, id: NodeId) -> Option<(&'static str, NodeId)> {
        match self.reals.call(&self.nodes[id.index()])? {
            (name, &[argument]) => Some((name, argument)),
            _ => None,
        }
    }

    pub fn argument_of(&self, name: &str, id: NodeId) -> Option<NodeId> {
        self.as_call(id).filter(|call| call.0 == name).map(|call| call.1)
    }

    /// Each call of the function, and its argument.
    pub fn calls_of(&self, name: &str) -> Vec<(NodeId, NodeId)> {
        self.ids().filter_map(|id| Some((id, self.argument_of(name, id)?))).collect()
    }

    /// The base and the exponent of a power, if that is a modest number and no integer.
    pub fn as_power(&self, id: NodeId) -> Option<(NodeId, Number)> {
        const GREATEST_EXPONENT: f64 = 32.0;
        let &Op::Power(_, [base, exponent]) = self.arithmetic(id)? else { return None };
        let is_modest = |number: &&Number| !number.is_integer() && super::sizes::of_number(number) <= GREATEST_EXPONENT;
        Some((base, self.as_number(exponent).filter(is_modest)?.clone()))
    }

    /// The node whose bits `id` has.
    pub fn unguarded(&self, mut id: NodeId) -> NodeId {
        while let Some(inner) = self.argument_of(KEEP, id) {
            id = inner;
        }
        id
    }

    /// Replaces `old` by the second node that `sides` makes. The first must be `old` by plain algebra.
    pub fn replace(&mut self, old: NodeId, sides: impl FnOnce(&mut Self) -> [NodeId; 2]) {
        let start = NodeId(self.nodes.len() as u32);
        let [before, after] = sides(self);
        self.steps.insert(old, Step { old, start, before, after });
    }

    pub fn has_steps(&self) -> bool {
        !self.steps.is_empty()
    }

    /// `None` if the steps cannot be taken, as when a node would need itself.
    pub fn finish(self) -> Option<Rewriting> {
        let Self { nodes, roots, steps, has_failed, .. } = self;
        let (mut is_open, mut is_done) = (vec![false; nodes.len()], vec![false; nodes.len()]);
        let (mut order, mut pending) = (Vec::new(), Vec::from_iter(roots.iter().rev().map(|root| root.value)));
        while let Some(&id) = pending.last() {
            let needs =
                steps.get(&id).map_or(nodes[id.index()].op.operands(), |step| std::slice::from_ref(&step.after));
            is_open[id.index()] = true;
            match needs.iter().find(|need| !is_done[need.index()]) {
                Some(need) if is_open[need.index()] => return None,
                Some(&need) => pending.push(need),
                None => order.extend(pending.pop().filter(|_| !std::mem::replace(&mut is_done[id.index()], true))),
            }
        }
        (!has_failed).then_some(Rewriting { nodes, roots, steps, order })
    }

    pub fn push(&mut self, op: Op) -> NodeId {
        self.nodes.push(Node { op, ty: self.reals.ty });
        NodeId(self.nodes.len() as u32 - 1)
    }

    pub fn number(&mut self, number: impl Into<Number>) -> NodeId {
        let number = number.into();
        let ty = if number.is_integer() { TypeId::INTEGER } else { TypeId::FRACTION };
        self.nodes.push(Node { op: Op::Literal(number), ty });
        self.push(Op::Coerce(NodeId(self.nodes.len() as u32 - 1)))
    }

    pub fn add(&mut self, a: NodeId, b: NodeId) -> NodeId {
        self.push(Op::Add([a, b]))
    }

    pub fn subtract(&mut self, a: NodeId, b: NodeId) -> NodeId {
        self.push(Op::Subtract([a, b]))
    }

    pub fn multiply(&mut self, a: NodeId, b: NodeId) -> NodeId {
        match [a, b].map(|factor| self.as_number(factor).is_some_and(Number::is_one)) {
            [true, _] => b,
            [_, true] => a,
            _ => self.push(Op::Multiply(self.reals.product, [a, b])),
        }
    }

    pub fn divide(&mut self, a: NodeId, b: NodeId) -> NodeId {
        self.push(Op::Divide(self.reals.product, [a, b]))
    }

    pub fn scale(&mut self, factor: &Number, id: NodeId) -> NodeId {
        let magnitude = self.number(factor.abs());
        let product = self.multiply(magnitude, id);
        if factor.is_negative() { self.push(Op::Negate(product)) } else { product }
    }

    pub fn raise(&mut self, base: NodeId, exponent: i32) -> NodeId {
        let one = self.number(1);
        let base = if exponent < 0 { self.divide(one, base) } else { base };
        if exponent == 0 { one } else { power(base, exponent.unsigned_abs(), |a, b| self.multiply(a, b)) }
    }

    pub fn power(&mut self, base: NodeId, exponent: &Number) -> NodeId {
        let exponent = self.number(exponent.clone());
        self.push(Op::Power(self.reals.power, [base, exponent]))
    }

    pub fn call(&mut self, name: &str, arguments: &[NodeId]) -> NodeId {
        let op = self.reals.call_of(name, arguments);
        self.has_failed |= op.is_none();
        self.push(op.unwrap_or(Op::Literal(Number::ZERO)))
    }

    /// `id` as a whole. An argument that becomes a factor or a term must not be taken apart.
    pub fn kept(&mut self, id: NodeId) -> NodeId {
        if self.arithmetic(id).is_some() { self.call(KEEP, &[id]) } else { id }
    }
}
