//! Chooses between the optimiser's circuit and the input's own, whose rounding and range the user knows.

use super::search::Search;
use crate::circuit::Circuit;
use crate::kernel::Kernel;
use crate::options::Options;
use crate::read::Tree;
use crate::written::{self, Numbers};

/// In a tree with more nodes, the optimiser always finds something to gain.
const MAX_RIVAL_NODES: usize = 2000;

/// The input's own circuit, where the job has a use for it.
pub(super) enum AsWritten {
    /// Level 0 asks for it.
    Wanted(Circuit),
    /// It wins unless the optimiser saves something.
    Rival(Circuit),
    Neither,
}

impl AsWritten {
    pub fn new(tree: &Tree, kernel: &Kernel, options: &Options) -> Self {
        let circuit = match options.level {
            _ if kernel.expand => None,
            0 => written::circuit(tree, kernel, Numbers::AsWritten).map(Self::Wanted),
            _ if tree.nodes.len() > MAX_RIVAL_NODES => None,
            _ => written::circuit(tree, kernel, Numbers::Folded).map(Self::Rival),
        };
        circuit.unwrap_or(Self::Neither)
    }

    /// `optimised`, unless it is no cheaper than the input's own circuit.
    pub fn or(&self, optimised: Circuit, search: &Search) -> Circuit {
        let types =
            |circuit: &Circuit| Vec::from_iter(circuit.roots.iter().map(|root| circuit.nodes[root.value.index()].ty));
        match self {
            Self::Rival(own) if types(own) == types(&optimised) && search.cost(own) <= search.cost(&optimised) => {
                own.clone()
            }
            _ => optimised,
        }
    }
}
