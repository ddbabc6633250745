//! Writes a flat program as arithmetic. It shares equal steps, and simplifies only where the bits stay the same.

use std::cell::RefCell;
use std::ops::{Add, BitAnd, BitOr, BitXor, Div, Mul, Neg, Shl, Shr, Sub};

use rustc_hash::FxHashMap;

use super::flat::{Comparison, Flat, Operation, Value, Width};

pub(super) struct Builder {
    pub width: Width,
    flat: RefCell<Flat>,
    known: RefCell<FxHashMap<(Operation, [Value; 4]), Value>>,
}

/// A value or its negative. Most users take up the sign at no cost.
#[derive(Clone, Copy)]
pub(super) struct Real<'a> {
    pub builder: &'a Builder,
    value: Value,
    is_negated: bool,
}

/// A [`Real`], or a number that stands for a constant.
pub(super) trait Operand<'a>: Copy {
    fn within(self, builder: &'a Builder) -> Real<'a>;
}

impl<'a> Operand<'a> for Real<'a> {
    fn within(self, _: &'a Builder) -> Self {
        self
    }
}

impl<'a> Operand<'a> for f64 {
    fn within(self, builder: &'a Builder) -> Real<'a> {
        builder.number(self)
    }
}

impl Builder {
    pub fn new(empty: Flat) -> Self {
        Self { width: empty.width, flat: empty.into(), known: RefCell::default() }
    }

    pub fn finish(&self) -> Flat {
        self.flat.borrow().without_unused()
    }

    pub fn step(&self, operation: Operation, operands: &[Real]) -> Real<'_> {
        let values: Vec<Value> = operands.iter().map(|operand| operand.signed()).collect();
        self.push(operation, &values)
    }

    fn push(&self, operation: Operation, operands: &[Value]) -> Real<'_> {
        let push = || self.flat.borrow_mut().push(operation, operands);
        let mut key = [Value(u32::MAX); 4];
        let value = match key.get_mut(..operands.len()) {
            Some(start) => {
                start.copy_from_slice(operands);
                *self.known.borrow_mut().entry((operation, key)).or_insert_with(push)
            }
            None => push(),
        };
        self.known(value)
    }

    /// A value that it has written.
    pub fn known(&self, value: Value) -> Real<'_> {
        Real { builder: self, value, is_negated: false }
    }

    pub fn bits(&self, bits: u64) -> Real<'_> {
        self.push(Operation::Constant(bits), &[])
    }

    pub fn number(&self, number: f64) -> Real<'_> {
        self.bits(self.width.bits(number))
    }
}

