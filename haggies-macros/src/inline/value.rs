//! What an expression in a body stands for. Arrays and tuples exist only here: the core sees their elements.

use proc_macro2::{Literal, Span, TokenStream};
use quote::quote_spanned;
use syn::{Error, Result};

use super::script::{Code, Script};
use super::shape::{Number, Shape};

/// More elements than this in one array are surely a mistake, and would exhaust the compiler.
pub const MAX_ELEMENTS: usize = 100_000;

#[derive(Clone)]
pub enum Value {
    Scalar(Code),
    List { elements: Vec<Value>, is_tuple: bool, span: Span },
    Place(Place),
}

/// What Rust reads for us: a parameter or a constant, or an element or field of one.
#[derive(Clone)]
pub struct Place {
    pub tokens: TokenStream,
    /// The same for two places exactly if they are one.
    pub identity: String,
    pub shape: Shape,
    pub span: Span,
}

impl Place {
    /// `step` is `[0]`, `.0` or `.name`.
    pub fn within(&self, step: TokenStream, shape: Shape) -> Value {
        let identity = format!("{}{step}", self.identity);
        Value::Place(Self {
            tokens: self.tokens.clone().into_iter().chain(step).collect(),
            identity,
            shape,
            span: self.span,
        })
    }
}

impl Value {
    pub fn span(&self) -> Span {
        match self {
            Self::Scalar(code) => code.span(),
            Self::List { span, .. } | Self::Place(Place { span, .. }) => *span,
        }
    }

    /// The same value, as named at `new`.
    pub fn used_at(&self, new: Span) -> Self {
        let mut value = self.clone();
        match &mut value {
            Self::Scalar(code) => *code = Code::new("", new).followed_by(code.clone()),
            Self::List { span, .. } | Self::Place(Place { span, .. }) => *span = new,
        }
        value
    }

    /// Its outermost level only.
    pub fn shape(&self) -> Shape {
        match self {
            Self::Scalar(_) => Shape::Scalar(Number { is_single: false, is_complex: false }),
            Self::List { elements, is_tuple: true, .. } => Shape::Tuple(vec![Shape::Unknown; elements.len()]),
            Self::List { elements, .. } => Shape::Array(Box::new(Shape::Unknown), elements.len()),
            Self::Place(place) => place.shape.without_references().clone(),
        }
    }

    fn mismatch(&self, wanted: &str) -> Error {
        Error::new(self.span(), format!("expected {wanted}, found {}", self.shape().description()))
    }

    pub fn scalar(self, script: &mut Script) -> Result<Code> {
        let (shape, span) = (self.shape(), self.span());
        match self {
            Self::Scalar(code) => Ok(code),
            Self::Place(Place { mut tokens, identity, shape: mut declared, .. })
                if matches!(shape, Shape::Scalar(_) | Shape::Unknown) =>
            {
                while let Shape::Reference(inner) = declared {
                    (tokens, declared) = (quote_spanned!(span=> *#tokens), *inner);
                }
                Ok(script.input(identity, tokens, shape.is_complex(), span))
            }
            other => Err(other.mismatch("a number")),
        }
    }

    /// `self[index]`, or for a tuple `self.index`.
    pub fn element(&self, index: usize, of_tuple: bool, span: Span) -> Result<Self> {
        let shape = self.shape();
        let length = match (&shape, of_tuple) {
            (Shape::Array(_, length), false) => *length,
            (Shape::Tuple(elements), true) => elements.len(),
            (Shape::Slice(_), false) | (Shape::Unknown, _) => usize::MAX,
            _ => return Err(self.mismatch(if of_tuple { "a tuple" } else { "an array" })),
        };
        let mut literal = Literal::usize_unsuffixed(index);
        literal.set_span(span);
        match self {
            Self::List { elements, .. } if index < length => Ok(elements[index].used_at(self.span())),
            Self::Place(place) if index < length => {
                let step = if of_tuple { quote_spanned!(span=> .#literal) } else { quote_spanned!(span=> [#literal]) };
                Ok(place.within(step, shape.element(index)))
            }
            _ => Err(Error::new(span, format!("the index {index} is out of range for {}", shape.description()))),
        }
    }

    /// The elements of an array or tuple that must have `count` of them.
    pub fn elements(self, count: usize, of_tuple: bool) -> Result<Vec<Self>> {
        let fits = match self.shape() {
            Shape::Array(_, length) => !of_tuple && length == count,
            Shape::Tuple(elements) => of_tuple && elements.len() == count,
            Shape::Slice(_) => !of_tuple,
            Shape::Unknown => true,
            _ => false,
        };
        match self {
            _ if !fits => Err(self.mismatch(&format!("{} of {count}", if of_tuple { "a tuple" } else { "an array" }))),
            Self::List { elements, .. } => Ok(elements),
            _ if count > MAX_ELEMENTS => Err(too_many(self.span())),
            _ => (0..count).map(|index| self.element(index, of_tuple, self.span())).collect(),
        }
    }

    /// The value with a name for each expression in it.
    pub fn bound(self, script: &mut Script) -> Self {
        match self {
            Self::Scalar(code) => Self::Scalar(script.bind(code)),
            Self::List { elements, is_tuple, span } => Self::List {
                elements: elements.into_iter().map(|element| element.bound(script)).collect(),
                is_tuple,
                span,
            },
            place => place,
        }
    }

    /// The number of values in it, itself included, and how deep they nest.
    pub fn extent(&self) -> (usize, usize) {
        let Self::List { elements, .. } = self else { return (1, 0) };
        elements.iter().map(Self::extent).fold((1, 1), |(size, depth), inner| (size + inner.0, depth.max(inner.1 + 1)))
    }
}

pub fn too_many(span: Span) -> Error {
    Error::new(span, format!("this has more than {MAX_ELEMENTS} elements; an expression file has no such limit"))
}
