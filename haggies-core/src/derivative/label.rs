//! Slopes that hold only under conditions. A branch that is not taken may have a slope that is infinite or not a
//! number, so it is left out by a choice, after all products, and never multiplied by 0.

use std::rc::Rc;

use super::algebra::Value;
use super::graph::{Graph, Id, Op};

/// A longer list of conditions becomes one node.
const MAX_CONDITIONS: usize = 4;

/// A node, and whether it must be other than 0.
pub(super) type Condition = (Id, bool);

/// A value where all of the conditions hold, and elsewhere 0.
#[derive(Clone)]
pub(super) struct Label {
    pub value: Value,
    /// Ascending. Most labels have none.
    gate: Option<Rc<[Condition]>>,
    /// Whether the value is 0 by itself where a condition fails.
    is_closed: bool,
}

impl From<Value> for Label {
    fn from(value: Value) -> Self {
        Self { value, gate: None, is_closed: true }
    }
}

impl Label {
    pub fn gated(value: Value, condition: Condition) -> Self {
        Self::new(value, &[condition], false)
    }

    fn new(value: Value, conditions: &[Condition], is_closed: bool) -> Self {
        if conditions.is_empty() || value.is_zero() {
            return value.into();
        }
        Self { value, gate: Some(conditions.into()), is_closed }
    }

    /// Another value under the same conditions.
    pub fn with_value(&self, value: Value) -> Self {
        Self::new(value, self.conditions(), false)
    }

    fn conditions(&self) -> &[Condition] {
        self.gate.as_deref().unwrap_or_default()
    }

    /// Whether a product with it takes no multiplication.
    pub fn is_free(&self) -> bool {
        self.value.node.is_none() && (self.value.has_unit_coefficient() || self.value.is_zero())
    }

    /// Whether it keeps a value 0 that is 0 already.
    fn is_number(&self) -> bool {
        self.value.node.is_none() && self.gate.is_none()
    }
}

impl Graph<'_> {
    pub fn chain(&mut self, a: &Label, b: &Label) -> Label {
        let value = self.multiply(&a.value, &b.value);
        if a.gate.is_none() && b.gate.is_none() {
            return value.into();
        }
        let mut conditions = [a.conditions(), b.conditions()].concat();
        conditions.sort_unstable();
        conditions.dedup();
        if conditions.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            return Value::ZERO.into();
        } else if conditions.len() > MAX_CONDITIONS {
            conditions = vec![(self.chosen(&conditions, Self::ONE, Self::ZERO), true)];
        }
        Label::new(value, &conditions, a.is_closed && b.is_number() || b.is_closed && a.is_number())
    }

    pub fn join(&mut self, a: &Label, b: &Label) -> Label {
        if a.value.is_zero() || b.value.is_zero() {
            return if a.value.is_zero() { b.clone() } else { a.clone() };
        } else if a.gate == b.gate {
            return Label::new(self.add(&a.value, &b.value), a.conditions(), a.is_closed && b.is_closed);
        }
        let (mut common, first): (Vec<_>, Vec<_>) = a.conditions().iter().partition(|it| b.conditions().contains(it));
        let second = Vec::from_iter(b.conditions().iter().copied().filter(|it| !common.contains(it)));
        if let ([(condition, _)], [(other, _)]) = (&first[..], &second[..])
            && condition == other
        {
            let [a, b] = [a, b].map(|label| self.node(&label.value));
            let choice = self.chosen(&first, a, b);
            return Label::new(self.value(choice), &common, false);
        }
        let [x, y] = [(a, &first), (b, &second)]
            .map(|(label, own)| if label.is_closed { label.value.clone() } else { self.masked(&label.value, own) });
        let is_closed = common.is_empty() || a.is_closed && b.is_closed;
        if !first.is_empty() && !second.is_empty() {
            let otherwise = self.chosen(&second, Self::ONE, Self::ZERO);
            common.push((self.chosen(&first, Self::ONE, otherwise), true));
            common.sort_unstable();
            common.dedup();
        }
        Label::new(self.add(&x, &y), &common, is_closed)
    }

    /// What the label stands for.
    pub fn closed(&mut self, label: &Label) -> Value {
        if label.is_closed { label.value.clone() } else { self.masked(&label.value, label.conditions()) }
    }

    /// `value` where the conditions hold, and elsewhere 0.
    pub fn masked(&mut self, value: &Value, conditions: &[Condition]) -> Value {
        if conditions.is_empty() {
            return value.clone();
        }
        let choice = self.chosen(conditions, value.node.unwrap_or(Self::ONE), Self::ZERO);
        self.value(choice).scaled(&value.coefficient)
    }

    /// `then` if all conditions hold, and else `otherwise`.
    pub fn chosen(&mut self, conditions: &[Condition], then: Id, otherwise: Id) -> Id {
        conditions.iter().rev().fold(then, |then, &(condition, holds)| match (then, otherwise) {
            (Self::ONE, Self::ZERO) if holds && self.is_truth(condition) => condition,
            _ if holds => self.call("_select", &[condition, then, otherwise]),
            _ => self.call("_select", &[condition, otherwise, then]),
        })
    }

    /// Whether the node is a comparison, and so is 0 or 1.
    pub fn is_truth(&self, id: Id) -> bool {
        matches!(self.function(id), "_less" | "_less_equal" | "_equal" | "_not_equal")
    }

    pub fn not_zero(&mut self, id: Id) -> Condition {
        (if self.is_complex(id) { self.call("_not_equal", &[id, Self::ZERO]) } else { id }, true)
    }

    /// One form for higher derivatives, and another for the first.
    pub fn at_kink(&mut self, higher: Id, first: Id) -> Value {
        let either = self.simplified(Op::AtKink([higher, first]));
        self.value(either)
    }
}
