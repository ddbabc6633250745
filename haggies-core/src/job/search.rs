//! The stages from the tree to a cheap circuit.

use crate::circuit::Circuit;
use crate::error::Error;
use crate::kernel::Kernel;
use crate::optimise::{Optimiser, Settings};
use crate::options::Options;
use crate::read::Tree;
use crate::source::Sources;
use crate::terms::{self, Block, Terms};

/// Is told the share of the work done and the fewest operations so far.
type Report<'a> = &'a (dyn Fn(f64, u64) + Sync);

/// The canonical form of the input.
pub(super) struct Collected {
    pub terms: Terms,
    pub block: Block,
}

pub(super) fn collect(tree: &Tree, kernel: &Kernel, sources: &Sources, options: &Options) -> Result<Collected, Error> {
    let settings =
        terms::Settings { expand: kernel.expand, outputs: kernel.outputs.as_deref(), limits: &options.limits };
    let (terms, block) = terms::canonicalise(tree, &kernel.config, &kernel.names, sources, &settings)?;
    Ok(Collected { terms, block })
}

pub(super) struct Search<'a> {
    optimiser: Optimiser<'a>,
    options: &'a Options,
}

impl<'a> Search<'a> {
    /// Checks the types. It takes the canonical form, which is large and no longer needed afterwards.
    pub fn new(
        Collected { terms, block }: Collected,
        kernel: &'a Kernel,
        sources: &Sources,
        options: &'a Options,
    ) -> Result<Self, Error> {
        let optimiser = Optimiser::new(&terms, &block, &kernel.config, &kernel.names, sources, &kernel.parameters)?;
        Ok(Self { optimiser, options })
    }

    /// The circuit, and advice for the user.
    pub fn run(&self, level: u8, progress: Report) -> Result<(Circuit, Vec<String>), Error> {
        Ok((self.optimiser.run(&self.settings(level, progress))?, Vec::new()))
    }

    /// For comparing circuits: the lower, the faster.
    #[allow(dead_code)]
    pub fn cost(&self, circuit: &Circuit) -> i64 {
        self.optimiser.cost(circuit)
    }

    /// Improves a circuit as it stands.
    pub fn refine(&self, circuit: Circuit, level: u8, progress: Report) -> Circuit {
        self.optimiser.refine(circuit, &self.settings(level, progress))
    }

    fn settings<'b>(&self, level: u8, progress: Report<'b>) -> Settings<'b> {
        let Options { effort, seed, horner, .. } = *self.options;
        Settings { level, effort, seed, threads: self.options.threads(), horner, progress }
    }
}
