//! Takes the derivatives of some values by some variables together.

use rustc_hash::FxHashMap;

use super::Taker;
use crate::derivative::graph::{Id, Op};
use crate::derivative::linear::Linear;
use crate::derivative::order::{Place, Search};
use crate::derivative::slopes::Slopes;
use crate::derivative::{Entry, Task};
use crate::error::Error;

/// The orders of elimination that each level tries, if they take no more products than this on average.
const TRIALS: [u64; 4] = [2, 8, 48, 1000];
const WORK_PER_TRIAL: u64 = 4000;
/// A small graph has few good orders. Level 2 tries one more than level 1 for so many products.
const WORK_FOR_ONE_MORE: u64 = 40;

impl<'a> Taker<'a> {
    /// The entries at `places`, or else all that may be other than 0.
    pub(super) fn entries(
        &mut self,
        values: &[Id],
        variables: &[Id],
        places: Option<Vec<Place>>,
    ) -> Result<Vec<Entry>, Error> {
        let span = self.graph.span;
        if let Some(&variable) = variables.iter().find(|&&variable| !self.is_number(variable)) {
            let message = format!("cannot differentiate by `{}`", self.name(variable));
            let fault = self.task.sources.diagnostic(span, message);
            return Err(fault.note("it is not an input of a type of number").into());
        }
        let is_single = self.task.options.scalar.is_single();
        let slopes = Slopes::new(&mut self.graph, self.task.table, self.guards, is_single, variables);
        let linear = Linear::new(slopes, values, variables);
        self.spend(linear.junctions.len() as u64, span)?;
        let (linear, wanted, chosen) =
            self.eliminate(linear, values, variables, places).ok_or_else(|| self.too_large(span))?;
        self.spend(linear.work, span)?;

        let mut results = Vec::from_iter(chosen.iter().map(|&place| linear.entry(&mut self.graph, place)));
        let has_kink = |(row, _): Place| self.graph[values[row as usize]].facts.has_kink;
        let is_higher = |&index: &usize| has_kink(wanted[index]) || has_kink(chosen[index]);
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
            let most = if options.level > 2 { most } else { most.min(TRIALS[1] + work / WORK_FOR_ONE_MORE) };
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
}
