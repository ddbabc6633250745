//! Spares the calls of a branch that is not taken. The arithmetic of both branches is done, and each call that only one
//! of them needs gets a guard, so that no register is allocated across a jump.

use rustc_hash::FxHashMap;

use super::flat::{Flat, Operation, Value};

/// Deeper conditions are left out of a guard, which bounds the walks up the tree.
const MAX_DEPTH: u32 = 64;

/// Where a value is needed: wherever `parent` holds, and the comparison of `choice` comes out as `holds`.
#[derive(Clone, Copy)]
struct Branch {
    parent: usize,
    depth: u32,
    choice: Value,
    holds: bool,
}

const ALWAYS: usize = 0;

pub(super) fn added(flat: Flat) -> Flat {
    if !flat.any(|operation| matches!(operation, Operation::Call { .. })) {
        return flat;
    }
    let (branches, needed_in) = branches(&flat);
    if branches.len() == 1 {
        return flat;
    }
    // The guards follow all other steps until `sorted` moves them in front of their calls.
    let mut guarded = flat.emptied();
    let [zero, one] = [0, 1].map(|index| Value(flat.len() as u32 + index));
    let guard = |branch: usize| Value(one.0 + branch as u32);
    for value in flat.values() {
        match (flat.operation(value), needed_in[value.index()]) {
            (Operation::Call { function, .. }, Some(branch)) if branch != ALWAYS => {
                let operands = [flat.operands(value), &[guard(branch)]].concat();
                guarded.push(Operation::Call { function, is_guarded: true }, &operands)
            }
            (operation, _) => guarded.push(operation, flat.operands(value)),
        };
    }
    for number in [0.0, 1.0] {
        guarded.push(Operation::Constant(flat.width.bits(number)), &[]);
    }
    for &Branch { parent, choice, holds, .. } in &branches[1..] {
        let [then, otherwise] = if holds { [guard(parent), zero] } else { [zero, guard(parent)] };
        guarded.push(flat.operation(choice), &[flat.operands(choice)[0], flat.operands(choice)[1], then, otherwise]);
    }
    guarded.arranged(sorted(&guarded, flat.values()))
}

/// The tree of branches, and for each value the innermost one that holds all its uses.
fn branches(flat: &Flat) -> (Vec<Branch>, Vec<Option<usize>>) {
    let mut branches = vec![Branch { parent: ALWAYS, depth: 0, choice: Value(0), holds: true }];
    let mut known = FxHashMap::default();
    let mut needed_in: Vec<Option<usize>> = vec![None; flat.len()];
    for value in flat.values().rev() {
        let (operation, operands) = (flat.operation(value), flat.operands(value));
        let parent = needed_in[value.index()].unwrap_or(ALWAYS);
        let depth = branches[parent].depth + 1;
        for (position, operand) in operands.iter().enumerate() {
            let mut branch = parent;
            if matches!(operation, Operation::Choose(_)) && position >= 2 && depth <= MAX_DEPTH {
                let holds = position == 2;
                branch = *known.entry((parent, operation, operands[0], operands[1], holds)).or_insert_with(|| {
                    branches.push(Branch { parent, depth, choice: value, holds });
                    branches.len() - 1
                });
            }
            let mut other = needed_in[operand.index()].unwrap_or(branch);
            while branch != other {
                let deeper = if branches[branch].depth > branches[other].depth { &mut branch } else { &mut other };
                *deeper = branches[*deeper].parent;
            }
            needed_in[operand.index()] = Some(branch);
        }
    }
    (branches, needed_in)
}

/// The `wanted` values in their order, each preceded by what it lacks. A comparison never depends on a call that it
/// guards, since the comparison's own use of that call is outside both its branches.
fn sorted(flat: &Flat, wanted: impl DoubleEndedIterator<Item = Value>) -> Vec<Value> {
    let (mut order, mut opened) = (Vec::with_capacity(flat.len()), vec![false; flat.len()]);
    let mut stack: Vec<(Value, bool)> = wanted.rev().map(|value| (value, false)).collect();
    while let Some((value, is_ready)) = stack.pop() {
        if is_ready {
            order.push(value);
        } else if !std::mem::replace(&mut opened[value.index()], true) {
            stack.push((value, true));
            stack.extend(flat.operands(value).iter().rev().map(|&operand| (operand, false)));
        }
    }
    order
}
