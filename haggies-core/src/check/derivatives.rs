//! Verifies derivatives with dual numbers, each sweep along one direction. Of the code that took them, it shares only
//! the table of the functions' derivatives.

use rustc_hash::FxHashMap;

use super::field::{Field, Opaque, Value};
use super::{Mismatch, input};
use crate::circuit::{Node, NodeId, Op};
use crate::derivative::{Differentiated, Request, Sweep, cone};
use crate::names::NameId;

struct Duals<'a> {
    field: &'a Field,
    request: &'a Request,
    nodes: &'a [Node],
    values: Vec<Value>,
}

/// The true value of each marker, by the value that it has as a call like any other.
pub(super) fn verified(
    field: &Field,
    request: &Request,
    circuit: &Differentiated,
) -> Result<FxHashMap<Value, Value>, Mismatch> {
    let mut duals = Duals { field, request, nodes: &circuit.nodes, values: Vec::with_capacity(circuit.nodes.len()) };
    for node in &circuit.nodes {
        duals.values.push(duals.value(&node.op));
    }
    let mut markers = FxHashMap::default();
    for sweep in &circuit.sweeps {
        duals.verify(sweep)?;
        for (value, derivatives) in &sweep.rows {
            for (input, derivative) in sweep.inputs.iter().zip(derivatives) {
                let arguments = [duals.values[value.index()], field.integer(input.0.into())];
                markers
                    .insert(field.opaque(Opaque::Call, request.marker.0, &arguments), duals.values[derivative.index()]);
            }
        }
    }
    markers.remove(&Value::UNDEFINED);
    Ok(markers)
}

impl Duals<'_> {
    fn value(&self, op: &Op) -> Value {
        let (field, of) = (self.field, |id: NodeId| self.values[id.index()]);
        match *op {
            Op::Literal(ref number) => field.number(number),
            Op::Symbol { name, .. } => input::initial(field, name),
            Op::Call { name, ref arguments, .. } => {
                field.call(name, &Vec::from_iter(arguments.iter().copied().map(of)))
            }
            Op::Multiply(_, [a, b]) => field.multiply(of(a), of(b)),
            Op::Divide(_, [a, b]) | Op::DivideReversed(_, [b, a]) => field.divide(of(a), of(b)),
            Op::Power(_, [a, b]) => field.power(of(a), of(b)),
            Op::Dot(_, [a, b]) => field.dot(of(a), of(b)),
            _ => self.linear(op, of).unwrap_or(Value::UNDEFINED),
        }
    }

    /// The result of an operation that treats values and their changes alike.
    fn linear(&self, op: &Op, of: impl Fn(NodeId) -> Value) -> Option<Value> {
        match *op {
            Op::Coerce(a) => Some(of(a)),
            Op::Negate(a) => Some(self.field.negate(of(a))),
            Op::Add([a, b]) => Some(self.field.add(of(a), of(b))),
            Op::Subtract([a, b]) => Some(self.field.add(of(a), self.field.negate(of(b)))),
            _ => None,
        }
    }

    fn verify(&self, sweep: &Sweep) -> Result<(), Mismatch> {
        let field = self.field;
        // A function that is not analytic takes the change as an argument, so a lone input must change by exactly 1.
        let step = |input: NameId| match sweep.inputs.len() {
            1 => field.integer(1),
            _ => field.opaque(Opaque::Symbol, input.0, &[field.integer(1)]),
        };
        let direction: FxHashMap<_, _> = sweep.inputs.iter().map(|&input| (input, step(input))).collect();
        let mut changes = FxHashMap::default();
        for id in cone(self.nodes, sweep.rows.iter().map(|row| row.0), |_| false) {
            let change = match &self.nodes[id.index()].op {
                Op::Symbol { name, .. } => direction.get(name).copied(),
                op if op.operands().iter().any(|operand| changes.contains_key(operand)) => {
                    Some(self.change(id, &changes)?)
                }
                _ => None,
            };
            changes.extend(change.map(|change| (id, change)));
        }
        for (value, derivatives) in &sweep.rows {
            let expected = changes.get(value).copied().unwrap_or(field.integer(0));
            let terms = sweep.inputs.iter().zip(derivatives);
            let found = terms.fold(field.integer(0), |sum, (input, derivative)| {
                field.add(sum, field.multiply(direction[input], self.values[derivative.index()]))
            });
            if expected.is_defined() && !field.equal(expected, found) {
                return Err(Mismatch("a derivative is not that of its value".into()));
            }
        }
        Ok(())
    }

    fn change(&self, id: NodeId, changes: &FxHashMap<NodeId, Value>) -> Result<Value, Mismatch> {
        let (field, op) = (self.field, &self.nodes[id.index()].op);
        let (zero, of) = (field.integer(0), |id: NodeId| self.values[id.index()]);
        let d = |id: NodeId| changes.get(&id).copied().unwrap_or(zero);
        if let Some(change) = self.linear(op, d) {
            return Ok(change);
        }
        Ok(match *op {
            Op::Multiply(_, [a, b]) => field.add(field.multiply(d(a), of(b)), field.multiply(of(a), d(b))),
            Op::Divide(_, [a, b]) | Op::DivideReversed(_, [b, a]) => {
                field.divide(field.add(d(a), field.negate(field.multiply(of(id), d(b)))), of(b))
            }
            _ => {
                let (table, operands) = (&self.request.table, op.operands());
                let mut sum = zero;
                for (index, &operand) in operands.iter().enumerate().filter(|(_, id)| changes.contains_key(id)) {
                    let unknown = || Mismatch("a derivative was taken without a rule".into());
                    let rule = table.rule(op, index, self.nodes).ok_or_else(unknown)?;
                    let variables = [of(operands[0]), of(operands[operands.len() - 1]), of(id), d(operand)];
                    let calls = FxHashMap::default();
                    sum =
                        field.add(sum, input::run(field, &table.tree, rule.nodes, &variables, &calls, &mut Vec::new()));
                }
                sum
            }
        })
    }
}
