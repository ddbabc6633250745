//! Poses a problem with the factors of its polynomials and of their cofactors. `docs/factors.md` explains the choices.

mod catalogue;
mod choice;
mod cofactors;
mod rounding;

use rustc_hash::{FxHashMap, FxHashSet};

use self::catalogue::{Catalogue, OPERATION, Product};
use self::choice::{Choice, Demand, MOST_LOSS, Made, Room};
use super::draft::{Draft, Signed};
use super::{Allowance, LITERAL_BITS};
use crate::factor::{self, Budget, Monomial, Term, over};
use crate::number::Number;
use crate::optimise::kinds::Kinds;
use crate::optimise::order::Order;
use crate::optimise::problem::{Meaning, Polynomial, PolynomialId, Power, Problem, Variable, VariableId, is_unit};
use crate::sort::Arrange;

/// The terms of a kept sum that can stand in for a factor. Such a sum is itself left as it is.
const LONGEST_KEPT: usize = 6;
/// To a higher power a product stays a product, since the powers of its factors may leave the range.
const HIGHEST_POWER: u64 = 3;
/// What factoring may spend on each term and power in each pass, and on any problem.
const WORK: usize = 250;
const LEAST_WORK: usize = 2_000_000;

/// Makes the factored forms of one problem, which share what is known of factors.
pub(super) struct Factoring<'a> {
    problem: &'a Problem,
    kinds: &'a Kinds<'a>,
    catalogue: Catalogue,
    ranks: Vec<u32>,
    allowance: &'a Allowance,
}

/// A problem with factors.
pub(super) struct Factored {
    pub problem: Problem,
    /// An estimate of the operations that it saves.
    pub gain: usize,
}

impl<'a> Factoring<'a> {
    pub fn new(problem: &'a Problem, kinds: &'a Kinds<'a>, allowance: &'a Allowance) -> Self {
        let budget = Budget(((allowance.passes + 8) * WORK * problem.size() + LEAST_WORK) as i64);
        let ranks = Order::by_name(problem, kinds).steadiest_first(problem).ranks();
        Self { problem, kinds, catalogue: Catalogue::new(budget), ranks, allowance }
    }

    /// `None` if nothing changes.
    pub fn form(&mut self, with_cofactors: bool) -> Option<Factored> {
        let (problem, passes) = (self.problem, if with_cofactors { self.allowance.passes } else { 0 });
        // Enough for a short problem to try its most promising splits.
        let credit = self.allowance.visits.min(passes * problem.size() / 8);
        let mut numbers = problem.polynomials.iter().flat_map(|polynomial| &polynomial.coefficients);
        let mut choice = Choice {
            draft: Draft::new(problem, self.kinds),
            catalogue: &mut self.catalogue,
            made: FxHashMap::default(),
            rewritten: FxHashMap::default(),
            entered: Demand::default(),
            demand: Demand::default(),
            ranks: &self.ranks,
            has_fractions: numbers.any(|number| !number.is_integer()),
            credit: Budget(credit as i64),
            gain: 0,
            loss: 0.0,
        };
        let mut is_settled = Vec::from_iter(problem.polynomials.iter().map(|polynomial| polynomial.len() < 2));
        offer_kept_sums(&mut choice, problem, &mut is_settled);
        let mut is_divisor = vec![false; is_settled.len()];
        for variable in (0..problem.variables.len() as u32).map(VariableId) {
            let divisor = choice.draft.divisor(variable).and_then(|divisor| choice.draft.inside(divisor));
            divisor.into_iter().for_each(|divisor| is_divisor[divisor.index()] = true);
        }
        let mut sums = Vec::from_iter((0..is_settled.len()).filter(|&index| !is_settled[index]));
        // Divisors come first, so that dividends find their factors made.
        sums.arrange_by(|&index| !is_divisor[index]);
        let wholes = Vec::from_iter(sums.iter().map(|&index| enter(&mut choice, &problem.polynomials[index])));
        wholes.iter().flatten().for_each(|whole| *choice.entered.entry(whole.factors[0].0).or_default() += 1);
        choice.demand = choice.demand_of(wholes.iter().flatten().map(|whole| whole.factors[0].0));

        let (room, mut products) = (Room { passes, depth: 0, loss: MOST_LOSS }, vec![false; is_settled.len()]);
        for (index, whole) in sums.into_iter().zip(wholes) {
            let (old, before) = (&problem.polynomials[index], (choice.gain, choice.made.len()));
            choice.credit.0 += (old.len() + old.powers.len()) as i64 / 4;
            let terms = match whole.and_then(|whole| product(&mut choice, whole, is_divisor[index], room)) {
                Some(term) => vec![term],
                None if passes == 0 && old.powers.iter().all(|power| choice.draft.is_scalar(power.variable)) => {
                    continue;
                }
                None => choice.by_cofactors(exact(old), room)?,
            };
            products[index] = terms.len() == 1;
            if products[index] || before != (choice.gain, choice.made.len()) {
                choice.draft.problem.polynomials[index] = choice.sorted(terms, old.ty);
            }
        }
        let (gain, mut draft) = (choice.gain, choice.draft);
        let gain = usize::try_from(gain / OPERATION).ok().filter(|&gain| gain > 0)?;
        substitute(&mut draft, &products)?;
        Some(Factored { problem: draft.finish(), gain })
    }
}

fn exact(polynomial: &Polynomial) -> factor::Polynomial {
    let term = |(number, powers): (&Number, &[_])| Term {
        coefficient: number.clone(),
        monomial: Monomial::new(powers.to_vec()),
    };
    factor::Polynomial::new(polynomial.terms().map(term).collect())
}

