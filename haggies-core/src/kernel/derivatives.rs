//! Puts plain assignments in the place of derivatives and substitutions, and adds the Jacobian to the outputs.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Kernel;
use crate::config::Config;
use crate::derivative::{self, Entry, Id, Op, Pattern, Request, Table, Taken, Task};
use crate::error::{Diagnostic, Error};
use crate::names::{NameId, Names};
use crate::options::{Options, raise_limit};
use crate::read::{DERIVATIVE, Item, Node, Reading, SUBSTITUTION, select};
use crate::sort::Arrange;
use crate::source::{Sources, Span};

/// What a field of the interface counts as against the limit on terms.
const STEPS_PER_FIELD: u64 = 20;

impl Kernel {
    /// The pattern of an output that is a sparse derivative.
    pub fn pattern(&self, output: NameId) -> Option<&Pattern> {
        self.derivatives.as_ref()?.patterns.get(&output)
    }
}

/// Takes all derivatives in `reading`, and appends those of `options.jacobian` to its outputs.
pub(super) fn mark(
    reading: &mut Reading,
    config: &mut Config,
    sources: &Sources,
    options: &Options,
) -> Result<Option<Request>, Error> {
    let Reading { tree, names, inputs, outputs, assigned, jacobians, rules, warnings, .. } = reading;
    let markers = [DERIVATIVE, SUBSTITUTION].map(|marker| names.find(marker));
    let is_marker = |node: &Node| matches!(*node, Node::Call { name, .. } if markers.contains(&Some(name)));
    if options.jacobian.is_empty()
        && jacobians.is_empty()
        && (markers == [None; 2] || !tree.nodes.iter().any(is_marker))
    {
        return Ok(None);
    }
    let mut table = Table::new(config, names)?;
    rules.iter().for_each(|rule| table.add_written(rule.function, &rule.parameters, rule.by, &rule.tree));

    let mut candidates = [&inputs[..], &assigned[..]].concat();
    let mut known: FxHashSet<_> = candidates.iter().map(|item| item.name).collect();
    // An element is no variable by itself, and so stays an error.
    for text in options.jacobian.iter().filter(|text| text.chars().all(|it| it.is_alphanumeric() || it == '_')) {
        let name = names.intern(text);
        if known.insert(name) {
            warnings.push(format!("`jacobian` names `{text}`, which does not occur, so the derivatives by it are 0"));
            candidates.push(Item::scalar(name));
        }
    }
    let by = select("jacobian", &options.jacobian, &candidates, "an input or a left side", names)?;
    let left_sides: FxHashSet<_> = assigned.iter().map(|item| item.name).collect();
    let variables = by.iter().flat_map(|item| item.names().map(|name| (name, left_sides.contains(&item.name))));
    let (variables, wanted) = (Vec::from_iter(variables), Vec::from_iter(outputs.iter().flat_map(Item::names)));
    let task = Task { tree, outputs: &wanted, variables: &variables, table: &table, config, sources, options };
    let Taken { nodes, steps, values, jacobian, plain } = derivative::take(&task, names)?;
    let plain = |id: Id| *plain.get(&id).unwrap_or(&id);

    let spans: FxHashMap<_, _> = tree.statements.iter().map(|statement| (statement.target, statement.span)).collect();
    let mut roots = Vec::from_iter(wanted.iter().zip(values).map(|(&name, value)| (name, value, spans[&name])));
    let mut matrices: FxHashSet<_> = jacobians.iter().copied().collect();
    let added = append_jacobian(outputs, &by, &jacobian, &mut roots, names, options)?;
    matrices.extend(added.iter().filter(|item| item.shape.len() == 2).map(|item| item.name));
    outputs.extend(added);

    let is_zero = |value: Id| matches!(&nodes[value.index()].op, Op::Number(number) if number.is_zero());
    let zeros: FxHashSet<_> = roots.iter().filter(|root| is_zero(plain(root.1))).map(|root| root.0).collect();
    let mut patterns = FxHashMap::default();
    for item in outputs.iter_mut().filter(|item| matrices.contains(&item.name)) {
        item.elements.retain(|(_, name)| !zeros.contains(name));
        if options.sparse {
            patterns.insert(item.name, compress(item));
        }
    }
    let listed: FxHashSet<_> = outputs.iter().flat_map(Item::names).collect();
    roots.retain(|root| listed.contains(&root.0));

    let exported = Vec::from_iter(roots.iter().map(|&(name, value, span)| (name, plain(value), span)));
    let taken = derivative::export(&nodes, &exported, names, config);
    let written = std::mem::replace(tree, taken.clone());
    let roots = roots.into_iter().map(|(name, value, _)| (name, value)).collect();
    Ok(Some(Request { written, outputs: wanted, taken, roots, table, nodes, steps, patterns }))
}

