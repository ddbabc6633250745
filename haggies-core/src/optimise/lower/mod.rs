//! From the canonical form to typed polynomials. This is where types are checked.

mod atom;
mod circuit;
mod term;

pub(super) use circuit::from_circuit;
use rustc_hash::FxHashMap;

use super::problem::{Output, Polynomial, PolynomialId, Power, Problem, VariableId};
use crate::config::TypeId;
use crate::error::{Diagnostic, Error};
use crate::names::{NameId, Names};
use crate::source::{Sources, Span};
use crate::terms::{Assignment, Atom, AtomId, Block, Sum, SumId, Terms};
use crate::types::Rules;

/// More would only bury the first.
const MOST_FAULTS: usize = 20;

/// A block, ready for the search.
pub(super) struct Subprogram {
    /// Equivalent ways to pose it; the search starts from the best.
    pub forms: Vec<Problem>,
    /// Its brackets, as indices into the list of subprograms, in which they come earlier.
    pub brackets: Vec<usize>,
}

pub(super) struct Input<'a> {
    pub terms: &'a Terms,
    pub rules: &'a Rules<'a>,
    pub names: &'a Names,
    pub sources: &'a Sources,
    pub parameters: &'a [NameId],
}

/// What gets a reciprocal, where the types allow one.
#[derive(Clone, Copy, PartialEq)]
enum Division {
    /// Each factor of a divisor, which suits many terms with few factors between them.
    PerFactor,
    /// Each term's divisor as a whole, as in the input.
    PerTerm,
}

/// How far a sum or an atom has come in the problem at hand.
#[derive(Clone, Copy)]
enum State<T> {
    Unseen,
    /// Found but not yet done, or faulty.
    Open,
    Done(T),
}

struct Lowering<'a> {
    input: &'a Input<'a>,
    name_ranks: Vec<u32>,
    division: Division,
    problem: Problem,
    sums: Vec<State<PolynomialId>>,
    atoms: Vec<State<VariableId>>,
    /// What to reset for the next problem; there may be very many small ones.
    seen: (Vec<SumId>, Vec<AtomId>),
    reciprocals: FxHashMap<Vec<Power>, VariableId>,
    /// Whether some divisor has several factors, so that the two kinds of [`Division`] differ.
    compound_divisor: bool,
    /// Whether a quotient was made whose value may depend on how its term is written.
    inexact_quotient: bool,
    /// The types of the block's brackets; a literal type until its place decides.
    bracket_types: Vec<TypeId>,
    /// The left side at hand.
    place: Span,
    /// The type that it is to have.
    expected: Option<TypeId>,
    faults: Vec<Diagnostic>,
}

/// Checks the types of `main` and its brackets. The main program comes last.
pub(super) fn lower(input: &Input, main: &Block) -> Result<Vec<Subprogram>, Error> {
    let Some(first) = main.assignments.first() else {
        return Ok(vec![Subprogram { forms: vec![Problem::new(false)], brackets: Vec::new() }]);
    };
    let mut lowering = Lowering::new(input, first.span);
    match lowering.input_types(main) {
        Ok(types) => lower_blocks(&mut lowering, main, types),
        // A bracket of 1 can supply the factor that a lone tag lacks. If not, the input shows the fault best.
        Err(error) => lower_blocks(&mut lowering, main, vec![None; main.assignments.len()]).or(Err(error)),
    }
}

fn lower_blocks(lowering: &mut Lowering, main: &Block, types: Vec<Option<TypeId>>) -> Result<Vec<Subprogram>, Error> {
    let mut subprograms: Vec<Subprogram> = Vec::new();
    let mut stack = vec![(main, types, Vec::new())];
    while let Some((block, types, brackets)) = stack.pop() {
        if let Some(inner) = block.brackets.get(brackets.len()) {
            stack.extend([(block, types, brackets), (inner, lowering.input_types(inner)?, Vec::new())]);
            continue;
        }
        let result_type = |&index: &usize| subprograms[index].forms[0].outputs[0].ty;
        lowering.bracket_types = brackets.iter().map(result_type).collect();
        let forms = lowering.forms(block, &types)?;
        for (&index, &ty) in brackets.iter().zip(&lowering.bracket_types) {
            subprograms[index].forms.iter_mut().for_each(|form| form.outputs[0].ty = ty);
        }
        if let Some((_, _, siblings)) = stack.last_mut() {
            siblings.push(subprograms.len());
        }
        subprograms.push(Subprogram { forms, brackets });
    }
    Ok(subprograms)
}

