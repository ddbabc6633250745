//! Derivatives and substitutions. Each entry that can be other than 0 becomes a call that a later stage works out.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Machine;
use super::places::{Flags, Key, extents, indices};
use super::value::{CellId, CellKind, Entry, FaultId, Outcome, PlaceId, Tensor, Value, ravel, size_of};
use crate::options::Syntax;
use crate::read::code::Sort;
use crate::read::{DERIVATIVE, SUBSTITUTION};
use crate::sort::Arrange;

const HIGHEST_ORDER: i64 = 1000;

/// What something is differentiated by.
#[derive(Clone)]
struct Variables {
    shape: Vec<usize>,
    positions: FxHashMap<CellId, usize>,
}

impl Machine<'_> {
    fn no_variable(&mut self) -> FaultId {
        let note = format!("write `diff(e, x)`, `diff(e, x, y)` or `diff(e, x, n)` with n up to {HIGHEST_ORDER}");
        self.advised("a derivative takes an expression and the names of inputs or of assigned values", note)
    }

    fn touched_extents(&self, place: PlaceId) -> Option<(i64, Vec<usize>)> {
        let paths = Vec::from_iter(self.leaves(place).into_iter().map(|leaf| self.path(leaf, self.place(place).depth)));
        extents(paths.iter().map(|path| &path[..])).filter(|found| found.0 >= -1)
    }

    /// An array that is not declared may have got more elements after something was differentiated by it.
    pub(super) fn review_extents(&mut self) {
        for (place, used) in std::mem::take(&mut self.findings.guessed) {
            if let Some(found) = self.touched_extents(place).filter(|found| *found != used) {
                self.foresight.extents.entry(self.variable(place).name).or_insert(found);
            }
        }
    }

    fn variables(&mut self, value: Value, origin: Option<PlaceId>) -> Outcome<Variables> {
        let place = self.input_place(value).or(if let Value::Whole(place) = value { Some(place) } else { None });
        // Only the elements that have been read matter, however large the array is.
        if let Some(place) = place.filter(|&place| {
            self.variable(place).flags.is_free
                && self.place(place).depth == 0
                && self.place(place).written.max(self.place(place).written_below) == 0
        }) {
            self.variable_mut(place).flags.is_differentiated = true;
            let declared = self.declared_shape(place).map(|shape| (0, shape));
            let found = declared
                .clone()
                .or_else(|| self.foresight.extents.get(&self.variable(place).name).cloned())
                .or_else(|| self.touched_extents(place));
            self.findings.guessed.extend(declared.is_none().then(|| (place, found.clone().unwrap_or_default())));
            if let Some((lowest, shape)) = found {
                let position = |leaf| {
                    Some(ravel(
                        &shape,
                        &Vec::from_iter(indices(&self.path(leaf, 0))?.iter().map(|index| (index - lowest) as usize)),
                        false,
                    ))
                };
                let positions = self
                    .leaves(place)
                    .into_iter()
                    .filter_map(|leaf| Some((self.place(leaf).input?, position(leaf)?)))
                    .collect();
                return Ok(Variables { shape, positions });
            }
        }
        let value = self.resolve(value, origin);
        let (tensor, mut positions) = (self.tensor(value)?, FxHashMap::default());
        for (&position, &entry) in &tensor.entries {
            let Value::Cell(cell) = entry else { break };
            match self.tables.cells[cell.index()].kind {
                CellKind::Input(place, _) => self.variable_mut(place).flags.is_differentiated = true,
                CellKind::Computed { name: None, .. } if origin.is_none() => break,
                CellKind::Computed { .. } => {}
            }
            positions.insert(cell, position);
        }
        if positions.len() < tensor.size() {
            self.foresight.opaque.extend(origin.map(|place| self.variable(place).name));
            return Err(self.no_variable());
        }
        Ok(Variables { shape: tensor.shape.clone(), positions })
    }

    /// `diff(f, x, y)`, `diff(f, x, 2)`, `D[f, {x, 2}]` or `D[f, {{x, y}}]`.
    /// With `is_flat`, rows and columns are vectors.
    pub(super) fn differentiate(&mut self, operands: &[Entry], is_flat: bool) -> Outcome {
        let (mut steps, mut may_count) = (Vec::<Variables>::new(), false);
        for entry in operands.iter().skip(1) {
            let mut parts = vec![(entry.value, entry.origin)];
            if let Value::List(id) = entry.value
                && !is_flat
                && let items = self.items(id)
                && (self.syntax() == Syntax::Mathematica || items.len() == 2 && items[1].is_number())
            {
                parts = items.iter().map(|&item| (item, None)).collect();
            }
            for (value, origin) in parts {
                let order = self.known_integer(value).filter(|order| may_count && (0..=HIGHEST_ORDER).contains(order));
                match order.zip(steps.last().cloned()) {
                    Some((order, last)) => steps.splice(steps.len() - 1.., vec![last; order as usize]).for_each(drop),
                    None => steps.push(self.variables(value, origin)?),
                }
                may_count = order.is_none();
            }
        }
        if operands.len() < 2 {
            return Err(self.no_variable());
        }
        let value = self.resolve(operands[0].value, operands[0].origin);
        let mut result = (*self.tensor(value)?).clone();
        for mut by in steps {
            if is_flat {
                (result.shape, by.shape) = (vec![result.size()], vec![size_of(&by.shape)]);
            }
            result = self.derivative(&result, &by)?;
        }
        self.tensor_value(result)
    }

    /// Fails if an input that stands for a call depends on one of `variables`.
    fn check_labels(&mut self, cells: &[CellId], variables: &FxHashSet<CellId>) -> Outcome<()> {
        for &cell in cells {
            let CellKind::Input(place, _) = self.tables.cells[cell.index()].kind else { continue };
            let label =
                |key| if let Key::Label(label) = key { Some(self.tables.labels[label as usize].value) } else { None };
            let arguments = Vec::from_iter(self.path(place, 0).into_iter().filter_map(label));
            if !variables.contains(&cell) && self.reached(arguments)?.iter().any(|read| variables.contains(read)) {
                let message = format!(
                    "`{}` is taken as an input, but its arguments depend on this variable",
                    self.name_of(place)
                );
                return Err(self.advised(message, "define it, or name it with --external and give its derivative"));
            }
        }
        Ok(())
    }

    fn derivative(&mut self, of: &Tensor, by: &Variables) -> Outcome<Tensor> {
        let (variables, width) = (FxHashSet::from_iter(by.positions.keys().copied()), size_of(&by.shape));
        let is_scalar = by.shape.is_empty();
        let cells = if is_scalar && self.tables.labels.is_empty() {
            Vec::new()
        } else {
            self.reached(of.entries.values().copied())?
        };
        self.check_labels(&cells, &variables)?;
        let sets = if is_scalar { FxHashMap::default() } else { self.dependence(&cells, &variables, true)? };
        let mut result = Tensor {
            is_matrix: of.is_matrix,
            is_derivative: true,
            ..Tensor::new([&of.shape[..], &by.shape].concat(), [])
        };
        let zero = (of.shape.is_empty() && of.entries.is_empty()).then_some((0, Value::ZERO));
        for (row, value) in of.entries.iter().map(|(&row, &value)| (row, value)).chain(zero) {
            let read = match value {
                Value::Fault(fault) => return Err(fault),
                _ if is_scalar => variables.iter().copied().collect(),
                Value::Cell(cell) => sets[&cell].to_vec(),
                _ => Vec::new(),
            };
            for (variable, column) in
                read.into_iter().filter_map(|variable| Some((variable, *by.positions.get(&variable)?)))
            {
                result.entries.insert(
                    row.saturating_mul(width).saturating_add(column),
                    self.function(DERIVATIVE, &[value, Value::Cell(variable)]),
                );
            }
        }
        Ok(result)
    }

    /// The variables and values of rules, in any nesting of lists.
    pub(super) fn rules(&self, value: Value, found: &mut Vec<[Value; 3]>) -> bool {
        match value {
            Value::Rule(id) => {
                let parts = self.items(id);
                found.push([parts[0], parts[1], parts[2]]);
                true
            }
            Value::List(id) => self.items(id).iter().all(|&item| self.rules(item, found)),
            _ => false,
        }
    }

    /// `subs(e, x, v)`, or an expression and rules in either order.
    pub(super) fn substitute(&mut self, operands: &[Entry]) -> Outcome {
        let (mut found, mut pairs) = (Vec::new(), Vec::new());
        let value = |machine: &mut Self, index: usize| machine.resolve(operands[index].value, operands[index].origin);
        let (first, last) = (value(self, 0), value(self, operands.len() - 1));
        let expression = if operands.len() == 3 {
            let swaps = self.syntax() == Syntax::Maxima;
            let (by, new) = (
                self.variables(operands[1].value, operands[1].origin)?,
                self.tensor(if swaps { first } else { last })?,
            );
            if !new.shape.is_empty() && new.size() != size_of(&by.shape) {
                return Err(self.misfit(&by.shape, &new.shape));
            }
            pairs.extend(
                by.positions
                    .iter()
                    .map(|(&cell, &position)| (cell, new.get(if new.shape.is_empty() { 0 } else { position }))),
            );
            pairs.arrange_by(|pair| pair.0);
            if swaps { last } else { first }
        } else {
            let (expression, rules) = if self.rules(first, &mut Vec::new()) { (last, first) } else { (first, last) };
            if !self.rules(rules, &mut found)
                || matches!(rules, Value::List(id) if self.items(id).iter().any(|item| item.is_array()))
            {
                return Err(if let Value::Fault(fault) = rules {
                    fault
                } else {
                    self.fault("expected a rule, or a list of rules")
                });
            }
            for [_, variable, new] in found {
                let cells = self.variables(variable, None)?.positions;
                pairs.extend(cells.into_keys().map(|cell| (cell, new)));
            }
            expression
        };

        let (variables, tensor) = (FxHashSet::from_iter(pairs.iter().map(|pair| pair.0)), self.tensor(expression)?);
        // All are replaced at once, so a value that reads another variable first goes to a new one.
        if pairs.len() > 1 && self.reached(pairs.iter().map(|pair| pair.1))?.iter().any(|cell| variables.contains(cell))
        {
            if self.syntax() == Syntax::Maxima {
                return Err(
                    self.advised("one of these values reads a name that another replaces", "replace one by one")
                );
            }
            for index in 0..pairs.len() {
                let between = self.hidden("between", Flags { is_free: true, ..Flags::default() }, Value::Unset);
                let between = self.input_cell(between);
                let new = std::mem::replace(&mut pairs[index].1, Value::Cell(between));
                pairs.push((between, new));
            }
        }
        let cells = self.reached(tensor.entries.values().copied())?;
        self.check_labels(&cells, &variables)?;
        let (sets, mut result) = (self.dependence(&cells, &variables, false)?, (*tensor).clone());
        for value in result.entries.values_mut() {
            let Value::Cell(cell) = *value else { continue };
            for &(variable, new) in
                pairs.iter().filter(|pair| sets[&cell].contains(&pair.0) || !variables.contains(&pair.0))
            {
                *value = self.function(SUBSTITUTION, &[*value, Value::Cell(variable), new]);
            }
        }
        self.tensor_value(result)
    }

    /// `SeriesData[x, x0, coefficients, first, end, denominator]`, without its remainder.
    pub(super) fn series(&mut self, values: &[Value]) -> Outcome {
        let [variable, point, coefficients, first, _, denominator] = *values else {
            return Err(self.fault("a series has six parts"));
        };
        let is_infinite = self.input_place(point).is_some_and(|place| self.name_of(place) == "Infinity");
        let base = if is_infinite {
            variable
        } else {
            self.sum_of_products(&[(false, variable, Value::ONE), (true, point, Value::ONE)])
        };
        let (first, mut terms) = (self.whole_number(first)?, Vec::new());
        for (index, coefficient) in self.members(coefficients)?.into_iter().enumerate() {
            let order = first.saturating_add(index as i64);
            let order = self.number((if is_infinite { -order } else { order }).into(), Sort::Real);
            let exponent = self.quotient(order, denominator);
            terms.push((
                false,
                coefficient,
                if coefficient == Value::ZERO { Value::ZERO } else { self.raised(base, exponent) },
            ));
        }
        Ok(self.sum_of_products(&terms))
    }
}
