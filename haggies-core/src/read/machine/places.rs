//! Variables, with their elements and members as a tree of places.
//!
//! Each write has a time. A place is worth the latest write to itself or to a place above it, so assigning a whole
//! array is one step, and an element that is never touched costs nothing.

use std::collections::BTreeMap;

use super::value::{CellId, CellKind, FaultId, Outcome, PlaceId, Tensor, Value, VariableId, ravel, size_of};
use super::{MAX_RANK, Machine};
use crate::names::NameId;
use crate::options::Syntax;
use crate::read::code::{Sort, Type};
use crate::source::Span;

/// The most entries among which an input may choose by an index.
const LONGEST_TABLE: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Key {
    /// Counted from 0, whatever the language.
    Index(i64),
    Member(NameId),
    /// An index that is no integer.
    Label(u32),
    Unknown(FaultId),
}

/// A declared index: how much later than usual it starts, and its length.
pub(super) type Bound = (i64, Option<usize>);

pub(super) struct Variable {
    pub name: NameId,
    /// What the vocabulary knows it by.
    pub meaning: NameId,
    pub root: PlaceId,
    pub span: Span,
    pub syntax: Syntax,
    /// The time at which it came to be; 0 for a global one.
    pub born: u32,
    pub ty: Type,
    pub bounds: Vec<Bound>,
    /// The position of the first file that read it as an input.
    pub read_in: Option<usize>,
    /// Why its elements may have changed.
    pub spoiled: Option<FaultId>,
    pub flags: Flags,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Flags {
    /// Whether what is not assigned is an input.
    pub is_free: bool,
    pub is_declared: bool,
    /// Whether an `input` statement lists it.
    pub is_listed: bool,
    pub is_parameter: bool,
    /// Whether the caller sees what is assigned to it.
    pub is_alias: bool,
    /// Whether it holds the value of an expression, so that assigning to it would be lost.
    pub is_temporary: bool,
    /// Whether it takes any value as it is, even where assignments convert.
    pub is_untyped: bool,
    pub is_left_side: bool,
    pub is_filled: bool,
    pub is_symbol: bool,
    pub is_differentiated: bool,
    /// Whether each distinct call of it is an input.
    pub has_calls: bool,
    /// Whether an element was assigned by a number, and by a label.
    pub has_numbered_store: bool,
    pub has_labelled_store: bool,
    pub has_one_index: bool,
    pub has_two_indices: bool,
    /// Whether MATLAB took `x(2,:)` of it, and `x(:,2)`, while it had no shape.
    pub has_rows: bool,
    pub has_columns: bool,
    pub is_loaded: bool,
}

pub(super) struct Place {
    pub variable: VariableId,
    pub parent: Option<PlaceId>,
    pub key: Key,
    pub depth: u8,
    pub value: Value,
    /// When it was last written, and when any place below it was; 0 for never.
    pub written: u32,
    pub written_below: u32,
    pub first_child: Option<PlaceId>,
    pub next_sibling: Option<PlaceId>,
    pub input: Option<CellId>,
    /// What its elements came to at some time.
    pub gathered: Option<(u32, Value)>,
    /// Whether `*p` or `p->` reached its first element, and whether any index did.
    pub is_dereferenced: bool,
    pub is_subscripted: bool,
    /// Whether a colon was left out of its indices.
    pub lacks_colon: bool,
}

/// All that a place holds: what is under everything, and what has been put over that, by path.
#[derive(Clone)]
pub(super) struct Flat {
    pub base: Value,
    pub entries: BTreeMap<Vec<Key>, Value>,
}

pub(super) fn indices(path: &[Key]) -> Option<Vec<i64>> {
    path.iter().map(|key| if let Key::Index(index) = key { Some(*index) } else { None }).collect()
}

pub(super) fn keys(indices: &[usize]) -> Vec<Key> {
    indices.iter().map(|&index| Key::Index(index as i64)).collect()
}

/// The lowest index, if it is below 0, and the lengths that hold all of `paths` from there on.
pub(super) fn extents<'p>(paths: impl IntoIterator<Item = &'p [Key]>) -> Option<(i64, Vec<usize>)> {
    let (mut lowest, mut highest) = (0, None::<Vec<i64>>);
    for path in paths {
        let path = indices(path)?;
        let highest = highest.get_or_insert_with(|| path.clone());
        if highest.len() != path.len() {
            return None;
        }
        highest
            .iter_mut()
            .zip(path)
            .for_each(|(highest, index)| (*highest, lowest) = (index.max(*highest), index.min(lowest)));
    }
    Some((lowest, highest?.iter().map(|highest| highest.saturating_sub(lowest).saturating_add(1) as usize).collect()))
}

