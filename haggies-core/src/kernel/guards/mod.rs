//! The rules of floating point in docs/accuracy.md. They put calls of [`KEEP`] and [`DIVIDE`] round what an exact
//! rewriting would spoil, and the optimiser sees neither into those nor across them.
//!
//! Each rule looks for something that people write and algebra systems seldom do, so it costs little on their output.

mod edges;
mod edits;
mod outline;

use self::edits::Edits;
use self::outline::{Class, Outline};
use crate::config::{Config, Definition, TypeId};
use crate::functions::{DIVIDE, KEEP};
use crate::names::Names;
use crate::options::Options;
use crate::read::{Node, Tree};
use crate::sort::Arrange;

/// The terms of a sum whose order a person may have chosen.
const SHORT_SUM: usize = 6;
/// The nodes of a quotient that a person may have written. A longer one keeps its range, but may share a reciprocal.
const SHORT_QUOTIENT: usize = 32;
/// The nodes of a job that is so small that keeping all its brackets costs a few operations at most.
const SMALL_JOB: usize = 150;
/// From this exponent on, the powers of a product's factors leave the range long before the product's own does.
const HIGH_POWER: u16 = 4;

/// Defines the two functions for the types of `config`.
pub(super) fn define(config: &mut Config, names: &mut Names) {
    names.intern(KEEP);
    names.intern(DIVIDE);
    for ty in narrow_types_first(config) {
        config.define_function(KEEP, Definition { parameters: vec![ty], ty, pattern: None });
    }
    let scalars = Vec::from_iter(["real", "complex"].into_iter().filter_map(|name| config.type_named(name)));
    for (above, &dividend) in scalars.iter().enumerate() {
        for (below, &divisor) in scalars.iter().enumerate() {
            let ty = scalars[above.max(below)];
            config.define_function(DIVIDE, Definition { parameters: vec![dividend, divisor], ty, pattern: None });
        }
    }
}

/// The types of values, each before those to which it is coerced, so that a call takes the narrowest signature.
pub(super) fn narrow_types_first(config: &Config) -> Vec<TypeId> {
    let mut types: Vec<_> = (0..config.types.len() as u32).map(TypeId).filter(|ty| !ty.is_literal()).collect();
    types.arrange_by(|&ty| {
        let narrower = config.coercions.iter().filter(|entry| entry.to == ty && !entry.from.is_literal());
        (narrower.count(), config.type_named("real") != Some(ty))
    });
    types
}

/// `tree` with the calls that the rules ask for.
pub(super) fn guarded(tree: Tree, config: &Config, names: &mut Names, options: &Options) -> Tree {
    if is_multiplied_out(&tree) {
        return tree;
    }
    let outline = Outline::new(&tree, config, names);
    let mut rules = Rules {
        outline: &outline,
        edits: Edits::new(&outline, names),
        is_small: tree.nodes.len() <= SMALL_JOB,
        range: match options.scalar {
            scalar if scalar.is_single() => f32::MAX_EXP,
            scalar if scalar.is_quad() => 16 * f64::MAX_EXP,
            _ => f64::MAX_EXP,
        },
    };
    for statement in &tree.statements {
        // With a number that the scalar cannot hold, the input works only once its numbers are merged.
        let is_too_large = |index| outline.class(index) == Class::Constant && outline.magnitude(index) >= rules.range;
        if statement.nodes.clone().any(is_too_large) {
            continue;
        }
        for index in statement.nodes.clone().filter(|&index| !outline.is_leaf(index) && outline.varies(index)) {
            edges::guard(index, &outline, names, &mut rules.edits);
            if options.expand != Some(true) {
                rules.operation(index);
            }
        }
    }
    let calls = rules.edits.finish();
    drop(outline);
    calls.applied_to(tree)
}

