//! Finds the quotients that decide a step or meet the edge of a domain. As a product with a reciprocal, `49/49` would be
//! just below 1, and `floor` or `acos` would turn that into a wrong value.

use super::SHORT_SUM;
use super::edits::Edits;
use super::outline::Outline;
use crate::names::Names;
use crate::read::Node;

/// A result that has been rounded this often no longer lands on an edge exactly.
const MAX_DEPTH: u8 = 5;

/// Functions with a step, a zero or the end of their domain at a number other than 0.
const STEPS: &str = "_floor _ceil _less _less_equal _equal _not_equal _asin _acos _acosh _atanh _log _log2 _log10 _log1p \
    _gamma _lgamma _digamma _polylog";
/// Those that have one at 0, which only a sum can miss.
const ROOTS: &str = "_sqrt _cbrt _sign _atan2 _arg";
/// Those that can hand an argument on exactly.
const TRANSPARENT: &str = "_abs _min _max _select _keep _sqrt _re _complex";

fn lists(functions: &str, node: Node, names: &Names) -> bool {
    matches!(node, Node::Call { name, .. } if functions.split_whitespace().any(|listed| listed == names.text(name)))
}

/// If the node at `index` has an edge, makes the quotients that lead to it true divisions.
pub(super) fn guard(index: usize, outline: &Outline, names: &Names, edits: &mut Edits) {
    // Each with whether its last digit matters.
    let mut pending: Vec<(usize, bool, u8)> = match outline.node(index) {
        Node::Power => outline.operands(index).skip(1).map(|base| (base, false, MAX_DEPTH)).collect(),
        node @ Node::Call { .. } => {
            let is_step = lists(STEPS, node, names);
            let arguments = outline.operands(index).filter(|_| is_step || lists(ROOTS, node, names));
            arguments.map(|argument| (argument, is_step, MAX_DEPTH)).collect()
        }
        _ => return,
    };
    while let Some((value, matters, depth)) = pending.pop() {
        let (value, _) = outline.resolved(value);
        let node = outline.node(value);
        if depth == 0 || !outline.varies(value) || node.stack_effect().0 > SHORT_SUM {
            continue;
        }
        let matters = match node {
            Node::Sum(_) => matters || !outline.operands(value).all(|term| is_positive(term, outline)),
            Node::Call { .. } if !lists(TRANSPARENT, node, names) => continue,
            _ => matters,
        };
        if matters && matches!(node, Node::Product(_)) {
            edits.divide_truly(value);
        }
        pending.extend(outline.operands(value).map(|operand| (operand, matters, depth - 1)));
    }
}

/// Whether a real term plainly cannot cancel its like.
fn is_positive(term: usize, outline: &Outline) -> bool {
    let is_plainly = |factor: usize| match outline.node(outline.divisor(factor).unwrap_or(factor)) {
        Node::Raise(exponent) => exponent % 2 == 0,
        node => matches!(node, Node::Integer(_)),
    };
    is_plainly(term) || matches!(outline.node(term), Node::Product(_)) && outline.operands(term).all(is_plainly)
}
