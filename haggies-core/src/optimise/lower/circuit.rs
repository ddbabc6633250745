//! From a circuit back to polynomials, one for each operation, so that it can be annealed further.

use rustc_hash::FxHashMap;

use crate::circuit::{Circuit, NodeId, Op};
use crate::config::TypeId;
use crate::names::NameId;
use crate::number::Number;
use crate::optimise::problem::{Meaning, Output, Polynomial, PolynomialId, Power, Problem, VariableId};
use crate::types::Rules;

/// A node as one term.
#[derive(Clone)]
struct Term {
    coefficient: Number,
    variable: Option<VariableId>,
}

impl Term {
    fn of(variable: VariableId) -> Self {
        Self { coefficient: Number::ONE, variable: Some(variable) }
    }

    fn negated(&self) -> Self {
        Self { coefficient: -&self.coefficient, variable: self.variable }
    }

    fn powers(&self) -> Vec<Power> {
        self.variable.iter().map(|&variable| Power { variable, exponent: 1 }).collect()
    }
}

struct Reader<'a> {
    circuit: &'a Circuit,
    rules: &'a Rules<'a>,
    parameters: &'a [NameId],
    problem: Problem,
    terms: Vec<Term>,
    /// The first node with each operation on first nodes, so that repeats are one variable.
    first: FxHashMap<(Op, TypeId), NodeId>,
    representatives: Vec<NodeId>,
    reciprocals: FxHashMap<NodeId, VariableId>,
}

pub(in crate::optimise) fn from_circuit(circuit: &Circuit, rules: &Rules, parameters: &[NameId]) -> Problem {
    let mut reader = Reader {
        circuit,
        rules,
        parameters,
        problem: Problem::new(!parameters.is_empty()),
        terms: Vec::new(),
        first: FxHashMap::default(),
        representatives: Vec::new(),
        reciprocals: FxHashMap::default(),
    };
    for (index, node) in circuit.nodes.iter().enumerate() {
        let mut op = node.op.clone();
        op.operands_mut().iter_mut().for_each(|operand| *operand = reader.representatives[operand.index()]);
        let first = *reader.first.entry((op.clone(), node.ty)).or_insert(NodeId(index as u32));
        let term = if first.index() == index { reader.term(op, node.ty) } else { reader.terms[first.index()].clone() };
        reader.representatives.push(first);
        reader.terms.push(term);
    }
    for root in &circuit.roots {
        let (value, ty) = reader.operand(root.value);
        reader.problem.outputs.push(Output { target: root.target, value, ty, is_zero: root.is_zero });
    }
    reader.problem.prune();
    reader.problem
}

impl Reader<'_> {
    fn term(&mut self, op: Op, ty: TypeId) -> Term {
        let term = |node: NodeId| self.terms[node.index()].clone();
        match op {
            Op::Literal(coefficient) => Term { coefficient, variable: None },
            // Coercions come back where they are needed, but they do not chain.
            Op::Coerce(inner) if !matches!(self.circuit.nodes[inner.index()].op, Op::Coerce(_)) => term(inner),
            Op::Coerce(inner) => {
                let (value, from) = self.operand(inner);
                Term::of(self.problem.add_variable(Meaning::Nested(value), from))
            }
            Op::Negate(inner) => term(inner).negated(),
            Op::Add([a, b]) => self.sum([term(a), term(b)], ty),
            Op::Subtract([a, b]) => self.sum([term(a), term(b).negated()], ty),
            Op::Multiply(_, [a, b]) => self.product([term(a), term(b)], ty),
            Op::Divide(_, [above, below]) | Op::DivideReversed(_, [below, above])
                if self.rules.has_reciprocals(self.circuit.nodes[below.index()].ty) =>
            {
                let above = term(above);
                let reciprocal = self.reciprocal(below);
                self.product([above, reciprocal], ty)
            }
            op => {
                let operands = op.operands().iter().map(|&operand| self.operand(operand)).collect();
                let varies = match op {
                    Op::Symbol { name, .. } => self.parameters.binary_search(&name).is_err(),
                    _ => false,
                };
                let variable = self.problem.add_variable(Meaning::Opaque(op, operands), ty);
                self.problem.variables[variable.index()].prepared &= !varies;
                Term::of(variable)
            }
        }
    }

    fn operand(&mut self, node: NodeId) -> (PolynomialId, TypeId) {
        let (term, ty) = (&self.terms[node.index()], self.circuit.nodes[node.index()].ty);
        (self.problem.add_polynomial(Polynomial::of_term(ty, term.coefficient.clone(), &term.powers())), ty)
    }

    fn reciprocal(&mut self, node: NodeId) -> Term {
        let term = &self.terms[node.index()];
        if let (None, Some(coefficient)) = (term.variable, term.coefficient.reciprocal()) {
            return Term { coefficient, variable: None };
        }
        if !self.reciprocals.contains_key(&node) {
            let (divisor, ty) = self.operand(node);
            self.reciprocals.insert(node, self.problem.add_variable(Meaning::Reciprocal(divisor), ty));
        }
        Term::of(self.reciprocals[&node])
    }

    fn sum(&mut self, [a, b]: [Term; 2], ty: TypeId) -> Term {
        if a.variable.is_none() && b.variable.is_none() {
            return Term { coefficient: &a.coefficient + &b.coefficient, variable: None };
        }
        let mut polynomial = Polynomial::new(ty);
        for term in [a, b].into_iter().filter(|term| !term.coefficient.is_zero()) {
            polynomial.push(term.coefficient.clone(), &term.powers());
        }
        self.nested(polynomial)
    }

    fn product(&mut self, [a, b]: [Term; 2], ty: TypeId) -> Term {
        let coefficient = &a.coefficient * &b.coefficient;
        let powers = match (a.variable, b.variable) {
            _ if coefficient.is_zero() => return Term { coefficient, variable: None },
            (None, None) => return Term { coefficient, variable: None },
            (Some(variable), Some(same)) if variable == same => vec![Power { variable, exponent: 2 }],
            _ => [a.powers(), b.powers()].concat(),
        };
        self.nested(Polynomial::of_term(ty, coefficient, &powers))
    }

    fn nested(&mut self, polynomial: Polynomial) -> Term {
        let ty = polynomial.ty;
        let polynomial = self.problem.add_polynomial(polynomial);
        Term::of(self.problem.add_variable(Meaning::Nested(polynomial), ty))
    }
}
