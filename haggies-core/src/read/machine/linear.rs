//! Determinants, inverses and linear systems. Small ones are closed formulas; large ones pivot at run time.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Machine;
use super::value::{Outcome, Tensor, Value};

/// The largest sizes for which minors are used. A determinant's are exact at singular matrices, derivatives too.
const SOLVED_BY_MINORS: usize = 3;
const DETERMINANT_BY_MINORS: usize = 7;

/// The entries that are not 0, by column.
type Row = BTreeMap<usize, Value>;

fn entry(row: &Row, column: usize) -> Value {
    row.get(&column).copied().unwrap_or(Value::ZERO)
}

impl Machine<'_> {
    pub(super) fn square(&mut self, value: Value) -> Outcome<Rc<Tensor>> {
        let tensor = self.array(value)?;
        match tensor.shape[..] {
            [rows, columns] if rows == columns && rows > 0 => Ok(tensor),
            [] if !self.dialect().is_symbolic => Ok(Rc::new(Tensor { shape: vec![1, 1], ..(*tensor).clone() })),
            _ => Err(self.fault("this must be a square matrix")),
        }
    }

    /// The determinant of the rows and columns whose bits are set.
    fn minor(&mut self, matrix: &Tensor, rows: u32, columns: u32, known: &mut FxHashMap<(u32, u32), Value>) -> Value {
        if let Some(&value) = known.get(&(rows, columns)).or((rows == 0).then_some(&Value::ONE)) {
            return value;
        }
        let (row, size, mut terms) = (rows.trailing_zeros() as usize, matrix.shape[0], Vec::new());
        for (count, column) in (0..size).filter(|column| columns >> column & 1 == 1).enumerate() {
            if let Some(&factor) = matrix.entries.get(&(row * size + column)) {
                terms.push((
                    count % 2 == 1,
                    factor,
                    self.minor(matrix, rows & (rows - 1), columns & !(1 << column), known),
                ));
            }
        }
        let value = self.sum_of_products(&terms);
        known.insert((rows, columns), value);
        value
    }

    pub(super) fn determinant(&mut self, value: Value) -> Outcome {
        let matrix = self.square(value)?;
        let size = matrix.shape[0];
        if size <= DETERMINANT_BY_MINORS {
            return Ok(self.minor(&matrix, (1 << size) - 1, (1 << size) - 1, &mut FxHashMap::default()));
        }
        let (rows, mut factors) = self.eliminate(&matrix, None)?;
        factors.extend(rows.iter().enumerate().map(|(index, row)| entry(row, index)));
        Ok(self.product_of(&factors))
    }

    /// Makes the matrix triangular, with the columns of `sides` after its own. Also returns the signs of the exchanges.
    fn eliminate(&mut self, matrix: &Tensor, sides: Option<&Tensor>) -> Outcome<(Vec<Row>, Vec<Value>)> {
        let size = matrix.shape[0];
        self.charge(size)?;
        let (mut rows, mut signs) = (vec![Row::new(); size], Vec::new());
        for (tensor, first) in [(matrix, 0)].into_iter().chain(sides.map(|sides| (sides, size))) {
            let width = tensor.size() / size;
            tensor.entries.iter().for_each(|(at, &value)| _ = rows[at / width].insert(first + at % width, value));
        }
        // The rows whose first entry is in each column.
        let mut waiting = vec![BTreeSet::new(); size + 1];
        let column_of = |row: &Row| row.keys().next().map_or(size, |&column| column.min(size));
        (0..size).for_each(|index| _ = waiting[column_of(&rows[index])].insert(index));
        for column in 0..size {
            waiting[column_of(&rows[column])].remove(&column);
            let others = std::mem::take(&mut waiting[column]);
            for &other in &others {
                let [upper, lower] = [column, other].map(|index| entry(&rows[index], column));
                let sizes = [upper, lower].map(|value| self.function("_abs", &[value]));
                let is_larger = if upper == Value::ZERO { Value::ONE } else { self.function("_less", &sizes) };
                for at in BTreeSet::from_iter(rows[column].keys().chain(rows[other].keys()).copied()) {
                    let (a, b) = (entry(&rows[column], at), entry(&rows[other], at));
                    for (index, pair) in [(column, [is_larger, b, a]), (other, [is_larger, a, b])] {
                        match self.function("_select", &pair) {
                            Value::ZERO => _ = rows[index].remove(&at),
                            value => _ = rows[index].insert(at, value),
                        }
                    }
                }
                signs.push(self.function("_select", &[is_larger, Value::Integer(-1), Value::ONE]));
                self.charge(1)?;
            }
            let (pivot_row, mut pivot) = (rows[column].clone(), entry(&rows[column], column));
            if sides.is_none() && !others.is_empty() {
                // Below a pivot of 0 all is 0, and so is the determinant.
                let size = self.function("_abs", &[pivot]);
                pivot = self.function("_select", &[size, pivot, Value::ONE]);
            }
            for other in others {
                if let Some(leading) = rows[other].remove(&column) {
                    let factor = self.quotient(leading, pivot);
                    for (&at, &value) in pivot_row.range(column + 1..) {
                        let reduced = self
                            .sum_of_products(&[(false, entry(&rows[other], at), Value::ONE), (true, factor, value)]);
                        rows[other].insert(at, reduced);
                    }
                }
                waiting[column_of(&rows[other])].insert(other);
            }
        }
        Ok((rows, signs))
    }

    /// The `x` of `matrix*x = sides`, or without those the inverse.
    pub(super) fn solve(&mut self, value: Value, sides: Option<Value>) -> Outcome {
        if let (true, Some(sides)) =
            (value.is_scalar() && !self.dialect().is_symbolic && self.input_place(value).is_none(), sides)
        {
            return self.map_values(&[sides, value], true, |machine, pair| Ok(machine.quotient(pair[0], pair[1])));
        }
        let matrix = self.square(value)?;
        let size = matrix.shape[0];
        let sides = sides.map_or_else(|| self.identity(size, size), Ok).and_then(|sides| self.array(sides))?;
        if sides.shape.first().copied().unwrap_or(1) != size || sides.shape.len() > 2 || sides.size() == 0 {
            return Err(self.misfit(&matrix.shape, &sides.shape));
        }
        let (width, mut solution) =
            (sides.size() / size, Tensor { is_matrix: matrix.is_matrix, ..Tensor::new(sides.shape.clone(), []) });
        self.charge(sides.size())?;
        if size <= SOLVED_BY_MINORS {
            let (all, mut known) = ((1 << size) - 1, FxHashMap::default());
            let determinant = self.minor(&matrix, all, all, &mut known);
            for at in 0..sides.size() {
                let term = |row: usize| {
                    (
                        (row + at / width) % 2 == 1,
                        self.minor(&matrix, all & !(1 << row), all & !(1 << (at / width)), &mut known),
                        sides.get(row * width + at % width),
                    )
                };
                let terms = Vec::from_iter((0..size).map(term));
                let sum = self.sum_of_products(&terms);
                solution.entries.extend((sum != Value::ZERO).then(|| (at, self.quotient(sum, determinant))));
            }
            return self.tensor_value(solution);
        }
        let (rows, _) = self.eliminate(&matrix, Some(&sides))?;
        for (index, row) in rows.iter().enumerate().rev() {
            for side in 0..width {
                let later = row
                    .range(index + 1..size)
                    .map(|(&column, &factor)| (true, factor, solution.get(column * width + side)));
                let sum = self.sum_of_products(&Vec::from_iter(
                    [(false, entry(row, size + side), Value::ONE)].into_iter().chain(later),
                ));
                solution.entries.extend(
                    (sum != Value::ZERO).then(|| (index * width + side, self.quotient(sum, entry(row, index)))),
                );
            }
        }
        self.tensor_value(solution)
    }
}
