//! Multiplies sums out by the factors beside them, so that a nested input can be nested in a better way.
//!
//! Of each term only one sum is opened. `m*(a + b)` and `m*a + m*b` have the same bound on their error, while a product
//! or a power of sums loses more digits when it is multiplied out, wherever those sums cancel.

use super::LITERAL_BITS;
use super::draft::{Draft, Signed};
use crate::number::Number;
use crate::optimise::kinds::Kinds;
use crate::optimise::problem::{Polynomial, PolynomialId, Power, Problem};

/// A sum with several uses is opened if it has at most so many terms: the first limit that keeps the growth in bounds.
const SHARED_TERMS: [usize; 3] = [usize::MAX, 4, 0];
/// Of the number of terms, and of the size.
const GROWTH: [usize; 2] = [3, 12];
/// What a number may gain where the input has long ones.
const MORE_BITS: usize = 128;

/// What a polynomial is like once it is flat.
#[derive(Clone, Copy, Default)]
struct Outlook {
    terms: usize,
    /// Bounds those of its numbers.
    bits: usize,
    uses: usize,
    can_open: bool,
}

struct Flattening<'a> {
    problem: &'a Problem,
    draft: Draft<'a>,
    outlooks: Vec<Outlook>,
    shared_terms: usize,
    most_bits: usize,
    joins_divisors: bool,
}

pub(super) struct Flat {
    pub problem: Problem,
    /// Whether some term now has divisors that were never multiplied by each other.
    pub joins_divisors: bool,
}

/// `None` if there is little to open, or too much.
pub(super) fn flattened(problem: &Problem, kinds: &Kinds) -> Option<Flat> {
    let draft = Draft::new(problem, kinds);
    let mut outlooks = vec![Outlook::default(); problem.polynomials.len()];
    for power in problem.polynomials.iter().flat_map(|polynomial| &polynomial.powers) {
        if let Some(inner) = draft.inside(power.variable) {
            let (outlook, polynomial) = (&mut outlooks[inner.index()], &problem.polynomials[inner.index()]);
            // A coercion or a sum of vectors stays where it is.
            outlook.can_open |= outlook.uses == 0
                && draft.is_scalar(power.variable)
                && draft.natural_type(polynomial) == Some(draft.type_of(power.variable));
            outlook.uses += 1;
        }
    }
    outlooks.iter().find(|outlook| outlook.can_open)?;
    let numbers = problem.polynomials.iter().flat_map(|polynomial| &polynomial.coefficients);
    let most_bits = numbers
        .map(Number::bits)
        .max()
        .filter(|&bits| bits > LITERAL_BITS)
        .map_or(LITERAL_BITS, |bits| bits + MORE_BITS);
    let mut flattening = Flattening { problem, draft, outlooks, shared_terms: 0, most_bits, joins_divisors: false };
    SHARED_TERMS.into_iter().find(|&shared_terms| flattening.is_modest(shared_terms))?;
    flattening.run()
}

