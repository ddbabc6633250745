//! Grows an order by the variable that leaves the fewest distinct cofactors.

use rustc_hash::{FxHashMap, FxHashSet};

use super::moments::Moments;
use super::{Order, logarithm, sums};
use crate::optimise::problem::{Power, Problem, VariableId, monomial_hash};

#[derive(Clone, Copy)]
struct Term<'a> {
    moments: Moments,
    powers: &'a [Power],
}

/// What pulling out a variable would do.
#[derive(Clone, Copy, Default)]
struct Effect {
    occurs: bool,
    cofactors: i64,
    operations: i64,
}

/// What an order is grown to keep small.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::optimise) enum Measure {
    /// The distinct cofactors.
    Cofactors,
    /// The terms in them.
    Terms,
}

/// When `work` runs out, the remaining variables follow as in `base`.
pub(in crate::optimise) fn narrowest(problem: &Problem, base: &Order, measure: Measure, mut work: usize) -> Order {
    let mut cofactors: Vec<Vec<Term>> = sums(problem)
        .map(|polynomial| {
            let terms = polynomial.terms().map(|(coefficient, powers)| Term {
                moments: Moments::of(monomial_hash(powers).wrapping_add(logarithm(coefficient))),
                powers,
            });
            terms.collect()
        })
        .collect();
    let mut steps = vec![u32::MAX; base.variables.len()];
    for step in 0.. {
        let cost = steps.len() + cofactors.iter().flatten().map(|term| 1 + term.powers.len()).sum::<usize>();
        let Some(left) = work.checked_sub(cost) else { break };
        work = left;

        let effects = effects(&cofactors, &steps);
        let candidates = base.variables.iter().filter(|variable| effects[variable.index()].occurs);
        let chosen = candidates.copied().min_by_key(|variable| {
            let Effect { cofactors, operations, .. } = effects[variable.index()];
            (
                base.classes[variable.index()],
                if matches!(measure, Measure::Terms) { operations } else { cofactors },
                operations,
            )
        });
        let Some(chosen) = chosen else { break };
        steps[chosen.index()] = step;
        cofactors = split(cofactors, chosen);
    }
    base.sorted_by(|variable| steps[variable.index()])
}

fn total(terms: &[Term]) -> Moments {
    let mut total = Moments::default();
    terms.iter().for_each(|term| total.add(&term.moments));
    total
}

fn effects(cofactors: &[Vec<Term>], steps: &[u32]) -> Vec<Effect> {
    let totals: Vec<Moments> = cofactors.iter().map(|terms| total(terms)).collect();
    let present: FxHashSet<u64> = totals.iter().map(Moments::shape).collect();
    let mut effects = vec![Effect::default(); steps.len()];
    let mut made: FxHashSet<u64> = FxHashSet::default();
    let mut branches: Vec<Vec<(u32, Moments)>> = vec![Vec::new(); steps.len()];
    let mut touched = Vec::new();
    for (terms, whole) in cofactors.iter().zip(totals) {
        for term in terms {
            for power in term.powers.iter().filter(|power| steps[power.variable.index()] == u32::MAX) {
                let list = &mut branches[power.variable.index()];
                if list.is_empty() {
                    touched.push(power.variable.index());
                }
                // High exponents share the last place, which keeps this linear.
                let place = list.iter().take(16).position(|branch| branch.0 == power.exponent);
                match place.or((list.len() == 16).then_some(15)) {
                    Some(place) => list[place].1.add(&term.moments),
                    None => list.push((power.exponent, term.moments)),
                }
            }
        }
        for variable in touched.drain(..) {
            let (effect, list) = (&mut effects[variable], &mut branches[variable]);
            let rest = list.iter().fold(whole, |rest, branch| rest.minus(&branch.1));
            effect.occurs = true;
            if list.len() > 1 || rest.terms() > 0 {
                (effect.cofactors, effect.operations) =
                    (effect.cofactors - 1, effect.operations - whole.terms() as i64);
                for part in list.iter().map(|branch| branch.1).chain([rest]).filter(|part| part.terms() > 0) {
                    let shape = part.shape();
                    let new = part.terms() > 1 && !present.contains(&shape) && made.insert(shape ^ variable as u64);
                    effect.cofactors += i64::from(new);
                    effect.operations += if new { part.terms() as i64 } else { 1 };
                }
            }
            list.clear();
        }
    }
    effects
}

/// The distinct cofactors of several terms that are left once `variable` is pulled out.
fn split(cofactors: Vec<Vec<Term>>, variable: VariableId) -> Vec<Vec<Term>> {
    let mut seen = FxHashSet::default();
    let mut result = Vec::new();
    let mut places: FxHashMap<u32, usize> = FxHashMap::default();
    for terms in cofactors {
        let mut parts: Vec<Vec<Term>> = Vec::new();
        places.clear();
        for term in terms {
            let exponent =
                term.powers.iter().find(|power| power.variable == variable).map_or(0, |power| power.exponent);
            let place = *places.entry(exponent).or_insert(parts.len());
            if place == parts.len() {
                parts.push(Vec::new());
            }
            parts[place].push(term);
        }
        result.extend(parts.into_iter().filter(|part| part.len() > 1 && seen.insert(total(part).shape())));
    }
    result
}
