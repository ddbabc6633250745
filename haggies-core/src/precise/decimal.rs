//! Numbers as decimal text.

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::UBig;

use crate::number::Number;

/// `number` rounded to so many significant digits, as `-1.25e-7` or `12.5`, without zeros at the end.
pub(crate) fn decimal(number: &Number, count: usize) -> String {
    if number.is_zero() {
        return "0".into();
    }
    let (numerator, denominator) = number.to_big().into_parts();
    let numerator = numerator.unsigned_abs();
    // At most the decimal exponent, and close to it.
    let lowest = ((numerator.bit_len() as i64 - denominator.bit_len() as i64 - 1) * 30_103).div_euclid(100_000) - 2;
    let rounded = |exponent: i64| {
        let shift = count as i64 - 1 - exponent;
        let scale = UBig::from(10_u8).pow(shift.unsigned_abs() as usize);
        let (above, below) = if shift < 0 {
            (numerator.clone(), &denominator * scale)
        } else {
            (&numerator * scale, denominator.clone())
        };
        Some((((above * 2_u8 + &below) / (below * 2_u8)).to_string(), exponent))
            .filter(|(digits, _)| digits.len() <= count)
    };
    let (digits, exponent) = (lowest..).find_map(rounded).unwrap_or_default();
    let (point, suffix) = match exponent {
        0..16 => (exponent as usize + 1, String::new()),
        -4..0 => (1, String::new()),
        _ => (1, format!("e{exponent}")),
    };
    let zeros = if (-4..0).contains(&exponent) { -exponent as usize } else { 0 };
    let digits = format!("{}{digits:0<point$}", "0".repeat(zeros));
    let fraction = digits[point..].trim_end_matches('0');
    let [sign, dot] = [(number.is_negative(), "-"), (!fraction.is_empty(), ".")]
        .map(|(is_there, mark)| if is_there { mark } else { "" });
    format!("{sign}{}{dot}{fraction}{suffix}", &digits[..point])
}
