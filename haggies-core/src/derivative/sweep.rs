//! The chain rule, from the inputs forwards or from one value backwards.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Failure;
use super::algebra::{Algebra, Value};
use super::table::Table;
use crate::circuit::{Node, NodeId, Op};
use crate::names::NameId;
use crate::number::Number;

/// A visit to a node is one step. A use of the chain rule counts for more, since it leaves new nodes behind.
const STEPS_PER_LINK: usize = 4;

/// The derivative by one input of each node visited so far; `None` where it does not depend on the input.
pub(super) type Tangents = FxHashMap<NodeId, Option<Value>>;

/// The nodes that `roots` need, themselves included, in ascending order. It stops at those that are known.
pub(crate) fn cone(
    nodes: &[Node],
    roots: impl IntoIterator<Item = NodeId>,
    is_known: impl Fn(NodeId) -> bool,
) -> Vec<NodeId> {
    let mut seen = FxHashSet::default();
    let mut pending = Vec::from_iter(roots);
    while let Some(id) = pending.pop() {
        if !is_known(id) && seen.insert(id) {
            pending.extend(nodes[id.index()].op.operands());
        }
    }
    let mut cone = Vec::from_iter(seen);
    cone.sort_unstable();
    cone
}

pub(super) struct Sweeper<'a> {
    pub algebra: Algebra<'a>,
    pub table: &'a Table,
    /// How many more steps may be taken.
    pub allowance: u64,
}

