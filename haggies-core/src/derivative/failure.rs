//! Says why a derivative cannot be taken, and finds the place in the input.

use super::Request;
use crate::error::Diagnostic;
use crate::names::{NameId, Names};
use crate::options::raise_limit;
use crate::read::{Node, Tree};
use crate::source::{Sources, Span};

/// Why a derivative cannot be taken.
#[derive(Clone, Copy)]
pub(super) enum Failure {
    NoRule(NameId),
    NotAnalytic(NameId),
    NotANumber,
    Dot,
    Undeclared,
    DivisionByZero,
    TooLarge,
}

impl Request {
    pub(super) fn explain(
        &self,
        failure: Failure,
        input: Option<NameId>,
        tree: &Tree,
        names: &Names,
        sources: &Sources,
    ) -> Diagnostic {
        let shown = |name| names.text(name).trim_start_matches('_');
        let by = input.map_or("", |input| names.text(input));
        let (function, message, note) = match failure {
            Failure::NoRule(name) => (
                name,
                format!("`{}` has no known derivative, and its argument depends on `{by}`", shown(name)),
                "write it in terms of built-in functions, or write this derivative out by hand".into(),
            ),
            Failure::NotAnalytic(name) => (
                name,
                format!("`{}` has no derivative by the complex input `{by}`", shown(name)),
                format!("list `{by}` under `real`, or give its real and imaginary parts a name each"),
            ),
            Failure::NotANumber => (
                self.marker,
                format!("cannot differentiate by `{by}`"),
                "it is not an input of a type of number".into(),
            ),
            Failure::Dot => (
                self.marker,
                format!("a dot product has no known derivative, and one of its operands depends on `{by}`"),
                "take the numbers out of it: `x*p.q`".into(),
            ),
            Failure::Undeclared => (
                self.marker,
                format!("the derivative by `{by}` needs an operation that is not declared"),
                "declare the products and coercions between your types and `real`".into(),
            ),
            Failure::DivisionByZero => {
                (self.marker, "division by zero".into(), "a derivative in a divisor is 0".into())
            }
            Failure::TooLarge => {
                (self.marker, format!("the derivatives take more than {} steps", self.allowance), raise_limit("terms"))
            }
        };
        // A function that an earlier derivative brought in has no place of its own.
        let place = |function| locate(tree, function, input?, function == self.marker, names);
        let span = place(function).or_else(|| place(self.marker));
        span.map_or_else(|| Diagnostic::new(&message), |span| sources.diagnostic(span, &message)).note(note)
    }
}

/// The first call of `function` whose arguments depend on `input`, or for a marker the first that names it.
fn locate(tree: &Tree, function: NameId, input: NameId, is_marker: bool, names: &Names) -> Option<Span> {
    let mut depends = vec![false; names.len()];
    depends[input.index()] = true;
    for statement in &tree.statements {
        let mut stack = Vec::new();
        for index in statement.nodes.clone() {
            let node = tree.nodes[index];
            let (taken, left) = node.stack_effect();
            let mut is_dependent = stack.drain(stack.len() - taken..).any(|operand| operand);
            let is_wanted = || if is_marker { tree.nodes[index - 1] == Node::Integer(input.0) } else { is_dependent };
            match node {
                Node::Name(name) => is_dependent = depends[name.index()],
                Node::Call { name, .. } if name == function && is_wanted() => {
                    return Some(tree.span(statement.span.file, index));
                }
                _ => {}
            }
            stack.resize(stack.len() + left, is_dependent);
        }
        depends[statement.target.index()] = stack.contains(&true);
    }
    None
}
