//! How well a piece of generated text holds together next to other text.

use crate::config::Dialect;

/// From loose to tight. Only the default operators have a known precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Shape {
    Open,
    Sum,
    Negation,
    Product,
    Power,
    /// One unit wherever it stands.
    Closed,
}

/// Bytes beyond ASCII belong to names, or are the marks for line breaks, which count for nothing.
pub(super) fn is_name_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | 0x80..)
}

impl Shape {
    /// The shape of text that a user's pattern or template made.
    pub fn of(text: &[u8], dialect: Dialect) -> Self {
        match text {
            _ if is_closed(text, dialect) => Self::Closed,
            [b'-', rest @ ..] if is_closed(rest, dialect) => Self::Negation,
            _ => Self::Open,
        }
    }
}

/// Whether `byte` opens a string literal. Where an apostrophe is an operator or an attribute, it does not.
pub(super) fn is_quote(byte: u8, dialect: Dialect) -> bool {
    byte == b'"' || (byte == b'\'' && (dialect.is_fortran() || matches!(dialect, Dialect::C | Dialect::Python)))
}

pub(super) fn has_escapes(dialect: Dialect) -> bool {
    !dialect.is_fortran() && dialect != Dialect::Ada
}

fn is_closed(text: &[u8], dialect: Dialect) -> bool {
    let (mut depth, mut at) = (0_usize, 0);
    while at < text.len() {
        let byte = text[at];
        at += 1;
        match byte {
            b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'_' | b'.' => {}
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' if depth == 0 => return false,
            b')' | b']' | b'}' => depth -= 1,
            _ if is_quote(byte, dialect) => {
                while at < text.len() && text[at] != byte {
                    at += if text[at] == b'\\' && has_escapes(dialect) { 2 } else { 1 };
                }
                if at >= text.len() {
                    return false;
                }
                at += 1;
            }
            _ if depth > 0 || is_name_byte(byte) => {}
            b':' if text.get(at) == Some(&b':') => at += 1,
            // In these two languages the arrow is an operator that binds less tightly than a sum.
            b'-' if text.get(at) == Some(&b'>') && !matches!(dialect, Dialect::Mathematica | Dialect::Maple) => at += 1,
            b'%' if dialect.is_fortran() => {}
            b'`' | b'\\' if dialect == Dialect::Mathematica => {}
            b'+' | b'-' if dialect != Dialect::Mathematica && ends_in_exponent_letter(&text[..at - 1]) => {}
            _ => return false,
        }
    }
    depth == 0 && !is_cast(text)
}

/// Whether `text` is the `1.5e` of `1.5e-3`.
fn ends_in_exponent_letter(text: &[u8]) -> bool {
    match text {
        [digits @ .., b'e' | b'E' | b'd' | b'D'] if digits.first().is_some_and(u8::is_ascii_digit) => {
            digits.iter().all(|byte| byte.is_ascii_digit() || *byte == b'.')
        }
        _ => false,
    }
}

/// Whether `text` starts with what can be a type in parentheses, followed by a value.
fn is_cast(text: &[u8]) -> bool {
    let [b'(', rest @ ..] = text else { return false };
    let in_type = |byte: &u8| is_name_byte(*byte) || b" *&:.<>,[]".contains(byte);
    match &rest[rest.iter().take_while(|byte| in_type(byte)).count()..] {
        [b')', b'.', next, ..] => next.is_ascii_digit(),
        [b')', next, ..] => is_name_byte(*next) || b"(\"'".contains(next),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn closed(text: &str, dialect: Dialect) -> bool {
        Shape::of(text.as_bytes(), dialect) == Shape::Closed
    }

    #[test]
    fn closed_text() {
        for text in ["a", "f(a+b)[1-x].g{,}", "p->q", "std::sin(x)", r#"get("a\")+")"#, "1.5e-3", "(a*b).c", "α$1"] {
            assert!(closed(text, Dialect::C), "{text}");
        }
        assert!(closed("a%b('\\')", Dialect::Fortran90));
    }

    #[test]
    fn open_text() {
        let casts = ["(double)i", "(long double)(a+b)", "(std::complex<double>)x", "(float).5"];
        for text in ["a%b", "a b", "(a)+(b)", "a)+(b", "f(", "x1e-3", "a:b", "\"a"].into_iter().chain(casts) {
            assert!(!closed(text, Dialect::C), "{text}");
        }
        assert!(!closed("T'(a)+T'(b)", Dialect::Ada));
        assert!(!closed("2e-1", Dialect::Mathematica));
    }
}
