//! The plan of the search. Each level does all that the one below does and keeps that result as a candidate, so a
//! higher level is never worse.

mod budget;
mod starts;

use std::borrow::{Borrow, Cow};
use std::sync::Mutex;

use budget::Budget;
pub(super) use budget::{HUGE, SHORT, SHORT_SUM};
use starts::{Plan, Rivals};

use super::anneal::{Run, anneal};
use super::emit::{emit, price};
use super::field::Field;
use super::graph::Graph;
use super::kinds::Kinds;
use super::order::Order;
use super::problem::Problem;
use super::progress::Meter;
use super::start::{Scheme, build};
use super::{Settings, forms};
use crate::circuit::Circuit;
use crate::parallel;
use crate::random::combine;
use crate::sort::Arrange;

/// Where runs start to cool, in operations. Structured inputs gain from heat, and loose ones only lose time.
const TEMPERATURES: [f64; 4] = [0.14, 0.2, 0.16, 0.3];

/// The share of its annealing that level 2 does before a circuit is refined.
const BRIEFLY: f64 = 0.1;

/// The search for one subprogram.
pub(super) struct Task<'a> {
    pub forms: Vec<&'a Problem>,
    pub kinds: &'a Kinds<'a>,
    pub field: Field,
    pub settings: &'a Settings<'a>,
    pub threads: usize,
    /// Its part of the job's size.
    pub share: f64,
    /// Whether its result is annealed once more, as part of a whole circuit.
    pub is_refined: bool,
    /// The plans that each form has had.
    pub tried: Mutex<Vec<(usize, Plan)>>,
    pub meter: Meter<'a>,
}

#[derive(Clone)]
struct Candidate<'a> {
    price: i64,
    /// An index into the forms.
    form: usize,
    graph: Graph<'a>,
    /// That of its Horner scheme.
    order: Option<Order>,
}

impl<'a> Task<'a> {
    pub fn run(self) -> Option<Circuit> {
        let level = self.settings.level.min(3);
        let canonical = self.forms.first().copied().filter(|_| self.settings.horner);
        let with_powers = canonical.and_then(|problem| forms::with_powers(problem, level));
        let with_factors = [2, 3].map(|step| {
            let problem = canonical.filter(|_| step <= level)?;
            let problem = with_powers.as_ref().filter(|short| short.size() < problem.size() / 2).unwrap_or(problem);
            Some(forms::with_factors(problem, self.kinds, &self.budget(step, problem.size()).factors()?))
        });
        let mut forms = Vec::from_iter(self.forms.iter().copied().chain(&with_powers));
        let own = forms.len();
        let rivals = with_factors.each_ref().map(|added| {
            let start = forms.len();
            forms.extend(added.iter().flat_map(|added| &added.problems));
            let middle = start + added.as_ref().map_or(0, |added| added.first_flat);
            Rivals { nested: start..middle, flat: middle..forms.len() }
        });
        Task { forms, ..self }.search(level, own, &rivals)
    }

    /// Level 1 knows the first `own` forms, and each further level has its `rivals`.
    fn search(&self, level: u8, own: usize, rivals: &[Rivals]) -> Option<Circuit> {
        let mut starts = if level == 0 { self.as_written() } else { self.first_starts(0..own) };
        let mut best = None;
        for step in 1..=level {
            // The last level takes nearly all of the time.
            let share = if step == level { 0.9 } else { 0.1 / f64::from(level - 1) };
            if step > 1 {
                self.improve_starts(step, &rivals[usize::from(step) - 2], &mut starts);
            }
            self.meter.advance(0.2 * share, starts.first()?.graph.operations());
            best = self.race(step, best.iter().chain(&starts).collect(), 0.8 * share).or(best);
        }
        let best = best.into_iter().chain(starts.into_iter().take(1)).min_by_key(|candidate| candidate.price)?;
        self.meter.advance(1.0, best.graph.operations());
        Some(emit(&best.graph, self.forms[best.form]))
    }

    fn seed(&self, level: u8, round: usize, run: usize) -> u64 {
        [level.into(), round as u64, run as u64].into_iter().fold(self.settings.seed, combine)
    }

    fn candidate(&self, form: usize, graph: Graph<'a>, order: Option<Order>) -> Candidate<'a> {
        Candidate { price: price(&graph, self.forms[form]), form, graph, order }
    }

    fn build(&self, form: usize, scheme: Option<Scheme>) -> Option<Candidate<'a>> {
        let graph = build(self.forms[form], self.kinds, self.field, scheme.as_ref())?;
        Some(self.candidate(form, graph, scheme.filter(|scheme| !scheme.greedy).map(|scheme| scheme.order)))
    }

    /// Anneals the entrants in rounds. Returns the best result, if it beats them all.
    fn race(&self, level: u8, entrants: Vec<&Candidate<'a>>, share: f64) -> Option<Candidate<'a>> {
        let mut runners: Vec<Cow<Candidate>> = entrants.into_iter().map(Cow::Borrowed).collect();
        sort_by_price(&mut runners);
        let (size, operations) = (self.forms[runners.first()?.form].size(), runners[0].graph.operations());
        let mut rounds = if operations < 2 { Vec::new() } else { self.budget(level, size).rounds(operations) };
        if self.is_refined && self.settings.level == 2 {
            rounds.retain(|_| self.minds_order(level, runners[0].form));
            rounds.iter_mut().for_each(|round| round.work = (round.work as f64 * BRIEFLY) as usize);
        }
        let total: usize = rounds.iter().map(|round| round.runs * round.work).sum();
        let progress =
            |work: usize, operations: usize| self.meter.advance(share * work as f64 / total as f64, operations);
        for (number, round) in rounds.iter().enumerate() {
            // A start may be well behind and still win; an annealed circuit seldom does.
            let cutoff = runners[0].price + runners[0].price / if number == 0 && level == 3 { 2 } else { 8 };
            runners.retain(|candidate| candidate.price <= cutoff);
            runners.truncate(if number == 0 { round.runs } else { round.runs / 2 });
            let runs = (0..round.runs).map(|run| (run, &runners[run % runners.len()])).collect();
            let results = parallel::map(self.threads_for(round.work), runs, |(index, start)| {
                let temperature = TEMPERATURES[(index + index / TEMPERATURES.len()) % TEMPERATURES.len()];
                let run = Run { work: round.work, temperature, seed: self.seed(level, number, index) };
                Cow::Owned(self.candidate(start.form, anneal(start.graph.clone(), run, &progress), None))
            });
            runners.truncate(1);
            runners.extend(results);
            sort_by_price(&mut runners);
        }
        match runners.into_iter().next()? {
            Cow::Owned(winner) => Some(winner),
            Cow::Borrowed(_) => None,
        }
    }

    /// The effort asked for goes to the level asked for; those below only lead up to it.
    fn budget(&self, level: u8, size: usize) -> Budget {
        let effort = if level == self.settings.level { self.settings.effort } else { self.settings.effort.min(1.0) };
        Budget { level, size, effort, share: self.share }
    }

    /// A thread takes about as long to start as this much work.
    fn threads_for(&self, work: usize) -> usize {
        if work < 2_000 { 1 } else { self.threads }
    }
}

/// The cheapest first. Of equal ones, which are nearly always the same circuit, the earliest stays.
fn sort_by_price<'a>(candidates: &mut Vec<impl Borrow<Candidate<'a>>>) {
    candidates.arrange_by(|candidate| (*candidate).borrow().price);
    candidates.dedup_by_key(|candidate| (*candidate).borrow().price);
}
