//! Verifies that the assignments with derivatives taken are those that were asked for.
//!
//! Each step that took derivatives is compared with one pass backwards over numbers, by the textbook's rules. Of the
//! code that took them this shares only the table of the functions' derivatives. The input as written is then
//! evaluated with the values of those steps, and so is the result.

mod model;

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use self::model::{Model, Opaque, add, multiply, negate, raise};
use super::Mismatch;
use crate::config::Config;
use crate::derivative::{Entry, Id, Op, Request, Step, cone};
use crate::functions::DIVIDE;
use crate::names::{NameId, Names};
use crate::read::{DERIVATIVE, SUBSTITUTION, Tree};

/// The points at which a job with branches is checked. Each condition holds at half of them.
const ROUNDS: u64 = 6;

pub(crate) fn verify_derivatives(request: &Request, config: &Config, names: &Names) -> Result<(), Mismatch> {
    let (mut signs, mut has_branches) = (FxHashMap::default(), false);
    for node in &request.nodes {
        match node.op {
            Op::Number(ref number) => {
                let residue = model::number(number);
                signs.extend([(residue, !number.is_negative()), (negate(residue), number.is_negative())]);
            }
            Op::Call(name, _) => has_branches |= ["_less", "_less_equal", "_min", "_max"].contains(&names.text(name)),
            _ => {}
        }
    }
    (0..if has_branches { ROUNDS } else { 1 }).try_for_each(|round| {
        let model = Model { names, round, signs: &signs };
        Point { request, config, model, values: Vec::new() }.verify()
    })
}

struct Point<'a> {
    request: &'a Request,
    config: &'a Config,
    model: Model<'a>,
    /// Of the nodes.
    values: Vec<u64>,
}

fn require(holds: bool, fault: &str) -> Result<(), Mismatch> {
    if holds { Ok(()) } else { Err(Mismatch(fault.into())) }
}

