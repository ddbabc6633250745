//! Sorts the elements of inputs and outputs into scalars, arrays and labels, and names them.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::Machine;
use super::labels::words;
use super::places::{Key, extents, indices};
use super::value::{Outcome, PlaceId, Value, ravel, size_of};
use crate::options::{Syntax, raise_limit};
use crate::read::code::Order;
use crate::read::syntax;
use crate::sort::Arrange;

/// Fortran's arrays have no more indices.
const HIGHEST_RANK: usize = 7;

/// An input or an output, before its elements have names.
pub(super) struct Field {
    pub root: PlaceId,
    pub name: String,
    /// Whether that is a variable's own name, which no label may take.
    pub is_plain: bool,
    pub shape: Vec<usize>,
    pub elements: Vec<(usize, Value)>,
}

fn is_too_sparse(shape: &[usize], count: usize) -> bool {
    let size = size_of(shape);
    if shape.len() > 2 { size > 1000 && size / 100 > count } else { size / 4096 > count }
}

/// Whether `text` is like `pattern`, in which `*` is any text and `?` any character.
pub(super) fn matches(pattern: &str, text: &str) -> bool {
    let text = Vec::from_iter(text.chars());
    let mut ends = Vec::from_iter((0..=text.len()).map(|end| end == 0));
    for wanted in pattern.chars() {
        let first = ends.iter().position(|&end| end).unwrap_or(usize::MAX);
        let fits = |end: usize| {
            if wanted == '*' {
                end >= first
            } else {
                end > 0 && ends[end - 1] && (wanted == '?' || text[end - 1] == wanted)
            }
        };
        ends = (0..=text.len()).map(fits).collect();
    }
    ends[text.len()]
}

/// Gives a number to each field whose name an earlier or a plainer one has.
pub(super) fn make_distinct(fields: &mut [Field]) {
    let mut taken = FxHashSet::default();
    let is_first = Vec::from_iter(fields.iter().map(|field| field.is_plain && taken.insert(field.name.clone())));
    for (field, _) in fields.iter_mut().zip(is_first).filter(|pair| !pair.1) {
        let (stem, mut number) = (field.name.clone(), 1);
        while !taken.insert(field.name.clone()) {
            number += 1;
            field.name = format!("{stem}_{number}");
        }
    }
}

