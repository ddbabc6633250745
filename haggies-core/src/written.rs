//! The input as it is written, as a circuit: each operation in its place, and only equal subexpressions shared.

use rustc_hash::FxHashMap;

use crate::circuit::{Circuit, Node, NodeId, Op, Root};
use crate::config::{DefinitionId, OperatorId, OperatorKind, TypeId};
use crate::kernel::Kernel;
use crate::names::NameId;
use crate::number::Number;
use crate::read::{self, Tree};
use crate::types::{Rules, power};

/// Numbers with more bits may be outside the range of single precision, so they are combined exactly.
const MODEST_BITS: usize = 120;
/// No power of a number is worked out beyond this; the canonical form has the limit that users see.
const MAX_BITS: usize = 1 << 20;

/// How the numbers of the input are treated.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Numbers {
    /// As a compiler would, so that the circuit gives the bits of the input.
    AsWritten,
    /// They are combined exactly where they meet, and dividing by one is multiplying by its reciprocal.
    Folded,
}

/// A value on the stack.
#[derive(Clone)]
struct Value {
    node: NodeId,
    /// Its exact value, if no input decides it.
    number: Option<Number>,
    /// Whether it stands for the reciprocal of `node`, which a product turns into a division.
    divides: bool,
}

struct Builder<'a> {
    kernel: &'a Kernel,
    rules: Rules<'a>,
    numbers: Numbers,
    nodes: Vec<Node>,
    ids: FxHashMap<Node, NodeId>,
    signatures: FxHashMap<NameId, Vec<DefinitionId>>,
}

/// `None` if the job has no outputs of its own, or if the user's types do not allow the operations in this order.
pub(crate) fn circuit(tree: &Tree, kernel: &Kernel, numbers: Numbers) -> Option<Circuit> {
    let (outputs, config) = (kernel.outputs.as_ref()?, &kernel.config);
    let (nodes, ids, signatures) = Default::default();
    let mut builder = Builder { kernel, rules: Rules::new(config).ok()?, numbers, nodes, ids, signatures };
    let mut variables: Vec<Option<Value>> = vec![None; kernel.names.len()];
    let mut stack = Vec::new();
    for statement in &tree.statements {
        for &node in tree.right_side(statement) {
            builder.step(node, tree, &mut variables, &mut stack)?;
        }
        let mut value = builder.settled(stack.pop()?)?;
        if let Some(ty) = config.declared(kernel.names.text(statement.target)) {
            value = builder.coerced(value.node, ty)?.into();
        }
        variables[statement.target.index()] = Some(value);
    }
    let root = |&name: &NameId| {
        let Value { node, number, .. } = variables[name.index()].clone()?;
        let ty = config.default_type.filter(|_| builder.ty(node).is_literal()).unwrap_or(builder.ty(node));
        let is_zero = matches!(builder.nodes[node.index()].op, Op::Literal(_)) && number.is_some_and(|it| it.is_zero());
        Some(Root { target: Some(name), value: builder.coerced(node, ty)?, is_zero })
    };
    let roots = outputs.iter().map(root).collect::<Option<_>>()?;
    Some(Circuit { nodes: builder.nodes, roots, brackets: Vec::new() }.pruned())
}

impl From<NodeId> for Value {
    fn from(node: NodeId) -> Self {
        Self { node, number: None, divides: false }
    }
}

