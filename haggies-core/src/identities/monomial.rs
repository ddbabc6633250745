//! A node as a number times powers of other nodes.

use std::collections::BTreeMap;

use super::Editor;
use crate::circuit::{NodeId, Op};
use crate::functions::{DIVIDE, KEEP};
use crate::number::Number;
use crate::sort::Arrange;

/// Beyond these, what is left of a product counts as a factor.
const MOST_STEPS: usize = 64;
const GREATEST_EXPONENT: i32 = 32;

/// Sorted, and no exponent is 0.
pub(super) type Powers = Vec<(NodeId, i32)>;

pub(super) struct Monomial {
    pub coefficient: Number,
    pub powers: Powers,
}

/// Which products to look into.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Depth {
    /// Those that nothing else needs.
    Private,
    Shared,
    /// Also through guards, which suits comparing values but not computing them.
    Guarded,
}

impl Editor<'_> {
    pub(super) fn monomial(&self, whole: NodeId, depth: Depth) -> Monomial {
        let (mut coefficient, mut powers) = (Number::ONE, BTreeMap::<NodeId, i32>::new());
        let (mut pending, mut steps) = (vec![(whole, 1_i32)], 0);
        while let Some((id, exponent)) = pending.pop() {
            steps += 1;
            let opens = (id == whole || depth != Depth::Private || self.usage[id.index()].is_inner_factor)
                && steps <= MOST_STEPS
                && 2 * exponent.abs() <= GREATEST_EXPONENT;
            let guard = self.reals.call(&self.nodes[id.index()]).filter(|_| opens && depth == Depth::Guarded);
            match (self.arithmetic(id).filter(|_| opens), guard, self.as_number(id)) {
                (Some(&Op::Negate(inner)), ..) => {
                    coefficient = if exponent % 2 == 0 { coefficient } else { -&coefficient };
                    pending.push((inner, exponent));
                }
                (Some(&Op::Multiply(_, [a, b])), ..) if a == b => pending.push((a, 2 * exponent)),
                (Some(&Op::Multiply(_, [a, b])), ..) => pending.extend([(a, exponent), (b, exponent)]),
                (Some(&Op::Divide(_, [a, b])), ..) | (_, Some((DIVIDE, &[a, b])), _) => {
                    pending.extend([(a, exponent), (b, -exponent)]);
                }
                (_, Some((KEEP, &[inner])), _) => pending.push((inner, exponent)),
                (.., Some(number)) if !number.is_zero() => {
                    let factor = number.reciprocal().filter(|_| exponent < 0).unwrap_or_else(|| number.clone());
                    coefficient = (0..exponent.abs()).fold(coefficient, |product, _| &product * &factor);
                }
                _ => {
                    let total = powers.entry(id).or_default();
                    // What cancels would still have to be finite.
                    if total.signum() == -exponent.signum() {
                        return Monomial::of(whole);
                    }
                    *total += exponent;
                }
            }
        }
        let is_modest = powers.values().all(|exponent| exponent.abs() <= GREATEST_EXPONENT);
        let is_normal = coefficient.bits() < 64 || super::sizes::is_moderate(&coefficient);
        if is_modest && is_normal {
            Monomial { coefficient, powers: powers.into_iter().collect() }
        } else {
            Monomial::of(whole)
        }
    }

    /// The products that are not merely part of one other.
    pub(super) fn outer_products(&self) -> Vec<NodeId> {
        let is_product = |id| matches!(self.arithmetic(id), Some(Op::Multiply(..) | Op::Divide(..) | Op::Negate(_)));
        self.ids().filter(|&id| is_product(id) && !self.usage[id.index()].is_inner_factor).collect()
    }

    /// The same product as a dividend and a divisor, without those that are 1. A step takes them for variables.
    pub(super) fn gathered(&mut self, coefficient: &Number, powers: &[(NodeId, i32)]) -> Powers {
        let mut sides = Vec::new();
        for (sign, number) in [(1, coefficient), (-1, &Number::ONE)] {
            let own = powers.iter().map(|&(base, exponent)| (base, sign * exponent)).filter(|power| power.1 > 0);
            let own = Vec::from_iter(own);
            if !own.is_empty() || !number.is_one() {
                sides.push((self.product(number, &own), sign));
            }
        }
        sides
    }

    /// With one division at most.
    pub(super) fn product(&mut self, coefficient: &Number, powers: &[(NodeId, i32)]) -> NodeId {
        let [mut above, mut below] = [self.number(1); 2];
        for &(base, exponent) in powers {
            let (side, power) = (if exponent > 0 { &mut above } else { &mut below }, self.raise(base, exponent.abs()));
            *side = self.multiply(*side, power);
        }
        let above = self.scale(coefficient, above);
        if self.as_number(below).is_some_and(Number::is_one) { above } else { self.divide(above, below) }
    }
}

