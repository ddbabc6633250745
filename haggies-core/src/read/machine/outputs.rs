//! Runs the files and the function that is asked for, and finds the variables that hold the results.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Machine;
use super::frames::Closure;
use super::places::Flags;
use super::value::{Outcome, PlaceId, Value};
use crate::error::{Diagnostic, Error};
use crate::names::NameId;
use crate::options::Syntax;
use crate::read::code::{Function, Op, Sort};
use crate::read::syntax::{self, dialect::Passing};
use crate::source::Span;

#[derive(Default)]
pub(super) struct Outputs {
    /// What is returned unless `outputs` says otherwise.
    pub usual: Vec<PlaceId>,
    /// What `outputs` may name besides.
    pub others: Vec<PlaceId>,
    pub function: Option<NameId>,
    pub parameters: Vec<PlaceId>,
}

impl Machine<'_> {
    /// Takes the value of a statement outside functions.
    pub(super) fn bare(&mut self) {
        self.is_in_guard = false;
        if self.top().is_stored {
            return self.discard();
        }
        let entry = self.pop_entry();
        let is_name =
            entry.origin.is_some() && !matches!(entry.value, Value::Fault(_)) || self.is_unknown_call(entry.value);
        match self.resolve(entry.value, entry.origin) {
            Value::Nothing | Value::Null | Value::Text(_) | Value::Function(_) => {}
            value => self.findings.bare_values.push((value, self.span, is_name)),
        }
    }

    pub(super) fn is_result_parameter(&self, place: PlaceId) -> bool {
        let (variable, root) = (self.variable(place), self.place(self.variable(place).root));
        let is_rebound = root.written > 0 && !variable.flags.is_filled && !matches!(root.value, Value::Pointer(..));
        let shares = variable.ty.stars > 0 || syntax::dialect(variable.syntax).passing == Passing::Share;
        let is_written = root.written_below > 0 || root.written > 0 && !matches!(root.value, Value::Pointer(..));
        variable.flags.is_parameter
            && variable.flags.is_free
            && !variable.ty.is_constant
            && is_written
            && (variable.flags.is_alias || shares && (!is_rebound || variable.ty.stars > 0))
    }

    pub(super) fn run_files(&mut self, order: &[usize]) -> Result<Outputs, Error> {
        // A function may be called above its definition, or in an earlier file.
        for &index in order.iter().rev() {
            self.unit = self.units[index].clone();
            for (at, function) in self.unit.code.definitions().into_iter().rev() {
                let closure =
                    self.new_closure(Closure { unit: index, function, start: at + 1, outer: None, overloads: None });
                let place = self.function_of(closure).name.map(|name| self.global(name));
                place.into_iter().for_each(|place| self.name_function(place, closure));
            }
        }
        for (position, &index) in order.iter().enumerate() {
            (self.position, self.site) = (position, Span::token(self.units[index].code.file, 0));
            self.open_frame(index, 0, None);
            match self.run().map_err(|fault| self.diagnostic(fault))? {
                Value::Nothing | Value::Unset => {}
                value => self.findings.bare_values.push((value, self.span, false)),
            }
        }
        self.unit = self.units[self.files - 1].clone();
        let outputs = match self.entry()? {
            Some(closure) => self.run_entry(closure).map_err(|fault| self.diagnostic(fault))?,
            None => self.plain_outputs()?,
        };
        self.fatal.map_or(Ok(outputs), |fault| Err(self.diagnostic(fault).into()))
    }

    fn is_algebra(&self, place: PlaceId) -> bool {
        let is_symbol =
            self.input_place(self.place(place).value).is_some_and(|source| self.variable(source).flags.is_symbol);
        let is_text = |value: Value| {
            matches!(value, Value::Function(_) | Value::Text(_) | Value::Null | Value::Nothing | Value::Pointer(..))
        };
        let is_list_of_text =
            matches!(self.place(place).value, Value::List(id) if self.items(id).iter().all(|&item| is_text(item)));
        !is_symbol
            && !is_list_of_text
            && !is_text(self.place(place).value)
            && !self.text(self.variable(place).name).starts_with('#')
    }

    fn left_sides(&self, are_declared: bool) -> Vec<PlaceId> {
        let variables = self.findings.left_sides.iter().map(|id| &self.tables.variables[id.index()]);
        variables
            .filter(|variable| {
                variable.flags.is_declared == are_declared || variable.syntax == Syntax::Form && !are_declared
            })
            .map(|variable| variable.root)
            .filter(|&root| self.is_algebra(root))
            .collect()
    }

    /// The function of the last file whose results are wanted, if it is not a plain list of assignments.
    fn entry(&mut self) -> Result<Option<u32>, Error> {
        let (unit, wanted) = (self.unit.clone(), self.context.options.function.as_deref());
        let (code, syntax) = (&unit.code, unit.dialect.syntax);
        let mut all = code.definitions();
        let name =
            |machine: &Self, id: u32| code.functions[id as usize].name.map_or("", |name| machine.text(name)).to_owned();
        // The last definition of a name counts.
        let last: FxHashMap<String, u32> = all.iter().map(|&(_, id)| (name(self, id), id)).collect();
        let (mut by_functions, mut by_file, mut inside) =
            (FxHashSet::default(), FxHashSet::default(), all.iter().peekable());
        for (at, op) in code.ops.iter().enumerate().filter(|_| !all.is_empty()) {
            while inside.next_if(|(start, id)| at > start + code.functions[*id as usize].length).is_some() {}
            if let Op::Place(used) | Op::Load(used) = *op {
                match inside.peek().filter(|(start, _)| at > *start) {
                    Some((_, id)) if code.functions[*id as usize].name == Some(used) || name(self, *id) == "main" => {}
                    Some(_) => _ = by_functions.insert(used),
                    None => _ = by_file.insert(used),
                }
            }
        }
        all.retain(|&(_, id)| last[&name(self, id)] == id);
        let is_here = |machine: &Self, place: &PlaceId| machine.variable(*place).span.file == code.file;
        let has_results = self.left_sides(false).iter().any(|place| is_here(self, place))
            || self.findings.bare_values.iter().any(|bare| bare.1.file == code.file && !bare.2);
        let is_source = !unit.dialect.is_symbolic;
        let mut candidates = all.clone();
        let is_inner = |name: String| {
            name.trim_end_matches(|last: char| last.is_ascii_digit()).ends_with("_f") && !name.ends_with('f')
        };
        let of_casadi = Vec::from_iter(
            all.iter()
                .map(|pair| pair.1)
                .filter(|&id| self.is_of_casadi(&code.functions[id as usize]) && !is_inner(name(self, id))),
        );
        candidates.retain(|&(at, id)| match (wanted, code.functions[id as usize].name) {
            (Some(wanted), _) => {
                name(self, id) == wanted
                    || name(self, id).strip_suffix('!') == Some(wanted)
                    || syntax == Syntax::Fortran && name(self, id).eq_ignore_ascii_case(wanted)
            }
            // An anonymous function comes after the step that stood for its name.
            _ if syntax == Syntax::Matlab => at == 0 || at == 1 && !has_results,
            // The other functions of CasADi's files do its work, or tell about it.
            _ if !of_casadi.is_empty() => of_casadi.contains(&id),
            _ if syntax == Syntax::Form || has_results && !is_source => false,
            (_, own) => {
                own.is_some_and(|own| !(by_functions.contains(&own) || has_results && by_file.contains(&own)))
                    && name(self, id) != "main"
            }
        });
        let names_left_side = |machine: &Self, listed: &String| {
            machine.left_sides(false).iter().any(|&place| machine.name_of(place) == *listed)
        };
        let is_script = has_results
            && (all.iter().any(|&(_, id)| code.functions[id as usize].name.is_some_and(|own| by_file.contains(&own)))
                || self.context.options.outputs.iter().flatten().any(|listed| names_left_side(self, listed)));
        let list = |found: &[(usize, u32)]| {
            Vec::from_iter(found.iter().map(|&(_, id)| format!("`{}`", name(self, id)))).join(", ")
        };
        let file = self.context.sources.name(code.file);
        match (&candidates[..], wanted) {
            (_, None) if is_script && syntax != Syntax::Matlab => Ok(None),
            ([], None) => Ok(None),
            ([.., (at, function)], _) if candidates.len() == 1 || wanted.is_some() => {
                Ok(Some(self.new_closure(Closure {
                    unit: self.files - 1,
                    function: *function,
                    start: at + 1,
                    outer: None,
                    overloads: None,
                })))
            }
            ([], Some(wanted)) => {
                let fault = Diagnostic::new(format!("{file} has no function `{wanted}` that can be read"));
                let fault = if all.is_empty() { fault } else { fault.note(format!("it has {}", list(&all))) };
                Error::if_any(
                    [fault].into_iter().chain(self.findings.gaps.iter().map(|&gap| self.diagnostic(gap))).collect(),
                )
                .map(|()| None)
            }
            _ => Err(Diagnostic::new(format!("{file} has several functions: {}", list(&candidates)))
                .note("choose one with --function")
                .into()),
        }
    }

    fn is_of_casadi(&self, function: &Function) -> bool {
        function.parameters.iter().take(4).map(|parameter| self.text(parameter.0)).eq(["arg", "res", "iw", "w"])
    }

    fn run_entry(&mut self, id: u32) -> Outcome<Outputs> {
        let (closure, function) = (self.tables.closures[id as usize].clone(), self.function_of(id).clone());
        let (code, before) = (&self.unit.clone().code, self.findings.left_sides.len());
        for (_, other) in code.definitions().into_iter().filter(|&(_, other)| other != closure.function) {
            let other = &code.functions[other as usize];
            if other.name == function.name && matches!(self.syntax(), Syntax::C | Syntax::Julia) {
                let text = "a later function of this name is read in place of this one; --lines can choose this one";
                self.findings.warnings.push((Span::token(code.file, other.at), text.into()));
            }
            let text = format!("the function `{}`, unless it is called", other.name.map_or("", |name| self.text(name)));
            self.findings.passed_over.push((Span::token(code.file, other.at), text));
        }
        self.site = Span::token(code.file, function.at);
        self.open_frame(closure.unit, closure.start, Some(&closure));
        self.frame_mut().arguments = function.parameters.len();
        self.findings.locals.clear();
        let mut outputs = Outputs { function: function.name, ..Outputs::default() };
        for &(name, is_alias) in &function.parameters {
            let place = self.new_local(name, Flags { is_free: true, is_parameter: true, is_alias, ..Flags::default() });
            // An `input` statement in another file gives it a shape.
            if let Some(global) = self.tables.globals.get(name.index()).copied().flatten()
                && self.variable(global).flags.is_listed
            {
                let (ty, bounds, declared) =
                    (self.variable(global).ty, self.variable(global).bounds.clone(), self.place(global).variable);
                (self.variable_mut(place).ty, self.variable_mut(place).bounds) = (ty, bounds);
                self.variable_mut(place).flags.is_listed = true;
                let own = self.place(place).variable;
                self.findings.declared_inputs.iter_mut().filter(|id| **id == declared).for_each(|id| *id = own);
            }
            outputs.parameters.push(place);
        }
        self.create_locals(&function);
        let results = Vec::from_iter(function.results.iter().filter_map(|&name| self.local(name)));
        let mut value = self.run()?;
        // Every result is wanted, also one that the caller could do without.
        if let (Value::List(id), false) = (value, self.findings.optional.is_empty()) {
            let given = |&item: &Value| {
                self.findings.optional.iter().find(|pair| Value::Fault(pair.0) == item).map_or(item, |pair| pair.1)
            };
            value = self.list(self.items(id).iter().map(given).collect())?;
        }
        // The later parameters of CasADi's functions are room to work in.
        let count = if self.is_of_casadi(&function) { 2 } else { usize::MAX };
        // So is the first of AceGen's.
        let skipped = usize::from(
            function.parameters.first().is_some_and(|first| self.text(first.0) == "v")
                && self.context.sources.text(code.file).contains("* AceGen "),
        );
        outputs.usual = Vec::from_iter(
            outputs
                .parameters
                .iter()
                .take(count)
                .skip(skipped)
                .copied()
                .filter(|&place| self.is_result_parameter(place)),
        );
        let is_status =
            function.sort.is_some_and(|sort| sort <= Sort::Integer) && value.is_number() && !outputs.usual.is_empty();
        let returned = match value {
            Value::Fault(fault) if results.len() > 1 => return Err(fault),
            Value::Fault(_) if !results.is_empty() => vec![self.result(self.name_of(results[0]), value)],
            _ if !results.is_empty() => results,
            Value::Nothing | Value::Null | Value::Unset => Vec::new(),
            _ if is_status => Vec::new(),
            Value::List(id)
                if !function.returned.is_empty()
                    && self.items(id).iter().any(|item| item.is_array())
                    && function.returned.len() == self.items(id).len() =>
            {
                function
                    .returned
                    .iter()
                    .zip(&self.items(id)[..])
                    .map(|(&name, &item)| self.result(self.text(name).into(), item))
                    .collect()
            }
            _ => vec![self.result("value".into(), value)],
        };
        outputs.usual.splice(0..0, returned);
        let globals =
            Vec::from_iter(self.findings.left_sides[before..].iter().map(|id| self.tables.variables[id.index()].root));
        if outputs.usual.is_empty() {
            outputs.usual = globals
        } else {
            outputs.others = globals
        }
        outputs.others.extend(self.named_locals());
        self.findings.assigned_values.clear();
        Ok(outputs)
    }

    fn named_locals(&self) -> Vec<PlaceId> {
        let mut locals = Vec::from_iter(self.findings.locals.values().copied().filter(|&place| {
            self.is_algebra(place) && self.place(place).written.max(self.place(place).written_below) > 0
        }));
        locals.sort();
        locals
    }

    fn result(&mut self, name: String, value: Value) -> PlaceId {
        let place = self.hidden(&name, Flags::default(), Value::Unset);
        let value = if value.is_array() {
            self.tensor(value).and_then(|tensor| self.tensor_value((*tensor).clone())).unwrap_or(value)
        } else {
            value
        };
        self.write_value(place, value);
        place
    }

    /// Assigns the rules that `value` holds, if it holds nothing else. Several for one name make an array.
    fn assign_rules(&mut self, value: Value) -> bool {
        let mut rules = Vec::new();
        if !self.rules(value, &mut rules)
            || rules.is_empty()
            || rules.iter().any(|rule| !matches!(rule[0], Value::Whole(_)))
        {
            return false;
        }
        let (mut order, mut values) = (Vec::new(), FxHashMap::<PlaceId, Vec<Value>>::default());
        for [target, _, value] in rules {
            let Value::Whole(place) = target else { continue };
            order.extend((!values.contains_key(&place)).then_some(place));
            values.entry(place).or_default().push(value);
        }
        for place in order {
            let value =
                if let [only] = values[&place][..] { only } else { Value::or_fault(self.list(values[&place].clone())) };
            self.store(place, value, false);
        }
        true
    }

    fn plain_outputs(&mut self) -> Result<Outputs, Error> {
        if self.context.options.outputs.is_none() {
            Error::if_any(self.findings.gaps.iter().map(|&gap| self.diagnostic(gap)).collect())?;
        }
        self.open_frame(self.files - 1, 0, None);
        for place in self.left_sides(false) {
            let value = self.place(place).value;
            if self.rules(value, &mut Vec::new()) && (self.variable(place).flags.is_loaded || self.assign_rules(value))
            {
                self.put(place, Value::Nothing);
            }
        }
        let mut values = Vec::new();
        for (value, span, is_name) in std::mem::take(&mut self.findings.bare_values) {
            (self.span, self.site) = (span, span);
            if !self.assign_rules(value) {
                values.push((value, span, is_name));
            }
        }
        let mut outputs = Outputs {
            usual: self.left_sides(false),
            others: [self.left_sides(true), self.named_locals()].concat(),
            ..Outputs::default()
        };
        let is_source = !self.dialect().is_symbolic;
        if !outputs.usual.is_empty() || values.iter().any(|bare| !bare.2) && is_source {
            let is_idle = |bare: &(Value, Span, bool)| {
                bare.2 && (self.is_unknown_call(bare.0) || !outputs.usual.is_empty())
                    || is_source && matches!(bare.0, Value::Fault(_))
            };
            let (idle, kept): (Vec<_>, Vec<_>) = values.iter().partition(|bare| is_idle(bare));
            self.findings.passed_over.extend(
                idle.iter().map(|bare: &(Value, Span, bool)| (bare.1, "a statement that assigns nothing".into())),
            );
            values = if kept.is_empty() && outputs.usual.is_empty() { values } else { kept };
        }
        if let Some(&(first, span, _)) = values.first() {
            (self.span, self.site) = (span, span);
            let value =
                if values.len() == 1 { Ok(first) } else { self.list(values.iter().map(|bare| bare.0).collect()) };
            outputs.usual.push(self.result("value".into(), Value::or_fault(value)));
        }
        Ok(outputs)
    }
}
