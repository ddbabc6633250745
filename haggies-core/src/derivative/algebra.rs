//! Appends typed operations to a circuit. Numbers are folded and equal products are one node, so that the derivative
//! of `x^5` comes out as `5*x^4`.

use rustc_hash::FxHashMap;

use super::Failure;
use crate::circuit::{Node, NodeId, Op};
use crate::config::{OperatorId, OperatorKind, TypeId};
use crate::names::{NameId, Names};
use crate::number::Number;
use crate::random::combine;
use crate::read::{self, Tree};
use crate::types::Rules;

/// Coefficients are not gathered beyond this, lest they leave the range of a float.
const COEFFICIENT_BITS: usize = 40;

/// A multiple of a node, or a number.
#[derive(Clone)]
pub(super) struct Value {
    coefficient: Number,
    node: Option<NodeId>,
}

impl Value {
    pub fn number(coefficient: Number) -> Self {
        Self { coefficient, node: None }
    }

    fn multiple(coefficient: Number, node: Option<NodeId>) -> Self {
        Self { node: node.filter(|_| !coefficient.is_zero()), coefficient }
    }

    pub fn is_zero(&self) -> bool {
        self.coefficient.is_zero()
    }

    pub fn negated(&self) -> Self {
        Self { coefficient: -&self.coefficient, node: self.node }
    }
}

impl From<NodeId> for Value {
    fn from(node: NodeId) -> Self {
        Self { coefficient: Number::ONE, node: Some(node) }
    }
}

pub(super) struct Algebra<'a> {
    pub rules: &'a Rules<'a>,
    names: &'a Names,
    pub nodes: Vec<Node>,
    ids: FxHashMap<Node, NodeId>,
    /// A fingerprint of each node, which for a product is the sum of those of its factors.
    logarithms: Vec<u64>,
    by_logarithm: FxHashMap<(u64, TypeId), NodeId>,
}

impl<'a> Algebra<'a> {
    pub fn new(rules: &'a Rules<'a>, names: &'a Names) -> Self {
        let (ids, by_logarithm) = Default::default();
        Self { rules, names, nodes: Vec::new(), ids, logarithms: Vec::new(), by_logarithm }
    }

    pub fn ty(&self, id: NodeId) -> TypeId {
        self.nodes[id.index()].ty
    }

    pub fn is_scalar(&self, ty: TypeId) -> bool {
        ty.is_literal() || self.rules.has_reciprocals(ty)
    }

    pub fn intern(&mut self, op: Op, ty: TypeId) -> NodeId {
        let node = Node { op, ty };
        if let Some(&id) = self.ids.get(&node) {
            return id;
        }
        let id = NodeId(self.nodes.len() as u32);
        let of = |operand: NodeId| self.logarithms[operand.index()];
        let logarithm = match node.op {
            Op::Literal(ref number) if number.is_one() => 0,
            Op::Coerce(operand) if self.is_scalar(ty) => of(operand),
            Op::Multiply(_, [a, b]) => of(a).wrapping_add(of(b)),
            Op::Divide(_, [a, b]) | Op::DivideReversed(_, [b, a]) if self.is_scalar(ty) => of(a).wrapping_sub(of(b)),
            // The hash of a table would not do: it is nearly linear, so that different sums collide.
            _ => combine(id.0.into(), 0) | 1,
        };
        self.logarithms.push(logarithm);
        self.by_logarithm.entry((logarithm, ty)).or_insert(id);
        self.ids.insert(node.clone(), id);
        self.nodes.push(node);
        id
    }

    /// What the node stands for, without its sign and without a coercion from one kind of number to another.
    pub fn value(&self, mut id: NodeId) -> Value {
        let mut sign = Number::ONE;
        loop {
            match self.nodes[id.index()] {
                Node { op: Op::Literal(ref number), .. } => return Value::number(&sign * number),
                Node { op: Op::Negate(inner), .. } => (id, sign) = (inner, -&sign),
                Node { op: Op::Coerce(inner), ty } if self.is_scalar(ty) && self.is_scalar(self.ty(inner)) => {
                    id = inner
                }
                _ => return Value { coefficient: sign, node: Some(id) },
            }
        }
    }

