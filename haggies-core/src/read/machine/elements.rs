//! Indices, slices, members and pointers.

use std::rc::Rc;

use super::Machine;
use super::places::{Bound, Flags, Key, indices, keys};
use super::value::{Entry, Outcome, PlaceId, Tensor, Value, ravel, size_of, unravel};
use crate::names::NameId;
use crate::options::Syntax;
use crate::read::code::{Joint, Order, Type};

/// The places of a slice, with the last index running fastest.
pub(super) struct View {
    pub shape: Vec<usize>,
    pub places: Vec<PlaceId>,
}

impl Machine<'_> {
    /// The place whose elements and members are those of `entry`.
    pub(super) fn holder(&mut self, entry: &Entry) -> PlaceId {
        let value = if let Value::Whole(place) = entry.value { self.place(place).value } else { entry.value };
        match (value, entry.origin) {
            (Value::Address(place), _) => place,
            (Value::Pointer(place, 0), None) => place,
            (_, Some(place)) if !matches!(self.place(place).value, Value::View(_)) => place,
            _ => {
                let value = if let Value::Pointer(..) = value { value } else { self.resolve(entry.value, None) };
                let place = self.hidden("this value", Flags::default(), Value::Unset);
                self.write_value(place, value);
                self.variable_mut(place).flags.is_temporary = true;
                place
            }
        }
    }

    /// The lengths of the indices of `place`, if it is an array of which they are known.
    pub(super) fn shape_of(&mut self, mut place: PlaceId) -> Option<Vec<usize>> {
        if let (None, Value::Pointer(target, 0)) = (self.declared_shape(place), self.place(place).value) {
            place = target;
        }
        self.declared_shape(place).or_else(|| {
            let value = match self.read(place) {
                Value::Whole(place) => self.gathered(place).ok()?,
                value => value,
            };
            match value {
                Value::Tensor(id) => Some(self.tables.tensors[id as usize].shape.clone()),
                Value::List(id) => {
                    Some(self.tensor(value).map_or(vec![self.items(id).len()], |tensor| tensor.shape.clone()))
                }
                _ => None,
            }
        })
    }

    /// The shape that `place` was declared with or last given as a whole. It is quick to find.
    fn given_shape(&mut self, place: PlaceId) -> Option<Vec<usize>> {
        let is_written = self.lineage(place).any(|place| self.place(place).written > 0);
        self.declared_shape(place).or_else(|| match is_written.then(|| self.base(place).1) {
            Some(Value::Tensor(id)) => Some(self.tables.tensors[id as usize].shape.clone()),
            _ => None,
        })
    }

    /// Whether `place` is one of Julia's vectors of arrays, which has one index.
    pub(super) fn holds_arrays(&mut self, place: PlaceId) -> bool {
        self.syntax() == Syntax::Julia && {
            let value = self.read(place);
            matches!(self.resolve(value, Some(place)), Value::List(id) if self.items(id).iter().any(|it| it.is_array()))
        }
    }

    /// How many values the index at `axis` has, of `count` indices.
    fn length(&mut self, place: PlaceId, axis: usize, count: usize) -> Outcome<i64> {
        let is_linear = axis + 1 == count && self.dialect().by_columns && !self.holds_arrays(place);
        let length = self
            .shape_of(place)
            .and_then(|shape| if is_linear { shape.get(axis..).map(size_of) } else { shape.get(axis).copied() });
        length.map(|length| length as i64).ok_or_else(|| self.unknown_shape(place))
    }

    /// The value of the first index at `axis`.
    fn first_index(&self, place: PlaceId, axis: usize) -> i64 {
        let bound = self.variable(place).bounds.get(usize::from(self.place(place).depth) + axis);
        self.dialect().first_index + bound.map_or(0, |bound| bound.0)
    }

    fn key(&mut self, place: PlaceId, axis: usize, count: usize, index: Value) -> Outcome<Key> {
        let counts_back = matches!(self.syntax(), Syntax::Python)
            || self.dialect().is_symbolic && self.syntax() != Syntax::Form && self.place(place).written > 0;
        Ok(match (index, self.known_integer(index)) {
            (_, Some(index @ ..0)) if counts_back => Key::Index(self.length(place, axis, count)?.saturating_add(index)),
            (_, Some(index)) => Key::Index(index.saturating_sub(self.first_index(place, axis))),
            (Value::FromEnd(offset), _) => Key::Index(self.length(place, axis, count)? - 1 + i64::from(offset)),
            (Value::Fault(fault), _) => Key::Unknown(fault),
            _ => self.label(index).map_or_else(Key::Unknown, Key::Label),
        })
    }

    /// Which of its two indices has no declared length, if `place` is a row or a column of Eigen's.
    pub(super) fn open_axis(&self, place: PlaceId) -> Option<usize> {
        let variable = self.variable(place);
        match variable.bounds[..] {
            _ if variable.ty.order.is_none() || self.place(place).depth > 0 => None,
            [(_, None), (_, Some(1))] => Some(0),
            [(_, Some(1)), (_, None)] => Some(1),
            _ => None,
        }
    }

    /// The element of `place` at `path`, through a pointer if it holds one.
    pub(super) fn element(&mut self, mut place: PlaceId, mut path: Vec<Key>) -> Outcome<PlaceId> {
        let mut is_linear = self.dialect().by_columns && self.syntax() != Syntax::Fortran;
        if let Value::Pointer(target, offset) = self.place(place).value
            && !path.is_empty()
        {
            let (bounds, order) = (self.variable(place).bounds.clone(), self.variable(place).ty.order);
            let same_bounds =
                self.variable(target).bounds.get(usize::from(self.place(target).depth)..).is_some_and(|other| {
                    other.len() == bounds.len()
                        && other.iter().zip(&bounds).rev().skip(1).all(|(a, b)| a.1 == b.1 || b.1.is_none())
                });
            if path.len() > 1 && path.len() == bounds.len() && !(same_bounds && offset == 0) {
                let lengths = bounds
                    .iter()
                    .enumerate()
                    .map(|(axis, bound)| {
                        bound.1.or((axis + 1 == bounds.len() && order != Some(Order::Rows)).then_some(1))
                    })
                    .collect::<Option<Vec<_>>>();
                let position = indices(&path).zip(lengths).map(|(indices, lengths)| {
                    ravel(
                        &lengths,
                        &Vec::from_iter(indices.iter().map(|&index| index as usize)),
                        order != Some(Order::Rows),
                    )
                });
                path = vec![Key::Index(position.ok_or_else(|| self.unknown_shape(place))? as i64)];
            }
            path[0] = match path[0] {
                Key::Index(index) => Key::Index(index.saturating_add(offset.into())),
                Key::Label(label) if offset != 0 => {
                    let moved = self.sum_of(&[self.tables.labels[label as usize].value, Value::Integer(offset)]);
                    Key::Label(self.label(moved)?)
                }
                key => key,
            };
            (place, is_linear) = (target, self.dialect().by_columns);
        }
        let Type { order, sort, stars, is_array, .. } = self.variable(place).ty;
        // In C a pointer to one number reaches it by the index 0.
        if self.syntax() == Syntax::C && sort.is_some() && stars == 0 && !is_array && self.place(place).depth == 0 {
            return if path == [Key::Index(0)] { Ok(place) } else { Err(self.outside(place)) };
        }
        // In MATLAB a number is a matrix of one element, which may grow.
        let value = self.place(place).value;
        if self.syntax() == Syntax::Matlab
            && value.is_scalar()
            && self.input_place(value).is_none()
            && self.place(place).depth == 0
        {
            if path.iter().all(|&key| key == Key::Index(0)) {
                return Ok(place);
            }
            self.tables.tensors.push(Rc::new(Tensor::new(vec![1, 1], [(0, value)])));
            self.put(place, Value::Tensor(self.tables.tensors.len() as u32 - 1));
        }
        let (flags, is_whole) = (&mut self.variable_mut(place).flags, path.len() > 1);
        (flags.has_one_index, flags.has_two_indices) =
            (flags.has_one_index || !is_whole, flags.has_two_indices || is_whole);
        if (is_linear || order.is_some())
            && let Some(shape) = self.given_shape(place)
        {
            match (&path[..], &shape[..]) {
                (&[Key::Index(index @ 0..)], [0 | 1, _]) if order.is_none() => {
                    path = vec![Key::Index(0), Key::Index(index)]
                }
                (&[Key::Index(index @ 0..)], [_, 1]) => path = vec![Key::Index(index), Key::Index(0)],
                (&[Key::Index(index @ 0..)], [_, _, ..]) => {
                    path = keys(&unravel(&shape, index as usize, order != Some(Order::Rows)))
                }
                // The last index runs through all that are left out, and further ones can only be the first.
                ([_, .., Key::Index(index @ 0..)], _) if path.len() < shape.len() => {
                    let rest = keys(&unravel(&shape[path.len() - 1..], *index as usize, true));
                    path.splice(path.len() - 1.., rest);
                }
                _ if path.len() > shape.len() && path[shape.len()..].iter().all(|&key| key == Key::Index(0)) => {
                    path.truncate(shape.len())
                }
                _ => {}
            }
        } else if let (Some(axis), 1) = (self.open_axis(place), path.len()) {
            path.insert(1 - axis, Key::Index(0));
        }
        let bounds = self.variable(place).bounds.iter().skip(self.place(place).depth.into());
        let is_outside = |(bound, key): (&Bound, &Key)| match (bound.1, *key) {
            (Some(length), Key::Index(index)) => !(0..length as i64).contains(&index),
            _ => false,
        };
        if bounds.zip(&path).any(is_outside) {
            return Err(self.outside(place));
        }
        self.descendant(place, &path)
    }

    pub(super) fn all_elements(&mut self, place: PlaceId, shape: &[usize]) -> Outcome<Vec<PlaceId>> {
        self.charge(size_of(shape))?;
        let flags = self.variable(place).flags;
        let places =
            (0..size_of(shape)).map(|position| self.element(place, keys(&unravel(shape, position, false)))).collect();
        self.variable_mut(place).flags = flags;
        places
    }

    /// Indexes the value below the top `count`. In round brackets it may be a call of an unknown function.
    pub(super) fn index(&mut self, count: usize, is_call: bool) {
        let (operands, base) = (self.pop_operands(count), self.pop_entry());
        let mut values = Vec::from_iter(operands.iter().map(|entry| self.resolve(entry.value, entry.origin)));
        let place = self.holder(&base);
        // NumPy's `x[..., 0]` lets a call take many points; a kernel takes one.
        if self.syntax() == Syntax::Python && values.first() == Some(&Value::FromEnd(0)) {
            let rank = self.shape_of(place).map_or(0, |shape| shape.len());
            values.splice(..1, vec![Value::All; (rank + 1).saturating_sub(count).max(usize::from(count == 1))]);
        }
        let selects = |value: &Value| value.is_array() || matches!(value, Value::All | Value::Slice(_));
        let result = if values.iter().any(selects)
            && !self.variable(place).flags.has_calls
            && (!is_call || self.dialect().by_columns)
        {
            self.slice(place, &values)
        } else {
            self.indexed(place, &values).map(|element| {
                let value = self.read(element);
                let value = self.unless_overwritten(element, value);
                let value = if is_call { self.called(element, &values, value) } else { value };
                self.push_from(value, Some(element));
            })
        };
        if let Err(fault) = result {
            // An assignment to it may change any element.
            let unknown = self.child(self.variable(place).root, Key::Unknown(fault)).ok();
            self.push_from(Value::Fault(fault), unknown);
        }
    }

    /// In a program, `x[i]` may be the `x[0]` that was assigned, and the other way round.
    fn unless_overwritten(&mut self, element: PlaceId, value: Value) -> Value {
        let (flags, entry) = (self.variable(element).flags, self.place(element));
        let may_differ =
            if let Key::Label(_) = entry.key { flags.has_numbered_store } else { flags.has_labelled_store };
        let has_stores = entry.parent.is_some_and(|parent| self.place(parent).written_below > 0);
        if self.dialect().is_symbolic || !may_differ || !has_stores || entry.written > 0 {
            return value;
        }
        Value::Fault(
            self.fault(format!("this may be an element of `{}` that was assigned above", self.name_of(element))),
        )
    }

    fn indexed(&mut self, place: PlaceId, values: &[Value]) -> Outcome<PlaceId> {
        let mut path: Vec<Key> = values
            .iter()
            .enumerate()
            .map(|(axis, &index)| self.key(place, axis, values.len(), index))
            .collect::<Outcome<_>>()?;
        if path.is_empty() {
            path.push(Key::Label(self.label(Value::Nothing)?));
        }
        let element = self.element(place, path)?;
        let above = self.lineage(element).nth(values.len().max(1));
        if let Some(above) = above {
            self.place_mut(above).is_subscripted = true;
        }
        Ok(element)
    }

    fn slice(&mut self, place: PlaceId, values: &[Value]) -> Outcome<()> {
        let (is_matlab, count) = (self.syntax() == Syntax::Matlab, values.len());
        let shape = self.shape_of(place);
        if values.iter().all(|&value| value == Value::All)
            && (shape.is_none() || !(is_matlab || count == 1 && self.dialect().by_columns))
        {
            let value = self.read(place);
            self.push_from(value, Some(place));
            self.top().joint = Joint::Each;
            return Ok(());
        }
        // A generator writes `in1(2,:)` so that a call can take many points; a kernel takes one.
        if is_matlab && shape.is_none() && values.iter().all(|value| *value == Value::All || value.is_number()) {
            let flags = &mut self.variable_mut(place).flags;
            flags.has_columns |= values[0] == Value::All;
            flags.has_rows |= values[0] != Value::All;
            if flags.has_columns && flags.has_rows {
                return Err(self.unknown_shape(place));
            }
            let element =
                self.indexed(place, &Vec::from_iter(values.iter().copied().filter(|&value| value != Value::All)))?;
            self.place_mut(element).lacks_colon = values[0] == Value::All;
            let value = self.read(element);
            self.push_from(value, Some(element));
            return Ok(());
        }
        let is_listed = |value: &&Value| matches!(value, Value::Tensor(_) | Value::List(_));
        if self.syntax() == Syntax::Python && values.iter().filter(is_listed).count() > 1 {
            return Err(self.fault("several lists of indices are not read"));
        }
        let axes: Vec<Vec<Value>> = values
            .iter()
            .enumerate()
            .map(|(axis, &value)| self.selection(place, axis, count, value))
            .collect::<Outcome<_>>()?;
        let lengths = Vec::from_iter(axes.iter().map(Vec::len));
        self.charge(size_of(&lengths))?;
        let at = |position| {
            Vec::from_iter(unravel(&lengths, position, false).iter().zip(&axes).map(|(&index, axis)| axis[index]))
        };
        let places: Vec<PlaceId> =
            (0..size_of(&lengths)).map(|position| self.indexed(place, &at(position))).collect::<Outcome<_>>()?;
        let mut result = Vec::from_iter(
            lengths
                .iter()
                .zip(values)
                .filter(|(_, value)| is_matlab || !value.is_scalar() && !matches!(value, Value::FromEnd(_)))
                .map(|pair| *pair.0),
        );
        if let (true, &[length]) = (is_matlab, &result[..]) {
            if shape.is_none() && length > 1 && self.variable(place).flags.is_free {
                self.findings.guessed_column.get_or_insert((self.span, place));
            }
            // Only a vector keeps its own direction.
            let is_row = match shape.as_deref() {
                _ if values[0] == Value::All => false,
                Some(shape) if !shape.contains(&size_of(shape)) => {
                    !self.tensor(values[0]).is_ok_and(|index| index.shape == [length, 1])
                }
                shape => shape.is_some_and(|shape| shape.len() == 2 && shape[1] != 1),
            };
            result = if is_row { vec![1, length] } else { vec![length, 1] };
        }
        while is_matlab && result.len() > 2 && result.pop_if(|length| *length == 1).is_some() {}
        let is_list = matches!(self.base(place).1, Value::List(_)) && count == 1;
        self.push_view(result, places, is_list)
    }

    pub(super) fn push_view(&mut self, shape: Vec<usize>, places: Vec<PlaceId>, is_list: bool) -> Outcome<()> {
        let items = Vec::from_iter(places.iter().map(|&place| {
            let value = self.read(place);
            self.resolve(value, Some(place))
        }));
        let value = if is_list || items.iter().any(|item| item.is_array()) {
            self.list(items)?
        } else {
            self.tensor_value(Tensor::new(shape.clone(), items.into_iter().enumerate()))?
        };
        self.tables.views.push(Rc::new(View { shape, places }));
        let holder = self.hidden("this slice", Flags::default(), Value::View(self.tables.views.len() as u32 - 1));
        self.push_from(value, Some(holder));
        Ok(())
    }

    /// The values that an index of a slice runs through.
    fn selection(&mut self, place: PlaceId, axis: usize, count: usize, value: Value) -> Outcome<Vec<Value>> {
        let (parts, is_slice) = match value {
            Value::All => (Rc::from([Value::Nothing; 3]), false),
            Value::Range(id) => (self.items(id), false),
            Value::Slice(id) => (self.items(id), true),
            _ if value.is_array() => {
                let tensor = self.tensor(value)?;
                let items = self.in_order(&tensor)?;
                if tensor.shape.len() > 1 && (self.syntax() != Syntax::Matlab || !tensor.shape.contains(&items.len())) {
                    return Err(self.fault("a matrix of indices is not read"));
                }
                // Truth values are 0 and 1 here, so a mask cannot be told from such indices.
                if matches!(self.syntax(), Syntax::Matlab | Syntax::Julia | Syntax::Python)
                    && items.len() > 1
                    && items.iter().all(|&item| item == Value::ONE || item == Value::ZERO)
                    && self.length(place, axis, count).map_or(self.syntax() != Syntax::Python, |length| {
                        length == items.len() as i64 || length > 1 && self.syntax() == Syntax::Matlab
                    })
                {
                    return Err(
                        self.advised("this may be a mask, which is not read", "write a range or single elements")
                    );
                }
                return items.iter().try_for_each(|&item| self.whole_number(item).map(drop)).map(|()| items);
            }
            _ => return Ok(vec![value]),
        };
        let (first, step) =
            (self.first_index(place, axis), if parts[2] == Value::Nothing { 1 } else { self.whole_number(parts[2])? });
        let mut ends = [0; 2];
        for (side, end) in ends.iter_mut().enumerate() {
            *end = match parts[side] {
                Value::Nothing if (side == 0) == (step > 0) => first,
                Value::Nothing => first + self.length(place, axis, count)? - 1,
                Value::FromEnd(offset) => first + self.length(place, axis, count)? - 1 + i64::from(offset),
                bound if is_slice => {
                    let bound = self.whole_number(bound)?;
                    let bound = if bound < 0 { self.length(place, axis, count)?.saturating_add(bound) } else { bound };
                    let bound = if side == 1 { bound.saturating_sub(step.signum()) } else { bound };
                    self.shape_of(place)
                        .and_then(|shape| shape.get(axis).copied())
                        .filter(|_| (side == 1) == (step > 0))
                        .map_or(bound, |length| bound.min(length as i64 - 1))
                }
                bound => self.whole_number(bound)?,
            };
        }
        let [start, end, step] = [ends[0], ends[1], step].map(|integer| self.integer(integer));
        self.range_items(&[start, end, step])
    }

    pub(super) fn member(&mut self, name: NameId) {
        if self.syntax() == Syntax::Python
            && matches!(self.text(name), "T" | "real" | "imag" | "shape" | "size")
            && self.apply_method(name, 0)
        {
            return;
        }
        let base = self.pop_entry();
        let mut place = self.holder(&base);
        if let Value::Pointer(target, 0) = self.place(place).value {
            place = target;
        }
        match self.child(place, Key::Member(name)) {
            Ok(member) => {
                let value = self.read(member);
                self.push_from(value, Some(member));
            }
            Err(fault) => self.push(Value::Fault(fault)),
        }
    }

    /// The pointer that C takes `value` for, if it is an array.
    pub(super) fn pointer(&self, value: Value) -> Option<(PlaceId, i32)> {
        match value {
            Value::Pointer(place, offset) => Some((place, offset)),
            Value::Whole(place) if self.syntax() == Syntax::C && self.variable(place).ty.order.is_none() => {
                Some((place, 0))
            }
            _ => None,
        }
    }

    /// `*p`
    pub(super) fn dereference(&mut self) {
        let base = self.pop_entry();
        let is_matrix =
            |machine: &Self, place| machine.variable(place).ty.order.is_some() && machine.place(place).depth == 0;
        let target = match (base.value, base.origin) {
            (Value::Address(place), _) => Ok(place),
            (Value::Whole(place), _) if is_matrix(self, place) => Ok(place),
            (Value::Pointer(place, 0) | Value::Whole(place), _)
                if matches!(self.place(place).value, Value::Pointer(..)) =>
            {
                self.child(place, Key::Index(0))
            }
            _ => {
                let place = self.holder(&base);
                self.element(place, vec![Key::Index(0)])
            }
        };
        match target {
            Ok(target) => {
                if let (Some(parent), Key::Index(index)) = (self.place(target).parent, self.place(target).key)
                    && base.value != Value::Address(target)
                {
                    let parent = self.place_mut(parent);
                    (parent.is_dereferenced, parent.is_subscripted) = (true, parent.is_subscripted || index != 0);
                }
                let value = self.read(target);
                self.push_from(value, Some(target));
            }
            Err(fault) => self.push(Value::Fault(fault)),
        }
    }

    /// `&x`
    pub(super) fn address(&mut self, origin: Option<PlaceId>) -> Outcome {
        let place = origin.ok_or_else(|| self.fault("this has no address"))?;
        let (entry, variable) = (self.place(place), self.variable(place));
        let is_scalar = usize::from(entry.depth) >= variable.bounds.len();
        match (entry.parent, entry.key, indices(&self.path(place, 0)), self.declared_shape(variable.root)) {
            (Some(_), _, Some(path), Some(shape))
                if path.len() > 1
                    && is_scalar
                    && (variable.ty.order.is_some() || variable.syntax == Syntax::Fortran) =>
            {
                let position = ravel(
                    &shape,
                    &Vec::from_iter(path.iter().map(|&index| index as usize)),
                    variable.ty.order != Some(Order::Rows),
                );
                Ok(Value::Pointer(variable.root, position as i32))
            }
            (Some(parent), Key::Index(index @ -0x7FFF_FFFF..=0x7FFF_FFFF), ..) => {
                Ok(Value::Pointer(parent, index as i32))
            }
            (Some(_), Key::Unknown(fault), ..) => Err(fault),
            _ => Ok(Value::Address(place)),
        }
    }
}