impl Point<'_> {
    fn verify(&mut self) -> Result<(), Mismatch> {
        let Request { written, outputs, taken, roots, nodes, steps, .. } = self.request;
        self.evaluate(true);
        if self.divides_by_zero() {
            return Ok(());
        }
        // The value of each derivative and substitution, by the values of its arguments.
        let mut known: FxHashMap<Vec<u64>, u64> = FxHashMap::default();
        let of = |id: Id| self.values[id.index()];
        for step in steps {
            match step {
                Step::Derivatives { values, variables, entries } => {
                    require(self.are_derivatives(values, variables, entries), "a derivative is not that of its value")?;
                    known.extend(entries.iter().map(|&(row, column, entry)| {
                        (vec![of(values[row as usize]), of(variables[column as usize])], of(entry))
                    }));
                }
                &Step::Substitution { variable, replacement, ref results } => {
                    require(self.are_substituted(variable, replacement, results), "a substitution has a wrong value")?;
                    known.extend(
                        results
                            .iter()
                            .map(|&(value, result)| (vec![of(value), of(variable), of(replacement)], of(result))),
                    );
                }
            }
        }
        let shifted =
            nodes.iter().filter_map(|node| if let Op::Variable(_, index) = node.op { Some(index) } else { None });
        let last = self.run(written, &shifted.collect(), &known);
        let wanted: FxHashSet<_> = outputs.iter().collect();
        let agrees = roots.iter().all(|(name, root)| !wanted.contains(name) || last[name.index()] == of(*root));
        require(agrees, "a value with derivatives is not that of the input")?;

        self.evaluate(false);
        let last = self.run(taken, &FxHashSet::default(), &FxHashMap::default());
        let agrees = roots.iter().all(|(name, root)| last[name.index()] == self.values[root.index()]);
        require(agrees, "a derivative was not written as it was taken")
    }

    /// With `shifts`, a left side that is a variable differs from any other expression with its value.
    fn evaluate(&mut self, shifts: bool) {
        self.values.clear();
        for node in &self.request.nodes {
            let value = self.value(&node.op, shifts, |id| self.values[id.index()]);
            self.values.push(value);
        }
    }

    /// Whether the branches taken at this point leave a value that is differentiated undefined, as `a/max(0, b)` may be.
    fn divides_by_zero(&self) -> bool {
        let (is_zero, mut undefined) = (|id: Id| self.values[id.index()] == 0, Vec::<bool>::new());
        for node in &self.request.nodes {
            let function = if let Op::Call(name, _) = node.op { self.model.names.text(name) } else { "" };
            undefined.push(match (&node.op, function, node.op.operands()) {
                (Op::Raise(_, ..0), _, &[divisor]) | (_, DIVIDE, &[_, divisor]) if is_zero(divisor) => true,
                (_, "_select", &[condition, a, b]) => undefined[if is_zero(condition) { b } else { a }.index()],
                (&Op::AtKink([_, first]), ..) => undefined[first.index()],
                (.., operands) => operands.iter().any(|operand| undefined[operand.index()]),
            });
        }
        let mut differentiated = self.request.steps.iter().flat_map(|step| match step {
            Step::Derivatives { values, .. } => &values[..],
            Step::Substitution { .. } => &[],
        });
        differentiated.any(|value| undefined[value.index()])
    }

    fn value(&self, op: &Op, shifts: bool, of: impl Fn(Id) -> u64) -> u64 {
        match *op {
            Op::Number(ref number) => model::number(number),
            Op::Symbol(name) => self.model.opaque(Opaque::Symbol, name.0, &[]),
            Op::Negate(a) => negate(of(a)),
            Op::Add([a, b]) => add(of(a), of(b)),
            Op::Multiply([a, b]) => multiply(of(a), of(b)),
            Op::Raise(a, exponent) => raise(of(a), exponent.into()),
            Op::Power([a, b]) => model::power(of(a), of(b)),
            Op::Dot([a, b]) => self.model.dot(of(a), of(b)),
            Op::Call(name, ref arguments) => self.model.call(name, &Vec::from_iter(arguments.iter().copied().map(of))),
            Op::Variable(a, index) if shifts => add(of(a), self.model.opaque(Opaque::Shift, index, &[])),
            Op::Typed(a, _) | Op::Variable(a, _) | Op::AtKink([_, a]) => of(a),
            Op::Derivative(_) | Op::Substitution(_) | Op::Unknown(_) => 0,
        }
    }

    /// The last value of each name.
    fn run(&self, tree: &Tree, shifted: &FxHashSet<u32>, known: &FxHashMap<Vec<u64>, u64>) -> Vec<u64> {
        let (model, names) = (&self.model, self.model.names);
        let initial = |name: NameId| match self.config.is_nullary(names.text(name)) {
            true => model.call(name, &[]),
            false => model.opaque(Opaque::Symbol, name.0, &[]),
        };
        let mut variables = Vec::from_iter((0..names.len() as u32).map(NameId).map(initial));
        let markers = [DERIVATIVE, SUBSTITUTION].map(|marker| names.find(marker));
        let known = |name, arguments: &[u64]| markers.contains(&Some(name)).then(|| known.get(arguments).copied())?;
        for (statement, index) in tree.statements.iter().zip(0..) {
            let shift = if shifted.contains(&index) { model.opaque(Opaque::Shift, index, &[]) } else { 0 };
            variables[statement.target.index()] =
                add(model.run(tree, tree.right_side(statement), &variables, known), shift);
        }
        variables
    }

    /// Compares the gradient of a random combination of the values with that combination of the entries.
    fn are_derivatives(&self, values: &[Id], variables: &[Id], entries: &[Entry]) -> bool {
        let weight = |row: u32| self.model.opaque(Opaque::Weight, row, &[1]);
        let mut claimed: FxHashMap<Id, u64> = variables.iter().map(|&variable| (variable, 0)).collect();
        let accumulate = |sum: &mut u64, a: u64, b: u64| *sum = add(*sum, multiply(a, b));
        for &(row, column, entry) in entries {
            accumulate(claimed.entry(variables[column as usize]).or_default(), weight(row), self.values[entry.index()]);
        }
        let mut adjoints = BTreeMap::new();
        values.iter().zip(0..).for_each(|(&value, row)| accumulate(adjoints.entry(value).or_default(), weight(row), 1));
        let lowest = variables.iter().min().copied().unwrap_or(Id(0));
        while let Some((id, adjoint)) = adjoints.pop_last().filter(|&(id, _)| id >= lowest) {
            if claimed.remove(&id).is_some_and(|sum| sum != adjoint) {
                return false;
            }
            for (index, &operand) in self.request.nodes[id.index()].op.operands().iter().enumerate() {
                accumulate(adjoints.entry(operand).or_default(), adjoint, self.slope(id, index));
            }
        }
        claimed.values().all(|&sum| sum == 0)
    }

    fn slope(&self, id: Id, operand: usize) -> u64 {
        let Request { nodes, table, .. } = self.request;
        let (op, of) = (&nodes[id.index()].op, |id: Id| self.values[id.index()]);
        let unknown = || self.model.opaque(Opaque::Slope, id.0, &[operand as u64]);
        match *op {
            Op::Add(_) | Op::Typed(..) | Op::Variable(..) => 1,
            Op::AtKink(_) => operand as u64,
            Op::Negate(_) => negate(1),
            Op::Multiply(pair) => of(pair[1 - operand]),
            Op::Raise(base, exponent) => {
                multiply(model::number(&i64::from(exponent).into()), raise(of(base), i64::from(exponent) - 1))
            }
            Op::Power(_) | Op::Call(..) => table.rule(nodes, id, operand).map_or_else(unknown, |rule| {
                let variables = Vec::from_iter([of(id), 1].into_iter().chain(op.operands().iter().copied().map(of)));
                self.model.run(&table.tree, rule.nodes, &variables, |_, _| None)
            }),
            _ => unknown(),
        }
    }

    fn are_substituted(&self, variable: Id, replacement: Id, results: &[(Id, Id)]) -> bool {
        let nodes = &self.request.nodes;
        let mut changed = FxHashMap::from_iter([(variable, self.values[replacement.index()])]);
        let of = |changed: &FxHashMap<Id, u64>, id: Id| changed.get(&id).copied().unwrap_or(self.values[id.index()]);
        for id in cone(nodes, results.iter().map(|pair| pair.0), |id| id <= variable) {
            let value = self.value(&nodes[id.index()].op, true, |operand| of(&changed, operand));
            changed.insert(id, value);
        }
        results.iter().all(|&(value, result)| of(&changed, value) == self.values[result.index()])
    }
}
