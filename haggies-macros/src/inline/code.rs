//! Pieces of `form` syntax, each with the token that it came from.

use std::ops::{Add, Div, Mul, Neg, Sub};

use proc_macro2::Span;

/// An expression that can be an operand of anything.
#[derive(Clone)]
pub struct Code {
    pub pieces: Vec<(String, Span)>,
    /// Its value, if that is a whole number known to the macro, as an index or a bound must be.
    pub whole: Option<i64>,
    /// Whether it is an input or a left side, and so can be a variable.
    pub is_name: bool,
}

impl Code {
    pub fn new(text: impl Into<String>, span: Span) -> Self {
        Self { pieces: vec![(text.into(), span)], whole: None, is_name: false }
    }

    pub fn name(text: impl Into<String>, span: Span) -> Self {
        Self { is_name: true, ..Self::new(text, span) }
    }

    pub fn integer(value: i64, span: Span) -> Self {
        Self { whole: Some(value), ..Self::new(format!("({value})"), span) }
    }

    pub fn span(&self) -> Span {
        self.pieces[0].1
    }

    pub fn is_short(&self) -> bool {
        self.pieces.len() == 1
    }

    /// The same code, as named at `span`.
    pub fn used_at(mut self, span: Span) -> Self {
        match &mut self.pieces[..] {
            [only] => only.1 = span,
            _ => self.pieces.insert(0, (String::new(), span)),
        }
        self
    }

    pub fn then(self, text: &str, span: Span) -> Self {
        self.followed_by(Self::new(text, span))
    }

    pub fn followed_by(mut self, other: Self) -> Self {
        self.pieces.extend(other.pieces);
        Self { pieces: self.pieces, whole: None, is_name: false }
    }

    /// `self`, the sign and `other`, not yet in parentheses.
    pub fn joined(self, sign: &str, span: Span, other: Self) -> Self {
        let whole = self.whole.zip(other.whole).and_then(|(a, b)| whole_result(a, sign, b));
        Self { whole, ..self.then(sign, span).followed_by(other) }
    }

    pub fn operation(self, sign: &str, span: Span, other: Self) -> Self {
        self.joined(sign, span, other).in_parentheses()
    }

    pub fn in_parentheses(self) -> Self {
        Self { whole: self.whole, ..self.enclosed("(", ")") }
    }

    fn enclosed(self, open: &str, close: &str) -> Self {
        let span = self.span();
        Self::new(open, span).followed_by(self).then(close, span)
    }

    fn separated(codes: impl IntoIterator<Item = Self>, sign: &str, span: Span) -> Option<Self> {
        codes.into_iter().reduce(|list, next| list.joined(sign, span, next))
    }

    pub fn call(name: &str, span: Span, arguments: impl IntoIterator<Item = Self>) -> Self {
        let list = Self::separated(arguments, ",", span);
        list.into_iter().fold(Self::new(format!("{name}("), span), Self::followed_by).then(")", span)
    }

    pub fn list(elements: impl IntoIterator<Item = Self>, span: Span) -> Self {
        Self::separated(elements, ",", span).unwrap_or_else(|| Self::new("", span)).enclosed("[", "]")
    }

    pub fn sum(terms: impl IntoIterator<Item = Self>, span: Span) -> Self {
        Self::separated(terms, "+", span).map_or_else(|| Self::integer(0, span), Self::in_parentheses)
    }

    /// `then` if `self` holds, and else `otherwise`.
    pub fn choice(self, then: Self, otherwise: Self) -> Self {
        let span = self.span();
        self.then("?", span).followed_by(then).then(":", span).followed_by(otherwise).in_parentheses()
    }
}

fn whole_result(a: i64, sign: &str, b: i64) -> Option<i64> {
    match sign {
        "+" => a.checked_add(b),
        "-" => a.checked_sub(b),
        "*" => a.checked_mul(b),
        "/" => a.checked_div(b).filter(|quotient| quotient * b == a),
        "^" => a.checked_pow(b.try_into().ok()?),
        "<" => Some((a < b).into()),
        "<=" => Some((a <= b).into()),
        ">" => Some((a > b).into()),
        ">=" => Some((a >= b).into()),
        "==" => Some((a == b).into()),
        "!=" => Some((a != b).into()),
        "&&" => Some((a != 0 && b != 0).into()),
        "||" => Some((a != 0 || b != 0).into()),
        _ => None,
    }
}

/// Formulas are written on references, which are short codes.
macro_rules! operator {
    ($name:ident, $method:ident, $sign:literal) => {
        impl $name<&Code> for &Code {
            type Output = Code;

            fn $method(self, other: &Code) -> Code {
                self.clone().$method(other.clone())
            }
        }

        impl $name for Code {
            type Output = Code;

            fn $method(self, other: Code) -> Code {
                let span = self.span();
                self.operation($sign, span, other)
            }
        }
    };
}

operator!(Add, add, "+");
operator!(Sub, sub, "-");
operator!(Mul, mul, "*");
operator!(Div, div, "/");

impl Neg for Code {
    type Output = Self;

    fn neg(self) -> Self {
        Self { whole: self.whole.and_then(i64::checked_neg), ..self.enclosed("(-", ")") }
    }
}
