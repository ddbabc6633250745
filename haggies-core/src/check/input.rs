//! Evaluates the assignments as they are written.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::calls::Calls;
use super::field::{Field, Opaque, Value, mix};
use crate::config::Config;
use crate::names::{NameId, Names};
use crate::read::{Node, Tree};

/// A decision changes the conditions that follow from it, so nested ones take several passes.
const MOST_DECISIONS: usize = 8;

/// The field in which to check a program for `tree`.
pub(super) fn field(tree: &Tree, config: &Config, names: &Names, is_built_in: bool) -> Field {
    let mut field = Field::new(seed(tree));
    if !is_built_in {
        return field;
    }
    field.calls = Calls::built_in(names);
    if names.find("_select").is_some_and(|name| tree.nodes.contains(&Node::Call { name, arguments: 3 })) {
        for _ in 0..MOST_DECISIONS {
            evaluate(&field, tree, config, names, true);
            if !field.calls.decide() {
                break;
            }
        }
    }
    field
}

/// A hash of all that could make a coefficient a multiple of some prime.
fn seed(tree: &Tree) -> u64 {
    let mut state = tree.nodes.len() as u64;
    for node in &tree.nodes {
        match *node {
            Node::Integer(integer) => state = mix(state, integer.into()),
            Node::Number(id) => state = mix(state, FxBuildHasher.hash_one(tree.number(id))),
            Node::Raise(exponent) => state = state.wrapping_add(exponent as u64),
            _ => {}
        }
    }
    state
}

/// The value that a name has before any assignment.
pub(super) fn initial(field: &Field, name: NameId) -> Value {
    field.opaque(Opaque::Symbol, name.0, &[])
}

/// The left side and the value of each statement. With `substitutes`, an assignment also hides a `@nullary` call.
pub(super) fn evaluate(
    field: &Field,
    tree: &Tree,
    config: &Config,
    names: &Names,
    substitutes: bool,
) -> Vec<(NameId, Value)> {
    let is_nullary = |name| config.is_nullary(names.text(name));
    let mut variables: Vec<_> = (0..names.len() as u32)
        .map(NameId)
        .map(|name| if is_nullary(name) { field.call(name, &[]) } else { initial(field, name) })
        .collect();
    let mut stack = Vec::new();
    let mut values = Vec::with_capacity(tree.statements.len());
    for statement in &tree.statements {
        let value = run(field, tree, tree.right_side(statement), &variables, &mut stack);
        if substitutes || !is_nullary(statement.target) {
            variables[statement.target.index()] = value;
        }
        values.push((statement.target, value));
    }
    values
}

fn run(field: &Field, tree: &Tree, nodes: &[Node], variables: &[Value], stack: &mut Vec<Value>) -> Value {
    // The top of the stack is kept apart, since most steps touch nothing else.
    let mut top = Value::UNDEFINED;
    let pop = |stack: &mut Vec<Value>| stack.pop().unwrap_or(Value::UNDEFINED);
    stack.clear();
    for node in nodes {
        match *node {
            Node::Integer(integer) => {
                stack.push(top);
                top = field.integer(integer as u64);
            }
            Node::Number(id) => {
                stack.push(top);
                top = field.number(tree.number(id));
            }
            Node::Name(name) => {
                stack.push(top);
                top = variables[name.index()];
            }
            Node::Call { name, arguments } => {
                stack.push(top);
                let first = stack.len() - usize::from(arguments);
                top = field.call(name, &stack[first..]);
                stack.truncate(first);
            }
            Node::Sum(count) => {
                let first = stack.len() + 1 - count as usize;
                for &term in &stack[first..] {
                    top = field.add(top, term);
                }
                stack.truncate(first);
            }
            Node::Product(count) => {
                let first = stack.len() + 1 - count as usize;
                for &factor in &stack[first..] {
                    top = field.multiply(top, factor);
                }
                stack.truncate(first);
            }
            Node::Negate => top = field.negate(top),
            Node::Raise(exponent) => top = field.integer_power(top, exponent as i64),
            Node::Power => top = field.power(pop(stack), top),
            Node::Dot => top = field.dot(pop(stack), top),
            Node::Swap => {
                let below = pop(stack);
                stack.push(std::mem::replace(&mut top, below));
            }
        }
    }
    top
}
