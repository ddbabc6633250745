//! What is known of a node from its operands alone.

use super::graph::{Graph, Id, Op};
use crate::config::TypeId;
use crate::functions::{DIVIDE, KEEP};

/// Beyond this many steps, a product is not searched for its factors.
const MAX_FACTORS: usize = 48;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sign {
    #[default]
    Any,
    NotNegative,
    Positive,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Facts {
    /// How deep derivatives and substitutions nest in it.
    pub generation: u32,
    /// Whether it grows exponentially, and so overflows for arguments of ordinary size.
    pub is_steep: bool,
    pub has_kink: bool,
    pub has_unknown: bool,
    pub divides_by_zero: bool,
    pub sign: Sign,
    /// One of its factors whose slope is infinite where it vanishes: see [`degree`].
    pub root: Option<Id>,
}

/// If the function is a root, the power of it that is smooth.
pub(super) fn degree(function: &str, of_complex: bool) -> Option<i16> {
    match function {
        "_sqrt" | "_hypot" => Some(2),
        "_abs" if of_complex => Some(2),
        "_cbrt" => Some(3),
        _ => None,
    }
}

impl Graph<'_> {
    pub fn facts(&self, op: &Op, id: Id, ty: TypeId) -> Facts {
        let mut facts = Facts::default();
        for &operand in op.operands() {
            let inner = &self[operand].facts;
            facts.generation = facts.generation.max(inner.generation);
            facts.has_kink |= inner.has_kink;
            facts.has_unknown |= inner.has_unknown;
            facts.divides_by_zero |= inner.divides_by_zero;
        }
        let of = |operand: Id| self[operand].facts;
        let like = |operand: Id| (of(operand).is_steep, of(operand).sign, of(operand).root);
        let plain = (false, Sign::Any, None);
        (facts.is_steep, facts.sign, facts.root) = match *op {
            Op::Number(ref number) if !number.is_negative() && !number.is_zero() => (false, Sign::Positive, None),
            Op::Negate(a) => (of(a).is_steep, Sign::Any, of(a).root),
            Op::Add([a, b]) => {
                let (lower, higher) = (of(a).sign.min(of(b).sign), of(a).sign.max(of(b).sign));
                (of(a).is_steep || of(b).is_steep, if lower == Sign::Any { lower } else { higher }, None)
            }
            Op::Multiply([a, b]) => {
                let sign = of(a).sign.min(of(b).sign).max(if a == b { Sign::NotNegative } else { Sign::Any });
                (of(a).is_steep || of(b).is_steep, sign, of(a).root.or(of(b).root))
            }
            Op::Raise(a, exponent) => {
                facts.divides_by_zero |= exponent < 0 && self[a].fingerprint.is_zero();
                let sign = of(a).sign.max(if exponent % 2 == 0 { Sign::NotNegative } else { Sign::Any });
                (exponent > 0 && of(a).is_steep, sign, of(a).root.filter(|_| exponent > 0))
            }
            Op::Power([base, exponent]) => match self[exponent].value.as_number() {
                Some(number) => (of(base).is_steep && !number.is_negative(), of(base).sign, None),
                None => (true, of(base).sign, None),
            },
            Op::Call(name, ref arguments) => match (self.names.text(name), &arguments[..]) {
                ("_exp" | "_cosh", _) => (true, Sign::Positive, None),
                ("_expm1" | "_sinh" | "_gamma", _) => (true, Sign::Any, None),
                (KEEP, &[a]) => like(a),
                (DIVIDE, &[a, b]) => (of(a).is_steep, of(a).sign.min(of(b).sign), of(a).root),
                (function @ ("_sqrt" | "_cbrt" | "_abs" | "_hypot"), &[a, ..]) => {
                    let least = if matches!(function, "_abs" | "_hypot") { Sign::NotNegative } else { Sign::Any };
                    let root = degree(function, self.is_complex(a)).map(|_| id);
                    (of(a).is_steep && least == Sign::Any, of(a).sign.max(least), root)
                }
                _ => plain,
            },
            Op::Variable(a, _) => (false, of(a).sign, None),
            Op::AtKink([_, first]) => {
                (facts.has_kink, facts.divides_by_zero) = (true, of(first).divides_by_zero);
                plain
            }
            Op::Derivative(_) | Op::Substitution(_) => {
                (facts.generation, facts.divides_by_zero) = (facts.generation + 1, false);
                plain
            }
            Op::Unknown(_) => {
                facts.has_unknown = true;
                plain
            }
            _ => plain,
        };
        if Some(ty) == self.complex {
            facts.sign = Sign::Any;
        }
        facts
    }

    /// The node as a product of powers, numbers among them. It takes apart only the nodes that `opens` accepts.
    pub fn factors(&self, id: Id, opens: impl Fn(Id) -> bool) -> Vec<(Id, i16)> {
        let (mut factors, mut pending) = (Vec::new(), vec![(id, 1_i16)]);
        for step in 0.. {
            let Some((id, exponent)) = pending.pop() else { break };
            match self[id].op {
                _ if step > MAX_FACTORS || exponent.unsigned_abs() > 100 || !opens(id) => factors.push((id, exponent)),
                Op::Multiply([a, b]) => pending.extend([(b, exponent), (a, exponent)]),
                Op::Raise(a, inner @ -100..=100) => pending.push((a, exponent * inner)),
                Op::Negate(a) => {
                    factors.push((Self::MINUS_ONE, exponent));
                    pending.push((a, exponent));
                }
                Op::Call(_, ref arguments) => match (self.function(id), &arguments[..]) {
                    (KEEP, &[a]) => pending.push((a, exponent)),
                    (DIVIDE, &[a, b]) => pending.extend([(b, -exponent), (a, exponent)]),
                    _ => factors.push((id, exponent)),
                },
                _ => factors.push((id, exponent)),
            }
        }
        factors
    }
}
