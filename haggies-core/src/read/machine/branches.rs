//! Branches. Where the condition is not known both sides run, and each place that they write gets a choice.

use super::Machine;
use super::value::{Entry, Outcome, PlaceId, Tensor, Value};
use crate::options::Syntax;
use crate::read::code::{Op, Sort};
use crate::sort::Arrange;

/// A place, its value and when that was written.
pub(super) type Write = (PlaceId, Value, u32);

pub(super) struct Branch {
    condition: Value,
    /// The positions of its `Else` and its `End`. The rest of a function after an uncertain `return` has none.
    pub stops: Option<(usize, usize)>,
    /// What the first side wrote and its value, once it is over.
    first_side: Option<(Vec<Write>, Entry)>,
    pub since: u32,
    journal: usize,
    /// How many values, loops and scopes there were before it.
    pub stack: usize,
    pub loops: usize,
    pub scopes: usize,
}

impl Branch {
    /// Where the side that is running ends.
    pub fn next_stop(&self) -> Option<usize> {
        self.stops.map(|(otherwise, end)| if self.first_side.is_some() { end } else { otherwise })
    }
}

impl Machine<'_> {
    /// The top as a condition: a number, a cell or a fault.
    pub(super) fn pop_condition(&mut self) -> Value {
        let entry = self.pop_entry();
        if let Some(place) =
            self.input_place(entry.value).filter(|&place| self.syntax() == Syntax::C && self.place(place).depth > 0)
        {
            self.findings.tested.push((place, self.span));
            if self.foresight.guards.contains(&(self.span.file, self.span.start)) {
                self.is_in_guard = true;
                return Value::ONE;
            }
        }
        match self.pointer(entry.value).map_or(entry.value, |(place, offset)| Value::Pointer(place, offset)) {
            // Whether a pointer to a matrix is set.
            Value::Whole(place) if self.dialect().is_typed && self.variable(place).ty.order.is_some() => Value::ONE,
            value @ (Value::Pointer(..) | Value::Address(_) | Value::Null | Value::Rule(_)) => self.truth(value),
            value => Value::or_fault(self.scalar(value, entry.origin)),
        }
    }

    pub(super) fn branch(&mut self, distance: usize) {
        let (condition, otherwise) = (self.pop_condition(), self.next - 1 + distance);
        match (self.known(condition), self.unit.code.ops[otherwise]) {
            (Some(number), _) if number.is_zero() => self.next = otherwise + 1,
            (None, Op::Else(length)) => self.open_branch(condition, Some((otherwise, otherwise + length as usize))),
            _ => {}
        }
    }

    fn open_branch(&mut self, condition: Value, stops: Option<(usize, usize)>) {
        let (since, journal, stack, loops, scopes) =
            (self.tick(), self.journal.len(), self.stack.len(), self.loops.len(), self.frame().scopes.len());
        self.branches.push(Branch { condition, stops, first_side: None, since, journal, stack, loops, scopes });
    }

    /// The innermost branch of this call that is written in it.
    pub(super) fn written_branch(&self) -> Option<&Branch> {
        self.branches[self.frames[self.frames.len() - 1].branches..].iter().rfind(|branch| branch.stops.is_some())
    }

    /// Takes the value of a side, if the current step ends one. What follows an uncertain `return` ends with it.
    fn end_side(&mut self) -> Option<Entry> {
        self.written_branch().and_then(Branch::next_stop).filter(|&stop| stop == self.next - 1)?;
        let mut entry = self.pop_entry();
        if entry.value != Value::Unset && self.pointer(entry.value).is_none() {
            entry.value = self.resolve(entry.value, entry.origin);
        }
        self.close_remainders();
        Some(entry)
    }

    pub(super) fn close_remainders(&mut self) {
        while self.branches.len() > self.frame().branches
            && self.branches.last().is_some_and(|branch| branch.stops.is_none())
        {
            self.merge();
        }
    }

    pub(super) fn otherwise(&mut self, distance: usize) {
        match self.end_side() {
            Some(entry) => {
                let last = self.branches.len() - 1;
                self.branches[last].first_side = Some((self.undo(self.branches[last].journal), entry));
            }
            None => self.next += distance,
        }
    }

    pub(super) fn end_branch(&mut self) {
        let Some(second) = self.end_side() else { return };
        let last = &self.branches[self.branches.len() - 1];
        let (condition, first) = (last.condition, last.first_side.as_ref().map_or(second, |side| side.1));
        self.merge();
        let value = Value::or_fault(self.choice(condition, first.value, second.value));
        self.push(value);
        self.top().is_stored = first.is_stored || second.is_stored;
        let done = self.frame().done;
        match self.place(done).value {
            Value::Unset | Value::ZERO => {}
            Value::ONE => self.leave_function(),
            has_returned => {
                self.open_branch(has_returned, None);
                self.put(done, Value::ZERO);
            }
        }
    }

    /// Takes back the writes from `start` on, and returns them.
    fn undo(&mut self, start: usize) -> Vec<Write> {
        let mut writes = Vec::new();
        for (place, value, written) in self.journal.split_off(start).into_iter().rev() {
            writes.push((place, self.place(place).value, self.place(place).written));
            self.restore(place, value, written);
        }
        writes.reverse();
        writes
    }

    /// What `places` are worth after `writes`.
    fn values_after(&mut self, writes: &[Write], places: &[PlaceId]) -> Vec<Value> {
        let start = self.journal.len();
        for &(place, value, written) in writes {
            self.journal.push((place, self.place(place).value, self.place(place).written));
            self.restore(place, value, written);
        }
        let values = places.iter().map(|&place| self.base(place).1).collect();
        self.undo(start);
        values
    }

    fn merge(&mut self) {
        let Some(Branch { condition, first_side, journal, .. }) = self.branches.pop() else { return };
        let (first, second) = (first_side.map(|side| side.0).unwrap_or_default(), self.undo(journal));
        let mut places = Vec::from_iter(first.iter().chain(&second).map(|write| write.0));
        // A new value for a whole array must not hide the elements that it has on the other side.
        for place in places.clone() {
            let mut below = Vec::from_iter(self.children(place));
            while let Some(next) = below.pop() {
                places.extend((self.place(next).written > 0).then_some(next));
                below.extend(self.children(next));
            }
        }
        places.arrange_by(|&place| (self.place(place).depth, place));
        places.dedup();
        self.steps = self.steps.saturating_sub(places.len() as u64);
        let (then, otherwise) = (self.values_after(&first, &places), self.values_after(&second, &places));
        for (index, &place) in places.iter().enumerate() {
            let is_flag = place == self.frame().done;
            let [then, otherwise] = [then[index], otherwise[index]]
                .map(|value| if value == Value::Unset && is_flag { Value::ZERO } else { value });
            let value = Value::or_fault(self.choice(condition, then, otherwise));
            self.put(place, value);
        }
    }

    /// `then` if `condition` is not 0, and else `otherwise`. What one side leaves unset has the other's value.
    pub(super) fn choice(&mut self, condition: Value, then: Value, otherwise: Value) -> Outcome {
        let is_boolean = |value: Value| value.is_scalar() && self.sort(value) == Sort::Boolean;
        match (then, otherwise) {
            _ if then == otherwise => Ok(then),
            _ if matches!(condition, Value::Fault(_)) => Ok(condition),
            (Value::Unset, only) | (only, Value::Unset) | (only @ Value::Fault(_), _) | (_, only @ Value::Fault(_)) => {
                Ok(only)
            }
            (Value::ONE, Value::ZERO) => Ok(self.truth(condition)),
            (_, Value::ZERO) if is_boolean(then) && is_boolean(condition) => Ok(self.product_of(&[condition, then])),
            _ if then.is_scalar() && otherwise.is_scalar() => {
                Ok(self.function("_select", &[condition, then, otherwise]))
            }
            (Value::List(a) | Value::Results(a), Value::List(b) | Value::Results(b))
                if self.items(a).len() == self.items(b).len() =>
            {
                let (a, b) = (self.items(a), self.items(b));
                self.charge(a.len())?;
                let items =
                    a.iter().zip(&b[..]).map(|(&a, &b)| Value::or_fault(self.choice(condition, a, b))).collect();
                self.list(items)
            }
            _ if then.is_array() && otherwise.is_array() => {
                let (a, b) = (self.tensor(then)?, self.tensor(otherwise)?);
                if a.shape != b.shape {
                    return Err(self.misfit(&a.shape, &b.shape));
                }
                let positions =
                    std::collections::BTreeSet::from_iter(a.entries.keys().chain(b.entries.keys()).copied());
                let entries = Vec::from_iter(
                    positions.into_iter().map(|at| (at, Value::or_fault(self.choice(condition, a.get(at), b.get(at))))),
                );
                self.tensor_value(Tensor { is_matrix: a.is_matrix, ..Tensor::new(a.shape.clone(), entries) })
            }
            (Value::Null, only) | (only, Value::Null) if self.syntax() == Syntax::Python => {
                let fault = self.fault("one side of this condition is `None`");
                self.findings.optional.push((fault, only));
                Err(fault)
            }
            (Value::Nothing, _) | (_, Value::Nothing) => {
                Err(self.advised("one side of this condition has no value", "give it a last branch"))
            }
            _ => Err(self.fault("the two sides of this condition are not of one kind")),
        }
    }
}