impl Monomial {
    fn of(id: NodeId) -> Self {
        Self { coefficient: Number::ONE, powers: vec![(id, 1)] }
    }

    /// The base and the exponent, if it is no more than one power.
    pub fn as_power(&self) -> Option<(NodeId, i32)> {
        match self.powers[..] {
            [power] if self.coefficient.is_one() => Some(power),
            _ => None,
        }
    }
}

/// `number/unit`, if that is an integer no further from 0 than `most`.
pub(super) fn multiple(number: &Number, unit: &Number, most: i32) -> Option<i32> {
    match (number * &unit.reciprocal()?).small()? {
        (multiple, 1) if multiple.abs() <= most.into() => Some(multiple as i32),
        _ => None,
    }
}

/// Whether multiplying by it needs no rounding.
pub(super) fn is_exact(factor: &Number) -> bool {
    factor
        .small()
        .is_some_and(|(above, below)| above.unsigned_abs().is_power_of_two() && below.unsigned_abs().is_power_of_two())
}

/// A call whose argument is a multiple of what the others in its family have.
#[derive(Clone)]
pub(super) struct Member {
    pub call: NodeId,
    pub argument: NodeId,
    pub coefficient: Number,
}

/// The choice of a unit takes the square of a family's size, so a larger one is split.
const LARGEST_FAMILY: usize = 64;

impl Editor<'_> {
    /// The families with several members among these calls and their arguments, the smallest multiples first.
    pub(super) fn families(&self, calls: Vec<(NodeId, NodeId)>) -> Vec<Vec<Member>> {
        let mut families = BTreeMap::<Powers, Vec<Member>>::new();
        for (call, argument) in calls {
            let Monomial { coefficient, powers } = self.monomial(argument, Depth::Guarded);
            families.entry(powers).or_default().push(Member { call, argument, coefficient });
        }
        families.retain(|powers, family| !powers.is_empty() && family.len() > 1);
        for family in families.values_mut() {
            family.arrange_by(|member| (member.coefficient.abs().to_big(), member.coefficient.is_negative()));
        }
        families.values().flat_map(|family| family.chunks(LARGEST_FAMILY)).map(<[Member]>::to_vec).collect()
    }

    /// The argument that has `unit` for its coefficient.
    pub(super) fn unit_argument(&mut self, family: &[Member], unit: &Number) -> NodeId {
        let factor = |member: &Member| unit * &member.coefficient.reciprocal().unwrap_or(Number::ONE);
        let source = family.iter().find(|member| is_exact(&factor(member))).unwrap_or(&family[0]);
        self.scale(&factor(source), source.argument)
    }
}

/// The coefficients of which the first of `family` is a small multiple, the largest first.
pub(super) fn units(family: &[Member]) -> impl Iterator<Item = Number> {
    (1..=4).filter_map(|parts| Some(&family[0].coefficient * &Number::from(parts).reciprocal()?))
}
