//! Describes a program's stages, parts and arrays to a template.

use std::collections::BTreeMap;
use std::ops::Range;

use super::scope::View;
use crate::circuit::Op;
use crate::config::TypeId;
use crate::program::{Instruction, Part, Program, Target};
use crate::template::Scope;

/// The length of each type's array of slots.
pub(super) struct Arrays(BTreeMap<TypeId, usize>);

impl Arrays {
    pub fn new(program: &Program, prepared: bool) -> Self {
        let mut lengths = BTreeMap::new();
        for slot in program.slots.iter().filter(|slot| slot.prepared == prepared) {
            *lengths.entry(slot.ty).or_default() += 1;
        }
        Self(lengths)
    }

    pub fn total(&self, size: impl Fn(TypeId) -> usize) -> usize {
        self.0.iter().map(|(&ty, length)| length * size(ty)).sum()
    }

    pub fn describe(&self, view: &View) -> Vec<Scope> {
        self.0.iter().map(|(&ty, length)| view.typed(ty).with("length", length)).collect()
    }
}

/// What some instructions touch.
#[derive(Default)]
struct Uses {
    input: bool,
    output: bool,
    scratch: bool,
    prepared: bool,
    temporary: bool,
    call: bool,
}

impl Uses {
    fn of(program: &Program, instructions: &[Instruction]) -> Self {
        let mut uses = Self::default();
        let mut pending: Vec<_> = instructions.iter().map(|instruction| instruction.value).collect();
        while let Some(node) = pending.pop() {
            let op = &program.nodes[node.index()].op;
            match *op {
                Op::Symbol { .. } => uses.input = true,
                Op::Temporary(_) => uses.temporary = true,
                Op::Slot(slot) => uses.add_slot(program, slot),
                _ => uses.call |= op.is_call(),
            }
            pending.extend_from_slice(op.operands());
        }
        uses
    }

    fn add_slot(&mut self, program: &Program, slot: u32) {
        *if program.slots[slot as usize].prepared { &mut self.prepared } else { &mut self.scratch } = true;
    }
}

/// A scope narrowed to `range`, which says what its instructions read and write.
fn narrowed(program: &Program, range: Range<usize>) -> Scope {
    let instructions = &program.instructions[range.clone()];
    let mut uses = Uses::of(program, instructions);
    for instruction in instructions {
        match instruction.target {
            Target::Slot(slot) => uses.add_slot(program, slot),
            Target::Name(_) | Target::Result => uses.output = true,
            Target::Temporary(_) => {}
        }
    }
    let arguments =
        [("input", uses.input), ("prepared", uses.prepared), ("scratch", uses.scratch), ("output", uses.output)];
    let used = arguments.iter().filter(|(_, used)| *used).map(|(name, _)| Scope::default().with("$_", name));
    let scope = Scope { instructions: Some(range), ..Scope::default() }.with_list("arguments", used.collect());
    arguments.iter().fold(scope, |scope, (name, used)| scope.with(&format!("uses_{name}"), used))
}

pub(super) fn describe(program: &Program, parts: &[Part], with_runs: bool) -> Vec<Scope> {
    let part = |part: &Part| {
        let runs = if with_runs && !part.prepares { runs(program, part) } else { Vec::new() };
        narrowed(program, part.instructions.clone()).with("prepares", part.prepares).with_list("runs", runs)
    };
    parts.iter().map(part).collect()
}

/// The functions to write: the one that prepares, if there are parameters, and the one that is called for each point.
pub(super) fn stages(program: &Program, with_runs: bool, parameters: Vec<Scope>, variables: Vec<Scope>) -> Vec<Scope> {
    let (prepare, per_call) = program.parts.split_at(program.parts.partition_point(|part| part.prepares));
    let border = prepare.last().map_or(0, |part| part.instructions.end);
    let stage = |name: &str, record: &str, fields, parts: &[Part], range| {
        let scope =
            narrowed(program, range).with("stage", name).with("record", record).with("prepares", name == "prepare");
        scope
            .with("is_split", parts.len() > 1)
            .with_list("fields", fields)
            .with_list("parts", describe(program, parts, with_runs))
    };
    let rest = border..program.instructions.len();
    if parameters.is_empty() {
        return vec![stage("eval", "Input", variables, per_call, rest)];
    }
    vec![
        stage("prepare", "Parameters", parameters, prepare, 0..border),
        stage("eval_prepared", "Variables", variables, per_call, rest),
    ]
}

/// Runs of instructions that are all arithmetic on vectors, or that must all be done lane by lane.
fn runs(program: &Program, part: &Part) -> Vec<Scope> {
    let by_lane = |index: usize| {
        let uses = Uses::of(program, &program.instructions[index..=index]);
        uses.call || !(uses.input || uses.temporary || uses.scratch)
    };
    let kinds: Vec<bool> = part.instructions.clone().map(by_lane).collect();
    let mut end = part.instructions.start;
    let run = |run: &[bool]| {
        end += run.len();
        Scope { instructions: Some(end - run.len()..end), ..Scope::default() }.with("by_lane", run[0])
    };
    kinds.chunk_by(|a, b| a == b).map(run).collect()
}
