//! The common functions as straight-line arithmetic, so that they run in all lanes at once.
//!
//! Each is within a few units in the last place for ordinary arguments, and most say how ordinary theirs are. The rare
//! lanes beyond that get the scalar function. Every instruction set with vectors can fuse, so all give the same bits.

mod coefficients;
mod exponential;
mod trigonometric;

use rustc_hash::FxHashMap;

use self::coefficients::Polynomial;
use super::builder::{Real, rewrite};
use super::flat::{Callee, Comparison, Flat, Operation, Width};

/// A function's value, which is right wherever the magnitude is below its bound.
struct Estimate<'a> {
    value: Real<'a>,
    bound: Option<(Real<'a>, u32)>,
}

impl<'a> Estimate<'a> {
    fn everywhere(value: Real<'a>) -> Self {
        Self { value, bound: None }
    }

    fn below(value: Real<'a>, measure: Real<'a>, limit: u32) -> Self {
        Self { value, bound: Some((measure, limit)) }
    }

    fn map(self, apply: impl FnOnce(Real<'a>) -> Real<'a>) -> Self {
        Self { value: apply(self.value), ..self }
    }
}

fn estimate<'a>(name: &str, arguments: &[Real<'a>]) -> Option<Estimate<'a>> {
    use {exponential as e, trigonometric as t};
    Some(match (name, arguments) {
        ("_exp", &[x]) => e::exp(x),
        ("_expm1", &[x]) => e::expm1(x),
        ("_sinh", &[x]) => e::sinh(x),
        ("_cosh", &[x]) => e::cosh(x),
        ("_tanh", &[x]) => e::tanh(x),
        ("_log", &[x]) => e::log(x),
        ("_log2", &[x]) => e::log2(x),
        ("_log10", &[x]) => e::log10(x),
        ("_log1p", &[x]) => e::log1p(x),
        ("_asinh", &[x]) => e::asinh(x),
        ("_acosh", &[x]) => e::acosh(x),
        ("_atanh", &[x]) => e::atanh(x),
        ("_pow", &[x, y]) => e::pow(x, y),
        ("_cbrt", &[x]) => e::cbrt(x),
        ("_hypot", &[x, y]) => e::hypot(x, y),
        ("_sin", &[x]) => t::sin(x),
        ("_cos", &[x]) => t::cos(x),
        ("_tan", &[x]) => t::tan(x),
        ("_asin", &[x]) => t::asin(x),
        ("_acos", &[x]) => t::acos(x),
        ("_atan", &[x]) => t::atan(x),
        ("_atan2", &[y, x]) => t::atan2(y, x),
        _ => return None,
    })
}

/// Those that single points and batches expand too. They are within a unit in the last place of the scalar functions
/// nearly everywhere, and those have no exact values that a user would miss, as `10^2` is one.
const CLOSEST: [&str; 5] = ["_exp", "_log", "_sin", "_cos", "_sin_cos"];

/// The program with its calls of those functions expanded, if it has any. Only columns expand a call that has a guard.
pub(super) fn expanded(flat: &Flat, callees: &[Callee], for_columns: bool) -> Option<Flat> {
    if !flat.any(|operation| matches!(operation, Operation::Call { .. })) {
        return None;
    }
    let (decides, mut cosines, mut has_changed) = (decides(flat), FxHashMap::default(), false);
    let expanded = rewrite(flat, |builder, value, operands| {
        if flat.operation(value) == Operation::Second {
            return cosines.remove(&flat.operands(value)[0]).map(|cosine| builder.known(cosine));
        }
        let Operation::Call { function, is_guarded } = flat.operation(value) else { return None };
        let callee = &callees[usize::from(function)];
        let is_wanted = for_columns || (!is_guarded && CLOSEST.contains(&callee.name.as_str()));
        if !is_wanted || decides[value.index()] || !callee.is_real(&callee.name, callee.reals()) {
            return None;
        }
        let (arguments, guard) = operands.split_at(operands.len() - usize::from(is_guarded));
        let expand = |name: &str| {
            let function = callees.iter().position(|callee| callee.is_real(name, arguments.len()))? as u16;
            let Estimate { value, bound } = estimate(name, arguments)?;
            let Some((measure, limit)) = bound else { return Some(value) };
            // A branch that is not taken often has arguments out of range.
            let measure = guard.first().map_or(measure, |guard| guard.select(measure, builder.number(0.0)));
            Some(builder.step(Operation::Mend { function, limit }, &[&[value, measure], arguments].concat()))
        };
        let expansion = match callee.name.as_str() {
            "_sin_cos" => expand("_sin").zip(expand("_cos")).map(|(sine, cosine)| {
                cosines.insert(value, cosine.signed());
                sine
            }),
            name => expand(name),
        };
        has_changed |= expansion.is_some();
        expansion
    });
    has_changed.then_some(expanded)
}

/// Whether each value reaches a rounding to an integer or a test for equality, where its last place can decide:
/// `floor(log10(x))` keeps the scalar function.
fn decides(flat: &Flat) -> Vec<bool> {
    let mut decides = vec![false; flat.len()];
    for value in flat.values().rev() {
        let operands = flat.operands(value);
        let is_zero = |index: usize| flat.operation(operands[index]) == Operation::Constant(0);
        let deciding = match flat.operation(value) {
            Operation::Floor | Operation::Ceiling => operands,
            _ if decides[value.index()] => operands,
            // The expansions have the zeros and the NaNs of their functions.
            Operation::Choose(Comparison::Equal) if operands[0] != operands[1] && !is_zero(1) => &operands[..2],
            _ => &[],
        };
        deciding.iter().for_each(|operand| decides[operand.index()] = true);
    }
    decides
}

impl<'a> Real<'a> {
    fn width(self) -> Width {
        self.builder.width
    }

    fn pick<T: Copy>(self, [single, double]: [T; 2]) -> T {
        self.width().pick(single, double)
    }

    /// From here on, the last place of a number is worth 1.
    fn whole(self) -> f64 {
        (1_u64 << self.width().mantissa()) as f64
    }

    /// Its product with `factor`, rounded to an integer: as a number, and plus `offset` in the low bits of another.
    fn nearest(self, factor: f64, offset: f64) -> (Self, Self) {
        let shifter = 1.5 * self.whole() + offset;
        let shifted = self.fma(factor, shifter);
        (shifted - shifter, shifted)
    }

    /// A long one is split into its even and odd terms, which halves the wait.
    fn polynomial(self, polynomial: Polynomial) -> Self {
        let coefficients = self.pick(polynomial);
        let horner = |x: Self, first: usize, step: usize| {
            let terms = coefficients[first..].iter().step_by(step).rev().map(|&term| self.builder.number(term));
            terms.reduce(|sum, term| sum.fma(x, term)).unwrap_or(x)
        };
        if coefficients.len() < 8 {
            return horner(self, 0, 1);
        }
        let square = self * self;
        horner(square, 1, 2).fma(self, horner(square, 0, 2))
    }

    /// A magnitude with the sign of `other`.
    fn signed_like(self, other: Self) -> Self {
        self | other.sign_bit()
    }

    /// These two keep a NaN.
    fn at_least(self, bound: f64) -> Self {
        self.if_less(bound, bound, self)
    }

    fn at_most(self, bound: f64) -> Self {
        self.builder.number(bound).if_less(self, bound, self)
    }
}
