//! What an expression in a body stands for. Arrays and tuples exist only here: the core sees their elements.

use std::rc::Rc;

use proc_macro2::Span;
use syn::{Error, Result};

use super::code::Code;
use super::library::Form;
pub use super::place::Place;
use super::script::Script;
use super::shape::{Number, Shape};

/// More elements than this in one array are surely a mistake, and would exhaust the compiler.
pub const MAX_ELEMENTS: usize = 100_000;

#[derive(Clone)]
pub enum Value {
    Scalar(Code),
    List(List),
    Place(Place),
}

/// A vector is an array, and a matrix is an array of rows.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Array,
    Tuple,
    /// Of x, y, z and w, as both libraries store it.
    Quaternion {
        is_unit: bool,
    },
}

#[derive(Clone)]
pub struct List {
    pub elements: Rc<Vec<Value>>,
    pub kind: Kind,
    pub span: Span,
}

impl From<Code> for Value {
    fn from(code: Code) -> Self {
        Self::Scalar(code)
    }
}

impl Value {
    pub fn list(kind: Kind, elements: impl IntoIterator<Item: Into<Self>>, span: Span) -> Self {
        Self::List(List { elements: Rc::new(elements.into_iter().map(Into::into).collect()), kind, span })
    }

    pub fn array(elements: impl IntoIterator<Item: Into<Self>>, span: Span) -> Self {
        Self::list(Kind::Array, elements, span)
    }

    pub fn span(&self) -> Span {
        match self {
            Self::Scalar(code) => code.span(),
            Self::List(List { span, .. }) | Self::Place(Place { span, .. }) => *span,
        }
    }

    /// The same value, as named at `span`.
    pub fn used_at(&self, span: Span) -> Self {
        match self.clone() {
            Self::Scalar(code) => code.used_at(span).into(),
            Self::List(list) => Self::List(List { span, ..list }),
            Self::Place(place) => Self::Place(Place { span, ..place }),
        }
    }

    /// Its outermost level only.
    pub fn shape(&self) -> Shape {
        match self {
            Self::Scalar(_) => Shape::Scalar(Number { is_single: false, is_complex: false }),
            Self::List(List { elements, kind: Kind::Tuple, .. }) => Shape::Tuple(vec![Shape::Unknown; elements.len()]),
            Self::List(List { elements, .. }) => Shape::Array(Box::new(Shape::Unknown), elements.len()),
            Self::Place(place) => place.shape.without_references().clone(),
        }
    }

    /// Whether arithmetic takes it for one number.
    pub fn is_scalar(&self) -> bool {
        !matches!(self, Self::List(_)) && matches!(self.shape(), Shape::Scalar(_) | Shape::Truth | Shape::Unknown)
    }

    /// If it is a quaternion, whether it has the length 1.
    pub fn quaternion_is_unit(&self) -> Option<bool> {
        match (self, self.shape()) {
            (Self::List(List { kind: Kind::Quaternion { is_unit }, .. }), _) => Some(*is_unit),
            (_, Shape::Library(library)) => match library.form {
                Form::Quaternion { is_unit } => Some(is_unit),
                _ => None,
            },
            _ => None,
        }
    }

    pub fn description(&self) -> String {
        if self.quaternion_is_unit().is_some() { "a quaternion".into() } else { self.shape().description() }
    }

    pub fn mismatch(&self, wanted: &str) -> Error {
        Error::new(self.span(), format!("expected {wanted}, found {}", self.description()))
    }

    pub fn scalar(self, script: &mut Script) -> Result<Code> {
        match self {
            Self::Scalar(code) => Ok(code),
            Self::Place(ref place) if self.is_scalar() => Ok(place.read(script)),
            other => Err(other.mismatch("a number")),
        }
    }

    /// The whole number that it is known to be.
    pub fn whole(&self) -> Result<i64> {
        let known = if let Self::Scalar(code) = self { code.whole } else { None };
        known.ok_or_else(|| Error::new(self.span(), "expected a whole number made of literals and loop variables"))
    }

    pub fn index(&self) -> Result<usize> {
        let whole = self.whole()?;
        whole.try_into().map_err(|_| Error::new(self.span(), format!("this is {whole}, and must not be negative")))
    }

    /// `self[index]`, or for a tuple `self.index`.
    pub fn element(&self, index: usize, of_tuple: bool, span: Span) -> Result<Self> {
        let found = match self {
            Self::List(List { elements, kind, .. }) if (*kind == Kind::Tuple) == of_tuple => {
                elements.get(index).map(|element| element.used_at(self.span()))
            }
            Self::Place(place) if place.has_elements(of_tuple) => place.element(index, of_tuple, span),
            _ => return Err(self.mismatch(if of_tuple { "a tuple" } else { "an array" })),
        };
        found.ok_or_else(|| Error::new(span, format!("the index {index} is out of range for {}", self.description())))
    }

