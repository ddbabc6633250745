//! Arithmetic for the chain rule. Numbers are folded and powers gathered, so that the derivative of `x^5` is `5*x^4`.

use super::graph::{Graph, Id, Op};
use crate::number::Number;
use crate::read::{self, Tree};
use crate::types::power;

/// Coefficients are not gathered beyond this, lest they leave the range of a float.
const COEFFICIENT_BITS: usize = 62;
/// Longer constants are left to the later stages, which have limits for them.
const CONSTANT_BITS: usize = 4096;

/// A multiple of a node, or a number.
#[derive(Clone, PartialEq)]
pub(super) struct Value {
    pub coefficient: Number,
    pub node: Option<Id>,
}

impl Value {
    pub const ZERO: Self = Self::number(Number::ZERO);
    pub const ONE: Self = Self::number(Number::ONE);

    pub const fn number(coefficient: Number) -> Self {
        Self { coefficient, node: None }
    }

    fn multiple(coefficient: Number, node: Option<Id>) -> Self {
        Self { node: node.filter(|_| !coefficient.is_zero()), coefficient }
    }

    pub fn as_number(&self) -> Option<&Number> {
        self.node.is_none().then_some(&self.coefficient)
    }

    pub fn is_zero(&self) -> bool {
        self.coefficient.is_zero()
    }

    pub fn has_unit_coefficient(&self) -> bool {
        matches!(self.coefficient.small(), Some((1 | -1, 1)))
    }

    pub fn negated(&self) -> Self {
        Self { coefficient: -&self.coefficient, node: self.node }
    }

    pub fn scaled(&self, factor: &Number) -> Self {
        Self::multiple(&self.coefficient * factor, self.node)
    }

    fn is_short(&self) -> bool {
        self.coefficient.bits() <= if self.node.is_some() { COEFFICIENT_BITS } else { CONSTANT_BITS }
    }
}

impl From<Id> for Value {
    fn from(node: Id) -> Self {
        Self { coefficient: Number::ONE, node: Some(node) }
    }
}

/// `None` if that is too long, or divides by zero.
fn raised(number: &Number, exponent: i16) -> Option<Number> {
    let base = if exponent < 0 { number.reciprocal()? } else { number.clone() };
    let count = u32::from(exponent.unsigned_abs());
    if count == 0 || (base.bits() - 1) * count as usize > CONSTANT_BITS {
        return (count == 0).then_some(Number::ONE);
    }
    // The steps of the squaring refer to their results by index.
    let mut results = vec![base];
    let last = power(0, count, |a, b| {
        results.push(&results[a] * &results[b]);
        results.len() - 1
    });
    Some(results.swap_remove(last))
}

