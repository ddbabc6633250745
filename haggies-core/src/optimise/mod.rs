//! Finds a cheap circuit for the canonical form.

use crate::circuit::Circuit;
use crate::config::Config;
use crate::error::Error;
use crate::names::{NameId, Names};
use crate::source::Sources;
use crate::terms::{Block, Terms};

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
    todo!()
}

/// Improves a circuit without brackets as it stands. It may hold repeated and unneeded nodes.
pub(crate) fn refine(circuit: &Circuit, config: &Config, settings: &Settings) -> Circuit {
    todo!()
}