impl<'a> Lowering<'a> {
    fn new(input: &'a Input<'a>, place: Span) -> Self {
        Self {
            input,
            name_ranks: input.names.ranks(),
            division: Division::PerFactor,
            problem: Problem::new(!input.parameters.is_empty()),
            sums: vec![State::Unseen; input.terms.sums.len()],
            atoms: vec![State::Unseen; input.terms.atoms.len()],
            seen: Default::default(),
            reciprocals: FxHashMap::default(),
            compound_divisor: false,
            inexact_quotient: false,
            bracket_types: Vec::new(),
            place,
            expected: None,
            faults: Vec::new(),
        }
    }

    /// The type of each bracketed right side before brackets, which is the one reported.
    fn input_types(&mut self, block: &Block) -> Result<Vec<Option<TypeId>>, Error> {
        let types = block.assignments.iter().map(|assignment| {
            assignment.bracketed?;
            Some(self.output(assignment, assignment.value, None)?.ty)
        });
        let types = types.collect();
        self.finish().map(|_| types)
    }

    fn forms(&mut self, block: &Block, types: &[Option<TypeId>]) -> Result<Vec<Problem>, Error> {
        let mut forms = Vec::new();
        self.compound_divisor = false;
        for division in [Division::PerFactor, Division::PerTerm] {
            self.division = division;
            for (assignment, &ty) in block.assignments.iter().zip(types) {
                let output = self.output(assignment, assignment.bracketed.unwrap_or(assignment.value), ty);
                self.problem.outputs.extend(output);
            }
            let canonical = self.finish()?;
            let unexpanded = self.unexpanded(block, &canonical.outputs);
            forms.push(canonical);
            forms.extend(unexpanded);
            if !self.compound_divisor {
                break;
            }
        }
        Ok(forms)
    }

    /// The block as it was written, where that has the types and the values of its expansion.
    fn unexpanded(&mut self, block: &Block, canonical: &[Output]) -> Option<Problem> {
        block.assignments.iter().find_map(|assignment| assignment.unexpanded)?;
        for (assignment, expected) in block.assignments.iter().zip(canonical) {
            let written = assignment.unexpanded.filter(|_| !expected.is_zero).and_then(|sum| {
                self.inexact_quotient = false;
                let output = self.output(assignment, sum, None);
                output.filter(|output| output.ty == expected.ty && !self.inexact_quotient)
            });
            let expanded = assignment.bracketed.unwrap_or(assignment.value);
            let output = written.or_else(|| self.output(assignment, expanded, Some(expected.ty)));
            self.problem.outputs.extend(output);
        }
        self.faults.clear();
        self.problem.prune();
        self.finish().ok().filter(|problem| problem.outputs.len() == canonical.len())
    }

    fn finish(&mut self) -> Result<Problem, Error> {
        self.seen.0.drain(..).for_each(|sum| self.sums[sum.index()] = State::Unseen);
        self.seen.1.drain(..).for_each(|atom| self.atoms[atom.index()] = State::Unseen);
        self.reciprocals.clear();
        Error::if_any(std::mem::take(&mut self.faults))?;
        Ok(std::mem::replace(&mut self.problem, Problem::new(!self.input.parameters.is_empty())))
    }

    fn output(&mut self, assignment: &Assignment, sum: SumId, reported: Option<TypeId>) -> Option<Output> {
        let rules = self.input.rules;
        (self.place, self.expected) = (assignment.span, reported);
        let value = self.right_side(sum)?;
        let found = self.type_of(value);
        let default = rules.config.default_type.filter(|_| found.is_literal() && assignment.target.is_some());
        let ty = assignment.declared.or(reported.or(default).filter(|&ty| rules.fits(found, ty))).unwrap_or(found);
        if !rules.fits(found, ty) {
            let name = assignment.target.map_or("the bracket", |name| self.input.names.text(name));
            let (found, ty) = (rules.name(found), rules.name(ty));
            let message = format!("`{name}` has type {ty}, but its value has type {found}");
            return self.fault(assignment.span, message, format!("no `@coerce {found} -> {ty};` is declared"));
        }
        let is_zero = self.input.terms.sums[assignment.value.index()].len() == 0;
        Some(Output { target: assignment.target, value, ty, is_zero })
    }

