//! Simulated annealing of a circuit, one node's recipe at a time.

mod moves;
mod resubstitute;

use super::graph::{FIRST_NODE, Graph};
use super::random::Random;
use super::tune;

/// One run. Temperatures are in operations.
#[derive(Clone, Copy)]
pub(super) struct Cooling {
    pub sweeps: usize,
    pub from: f64,
    pub to: f64,
    /// The sweeps between resubstitutions; 0 for none.
    pub resubstitute_every: usize,
    /// Whether moves may bring in fractions.
    pub fractions: bool,
}

struct Tuning {
    regroup: u32,
    depth: u32,
    private: u32,
    shared: u32,
    factor: u32,
    factors: usize,
    fold: u32,
    ratio: u32,
}

/// The resolution of the table of allowances.
const QUANTILES: usize = 1 << 16;

struct Annealer<'a> {
    graph: Graph<'a>,
    random: Random,
    /// In 1/256 of an operation.
    temperature: f64,
    fractions: bool,
    tuning: Tuning,
}

/// Anneals a compact graph, and returns a compact graph. `done` is told the operations after each sweep.
pub(super) fn anneal<'a>(graph: Graph<'a>, cooling: &Cooling, seed: u64, done: &dyn Fn(u64)) -> Graph<'a> {
    let tuning = Tuning {
        regroup: tune("REGROUP", 50.) as u32,
        depth: tune("DEPTH", 5.) as u32,
        private: tune("PRIVATE", 70.) as u32,
        shared: tune("SHARED", 30.) as u32,
        factor: tune("FACTOR", 90.) as u32,
        factors: tune("FACTORS", 11.) as usize,
        fold: tune("FOLD", 80.) as u32,
        ratio: tune("RATIO", 70.) as u32,
    };
    let mut annealer =
        Annealer { graph, random: Random::new(seed), temperature: 0.0, fractions: cooling.fractions, tuning };
    let frozen = cooling.sweeps.div_ceil(40);
    for sweep in 0..cooling.sweeps {
        let progress = sweep as f64 / cooling.sweeps as f64;
        let hot = sweep + frozen < cooling.sweeps;
        annealer.temperature = if hot { cooling.from + (cooling.to - cooling.from) * progress } else { 0.0 };
        let mut id = FIRST_NODE;
        while id < annealer.graph.end {
            if annealer.graph.nodes[id].is_operation() {
                annealer.step(id);
            }
            id += 1;
        }
        if cooling.resubstitute_every > 0
            && (cooling.sweeps - sweep) % cooling.resubstitute_every == 2 % cooling.resubstitute_every
        {
            annealer.graph = annealer.graph.compact();
            annealer.resubstitute();
        }
        done(annealer.graph.cost);
    }
    annealer.graph.compact()
}

impl Annealer<'_> {
    /// The most that the next move on a node may cost, by Metropolis's rule.
    #[inline(always)]
    fn allowance(&mut self, id: usize) -> i64 {
        // The logarithm of a uniform number, from its exponent and a straight line: no platform's `ln` is involved.
        let bits = ((self.random.word() >> 11 | 1) as f64).to_bits();
        let log2 = (((1023 + 53) << 52) - bits) as f64 / (1u64 << 52) as f64;
        let scale = self.graph.kinds.scales[self.graph.nodes[id].kind.0 as usize];
        (log2 * std::f64::consts::LN_2 * self.temperature * scale as f64) as i64
    }
}
