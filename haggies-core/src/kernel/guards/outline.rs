//! Lets the rules walk a postfix tree from a node to its operands, and says what kind of value each node has.

use dashu_base::BitTest;

use crate::config::{Config, DefinitionId};
use crate::names::{NameId, Names};
use crate::number::Number;
use crate::read::{Node, Tree};

/// Signs and names that lead further than this from a value hide it from the rules, which keeps them linear in time.
const MAX_ALIASES: usize = 16;
/// Numbers whose sizes differ by no more bits than this lose no more when they are added first.
const SIMILAR_BITS: u32 = 4;
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Class {
    Constant,
    /// An input, a call or a power of one.
    Plain,
    Compound,
    /// It may have one of the user's types, about whose rounding nothing is known.
    Foreign,
}

#[derive(Clone, Copy)]
struct Fact {
    /// The first node of its operands; for a name, the last node of its right side.
    link: u32,
    /// Roughly the binary exponent of its numeric factor.
    magnitude: i16,
    class: Class,
    /// Whether its operands are not the runs of nodes before it, because of a swap.
    is_tangled: bool,
}

pub(super) struct Outline<'a> {
    tree: &'a Tree,
    facts: Vec<Fact>,
}

impl<'a> Outline<'a> {
    pub fn new(tree: &'a Tree, config: &Config, names: &Names) -> Self {
        let blank = Fact { link: NONE, magnitude: 0, class: Class::Foreign, is_tangled: true };
        let mut outline = Self { tree, facts: vec![blank; tree.nodes.len()] };
        let is_foreign = |ty| !["real", "complex"].iter().any(|&name| config.type_named(name) == Some(ty));
        let is_users = |id: DefinitionId| is_foreign(config.definitions[id.index()].ty);
        let texts = || (0..names.len() as u32).map(|name| names.text(NameId(name)));
        let class = |is_foreign| if is_foreign { Class::Foreign } else { Class::Plain };
        let input = |text| Fact { class: class(config.symbol(text).is_some_and(is_users)), is_tangled: false, ..blank };
        let mut variables = Vec::from_iter(texts().map(input));
        let function = |text: &str| match text.starts_with('_') {
            true => Class::Constant,
            false => class(config.signatures(text).into_iter().any(is_users)),
        };
        let functions = Vec::from_iter(texts().map(function));

        // The last node of each value, and whether it is one of two that were swapped.
        let mut stack: Vec<(usize, bool)> = Vec::new();
        for statement in &tree.statements {
            for index in statement.nodes.clone() {
                let node = tree.nodes[index];
                let taken = stack.len() - node.stack_effect().0;
                let (fact, is_swapped) = match node {
                    Node::Name(name) => (variables[name.index()], false),
                    Node::Swap => {
                        stack.swap(taken, taken + 1);
                        stack[taken..].iter_mut().for_each(|value| value.1 = true);
                        continue;
                    }
                    _ => {
                        let swapped = stack[taken..].iter().filter(|value| value.1).count();
                        let fact = outline.fact(index, &stack[taken..], &functions);
                        (Fact { is_tangled: swapped > 0, ..fact }, swapped % 2 == 1)
                    }
                };
                outline.facts[index] = fact;
                stack.truncate(taken);
                stack.push((index, is_swapped));
            }
            let Some((root, _)) = stack.pop() else { continue };
            let mut fact = Fact { link: root as u32, is_tangled: false, ..outline.facts[root] };
            if config.declared(names.text(statement.target)).is_some_and(is_foreign) {
                fact.class = Class::Foreign;
            }
            variables[statement.target.index()] = fact;
        }
        outline
    }

    fn fact(&self, index: usize, operands: &[(usize, bool)], functions: &[Class]) -> Fact {
        let (mut link, mut widest, mut total, mut unlike_one) = (index, Class::Constant, 0_i32, 0);
        for &(operand, _) in operands {
            link = link.min(self.first(operand));
            widest = widest.max(self.class(operand));
            total = total.saturating_add(self.magnitude(operand));
            unlike_one += usize::from(!matches!(self.node(operand), Node::Integer(1) | Node::Raise(0)));
        }
        let at_least = |class: Class| if widest == Class::Constant { widest } else { widest.max(class) };
        let as_call = if widest == Class::Compound { Class::Plain } else { widest };
        let (class, magnitude) = match self.node(index) {
            Node::Integer(integer) => (Class::Constant, integer.max(1).ilog2() as i32),
            Node::Number(id) => (Class::Constant, binary_exponent(self.tree.number(id))),
            Node::Raise(0) => (Class::Constant, 0),
            Node::Raise(exponent) => (widest, total.saturating_mul(exponent.into())),
            Node::Negate => (widest, total),
            Node::Product(_) if unlike_one <= 1 => (widest, total),
            Node::Product(_) => (at_least(Class::Compound), total),
            Node::Sum(_) => (at_least(Class::Compound), 0),
            Node::Call { name, .. } if functions[name.index()] == Class::Constant => (as_call, 0),
            Node::Call { name, .. } => (functions[name.index()], 0),
            Node::Power => (as_call, 0),
            Node::Dot | Node::Name(_) | Node::Swap => (Class::Foreign, 0),
        };
        Fact { link: link as u32, magnitude: magnitude.clamp(-0x7FFF, 0x7FFF) as i16, class, is_tangled: false }
    }

