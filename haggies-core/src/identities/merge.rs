//! Merges the nodes that have one value, up to its sign, unless the one that stays cancels more.
//!
//! Each sine and cosine is a point of the unit circle. Other calls and reciprocals are variables, with their parity.

use rustc_hash::FxHashMap;

use super::Reals;
use super::field::Field;
use super::sizes::{self, Sizes};
use crate::circuit::{Circuit, Node, NodeId, Op, Root};
use crate::config::TypeId;
use crate::number::Number;
use crate::random::{combine, number_hash};
use crate::sort::Arrange;

const ODD: &str = "_keep _divide _sin _tan _asin _atan _sinh _tanh _asinh _atanh _erf _cbrt";
const EVEN: &str = "_cos _cosh _abs";
/// How many forms of one value are kept for comparison.
const MOST_FORMS: usize = 4;

#[derive(Clone, Copy)]
struct Facts {
    value: u64,
    sizes: Sizes,
}

struct Merger<'a> {
    reals: &'a Reals,
    field: Field,
    nodes: Vec<Node>,
    facts: Vec<Facts>,
    ids: FxHashMap<Node, NodeId>,
    /// By their values, up to the sign.
    forms: FxHashMap<u64, Vec<NodeId>>,
    /// A number for each operation that is no sum or product, with the signs taken out of its operands.
    variables: FxHashMap<Node, u64>,
}

pub(crate) fn merged(circuit: &Circuit, reals: &Reals) -> Circuit {
    let numbers = (0..circuit.nodes.len() as u32).filter_map(|id| reals.number(&circuit.nodes, NodeId(id)));
    let field = Field::drawn(numbers.map(number_hash).fold(2, combine));
    let (nodes, facts, ids, forms, variables) = Default::default();
    let mut merger = Merger { reals, field, nodes, facts, ids, forms, variables };
    let [zero, _] = [Number::ZERO, Number::ONE].map(|number| {
        let id = merger.number(number);
        merger.representative(id)
    });
    // For each node, its copy and what stands for that.
    let mut moved = vec![[zero; 2]; circuit.nodes.len()];
    for index in shallow_first(circuit) {
        let mut node = circuit.nodes[index].clone();
        let is_polynomial = matches!(node.op, Op::Negate(_) | Op::Add(_) | Op::Subtract(_) | Op::Multiply(..));
        for operand in node.op.operands_mut() {
            let [copy, merged] = moved[operand.index()];
            // Some compilers refuse a constant outside the domain of a call or a quotient.
            let is_constant = reals.number(&merger.nodes, merged).is_some();
            *operand = if is_constant && !is_polynomial { copy } else { merged };
        }
        let copy = merger.intern(node);
        moved[index] = [copy, if merger.facts[copy.index()].value == 0 { zero } else { merger.representative(copy) }];
    }
    let roots = circuit.roots.iter().map(|root| Root { value: moved[root.value.index()][1], ..root.clone() });
    Circuit { roots: roots.collect(), nodes: merger.nodes, brackets: Vec::new() }.pruned()
}

/// The first form of a value stays, and the shallower one is mostly the cheaper.
fn shallow_first(circuit: &Circuit) -> Vec<usize> {
    let mut depths = Vec::<u32>::with_capacity(circuit.nodes.len());
    for node in &circuit.nodes {
        let deepest = node.op.operands().iter().map(|operand| depths[operand.index()]).max();
        depths.push(deepest.map_or(0, |depth| depth + u32::from(!matches!(node.op, Op::Coerce(_) | Op::Negate(_)))));
    }
    let mut order = Vec::from_iter(0..depths.len());
    order.arrange_by(|&index| depths[index]);
    order
}

