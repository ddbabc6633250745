//! Replaces derivatives and substitutions, the innermost first, and notes each step for the check.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::graph::{Graph, Id, Op, cone};
use super::linear::Linear;
use super::order::{Place, Search};
use super::slopes::Slopes;
use super::symmetry::Origins;
use super::{Entry, Step, Taken, Task};
use crate::config::TypeId;
use crate::error::{Diagnostic, Error};
use crate::names::Names;
use crate::options::raise_limit;
use crate::source::{FileId, Span};
use crate::types::Rules;

/// What a product of two slopes counts as against the limit on terms: it leaves nodes behind.
const STEPS_PER_PRODUCT: u64 = 4;

/// The orders of elimination that each level tries, if they take no more products than this on average.
const TRIALS: [u64; 4] = [2, 8, 48, 1000];
const WORK_PER_TRIAL: u64 = 4000;

pub(super) struct Taker<'a> {
    pub graph: Graph<'a>,
    task: &'a Task<'a>,
    /// See [`Slopes`].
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
            let listed: rustc_hash::FxHashSet<_> = jacobian.iter().map(|&(row, column, _)| (row, column)).collect();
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
        waiting.sort_by_key(|&id| generation(&self.graph, id));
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

    /// The entries at `places`, or else all that may be other than 0.
    fn entries(&mut self, values: &[Id], variables: &[Id], places: Option<Vec<Place>>) -> Result<Vec<Entry>, Error> {
        let span = self.graph.span;
        if let Some(&variable) = variables.iter().find(|&&variable| !self.is_number(variable)) {
            let message = format!("cannot differentiate by `{}`", self.name(variable));
            return Err(self
                .task
                .sources
                .diagnostic(span, message)
                .note("it is not an input of a type of number")
                .into());
        }
        let linear =
            Linear::new(Slopes::new(&mut self.graph, self.task.table, self.guards, variables), values, variables);
        self.spend(linear.junctions.len() as u64, span)?;
        let (linear, wanted, chosen) =
            self.eliminate(linear, values, variables, places).ok_or_else(|| self.too_large(span))?;
        self.spend(linear.work, span)?;

        let mut results = Vec::from_iter(chosen.into_iter().map(|place| linear.entry(&mut self.graph, place)));
        let is_higher = |&index: &usize| self.graph[values[wanted[index].0 as usize]].facts.has_kink;
        let higher = Vec::from_iter((0..wanted.len()).filter(is_higher));
        let one_sided = self.graph.one_sided(&Vec::from_iter(higher.iter().map(|&index| results[index])));
        higher.into_iter().zip(one_sided).for_each(|(index, result)| results[index] = result);
        for (&(row, column), &result) in wanted.iter().zip(&results) {
            let (value, variable) = (values[row as usize], variables[column as usize]);
            if let Some(fault) = self.graph.unknown_slope(result, self.name(variable), self.task.sources) {
                return Err(fault.into());
            } else if self.commutes(variable) && self.graph.as_number(result).is_none() {
                self.origins.record(value, variable, result);
            }
        }
        Ok(wanted.into_iter().zip(results).map(|((row, column), result)| (row, column, result)).collect())
    }

    /// The graph without inner vertices, the wanted places, and for each a place with the same value.
    fn eliminate(
        &mut self,
        mut linear: Linear,
        values: &[Id],
        variables: &[Id],
        places: Option<Vec<Place>>,
    ) -> Option<(Linear, Vec<Place>, Vec<Place>)> {
        let Task { table, options, .. } = *self.task;
        if linear.is_one_way {
            for vertex in linear.inner.clone() {
                if let Some(&id) = linear.mapped.get(&vertex) {
                    linear.map_inward(vertex, |column, label| {
                        let change =
                            self.graph.mapped(table, self.guards, id, variables[column as usize], &label.value);
                        label.with_value(change)
                    });
                }
                linear.eliminate(&mut self.graph, vertex, false);
                self.allowance.checked_sub(linear.work)?;
            }
            let places = places.unwrap_or_else(|| linear.entries());
            return Some((linear, places.clone(), places));
        }
        let (rows, columns) =
            [values, variables].map(|list| list.iter().copied().zip(0..).collect::<FxHashMap<_, u32>>()).into();
        let commuting = Vec::from_iter(variables.iter().map(|&variable| self.commutes(variable)));
        let (origins, mut wanted) = (&self.origins, Vec::new());
        // One triangle of a Hessian serves for both, and the two differ in cost.
        let choices = |first: &Linear| {
            wanted = places.unwrap_or_else(|| first.entries());
            let ways = |&(row, column): &Place| {
                let others = commuting[column as usize]
                    .then(|| origins.alternatives(values[row as usize], variables[column as usize]));
                let place = |(value, input)| Some((*rows.get(&value)?, *columns.get(&input)?));
                let mut ways = Vec::from_iter(others.into_iter().flatten().filter_map(place).chain([(row, column)]));
                ways.sort_unstable_by_key(|&(row, column)| (variables[column as usize], row));
                (ways[0], ways[ways.len() - 1])
            };
            let (lower, upper): (Vec<_>, Vec<_>) = wanted.iter().map(ways).unzip();
            if lower == upper { vec![lower] } else { vec![lower, upper] }
        };
        let trials = |work: u64| {
            let most = TRIALS[usize::from(options.level.min(3))];
            let affordable = WORK_PER_TRIAL * most / work.max(1);
            ((most.min(affordable) as f64 * options.effort) as u64).max(2)
        };
        let (linear, mut choices, best) =
            Search::new(&mut self.graph, linear).run(choices, trials, options.seed, self.allowance)?;
        Some((linear, wanted, choices.swap_remove(best)))
    }

    fn commutes(&self, variable: Id) -> bool {
        self.task.table.is_symmetric && matches!(self.graph[variable].op, Op::Symbol(_))
    }

    fn is_number(&self, variable: Id) -> bool {
        matches!(self.graph[variable].op, Op::Symbol(_) | Op::Variable(..))
            && self.graph.is_scalar(self.graph[variable].ty)
    }

    fn name(&self, variable: Id) -> &'a str {
        let text = match self.graph[variable].op {
            Op::Symbol(name) | Op::Call(name, _) => self.graph.names.text(name),
            Op::Variable(_, statement) => self.graph.names.text(self.task.tree.statements[statement as usize].target),
            _ => "",
        };
        // The reader numbers the earlier values of a name.
        text.split('#').next().unwrap_or(text)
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
