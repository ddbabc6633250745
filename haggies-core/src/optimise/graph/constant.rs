//! Numbers as nodes.

use super::long::{Long, Operation};
use super::{Edge, Form, Graph, Node};
use crate::number::{Number, gcd};
use crate::optimise::kinds::Kind;

/// A fraction in lowest terms that is not negative.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::optimise) struct Ratio {
    pub numerator: u64,
    pub denominator: u64,
}

impl Ratio {
    pub const ONE: Self = Self::integer(1);
    /// Stands for any result beyond a machine word.
    const TOO_LARGE: Self = Self::integer(u64::MAX);

    pub const fn integer(numerator: u64) -> Self {
        Self { numerator, denominator: 1 }
    }

    #[inline]
    pub fn times(self, other: Self) -> Self {
        let across = if other.denominator == 1 { 1 } else { gcd(self.numerator, other.denominator) };
        let back = if self.denominator == 1 { 1 } else { gcd(other.numerator, self.denominator) };
        let numerator = (self.numerator / across).saturating_mul(other.numerator / back);
        Self { numerator, denominator: (self.denominator / back).saturating_mul(other.denominator / across) }
    }

    #[inline]
    pub fn over(self, other: Self) -> Self {
        self.times(Self { numerator: other.denominator, denominator: other.numerator })
    }

    /// The largest fraction of which both are whole multiples.
    #[inline]
    pub fn common(self, other: Self) -> Self {
        let denominator =
            (self.denominator / gcd(self.denominator, other.denominator)).saturating_mul(other.denominator);
        Self { numerator: gcd(self.numerator, other.numerator), denominator }
    }

    fn plus(self, other: Self) -> Self {
        let common = self.common(other);
        let (a, b) = (self.over(common).numerator, other.over(common).numerator);
        match a.checked_add(b) {
            Some(sum) if common.denominator != u64::MAX => Self::integer(sum).times(common),
            _ => Self::TOO_LARGE,
        }
    }

    pub fn estimate(self) -> f64 {
        self.numerator as f64 / self.denominator as f64
    }

    #[inline(always)]
    pub fn height(self) -> u64 {
        if self.numerator > self.denominator { self.numerator } else { self.denominator }
    }
}

const CACHED_INVERSES: usize = 256;

#[derive(Clone)]
pub(super) struct Constants {
    /// What constants point to, starting with 1. Those from `settled` on belong to drafts.
    pub ratios: Vec<Ratio>,
    pub settled: usize,
    /// Likewise for [`Form::Large`].
    pub long: Vec<Long>,
    pub settled_long: usize,
    /// Denominators and their inverses.
    inverses: Box<[(u64, u64)]>,
    /// No move makes a longer numerator or denominator than the input has, or than a 32-bit integer holds.
    greatest_height: u64,
    /// Without fractions no value can be part of its own recipe.
    pub has_fractions: bool,
}

impl Constants {
    pub fn new() -> Self {
        Self {
            ratios: vec![Ratio::ONE],
            settled: 1,
            long: Vec::new(),
            settled_long: 0,
            inverses: vec![(0, 0); CACHED_INVERSES].into(),
            greatest_height: i32::MAX as u64,
            has_fractions: false,
        }
    }

    pub fn inherit(&mut self, other: &Self) {
        self.inverses.clone_from(&other.inverses);
        (self.greatest_height, self.has_fractions) = (other.greatest_height, other.has_fractions);
    }
}

impl Graph<'_> {
    /// The absolute value of a [`Form::Constant`].
    #[inline(always)]
    pub fn ratio(&self, edge: Edge) -> Ratio {
        self.constants.ratios[self.nodes[edge.id()].a.0 as usize]
    }

    pub fn has_fractions(&self) -> bool {
        self.constants.has_fractions
    }

    /// The value of a literal.
    pub fn exact(&self, edge: Edge) -> Number {
        let node = self.node(edge);
        let magnitude = match node.form {
            Form::Large => self.long(node),
            _ => {
                let Ratio { numerator, denominator } = self.ratio(edge);
                &Number::from(numerator as i64) * &Number::from(denominator as i64).reciprocal().unwrap_or(Number::ONE)
            }
        };
        if edge.is_negative() { -&magnitude } else { magnitude }
    }

    /// Roughly the absolute value of a literal.
    pub fn estimate(&self, node: &Node) -> f64 {
        match node.form {
            Form::Large => self.constants.long[node.a.0 as usize].estimate,
            _ => self.constants.ratios[node.a.0 as usize].estimate(),
        }
    }

    /// A number of any size.
    pub fn number(&mut self, number: &Number) -> Edge {
        let edge = if let Some((numerator, denominator)) = number.small() {
            let ratio = Ratio { numerator: numerator.unsigned_abs(), denominator: denominator.unsigned_abs() };
            self.constants.greatest_height = self.constants.greatest_height.max(ratio.height());
            self.constant(ratio)
        } else {
            let (value, index) = (self.field.of_number(number), self.constants.long.len() as u32);
            let kind = if number.is_integer() { Kind::INTEGER } else { Kind::FRACTION };
            self.constants.has_fractions |= !number.is_integer();
            let node = Node::leaf(Form::Large, index, kind, value, value);
            if self.find(&node).is_none() {
                self.constants.long.push(Long::new(number.abs()));
                self.constants.settled_long += 1;
            }
            self.intern(node)
        };
        edge.negated_if(number.is_negative())
    }

    /// [`Edge::NONE`] if it is too long.
    #[inline]
    pub fn constant(&mut self, ratio: Ratio) -> Edge {
        if ratio.numerator == 1 && ratio.denominator == 1 {
            return Edge::ONE;
        }
        if ratio.height() > self.constants.greatest_height {
            return Edge::NONE;
        }
        let (mut value, mut kind) = (self.field.of_integer(ratio.numerator), Kind::INTEGER);
        if ratio.denominator != 1 {
            let cached = &mut self.constants.inverses[(ratio.denominator % (CACHED_INVERSES as u64 - 5)) as usize];
            if cached.0 != ratio.denominator {
                *cached = (ratio.denominator, self.field.invert(self.field.of_integer(ratio.denominator)));
            }
            (value, kind) = (self.field.multiply(value, cached.1), Kind::FRACTION);
            self.constants.has_fractions = true;
        }
        let index = self.constants.ratios.len() as u32;
        self.constants.ratios.push(ratio);
        let edge = self.intern(Node::leaf(Form::Constant, index, kind, value, value));
        if self.nodes[edge.id()].a.0 != index || !self.nodes[edge.id()].is_constant() {
            self.constants.ratios.pop();
        } else if !self.trial.open {
            self.constants.settled += 1;
        }
        edge
    }

    pub(super) fn multiply_constants(&mut self, a: Edge, b: Edge) -> Edge {
        let are_short = self.node(a).is_constant() && self.node(b).is_constant();
        let short = if are_short { self.constant(self.ratio(a).times(self.ratio(b))) } else { Edge::NONE };
        if short.is_none() { self.fold(Operation::Product, a, b) } else { short.signed_by(a).signed_by(b) }
    }

    /// A difference changes the unsigned value, so only a loose graph takes one.
    pub(super) fn add_constants(&mut self, a: Edge, b: Edge) -> Edge {
        let are_short = self.node(a).is_constant() && self.node(b).is_constant() && a.is_negative() == b.is_negative();
        let short = if are_short { self.constant(self.ratio(a).plus(self.ratio(b))) } else { Edge::NONE };
        if short.is_none() { self.fold(Operation::Sum, a, b) } else { short.signed_by(a) }
    }
}
