//! Numbers modulo a prime, with just enough of order and of functions to follow branches, kinks and powers.
//!
//! Half of the residues count as positive. A function is a hash of its arguments, but for its value at 0 or 1.

use dashu_base::UnsignedAbs;
use rustc_hash::FxHashMap;

use crate::functions::{DIVIDE, KEEP};
use crate::names::{NameId, Names};
use crate::number::Number;
use crate::random::combine;
use crate::read::{Node, Tree};

const PRIME: u64 = 3_622_009_729_038_561_437;

pub(super) fn add(a: u64, b: u64) -> u64 {
    (a + b) % PRIME
}

pub(super) fn negate(a: u64) -> u64 {
    (PRIME - a) % PRIME
}

pub(super) fn multiply(a: u64, b: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(PRIME)) as u64
}

/// The reciprocal of 0 is 0.
pub(super) fn raise(mut base: u64, exponent: i64) -> u64 {
    let mut rest = if exponent < 0 { PRIME - 1 - exponent.unsigned_abs() } else { exponent as u64 };
    let mut result = 1;
    while rest > 0 {
        if rest & 1 == 1 {
            result = multiply(result, base);
        }
        (base, rest) = (multiply(base, base), rest >> 1);
    }
    result
}

/// The exponent is the integer nearest to 0 with its residue, so that `x^(y + 1)` is `x*x^y`.
pub(super) fn power(base: u64, exponent: u64) -> u64 {
    raise(base, if exponent > PRIME / 2 { exponent as i64 - PRIME as i64 } else { exponent as i64 })
}

pub(super) fn number(number: &Number) -> u64 {
    let (over, under) = match number.small() {
        Some((over, under)) => (over.unsigned_abs() % PRIME, under as u64 % PRIME),
        None => {
            let (over, under) = number.to_big().into_parts();
            (over.unsigned_abs() % PRIME, under % PRIME)
        }
    };
    let magnitude = if under == 1 { over } else { multiply(over, raise(under, -1)) };
    if number.is_negative() { negate(magnitude) } else { magnitude }
}

/// What a value without structure stands for.
#[derive(Clone, Copy)]
pub(super) enum Opaque {
    Symbol,
    Call,
    Dot,
    /// The amount by which a left side that is a variable is moved off its value.
    Shift,
    Weight,
    Slope,
}

pub(super) struct Model<'a> {
    pub names: &'a Names,
    /// Rounds 0 and 1 take opposite branches, and so on.
    pub round: u64,
    /// Whether each of the known numbers is positive.
    pub signs: &'a FxHashMap<u64, bool>,
}

impl Model<'_> {
    pub fn opaque(&self, kind: Opaque, index: u32, arguments: &[u64]) -> u64 {
        let start = combine(combine(kind as u64, self.round / 2), index.into());
        arguments.iter().copied().fold(start, combine) % PRIME
    }

    fn is_positive(&self, value: u64) -> bool {
        let by_chance = || (multiply(value, self.opaque(Opaque::Weight, 0, &[])) + self.round) % 2 == 1;
        value != 0 && self.signs.get(&value).copied().unwrap_or_else(by_chance)
    }

    pub fn dot(&self, a: u64, b: u64) -> u64 {
        self.opaque(Opaque::Dot, 0, &[a.min(b), a.max(b)])
    }

    pub fn call(&self, name: NameId, arguments: &[u64]) -> u64 {
        let is_less = |a: u64, b: u64| self.is_positive(add(b, negate(a)));
        match (self.names.text(name), arguments) {
            (KEEP | "_complex", &[a]) => a,
            (DIVIDE, &[a, b]) => multiply(a, raise(b, -1)),
            ("_select", &[condition, a, b]) => [a, b][usize::from(condition == 0)],
            ("_less", &[a, b]) => is_less(a, b).into(),
            ("_less_equal", &[a, b]) => (!is_less(b, a)).into(),
            ("_equal", &[a, b]) => (a == b).into(),
            ("_not_equal", &[a, b]) => (a != b).into(),
            ("_min", &[a, b]) => [a, b][usize::from(is_less(b, a))],
            ("_max", &[a, b]) => [a, b][usize::from(is_less(a, b))],
            ("_sin" | "_tan" | "_asin" | "_atan" | "_sinh" | "_tanh" | "_sqrt" | "_cbrt" | "_sign", [0]) => 0,
            ("_hypot", [0, 0]) | ("_log", [1]) => 0,
            ("_cos" | "_cosh" | "_exp", [0]) | ("_sqrt", [1]) => 1,
            ("_polylog", &[0, a]) => multiply(a, raise(add(1, negate(a)), -1)),
            ("_abs", &[a]) => [negate(a), a][usize::from(self.is_positive(a))],
            ("_sign", &[a]) => [negate(1), 1][usize::from(self.is_positive(a))],
            // They are applied to changes, so they must be linear.
            ("_conj" | "_re" | "_im", &[a]) => multiply(a, self.opaque(Opaque::Call, name.0, &[])),
            _ => self.opaque(Opaque::Call, name.0, arguments),
        }
    }

    /// The value of a right side of `tree`. `known` may know a call's value from its name and arguments.
    pub fn run(
        &self,
        tree: &Tree,
        nodes: &[Node],
        variables: &[u64],
        known: impl Fn(NameId, &[u64]) -> Option<u64>,
    ) -> u64 {
        let mut stack: Vec<u64> = Vec::new();
        for &node in nodes {
            let first = stack.len() - node.stack_effect().0;
            let operands = &stack[first..];
            let value = match node {
                Node::Integer(integer) => integer.into(),
                Node::Number(id) => number(tree.number(id)),
                Node::Name(name) => variables[name.index()],
                Node::Call { name, .. } => known(name, operands).unwrap_or_else(|| self.call(name, operands)),
                Node::Sum(_) => operands.iter().copied().fold(0, add),
                Node::Product(_) => operands.iter().copied().fold(1, multiply),
                Node::Negate => negate(operands[0]),
                Node::Raise(exponent) => raise(operands[0], exponent.into()),
                Node::Power => power(operands[0], operands[1]),
                Node::Dot => self.dot(operands[0], operands[1]),
                Node::Swap => {
                    stack.swap(first, first + 1);
                    continue;
                }
            };
            stack.truncate(first);
            stack.push(value);
        }
        stack.pop().unwrap_or(0)
    }
}
