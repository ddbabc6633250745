//! Looks for outer variables whose cofactors have factors.

use rustc_hash::FxHashSet;

use super::catalogue::{OPERATION, Product};
use super::choice::{Choice, Demand, Room};
use crate::factor::{Monomial, Polynomial, Term, Usage, VariableId, over};
use crate::sort::Arrange;

/// Factors and cofactors are nested no deeper.
const MOST_DEPTH: u32 = 8;
/// A shorter polynomial has no cofactors worth factoring.
const FEWEST_TERMS: usize = 4;

/// One of the problem's own polynomials is tried in all ways that it has room for, if it has so many terms.
const LONG: usize = 200;
/// Splits that are tried whatever the credit, and one more for one of the problem's own polynomials.
const FEWEST_TRIES: usize = 2;
/// The factors of a cofactor must save this part of its cost, since they take a choice from the Horner scheme.
const LEAST_SHARE: i64 = 4;
/// A split is fruitful if it saves an operation for so many terms.
const FRUITFUL: i64 = 16;
/// The visits that a saved operation earns. Annealing would have spent more on it.
const EARNING: i64 = 60;

/// A way to write a polynomial as a sum of monomials times cofactors.
struct Split {
    cofactors: Vec<Cofactor>,
    gain: i64,
}

struct Cofactor {
    outer: Monomial,
    inner: Inner,
}

enum Inner {
    Terms(Polynomial),
    /// With whether it gains by its factors.
    Whole(Product, bool),
}

impl Choice<'_, '_> {
    /// Its terms, with products for those cofactors that gain by them.
    pub fn by_cofactors(&mut self, polynomial: Polynomial, room: Room) -> Option<Vec<Term>> {
        let (mut best, mut tried, size) = (None::<Split>, 0, polynomial.size() as i64);
        let is_fruitful = |split: &Split| FRUITFUL * split.gain > OPERATION * polynomial.len() as i64;
        for outer in self.candidates(&polynomial, room) {
            let Some(split) = self.split(&polynomial, outer) else { break };
            let more = split.gain - best.as_ref().map_or(0, |best| best.gain);
            if best.is_none() || (more > 0 && is_fruitful(&split)) {
                best = Some(split);
            }
            (tried, self.credit.0) = (tried + 1, self.credit.0 - size + more.max(0) * EARNING / OPERATION);
            if !self.credit.is_left()
                && tried >= FEWEST_TRIES + usize::from(room.depth == 0)
                && (room.depth > 0 || polynomial.len() < LONG)
            {
                break;
            }
        }
        let Some(best) = best else { return Some(polynomial.terms().to_vec()) };
        // Where nothing was found, there is seldom more below.
        let is_fruitful = is_fruitful(&best);
        let passes = room.passes.saturating_sub(tried) / if is_fruitful { 1 } else { 2 };
        let (room, mut terms) = (Room { passes, depth: room.depth + 1, ..room }, Vec::new());
        for Cofactor { outer, inner } in best.cofactors {
            let inner = match inner {
                Inner::Terms(terms) if terms.len() == 1 => terms.terms().to_vec(),
                Inner::Terms(terms) => self.by_cofactors(terms, room)?,
                Inner::Whole(whole, pays) => self.cofactor(&whole, pays, is_fruitful, room)?,
            };
            terms.extend(inner.into_iter().map(|term| Term { monomial: term.monomial.times(&outer), ..term }));
        }
        Some(terms)
    }

    /// Equal cofactors get equal terms, so that a Horner scheme can still share them.
    fn cofactor(&mut self, whole: &Product, pays: bool, is_promising: bool, room: Room) -> Option<Vec<Term>> {
        let part = whole.factors[0].0;
        if let Some(product) = pays.then(|| self.factored(whole, room)).flatten() {
            self.gain += self.gain_of(part, &Demand::default()).max(OPERATION);
            return Some(vec![self.term(part, &product, room)?]);
        }
        if self.rewritten.get(&part).is_none_or(|known| known.2 > room.loss) {
            let polynomial = self.catalogue.polynomial(part).clone().scaled(&whole.scale);
            self.credit.0 += i64::from(is_promising) * polynomial.size() as i64;
            let outer = std::mem::take(&mut self.loss);
            let terms = self.by_cofactors(polynomial, room)?;
            self.rewritten.insert(part, (terms, whole.scale.clone(), std::mem::replace(&mut self.loss, outer)));
        }
        let (terms, scale, loss) = &self.rewritten[&part];
        self.loss = self.loss.max(*loss);
        let scale = over(&whole.scale, scale);
        let term = |term: &Term| Term {
            coefficient: &term.coefficient * &scale,
            monomial: term.monomial.times(&whole.monomial),
        };
        Some(terms.iter().map(term).collect())
    }

