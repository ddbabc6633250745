//! Sums, products and powers of which an operand is no scalar, and the functions of vectors and matrices.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::Machine;
use super::value::{Entry, Outcome, PlaceId, Tensor, Value, size_of};
use crate::options::Syntax;
use crate::read::code::{Joint, Sort};

impl Machine<'_> {
    pub(super) fn add_arrays(&mut self, operands: Vec<Entry>) -> Outcome {
        let offset = |machine: &mut Self, skipped: usize| {
            let others =
                Vec::from_iter(operands.iter().enumerate().filter(|pair| pair.0 != skipped).map(|pair| pair.1.value));
            let sum = machine.sum_of(&others);
            machine.whole_number(sum).map(|offset| offset.clamp(-(1 << 30), 1 << 30) as i32)
        };
        for (index, entry) in operands.iter().enumerate() {
            match (entry.value, self.pointer(entry.value)) {
                (Value::Address(place), _) => return Ok(Value::Pointer(place, offset(self, index)?)),
                (Value::FromEnd(from), _) => return Ok(Value::FromEnd(from.saturating_add(offset(self, index)?))),
                (_, Some((place, from)))
                    if !matches!(self.place(place).value, Value::Pointer(..))
                        || matches!(entry.value, Value::Pointer(..)) =>
                {
                    return Ok(Value::Pointer(place, from.saturating_add(offset(self, index)?)));
                }
                _ => {}
            }
        }
        let values = self.operand_values(&operands);
        if self.syntax() == Syntax::Python && values.iter().all(|value| matches!(value, Value::List(_))) {
            let lists: Vec<_> = values.iter().map(|&list| self.members(list)).collect::<Outcome<_>>()?;
            return self.list(lists.concat());
        }
        let has_scalar = values.iter().any(|value| value.is_scalar());
        if self.syntax() == Syntax::Maple && has_scalar && values.iter().any(|value| value.is_array()) {
            return Err(self.fault("a sum of a number and an array is not read in Maple"));
        }
        self.map_values(&values, !has_scalar, |machine, terms| Ok(machine.sum_of(terms)))
    }

    pub(super) fn multiply_arrays(&mut self, mut operands: Vec<Entry>) -> Outcome {
        operands.retain(|entry| entry.value != Value::Merged);
        let values = self.operand_values(&operands);
        let is_at = |entry: &Entry| entry.joint == Joint::Matrix && self.syntax() == Syntax::Python;
        for position in (1..values.len()).filter(|&position| is_at(&operands[position])) {
            let left = values[..position].iter().all(|value| value.is_scalar()).then_some(values[position - 1]);
            if let Some(number) = left.or(Some(values[position]).filter(|value| value.is_scalar())) {
                return Err(match self.shapeless(number) {
                    Some(place) => self.unknown_shape(place),
                    None => self.fault("`@` needs an array on each side"),
                });
            }
        }
        if values.iter().all(|value| value.is_scalar()) {
            for (entry, &value) in operands.iter().zip(&values) {
                self.push(value);
                if entry.is_divisor {
                    self.top().sort = self.top().sort.max(Sort::Real);
                    self.divisor(0);
                }
            }
            self.product(values.len());
            return Ok(self.pop());
        }
        let mut product = values[0];
        for (entry, &factor) in operands.iter().zip(&values).skip(1) {
            let is_marked = [product, factor]
                .iter()
                .any(|value| matches!(value, Value::Tensor(id) if self.tables.tensors[*id as usize].is_matrix));
            let is_matrix = self.joint(entry.joint) == Joint::Matrix || is_marked && entry.joint == Joint::Usual;
            product = match (product, factor) {
                (list @ Value::List(_), count @ Value::Integer(0..))
                | (count @ Value::Integer(0..), list @ Value::List(_))
                    if self.syntax() == Syntax::Python && !entry.is_divisor =>
                {
                    let (items, count) = (self.members(list)?, self.whole_number(count)? as usize);
                    if count > 1 && items.iter().any(|item| item.is_array()) {
                        return Err(self.advised("these rows would be one and the same", "write a comprehension"));
                    }
                    self.charge(items.len().saturating_mul(count))?;
                    self.list(items.repeat(count))?
                }
                _ if is_matrix && factor.is_array() && entry.is_divisor => {
                    let inverse = self.solve(factor, None)?;
                    self.matrix_product(product, inverse, false)?
                }
                _ if is_matrix => match entry.is_divisor {
                    true => self
                        .map_values(&[product, factor], true, |machine, pair| Ok(machine.quotient(pair[0], pair[1])))?,
                    false => self.matrix_product(product, factor, entry.joint == Joint::Matrix)?,
                },
                _ if entry.is_divisor => self.map_values(&[product, factor], !factor.is_array(), |machine, pair| {
                    Ok(machine.quotient(pair[0], pair[1]))
                })?,
                _ => self.map_values(&[product, factor], true, |machine, pair| Ok(machine.product_of(pair)))?,
            };
        }
        Ok(product)
    }

    /// Sums over the last index of `left` and the first of `right`. Two vectors need `allows_vectors`.
    pub(super) fn matrix_product(&mut self, left: Value, right: Value, allows_vectors: bool) -> Outcome {
        let (a, b) = (self.tensor(left)?, self.tensor(right)?);
        let (Some((&inner, outer)), Some((&length, rest))) = (a.shape.split_last(), b.shape.split_first()) else {
            return self.map_values(&[left, right], true, |machine, pair| Ok(machine.product_of(pair)));
        };
        if outer.is_empty() && rest.is_empty() && !allows_vectors {
            return Err(self.advised("`*` does not multiply two vectors", "write `dot(a, b)` or `cross(a, b)`"));
        }
        // A vector before a row is a column.
        let (inner, outer) =
            if outer.is_empty() && length == 1 && inner != 1 { (1, &a.shape[..]) } else { (inner, outer) };
        if inner != length {
            return Err(self.misfit(&a.shape, &b.shape));
        }
        let (width, mut sums) = (size_of(rest), BTreeMap::<usize, Vec<_>>::new());
        for (&position, &x) in &a.entries {
            let first = position % inner * width;
            for (&other, &y) in b.entries.range(first..first + width) {
                self.charge(1)?;
                sums.entry((position / inner).saturating_mul(width).saturating_add(other - first))
                    .or_default()
                    .push((false, x, y));
            }
        }
        let entries =
            Vec::from_iter(sums.into_iter().map(|(position, pairs)| (position, self.sum_of_products(&pairs))));
        self.tensor_value(Tensor {
            is_matrix: a.is_matrix || b.is_matrix,
            ..Tensor::new([outer, rest].concat(), entries)
        })
    }

    pub(super) fn array_power(&mut self, operands: &[Entry], joint: Joint) -> Outcome {
        let values = self.operand_values(operands);
        let is_marked = matches!(values[0], Value::Tensor(id) if self.tables.tensors[id as usize].is_matrix);
        if values.iter().all(|value| !value.is_array())
            || self.joint(joint) == Joint::Each && !(is_marked && joint == Joint::Usual)
        {
            return self.map_values(&values, false, |machine, pair| Ok(machine.raised(pair[0], pair[1])));
        }
        let (exponent, size) = (self.whole_number(values[1])?, self.square(values[0])?.shape[0]);
        let base = if exponent < 0 { self.solve(values[0], None)? } else { values[0] };
        let identity = self.identity(size, size)?;
        (0..exponent.unsigned_abs())
            .try_fold(identity, |power, _| self.charge(1).and_then(|()| self.matrix_product(power, base, false)))
    }

    pub(super) fn identity(&mut self, rows: usize, columns: usize) -> Outcome {
        self.charge(rows.min(columns))?;
        self.tensor_value(Tensor::new(
            vec![rows, columns],
            (0..rows.min(columns)).map(|index| (index.saturating_mul(columns).saturating_add(index), Value::ONE)),
        ))
    }

    pub(super) fn conjugate(&mut self, value: Value) -> Value {
        if self.sort(value) > Sort::Real { self.function("_conj", &[value]) } else { value }
    }

    /// The variable that `value` is, if it is an input that nothing shows to be a single number.
    fn shapeless(&self, value: Value) -> Option<PlaceId> {
        let place = self.input_place(value).filter(|&place| self.place(place).depth == 0)?;
        let variable = self.variable(place);
        (!variable.flags.is_listed && variable.ty.sort.is_none() && self.sort(value) <= Sort::Real).then_some(place)
    }

    pub(super) fn transpose(&mut self, value: Value, conjugates: bool) -> Outcome {
        if let Some(place) = self.shapeless(value) {
            return Err(self.unknown_shape(place));
        }
        let tensor = self.tensor(value)?;
        self.doubt_column(&tensor.shape);
        let (rows, columns) = match tensor.shape[..] {
            [] => return Ok(if conjugates { self.conjugate(value) } else { value }),
            [_] if self.syntax() == Syntax::Python => return Ok(value),
            [columns] if self.syntax() == Syntax::Maxima => (1, columns),
            [rows] => (rows, 1),
            [rows, columns] => (rows, columns),
            _ => return Err(self.fault("only a vector or a matrix can be transposed")),
        };
        let entries = Vec::from_iter(tensor.entries.iter().map(|(at, &value)| {
            (at % columns * rows + at / columns, if conjugates { self.conjugate(value) } else { value })
        }));
        self.tensor_value(Tensor { is_matrix: tensor.is_matrix, ..Tensor::new(vec![columns, rows], entries) })
    }

    fn vectors(&mut self, values: &[Value]) -> Outcome<[Rc<Tensor>; 2]> {
        let (a, b) = (self.array(values[0])?, self.array(values[1])?);
        let is_vector = |tensor: &Tensor| tensor.shape.contains(&tensor.size());
        if a.size() == b.size() && is_vector(&a) && is_vector(&b) {
            Ok([a, b])
        } else {
            Err(self.misfit(&a.shape, &b.shape))
        }
    }

    pub(super) fn dot(&mut self, values: &[Value], conjugates: bool) -> Outcome {
        let [a, b] = self.vectors(values)?;
        let pairs = Vec::from_iter(
            a.entries.iter().map(|(&at, &x)| (false, if conjugates { self.conjugate(x) } else { x }, b.get(at))),
        );
        Ok(self.sum_of_products(&pairs))
    }

    pub(super) fn cross(&mut self, values: &[Value]) -> Outcome {
        let [a, b] = self.vectors(values)?;
        if a.size() != 3 {
            return Err(self.misfit(&a.shape, &[3]));
        }
        let entries = [(1, 2), (2, 0), (0, 1)]
            .map(|(j, k)| self.sum_of_products(&[(false, a.get(j), b.get(k)), (true, a.get(k), b.get(j))]));
        self.tensor_value(Tensor {
            is_matrix: a.is_matrix,
            ..Tensor::new(a.shape.clone(), entries.into_iter().enumerate())
        })
    }

    pub(super) fn squared_norm(&mut self, value: Value) -> Outcome {
        let tensor = self.array(value)?;
        // Their norm of a matrix is its largest singular value.
        if matches!(self.syntax(), Syntax::Matlab | Syntax::Mathematica)
            && tensor.shape.len() > 1
            && !tensor.shape.contains(&tensor.size())
        {
            return Err(self.fault("the norm of a matrix is not read"));
        }
        let squares = Vec::from_iter(tensor.entries.values().map(|&entry| {
            let size = if self.sort(entry) > Sort::Real { self.function("_abs", &[entry]) } else { entry };
            self.raised(size, Value::Integer(2))
        }));
        Ok(self.sum_of(&squares))
    }

    pub(super) fn trace(&mut self, value: Value) -> Outcome {
        let matrix = self.square(value)?;
        let diagonal = Vec::from_iter(
            matrix.entries.iter().filter(|entry| entry.0 % (matrix.shape[0] + 1) == 0).map(|entry| *entry.1),
        );
        Ok(self.sum_of(&diagonal))
    }

    pub(super) fn diagonal(&mut self, value: Value) -> Outcome {
        let tensor = self.array(value)?;
        let size = tensor.size();
        if tensor.shape.contains(&size) {
            return self.tensor_value(Tensor::new(
                vec![size, size],
                tensor.entries.iter().map(|(at, &value)| (at.saturating_mul(size + 1), value)),
            ));
        }
        let size = self.square(value)?.shape[0];
        let shape = if self.syntax() == Syntax::Matlab { vec![size, 1] } else { vec![size] };
        self.tensor_value(Tensor::new(
            shape,
            tensor.entries.iter().filter(|entry| entry.0 % (size + 1) == 0).map(|(at, &value)| (at / size, value)),
        ))
    }
}
