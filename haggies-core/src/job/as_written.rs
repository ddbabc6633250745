//! Chooses between the optimiser's circuit and the input's own, whose rounding and range the user knows.

use crate::circuit::{Circuit, Op};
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
    pub fn or(&self, optimised: Circuit, kernel: &Kernel) -> Circuit {
        let types =
            |circuit: &Circuit| Vec::from_iter(circuit.roots.iter().map(|root| circuit.nodes[root.value.index()].ty));
        match self {
            Self::Rival(own) if types(own) == types(&optimised) && cost(own, kernel) <= cost(&optimised, kernel) => {
                own.clone()
            }
            _ => optimised,
        }
    }
}

/// The cost of each call, and then that of preparing.
fn cost(circuit: &Circuit, kernel: &Kernel) -> [u64; 2] {
    let (mut costs, mut varies) = ([0; 2], Vec::with_capacity(circuit.nodes.len()));
    for node in &circuit.nodes {
        let is_variable = match &node.op {
            Op::Symbol { name, .. } => !kernel.parameters.contains(name),
            op => kernel.parameters.is_empty() || op.operands().iter().any(|operand| varies[operand.index()]),
        };
        varies.push(is_variable);
        costs[usize::from(!is_variable)] += match &node.op {
            Op::Coerce(_) | Op::Negate(_) => 0,
            op if op.operands().is_empty() => 0,
            Op::Divide(..) | Op::DivideReversed(..) => 8,
            Op::Power(..) => 80,
            Op::Call { name, .. } => match kernel.names.text(*name) {
                "_keep" => 0,
                "_divide" | "_sqrt" => 8,
                _ => 40,
            },
            _ => 1,
        };
    }
    costs
}