/// Whether each right side is a long sum of monomials. The largest inputs are, and no rule applies to them.
fn is_multiplied_out(tree: &Tree) -> bool {
    let is_monomial = |pair: &[Node]| match pair[1] {
        Node::Name(_) | Node::Integer(_) | Node::Negate | Node::Product(_) => true,
        Node::Raise(exponent) => exponent > 0 && matches!(pair[0], Node::Name(_)),
        _ => false,
    };
    let is_polynomial = |statement| match tree.right_side(statement) {
        [terms @ .., Node::Sum(count)] => *count as usize > SHORT_SUM && terms.windows(2).all(is_monomial),
        _ => false,
    };
    tree.nodes.len() > SMALL_JOB && tree.statements.iter().all(is_polynomial)
}

struct Rules<'a> {
    outline: &'a Outline<'a>,
    edits: Edits<'a>,
    is_small: bool,
    /// The binary exponent from which the scalar overflows.
    range: i32,
}

impl Rules<'_> {
    fn operation(&mut self, index: usize) {
        match self.outline.node(index) {
            Node::Sum(_) => self.sum(index),
            Node::Product(_) => self.product(index),
            Node::Raise(exponent) => {
                self.outline.operands(index).for_each(|base| self.base(base, exponent.unsigned_abs()))
            }
            Node::Power => self.outline.operands(index).skip(1).for_each(|base| self.base(base, HIGH_POWER)),
            _ => {}
        }
    }

    fn sum(&mut self, index: usize) {
        let outline = self.outline;
        for term in outline.operands(index) {
            let (inner, _) = outline.resolved(term);
            let Node::Sum(count) = outline.node(inner) else { continue };
            if self.is_small || count as usize <= SHORT_SUM && self.is_plain_sum(inner) {
                self.edits.keep(inner);
            }
        }
        let is_short = (3..=SHORT_SUM).contains(&outline.node(index).stack_effect().0);
        // In `a + b - a`, collecting terms is exact and leaves no order to keep.
        if is_short
            && outline.collected_terms(index) > 2
            && (self.is_plain_sum(index) || self.is_small && outline.are_apart(index))
        {
            self.edits.keep_order(index);
        }
    }

    fn product(&mut self, index: usize) {
        let outline = self.outline;
        for factor in outline.operands(index).filter(|&factor| outline.class(factor) == Class::Compound) {
            let (inner, is_named) = outline.resolved(factor);
            let is_first = outline.first(factor) == outline.first(index);
            self.factor(inner, is_named, self.is_small && (is_named || !is_first));
        }
        // Its numbers would merge into one that the scalar cannot hold.
        let is_extreme = outline.magnitude(index).abs() >= self.range - 2;
        if is_extreme || self.is_small && outline.multiplies_after_dividing(index) {
            self.edits.keep_order(index);
        }
    }

    /// `base` is raised to a power of this magnitude.
    fn base(&mut self, base: usize, exponent: u16) {
        if exponent > 0 {
            let (inner, is_named) = self.outline.resolved(base);
            let lowest = if is_named && !self.is_small { HIGH_POWER } else { 2 };
            self.factor(inner, is_named, exponent >= lowest);
        }
    }

    /// `inner` is bracketed or named, and is a factor or the base of a power.
    fn factor(&mut self, inner: usize, is_named: bool, keeps_product: bool) {
        let outline = self.outline;
        match outline.node(inner) {
            // A longer polynomial may have factors to share.
            Node::Sum(count) if self.is_pair(inner) || self.is_small && (count == 2 || outline.are_apart(inner)) => {
                self.edits.keep(inner)
            }
            Node::Product(_) if outline.class(inner) == Class::Compound => {
                let divides = outline.operands(inner).any(|factor| outline.divisor(factor).is_some());
                if divides && !is_named && outline.size(inner) <= SHORT_QUOTIENT && self.edits.divide_truly(inner) {
                    return;
                }
                let has_extreme_number = outline.magnitude(inner).abs() >= self.range / 4;
                if keeps_product || has_extreme_number || outline.is_ratio(inner) {
                    self.edits.keep(inner);
                }
            }
            _ => {}
        }
    }

    fn is_pair(&self, sum: usize) -> bool {
        self.outline.node(sum) == Node::Sum(2) && self.is_plain_sum(sum)
    }

    fn is_plain_sum(&self, sum: usize) -> bool {
        self.outline.operands(sum).all(|term| self.outline.class(term) <= Class::Plain)
    }
}
