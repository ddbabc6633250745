//! Declarations and assignments.

use super::Machine;
use super::places::{Bound, Flags, Key};
use super::value::{CellKind, FaultId, Outcome, PlaceId, Tensor, Value, size_of};
use crate::names::NameId;
use crate::options::{Syntax, raise_limit};
use crate::read::code::{Declaration, Joint, Order, Sort, Storage, Type};
use crate::read::syntax::dialect::Passing;

impl Machine<'_> {
    pub(super) fn declare(&mut self, id: u32) {
        let Declaration { name, ty, rank, storage } = self.unit.code.declarations[id as usize];
        let ends = Vec::from_iter(
            self.pop_operands(2 * usize::from(rank)).iter().map(|entry| self.known_integer(entry.value)),
        );
        let first = self.dialect().first_index;
        let bound = |ends: &[Option<i64>]| {
            let start = ends[0].unwrap_or(first);
            (
                start.saturating_sub(first),
                ends[1].map(|end| end.saturating_sub(start).saturating_add(1).max(0) as usize),
            )
        };
        let bounds = Vec::from_iter(ends.chunks(2).map(bound));
        let is_top = self.is_outside_scopes();
        let place = match (storage, self.local(name)) {
            (Storage::Known, Some(place)) => place,
            (Storage::Shared(key), earlier) => {
                let place = self.global(key);
                if !self.variable(place).flags.is_declared {
                    let (ty, bounds) = earlier
                        .map(|earlier| (self.variable(earlier).ty, self.variable(earlier).bounds.clone()))
                        .unwrap_or_default();
                    let variable = self.variable_mut(place);
                    (variable.name, variable.ty, variable.bounds) = (name, ty, bounds);
                }
                self.bind(name, place);
                place
            }
            (Storage::Input, _) => self.global(name),
            _ if is_top => self.global(name),
            _ => self.new_local(name, Flags::default()),
        };
        if let Value::Alias(target) = self.place(place).value {
            // An array that is declared anew has its own bounds, and the argument's elements.
            if ty.is_array && self.syntax() == Syntax::Fortran {
                let is_element = !self.variable(target).ty.is_array
                    || self.place(target).depth > 0 && self.declared_shape(target).is_none();
                let pointer = match self.place(target).value {
                    pointer @ Value::Pointer(..) => Ok(pointer),
                    _ if is_element
                        && matches!(self.place(target).key, Key::Index(_))
                        && self.place(target).depth > 0 =>
                    {
                        self.address(Some(target))
                    }
                    _ => Ok(Value::Pointer(target, 0)),
                };
                self.put(place, Value::or_fault(pointer));
            } else if let Some(root) =
                self.place(target).parent.filter(|&root| ty.is_array && self.is_untouched_pointer(root))
            {
                // A reference shows that a pointer to an unknown type is one to a matrix.
                self.put(place, Value::Alias(root));
                (self.variable_mut(root).flags.is_alias, self.place_mut(root).is_dereferenced) = (true, false);
                self.place_mut(target).input = None;
                return self.describe(root, ty, bounds, storage);
            } else if self.variable(target).ty.is_array
                || !ty.is_array
                || self.place(target).written > 0
                || self.place(target).depth > 0
            {
                return self.push_from(Value::Whole(target), Some(target));
            } else {
                return self.describe(target, ty, bounds, storage);
            }
        }
        self.describe(place, ty, bounds, storage);
    }

    /// Whether `place` is a parameter that points to one value of an unknown type, which has not been assigned.
    fn is_untouched_pointer(&self, place: PlaceId) -> bool {
        let (entry, variable) = (self.place(place), self.variable(place));
        let is_untouched = entry.depth == 0 && entry.written_below == 0 && !entry.is_subscripted;
        is_untouched && variable.flags.is_free && variable.ty.stars == 1 && variable.ty.sort.is_none()
    }

    fn describe(&mut self, place: PlaceId, ty: Type, bounds: Vec<Bound>, storage: Storage) {
        let limit = self.context.options.limits.array_size;
        let size = size_of(&Vec::from_iter(bounds.iter().map(|bound| bound.1.unwrap_or(1))));
        let (id, name) = (self.place(place).variable, self.name_of(place));
        if storage == Storage::Input {
            let fault = match self.variable(place) {
                _ if bounds.iter().any(|bound| bound.1.is_none_or(|length| length == 0)) => {
                    Some(self.fault(format!("the lengths of `{name}` must be positive integers")))
                }
                _ if size as u64 > limit => {
                    Some(self.advised(format!("`{name}` has more than {limit} elements"), raise_limit("array_size")))
                }
                variable if variable.flags.is_left_side || variable.flags.is_listed && variable.bounds != bounds => {
                    Some(self.fault(format!("`{name}` is already assigned or declared")))
                }
                _ => None,
            };
            fault.map(|fault| self.stop(fault));
            self.findings.declared_inputs.push(id);
            self.variable_mut(place).flags.is_listed = true;
        }
        let (old, span) = (self.variable(place).ty, self.site);
        let variable = self.variable_mut(place);
        variable.ty = Type {
            sort: ty.sort.or(old.sort),
            is_array: ty.is_array || old.is_array,
            is_constant: ty.is_constant || old.is_constant,
            is_kept: ty.is_kept || old.is_kept,
            is_structure: ty.is_structure || old.is_structure,
            ..ty
        };
        (variable.flags.is_declared, variable.span) = (true, span);
        if bounds.iter().any(|bound| bound.1.is_some()) || variable.bounds.is_empty() {
            variable.bounds = if bounds.is_empty() { std::mem::take(&mut variable.bounds) } else { bounds };
        }
        // An argument is converted to the type of its parameter.
        let value = self.place(place).value;
        if self.variable(place).flags.is_parameter && (value.is_scalar() || value.is_array()) {
            match self.input_place(value).filter(|_| ty.stars > 0) {
                Some(array) => self.put(place, Value::Pointer(array, 0)),
                None => _ = self.store(place, value, false),
            }
        }
        self.push_from(Value::Whole(place), Some(place));
    }

    pub(super) fn assign(&mut self, is_fill: bool) {
        let (source, target) = (self.pop_entry(), self.pop_entry());
        let Some(place) = target.origin else {
            let fault =
                if let Value::Fault(fault) = target.value { fault } else { self.fault("this cannot be assigned") };
            self.stop(fault);
            return self.push(Value::Nothing);
        };
        let is_fill = is_fill || target.joint == Joint::Each;
        let is_pointer = usize::from(self.place(place).depth) < usize::from(self.variable(place).ty.stars);
        let value = match (self.pointer(source.value), self.input_place(source.value)) {
            (Some((array, offset)), _)
                if is_pointer || self.variable(place).ty.is_inferred && matches!(source.value, Value::Pointer(..)) =>
            {
                Value::Pointer(array, offset)
            }
            (_, Some(array)) if is_pointer => Value::Pointer(array, 0),
            _ => self.resolve(source.value, source.origin),
        };
        let is_view = source.origin.is_some_and(|origin| matches!(self.place(origin).value, Value::View(_)));
        let ty = self.variable(place).ty;
        let infers_array = ty.is_inferred && !ty.is_array && self.place(place).depth == 0 && value.is_array();
        if infers_array {
            let order = source.origin.and_then(|origin| self.variable(origin).ty.order);
            let is_matrix = self.tensor(value).is_ok_and(|tensor| tensor.shape.len() == 2);
            let order = order.or((is_matrix && source.origin.is_none()).then_some(Order::Columns));
            self.variable_mut(place).ty = Type { is_array: true, order, ..ty };
            self.note_formula(place);
        }
        // `auto` copies a container, but only points to a plain array.
        let may_share = is_view && ty.is_inferred || infers_array && self.pointer(source.value).is_some();
        if self.dialect().passing == Passing::Share && !is_fill || may_share {
            // An input that is given to an element is taken for a number.
            let may_be_array = !value.is_scalar() || self.input_place(value).is_some() && self.place(place).depth == 0;
            let viewed = self.findings.last_view.filter(|view| view.0 == value).map(|view| view.1);
            self.share(place, source.origin.or(viewed).filter(|_| may_be_array));
        }
        let value = self.store(place, value, is_fill);
        self.push_from(value, Some(place));
        self.top().is_stored = true;
    }

    /// Notes that `place` now has the very elements of `source`.
    fn share(&mut self, place: PlaceId, source: Option<PlaceId>) {
        let id = self.place(place).variable;
        if self.place(place).depth == 0 && !self.partners.is_empty() && self.charge(self.partners.len() / 16).is_ok() {
            self.partners.retain(|pair| pair.0 != id && pair.1 != id);
        }
        let source = source.map(|source| match self.place(source).value {
            Value::Pointer(target, _) => target,
            Value::View(view) => {
                self.tables.views[view as usize].places.first().map_or(source, |&first| self.variable(first).root)
            }
            _ => source,
        });
        // An element that is read from an input is taken for a number.
        let is_array = |source: &PlaceId| {
            self.place(*source).depth == 0
                || !self.variable(*source).flags.is_free
                || self.place(place).value.is_array()
        };
        if let Some(other) =
            source.filter(is_array).map(|source| self.place(source).variable).filter(|&other| other != id)
        {
            self.partners.push((id, other));
        }
    }

    /// Assigns as the language does, and returns the value that `place` then has.
    pub(super) fn store(&mut self, place: PlaceId, value: Value, is_fill: bool) -> Value {
        let value = self.stored(place, value, is_fill).unwrap_or_else(|fault| {
            let places = if let Value::View(id) = self.place(place).value {
                self.tables.views[id as usize].places.clone()
            } else {
                vec![place]
            };
            places.into_iter().for_each(|place| self.write(place, Value::Fault(fault)));
            Value::Fault(fault)
        });
        if self.frames.len() == 1 && self.variable(place).born == 0 && !self.variable(place).flags.is_declared {
            self.findings.assigned_values.push(value);
        }
        value
    }

    fn stored(&mut self, mut place: PlaceId, mut value: Value, is_fill: bool) -> Outcome {
        if self.syntax() == Syntax::Matlab
            && matches!(value, Value::Tensor(id) if self.tables.tensors[id as usize].size() == 0)
        {
            let element = if let Value::View(id) = self.place(place).value {
                self.tables.views[id as usize].places.first().copied()
            } else {
                Some(place)
            };
            if let Some(array) = element
                .filter(|&element| matches!(self.place(element).key, Key::Index(_)))
                .and_then(|element| self.place(element).parent)
            {
                let fault = self.fault("removing elements is not read");
                self.spoil(self.variable(array).root, fault);
                return Err(fault);
            }
        }
        if let Value::View(id) = self.place(place).value {
            let view = self.tables.views[id as usize].clone();
            return self.distribute(&view.places, &view.shape, value);
        }
        if let (Value::Pointer(target, 0), true, None) =
            (self.place(place).value, is_fill && !self.dialect().is_typed, self.declared_shape(place))
            && (value.is_array() || self.syntax() != Syntax::Python)
        {
            place = target;
        }
        if let Some(axis) = self.open_axis(place).filter(|_| value.is_array()) {
            let (tensor, mut shape) = (self.tensor(value)?, vec![1, 1]);
            shape[axis] = tensor.size();
            value = self.tensor_value(Tensor { shape, ..(*tensor).clone() })?;
        }
        // NumPy gives a number to all of a row.
        if self.syntax() == Syntax::Python
            && value.is_scalar()
            && let Some(parent) = self.place(place).parent.filter(|&it| self.place(self.variable(it).root).written > 0)
            && let Value::Tensor(id) = self.base(parent).1
            && let row @ [_, ..] = &self.tables.tensors[id as usize].clone().shape[1..]
        {
            if let Some(input) = self.input_place(value).filter(|&input| self.place(input).depth == 0) {
                return Err(self.unknown_shape(input));
            }
            value = self.conformed(value, row).and_then(|tensor| self.tensor_value(tensor))?;
        }
        let is_through = matches!(self.place(place).value, Value::Pointer(..)) && self.variable(place).ty.is_array;
        let is_array = self.variable(place).ty.is_array && self.place(place).depth == 0
            || is_fill && (value.is_array() || self.syntax() != Syntax::Python);
        let shape = if is_fill || is_through { self.shape_of(place) } else { self.declared_shape(place) };
        match (value, shape) {
            (Value::Pointer(..) | Value::Fault(_) | Value::Table(_), _) if !is_through => {}
            (_, Some(shape)) if is_through || is_fill => {
                let places = self.all_elements(place, &shape)?;
                return self.distribute(&places, &shape, value);
            }
            (Value::Cell(_), Some(_)) if self.syntax() == Syntax::C && self.input_place(value).is_some() => {}
            (_, Some(shape)) => value = self.conformed(value, &shape).and_then(|tensor| self.tensor_value(tensor))?,
            _ if is_through => return Err(self.unknown_shape(place)),
            (_, None) if is_fill && value.is_array() => {
                let tensor = self.tensor(value)?;
                let places = self.all_elements(place, &tensor.shape)?;
                return self.distribute(&places, &tensor.shape, value);
            }
            (_, None) if is_array && self.known(value).is_some_and(|number| number.is_zero()) => value = Value::Zeros,
            (_, None)
                if is_array
                    && value.is_scalar()
                    && (self.syntax() != Syntax::C || self.input_place(value).is_none()) =>
            {
                return Err(self.unknown_shape(place));
            }
            _ if value.is_array() && self.place(place).lacks_colon => return Err(self.unknown_shape(place)),
            // Eigen's product of a row and a column converts to a number.
            (Value::Tensor(id), _)
                if self.syntax() == Syntax::C
                    && !is_array
                    && self.variable(place).ty.sort.is_some()
                    && self.tables.tensors[id as usize].size() == 1 =>
            {
                value = self.tables.tensors[id as usize].get(0)
            }
            // A row that is given to `m(1,:)`.
            (Value::Tensor(_), _)
                if self.syntax() == Syntax::Matlab
                    && matches!(self.place(place).key, Key::Index(_))
                    && self.place(place).depth > 0 =>
            {
                value = self.vector_items(value).and_then(|items| self.list(items))?;
            }
            (Value::List(id), _) if self.syntax() == Syntax::Fortran && self.items(id).len() == 1 && !is_array => {
                value = self.items(id)[0]
            }
            (Value::List(_), _) if self.syntax() == Syntax::Python => {}
            (Value::List(id), _) if self.syntax() == Syntax::Julia && self.items(id).iter().any(|it| it.is_array()) => {
            }
            (Value::List(_) | Value::Range(_), _) => {
                value = self.tensor(value).and_then(|tensor| self.tensor_value((*tensor).clone())).unwrap_or(value)
            }
            _ => {}
        }
        self.variable_mut(place).flags.is_filled |= is_fill && is_array;
        let value = self.converted(place, value)?;
        self.write_value(place, value);
        Ok(value)
    }

    fn distribute(&mut self, places: &[PlaceId], shape: &[usize], value: Value) -> Outcome {
        let tensor = self.conformed(value, shape)?;
        for (position, &place) in places.iter().enumerate() {
            let element = self.converted(place, tensor.get(position))?;
            self.write(place, element);
        }
        Ok(value)
    }

    /// `value` as an array of `shape`.
    fn conformed(&mut self, value: Value, shape: &[usize]) -> Outcome<Tensor> {
        let size = size_of(shape);
        if value == Value::Zeros || self.known(value).is_some_and(|number| number.is_zero()) {
            return Ok(Tensor::new(shape.to_vec(), []));
        }
        if value.is_scalar() {
            self.charge(size)?;
            return Ok(Tensor::new(shape.to_vec(), (0..size).map(|position| (position, value))));
        }
        // C fills what an initialiser leaves out with zeros.
        if let (Value::List(id), Syntax::C, [length, inner @ ..]) = (value, self.syntax(), shape)
            && let items = self.items(id)
            && items.iter().any(|item| item.is_array())
            && items.len() <= *length
        {
            let (mut tensor, inner) =
                (Tensor::new(shape.to_vec(), []), if items.len() == 1 && inner.is_empty() { shape } else { inner });
            for (index, &item) in items.iter().enumerate() {
                tensor.entries.extend(
                    self.conformed(item, inner)?
                        .entries
                        .into_iter()
                        .map(|(position, value)| (index * size_of(inner) + position, value)),
                );
            }
            return Ok(tensor);
        }
        let tensor = self.tensor(value)?;
        let squeezed = |shape: &[usize]| Vec::from_iter(shape.iter().copied().filter(|&length| length != 1));
        match (self.syntax(), value) {
            _ if squeezed(&tensor.shape) == squeezed(shape) => {
                Ok(Tensor { shape: shape.to_vec(), ..(*tensor).clone() })
            }
            (Syntax::C, Value::List(_)) if tensor.size() <= size => {
                Ok(Tensor { shape: shape.to_vec(), ..(*tensor).clone() })
            }
            (Syntax::Fortran, Value::List(_)) | (Syntax::Matlab | Syntax::Julia, _)
                if tensor.size() == size && (squeezed(shape).len() == 1 || matches!(value, Value::List(_))) =>
            {
                Ok(self.reshaped(&tensor, shape.to_vec(), true))
            }
            _ => Err(self.misfit(&tensor.shape, shape)),
        }
    }

    /// `value` with the type of `place`. A name by which something is differentiated gets a cell of its own.
    fn converted(&mut self, place: PlaceId, value: Value) -> Outcome {
        let (ty, name) = (self.variable(place).ty, self.variable(place).name);
        let is_opaque = self.foresight.opaque.contains(&name);
        if ty.is_elementwise && value.is_array() {
            return Err(self.fault("Eigen's matrices are read, but not its arrays"));
        }
        if let Value::Tensor(id) = value
            && (self.dialect().is_typed || is_opaque)
        {
            let mut tensor = (*self.tables.tensors[id as usize]).clone();
            self.charge(if is_opaque { tensor.size() } else { 0 })?;
            for position in if is_opaque {
                Vec::from_iter(0..tensor.size())
            } else {
                Vec::from_iter(tensor.entries.keys().copied())
            } {
                tensor.entries.insert(position, self.converted(place, tensor.get(position))?);
            }
            return self.tensor_value(tensor);
        }
        if !value.is_scalar() {
            return Ok(value);
        }
        if ty.is_unsigned && self.known(value).is_some_and(|number| number.is_negative()) {
            return Err(self.fault("a negative value in an unsigned variable is not read"));
        }
        if ty.is_inferred && ty.sort.is_none() && !ty.is_array {
            self.variable_mut(place).ty.sort = Some(self.sort(value).max(Sort::Integer));
        } else if self.dialect().is_typed && !self.variable(place).flags.is_untyped {
            return self.convert(value, self.declared_sort(place)).map(|value| self.named(value, name, is_opaque));
        }
        Ok(self.named(value, name, is_opaque))
    }

    fn named(&mut self, mut value: Value, name: NameId, is_opaque: bool) -> Value {
        if is_opaque
            && self
                .input_place(value)
                .is_none_or(|_| self.context.options.jacobian.iter().any(|listed| listed == self.text(name)))
            && value.is_scalar()
        {
            value = Value::Cell(self.own_cell(value, self.sort(value).max(Sort::Real)));
        }
        if let Value::Cell(cell) = value
            && let cell = &mut self.tables.cells[cell.index()]
            && let CellKind::Computed { name: unnamed @ None, .. } = &mut cell.kind
        {
            (*unnamed, cell.span) = (Some(name), self.site);
        }
        value
    }

    /// A scalar as C and Fortran convert it. Without a sort, the type is one that is not known, but no integer.
    pub(super) fn convert(&mut self, value: Value, sort: Option<Sort>) -> Outcome {
        let is_complex = self.sort(value) == Sort::Complex;
        let real = if is_complex && sort.is_some_and(|sort| sort <= Sort::Real) {
            self.function("_re", &[value])
        } else {
            value
        };
        Ok(match sort {
            Some(Sort::Boolean) => self.truth(real),
            Some(Sort::Integer) => self.truncated(real),
            Some(Sort::Complex) if self.sort(value) <= Sort::Real => self.function("_complex", &[value]),
            _ => self.as_sort(real, self.sort(real).max(Sort::Real)),
        })
    }

    /// Writes any value, also a copy of something with members.
    pub(super) fn write_value(&mut self, place: PlaceId, value: Value) {
        let Value::Table(id) = value else { return self.write(place, value) };
        let copy = self.tables.copies[id as usize].clone();
        self.steps = self.steps.saturating_sub(copy.entries.len() as u64);
        self.write(place, copy.base);
        for (path, &value) in &copy.entries {
            match self.descendant(place, path) {
                Ok(below) => self.write(below, value),
                Err(fault) => self.spoil(place, fault),
            }
        }
    }

    /// `value`, unless it is a first value that later calls do not start from.
    fn unless_state(&mut self, place: PlaceId, value: Value) -> Value {
        let variable = self.variable(place);
        let is_global = variable.born == 0 && variable.flags.is_declared && self.dialect().is_typed;
        if variable.ty.is_constant || !(variable.ty.is_kept || is_global) {
            return value;
        }
        let (name, is_in_function) = (variable.name, self.frame().function.is_some());
        match self.place(variable.root).written {
            0 if self.foresight.states.contains(&name) && is_global != is_in_function => {
                let message = format!("`{}` keeps its value from one call to the next", self.text(name));
                return Value::Fault(self.advised(message, "make it a parameter"));
            }
            1.. if is_in_function => _ = self.foresight.states.insert(name),
            _ => {}
        }
        value
    }

    pub(super) fn write(&mut self, place: PlaceId, value: Value) {
        let value = self.unless_state(place, value);
        let (variable, id, depth) = (self.variable(place), self.place(place).variable, self.place(place).depth);
        let (root, flags, ty, born) = (variable.root, variable.flags, variable.ty, variable.born);
        if flags.is_temporary
            || depth > 0
                && ty.stars > 0
                && !flags.is_free
                && matches!(self.place(root).value, Value::Fault(_) | Value::Unset)
        {
            let fault = if let Value::Fault(fault) = self.place(root).value {
                fault
            } else {
                self.fault("it is not known what this assignment changes")
            };
            self.stop(fault);
        }
        if born == 0 && !flags.is_left_side {
            self.findings.reads_too_early |=
                self.variable(place).read_in.is_some_and(|position| position < self.position);
            self.findings.left_sides.push(id);
            let span = self.site;
            let variable = self.variable_mut(place);
            (variable.flags.is_left_side, variable.span) = (true, span);
        }
        if !self.formulas.is_empty() {
            self.outdate_formulas(id);
        }
        if let Some(doubt) = self.doubt.filter(|doubt| born <= doubt.since) {
            return self.spoil(root, doubt.fault);
        }
        if depth > 0 {
            let has_label = self.lineage(place).any(|place| matches!(self.place(place).key, Key::Label(_)));
            let (key, marks) = (self.place(place).key, &mut self.variable_mut(place).flags);
            marks.has_numbered_store |= !has_label && matches!(key, Key::Index(_));
            marks.has_labelled_store |= matches!(key, Key::Label(_));
            let is_table = ty.is_array && !flags.is_free
                || matches!(self.place(root).value, Value::Tensor(_) | Value::List(_) | Value::Zeros);
            let unknown = self.unknown_key(place).or_else(|| {
                (has_label && is_table)
                    .then(|| self.fault(format!("this index of `{}` is not known", self.name_of(root))))
            });
            if let Some(fault) = unknown {
                return self.spoil(root, fault);
            }
            for pair in std::mem::take(&mut self.partners) {
                if pair.0 == id || pair.1 == id {
                    let other = self.tables.variables[if pair.0 == id { pair.1 } else { pair.0 }.index()].root;
                    let message = format!("this also changes `{}`, which has the same elements", self.name_of(other));
                    let fault = self.advised(message, "assign a copy, or use one name");
                    self.spoil(other, fault);
                    self.variable_mut(other).flags.is_filled = true;
                } else {
                    self.partners.push(pair);
                }
            }
        }
        self.put(place, value);
    }

    /// Takes from `place` whatever is known of it, and from the array that it points to.
    pub(super) fn spoil(&mut self, place: PlaceId, fault: FaultId) {
        let entry = self.place(place);
        if matches!(entry.value, Value::Fault(_)) && entry.written_below < entry.written {
            return;
        }
        if let Value::Pointer(target, _) | Value::Address(target) = entry.value
            && target != place
            && !self.variable(place).ty.is_constant
        {
            self.put(target, Value::Fault(fault));
            self.variable_mut(target).flags.is_filled = true;
        }
        self.count_spoiled(place);
        self.variable_mut(place).flags.is_filled |= self.place(place).first_child.is_some();
        self.put(place, Value::Fault(fault));
    }

    /// `a, b = items`
    pub(super) fn unpack(&mut self, count: usize) {
        let (source, targets) = (self.pop_entry(), self.pop_operands(count));
        let value = if let Value::Results(id) = source.value {
            Value::List(id)
        } else {
            self.resolve(source.value, source.origin)
        };
        let items = match self.input_place(value) {
            // An array that nothing declares has as many elements as are taken from it.
            Some(place) if self.syntax() != Syntax::Matlab && !self.is_unknown_call(value) => {
                self.place_mut(place).is_subscripted = true;
                (0..count)
                    .map(|index| {
                        self.child(place, Key::Index(index as i64)).map(|element| Value::Cell(self.input_cell(element)))
                    })
                    .collect()
            }
            _ => self.members(value),
        };
        let may_leave = matches!(self.syntax(), Syntax::Matlab | Syntax::Julia);
        let items = items.and_then(|items| match items.len() {
            length if length == count || length > count && may_leave => Ok(items),
            length => Err(self.fault(format!("there are {length} values for {count} names"))),
        });
        for (index, target) in targets.iter().enumerate() {
            let item = items.as_ref().map_or_else(|&fault| Value::Fault(fault), |items| items[index]);
            match target.origin {
                Some(place) => _ = self.store(place, item, false),
                None => {
                    let fault = self.fault("only names and elements can take the items of a list");
                    self.stop(fault);
                }
            }
        }
        self.push(value);
        self.top().is_stored = true;
    }

    /// A statement that could not be read.
    pub(super) fn gap(&mut self, id: u32) {
        let unit = self.unit.clone();
        let gap = &unit.code.gaps[id as usize];
        let fault = self.parser_fault(gap.fault);
        for &name in &gap.assigned {
            let place = self.lookup(name);
            if !matches!(self.place(place).value, Value::Function(_)) || self.dialect().defines_by_assignment {
                self.write(place, self.place(place).value);
                self.spoil(place, fault);
                self.variable_mut(place).flags.is_filled = true;
            }
        }
        for &name in &gap.mentioned {
            let place = self.lookup(name);
            self.spoil_argument(place, fault, false);
        }
        let failure = &self.tables.faults[fault.index()];
        self.findings.passed_over.push((failure.span, format!("a statement that cannot be read: {}", failure.message)));
        if self.frames.len() == 1 && self.frames[0].function.is_none() {
            self.findings.gaps.push(fault);
        }
        if gap.jumps && (!self.is_outside_scopes() || !self.loops.is_empty() || self.syntax() == Syntax::Fortran) {
            self.doom(fault);
        }
        // It may be the last statement, whose value a function returns.
        self.push(if self.frame().function.is_some() { Value::Fault(fault) } else { Value::Nothing });
    }

    /// Something that is not read has been given `place`. If `is_sure`, even a plain input may have been changed.
    pub(super) fn spoil_argument(&mut self, place: PlaceId, fault: FaultId, is_sure: bool) {
        if let Value::View(id) = self.place(place).value {
            let view = self.tables.views[id as usize].clone();
            return view.places.iter().for_each(|&element| self.spoil_argument(element, fault, is_sure));
        }
        let (entry, variable) = (self.place(place), self.variable(place));
        if variable.ty.is_constant || variable.flags.is_temporary || matches!(entry.value, Value::Function(_)) {
            return;
        }
        let is_result = variable.flags.is_alias || variable.ty.stars > 0 || !variable.flags.is_free;
        if is_sure || is_result || entry.written > 0 || entry.written_below > 0 {
            self.spoil(place, fault);
        } else if self.dialect().passing == Passing::Share {
            self.variable_mut(place).spoiled = Some(fault);
        }
    }
}
