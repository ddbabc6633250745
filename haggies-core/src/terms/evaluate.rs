//! Runs right sides on a stack of sums.

use rustc_hash::FxHashMap;

use super::budget::{Budget, Refusal};
use super::stack::Stack;
use super::store::Store;
use super::{Atom, AtomId, Factor, Sum, SumId, expand};
use crate::config::Config;
use crate::names::{NameId, Names};
use crate::number::Number;
use crate::read::{Node, Statement, Tree};
use crate::source::Span;

/// What a read of a name gives.
#[derive(Clone)]
enum Binding {
    /// Its value after this many assignments, for which there is no atom yet.
    Unread(u32),
    Atom(AtomId),
    Number(Number),
}

pub(super) struct Evaluator<'a> {
    tree: &'a Tree,
    config: &'a Config,
    names: &'a Names,
    pub store: Store,
    pub budget: Budget<'a>,
    expands: bool,
    /// Whether the last right side had anything multiplied out.
    pub has_expanded: bool,
    /// Whether the right side so far has a sum as a divisor.
    has_divisor: bool,
    bindings: Vec<Binding>,
    versions: FxHashMap<NameId, u32>,
    stack: Stack,
    /// Of the node being evaluated.
    span: Span,
}

impl<'a> Evaluator<'a> {
    pub fn new(
        tree: &'a Tree,
        config: &'a Config,
        names: &'a Names,
        store: Store,
        budget: Budget<'a>,
        expands: bool,
    ) -> Self {
        Self {
            tree,
            config,
            names,
            store,
            budget,
            expands,
            has_expanded: false,
            has_divisor: false,
            bindings: vec![Binding::Unread(0); names.len()],
            versions: FxHashMap::default(),
            stack: Stack::default(),
            span: Span::token(crate::source::FileId(0), 0),
        }
    }

    /// Later reads of `name` are of a new value, about which nothing is known.
    pub fn reassign(&mut self, name: NameId) {
        let version = self.versions.entry(name).or_default();
        *version += 1;
        self.bindings[name.index()] = Binding::Unread(*version);
    }

    /// Later reads of the left side of `statement` stand for `value`.
    pub fn substitute(&mut self, statement: &Statement, value: SumId) {
        self.store.terms.named.insert(value);
        let declared = self.config.declared(self.names.text(statement.target));
        self.bindings[statement.target.index()] = match (declared, self.store.get(value).as_number()) {
            (Some(to), _) => Binding::Atom(self.store.atom(Atom::Converted { value, to }, statement.span)),
            (None, Some(number)) => Binding::Number(number),
            (None, None) => Binding::Atom(self.store.atom_of(value, statement.span)),
        };
    }

    pub fn evaluate(&mut self, statement: &Statement) -> Result<SumId, (Refusal, Span)> {
        (self.has_expanded, self.has_divisor, self.stack) = (false, false, Stack::default());
        self.span = statement.span;
        let nodes = self.tree.right_side(statement);
        let mut factor_sums = if self.expands { Vec::new() } else { sums_in_products(nodes) };
        let mut index = 0;
        while index < nodes.len() {
            self.span = self.tree.span(statement.span.file, statement.nodes.start + index);
            let outcome = match nodes[index] {
                Node::Sum(count) if factor_sums.pop_if(|sum| *sum == index).is_some() => {
                    self.stack.add(count as usize);
                    self.raise(1)
                }
                node => self.step(node),
            };
            if let Err(refusal) = outcome {
                return Err((refusal, self.span));
            }
            index += 1;
        }
        self.pop_id().map_err(|refusal| (refusal, self.span))
    }

    #[inline]
    fn step(&mut self, node: Node) -> Result<(), Refusal> {
        match node {
            Node::Integer(integer) => self.stack.push_number(i64::from(integer).into()),
            Node::Number(id) => self.stack.push_number(self.tree.number(id).clone()),
            Node::Name(name) => self.read(name),
            Node::Sum(count) => self.stack.add(count as usize),
            Node::Negate => self.stack.negate(),
            Node::Product(count) => return self.multiply(count as usize),
            Node::Raise(exponent) => return self.raise(self.budget.exponent(exponent.into())?),
            Node::Power => return self.power(),
            Node::Call { name, arguments } => {
                let mut arguments = (0..arguments).map(|_| self.pop_id()).collect::<Result<Box<[_]>, _>>()?;
                arguments.reverse();
                self.push_atom(Atom::Call { name, arguments });
            }
            Node::Dot => {
                let (right, left) = (self.pop_atom()?, self.pop_atom()?);
                self.push_atom(Atom::Dot(left.min(right), left.max(right)));
            }
            Node::Swap => {
                for value in [self.pop()?, self.pop()?] {
                    self.stack.push_sum(value);
                    self.raise(1)?;
                }
            }
        }
        Ok(())
    }

    #[inline]
    fn read(&mut self, name: NameId) {
        match self.bindings[name.index()] {
            Binding::Atom(atom) => self.stack.push_factor(Factor { atom, exponent: 1 }),
            Binding::Number(ref number) => self.stack.push_number(number.clone()),
            Binding::Unread(version) => {
                let is_nullary = self.config.is_nullary(self.names.text(name));
                let atom =
                    if is_nullary { Atom::Call { name, arguments: [].into() } } else { Atom::Symbol { name, version } };
                self.bindings[name.index()] = Binding::Atom(self.push_atom(atom));
            }
        }
    }

    fn push_atom(&mut self, atom: Atom) -> AtomId {
        let atom = self.store.atom(atom, self.span);
        self.stack.push_factor(atom.into());
        atom
    }

    fn pop(&mut self) -> Result<Sum, Refusal> {
        self.stack.pop(&mut self.budget)
    }

