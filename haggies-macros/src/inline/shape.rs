//! What a type tells about a value.

use std::rc::Rc;

use syn::{Expr, GenericArgument, Lit, PathArguments, PathSegment, Type};

use super::library::{Form, Library};

#[derive(Clone, Copy)]
pub struct Number {
    pub is_single: bool,
    pub is_complex: bool,
}

#[derive(Clone)]
pub enum Shape {
    Scalar(Number),
    Array(Box<Shape>, usize),
    /// A slice, or an array whose length is a name.
    Slice(Box<Shape>),
    Tuple(Vec<Shape>),
    Reference(Box<Shape>),
    /// A vector, a matrix or a quaternion, to judge by its name.
    Library(Rc<Library>),
    /// `bool`, which is worth 0 or 1.
    Truth,
    /// A struct or an alias, for one. The compiler checks what is read from it.
    Unknown,
}

impl Shape {
    pub fn of(ty: &Type) -> Self {
        match ty {
            Type::Group(inner) => Self::of(&inner.elem),
            Type::Paren(inner) => Self::of(&inner.elem),
            Type::Reference(inner) => Self::Reference(Box::new(Self::of(&inner.elem))),
            Type::Slice(inner) => Self::Slice(Box::new(Self::of(&inner.elem))),
            Type::Tuple(tuple) => Self::Tuple(tuple.elems.iter().map(Self::of).collect()),
            Type::Array(array) => match length(&array.len) {
                Some(length) => Self::Array(Box::new(Self::of(&array.elem)), length),
                None => Self::Slice(Box::new(Self::of(&array.elem))),
            },
            Type::Path(path) if path.path.is_ident("bool") => Self::Truth,
            Type::Path(path) => match path.path.segments.last().and_then(number) {
                Some(number) => Self::Scalar(number),
                None => Library::of(&path.path).map_or(Self::Unknown, |library| Self::Library(library.into())),
            },
            _ => Self::Unknown,
        }
    }

    pub fn without_references(&self) -> &Self {
        if let Self::Reference(inner) = self { inner.without_references() } else { self }
    }

    pub fn element(&self, index: usize) -> Self {
        match self.without_references() {
            Self::Array(element, _) | Self::Slice(element) => (**element).clone(),
            Self::Tuple(elements) => elements.get(index).cloned().unwrap_or(Self::Unknown),
            _ => Self::Unknown,
        }
    }

    pub fn is_complex(&self) -> bool {
        matches!(self, Self::Scalar(Number { is_complex: true, .. }))
    }

    /// The kinds of number in it.
    pub fn scalars(&self) -> Vec<Number> {
        match self {
            Self::Scalar(number) => vec![*number],
            Self::Array(inner, _) | Self::Slice(inner) | Self::Reference(inner) => inner.scalars(),
            Self::Tuple(elements) => elements.iter().flat_map(Self::scalars).collect(),
            Self::Library(library) => library.element.scalars(),
            Self::Truth | Self::Unknown => Vec::new(),
        }
    }

    /// Whether it has one of glam's names for `f32`, which programs also give to types of their own.
    pub fn may_be_single(&self) -> bool {
        match self {
            Self::Array(inner, _) | Self::Slice(inner) | Self::Reference(inner) => inner.may_be_single(),
            Self::Tuple(elements) => elements.iter().any(Self::may_be_single),
            Self::Library(library) => library.is_glam && matches!(library.element, Self::Unknown),
            _ => false,
        }
    }

    /// How many numbers it is known to have, at least 1.
    pub fn size(&self) -> usize {
        match self.without_references() {
            Self::Array(inner, length) => inner.size().saturating_mul(*length).max(1),
            Self::Tuple(elements) => elements.iter().map(Self::size).fold(0, usize::saturating_add).max(1),
            Self::Library(library) => match library.form {
                Form::Vector(length) => length.max(1),
                Form::Matrix(rows, columns) => rows.saturating_mul(columns).max(1),
                Form::Quaternion { .. } => 4,
            },
            _ => 1,
        }
    }

    /// For a message.
    pub fn description(&self) -> String {
        match self.without_references() {
            Self::Array(_, length) => format!("an array of {length}"),
            Self::Slice(_) => "an array of unknown length".into(),
            Self::Tuple(elements) => format!("a tuple of {}", elements.len()),
            Self::Library(library) => match library.form {
                Form::Vector(length) => format!("a vector of {length}"),
                Form::Matrix(rows, columns) => format!("a matrix of {rows} by {columns}"),
                Form::Quaternion { .. } => "a quaternion".into(),
            },
            _ => "a number".into(),
        }
    }
}

pub fn length(expression: &Expr) -> Option<usize> {
    match expression {
        Expr::Group(inner) => length(&inner.expr),
        Expr::Lit(syn::ExprLit { lit: Lit::Int(integer), .. }) => integer.base10_parse().ok(),
        _ => None,
    }
}

fn number(segment: &PathSegment) -> Option<Number> {
    let (is_single, is_complex) = match (segment.ident.to_string().as_str(), &segment.arguments) {
        ("f64", _) => (false, false),
        ("f32", _) => (true, false),
        ("Complex64", _) => (false, true),
        ("Complex32", _) => (true, true),
        ("Complex", PathArguments::AngleBracketed(list)) => match list.args.first()? {
            GenericArgument::Type(part) => (Shape::of(part).scalars().first()?.is_single, true),
            _ => return None,
        },
        _ => return None,
    };
    Some(Number { is_single, is_complex })
}
