//! Collects what the rules ask for, and writes it into the tree.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::outline::{Class, Outline};
use crate::functions::{DIVIDE, KEEP};
use crate::names::Names;
use crate::read::{Node, Tree};

/// What one sum or product is to keep.
#[derive(Clone, Copy, Default)]
struct Wishes {
    value: bool,
    order: bool,
    divisions: bool,
}

pub(super) struct Edits<'a> {
    outline: &'a Outline<'a>,
    keep: Node,
    divide: Node,
    wishes: BTreeMap<usize, Wishes>,
}

/// The nodes that take the place of some nodes of a tree.
pub(super) struct Replacements(FxHashMap<usize, Vec<Node>>);

impl<'a> Edits<'a> {
    pub fn new(outline: &'a Outline<'a>, names: &mut Names) -> Self {
        let [keep, divide] =
            [(KEEP, 1), (DIVIDE, 2)].map(|(name, arguments)| Node::Call { name: names.intern(name), arguments });
        Self { outline, keep, divide, wishes: BTreeMap::new() }
    }

    /// Nothing moves across this sum or product.
    pub fn keep(&mut self, index: usize) {
        // `x - x` is better seen to be 0.
        let is_one_term = self.outline.node(index) == Node::Sum(2) && self.outline.collected_terms(index) == 1;
        if self.outline.varies(index) && !is_one_term {
            self.wishes.entry(index).or_default().value = true;
        }
    }

    /// Its operands are combined from left to right.
    pub fn keep_order(&mut self, index: usize) {
        self.wishes.entry(index).or_default().order = true;
    }

    /// The product divides where it is written to. Says whether it ends with such a division.
    pub fn divide_truly(&mut self, product: usize) -> bool {
        if self.outline.operands(product).any(|factor| self.is_inexact_divisor(factor)) {
            self.wishes.entry(product).or_default().divisions = true;
        }
        self.outline.operands(product).next().is_some_and(|last| self.is_inexact_divisor(last))
    }

    fn is_inexact_divisor(&self, factor: usize) -> bool {
        self.outline.divisor(factor).is_some_and(|divisor| !self.outline.is_power_of_two(divisor))
    }

    pub fn finish(self) -> Replacements {
        let mut replacements = FxHashMap::default();
        // Operands come first, so what a user adds to them follows their own calls.
        for (&index, &wishes) in &self.wishes {
            let mut nodes = Vec::from_iter(self.regrouped(index, wishes, &mut replacements));
            nodes.extend(wishes.value.then_some(self.keep));
            replacements.insert(index, if nodes.is_empty() { vec![Node::Raise(1)] } else { nodes });
        }
        Replacements(replacements)
    }

    /// Combines operands early where `wishes` ask for it, and returns the node that combines the rest.
    fn regrouped(&self, index: usize, wishes: Wishes, replacements: &mut FxHashMap<usize, Vec<Node>>) -> Option<Node> {
        let outline = self.outline;
        let is_sum = matches!(outline.node(index), Node::Sum(_));
        let combine = |count: u32| (count > 1).then_some(if is_sum { Node::Sum(count) } else { Node::Product(count) });
        let mut operands = Vec::from_iter(outline.operands(index));
        operands.reverse();
        if operands.is_empty() {
            return Some(outline.node(index));
        }
        let mut append = |at: usize, nodes: &[Option<Node>], replaces: bool| {
            let list = replacements.entry(at).or_insert_with(|| vec![outline.node(at)]);
            if replaces {
                list.clear();
            }
            list.extend(nodes.iter().flatten());
        };
        let (mut waiting, mut varies) = (1, outline.class(operands[0]) != Class::Constant);
        for (&previous, &operand) in operands.iter().zip(&operands[1..]) {
            let is_rounded = wishes.order && varies && waiting > 1;
            varies |= outline.class(operand) != Class::Constant;
            if !is_sum && varies && wishes.divisions && self.is_inexact_divisor(operand) {
                append(previous, &[combine(waiting)], false);
                append(operand, &[Some(self.divide)], true);
                waiting = 1;
            } else if is_rounded {
                append(previous, &[combine(waiting), Some(self.keep)], false);
                waiting = 2;
            } else {
                waiting += 1;
            }
        }
        combine(waiting)
    }
}

impl Replacements {
    pub fn applied_to(mut self, mut tree: Tree) -> Tree {
        if !self.0.is_empty() {
            let ranges = Vec::from_iter(tree.statements.iter().map(|statement| statement.nodes.clone()));
            let mut indices = ranges.into_iter().flatten();
            tree.rewrite(|_, _, out| {
                out.extend(indices.next().and_then(|index| self.0.remove(&index)).unwrap_or_default())
            });
        }
        tree
    }
}
