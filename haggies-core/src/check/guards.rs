//! Verifies that no value which a guard skips reaches an output.
//!
//! The program is run on truth values alone, 64 runs at once. A number is true unless it is 0, a choice takes one of its
//! branches, and anything else is true by chance. A skipped instruction gives 0, as in generated code, and is marked.

use super::Mismatch;
use crate::circuit::{NodeId, Op};
use crate::names::{NameId, Names};
use crate::program::{Program, Target};

/// Each round is 64 runs. Rounds differ in how likely truth is, so that long chains of choices are reached too.
const ROUNDS: u32 = 9;

/// One bit for each run.
#[derive(Clone, Copy)]
struct Value {
    is_true: u64,
    /// Whether it is what the program computes without guards.
    is_right: u64,
}

struct Runs<'a> {
    program: &'a Program,
    select: Option<NameId>,
    temporaries: Vec<Option<Value>>,
    slots: Vec<Option<Value>>,
    round: u32,
    state: u64,
}

/// `program` must be well typed.
pub(super) fn verify(program: &Program, names: &Names) -> Result<(), Mismatch> {
    if program.instructions.iter().all(|instruction| instruction.guard.is_none()) {
        return Ok(());
    }
    let select = names.find("_select");
    (0..ROUNDS).try_for_each(|round| {
        let (temporaries, slots) = (vec![None; program.temporaries.len()], vec![None; program.slots.len()]);
        let runs = Runs { program, select, temporaries, slots, round, state: 0x9E37_79B9_7F4A_7C15 };
        runs.all().ok_or_else(|| Mismatch("a guard skips a value that is needed".into()))
    })
}

impl Runs<'_> {
    fn all(mut self) -> Option<()> {
        let program = self.program;
        for part in &program.parts {
            self.temporaries.fill(None);
            for instruction in &program.instructions[part.instructions.clone()] {
                let mut value = self.value(instruction.value)?;
                if let Some(guard) = instruction.guard {
                    let condition = self.value(guard.condition)?.is_true;
                    let passes = if guard.holds { condition } else { !condition };
                    value = Value { is_true: value.is_true & passes, is_right: value.is_right & passes };
                }
                match instruction.target {
                    Target::Temporary(index) => self.temporaries[index as usize] = Some(value),
                    Target::Slot(index) => self.slots[index as usize] = Some(value),
                    _ if value.is_right != u64::MAX => return None,
                    _ => {}
                }
            }
        }
        Some(())
    }

    /// It recurses, since the depth of a right side is bounded.
    fn value(&mut self, id: NodeId) -> Option<Value> {
        let program = self.program;
        let op = &program.nodes[id.index()].op;
        match (op, op.operands()) {
            (Op::Temporary(index), _) => self.temporaries[*index as usize],
            (Op::Slot(index), _) => self.slots[*index as usize],
            (Op::Literal(number), _) => {
                Some(Value { is_true: if number.is_zero() { 0 } else { u64::MAX }, is_right: u64::MAX })
            }
            (Op::Coerce(operand), _) => self.value(*operand),
            (Op::Call { name, .. }, &[condition, a, b]) if Some(*name) == self.select => {
                let (condition, a, b) = (self.value(condition)?, self.value(a)?, self.value(b)?);
                let choose = |a: u64, b: u64| condition.is_true & a | !condition.is_true & b;
                let is_right = condition.is_right & choose(a.is_right, b.is_right);
                Some(Value { is_true: choose(a.is_true, b.is_true), is_right })
            }
            (_, operands) => {
                let is_right = operands.iter().try_fold(u64::MAX, |all, &id| Some(all & self.value(id)?.is_right))?;
                Some(Value { is_true: self.chance(), is_right })
            }
        }
    }

    /// Bits of which 1/2, 1/4, 1/8 and so on are set, or are not.
    fn chance(&mut self) -> u64 {
        let mut bits = u64::MAX;
        for _ in 0..=self.round.div_ceil(2) {
            self.state ^= self.state << 13;
            self.state ^= self.state >> 7;
            self.state ^= self.state << 17;
            bits &= self.state;
        }
        if self.round.is_multiple_of(2) { bits } else { !bits }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::check::fixture::Fixture;
    use crate::program::Guard;

    /// Whether `rest` may follow `$2 = f(x)`, if that is guarded by the condition in a temporary.
    fn passes(temporary: u32, holds: bool, rest: &str) -> bool {
        let mut fixture = Fixture::new("@language form -> c; @define f : R -> R; _select : R, R, R -> R; ... : R;");
        let mut program = fixture.program(&format!("a >$0 b >$1 x f(1) >$2 $0 $1 + >$3 {rest}"));
        let condition = program.nodes.iter().position(|node| node.op == Op::Temporary(temporary)).unwrap();
        program.instructions[2].guard = Some(Guard { condition: NodeId(condition as u32), holds });
        verify(&program, &fixture.names).is_ok()
    }

    #[test]
    fn a_guard_must_hold_wherever_the_value_is_taken() {
        let (first, nested) = ("$0 $2 x _select(3) >y", "$0 $1 x $2 _select(3) x _select(3) >y");
        assert!(passes(0, true, first) && passes(0, true, nested) && passes(1, false, nested));
        assert!(!passes(0, false, first) && !passes(1, true, first) && !passes(1, true, nested));
        assert!(!passes(0, true, "$0 $2 x _select(3) >y $2 x + >z") && !passes(0, true, "$2 x x _select(3) >y"));
    }
}
