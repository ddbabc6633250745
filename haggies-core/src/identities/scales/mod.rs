//! Moves constant factors through a circuit, so that fewer products remain.
//!
//! Each sum and product may hold any multiple of its value. An edge from a node to its user then needs a product unless
//! its factor is 1, or is that of another edge from the same node. Changing a shared node's scale changes all its
//! users at once, which no move of the annealer does.

mod factor;
mod search;

use rustc_hash::FxHashMap;

use self::factor::{Exponents, Print};
use super::field::Field;
use super::{Editor, Reals, sizes};
use crate::circuit::{Circuit, NodeId, Op};
use crate::number::Number;
use crate::random::{combine, number_hash};

/// A constant further from 1 stays where it is.
const MODERATE: f64 = 1e12;

/// A multiple of `source` as an operand of `user`, or as a root.
struct Link {
    source: NodeId,
    user: Option<NodeId>,
    is_negative: bool,
    print: Print,
    exponents: Exponents,
}

#[derive(Clone, Default)]
struct Place {
    /// The links from its operands, and those to its users.
    operands: Vec<usize>,
    users: Vec<usize>,
    is_free: bool,
    is_product: bool,
}

struct Network {
    field: Field,
    links: Vec<Link>,
    /// By node.
    places: Vec<Place>,
    /// The source of all constant terms, whose multiples cost nothing.
    one: NodeId,
}

/// The same values with fewer products by constants, if the search finds that. `effort` multiplies its moves.
pub(crate) fn rescaled(circuit: &Circuit, reals: &Reals, effort: f64, seed: u64) -> Option<Circuit> {
    let mut editor = Editor::new(circuit.clone(), reals);
    let one = editor.number(1);
    let multiples = multiples(&editor, one);
    let field = Field::drawn(multiples.iter().map(|multiple| number_hash(&multiple.0)).fold(3, combine));
    let mut network = Network { field, links: Vec::new(), places: vec![Place::default(); editor.nodes.len()], one };
    let (mut constants, mut known) = (Vec::new(), FxHashMap::default());
    let cores = Vec::from_iter(editor.ids().filter(|&id| multiples[id.index()].1 == id));
    let operands =
        cores.iter().flat_map(|&id| circuit.nodes[id.index()].op.operands().iter().map(move |&it| (it, Some(id))));
    for (operand, user) in operands.chain(circuit.roots.iter().map(|root| (root.value, None))) {
        let (number, source) = &multiples[operand.index()];
        let (print, exponents) = known
            .entry(number.abs())
            .or_insert_with_key(|number| {
                constants.push(number.clone());
                (
                    Print::of(number, &field),
                    if number.is_one() { Exponents::default() } else { Exponents::of(constants.len() - 1) },
                )
            })
            .clone();
        network.places[source.index()].users.push(network.links.len());
        if let Some(user) = user {
            network.places[user.index()].operands.push(network.links.len());
        }
        network.links.push(Link { source: *source, user, is_negative: number.is_negative(), print, exponents });
    }
    // What a guard holds keeps its rounding, and so do the powers in it.
    let mut is_guarded = vec![false; editor.nodes.len()];
    for &id in cores.iter().rev() {
        let is_product = matches!(editor.arithmetic(id), Some(Op::Multiply(..)));
        let is_sum = matches!(editor.arithmetic(id), Some(Op::Add(_) | Op::Subtract(_)));
        let place = &mut network.places[id.index()];
        (place.is_product, place.is_free) = (is_product, (is_sum || is_product) && !is_guarded[id.index()]);
        let is_call = matches!(editor.nodes[id.index()].op, Op::Call { .. });
        for source in place.operands.iter().map(|&link| network.links[link].source) {
            let is_power = matches!(editor.arithmetic(source), Some(Op::Multiply(..)));
            is_guarded[source.index()] |= is_call || (is_guarded[id.index()] && is_power);
        }
    }
    network.search(effort, seed).then(|| network.circuit(editor, &cores, &constants, circuit))
}

/// Each node as a number times a node that is no such product.
fn multiples(editor: &Editor, one: NodeId) -> Vec<(Number, NodeId)> {
    let mut multiples = Vec::<(Number, NodeId)>::new();
    for id in editor.ids() {
        let of = |operand: NodeId| &multiples[operand.index()];
        let multiple = match (editor.arithmetic(id), editor.as_number(id)) {
            (_, Some(number)) => Some((number.clone(), one)),
            (Some(&Op::Negate(inner)), _) => Some((-&of(inner).0, of(inner).1)),
            (Some(&Op::Multiply(_, [a, b])), _) if of(a).1 == one => Some((&of(a).0 * &of(b).0, of(b).1)),
            (Some(&Op::Multiply(_, [a, b])), _) if of(b).1 == one => Some((&of(a).0 * &of(b).0, of(a).1)),
            _ => None,
        };
        let is_moderate = |(number, _): &(Number, _)| (1.0 / MODERATE..MODERATE).contains(&sizes::of_number(number));
        multiples.push(multiple.filter(is_moderate).unwrap_or((Number::ONE, id)));
    }
    multiples
}

impl Network {
    /// New nodes follow the old ones, which are then unneeded.
    fn circuit(&self, mut editor: Editor, cores: &[NodeId], constants: &[Number], old: &Circuit) -> Circuit {
        let mut moved = vec![self.one; self.places.len()];
        let mut made = FxHashMap::default();
        let mut operand = |editor: &mut Editor, moved: &[NodeId], link: &Link| {
            let multiple = *made
                .entry((link.source, link.print.residue))
                .or_insert_with(|| editor.scale(&link.exponents.value(constants), moved[link.source.index()]));
            if link.is_negative { editor.push(Op::Negate(multiple)) } else { multiple }
        };
        for &id in cores {
            let mut node = old.nodes[id.index()].clone();
            for (slot, &link) in node.op.operands_mut().iter_mut().zip(&self.places[id.index()].operands) {
                *slot = operand(&mut editor, &moved, &self.links[link]);
            }
            moved[id.index()] = NodeId(editor.nodes.len() as u32);
            editor.nodes.push(node);
        }
        let mut roots = old.roots.clone();
        for (root, link) in roots.iter_mut().zip(self.links.iter().filter(|link| link.user.is_none())) {
            root.value = operand(&mut editor, &moved, link);
        }
        Circuit { nodes: editor.nodes, roots, brackets: Vec::new() }.pruned()
    }
}
