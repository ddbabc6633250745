//! Turns a runaway template into an error.
//!
//! A step is about the work of printing one variable. Text that is built or scanned costs steps too, so the steps
//! bound the memory for values as well as the time.

use super::Context;
use crate::options::Limits;
use crate::options::raise_limit;

const BYTES_PER_STEP: usize = 8;
/// What a template may spend on each instruction, temporary, operand and list element without touching the limit.
const STEPS_PER_ITEM: u64 = 200;

/// The message for what exceeds the limit with this name.
pub(super) fn beyond(name: &str, excess: String) -> String {
    format!("{excess}; {}", raise_limit(name))
}

pub(super) struct Budget<'a> {
    pub limits: &'a Limits,
    steps: u64,
}

impl<'a> Budget<'a> {
    pub fn new(context: &Context<'a>) -> Self {
        let (mut programs, mut scopes, mut items) = (vec![context.program], vec![context.scope], 0);
        while let Some(program) = programs.pop() {
            items += program.instructions.len() + program.temporaries.len() + program.nodes.len();
            programs.extend(&program.brackets);
        }
        while let Some(scope) = scopes.pop() {
            items += scope.variables.len();
            scopes.extend(scope.lists.iter().flat_map(|(_, elements)| elements));
        }
        let limits = context.limits;
        Self { limits, steps: limits.template_steps.saturating_add(STEPS_PER_ITEM * items as u64) }
    }

    /// Fails if fewer than `steps` are left.
    pub fn foresee(&self, steps: u64) -> Result<(), String> {
        if steps <= self.steps {
            return Ok(());
        }
        let limit = self.limits.template_steps;
        Err(beyond("template_steps", format!("the template takes more than {limit} steps")))
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), String> {
        self.foresee(steps as u64)?;
        self.steps -= steps as u64;
        Ok(())
    }

    /// Pays for building or scanning a value of this length.
    pub fn text(&mut self, length: usize) -> Result<(), String> {
        self.grow(0, length)
    }

    /// Pays for adding `more` bytes to a value of this length.
    pub fn grow(&mut self, length: usize, more: usize) -> Result<(), String> {
        self.admit("a value", length.saturating_add(more))?;
        self.spend(1 + more / BYTES_PER_STEP)
    }

    /// Fails if `what` may not have this length.
    pub fn admit(&self, what: &str, length: usize) -> Result<(), String> {
        let limit = self.limits.output_bytes;
        if length as u64 <= limit {
            return Ok(());
        }
        Err(beyond("output_bytes", format!("{what} is longer than {limit} bytes")))
    }
}
