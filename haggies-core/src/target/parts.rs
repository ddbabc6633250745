//! Describes a program's stages, parts and arrays to a template.

use std::collections::BTreeMap;
use std::ops::Range;

use super::fields::{MAX_STACK_BYTES, View};
use super::lanes::Classifier;
use crate::circuit::Op;
use crate::config::TypeId;
use crate::program::{Instruction, Part, Program, Target};
use crate::template::Scope;

/// The length of each type's array of slots.
pub(super) struct Slots(BTreeMap<TypeId, usize>);

impl Slots {
    pub fn new(program: &Program, prepared: bool) -> Self {
        let mut lengths = BTreeMap::new();
        for slot in program.slots.iter().filter(|slot| slot.prepared == prepared) {
            *lengths.entry(slot.ty).or_default() += 1;
        }
        Self(lengths)
    }

    /// In real numbers.
    pub fn size(&self, view: &View) -> usize {
        self.0.iter().map(|(&ty, length)| length * view.reals(ty)).sum()
    }

    pub fn is_large(&self, view: &View) -> bool {
        self.size(view) * view.real_bytes > MAX_STACK_BYTES
    }

    pub fn describe(&self, view: &View) -> Vec<Scope> {
        self.0
            .iter()
            .map(|(&ty, &length)| view.array(ty, &[length], self.is_large(view)).with("length", length))
            .collect()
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
}

impl Uses {
    fn of(program: &Program, instructions: &[Instruction], with_guards: bool) -> Self {
        let mut uses = Self::default();
        let mut pending: Vec<_> = instructions.iter().map(|instruction| instruction.value).collect();
        pending.extend(instructions.iter().filter_map(|step| Some(step.guard.filter(|_| with_guards)?.condition)));
        while let Some(node) = pending.pop() {
            let op = &program.nodes[node.index()].op;
            match *op {
                Op::Symbol { .. } => uses.input = true,
                Op::Temporary(_) => uses.temporary = true,
                Op::Slot(slot) => uses.add_slot(program, slot),
                _ => {}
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
    let mut uses = Uses::of(program, instructions, true);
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

/// With `lanes`, each part that is run for each point also has its runs.
pub(super) fn describe(program: &Program, parts: &[Part], lanes: Option<&Classifier>) -> Vec<Scope> {
    let varies = |index: usize| {
        let uses = Uses::of(program, &program.instructions[index..=index], false);
        uses.input || uses.temporary || uses.scratch
    };
    let decisive = lanes.map_or_else(Vec::new, |lanes| lanes.decisive(program));
    let part = |part: &Part| {
        let runs = lanes.filter(|_| !part.prepares).map(|lanes| lanes.runs(program, part, &decisive, varies));
        let scope = narrowed(program, part.instructions.clone()).with("prepares", part.prepares);
        scope.with_list("runs", runs.unwrap_or_default())
    };
    parts.iter().map(part).collect()
}

/// The function that prepares, or the one that is called for each point.
pub(super) fn stage(program: &Program, prepares: bool, lanes: Option<&Classifier>) -> Scope {
    let (first, rest) = program.parts.split_at(program.parts.partition_point(|part| part.prepares));
    let border = first.last().map_or(0, |part| part.instructions.end);
    let (parts, range) = if prepares { (first, 0..border) } else { (rest, border..program.instructions.len()) };
    let scope = narrowed(program, range).with("prepares", prepares).with("is_split", parts.len() > 1);
    scope.with_list("parts", describe(program, parts, lanes))
}
