//! Gives equal atoms one id, and equal sums too, in whatever order their terms stand.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::sum::hash_factors;
use super::{Atom, AtomId, Factor, Sum, SumId, Terms};
use crate::number::Number;
use crate::source::Span;

#[derive(Default)]
pub(crate) struct Store {
    pub terms: Terms,
    atom_ids: FxHashMap<Atom, AtomId>,
    /// By a hash of their terms; of two sums with one hash, the second is under the next number.
    sum_ids: FxHashMap<u64, SumId>,
}

fn have_same_terms(left: &Sum, right: &Sum) -> bool {
    fn sorted(sum: &Sum) -> Vec<(&Number, &[Factor])> {
        let mut terms: Vec<_> = sum.terms().collect();
        terms.sort_unstable_by_key(|&(_, factors)| factors);
        terms
    }
    left == right || sorted(left) == sorted(right)
}

impl Store {
    pub fn get(&self, id: SumId) -> &Sum {
        &self.terms.sums[id.index()]
    }

    pub fn atom(&mut self, atom: Atom, span: Span) -> AtomId {
        *self.atom_ids.entry(atom).or_insert_with_key(|atom| {
            self.terms.atoms.push(atom.clone());
            self.terms.atom_spans.push(span);
            AtomId(self.terms.atoms.len() as u32 - 1)
        })
    }

    /// The id of a canonical sum, or of the sum inside it if it is nothing more than that.
    pub fn sum(&mut self, sum: Sum) -> SumId {
        match sum.as_atom().map(|atom| &self.terms.atoms[atom.index()]) {
            Some(&Atom::Sum(inner)) => inner,
            _ => self.sum_as_it_is(sum),
        }
    }

    pub fn sum_as_it_is(&mut self, mut sum: Sum) -> SumId {
        let hashes = sum.terms().map(|(coefficient, factors)| {
            let hash =
                (hash_factors(factors) ^ FxBuildHasher.hash_one(coefficient)).wrapping_mul(0xD6E8_FEB8_6659_FD93);
            hash ^ hash >> 32
        });
        let mut key = hashes.fold(0, u64::wrapping_add);
        while let Some(&id) = self.sum_ids.get(&key) {
            if have_same_terms(self.get(id), &sum) {
                return id;
            }
            key = key.wrapping_add(1);
        }
        let id = SumId(self.terms.sums.len() as u32);
        sum.shrink_to_fit();
        self.terms.sums.push(sum);
        self.sum_ids.insert(key, id);
        id
    }

    pub fn sum_of(&mut self, atom: AtomId) -> SumId {
        self.sum(Sum::of(Number::ONE, &[atom.into()]))
    }

    /// An atom that stands for the sum.
    pub fn atom_of(&mut self, id: SumId, span: Span) -> AtomId {
        self.get(id).as_atom().unwrap_or_else(|| self.atom(Atom::Sum(id), span))
    }
}
