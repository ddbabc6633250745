//! Brings each system's derivatives into one form: calls of [`DERIVATIVE`].

use rustc_hash::{FxHashMap, FxHashSet};

use super::{DERIVATIVE, Node, Tree};
use crate::config::Config;
use crate::error::Error;
use crate::names::{NameId, Names};
use crate::source::Sources;

const SPELLINGS: [&str; 4] = ["diff", "D", "Diff", "Derivative"];
const HIGHEST_ORDER: u32 = 1000;

/// Returns the names by which `tree` differentiates.
pub(super) fn unify(
    tree: &mut Tree,
    config: &Config,
    names: &mut Names,
    sources: &Sources,
) -> Result<Vec<NameId>, Error> {
    match spellings(tree, config, names) {
        spellings if spellings.is_empty() => Ok(Vec::new()),
        spellings => rewrite_calls(tree, &spellings, names.intern(DERIVATIVE), names, sources),
    }
}

/// The calls that mean a derivative in this job.
fn spellings(tree: &Tree, config: &Config, names: &Names) -> Vec<NameId> {
    let is_users =
        |name: &str| config.signatures(name).iter().any(|id| !config.definitions[id.index()].parameters.is_empty());
    let is_called = |&id: &NameId| tree.nodes.iter().any(|node| matches!(*node, Node::Call { name, .. } if name == id));
    SPELLINGS.into_iter().filter(|name| !is_users(name)).filter_map(|name| names.find(name)).filter(is_called).collect()
}

/// Replaces the calls of `spellings`, and returns the names by which they differentiate.
fn rewrite_calls(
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
                let call = [Node::Name(input), Node::Call { name: marker, arguments: 2 }].repeat(order as usize);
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
