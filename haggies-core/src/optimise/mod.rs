//! Finds a cheap circuit for the canonical form. `docs/optimiser.md` explains how.

mod anneal;
mod emit;
mod field;
mod graph;
mod kinds;
mod lower;
mod order;
mod powers;
mod problem;
mod progress;
mod random;
mod search;
mod start;

use kinds::Kinds;
use lower::Subprogram;
use problem::Problem;
use progress::Progress;

use crate::circuit::Circuit;
use crate::config::Config;
use crate::error::{Diagnostic, Error};
use crate::names::{NameId, Names};
use crate::parallel;
use crate::source::Sources;
use crate::terms::{Block, Terms};
use crate::types::Rules;

pub(crate) struct Settings<'a> {
    /// 0 to 3.
    pub level: u8,
    /// Multiplies the search budget.
    pub effort: f64,
    pub seed: u64,
    pub threads: usize,
    /// Whether to try Horner schemes.
    pub horner: bool,
    /// What depends on these names alone costs next to nothing.
    pub parameters: &'a [NameId],
    /// Told, from any thread, the share of the work done and the fewest operations so far.
    pub progress: &'a (dyn Fn(f64, u64) + Sync),
}

/// Checks the types of `block` and optimises it and its brackets.
pub(crate) fn optimise(
    terms: &Terms,
    block: &Block,
    config: &Config,
    names: &Names,
    sources: &Sources,
    settings: &Settings,
) -> Result<Circuit, Error> {
    let (rules, parameters) = (Rules::new(config)?, sorted(settings.parameters));
    let mut subprograms =
        lower::lower(&lower::Input { terms, rules: &rules, names, sources, parameters: &parameters }, block)?;
    for Subprogram { forms, .. } in subprograms.iter_mut().filter(|_| settings.level > 0 && settings.horner) {
        forms.extend(forms.first().and_then(powers::with_powers_restored));
    }
    solve(&subprograms, &rules, settings).ok_or_else(|| {
        Diagnostic::new("the operations that the configuration declares do not suffice for these expressions").into()
    })
}

/// Improves a circuit without brackets as it stands. It may hold repeated and unneeded nodes.
pub(crate) fn refine(circuit: &Circuit, config: &Config, settings: &Settings) -> Circuit {
    let refined = Rules::new(config).ok().and_then(|rules| {
        let forms = vec![lower::from_circuit(circuit, &rules, &sorted(settings.parameters))];
        solve(&[Subprogram { forms, brackets: Vec::new() }], &rules, &Settings { horner: false, ..*settings })
    });
    refined.unwrap_or_else(|| circuit.clone())
}

fn sorted(names: &[NameId]) -> Vec<NameId> {
    let mut sorted = names.to_vec();
    sorted.sort_unstable();
    sorted
}

/// Subprograms that are a large share of the job use all threads in turn; the others get one thread each.
fn solve(subprograms: &[Subprogram], rules: &Rules, settings: &Settings) -> Option<Circuit> {
    let kinds = Kinds::new(rules, subprograms.iter().flat_map(|subprogram| &subprogram.forms));
    let sizes: Vec<usize> =
        subprograms.iter().map(|subprogram| subprogram.forms.first().map_or(0, Problem::size)).collect();
    let (progress, total) = (Progress::new(&sizes, settings.progress), sizes.iter().sum::<usize>());
    let solve = |index: usize, threads: usize| {
        let task = search::Task {
            forms: &subprograms[index].forms,
            kinds: &kinds,
            settings,
            threads,
            meter: progress.meter(index),
        };
        (index, task.run())
    };
    let (large, small): (Vec<usize>, Vec<usize>) = (0..sizes.len()).partition(|&index| sizes[index] > total / 3);
    let mut circuits = parallel::map(settings.threads, small, |index| solve(index, 1));
    circuits.extend(large.into_iter().map(|index| solve(index, settings.threads)));
    circuits.sort_by_key(|&(index, _)| index);
    for (index, subprogram) in subprograms.iter().enumerate() {
        let brackets = subprogram.brackets.iter().map(|&inner| circuits[inner].1.take()).collect::<Option<_>>()?;
        circuits[index].1.as_mut()?.brackets = brackets;
    }
    circuits.pop()?.1
}
