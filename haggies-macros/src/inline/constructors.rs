//! Functions and constants of the libraries' types, such as `Vector3::new` and `Mat3::IDENTITY`.

use proc_macro2::Span;
use syn::Result;

use super::code::Code;
use super::library::Form;
use super::matrices::{Matrix, from_rows, transposed};
use super::quaternions::quaternion;
use super::script::Script;
use super::value::Value;

/// `None` if the type has no such constant that the macro knows.
pub fn constant(form: Form, name: &str, span: Span) -> Option<Value> {
    let unit = |length, one| (0..length).map(move |index| Code::integer((Some(index) == one).into(), span));
    let axis = ["X", "Y", "Z", "W"].iter().position(|axis| axis.eq_ignore_ascii_case(name));
    Some(match (form, name) {
        (Form::Vector(length), "ZERO" | "zeros" | "origin") => Value::array(unit(length, None), span),
        (Form::Vector(length), _) if axis? < length => Value::array(unit(length, axis), span),
        (Form::Matrix(rows, columns), "ZERO" | "zeros") => from_rows((0..rows).map(|_| unit(columns, None)), span),
        (Form::Matrix(rows, columns), "IDENTITY" | "identity") => {
            from_rows((0..rows).map(|row| unit(columns, Some(row))), span)
        }
        (Form::Quaternion { .. }, "IDENTITY" | "identity") => {
            quaternion(unit(3, None), Code::integer(1, span), true, span)
        }
        _ => return None,
    })
}

impl Script {
    /// `None` if the type has no such function that the macro knows.
    pub fn constructed(&mut self, form: Form, name: &str, span: Span, arguments: &[Value]) -> Result<Option<Value>> {
        let all = Value::array(arguments.to_vec(), span);
        Ok(Some(match (form, name, arguments) {
            (_, _, []) => return Ok(constant(form, name, span)),
            (Form::Vector(length), "new", _) => Value::array(self.vector(&all, Some(length))?, span),
            (Form::Vector(length), "from" | "from_array", [array]) => {
                Value::array(self.vector(array, Some(length))?, span)
            }
            (Form::Vector(length), "splat" | "repeat", [element]) => {
                Value::array(self.vector(&all, Some(1))?.into_iter().cycle().take(length), element.span())
            }
            (Form::Matrix(rows, columns), "new", _) => {
                from_rows(self.vector(&all, Some(rows * columns))?.chunks(columns).map(<[Code]>::to_vec), span)
            }
            (Form::Matrix(rows, columns), "from_cols", _) => {
                from_rows(transposed(&self.sized(&all, columns, rows)?), span)
            }
            (Form::Matrix(rows, columns), "from_columns", [list]) => {
                from_rows(transposed(&self.sized(list, columns, rows)?), span)
            }
            (Form::Matrix(rows, columns), "from_diagonal", [diagonal]) if rows == columns => {
                let diagonal = self.vector(diagonal, Some(rows))?;
                let entry = |i: usize, j| if i == j { diagonal[i].clone() } else { Code::integer(0, span) };
                from_rows((0..rows).map(|i| (0..rows).map(move |j| entry(i, j))), span)
            }
            (Form::Matrix(3, 3), "from_quat", [rotation]) => {
                return self.of_quaternion("to_rotation_matrix", span, rotation);
            }
            (Form::Quaternion { is_unit }, "from_xyzw", _)
            | (Form::Quaternion { is_unit: is_unit @ false }, "new", _) => {
                let mut elements = self.vector(&all, Some(4))?;
                let w = elements.remove(if name == "new" { 0 } else { 3 });
                quaternion(elements, w, is_unit, span)
            }
            (Form::Quaternion { is_unit: false }, "from_parts", [w, vector]) => {
                quaternion(self.vector(vector, Some(3))?, w.clone().scalar(self)?, false, span)
            }
            (Form::Quaternion { is_unit: true }, "new_unchecked", [other]) if other.quaternion_is_unit().is_some() => {
                Value::List(other.unpacked()?).of_unit_length()
            }
            (Form::Quaternion { is_unit: true }, "new_normalize" | "from_quaternion", [other])
                if other.quaternion_is_unit().is_some() =>
            {
                return self.of_arrays("normalize", span, arguments, false);
            }
            (Form::Quaternion { is_unit: true }, "from_scaled_axis", [vector]) => self.rotation_by(vector, span)?,
            (Form::Quaternion { is_unit: true }, "from_axis_angle", [axis, angle]) => {
                self.rotation_about(axis, angle.clone(), span)?
            }
            _ => return Ok(None),
        }))
    }

    fn sized(&mut self, value: &Value, rows: usize, columns: usize) -> Result<Matrix> {
        let matrix = Some(self.matrix(value)?).filter(|matrix| matrix.len() == rows && matrix[0].len() == columns);
        matrix.ok_or_else(|| value.mismatch(&format!("{rows} vectors of {columns}")))
    }
}
