//! Anneals a circuit of floating-point values once more, as a loose graph.

use super::anneal::{Run, anneal};
use super::emit::{emit, price};
use super::kinds::Kinds;
use super::progress::Progress;
use super::{Optimiser, Settings, field_for, lower, start};
use crate::circuit::Circuit;
use crate::identities::Reals;
use crate::parallel;
use crate::random::combine;

/// Where runs start to cool, in operations.
const TEMPERATURES: [f64; 2] = [0.16, 0.22];

/// The runs of each round, and the moves of each run. The best of a round starts the next.
fn rounds(settings: &Settings, operations: usize) -> Vec<(usize, usize)> {
    let sweeps = (40 + operations / 8).min(200);
    let work = (sweeps * operations).min(1_200_000 + 6 * operations);
    let rounds = match settings.level {
        1 => vec![(1, (40 * operations).min(2_000 + operations))],
        2 => vec![(1, 2 * work)],
        _ => vec![(4, 3 * work), (4, 3 * work), (2, 6 * work)],
    };
    Vec::from_iter(rounds.into_iter().map(|(runs, work)| (runs, (work as f64 * settings.effort).min(1e15) as usize)))
}

impl Optimiser<'_> {
    /// Improves a circuit without brackets as it stands. It may hold repeated and unneeded nodes.
    pub fn refine(&self, circuit: &Circuit, reals: &Reals, settings: &Settings) -> Option<Circuit> {
        let problem = lower::from_circuit(circuit, &self.rules, &self.parameters);
        let kinds = Kinds::new(&self.rules, &self.prices, [&problem].into_iter());
        let field = field_for([&problem].into_iter(), settings);
        let mut best = start::build(&problem, &kinds, field, None)?.loosened(&problem, reals)?;
        let sizes = [best.operations()];
        let (rounds, progress) = (rounds(settings, sizes[0]), Progress::new(&sizes, settings.progress));
        let total: usize = rounds.iter().map(|(runs, work)| runs * work).sum();
        let report = |work: usize, operations| progress.meter(0).advance(work as f64 / total as f64, operations);
        for (round, (runs, work)) in (0..).zip(rounds).filter(|_| sizes[0] > 1) {
            let results = parallel::map(if work < 2_000 { 1 } else { settings.threads }, (0..runs).collect(), |run| {
                let seed = [round, run as u64].into_iter().fold(settings.seed, combine);
                let run = Run { work, temperature: TEMPERATURES[run % TEMPERATURES.len()], seed };
                anneal(best.clone(), run, &report).loosened(&problem, reals)
            });
            best =
                [best].into_iter().chain(results.into_iter().flatten()).min_by_key(|graph| price(graph, &problem))?;
        }
        Some(emit(&best, &problem).pruned())
    }
}
