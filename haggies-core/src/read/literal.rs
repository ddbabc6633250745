//! Integer and decimal literals, read exactly.

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::Settings;
use crate::number::Number;
use crate::source::Fault;

struct Reader<'a> {
    rest: &'a str,
    /// Whether `\` and a line break may follow a digit.
    allows_continuation: bool,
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
            if length == 0 || !self.allows_continuation || !self.skip("\\\n") {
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
pub(super) fn read(text: &str, start: usize, is_form: bool, settings: &Settings) -> Result<(Number, usize), Fault> {
    let mut reader = Reader { rest: &text[start..], allows_continuation: is_form || settings.builtin };
    let whole = reader.digits();
    let fraction = if reader.skip(".") { reader.digits() } else { String::new() };
    if !is_form && reader.skip("`") {
        // The precision says nothing of the value.
        reader.rest = reader.rest.trim_start_matches(|character| matches!(character, '`' | '.' | '0'..='9'));
    }
    // Maxima marks its long floats with `b`.
    let markers: &[&str] = match (is_form, settings.builtin && !fraction.is_empty()) {
        (false, _) => &["*^"],
        (true, false) => &["e", "E", "d", "D"],
        (true, true) => &["e", "E", "d", "D", "b"],
    };
    let scale = reader.exponent(markers).unwrap_or(0) - fraction.len() as i64;
    let end = text.len() - reader.rest.len();

    if !is_form && settings.builtin && !fraction.is_empty() && reader.exponent(&["e", "E"]).is_some() {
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
    let limit = settings.limits.digits;
    if (digits.len() as i64 + scale.max(0)).max(-scale).unsigned_abs() > limit {
        let fault = Fault::new(start..end, format!("this number has more than {limit} digits"));
        return Err(fault.advise(crate::options::raise_limit("digits")));
    }
    let mantissa: UBig = digits.parse().map_err(|_| Fault::new(start..end, "malformed number"))?;
    let power = UBig::from(10u8).pow(scale.unsigned_abs() as usize);
    let value = if scale < 0 { RBig::from_parts(mantissa.into(), power) } else { RBig::from(mantissa * power) };
    Ok((value.into(), end))
}
