//! What an operation costs: about its time on a current processor, where a real sum or product takes 1.

use rustc_hash::FxHashMap;

use super::kinds::{COMPLEX_SUM, Kind, PRODUCTS};
use crate::circuit::{Circuit, NodeId, Op};
use crate::functions::KEEP;
use crate::names::{NameId, Names};
use crate::types::Rules;

const DIVISION: u8 = 8;
const COMPLEX_DIVISION: u8 = 24;
const CALL: u8 = 40;
const POWER: u8 = 80;
/// That of two vectors of four complex numbers would be more, and that of three real ones less.
const DOT: u8 = 20;

/// The built-in functions that cost less than a call.
const CHEAP: [(u8, &str); 3] = [
    (0, "_keep _complex _re _im"),
    (1, "_abs _min _max _floor _ceil _sign _conj _less _less_equal _equal _not_equal _select"),
    (DIVISION, "_sqrt _divide"),
];

pub(super) fn division(is_complex: bool) -> u8 {
    if is_complex { COMPLEX_DIVISION } else { DIVISION }
}

pub(super) struct Prices {
    cheap: FxHashMap<NameId, u8>,
    keep: Option<NameId>,
}

impl Prices {
    pub fn new(names: &Names) -> Self {
        let each = |(price, list): (u8, &'static str)| {
            list.split(' ').filter_map(move |text| Some((names.find(text)?, price)))
        };
        Self { cheap: CHEAP.into_iter().flat_map(each).collect(), keep: names.find(KEEP) }
    }

    pub fn is_keep(&self, op: &Op) -> bool {
        matches!(op, Op::Call { name, .. } if Some(*name) == self.keep)
    }

    /// Of anything but a sum or a product.
    pub fn of_opaque(&self, op: &Op, is_complex: bool) -> u8 {
        match op {
            Op::Divide(..) | Op::DivideReversed(..) => division(is_complex),
            Op::Power(..) => POWER,
            Op::Dot(..) => DOT,
            Op::Call { name, arguments, .. } if !arguments.is_empty() => match self.cheap.get(name) {
                Some(&DIVISION) => division(is_complex),
                price => price.copied().unwrap_or(CALL),
            },
            _ => 0,
        }
    }

    /// In real operations.
    pub fn of_node(&self, circuit: &Circuit, id: NodeId, is_complex: &[bool]) -> u8 {
        let complex = |id: NodeId| is_complex[circuit.nodes[id.index()].ty.index()];
        match circuit.nodes[id.index()].op {
            Op::Add(_) | Op::Subtract(_) if complex(id) => COMPLEX_SUM,
            Op::Add(_) | Op::Subtract(_) => 1,
            Op::Multiply(_, [a, b]) => PRODUCTS[usize::from(complex(a)) + usize::from(complex(b))],
            ref op => self.of_opaque(op, complex(id)),
        }
    }

    /// In the units of [`Kind::weigh`]. The parameters are sorted.
    pub fn of_circuit(&self, circuit: &Circuit, rules: &Rules, parameters: &[NameId]) -> i64 {
        let is_complex = Vec::from_iter(rules.types().map(|ty| rules.is_complex(ty)));
        let (mut prepared, mut total) = (Vec::<bool>::with_capacity(circuit.nodes.len()), 0);
        for (id, node) in (0..).map(NodeId).zip(&circuit.nodes) {
            prepared.push(match &node.op {
                Op::Symbol { name, .. } => parameters.binary_search(name).is_ok(),
                op => !parameters.is_empty() && op.operands().iter().all(|operand| prepared[operand.index()]),
            });
            total += Kind::new(node.ty, prepared[id.index()]).weigh(self.of_node(circuit, id, &is_complex));
        }
        total
    }
}
