//! Arithmetic and functions of vectors and matrices.

use proc_macro2::Span;
use syn::{Error, Result};

use super::code::Code;
use super::script::Script;
use super::value::{Kind, List, MAX_ELEMENTS, Value, too_many};

/// Rows of one length.
pub type Matrix = Vec<Vec<Code>>;

pub fn dot(a: &[Code], b: &[Code], span: Span) -> Code {
    Code::sum(a.iter().zip(b).map(|(a, b)| a * b), span)
}

pub fn cross(a: &[Code], b: &[Code]) -> [Code; 3] {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| &a[i] * &b[j] - &a[j] * &b[i])
}

pub fn transposed(matrix: &Matrix) -> Matrix {
    (0..matrix[0].len()).map(|column| matrix.iter().map(|row| row[column].clone()).collect()).collect()
}

pub fn from_rows(rows: impl IntoIterator<Item: IntoIterator<Item = Code>>, span: Span) -> Value {
    Value::array(rows.into_iter().map(|row| Value::array(row, span)), span)
}

impl Value {
    /// Whether it is an array of arrays.
    pub fn is_matrix(&self) -> bool {
        !self.is_scalar() && self.unpacked().is_ok_and(|list| list.elements.first().is_some_and(|row| !row.is_scalar()))
    }
}

impl Script {
    /// The elements of a vector, of a matrix of one row or column, or of a quaternion.
    pub fn vector(&mut self, value: &Value, length: Option<usize>) -> Result<Vec<Code>> {
        let list = value.unpacked()?;
        let is_line = |matrix: Matrix| matrix.len() == 1 || matrix[0].len() == 1;
        if list.kind == Kind::Tuple || value.is_matrix() && !is_line(self.matrix(value)?) {
            return Err(value.mismatch("a vector"));
        }
        let elements = Value::List(list).scalars(self)?;
        match length {
            Some(length) if length != elements.len() => Err(value.mismatch(&format!("a vector of {length}"))),
            _ => Ok(elements),
        }
    }

    /// A vector is one column.
    pub fn matrix(&mut self, value: &Value) -> Result<Matrix> {
        let List { elements, kind, .. } = value.unpacked()?;
        let row = |row: &Value| {
            let is_flat = row.is_scalar() || !row.is_matrix();
            if is_flat { row.scalars(self) } else { Err(value.mismatch("a matrix")) }
        };
        let rows = elements.iter().map(row).collect::<Result<Matrix>>()?;
        match rows.first().map(Vec::len) {
            Some(columns @ 1..) if kind == Kind::Array && rows.iter().all(|row| row.len() == columns) => Ok(rows),
            _ => Err(Error::new(value.span(), "expected a matrix: an array of rows of one length")),
        }
    }

    fn square(&mut self, value: &Value) -> Result<Matrix> {
        let matrix = self.matrix(value)?;
        match (matrix.len(), matrix[0].len()) {
            (rows, columns) if rows == columns => Ok(matrix),
            (rows, columns) => {
                Err(Error::new(value.span(), format!("expected a square matrix, found {rows} by {columns}")))
            }
        }
    }

    /// `a + b` and the like, where one of them may have elements.
    pub fn operation(&mut self, a: Value, sign: &str, span: Span, b: Value) -> Result<Value> {
        let result = match (sign, a.is_scalar(), b.is_scalar()) {
            ("+" | "-", ..) | (_, true, true) => {
                a.zip(&b, &mut |a, b| Ok(a.scalar(self)?.operation(sign, span, b.scalar(self)?).into()))?
            }
            ("*", true, _) => self.scaled(&b, sign, a)?,
            ("*" | "/", _, true) => self.scaled(&a, sign, b)?,
            ("*", ..) if a.quaternion_is_unit().is_some() => return self.quaternion_times(&a, &b, span),
            ("*", ..) => self.product(&a, &b, span)?,
            _ => return Err(if b.is_scalar() { a } else { b }.mismatch("a number")),
        };
        Ok(result.of_any_length())
    }

    fn scaled(&mut self, value: &Value, sign: &str, factor: Value) -> Result<Value> {
        let factor = factor.scalar(self)?;
        let factor = self.share(factor);
        value.map(&mut |element| Ok(element.scalar(self)?.operation(sign, factor.span(), factor.clone()).into()))
    }

    /// A vector on the right is a column. On the left it is a row, unless the other has one row.
    fn product(&mut self, a: &Value, b: &Value, span: Span) -> Result<Value> {
        if !a.is_matrix() && !b.is_matrix() {
            return Err(Error::new(span, "two vectors have no product; write `dot(a, b)` or `a.component_mul(b)`"));
        }
        let (left, right) = (self.matrix(a)?, self.matrix(b)?);
        let is_row = !a.is_matrix() && right.len() > 1;
        let left = if is_row { transposed(&left) } else { left };
        let [rows, inner, other, columns] = [left.len(), left[0].len(), right.len(), right[0].len()];
        if inner != other {
            return Err(Error::new(span, format!("cannot multiply {rows} by {inner} with {other} by {columns}")));
        } else if rows * columns > MAX_ELEMENTS || rows * inner * columns > 10 * MAX_ELEMENTS {
            return Err(too_many(span));
        }
        let right = transposed(&right);
        let entries = left.iter().map(|row| right.iter().map(|column| dot(row, column, span)));
        Ok(match (is_row || !b.is_matrix(), rows * columns) {
            (true, 1) => dot(&left[0], &right[0], span).into(),
            (true, _) => Value::array(entries.flatten(), span),
            (false, _) => from_rows(entries, span),
        })
    }