impl Graph<'_> {
    /// The operation as a number or a multiple of another node, if it is one.
    pub fn scaled(&self, op: &Op) -> Option<Value> {
        let of = |id: Id| &self[id].value;
        let value = match *op {
            Op::Number(ref number) => return Some(Value::number(number.clone())),
            Op::Negate(a) => of(a).negated(),
            Op::Add([a, b]) => Value::number(of(a).as_number()? + of(b).as_number()?),
            Op::Multiply([a, b]) => match of(a).as_number() {
                Some(number) => of(b).scaled(number),
                None => of(a).scaled(of(b).as_number()?),
            },
            Op::Raise(a, exponent) => Value::number(raised(of(a).as_number()?, exponent)?),
            _ => return None,
        };
        value.is_short().then_some(value)
    }

    pub fn value(&self, id: Id) -> Value {
        self[id].value.clone()
    }

    pub fn node(&mut self, value: &Value) -> Id {
        match value.node {
            None => self.number(value.coefficient.clone()),
            Some(node) if value.coefficient.is_one() => node,
            Some(_) if value.coefficient.is_negative() => {
                let magnitude = self.node(&value.negated());
                self.intern(Op::Negate(magnitude))
            }
            Some(node) => {
                let number = self.number(value.coefficient.clone());
                self.intern(Op::Multiply([number, node]))
            }
        }
    }

    /// The same value with the coefficient 1 or -1, unless it is a number.
    pub fn settled(&mut self, value: &Value) -> Value {
        match value.node {
            None => value.clone(),
            _ if value.coefficient.is_negative() => Value::from(self.node(&value.negated())).negated(),
            _ => self.node(value).into(),
        }
    }

    pub fn add(&mut self, a: &Value, b: &Value) -> Value {
        if a.node == b.node || a.is_zero() || b.is_zero() {
            return Value::multiple(&a.coefficient + &b.coefficient, a.node.or(b.node));
        }
        let (a, b) = if a.coefficient.is_negative() { (b, a) } else { (a, b) };
        let common = if a.coefficient.abs() == b.coefficient.abs() { a.coefficient.abs() } else { Number::ONE };
        let common = if a.coefficient.is_negative() { -&common } else { common };
        let scale = common.reciprocal().unwrap_or(Number::ONE);
        let pair = [self.node(&a.scaled(&scale)), self.node(&b.scaled(&scale))];
        self.merged(Op::Add(pair)).scaled(&common)
    }

    pub fn multiply(&mut self, a: &Value, b: &Value) -> Value {
        let coefficient = &a.coefficient * &b.coefficient;
        let product = match (a.node, b.node) {
            (Some(a), Some(b)) if !coefficient.is_zero() => self.product(a, b).scaled(&coefficient),
            (a, b) => Value::multiple(coefficient, a.or(b)),
        };
        if product.is_short() { product } else { self.settled(&product) }
    }

    fn product(&mut self, a: Id, b: Id) -> Value {
        let [(base, first), (other, second)] = [a, b].map(|id| self.as_power(id));
        match first.checked_add(second) {
            Some(exponent) if base == other && self.is_scalar(self[base].ty) => self.raise(&base.into(), exponent),
            _ => self.merged(Op::Multiply([a.min(b), a.max(b)])),
        }
    }

    /// A base and an exponent.
    pub fn as_power(&self, id: Id) -> (Id, i16) {
        match self[id].op {
            Op::Raise(base, exponent) => (base, exponent),
            Op::Multiply([a, b]) if a == b && self[a].ty == self[id].ty => (a, 2),
            _ => (id, 1),
        }
    }

    pub fn raise(&mut self, base: &Value, exponent: i16) -> Value {
        if let Some(number) = base.as_number().and_then(|number| raised(number, exponent)) {
            return Value::number(number);
        }
        let node = self.node(base);
        let (inner, own) = self.as_power(node);
        let (node, exponent) = own.checked_mul(exponent).map_or((node, exponent), |both| (inner, both));
        if exponent == 2
            && let Some(square) = self.find(&Op::Multiply([node, node]))
        {
            return square.into();
        }
        let result = self.simplified(Op::Raise(node, exponent));
        self.value(result)
    }

    pub fn reciprocal(&mut self, id: Id) -> Value {
        self.raise(&id.into(), -1)
    }

    /// The value of `nodes`, which belong to `tree` and whose names are indices of `variables`.
    pub fn evaluate(&mut self, tree: &Tree, nodes: &[read::Node], variables: &[Value]) -> Value {
        use read::Node;
        let mut stack: Vec<Value> = Vec::new();
        for &node in nodes {
            let operands = stack.split_off(stack.len() - node.stack_effect().0);
            let value = match node {
                Node::Integer(integer) => Value::number(i64::from(integer).into()),
                Node::Number(id) => Value::number(tree.number(id).clone()),
                Node::Name(name) => variables[name.index()].clone(),
                Node::Sum(_) => operands.iter().fold(Value::ZERO, |sum, term| self.add(&sum, term)),
                Node::Product(_) => operands.iter().fold(Value::ONE, |product, next| self.multiply(&product, next)),
                Node::Negate => operands[0].negated(),
                Node::Raise(exponent) => self.raise(&operands[0], exponent),
                Node::Swap => {
                    stack.push(operands[1].clone());
                    operands[0].clone()
                }
                Node::Power | Node::Dot | Node::Call { .. } => {
                    let arguments: Box<[Id]> = operands.iter().map(|operand| self.node(operand)).collect();
                    let result = self.simplified(match node {
                        Node::Call { name, .. } => Op::Call(name, arguments),
                        Node::Dot => Op::Dot([arguments[0], arguments[1]]),
                        _ => Op::Power([arguments[0], arguments[1]]),
                    });
                    self.value(result)
                }
            };
            stack.push(value);
        }
        stack.swap_remove(0)
    }
}
