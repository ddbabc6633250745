//! Exact numbers as decimal floating-point literals.

use dashu_base::PowerOfTwo;

use crate::config::Dialect;
use crate::number::Number;
pub(crate) use crate::precise::Precision;
use crate::precise::decimal;

/// Any number of quadruple precision reads back from so many digits.
const QUADRUPLE_DIGITS: usize = 36;

/// A short literal that reads back as `number` correctly rounded. It always has a point.
pub(crate) fn literal(number: &Number, precision: Precision, dialect: Dialect) -> Result<String, String> {
    // One division of exact operands is correctly rounded.
    let exact = number.small().filter(|_| number.bits() <= precision.bits());
    let text = match precision {
        Precision::Single => {
            let value = exact.map_or_else(|| number.to_big().to_f32().value(), |(n, d)| n as f32 / d as f32);
            value.is_finite().then(|| format!("{value:?}"))
        }
        Precision::Double => {
            let value = exact.map_or_else(|| number.to_big().to_f64().value(), |(n, d)| n as f64 / d as f64);
            value.is_finite().then(|| format!("{value:?}"))
        }
        Precision::Quadruple => quadruple(number),
    };
    let text = text.ok_or_else(|| {
        format!("the constant {} is too large for {} precision", abbreviate(number), precision.name())
    })?;
    // The shortest form of the least single number is below it, which Fortran takes for an underflow.
    if dialect.is_fortran() && precision == Precision::Single && text.trim_start_matches('-') == "1e-45" {
        return Ok(text.replace("1e", "1.5e"));
    }
    Ok(match text.contains('.') {
        true => text,
        false if text.contains('e') => text.replace('e', ".0e"),
        false => text + ".0",
    })
}

/// The number as it is if it is a short decimal, and else the digits of its rounded value.
fn quadruple(number: &Number) -> Option<String> {
    let rounded = Precision::Quadruple.rounded(number)?;
    let [short, long] = [QUADRUPLE_DIGITS, 3 * QUADRUPLE_DIGITS].map(|count| decimal(number, count));
    Some(if short == long && !rounded.is_zero() { short } else { decimal(&rounded, QUADRUPLE_DIGITS) })
}

/// `literal` with the exponent letter of Fortran's double precision.
pub(super) fn with_d_exponent(literal: &str) -> String {
    if literal.contains('e') { literal.replace('e', "d") } else { format!("{literal}d0") }
}

pub(crate) fn abbreviate(number: &Number) -> String {
    // A long fraction in binary is a folded constant, whose digits nobody wrote.
    let denominator = number.to_big().into_parts().1;
    if number.small().is_none() && !denominator.is_one() && denominator.is_power_of_two() {
        return decimal(number, 4);
    }
    let shorten = |digits: &str| match digits.trim_start_matches('-').len() {
        ..=50 => digits.to_owned(),
        count => format!("{}... ({count} digits)", &digits[..12]),
    };
    number.to_string().split('/').map(shorten).collect::<Vec<_>>().join("/")
}

#[cfg(test)]
mod tests {
    use dashu_int::{IBig, UBig};
    use dashu_ratio::RBig;

    use super::*;

    fn spell(numerator: IBig, denominator: UBig, precision: Precision) -> Result<String, String> {
        literal(&RBig::from_parts(numerator, denominator).into(), precision, Dialect::C)
    }

    #[test]
    fn literals_are_short_and_have_a_point() {
        assert_eq!(spell((-1).into(), 10_u8.into(), Precision::Double).unwrap(), "-0.1");
        assert_eq!(spell(2.into(), 3_u8.into(), Precision::Single).unwrap(), "0.6666667");
        assert_eq!(spell(IBig::from(10).pow(22) * 5, UBig::ONE, Precision::Double).unwrap(), "5.0e22");
        assert_eq!([with_d_exponent("2.0"), with_d_exponent("5.0e-22")], ["2.0d0", "5.0d-22"]);
    }

    #[test]
    fn overflow_is_an_error() {
        let message = spell(IBig::from(10).pow(60), UBig::ONE, Precision::Single).unwrap_err();
        assert_eq!(message, "the constant 100000000000... (61 digits) is too large for single precision");
    }

    /// Against the standard library's parser, at and next to halfway points, where rounding twice goes wrong.
    #[test]
    fn rounding_is_correct_over_the_whole_range() {
        const PLACES: usize = 1200;
        let scale = UBig::from(10_u8).pow(PLACES);
        let near_powers = [24, 25, 53, 54].into_iter().flat_map(|bits| [-3, -1, 1, 3, 5].map(|k| (1_i64 << bits) + k));
        for mantissa in near_powers.chain([1, 3, 5, 7, 11]) {
            for shift in [-1130, -1128, -1100, -1076, -1075, -1074, -174, -151, -150, -149, -30, 0, 103, 104, 970, 971]
            {
                for nudge in -1..=1 {
                    let digits =
                        ((IBig::from(mantissa) * &scale) << (shift + 1130) as usize >> 1130) + IBig::from(nudge);
                    let decimal = format!("{digits}e-{PLACES}");
                    let text = |precision| spell(digits.clone(), scale.clone(), precision).unwrap_or("inf".into());
                    let case = (mantissa, shift, nudge);
                    assert_eq!(text(Precision::Double).parse::<f64>(), decimal.parse(), "{case:?}");
                    assert_eq!(text(Precision::Single).parse::<f32>(), decimal.parse(), "{case:?}");
                }
            }
        }
    }
}