    /// Ascending sets of outer variables, the most promising first.
    fn candidates(&self, polynomial: &Polynomial, room: Room) -> Vec<Vec<VariableId>> {
        let mut usages = polynomial.usages();
        let others = Vec::from_iter(usages.iter().map(|usage| usage.variable).filter(|&id| !self.draft.is_scalar(id)));
        if !others.is_empty() {
            return vec![others];
        }
        if polynomial.len() < FEWEST_TERMS || usages.len() < 2 || room.depth >= MOST_DEPTH || !self.credit.is_left() {
            return Vec::new();
        }
        usages.arrange_by(|usage| self.ranks[usage.variable.index()]);
        let chosen = |is_outer: &dyn Fn(usize, &Usage) -> bool| {
            let outer = usages.iter().enumerate().filter(|(place, usage)| is_outer(*place, usage));
            let mut outer = Vec::from_iter(outer.map(|(_, usage)| usage.variable));
            outer.sort_unstable();
            outer
        };
        let is_symbol =
            |usage: &Usage| self.draft.problem.variables[usage.variable.index()].operands().next().is_none();
        let all_but_last = |count: usize| chosen(&|place, usage| place + count < usages.len() || !is_symbol(usage));
        // A variable of a product is rare at its highest power. One that brackets products is not.
        let evenness = |usage: &Usage| {
            let ends = usage.at_highest.min(polynomial.len() - usage.holders);
            100 * ends * (1 + (usage.highest / usage.step) as usize) / polynomial.len()
        };
        let mut levels = Vec::from_iter(usages.iter().map(evenness));
        levels.sort_unstable_by(|a, b| b.cmp(a));
        let most_even = |percent: usize| chosen(&|_, usage| evenness(usage) >= percent);
        let groups = [
            all_but_last(2),
            most_even(levels[0] / 3),
            chosen(&|_, usage| 4 * usage.holders < polynomial.len() || !is_symbol(usage)),
            all_but_last(1),
            most_even(levels[1]),
            all_but_last(3),
            chosen(&|_, usage| !is_symbol(usage)),
        ];
        let mut singles = usages.iter().filter(|usage| usage.holders > 1).map(|usage| vec![usage.variable]);
        let (first, last) = (singles.next(), singles.next_back());
        let mut sets = Vec::from_iter(first.into_iter().chain(groups).chain(last).chain(singles));
        let mut seen = FxHashSet::default();
        sets.retain(|set| (1..usages.len()).contains(&set.len()) && seen.insert(set.clone()));
        sets.truncate(room.passes.div_ceil(2));
        sets
    }

    /// `None` once the budget is spent.
    fn split(&mut self, polynomial: &Polynomial, outer: Vec<VariableId>) -> Option<Split> {
        self.catalogue.budget.spend(16 * polynomial.size())?;
        let mut split = Split { cofactors: Vec::new(), gain: 0 };
        for (outer, cofactor) in polynomial.cofactors(|variable| outer.binary_search(&variable).is_ok()) {
            let inner = self.catalogue.enter(cofactor).map_or_else(Inner::Terms, |whole| Inner::Whole(whole, false));
            split.cofactors.push(Cofactor { outer, inner });
        }
        let nearby = self.demand_of(split.cofactors.iter().filter_map(|cofactor| match &cofactor.inner {
            Inner::Whole(whole, _) => Some(whole.factors[0].0),
            Inner::Terms(_) => None,
        }));
        let mut seen = FxHashSet::default();
        for cofactor in &mut split.cofactors {
            let Inner::Whole(whole, pays) = &mut cofactor.inner else { continue };
            let (part, cost) = (whole.factors[0].0, self.catalogue.cost(whole.factors[0].0));
            let gain = self.gain_of(part, &nearby);
            *pays = gain > 0 && LEAST_SHARE * gain >= cost;
            split.gain += if *pays && seen.insert(part) { gain } else { 0 };
        }
        Some(split)
    }
}