/// For each element of the items, in order: the index of its item, and its position there.
fn places<'a>(items: impl Iterator<Item = &'a Item>) -> Vec<(usize, usize)> {
    items.enumerate().flat_map(|(index, item)| item.elements.iter().map(move |element| (index, element.0))).collect()
}

/// An output `dy_dx` for each output `y` and each `x` in `by`, with the indices of `y` and then those of `x`. The
/// elements are appended to `roots`, which starts with those of the outputs.
fn append_jacobian(
    outputs: &[Item],
    by: &[&Item],
    entries: &[Entry],
    roots: &mut Vec<(NameId, Id, Span)>,
    names: &mut Names,
    options: &Options,
) -> Result<Vec<Item>, Error> {
    let (rows, columns) = (places(outputs.iter()), places(by.iter().copied()));
    let mut blocks: FxHashMap<(usize, usize), Vec<_>> = FxHashMap::default();
    for &(row, column, value) in entries {
        let ((output, first), (input, second)) = (rows[row as usize], columns[column as usize]);
        let position = first * by[input].shape.iter().product::<usize>() + second;
        blocks.entry((output, input)).or_default().push((position, value, roots[row as usize].2));
    }
    // With `sparse`, a derivative of one number by another that is always 0 has no field.
    let arrays = Vec::from_iter((0..by.len()).filter(|&input| !by[input].shape.is_empty()));
    let all = Vec::from_iter(0..by.len());
    let kept = |output: &Item| if options.sparse && output.shape.is_empty() { &arrays } else { &all };
    let (fields, limit) =
        (outputs.iter().map(|output| kept(output).len() as u64).sum::<u64>(), options.limits.terms / STEPS_PER_FIELD);
    if fields > limit {
        let message = format!("the Jacobian has {fields} entries, and at most {limit} are allowed");
        let advice = "`sparse` leaves out those that are 0";
        return Err(Diagnostic::new(message).note(advice).note(raise_limit("terms")).into());
    }
    let every =
        outputs.iter().enumerate().flat_map(|(index, output)| kept(output).iter().map(move |&input| (index, input)));
    let mut pairs = Vec::from_iter(every.chain(blocks.keys().copied()));
    pairs.sort_unstable();
    pairs.dedup();

    let mut item = |pair @ (output, input): (usize, usize)| {
        let (output, input) = (&outputs[output], by[input]);
        let mut text = format!("d{}_d{}", names.text(output.name), names.text(input.name));
        while names.find(&text).is_some() {
            text.push('_');
        }
        let (name, shape) = (names.intern(&text), [&output.shape[..], &input.shape[..]].concat());
        let mut elements = Vec::new();
        for (position, value, span) in blocks.remove(&pair).unwrap_or_default() {
            let element = names.intern(&element_name(&text, &shape, position));
            elements.push((position, element));
            roots.push((element, value, span));
        }
        Item { name, shape, elements }
    };
    Ok(pairs.into_iter().map(&mut item).collect())
}

fn element_name(array: &str, shape: &[usize], mut position: usize) -> String {
    let mut indices = Vec::new();
    for &length in shape.iter().rev() {
        indices.push(format!("[{}]", position % length));
        position /= length;
    }
    indices.into_iter().rev().fold(array.into(), |text, index| text + &index)
}

/// Makes a matrix the list of its listed elements, column by column.
fn compress(matrix: &mut Item) -> Pattern {
    let (rows, columns) = (matrix.shape[0], matrix.shape[1]);
    matrix.elements.arrange_by(|&(position, _)| position % columns);
    let before = |column| matrix.elements.partition_point(|&(position, _)| position % columns < column);
    let column_starts = (0..=columns).map(before).collect();
    let row_indices = matrix.elements.iter().map(|&(position, _)| position / columns).collect();
    matrix.elements.iter_mut().enumerate().for_each(|(index, element)| element.0 = index);
    matrix.shape = vec![matrix.elements.len()];
    Pattern { rows, columns, row_indices, column_starts }
}
