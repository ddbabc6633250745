//! Scopes, definitions, and entering and leaving functions.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::loops::Doubt;
use super::places::Flags;
use super::value::{Entry, FaultId, Outcome, PlaceId, Value};
use super::{Machine, Unit};
use crate::names::NameId;
use crate::options::{Syntax, raise_limit};
use crate::read::code::{Function, Op, Sort, Type};
use crate::read::syntax::dialect::Passing;
use crate::read::vocabulary;
use crate::source::Span;

type Scope = FxHashMap<NameId, PlaceId>;

#[derive(Clone)]
pub(super) struct Closure {
    pub unit: usize,
    pub function: u32,
    /// The position of the first step of its body.
    pub start: usize,
    /// The local names round its definition.
    pub outer: Option<Rc<Scope>>,
    /// An earlier function of the same name.
    pub overloads: Option<u32>,
}

pub(super) struct Frame {
    /// None for the statements of a file.
    pub function: Option<u32>,
    pub is_recipe: bool,
    /// The call that stands for all its steps, if they lie in another file.
    pub site: Option<Span>,
    pub arguments: usize,
    names: Scope,
    outer: Option<Rc<Scope>>,
    /// What each open scope has hidden: a name, whether as a global one, and its place before.
    pub scopes: Vec<Vec<(NameId, bool, Option<PlaceId>)>>,
    result: PlaceId,
    /// Whether it has returned.
    pub done: PlaceId,
    pub doom: Option<FaultId>,
    outer_doubt: Option<Doubt>,
    /// How many values, branches and loops there were before it.
    stack: usize,
    pub branches: usize,
    pub loops: usize,
    caller: (Rc<Unit>, usize, Span, Span),
}

