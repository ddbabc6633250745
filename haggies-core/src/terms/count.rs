//! Counts the operations of the canonical form by the rules of `-V2`.

use super::{Atom, Block, Sum, Terms};

/// The four columns of `-V2`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Counts {
    pub products: u64,
    pub sums: u64,
    pub dots: u64,
    pub calls: u64,
}

impl Counts {
    #[inline]
    fn include(&mut self, other: &Self) {
        self.products = self.products.saturating_add(other.products);
        self.sums = self.sums.saturating_add(other.sums);
        self.dots = self.dots.saturating_add(other.dots);
        self.calls = self.calls.saturating_add(other.calls);
    }
}

/// The operations of each assignment of `block`, with nothing shared between terms. A right side that stands for its
/// name counts once, in the first assignment that needs it.
pub(crate) fn count(terms: &Terms, block: &Block) -> Vec<Counts> {
    let mut atoms: Vec<Counts> = Vec::with_capacity(terms.atoms.len());
    let mut sums = vec![None; terms.sums.len()];
    let mut of_sum =
        |index: usize, atoms: &[Counts]| *sums[index].get_or_insert_with(|| own(&terms.sums[index], atoms));
    for atom in &terms.atoms {
        let mut counts = Counts {
            dots: matches!(atom, Atom::Dot(..)).into(),
            calls: matches!(atom, Atom::Call { .. } | Atom::Power { .. }).into(),
            ..Counts::default()
        };
        atom.sums().filter(|id| !terms.named.contains(id)).for_each(|id| counts.include(&of_sum(id.index(), &atoms)));
        atoms.push(counts);
    }
    if terms.named.is_empty() {
        return block.assignments.iter().map(|assignment| of_sum(assignment.value.index(), &atoms)).collect();
    }
    let mut is_reached = vec![false; terms.atoms.len()];
    let mut is_counted = vec![false; terms.sums.len()];
    let mut of_assignment = |value| {
        let mut counts = Counts::default();
        let mut pending = vec![value];
        while let Some(id) = pending.pop() {
            if terms.named.contains(&id) || id == value {
                if std::mem::replace(&mut is_counted[id.index()], true) {
                    continue;
                }
                counts.include(&of_sum(id.index(), &atoms));
            }
            for factor in &terms.sums[id.index()].factors {
                if !std::mem::replace(&mut is_reached[factor.atom.index()], true) {
                    pending.extend(terms.atoms[factor.atom.index()].sums());
                }
            }
        }
        counts
    };
    block.assignments.iter().map(|assignment| of_assignment(assignment.value)).collect()
}

fn own(sum: &Sum, atoms: &[Counts]) -> Counts {
    let mut counts = Counts::default();
    if sum.factors.is_empty() {
        return counts;
    }
    counts.sums = sum.len() as u64 - 1;
    for (coefficient, factors) in sum.terms() {
        let degree: u64 = factors.iter().map(|factor| u64::from(factor.exponent.unsigned_abs())).sum();
        counts.products += degree.saturating_sub(1);
        match coefficient.small() {
            Some((1 | -1, 1)) => {}
            Some((2 | -2, 1)) => counts.sums += 1,
            _ => counts.products += u64::from(!factors.is_empty()),
        }
    }
    sum.factors.iter().for_each(|factor| counts.include(&atoms[factor.atom.index()]));
    counts
}