    /// Lowers `root` and all that it holds, innermost first.
    fn right_side(&mut self, root: SumId) -> Option<PolynomialId> {
        let terms = self.input.terms;
        let (first_sum, mut pending) = (self.seen.0.len(), vec![root]);
        while let Some(sum) = pending.pop() {
            if !matches!(self.sums[sum.index()], State::Unseen) {
                continue;
            }
            self.sums[sum.index()] = State::Open;
            self.seen.0.push(sum);
            for factor in terms.sums[sum.index()].terms().flat_map(|(_, factors)| factors) {
                match &terms.atoms[factor.atom.index()] {
                    _ if !matches!(self.atoms[factor.atom.index()], State::Unseen) => {}
                    Atom::Bracket { .. } => {}
                    Atom::Dot(left, right) => {
                        pending.extend([left, right].into_iter().flat_map(|side| terms.atoms[side.index()].sums()));
                    }
                    atom => pending.extend(atom.sums()),
                }
            }
        }
        self.seen.0[first_sum..].sort_unstable();
        for position in first_sum..self.seen.0.len() {
            let sum = self.seen.0[position];
            if let Some(polynomial) = self.sum(&terms.sums[sum.index()]) {
                self.sums[sum.index()] = State::Done(self.problem.add_polynomial(polynomial));
            }
        }
        self.lowered(root)
    }

    fn sum(&mut self, sum: &Sum) -> Option<Polynomial> {
        let mut polynomial = Polynomial::new(TypeId::INTEGER);
        let (mut types, mut examples, mut sound) = (Vec::new(), Vec::new(), true);
        let mut buffers = term::Buffers::default();
        for (coefficient, factors) in sum.terms() {
            match self.term(coefficient, factors, &mut buffers, &mut polynomial) {
                Some(ty) if !types.contains(&ty) => {
                    types.push(ty);
                    examples.push(factors.first().map(|factor| factor.atom));
                }
                Some(_) => {}
                None => sound = false,
            }
        }
        if !sound || types.is_empty() {
            return sound.then_some(polynomial);
        }
        let rules = self.input.rules;
        let Some(ty) = rules.sum_type(&types) else {
            let terms = types.iter().zip(&examples).map(|(&ty, example)| match example {
                Some(atom) => format!("{} (the term with {})", rules.name(ty), self.describe(*atom)),
                None => format!("{} (the number)", rules.name(ty)),
            });
            let message = format!("cannot add terms of types {}", terms.collect::<Vec<_>>().join(" and "));
            let span = self.span_near(examples.iter().flatten().copied());
            return self.fault(span, message, "a `@coerce` entry must lead from each of them to one of them");
        };
        polynomial.ty = ty;
        Some(polynomial)
    }

    fn lowered(&self, sum: SumId) -> Option<PolynomialId> {
        match self.sums[sum.index()] {
            State::Done(polynomial) => Some(polynomial),
            State::Unseen | State::Open => None,
        }
    }

    fn type_of(&self, polynomial: PolynomialId) -> TypeId {
        self.problem.polynomials[polynomial.index()].ty
    }

    /// One of `atoms` that first occurs in the assignment at hand, or else its left side.
    fn span_near(&self, atoms: impl Iterator<Item = AtomId>) -> Span {
        let spans = atoms.map(|atom| self.input.terms.atom_spans[atom.index()]);
        spans.filter(|span| span.file == self.place.file && span.start >= self.place.start).last().unwrap_or(self.place)
    }

    fn fault<T>(&mut self, span: Span, message: String, note: impl Into<String>) -> Option<T> {
        let repeated = self.faults.last().is_some_and(|last| last.message == message);
        if self.faults.len() < MOST_FAULTS && !repeated {
            self.faults.push(self.input.sources.diagnostic(span, message).note(note));
        }
        None
    }
}
