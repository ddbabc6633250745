//! Format patterns, parsed once, with what each field's neighbours demand of an operand.

use super::float::Precision;
use super::shape::{Shape, has_escapes, is_name_byte, is_quote};
use crate::config::Dialect;
use crate::source::Span;

/// Marks a place after an operator or a comma where a line may end. It never occurs in UTF-8.
pub(super) const BREAK: u8 = 0xFF;
/// Marks a less fitting place, after an opening bracket.
pub(super) const LATE_BREAK: u8 = 0xFE;

const MAX_WIDTH: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Conversion {
    Text,
    Upper,
    Float { precision: Precision, d_exponent: bool },
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Padding {
    pub width: usize,
    pub left: bool,
    /// The characters to keep.
    pub precision: Option<usize>,
}

/// Where an operand stands.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// The loosest shape that needs no parentheses.
    pub accepts: Shape,
    /// Whether a sign at the operand's start would meet an operator.
    pub after_operator: bool,
    /// Whether the operand is glued into a name or a number.
    pub pasted: bool,
    /// Whether a method is called on the operand.
    pub receiver: bool,
    /// Whether it lies in a string literal.
    pub quoted: bool,
    /// The mark that goes before the operand.
    pub mark: Option<u8>,
}

pub(super) struct Field {
    /// The fixed text that precedes it.
    pub before: String,
    pub argument: usize,
    pub conversion: Conversion,
    pub padding: Option<Padding>,
    pub place: Place,
}

pub(super) struct Format {
    pub fields: Vec<Field>,
    pub tail: String,
    /// The shape of the result, if that does not depend on the arguments.
    pub shape: Option<Shape>,
    /// Where the user wrote it.
    pub span: Option<Span>,
    /// What is wrong with it; reported when it is used.
    pub fault: Option<String>,
}

impl Place {
    /// Between delimiters.
    pub const FREE: Self =
        Self { accepts: Shape::Open, after_operator: false, pasted: false, receiver: false, quoted: false, mark: None };

    /// The place after the fixed text `before` and in front of `after`.
    fn between(before: &str, after: &str, quoted: bool, dialect: Dialect) -> Self {
        let (previous, next) = (before.trim_end().bytes().last(), after.trim_start().bytes().next());
        let is_any = |byte: Option<u8>, set: &[u8]| byte.is_some_and(|byte| set.contains(&byte));
        let opens = is_any(previous, b"([{,;") || (dialect == Dialect::Rust && starts_value(before.as_bytes()));
        let free = dialect == Dialect::Lisp || (opens && is_any(next, b")]},;"));
        let mark = match previous {
            _ if quoted || dialect.is_fortran() => None,
            _ if dialect == Dialect::Lisp => before.ends_with(' ').then_some(BREAK),
            Some(b'+' | b'-' | b'*' | b'/' | b'^' | b',') if before != "-" => Some(BREAK),
            Some(b'(' | b'[' | b'{') => Some(LATE_BREAK),
            _ => None,
        };
        Self {
            accepts: if free { Shape::Open } else { Shape::Closed },
            after_operator: false,
            pasted: before.bytes().last().is_some_and(is_name_byte)
                || after.bytes().next().is_some_and(|byte| is_name_byte(byte) || byte == b'.'),
            receiver: after.strip_prefix('.').is_some_and(|method| method.starts_with(char::is_alphabetic)),
            quoted,
            mark,
        }
    }
}

/// Whether code that ends in `text` takes a whole expression next.
pub(super) fn starts_value(text: &[u8]) -> bool {
    match text.trim_ascii_end() {
        [.., b'=' | b'!' | b'<' | b'>', b'='] | [.., b':', b':'] => false,
        [.., b'(' | b'[' | b'{' | b',' | b';' | b'=' | b':'] | [.., b'=', b'>'] => true,
        text => text.ends_with(b"return"),
    }
}

impl Format {
    pub fn parse(text: &str, span: Option<Span>, dialect: Dialect) -> Self {
        let mut format = Self { fields: Vec::new(), tail: String::new(), shape: None, span, fault: None };
        format.fault = format.read(text).err();
        let mut quote = None;
        for index in 0..format.fields.len() {
            let before = &format.fields[index].before;
            let after = format.fields.get(index + 1).map_or(&format.tail, |next| &next.before);
            quote = quote_after(before, quote, dialect);
            format.fields[index].place = Place::between(before, after, quote.is_some(), dialect);
        }
        format
    }

