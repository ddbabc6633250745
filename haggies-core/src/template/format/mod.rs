//! Java's `printf` formats.

mod locale;

use std::borrow::Cow;
use std::fmt::Write;

pub(super) use self::locale::{Separators, Weeks};
use super::budget::Budget;
use super::decimal::Decimal;
use super::value::{Failure, Numeric, Text, quoted, unfit};

const STEPS_PER_REAL: usize = 16;

pub(super) enum Argument<'a> {
    Text(Cow<'a, str>),
    /// Text that is read as a number where the conversion needs one.
    Untyped(&'a str),
    Bool(bool),
    Number(Numeric),
}

impl Argument<'_> {
    pub fn integer(integer: u32) -> Self {
        Self::Number(i32::try_from(integer).map_or(Numeric::Wide(integer.into()), Numeric::Integer))
    }

    pub fn text(&self) -> Cow<'_, str> {
        match self {
            Self::Text(text) => Cow::Borrowed(text),
            Self::Untyped(text) => Cow::Borrowed(text),
            Self::Bool(truth) => truth.to_string().into(),
            Self::Number(number) => number.to_string().into(),
        }
    }

    fn number(&self) -> Result<Numeric, Failure> {
        match self {
            Self::Number(number) => Ok(*number),
            Self::Untyped(text) => Numeric::parse(text),
            _ => Err(Failure::Null(format!("{} is text; add convert=number", quoted(&self.text())))),
        }
    }
}

struct Field {
    /// The text before it.
    before: String,
    /// As it is written.
    source: String,
    /// From 0; none for `%%` and `%n`.
    argument: Option<usize>,
    flags: String,
    width: usize,
    precision: Option<usize>,
    /// In lower case.
    conversion: char,
    is_upper: bool,
}

/// A fault in it is an error only when it is used.
pub(super) struct Format {
    source: Text,
    parsed: Result<(Vec<Field>, String), String>,
}

impl Format {
    pub fn new(source: Text) -> Self {
        Self { parsed: parse(&source), source }
    }

    pub fn write(
        &self,
        arguments: &[Argument],
        separators: Separators,
        budget: &mut Budget,
        out: &mut String,
    ) -> Result<(), Failure> {
        let fault = |cause: &str| format!("in the format {}, {cause}", quoted(&self.source));
        let (fields, tail) = self.parsed.as_ref().map_err(|cause| fault(cause))?;
        budget.grow(out.len(), self.source.len())?;
        for field in fields {
            out.push_str(&field.before);
            let argument = match field.argument {
                None => &Argument::Untyped(if field.conversion == 'n' { "\n" } else { "%" }),
                Some(index) => {
                    arguments.get(index).ok_or_else(|| fault(&format!("`{}` has no argument", field.source)))?
                }
            };
            field.write(argument, separators, budget, out).map_err(|failure| match failure {
                Failure::Null(cause) => Failure::Null(fault(&format!("`{}` does not fit: {cause}", field.source))),
                error => error,
            })?;
        }
        out.push_str(tail);
        Ok(())
    }
}

/// Removes the digits at the start of `text` and gives their value.
fn take_number(text: &mut &str) -> Option<usize> {
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    *text = rest;
    (!digits.is_empty()).then(|| digits.parse().unwrap_or(u32::MAX) as usize)
}

fn parse(mut rest: &str) -> Result<(Vec<Field>, String), String> {
    let (mut fields, mut plain, mut previous) = (Vec::new(), 0.., None);
    while let Some(start) = rest.find('%') {
        let (before, specifier) = rest.split_at(start);
        rest = &specifier[1..];
        let mut ahead = rest;
        let index = take_number(&mut ahead).filter(|_| ahead.starts_with('$'));
        if index.is_some() {
            rest = &ahead[1..];
        }
        let flags;
        (flags, rest) = rest.split_at(rest.bytes().take_while(|flag| b"-#+ 0,(<".contains(flag)).count());
        let width = take_number(&mut rest).unwrap_or(0);
        let mut precision = None;
        if let Some(after) =
            rest.strip_prefix('.').filter(|after| after.starts_with(|next: char| next.is_ascii_digit()))
        {
            rest = after;
            precision = take_number(&mut rest);
        }
        let letter = rest.chars().next().ok_or_else(|| format!("`{specifier}` is incomplete; `%%` prints a `%`"))?;
        rest = &rest[letter.len_utf8()..];
        let mut field = Field {
            before: before.into(),
            source: specifier[..specifier.len() - rest.len()].into(),
            argument: None,
            flags: flags.into(),
            width,
            precision,
            conversion: if "SBCXEG".contains(letter) { letter.to_ascii_lowercase() } else { letter },
            is_upper: letter.is_ascii_uppercase(),
        };
        field.check().map_err(|cause| format!("`{}` {cause}", field.source))?;
        if !matches!(letter, '%' | 'n') {
            previous = match index {
                _ if field.has('<') => previous,
                Some(index) => index.checked_sub(1),
                None => plain.next(),
            };
            field.argument = Some(previous.unwrap_or(usize::MAX));
        }
        fields.push(field);
    }
    Ok((fields, rest.into()))
}

impl Field {
    fn has(&self, flag: char) -> bool {
        !self.flags.is_empty() && self.flags.contains(flag)
    }