    /// The sum of the squared magnitudes of all elements.
    pub fn norm_squared(&mut self, value: &Value, is_complex: bool, span: Span) -> Result<Code> {
        let square = |code: Code| code.operation("^", span, Code::integer(2, span));
        let parts = |code: Code| match is_complex {
            true => ["re", "im"].map(|part| square(Code::call(part, span, [code.clone()]))).into(),
            false => vec![square(code)],
        };
        Ok(Code::sum(value.scalars(self)?.into_iter().flat_map(parts), span))
    }

    /// `None` if there is no such function of vectors or matrices. `is_complex` says whether elements may be complex.
    pub fn of_arrays(
        &mut self,
        name: &str,
        span: Span,
        arguments: &[Value],
        is_complex: bool,
    ) -> Result<Option<Value>> {
        Ok(Some(match (name, arguments) {
            ("dot", [a, b]) => {
                let a = self.vector(a, None)?;
                dot(&a, &self.vector(b, Some(a.len()))?, span).into()
            }
            ("cross", [a, b]) => Value::array(cross(&self.vector(a, Some(3))?, &self.vector(b, Some(3))?), span),
            ("component_mul", [a, b]) => a.zip(b, &mut |a, b| self.operation(a, "*", span, b))?,
            ("norm_squared" | "length_squared", [a]) => self.norm_squared(a, is_complex, span)?.into(),
            ("norm" | "length", [a]) => Code::call("sqrt", span, [self.norm_squared(a, is_complex, span)?]).into(),
            ("normalize", [a]) => {
                let a = a.clone().bound(self);
                let norm = Code::call("sqrt", span, [self.norm_squared(&a, is_complex, span)?]);
                self.scaled(&a, "/", norm.into())?.of_unit_length()
            }
            ("sum" | "element_sum", [a]) => Code::sum(a.scalars(self)?, span).into(),
            ("len", [a]) => Code::integer(a.unpacked()?.elements.len() as i64, span).into(),
            ("transpose", [a]) => from_rows(transposed(&self.matrix(a)?), span),
            ("row", [a, index]) => from_rows(self.matrix(a)?, span).element(index.index()?, false, index.span())?,
            ("col" | "column", [a, index]) => {
                from_rows(transposed(&self.matrix(a)?), span).element(index.index()?, false, index.span())?
            }
            ("trace", [a]) => {
                Code::sum(self.square(a)?.into_iter().enumerate().map(|(i, row)| row[i].clone()), span).into()
            }
            ("det" | "determinant", [a]) => match &self.square(a)?[..] {
                [only] => only[0].clone().into(),
                matrix => Code::call("det", span, [written(matrix, span)]).into(),
            },
            ("inverse", [a]) => {
                let matrix = self.square(a)?;
                let name = (matrix.len() > 1).then(|| self.bind(Code::call("inverse", span, [written(&matrix, span)])));
                let entry = |i, j| match &name {
                    Some(name) => name.clone().then(&format!("[{i}][{j}]"), span),
                    None => Code::integer(1, span) / matrix[0][0].clone(),
                };
                from_rows((0..matrix.len()).map(|i| (0..matrix.len()).map(move |j| entry(i, j))), span)
            }
            ("solve", [a, b]) => self.solve(a, b, span)?,
            _ => return Ok(None),
        }))
    }

    fn solve(&mut self, a: &Value, b: &Value, span: Span) -> Result<Value> {
        let (matrix, sides) = (self.square(a)?, self.matrix(b)?);
        if sides.len() != matrix.len() {
            return Err(b.mismatch(&format!("a right side with {} rows", matrix.len())));
        }
        let solution = |side: Vec<Code>| match &side[..] {
            [only] => vec![only / &matrix[0][0]],
            _ => {
                let name = self.bind(Code::call("solve", span, [written(&matrix, span), Code::list(side, span)]));
                (0..matrix.len()).map(|index| name.clone().then(&format!("[{index}]"), span)).collect()
            }
        };
        let columns: Matrix = transposed(&sides).into_iter().map(solution).collect();
        Ok(if b.is_matrix() { from_rows(transposed(&columns), span) } else { Value::array(columns.concat(), span) })
    }
}

/// The matrix as the core reads it.
fn written(matrix: &[Vec<Code>], span: Span) -> Code {
    Code::list(matrix.iter().map(|row| Code::list(row.iter().cloned(), span)), span)
}
