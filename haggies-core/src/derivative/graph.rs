//! Expressions in which equal parts are one node. It holds the input as written, and its derivatives beside it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::algebra::Value;
use super::facts::Facts;
use super::failure::Failure;
use super::fingerprint::Fingerprint;
use crate::config::{DefinitionId, OperatorKind, TypeId};
use crate::functions::KEEP;
use crate::id::id;
use crate::names::{NameId, Names};
use crate::number::Number;
use crate::source::Span;
use crate::types::Rules;

id!(
    /// A node of the graph. Operands come before their users.
    Id
);

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Op {
    Number(Number),
    Symbol(NameId),
    Negate(Id),
    Add([Id; 2]),
    Multiply([Id; 2]),
    Raise(Id, i16),
    Power([Id; 2]),
    Dot([Id; 2]),
    Call(NameId, Box<[Id]>),
    /// The operand, coerced.
    Typed(Id, TypeId),
    /// The value of the statement with this index, whose left side is used as a variable.
    Variable(Id, u32),
    /// Two forms that differ only at a kink: the one to differentiate further, and the one for a first derivative.
    AtKink([Id; 2]),
    /// A value and a variable.
    Derivative([Id; 2]),
    /// A value, a variable and what takes its place.
    Substitution([Id; 3]),
    /// A slope that is not known. That is a fault only if a wanted derivative needs it.
    Unknown(Failure),
}

impl Op {
    pub fn operands(&self) -> &[Id] {
        match self {
            Self::Number(_) | Self::Symbol(_) | Self::Unknown(_) => &[],
            Self::Negate(a) | Self::Raise(a, _) | Self::Typed(a, _) | Self::Variable(a, _) => std::slice::from_ref(a),
            Self::Add(pair) | Self::Multiply(pair) | Self::Power(pair) | Self::Dot(pair) => pair,
            Self::AtKink(pair) | Self::Derivative(pair) => pair,
            Self::Substitution(operands) => operands,
            Self::Call(_, arguments) => arguments,
        }
    }

    pub(super) fn operands_mut(&mut self) -> &mut [Id] {
        match self {
            Self::Number(_) | Self::Symbol(_) | Self::Unknown(_) => &mut [],
            Self::Negate(a) | Self::Raise(a, _) | Self::Typed(a, _) | Self::Variable(a, _) => std::slice::from_mut(a),
            Self::Add(pair) | Self::Multiply(pair) | Self::Power(pair) | Self::Dot(pair) => pair,
            Self::AtKink(pair) | Self::Derivative(pair) => pair,
            Self::Substitution(operands) => operands,
            Self::Call(_, arguments) => arguments,
        }
    }
}

pub(crate) struct Node {
    pub op: Op,
    /// Where the types do not fit it is `real`, and the later stages report that.
    pub ty: TypeId,
    pub(super) span: Span,
    /// The node without its sign and its numeric factor.
    pub(super) value: Value,
    pub(super) fingerprint: Fingerprint,
    pub(super) facts: Facts,
}

/// The nodes that `roots` need, themselves included, in ascending order. It leaves out and stops at those that are known.
pub(crate) fn cone(nodes: &[Node], roots: impl IntoIterator<Item = Id>, is_known: impl Fn(Id) -> bool) -> Vec<Id> {
    let mut seen = FxHashSet::default();
    let mut pending = Vec::from_iter(roots);
    while let Some(id) = pending.pop() {
        if !is_known(id) && seen.insert(id) {
            pending.extend(nodes[id.index()].op.operands());
        }
    }
    let mut cone = Vec::from_iter(seen);
    cone.sort_unstable();
    cone
}

