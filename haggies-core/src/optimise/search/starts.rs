//! Which circuits to start from.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::budget::{HUGE, MODEST, SHORT, SHORT_SUM};
use super::{Candidate, Task, sort_by_price};
use crate::optimise::order::{Diagram, Measure, Order, narrowest};
use crate::optimise::problem::{Problem, monomial_hash};
use crate::optimise::start::Scheme;
use crate::parallel;
use crate::random::Random;
use crate::sort::Arrange;

const FEW_VARIABLES: usize = 32;
/// For the input's own forms, the nested rivals and the flat ones: up to which multiple of the lowest price they get
/// more schemes, and then sifted orders. The flatter a form, the more its order matters.
const SECOND_LOOK: [f64; 3] = [3.0, 1.15, 1.3];
const SIFTED: [f64; 3] = [1.25, 1.03, 1.08];
const SIFTED_IF_LONG: f64 = 1.02;

/// The forms that a level adds.
pub(super) struct Rivals {
    pub nested: Range<usize>,
    pub flat: Range<usize>,
}

/// A way to come by a Horner scheme.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::optimise) enum Plan {
    Steady,
    Frequent,
    Rare,
    Named,
    Greedy,
    Narrow(Measure),
}

/// After [`Plan::Steady`], the most useful first.
const PLANS: [Plan; 6] = [
    Plan::Greedy,
    Plan::Narrow(Measure::Terms),
    Plan::Frequent,
    Plan::Narrow(Measure::Cofactors),
    Plan::Rare,
    Plan::Named,
];

/// Those of [`PLANS`] that a level adds. A long input gets at level 2 what a short one gets at level 1.
fn plans(level: u8, size: usize) -> &'static [Plan] {
    match level {
        1 if size > HUGE => &[],
        _ if size > HUGE => &PLANS[1..usize::from(level)],
        1 if size > SHORT => &PLANS[..1],
        1 => &PLANS,
        2 if size > SHORT => &PLANS,
        _ if size > SHORT => &PLANS[1..4],
        _ => &[],
    }
}

