//! Puts statements in a row.

use std::cmp::Reverse;

use super::statements::Statements;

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