impl Machine<'_> {
    pub(super) fn place(&self, place: PlaceId) -> &Place {
        &self.tables.places[place.index()]
    }

    pub(super) fn place_mut(&mut self, place: PlaceId) -> &mut Place {
        &mut self.tables.places[place.index()]
    }

    pub(super) fn variable(&self, place: PlaceId) -> &Variable {
        &self.tables.variables[self.place(place).variable.index()]
    }

    pub(super) fn variable_mut(&mut self, place: PlaceId) -> &mut Variable {
        let id = self.place(place).variable;
        &mut self.tables.variables[id.index()]
    }

    pub(super) fn name_of(&self, place: PlaceId) -> String {
        self.text(self.variable(place).name).to_owned()
    }

    fn new_place(&mut self, variable: VariableId, parent: Option<PlaceId>, key: Key) -> PlaceId {
        let id = PlaceId(self.tables.places.len() as u32);
        let depth = parent.map_or(0, |parent| self.place(parent).depth + 1);
        let next_sibling = parent.and_then(|parent| self.place_mut(parent).first_child.replace(id));
        let (written, written_below, first_child, input, gathered, is_dereferenced, is_subscripted, lacks_colon) =
            Default::default();
        let value = Value::Unset;
        self.tables.places.push(Place {
            variable,
            parent,
            key,
            depth,
            value,
            written,
            written_below,
            first_child,
            next_sibling,
            input,
            gathered,
            is_dereferenced,
            is_subscripted,
            lacks_colon,
        });
        self.steps = self.steps.saturating_sub(4);
        id
    }

    pub(super) fn new_variable(&mut self, name: NameId, flags: Flags) -> PlaceId {
        let root = self.new_place(VariableId(self.tables.variables.len() as u32), None, Key::Index(0));
        let (born, span, syntax) = (self.tick(), self.site, self.syntax());
        let (ty, bounds, read_in, spoiled) = Default::default();
        self.tables.variables.push(Variable {
            name,
            meaning: name,
            root,
            span,
            syntax,
            born,
            ty,
            bounds,
            read_in,
            spoiled,
            flags,
        });
        self.steps = self.steps.saturating_sub(4);
        root
    }

    /// A variable that no name leads to.
    pub(super) fn hidden(&mut self, name: &str, flags: Flags, value: Value) -> PlaceId {
        let name = self.symbols.names.intern(name);
        let place = self.new_variable(name, flags);
        if value != Value::Unset {
            self.put(place, value);
        }
        place
    }

    pub(super) fn tick(&mut self) -> u32 {
        self.clock = self.clock.saturating_add(1);
        self.clock
    }

    pub(super) fn child(&mut self, parent: PlaceId, key: Key) -> Outcome<PlaceId> {
        if let Some(&child) = self.tables.children.get(&(parent, key)) {
            return Ok(child);
        }
        if usize::from(self.place(parent).depth) >= MAX_RANK {
            return Err(self.fault(format!("this has more than {MAX_RANK} indices")));
        }
        let child = self.new_place(self.place(parent).variable, Some(parent), key);
        self.tables.children.insert((parent, key), child);
        Ok(child)
    }

    pub(super) fn descendant(&mut self, place: PlaceId, path: &[Key]) -> Outcome<PlaceId> {
        path.iter().try_fold(place, |place, &key| self.child(place, key))
    }

    pub(super) fn children(&self, place: PlaceId) -> impl Iterator<Item = PlaceId> {
        std::iter::successors(self.place(place).first_child, |&child| self.place(child).next_sibling)
    }

    /// The place itself, then those above it.
    pub(super) fn lineage(&self, place: PlaceId) -> impl Iterator<Item = PlaceId> {
        std::iter::successors(Some(place), |&place| self.place(place).parent)
    }

    /// The keys that lead from the place at `depth` to `place`.
    pub(super) fn path(&self, place: PlaceId, depth: u8) -> Vec<Key> {
        let mut path = Vec::from_iter(
            self.lineage(place)
                .map(|place| self.place(place))
                .take_while(|place| place.depth > depth)
                .map(|place| place.key),
        );
        path.reverse();
        path
    }

    /// The places below `place` that have none below them.
    pub(super) fn leaves(&self, place: PlaceId) -> Vec<PlaceId> {
        let (mut leaves, mut open) = (Vec::new(), Vec::from_iter(self.children(place)));
        while let Some(next) = open.pop() {
            if self.place(next).first_child.is_some() { open.extend(self.children(next)) } else { leaves.push(next) }
        }
        leaves
    }

    /// Writes without a doubt or a conversion.
    pub(super) fn put(&mut self, place: PlaceId, value: Value) {
        if self.branches.last().is_some_and(|branch| self.variable(place).born <= branch.since) {
            self.journal.push((place, self.place(place).value, self.place(place).written));
        }
        let now = self.tick();
        self.restore(place, value, now);
    }

    pub(super) fn restore(&mut self, place: PlaceId, value: Value, written: u32) {
        let (now, mut above) = (self.tick(), self.place(place).parent);
        let entry = self.place_mut(place);
        (entry.value, entry.written, entry.gathered) = (value, written, None);
        while let Some(place) = above {
            let entry = self.place_mut(place);
            (entry.written_below, above) = (now, entry.parent);
        }
    }

    pub(super) fn input_cell(&mut self, place: PlaceId) -> CellId {
        if let Some(cell) = self.place(place).input {
            return cell;
        }
        let sort = self.input_sort(place);
        // A part of what an unknown function returns is as unknown.
        let fault =
            self.lineage(place).find_map(|above| match self.tables.cells[self.place(above).input?.index()].kind {
                CellKind::Input(_, fault) => fault,
                CellKind::Computed { .. } => None,
            });
        let (cell, position) = (self.new_cell(CellKind::Input(place, fault), sort), self.position);
        self.place_mut(place).input = Some(cell);
        self.variable_mut(place).read_in.get_or_insert(position);
        cell
    }

    /// The sort that the file gives a variable, or the member that `place` lies in.
    pub(super) fn declared_sort(&self, place: PlaceId) -> Option<Sort> {
        let ty = self.variable(place).ty;
        let member = |above| if let Key::Member(name) = self.place(above).key { Some(name) } else { None };
        let mut members = self.lineage(place).filter_map(member);
        match ty.is_structure.then(|| (members.next(), members.next())) {
            Some((Some(name), None)) => self.symbols.members.get(&name).copied().flatten(),
            _ => ty.sort,
        }
    }

    fn input_sort(&self, place: PlaceId) -> Sort {
        let (variable, options, config) = (self.variable(place), self.context.options, self.context.config);
        let name = self.text(variable.name);
        let lists = |names: &[String]| names.iter().any(|listed| listed == name);
        let is_configured =
            config.symbol(name).is_some_and(|id| Some(config.definitions[id.index()].ty) != config.type_named("real"));
        match self.declared_sort(place) {
            _ if self.constant(place).is_some_and(|recipe| recipe == "_i") => Sort::Complex,
            Some(Sort::Complex) => Sort::Complex,
            _ if lists(&options.complex) || options.scalar.is_complex() && !lists(&options.real) || is_configured => {
                Sort::Widened
            }
            // The caller may pass any number for a truth value.
            Some(sort) => sort.max(Sort::Integer),
            None => Sort::Real,
        }
    }

    /// The place whose input `value` is, if it is one.
    pub(super) fn input_place(&self, value: Value) -> Option<PlaceId> {
        let Value::Cell(cell) = value else { return None };
        if let CellKind::Input(place, _) = self.tables.cells[cell.index()].kind { Some(place) } else { None }
    }

    /// The time of the write that governs `place`, and what that leaves there. Later writes below it do not count.
    pub(super) fn base(&mut self, place: PlaceId) -> (u32, Value) {
        let governs = |&above: &PlaceId| above == place || !matches!(self.place(above).value, Value::Pointer(..));
        let latest =
            self.lineage(place).filter(governs).max_by_key(|&above| self.place(above).written).unwrap_or(place);
        let (Place { written, value, depth, .. }, variable) = (self.place(latest), self.variable(place));
        let (written, value, depth) = (*written, *value, *depth);
        match (written, variable.spoiled) {
            (_, Some(fault)) if self.place(place).depth > 0 => (written, Value::Fault(fault)),
            (0, _) if variable.flags.is_free => {
                (0, self.unknown_key(place).map_or_else(|| Value::Cell(self.input_cell(place)), Value::Fault))
            }
            _ if latest == place => (written, value),
            _ => (written, Value::or_fault(self.descend(value, place, depth))),
        }
    }

    pub(super) fn unknown_key(&self, place: PlaceId) -> Option<FaultId> {
        self.lineage(place)
            .find_map(|place| if let Key::Unknown(fault) = self.place(place).key { Some(fault) } else { None })
    }

    /// The part of `value` that lies at `place`, where `value` is that of the place above it at `depth`.
    fn descend(&mut self, mut value: Value, place: PlaceId, depth: u8) -> Outcome {
        if let Some(fault) = self.unknown_key(place) {
            return Err(fault);
        }
        let path = self.path(place, depth);
        let (mut rest, is_array) = (&path[..], self.variable(place).ty.is_array);
        while let Some(&key) = rest.first() {
            if let Some(source) = self.input_place(value) {
                let element = self.descendant(source, rest)?;
                self.place_mut(source).is_subscripted |= matches!(key, Key::Index(_));
                return Ok(Value::Cell(self.input_cell(element)));
            }
            let (taken, part) = match (value, key) {
                (Value::Fault(_) | Value::Unset, _) => return Ok(value),
                (Value::Zeros, Key::Index(_)) => return Ok(Value::ZERO),
                (Value::List(id), Key::Index(index)) => {
                    (1, usize::try_from(index).ok().and_then(|index| self.items(id).get(index).copied()))
                }
                (Value::Tensor(id), _) if indices(rest).is_none() && self.is_constant_table(place, id, rest) => {
                    return self.looked_up(id, rest);
                }
                (Value::Tensor(id), Key::Index(_)) => {
                    let tensor = self.tables.tensors[id as usize].clone();
                    let taken = rest.len().min(tensor.shape.len());
                    let Some(indices) = indices(&rest[..taken]) else { break };
                    (taken, self.part_of(&tensor, &indices))
                }
                (_, Key::Index(index))
                    if value.is_scalar()
                        && (is_array && value.is_number() || index == 0 && self.dialect().by_columns) =>
                {
                    (1, Some(value))
                }
                _ => break,
            };
            (value, rest) = (part.ok_or_else(|| self.outside(place))?, &rest[taken..]);
        }
        if rest.is_empty() {
            return Ok(value);
        }
        match self.name_of(place) {
            name if value.is_scalar() => Err(self.fault(format!("`{name}` is a number, and has no elements"))),
            name => Err(self.advised(
                format!("this index of `{name}` is not known"),
                "an index must be an integer that the file determines",
            )),
        }
    }

    /// Whether `path` leads to a number in a constant array of C, by one short index that an input chooses.
    fn is_constant_table(&self, place: PlaceId, id: u32, path: &[Key]) -> bool {
        let (shape, variable) = (&self.tables.tensors[id as usize].shape, self.variable(place));
        let mut open = path.iter().zip(shape).filter(|pair| !matches!(pair.0, Key::Index(_)));
        let is_short = matches!((open.next(), open.next()), (Some((Key::Label(_), 1..=LONGEST_TABLE)), None));
        is_short && path.len() == shape.len() && variable.syntax == Syntax::C && variable.ty.is_constant
    }

    fn looked_up(&mut self, id: u32, path: &[Key]) -> Outcome {
        let (tensor, mut path) = (self.tables.tensors[id as usize].clone(), path.to_vec());
        let axis = path.iter().position(|key| !matches!(key, Key::Index(_))).unwrap_or_default();
        let (Key::Label(label), mut later) = (path[axis], Value::Unset) else { return Ok(Value::Nothing) };
        for index in (0..tensor.shape[axis] as i32).rev() {
            path[axis] = Key::Index(index.into());
            let entry = self.part_of(&tensor, &indices(&path).unwrap_or_default());
            let entry = entry.ok_or_else(|| self.fault("this index is outside its array"))?;
            let is_chosen = self.function("_equal", &[self.tables.labels[label as usize].value, Value::Integer(index)]);
            later = self.choice(is_chosen, entry, later)?;
        }
        Ok(later)
    }

    pub(super) fn outside(&mut self, place: PlaceId) -> FaultId {
        self.fault(format!("this index is outside `{}`", self.name_of(place)))
    }

    pub(super) fn part_of(&mut self, tensor: &Tensor, indices: &[i64]) -> Option<Value> {
        let within = |(&index, &length): (&i64, &usize)| usize::try_from(index).ok().filter(|&index| index < length);
        let indices: Vec<usize> = indices.iter().zip(&tensor.shape).map(within).collect::<Option<_>>()?;
        let (outer, inner) = tensor.shape.split_at(indices.len());
        let (size, first) = (size_of(inner), ravel(outer, &indices, false) * size_of(inner));
        if inner.is_empty() {
            return Some(tensor.get(first));
        }
        let part = Tensor::new(
            inner.to_vec(),
            tensor.entries.range(first..first + size).map(|(position, &value)| (position - first, value)),
        );
        Some(Value::or_fault(self.tensor_value(part)))
    }

    /// The declared lengths of the indices that `place` still takes, if all are known.
    pub(super) fn declared_shape(&self, place: PlaceId) -> Option<Vec<usize>> {
        let bounds = self.variable(place).bounds.get(usize::from(self.place(place).depth)..)?;
        bounds.iter().map(|bound| bound.1).collect::<Option<Vec<_>>>().filter(|shape| !shape.is_empty())
    }

    /// What a place is worth. An array is not gathered yet.
    #[inline]
    pub(super) fn read(&mut self, place: PlaceId) -> Value {
        let (entry, variable) = (self.place(place), self.variable(place));
        let (depth, below) = (usize::from(entry.depth), entry.written_below);
        if depth == 0 && below == 0 && !variable.ty.is_array && variable.ty.stars == 0 {
            match (entry.value, entry.input) {
                (Value::Unset, Some(cell)) => return Value::Cell(cell),
                (value, _) if value.is_scalar() => return value,
                _ => {}
            }
        }
        let (is_pointer, has_indices) = (
            depth < usize::from(variable.ty.stars),
            depth < variable.bounds.len() || variable.ty.is_array && depth == 0,
        );
        match self.base(place) {
            (_, Value::Pointer(target, _)) if !self.dialect().is_typed => self.read(target),
            (_, value @ (Value::Pointer(..) | Value::Address(_) | Value::Null)) if !has_indices => value,
            (0, _) if is_pointer && !has_indices && self.variable(place).flags.is_free => Value::Pointer(place, 0),
            (written, value) if below <= written && (!has_indices || matches!(value, Value::Fault(_))) => value,
            _ => Value::Whole(place),
        }
    }
}
