//! Shortens sums of fractions by their divisors: with `d = a - b`, the terms `m*a/d`, `m*b/d` and `m` are dependent.
//!
//! That cancels a factor which only some terms have, and puts a term over the denominator of its neighbours. No new
//! divisor or dividend arises: `1 - 1/(1 + e)` does not become `e/(1 + e)`, which is NaN where `e` overflows.

use rustc_hash::FxHashMap;

use super::LITERAL_BITS;
use super::draft::{Draft, Signed};
use crate::factor::over;
use crate::number::Number;
use crate::optimise::kinds::Kinds;
use crate::optimise::problem::{Meaning, Polynomial, Problem, VariableId};
use crate::random::combine;

/// In terms. Longer divisors are left to factoring.
const LONGEST_DIVISOR: usize = 4;
/// A coefficient may grow by this factor, and so may the magnitude.
const GROWTH: i64 = 4;
const SWEEPS: usize = 6;

#[derive(Clone)]
struct Term {
    coefficient: Number,
    powers: Vec<Signed>,
    /// Of the powers. That of a product is the sum, so all multiples of a sum are shortened alike.
    hash: i128,
}

impl Term {
    fn new(coefficient: Number, mut powers: Vec<Signed>) -> Self {
        powers.sort_unstable();
        let each = powers.iter().map(|&(id, exponent)| i128::from(combine(id.0.into(), 8)) * i128::from(exponent));
        Self { coefficient, hash: each.sum(), powers }
    }

    fn exponent(&self, variable: VariableId) -> i64 {
        self.powers.binary_search_by_key(&variable, |power| power.0).map_or(0, |at| self.powers[at].1)
    }
}

/// `None` unless it saves at least `fewest` terms.
pub(super) fn cancelled(problem: &Problem, kinds: &Kinds, fewest: usize) -> Option<Problem> {
    problem.has_reciprocals.then_some(())?;
    let mut draft = Draft::new(problem, kinds);
    let divisors = (0..problem.variables.len() as u32).filter_map(|index| draft.divisor(VariableId(index)));
    let relations: FxHashMap<_, _> = divisors.filter_map(|id| Some((id, relation(&draft, id)?))).collect();
    let mut saved = 0;
    for (index, polynomial) in problem.polynomials.iter().enumerate().filter(|(_, polynomial)| polynomial.len() > 1) {
        if !polynomial
            .powers
            .iter()
            .any(|power| draft.divisor(power.variable).is_some_and(|id| relations.contains_key(&id)))
        {
            continue;
        }
        let Some(mut sum) = Sum::new(terms(&draft, polynomial)) else { continue };
        if (0..SWEEPS).take_while(|_| sum.sweep(&relations)).count() > 0 {
            let left = sum.terms.into_iter().filter(|term| !term.coefficient.is_zero());
            let left = left.map(|mut term| Some((term.coefficient, draft.unsigned(&mut term.powers)?)));
            let short = Polynomial::merged(polynomial.ty, left.collect::<Option<_>>()?);
            saved += polynomial.len() - short.len();
            draft.problem.polynomials[index] = short;
        }
    }
    (saved >= fewest.max(1)).then(|| draft.finish())
}

fn terms(draft: &Draft, polynomial: &Polynomial) -> Vec<Term> {
    let signed = |powers: &[_]| powers.iter().map(|&power| draft.signed(power)).collect();
    polynomial.terms().map(|(coefficient, powers)| Term::new(coefficient.clone(), signed(powers))).collect()
}

/// Terms that add up to 0: those of a short sum of scalars, and last its variable.
fn relation(draft: &Draft, divisor: VariableId) -> Option<Vec<Term>> {
    let sum = match &draft.problem.variables[divisor.index()].meaning {
        Meaning::Opaque(op, operands) if draft.kinds.prices.is_keep(op) => operands.first()?.0,
        _ => draft.inside(divisor)?,
    };
    let sum = Some(draft.polynomial(sum)).filter(|sum| (2..=LONGEST_DIVISOR).contains(&sum.len()))?;
    let is_plain =
        sum.powers.iter().all(|power| draft.is_scalar(power.variable) && draft.divisor(power.variable).is_none());
    is_plain.then(|| [terms(draft, sum), vec![Term::new((-1).into(), vec![(divisor, 1)])]].concat())
}

struct Sum {
    /// Those that are gone stay as zeros.
    terms: Vec<Term>,
    /// By term: the most that its coefficient may become.
    bounds: Vec<Number>,
    places: FxHashMap<i128, usize>,
    most_bits: usize,
}

