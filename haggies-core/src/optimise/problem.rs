//! What the search works on: typed polynomials in opaque variables.

use rustc_hash::FxHashMap;

use crate::circuit::{NodeId, Op};
use crate::config::TypeId;
pub(super) use crate::factor::{Power, VariableId};
use crate::id::id;
use crate::names::NameId;
use crate::number::Number;
use crate::random::combine;

id!(
    /// An entry of [`Problem::polynomials`].
    PolynomialId
);

/// Stands in [`Meaning::Opaque`] for an operand that has no node yet.
pub(super) const PENDING: NodeId = NodeId(0);

#[derive(Clone)]
pub(super) enum Meaning {
    /// A sum that is a factor. Annealing looks into it; Horner schemes do not.
    Nested(PolynomialId),
    Reciprocal(PolynomialId),
    /// Any other operation, with the polynomial for each operand and the type that it is coerced to.
    Opaque(Op, Vec<(PolynomialId, TypeId)>),
}

#[derive(Clone)]
pub(super) struct Variable {
    pub meaning: Meaning,
    pub ty: TypeId,
    /// Whether it depends on parameters alone.
    pub prepared: bool,
    /// Whether the configuration recommends it for Horner schemes.
    pub hinted: bool,
    /// For a symbol, the place of its name in their natural order.
    pub name_rank: u32,
}

impl Variable {
    pub fn operands(&self) -> impl Iterator<Item = PolynomialId> {
        let (single, several) = match &self.meaning {
            Meaning::Nested(polynomial) | Meaning::Reciprocal(polynomial) => (Some(*polynomial), &[][..]),
            Meaning::Opaque(_, operands) => (None, &operands[..]),
        };
        single.into_iter().chain(several.iter().map(|&(polynomial, _)| polynomial))
    }

    pub fn renumber_operands(&mut self, moved: &[PolynomialId]) {
        match &mut self.meaning {
            Meaning::Nested(polynomial) | Meaning::Reciprocal(polynomial) => *polynomial = moved[polynomial.index()],
            Meaning::Opaque(_, operands) => {
                operands.iter_mut().for_each(|operand| operand.0 = moved[operand.0.index()])
            }
        }
    }
}

/// A hash under which the product of monomials is the sum of their hashes.
#[inline]
pub(super) fn monomial_hash(powers: &[Power]) -> u64 {
    let each = powers.iter().map(|power| combine(power.variable.0.into(), 2).wrapping_mul(power.exponent.into()));
    each.fold(0, u64::wrapping_add)
}

/// Without terms it is 0. Each term has a type that fits `ty`.
#[derive(Clone)]
pub(super) struct Polynomial {
    pub ty: TypeId,
    pub prepared: bool,
    pub coefficients: Vec<Number>,
    /// Where each term's powers end.
    pub ends: Vec<u32>,
    pub powers: Vec<Power>,
}

impl Polynomial {
    pub fn new(ty: TypeId) -> Self {
        Self { ty, prepared: true, coefficients: Vec::new(), ends: Vec::new(), powers: Vec::new() }
    }

    pub fn of_term(ty: TypeId, coefficient: Number, powers: &[Power]) -> Self {
        let mut polynomial = Self::new(ty);
        polynomial.push(coefficient, powers);
        polynomial
    }

    /// Like terms, whose powers are in the same order, are added where the first of them stands.
    pub fn merged(ty: TypeId, terms: Vec<(Number, Vec<Power>)>) -> Self {
        let (mut places, mut sums) = (FxHashMap::default(), Vec::<(Number, &[Power])>::new());
        for (coefficient, powers) in &terms {
            let place = *places.entry(&powers[..]).or_insert(sums.len());
            match sums.get_mut(place) {
                Some((sum, _)) => *sum = &*sum + coefficient,
                None => sums.push((coefficient.clone(), powers)),
            }
        }
        let mut polynomial = Self::new(ty);
        sums.into_iter().filter(|(sum, _)| !sum.is_zero()).for_each(|(sum, powers)| polynomial.push(sum, powers));
        polynomial
    }