impl Machine<'_> {
    pub(super) fn frame(&self) -> &Frame {
        &self.frames[self.frames.len() - 1]
    }

    pub(super) fn frame_mut(&mut self) -> &mut Frame {
        let last = self.frames.len() - 1;
        &mut self.frames[last]
    }

    /// How many results the caller takes, unless this is the function whose results are all wanted.
    pub(super) fn taken_results(&self) -> Option<u32> {
        let (unit, next, ..) = &self.frame().caller;
        (self.frames.len() > 1).then(|| match unit.code.ops[*next] {
            Op::Unpack(count) => count,
            op => u32::from(!matches!(op, Op::Pop | Op::Bare)),
        })
    }

    pub(super) fn is_outside_scopes(&self) -> bool {
        self.frame().function.is_none() && self.frame().scopes.is_empty()
    }

    fn global_entry(&mut self, name: NameId) -> &mut Option<PlaceId> {
        if self.tables.globals.len() <= name.index() {
            self.tables.globals.resize(self.symbols.names.len(), None);
        }
        &mut self.tables.globals[name.index()]
    }

    pub(super) fn global(&mut self, name: NameId) -> PlaceId {
        if let Some(place) = *self.global_entry(name) {
            return place;
        }
        let place = self.new_variable(name, Flags { is_free: true, ..Flags::default() });
        self.variable_mut(place).born = 0;
        if let Some(truth) = vocabulary::truth_value(self.text(name), self.syntax()) {
            self.restore(place, Value::Integer(truth.into()), 1);
        }
        *self.global_entry(name).insert(place)
    }

    pub(super) fn local(&self, name: NameId) -> Option<PlaceId> {
        self.frame().names.get(&name).copied()
    }

    #[inline]
    pub(super) fn lookup(&mut self, name: NameId) -> PlaceId {
        let frame = self.frame();
        let local = if frame.names.is_empty() && frame.outer.is_none() {
            None
        } else {
            frame.names.get(&name).or_else(|| frame.outer.as_ref()?.get(&name))
        };
        let place =
            local.copied().or_else(|| *self.tables.globals.get(name.index())?).unwrap_or_else(|| self.global(name));
        if let Value::Alias(target) = self.place(place).value { target } else { place }
    }

    #[inline]
    pub(super) fn load(&mut self, name: NameId) {
        let place = self.lookup(name);
        let value = self.read(place);
        if !value.is_scalar() {
            self.variable_mut(place).flags.is_loaded = true;
        }
        self.push_from(value, Some(place));
    }

    pub(super) fn bind(&mut self, name: NameId, place: PlaceId) {
        let frame = self.frame_mut();
        let hidden = frame.names.insert(name, place);
        frame.scopes.last_mut().into_iter().for_each(|scope| scope.push((name, false, hidden)));
        if self.frames.len() == 1 {
            self.findings.locals.insert(name, place);
        }
    }

    pub(super) fn new_local(&mut self, name: NameId, flags: Flags) -> PlaceId {
        let place = self.new_variable(name, flags);
        self.bind(name, place);
        place
    }

    pub(super) fn bind_value(&mut self, name: NameId, is_dynamic: bool) {
        let (value, origin) = self.pop_with_origin();
        let value = if origin.is_none() && value == Value::Unset { value } else { self.resolve(value, origin) };
        if self.unit.code.ops[self.next.saturating_sub(2)] == Op::Next || is_dynamic {
            let hidden = self.global_entry(name).filter(|&global| self.place(global).input.is_some());
            self.findings.dummies.extend(hidden.filter(|global| !self.findings.dummies.contains(global)));
        }
        let place = self.new_variable(name, Flags { is_untyped: true, ..Flags::default() });
        if is_dynamic && self.local(name).is_none() {
            let hidden = self.global_entry(name).replace(place);
            self.frame_mut().scopes.last_mut().into_iter().for_each(|scope| scope.push((name, true, hidden)));
            self.findings.locals.insert(name, place);
        } else {
            self.bind(name, place);
        }
        if value != Value::Unset {
            self.store(place, value, false);
        }
        self.push_from(value, Some(place));
    }

    pub(super) fn refer(&mut self, name: NameId) {
        let entry = self.pop_entry();
        let target = match entry.value {
            Value::Whole(place) => place,
            _ => entry.origin.unwrap_or_else(|| self.holder(&entry)),
        };
        let place = self.new_local(name, Flags::default());
        self.put(place, Value::Alias(target));
        self.push(Value::Nothing);
    }

    pub(super) fn import(&mut self, name: NameId) {
        if let Value::Text(text) = self.pop() {
            let (text, place) = (self.text(text)[1..].to_owned(), self.global(name));
            self.variable_mut(place).meaning = self.symbols.names.intern(&text);
        }
        self.push(Value::Nothing);
    }

    pub(super) fn enter_scope(&mut self) {
        self.frame_mut().scopes.push(Vec::new());
    }

    pub(super) fn leave_scope(&mut self) {
        for (name, is_global, hidden) in self.frame_mut().scopes.pop().into_iter().flatten().rev() {
            match hidden {
                _ if is_global => *self.global_entry(name) = hidden,
                Some(place) => _ = self.frame_mut().names.insert(name, place),
                None => _ = self.frame_mut().names.remove(&name),
            }
        }
    }

    /// An algebra system would also replace the index in values that were assigned before, so the top may not read it.
    pub(super) fn check_dummies(&mut self) {
        if self.findings.dummies.is_empty() || matches!(self.unit.code.ops[self.next], Op::Gather(_)) {
            return;
        }
        let (value, dummies) = (self.pop_resolved(), self.findings.dummies.clone());
        let roots = self.tensor(value).map(|tensor| Vec::from_iter(tensor.entries.values().copied()));
        let cells = roots.and_then(|roots| self.reached(roots)).unwrap_or_default();
        let read = dummies.into_iter().find(|&dummy| self.place(dummy).input.is_some_and(|cell| cells.contains(&cell)));
        let fault = read.map(|dummy| {
            let message =
                format!("`{}` is local here, but an earlier value reads the input of that name", self.name_of(dummy));
            self.advised(message, "make that value a function of it, or use another name")
        });
        self.push(fault.map_or(value, Value::Fault));
        if self.loops.is_empty() {
            self.findings.dummies.clear();
        }
    }

    pub(super) fn function_of(&self, closure: u32) -> &Function {
        let Closure { unit, function, .. } = self.tables.closures[closure as usize];
        &self.units[unit].code.functions[function as usize]
    }

    pub(super) fn new_closure(&mut self, closure: Closure) -> u32 {
        self.tables.closures.push(closure);
        self.tables.closures.len() as u32 - 1
    }

    /// Gives a function to its name, beside those with other numbers of parameters.
    pub(super) fn name_function(&mut self, place: PlaceId, closure: u32) {
        if let Value::Function(earlier) = self.place(place).value {
            self.tables.closures[closure as usize].overloads = Some(earlier);
        }
        // Values that were given to single arguments stay.
        let written = self.place(place).written.max(1);
        match self.place(place).first_child {
            Some(_) if self.branches.is_empty() => self.restore(place, Value::Function(closure), written),
            _ => self.put(place, Value::Function(closure)),
        }
    }

    pub(super) fn define(&mut self, op: Op, id: u32) {
        let (unit, start) = (self.unit.clone(), self.next);
        let function = &unit.code.functions[id as usize];
        self.next += function.length;
        let is_local = self.frame().function.is_some();
        let named = function.name.filter(|_| op == Op::Define(id)).map(|name| match self.local(name) {
            None if is_local => self.new_local(name, Flags::default()),
            _ => self.lookup(name),
        });
        let mut outer = self.frame().outer.as_deref().cloned().unwrap_or_default();
        outer.extend(&self.frame().names);
        self.steps = self.steps.saturating_sub(outer.len() as u64);
        for op in unit.code.ops[start..self.next].iter().filter(|_| function.captures) {
            if let Op::Load(name) | Op::Place(name) = *op
                && let place = self.lookup(name)
                && (self.place(place).written.max(self.place(place).written_below) > 0
                    || self.variable(place).flags.is_parameter && self.read(place).is_scalar())
            {
                let value = self.read(place);
                let (value, copy) = (self.resolve(value, Some(place)), self.new_variable(name, Flags::default()));
                self.write_value(copy, value);
                outer.insert(name, copy);
            }
        }
        let index = self.units.iter().position(|other| Rc::ptr_eq(other, &unit)).unwrap_or_default();
        let closure = self.new_closure(Closure {
            unit: index,
            function: id,
            start,
            outer: (!outer.is_empty()).then(|| Rc::new(outer)),
            overloads: None,
        });
        if let Op::Derivative(_, by) = op {
            self.findings.rules.push((closure, by.into()));
        }
        named.into_iter().for_each(|place| self.name_function(place, closure));
        self.push(if op == Op::Function(id) { Value::Function(closure) } else { Value::Nothing });
    }

    /// Starts the statements of a file, or the body of a function.
    pub(super) fn open_frame(&mut self, unit: usize, start: usize, closure: Option<&Closure>) {
        let (result, done) = (
            self.hidden("value", Flags::default(), Value::Unset),
            self.hidden("value", Flags::default(), Value::Unset),
        );
        let is_elsewhere =
            !self.frames.is_empty() && (self.site.file != self.units[unit].code.file || unit >= self.files);
        self.frames.push(Frame {
            function: closure.map(|closure| closure.function),
            is_recipe: unit >= self.files,
            site: is_elsewhere.then_some(self.site),
            arguments: 0,
            names: Scope::default(),
            outer: closure.and_then(|closure| closure.outer.clone()),
            scopes: Vec::new(),
            result,
            done,
            doom: None,
            outer_doubt: self.doubt,
            stack: self.stack.len(),
            branches: self.branches.len(),
            loops: self.loops.len(),
            caller: (self.unit.clone(), self.next, self.span, self.site),
        });
        (self.unit, self.next) = (self.units[unit].clone(), start);
    }

    /// Which of the functions of one name takes `arguments`. Of those without types it is the latest.
    fn overload(&mut self, latest: u32, arguments: &[Entry]) -> Outcome<u32> {
        let mut best: Option<(usize, u32, bool)> = None;
        for closure in
            std::iter::successors(Some(latest), |&closure| self.tables.closures[closure as usize].overloads).take(100)
        {
            let function = self.function_of(closure);
            let misfit = |(ty, entry): (&Type, &Entry)| match (ty.sort, entry.value.is_scalar()) {
            (None, _) => 2,
            (_, is_scalar) if is_scalar == (ty.is_array || ty.stars > 0) => 9,
            (Some(sort), true) if sort.max(Sort::Integer) != self.sort(entry.value).max(Sort::Integer) => 3 + usize::from(sort < self.sort(entry.value)),
            _ => 0,
        } * 2 + usize::from(ty.has_other_precision);
            let types = &function.types;
            let cost = if self.syntax() == Syntax::C { types.iter().zip(arguments).map(misfit).sum() } else { 0 };
            match &mut best {
                _ if function.parameters.len() != arguments.len() => {}
                Some((least, first, is_tied)) if *least <= cost => {
                    let other = self.function_of(*first);
                    let is_same_file =
                        self.tables.closures[*first as usize].unit == self.tables.closures[closure as usize].unit;
                    *is_tied |= *least == cost
                        && is_same_file
                        && other.at != function.at
                        && types.len() + other.types.len() > 0;
                }
                _ => best = Some((cost, closure, false)),
            }
        }
        match best {
            Some((_, _, true)) => {
                Err(self.advised("several functions of this name take these arguments", "give them different names"))
            }
            _ => Ok(best.map_or(latest, |best| best.1)),
        }
    }

    /// Starts the function that fits `arguments` best. Its result will be pushed.
    pub(super) fn enter_function(&mut self, latest: u32, arguments: Vec<Entry>) -> Outcome<()> {
        let limit = self.context.options.limits.inline_depth;
        if self.frames.len() as u64 > limit {
            let fault = self
                .advised(format!("definitions call each other more than {limit} deep"), raise_limit("inline_depth"));
            return Err(self.stop(fault));
        }
        let chosen = self.overload(latest, &arguments)?;
        let (closure, count) =
            (self.tables.closures[chosen as usize].clone(), self.function_of(chosen).parameters.len());
        let unit = self.units[closure.unit].clone();
        let function = &unit.code.functions[closure.function as usize];
        if arguments.len() > count || arguments.len() < count && unit.dialect.is_symbolic {
            let name = function.name.map_or("this function".into(), |name| format!("`{}`", self.text(name)));
            return Err(self.advised(
                format!("wrong number of arguments for {name}"),
                format!("it takes {count}, not {}", arguments.len()),
            ));
        }
        let mut values = vec![Value::Unset; count];
        for (mut position, mut entry) in arguments.iter().copied().enumerate() {
            if let Some((name, _)) = self.keyword(entry.value) {
                let found = function.parameters.iter().position(|parameter| parameter.0 == name);
                position = found.ok_or_else(|| self.fault(format!("there is no parameter `{}`", self.text(name))))?;
                entry = self.unnamed(&entry);
            }
            values[position] =
                self.argument(&entry, function.parameters[position].1, unit.dialect.passing, unit.dialect.syntax);
        }
        self.open_frame(closure.unit, closure.start, Some(&closure));
        self.frame_mut().arguments = arguments.len();
        for (&(name, _), value) in function.parameters.iter().zip(values) {
            let place = self.new_local(name, Flags { is_parameter: true, ..Flags::default() });
            self.write_value(place, value);
        }
        self.create_locals(function);
        Ok(())
    }

    /// What a parameter is set to.
    fn argument(&mut self, entry: &Entry, is_alias: bool, passing: Passing, syntax: Syntax) -> Value {
        let is_array = !entry.value.is_scalar()
            && !matches!(entry.value, Value::Fault(_) | Value::Function(_) | Value::Either(_))
            || self.input_place(entry.value).is_some();
        let origin = entry.origin.filter(|&place| !matches!(self.place(place).value, Value::View(_)));
        match (entry.value, origin, self.pointer(entry.value).filter(|_| syntax == Syntax::C)) {
            (Value::Address(place), ..) if is_alias => Value::Alias(place),
            (Value::Pointer(..), ..) if syntax == Syntax::C => entry.value,
            (_, Some(place), _) if is_alias && !self.variable(place).flags.is_temporary => Value::Alias(place),
            (_, _, Some((place, offset)))
                if self.variable(place).ty.is_array && self.place(place).value != Value::Unset
                    || self.variable(place).bounds.len() > self.place(place).depth.into() =>
            {
                Value::Pointer(place, offset)
            }
            (_, Some(place), _) if passing == Passing::Share && is_array && entry.value != Value::Unset => {
                match self.place(place).value {
                    pointer @ Value::Pointer(..) => pointer,
                    _ => Value::Pointer(place, 0),
                }
            }
            (Value::Either(_), ..) => entry.value,
            _ => {
                // What is assigned to a copy of a slice would be lost.
                if let (Some(view), true) =
                    (entry.origin.filter(|_| origin.is_none()), is_alias || passing == Passing::Share)
                {
                    return Value::Alias(self.holder(&Entry { origin: Some(view), ..*entry }));
                }
                self.resolve(entry.value, entry.origin)
            }
        }
    }

    pub(super) fn create_locals(&mut self, function: &Function) {
        let is_inherited = |machine: &mut Self, name: NameId| {
            let is_outer = machine.frame().outer.as_ref().is_some_and(|outer| outer.contains_key(&name))
                && machine.syntax() != Syntax::Python;
            is_outer
                || machine.syntax() == Syntax::Fortran
                    && machine.global_entry(name).is_some_and(|place| machine.variable(place).flags.is_declared)
        };
        for &name in &function.results {
            if self.local(name).is_none() {
                self.new_local(name, Flags::default());
            }
        }
        for &name in &function.locals {
            if self.local(name).is_none() && !is_inherited(self, name) {
                self.new_local(name, Flags::default());
            }
        }
        if function.implicit != [None; 26] {
            for (name, place) in self.frame().names.clone() {
                let letter = self.text(name).bytes().next().map(|first| first.to_ascii_lowercase().wrapping_sub(b'a'));
                self.variable_mut(place).ty.sort =
                    letter.and_then(|letter| *function.implicit.get(usize::from(letter))?);
            }
        }
    }

    pub(super) fn return_value(&mut self) {
        let (entry, unit) = (self.pop_entry(), self.unit.clone());
        let function = self.frame().function.map(|id| &unit.code.functions[id as usize]);
        // In Julia the value of a last assignment to an element is seldom meant as a result.
        let is_stored = entry.is_stored
            && entry.origin.is_none_or(|place| self.place(place).depth > 0 || self.variable(place).flags.is_parameter)
            && self.frames.len() == 1;
        let mut value = match entry.value {
            _ if is_stored => Value::Nothing,
            Value::Pointer(..) | Value::Address(_) | Value::Results(_) if self.frames.len() > 1 => entry.value,
            _ if self.frames.len() == 1
                && entry
                    .origin
                    .is_some_and(|place| self.is_result_parameter(place) && self.place(place).depth == 0) =>
            {
                Value::Nothing
            }
            _ => self.resolve(entry.value, entry.origin),
        };
        if let Some(sort) = function.and_then(|function| function.sort).filter(|_| value.is_scalar()) {
            value = Value::or_fault(self.convert(value, Some(sort)));
        }
        let (result, failing) =
            (self.frame().result, self.loops[self.frame().loops..].iter().find_map(|open| open.failure));
        if let Some((fault, _)) = failing {
            self.doom(fault);
            return self.push(Value::Nothing);
        }
        self.put(result, value);
        self.leave_function();
    }

    /// Ends the side of a branch that has returned, or else the call.
    pub(super) fn leave_function(&mut self) {
        if let Some(branch) = self.written_branch() {
            let (stop, stack, loops, scopes) = (branch.next_stop(), branch.stack, branch.loops, branch.scopes);
            self.unwind(stack, loops, scopes);
            self.put(self.frame().done, Value::ONE);
            self.push(Value::Unset);
            self.next = stop.unwrap_or(self.next);
            return;
        }
        self.unwind(self.frame().stack, self.frame().loops, 0);
        self.close_remainders();
        let unit = self.unit.clone();
        let function = self.frame().function.map(|id| &unit.code.functions[id as usize]);
        // What was not read may have changed any argument, or jumped back to what did.
        if let (Some(fault), Some(function)) = (self.frame().doom, function) {
            for &(name, _) in &function.parameters {
                let place = self.lookup(name);
                if self.variable(place).flags.is_alias
                    || self.local(name) != Some(place)
                    || self.variable(place).ty.stars > 0
                    || self.dialect().passing == Passing::Share && matches!(self.place(place).value, Value::Pointer(..))
                {
                    self.spoil_argument(place, fault, true);
                }
            }
        }
        let results = function.map_or(&[][..], |function| &function.results);
        let mut values = Vec::from_iter(results.iter().map(|&name| {
            let place = self.lookup(name);
            let value = self.read(place);
            self.resolve(value, Some(place))
        }));
        let value = match values.len() {
            0 => self.place(self.frame().result).value,
            1 => values.remove(0),
            _ => self
                .list(values)
                .map_or_else(Value::Fault, |list| if let Value::List(id) = list { Value::Results(id) } else { list }),
        };
        let Some(frame) = self.frames.pop() else { return };
        self.doubt = frame.outer_doubt;
        (self.unit, self.next, self.span, self.site) = frame.caller;
        let has_value = value != Value::Nothing || frame.function.is_some();
        self.push(frame.doom.filter(|_| has_value).map_or(value, Value::Fault));
    }
}
