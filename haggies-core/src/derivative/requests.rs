//! Turns `diff` and `jacobian` into calls of one function, whose second argument is the number of an input's name.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::config::{Config, Definition, TypeId};
use crate::error::{Diagnostic, Error};
use crate::job::Options;
use crate::names::{NameId, Names};
use crate::source::Sources;
use crate::syntax::{Node, Statement, Tree};
use crate::terms::raise_limit;

const SPELLINGS: [&str; 4] = ["diff", "D", "Diff", "Derivative"];
const HIGHEST_ORDER: u32 = 1000;
/// What an entry of a Jacobian counts as against the limit on terms: it is a name, a statement and an output.
const STEPS_PER_ENTRY: u64 = 20;

/// The calls that mean a derivative in this job.
pub(super) fn spellings(tree: &Tree, config: &Config, names: &Names) -> Vec<NameId> {
    let is_users =
        |name: &str| config.signatures(name).iter().any(|id| !config.definitions[id.index()].parameters.is_empty());
    let is_called = |&id: &NameId| tree.nodes.iter().any(|node| matches!(*node, Node::Call { name, .. } if name == id));
    SPELLINGS.into_iter().filter(|name| !is_users(name)).filter_map(|name| names.find(name)).filter(is_called).collect()
}

/// Defines `name` for a value of each type, narrow types before those to which they are coerced.
pub(super) fn define(name: &str, config: &mut Config) {
    let mut types: Vec<_> = (0..config.types.len() as u32).map(TypeId).filter(|ty| !ty.is_literal()).collect();
    types.sort_by_cached_key(|&ty| {
        let narrower = config.coercions.iter().filter(|entry| entry.to == ty && !entry.from.is_literal());
        (narrower.count(), config.type_named("real") != Some(ty))
    });
    for ty in types {
        config.define_function(name, Definition { parameters: vec![ty, TypeId::INTEGER], ty, pattern: None });
    }
}

/// Replaces the calls of `spellings`, and returns the names by which they differentiate.
pub(super) fn rewrite_calls(
    tree: &mut Tree,
    spellings: &[NameId],
    marker: NameId,
    names: &Names,
    sources: &Sources,
) -> Result<Vec<NameId>, Error> {
    let mut replacements = FxHashMap::default();
    let (mut inputs, mut faults) = (Vec::new(), Vec::new());
    let mut assigned = FxHashSet::default();
    for statement in &tree.statements {
        for index in statement.nodes.clone() {
            let Node::Call { name, arguments } = tree.nodes[index] else { continue };
            if !spellings.contains(&name) {
                continue;
            }
            let span = |index| tree.span(statement.span.file, index);
            let first = index - usize::from(arguments.saturating_sub(1));
            let Some(orders) = orders(&tree.nodes[first..index]) else {
                let message = format!("`{}` takes an expression and the names of inputs", names.text(name));
                let note =
                    format!("write `diff(e, x)`, `diff(e, x, y)` or `diff(e, x, n)` with n up to {HIGHEST_ORDER}");
                faults.push(sources.diagnostic(span(index), message).note(note));
                continue;
            };
            // Every node but the names gives way to one that does nothing.
            replacements.extend((first..=index).map(|index| (index, vec![Node::Raise(1)])));
            for (offset, input, order) in orders {
                let at = span(first + offset);
                if assigned.contains(&input) {
                    let message = format!("cannot differentiate by `{}`, which is assigned above", names.text(input));
                    faults.push(sources.diagnostic(at, message).note("a derivative is taken by an input"));
                }
                // The zeroth power makes the name an input even if nothing else reads it.
                let read = [Node::Name(input), Node::Raise(0), Node::Product(2)];
                let call = [Node::Integer(input.0), Node::Call { name: marker, arguments: 2 }].repeat(order as usize);
                replacements.insert(first + offset, [&read[..], &call].concat());
                inputs.push(input);
            }
        }
        assigned.insert(statement.target);
    }
    Error::if_any(faults)?;
    let ranges: Vec<_> = tree.statements.iter().map(|statement| statement.nodes.clone()).collect();
    let mut indices = ranges.into_iter().flatten();
    tree.rewrite(|_, _, out| {
        out.extend(indices.next().and_then(|index| replacements.remove(&index)).unwrap_or_default())
    });
    Ok(inputs)
}

/// The position, the name and the order of each derivative that the arguments after the first ask for.
fn orders(arguments: &[Node]) -> Option<Vec<(usize, NameId, u32)>> {
    let mut orders: Vec<(usize, NameId, u32)> = Vec::new();
    for (position, &node) in arguments.iter().enumerate() {
        match (node, orders.last_mut()) {
            (Node::Name(name), _) => orders.push((position, name, 1)),
            (Node::Integer(order @ ..=HIGHEST_ORDER), Some(last)) if last.0 + 1 == position => last.2 = order,
            _ => return None,
        }
    }
    Some(orders).filter(|orders| !orders.is_empty())
}

/// Appends `dy_dx = ...` for each output and each name in `options.jacobian`, and makes them outputs too.
pub(super) fn append_jacobian(
    tree: &mut Tree,
    marker: NameId,
    names: &mut Names,
    options: &mut Options,
) -> Result<(), Error> {
    let (mut left_sides, mut spans, mut free) = (Vec::new(), FxHashMap::default(), FxHashSet::default());
    for statement in &tree.statements {
        for node in tree.right_side(statement) {
            if let Node::Name(name) = *node
                && !spans.contains_key(&name)
            {
                free.insert(name);
            }
        }
        if spans.insert(statement.target, statement.span).is_none() {
            left_sides.push(statement.target);
        }
    }
    let unknown = options.jacobian.iter().filter(|text| !names.find(text).is_some_and(|name| free.contains(&name)));
    Error::if_any(
        unknown.map(|text| Diagnostic::new(format!("`jacobian` names `{text}`, which is not an input"))).collect(),
    )?;
    let distinct = |texts: &[String]| {
        let mut seen = FxHashSet::default();
        texts.iter().filter_map(|text| names.find(text)).filter(|&name| seen.insert(name)).collect::<Vec<_>>()
    };
    let (inputs, outputs) = (distinct(&options.jacobian), options.outputs.as_deref().map_or(left_sides, distinct));
    let (entries, limit) = (inputs.len() as u64 * outputs.len() as u64, options.limits.terms / STEPS_PER_ENTRY);
    if entries > limit {
        let message = format!("the Jacobian has {entries} entries, and at most {limit} are allowed");
        return Err(Diagnostic::new(message).note(raise_limit("terms")).into());
    }

    for (output, &span) in outputs.into_iter().filter_map(|output| Some((output, spans.get(&output)?))) {
        for &input in &inputs {
            let mut text = format!("d{}_d{}", names.text(output), names.text(input));
            while names.find(&text).is_some() {
                text.push('_');
            }
            let start = tree.nodes.len();
            for node in [Node::Name(output), Node::Integer(input.0), Node::Call { name: marker, arguments: 2 }] {
                tree.push(node, span.start);
            }
            tree.statements.push(Statement { target: names.intern(&text), span, nodes: start..tree.nodes.len() });
            if let Some(outputs) = &mut options.outputs {
                outputs.push(text);
            }
        }
    }
    Ok(())
}
