//! How each node changes with its operands. Where the plain rule would give 0 times infinity, or leave the range
//! although the derivative does not, a node has its slopes by other nodes.

mod calls;
mod quotients;
mod roots;

use rustc_hash::FxHashMap;

use super::algebra::Value;
use super::failure::Failure;
use super::graph::{Graph, Id, Op, cone};
use super::label::Label;
use super::table::Table;

/// A quantity whose change the chain rule follows.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Vertex {
    Node(Id),
    /// The logarithm of a divisor. Its change stays in range where the square of the divisor would not.
    Logarithm(Id),
}

/// The change of a vertex is the sum of the changes of these, each times its slope.
pub(super) type Edges = Vec<(Vertex, Label)>;

pub(super) struct Slopes<'a, 'b> {
    graph: &'b mut Graph<'a>,
    table: &'b Table,
    /// Whether slopes may have comparisons and choices that the input has not. A type of the user's may lack them.
    guards: bool,
    is_single: bool,
    /// Whether each node seen so far depends on a variable.
    activity: FxHashMap<Id, bool>,
}

impl<'a, 'b> Slopes<'a, 'b> {
    pub fn new(graph: &'b mut Graph<'a>, table: &'b Table, guards: bool, is_single: bool, variables: &[Id]) -> Self {
        let activity = variables.iter().map(|&variable| (variable, true)).collect();
        Self { graph, table, guards, is_single, activity }
    }

    pub fn graph(&mut self) -> &mut Graph<'a> {
        self.graph
    }

    pub fn is_active(&mut self, id: Id) -> bool {
        if let Some(&is_active) = self.activity.get(&id) {
            return is_active;
        }
        for next in cone(&self.graph.nodes, [id], |id| self.activity.contains_key(&id)) {
            let is_active = self.graph[next].op.operands().iter().any(|operand| self.activity[operand]);
            self.activity.insert(next, is_active);
        }
        self.activity[&id]
    }

    /// Whether the node's change is no multiple of that of its one operand. It then has an edge of slope 1, and
    /// [`Graph::mapped`] does the rest.
    pub fn is_mapped(&self, id: Id) -> bool {
        let (id, _) = self.graph.as_power(id);
        match self.graph[id].op {
            Op::Typed(_, ty) => !self.graph.is_scalar(ty),
            Op::Call(..) => self.table.rule(&self.graph.nodes, id, 0).is_some_and(|rule| !rule.is_analytic),
            _ => false,
        }
    }

    pub fn of(&mut self, vertex: Vertex) -> Edges {
        let (Vertex::Node(id) | Vertex::Logarithm(id)) = vertex;
        self.graph.span = self.graph[id].span;
        let mut edges = match vertex {
            Vertex::Logarithm(_) => self.relative_change(&id.into(), id),
            Vertex::Node(_) if self.is_mapped(id) => {
                vec![edge(self.graph.operand(self.graph.as_power(id).0, 0), Value::ONE)]
            }
            Vertex::Node(_) => {
                let careful = self.of_roots(id).or_else(|| self.of_quotient(id)).or_else(|| self.of_call(id));
                careful.unwrap_or_else(|| self.plain(id))
            }
        };
        edges.retain(|(Vertex::Node(id) | Vertex::Logarithm(id), label)| !label.value.is_zero() && self.is_active(*id));
        edges
    }

    /// By the textbook's rules.
    fn plain(&mut self, id: Id) -> Edges {
        let operands = self.graph[id].op.operands().to_vec();
        let active = Vec::from_iter((0..operands.len()).filter(|&index| self.is_active(operands[index])));
        active.into_iter().map(|index| (Vertex::Node(operands[index]), self.slope(id, index))).collect()
    }

    fn slope(&mut self, id: Id, operand: usize) -> Label {
        let graph = &mut *self.graph;
        let value = match graph[id].op {
            Op::Negate(_) => Value::ONE.negated(),
            Op::Add(_) | Op::Typed(..) | Op::Variable(..) => Value::ONE,
            Op::AtKink(_) => [Value::ONE, Value::ZERO][operand].clone(),
            Op::Multiply(pair) if self.guards && graph.is_truth(pair[1 - operand]) => {
                return Label::gated(Value::ONE, (pair[1 - operand], true));
            }
            Op::Multiply(pair) => graph.value(pair[1 - operand]),
            Op::Raise(base, exponent) => match exponent.checked_sub(1) {
                Some(lower) => graph.raise(&base.into(), lower).scaled(&i64::from(exponent).into()),
                None => {
                    let reciprocal = graph.reciprocal(base).scaled(&i64::from(exponent).into());
                    graph.multiply(&id.into(), &reciprocal)
                }
            },
            Op::Dot(_) => graph.intern(Op::Unknown(Failure::Dot(id))).into(),
            _ => graph.by_rule(self.table, id, operand, &graph.value(id), &Value::ONE),
        };
        value.into()
    }

    /// Each edge times `factor`.
    fn scaled(&mut self, edges: Edges, factor: &Value) -> Edges {
        let factor = factor.clone().into();
        edges.into_iter().map(|(vertex, label)| (vertex, self.graph.chain(&label, &factor))).collect()
    }
}

fn edge(id: Id, slope: Value) -> (Vertex, Label) {
    (Vertex::Node(id), slope.into())
}

impl Graph<'_> {
    /// The change in a call or a power when this operand changes by `change`. The rule takes `result` for its value.
    fn by_rule(&mut self, table: &Table, id: Id, operand: usize, result: &Value, change: &Value) -> Value {
        let Some(rule) = table.rule(&self.nodes, id, operand) else {
            let failure =
                if let Op::Call(name, _) = self[id].op { Failure::NoRule(name, id) } else { Failure::Dot(id) };
            return self.intern(Op::Unknown(failure)).into();
        };
        let operands = self[id].op.operands().iter().map(|&operand| self.value(operand));
        let mut variables = Vec::from_iter([result.clone(), change.clone()].into_iter().chain(operands));
        if let Op::Power([base, _]) = self[id].op
            && self.is_complex(id)
        {
            // A negative base has a logarithm then.
            variables[2] = self.simplified(Op::Typed(base, self[id].ty)).into();
        }
        self.evaluate(&table.tree, rule.nodes, &variables)
    }

    /// The change in a node that [`Slopes::is_mapped`], when a variable changes its operand by `change`.
    pub fn mapped(&mut self, table: &Table, guards: bool, id: Id, variable: Id, change: &Value) -> Value {
        let (base, exponent) = self.as_power(id);
        self.span = self[base].span;
        let of_base = match self[base].op {
            Op::Call(name, _) if self.is_complex(variable) => {
                return self.intern(Op::Unknown(Failure::NotAnalytic(name, base))).into();
            }
            Op::Call(..) if self[base].facts.root.is_some() => {
                let slope = self.root_power_slope(base, exponent, guards);
                let change = self.by_rule(table, base, 0, &Value::ONE, change);
                return self.multiply(&slope, &change);
            }
            Op::Call(..) => self.by_rule(table, base, 0, &base.into(), change),
            _ => {
                let change = self.node(change);
                self.simplified(Op::Typed(change, self[base].ty)).into()
            }
        };
        let slope = self.raise(&base.into(), exponent.saturating_sub(1)).scaled(&i64::from(exponent).into());
        self.multiply(&slope, &of_base)
    }
}
