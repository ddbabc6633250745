//! What the check knows of the built-in functions. Any other call is a hash of its arguments' values.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::field::{Field, Opaque, Value};
use crate::functions::{DIVIDE, KEEP};
use crate::names::{NameId, Names};

#[derive(Clone, Copy)]
enum Meaning {
    Keep,
    Divide,
    Select,
    Sine,
    Cosine,
    Odd,
    Even,
}

const MEANINGS: [(&str, Meaning); 7] = [
    (KEEP, Meaning::Keep),
    (DIVIDE, Meaning::Divide),
    ("_select", Meaning::Select),
    ("_sin", Meaning::Sine),
    ("_cos", Meaning::Cosine),
    ("_tan _asin _atan _sinh _tanh _asinh _atanh _erf _cbrt", Meaning::Odd),
    ("_cosh _abs", Meaning::Even),
];

#[derive(Clone, Default)]
pub(super) struct Calls {
    meanings: FxHashMap<NameId, Meaning>,
    /// Whether these conditions hold. They are decided so as to avoid a branch that divides by zero.
    decided: FxHashMap<u64, bool>,
    /// What would have avoided such a branch since the last decisions.
    wishes: RefCell<Vec<(u64, bool)>>,
}

impl Calls {
    pub fn built_in(names: &Names) -> Self {
        let each = |(list, meaning): (&'static str, _)| {
            list.split(' ').filter_map(move |text| Some((names.find(text)?, meaning)))
        };
        let meanings = MEANINGS.into_iter().flat_map(each).collect();
        Self { meanings, ..Self::default() }
    }

    /// Decides the conditions that have had a branch without a value, and tells whether there were any.
    pub fn decide(&mut self) -> bool {
        let known = self.decided.len();
        for (condition, holds) in self.wishes.take() {
            self.decided.entry(condition).or_insert(holds);
        }
        self.decided.len() > known
    }
}

impl Field {
    pub fn call(&self, name: NameId, arguments: &[Value]) -> Value {
        match (self.calls.meanings.get(&name), arguments) {
            (Some(Meaning::Keep), &[value]) => value,
            (Some(Meaning::Divide), &[a, b]) => self.divide(a, b),
            (Some(Meaning::Select), &[condition, a, b]) => self.select(condition, a, b),
            (Some(Meaning::Sine), &[angle]) => self.on_circle(angle)[1],
            (Some(Meaning::Cosine), &[angle]) => self.on_circle(angle)[0],
            (Some(Meaning::Odd), &[x]) => self.multiply(x, self.opaque(Opaque::Call, name.0, &[self.multiply(x, x)])),
            (Some(Meaning::Even), &[x]) => self.opaque(Opaque::Call, name.0, &[self.multiply(x, x)]),
            _ => self.opaque(Opaque::Call, name.0, arguments),
        }
    }

    /// A blend of both branches, by a weight that the condition decides. So one point tests them all.
    fn select(&self, condition: Value, a: Value, b: Value) -> Value {
        let Some(key) = self.residue(condition) else { return Value::UNDEFINED };
        let known = if condition.is_zero() { Some(false) } else { self.calls.decided.get(&key).copied() };
        if let Some(holds) = known.or(self.equal(condition, self.integer(1)).then_some(true)) {
            return if holds { a } else { b };
        }
        if a.is_defined() != b.is_defined() {
            self.calls.wishes.borrow_mut().push((key, a.is_defined()));
        }
        let weight = self.opaque(Opaque::Weight, 0, &[condition]);
        self.add(b, self.multiply(weight, self.add(a, self.negate(b))))
    }

    /// The cosine and the sine, from a tangent of half the angle that is an odd hash of the angle.
    fn on_circle(&self, angle: Value) -> [Value; 2] {
        let tangent = self.multiply(angle, self.opaque(Opaque::Tangent, 0, &[self.multiply(angle, angle)]));
        let (one, square) = (self.integer(1), self.multiply(tangent, tangent));
        [self.add(one, self.negate(square)), self.add(tangent, tangent)]
            .map(|over| self.reduced(self.divide(over, self.add(one, square))))
    }
}
