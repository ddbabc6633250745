//! What Rust reads for us: a parameter or a constant, or an element or field of one.

use std::rc::Rc;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote_spanned;
use syn::{Error, Result};

use super::code::Code;
use super::library::{Form, Library};
use super::script::Script;
use super::shape::Shape;
use super::value::{Kind, List, MAX_ELEMENTS, Value, too_many};

#[derive(Clone)]
pub struct Place {
    pub tokens: TokenStream,
    /// The same for two places exactly if they are one.
    pub identity: String,
    pub shape: Shape,
    pub span: Span,
    /// The arguments that it has been passed as, to functions that differentiate. In each it is a variable of its own,
    /// so that `f(x, x)` can differentiate by one of the two.
    pub calls: Vec<usize>,
    /// For `m[i]`: the matrix and `i`. As a number it is what Rust reads, and as an array it is a row.
    pub row: Option<(Rc<Place>, usize)>,
}

/// The position of a vector's or a quaternion's element, by the name of its field.
pub fn component(field: &Ident, of_quaternion: bool) -> Option<usize> {
    let position = |names: [&str; 4]| names.iter().position(|name| field == name);
    position(["x", "y", "z", "w"]).or_else(|| position(["i", "j", "k", "w"]).filter(|_| of_quaternion))
}

impl Place {
    pub fn new(tokens: TokenStream, identity: String, shape: Shape, span: Span) -> Self {
        Self { tokens, identity, shape, span, calls: Vec::new(), row: None }
    }

    /// `step` is `[0]`, `.name` or the like, and `key` is the same for all steps to one place.
    fn within(&self, step: TokenStream, key: &str, shape: Shape) -> Self {
        let tokens = self.tokens.clone().into_iter().chain(step).collect();
        Self { calls: self.calls.clone(), ..Self::new(tokens, format!("{}{key}", self.identity), shape, self.span) }
    }

    /// The element of a library's type at this position in storage.
    fn stored(&self, library: &Library, step: TokenStream, position: usize) -> Value {
        Value::Place(self.within(step, &format!("[{position}]"), library.element.clone()))
    }

    fn library(&self) -> Option<&Library> {
        if let Shape::Library(library) = self.shape.without_references() { Some(library) } else { None }
    }

    pub fn read(&self, script: &mut Script) -> Code {
        let (mut tokens, mut shape, span) = (self.tokens.clone(), &self.shape, self.span);
        while let Shape::Reference(inner) = shape {
            (tokens, shape) = (quote_spanned!(span=> *#tokens), inner);
        }
        if let Shape::Truth = shape {
            tokens = quote_spanned!(span=> (if #tokens { 1.0 } else { 0.0 }));
        }
        let input = script.input(&self.identity, tokens, shape.is_complex(), span);
        self.calls.iter().fold(input, |value, &call| script.argument(&self.identity, call, value))
    }

    pub fn has_elements(&self, of_tuple: bool) -> bool {
        match self.shape.without_references() {
            Shape::Array(..) | Shape::Slice(_) => !of_tuple,
            Shape::Tuple(_) => of_tuple,
            shape => matches!(shape, Shape::Library(_) | Shape::Unknown),
        }
    }

    /// `None` if the index is out of range.
    pub fn element(&self, index: usize, of_tuple: bool, span: Span) -> Option<Value> {
        if let Some((matrix, row)) = self.row.as_ref().filter(|_| !of_tuple) {
            return Self { calls: self.calls.clone(), span: self.span, ..Place::clone(matrix) }
                .entry(*row, index, span);
        }
        let mut literal = Literal::usize_unsuffixed(index);
        literal.set_span(span);
        let step = if of_tuple { quote_spanned!(span=> .#literal) } else { quote_spanned!(span=> [#literal]) };
        let key = if of_tuple { format!(".{index}") } else { format!("[{index}]") };
        let place = self.within(step.clone(), &key, self.shape.element(index));
        match self.shape.without_references() {
            Shape::Array(_, length) if index >= *length => None,
            Shape::Tuple(elements) if index >= elements.len() => None,
            Shape::Library(library) if !of_tuple => match library.form {
                Form::Vector(length) if index >= length => None,
                Form::Matrix(..) => Some(Value::Place(Self { row: Some((self.clone().into(), index)), ..place })),
                _ => Some(self.stored(library, step, index)),
            },
            _ => Some(Value::Place(place)),
        }
    }

    fn entry(&self, row: usize, column: usize, span: Span) -> Option<Value> {
        let library = self.library()?;
        let Form::Matrix(rows, columns) = library.form else { return None };
        (row < rows && column < columns)
            .then(|| self.stored(library, library.matrix_step(row, column, span), column * rows + row))
    }

    /// `None` unless Rust reads the field as one number, or its type is not known.
    pub fn field(&self, name: &Ident) -> Option<Value> {
        let step = quote_spanned!(name.span()=> .#name);
        if let Some(library) = self.library() {
            let position = match library.form {
                Form::Vector(length) => component(name, false).filter(|&index| index < length),
                Form::Quaternion { .. } => component(name, true),
                Form::Matrix(..) => None,
            };
            if let Some(position) = position {
                return Some(self.stored(library, step, position));
            }
        }
        let is_open = matches!(self.shape.without_references(), Shape::Unknown | Shape::Library(_));
        is_open.then(|| Value::Place(self.within(step, &format!(".{name}"), Shape::Unknown)))
    }

    pub fn unpacked(&self) -> Result<List> {
        let (span, form) = (self.span, self.library().map(|library| library.form));
        let columns = self.row.as_ref().and_then(|(matrix, _)| match matrix.library()?.form {
            Form::Matrix(_, columns) => Some(columns),
            _ => None,
        });
        let (kind, length) = match (self.shape.without_references(), form, columns) {
            (_, _, Some(length)) | (&Shape::Array(_, length), ..) | (_, Some(Form::Vector(length)), _) => {
                (Kind::Array, length)
            }
            (_, Some(Form::Matrix(rows, _)), _) => (Kind::Array, rows),
            (_, Some(Form::Quaternion { is_unit }), _) => (Kind::Quaternion { is_unit }, 4),
            (Shape::Tuple(elements), ..) => (Kind::Tuple, elements.len()),
            (Shape::Unknown | Shape::Slice(_), ..) => {
                let message =
                    "the macro does not know the length of this; give it a type, as in `let v: [f64; 3] = ...;`";
                return Err(Error::new(span, message));
            }
            _ => return Err(Value::Place(self.clone()).mismatch("an array")),
        };
        if self.shape.size().max(length) > MAX_ELEMENTS {
            return Err(too_many(span));
        }
        let element = |index| match (self.library(), form) {
            (Some(library), Some(Form::Quaternion { .. })) => {
                Some(self.stored(library, library.quaternion_step(index, span), index))
            }
            (_, Some(Form::Matrix(_, columns))) => {
                Some(Value::array((0..columns).filter_map(|column| self.entry(index, column, span)), span))
            }
            _ => self.element(index, kind == Kind::Tuple, span),
        };
        let elements = (0..length).map(element).collect::<Option<Vec<_>>>();
        let elements = elements.ok_or_else(|| Error::new(span, "the index of this row is out of range"))?;
        Ok(List { elements: elements.into(), kind, span })
    }
}
