//! Replaces derivatives and substitutions, the innermost first, and notes each step for the check.

mod entries;

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{Graph, Id, Op, cone};
use super::symmetry::Origins;
use super::{Entry, Step, Taken, Task};
use crate::config::TypeId;
use crate::error::{Diagnostic, Error};
use crate::names::Names;
use crate::options::raise_limit;
use crate::sort::Arrange;
use crate::source::{FileId, Span};
use crate::types::Rules;

/// What a product of two slopes counts as against the limit on terms: it leaves nodes behind.
const STEPS_PER_PRODUCT: u64 = 4;

pub(super) struct Taker<'a> {
    pub graph: Graph<'a>,
    task: &'a Task<'a>,
    /// See [`super::slopes::Slopes`].
    guards: bool,
    /// How many more products may be taken.
    allowance: u64,
    origins: Origins,
    steps: Vec<Step>,
}

/// The distinct nodes in their order, and the index of each.
fn distinct(nodes: impl IntoIterator<Item = Id>) -> (Vec<Id>, FxHashMap<Id, u32>) {
    let (mut list, mut indices) = (Vec::new(), FxHashMap::default());
    for id in nodes {
        indices.entry(id).or_insert_with(|| {
            list.push(id);
            list.len() as u32 - 1
        });
    }
    (list, indices)
}

impl<'a> Taker<'a> {
    pub fn new(task: &'a Task<'a>, rules: &'a Rules<'a>, names: &'a Names, guards: bool) -> Self {
        let span = task.tree.statements.first().map_or(Span::token(FileId(0), 0), |statement| statement.span);
        let (graph, allowance) = (Graph::new(rules, names, span), task.options.limits.terms / STEPS_PER_PRODUCT);
        Self { graph, task, guards, allowance, origins: Origins::default(), steps: Vec::new() }
    }

    /// Resolves `outputs`, and differentiates them by `variables`.
    pub fn finish(mut self, outputs: &[Id], variables: &[Id]) -> Result<Taken, Error> {
        let copies = self.resolve(outputs.iter().chain(variables).copied())?;
        let [values, variables] =
            [outputs, variables].map(|list| Vec::from_iter(list.iter().map(|id| *copies.get(id).unwrap_or(id))));
        let mut jacobian = self.jacobian(&values, &variables)?;
        let types = Vec::from_iter(outputs.iter().map(|&output| self.graph[output].ty));
        if types.iter().any(|&ty| self.zero_needs_type(ty)) {
            let listed: FxHashSet<_> = jacobian.iter().map(|&(row, column, _)| (row, column)).collect();
            for row in (0..types.len() as u32).filter(|&row| self.zero_needs_type(types[row as usize])) {
                let zeros = (0..variables.len() as u32).filter(|&column| !listed.contains(&(row, column)));
                jacobian.extend(zeros.map(|column| (row, column, Graph::ZERO)));
            }
            jacobian.sort_unstable();
        }
        jacobian.iter_mut().for_each(|(row, _, entry)| *entry = self.typed(*entry, types[*row as usize]));
        let values = Vec::from_iter(values.into_iter().zip(types).map(|(value, ty)| self.typed(value, ty)));

        let results = Vec::from_iter(values.iter().copied().chain(jacobian.iter().map(|entry| entry.2)));
        let mut plain = self.graph.without_variables(&results);
        for result in &results {
            if let Some(copy) = plain.get_mut(result) {
                *copy = self.typed(*copy, self.graph[*result].ty);
            }
        }
        if let Some(span) = results.iter().find_map(|id| self.graph.division_by_zero(*plain.get(id).unwrap_or(id))) {
            let note = "a divisor is 0 once derivatives and substitutions are made; \
                for a limit such as sin(t)/t at 0, choose its series with a condition";
            return Err(self.task.sources.diagnostic(span, "division by zero").note(note).into());
        }
        Ok(Taken { nodes: self.graph.nodes, steps: self.steps, values, jacobian, plain })
    }

    /// Whether an entry that is left out would not have this type.
    fn zero_needs_type(&self, ty: TypeId) -> bool {
        !self.task.options.sparse && !ty.is_literal() && ty != self.graph.real
    }

    /// A derivative has the type of its value, also where it is a number.
    fn typed(&mut self, value: Id, ty: TypeId) -> Id {
        let own = self.graph[value].ty;
        let is_default = own.is_literal() && Some(ty) == self.graph.rules.config.default_type;
        let fits = self.graph.rules.fits(own, ty);
        if ty.is_literal() || is_default || !fits { value } else { self.graph.simplified(Op::Typed(value, ty)) }
    }