    pub fn push(&mut self, coefficient: Number, powers: &[Power]) {
        self.coefficients.push(coefficient);
        self.powers.extend_from_slice(powers);
        self.ends.push(self.powers.len() as u32);
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Where a term's powers lie in `powers`.
    #[inline]
    pub fn range(&self, term: usize) -> std::ops::Range<usize> {
        let ends = &*self.ends;
        (if term == 0 { 0 } else { ends[term - 1] as usize })..ends[term] as usize
    }

    pub fn terms(&self) -> impl Iterator<Item = (&Number, &[Power])> {
        (0..self.len()).map(|term| (&self.coefficients[term], &self.powers[self.range(term)]))
    }
}

#[derive(Clone)]
pub(super) struct Output {
    pub target: Option<NameId>,
    pub value: PolynomialId,
    pub ty: TypeId,
    pub is_zero: bool,
}

/// One subprogram. A variable's operands come before every polynomial that holds the variable.
#[derive(Clone)]
pub(super) struct Problem {
    /// Without any, there is no step that prepares, and constants are computed in each call like all else.
    pub has_parameters: bool,
    pub has_reciprocals: bool,
    pub variables: Vec<Variable>,
    pub polynomials: Vec<Polynomial>,
    pub outputs: Vec<Output>,
}

impl Problem {
    pub fn new(has_parameters: bool) -> Self {
        Self {
            has_parameters,
            has_reciprocals: false,
            variables: Vec::new(),
            polynomials: Vec::new(),
            outputs: Vec::new(),
        }
    }

    pub fn add_polynomial(&mut self, mut polynomial: Polynomial) -> PolynomialId {
        polynomial.prepared = polynomial.powers.iter().all(|power| self.variables[power.variable.index()].prepared);
        self.polynomials.push(polynomial);
        PolynomialId(self.polynomials.len() as u32 - 1)
    }

    /// A variable that is prepared if its operands are.
    pub fn add_variable(&mut self, meaning: Meaning, ty: TypeId) -> VariableId {
        self.has_reciprocals |= matches!(meaning, Meaning::Reciprocal(_));
        let mut variable = Variable { meaning, ty, prepared: true, hinted: false, name_rank: u32::MAX };
        let prepared = variable.operands().all(|operand| self.polynomials[operand.index()].prepared);
        variable.prepared = prepared && self.has_parameters;
        self.variables.push(variable);
        VariableId(self.variables.len() as u32 - 1)
    }

    /// The polynomial that is just `variable`, coerced to `ty`.
    pub fn add_lone(&mut self, variable: VariableId, ty: TypeId) -> PolynomialId {
        self.add_polynomial(Polynomial::of_term(ty, Number::ONE, &[Power { variable, exponent: 1 }]))
    }

    pub fn terms(&self) -> usize {
        self.polynomials.iter().map(Polynomial::len).sum()
    }

    /// The number of terms and powers: the work of one pass.
    pub fn size(&self) -> usize {
        self.polynomials.iter().map(|polynomial| polynomial.len() + polynomial.powers.len()).sum()
    }

    /// Which polynomials and which variables the outputs need.
    pub fn needed(&self) -> (Vec<bool>, Vec<bool>) {
        let (mut polynomials, mut variables) = (vec![false; self.polynomials.len()], vec![false; self.variables.len()]);
        for output in &self.outputs {
            polynomials[output.value.index()] = true;
        }
        for (index, polynomial) in self.polynomials.iter().enumerate().rev() {
            if !polynomials[index] {
                continue;
            }
            for power in &polynomial.powers {
                if !std::mem::replace(&mut variables[power.variable.index()], true) {
                    self.variables[power.variable.index()].operands().for_each(|id| polynomials[id.index()] = true);
                }
            }
        }
        (polynomials, variables)
    }

    /// Empties the polynomials that no output needs, so that later passes need not ask.
    pub fn prune(&mut self) {
        let (needed, _) = self.needed();
        for (polynomial, _) in self.polynomials.iter_mut().zip(needed).filter(|(_, needed)| !needed) {
            *polynomial = Polynomial::new(TypeId::INTEGER);
        }
    }
}

/// The literal type of a number.
pub(super) fn literal_type(number: &Number) -> TypeId {
    if number.is_integer() { TypeId::INTEGER } else { TypeId::FRACTION }
}

/// Whether a coefficient is only a sign.
#[inline]
pub(super) fn is_unit(number: &Number) -> bool {
    matches!(number.small(), Some((1 | -1, 1)))
}
