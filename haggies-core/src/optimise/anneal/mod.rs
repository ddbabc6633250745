//! Simulated annealing of a circuit, one node's recipe at a time.

mod ends;
mod moves;
mod resubstitute;

use super::graph::{FIRST_NODE, Graph};
use crate::random::Random;

/// Annealing frees the first sharing within this many sweeps, and resubstitution would be wasted before.
const FIRST_SWEEPS: usize = 4;

/// The work of resubstitution for each unit of work in sweeps. A loose graph gains more from sweeps.
const RESUBSTITUTION: usize = 2;
const LAST_TEMPERATURE: f64 = 0.1;

/// One run.
#[derive(Clone, Copy)]
pub(super) struct Run {
    /// In moves, or whatever takes as long.
    pub work: usize,
    /// Where cooling starts, in operations.
    pub temperature: f64,
    pub seed: u64,
}

struct Annealer<'a> {
    graph: Graph<'a>,
    random: Random,
    temperature: f64,
    /// Whether moves may make fractions.
    fractions: bool,
    operations: usize,
}

/// Anneals a compact graph into another. `progress` is told each piece of work, and the operations after it.
pub(super) fn anneal<'a>(graph: Graph<'a>, run: Run, progress: &dyn Fn(usize, usize)) -> Graph<'a> {
    let (fractions, operations) = (graph.has_fractions(), graph.operations());
    let mut annealer =
        Annealer { graph: graph.indexed(), random: Random::new(run.seed), temperature: 0.0, fractions, operations };
    let sweeps = run.work / operations.max(1);
    let resubstitution = if annealer.graph.is_loose() { 1 } else { RESUBSTITUTION };
    let cold_sweeps = 1 + sweeps / 40;
    let (mut spent, mut resubstituted, mut last_pass) = (0, 0, FIRST_SWEEPS * 3 * operations);
    while spent + cold_sweeps * annealer.operations < run.work && annealer.operations > 0 {
        let done = spent as f64 / run.work as f64;
        annealer.temperature = run.temperature + (LAST_TEMPERATURE - run.temperature) * done;
        let mut work = 0;
        let is_due =
            spent >= FIRST_SWEEPS * annealer.operations && resubstituted <= resubstitution * (spent - resubstituted);
        if is_due && spent + last_pass < run.work {
            annealer.graph = annealer.graph.compact().indexed();
            last_pass = annealer.resubstitute(2 * sweeps);
            (work, resubstituted) = (last_pass, resubstituted + last_pass);
        }
        work += annealer.sweep();
        spent += work;
        progress(work, annealer.operations);
    }
    annealer.temperature = 0.0;
    for _ in 0..cold_sweeps {
        progress(annealer.sweep(), annealer.operations);
    }
    annealer.distribute_over_ones();
    annealer.graph.compact()
}

impl Annealer<'_> {
    /// One move on each sum and product. Returns its work.
    fn sweep(&mut self) -> usize {
        let (mut id, mut moves) = (FIRST_NODE, 0);
        while id < self.graph.end {
            if self.graph.nodes[id].is_operation() {
                self.step(id);
                moves += 1;
            }
            id += 1;
        }
        self.operations = moves;
        moves + self.graph.end / 32
    }

    /// The most that the next move on a node may cost, by Metropolis's rule.
    #[inline(always)]
    fn allowance(&mut self, id: usize) -> i64 {
        // A float's bits are a logarithm that is straight between powers of two, and the same on every platform.
        let bits = ((self.random.word() >> 11 | 1) as f64).to_bits();
        let log2 = (((1023 + 53) << 52) - bits) as f64 / (1u64 << 52) as f64;
        let kind = self.graph.nodes[id].kind;
        let operations =
            (log2 * std::f64::consts::LN_2 * self.temperature * self.graph.kinds.scales[kind.0 as usize] as f64) as u8;
        // A move that leaves the cost of a call alone is judged by the work on parameters.
        if kind.is_prepared() { operations as i64 } else { kind.weigh(operations) + operations as i64 }
    }

    /// Prefers `x + x*y` to `x*(1 + y)` at equal cost: it needs no constant, and can be fused.
    fn distribute_over_ones(&mut self) {
        for id in FIRST_NODE..self.graph.end {
            let product = self.graph.nodes[id];
            for (factor, sum) in [(product.a, product.b), (product.b, product.a)] {
                if !self.graph.nodes[id].is_product()
                    || !self.graph.node(sum).is_sum()
                    || self.graph.node(factor).is_literal()
                {
                    continue;
                }
                let (a, b) = self.graph.operands(sum);
                if a.is_unit() || b.is_unit() {
                    self.graph.begin_proposal();
                    let (a, b) = (self.graph.multiply(a, factor), self.graph.multiply(b, factor));
                    self.graph.rewrite(id, &self.graph.sum_node(a, b), 0);
                }
            }
        }
    }
}
