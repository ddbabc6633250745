//! Values are text, which is read as a number or as a truth value at each use.

use std::fmt;
use std::rc::Rc;

use super::decimal::Decimal;

pub(super) type Text = Rc<str>;

/// Why there is no value.
pub(super) enum Failure {
    /// An operand is missing, of the wrong kind or out of range. The calculator carries on with null.
    Null(String),
    Error(String),
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Error(message)
    }
}

impl From<Failure> for String {
    fn from(failure: Failure) -> Self {
        let (Failure::Null(message) | Failure::Error(message)) = failure;
        message
    }
}

/// The start of `text`, for a message.
pub(super) fn quoted(text: &str) -> String {
    match text.char_indices().nth(200) {
        Some((end, _)) => format!("`{}...`", &text[..end]),
        None => format!("`{text}`"),
    }
}

pub(super) fn unfit(text: &str, what: &str) -> Failure {
    Failure::Null(format!("{} is not {what}", quoted(text)))
}

/// The rule of `@if`.
pub(super) fn is_true(text: &str) -> bool {
    text.eq_ignore_ascii_case("true") || text.parse::<i32>().is_ok_and(|integer| integer != 0)
}

/// What trimming removes.
pub(super) fn is_blank(character: char) -> bool {
    character <= ' '
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Numeric {
    Integer(i32),
    /// Beyond 32 bits. Most operations take it as a real.
    Wide(i64),
    Real(f64),
}

impl Numeric {
    pub fn parse(text: &str) -> Result<Self, Failure> {
        if let Ok(integer) = text.parse::<i64>() {
            return Ok(i32::try_from(integer).map_or(Self::Wide(integer), Self::Integer));
        }
        let trimmed = text.trim_matches(is_blank);
        let is_special = matches!(trimmed.strip_prefix(['+', '-']).unwrap_or(trimmed), "NaN" | "Infinity");
        let number = trimmed.strip_suffix(['d', 'D', 'f', 'F']).unwrap_or(trimmed);
        let is_decimal = number.bytes().all(|byte| matches!(byte, b'0'..=b'9' | b'.' | b'e' | b'E' | b'+' | b'-'));
        let real = number.parse().ok().filter(|_| is_special || is_decimal);
        real.map(Self::Real).ok_or_else(|| unfit(text, "a number"))
    }

    pub fn real(self) -> f64 {
        match self {
            Self::Integer(integer) => integer.into(),
            Self::Wide(integer) => integer as f64,
            Self::Real(real) => real,
        }
    }
}

impl fmt::Display for Numeric {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let real = self.real();
        let sign = if real.is_sign_negative() { "-" } else { "" };
        match *self {
            Self::Integer(integer) => write!(f, "{integer}"),
            _ if real.is_nan() => f.write_str("NaN"),
            _ if real.is_infinite() => write!(f, "{sign}Infinity"),
            _ if real == 0.0 || (1e-3..1e7).contains(&real.abs()) => write!(f, "{real:?}"),
            _ => {
                let decimal = Decimal::shortest(real);
                let decimals = decimal.len().max(2) - 1;
                let (first, rest, exponent) = decimal.scientific(decimals);
                write!(f, "{sign}{first}.{rest}E{exponent}")
            }
        }
    }
}