    fn check(&self) -> Result<(), String> {
        let (allowed, has_precision) = match self.conversion {
            's' | 'b' => ("<-", true),
            'c' => ("<-", false),
            'd' => ("<-+ 0,(", false),
            'x' | 'o' => ("<-0#", false),
            'f' | 'e' | 'g' => ("<-+ 0,(#", true),
            '%' => ("-", false),
            'n' if self.width == 0 => ("", false),
            _ => return Err("is not a known conversion".into()),
        };
        let is_bad = |&(at, flag): &(usize, char)| !allowed.contains(flag) || self.flags[..at].contains(flag);
        if let Some((_, flag)) = self.flags.char_indices().find(is_bad) {
            Err(format!("cannot take the flag `{flag}`"))
        } else if self.precision.is_some() && !has_precision {
            Err("takes no precision".into())
        } else if self.has('-') && self.has('0') || self.has('+') && self.has(' ') {
            Err("has flags that exclude each other".into())
        } else if self.width == 0 && (self.has('-') || self.has('0')) {
            Err("needs a width".into())
        } else {
            Ok(())
        }
    }

    fn write(
        &self,
        argument: &Argument,
        separators: Separators,
        budget: &mut Budget,
        out: &mut String,
    ) -> Result<(), Failure> {
        let start = out.len();
        budget.grow(start, self.width)?;
        match self.conversion {
            'd' | 'x' | 'o' | 'c' => self.integer(argument, separators, out)?,
            'f' | 'e' | 'g' => {
                budget.spend(STEPS_PER_REAL)?;
                budget.grow(start, self.precision.unwrap_or(0).saturating_mul(4))?;
                self.real(argument.number()?.real(), separators, out);
            }
            _ => {
                let is_boolean = self.conversion == 'b' && !matches!(argument, Argument::Bool(_));
                let text = if is_boolean { "true".into() } else { argument.text() };
                budget.grow(start, text.len())?;
                let end = self.precision.and_then(|precision| text.char_indices().nth(precision));
                out.push_str(end.map_or(&text, |(end, _)| &text[..end]));
            }
        }
        if matches!(self.conversion, 'd' | 'f' | 'e' | 'g') {
            separators.localise_digits(out, start);
        }
        if self.is_upper {
            let upper = out.split_off(start).to_uppercase();
            out.push_str(&upper);
        }
        if self.width > 0 {
            let padding = " ".repeat(self.width.saturating_sub(out[start..].chars().count()));
            out.insert_str(if self.has('-') { out.len() } else { start }, &padding);
        }
        Ok(())
    }

    fn integer(&self, argument: &Argument, separators: Separators, out: &mut String) -> Result<(), Failure> {
        let unfit = |what| unfit(&argument.text(), what);
        let integer = match (argument.number()?, self.conversion) {
            (Numeric::Integer(integer), _) => integer.into(),
            (Numeric::Wide(integer), 'd') => integer,
            (_, 'd') => return Err(unfit("an integer")),
            _ => return Err(unfit("an integer of 32 bits")),
        };
        let prefix = |prefix| if self.has('#') { prefix } else { "" };
        match self.conversion {
            'c' => out.push(char::from_u32(integer as u32).ok_or_else(|| unfit("a code point"))?),
            'x' => self.fill([prefix("0x"), &format!("{:x}", integer as u32), ""], out),
            'o' => self.fill([prefix("0"), &format!("{:o}", integer as u32), ""], out),
            _ if self.flags.is_empty() => _ = write!(out, "{integer}"),
            _ => {
                let (sign, end) = self.sign(integer < 0);
                self.fill([sign, &self.grouped(&integer.unsigned_abs().to_string(), separators), end], out);
            }
        }
        Ok(())
    }

    fn real(&self, real: f64, separators: Separators, out: &mut String) {
        let (sign, end) = self.sign(real.is_sign_negative());
        if !real.is_finite() {
            return out.extend(if real.is_nan() { ["", "NaN", ""] } else { [sign, "Infinity", end] });
        }
        let (decimal, precision) = (Decimal::shortest(real), self.precision.unwrap_or(6));
        let decimals = if self.conversion == 'g' { precision.max(1) - 1 } else { precision };
        let (first, rest, exponent) = decimal.clone().scientific(decimals);
        let ((whole, fraction), exponent) = match self.conversion {
            'f' => (decimal.fixed(decimals), String::new()),
            'g' if (-4..=decimals as i64).contains(&exponent) => {
                (decimal.fixed((decimals as i64 - exponent) as usize), String::new())
            }
            _ => ((first, rest), format!("e{exponent:+03}")),
        };
        let mut digits = self.grouped(&whole, separators);
        if !fraction.is_empty() || self.has('#') {
            digits.push(separators.decimal);
        }
        self.fill([sign, &(digits + &fraction + &exponent), end], out);
    }

    /// What stands before and after the digits.
    fn sign(&self, is_negative: bool) -> (&'static str, &'static str) {
        match is_negative {
            true if self.has('(') => ("(", ")"),
            true => ("-", ""),
            false if self.has('+') => ("+", ""),
            false if self.has(' ') => (" ", ""),
            false => ("", ""),
        }
    }

    fn grouped(&self, digits: &str, separators: Separators) -> String {
        let mut text = String::new();
        for (index, digit) in digits.char_indices() {
            if index > 0 && (digits.len() - index).is_multiple_of(3) && self.has(',') {
                text.push(separators.grouping);
            }
            text.push(digit);
        }
        text
    }

    /// Writes the parts, with the zeros that the flag `0` asks for after the first.
    fn fill(&self, parts: [&str; 3], out: &mut String) {
        let length = parts.iter().map(|part| part.chars().count()).sum();
        let zeros = "0".repeat(if self.has('0') { self.width.saturating_sub(length) } else { 0 });
        out.extend([parts[0], &zeros, parts[1], parts[2]]);
    }
}
