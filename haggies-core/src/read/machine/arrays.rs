//! Lists and arrays as values, and operations on each element.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::value::{Entry, FaultId, Outcome, PlaceId, Tensor, Value, ravel, size_of, unravel};
use super::{MAX_RANK, Machine};
use crate::names::NameId;
use crate::number::Number;
use crate::options::{Syntax, raise_limit};

fn shape_text(shape: &[usize]) -> String {
    if shape.is_empty() { "a number".into() } else { shape.iter().map(|length| format!("[{length}]")).collect() }
}

impl Machine<'_> {
    pub(super) fn items(&self, id: u32) -> Rc<[Value]> {
        self.tables.lists[id as usize].0.clone()
    }

    pub(super) fn new_list(&mut self, items: &[Value]) -> Outcome<u32> {
        let depth = |item: &Value| match *item {
            Value::List(id) | Value::Results(id) | Value::Rule(id) | Value::Range(id) | Value::Either(id) => {
                self.tables.lists[id as usize].1
            }
            _ => 0,
        };
        let depth = 1 + items.iter().map(depth).max().unwrap_or(0);
        if depth > MAX_RANK {
            return Err(self.fault(format!("lists nest more than {MAX_RANK} deep")));
        }
        // Lists may share their items, so what they hold in all can grow faster than the text.
        let inner = |item: &Value| if let Value::List(id) = *item { self.tables.sizes[id as usize] } else { 1 };
        let size = items.iter().map(inner).fold(0, usize::saturating_add);
        self.charge(size / depth)?;
        self.tables.lists.push((items.into(), depth));
        self.tables.sizes.push(size);
        Ok(self.tables.lists.len() as u32 - 1)
    }

    pub(super) fn list(&mut self, items: Vec<Value>) -> Outcome {
        self.new_list(&items).map(Value::List)
    }

    pub(super) fn either(&mut self, name: NameId) {
        let (list, place) = (self.pop(), self.lookup(name));
        let value = if self.place(place).written > 0 {
            Ok(self.read(place))
        } else {
            self.new_list(&[Value::Whole(place), list]).map(Value::Either)
        };
        self.push(Value::or_fault(value));
    }

    /// `value` with nothing left to look up.
    pub(super) fn resolve(&mut self, value: Value, origin: Option<PlaceId>) -> Value {
        match value {
            Value::Whole(place) => match self.read(place) {
                Value::Whole(place) => Value::or_fault(self.gathered(place)),
                value => self.resolve(value, Some(place)),
            },
            Value::Results(id) => self.items(id)[0],
            Value::Either(id) => self.items(id)[1],
            Value::Unset => {
                let name = origin.map_or("this".into(), |place| format!("`{}`", self.name_of(place)));
                Value::Fault(self.fault(format!("{name} is read before it has a value")))
            }
            _ => value,
        }
    }

    /// The same for scalar arithmetic, where `[a,b]` is a name and so is a symbol that also has indices.
    pub(super) fn operand(&mut self, value: Value, origin: Option<PlaceId>) -> Value {
        let value = if let Value::Either(id) = value { self.items(id)[0] } else { value };
        match self.resolve(value, origin) {
            Value::Tensor(id)
                if self.tables.tensors[id as usize].size() == 1
                    && !self.dialect().is_symbolic
                    && self.syntax() != Syntax::Python =>
            {
                self.tables.tensors[id as usize].get(0)
            }
            Value::Table(id) if self.dialect().is_symbolic && self.tables.copies[id as usize].base.is_scalar() => {
                self.tables.copies[id as usize].base
            }
            value => value,
        }
    }

    pub(super) fn scalar(&mut self, value: Value, origin: Option<PlaceId>) -> Outcome {
        let value = self.operand(value, origin);
        if value.is_scalar() { Ok(value) } else { Err(self.not_a_number(value)) }
    }

    pub(super) fn whole_number(&mut self, value: Value) -> Outcome<i64> {
        match (self.known_integer(value), value) {
            (Some(integer), _) => Ok(integer),
            (_, Value::Fault(fault)) => Err(fault),
            _ => Err(self.fault("this must be an integer that the file determines")),
        }
    }

    pub(super) fn not_a_number(&mut self, value: Value) -> FaultId {
        let what = match value {
            Value::Fault(fault) => return fault,
            Value::Tensor(_) | Value::List(_) | Value::Range(_) | Value::Whole(_) => "an array",
            Value::Zeros | Value::Table(_) => "an array of unknown shape",
            Value::Pointer(..) | Value::Address(_) | Value::Null => "a pointer",
            Value::Function(_) => "a function",
            Value::Text(_) => "text",
            Value::Rule(_) => "a rule or an equation",
            _ => "no value",
        };
        self.fault(format!("expected a number, found {what}"))
    }

    pub(super) fn unknown_shape(&mut self, place: PlaceId) -> FaultId {
        let name = self.name_of(place);
        self.advised(
            format!("the shape of `{name}` is not known"),
            format!("declare it, as in `input {name}[3];`, in this file or in one before it"),
        )
    }

    pub(super) fn misfit(&mut self, a: &[usize], b: &[usize]) -> FaultId {
        self.fault(format!("these shapes do not fit: {} and {}", shape_text(a), shape_text(b)))
    }

    pub(super) fn tensor_value(&mut self, tensor: Tensor) -> Outcome {
        let limit = self.context.options.limits.array_size;
        if tensor.size() as u64 > limit || tensor.shape.len() > MAX_RANK {
            return Err(self.advised(
                format!("this array has more than {limit} elements, or too many indices"),
                raise_limit("array_size"),
            ));
        }
        self.charge(tensor.entries.len())?;
        if tensor.shape.is_empty() || self.syntax() == Syntax::Matlab && tensor.size() == 1 {
            return Ok(tensor.get(0));
        }
        self.tables.tensors.push(Rc::new(tensor));
        Ok(Value::Tensor(self.tables.tensors.len() as u32 - 1))
    }

    /// A scalar has no indices.
    pub(super) fn tensor(&mut self, value: Value) -> Outcome<Rc<Tensor>> {
        let items = match value {
            Value::Tensor(id) => return Ok(self.tables.tensors[id as usize].clone()),
            Value::List(_) | Value::Range(_) => self.members(value)?,
            _ if value.is_scalar() => return Ok(Rc::new(Tensor::new(Vec::new(), [(0, value)]))),
            _ => return Err(self.not_a_number(value)),
        };
        let (mut tensor, mut inner) = (Tensor::default(), None);
        for (index, &item) in items.iter().enumerate() {
            let part = if let Value::Fault(_) = item {
                Rc::new(Tensor::new(Vec::new(), [(0, item)]))
            } else {
                self.tensor(item)?
            };
            if *inner.get_or_insert_with(|| part.shape.clone()) != part.shape {
                return Err(if let Value::Fault(fault) = item {
                    fault
                } else {
                    self.misfit(&inner.unwrap_or_default(), &part.shape)
                });
            }
            self.charge(part.entries.len())?;
            tensor.entries.extend(
                part.entries
                    .iter()
                    .map(|(position, &value)| (index.saturating_mul(part.size()).saturating_add(*position), value)),
            );
        }
        let row = (self.syntax() == Syntax::Matlab && matches!(value, Value::Range(_))).then_some(1);
        tensor.shape = row.into_iter().chain([items.len()]).chain(inner.unwrap_or_default()).collect();
        Ok(Rc::new(tensor))
    }

    /// An array, where an input that nothing declares cannot be taken for a scalar.
    pub(super) fn array(&mut self, value: Value) -> Outcome<Rc<Tensor>> {
        match self.input_place(value) {
            Some(place) => Err(self.unknown_shape(place)),
            None => self.tensor(value),
        }
    }

    /// The values along the first index.
    pub(super) fn members(&mut self, value: Value) -> Outcome<Vec<Value>> {
        match value {
            Value::List(id) => Ok(self.items(id).to_vec()),
            Value::Range(id) => self.range_items(&self.items(id)),
            _ => {
                let tensor = self.array(value)?;
                let length = *tensor.shape.first().ok_or_else(|| self.fault("expected a list, found a number"))?;
                self.charge(length)?;
                Ok((0..length).filter_map(|index| self.part_of(&tensor, &[index as i64])).collect())
            }
        }
    }

    /// All elements, in the order of the language.
    pub(super) fn in_order(&mut self, tensor: &Tensor) -> Outcome<Vec<Value>> {
        self.charge(tensor.size())?;
        let flat = self.reshaped(tensor, vec![tensor.size()], self.dialect().by_columns);
        Ok((0..flat.size()).map(|position| flat.get(position)).collect())
    }

    pub(super) fn loop_items(&mut self, value: Value) -> Outcome<Vec<Value>> {
        match value {
            Value::Tensor(id) if self.dialect().by_columns => {
                let tensor = self.tables.tensors[id as usize].clone();
                if self.syntax() == Syntax::Matlab && tensor.shape[0] != 1 {
                    Err(self.fault("a loop over columns is not read"))
                } else {
                    self.in_order(&tensor)
                }
            }
            _ => self.members(value),
        }
    }

    /// From the first value, the last one and the step.
    pub(super) fn range_items(&mut self, parts: &[Value]) -> Outcome<Vec<Value>> {
        let step = if parts[2] == Value::Nothing { Value::ONE } else { parts[2] };
        let [Some(first), Some(last), Some(stride)] = [parts[0], parts[1], step].map(|part| self.known(part)) else {
            let note = "a loop or a sum is read if the file fixes its bounds; --lines can take a loop's body alone";
            let fault = parts.iter().find_map(|part| if let Value::Fault(fault) = part { Some(*fault) } else { None });
            return Err(fault.unwrap_or_else(|| self.advised("the bounds of this range depend on an input", note)));
        };
        let turns =
            &(&last + &-&first) * &stride.reciprocal().ok_or_else(|| self.fault("the step of this range is 0"))?;
        let count = if turns.is_negative() {
            0
        } else {
            usize::try_from(turns.to_big().floor()).unwrap_or(usize::MAX).saturating_add(1)
        };
        self.charge(count)?;
        let sort = self.sort(parts[0]).max(self.sort(step));
        Ok((0..count).map(|turn| self.number(&first + &(&stride * &Number::from(turn as i64)), sort)).collect())
    }

    pub(super) fn reshaped(&self, tensor: &Tensor, shape: Vec<usize>, by_columns: bool) -> Tensor {
        let moved = |position| {
            ravel(
                &shape,
                &unravel(
                    &shape,
                    ravel(&tensor.shape, &unravel(&tensor.shape, position, false), by_columns),
                    by_columns,
                ),
                false,
            )
        };
        Tensor {
            is_matrix: tensor.is_matrix,
            ..Tensor::new(shape.clone(), tensor.entries.iter().map(|(&position, &value)| (moved(position), value)))
        }
    }

    /// The values of `operands`. Brackets are lists if any of them is an array.
    pub(super) fn operand_values(&mut self, operands: &[Entry]) -> Vec<Value> {
        let mut values = Vec::from_iter(operands.iter().map(|entry| self.operand(entry.value, entry.origin)));
        if values.iter().any(|value| value.is_array()) {
            for (value, entry) in
                values.iter_mut().zip(operands).filter(|pair| matches!(pair.1.value, Value::Either(_)))
            {
                *value = self.resolve(entry.value, None);
            }
        }
        values
    }

    pub(super) fn map(
        &mut self,
        operands: &[Entry],
        keeps_zero: bool,
        function: impl FnMut(&mut Self, &[Value]) -> Outcome,
    ) -> Outcome {
        let values = self.operand_values(operands);
        self.map_values(&values, keeps_zero, function)
    }

    /// Applies `function` to each element. With `keeps_zero` it is 0 where all the arrays are.
    pub(super) fn map_values(
        &mut self,
        values: &[Value],
        keeps_zero: bool,
        mut function: impl FnMut(&mut Self, &[Value]) -> Outcome,
    ) -> Outcome {
        let tensors: Vec<Rc<Tensor>> = values.iter().map(|&value| self.tensor(value)).collect::<Outcome<_>>()?;
        let arrays = Vec::from_iter(tensors.iter().filter(|tensor| !tensor.shape.is_empty()));
        let Some(shape) = arrays.first().map(|first| first.shape.clone()) else { return function(self, values) };
        let is_column = |a: &[usize], b: &[usize]| {
            self.syntax() != Syntax::Python && matches!((a, b), ([n], [m, 1]) | ([m, 1], [n]) if n == m)
        };
        if let Some(other) = arrays.iter().find(|other| other.shape != shape && !is_column(&shape, &other.shape)) {
            return Err(self.misfit(&shape, &other.shape));
        }
        self.charge(if keeps_zero { 0 } else { size_of(&shape) })?;
        let positions: BTreeSet<usize> = if keeps_zero {
            arrays.iter().flat_map(|array| array.entries.keys().copied()).collect()
        } else {
            (0..size_of(&shape)).collect()
        };
        let at = |position| {
            Vec::from_iter(tensors.iter().map(|tensor| tensor.get(if tensor.shape.is_empty() { 0 } else { position })))
        };
        let entries = Vec::from_iter(
            positions.into_iter().map(|position| (position, Value::or_fault(function(self, &at(position))))),
        );
        self.tensor_value(Tensor {
            is_matrix: arrays.iter().any(|array| array.is_matrix),
            ..Tensor::new(shape, entries)
        })
    }

    /// Where it matters that `shape` is a column's, warns if that may have been a guess.
    pub(super) fn doubt_column(&mut self, shape: &[usize]) {
        if let Some((span, place)) = self.findings.guessed_column.take_if(|_| matches!(shape, [(2..), 1])) {
            let name = self.name_of(place);
            let text = format!("`{name}` is taken for a column; declare a row as in `input {name}[1][3];`");
            self.warn_once(span, text);
        }
    }

    /// Puts arrays side by side along `axis`, as MATLAB and Julia do.
    pub(super) fn concatenate(&mut self, items: &[Value], axis: usize) -> Outcome {
        let (mut result, mut parts, mut rank) = (vec![0, 0], Vec::new(), 0);
        for &item in items {
            let part = if let Value::Fault(_) = item {
                Rc::new(Tensor::new(Vec::new(), [(0, item)]))
            } else {
                self.tensor(item)?
            };
            let shape = [0, 1].map(|axis| part.shape.get(axis).copied().unwrap_or(1));
            if axis == 1 && items.len() > 1 {
                self.doubt_column(&shape);
            }
            if part.size() == 0 {
                continue;
            }
            if part.shape.len() > 2 || !parts.is_empty() && shape[1 - axis] != result[1 - axis] {
                return Err(self.misfit(&result, &part.shape));
            }
            rank = rank.max(part.shape.len());
            parts.push((result[axis], shape, part));
            (result[axis], result[1 - axis]) = (result[axis] + shape[axis], shape[1 - axis]);
        }
        let mut entries = Vec::new();
        for (offset, shape, part) in parts {
            for (&position, &value) in &part.entries {
                let mut at = unravel(&shape, position, false);
                at[axis] += offset;
                entries.push((ravel(&result, &at, false), value));
            }
        }
        result.truncate(if self.syntax() != Syntax::Matlab && axis == 0 && rank < 2 { 1 } else { 2 });
        self.tensor_value(Tensor::new(result, entries))
    }
}
