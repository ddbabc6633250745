//! The real type of a built-in target, and its operations.

use rustc_hash::FxHashMap;

use crate::circuit::{Node, NodeId, Op};
use crate::config::{Config, DefinitionId, OperatorId, OperatorKind, TypeId};
use crate::functions::FUNCTIONS;
use crate::functions::{DIVIDE, KEEP};
use crate::names::{NameId, Names};
use crate::number::Number;
use crate::types::Rules;

/// Built-in names that are not among the usual functions.
const OTHERS: [&str; 2] = [KEEP, DIVIDE];

pub(crate) struct Reals {
    pub ty: TypeId,
    pub product: OperatorId,
    pub power: OperatorId,
    functions: FxHashMap<&'static str, (NameId, DefinitionId)>,
    texts: FxHashMap<DefinitionId, &'static str>,
}

impl Reals {
    /// `None` unless `config` is a built-in one.
    pub fn new(config: &Config, names: &Names) -> Option<Self> {
        let (ty, rules) = (config.type_named("real")?, Rules::new(config).ok()?);
        let of_reals = |text: &'static str| {
            let is_real = |id: &DefinitionId| {
                let definition = &config.definitions[id.index()];
                definition.ty == ty && definition.parameters.iter().all(|&parameter| parameter == ty)
            };
            Some((text, (names.find(text)?, config.signatures(text).into_iter().find(is_real)?)))
        };
        let functions: FxHashMap<_, _> =
            FUNCTIONS.iter().map(|function| function.name).chain(OTHERS).filter_map(of_reals).collect();
        let operator = |kind| rules.entry(kind, ty, ty).filter(|entry| entry.operands == [ty; 2] && entry.result == ty);
        let (product, power) = (operator(OperatorKind::Product)?.operator, operator(OperatorKind::Power)?.operator);
        let texts = functions.iter().map(|(&text, &(_, definition))| (definition, text)).collect();
        Some(Self { ty, product, power, functions, texts })
    }

    /// The name and the arguments, if this calls a built-in function of real numbers.
    pub fn call<'a>(&self, node: &'a Node) -> Option<(&'static str, &'a [NodeId])> {
        match &node.op {
            Op::Call { definition, arguments, .. } => Some((self.texts.get(definition)?, arguments)),
            _ => None,
        }
    }

    /// 0 for a real cosine, and 1 for a real sine.
    pub fn on_circle(&self, op: &Op) -> Option<usize> {
        let Op::Call { definition, .. } = op else { return None };
        ["_cos", "_sin"].iter().position(|text| Some(text) == self.texts.get(definition))
    }

    /// `None` if the user's configuration has taken the name for other types.
    pub fn call_of(&self, text: &str, arguments: &[NodeId]) -> Option<Op> {
        let &(name, definition) = self.functions.get(text)?;
        Some(Op::Call { name, definition, arguments: arguments.into() })
    }

    /// The value of a real constant.
    pub fn number<'a>(&self, nodes: &'a [Node], id: NodeId) -> Option<&'a Number> {
        match nodes[id.index()] {
            Node { op: Op::Coerce(inner), ty } if ty == self.ty => match &nodes[inner.index()].op {
                Op::Literal(number) => Some(number),
                _ => None,
            },
            _ => None,
        }
    }

    /// The operation, if it is a sign, sum, product, quotient or power of real numbers.
    pub fn arithmetic<'a>(&self, node: &'a Node) -> Option<&'a Op> {
        let is_real = match node.op {
            Op::Negate(_) | Op::Add(_) | Op::Subtract(_) => node.ty == self.ty,
            Op::Multiply(operator, _) | Op::Divide(operator, _) => operator == self.product,
            Op::Power(operator, _) => operator == self.power,
            _ => false,
        };
        is_real.then_some(&node.op)
    }
}
