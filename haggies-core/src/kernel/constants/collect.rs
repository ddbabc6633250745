//! Brings together the irrational constants of a product, and those of a sum's like terms.
//!
//! In a series they are scattered over many terms and cancel to many digits. Rounding each would lose those digits.

use rustc_hash::FxHashMap;

use super::expressions::{Expressions, Head, Id};
use crate::number::Number;

/// How many levels of brackets are opened in search of like terms.
const DEPTH: u8 = 3;

/// Which brackets to open.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Opening {
    None,
    AfterConstants,
    AfterAnything,
}

#[derive(Clone, Default)]
struct Term {
    constants: Vec<Id>,
    variables: Vec<Id>,
    is_negative: bool,
    depth: u8,
    /// The term as it was written, if no bracket was opened for it.
    written: Option<Id>,
}

/// Like terms, in the order in which the first of each appears.
type Groups = Vec<Vec<Term>>;

impl Expressions<'_> {
    /// The product of `factors`, with its irrational constants as one.
    pub fn merged(&mut self, mut factors: Vec<Id>) -> Id {
        if let Some(product) = self.absorbed(&factors) {
            return product;
        }
        let irrational = Vec::from_iter(factors.iter().copied().filter(|&factor| self.is_irrational(factor)));
        if irrational.is_empty() {
            return self.make(Head::Product, &factors);
        }
        let fits = |magnitude: i64| self.range.contains(&magnitude);
        if !fits(self.magnitude(&Head::Product, &factors)) && factors.iter().all(|&factor| fits(self[factor].magnitude))
        {
            return self.in_order(&factors);
        }
        let (first, mut merged) = (irrational[0], Some(self.combined(Head::Product, &irrational)));
        factors = factors
            .iter()
            .filter_map(|&factor| match self.is_irrational(factor) {
                true => merged.take_if(|_| factor == first),
                false => Some(factor),
            })
            .collect();
        self.make(Head::Product, &factors)
    }

    /// The product, with its constants in the new coefficients of a sum that was collected.
    fn absorbed(&mut self, factors: &[Id]) -> Option<Id> {
        let sum = factors.iter().copied().find(|factor| self.collected_sums.contains(factor))?;
        let (mut inner, mut outer): (Vec<Id>, Vec<Id>) =
            factors.iter().partition(|&&factor| self[factor].constant.is_some());
        if inner.is_empty() {
            return None;
        }
        inner.push(sum);
        let product = self.make(Head::Product, &inner);
        let groups = grouped(self.opened(&[product], Opening::AfterConstants));
        *outer.iter_mut().find(|factor| **factor == sum)? = self.sum_of_groups(&groups)?;
        Some(self.combined(Head::Product, &outer))
    }

    /// A product that is computed from left to right, since its constants together would be out of range.
    fn in_order(&mut self, factors: &[Id]) -> Id {
        factors[1..].iter().fold(factors[0], |product, &factor| {
            let product = self.make(Head::Product, &[product, factor]);
            self.make(Head::Call(self.keep), &[product])
        })
    }

    /// `base` to a power, which stays whole if the power of its constants would be out of range.
    pub fn raised(&mut self, mut base: Id, power: i16) -> Id {
        if self[base].is_tinged
            && !self.range.contains(&self.magnitude(&Head::Raise(power), &[base]))
            && power.unsigned_abs() > 1
        {
            base = self.make(Head::Call(self.keep), &[base]);
        }
        self.make(Head::Raise(power), &[base])
    }

    /// The sum of `terms`, in the shortest form that has one term for each monomial with an irrational coefficient.
    pub fn collected(&mut self, terms: Vec<Id>) -> Id {
        let mut best: Option<(usize, Groups)> = None;
        if terms.iter().any(|&term| self[term].is_tinged) {
            let (mut limit, mut count) = (usize::MAX, 0);
            for opening in [Opening::None, Opening::AfterConstants, Opening::AfterAnything] {
                let opened = self.opened(&terms, opening);
                if std::mem::replace(&mut count, opened.len()) == opened.len() {
                    continue;
                }
                let groups = grouped(opened);
                let sizes = groups.iter().flat_map(|group| &group[0].variables).map(|&variable| self[variable].size);
                let size = sizes.fold(groups.len(), usize::saturating_add);
                let is_irrational = |term: &Term| term.constants.iter().any(|&constant| self.is_irrational(constant));
                if size < limit && groups.iter().any(|group| group.len() > 1 && group.iter().any(is_irrational)) {
                    best = Some((size, groups));
                } else if opening != Opening::None {
                    continue;
                }
                limit = size;
            }
        }
        best.and_then(|(_, groups)| self.sum_of_groups(&groups)).unwrap_or_else(|| self.make(Head::Sum, &terms))
    }

    fn sum_of_groups(&mut self, groups: &Groups) -> Option<Id> {
        let terms: Vec<Id> = groups.iter().map(|group| self.sum_of(group)).collect::<Option<_>>()?;
        let sum = self.combined(Head::Sum, &terms);
        self.collected_sums.extend((terms.len() > 1).then_some(sum));
        Some(sum)
    }

    fn opened(&mut self, terms: &[Id], opening: Opening) -> Vec<Term> {
        let as_written = |&term: &Id| (Term { written: Some(term), ..Term::default() }, term);
        let (mut pending, mut opened) = (Vec::from_iter(terms.iter().rev().map(as_written)), Vec::new());
        while let Some((mut term, factor)) = pending.pop() {
            self.multiply(&mut term, factor);
            let mut sums = (0..term.variables.len()).filter(|&index| self[term.variables[index]].head == Head::Sum);
            let may_open = match opening {
                Opening::None => false,
                Opening::AfterConstants => term.variables.len() == 1,
                Opening::AfterAnything => true,
            };
            match (sums.next(), sums.next()) {
                (Some(index), None) if may_open && term.depth < DEPTH => {
                    let sum = term.variables.remove(index);
                    let outer = Term { depth: term.depth + 1, written: None, ..term };
                    pending.extend(self[sum].operands.iter().rev().map(|&inner| (outer.clone(), inner)));
                }
                _ => opened.push(term),
            }
        }
        opened
    }

    fn multiply(&mut self, term: &mut Term, factor: Id) {
        let mut pending = vec![(factor, false)];
        while let Some((factor, divides)) = pending.pop() {
            let expression = &self[factor];
            if expression.constant.is_none()
                && matches!(expression.head, Head::Product | Head::Negate | Head::Raise(-1))
            {
                term.is_negative ^= expression.head == Head::Negate;
                let divides = divides ^ (expression.head == Head::Raise(-1));
                pending.extend(expression.operands.iter().rev().map(|&operand| (operand, divides)));
                continue;
            }
            let factor = if divides { self.make(Head::Raise(-1), &[factor]) } else { factor };
            if self[factor].constant.is_some() { &mut term.constants } else { &mut term.variables }.push(factor);
        }
    }

    /// `None` if the coefficient would be out of range although those of the terms are not.
    fn sum_of(&mut self, group: &[Term]) -> Option<Id> {
        if let [Term { written: Some(written), .. }] = *group {
            return Some(written);
        }
        let coefficient = |term: &Term| {
            let size = if term.constants.is_empty() {
                self.literal(Number::ONE)
            } else {
                self.combined(Head::Product, &term.constants)
            };
            if term.is_negative { self.make(Head::Negate, &[size]) } else { size }
        };
        let coefficients = Vec::from_iter(group.iter().map(coefficient));
        let fits = |id: &Id| self.range.contains(&self[*id].magnitude);
        if group
            .iter()
            .zip(&coefficients)
            .any(|(term, whole)| !fits(whole) && term.depth > 0 && term.constants.iter().all(fits))
        {
            return None;
        }
        let mut factors = vec![self.combined(Head::Sum, &coefficients)];
        factors.extend(&group[0].variables);
        Some(self.combined(Head::Product, &factors))
    }
}

fn grouped(terms: Vec<Term>) -> Groups {
    let (mut groups, mut positions) = (Groups::new(), FxHashMap::default());
    for term in terms {
        let mut monomial = term.variables.clone();
        monomial.sort_unstable();
        let position = *positions.entry(monomial).or_insert(groups.len());
        groups.resize_with(groups.len().max(position + 1), Vec::new);
        groups[position].push(term);
    }
    groups
}