impl Builder<'_> {
    fn step(
        &mut self,
        node: read::Node,
        tree: &Tree,
        variables: &mut [Option<Value>],
        stack: &mut Vec<Value>,
    ) -> Option<()> {
        use read::Node::*;
        let first = stack.len().checked_sub(node.stack_effect().0)?;
        if node == Swap {
            stack.swap(first, first + 1);
            return Some(());
        }
        let mut operands = stack.drain(first..);
        let value = match node {
            Integer(integer) => self.literal(i64::from(integer).into()),
            Number(id) => self.literal(tree.number(id).clone()),
            Name(name) => match &mut variables[name.index()] {
                Some(value) => value.clone(),
                unread => unread.insert(self.input(name)?).clone(),
            },
            Sum(_) => operands.next().and_then(|first| operands.try_fold(first, |sum, term| self.add(sum, term)))?,
            Product(_) => operands
                .next()
                .and_then(|first| operands.try_fold(first, |so_far, factor| self.multiply(so_far, factor)))?,
            Negate => self.negate(operands.next()?)?,
            Raise(exponent) => self.raise(operands.next()?, exponent.into())?,
            Power => self.power(operands.next()?, operands.next()?)?,
            Dot => {
                let pair = [self.settled(operands.next()?)?.node, self.settled(operands.next()?)?.node];
                self.binary(OperatorKind::Dot, pair, |operator, pair, _| Op::Dot(operator, pair))?.into()
            }
            Call { name, .. } => {
                let arguments =
                    operands.by_ref().map(|value| Some(self.settled(value)?.node)).collect::<Option<Vec<_>>>()?;
                self.call(name, &arguments)?.into()
            }
            Swap => return None,
        };
        drop(operands);
        stack.push(value);
        Some(())
    }

    fn ty(&self, node: NodeId) -> TypeId {
        self.nodes[node.index()].ty
    }

    fn intern(&mut self, op: Op, ty: TypeId) -> NodeId {
        *self.ids.entry(Node { op, ty }).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            NodeId(self.nodes.len() as u32 - 1)
        })
    }

    fn literal(&mut self, number: Number) -> Value {
        let ty = if number.is_integer() { TypeId::INTEGER } else { TypeId::FRACTION };
        Value { node: self.intern(Op::Literal(number.clone()), ty), number: Some(number), divides: false }
    }

    fn input(&mut self, name: NameId) -> Option<Value> {
        let (config, text) = (self.rules.config, self.kernel.names.text(name));
        if config.is_nullary(text) {
            return self.call(name, &[]).map(Value::from);
        }
        let definition = config.symbol(text)?;
        Some(self.intern(Op::Symbol { name, definition, version: 0 }, config.definitions[definition.index()].ty).into())
    }

    fn coerced(&mut self, node: NodeId, to: TypeId) -> Option<NodeId> {
        match self.nodes[node.index()].clone() {
            Node { ty, .. } if ty == to => Some(node),
            Node { ty, .. } if self.rules.config.coercion(ty, to).is_some() => Some(self.intern(Op::Coerce(node), to)),
            Node { op, ty: TypeId::INTEGER } => {
                let fraction = self.intern(op, TypeId::FRACTION);
                self.coerced(fraction, to)
            }
            _ => None,
        }
    }

    /// The value with any pending division done.
    fn settled(&mut self, value: Value) -> Option<Value> {
        if !value.divides {
            return Some(value);
        }
        let one = self.literal(Number::ONE);
        self.multiply(one, value)
    }

    /// Whether an operation on these numbers is done now. Compilers too are exact on integers.
    fn folds(&self, operands: [&Value; 2]) -> bool {
        let is_integer = |value: &&Value| self.ty(value.node) == TypeId::INTEGER;
        let is_long = |value: &&Value| value.number.as_ref().is_some_and(|number| number.bits() > MODEST_BITS);
        self.numbers == Numbers::Folded || operands.iter().all(is_integer) || operands.iter().any(is_long)
    }

    fn add(&mut self, a: Value, b: Value) -> Option<Value> {
        let (a, b) = (self.settled(a)?, self.settled(b)?);
        let number = a.number.as_ref().zip(b.number.as_ref()).map(|(a, b)| a + b);
        if let Some(number) = number.clone().filter(|_| self.folds([&a, &b])) {
            return Some(self.literal(number));
        }
        let (second, subtracts) = match &self.nodes[b.node.index()].op {
            &Op::Negate(inner) => (inner, true),
            Op::Literal(number) if number.is_negative() => (self.literal(-number).node, true),
            _ => (b.node, false),
        };
        let types = [self.ty(a.node), self.ty(second)];
        let ty = if types.iter().all(|ty| ty.is_literal()) {
            self.rules.config.type_named("real")
        } else {
            self.rules.sum_type(&types)
        }?;
        let [first, second] = [self.coerced(a.node, ty)?, self.coerced(second, ty)?];
        let op =
            if subtracts { Op::Subtract([first, second]) } else { Op::Add([first.min(second), first.max(second)]) };
        Some(Value { node: self.intern(op, ty), number, divides: false })
    }

    fn negate(&mut self, value: Value) -> Option<Value> {
        let Value { node, number, .. } = self.settled(value)?;
        let node = match &self.nodes[node.index()].op {
            Op::Literal(number) => self.literal(-number).node,
            &Op::Negate(inner) => inner,
            _ => self.intern(Op::Negate(node), self.ty(node)),
        };
        Some(Value { node, number: number.map(|number| -&number), divides: false })
    }

    fn multiply(&mut self, a: Value, mut b: Value) -> Option<Value> {
        let a = self.settled(a)?;
        let factor = if b.divides { b.number.as_ref().and_then(Number::reciprocal) } else { b.number.clone() };
        let number = a.number.as_ref().zip(factor.as_ref()).map(|(a, b)| a * b);
        if let Some(number) = number.clone().filter(|_| self.folds([&a, &b])) {
            return Some(self.literal(number));
        }
        if let Some(factor) =
            factor.filter(|_| self.numbers == Numbers::Folded && self.rules.has_reciprocals(self.ty(a.node)))
        {
            b = self.literal(factor);
        }
        let is_one =
            |value: &Value| matches!(&self.nodes[value.node.index()].op, Op::Literal(number) if number.is_one());
        let node = match [a.node, b.node] {
            [node, _] if is_one(&b) => node,
            pair if b.divides => self.binary(OperatorKind::Product, pair, |operator, pair, is_swapped| {
                if is_swapped { Op::DivideReversed(operator, pair) } else { Op::Divide(operator, pair) }
            })?,
            [_, node] if is_one(&a) => node,
            [a, b] => self.product(a, b)?,
        };
        Some(Value { node, number, divides: false })
    }

    fn product(&mut self, a: NodeId, b: NodeId) -> Option<NodeId> {
        // One order lets `a*b` and `b*a` be one node. A number goes first, where a reader expects it.
        let key = |node: NodeId| (!self.ty(node).is_literal(), node);
        let pair = if key(a) <= key(b) { [a, b] } else { [b, a] };
        self.binary(OperatorKind::Product, pair, |operator, pair, _| Op::Multiply(operator, pair))
    }

    fn raise(&mut self, base: Value, exponent: i64) -> Option<Value> {
        let (base, magnitude) = (self.settled(base)?, u32::try_from(exponent.unsigned_abs()).ok()?);
        let value = match &base.number {
            _ if exponent == 0 => self.literal(Number::ONE),
            _ if magnitude == 1 => base,
            Some(number) if number.bits().saturating_mul(magnitude as usize) > MAX_BITS => return None,
            Some(number) => self.literal((0..magnitude.ilog2()).rev().fold(number.clone(), |so_far, bit| {
                let square = &so_far * &so_far;
                if magnitude >> bit & 1 == 1 { &square * number } else { square }
            })),
            None => power(Some(base.node), magnitude, |a, b| self.product(a?, b?))?.into(),
        };
        Some(Value { divides: exponent < 0, ..value })
    }

    fn power(&mut self, base: Value, exponent: Value) -> Option<Value> {
        let exponent = self.settled(exponent)?;
        if let Some(integer) = exponent.number.as_ref().filter(|number| number.is_integer()) {
            return self.raise(base, integer.small()?.0);
        }
        let pair = [self.settled(base)?.node, exponent.node];
        self.binary(OperatorKind::Power, pair, |operator, pair, _| Op::Power(operator, pair)).map(Value::from)
    }

    /// `operation` receives the operator, its operands, and whether it declares them the other way round.
    fn binary(
        &mut self,
        kind: OperatorKind,
        [a, b]: [NodeId; 2],
        operation: fn(OperatorId, [NodeId; 2], bool) -> Op,
    ) -> Option<NodeId> {
        let (left, right) = (self.ty(a), self.ty(b));
        let entry = if kind == OperatorKind::Product {
            self.rules.product(left, right)
        } else {
            self.rules.entry(kind, left, right)
        }?;
        let (a, b) = (self.coerced(a, entry.operands[0])?, self.coerced(b, entry.operands[1])?);
        Some(self.intern(
            operation(entry.operator, if entry.swapped { [b, a] } else { [a, b] }, entry.swapped),
            entry.result,
        ))
    }

    fn call(&mut self, name: NameId, arguments: &[NodeId]) -> Option<NodeId> {
        let (config, types) = (self.rules.config, Vec::from_iter(arguments.iter().map(|&argument| self.ty(argument))));
        let signatures = self.signatures.entry(name).or_insert_with(|| config.signatures(self.kernel.names.text(name)));
        let definition = signatures.iter().copied().find(|id| {
            let parameters = &config.definitions[id.index()].parameters;
            parameters.len() == types.len()
                && types.iter().zip(parameters).all(|(&from, &to)| self.rules.fits(from, to))
        })?;
        let signature = &config.definitions[definition.index()];
        let arguments = arguments.iter().zip(&signature.parameters).map(|(&node, &ty)| self.coerced(node, ty));
        let arguments = arguments.collect::<Option<_>>()?;
        Some(self.intern(Op::Call { name, definition, arguments }, signature.ty))
    }
}