impl Machine<'_> {
    /// The fields for the scalars that `entries` put at paths below `root`.
    pub(super) fn fields(
        &mut self,
        root: PlaceId,
        entries: Vec<(Vec<Key>, Value)>,
        is_output: bool,
    ) -> Outcome<Vec<Field>> {
        // A family is what lies below the last member.
        let mut families = BTreeMap::<Vec<Key>, (Vec<(Vec<Key>, Value)>, Vec<Vec<Key>>)>::new();
        let split = |mut path: Vec<Key>| {
            let rest =
                path.split_off(path.iter().rposition(|key| matches!(key, Key::Member(_))).map_or(0, |last| last + 1));
            (path, rest)
        };
        for (path, value) in entries {
            let (family, rest) = split(self.visible_path(root, &path));
            families.entry(family).or_default().0.push((rest, value));
        }
        if !is_output && self.variable(root).flags.is_listed && self.variable(root).ty.is_array {
            families.entry(Vec::new()).or_default();
        }
        let mut is_indexed = false;
        for leaf in self.leaves(root).into_iter().filter(|&leaf| {
            self.place(leaf).input.is_some()
                && !self.place(leaf).value.is_array()
                && !matches!(self.place(leaf).value, Value::Pointer(..))
        }) {
            let path = self.visible_path(root, &self.path(leaf, 0));
            is_indexed |= indices(&path).is_some_and(|path| !path.is_empty())
                || path.iter().any(|key| matches!(key, Key::Member(_)));
            let (family, rest) = split(path);
            families.entry(family).and_modify(|family| family.1.push(rest));
        }
        let (variable, mut fields) = (self.variable(root), Vec::new());
        let (syntax, flags) = (variable.syntax, variable.flags);
        let has_symbols = matches!(syntax, Syntax::Mathematica | Syntax::Maple | Syntax::Maxima);
        self.span = variable.span;
        for (family, (entries, touched)) in families {
            let name = |machine: &Self, path: &[Key]| match [&family[..], path].concat() {
                // Symbolics.jl puts this before the names that it makes.
                path if path.is_empty() => machine.name_of(root).trim_start_matches("ˍ₋").into(),
                path => words(machine.place_text(root, &path).trim_start_matches("ˍ₋")),
            };
            let is_whole = entries.iter().any(|entry| entry.0.is_empty());
            if is_whole
                && !is_output
                && !has_symbols
                && !flags.has_calls
                && (family.is_empty() && is_indexed
                    || touched.iter().any(|path| indices(path).is_some_and(|path| !path.is_empty())))
            {
                let name = name(self, &[]);
                return Err(self.advised(
                    format!("`{name}` is used both as a number and with indices"),
                    format!("declare its shape, as in `input {name}[3];`"),
                ));
            }
            let declared = self.declared_shape(root).filter(|shape| {
                family.is_empty()
                    && entries.iter().all(|entry| entry.0.len() == shape.len() && indices(&entry.0).is_some())
            });
            let is_assigned_whole = is_output && self.place(root).value.is_array();
            let all = entries
                .iter()
                .map(|entry| &entry.0[..])
                .chain(touched.iter().filter(|_| !is_assigned_whole && !is_whole).map(|path| &path[..]));
            let lowest = extents(all)
                .map(|found| found.0)
                .filter(|&lowest| lowest == 0 || lowest == -1 && syntax::dialect(syntax).first_index == 1);
            let needed = lowest.zip(extents(entries.iter().map(|entry| &entry.0[..]))).map(|(lowest, (own, shape))| {
                (lowest, Vec::from_iter(shape.iter().map(|length| length + (own - lowest) as usize)))
            });
            let is_array = |(_, shape): &(i64, Vec<usize>)| {
                shape.is_empty()
                    || !flags.has_calls
                        && shape.len() <= HIGHEST_RANK
                        && (is_assigned_whole || !is_too_sparse(shape, entries.len().max(touched.len())))
            };
            let foreseen = self
                .foresight
                .extents
                .get(&self.variable(root).name)
                .cloned()
                .filter(|_| !is_output && family.is_empty() && !is_whole);
            let Some((lowest, mut shape)) = declared.map(|shape| (0, shape)).or(foreseen).or(needed.filter(is_array))
            else {
                let is_numbered = entries.iter().all(|entry| indices(&entry.0).is_some());
                if is_numbered
                    && !is_output
                    && !flags.has_calls
                    && matches!(syntax, Syntax::C | Syntax::Matlab | Syntax::Julia | Syntax::Fortran)
                    && entries.iter().any(|entry| entry.0.len() != entries[0].0.len())
                {
                    return Err(self.unknown_shape(root));
                }
                let field = |(path, value): &(Vec<Key>, Value)| Field {
                    root,
                    name: name(self, path),
                    is_plain: family.is_empty() && path.is_empty(),
                    shape: Vec::new(),
                    elements: vec![(0, *value)],
                };
                fields.extend(entries.iter().map(field));
                continue;
            };
            let (limit, order) = (self.context.options.limits.array_size, self.variable(root).ty.order);
            if size_of(&shape) as u64 > limit {
                return Err(self.advised(
                    format!("`{}` has more than {limit} elements", name(self, &[])),
                    raise_limit("array_size"),
                ));
            }
            // An array has as many indices as the file gives it, and MATLAB's rows and columns have one.
            let is_vector = shape.len() == 2 && shape.contains(&1);
            let is_flat = (syntax == Syntax::Matlab || syntax == Syntax::C && is_assigned_whole && !flags.is_declared)
                && is_vector
                || order.is_some() && !flags.has_two_indices && (is_vector || flags.has_one_index);
            let by_columns = is_flat && order == Some(Order::Columns);
            let position = |path: &[Key]| {
                ravel(
                    &shape,
                    &Vec::from_iter(indices(path).into_iter().flatten().map(|index| (index - lowest) as usize)),
                    by_columns,
                )
            };
            let mut elements = Vec::from_iter(
                entries
                    .iter()
                    .filter(|entry| shape.is_empty() || entry.1 != Value::ZERO)
                    .map(|entry| (position(&entry.0), entry.1)),
            );
            elements.arrange_by(|element| element.0);
            if is_flat {
                shape = vec![size_of(&shape)];
            }
            fields.push(Field { root, name: name(self, &[]), is_plain: family.is_empty(), shape, elements });
        }
        Ok(fields)
    }

    /// The fields of a variable that holds results.
    pub(super) fn output_fields(&mut self, root: PlaceId) -> Outcome<Vec<Field>> {
        let flat = self.flatten(root);
        let is_own = self.place(root).written > 0 && !matches!(flat.base, Value::Pointer(..));
        let mut entries = Vec::from_iter(flat.entries);
        (self.span, self.site) = (self.variable(root).span, self.variable(root).span);
        match flat.base {
            Value::Fault(fault) => return Err(fault),
            Value::Unset if entries.is_empty() => {
                return Err(self.fault(format!("`{}` is never assigned", self.name_of(root))));
            }
            Value::Zeros if entries.is_empty() && self.declared_shape(root).is_none() => {
                return Err(self.unknown_shape(root));
            }
            base if is_own
                && !entries.is_empty()
                && self.input_place(base).is_some()
                && !self.dialect().is_symbolic =>
            {
                let whole = self.gathered(root)?;
                return if whole.is_array() {
                    self.replaced_fields(root, whole)
                } else {
                    Err(self.unknown_shape(root))
                };
            }
            _ if is_own && self.declared_shape(root).is_some() && flat.base.is_scalar() => {
                return self.gathered(root).and_then(|whole| self.replaced_fields(root, whole));
            }
            base if is_own && !base.is_array() && base != Value::Zeros => entries.push((Vec::new(), base)),
            _ => {}
        }
        self.fields(root, entries, true)
    }

    fn replaced_fields(&mut self, root: PlaceId, whole: Value) -> Outcome<Vec<Field>> {
        self.put(root, whole);
        let entries = Vec::from_iter(self.flatten(root).entries);
        self.fields(root, entries, true)
    }
}