/// `None` unless it is a sum of scalars.
fn enter(choice: &mut Choice, polynomial: &Polynomial) -> Option<Product> {
    let is_scalar = polynomial.powers.iter().all(|power| choice.draft.is_scalar(power.variable));
    choice.catalogue.enter(is_scalar.then(|| exact(polynomial))?).ok()
}

/// A factor that is a multiple of a kept sum becomes that multiple, so that it can cancel or share a division.
fn offer_kept_sums(choice: &mut Choice, problem: &Problem, is_settled: &mut [bool]) {
    for (variable, own) in (0..).map(VariableId).zip(&problem.variables) {
        let Meaning::Opaque(op, operands) = &own.meaning else { continue };
        let Some(&(sum, _)) = operands.first().filter(|_| choice.draft.kinds.prices.is_keep(op)) else { continue };
        let polynomial = &problem.polynomials[sum.index()];
        if (2..=LONGEST_KEPT).contains(&polynomial.len()) && polynomial.ty == own.ty {
            is_settled[sum.index()] = true;
            let whole = enter(choice, polynomial);
            // `a - b` is exact for close values, and a third of `3*a - 3*b` is not.
            let is_unscaled = polynomial.terms().all(|(number, powers)| powers.is_empty() || is_unit(number));
            let whole = whole.filter(|whole| {
                whole.monomial.powers().is_empty()
                    && (is_unit(&whole.scale) || is_unscaled && whole.scale.bits() <= LITERAL_BITS)
            });
            if let Some(Product { scale, factors, .. }) = whole {
                let scale = over(&Number::ONE, &scale);
                choice.made.entry(factors[0].0).or_insert(Made { variable, scale, loss: 0.0 });
            }
        }
    }
}

/// The polynomial as one term, if that pays.
fn product(choice: &mut Choice, whole: Product, is_divisor: bool, room: Room) -> Option<Term> {
    let part = whole.factors[0].0;
    let mut gain = choice.gain_of(part, &Demand::default());
    if is_divisor {
        let factors = choice.catalogue.factors(part).to_vec();
        let is_shared = |part| choice.made.contains_key(part) || choice.demand[part] > 1;
        gain += 4 * OPERATION * factors.iter().filter(|factor| is_shared(&factor.0)).count() as i64;
    }
    let factored = if gain > 0 { choice.factored(&whole, room) } else { None };
    choice.gain += factored.as_ref().map_or(0, |_| gain);
    // Divisors that differ by a number or a monomial can then share their division.
    let may_share = is_divisor && !choice.made.contains_key(&part) && choice.entered[&part] > 1;
    let product = factored.or(Some(whole).filter(|_| may_share))?;
    choice.gain += if may_share { 4 * OPERATION } else { 0 };
    choice.term(part, &product, room)
}

/// Writes each polynomial that has become one of the `products` into the terms that have it as a factor or a divisor.
fn substitute(draft: &mut Draft, products: &[bool]) -> Option<()> {
    let product = |draft: &Draft, (variable, exponent): Signed| {
        let inner = draft.inside(variable).filter(|inner| products.get(inner.index()) == Some(&true))?;
        let polynomial = draft.polynomial(inner);
        let can_divide = |power: &Power| draft.kinds.rules.has_reciprocals(draft.type_of(power.variable));
        let is_lone = polynomial.powers.len() == 1 && polynomial.coefficients[0].bits() == 1;
        let may_open = (is_lone || exponent.unsigned_abs() <= HIGHEST_POWER)
            && (exponent > 0 || polynomial.powers.iter().all(can_divide))
            && draft.natural_type(polynomial) == Some(draft.type_of(variable));
        may_open.then_some(inner)
    };
    let inverted = |variable: &Variable| match variable.meaning {
        Meaning::Reciprocal(divisor) => Some(divisor),
        _ => None,
    };
    let divisors: FxHashSet<PolynomialId> = draft.problem.variables.iter().filter_map(inverted).collect();
    for id in (0..draft.problem.polynomials.len() as u32).map(PolynomialId) {
        let old = draft.polynomial(id);
        // Only a rewritten term can have a factor above and below, and its powers are sorted.
        let cancels = |powers: &[Power]| {
            let has = |divisor| powers.binary_search_by_key(&divisor, |power| power.variable).is_ok();
            powers.iter().filter_map(|power| draft.divisor(power.variable)).any(has)
        };
        let has_product = old.powers.iter().any(|&power| product(draft, draft.signed(power)).is_some());
        if divisors.contains(&id) || !(has_product || old.terms().any(|(_, powers)| cancels(powers))) {
            continue;
        }
        let (old, mut terms) = (old.clone(), Vec::new());
        for (coefficient, powers) in old.terms() {
            let (mut coefficient, mut signed) = (coefficient.clone(), Vec::new());
            for (variable, exponent) in powers.iter().map(|&power| draft.signed(power)) {
                let opened = product(draft, (variable, exponent)).and_then(|inner| {
                    let (own, powers) = draft.polynomial(inner).terms().next()?;
                    let base = if exponent < 0 { own.reciprocal()? } else { own.clone() };
                    let times = if own.bits() == 1 { exponent.unsigned_abs() % 2 } else { exponent.unsigned_abs() };
                    let scaled = (0..times).fold(coefficient.clone(), |product, _| &product * &base);
                    (scaled.bits() <= LITERAL_BITS.max(own.bits()).max(coefficient.bits())).then_some((scaled, powers))
                });
                let Some((scaled, powers)) = opened else {
                    signed.push((variable, exponent));
                    continue;
                };
                coefficient = scaled;
                signed.extend(powers.iter().map(|&power| draft.signed(power)).map(|(id, own)| (id, own * exponent)));
            }
            terms.push((coefficient, draft.unsigned(&mut signed)?));
        }
        draft.problem.polynomials[id.index()] = Polynomial::merged(old.ty, terms);
    }
    Some(())
}
