//! The circuits from which annealing starts: the input as written, and Horner schemes.

mod content;
mod greedy;
mod horner;
mod monomial;

pub(super) use horner::Scheme;

use super::field::Field;
use super::graph::{Edge, Graph};
use super::kinds::{Kind, Kinds};
use super::problem::{Meaning, Polynomial, Power, Problem, VariableId, is_unit};
use crate::number::Number;
use crate::types::power;

struct Builder<'a, 'k> {
    graph: Graph<'k>,
    problem: &'a Problem,
    /// Each variable's node, once it was needed.
    variables: Box<[Edge]>,
    polynomials: Vec<Edge>,
}

/// A compact graph for `problem`: by `scheme` wherever the types allow it, and otherwise as written.
pub(super) fn build<'k>(
    problem: &Problem,
    kinds: &'k Kinds<'k>,
    field: Field,
    scheme: Option<&Scheme>,
) -> Option<Graph<'k>> {
    let terms = problem.terms();
    let graph = Graph::new(kinds, field, terms.min(problem.size() / 8));
    let variables = vec![Edge::NONE; problem.variables.len()].into();
    let mut builder = Builder { graph, problem, variables, polynomials: Vec::new() };
    let mut horner = scheme.map(|scheme| horner::Horner::new(scheme, terms));
    for polynomial in &problem.polynomials {
        let by_scheme =
            horner.as_mut().filter(|_| polynomial.len() > 1).map(|horner| horner.build(&mut builder, polynomial));
        let value = match by_scheme.map(|value| builder.graph.coerce(value, polynomial.ty)) {
            Some(value) if !value.is_none() => value,
            _ => builder.as_written(polynomial),
        };
        builder.polynomials.push(value);
    }
    drop(horner);
    let Builder { mut graph, polynomials, variables, .. } = builder;
    let used =
        problem.variables.iter().zip(variables).filter(|(_, edge)| !edge.is_none()).map(|(variable, _)| variable);
    let operands =
        used.filter(|variable| !matches!(variable.meaning, Meaning::Nested(_))).flat_map(|opaque| opaque.operands());
    graph.roots = vec![Edge::NONE; polynomials.len()];
    for root in operands.chain(problem.outputs.iter().map(|output| output.value)) {
        graph.roots[root.index()] = Some(polynomials[root.index()]).filter(|value| !value.is_none())?;
    }
    Some(graph.compact())
}

impl Builder<'_, '_> {
    #[inline]
    fn variable(&mut self, id: VariableId) -> Edge {
        if self.variables[id.index()].is_none() {
            let variable = &self.problem.variables[id.index()];
            self.variables[id.index()] = match variable.meaning {
                Meaning::Nested(polynomial) => self.polynomials[polynomial.index()],
                _ => self.graph.variable(id, Kind::new(variable.ty, variable.prepared)),
            };
        }
        self.variables[id.index()]
    }

    #[inline]
    fn power(&mut self, base: Edge, exponent: u32) -> Edge {
        if exponent == 1 { base } else { power(base, exponent, |a, b| self.graph.multiply(a, b)) }
    }

    /// Term by term.
    fn as_written(&mut self, polynomial: &Polynomial) -> Edge {
        let (rules, ty) = (self.graph.kinds.rules, polynomial.ty);
        let fits = |graph: &Graph, edge: Edge| !edge.is_none() && rules.fits(graph.node(edge).kind.ty(), ty);
        let mut total = None;
        for (coefficient, powers) in polynomial.terms() {
            let mut term = self.lone_term(coefficient, powers);
            if !fits(&self.graph, term) {
                term = self.paired_term(coefficient, powers).unwrap_or(Edge::NONE);
            }
            total = Some(total.map_or(term, |total| match self.graph.add(total, term) {
                sum if fits(&self.graph, sum) => sum,
                _ => {
                    let (total, term) = (self.graph.coerce(total, ty), self.graph.coerce(term, ty));
                    self.graph.add(total, term)
                }
            }));
        }
        let total = total.unwrap_or_else(|| self.graph.number(&Number::ZERO));
        self.graph.coerce(total, ty)
    }

    /// The product in the order by which its type was found.
    fn paired_term(&mut self, coefficient: &Number, powers: &[Power]) -> Option<Edge> {
        let mut operands = Vec::new();
        if powers.is_empty() || !is_unit(coefficient) {
            operands.push(self.graph.number(&coefficient.abs()));
        }
        for &Power { variable, exponent } in powers {
            let base = self.variable(variable);
            operands.push(self.power(base, exponent));
        }
        let types: Vec<_> = operands.iter().map(|&operand| self.graph.node(operand).kind.ty()).collect();
        for [a, b] in self.graph.kinds.rules.pairing(&types)?.steps {
            operands.push(self.graph.multiply(operands[a], operands[b]));
        }
        Some(operands.last()?.negated_if(coefficient.is_negative()))
    }
}