impl Merger<'_> {
    fn intern(&mut self, node: Node) -> NodeId {
        if let Op::Negate(operand) = node.op
            && let (inner, true) = self.unsigned(operand)
        {
            return inner;
        }
        if let Op::Negate(operand) = node.op
            && let Some(number) = self.reals.number(&self.nodes, operand)
        {
            return self.number(-number);
        }
        if let Some(&id) = self.ids.get(&node) {
            return id;
        }
        let id = NodeId(self.nodes.len() as u32);
        self.nodes.push(node.clone());
        let facts = self.facts_of(id, &node);
        self.facts.push(facts);
        self.ids.insert(node, id);
        id
    }

    fn number(&mut self, number: Number) -> NodeId {
        let ty = if number.is_integer() { TypeId::INTEGER } else { TypeId::FRACTION };
        let literal = self.intern(Node { op: Op::Literal(number), ty });
        self.intern(Node { op: Op::Coerce(literal), ty: self.reals.ty })
    }

    fn unsigned(&self, id: NodeId) -> (NodeId, bool) {
        if let Op::Negate(inner) = self.nodes[id.index()].op { (inner, true) } else { (id, false) }
    }

    fn representative(&mut self, id: NodeId) -> NodeId {
        let Facts { value, sizes } = self.facts[id.index()];
        if self.nodes[id.index()].ty != self.reals.ty || self.unsigned(id).1 || self.is_negative_number(id) {
            return id;
        }
        let forms = self.forms.entry(self.field.magnitude(value)).or_default();
        let Some(&form) = forms.iter().find(|&&form| form == id || self.facts[form.index()].sizes.within(&sizes))
        else {
            forms.truncate(MOST_FORMS - 1);
            forms.push(id);
            return id;
        };
        if self.facts[form.index()].value == value {
            form
        } else {
            self.intern(Node { op: Op::Negate(form), ty: self.reals.ty })
        }
    }

    fn is_negative_number(&self, id: NodeId) -> bool {
        self.reals.number(&self.nodes, id).is_some_and(Number::is_negative)
    }

    fn facts_of(&mut self, id: NodeId, node: &Node) -> Facts {
        let field = self.field;
        if let Some(number) = self.reals.number(&self.nodes, id) {
            let facts = Facts { value: field.of_number(number), sizes: Sizes::constant(sizes::of_number(number)) };
            return self.signed(facts, number.is_negative());
        }
        let of = |operand: NodeId| self.facts[operand.index()];
        let sum = |a: Facts, b: Facts| Facts { value: field.add(a.value, b.value), sizes: a.sizes.plus(b.sizes) };
        let product =
            |a: Facts, b: Facts| Facts { value: field.multiply(a.value, b.value), sizes: a.sizes.times(b.sizes) };
        match self.reals.arithmetic(node) {
            Some(&Op::Negate(a)) => self.signed(of(a), true),
            Some(&Op::Add([a, b])) => sum(of(a), of(b)),
            Some(&Op::Subtract([a, b])) => sum(of(a), self.signed(of(b), true)),
            Some(&Op::Multiply(_, [a, b])) => product(of(a), of(b)),
            Some(&Op::Divide(operator, [a, b])) => {
                let (dividend, (divisor, is_negative)) = (of(a), self.unsigned(b));
                let reciprocal = self.variable(Node { op: Op::Divide(operator, [divisor; 2]), ty: node.ty });
                product(dividend, self.signed(reciprocal, is_negative))
            }
            _ => self.opaque(node.clone()),
        }
    }

    fn signed(&self, facts: Facts, is_negative: bool) -> Facts {
        Facts { value: if is_negative { self.field.negate(facts.value) } else { facts.value }, ..facts }
    }

    fn opaque(&mut self, mut node: Node) -> Facts {
        let name = self.reals.call(&node).map_or("", |call| call.0);
        let [is_odd, is_even] = [ODD, EVEN].map(|list| !name.is_empty() && list.split(' ').any(|entry| entry == name));
        let mut is_negative = false;
        for operand in node.op.operands_mut().iter_mut().filter(|_| is_odd || is_even) {
            let (inner, negates) = self.unsigned(*operand);
            (*operand, is_negative) = (inner, is_negative ^ (negates && is_odd));
        }
        let facts = match self.reals.on_circle(&node.op) {
            Some(which) => {
                let seed = combine(node.op.operands()[0].0.into(), 3);
                Facts { value: self.field.on_circle(seed)[which], sizes: Sizes::on_circle(seed)[which] }
            }
            None => self.variable(node),
        };
        self.signed(facts, is_negative)
    }

    fn variable(&mut self, node: Node) -> Facts {
        let next = self.variables.len() as u64;
        let seed = combine(*self.variables.entry(node).or_insert(next), 4);
        Facts { value: seed % self.field.prime, sizes: Sizes::variable(seed) }
    }
}
