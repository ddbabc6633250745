//! Replaces constant expressions, such as `log(2)` or `355/113 - pi`, by numbers.
//!
//! Each becomes a fraction with [`constant_bits`] right bits, which the printer rounds. Plain fractions stay exact.

mod collect;
mod expressions;
mod write;

use self::expressions::Expressions;
use crate::config::{Config, TypeId};
use crate::error::Error;
use crate::functions::{DIVIDE, KEEP};
use crate::names::Names;
use crate::options::{Options, Scalar};
use crate::precise::{built_in, constant_bits};
use crate::read::{Node, Statement, Tree};
use crate::source::{Sources, Span};

/// Level 0 is the reference of `--eval`, so the few constants that it folds have digits to spare.
const REFERENCE_BITS: usize = 368;

/// At level 0 it folds only what generated code could not compute: special functions, complex values of real
/// functions, poles, and values out of range, all of which a Fortran compiler would refuse.
pub(super) fn fold(
    tree: &mut Tree,
    names: &mut Names,
    config: &Config,
    sources: &Sources,
    options: &Options,
) -> Result<(), Error> {
    let is_call = |node: &Node| matches!(node, Node::Call { .. } | Node::Power);
    if !rounds_numbers(config, options) || !tree.nodes.iter().any(is_call) {
        return Ok(());
    }
    let concerned = concerned(tree, names);
    if !concerned.contains(&Concern::Calls) {
        return Ok(());
    }
    let bits = if options.level == 0 { REFERENCE_BITS } else { constant_bits(options.scalar) };
    let mut expressions = Expressions::new(names, options, bits);
    let (mut folded, mut faults) = (Tree::default(), Vec::new());
    for (statement, concern) in tree.statements.iter().zip(concerned) {
        let (start, file) = (folded.nodes.len(), statement.span.file);
        let mut constant = None;
        if concern == Concern::Nothing {
            for index in statement.nodes.clone() {
                let node = match tree.nodes[index] {
                    Node::Number(id) => folded.literal(tree.number(id).clone()),
                    node => node,
                };
                folded.push(node, tree.span(file, index).start);
            }
        } else {
            let root = expressions.read(tree, statement);
            expressions.write(root, &mut folded);
            constant = expressions[root]
                .constant
                .filter(|_| config.declared(expressions.names.text(statement.target)).is_none());
            // It stays real, whereas a left side whose value is a plain number has the type of the inputs.
            let is_real = constant.is_some_and(|constant| !constant.is_complex);
            if concern == Concern::Calls && is_real && options.scalar.is_complex() {
                folded.push(Node::Call { name: expressions.keep, arguments: 1 }, statement.span.start);
            }
            faults.extend(
                expressions
                    .faults
                    .drain(..)
                    .map(|(offset, message)| sources.diagnostic(Span::token(file, offset), message)),
            );
        }
        expressions.assign(statement.target, constant);
        folded.statements.push(Statement { nodes: start..folded.nodes.len(), ..statement.clone() });
    }
    *tree = folded;
    Error::if_any(faults)
}

/// Whether the real type is a floating-point one. A type of the user's may have any precision.
fn rounds_numbers(config: &Config, options: &Options) -> bool {
    let coercion = config.type_named("real").and_then(|real| config.coercion(TypeId::FRACTION, real));
    let pattern = coercion.and_then(|coercion| coercion.pattern.as_ref());
    options.scalar != Scalar::Generic
        && pattern.is_some_and(|pattern| ["%r", "%R", "%#r", "%q"].iter().any(|field| pattern.text.contains(field)))
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Concern {
    Nothing,
    /// The right side is a fraction, which a later statement may need.
    Fraction,
    /// It has a constant call, or a call that needs a constant.
    Calls,
}

/// What each statement holds. Most large inputs have no constant call, and cost only this pass.
fn concerned(tree: &Tree, names: &Names) -> Vec<Concern> {
    let mut of_names = vec![Concern::Nothing; names.len()];
    let (mut are_constant, mut concerns) = (Vec::new(), Vec::with_capacity(tree.statements.len()));
    for statement in &tree.statements {
        let mut has_calls = false;
        for &node in tree.right_side(statement) {
            let first = are_constant.len() - node.stack_effect().0;
            let mut is_constant = are_constant[first..].iter().all(|&is_constant| is_constant);
            match node {
                Node::Swap => {
                    are_constant.swap(first, first + 1);
                    continue;
                }
                Node::Name(name) => {
                    is_constant = of_names[name.index()] != Concern::Nothing;
                    has_calls |= of_names[name.index()] == Concern::Calls;
                }
                Node::Power => has_calls |= is_constant,
                Node::Call { name, arguments } => match names.text(name) {
                    KEEP | DIVIDE => {}
                    "_polylog" | "_polygamma" => has_calls = true,
                    "_select" => has_calls |= are_constant.get(first) == Some(&true),
                    text => {
                        is_constant = is_constant && built_in(text, arguments.into()).is_some();
                        has_calls |= is_constant;
                    }
                },
                _ => {}
            }
            are_constant.truncate(first);
            are_constant.push(is_constant);
        }
        let is_constant = are_constant.pop() == Some(true);
        let concern = match (has_calls, is_constant) {
            (true, _) => Concern::Calls,
            (false, true) => Concern::Fraction,
            (false, false) => Concern::Nothing,
        };
        of_names[statement.target.index()] = if is_constant { concern } else { Concern::Nothing };
        concerns.push(concern);
    }
    concerns
}
