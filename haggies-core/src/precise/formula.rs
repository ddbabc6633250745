//! Constant expressions, evaluated with as many digits as they need.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::complex::Complex;
use super::elementary::Arithmetic;
use super::real::Real;
use super::{Fault, MAX_MAGNITUDE, Value};
use crate::id::id;
use crate::number::Number;

id!(
    /// An entry of [`Formulas`].
    FormulaId
);

/// The precision of the first attempt. Each further one has twice as much.
const FIRST_BITS: usize = 192;
/// With so many bits beyond twice the reach of its numbers, a value that cannot be told from a short number is taken
/// for it. Otherwise `sin(pi)` would never be known.
const SETTLING_BITS: usize = 600;
/// The precision of the last attempt.
const LAST_BITS: usize = FIRST_BITS << 5;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operation {
    Number(Number),
    Sum,
    Product,
    Negate,
    Raise(i16),
    Power,
    /// Its operand if that is real, and else undefined.
    OnlyReal,
    /// A built-in function or constant.
    Call(&'static str),
}

type Formula = (Operation, Box<[FormulaId]>);

/// Equal formulas are one, and each is evaluated once at each precision.
#[derive(Default)]
pub(crate) struct Formulas {
    formulas: Vec<Rc<Formula>>,
    ids: FxHashMap<Rc<Formula>, FormulaId>,
    attempts: Vec<Attempt>,
}

struct Attempt {
    arithmetic: Arithmetic,
    /// Whether values that are very close to short numbers are taken for them.
    settles: bool,
    known: FxHashMap<FormulaId, Known>,
}

struct Known {
    value: Result<Complex, Fault>,
    /// The longest literal or largest binary exponent on the way to it, which bounds how much can cancel.
    reach: usize,
}

impl Formulas {
    pub fn add(&mut self, operation: Operation, operands: &[FormulaId]) -> FormulaId {
        *self.ids.entry(Rc::new((operation, operands.into()))).or_insert_with_key(|formula| {
            self.formulas.push(formula.clone());
            FormulaId(self.formulas.len() as u32 - 1)
        })
    }

    /// The number with this real and imaginary part.
    pub fn complex(&mut self, [re, im]: [Number; 2]) -> FormulaId {
        let re = self.add(Operation::Number(re), &[]);
        if im.is_zero() {
            return re;
        }
        let factors = [self.add(Operation::Number(im), &[]), self.add(Operation::Call("_i"), &[])];
        let im = self.add(Operation::Product, &factors);
        self.add(Operation::Sum, &[re, im])
    }

    /// Each part of the value is rounded to `bits`.
    pub fn value(&mut self, formula: FormulaId, bits: usize) -> Result<Value, Fault> {
        const GUARD_BITS: usize = 8;
        let (mut precision, mut settles) = (FIRST_BITS, false);
        while precision <= LAST_BITS {
            let Known { value, reach } = self.evaluate(formula, precision, settles);
            match value {
                Ok(value) if [&value.re, &value.im].iter().all(|part| part.has_bits(bits + GUARD_BITS)) => {
                    return Ok(Value(value.map(|part| part.rounded(bits))));
                }
                Ok(_) | Err(Fault::Unsure) => precision *= 2,
                Err(fault) => return Err(*fault),
            }
            settles = precision >= SETTLING_BITS + 2 * reach;
        }
        Err(Fault::Unsure)
    }

    fn evaluate(&mut self, formula: FormulaId, bits: usize, settles: bool) -> &Known {
        let found =
            self.attempts.iter().position(|attempt| (attempt.arithmetic.bits, attempt.settles) == (bits, settles));
        let position = found.unwrap_or_else(|| {
            self.attempts.push(Attempt { arithmetic: Arithmetic::new(bits), settles, known: FxHashMap::default() });
            self.attempts.len() - 1
        });
        let (attempt, mut pending) = (&mut self.attempts[position], vec![formula]);
        while let Some(&next) = pending.last() {
            if attempt.known.contains_key(&next) {
                pending.pop();
                continue;
            }
            let ((operation, operands), waiting) = (&*self.formulas[next.index()], pending.len());
            pending.extend(operands.iter().filter(|operand| !attempt.known.contains_key(operand)));
            if pending.len() == waiting {
                let known = attempt.step(operation, operands);
                attempt.known.insert(next, known);
            }
        }
        &attempt.known[&formula]
    }
}

impl Attempt {
    fn step(&self, operation: &Operation, operands: &[FormulaId]) -> Known {
        let operands = Vec::from_iter(operands.iter().map(|operand| &self.known[operand]));
        let settle = |part: Real| if self.settles { part.snapped() } else { part };
        let value = match (operation, &Vec::from_iter(operands.iter().map(|operand| &operand.value))[..]) {
            (Operation::Call("_select"), &[Ok(condition), chosen, other]) => {
                condition.re.sign().and_then(|sign| if sign.is_eq() { other } else { chosen }.clone())
            }
            (Operation::Negate, [Err(Fault::Infinite { is_negative })]) => {
                Err(Fault::Infinite { is_negative: !is_negative })
            }
            (Operation::OnlyReal, [Err(fault)]) => Err(*fault),
            (Operation::Raise(..0), [Err(Fault::Infinite { .. })]) => Ok(self.arithmetic.integer(0).into()),
            (_, values) => match values.iter().filter_map(|value| value.as_ref().err()).max() {
                Some(Fault::Unsure) => Err(Fault::Unsure),
                Some(_) => Err(Fault::Undefined),
                None => self.arithmetic.apply(operation, &Vec::from_iter(values.iter().copied().flatten()), settle),
            },
        };
        let value = value.and_then(|value| match value.magnitude() {
            MAX_MAGNITUDE.. if value.re.has_bits(1) => Err(Fault::Infinite { is_negative: value.re.seems_negative() }),
            MAX_MAGNITUDE.. => Err(Fault::Unsure),
            _ => {
                Ok(value
                    .map(|part| if part.magnitude() < -MAX_MAGNITUDE { part.like(0) } else { settle(part.clone()) }))
            }
        });
        let sure =
            value.iter().flat_map(|value| [&value.re, &value.im]).filter(|part| !part.is_zero() && part.has_bits(1));
        let literal = if let Operation::Number(number) = operation { number.bits() } else { 0 };
        let own = sure.map(|part| part.magnitude().unsigned_abs() as usize).fold(literal, usize::max);
        Known { reach: operands.iter().map(|operand| operand.reach).fold(own, usize::max), value }
    }
}

impl Arithmetic {
    pub fn apply(
        &self,
        operation: &Operation,
        operands: &[&Complex],
        settle: impl Fn(Real) -> Real,
    ) -> Result<Complex, Fault> {
        let combined = |combine: fn(&Complex, &Complex) -> Complex| {
            Ok(operands[1..].iter().fold(operands[0].clone(), |result, operand| combine(&result, operand)))
        };
        match operation {
            Operation::Number(number) => Ok(Real::of(number, self.bits).into()),
            Operation::Sum => combined(Complex::plus),
            Operation::Product => combined(Complex::times),
            Operation::Negate => Ok(operands[0].negated()),
            Operation::Raise(power) => operands[0].raised((*power).into()),
            Operation::Power => self.complex_power(operands[0], operands[1]),
            Operation::OnlyReal if operands[0].im.sign()?.is_eq() => Ok(operands[0].clone()),
            Operation::OnlyReal => Err(Fault::Undefined),
            Operation::Call(name) => self.call(name, operands, settle),
        }
    }
}