impl<'a> Task<'a> {
    pub(super) fn as_written(&self) -> Vec<Candidate<'a>> {
        let mut starts: Vec<_> = (0..self.forms.len()).filter_map(|form| self.build(form, None)).collect();
        sort_by_price(&mut starts);
        starts
    }

    /// The starts of level 1, the cheapest first. Each form gets one scheme, and the best form some more.
    pub(super) fn first_starts(&self, forms: Range<usize>) -> Vec<Candidate<'a>> {
        let mut forms = Vec::from_iter(forms);
        forms.arrange_by(|&form| self.forms[form].size());
        let mut starts: Vec<Candidate> = Vec::new();
        for &form in &forms {
            let size = self.forms[form].size();
            // An expansion this much larger than a known circuit has nothing to offer.
            if starts.first().is_none_or(|leader| size <= MODEST.max(1000 * leader.graph.operations())) {
                starts.extend(self.by_plans(1, form, &[Plan::Steady]));
                keep_best(&mut starts);
            }
            if starts.first().is_none_or(|leader| leader.graph.operations() >= fewest_as_written(self.forms[form])) {
                // On a tie, the input's own form is the one to keep.
                starts.splice(0..0, self.build(form, None));
                keep_best(&mut starts);
            }
        }
        if let Some(form) = starts.first().filter(|leader| !self.is_settled(leader)).map(|leader| leader.form) {
            starts.extend(self.by_plans(1, form, plans(1, self.forms[form].size())));
            keep_best(&mut starts);
        }
        starts
    }

    /// Whether level 1 can spare its second scheme: among few variables, a greedy one seldom shares as much as this.
    fn is_settled(&self, leader: &Candidate) -> bool {
        let problem = self.forms[leader.form];
        problem.size() > SHORT
            && problem.variables.len() <= FEW_VARIABLES
            && leader.graph.operations() < problem.terms()
    }

    /// Whether a form repays a search among orders. Where most terms are in short sums, refining makes up for any order.
    pub(super) fn minds_order(&self, level: u8, form: usize) -> bool {
        let lengths = self.forms[form].polynomials.iter().map(|sum| sum.len());
        let in_long_sums: usize = lengths.filter(|&terms| terms > SHORT_SUM).sum();
        level > 2 || !self.is_refined || 4 * in_long_sums > self.forms[form].terms()
    }

    fn by_plans(&self, level: u8, form: usize, plans: &[Plan]) -> Vec<Candidate<'a>> {
        let (problem, size) = (self.forms[form], self.forms[form].size());
        if plans.is_empty()
            || !self.settings.horner
            || problem.polynomials.iter().all(|polynomial| polynomial.len() < 2)
        {
            return Vec::new();
        }
        // The greedy choice counts a term's variables again for each one that it pulls out.
        let terms = || problem.polynomials.iter().flat_map(|polynomial| polynomial.terms());
        let mut plans = plans.to_vec();
        plans.retain(|plan| {
            !matches!(plan, Plan::Greedy) || terms().map(|(_, powers)| powers.len().pow(2)).sum::<usize>() < 64 * size
        });
        if !self.minds_order(level, form) {
            plans.retain(|plan| matches!(plan, Plan::Steady | Plan::Greedy | Plan::Rare));
        }
        // Only level 3 has more work for a plan, and so may get another scheme from it.
        if let Ok(mut tried) = self.tried.lock() {
            plans.retain(|&plan| level > 2 || !tried.contains(&(form, plan)));
            tried.extend(plans.iter().map(|&plan| (form, plan)));
        }
        let named = Order::by_name(problem, self.kinds);
        let steady = named.steadiest_first(problem);
        let frequent = || steady.most_frequent_first(problem);
        let threads = if size > HUGE { 1 } else { self.threads_for(size) };
        let built = parallel::map(threads, plans, |plan| {
            let order = match plan {
                Plan::Steady => steady.clone(),
                Plan::Frequent => frequent(),
                Plan::Rare => frequent().reversed(),
                Plan::Named | Plan::Greedy => named.clone(),
                Plan::Narrow(measure) => narrowest(problem, &frequent(), measure, self.budget(level, size).width()),
            };
            self.build(form, Some(Scheme { order, greedy: matches!(plan, Plan::Greedy) }))
        });
        built.into_iter().flatten().collect()
    }

    /// Adds the starts of a higher level: those of its new forms, and better orders for each side that may still win.
    pub(super) fn improve_starts(&self, level: u8, rivals: &Rivals, starts: &mut Vec<Candidate<'a>>) {
        let mut sides = [std::mem::take(starts), self.rivals(rivals.nested.clone()), self.rivals(rivals.flat.clone())];
        let best = |sides: &[Vec<Candidate>]| sides.iter().map(|side| lowest_price(side)).min().unwrap_or(0) as f64;
        let (first_best, has_rivals) = (best(&sides), sides[1..].iter().any(|side| !side.is_empty()));
        // One scheme says little, above all of an expansion.
        for (index, (side, reach)) in sides.iter_mut().zip(SECOND_LOOK).enumerate() {
            let Some(form) = leading_form(side).filter(|_| lowest_price(side) as f64 <= reach * first_best) else {
                continue;
            };
            let plans = match (index, self.forms[form].size() <= SHORT) {
                (0, is_short) if is_short || !has_rivals || level > 2 => continue,
                (_, true) => &PLANS[..3],
                (_, false) => &[Plan::Narrow(Measure::Terms)],
            };
            side.extend(self.by_plans(1, form, plans));
            keep_best(side);
        }
        let best = best(&sides);
        for (index, mut side) in sides.into_iter().enumerate() {
            if let Some(form) = leading_form(&side) {
                let size = self.forms[form].size();
                let reach = if size > 2 * MODEST { SIFTED_IF_LONG } else { SIFTED[index] };
                if lowest_price(&side) as f64 <= reach * best {
                    side.extend(self.by_plans(level, form, if index == 0 { plans(level, size) } else { &[] }));
                    if self.minds_order(level, form) {
                        self.sift(level, form, &mut side);
                    }
                }
            }
            starts.extend(side);
        }
        keep_best(starts);
    }

    /// Each form with one scheme, and as it stands if it is short.
    fn rivals(&self, forms: Range<usize>) -> Vec<Candidate<'a>> {
        let mut starts = Vec::new();
        for form in forms {
            starts.extend(self.by_plans(1, form, &[Plan::Steady]));
            starts.extend((self.forms[form].size() <= SHORT).then(|| self.build(form, None)).flatten());
            keep_best(&mut starts);
        }
        starts
    }

    /// Adds starts with better orders for one form.
    fn sift(&self, level: u8, form: usize, starts: &mut Vec<Candidate<'a>>) {
        let (problem, size) = (self.forms[form], self.forms[form].size());
        for (generation, sifting) in self.budget(level, size).siftings().into_iter().enumerate() {
            keep_best(starts);
            let orders: Vec<&Order> =
                starts.iter().filter(|start| start.form == form).filter_map(|start| start.order.as_ref()).collect();
            let sifted = parallel::map(self.threads_for(sifting.work), (0..sifting.runs).collect(), |run| {
                let mut random = Random::new(self.seed(level, usize::MAX - generation, run));
                let order = match (level, run % 4) {
                    (_, 0) => (*orders.get(run / 4 % orders.len().max(1))?).clone(),
                    (2, 1) if run == 1 => orders.first()?.reversed(),
                    (_, 1) => orders.first()?.disturbed(&mut random),
                    (_, 2) => orders.get(random.below(orders.len()))?.reversed(),
                    _ => orders.first()?.shuffled(random.word()),
                };
                let mut diagram = Diagram::new(problem, order, [2, 1, 4, 8][random.below(4)]);
                diagram.sift(sifting.work, &mut random);
                self.build(form, Some(Scheme { order: diagram.into_order(), greedy: false }))
            });
            starts.extend(sifted.into_iter().flatten());
        }
        keep_best(starts);
    }
}

/// That of the cheapest Horner scheme among starts that are sorted.
fn leading_form(starts: &[Candidate]) -> Option<usize> {
    starts.iter().find(|start| start.order.is_some()).map(|start| start.form)
}

/// Of starts that are sorted.
fn lowest_price(starts: &[Candidate]) -> i64 {
    starts.first().map_or(i64::MAX, |leader| leader.price)
}

/// Sorts the starts, and keeps as many as are worth their memory.
fn keep_best(starts: &mut Vec<Candidate>) {
    sort_by_price(starts);
    let nodes = starts.first().map_or(1, |leader| leader.graph.end);
    starts.truncate((1_000_000 / nodes).clamp(1, 12));
}

/// A lower bound on the operations of the input as written: one product for each distinct monomial, and the sums
/// of the longest polynomial.
fn fewest_as_written(problem: &Problem) -> usize {
    let longest = problem.polynomials.iter().map(|polynomial| polynomial.len()).max().unwrap_or(0);
    let monomials = if problem.size() > HUGE && 2 * longest > problem.terms() {
        longest.saturating_sub(problem.variables.len())
    } else {
        let terms = problem.polynomials.iter().flat_map(|polynomial| polynomial.terms());
        terms
            .filter(|(_, powers)| powers.len() > 1)
            .map(|(_, powers)| monomial_hash(powers))
            .collect::<FxHashSet<_>>()
            .len()
    };
    (monomials + longest).saturating_sub(1)
}