/// Copies `flat`, with what `replace` gives for a step and its new operands in place of that step.
pub(super) fn rewrite(
    flat: &Flat,
    mut replace: impl for<'a> FnMut(&'a Builder, Value, &[Real<'a>]) -> Option<Real<'a>>,
) -> Flat {
    let builder = Builder::new(flat.emptied());
    let (mut moved, mut operands) = (Vec::<Real>::with_capacity(flat.len()), Vec::new());
    for value in flat.values() {
        operands.clear();
        operands.extend(flat.operands(value).iter().map(|operand| moved[operand.index()]));
        moved.push(
            replace(&builder, value, &operands).unwrap_or_else(|| builder.step(flat.operation(value), &operands)),
        );
    }
    builder.finish()
}

impl<'a> Real<'a> {
    /// A value that includes the sign.
    pub fn signed(self) -> Value {
        if !self.is_negated {
            return self.value;
        }
        self.builder.push(Operation::Xor, &[self.value, self.builder.number(-0.0).value]).value
    }

    pub fn negated_if(self, condition: bool) -> Self {
        if condition { -self } else { self }
    }

    fn bits(self) -> Option<u64> {
        match self.builder.flat.borrow().operation(self.value) {
            Operation::Constant(bits) => Some(bits),
            _ => None,
        }
    }

    fn number(self) -> Option<f64> {
        self.bits().map(|bits| self.builder.width.number(bits))
    }

    /// The two with the signs of both, and the sign that is left over since neither is a constant.
    fn factors(self, other: Self) -> ([Value; 2], bool) {
        let is_negated = self.is_negated != other.is_negated;
        match (self.bits(), other.bits()) {
            (Some(_), _) => ([self.negated_if(is_negated).value, other.value], false),
            (_, Some(_)) => ([self.value, other.negated_if(is_negated).value], false),
            _ => ([self.value, other.value], is_negated),
        }
    }

    pub fn apply(self, operation: Operation) -> Self {
        self.builder.step(operation, &[self])
    }

    pub fn with(self, operation: Operation, other: impl Operand<'a>) -> Self {
        self.builder.step(operation, &[self, other.within(self.builder)])
    }

    pub fn abs(self) -> Self {
        Self { is_negated: false, ..self } & self.builder.bits(self.builder.width.sign() - 1)
    }

    /// A zero with its sign.
    pub fn sign_bit(self) -> Self {
        self & -0.0
    }

    pub fn sqrt(self) -> Self {
        self.apply(Operation::SquareRoot)
    }

    /// `self * factor + term`, rounded once.
    pub fn fma(self, factor: impl Operand<'a>, term: impl Operand<'a>) -> Self {
        let ([left, right], negates_product) = self.factors(factor.within(self.builder));
        let term = term.within(self.builder);
        let operation = Operation::Fused { negates_product, negates_term: term.is_negated };
        self.builder.push(operation, &[left, right, term.value])
    }

    pub fn choose(
        self,
        comparison: Comparison,
        other: impl Operand<'a>,
        then: impl Operand<'a>,
        otherwise: impl Operand<'a>,
    ) -> Self {
        let builder = self.builder;
        let operands = [self, other.within(builder), then.within(builder), otherwise.within(builder)];
        builder.step(Operation::Choose(comparison), &operands)
    }

    pub fn if_less(self, other: impl Operand<'a>, then: impl Operand<'a>, otherwise: impl Operand<'a>) -> Self {
        self.choose(Comparison::Less, other, then, otherwise)
    }

    /// `then` unless it is 0. A comparison's 1 or 0 is never formed.
    pub fn select(self, then: Self, otherwise: Self) -> Self {
        let (operation, operands) = {
            let flat = self.builder.flat.borrow();
            (flat.operation(self.value), flat.operands(self.value).to_vec())
        };
        let operand = |index: usize| Self { value: operands[index], is_negated: false, ..self };
        if let Operation::Choose(comparison) = operation
            && let (Some(first), Some(second)) = (operand(2).number(), operand(3).number())
        {
            let branch = |number| if number == 0.0 { otherwise } else { then };
            return operand(0).choose(comparison, operand(1), branch(first), branch(second));
        }
        self.choose(Comparison::Equal, 0.0, otherwise, then)
    }

    fn plus(self, other: Self) -> Self {
        match (self.is_negated, other.is_negated) {
            (false, false) => self.builder.push(Operation::Add, &[self.value, other.value]),
            (true, false) => self.builder.push(Operation::Subtract, &[other.value, self.value]),
            // The negative of a sum would have another sign where it is 0.
            (_, true) => self.builder.push(Operation::Subtract, &[self.signed(), other.value]),
        }
    }

    fn times(self, other: Self) -> Self {
        for (constant, factor) in [(self, other), (other, self)] {
            match constant.number() {
                Some(number) if number.abs() == 1.0 => return factor.negated_if(number < 0.0),
                Some(2.0) if !factor.is_negated => return factor + factor,
                _ => {}
            }
        }
        let (factors, is_negated) = self.factors(other);
        self.builder.push(Operation::Multiply, &factors).negated_if(is_negated)
    }

    fn over(self, other: Self) -> Self {
        let is_power_of_two = |number: &f64| number.to_bits() << 12 == 0 && (1e-30..1e30).contains(&number.abs());
        if let Some(number) = other.number().filter(is_power_of_two) {
            return self * (1.0 / number);
        }
        let (operands, is_negated) = self.factors(other);
        self.builder.push(Operation::Divide, &operands).negated_if(is_negated)
    }
}

impl Neg for Real<'_> {
    type Output = Self;

    fn neg(self) -> Self {
        match self.bits() {
            Some(bits) => self.builder.bits(bits ^ self.builder.width.sign()),
            None => Self { is_negated: !self.is_negated, ..self },
        }
    }
}

macro_rules! operators {
    ($($name:ident $method:ident $body:expr;)*) => {$(
        impl<'a, T: Operand<'a>> $name<T> for Real<'a> {
            type Output = Self;

            fn $method(self, other: T) -> Self {
                let body: fn(Self, Self) -> Self = $body;
                body(self, other.within(self.builder))
            }
        }

        impl<'a> $name<Real<'a>> for f64 {
            type Output = Real<'a>;

            fn $method(self, other: Real<'a>) -> Real<'a> {
                $name::$method(self.within(other.builder), other)
            }
        }
    )*};
}

operators! {
    Add add Self::plus;
    Sub sub |left, right| left.plus(right.neg());
    Mul mul Self::times;
    Div div Self::over;
    BitAnd bitand |left, right| left.with(Operation::And, right);
    BitOr bitor |left, right| left.with(Operation::Or, right);
    BitXor bitxor |left, right| left.with(Operation::Xor, right);
}

impl Shl<u8> for Real<'_> {
    type Output = Self;

    fn shl(self, places: u8) -> Self {
        self.apply(Operation::ShiftLeft(places))
    }
}

impl Shr<u8> for Real<'_> {
    type Output = Self;

    fn shr(self, places: u8) -> Self {
        self.apply(Operation::ShiftRight(places))
    }
}
