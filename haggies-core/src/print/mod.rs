//! Spells right sides in the output language, and breaks lines.
//!
//! Every operation is a [`format`] pattern, the user's or one of the defaults in [`patterns`]. An operand is
//! parenthesised when its [`shape`] is looser than its place in the pattern allows, so the text always groups as the
//! program does.

mod conditions;
mod expression;
pub(crate) mod float;
mod format;
mod fortran;
mod patterns;
mod shape;
#[cfg(test)]
mod tests;
mod wrap;
mod writer;

pub(crate) use conditions::Condition;
pub(crate) use patterns::Patterns;
pub(crate) use writer::Writer;

use crate::circuit::Op;
use crate::config::{Config, Dialect};
use crate::error::{Diagnostic, Error};
use crate::names::Names;
use crate::options::Limits;
use crate::program::{Instruction, Program, Slot, Target};
use crate::source::Sources;
use expression::Expression;
use shape::Shape;
use writer::Enclose;

/// What a right side reads, for the template to name.
pub(crate) enum Leaf<'a> {
    Symbol(&'a str),
    /// From 0.
    Temporary(u32),
    /// From 0.
    Bracket(u32),
    Slot(&'a Slot),
}

/// The part of an instruction to print.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Subject {
    #[default]
    Value,
    /// The test that holds where the value is needed.
    Guard,
    /// In Python, the value where it is needed, and otherwise 0.
    GuardedValue,
    /// An operand of the last operation, from 0.
    Operand(usize),
}

/// What a template of a built-in target can ask for.
#[derive(Clone, Copy, Default)]
pub(crate) struct Request<'a> {
    pub subject: Subject,
    /// What goes before and after the name of each usual function, which is then called whatever its pattern.
    pub calls: Option<(&'a str, &'a str)>,
}

pub(crate) struct Printer<'a> {
    pub config: &'a Config,
    pub names: &'a Names,
    pub sources: &'a Sources,
    /// The length that one right side may reach.
    pub max_bytes: usize,
    patterns: Patterns<'a>,
    /// Whether the code is for a built-in target. It then has blanks, conditions and fewer parentheses.
    is_tidy: bool,
}

impl<'a> Printer<'a> {
    pub fn new(config: &'a Config, names: &'a Names, sources: &'a Sources) -> Self {
        let max_bytes = Limits::default().output_bytes as usize;
        Self { config, names, sources, max_bytes, patterns: Patterns::new(config), is_tidy: false }
    }

    /// The same for a built-in target, unless the configuration has replaced the target's language.
    pub fn tidy(&self) -> Self {
        let is_tidy = matches!(self.config.dialect, Dialect::Rust | Dialect::C | Dialect::Fortran90 | Dialect::Python);
        Self { patterns: Patterns::styled(self.config, is_tidy), is_tidy, ..*self }
    }

    pub fn writer(&self) -> Writer {
        if self.is_tidy { Writer::tidy(self.config.dialect) } else { Writer::new(self.config.dialect) }
    }

    /// Appends the right side of `instruction`. `name` appends a leaf's text to the string that it is given.
    pub fn expression(
        &self,
        program: &Program,
        instruction: &Instruction,
        request: Request,
        name: &mut dyn FnMut(Leaf, &mut String) -> Result<(), Error>,
        out: &mut Writer,
    ) -> Result<(), Error> {
        let mut expression =
            Expression { printer: self, program, request, name, text: Vec::with_capacity(256), leaf: String::new() };
        let (dialect, root) = (self.config.dialect, &program.nodes[instruction.value.index()]);
        let lacks = |what| Diagnostic::new(format!("this instruction has no {what}"));
        let shape = match request.subject {
            Subject::Value => expression.node(instruction.value)?,
            Subject::GuardedValue => expression.guarded(instruction.value, instruction.guard)?,
            Subject::Guard => expression.guard(instruction.guard.ok_or_else(|| lacks("guard"))?)?,
            Subject::Operand(index) => {
                expression.node(*root.op.operands().get(index).ok_or_else(|| lacks("such operand"))?)?
            }
        };
        let is_named = matches!(instruction.target, Target::Name(_) | Target::Result)
            && matches!(request.subject, Subject::Value | Subject::GuardedValue);
        let enclose = match &root.op {
            _ if !is_named || shape == Shape::Closed || dialect == Dialect::Lisp => Enclose::Never,
            Op::Literal(_) => Enclose::Never,
            Op::Coerce(operand) if matches!(program.nodes[operand.index()].op, Op::Literal(_)) => Enclose::Never,
            // It is all the template's own text.
            Op::Symbol { .. } | Op::Temporary(_) | Op::Bracket(_) | Op::Slot(_)
                if self.patterns.of(&program.nodes, root).is_none() =>
            {
                Enclose::Never
            }
            // A plain copy shows the symbol's pattern as it is.
            Op::Symbol { .. } if !dialect.is_fortran() => Enclose::IfNeeded,
            // rustc warns of parentheses between delimiters.
            _ if dialect == Dialect::Rust => Enclose::IfNeeded,
            _ if self.is_tidy => Enclose::UnlessAssigned,
            _ => Enclose::Always,
        };
        out.expression(&expression.text, enclose);
        Ok(())
    }
}

impl Dialect {
    fn is_fortran(self) -> bool {
        matches!(self, Self::Fortran90 | Self::Fortran77)
    }
}
