//! Verifies the steps of a rewriting by identities, and follows them.
//!
//! No field has roots, logarithms and angles with all their laws. So a step has two parts. The first is plain algebra,
//! and is verified in the field. The second is a short formula in a few variables, and is verified with the platform's
//! own functions, at points of either sign and at 0. That tests its domain too.

use rustc_hash::FxHashMap;

use super::field::{Field, Opaque, Value, mix};
use super::{Expected, Mismatch, input};
use crate::circuit::{Node, NodeId, Op};
use crate::functions::{DIVIDE, KEEP};
use crate::identities::{Rewriting, Step};
use crate::names::Names;

const POINTS: u64 = 24;
/// Far above the rounding of any formula, so that no platform decides otherwise.
const TOLERANCE: f64 = 1e-9;

impl Expected {
    /// The values that a program must compute once `rewriting` has been applied to a right circuit.
    pub fn after(mut self, rewriting: &Rewriting, names: &Names) -> Result<Self, Mismatch> {
        let Rewriting { nodes, roots, steps, order } = rewriting;
        let (field, fault) = (&self.field, |message: &str| Err(Mismatch(message.into())));
        let mut old = Vec::with_capacity(nodes.len());
        for node in nodes {
            old.push(value(field, &node.op, |operand| old[operand.index()]));
        }
        let agree = |expected: Value, found: Value| !expected.is_defined() || field.equal(expected, found);
        if !steps
            .values()
            .all(|step| agree(old[step.old.index()], old[step.before.index()]) && holds(step, nodes, names))
        {
            return fault("an identity does not hold");
        }
        let mut new = vec![None; nodes.len()];
        for &id in order {
            let (step, op) = (steps.get(&id), &nodes[id.index()].op);
            let needs = step.map_or(op.operands(), |step| std::slice::from_ref(&step.after));
            if needs.iter().any(|need| new[need.index()].is_none()) {
                return fault("an identity needs its own result");
            }
            let of = |operand: NodeId| new[operand.index()].unwrap_or(Value::UNDEFINED);
            new[id.index()] = Some(step.map_or_else(|| value(field, op, of), |step| of(step.after)));
        }
        let roots = FxHashMap::from_iter(roots.iter().map(|root| (root.target, root.value.index())));
        for (name, expected) in self.values.iter_mut().filter(|(_, expected)| expected.is_defined()) {
            match roots.get(&Some(*name)).and_then(|&root| new[root].filter(|_| agree(*expected, old[root]))) {
                Some(value) => *expected = value,
                None => return fault(&format!("the value of `{}` is not that of the input", names.text(*name))),
            }
        }
        Ok(self)
    }
}

fn value(field: &Field, op: &Op, of: impl Fn(NodeId) -> Value) -> Value {
    match *op {
        Op::Literal(ref number) => field.number(number),
        Op::Symbol { name, .. } => input::initial(field, name),
        Op::Coerce(a) => of(a),
        Op::Negate(a) => field.negate(of(a)),
        Op::Add([a, b]) => field.add(of(a), of(b)),
        Op::Subtract([a, b]) => field.add(of(a), field.negate(of(b))),
        Op::Multiply(_, [a, b]) => field.multiply(of(a), of(b)),
        Op::Divide(_, [a, b]) | Op::DivideReversed(_, [b, a]) => field.divide(of(a), of(b)),
        Op::Power(_, [a, b]) => field.power(of(a), of(b)),
        Op::Dot(_, [a, b]) => field.dot(of(a), of(b)),
        Op::Call { name, ref arguments, .. } => field.call(name, &Vec::from_iter(arguments.iter().copied().map(of))),
        Op::Bracket(_) | Op::Temporary(_) | Op::Slot(_) | Op::MultiplyAdd(_) => field.opaque(Opaque::Symbol, 0, &[]),
    }
}

/// Whether both sides agree wherever the first is finite, as it must be somewhere.
fn holds(step: &Step, nodes: &[Node], names: &Names) -> bool {
    let (start, end) = (step.start.index(), step.before.max(step.after).index() + 1);
    let (mut values, mut pairs) = (Vec::new(), Vec::new());
    for point in 0..POINTS {
        values.clear();
        let of = |values: &[f64], id: NodeId| {
            id.index().checked_sub(start).map_or_else(|| sample(id, point), |own| values[own])
        };
        for node in nodes.get(start..end).unwrap_or_default() {
            let mut operands = [0.0; 3];
            operands.iter_mut().zip(node.op.operands()).for_each(|(slot, &operand)| *slot = of(&values, operand));
            values.push(rounded(&node.op, operands, names));
        }
        pairs.extend(Some([step.before, step.after].map(|side| of(&values, side))).filter(|pair| pair[0].is_finite()));
    }
    let scale = pairs.iter().map(|pair| pair[0].abs()).fold(0.0, f64::max).min(1.0);
    scale > 0.0 && pairs.iter().all(|[before, after]| (before - after).abs() <= TOLERANCE * (before.abs() + scale))
}

/// The first points are positive and near 1, where any formula is finite. Then come either sign, and then zeros too.
fn sample(variable: NodeId, point: u64) -> f64 {
    let draw = mix(point, variable.0.into());
    let share = (draw >> 11) as f64 / (1_u64 << 53) as f64;
    match point {
        0..2 => 1.0 + (share - 0.5) / 64.0,
        2..6 => 0.5 + 1.5 * share,
        _ if point + 1 == POINTS || (point >= 18 && draw & 6 == 0) => 0.0,
        _ => (0.5 + 1.5 * share) * if point == 6 || draw & 1 == 1 { -1.0 } else { 1.0 },
    }
}

fn rounded(op: &Op, [a, b, c]: [f64; 3], names: &Names) -> f64 {
    match op {
        Op::Literal(number) => number.to_big().to_f64_fast(),
        Op::Coerce(_) => a,
        Op::Negate(_) => -a,
        Op::Add(_) => a + b,
        Op::Subtract(_) => a - b,
        Op::Multiply(..) => a * b,
        Op::Divide(..) => a / b,
        Op::Power(..) => a.powf(b),
        Op::Call { name, .. } => match names.text(*name) {
            KEEP => a,
            DIVIDE => a / b,
            "_less" => f64::from(u8::from(a < b)),
            "_select" if a == 0.0 => c,
            "_select" => b,
            "_abs" => a.abs(),
            "_sqrt" => a.sqrt(),
            "_cbrt" => a.cbrt(),
            "_exp" => a.exp(),
            "_log" => a.ln(),
            "_sin" => a.sin(),
            "_cos" => a.cos(),
            "_tan" => a.tan(),
            "_sinh" => a.sinh(),
            "_cosh" => a.cosh(),
            "_tanh" => a.tanh(),
            _ => f64::NAN,
        },
        _ => f64::NAN,
    }
}
