//! Finds a cheap circuit for the canonical form. `docs/optimiser.md` explains how.

mod anneal;
mod emit;
mod forms;
mod graph;
mod kinds;
mod lower;
mod order;
mod prices;
mod problem;
mod progress;
mod refine;
mod search;
mod start;

use kinds::Kinds;
use lower::Subprogram;
use prices::Prices;
use problem::Problem;
use progress::Progress;

use crate::circuit::Circuit;
use crate::config::Config;
use crate::error::{Diagnostic, Error};
use crate::identities::field::{self, Field};
use crate::names::{NameId, Names};
use crate::parallel;
use crate::random::{combine, number_hash};
use crate::sort::Arrange;
use crate::source::Sources;
use crate::terms::{Block, Terms};
use crate::types::Rules;

/// The bits from which a coefficient counts as long.
const LONG: usize = 20;

pub(crate) struct Settings<'a> {
    /// 0 to 3.
    pub level: u8,
    /// Multiplies the search budget.
    pub effort: f64,
    pub seed: u64,
    pub threads: usize,
    /// Whether to try Horner schemes.
    pub horner: bool,
    /// Told, from any thread, the share of the work done and the fewest operations so far.
    pub progress: &'a (dyn Fn(f64, u64) + Sync),
}

/// A block whose types are checked. It no longer needs the canonical form, which is large.
pub(crate) struct Optimiser<'a> {
    rules: Rules<'a>,
    prices: Prices,
    parameters: Vec<NameId>,
    subprograms: Vec<Subprogram>,
}

impl<'a> Optimiser<'a> {
    /// What depends on `parameters` alone counts only where the rest is equal.
    pub fn new(
        terms: &Terms,
        block: &Block,
        config: &'a Config,
        names: &Names,
        sources: &Sources,
        parameters: &[NameId],
    ) -> Result<Self, Error> {
        let (rules, mut parameters) = (Rules::new(config)?, parameters.to_vec());
        parameters.sort_unstable();
        let input = lower::Input { terms, rules: &rules, names, sources, parameters: &parameters };
        Ok(Self { subprograms: lower::lower(&input, block)?, rules, prices: Prices::new(names), parameters })
    }

    /// Optimises the block and its brackets.
    pub fn run(&self, settings: &Settings) -> Result<Circuit, Error> {
        self.search(settings, false)
    }

    /// The same, but leaves most of the annealing of level 2 to [`Optimiser::refine`].
    pub fn prepare(&self, settings: &Settings) -> Result<Circuit, Error> {
        self.search(settings, true)
    }

    /// Whether it is no more than multiplied-out polynomials with short coefficients, in which nothing cancels.
    pub fn is_plain(&self) -> bool {
        self.subprograms.iter().flat_map(|subprogram| &subprogram.forms).all(|form| {
            form.variables.iter().all(|variable| variable.operands().next().is_none())
                && form
                    .polynomials
                    .iter()
                    .flat_map(|it| &it.coefficients)
                    .all(|it| it.is_integer() || it.bits() <= LONG)
        })
    }

    fn search(&self, settings: &Settings, is_refined: bool) -> Result<Circuit, Error> {
        solve(&self.subprograms, &self.rules, &self.prices, settings, is_refined).ok_or_else(|| {
            Diagnostic::new("the operations that the configuration declares do not suffice for these expressions")
                .into()
        })
    }

    /// What a circuit without brackets costs as it stands. Work on parameters alone only breaks ties.
    pub fn cost(&self, circuit: &Circuit) -> i64 {
        self.prices.of_circuit(circuit, &self.rules, &self.parameters)
    }
}

/// Subprograms that are a large share of the job use all threads in turn; the others get one thread each.
fn solve(
    subprograms: &[Subprogram],
    rules: &Rules,
    prices: &Prices,
    settings: &Settings,
    is_refined: bool,
) -> Option<Circuit> {
    let kinds = Kinds::new(rules, prices, subprograms.iter().flat_map(|subprogram| &subprogram.forms));
    let field = field_for(subprograms.iter().flat_map(|subprogram| &subprogram.forms), settings);
    let sizes: Vec<usize> =
        subprograms.iter().map(|subprogram| subprogram.forms.first().map_or(0, Problem::size)).collect();
    let (progress, total) = (Progress::new(&sizes, settings.progress), sizes.iter().sum::<usize>());
    let solve = |index: usize, threads: usize| {
        let forms = subprograms[index].forms.iter().collect();
        let share = (sizes[index] + 1) as f64 / (total + 1) as f64;
        let task = search::Task {
            forms,
            kinds: &kinds,
            field,
            settings,
            threads,
            share,
            is_refined,
            tried: Default::default(),
            meter: progress.meter(index),
        };
        (index, task.run())
    };
    let (large, small): (Vec<usize>, Vec<usize>) = (0..sizes.len()).partition(|&index| sizes[index] > total / 3);
    let mut circuits = parallel::map(settings.threads, small, |index| solve(index, 1));
    circuits.extend(large.into_iter().map(|index| solve(index, settings.threads)));
    circuits.arrange_by(|&(index, _)| index);
    for (index, subprogram) in subprograms.iter().enumerate() {
        let brackets = subprogram.brackets.iter().map(|&inner| circuits[inner].1.take()).collect::<Option<_>>()?;
        circuits[index].1.as_mut()?.brackets = brackets;
    }
    circuits.pop()?.1
}

fn field_for<'a>(problems: impl Iterator<Item = &'a Problem>, settings: &Settings) -> Field {
    let polynomials = problems.flat_map(|form| &form.polynomials);
    let long = polynomials.flat_map(|polynomial| &polynomial.coefficients).filter(|number| number.bits() > LONG);
    // Level 0 is the last resort after a collision, so it must not collide in the same way.
    Field::drawn(long.map(number_hash).fold((settings.level == 0).into(), combine))
}