impl Flattening<'_> {
    /// Adopts the limit, and says whether the result would be short enough.
    fn is_modest(&mut self, shared_terms: usize) -> bool {
        self.shared_terms = shared_terms;
        for (index, polynomial) in self.problem.polynomials.iter().enumerate() {
            let (mut terms, mut bits) = (0usize, 0);
            for (coefficient, powers) in polynomial.terms() {
                let inner = self.opened(coefficient, powers).map(|(_, inner)| self.outlooks[inner.index()]);
                terms = terms.saturating_add(inner.map_or(1, |inner| inner.terms));
                bits = bits.max(coefficient.bits() + inner.map_or(0, |inner| inner.bits.saturating_sub(1)));
            }
            self.outlooks[index] = Outlook { terms, bits, ..self.outlooks[index] };
        }
        let roots = self.roots().into_iter().zip(&self.outlooks).filter(|(is_root, _)| *is_root);
        roots.fold(0usize, |all, (_, root)| all.saturating_add(root.terms)) <= GROWTH[0] * self.problem.terms()
    }

    /// The place in a term of the sum to open, which is the longest, and that sum.
    fn opened(&self, coefficient: &Number, powers: &[Power]) -> Option<(usize, PolynomialId)> {
        let sums = powers.iter().enumerate().filter(|(_, power)| power.exponent == 1);
        let sums = sums.filter_map(|(place, power)| Some((place, self.draft.inside(power.variable)?)));
        let may_open = |&(_, inner): &(usize, PolynomialId)| {
            let Outlook { terms, bits, uses, can_open } = self.outlooks[inner.index()];
            can_open && (uses == 1 || terms <= self.shared_terms) && bits + coefficient.bits() <= self.most_bits + 1
        };
        sums.filter(may_open).max_by_key(|(_, inner)| self.outlooks[inner.index()].terms)
    }

    /// Which polynomials remain.
    fn roots(&self) -> Vec<bool> {
        let mut is_root = vec![false; self.outlooks.len()];
        self.problem.outputs.iter().for_each(|output| is_root[output.value.index()] = true);
        let mut is_opened = vec![false; is_root.len()];
        for (index, polynomial) in self.problem.polynomials.iter().enumerate().rev() {
            let is_needed = is_root[index] || is_opened[index];
            for (coefficient, powers) in polynomial.terms().filter(|_| is_needed) {
                let opened = self.opened(coefficient, powers);
                for (place, power) in powers.iter().enumerate() {
                    let marks = if opened.is_some_and(|(at, _)| at == place) { &mut is_opened } else { &mut is_root };
                    self.problem.variables[power.variable.index()].operands().for_each(|id| marks[id.index()] = true);
                }
            }
        }
        is_root
    }

    fn run(mut self) -> Option<Flat> {
        let (mut work, mut has_opened) = (GROWTH[1] * self.problem.size(), false);
        for (index, _) in self.roots().into_iter().enumerate().filter(|(_, is_root)| *is_root) {
            let polynomial = &self.problem.polynomials[index];
            if polynomial.terms().any(|(coefficient, powers)| self.opened(coefficient, powers).is_some()) {
                self.draft.problem.polynomials[index] = self.flat(polynomial, &mut work)?;
                has_opened = true;
            }
        }
        has_opened.then(|| Flat { joins_divisors: self.joins_divisors, problem: self.draft.finish() })
    }

    /// Terms keep the order in which they first occur, which shows how the input was nested.
    fn flat(&mut self, root: &Polynomial, work: &mut usize) -> Option<Polynomial> {
        let (mut terms, mut outer) = (Vec::new(), Vec::<Signed>::new());
        // A sum, its next term, and the number and how many of the outer powers multiply it.
        let mut pending = vec![(root, 0, Number::ONE, 0)];
        while let Some((sum, term, scale, depth)) = pending.pop() {
            if term == sum.len() {
                continue;
            }
            let (coefficient, powers) = (&sum.coefficients[term], &sum.powers[sum.range(term)]);
            let (opened, coefficient) = (self.opened(coefficient, powers), coefficient * &scale);
            pending.push((sum, term + 1, scale, depth));
            outer.truncate(depth);
            let stay = powers.iter().enumerate().filter(|&(place, _)| opened.is_none_or(|(at, _)| at != place));
            outer.extend(stay.map(|(_, &power)| self.draft.signed(power)));
            *work = work.checked_sub(1 + if opened.is_some() { powers.len() } else { outer.len() })?;
            if !self.joins_divisors && outer[depth..].iter().any(|power| power.1 < 0) {
                self.joins_divisors = outer[..depth].iter().any(|power| power.1 < 0);
            }
            if let Some((_, inner)) = opened {
                pending.push((&self.problem.polynomials[inner.index()], 0, coefficient, outer.len()));
                continue;
            }
            terms.push((coefficient, self.draft.unsigned(&mut outer.clone())?));
        }
        Some(Polynomial::merged(root.ty, terms))
    }
}
