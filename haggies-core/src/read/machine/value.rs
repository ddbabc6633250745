//! What an expression is worth while a file is read. Values are small; what they refer to lies in the machine's tables.

use std::collections::BTreeMap;

use crate::id::id;
use crate::names::NameId;
use crate::read::code::{Joint, Sort};
use crate::read::tree::NumberId;
use crate::source::Span;

id!(
    /// A [`Cell`].
    CellId
);
id!(
    /// A variable, or an element or member of one.
    PlaceId
);
id!(
    /// A variable as a whole.
    VariableId
);
id!(
    /// Why a value is not known.
    FaultId
);

/// A value, or the reason why there is none. That is an error only if an output needs the value.
pub(super) type Outcome<T = Value> = Result<T, FaultId>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Value {
    Integer(i32),
    Number(NumberId, Sort),
    Cell(CellId),
    /// A scalar whose nodes are still being appended to. It lives only on the stack.
    Open,

    Tensor(u32),
    /// Items of any kind.
    List(u32),
    /// An array of zeros whose shape is not known.
    Zeros,
    /// A copy of something with members, or with elements that make no array.
    Table(u32),
    /// The elements of a place, before they are gathered.
    Whole(PlaceId),
    /// The places that a slice selects.
    View(u32),
    /// A list of the first and last values and the step. Any may be `Nothing`.
    Range(u32),
    /// The same, as Python counts: without the last, and from the end if negative.
    Slice(u32),
    /// A list of a function's results, of which an expression takes the first.
    Results(u32),
    /// A list of a place as a `Whole`, its value and the value that replaces it.
    Rule(u32),
    /// A list of a name in brackets as a `Whole`, and the list that it spells.
    Either(u32),

    /// Points to the elements of a place, from this one on.
    Pointer(PlaceId, i32),
    /// Points to the place itself.
    Address(PlaceId),
    /// Makes a variable another name for this place.
    Alias(PlaceId),
    Function(u32),
    Text(NameId),
    /// The last index plus this.
    FromEnd(i32),
    All,
    Null,
    Nothing,
    Unset,
    /// Below the values of a loop that gathers them.
    Mark,
    /// A factor that has been merged into another.
    Merged,
    Fault(FaultId),
}

impl Value {
    pub const ZERO: Self = Self::Integer(0);
    pub const ONE: Self = Self::Integer(1);

    #[inline]
    pub fn is_scalar(self) -> bool {
        matches!(self, Self::Integer(_) | Self::Number(..) | Self::Cell(_) | Self::Open)
    }

    #[inline]
    pub fn is_number(self) -> bool {
        matches!(self, Self::Integer(_) | Self::Number(..))
    }

    pub fn is_array(self) -> bool {
        matches!(self, Self::Tensor(_) | Self::List(_) | Self::Range(_))
    }

    pub fn or_fault(outcome: Outcome) -> Self {
        outcome.unwrap_or_else(Self::Fault)
    }
}

/// A scalar that is no number. In nodes it is a `Node::Name` with its id.
#[derive(Clone, Copy)]
pub(super) struct Cell {
    pub kind: CellKind,
    pub sort: Sort,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub(super) enum CellKind {
    /// What a place holds before anything assigns it. With a fault, it is a call of an unknown function.
    Input(PlaceId, Option<FaultId>),
    /// Some nodes in a chunk, which read only earlier cells, and the first variable that was given them.
    Computed { chunk: u32, start: u32, end: u32, name: Option<NameId> },
}

/// An array of scalars or faults. Positions run fastest through the last index; an entry that is not listed is 0.
#[derive(Clone, Default)]
pub(super) struct Tensor {
    pub shape: Vec<usize>,
    pub entries: BTreeMap<usize, Value>,
    /// Whether `*` is the matrix product, whatever the language.
    pub is_matrix: bool,
    pub is_derivative: bool,
}

impl Tensor {
    pub fn new(shape: Vec<usize>, entries: impl IntoIterator<Item = (usize, Value)>) -> Self {
        Self { shape, entries: entries.into_iter().filter(|entry| entry.1 != Value::ZERO).collect(), ..Self::default() }
    }

    pub fn size(&self) -> usize {
        size_of(&self.shape)
    }

    pub fn get(&self, position: usize) -> Value {
        self.entries.get(&position).copied().unwrap_or(Value::ZERO)
    }
}

pub(super) fn size_of(shape: &[usize]) -> usize {
    shape.iter().fold(1, |size, &length| size.saturating_mul(length))
}

/// The indices of the element at `position`, where the first index runs fastest if `by_columns`.
pub(super) fn unravel(shape: &[usize], mut position: usize, by_columns: bool) -> Vec<usize> {
    let mut indices = vec![0; shape.len()];
    for step in 0..shape.len() {
        let axis = if by_columns { step } else { shape.len() - 1 - step };
        let length = shape[axis].max(1);
        indices[axis] = if step + 1 == shape.len() { position } else { position % length };
        position /= length;
    }
    indices
}

pub(super) fn ravel(shape: &[usize], indices: &[usize], by_columns: bool) -> usize {
    let step =
        |position: usize, (&length, &index): (&usize, &usize)| position.saturating_mul(length).saturating_add(index);
    if by_columns { shape.iter().zip(indices).rev().fold(0, step) } else { shape.iter().zip(indices).fold(0, step) }
}

/// A value on the stack.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub value: Value,
    /// Where its nodes start, if it is a scalar.
    pub start: u32,
    /// The place that it was read from.
    pub origin: Option<PlaceId>,
    pub sort: Sort,
    pub joint: Joint,
    pub is_divisor: bool,
    /// Whether it is the value of an assignment.
    pub is_stored: bool,
}
