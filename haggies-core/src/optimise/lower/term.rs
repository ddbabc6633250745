//! The type of a term, and what becomes of its divisors.

use super::{Division, Lowering};
use crate::circuit::Op;
use crate::config::{OperatorKind, TypeId};
use crate::number::{Number, gcd};
use crate::optimise::problem::{
    Meaning, PENDING, Polynomial, PolynomialId, Power, Problem, VariableId, is_unit, literal_type,
};
use crate::terms::Factor;
use crate::types::{self, Entry};

/// Space that one term after another uses.
#[derive(Default)]
pub(super) struct Buffers {
    dividend: Vec<Power>,
    divisor: Vec<Power>,
    types: Vec<TypeId>,
}

impl Lowering<'_> {
    /// Appends a term to `polynomial`, with positive exponents only, and returns its type.
    pub(super) fn term(
        &mut self,
        coefficient: &Number,
        factors: &[Factor],
        buffers: &mut Buffers,
        polynomial: &mut Polynomial,
    ) -> Option<TypeId> {
        buffers.dividend.clear();
        buffers.divisor.clear();
        let mut sound = true;
        for &factor in factors {
            match self.factor(factor) {
                Some((power, true)) => buffers.dividend.push(power),
                Some((power, false)) => buffers.divisor.push(power),
                None => sound = false,
            }
        }
        if !sound {
            return None;
        }
        if !self.bracket_types.is_empty() {
            self.settle_bracket(buffers);
        }
        if self.input.rules.has_shadowed_products {
            self.narrow_powers(coefficient, buffers);
        }
        let mut coefficient = coefficient.clone();
        let ty = self.product_type(&coefficient, &buffers.dividend, &mut buffers.types);
        let ty =
            ty.and_then(
                |ty| if buffers.divisor.is_empty() { Some(ty) } else { self.divide(ty, &mut coefficient, buffers) },
            );
        if ty.is_none() {
            return self.no_product(&coefficient, factors);
        }
        polynomial.push(coefficient, &buffers.dividend);
        ty
    }

    /// The power, and whether it multiplies. Without a product for its type it goes through a `^` entry.
    #[inline]
    fn factor(&mut self, factor: Factor) -> Option<(Power, bool)> {
        let (rules, variable) = (self.input.rules, self.atom(factor.atom)?);
        let power = Power { variable, exponent: factor.exponent.unsigned_abs() };
        let ty = self.variable_type(variable);
        if rules.product(ty, ty).is_some() || factor.exponent == 1 {
            return Some((power, factor.exponent > 0));
        }
        if rules.entry(OperatorKind::Power, ty, TypeId::INTEGER).is_none() {
            return Some((power, factor.exponent > 0));
        }
        let exponent = Polynomial::of_term(TypeId::INTEGER, i64::from(factor.exponent).into(), &[]);
        let pair = [self.problem.add_lone(variable, ty), self.problem.add_polynomial(exponent)];
        Some((Power { variable: self.operator(OperatorKind::Power, pair, self.place)?, exponent: 1 }, true))
    }

    /// Keeps integer powers in the type of their base, as 1.1 does, where the first product that fits would not. That
    /// hides them from the search, so it is done only where the type matters: alone, or if the term has none otherwise.
    fn narrow_powers(&mut self, coefficient: &Number, Buffers { dividend, divisor, types }: &mut Buffers) {
        let is_alone = is_unit(coefficient) && dividend.len() + divisor.len() == 1;
        if !is_alone && self.product_type(coefficient, dividend, types).is_some() {
            return;
        }
        dividend.iter_mut().for_each(|power| _ = self.narrow(power));
        if let [power] = &mut divisor[..]
            && is_alone
            && self.input.rules.fits(TypeId::INTEGER, self.variable_type(power.variable))
            && let Some(entry) = self.narrow(power)
        {
            let one = self.problem.add_polynomial(Polynomial::of_term(TypeId::INTEGER, Number::ONE, &[]));
            let below = self.problem.add_lone(power.variable, entry.result);
            dividend.push(Power { variable: add_quotient(&mut self.problem, entry, [one, below]), exponent: 1 });
            divisor.clear();
        }
    }

    fn narrow(&mut self, power: &mut Power) -> Option<Entry> {
        let ty = self.variable_type(power.variable);
        let entry = self.input.rules.shadowed_product(ty).filter(|_| power.exponent > 1)?;
        let variable = types::power(power.variable, power.exponent, |a, b| {
            let operands = [a, b].map(|factor| (self.problem.add_lone(factor, ty), ty)).into();
            self.problem.add_variable(Meaning::Opaque(Op::Multiply(entry.operator, [PENDING; 2]), operands), ty)
        });
        *power = Power { variable, exponent: 1 };
        Some(entry)
    }

    fn product_type(&self, coefficient: &Number, powers: &[Power], types: &mut Vec<TypeId>) -> Option<TypeId> {
        let rules = self.input.rules;
        types.clear();
        if powers.is_empty() || !is_unit(coefficient) {
            types.push(literal_type(coefficient));
        }
        for power in powers {
            types.push(rules.power_type(self.variable_type(power.variable), power.exponent)?);
        }
        rules.long_product_type(types)
    }

    /// Gives a bracket that is just a number the type to which the number would be coerced in this term.
    fn settle_bracket(&mut self, buffers: &mut Buffers) {
        let rules = self.input.rules;
        let found = buffers.dividend.iter().find_map(|power| match &self.problem.variables[power.variable.index()] {
            variable if !variable.ty.is_literal() => None,
            variable => match variable.meaning {
                Meaning::Opaque(Op::Bracket(index), _) => Some((power.variable, index as usize, variable.ty)),
                _ => None,
            },
        });
        let Some((bracket, index, literal)) = found else { return };
        let others = buffers.dividend.iter().chain(&buffers.divisor).filter(|power| power.variable != bracket);
        let partners = others.filter_map(|power| rules.product(literal, self.variable_type(power.variable)));
        let coercions = rules.config.coercions.iter().map(|coercion| coercion.to);
        let mut candidates = partners.map(|entry| entry.operands[0]).chain(self.expected).chain(coercions);
        let ty = candidates.find(|&ty| !ty.is_literal() && rules.fits(literal, ty)).unwrap_or(literal);
        self.problem.variables[bracket.index()].ty = ty;
        self.bracket_types[index] = ty;
    }

    /// Moves the divisor into the dividend, as reciprocals where that is sound and as a quotient elsewhere.
    fn divide(&mut self, dividend_type: TypeId, coefficient: &mut Number, buffers: &mut Buffers) -> Option<TypeId> {
        let rules = self.input.rules;
        let Buffers { dividend, divisor, types } = buffers;
        let Some(divisor_type) = self.product_type(&Number::ONE, divisor, types) else {
            // Factors that have no product may still divide one after another.
            let mut ty = dividend_type;
            for power in divisor.iter() {
                let divisor_type = self.product_type(&Number::ONE, &[*power], types)?;
                ty = self.quotient((ty, coefficient, dividend), (divisor_type, &[*power]))?;
            }
            return Some(ty);
        };
        let ty = rules.product_type(dividend_type, divisor_type)?;
        if rules.has_reciprocals(divisor_type) {
            let kept = dividend.len();
            let compound = divisor.len() > 1 || divisor[0].exponent > 1;
            self.compound_divisor |= compound;
            if self.division == Division::PerFactor
                && divisor.iter().all(|power| rules.has_reciprocals(self.variable_type(power.variable)))
            {
                for &Power { variable, exponent } in divisor.iter() {
                    let variable = self.reciprocal(&[Power { variable, exponent: 1 }], self.variable_type(variable));
                    dividend.push(Power { variable, exponent });
                }
            } else {
                // `(a/b)^2` has one product fewer than `a^2/b^2`.
                let shared = divisor.iter().fold(0, |all, power| gcd(all, power.exponent.into())) as u32;
                let joins = divisor.iter().all(|power| self.variable_type(power.variable) == divisor_type)
                    && dividend.iter().any(|power| power.exponent % shared == 0);
                let exponent = if joins { shared } else { 1 };
                let root: Vec<Power> =
                    divisor.iter().map(|power| Power { exponent: power.exponent / exponent, ..*power }).collect();
                dividend.push(Power { variable: self.reciprocal(&root, divisor_type), exponent });
            }
            if self.product_type(coefficient, dividend, types) == Some(ty) {
                return Some(ty);
            }
            dividend.truncate(kept);
        }
        self.quotient((dividend_type, coefficient, dividend), (divisor_type, divisor))
    }

    fn reciprocal(&mut self, divisor: &[Power], ty: TypeId) -> VariableId {
        if let Some(&known) = self.reciprocals.get(divisor) {
            return known;
        }
        let polynomial = self.problem.add_polynomial(Polynomial::of_term(ty, Number::ONE, divisor));
        let variable = self.problem.add_variable(Meaning::Reciprocal(polynomial), ty);
        self.reciprocals.insert(divisor.to_vec(), variable);
        variable
    }

    /// Leaves the dividend as a sign and one variable, the quotient.
    fn quotient(
        &mut self,
        (dividend_type, coefficient, dividend): (TypeId, &mut Number, &mut Vec<Power>),
        (divisor_type, divisor): (TypeId, &[Power]),
    ) -> Option<TypeId> {
        let entry = self.input.rules.product(dividend_type, divisor_type)?;
        let above = self.problem.add_polynomial(Polynomial::of_term(dividend_type, coefficient.abs(), dividend));
        let below = self.problem.add_polynomial(Polynomial::of_term(divisor_type, Number::ONE, divisor));
        *dividend = vec![Power { variable: add_quotient(&mut self.problem, entry, [above, below]), exponent: 1 }];
        *coefficient = Number::from(if coefficient.is_negative() { -1 } else { 1 });
        self.inexact_quotient |= !self.input.rules.fits(TypeId::FRACTION, entry.result);
        Some(entry.result)
    }

    fn no_product(&mut self, coefficient: &Number, factors: &[Factor]) -> Option<TypeId> {
        const MOST_LISTED: usize = 8;
        let rules = self.input.rules;
        let mut operands = Vec::new();
        if !is_unit(coefficient) || factors.iter().all(|factor| factor.exponent < 0) {
            operands.push(format!("a number ({})", rules.name(literal_type(coefficient))));
        }
        for factor in factors.iter().take(MOST_LISTED) {
            let variable = self.atom(factor.atom)?;
            let power = if factor.exponent == 1 { String::new() } else { format!(" to the power {}", factor.exponent) };
            operands.push(format!(
                "{} ({}){power}",
                self.describe(factor.atom),
                rules.name(self.variable_type(variable))
            ));
        }
        let more = if factors.len() > MOST_LISTED { ", ..." } else { "" };
        let span = self.span_near(factors.iter().map(|factor| factor.atom));
        let note = "a product or a quotient needs an `@operator A * B -> C;` that both operands fit";
        self.fault(span, format!("no product is declared for {}{more}", operands.join(", ")), note)
    }
}

fn add_quotient(problem: &mut Problem, entry: Entry, [dividend, divisor]: [PolynomialId; 2]) -> VariableId {
    let (above, below) = ((dividend, entry.operands[0]), (divisor, entry.operands[1]));
    let meaning = if entry.swapped {
        Meaning::Opaque(Op::DivideReversed(entry.operator, [PENDING; 2]), vec![below, above])
    } else {
        Meaning::Opaque(Op::Divide(entry.operator, [PENDING; 2]), vec![above, below])
    };
    problem.add_variable(meaning, entry.result)
}
