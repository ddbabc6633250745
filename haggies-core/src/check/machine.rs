//! Runs a program as generated code would, with its storage reused.

use rustc_hash::FxHashSet;

use super::field::{Field, Value};
use super::{Mismatch, input};
use crate::circuit::{NodeId, Op};
use crate::names::NameId;
use crate::program::{Instruction, Program, Target};

pub(super) struct Machine<'a> {
    field: &'a Field,
    variables: Vec<Value>,
    /// Whether a left side can be read back. In the built-in targets it is an output, apart from the inputs.
    assigns: bool,
    /// The named instructions that have been run, with their values.
    pub results: Vec<(NameId, Value)>,
}

/// The storage of one subprogram.
struct Frame<'a> {
    program: &'a Program,
    /// The index of the part that is running.
    part: usize,
    /// With the part that wrote each.
    temporaries: Vec<Option<(usize, Value)>>,
    slots: Vec<Option<Value>>,
    brackets_read: Vec<bool>,
}

fn fault<T>(message: impl Into<String>) -> Result<T, Mismatch> {
    Err(Mismatch(message.into()))
}

/// Verifies that the parts cover the instructions and that no two slots lie in one place.
fn check_layout(program: &Program) -> Result<(), Mismatch> {
    let follow = |end, part: &std::ops::Range<usize>| (part.start == end && part.end >= end).then_some(part.end);
    if program.parts.iter().map(|part| &part.instructions).try_fold(0, follow) != Some(program.instructions.len())
        || !program.parts.is_sorted_by_key(|part| !part.prepares)
    {
        return fault("the parts do not cover the instructions in order");
    }
    let mut places = FxHashSet::default();
    if !program.slots.iter().all(|slot| places.insert((slot.ty, slot.prepared, slot.position))) {
        return fault("two slots share a place");
    }
    Ok(())
}

impl<'a> Machine<'a> {
    pub fn new(field: &'a Field, names: usize, assigns: bool) -> Self {
        let variables = (0..names as u32).map(|name| input::initial(field, NameId(name))).collect();
        Self { field, variables, assigns, results: Vec::new() }
    }

    /// Runs a well-typed subprogram, and returns what its last instruction gives to `&result`.
    pub fn run(&mut self, program: &Program) -> Result<Option<Value>, Mismatch> {
        check_layout(program)?;
        let mut frame = Frame {
            program,
            part: 0,
            temporaries: vec![None; program.temporaries.len()],
            slots: vec![None; program.slots.len()],
            brackets_read: vec![false; program.brackets.len()],
        };
        let mut result = None;
        for (index, part) in program.parts.iter().enumerate() {
            frame.part = index;
            if index > 0 && program.parts[index - 1].prepares && !part.prepares {
                // Of what has been prepared, each call sees only the slots that were meant for it.
                for (value, slot) in frame.slots.iter_mut().zip(&program.slots) {
                    *value = value.filter(|_| slot.prepared);
                }
            }
            for instruction in &program.instructions[part.instructions.clone()] {
                if result.is_some() {
                    return fault("an instruction follows the result of a bracket");
                }
                result = self.execute(&mut frame, instruction, part.prepares)?;
            }
        }
        if frame.brackets_read.contains(&false) {
            return fault("a bracket is never referred to");
        }
        Ok(result)
    }

    fn execute(&mut self, frame: &mut Frame, step: &Instruction, prepares: bool) -> Result<Option<Value>, Mismatch> {
        let value = self.value(frame, step.value)?;
        if step.is_zero && !value.is_zero() {
            return fault("an instruction is wrongly marked as zero");
        }
        match step.target {
            Target::Result => return Ok(Some(value)),
            Target::Temporary(index) => frame.temporaries[index as usize] = Some((frame.part, value)),
            Target::Slot(index) if frame.program.slots[index as usize].prepared && !prepares => {
                return fault("a prepared value is overwritten");
            }
            Target::Slot(index) => frame.slots[index as usize] = Some(value),
            Target::Name(_) if prepares => return fault("an output is set while preparing"),
            Target::Name(name) => {
                self.results.push((name, value));
                if self.assigns {
                    self.variables[name.index()] = value;
                }
            }
        }
        Ok(None)
    }

    /// It recurses, since the depth of a right side and the levels of brackets are bounded.
    fn value(&mut self, frame: &mut Frame, id: NodeId) -> Result<Value, Mismatch> {
        let (field, program) = (self.field, frame.program);
        let mut of = |operand| self.value(frame, operand);
        Ok(match program.nodes[id.index()].op {
            Op::Coerce(a) => of(a)?,
            Op::Negate(a) => field.negate(of(a)?),
            Op::Add([a, b]) => field.add(of(a)?, of(b)?),
            Op::Subtract([a, b]) => field.add(of(a)?, field.negate(of(b)?)),
            Op::Multiply(_, [a, b]) => field.multiply(of(a)?, of(b)?),
            Op::Divide(_, [a, b]) | Op::DivideReversed(_, [b, a]) => field.divide(of(a)?, of(b)?),
            Op::Power(_, [a, b]) => field.power(of(a)?, of(b)?),
            Op::Dot(_, [a, b]) => field.dot(of(a)?, of(b)?),
            Op::MultiplyAdd([a, b, c]) => field.add(field.multiply(of(a)?, of(b)?), of(c)?),
            Op::Call { name, ref arguments, .. } => {
                let arguments: Vec<_> = arguments.iter().copied().map(of).collect::<Result<_, _>>()?;
                field.call(name, &arguments)
            }
            Op::Literal(ref number) => field.number(number),
            Op::Symbol { name, .. } => self.variables[name.index()],
            Op::Temporary(index) => match frame.temporaries[index as usize] {
                Some((part, value)) if part == frame.part => value,
                _ => return fault("a temporary is read that its part has not written"),
            },
            Op::Slot(index) => match frame.slots[index as usize] {
                Some(value) => value,
                None => return fault("a slot is read that has not been written"),
            },
            Op::Bracket(index) => self.bracket(frame, index as usize)?,
        })
    }

    fn bracket(&mut self, frame: &mut Frame, index: usize) -> Result<Value, Mismatch> {
        if std::mem::replace(&mut frame.brackets_read[index], true) {
            return fault("a bracket is referred to twice");
        }
        let known = self.results.len();
        match self.run(&frame.program.brackets[index])? {
            Some(value) if self.results.len() == known => Ok(value),
            _ => fault("a bracket must assign its result and no name"),
        }
    }
}
