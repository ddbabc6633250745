//! Turns derivatives and `jacobian` into calls of a marker, whose second argument is the number of an input's name.

use rustc_hash::FxHashMap;

use crate::config::{Config, Definition, TypeId};
use crate::derivative::{MARKER, Pattern, Request};
use crate::error::{Diagnostic, Error};
use crate::names::NameId;
use crate::options::{Options, raise_limit};
use crate::read::{DERIVATIVE, Item, Node, Reading, Statement, select};
use crate::source::Sources;

/// What an entry of a Jacobian counts as against the limit on terms: it is a name, a statement and an output.
const STEPS_PER_ENTRY: u64 = 20;

impl super::Kernel {
    /// The pattern of an output that is a sparse derivative.
    pub fn pattern(&self, output: NameId) -> Option<&Pattern> {
        self.derivatives.as_ref()?.patterns.get(&output)
    }
}

/// Puts markers for all derivatives into `reading`, and the entries of a Jacobian among its outputs.
pub(super) fn mark(
    reading: &mut Reading,
    config: &mut Config,
    _sources: &Sources,
    options: &Options,
) -> Result<Option<Request>, Error> {
    let written = reading.names.find(DERIVATIVE).map(|name| Node::Call { name, arguments: 2 });
    if written.is_none() && options.jacobian.is_empty() {
        return Ok(None);
    }
    let marker = reading.names.intern(MARKER);
    define(MARKER, config);
    let nodes = &mut reading.tree.nodes;
    for index in 1..nodes.len() {
        if let Node::Name(input) = nodes[index - 1]
            && Some(nodes[index]) == written
        {
            nodes[index - 1] = Node::Integer(input.0);
            nodes[index] = Node::Call { name: marker, arguments: 2 };
        }
    }
    append_jacobian(reading, marker, options)?;
    Request::new(marker, config, &mut reading.names, options).map(Some)
}

/// Defines `name` for a value of each type, narrow types before those to which they are coerced.
fn define(name: &str, config: &mut Config) {
    let mut types: Vec<_> = (0..config.types.len() as u32).map(TypeId).filter(|ty| !ty.is_literal()).collect();
    types.sort_by_cached_key(|&ty| {
        let narrower = config.coercions.iter().filter(|entry| entry.to == ty && !entry.from.is_literal());
        (narrower.count(), config.type_named("real") != Some(ty))
    });
    for ty in types {
        config.define_function(name, Definition { parameters: vec![ty, TypeId::INTEGER], ty, pattern: None });
    }
}

/// Appends `dy_dx = ...` for each output and each name in `options.jacobian`, and makes them outputs too.
fn append_jacobian(reading: &mut Reading, marker: NameId, options: &Options) -> Result<(), Error> {
    let Reading { tree, names, inputs, outputs, .. } = reading;
    let inputs = select("jacobian", &options.jacobian, inputs, "an input", names)?;
    let (entries, limit) = (inputs.len() as u64 * outputs.len() as u64, options.limits.terms / STEPS_PER_ENTRY);
    if entries > limit {
        let message = format!("the Jacobian has {entries} entries, and at most {limit} are allowed");
        return Err(Diagnostic::new(message).note(raise_limit("terms")).into());
    }
    let spans: FxHashMap<_, _> = tree.statements.iter().map(|statement| (statement.target, statement.span)).collect();
    for output in Vec::from_iter(outputs.iter().map(|output| output.name)) {
        for input in &inputs {
            let mut text = format!("d{}_d{}", names.text(output), names.text(input.name));
            while names.find(&text).is_some() {
                text.push('_');
            }
            let (start, span, target) = (tree.nodes.len(), spans[&output], names.intern(&text));
            for node in [Node::Name(output), Node::Integer(input.name.0), Node::Call { name: marker, arguments: 2 }] {
                tree.push(node, span.start);
            }
            tree.statements.push(Statement { target, span, nodes: start..tree.nodes.len() });
            outputs.push(Item::scalar(target));
        }
    }
    Ok(())
}
