//! What a type tells about a value.

use syn::{Expr, GenericArgument, Lit, PathArguments, PathSegment, Type};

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
            Type::Path(path) => path.path.segments.last().and_then(number).map_or(Self::Unknown, Self::Scalar),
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
            Self::Unknown => Vec::new(),
        }
    }

    /// For a message.
    pub fn description(&self) -> String {
        match self.without_references() {
            Self::Array(_, length) => format!("an array of {length}"),
            Self::Slice(_) => "an array of unknown length".into(),
            Self::Tuple(elements) => format!("a tuple of {}", elements.len()),
            _ => "a number".into(),
        }
    }
}

fn length(expression: &Expr) -> Option<usize> {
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
