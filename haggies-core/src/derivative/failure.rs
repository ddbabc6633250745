//! Says why a derivative cannot be taken.

use super::graph::{Graph, Id, Op};
use crate::error::Diagnostic;
use crate::names::NameId;
use crate::source::{Sources, Span};

/// Why a slope is not known, and of what.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Failure {
    NoRule(NameId, Id),
    NotAnalytic(NameId, Id),
    Dot(Id),
}

impl Graph<'_> {
    /// The fault, if `derivative`, which is by the variable called `by`, needs a slope that is not known.
    pub fn unknown_slope(&self, derivative: Id, by: &str, sources: &Sources) -> Option<Diagnostic> {
        let mut id = derivative;
        let failure = loop {
            match self[id].op {
                Op::Unknown(failure) => break failure,
                ref op => id = *op.operands().iter().find(|&&operand| self[operand].facts.has_unknown)?,
            }
        };
        let shown = |name| self.names.text(name).trim_start_matches('_');
        let (id, message, note) = match failure {
            Failure::NoRule(name, id) => (
                id,
                format!("`{}` has no known derivative, and its argument depends on `{by}`", shown(name)),
                if self.names.text(name).starts_with('_') {
                    "write it in terms of other functions".into()
                } else {
                    format!("give it in the file, as in `diff({}(u), u) = ...;`, or in a configuration", shown(name))
                },
            ),
            Failure::NotAnalytic(name, id) => (
                id,
                format!("`{}` has no derivative by the complex input `{by}`", shown(name)),
                format!("list `{by}` under `real`, or give its real and imaginary parts a name each"),
            ),
            Failure::Dot(id) => (
                id,
                format!("a dot product has no known derivative, and one of its operands depends on `{by}`"),
                "take the numbers out of it: `x*p.q`".into(),
            ),
        };
        Some(sources.diagnostic(self[id].span, message).note(note))
    }

    /// The place at which `value` divides by zero, if it does.
    pub fn division_by_zero(&self, value: Id) -> Option<Span> {
        let divides = |id: &&Id| self[**id].facts.divides_by_zero;
        let inner = |&id: &Id| self[id].op.operands().iter().rfind(divides).copied();
        std::iter::successors(Some(&value).filter(divides).copied(), inner).last().map(|id| self[id].span)
    }
}