impl Sum {
    /// `None` if it has like terms.
    fn new(terms: Vec<Term>) -> Option<Self> {
        let bounds = terms.iter().map(|term| &term.coefficient.abs() * &GROWTH.into()).collect();
        let places: FxHashMap<_, _> = terms.iter().enumerate().map(|(place, term)| (term.hash, place)).collect();
        let longest = terms.iter().map(|term| term.coefficient.bits()).max()?;
        let most_bits = if longest <= LITERAL_BITS { LITERAL_BITS } else { 2 * longest };
        (places.len() == terms.len()).then_some(Self { terms, bounds, places, most_bits })
    }

    /// Whether any term went. Steps that remove two come first, since they never raise a coefficient.
    fn sweep(&mut self, relations: &FxHashMap<VariableId, Vec<Term>>) -> bool {
        let mut order = Vec::from_iter(0..self.terms.len());
        order.sort_unstable_by_key(|&place| self.terms[place].hash);
        let mut steps = Vec::new();
        for term in order.into_iter().map(|place| &self.terms[place]).filter(|term| !term.coefficient.is_zero()) {
            for relation in term.powers.iter().filter(|power| power.1 < 0).filter_map(|power| relations.get(&power.0)) {
                // Only one member may be absent, so one of the first two is there.
                for own in
                    relation[..2].iter().filter(|own| own.powers.iter().all(|power| term.exponent(power.0) >= power.1))
                {
                    let step = (relation, term.hash - own.hash);
                    steps.extend(self.places(relation, step.1).map(|_| step));
                }
            }
        }
        let mut count = 0;
        for fewest_removed in [2, 1] {
            count +=
                steps.iter().filter_map(|&(relation, offset)| self.shorten(relation, offset, fewest_removed)).count();
        }
        count > 0
    }

    /// Of the members of a relation times a monomial, unless several are absent.
    fn places(&self, relation: &[Term], offset: i128) -> Option<Vec<Option<usize>>> {
        let find = |member: &Term| {
            self.places.get(&(offset + member.hash)).copied().filter(|&place| !self.terms[place].coefficient.is_zero())
        };
        relation
            .iter()
            .filter(|member| find(member).is_none())
            .nth(1)
            .is_none()
            .then(|| relation.iter().map(find).collect())
    }

    /// Subtracts a multiple of the relation that leaves fewer terms.
    fn shorten(&mut self, relation: &[Term], offset: i128, fewest_removed: usize) -> Option<()> {
        let places = self.places(relation, offset)?;
        let members = || relation.iter().zip(&places);
        let present = || members().filter_map(|(member, place)| Some((member, &self.terms[(*place)?])));
        let coefficients = present().rev().find_map(|(own, term)| {
            let multiple = -&over(&term.coefficient, &own.coefficient);
            let after = |(member, place): (&Term, &Option<usize>)| {
                let before = place.map_or(&Number::ZERO, |place| &self.terms[place].coefficient);
                let after = &(&multiple * &member.coefficient) + before;
                let is_bounded = place.is_none_or(|place| !(&self.bounds[place] + &-&after.abs()).is_negative());
                let is_short = after.bits() <= self.most_bits && (after.is_integer() || !term.coefficient.is_integer());
                (is_bounded && is_short).then_some(after)
            };
            let coefficients: Vec<Number> = members().map(after).collect::<Option<_>>()?;
            let fewest = if places.contains(&None) { relation.len() - 1 } else { fewest_removed };
            Some(coefficients).filter(|all| all.iter().filter(|number| number.is_zero()).count() >= fewest)
        })?;
        if let Some(absent) = places.iter().position(Option::is_none) {
            let (own, term) =
                present().next().filter(|_| absent + 1 == relation.len() || relation[absent].powers.is_empty())?;
            let inverse = own.powers.iter().map(|&(variable, exponent)| (variable, -exponent));
            let mut powers = Vec::from_iter(term.powers.iter().chain(&relation[absent].powers).copied().chain(inverse));
            powers.sort_unstable();
            let runs = powers.chunk_by(|a, b| a.0 == b.0).map(|run| (run[0].0, run.iter().map(|power| power.1).sum()));
            let new = Term::new(coefficients[absent].clone(), runs.filter(|power| power.1 != 0).collect());
            let is_known =
                |&(id, exponent): &Signed| exponent > 0 || present().any(|old| old.1.exponent(id) <= exponent);
            new.powers.iter().all(is_known).then_some(())?;
            self.places.insert(new.hash, self.terms.len());
            self.bounds.push(new.coefficient.abs());
            self.terms.push(new);
        }
        for (coefficient, place) in coefficients.into_iter().zip(places) {
            place.into_iter().for_each(|place| self.terms[place].coefficient = coefficient.clone());
        }
        Some(())
    }
}