    fn pop_id(&mut self) -> Result<SumId, Refusal> {
        self.pop().map(|sum| self.store.sum(sum))
    }

    /// An operand of a dot product. Another dot product goes into a sum, so that no walk over atoms recurses.
    fn pop_atom(&mut self) -> Result<AtomId, Refusal> {
        let sum = self.pop()?;
        let atom = sum.as_atom().unwrap_or_else(|| self.enclose(sum));
        if !matches!(self.store.terms.atoms[atom.index()], Atom::Dot(..)) {
            return Ok(atom);
        }
        let inner = self.store.sum_of(atom);
        Ok(self.store.atom(Atom::Sum(inner), self.span))
    }

    fn enclose(&mut self, sum: Sum) -> AtomId {
        let id = self.store.sum(sum);
        self.store.atom_of(id, self.span)
    }

    /// Without expansion every operand has one term by now.
    #[inline]
    fn multiply(&mut self, count: usize) -> Result<(), Refusal> {
        if self.stack.are_single(count) {
            return self.stack.multiply_single(count, &self.budget);
        }
        self.has_expanded = true;
        if !self.stack.scale(count, &self.budget)? {
            let mut operands = (0..count).map(|_| self.pop()).collect::<Result<Vec<_>, _>>()?;
            operands.reverse();
            self.stack.push_sum(expand::product(operands, &mut self.budget)?);
        }
        Ok(())
    }

    fn power(&mut self) -> Result<(), Refusal> {
        let exponent = self.pop()?;
        if let Some(integer) = exponent.as_number().filter(Number::is_integer) {
            let (integer, _) = integer.small().ok_or(Refusal::Exponent)?;
            return self.raise(self.budget.exponent(integer.into())?);
        }
        let atom = Atom::Power { base: self.pop_id()?, exponent: self.store.sum(exponent) };
        self.push_atom(atom);
        Ok(())
    }

    /// Raises the last value to an integer power. Without expansion the result has one term.
    #[inline]
    fn raise(&mut self, exponent: i64) -> Result<(), Refusal> {
        // A divisor that returns to the numerator has to be multiplied out.
        let may_expand = self.expands && self.has_divisor && exponent < 0;
        match self.stack.single() {
            Some(_) if exponent == 1 => {}
            Some((coefficient, [])) => *coefficient = self.budget.power(coefficient, exponent)?,
            Some((coefficient, [factor @ Factor { exponent: 1, .. }]))
                if coefficient.is_one() && exponent != 0 && exponent.abs() < i32::MAX as i64 =>
            {
                factor.exponent = exponent as i32;
            }
            Some((coefficient, [_, _, ..])) if exponent == -1 && !may_expand => {
                *coefficient = self.budget.power(coefficient, -1)?;
                self.stack.invert_factors();
            }
            _ => return self.raise_sum(exponent),
        }
        Ok(())
    }

    fn raise_sum(&mut self, exponent: i64) -> Result<(), Refusal> {
        let base = self.pop()?;
        if exponent == 0 || base.len() == 0 {
            self.stack.push_number(self.budget.power(&Number::ZERO, exponent)?);
        } else if base.len() == 1 {
            let (coefficient, factors) = base.term(0);
            self.stack.push_number(self.budget.power(coefficient, exponent)?);
            for factor in factors {
                let power = self.budget.exponent(i128::from(factor.exponent) * i128::from(exponent))?;
                match self.store.terms.atoms[factor.atom.index()] {
                    Atom::Sum(id)
                        if self.expands && factor.exponent < 0 && power > 0 && self.store.get(id).len() > 1 =>
                    {
                        self.push_expanded(self.store.get(id).clone(), power)?;
                    }
                    _ => self.push_power(factor.atom, power),
                }
            }
            self.multiply(1 + factors.len())?;
        } else if self.expands && exponent > 0 {
            self.push_expanded(base, exponent)?;
        } else {
            self.has_divisor |= exponent < 0;
            let atom = self.enclose(base);
            self.push_power(atom, exponent);
        }
        Ok(())
    }

    fn push_expanded(&mut self, base: Sum, exponent: i64) -> Result<(), Refusal> {
        self.has_expanded = true;
        let power = if exponent == 1 { base } else { expand::power(&base, exponent as u64, &mut self.budget)? };
        self.stack.push_sum(power);
        Ok(())
    }

    fn push_power(&mut self, atom: AtomId, exponent: i64) {
        if let Some(factor) = Factor::new(atom, exponent) {
            return self.stack.push_factor(factor);
        }
        let power =
            Atom::Power { base: self.store.sum_of(atom), exponent: self.store.sum(Sum::of(exponent.into(), &[])) };
        self.push_atom(power);
    }
}

/// The indices of the sums that are operands of products, signs apart, last first.
fn sums_in_products(nodes: &[Node]) -> Vec<usize> {
    let mut sums = Vec::new();
    // Runs of operands that are yet to come, and whether a product takes them.
    let mut expected = vec![(1, false)];
    let mut index = nodes.len();
    while index > 0 {
        index -= 1;
        let node = nodes[index];
        let (operands, results) = node.stack_effect();
        let mut in_product = false;
        for _ in 0..results {
            let last = expected.len() - 1;
            in_product = expected[last].1;
            expected[last].0 -= 1;
            if expected[last].0 == 0 {
                expected.pop();
            }
        }
        match node {
            Node::Sum(_) if in_product => sums.push(index),
            _ if operands == 0 => continue,
            _ => {}
        }
        expected.push((operands, matches!(node, Node::Product(_)) || in_product && matches!(node, Node::Negate)));
    }
    sums
}