    /// Whether the result is its one argument, unchanged.
    pub fn is_identity(&self) -> bool {
        let is_plain = |field: &Field| field.conversion == Conversion::Text && field.padding.is_none();
        self.tail.is_empty() && matches!(&self.fields[..], [field] if field.before.is_empty() && is_plain(field))
    }

    fn read(&mut self, mut text: &str) -> Result<(), String> {
        let mut in_turn = 0..;
        while let Some(start) = text.find('%') {
            self.tail.push_str(&text[..start]);
            let body = &text[start + 1..];
            let Some((length, letter)) = body.char_indices().find(|&(_, c)| !"0123456789$<-#.+ ,(".contains(c)) else {
                return Err(format!("`%{body}` is incomplete; write `%%` for a per cent sign"));
            };
            text = &body[length + letter.len_utf8()..];
            let invalid = || format!("`%{}{letter}` is not valid; the arguments are text, for `%s`", &body[..length]);
            let specifier = Specifier::parse(&body[..length]).ok_or_else(invalid)?;
            let conversion = match (letter, specifier.alternate) {
                ('%' | 'n', false) => {
                    let mut fixed = vec![if letter == '%' { b'%' } else { b'\n' }];
                    specifier.padding.apply(&mut fixed, 0);
                    self.tail.extend(fixed.into_iter().map(char::from));
                    continue;
                }
                ('s', false) => Conversion::Text,
                ('S', false) => Conversion::Upper,
                ('r', d_exponent) if specifier.padding.precision.is_none() => {
                    Conversion::Float { precision: Precision::Double, d_exponent }
                }
                ('R', false) if specifier.padding.precision.is_none() => {
                    Conversion::Float { precision: Precision::Single, d_exponent: false }
                }
                ('q', false) if specifier.padding.precision.is_none() => {
                    Conversion::Float { precision: Precision::Quadruple, d_exponent: false }
                }
                _ => return Err(invalid()),
            };
            let argument = match specifier.index {
                _ if specifier.previous => self.fields.last().map(|field| field.argument),
                Some(index) => index.checked_sub(1),
                None => in_turn.next(),
            };
            self.fields.push(Field {
                before: std::mem::take(&mut self.tail),
                argument: argument.ok_or_else(invalid)?,
                conversion,
                padding: Some(specifier.padding).filter(|padding| *padding != Padding::default()),
                place: Place::FREE,
            });
        }
        self.tail.push_str(text);
        Ok(())
    }
}

/// The string literal that is open after `text`, given the one that is open before.
fn quote_after(text: &str, mut quote: Option<u8>, dialect: Dialect) -> Option<u8> {
    let mut bytes = text.bytes();
    while let Some(byte) = bytes.next() {
        match quote {
            Some(_) if byte == b'\\' && has_escapes(dialect) => _ = bytes.next(),
            Some(open) if byte == open => quote = None,
            None if is_quote(byte, dialect) => quote = Some(byte),
            _ => {}
        }
    }
    quote
}

/// What lies between `%` and the conversion's letter.
struct Specifier {
    index: Option<usize>,
    previous: bool,
    alternate: bool,
    padding: Padding,
}

impl Specifier {
    fn parse(text: &str) -> Option<Self> {
        let number = |digits: &str| digits.parse::<usize>().ok().filter(|_| !digits.starts_with('+'));
        let (index, text) = match text.split_once('$') {
            Some((index, rest)) => (Some(number(index)?), rest),
            None => (None, text),
        };
        let (text, precision) = match text.split_once('.') {
            Some((rest, precision)) => (rest, Some(number(precision)?)),
            None => (text, None),
        };
        let digits = text.trim_start_matches(['-', '<', '#']);
        let flags = &text[..text.len() - digits.len()];
        let left = flags.contains('-');
        let width = match digits {
            "" if !left => 0,
            _ => number(digits).filter(|&width| width <= MAX_WIDTH && !digits.starts_with('0'))?,
        };
        let padding = Padding { width, left, precision };
        Some(Self { index, previous: flags.contains('<'), alternate: flags.contains('#'), padding })
    }
}

impl Padding {
    /// Cuts and pads `text[start..]`, which holds no marks.
    pub fn apply(self, text: &mut Vec<u8>, start: usize) {
        let field = String::from_utf8_lossy(&text.split_off(start)).into_owned();
        let kept: String = field.chars().take(self.precision.unwrap_or(usize::MAX)).collect();
        let blanks = " ".repeat(self.width.saturating_sub(kept.chars().count()));
        text.extend(if self.left { kept + &blanks } else { blanks + &kept }.bytes());
    }
}