    /// The elements of an array or tuple that must have `count` of them.
    pub fn elements(self, count: usize, of_tuple: bool) -> Result<Vec<Self>> {
        let fits = match (&self, self.shape()) {
            (Self::List(List { kind: Kind::Quaternion { .. }, .. }), _) => false,
            (_, Shape::Array(_, length)) => !of_tuple && length == count,
            (_, Shape::Tuple(elements)) => of_tuple && elements.len() == count,
            (_, Shape::Slice(_)) => !of_tuple,
            (_, Shape::Library(library)) => !matches!(library.form, Form::Vector(length) if length != count),
            (_, shape) => matches!(shape, Shape::Unknown),
        };
        match self {
            _ if !fits => Err(self.mismatch(&format!("{} of {count}", if of_tuple { "a tuple" } else { "an array" }))),
            Self::List(list) => Ok(Rc::unwrap_or_clone(list.elements)),
            _ if count > MAX_ELEMENTS => Err(too_many(self.span())),
            _ => (0..count).map(|index| self.element(index, of_tuple, self.span())).collect(),
        }
    }

    /// All its elements.
    pub fn unpacked(&self) -> Result<List> {
        match self {
            Self::List(list) => Ok(list.clone()),
            Self::Place(place) => place.unpacked(),
            Self::Scalar(_) => Err(self.mismatch("an array")),
        }
    }

    /// The same arrangement, with what `change` makes of each number.
    pub fn map(&self, change: &mut dyn FnMut(Self) -> Result<Self>) -> Result<Self> {
        if self.is_scalar() {
            return change(self.clone());
        }
        let List { elements, kind, span } = self.unpacked()?;
        let elements = elements.iter().map(|element| element.map(change)).collect::<Result<Vec<_>>>()?;
        Self::list(kind, elements, span).limited()
    }

    /// The arrangement that both must have, with what `combine` makes of each pair of numbers.
    pub fn zip(&self, other: &Self, combine: &mut dyn FnMut(Self, Self) -> Result<Self>) -> Result<Self> {
        if self.is_scalar() && other.is_scalar() {
            return combine(self.clone(), other.clone());
        } else if self.is_scalar() || other.is_scalar() {
            return Err(other.mismatch(&self.description()));
        }
        let (first, second) = (self.unpacked()?, other.unpacked()?);
        let kind = match (first.kind, second.kind) {
            (Kind::Quaternion { is_unit }, Kind::Quaternion { is_unit: both }) => {
                Kind::Quaternion { is_unit: is_unit && both }
            }
            (kind, other) if kind == other && first.elements.len() == second.elements.len() => kind,
            _ => return Err(other.mismatch(&self.description())),
        };
        let pairs = first.elements.iter().zip(&*second.elements);
        let elements = pairs.map(|(a, b)| a.used_at(first.span).zip(&b.used_at(second.span), combine));
        Self::list(kind, elements.collect::<Result<Vec<_>>>()?, first.span).limited()
    }

    /// Its numbers, the last index running fastest.
    pub fn scalars(&self, script: &mut Script) -> Result<Vec<Code>> {
        let mut codes = Vec::new();
        self.map(&mut |value| {
            let code = value.scalar(script)?;
            codes.push(script.share(code));
            Ok(Code::new("", self.span()).into())
        })?;
        Ok(codes)
    }

    /// The value with a name for each expression in it. A name stays the variable that it is.
    pub fn bound(self, script: &mut Script) -> Self {
        self.named(&mut |code| if code.is_name { code } else { script.bind(code) })
    }

    /// The value with what `name` makes of each expression in it.
    pub fn named(self, name: &mut dyn FnMut(Code) -> Code) -> Self {
        match self {
            Self::Scalar(code) => name(code).into(),
            Self::List(List { elements, kind, span }) => {
                Self::list(kind, Rc::unwrap_or_clone(elements).into_iter().map(|element| element.named(name)), span)
            }
            place => place,
        }
    }

    /// The number of values in it, itself included, and how deep they nest.
    pub fn extent(&self) -> (usize, usize) {
        let Self::List(List { elements, .. }) = self else { return (1, 0) };
        elements.iter().map(Self::extent).fold((1, 1), |(size, depth), inner| (size + inner.0, depth.max(inner.1 + 1)))
    }

    /// Itself, unless it is too large or too deep.
    pub fn limited(self) -> Result<Self> {
        match self.extent() {
            (size, _) if size > 2 * MAX_ELEMENTS => Err(too_many(self.span())),
            (_, depth) if depth > crate::MAX_DEPTH => Err(crate::too_deep(self.span())),
            _ => Ok(self),
        }
    }
}

pub fn too_many(span: Span) -> Error {
    Error::new(span, format!("this has more than {MAX_ELEMENTS} elements; an expression file has no such limit"))
}