    pub fn node(&self, index: usize) -> Node {
        self.tree.nodes[index]
    }

    pub fn class(&self, index: usize) -> Class {
        self.facts[index].class
    }

    pub fn magnitude(&self, index: usize) -> i32 {
        self.facts[index].magnitude.into()
    }

    pub fn is_leaf(&self, index: usize) -> bool {
        matches!(self.node(index), Node::Name(_) | Node::Integer(_) | Node::Number(_))
    }

    /// Whether it is a number that depends on the inputs.
    pub fn varies(&self, index: usize) -> bool {
        matches!(self.class(index), Class::Plain | Class::Compound)
    }

    /// The first of the nodes that give this one's value.
    pub fn first(&self, index: usize) -> usize {
        if self.is_leaf(index) { index } else { self.facts[index].link as usize }
    }

    pub fn size(&self, index: usize) -> usize {
        index + 1 - self.first(index)
    }

    /// The last node of each operand, from the last operand to the first. A tangled node shows none.
    pub fn operands(&self, index: usize) -> impl Iterator<Item = usize> + use<'_, 'a> {
        let count = if self.facts[index].is_tangled { 0 } else { self.node(index).stack_effect().0 };
        (0..count).scan(index, |next, _| Some(std::mem::replace(next, self.first(*next - 1)) - 1))
    }

    /// The value behind signs and names, and whether there was a name.
    pub fn resolved(&self, mut index: usize) -> (usize, bool) {
        let mut is_named = false;
        for _ in 0..MAX_ALIASES {
            let Fact { link, is_tangled, .. } = self.facts[index];
            match self.node(index) {
                Node::Name(_) if link != NONE => (index, is_named) = (link as usize, true),
                Node::Negate | Node::Raise(1) if !is_tangled => index -= 1,
                _ => break,
            }
        }
        (index, is_named)
    }

    /// What `factor` divides by.
    pub fn divisor(&self, factor: usize) -> Option<usize> {
        self.operands(factor).next().filter(|_| self.node(factor) == Node::Raise(-1))
    }

    /// Whether the product has inputs both above and below the line.
    pub fn is_ratio(&self, product: usize) -> bool {
        let has = |below: bool| {
            self.operands(product).any(|factor| self.varies(factor) && self.divisor(factor).is_some() == below)
        };
        has(true) && has(false)
    }

    /// Whether the product is like `a/b*c`, which a person writes to stay within the range.
    pub fn multiplies_after_dividing(&self, product: usize) -> bool {
        let divides =
            self.operands(product).filter(|&factor| self.varies(factor)).map(|factor| self.divisor(factor).is_some());
        divides.skip_while(|&divides| divides).any(|divides| divides)
    }

    /// Whether multiplying by its reciprocal is as exact as dividing by it.
    pub fn is_power_of_two(&self, index: usize) -> bool {
        matches!(self.node(self.resolved(index).0), Node::Integer(integer) if integer.is_power_of_two())
    }

    /// How many terms of a short sum are left when equal names are collected, and numbers of about one size.
    pub fn collected_terms(&self, sum: usize) -> usize {
        let unsigned = |term: usize| if self.node(term) == Node::Negate { term - 1 } else { term };
        let is_fraction = |term: usize| {
            let is_arithmetic = |node: &Node| {
                matches!(node, Node::Integer(_) | Node::Number(_) | Node::Raise(_) | Node::Product(_) | Node::Negate)
            };
            self.class(term) == Class::Constant && self.tree.nodes[self.first(term)..=term].iter().all(is_arithmetic)
        };
        let collect = |a: usize, b: usize| match self.node(a) {
            name @ Node::Name(_) => name == self.node(b),
            _ => is_fraction(a) && is_fraction(b) && self.magnitude(a).abs_diff(self.magnitude(b)) <= SIMILAR_BITS,
        };
        let mut left: Vec<usize> = Vec::new();
        for term in self.operands(sum).map(unsigned) {
            if !left.iter().any(|&other| collect(term, other)) {
                left.push(term);
            }
        }
        left.len()
    }

    /// Whether no two operands read the same name, so that they have no factor in common.
    pub fn are_apart(&self, index: usize) -> bool {
        let reads = |operand: usize| {
            self.tree.nodes[self.first(operand)..=operand].iter().filter(|node| matches!(node, Node::Name(_)))
        };
        let is_shared = |later: usize| {
            reads(later).any(|name| self.tree.nodes[self.first(index)..self.first(later)].contains(name))
        };
        !self.operands(index).any(is_shared)
    }
}

fn binary_exponent(number: &Number) -> i32 {
    let (numerator, denominator) = number.abs().to_big().into_parts();
    (numerator.bit_len() as i64 - denominator.bit_len() as i64).clamp(-0x7FFF, 0x7FFF) as i32
}