pub(super) struct Graph<'a> {
    pub rules: &'a Rules<'a>,
    pub names: &'a Names,
    pub nodes: Vec<Node>,
    /// The place that new nodes get.
    pub span: Span,
    pub real: TypeId,
    pub complex: Option<TypeId>,
    /// What the input divides by, unless it has conditions.
    pub divisors: FxHashSet<Id>,
    by_op: FxHashMap<Op, Id>,
    /// The node with the least cancellation for each value, whatever its sign.
    by_value: FxHashMap<(u64, TypeId), Id>,
    /// Each node that took another's place in `by_value`, with that other.
    displaced: Vec<(Id, Id)>,
    signatures: FxHashMap<NameId, Vec<DefinitionId>>,
}

impl std::ops::Index<Id> for Graph<'_> {
    type Output = Node;

    #[inline]
    fn index(&self, id: Id) -> &Node {
        &self.nodes[id.index()]
    }
}

impl<'a> Graph<'a> {
    pub const ZERO: Id = Id(0);
    pub const ONE: Id = Id(1);
    pub const MINUS_ONE: Id = Id(2);

    pub fn new(rules: &'a Rules<'a>, names: &'a Names, span: Span) -> Self {
        let [real, complex] = ["real", "complex"].map(|name| rules.config.type_named(name));
        let (nodes, divisors, by_op, by_value, displaced, signatures) = Default::default();
        let real = real.unwrap_or(TypeId::FRACTION);
        let mut graph =
            Self { rules, names, nodes, span, real, complex, divisors, by_op, by_value, displaced, signatures };
        for integer in [0, 1, -1] {
            graph.number(integer.into());
        }
        graph
    }

    /// The node for exactly this operation.
    pub fn intern(&mut self, op: Op) -> Id {
        if let Some(&id) = self.by_op.get(&op) {
            return id;
        }
        let (ty, fingerprint) = (self.type_of(&op), self.fingerprint(&op));
        let id = self.push(op.clone(), ty, fingerprint);
        self.by_op.insert(op, id);
        id
    }

    pub fn find(&self, op: &Op) -> Option<Id> {
        self.by_op.get(op).copied()
    }

    /// The value of a sum or a product. It is a known node if one has that value and cancels no more.
    pub fn merged(&mut self, op: Op) -> Value {
        let (ty, fingerprint) = (self.type_of(&op), self.fingerprint(&op));
        if fingerprint.is_zero() {
            return Value::ZERO;
        } else if let Some(unit) = fingerprint.unit() {
            return Value::number(unit.into());
        }
        match self.by_value.get(&(fingerprint.unsigned(), ty)) {
            Some(&known) if self[known].fingerprint.is_as_good_as(fingerprint) => {
                let value = Value::from(known);
                if self[known].fingerprint.equals(fingerprint) { value } else { value.negated() }
            }
            _ => self.push(op, ty, fingerprint).into(),
        }
    }

    fn push(&mut self, op: Op, ty: TypeId, fingerprint: Fingerprint) -> Id {
        let id = Id(self.nodes.len() as u32);
        let facts = self.facts(&op, id, ty);
        let value = self.scaled(&op).filter(|_| !facts.divides_by_zero).unwrap_or(id.into());
        let best = self.by_value.entry((fingerprint.unsigned(), ty)).or_insert(id);
        if *best != id && !self.nodes[best.index()].fingerprint.is_as_good_as(fingerprint) {
            self.displaced.push((id, std::mem::replace(best, id)));
        }
        self.nodes.push(Node { op, ty, span: self.span, value, fingerprint, facts });
        id
    }

    /// Forgets all nodes but the first `count`.
    pub fn truncate(&mut self, count: usize) {
        while self.nodes.len() > count {
            let Some(Node { op, ty, fingerprint, .. }) = self.nodes.pop() else { break };
            let (id, key) = (Id(self.nodes.len() as u32), (fingerprint.unsigned(), ty));
            if self.by_op.get(&op) == Some(&id) {
                self.by_op.remove(&op);
            }
            if let Some((_, earlier)) = self.displaced.pop_if(|(later, _)| *later == id) {
                self.by_value.insert(key, earlier);
            } else if self.by_value.get(&key) == Some(&id) {
                self.by_value.remove(&key);
            }
        }
    }

