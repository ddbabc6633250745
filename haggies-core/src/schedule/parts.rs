//! The schedule of the built-in targets: parts of bounded size, with what depends on parameters alone in front.

use super::statements::{Kept, Shape, Statement, Statements, mark_kept};
use super::{Branches, TREE_SIZE, allocate, balance, branches, fuse, markers, order};
use crate::circuit::{Circuit, Node, NodeId, Op};
use crate::config::{Config, TypeId};
use crate::names::{NameId, Names};
use crate::print::Patterns;
use crate::program::{Part, Program};

pub(crate) struct Plan<'a> {
    /// The operations in one part, roughly.
    pub part_size: usize,
    /// Up to this many operations are one part all the same.
    pub whole_size: usize,
    /// The inputs that seldom change.
    pub parameters: &'a [NameId],
    /// The types whose sums may be regrouped.
    pub regroup: &'a [TypeId],
    /// The type whose products are fused into sums.
    pub fuse: Option<TypeId>,
    /// Whether a node is an instruction by itself, which leaves the others for vector registers.
    pub is_isolated: &'a dyn Fn(&[Node], &Node) -> bool,
    /// Whether the target sets many zeros at once, so that they take no room in a part.
    pub clears_zeros: bool,
    /// Without it, there are no guards.
    pub branches: Option<Branches>,
    /// Without it, an instruction holds one operation.
    pub inline: bool,
    /// Whether a number that is used again is constructed once.
    pub share_numbers: bool,
    /// Whether a call or a division must not have only constants for operands.
    pub hides_constants: bool,
}

/// Schedules a circuit whose assignments are independent, and which has no brackets.
pub(crate) fn in_parts(circuit: &Circuit, config: &Config, names: &Names, plan: &Plan) -> Program {
    let mut circuit = balance::sums(circuit, plan.regroup, &varying(circuit, plan.parameters));
    if let Some(ty) = plan.fuse {
        circuit = fuse::products_into_sums(&circuit, ty, &varying(&circuit, plan.parameters));
    }
    // Only now, so that nothing is regrouped or fused across a marker.
    let mut circuit = markers::resolve(circuit, config, names);
    let kept = kept(&mut circuit, config, names, plan);
    let (circuit, varies) = (&circuit, varying(&circuit, plan.parameters));
    let statements = Statements::new(circuit, &kept);
    let order = order::thrifty(&statements, &order::on_demand(&statements));
    let order = order::with_sines_paired(circuit, names, &statements, order);
    let (mut order, per_call): (Vec<u32>, Vec<u32>) = order.into_iter().partition(|&index| {
        let statement = &statements.list[index as usize];
        !plan.parameters.is_empty() && statement.root.is_none() && !varies[statement.node.index()]
    });
    let mut parts = cut(circuit, &statements, &order, 0, plan, true);
    parts.extend(cut(circuit, &statements, &per_call, order.len(), plan, false));
    order.extend(per_call);
    allocate::program(circuit, &statements, &order, parts)
}

/// The nodes that get a statement of their own. Guards may add some to `circuit`.
fn kept(circuit: &mut Circuit, config: &Config, names: &Names, plan: &Plan) -> Vec<Kept> {
    let varies = varying(circuit, plan.parameters);
    let mut kept = vec![false; varies.len()];
    if !plan.parameters.is_empty() {
        keep_prepared(circuit, &varies, &mut kept);
    }
    keep_isolated(circuit, plan, &mut kept);
    let size = if plan.inline { plan.part_size.clamp(1, TREE_SIZE as usize) as u32 } else { 1 };
    if plan.hides_constants {
        hide_constants(circuit, &mut kept);
    }
    mark_kept(circuit, &Patterns::new(config), &Shape { size, share_numbers: plan.share_numbers }, &mut kept);
    let guarded = plan.branches.and_then(|kind| branches::guarded(circuit, (config, names), kind, &varies, &mut kept));
    guarded.unwrap_or_else(|| Kept::marked(&kept))
}

