//! The functions that machine code calls. Each is written with the pattern that the portable code uses.

use crate::circuit::{Node, NodeId, Op};
use crate::config::Config;
use crate::native::{Callee, Lowered};
use crate::program::{Instruction, Program, Target};
use crate::template::Scope;

/// `program` with an instruction for each result of each callee after its parts, and the scopes of the callees. An
/// instruction reads temporaries that stand for the arguments.
pub(super) fn described(program: &Program, lowered: &Lowered, config: &Config) -> (Program, Vec<Scope>) {
    let (callees, mut program) = (&lowered.stages.callees, program.clone());
    let cosine = callees.iter().zip(&lowered.examples).find(|(callee, _)| callee.is_real("_cos", 1));
    let describe = |(callee, &example): (&Callee, &NodeId)| {
        let (start, mut arguments, mut leaves, mut reals) = (program.instructions.len(), Vec::new(), Vec::new(), 0);
        let operands = program.nodes[example.index()].op.operands().to_vec();
        for (operand, &is_complex) in operands.into_iter().zip(&callee.arguments) {
            let ty = program.nodes[operand.index()].ty;
            let ty = config.type_named("real").filter(|_| ty.is_literal()).unwrap_or(ty);
            let op = Op::Temporary(program.temporaries.len() as u32);
            leaves.push(push(&mut program, Node { op, ty }));
            program.temporaries.push(ty);
            let scope = Scope::default().with("number", program.temporaries.len()).with("is_complex", is_complex);
            arguments.push(scope.with("re", reals).with("im", reals + 1));
            reals += 1 + usize::from(is_complex);
        }
        let second = cosine.filter(|_| callee.is_real("_sin_cos", 1)).map(|(_, &example)| example);
        for example in [example].into_iter().chain(second) {
            let mut node = program.nodes[example.index()].clone();
            node.op.operands_mut().copy_from_slice(&leaves);
            let target = Target::Temporary(program.temporaries.len() as u32);
            program.temporaries.push(node.ty);
            let value = push(&mut program, node);
            program.instructions.push(Instruction::new(target, value));
        }
        Scope { instructions: Some(start..program.instructions.len()), ..Scope::default() }
            .with("is_complex", callee.has_two_results && second.is_none())
            .with("has_two_results", callee.has_two_results)
            .with_list("arguments", arguments)
            .with_list("reals", (0..reals).map(|index| Scope::default().with("$_", index)).collect())
    };
    let scopes = callees.iter().zip(&lowered.examples).map(describe).collect();
    (program, scopes)
}

fn push(program: &mut Program, node: Node) -> NodeId {
    program.nodes.push(node);
    NodeId(program.nodes.len() as u32 - 1)
}