    fn literal(&mut self, number: Number) -> NodeId {
        let ty = if number.is_integer() { TypeId::INTEGER } else { TypeId::FRACTION };
        self.intern(Op::Literal(number), ty)
    }

    fn coerce(&mut self, id: NodeId, to: TypeId) -> Result<NodeId, Failure> {
        match self.nodes[id.index()] {
            Node { ty, .. } if ty == to => Ok(id),
            Node { ty, .. } if self.rules.config.coercion(ty, to).is_some() => Ok(self.intern(Op::Coerce(id), to)),
            Node { ref op, ty: TypeId::INTEGER } => {
                let fraction = self.intern(op.clone(), TypeId::FRACTION);
                self.coerce(fraction, to)
            }
            _ => Err(Failure::Undeclared),
        }
    }

    /// `operation` receives the operator, its operands, and whether it declares them the other way round.
    fn binary(
        &mut self,
        kind: OperatorKind,
        [a, b]: [NodeId; 2],
        operation: fn(OperatorId, [NodeId; 2], bool) -> Op,
    ) -> Result<NodeId, Failure> {
        let entry = self.rules.entry(kind, self.ty(a), self.ty(b)).ok_or(Failure::Undeclared)?;
        let (a, b) = (self.coerce(a, entry.operands[0])?, self.coerce(b, entry.operands[1])?);
        let operands = if entry.swapped { [b, a] } else { [a, b] };
        Ok(self.intern(operation(entry.operator, operands, entry.swapped), entry.result))
    }

    fn product(&mut self, a: NodeId, b: NodeId) -> Result<NodeId, Failure> {
        self.binary(OperatorKind::Product, [a.min(b), a.max(b)], |operator, pair, _| Op::Multiply(operator, pair))
    }

    pub fn node(&mut self, value: &Value) -> Result<NodeId, Failure> {
        match value.node {
            None => Ok(self.literal(value.coefficient.clone())),
            Some(node) if value.coefficient.is_one() => Ok(node),
            Some(_) if value.coefficient.is_negative() => {
                let magnitude = self.node(&value.negated())?;
                Ok(self.intern(Op::Negate(magnitude), self.ty(magnitude)))
            }
            Some(node) => {
                let literal = self.literal(value.coefficient.clone());
                self.product(literal, node)
            }
        }
    }

    pub fn node_of_type(&mut self, value: &Value, ty: TypeId) -> Result<NodeId, Failure> {
        let node = self.node(value)?;
        self.coerce(node, ty)
    }

    /// The same value with the coefficient 1 or -1, unless it is a number.
    pub fn settled(&mut self, value: &Value) -> Result<Value, Failure> {
        let node = self.node(value)?;
        Ok(self.value(node))
    }

    pub fn add(&mut self, a: &Value, b: &Value) -> Result<Value, Failure> {
        if a.node == b.node || a.coefficient.is_zero() || b.coefficient.is_zero() {
            return Ok(Value::multiple(&a.coefficient + &b.coefficient, a.node.or(b.node)));
        }
        let common = if a.coefficient.abs() == b.coefficient.abs() { a.coefficient.abs() } else { Number::ONE };
        let mut magnitude = |value: &Value| {
            let coefficient = if common.is_one() { value.coefficient.abs() } else { Number::ONE };
            self.node(&Value { coefficient, node: value.node }).map(|node| (node, value.coefficient.is_negative()))
        };
        let (a, b) = (magnitude(a)?, magnitude(b)?);
        let ((first, is_negative), (second, other_is_negative)) = (a.min(b), a.max(b));
        let ty = self.rules.sum_type(&[self.ty(first), self.ty(second)]).ok_or(Failure::Undeclared)?;
        let pair = [self.coerce(first, ty)?, self.coerce(second, ty)?];
        let sum = self.intern(if is_negative == other_is_negative { Op::Add(pair) } else { Op::Subtract(pair) }, ty);
        Ok(Value { coefficient: if is_negative { -&common } else { common }, node: Some(sum) })
    }

