//! Puts statements in a row.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::statements::Statements;
use crate::circuit::{Circuit, Op};
use crate::names::Names;

/// The assignments in order, each straight after the values that it is the first to need.
pub(super) fn on_demand(statements: &Statements) -> Vec<u32> {
    let needs = needs(statements);
    let mut order = Vec::with_capacity(needs.len());
    let mut opened = vec![false; needs.len()];
    let roots = (0..statements.len()).rev().filter(|&index| statements.list[index as usize].root.is_some());
    let mut stack: Vec<(u32, bool)> = roots.map(|root| (root, false)).collect();
    while let Some((statement, ready)) = stack.pop() {
        if ready {
            order.push(statement);
        } else if !std::mem::replace(&mut opened[statement as usize], true) {
            stack.push((statement, true));
            let start = stack.len();
            stack.extend(statements.reads(statement).iter().map(|&read| (read, false)));
            stack[start..].sort_unstable_by_key(|&(read, _)| (needs[read as usize], Reverse(read)));
        }
    }
    order
}

/// For each statement, the temporaries that it would need if nothing were shared (its Sethi-Ullman number), and its
/// height. The neediest operand goes first, while no other result is waiting.
fn needs(statements: &Statements) -> Vec<(u32, u32)> {
    let mut needs: Vec<(u32, u32)> = Vec::with_capacity(statements.list.len());
    let mut operands = Vec::new();
    for statement in 0..statements.len() {
        operands.clear();
        operands.extend(statements.reads(statement).iter().map(|&read| needs[read as usize]));
        operands.sort_unstable();
        let (mut temporaries, mut height) = (1, 0);
        for (waiting, operand) in operands.iter().rev().enumerate() {
            temporaries = temporaries.max(operand.0.saturating_add(waiting as u32));
            height = height.max(operand.1 + 1);
        }
        needs.push((temporaries, height));
    }
    needs
}

/// Follows `order`, but takes a statement early as soon as it is ready and would leave no more values alive.
pub(super) fn thrifty(statements: &Statements, order: &[u32]) -> Vec<u32> {
    let mut readers = vec![Vec::new(); statements.list.len()];
    for &statement in order {
        statements.reads(statement).iter().for_each(|&read| readers[read as usize].push(statement));
    }
    let mut unread: Vec<usize> = readers.iter().map(Vec::len).collect();
    let mut missing: Vec<usize> = (0..statements.len()).map(|statement| statements.reads(statement).len()).collect();
    let mut done = vec![false; missing.len()];
    let (mut result, mut candidates) = (Vec::with_capacity(order.len()), Vec::new());
    for &next in order {
        candidates.push(next);
        while let Some(statement) = candidates.pop() {
            let (index, reads) = (statement as usize, statements.reads(statement));
            let is_free = || readers[index].is_empty() || reads.iter().any(|&read| unread[read as usize] == 1);
            if done[index] || missing[index] > 0 || (statement != next && !is_free()) {
                continue;
            }
            done[index] = true;
            result.push(statement);
            for &read in reads {
                unread[read as usize] -= 1;
                if unread[read as usize] == 1 {
                    candidates.extend(readers[read as usize].iter().find(|&&reader| !done[reader as usize]));
                }
            }
            for &reader in readers[index].iter().rev() {
                missing[reader as usize] -= 1;
                if missing[reader as usize] == 0 {
                    candidates.push(reader);
                }
            }
        }
    }
    result
}

/// Puts the sine and the cosine of one angle side by side, in this order, since one call can give both.
pub(super) fn with_sines_paired(
    circuit: &Circuit,
    names: &Names,
    statements: &Statements,
    order: Vec<u32>,
) -> Vec<u32> {
    let functions = ["_sin", "_cos"].map(|text| names.find(text));
    let key = |index: u32| {
        let statement = &statements.list[index as usize];
        let Op::Call { name, arguments, .. } = &circuit.nodes[statement.node.index()].op else { return None };
        let function = functions.iter().position(|&function| function == Some(*name))?;
        Some(((*arguments.first()?, statement.guard), function)).filter(|_| statement.root.is_none())
    };
    let mut pairs: FxHashMap<_, [Option<u32>; 2]> = FxHashMap::default();
    for &index in &order {
        if let Some((angle, function)) = key(index) {
            pairs.entry(angle).or_default()[function] = Some(index);
        }
    }
    let together = |index| match key(index) {
        Some((angle, _)) => pairs.remove(&angle).unwrap_or_default(),
        None => [Some(index), None],
    };
    order.into_iter().flat_map(together).flatten().collect()
}
