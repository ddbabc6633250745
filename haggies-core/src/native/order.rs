//! Orders the steps for a processor: calls together, and between them independent chains side by side.

use super::flat::{Flat, Operation, Value};
use super::machine::Machine;

/// The operations that a processor starts in one cycle. Times count in such starts.
const ISSUE: u32 = 4;

/// How far a step may move ahead of its turn, which keeps more values alive. The expansions of functions are long
/// chains, so it pays to look far where they are frequent. Each has a shift or two. A spilled vector costs more than a
/// scalar.
fn window(flat: &Flat, machine: Machine) -> usize {
    let shifts = flat
        .values()
        .filter(|&value| matches!(flat.operation(value), Operation::ShiftLeft(_) | Operation::ShiftRight(_)));
    match machine.lanes {
        _ if 300 * shifts.count() >= flat.len() => 200,
        1 => 16,
        _ => 4,
    }
}

pub(super) fn arranged(flat: &Flat, machine: Machine) -> Flat {
    let window = window(flat, machine);
    let mut order: Vec<Value> = flat.values().filter(|&value| flat.operation(value).is_leaf()).collect();
    let mut ready_at = vec![None; flat.len()];
    order.iter().for_each(|leaf| ready_at[leaf.index()] = Some(0));
    let (rounds, mut now) = (rounds(flat), 0);
    let mut steps: Vec<Value> = flat.values().filter(|&value| !flat.operation(value).is_leaf()).collect();
    // An output follows its value at once, which frees a register.
    steps.sort_by_key(|&value| match flat.operation(value) {
        Operation::Output(_) if !flat.operation(flat.operands(value)[0]).is_leaf() => {
            (rounds[value.index()], flat.operands(value)[0], value)
        }
        _ => (rounds[value.index()], value, value),
    });
    for round in steps.chunk_by(|a, b| rounds[a.index()] == rounds[b.index()]) {
        let mut waiting = round.iter().copied();
        let mut near: Vec<(Value, Option<u32>)> = waiting.by_ref().take(window).map(|step| (step, None)).collect();
        while !near.is_empty() {
            let mut best = (u32::MAX, 0);
            for (position, (step, start)) in near.iter_mut().enumerate() {
                if start.is_none() {
                    let mut times = flat.operands(*step).iter().map(|operand| ready_at[operand.index()]);
                    *start = times.try_fold(0, |latest: u32, time| Some(latest.max(time?)));
                }
                best = best.min((start.unwrap_or(u32::MAX).max(now), position));
                if best.0 == now {
                    break;
                }
            }
            let (step, _) = near.remove(best.1);
            ready_at[step.index()] = Some(best.0 + ISSUE * latency(flat.operation(step)));
            now = best.0 + 1;
            order.push(step);
            near.extend(waiting.next().map(|step| (step, None)));
        }
    }
    flat.arranged(order)
}

/// In cycles, roughly.
fn latency(operation: Operation) -> u32 {
    match operation {
        Operation::Call { .. } | Operation::Second | Operation::Mend { .. } => 0,
        Operation::Divide | Operation::SquareRoot => 14,
        Operation::Fused { .. } | Operation::Choose(_) | Operation::Floor | Operation::Ceiling => 4,
        Operation::Multiply => 3,
        _ => 2,
    }
}

/// Odd rounds hold the calls that wait for no call of that round or a later one. Even rounds hold what the next calls
/// need, and the last one all the rest. So the registers are saved once for many calls, and early, while few are in use.
fn rounds(flat: &Flat) -> Vec<u32> {
    let is_call = |value| matches!(flat.operation(value), Operation::Call { .. });
    let mut calls_before = vec![0; flat.len()];
    for value in flat.values() {
        let deepest = flat.operands(value).iter().map(|operand| calls_before[operand.index()]).max();
        calls_before[value.index()] = deepest.unwrap_or(0) + u32::from(is_call(value));
    }
    let last = 2 * calls_before.iter().copied().max().unwrap_or(0);
    let mut rounds = vec![last; flat.len()];
    for value in flat.values().rev() {
        if is_call(value) || flat.operation(value) == Operation::Second {
            rounds[value.index()] = 2 * calls_before[value.index()] - 1;
        }
        let latest = rounds[value.index()] & !1;
        flat.operands(value).iter().for_each(|operand| rounds[operand.index()] = rounds[operand.index()].min(latest));
    }
    for value in flat.values().filter(|&value| matches!(flat.operation(value), Operation::Output(_))) {
        rounds[value.index()] = rounds[flat.operands(value)[0].index()].next_multiple_of(2);
    }
    rounds
}