    pub fn multiply(&mut self, a: &Value, b: &Value) -> Result<Value, Failure> {
        let coefficient = &a.coefficient * &b.coefficient;
        let node = match (a.node, b.node) {
            (Some(a), Some(b)) if !coefficient.is_zero() => {
                let ty = self.rules.product_type(self.ty(a), self.ty(b)).ok_or(Failure::Undeclared)?;
                let logarithm = self.logarithms[a.index()].wrapping_add(self.logarithms[b.index()]);
                match self.by_logarithm.get(&(logarithm, ty)) {
                    _ if logarithm == 0 => None,
                    Some(&known) => Some(known),
                    None => Some(self.product(a, b)?),
                }
            }
            (a, b) => a.or(b),
        };
        let product = Value::multiple(coefficient, node);
        if product.coefficient.bits() > COEFFICIENT_BITS { self.settled(&product) } else { Ok(product) }
    }

    pub fn divide(&mut self, a: &Value, b: &Value) -> Result<Value, Failure> {
        let scale = Value::number(b.coefficient.reciprocal().ok_or(Failure::DivisionByZero)?);
        let a = self.multiply(a, &scale)?;
        let Some(divisor) = b.node else { return Ok(a) };
        // One reciprocal serves every derivative.
        let (dividend, rest) =
            if self.is_scalar(self.ty(divisor)) { (Value::number(Number::ONE), Some(a)) } else { (a, None) };
        let dividend = self.node(&dividend)?;
        let quotient = self.binary(OperatorKind::Product, [dividend, divisor], |operator, pair, is_swapped| {
            if is_swapped { Op::DivideReversed(operator, pair) } else { Op::Divide(operator, pair) }
        })?;
        rest.map_or(Ok(quotient.into()), |rest| self.multiply(&rest, &quotient.into()))
    }

    fn call(&mut self, name: NameId, arguments: &[Value]) -> Result<Value, Failure> {
        let arguments = arguments.iter().map(|argument| self.node(argument)).collect::<Result<Vec<_>, _>>()?;
        let config = self.rules.config;
        let mut signatures = config.signatures(self.names.text(name)).into_iter();
        let definition = signatures.find(|id| {
            let parameters = &config.definitions[id.index()].parameters;
            parameters.iter().zip(&arguments).all(|(&ty, &argument)| self.rules.fits(self.ty(argument), ty))
        });
        let definition = definition.ok_or(Failure::Undeclared)?;
        let signature = &config.definitions[definition.index()];
        let arguments = arguments.into_iter().zip(&signature.parameters).map(|(node, &ty)| self.coerce(node, ty));
        let arguments = arguments.collect::<Result<_, _>>()?;
        Ok(self.intern(Op::Call { name, definition, arguments }, signature.ty).into())
    }

    /// The value of `nodes`, which belong to `tree` and whose names are indices of `variables`.
    pub fn evaluate(&mut self, tree: &Tree, nodes: &[read::Node], variables: &[Value]) -> Result<Value, Failure> {
        use read::Node;
        let one = Value::number(Number::ONE);
        let mut stack: Vec<Value> = Vec::new();
        for &node in nodes {
            let operands = stack.split_off(stack.len() - node.stack_effect().0);
            let mut fold = |combine: fn(&mut Self, &Value, &Value) -> Result<Value, Failure>| {
                operands[1..].iter().try_fold(operands[0].clone(), |result, next| combine(self, &result, next))
            };
            stack.push(match node {
                Node::Integer(integer) => Value::number(i64::from(integer).into()),
                Node::Number(id) => Value::number(tree.number(id).clone()),
                Node::Name(name) => variables[name.index()].clone(),
                Node::Sum(_) => fold(Self::add)?,
                Node::Product(_) => fold(Self::multiply)?,
                Node::Power => fold(Self::power)?,
                Node::Negate => operands[0].negated(),
                Node::Call { name, .. } => self.call(name, &operands)?,
                Node::Raise(exponent) => {
                    let base = if exponent < 0 { self.divide(&one, &operands[0])? } else { operands[0].clone() };
                    (0..exponent.unsigned_abs()).try_fold(one.clone(), |power, _| self.multiply(&power, &base))?
                }
                Node::Dot | Node::Swap => return Err(Failure::Undeclared),
            });
        }
        Ok(stack.swap_remove(0))
    }

    fn power(&mut self, base: &Value, exponent: &Value) -> Result<Value, Failure> {
        let pair = [self.node(base)?, self.node(exponent)?];
        Ok(self.binary(OperatorKind::Power, pair, |operator, pair, _| Op::Power(operator, pair))?.into())
    }
}
