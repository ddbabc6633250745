//! Gives powers their cheaper forms: `E^x` is `exp(x)`, and `x^(3/2)` is `sqrt(x)^3`.
//! A root or logarithm of a negative number becomes complex, and `fma(a, b, c)` becomes `a*b + c`.

use crate::names::{NameId, Names};
use crate::number::Number;
use crate::read::{Node, Tree};
use crate::sort::Arrange;

/// Beyond this, the power of a square root would lose more digits than `pow`.
const MAX_HALVES: i64 = 31;

/// What is known of a value on the stack.
#[derive(Clone)]
enum Known {
    Number(Number),
    E,
    Nothing,
}

struct Calls {
    exp: NameId,
    sqrt: NameId,
    log: NameId,
    complex: NameId,
    fma: Node,
}

pub(super) fn simplify(tree: &mut Tree, names: &mut Names) {
    let [e, exp, sqrt, log, complex] = ["_e", "_exp", "_sqrt", "_log", "_complex"].map(|name| names.intern(name));
    let calls = Calls { exp, sqrt, log, complex, fma: Node::Call { name: names.intern("_fma"), arguments: 3 } };
    if !tree.nodes.iter().any(|&node| calls.concerns(node)) {
        return;
    }
    // Beside the stack, the position and the node with which each value on it starts.
    let (mut stack, mut starts, mut replacements) = (Vec::new(), Vec::new(), Vec::new());
    for (position, &node) in tree.statements.iter().flat_map(|statement| tree.right_side(statement)).enumerate() {
        let (taken, left) = node.stack_effect();
        let first = stack.len() - taken;
        starts.push((position, node));
        if node == calls.fma {
            let (start, leaf) = starts[first + 2];
            replacements.extend([(start, vec![Node::Product(2), leaf]), (position, vec![Node::Sum(2)])]);
        } else if calls.concerns(node) {
            replacements.push((position, calls.replacement(node, &stack[first..])));
        }
        starts.truncate(first + left);
        if node == Node::Swap {
            stack.swap(first, first + 1);
        } else {
            let is_e = node == Node::Call { name: e, arguments: 0 };
            let value =
                if is_e { Known::E } else { fold(tree, node, &stack[first..]).map_or(Known::Nothing, Known::Number) };
            stack.truncate(first);
            stack.push(value);
        }
    }
    replacements.arrange_by(|&(position, _)| position);
    let (mut replacements, mut position) = (replacements.into_iter().peekable(), 0);
    tree.rewrite(|_, _, out| {
        if let Some((_, nodes)) = replacements.next_if(|&(at, _)| at == position) {
            out.extend(nodes);
        }
        position += 1;
    });
}

impl Calls {
    fn concerns(&self, node: Node) -> bool {
        node == Node::Power || node == call(self.sqrt) || node == call(self.log) || node == self.fma
    }

    fn replacement(&self, node: Node, operands: &[Known]) -> Vec<Node> {
        let is_negative = matches!(&operands[0], Known::Number(number) if number.is_negative());
        let to_complex = is_negative.then_some(call(self.complex));
        // The stack machine cannot drop a value, but it can multiply by its zeroth power.
        let drop = [Node::Raise(0), Node::Product(2)];
        match operands {
            [_] => to_complex.into_iter().chain([node]).collect(),
            [Known::E, _] => [Node::Swap].into_iter().chain(drop).chain([call(self.exp)]).collect(),
            [_, Known::Number(exponent)] if !exponent.is_integer() => match exponent.small() {
                Some((halves, 2)) if halves.abs() <= MAX_HALVES => {
                    drop.into_iter().chain(to_complex).chain([call(self.sqrt), Node::Raise(halves as i16)]).collect()
                }
                _ => to_complex.map_or_else(Vec::new, |to_complex| vec![Node::Swap, to_complex, Node::Swap, node]),
            },
            _ => Vec::new(),
        }
    }
}

fn call(name: NameId) -> Node {
    Node::Call { name, arguments: 1 }
}

/// The value of `node`, if it is plain arithmetic on small numbers.
fn fold(tree: &Tree, node: Node, operands: &[Known]) -> Option<Number> {
    let mut numbers = operands.iter().map(|operand| match operand {
        Known::Number(number) => Some(number),
        _ => None,
    });
    let small = |number: Number| number.small().map(|_| number);
    match node {
        Node::Integer(integer) => Some(i64::from(integer).into()),
        Node::Number(id) => Some(tree.number(id).clone()),
        Node::Negate => numbers.next()?.map(|number| -number),
        Node::Raise(1) => numbers.next()?.cloned(),
        Node::Raise(-1) => numbers.next()??.reciprocal(),
        Node::Sum(_) => numbers.try_fold(Number::ZERO, |sum, term| small(&sum + term?)),
        Node::Product(_) => numbers.try_fold(Number::ONE, |product, factor| small(&product * factor?)),
        _ => None,
    }
}
