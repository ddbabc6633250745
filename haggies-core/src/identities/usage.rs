//! What becomes of each node's value, which decides how much of its rounding may change.

use super::Reals;
use crate::circuit::{Circuit, Op};
use crate::functions::KEEP;

/// Functions that jump, or whose domain ends at a value other than 0. A last digit can decide their result.
const EDGES: &str = "_floor _ceil _sign _less _less_equal _equal _not_equal _asin _acos _acosh _atanh _arg";
/// Functions whose domain ends at 0, which only a sum can miss by rounding.
const ENDING_AT_ZERO: &str = "_sqrt _log _log2 _log10";

#[derive(Clone, Copy, Default)]
pub(super) struct Usage {
    /// The nodes and roots that read it.
    pub users: u32,
    /// Whether its only user is a real product, quotient or sign.
    pub is_inner_factor: bool,
    /// Whether it reaches a step or the end of a domain.
    pub meets_edge: bool,
    /// Whether it reaches a divisor, or a call that is no guard.
    pub is_argument: bool,
    /// Whether it reaches an output without being added to anything.
    pub stands_alone: bool,
    /// Whether its sign decides between a value and NaN.
    needs_sign: bool,
}

pub(super) fn of_nodes(circuit: &Circuit, reals: &Reals) -> Vec<Usage> {
    let mut usage = vec![Usage::default(); circuit.nodes.len()];
    for root in &circuit.roots {
        usage[root.value.index()].users += 1;
        usage[root.value.index()].stands_alone = true;
    }
    for (index, node) in circuit.nodes.iter().enumerate().rev() {
        let (own, operands) = (usage[index], node.op.operands());
        let name = reals.call(node).map(|call| call.0);
        let is_among = |list: &str| name.is_some_and(|name| list.split(' ').any(|entry| entry == name));
        let is_sum = matches!(node.op, Op::Add(_) | Op::Subtract(_));
        let is_product = matches!(reals.arithmetic(node), Some(Op::Multiply(..) | Op::Divide(..) | Op::Negate(_)));
        let is_call = matches!(node.op, Op::Call { .. } | Op::Power(..) | Op::DivideReversed(..)) && name != Some(KEEP);
        let meets_edge = own.meets_edge || is_among(EDGES) || (is_sum && own.needs_sign);
        let needs_sign = own.needs_sign && !is_call || is_among(ENDING_AT_ZERO) || matches!(node.op, Op::Power(..));
        for (place, operand) in operands.iter().enumerate() {
            let entry = &mut usage[operand.index()];
            entry.users += u32::from(place == 0 || operands[0] != *operand);
            entry.is_inner_factor = is_product && entry.users == 1;
            entry.meets_edge |= meets_edge;
            entry.needs_sign |= needs_sign;
            entry.is_argument |= own.is_argument || is_call || (place == 1 && matches!(node.op, Op::Divide(..)));
            entry.stands_alone |= own.stands_alone && !is_sum;
        }
    }
    usage
}
