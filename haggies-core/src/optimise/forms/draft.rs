//! A problem while it is rewritten. Its polynomials may be in any order, and some may be unneeded.

use rustc_hash::FxHashMap;

use crate::config::TypeId;
use crate::number::Number;
use crate::optimise::kinds::Kinds;
use crate::optimise::problem::{Meaning, Polynomial, PolynomialId, Power, Problem, VariableId, is_unit, literal_type};

/// A variable and its exponent, which is negative for a divisor.
pub(super) type Signed = (VariableId, i64);

pub(super) struct Draft<'a> {
    pub problem: Problem,
    pub kinds: &'a Kinds<'a>,
    /// By variable: what it is the reciprocal of, if that is one variable. Later variables are none.
    divisors: Vec<Option<VariableId>>,
    reciprocals: FxHashMap<VariableId, VariableId>,
}

impl<'a> Draft<'a> {
    pub fn new(problem: &Problem, kinds: &'a Kinds<'a>) -> Self {
        let (divisors, reciprocals) = (vec![None; problem.variables.len()], FxHashMap::default());
        let mut draft = Self { problem: problem.clone(), kinds, divisors, reciprocals };
        for (id, variable) in (0..).map(VariableId).zip(&problem.variables) {
            let Meaning::Reciprocal(divisor) = variable.meaning else { continue };
            let divisor = &problem.polynomials[divisor.index()];
            if let ([coefficient], &[Power { variable: base, exponent: 1 }]) =
                (&divisor.coefficients[..], &divisor.powers[..])
                && coefficient.is_one()
                && draft.type_of(base) == variable.ty
            {
                draft.divisors[id.index()] = Some(base);
                draft.reciprocals.entry(base).or_insert(id);
            }
        }
        draft
    }

    pub fn polynomial(&self, id: PolynomialId) -> &Polynomial {
        &self.problem.polynomials[id.index()]
    }

    pub fn type_of(&self, variable: VariableId) -> TypeId {
        self.problem.variables[variable.index()].ty
    }

    /// Whether it adds and multiplies as numbers do, unlike a vector or a tag.
    pub fn is_scalar(&self, variable: VariableId) -> bool {
        let ty = self.type_of(variable);
        !ty.is_literal() && self.kinds.rules.product_type(ty, ty) == Some(ty)
    }

    /// The polynomial that a variable stands for.
    pub fn inside(&self, variable: VariableId) -> Option<PolynomialId> {
        match self.problem.variables[variable.index()].meaning {
            Meaning::Nested(polynomial) => Some(polynomial),
            _ => None,
        }
    }

    /// What a variable is the reciprocal of, if that is one variable.
    pub fn divisor(&self, variable: VariableId) -> Option<VariableId> {
        *self.divisors.get(variable.index())?
    }

    pub fn signed(&self, Power { variable, exponent }: Power) -> Signed {
        self.divisor(variable).map_or((variable, exponent.into()), |divisor| (divisor, -i64::from(exponent)))
    }

    /// Merges and cancels the powers of each variable, and gives each divisor its reciprocal.
    pub fn unsigned(&mut self, powers: &mut [Signed]) -> Option<Vec<Power>> {
        powers.sort_unstable();
        let mut merged = Vec::with_capacity(powers.len());
        for run in powers.chunk_by(|a, b| a.0 == b.0) {
            let exponent = i32::try_from(run.iter().try_fold(0i64, |sum, power| sum.checked_add(power.1))?).ok()?;
            let variable = if exponent < 0 { self.reciprocal(run[0].0)? } else { run[0].0 };
            merged.extend((exponent != 0).then_some(Power { variable, exponent: exponent.unsigned_abs() }));
        }
        Some(merged)
    }

    fn reciprocal(&mut self, divisor: VariableId) -> Option<VariableId> {
        if let Some(&known) = self.reciprocals.get(&divisor) {
            return Some(known);
        }
        let variable = self.reciprocal_of_product(&[Power { variable: divisor, exponent: 1 }])?;
        self.reciprocals.insert(divisor, variable);
        self.divisors.resize(variable.index(), None);
        self.divisors.push(Some(divisor));
        Some(variable)
    }

    pub fn reciprocal_of_product(&mut self, powers: &[Power]) -> Option<VariableId> {
        let mut divisor = Polynomial::of_term(TypeId::INTEGER, Number::ONE, powers);
        let ty = self.natural_type(&divisor).filter(|&ty| self.kinds.rules.has_reciprocals(ty))?;
        divisor.ty = ty;
        let divisor = self.problem.add_polynomial(divisor);
        Some(self.problem.add_variable(Meaning::Reciprocal(divisor), ty))
    }

    /// The type that its terms give it, if the configuration declares their products and their sum.
    pub fn natural_type(&self, polynomial: &Polynomial) -> Option<TypeId> {
        let (rules, mut types, mut factors) = (self.kinds.rules, Vec::new(), Vec::new());
        for (coefficient, powers) in polynomial.terms() {
            factors.clear();
            factors.extend((powers.is_empty() || !is_unit(coefficient)).then(|| literal_type(coefficient)));
            for power in powers {
                factors.push(rules.power_type(self.type_of(power.variable), power.exponent)?);
            }
            types.extend(Some(rules.long_product_type(&factors)?).filter(|ty| !types.contains(ty)));
        }
        rules.sum_type(&types)
    }

    /// A new variable that stands for `polynomial`, with its natural type.
    pub fn nested(&mut self, mut polynomial: Polynomial) -> Option<VariableId> {
        let ty = self.natural_type(&polynomial)?;
        polynomial.ty = ty;
        let polynomial = self.problem.add_polynomial(polynomial);
        Some(self.problem.add_variable(Meaning::Nested(polynomial), ty))
    }

    /// What the outputs need, with operands first.
    pub fn finish(self) -> Problem {
        let Problem { mut polynomials, variables, mut outputs, has_parameters, .. } = self.problem;
        let (mut order, mut is_used) = (Vec::new(), vec![false; variables.len()]);
        let mut is_seen = vec![false; polynomials.len()];
        // Each with how many of its powers are done.
        let mut pending = Vec::from_iter(outputs.iter().rev().map(|output| (output.value, 0)));
        while let Some((id, done)) = pending.pop() {
            if done == 0 && std::mem::replace(&mut is_seen[id.index()], true) {
                continue;
            }
            let Some(power) = polynomials[id.index()].powers.get(done) else {
                order.push(id);
                continue;
            };
            pending.push((id, done + 1));
            is_used[power.variable.index()] = true;
            pending.extend(variables[power.variable.index()].operands().map(|inner| (inner, 0)));
        }
        let mut moved = vec![PolynomialId(0); polynomials.len()];
        (0..).zip(&order).for_each(|(new, old)| moved[old.index()] = PolynomialId(new));
        let (mut problem, mut renamed) = (Problem::new(has_parameters), Vec::new());
        for (mut variable, is_used) in variables.into_iter().zip(is_used) {
            renamed.push(VariableId(problem.variables.len() as u32));
            if is_used {
                variable.renumber_operands(&moved);
                problem.has_reciprocals |= matches!(variable.meaning, Meaning::Reciprocal(_));
                problem.variables.push(variable);
            }
        }
        for id in order {
            let mut polynomial = std::mem::replace(&mut polynomials[id.index()], Polynomial::new(TypeId::INTEGER));
            polynomial.powers.iter_mut().for_each(|power| power.variable = renamed[power.variable.index()]);
            problem.add_polynomial(polynomial);
        }
        outputs.iter_mut().for_each(|output| output.value = moved[output.value.index()]);
        Problem { outputs, ..problem }
    }
}
