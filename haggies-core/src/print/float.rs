//! Exact numbers as decimal floating-point literals.

use crate::config::Dialect;
use crate::number::Number;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Precision {
    Single,
    Double,
}

/// The shortest literal that reads back as `number` correctly rounded. It always has a point.
pub(crate) fn literal(number: &Number, precision: Precision, dialect: Dialect) -> Result<String, String> {
    // One division of exact operands is correctly rounded.
    let exact_in = |bits: u32| number.small().filter(|_| number.bits() <= bits as usize);
    let (mut text, overflows, subnormal, name) = match precision {
        Precision::Single => {
            let value = exact_in(f32::MANTISSA_DIGITS)
                .map_or_else(|| number.to_big().to_f32().value(), |(n, d)| n as f32 / d as f32);
            (format!("{value:?}"), value.is_infinite(), value.is_subnormal(), "single")
        }
        Precision::Double => {
            let value = exact_in(f64::MANTISSA_DIGITS)
                .map_or_else(|| number.to_big().to_f64().value(), |(n, d)| n as f64 / d as f64);
            (format!("{value:?}"), value.is_infinite(), value.is_subnormal(), "double")
        }
    };
    // Fortran compilers refuse subnormal literals.
    if overflows || (subnormal && dialect.is_fortran()) {
        let size = if overflows { "large" } else { "small" };
        return Err(format!("the constant {} is too {size} for {name} precision", abbreviate(number)));
    }
    if !text.contains('.') {
        text = text.replace('e', ".0e");
    }
    Ok(text)
}

/// `literal` with the exponent letter of Fortran's double precision.
pub(super) fn with_d_exponent(literal: &str) -> String {
    if literal.contains('e') { literal.replace('e', "d") } else { format!("{literal}d0") }
}

pub(crate) fn abbreviate(number: &Number) -> String {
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