    /// The copy of each node that has derivatives or substitutions in it.
    fn resolve(&mut self, roots: impl Iterator<Item = Id>) -> Result<FxHashMap<Id, Id>, Error> {
        let generation = |graph: &Graph, id: Id| graph[id].facts.generation;
        let mut waiting = cone(&self.graph.nodes, roots, |id| generation(&self.graph, id) == 0);
        waiting.arrange_by(|&id| generation(&self.graph, id));
        let mut copies = FxHashMap::<Id, Id>::default();
        let batches =
            Vec::from_iter(waiting.chunk_by(|&a, &b| generation(&self.graph, a) == generation(&self.graph, b)));
        for batch in batches {
            let (mut derivatives, mut substitutions) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
            let copy = |id: Id| *copies.get(&id).unwrap_or(&id);
            for &id in batch {
                match self.graph[id].op {
                    Op::Derivative([value, variable]) => derivatives.push((id, (copy(value), copy(variable)))),
                    Op::Substitution([value, variable, other]) => {
                        substitutions.entry((copy(variable), copy(other))).or_default().push((id, copy(value)));
                    }
                    _ => {}
                }
            }
            if let Some(&(first, _)) = derivatives.first() {
                self.graph.span = self.graph[first].span;
                let (ids, pairs): (Vec<_>, Vec<_>) = derivatives.into_iter().unzip();
                copies.extend(ids.into_iter().zip(self.derivatives(&pairs)?));
            }
            for ((variable, replacement), markers) in substitutions {
                let (ids, values): (Vec<_>, Vec<_>) = markers.into_iter().unzip();
                let known = self.graph.nodes.len();
                let results = self.graph.substituted(&values, variable, replacement);
                self.spend((self.graph.nodes.len() - known) as u64, self.graph[ids[0]].span)?;
                copies.extend(ids.into_iter().zip(results.iter().copied()));
                let results = values.into_iter().zip(results).collect();
                self.steps.push(Step::Substitution { variable, replacement, results });
            }
            for &id in batch {
                if !copies.contains_key(&id) {
                    let copy = self.graph.rebuilt(id, |operand| *copies.get(&operand).unwrap_or(&operand));
                    copies.insert(id, copy);
                }
            }
        }
        Ok(copies)
    }

    /// The derivative of each value by its variable.
    fn derivatives(&mut self, pairs: &[(Id, Id)]) -> Result<Vec<Id>, Error> {
        let (values, rows) = distinct(pairs.iter().map(|pair| pair.0));
        let (variables, columns) = distinct(pairs.iter().map(|pair| pair.1));
        let places = Vec::from_iter(pairs.iter().map(|(value, variable)| (rows[value], columns[variable])));
        let entries = self.entries(&values, &variables, Some(places))?;

        let mut by_row = vec![Vec::new(); values.len()];
        entries.iter().for_each(|&(row, column, entry)| by_row[row as usize].push((variables[column as usize], entry)));
        for (value, mut row) in values.into_iter().zip(by_row) {
            row.sort_unstable();
            row.dedup();
            let own = Vec::from_iter(row.iter().map(|entry| entry.0));
            // One pass checks all values that have the same variables.
            if !matches!(self.steps.last(), Some(Step::Derivatives { variables, .. }) if *variables == own) {
                self.steps.push(Step::Derivatives { values: Vec::new(), variables: own, entries: Vec::new() });
            }
            if let Some(Step::Derivatives { values, entries, .. }) = self.steps.last_mut() {
                entries.extend(row.iter().zip(0..).map(|(entry, column)| (values.len() as u32, column, entry.1)));
                values.push(value);
            }
        }
        Ok(entries.into_iter().map(|entry| entry.2).collect())
    }

    fn jacobian(&mut self, values: &[Id], variables: &[Id]) -> Result<Vec<Entry>, Error> {
        if variables.is_empty() {
            return Ok(Vec::new());
        }
        let mut entries = self.entries(values, variables, None)?;
        entries.retain(|entry| entry.2 != Graph::ZERO);
        self.steps.push(Step::Derivatives {
            values: values.into(),
            variables: variables.into(),
            entries: entries.clone(),
        });
        Ok(entries)
    }

    fn spend(&mut self, products: u64, span: Span) -> Result<(), Diagnostic> {
        self.allowance = self.allowance.checked_sub(products).ok_or_else(|| self.too_large(span))?;
        Ok(())
    }

    fn too_large(&self, span: Span) -> Diagnostic {
        let message = format!("the derivatives take more than {} steps", self.task.options.limits.terms);
        self.task.sources.diagnostic(span, message).note(raise_limit("terms"))
    }
}
