//! A function's result, with the name of an output for each number in it.

use std::rc::Rc;

use haggies_core::Field;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Error, Result};

use super::code::Code;
use super::library::{Form, Library};
use super::script::Script;
use super::shape::Shape;
use super::value::{Kind, List, Value};

pub enum Outputs {
    Scalar { name: String, is_complex: bool, span: Span },
    Array(Vec<Outputs>),
    Tuple(Vec<Outputs>),
    Library(Rc<Library>, Vec<Outputs>),
}

pub fn field(fields: &[Field], name: &str) -> Option<Ident> {
    fields.iter().find(|field| field.name == name).map(|field| Ident::new(&field.spelling, Span::call_site()))
}

impl Outputs {
    pub fn assign(value: Value, wanted: &Shape, span: Span, script: &mut Script) -> Result<Self> {
        if let Shape::Library(library) = wanted {
            let Some(elements) = elements(&value, library.form, script)? else {
                return Self::assign(value, &Shape::Unknown, span, script);
            };
            let assign = |code: Code| Self::assign(code.into(), &library.element, span, script);
            return Ok(Self::Library(library.clone(), elements.into_iter().map(assign).collect::<Result<_>>()?));
        }
        // Without a type to build, a library's value is an array.
        let value = if let Shape::Library(_) = value.shape() { Value::List(value.unpacked()?) } else { value };
        let shape = if let Shape::Unknown = wanted { &value.shape() } else { wanted };
        let mut each = |value: Value, count| {
            let elements = value.elements(count, matches!(shape, Shape::Tuple(_)))?.into_iter().enumerate();
            let assign = |(index, element)| Self::assign(element, &shape.element(index), span, script);
            elements.map(assign).collect::<Result<_>>()
        };
        Ok(match shape {
            Shape::Array(_, count) => Self::Array(each(value, *count)?),
            Shape::Tuple(shapes) => Self::Tuple(each(value, shapes.len())?),
            _ => {
                let code = value.scalar(script)?;
                Self::Scalar { name: script.output(code), is_complex: shape.is_complex(), span }
            }
        })
    }

    pub fn has_matrices(&self) -> bool {
        match self {
            Self::Scalar { .. } => false,
            Self::Array(elements) | Self::Tuple(elements) => elements.iter().any(Self::has_matrices),
            Self::Library(library, _) => matches!(library.form, Form::Matrix(..)),
        }
    }

    /// `cast` follows each number.
    pub fn tokens(&self, output: &Ident, fields: &[Field], cast: &TokenStream) -> TokenStream {
        let all =
            |elements: &[Self]| Vec::from_iter(elements.iter().map(|element| element.tokens(output, fields, cast)));
        match self {
            Self::Array(elements) => {
                let elements = all(elements);
                quote!([#(#elements),*])
            }
            Self::Tuple(elements) => {
                let elements = all(elements);
                quote!((#(#elements,)*))
            }
            Self::Library(library, elements) => library.built(&all(elements)),
            Self::Scalar { name, is_complex, span } => {
                let (field, span) = (field(fields, name), Span::mixed_site().located_at(*span));
                // The value may be real all the same.
                if *is_complex {
                    quote_spanned!(span=> ::core::convert::Into::into(#output.#field))
                } else {
                    quote_spanned!(span=> #output.#field #cast)
                }
            }
        }
    }
}

/// The numbers that make a value of this form. `None` if the type must be a tuple or a flat array by such a name.
fn elements(value: &Value, form: Form, script: &mut Script) -> Result<Option<Vec<Code>>> {
    let is_quaternion = value.quaternion_is_unit().is_some();
    Ok(match form {
        _ if matches!(value, Value::List(List { kind: Kind::Tuple, .. })) => None,
        Form::Quaternion { .. } if is_quaternion => Some(value.scalars(script)?),
        Form::Quaternion { .. } => None,
        _ if is_quaternion => return Err(value.mismatch("a vector or a matrix")),
        Form::Vector(length) | Form::Matrix(1, length) | Form::Matrix(length, 1) => {
            Some(script.vector(value, Some(length))?)
        }
        Form::Matrix(rows, columns) => match script.matrix(value)? {
            matrix if (matrix.len(), matrix[0].len()) == (rows, columns) => Some(matrix.concat()),
            matrix if !value.is_matrix() && matrix.len() == rows * columns => None,
            matrix => {
                let message =
                    format!("expected a matrix of {rows} by {columns}, found {} by {}", matrix.len(), matrix[0].len());
                return Err(Error::new(value.span(), message));
            }
        },
    })
}
