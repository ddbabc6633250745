//! The functions of lists and arrays that only one or two languages have.

use std::rc::Rc;

use super::Machine;
use super::places::keys;
use super::value::{Entry, Outcome, PlaceId, Tensor, Value, ravel, size_of, unravel};
use crate::options::Syntax;

impl Machine<'_> {
    /// The last part of the name of an input, which may stand for a function or an option.
    pub(super) fn word(&self, value: Value) -> String {
        let name = self.input_place(value).map_or("", |place| self.text(self.variable(place).meaning));
        name.rsplit('.').next().unwrap_or_default().into()
    }

    pub(super) fn of_lists(&mut self, name: &str, values: &[Value]) -> Outcome {
        match (name, values) {
            ("_reduce", &[function, list]) => {
                let name = match &self.word(function)[..] {
                    "maximum" | "max" => "_max_of",
                    "minimum" | "min" => "_min_of",
                    "logical_and" => "_and",
                    "logical_or" => "_or",
                    _ => return Err(self.fault("this function is not read in a reduction")),
                };
                self.members(list).and_then(|items| self.on_scalars(name, &items))
            }
            ("_inequality", [_, _, _, _, _]) => {
                let mut links = Vec::new();
                for link in values.windows(3).step_by(2) {
                    links.push(match &self.word(link[1])[..] {
                        "Less" => self.function("_less", &[link[0], link[2]]),
                        "LessEqual" => self.function("_less_equal", &[link[0], link[2]]),
                        "Greater" => self.function("_less", &[link[2], link[0]]),
                        "GreaterEqual" => self.function("_less_equal", &[link[2], link[0]]),
                        _ => return Err(self.fault("this comparison is not read")),
                    });
                }
                Ok(self.product_of(&links))
            }
            ("_is_among", &[value, choices]) => {
                let choices = if let Value::List(id) = choices { self.items(id).to_vec() } else { vec![choices] };
                let tests = Vec::from_iter(choices.iter().map(|&choice| self.function("_equal", &[value, choice])));
                Ok(self.folded("_max", &tests))
            }
            ("_horner", &[point, ref rest @ ..]) => {
                let coefficients = if let [list] = *rest { self.members(list)? } else { rest.to_vec() };
                let step = |sum, next| self.sum_of_products(&[(false, next, Value::ONE), (false, point, sum)]);
                Ok(coefficients.into_iter().rfold(Value::ZERO, step))
            }
            // A list of arrays could not be told from one array later on.
            ("_cell", &[Value::List(id)]) if self.items(id).iter().all(|item| !item.is_array()) => Ok(values[0]),
            ("_contents", &[cell]) => self.members(cell).and_then(|items| self.new_list(&items)).map(Value::Results),
            ("_zero_like" | "_one_like", &[model]) if !model.is_array() => {
                Ok(Value::Integer((name == "_one_like").into()))
            }
            ("_zero_like", _) => self.on_arrays("_zeros_like", values),
            ("_diagonal_matrix", &[vector]) if self.array(vector)?.shape.len() == 1 => self.diagonal(vector),
            ("_total_of_items", &[list]) => {
                let items = self.members(list)?;
                self.map_values(&items, true, |machine, terms| Ok(machine.sum_of(terms)))
            }
            ("_items", &[list]) => self.members(list).and_then(|items| self.list(items)),
            ("_zip" | "_numbered", _) => {
                let mut lists: Vec<Vec<Value>> =
                    values.iter().map(|&list| self.loop_items(list)).collect::<Outcome<_>>()?;
                let (length, first) = (lists.iter().map(Vec::len).min().unwrap_or(0), self.dialect().first_index);
                if name == "_numbered" {
                    lists.insert(0, (first..first + length as i64).map(|index| self.integer(index)).collect());
                }
                let tuples = (0..length).map(|index| self.list(lists.iter().map(|list| list[index]).collect()));
                tuples.collect::<Outcome<_>>().and_then(|tuples| self.list(tuples))
            }
            ("_scalar", &[value]) => self.scalar(value, None),
            ("_spliced", &[list]) => self.spliced(list).and_then(|items| self.list(items)),
            ("_apply", &[function, list]) => {
                let items = self.members(list)?;
                match &self.word(function)[..] {
                    "Plus" => self.of_lists("_total_of_items", &[list]),
                    "Times" => self.map_values(&items, true, |machine, factors| Ok(machine.product_of(factors))),
                    _ => Err(self.fault("only `Plus` and `Times` are applied to a list")),
                }
            }
            ("_first" | "_final", &[list]) => {
                let items = self.members(list)?;
                let item = if name == "_first" { items.first() } else { items.last() };
                item.copied().ok_or_else(|| self.fault("this list is empty"))
            }
            ("_chained", _) => {
                let lists: Vec<_> = values.iter().map(|&list| self.members(list)).collect::<Outcome<_>>()?;
                self.list(lists.concat())
            }
            ("_sparse_array", &[entries, lengths] | &[entries, lengths, Value::ZERO]) => {
                let (mut rules, shape) = (Vec::new(), self.lengths(&[lengths])?);
                if !self.rules(entries, &mut rules) {
                    return Err(self.fault("expected a rule, or a list of rules"));
                }
                // The first rule for an element counts.
                rules.reverse();
                self.with_entries(Tensor::new(shape, []), rules)
            }
            ("_deal", [_, _, ..]) => self.new_list(values).map(Value::Results),
            ("_stack", &[list, ref rest @ ..]) => {
                let tensor = self.array(list)?;
                let axis = self.axis(rest.first().copied().unwrap_or(Value::ZERO), tensor.shape.len())?;
                let mut shape = tensor.shape.clone();
                shape[..=axis].rotate_left(1);
                let moved = |(&position, &value): (&usize, &Value)| {
                    let mut indices = unravel(&tensor.shape, position, false);
                    indices[..=axis].rotate_left(1);
                    (ravel(&shape, &indices, false), value)
                };
                self.tensor_value(Tensor::new(shape.clone(), tensor.entries.iter().map(moved)))
            }
            ("_joined", &[list]) => {
                let items = self.members(list)?;
                let joined = self.concatenate(&items, 0)?;
                let is_vector = self.tensor(joined)?.shape.len() == 1;
                if is_vector { Ok(joined) } else { Err(self.fault("this is read for vectors, and not for matrices")) }
            }
            ("_total_along" | "_max_along" | "_min_along", &[array, axis]) => self.along(name, array, axis),
            _ => self.on_arrays(name, values),
        }
    }

    /// The scalars of lists within lists, and of the arrays among them in the order of the language.
    pub(super) fn spliced(&mut self, list: Value) -> Outcome<Vec<Value>> {
        let (mut items, mut open) = (Vec::new(), vec![list]);
        while let Some(next) = open.pop() {
            match next {
                Value::List(id) => open.extend(self.items(id).iter().rev()),
                _ if next.is_array() => items.extend(self.tensor(next).and_then(|tensor| self.in_order(&tensor))?),
                _ => items.push(next),
            }
            self.charge(1)?;
        }
        Ok(items)
    }

    /// Which of `rank` indices `value` names.
    fn axis(&mut self, value: Value, rank: usize) -> Outcome<usize> {
        let value = match self.keyword(value) {
            Some((name, value)) if matches!(&*self.text(name).to_lowercase(), "axis" | "dim") => value,
            _ => value,
        };
        let axis = self.whole_number(value)?;
        let axis = if axis < 0 { axis + rank as i64 } else { axis - self.dialect().first_index };
        usize::try_from(axis).ok().filter(|&axis| axis < rank).ok_or_else(|| self.fault("the array has no such index"))
    }

    fn along(&mut self, name: &str, array: Value, axis: Value) -> Outcome {
        let tensor = self.array(array)?;
        let (axis, mut shape) = (self.axis(axis, tensor.shape.len())?, tensor.shape.clone());
        let (length, mut entries) = (std::mem::replace(&mut shape[axis], 1), Vec::new());
        self.charge(tensor.size().max(size_of(&shape)))?;
        for position in 0..size_of(&shape) {
            let mut indices = unravel(&shape, position, false);
            let items = Vec::from_iter((0..length).map(|index| {
                indices[axis] = index;
                tensor.get(ravel(&tensor.shape, &indices, false))
            }));
            entries.push((
                position,
                if name == "_total_along" { self.sum_of(&items) } else { self.folded(&name[..4], &items) },
            ));
        }
        if self.syntax() != Syntax::Matlab {
            shape.remove(axis);
        }
        self.tensor_value(Tensor::new(shape, entries))
    }

    /// The elements of an input that nothing declares, which has as many as a shape of `lengths`.
    pub(super) fn as_long_as(&mut self, place: PlaceId, lengths: &[Value]) -> Outcome<Rc<Tensor>> {
        let is_call = self.place(place).input.is_some_and(|cell| self.is_unknown_call(Value::Cell(cell)));
        let shape = self.lengths(lengths).ok().filter(|shape| size_of(shape) > 0 && !is_call);
        let mut shape = shape.ok_or_else(|| self.unknown_shape(place))?;
        shape.retain(|&length| length != 1);
        if self.dialect().by_columns || shape.is_empty() {
            shape = vec![size_of(&shape)];
        }
        self.charge(size_of(&shape))?;
        self.place_mut(place).is_subscripted = true;
        let mut tensor = Tensor::new(shape, []);
        for position in 0..tensor.size() {
            let element = self.descendant(place, &keys(&unravel(&tensor.shape, position, false)))?;
            tensor.entries.insert(position, Value::Cell(self.input_cell(element)));
        }
        Ok(Rc::new(tensor))
    }

    /// NumPy's `array.shape == shape`. An input that nothing declares has the first shape that is asked for.
    pub(super) fn has_shape(&mut self, array: &Entry, shape: Value) -> Outcome {
        let (place, wanted) = (self.holder(array), self.lengths(&[shape])?);
        let shape = match (self.shape_of(place), self.input_place(array.value)) {
            (Some(shape), _) => shape,
            (None, Some(input)) => self.findings.shapes.entry(input).or_insert(wanted.clone()).clone(),
            (None, None) => return Err(self.unknown_shape(place)),
        };
        Ok(Value::Integer((shape == wanted).into()))
    }

    /// Whether `value` is a range, an option or a table of entries among the arguments of `Matrix` or `array`.
    pub(super) fn is_maple_part(&self, value: Value) -> bool {
        matches!(value, Value::Range(_)) || self.rules(value, &mut Vec::new())
    }

    /// `Matrix(2, 2, {(1, 2) = a}, datatype = anything)`, or `array(1..2, [a, b])`.
    pub(super) fn maple_array(&mut self, name: &str, values: &[Value]) -> Outcome {
        let (mut shape, mut rules, mut whole) = (Vec::new(), Vec::new(), None);
        for &value in values {
            match value {
                Value::Rule(id) => {
                    let (option, setting) = (self.word(self.items(id)[1]), self.items(id)[2]);
                    let is_plain = matches!(setting, Value::List(id) if self.items(id).is_empty())
                        || self.word(setting) == "rectangular";
                    if !matches!(&option[..], "datatype" | "order") && !is_plain {
                        return Err(self.fault(format!("the option `{option}` is not read")));
                    }
                }
                Value::Range(id) if self.items(id)[0] == Value::ONE => {
                    shape.extend(self.lengths(&self.items(id)[1..2])?)
                }
                Value::Range(_) if values.iter().all(|value| matches!(value, Value::Range(_))) => {
                    return Ok(Value::Zeros);
                }
                Value::Range(_) => return Err(self.fault("an array with entries is read if its indices start at 1")),
                _ if self.rules(value, &mut rules) => {}
                _ if value.is_array() => whole = Some(self.tensor(value)?),
                _ if shape.len() < if name == "_matrix" { 2 } else { 1 } => shape.extend(self.lengths(&[value])?),
                _ => return Err(self.fault("this is not read with these arguments")),
            }
        }
        if let (&[length], "_matrix") = (&shape[..], name) {
            shape.push(length);
        }
        let tensor = match whole {
            Some(whole) if shape.is_empty() || shape == whole.shape => (*whole).clone(),
            Some(whole) => return Err(self.misfit(&shape, &whole.shape)),
            None => Tensor::new(shape, []),
        };
        self.with_entries(tensor, rules)
    }

    /// `tensor` with the values that `rules` give to indices, which count from 1.
    fn with_entries(&mut self, mut tensor: Tensor, rules: Vec<[Value; 3]>) -> Outcome {
        for [_, indices, value] in rules {
            let indices = Vec::from_iter(self.lengths(&[indices])?.iter().map(|index| index.wrapping_sub(1)));
            if indices.len() != tensor.shape.len()
                || indices.iter().zip(&tensor.shape).any(|(index, length)| index >= length)
            {
                return Err(self.fault("these indices do not fit the matrix or its entries"));
            }
            let value = Value::or_fault(self.scalar(value, None));
            tensor.entries.insert(ravel(&tensor.shape, &indices, false), value);
        }
        self.tensor_value(tensor)
    }
}
