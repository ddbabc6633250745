//! Eigen's blocks, sizes and commas, and the functions of C and C++ that store through pointers.

use super::Machine;
use super::places::{Key, indices, keys};
use super::value::{Entry, Outcome, PlaceId, Tensor, Value, ravel, size_of, unravel};
use crate::names::NameId;
use crate::options::Syntax;

impl Machine<'_> {
    /// Calls `method` of the value below the top `count`, if that is a matrix or a container that has it.
    pub(super) fn matrix_method(&mut self, method: NameId, count: usize) -> bool {
        let text = self.text(method).to_owned();
        let method = text.as_str();
        let receiver = self.stack[self.stack.len() - 1 - count];
        let is_array = receiver.value.is_array()
            || matches!(receiver.value, Value::Whole(place) if self.variable(place).ty.is_array);
        let is_known = match (method.trim_end_matches("<>"), count) {
            ("block", 4) | ("segment", 2) => is_array || method.ends_with('>'),
            ("x" | "y" | "z" | "w" | "rows" | "cols", 0)
            | ("row" | "col" | "head" | "tail", 1)
            | ("resize" | "setZero", 1 | 2) => is_array,
            _ => false,
        };
        if !is_known || self.syntax() != Syntax::C {
            return false;
        }
        let operands = self.pop_operands(count + 1);
        let place = self.holder(&operands[0]);
        if let Err(fault) =
            self.part_of_matrix(method.trim_end_matches("<>"), method.ends_with('>'), place, &operands[1..])
        {
            if matches!(method, "resize" | "setZero") {
                self.spoil_argument(place, fault, true);
            }
            // An assignment to it may change any element.
            let unknown = self.child(place, Key::Unknown(fault)).ok();
            self.push_from(Value::Fault(fault), unknown);
        }
        true
    }

    /// With `has_template`, the lengths come before the first indices.
    fn part_of_matrix(&mut self, method: &str, has_template: bool, place: PlaceId, arguments: &[Entry]) -> Outcome<()> {
        let mut numbers = Vec::new();
        for argument in arguments {
            let number = self.whole_number(argument.value)?;
            numbers.push(usize::try_from(number).map_err(|_| self.outside(place))?);
        }
        let half = numbers.len() / 2;
        numbers.rotate_left(if has_template { half } else { 0 });
        let known = self.shape_of(place);
        let is_row = matches!(known.as_deref(), Some([1, _]));
        let size = known.map(|shape| (shape[0], size_of(&shape[1..]))).ok_or_else(|| self.unknown_shape(place));
        let (starts, lengths) = match (method, &numbers[..]) {
            ("resize" | "setZero", _) => return self.resize(place, &numbers, method == "setZero"),
            ("rows" | "cols", _) => {
                let length = self.integer(if method == "rows" { size?.0 } else { size?.1 } as i64);
                self.push(length);
                return Ok(());
            }
            ("row", &[row]) => (vec![row, 0], vec![1, size?.1]),
            ("col", &[column]) => (vec![0, column], vec![size?.0, 1]),
            ("head", &[length]) => (vec![0], vec![length]),
            ("tail", &[length]) => (vec![size?.0.saturating_mul(size?.1).wrapping_sub(length)], vec![length]),
            ("block" | "segment", _) => (numbers[..half].to_vec(), numbers[half..].to_vec()),
            _ => {
                let element = self.element(place, keys(&["xyzw".find(method).unwrap_or_default()]))?;
                let value = self.read(element);
                self.push_from(value, Some(element));
                return Ok(());
            }
        };
        self.charge(size_of(&lengths))?;
        let mut places = Vec::new();
        for position in 0..size_of(&lengths) {
            let indices = unravel(&lengths, position, false).into_iter().zip(&starts);
            places.push(
                self.element(place, keys(&Vec::from_iter(indices.map(|(index, start)| index.saturating_add(*start)))))?,
            );
        }
        self.push_view(
            if let (&[length], true) = (&lengths[..], is_row) { vec![1, length] } else { lengths },
            places,
            false,
        )
    }

    fn resize(&mut self, place: PlaceId, lengths: &[usize], clears: bool) -> Outcome<()> {
        let (entry, mut bounds) = (self.place(place), self.variable(place).bounds.clone());
        let is_fresh = entry.depth == 0 && entry.written.max(entry.written_below) == 0 && self.branches.is_empty();
        match (lengths, &mut bounds[..]) {
            (&[length], []) => bounds.push((0, Some(length))),
            (&[length], [open, (_, Some(1))] | [(_, Some(1)), open] | [open]) => open.1 = Some(length),
            (&[rows, columns], [first, second]) => (first.1, second.1) = (Some(rows), Some(columns)),
            _ => return Err(self.unknown_shape(place)),
        }
        if !is_fresh && bounds != self.variable(place).bounds {
            return Err(self.fault("an array is given a new size only before it is assigned, and under no condition"));
        }
        self.variable_mut(place).bounds = bounds;
        if clears {
            self.store(place, Value::Zeros, false);
        }
        self.push(Value::Nothing);
        Ok(())
    }

    /// `target << a, b, c`, which fills rows of blocks.
    pub(super) fn commas(&mut self, target: &Entry, list: Value) -> Outcome {
        let place = self.holder(target);
        let value = match (self.shape_of(place), &self.variable(place).bounds.clone()[..]) {
            (Some(shape), _) if shape.len() <= 2 => self.blocks(shape, list),
            (_, [] | [_, (_, Some(1))]) if self.tensor(list).is_ok_and(|tensor| tensor.shape.len() == 1) => Ok(list),
            _ => Err(self.unknown_shape(place)),
        };
        let value = Value::or_fault(value);
        Ok(target.origin.map_or(value, |place| self.store(place, value, false)))
    }

    fn blocks(&mut self, shape: Vec<usize>, list: Value) -> Outcome {
        let (items, outer) = (self.members(list)?, [shape[0], size_of(&shape[1..])]);
        let (mut tensor, mut corner, mut height, mut fits) = (Tensor::new(shape, []), [0, 0], 0, true);
        for &item in &items {
            let part = if let Value::Fault(_) = item {
                Tensor::new(Vec::new(), [(0, item)]).into()
            } else {
                self.tensor(item)?
            };
            let inner = [0, 1].map(|axis| part.shape.get(axis).copied().unwrap_or(1));
            height = if corner[1] == 0 { inner[0] } else { height };
            fits &= part.shape.len() <= 2 && inner[0] == height && corner[1] + inner[1] <= outer[1];
            for (&position, &value) in &part.entries {
                tensor.entries.insert(
                    ravel(&outer, &[corner[0] + position / inner[1], corner[1] + position % inner[1]], false),
                    value,
                );
            }
            corner = if corner[1] + inner[1] < outer[1] {
                [corner[0], corner[1] + inner[1]]
            } else {
                [corner[0] + height, 0]
            };
        }
        if fits && corner == [outer[0], 0] {
            return self.tensor_value(tensor);
        }
        Err(self.advised("these values do not fill the matrix", "declare those that are arrays, as in `input x[3];`"))
    }

    /// So many elements from where `start` points.
    fn pointed(&mut self, start: &Entry, count: Value) -> Outcome<Vec<PlaceId>> {
        let count = self.whole_number(count)?.max(0);
        self.charge(count as usize)?;
        let (place, offset) = match (start.value, self.pointer(start.value)) {
            (Value::Address(place), _) if count == 1 && !self.variable(place).ty.is_array => return Ok(vec![place]),
            (_, Some(pointer)) => pointer,
            _ => return Err(self.fault("it is not known what this points to")),
        };
        let (variable, first) = (self.variable(place), i64::from(offset));
        if variable.bounds.len() < 2 || variable.ty.order.is_some() {
            return (first..first + count).map(|index| self.element(place, vec![Key::Index(index)])).collect();
        }
        // The rows of an array follow each other.
        let (root, path) = (variable.root, indices(&[self.path(place, 0), vec![Key::Index(first)]].concat()));
        let (shape, path) = self.declared_shape(root).zip(path).ok_or_else(|| self.unknown_shape(root))?;
        let path = Vec::from_iter((0..shape.len()).map(|axis| path.get(axis).map_or(0, |&index| index as usize)));
        let first = ravel(&shape, &path, false);
        (0..count as usize)
            .map(|index| self.element(root, keys(&unravel(&shape, first.saturating_add(index), false))))
            .collect()
    }

    /// `memcpy` and `memset` with a number of elements, `std::copy`, `std::fill` and `sincos`.
    pub(super) fn through_pointers(&mut self, name: &str, [a, b, c]: [&Entry; 3]) -> Outcome {
        let distance = match (self.pointer(a.value), self.pointer(b.value)) {
            (Some((array, start)), Some((same, end))) if array == same => Value::Integer(end.saturating_sub(start)),
            _ => Value::Nothing,
        };
        let (target, count, source) = match name {
            "_fill_to" => (a, distance, c),
            "_fill_items" => (a, b.value, c),
            "_copy_to" => (c, distance, a),
            "_copy_items" => (c, b.value, a),
            "_sincos" => {
                for (target, function) in [(b, "_sin"), (c, "_cos")] {
                    let (place, value) = (self.pointed(target, Value::ONE), self.function(function, &[a.value]));
                    let place = place.map_err(|fault| self.stop(fault))?[0];
                    self.store(place, value, false);
                }
                return Ok(Value::Nothing);
            }
            _ => (a, c.value, b),
        };
        let places = self.pointed(target, count);
        let values = places.clone().and_then(|places| match name {
            "_fill_to" | "_fill_items" => Ok(vec![self.scalar(source.value, source.origin)?; places.len()]),
            "_clear_items" if source.value == Value::ZERO => Ok(vec![Value::ZERO; places.len()]),
            _ => Ok(self.pointed(source, count)?.into_iter().map(|place| self.read(place)).collect()),
        });
        match places.and_then(|places| Ok((places, values?))) {
            Ok((places, values)) => {
                places.into_iter().zip(values).for_each(|(place, value)| _ = self.store(place, value, false))
            }
            Err(_) if name == "_clear_items" => return self.on_places("_clear", &[*a, *b, *c]),
            Err(fault) => match self.pointer(target.value).map_or(target.value, |(place, _)| Value::Address(place)) {
                Value::Address(place) => self.spoil_argument(place, fault, true),
                _ => _ = self.stop(fault),
            },
        }
        Ok(Value::Nothing)
    }
}
