//! The stack, and arithmetic on scalars. It appends nodes in the order of the text, and follows numbers on the side.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::Machine;
use super::places::Key;
use super::value::{Cell, CellId, CellKind, Entry, Outcome, PlaceId, Value};
use crate::functions::FUNCTIONS;
use crate::functions::KEEP;
use crate::names::NameId;
use crate::number::Number;
use crate::options::Syntax;
use crate::read::code::{Joint, Sort};
use crate::read::{Node, factors};

/// Longer numbers are left to the later stages, which have limits for them.
const FOLLOWED_BITS: usize = 2048;
/// A cell with more nodes is not copied.
const OWN_CHUNK: usize = 1 << 14;

impl Machine<'_> {
    pub(super) fn top(&mut self) -> &mut Entry {
        let last = self.stack.len() - 1;
        &mut self.stack[last]
    }

    pub(super) fn sort(&self, value: Value) -> Sort {
        match value {
            Value::Integer(0 | 1) => Sort::Boolean,
            Value::Integer(_) => Sort::Integer,
            Value::Number(_, sort) => sort,
            Value::Cell(cell) => self.tables.cells[cell.index()].sort,
            _ => Sort::Real,
        }
    }

    pub(super) fn push(&mut self, value: Value) {
        self.push_from(value, None);
    }

    #[inline]
    pub(super) fn push_from(&mut self, value: Value, origin: Option<PlaceId>) {
        let (start, at) = (self.open.nodes.len() as u32, self.site.start);
        match value {
            Value::Cell(cell) => self.open.push(Node::Name(NameId(cell.0)), at),
            Value::Integer(integer @ 0..) => self.open.push(Node::Integer(integer as u32), at),
            Value::Integer(integer) => {
                self.open.push(Node::Integer(integer.unsigned_abs()), at);
                self.open.push(Node::Negate, at);
            }
            Value::Number(id, _) => {
                let small = self.symbols.numbers[id.index()].small().filter(|small| small.1 == 1);
                self.open
                    .push(small.and_then(|small| small.0.try_into().ok()).map_or(Node::Number(id), Node::Integer), at);
            }
            _ => {}
        }
        let sort = self.sort(value);
        self.stack.push(Entry { value, start, origin, sort, joint: Joint::Usual, is_divisor: false, is_stored: false });
    }

    pub(super) fn discard(&mut self) {
        if let Some(entry) = self.stack.pop() {
            self.open.truncate(entry.start as usize);
        }
    }

    /// Takes the top, with a value that stands by itself. A divisor is given as it was written.
    pub(super) fn pop_entry(&mut self) -> Entry {
        let mut entry = *self.top();
        if entry.value == Value::Open {
            self.open.truncate(self.open.nodes.len() - usize::from(entry.is_divisor));
            entry.value = Value::Cell(self.seal(entry.start as usize, entry.sort));
        }
        self.discard();
        entry
    }

    pub(super) fn pop(&mut self) -> Value {
        self.pop_entry().value
    }

    pub(super) fn pop_with_origin(&mut self) -> (Value, Option<PlaceId>) {
        let entry = self.pop_entry();
        (entry.value, entry.origin)
    }

    /// The top, with its array gathered.
    pub(super) fn pop_resolved(&mut self) -> Value {
        let (value, origin) = self.pop_with_origin();
        self.resolve(value, origin)
    }

    pub(super) fn pop_operands(&mut self, count: usize) -> Vec<Entry> {
        let mut operands = Vec::from_iter((0..count).map(|_| self.pop_entry()));
        operands.reverse();
        operands
    }

    /// Makes a cell of the open nodes from `start` on.
    fn seal(&mut self, start: usize, sort: Sort) -> CellId {
        let (length, chunks) = (self.open.nodes.len() - start, &mut self.tables.chunks);
        let (chunk, first) = if start == 0 && length >= OWN_CHUNK {
            chunks.push(std::mem::take(&mut self.open));
            (chunks.len() - 1, 0)
        } else {
            let first = chunks[0].nodes.len();
            chunks[0].append(&self.open, start..start + length);
            (0, first)
        };
        self.new_cell(
            CellKind::Computed { chunk: chunk as u32, start: first as u32, end: (first + length) as u32, name: None },
            sort,
        )
    }

    pub(super) fn new_cell(&mut self, kind: CellKind, sort: Sort) -> CellId {
        self.tables.cells.push(Cell { kind, sort, span: self.site });
        CellId(self.tables.cells.len() as u32 - 1)
    }

    /// A cell that is worth `value` and is nobody else's.
    pub(super) fn own_cell(&mut self, value: Value, sort: Sort) -> CellId {
        self.push(value);
        let cell = self.seal(self.stack[self.stack.len() - 1].start as usize, sort);
        self.discard();
        cell
    }

    pub(super) fn nodes(&self, cell: CellId) -> &[Node] {
        match self.tables.cells[cell.index()].kind {
            CellKind::Computed { chunk, start, end, .. } => {
                &self.tables.chunks[chunk as usize].nodes[start as usize..end as usize]
            }
            CellKind::Input(..) => &[],
        }
    }

    pub(super) fn known(&self, value: Value) -> Option<Number> {
        match value {
            Value::Integer(integer) => Some(i64::from(integer).into()),
            Value::Number(id, _) => Some(self.symbols.numbers[id.index()].clone()),
            _ => None,
        }
    }

    pub(super) fn known_integer(&self, value: Value) -> Option<i64> {
        self.known(value)?.small().filter(|small| small.1 == 1).map(|small| small.0)
    }

    pub(super) fn number(&mut self, number: Number, sort: Sort) -> Value {
        match number
            .small()
            .filter(|small| small.1 == 1 && sort <= Sort::Integer)
            .and_then(|small| small.0.try_into().ok())
        {
            Some(integer) if integer != i32::MIN => Value::Integer(integer),
            _ => Value::Number(self.symbols.number(number), sort.max(Sort::Integer)),
        }
    }

    pub(super) fn integer(&mut self, integer: i64) -> Value {
        self.number(integer.into(), Sort::Integer)
    }

    /// Replaces the entries from `first` on by one scalar, whose last node is `node`.
    #[inline]
    fn combine(&mut self, first: usize, node: Option<Node>, known: Option<Number>, sort: Sort) {
        let start = self.stack.get(first).map_or(self.open.nodes.len() as u32, |entry| entry.start);
        if let Some(node) = node {
            self.open.push(node, self.site.start);
        }
        let value = known
            .filter(|number| number.bits() <= FOLLOWED_BITS)
            .map_or(Value::Open, |number| self.number(number, sort));
        self.stack.truncate(first);
        self.stack.push(Entry {
            value,
            start,
            origin: None,
            sort,
            joint: Joint::Usual,
            is_divisor: false,
            is_stored: false,
        });
    }

    /// The sort of the entries from `first` on, how many they are and whether all are numbers, if they are scalars.
    #[inline]
    fn survey(&self, first: usize) -> Option<(Sort, u32, bool)> {
        let (mut sort, mut count, mut are_numbers) = (Sort::Boolean, 0, true);
        for entry in &self.stack[first..] {
            match entry.value {
                Value::Cell(_) | Value::Open => are_numbers = false,
                Value::Integer(_) | Value::Number(..) => {}
                Value::Merged => continue,
                _ => return None,
            }
            (sort, count) = (sort.max(entry.sort), count + 1);
        }
        Some((sort, count, are_numbers))
    }

    fn fold(&self, first: usize, start: Number, step: fn(&Number, &Number) -> Number) -> Option<Number> {
        self.stack[first..].iter().filter(|entry| entry.value != Value::Merged).try_fold(start, |total, entry| {
            let number = self.known(entry.value).filter(|number| number.bits().max(total.bits()) <= FOLLOWED_BITS)?;
            Some(step(&total, &if entry.is_divisor { number.reciprocal()? } else { number }))
        })
    }

    pub(super) fn sum(&mut self, count: usize) {
        let first = self.stack.len() - count;
        match self.survey(first) {
            _ if count == 0 => self.push(Value::ZERO),
            Some((sort, count, are_numbers)) => {
                let known = are_numbers.then(|| self.fold(first, Number::ZERO, |a, b| a + b)).flatten();
                self.combine(first, (count > 1).then_some(Node::Sum(count)), known, sort.max(Sort::Integer));
            }
            None => self.with_operands(count, Self::add_arrays),
        }
    }

    pub(super) fn product(&mut self, count: usize) {
        let first = self.stack.len() - count;
        match self.survey(first) {
            _ if count == 0 => self.push(Value::ONE),
            Some(_)
                if self.syntax() == Syntax::Python
                    && self.stack[first + 1..].iter().any(|it| it.joint == Joint::Matrix) =>
            {
                self.with_operands(count, Self::multiply_arrays)
            }
            Some((sort, count, are_numbers)) => {
                let known = are_numbers.then(|| self.fold(first, Number::ONE, |a, b| a * b)).flatten();
                self.combine(first, (count > 1).then_some(Node::Product(count)), known, sort);
            }
            None => self.with_operands(count, Self::multiply_arrays),
        }
    }

    pub(super) fn with_operands(&mut self, count: usize, function: impl FnOnce(&mut Self, Vec<Entry>) -> Outcome) {
        let operands = self.pop_operands(count);
        let result = function(self, operands);
        self.push(Value::or_fault(result));
    }

    pub(super) fn negate(&mut self) {
        let Entry { value, sort, .. } = *self.top();
        if value.is_scalar() {
            let known = self.known(value).map(|number| -&number);
            self.combine(self.stack.len() - 1, Some(Node::Negate), known, sort.max(Sort::Integer));
        } else {
            self.with_operands(1, |machine, operands| {
                machine.map(&operands, true, |machine, values| Ok(machine.negated(values[0])))
            });
        }
    }

    /// Makes the top a divisor. Where integers are divided as such, it and the factors before it become their quotient.
    pub(super) fn divisor(&mut self, before: usize) {
        let first = self.stack.len() - 1 - before;
        let is_integer =
            |entry: &Entry| entry.value == Value::Merged || entry.value.is_scalar() && entry.sort <= Sort::Integer;
        if self.dialect().is_typed && self.stack[first..].iter().rev().all(is_integer) && self.charge(before).is_ok() {
            let divisor = self.pop();
            self.product(before);
            let dividend = self.pop();
            let quotient = self.quotient(dividend, divisor);
            let quotient = self.truncated(quotient);
            (0..before).for_each(|_| self.push(Value::Merged));
            return self.push(quotient);
        }
        if self.dialect().is_typed && before == 1 {
            self.doubt_quotient(first);
        }
        if self.top().value.is_scalar() {
            self.open.push(Node::Raise(-1), self.site.start);
        }
        let top = self.top();
        (top.is_divisor, top.sort) = (true, top.sort.max(Sort::Real));
    }

    /// Warns if the two entries from `first` on would be integers, were it not for a type that is taken for real.
    fn doubt_quotient(&mut self, first: usize) {
        let mut unsure = None;
        for entry in &self.stack[first..] {
            if entry.sort > Sort::Integer {
                let is_unsure = |&place: &PlaceId| match self.place(place).key {
                    Key::Member(name) => {
                        let may_be_integer =
                            matches!(self.symbols.members.get(&name), Some(None | Some(Sort::Integer)));
                        may_be_integer && self.declared_sort(place).is_none()
                    }
                    _ => self.variable(place).ty.is_guessed && self.known_integer(entry.value).is_some(),
                };
                let Some(place) = entry.origin.filter(is_unsure) else { return };
                unsure = Some(place);
            }
        }
        if let Some(place) = unsure {
            let message = format!("the type of `{}` is not certain, and is taken for real", self.name_of(place));
            self.warn_once(self.span, message);
        }
    }

    pub(super) fn power(&mut self, joint: Joint) {
        let first = self.stack.len() - 2;
        let Some((sort, ..)) = self.survey(first) else {
            return self.with_operands(2, |machine, operands| machine.array_power(&operands, joint));
        };
        let exponent = self.known(self.stack[first + 1].value).and_then(|number| number.small());
        match exponent {
            Some((exponent @ -0x7FFF..=0x7FFF, 1)) => {
                self.discard();
                self.raise(exponent as i16, sort);
            }
            Some((numerator, denominator))
                if self.syntax() == Syntax::Maxima && denominator > 1 && denominator % 2 == 1 && sort <= Sort::Real =>
            {
                let (exponent, base) = (self.pop(), self.pop());
                self.real_root(base, exponent, numerator, denominator);
            }
            _ => {
                self.combine(first, Some(Node::Power), None, sort.max(Sort::Real));
                self.keep_integer(sort);
            }
        }
    }

    /// `sort` is that of base and exponent together.
    fn raise(&mut self, exponent: i16, sort: Sort) {
        let (base, size) = (self.stack[self.stack.len() - 1].value, usize::from(exponent.unsigned_abs()));
        let base = self
            .known(base)
            .filter(|base| base.bits() * size <= FOLLOWED_BITS)
            .map(|base| Number::from(base.to_big().pow(size as isize)));
        let known = base.and_then(|power| if exponent < 0 { power.reciprocal() } else { Some(power) });
        self.combine(
            self.stack.len() - 1,
            Some(Node::Raise(exponent)),
            known,
            if exponent < 0 { sort.max(Sort::Real) } else { sort },
        );
        if exponent < 0 {
            self.keep_integer(sort);
        }
    }

    /// In Fortran the power on top is an integer if its operands, of `sort`, are.
    fn keep_integer(&mut self, sort: Sort) {
        if sort <= Sort::Integer && self.syntax() == Syntax::Fortran {
            let power = self.pop();
            let power = self.truncated(power);
            self.push(power);
        }
    }

    /// Maxima takes an odd root of a negative number to be negative.
    fn real_root(&mut self, base: Value, exponent: Value, numerator: i64, denominator: i64) {
        let result = if let (3, Ok(numerator)) = (denominator, i16::try_from(numerator)) {
            let root = self.function("_cbrt", &[base]);
            self.raised(root, Value::Integer(numerator.into()))
        } else {
            let size = self.function("_abs", &[base]);
            self.push(size);
            self.push(exponent);
            self.combine(self.stack.len() - 2, Some(Node::Power), None, Sort::Real);
            let (power, sign) = (self.pop(), self.function("_sign", &[base]));
            if numerator % 2 == 0 { power } else { self.product_of(&[sign, power]) }
        };
        self.push(result);
    }

    /// Pushes the simple factors that start at the current step.
    pub(super) fn factors(&mut self, count: u32) {
        let (text, is_form) = (self.context.sources.text(self.file()), self.syntax() == Syntax::Form);
        let (is_here, mut left) = (self.site == self.span, count);
        if !self.loops.is_empty() || self.frames.len() > 1 {
            self.steps = self.steps.saturating_sub(count.into());
        }
        factors::scan(text, self.span.start as usize, is_form, |factor| {
            self.span.start = factor.start as u32;
            self.span.end = self.span.start;
            if is_here {
                self.site = self.span;
            }
            match factor.integer {
                Some(integer) => self.push(Value::Integer(integer as i32)),
                None => {
                    let name = self.names.intern(factor, text, &mut self.symbols.names);
                    self.load(name);
                }
            }
            match self.stack[self.stack.len() - 1] {
                _ if factor.exponent == 1 => {}
                Entry { value, sort, .. } if value.is_scalar() => self.raise(factor.exponent, sort),
                _ => {
                    self.push(Value::Integer(factor.exponent.into()));
                    self.power(Joint::Usual);
                }
            }
            left -= 1;
            left > 0
        });
    }

    /// Applies a function that the later stages know to the top `count` values.
    pub(super) fn direct(&mut self, name: NameId, count: usize) {
        let first = self.stack.len() - count;
        let Some((widest, _, are_numbers)) = self.survey(first) else {
            let function =
                |machine: &mut Self, values: &[Value]| Ok(machine.built(values, |machine| machine.direct(name, count)));
            return self.with_operands(count, |machine, operands| machine.map(&operands, false, function));
        };
        let text = self.symbols.names.text(name);
        let sort = match text {
            "_less" | "_less_equal" | "_equal" | "_not_equal" => Sort::Boolean,
            "_select" if count == 3 => self.stack[first + 1].sort.max(self.stack[first + 2].sort),
            "_min" | "_max" | KEEP => widest,
            "_abs" => widest.min(Sort::Real),
            "_i" | "_complex" => Sort::Complex,
            "_re" | "_im" | "_arg" => Sort::Real,
            _ => widest.max(Sort::Real),
        };
        if text == "_select" && count == 3 && self.stack[first].value.is_number() {
            let [otherwise, then, condition] = [self.pop(), self.pop(), self.pop()];
            return self.push(if self.known(condition).is_some_and(|number| number.is_zero()) {
                otherwise
            } else {
                then
            });
        }
        let numbers = self.stack[first..].iter().filter_map(|entry| self.known(entry.value).filter(|_| are_numbers));
        if let Some(number) = exact(text, &Vec::from_iter(numbers)) {
            (0..count).for_each(|_| self.discard());
            let value = self.number(number, sort);
            return self.push(value);
        }
        self.combine(first, Some(Node::Call { name, arguments: count as u16 }), None, sort);
    }

    /// Appends the dot product of two vectors of the configuration.
    pub(super) fn dot_of_names(&mut self, left: Value, right: Value) -> Value {
        self.built(&[left, right], |machine| {
            machine.combine(machine.stack.len() - 2, Some(Node::Dot), None, Sort::Real)
        })
    }

    /// What `operation` makes of `values` on the stack. They are scalars or faults.
    pub(super) fn built(&mut self, values: &[Value], operation: impl FnOnce(&mut Self)) -> Value {
        if let Err(fault) = self.charge(values.len()) {
            return Value::Fault(fault);
        }
        if let Some(&odd) = values.iter().find(|value| !value.is_scalar()) {
            return Value::Fault(self.not_a_number(odd));
        }
        values.iter().for_each(|&value| self.push(value));
        operation(self);
        self.pop()
    }

    pub(super) fn function(&mut self, name: &str, arguments: &[Value]) -> Value {
        debug_assert!(
            FUNCTIONS.iter().any(|function| function.name == name) || arguments.len() != 1 || name == "_complex"
        );
        let name = self.symbols.names.intern(name);
        self.built(arguments, |machine| machine.direct(name, arguments.len()))
    }

    pub(super) fn sum_of(&mut self, terms: &[Value]) -> Value {
        match Vec::from_iter(terms.iter().copied().filter(|&term| term != Value::ZERO))[..] {
            [only] => only,
            ref terms => self.built(terms, |machine| machine.sum(terms.len())),
        }
    }

    pub(super) fn product_of(&mut self, factors: &[Value]) -> Value {
        match Vec::from_iter(factors.iter().copied().filter(|&factor| factor != Value::ONE))[..] {
            [only] => only,
            _ if factors.contains(&Value::ZERO) => Value::ZERO,
            ref factors => self.built(factors, |machine| machine.product(factors.len())),
        }
    }

    /// The sum of the products of the pairs, each subtracted if its flag is set.
    pub(super) fn sum_of_products(&mut self, pairs: &[(bool, Value, Value)]) -> Value {
        let pairs = Vec::from_iter(pairs.iter().copied().filter(|&(_, a, b)| a != Value::ZERO && b != Value::ZERO));
        if let Some(odd) = pairs.iter().flat_map(|&(_, a, b)| [a, b]).find(|value| !value.is_scalar()) {
            return Value::Fault(self.not_a_number(odd));
        }
        if let [(false, a, b)] = pairs[..] {
            return self.product_of(&[a, b]);
        }
        self.steps = self.steps.saturating_sub(3 * pairs.len() as u64);
        self.built(&[], |machine| {
            for &(is_negative, a, b) in &pairs {
                let count = [a, b]
                    .into_iter()
                    .filter(|&factor| factor != Value::ONE)
                    .map(|factor| machine.push(factor))
                    .count();
                machine.product(count);
                if is_negative {
                    machine.negate();
                }
            }
            machine.sum(pairs.len());
        })
    }

    pub(super) fn negated(&mut self, value: Value) -> Value {
        self.built(&[value], Self::negate)
    }

    pub(super) fn raised(&mut self, base: Value, exponent: Value) -> Value {
        if exponent == Value::ONE { base } else { self.built(&[base, exponent], |machine| machine.power(Joint::Each)) }
    }

    /// The true quotient, in any language.
    pub(super) fn quotient(&mut self, dividend: Value, divisor: Value) -> Value {
        self.built(&[dividend, divisor], |machine| {
            machine.top().sort = machine.top().sort.max(Sort::Real);
            machine.divisor(1);
            machine.product(2);
        })
    }

    /// `value` as an integer, rounded towards 0.
    pub(super) fn truncated(&mut self, value: Value) -> Value {
        if let Some(number) = self.known(value) {
            return self.number(RBig::from(number.to_big().trunc()).into(), Sort::Integer);
        }
        if self.sort(value) <= Sort::Integer {
            return value;
        }
        let [is_negative, up, down] = [("_less", &[value, Value::ZERO][..]), ("_ceil", &[value]), ("_floor", &[value])]
            .map(|(name, arguments)| self.function(name, arguments));
        let whole = self.function("_select", &[is_negative, up, down]);
        self.as_sort(whole, Sort::Integer)
    }

    /// The same value, taken for another sort.
    pub(super) fn as_sort(&mut self, value: Value, sort: Sort) -> Value {
        match self.known(value) {
            _ if !value.is_scalar() || self.sort(value) == sort => value,
            Some(number) => self.number(number, sort),
            None => Value::Cell(self.own_cell(value, sort)),
        }
    }

    /// 1 if `value` is not 0, and else 0.
    pub(super) fn truth(&mut self, value: Value) -> Value {
        match value {
            Value::Pointer(..) | Value::Address(_) => Value::ONE,
            Value::Null => Value::ZERO,
            Value::Rule(id) => {
                let sides = self.items(id);
                self.function("_equal", &sides[1..])
            }
            _ if value.is_scalar() && self.sort(value) == Sort::Boolean => value,
            _ => self.function("_not_equal", &[value, Value::ZERO]),
        }
    }
}

/// The value of a function that keeps numbers exact.
fn exact(name: &str, arguments: &[Number]) -> Option<Number> {
    let whole = |integer: IBig| Number::from(RBig::from(integer));
    let flag = |holds: bool| Number::from(i64::from(holds));
    let less = |a: &Number, b: &Number| (a + &-b).is_negative();
    Some(match (name, arguments) {
        ("_less", [a, b]) => flag(less(a, b)),
        ("_less_equal", [a, b]) => flag(!less(b, a)),
        ("_equal", [a, b]) => flag(a == b),
        ("_not_equal", [a, b]) => flag(a != b),
        ("_min", [a, b]) => if less(b, a) { b } else { a }.clone(),
        ("_max", [a, b]) => if less(a, b) { b } else { a }.clone(),
        ("_abs", [a]) => a.abs(),
        ("_floor", [a]) => whole(a.to_big().floor()),
        ("_ceil", [a]) => whole(a.to_big().ceil()),
        _ => return None,
    })
}