    pub fn number(&mut self, number: Number) -> Id {
        self.intern(Op::Number(number))
    }

    /// A call of one of the built-in functions that [`super::table::Table`] has given a name.
    pub fn call(&mut self, function: &str, arguments: &[Id]) -> Id {
        let name = self.names.find(function).expect("the table interns the built-in names");
        self.simplified(Op::Call(name, arguments.into()))
    }

    /// The name of the function that the node calls, or nothing.
    pub fn function(&self, id: Id) -> &'a str {
        if let Op::Call(name, _) = self[id].op { self.names.text(name) } else { "" }
    }

    pub fn operand(&self, id: Id, index: usize) -> Id {
        self[id].op.operands()[index]
    }

    /// The node inside any `keep`s.
    pub fn bare(&self, mut id: Id) -> Id {
        while self.function(id) == KEEP {
            id = self.operand(id, 0);
        }
        id
    }

    pub fn is_complex(&self, id: Id) -> bool {
        Some(self[id].ty) == self.complex
    }

    /// Whether the type is that of a literal, `real` or `complex`.
    pub fn is_built_in(&self, ty: TypeId) -> bool {
        ty.is_literal() || ty == self.real || Some(ty) == self.complex
    }

    pub fn is_scalar(&self, ty: TypeId) -> bool {
        self.is_built_in(ty) || self.rules.has_reciprocals(ty)
    }

    fn type_of(&mut self, op: &Op) -> TypeId {
        let (rules, nodes, names) = (self.rules, &self.nodes, self.names);
        let ty = |id: Id| nodes[id.index()].ty;
        let definition = |id: &DefinitionId| &rules.config.definitions[id.index()];
        let found = match *op {
            Op::Number(ref number) if number.is_integer() => Some(TypeId::INTEGER),
            Op::Number(_) => Some(TypeId::FRACTION),
            Op::Symbol(name) => {
                rules.config.symbol(names.text(name)).map(|id| definition(&id).ty).or(rules.config.default_type)
            }
            Op::Add([a, b]) | Op::Multiply([a, b]) if ty(a).is_literal() && ty(b).is_literal() => {
                Some(TypeId::FRACTION)
            }
            Op::Add([a, b]) => rules.sum_type(&[ty(a), ty(b)]),
            Op::Multiply([a, b]) => rules.product_type(ty(a), ty(b)),
            Op::Raise(a, _) if ty(a).is_literal() => Some(TypeId::FRACTION),
            Op::Raise(a, exponent) => rules.power_type(ty(a), exponent.unsigned_abs().max(1).into()),
            Op::Power([a, b]) => rules.entry(OperatorKind::Power, ty(a), ty(b)).map(|entry| entry.result),
            Op::Dot([a, b]) => rules.entry(OperatorKind::Dot, ty(a), ty(b)).map(|entry| entry.result),
            Op::Call(name, ref arguments) => {
                let known = self.signatures.entry(name).or_insert_with(|| rules.config.signatures(names.text(name)));
                let fits = |parameters: &[TypeId]| {
                    parameters.len() == arguments.len()
                        && arguments.iter().zip(parameters).all(|(&argument, &to)| rules.fits(ty(argument), to))
                };
                known.iter().map(definition).find(|signature| fits(&signature.parameters)).map(|signature| signature.ty)
            }
            Op::Typed(_, to) => Some(to),
            Op::Variable(a, _) | Op::AtKink([a, _]) | Op::Derivative([a, _]) => {
                Some(ty(a)).filter(|ty| !ty.is_literal())
            }
            Op::Substitution([a, _, b]) if Some(ty(b)) == self.complex && ty(a) == self.real => self.complex,
            Op::Negate(a) | Op::Substitution([a, ..]) => Some(ty(a)),
            Op::Unknown(_) => None,
        };
        found.unwrap_or(self.real)
    }
}
