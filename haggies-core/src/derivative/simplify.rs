//! Builds and rebuilds nodes in the order written, but for what 0, 1 and conditions on numbers decide at once.

use std::ops::Neg;

use rustc_hash::FxHashMap;

use super::graph::{Graph, Id, Op, cone};
use crate::functions::{DIVIDE, KEEP};
use crate::number::Number;

impl Graph<'_> {
    pub fn as_number(&self, id: Id) -> Option<&Number> {
        self[id].value.as_number()
    }

    fn is_zero(&self, id: Id) -> bool {
        self[id].value.is_zero()
    }

    fn is_one(&self, id: Id) -> bool {
        self.as_number(id).is_some_and(Number::is_one)
    }

    pub fn simplified(&mut self, op: Op) -> Id {
        match op {
            Op::Add([zero, other]) | Op::Add([other, zero]) if self.is_zero(zero) => other,
            Op::Multiply([one, other]) | Op::Multiply([other, one]) if self.is_one(one) => other,
            Op::Multiply([zero, other]) | Op::Multiply([other, zero])
                if self.is_zero(zero) && !self[other].facts.divides_by_zero =>
            {
                Self::ZERO
            }
            Op::Raise(_, 0) => Self::ONE,
            Op::Raise(base, 1) => base,
            Op::Typed(value, ty) if self[value].ty == ty => value,
            Op::AtKink([_, first]) if self.as_number(first).is_some() => first,
            Op::Power([base, exponent]) => match self.as_number(exponent) {
                Some(number) if self.is_zero(base) && !number.is_negative() && !number.is_zero() => base,
                Some(number) => match number.small().map(|(over, under)| (i16::try_from(over), under)) {
                    Some((Ok(integer), 1)) => self.simplified(Op::Raise(base, integer)),
                    _ => self.intern(op),
                },
                None => self.intern(op),
            },
            Op::Call(name, ref arguments) => {
                self.decided(self.names.text(name), arguments).unwrap_or_else(|| self.intern(op))
            }
            _ => self.intern(op),
        }
    }

    fn decided(&mut self, function: &str, arguments: &[Id]) -> Option<Id> {
        let truth = |holds: bool| if holds { Self::ONE } else { Self::ZERO };
        let is_number = |id: Id| self.as_number(id).is_some();
        Some(match (function, arguments) {
            ("_select", &[condition, a, b]) if is_number(condition) => [a, b][usize::from(self.is_zero(condition))],
            ("_select", &[_, a, b]) if a == b => a,
            (KEEP, &[a]) if is_number(a) => a,
            (DIVIDE, &[a, b]) if self.is_zero(a) || self.is_zero(b) || is_number(a) && is_number(b) => {
                let reciprocal = self.intern(Op::Raise(b, -1));
                self.simplified(Op::Multiply([a, reciprocal]))
            }
            ("_less" | "_less_equal" | "_equal" | "_not_equal" | "_min" | "_max", &[a, b]) => {
                let (first, second) = (self.as_number(a)?, self.as_number(b)?);
                let excess = first + &second.neg();
                let (is_less, is_equal) = (excess.is_negative(), excess.is_zero());
                // The check learns the order of the two from this node.
                self.number(excess);
                match function {
                    "_less" => truth(is_less),
                    "_less_equal" => truth(is_less || is_equal),
                    "_equal" | "_not_equal" => truth(is_equal == (function == "_equal")),
                    _ => [a, b][usize::from(is_less == (function == "_max"))],
                }
            }
            ("_sin" | "_tan" | "_asin" | "_atan" | "_sinh" | "_tanh" | "_sqrt" | "_cbrt" | "_abs" | "_sign", &[a])
                if self.is_zero(a) =>
            {
                Self::ZERO
            }
            ("_hypot", &[a, b]) if self.is_zero(a) && self.is_zero(b) => Self::ZERO,
            ("_cos" | "_cosh" | "_exp", &[a]) if self.is_zero(a) => Self::ONE,
            ("_sqrt", &[a]) if self.is_one(a) => Self::ONE,
            ("_log", &[a]) if self.is_one(a) => Self::ZERO,
            ("_polylog", &[order, a]) if self.is_zero(order) => {
                let rest = self.value(a).negated();
                let rest = self.add(&super::algebra::Value::ONE, &rest);
                let reciprocal = self.raise(&rest, -1);
                let quotient = self.multiply(&self.value(a), &reciprocal);
                self.node(&quotient)
            }
            _ => return None,
        })
    }

    /// The node with other operands.
    pub fn rebuilt(&mut self, id: Id, replacement: impl Fn(Id) -> Id) -> Id {
        if self[id].op.operands().iter().all(|&operand| replacement(operand) == operand) {
            return id;
        }
        let mut op = self[id].op.clone();
        // These have a complex form that takes arguments which the real one does not.
        let has_domain = matches!(op, Op::Power(_))
            || matches!(self.function(id), "_sqrt" | "_log" | "_log2" | "_log10" | "_polylog")
            || matches!(self.function(id), "_asin" | "_acos" | "_acosh" | "_atanh");
        self.span = self[id].span;
        for operand in op.operands_mut() {
            let (old, new) = (*operand, replacement(*operand));
            let stays_complex = has_domain && self.is_complex(old);
            *operand = if stays_complex { self.simplified(Op::Typed(new, self[old].ty)) } else { new };
        }
        self.simplified(op)
    }

    /// Each of `values` with `replacement` in the place of `variable`.
    pub fn substituted(&mut self, values: &[Id], variable: Id, replacement: Id) -> Vec<Id> {
        let mut copies = FxHashMap::from_iter([(variable, replacement)]);
        for id in cone(&self.nodes, values.iter().copied(), |id| id <= variable) {
            let copy = self.rebuilt(id, |operand| copies.get(&operand).copied().unwrap_or(operand));
            copies.insert(id, copy);
        }
        values.iter().map(|value| *copies.get(value).unwrap_or(value)).collect()
    }

    /// The copy of each node under `values` in which a left side is its value again. Where that is 0, as for a step in
    /// a tangent space, much of a derivative falls away.
    pub fn without_variables(&mut self, values: &[Id]) -> FxHashMap<Id, Id> {
        let mut copies = FxHashMap::default();
        let Some(first) = self.nodes.iter().position(|node| matches!(node.op, Op::Variable(..))) else { return copies };
        for id in cone(&self.nodes, values.iter().copied(), |id| id.index() < first) {
            let copy_of = |operand| copies.get(&operand).copied().unwrap_or(operand);
            let copy =
                if let Op::Variable(value, _) = self[id].op { copy_of(value) } else { self.rebuilt(id, copy_of) };
            copies.insert(id, copy);
        }
        copies
    }

    /// Each of `values` with the form of every kink that holds for higher derivatives.
    pub fn one_sided(&mut self, values: &[Id]) -> Vec<Id> {
        let mut copies = FxHashMap::default();
        for id in cone(&self.nodes, values.iter().copied(), |id| !self[id].facts.has_kink) {
            let copy_of = |operand| copies.get(&operand).copied().unwrap_or(operand);
            let copy = match self[id].op {
                // It stays a kink, so that the next derivative is taken on the same side.
                Op::AtKink([form, _]) => self.simplified(Op::AtKink([copy_of(form); 2])),
                _ => self.rebuilt(id, copy_of),
            };
            copies.insert(id, copy);
        }
        values.iter().map(|value| *copies.get(value).unwrap_or(value)).collect()
    }
}
