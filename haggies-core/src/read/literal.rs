//! Integer and decimal literals, read exactly.

use dashu_int::UBig;
use dashu_ratio::RBig;

use crate::number::Number;
use crate::source::Fault;

/// How a language writes its numbers.
pub(super) struct Style {
    /// What may stand before a power of ten.
    pub exponents: &'static [&'static str],
    pub is_mathematica: bool,
    /// Whether `\` and a line break may follow a digit.
    pub has_continuation: bool,
    /// Whether `_` may stand between digits.
    pub has_separators: bool,
    /// The most digits of a number.
    pub digits: u64,
}

impl Style {
    /// As a job without a built-in target takes them.
    pub fn strict(is_form: bool, digits: u64) -> Self {
        let exponents: &[&str] = if is_form { &["e", "E", "d", "D"] } else { &["*^"] };
        Self { exponents, is_mathematica: !is_form, has_continuation: is_form, has_separators: false, digits }
    }
}

struct Reader<'a> {
    rest: &'a str,
    style: &'a Style,
}

impl Reader<'_> {
    fn skip(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    fn digits(&mut self) -> String {
        let mut digits = String::new();
        loop {
            let length = self.rest.bytes().take_while(u8::is_ascii_digit).count();
            digits.push_str(&self.rest[..length]);
            self.rest = &self.rest[length..];
            if length > 0 && self.style.has_separators && self.skip("_") {
                continue;
            }
            if length == 0 || !self.style.has_continuation || !self.skip("\\\n") {
                return digits;
            }
            self.rest = self.rest.trim_start_matches([' ', '\t']);
        }
    }

    /// The power of ten after one of `markers`, if there is one.
    fn exponent(&mut self, markers: &[&str]) -> Option<i64> {
        let mut ahead = Reader { ..*self };
        markers.iter().find(|marker| ahead.skip(marker))?;
        let is_negative = !ahead.skip("+") && (ahead.skip("-") || ahead.skip("−"));
        let digits = Some(ahead.digits()).filter(|digits| !digits.is_empty())?;
        let magnitude = i64::from(digits.parse().unwrap_or(u32::MAX));
        self.rest = ahead.rest;
        Some(if is_negative { -magnitude } else { magnitude })
    }
}

/// The literal at `start`, and where it ends.
pub(super) fn read(text: &str, start: usize, style: &Style) -> Result<(Number, usize), Fault> {
    let mut reader = Reader { rest: &text[start..], style };
    let whole = reader.digits();
    let fraction = if reader.skip(".") { reader.digits() } else { String::new() };
    if style.is_mathematica && reader.skip("`") {
        // The precision says nothing of the value.
        reader.rest = reader.rest.trim_start_matches(|character| matches!(character, '`' | '.' | '0'..='9'));
    }
    let scale = reader.exponent(style.exponents).unwrap_or(0) - fraction.len() as i64;
    let end = text.len() - reader.rest.len();

    if style.is_mathematica && style.has_continuation && !fraction.is_empty() && reader.exponent(&["e", "E"]).is_some()
    {
        let fault = Fault::new(start..text.len() - reader.rest.len(), "Mathematica has no such number");
        return Err(fault.advise("write `1.5*^-7` for a power of ten, or `1.5*e - 7` if `e` is a name"));
    }

    let digits = whole + &fraction;
    let digits = digits.trim_start_matches('0');
    if digits.is_empty() {
        return Ok((Number::ZERO, end));
    }
    if scale == 0
        && let Ok(integer) = digits.parse::<i64>()
    {
        return Ok((integer.into(), end));
    }
    let limit = style.digits;
    if (digits.len() as i64 + scale.max(0)).max(-scale).unsigned_abs() > limit {
        let fault = Fault::new(start..end, format!("this number has more than {limit} digits"));
        return Err(fault.advise(crate::options::raise_limit("digits")));
    }
    let mantissa: UBig = digits.parse().map_err(|_| Fault::new(start..end, "malformed number"))?;
    let power = UBig::from(10u8).pow(scale.unsigned_abs() as usize);
    let value = if scale < 0 { RBig::from_parts(mantissa.into(), power) } else { RBig::from(mantissa * power) };
    Ok((value.into(), end))
}