/// Whether each node depends on an input that is no parameter.
fn varying(circuit: &Circuit, parameters: &[NameId]) -> Vec<bool> {
    let mut parameters = parameters.to_vec();
    parameters.sort_unstable();
    let mut varies: Vec<bool> = Vec::with_capacity(circuit.nodes.len());
    for node in &circuit.nodes {
        varies.push(match &node.op {
            Op::Symbol { name, .. } => parameters.binary_search(name).is_err(),
            op => op.operands().iter().any(|operand| varies[operand.index()]),
        });
    }
    varies
}

/// Marks what each call needs of the parameters. A parameter that it reads as it is gets copied.
fn keep_prepared(circuit: &Circuit, varies: &[bool], kept: &mut [bool]) {
    let per_call = circuit.nodes.iter().zip(varies).filter(|(_, varies)| **varies);
    let operands = per_call.flat_map(|(node, _)| node.op.operands());
    for &node in operands.chain(circuit.roots.iter().map(|root| &root.value)) {
        kept[node.index()] |= !varies[node.index()] && !is_number(circuit, node);
    }
}

fn keep_isolated(circuit: &Circuit, plan: &Plan, kept: &mut [bool]) {
    for (index, node) in circuit.nodes.iter().enumerate().filter(|(_, node)| (plan.is_isolated)(&circuit.nodes, node)) {
        kept[index] = true;
        for &operand in node.op.operands() {
            let is_leaf = circuit.nodes[operand.index()].op.operands().is_empty();
            kept[operand.index()] |= !is_leaf && !is_number(circuit, operand);
        }
    }
}

fn is_number(circuit: &Circuit, mut node: NodeId) -> bool {
    while let Op::Coerce(operand) | Op::Negate(operand) = circuit.nodes[node.index()].op {
        node = operand;
    }
    matches!(circuit.nodes[node.index()].op, Op::Literal(_))
}

/// Cuts `order`, whose first instruction has the index `start`, into parts of about equal size.
fn cut(
    circuit: &Circuit,
    statements: &Statements,
    order: &[u32],
    start: usize,
    plan: &Plan,
    prepares: bool,
) -> Vec<Part> {
    let weight = |&index: &u32| match &statements.list[index as usize] {
        Statement { root: Some(root), .. } if plan.clears_zeros && circuit.roots[*root].is_zero => 0,
        statement => statement.operations.max(1) as usize,
    };
    // A sine and its cosine stay together.
    let op = |index: u32| &circuit.nodes[statements.list[index as usize].node.index()].op;
    let is_pair = |rest: &[u32]| match *rest {
        [a, b, ..] => op(a).is_call() && op(b).is_call() && op(a).operands() == op(b).operands(),
        _ => false,
    };
    let total: usize = order.iter().map(weight).sum();
    let size = if total <= plan.whole_size { total } else { total.div_ceil(total.div_ceil(plan.part_size.max(1))) };
    let (mut parts, mut first, mut filled, mut left) = (Vec::new(), start, 0, total);
    for (position, statement) in order.iter().enumerate() {
        (filled, left) = (filled + weight(statement), left - weight(statement));
        if filled >= size && left > 0 && !is_pair(&order[position..]) || position + 1 == order.len() {
            parts.push(Part { instructions: first..start + position + 1, prepares });
            (first, filled) = (start + position + 1, 0);
        }
    }
    parts
}

/// Puts an operand of each constant call or quotient into a variable. They are left where terms cancel, as in `log(x - x)`.
fn hide_constants(circuit: &Circuit, kept: &mut [bool]) {
    let mut is_constant = Vec::with_capacity(kept.len());
    for node in &circuit.nodes {
        let operands = node.op.operands();
        let is_fixed = !operands.is_empty() && operands.iter().all(|operand| is_constant[operand.index()]);
        let can_fail = matches!(node.op, Op::Call { .. } | Op::Power(..) | Op::Divide(..) | Op::DivideReversed(..));
        let hidden = operands.iter().find(|operand| !circuit.nodes[operand.index()].ty.is_literal());
        match hidden.filter(|_| is_fixed && can_fail) {
            Some(operand) => {
                kept[operand.index()] = true;
                is_constant.push(false);
            }
            None => is_constant.push(is_fixed || matches!(node.op, Op::Literal(_))),
        }
    }
}