impl Sweeper<'_> {
    fn visit(&mut self, root: NodeId, is_known: impl Fn(NodeId) -> bool) -> Result<Vec<NodeId>, Failure> {
        let cone = cone(&self.algebra.nodes, [root], is_known);
        self.spend(cone.len())?;
        Ok(cone)
    }

    fn spend(&mut self, steps: usize) -> Result<(), Failure> {
        self.allowance = self.allowance.checked_sub(steps as u64).ok_or(Failure::TooLarge)?;
        Ok(())
    }

    fn op(&self, id: NodeId) -> Op {
        self.algebra.nodes[id.index()].op.clone()
    }

    /// Whether the change in the node is a multiple of the change in this operand.
    fn is_analytic(&self, id: NodeId, operand: usize) -> bool {
        match &self.algebra.nodes[id.index()].op {
            op @ Op::Call { .. } => {
                self.table.rule(op, operand, &self.algebra.nodes).is_none_or(|rule| rule.is_analytic)
            }
            _ => true,
        }
    }

    /// The change in the node when this operand changes by `change`.
    fn chain(&mut self, id: NodeId, operand: usize, change: &Value) -> Result<Value, Failure> {
        self.spend(STEPS_PER_LINK)?;
        let op = self.op(id);
        let algebra = &mut self.algebra;
        let value_of = |index: usize| algebra.value(op.operands()[index.min(op.operands().len() - 1)]);
        let (other, result) = (value_of(usize::from(operand == 0)), algebra.value(id));
        match (&op, operand) {
            (Op::Coerce(_), _) if !algebra.is_scalar(algebra.ty(id)) => {
                Ok(algebra.node_of_type(change, algebra.ty(id))?.into())
            }
            (Op::Negate(_), _) | (Op::Subtract(_), 1) => Ok(change.negated()),
            (Op::Coerce(_) | Op::Add(_) | Op::Subtract(_), _) => Ok(change.clone()),
            (Op::Multiply(..), _) => algebra.multiply(&other, change),
            (Op::Dot(..), _) => Err(Failure::Dot),
            (Op::Divide(..), 0) | (Op::DivideReversed(..), 1) => algebra.divide(change, &other),
            (Op::Divide(..) | Op::DivideReversed(..), _) => {
                let slope = algebra.divide(&result.negated(), &value_of(operand))?;
                algebra.multiply(&slope, change)
            }
            _ => {
                let unknown =
                    || if let Op::Call { name, .. } = op { Failure::NoRule(name) } else { Failure::Undeclared };
                let rule = self.table.rule(&op, operand, &algebra.nodes).ok_or_else(unknown)?;
                // The operands keep their coercions, which decide between real and complex functions.
                let [x, y] = [0, op.operands().len() - 1].map(|index| op.operands()[index]).map(|node| {
                    Some(algebra.value(node))
                        .filter(|_| !algebra.rules.is_complex(algebra.ty(node)))
                        .unwrap_or(node.into())
                });
                let outcome = algebra.evaluate(&self.table.tree, rule.nodes, &[x, y, result, change.clone()]);
                outcome.map_err(|failure| if matches!(failure, Failure::Undeclared) { unknown() } else { failure })
            }
        }
    }

    fn accumulate(&mut self, sum: Option<Value>, term: Value) -> Result<Value, Failure> {
        sum.map_or(Ok(term.clone()), |sum| self.algebra.add(&sum, &term))
    }

    /// The derivative of `root` by `input`. It adds to what earlier calls for that input have found.
    pub fn forward(
        &mut self,
        root: NodeId,
        input: NameId,
        is_complex: bool,
        tangents: &mut Tangents,
    ) -> Result<Value, Failure> {
        for id in self.visit(root, |id| tangents.contains_key(&id))? {
            let op = self.op(id);
            let is_input = matches!(op, Op::Symbol { name, .. } if name == input);
            let mut tangent = is_input.then(|| Value::number(Number::ONE));
            for (index, operand) in op.operands().iter().enumerate() {
                let Some(change) = &tangents[operand] else { continue };
                if let Op::Call { name, .. } = op
                    && is_complex
                    && !self.is_analytic(id, index)
                {
                    return Err(Failure::NotAnalytic(name));
                }
                let term = self.chain(id, index, change)?;
                tangent = Some(self.accumulate(tangent, term)?);
            }
            tangents.insert(id, tangent);
        }
        Ok(tangents[&root].clone().unwrap_or(Value::number(Number::ZERO)))
    }

    /// The derivatives of `root` by those of `inputs` that it depends on, unless a step on the way is no product
    /// with a number.
    pub fn reverse(&mut self, root: NodeId, inputs: &[NameId]) -> Result<Option<FxHashMap<NameId, Value>>, Failure> {
        let inputs: FxHashSet<_> = inputs.iter().collect();
        let mut active = FxHashSet::default();
        for id in self.visit(root, |_| false)? {
            let Node { op, ty } = &self.algebra.nodes[id.index()];
            let is_input = matches!(op, Op::Symbol { name, .. } if inputs.contains(name));
            let mut operands =
                (0..op.operands().len()).filter(|&index| active.contains(&op.operands()[index])).peekable();
            if is_input || operands.peek().is_some() {
                if !self.algebra.is_scalar(*ty) || !operands.all(|index| self.is_analytic(id, index)) {
                    return Ok(None);
                }
                active.insert(id);
            }
        }
        let mut derivatives = FxHashMap::default();
        let mut adjoints = BTreeMap::from([(root, Value::number(Number::ONE))]);
        while let Some((id, mut adjoint)) = adjoints.pop_last() {
            let op = self.op(id);
            let operands: Vec<_> =
                op.operands().iter().enumerate().filter(|(_, operand)| active.contains(operand)).collect();
            if let Op::Symbol { name, .. } = op {
                derivatives.insert(name, adjoint);
                continue;
            }
            // A coefficient that went down two ways would cost two products.
            if matches!(operands[..], [(_, first), (_, second)] if first != second) {
                adjoint = self.algebra.settled(&adjoint)?;
            }
            for (index, &operand) in operands {
                let term = self.chain(id, index, &adjoint)?;
                let sum = self.accumulate(adjoints.remove(&operand), term)?;
                adjoints.insert(operand, sum);
            }
        }
        Ok(Some(derivatives))
    }
}
