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
use crate::sort::Arrange;

/// Where runs start to cool, in operations. Heat does no harm, since only the regions that it improves are kept.
const TEMPERATURES: [f64; 4] = [0.34, 0.3, 0.25, 0.2];

/// Each round starts from the best so far.
struct Plan {
    rounds: usize,
    /// Side by side, in each round.
    runs: usize,
    /// The moves of each run.
    work: usize,
}

impl Plan {
    fn new(settings: &Settings, operations: usize) -> Self {
        // A job of a few kB takes milliseconds, and a large one time in proportion.
        let sweeps = 30 + operations * (operations.saturating_sub(100) / 150).clamp(1, 5) / 12;
        let work = (sweeps * operations).min(270_000 + 90 * operations).min(1_100_000 + 6 * operations);
        let (rounds, runs, work) = match settings.level {
            level if level == 0 || operations < 2 => (0, 0, 0),
            1 => (1, 1, (40 * operations).min(2_000 + operations)),
            // A run needs some dozens of sweeps to cool down.
            2 => {
                let rounds = (work / (48 * operations)).clamp(1, 4);
                (rounds, 1, 3 * work / 2 / rounds)
            }
            _ => (8, 2, 2 * work),
        };
        Self { rounds, runs, work: (work as f64 * settings.effort).min(1e15) as usize }
    }
}

impl Optimiser<'_> {
    /// Improves a circuit without brackets as it stands.
    pub fn refine(&self, circuit: &Circuit, reals: &Reals, settings: &Settings) -> Option<Circuit> {
        let problem = lower::from_circuit(circuit, &self.rules, &self.parameters);
        let kinds = Kinds::new(&self.rules, &self.prices, [&problem].into_iter());
        let field = field_for([&problem].into_iter(), settings);
        let mut best = start::build(&problem, &kinds, field, None)?.loosened(&problem, reals)?;
        let sizes = [best.operations()];
        let (Plan { rounds, runs, work }, progress) =
            (Plan::new(settings, sizes[0]), Progress::new(&sizes, settings.progress));
        let total = (rounds * runs * work).max(1) as f64;
        let report = |done: usize, operations| progress.meter(0).advance(done as f64 / total, operations);
        for round in 0..rounds {
            let numbers = Vec::from_iter(round * runs..(round + 1) * runs);
            let results = parallel::map(if work < 2_000 { 1 } else { settings.threads }, numbers, |number| {
                // A last or only run is a cool one.
                let temperature = TEMPERATURES[(number + 3 * rounds * runs) % TEMPERATURES.len()];
                anneal(best.clone(), Run { work, temperature, seed: combine(settings.seed, number as u64) }, &report)
            });
            for result in results {
                let mut parents = [result, best];
                parents.arrange_by(|graph| price(graph, &problem));
                best = parents[0].crossed(&parents[1]).loosened(&problem, reals)?;
            }
        }
        Some(emit(&best, &problem).pruned())
    }
}
