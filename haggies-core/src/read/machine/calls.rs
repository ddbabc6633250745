//! Finds out what a call means: a definition, an element, one of the user's functions or one of the vocabulary.

use std::rc::Rc;

use super::frames::Closure;
use super::labels::words;
use super::places::Key;
use super::value::{CellKind, Entry, FaultId, Outcome, PlaceId, Value};
use super::{Machine, Unit};
use crate::functions::KEEP;
use crate::functions::{CONSTANTS, FUNCTIONS};
use crate::names::NameId;
use crate::options::Syntax;
use crate::read::code::{Joint, Op, Sort};
use crate::read::syntax;
use crate::read::syntax::dialect::Passing;
use crate::read::vocabulary::{self, Found};

const ON_INTEGERS: [&str; 6] = ["abs", "min", "max", "clamp", "make_pair", "make_tuple"];
/// Julia's functions that do something else with an array than with each of its elements.
const ON_WHOLE_ARRAYS: &str = "sum prod norm dot inv det maximum minimum length size transpose evalpoly sincos";

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    /// A function that the later stages know.
    Direct(NameId),
    Native(NameId),
    Recipe(u32),
    /// Each distinct call is an input.
    Input,
    /// It takes this other number of arguments.
    Miscounted(usize),
    Unknown,
}

impl Machine<'_> {
    /// Whether `list` names `name`, as the file or as generated code spells it.
    pub(super) fn lists(&self, list: &[String], name: NameId, syntax: Syntax) -> bool {
        let text = self.text(name);
        let is_same = |listed: &String| {
            listed == text
                || syntax == Syntax::Fortran && listed.eq_ignore_ascii_case(text)
                || text.contains('\\') && *listed == words(text)
        };
        list.iter().any(is_same)
    }

    /// The meaning of a name in `syntax`, or of a name of the machine without one.
    fn meaning(&mut self, name: NameId, count: usize, syntax: Option<Syntax>) -> Meaning {
        if let Some(&meaning) = self.tables.meanings.get(&(name, count, syntax)) {
            return meaning;
        }
        let (text, config, options) = (self.text(name).to_owned(), self.context.config, self.context.options);
        let signatures = if syntax.is_some() && text.starts_with('_') { Vec::new() } else { config.signatures(&text) };
        let is_defined = signatures.iter().any(|id| config.definitions[id.index()].parameters.len() == count);
        let is_built_in = FUNCTIONS.iter().any(|function| function.name == text && function.arguments == count)
            || CONSTANTS.iter().any(|constant| constant.0 == text)
            || matches!(&text[..], "_i" | "_complex" | KEEP | "_inf" | "_nan");
        let meaning = match syntax {
            _ if text.starts_with('#') => {
                let name = self.symbols.names.intern(&text[1..]);
                self.meaning(name, count, None)
            }
            Some(syntax) if self.lists(&options.as_inputs, name, syntax) => Meaning::Input,
            Some(syntax) if is_defined || self.lists(&options.external, name, syntax) && count <= u16::MAX.into() => {
                Meaning::Direct(name)
            }
            None if is_built_in => Meaning::Direct(name),
            _ => match vocabulary::function(&text, count, syntax) {
                Found::Name(other) => {
                    let other = self.symbols.names.intern(&other);
                    self.meaning(other, count, None)
                }
                Found::Recipe(body) => self.recipe(body, count).map_or(Meaning::Unknown, Meaning::Recipe),
                _ if syntax.is_none() => Meaning::Native(name),
                // The type check says what is wrong with it.
                _ if signatures.iter().any(|id| !config.definitions[id.index()].parameters.is_empty()) => {
                    Meaning::Direct(name)
                }
                Found::Count(count) => Meaning::Miscounted(count),
                Found::Nothing => Meaning::Unknown,
            },
        };
        self.tables.meanings.insert((name, count, syntax), meaning);
        meaning
    }

    fn recipe(&mut self, body: &str, count: usize) -> Option<u32> {
        let text = format!("_recipe({}) = {body};", ["a", "b", "c", "d"].get(..count)?.join(", "));
        let code = syntax::parse_recipe(self.file(), &text, self.symbols, self.context.config).ok()?;
        let (at, function) = code.definitions().pop().filter(|_| code.gaps.is_empty())?;
        self.units.push(Rc::new(Unit { code, dialect: &syntax::form::RECIPES, is_standard_input: false }));
        Some(self.new_closure(Closure {
            unit: self.units.len() - 1,
            function,
            start: at + 1,
            outer: None,
            overloads: None,
        }))
    }

    /// Applies one of the machine's own names to the top `count` values.
    pub(super) fn apply(&mut self, name: NameId, count: usize) {
        let meaning = self.meaning(name, count, None);
        self.invoke(meaning, name, count);
    }

    fn invoke(&mut self, meaning: Meaning, name: NameId, count: usize) {
        match meaning {
            Meaning::Direct(name) => self.direct(name, count),
            Meaning::Native(name) => self.native(name, count),
            Meaning::Recipe(closure) => self.call_closure(closure, count),
            _ => self.with_operands(count, |machine, _| Err(machine.unknown_function(name, count))),
        }
    }

    fn call_closure(&mut self, closure: u32, count: usize) {
        let arguments = self.pop_operands(count);
        if let Err(fault) = self.enter_function(closure, arguments) {
            self.push(Value::Fault(fault));
        }
    }

    /// Calls or indexes the value below the top `count`.
    pub(super) fn call(&mut self, count: usize) {
        let position = self.stack.len() - 1 - count;
        let callee = self.stack[position];
        let mut value = if let Value::Whole(place) = callee.value { self.place(place).value } else { callee.value };
        if let (Value::Pointer(target, 0), false) = (value, self.dialect().is_typed) {
            value = self.read(target);
        }
        let mut place = callee.origin;
        // A function that is passed as an argument is its name.
        if let Some(named) =
            self.input_place(value).filter(|&named| self.variable(named).born == 0 && self.place(named).depth == 0)
        {
            place = Some(named);
        } else if let (Value::Unset, Some(local), Syntax::Fortran) = (value, place, self.syntax())
            && !self.variable(local).ty.is_array
            && self.place(local).depth == 0
        {
            let global = self.global(self.variable(local).name);
            (place, value) = (Some(global), self.place(global).value);
        }
        if let Value::Function(closure) = value {
            if place.is_some_and(|place| self.has_special_value(place, position)) {
                return self.index(count, false);
            }
            let is_mapped =
                callee.joint == Joint::Each && self.stack[position + 1..].iter().any(|entry| !entry.value.is_scalar());
            self.remove_callee(position);
            if is_mapped {
                return self.with_operands(count, |machine, _| {
                    Err(machine.fault("a function of the file is not read on each element of an array"))
                });
            }
            return self.call_closure(closure, count);
        }
        // Julia's `T(2)`, where `T` is the type of the numbers.
        if value == Value::Nothing && count == 1 && self.syntax() == Syntax::Julia {
            return self.remove_callee(position);
        }
        let Some(place) = place.filter(|&place| self.may_be_function(place, value)) else {
            return self.index(count, true);
        };
        let (name, syntax) = (self.variable(place).meaning, (!self.frame().is_recipe).then_some(self.syntax()));
        let meaning = if self.variable(place).name != name
            && syntax
                .is_some_and(|syntax| self.lists(&self.context.options.as_inputs, self.variable(place).name, syntax))
        {
            Meaning::Input
        } else if self.variable(place).name != name
            && self.lists(&self.context.options.external, self.variable(place).name, self.syntax())
        {
            Meaning::Direct(self.variable(place).name)
        } else {
            self.meaning(name, count, syntax)
        };
        let are_numbers = count > 0 && self.stack[position + 1..].iter().all(|entry| entry.value.is_number());
        match meaning {
            Meaning::Input => {
                self.variable_mut(place).flags.has_calls = true;
                self.index(count, false);
            }
            Meaning::Native(native) if are_numbers && self.text(native) == "_diff" => self.index(count, true),
            Meaning::Miscounted(expected)
                if !are_numbers
                    || self.text(name).starts_with(char::is_lowercase) && count < 3
                    || self.syntax() == Syntax::Mathematica && count < 3 =>
            {
                let fault = self.advised(
                    format!("wrong number of arguments for `{}`", self.text(name)),
                    format!("it takes {expected}, not {count}"),
                );
                self.with_operands(count + 1, |machine, operands| {
                    // NumPy's functions store into a further argument.
                    if machine.syntax() == Syntax::Python {
                        operands.iter().skip(1 + expected).for_each(|entry| machine.spoil_target(entry, fault));
                    }
                    Err(fault)
                });
            }
            Meaning::Unknown | Meaning::Miscounted(_) => self.unknown_call(place, count),
            _ if callee.joint == Joint::Each
                && self.syntax() == Syntax::Julia
                && ON_WHOLE_ARRAYS.split(' ').any(|whole| whole == self.text(name)) =>
            {
                self.with_operands(count + 1, |machine, _| {
                    Err(machine.fault("this function is not read on each element of an array"))
                });
            }
            _ if callee.joint != Joint::Each
                && syntax == Some(Syntax::Julia)
                && vocabulary::is_elementary(self.text(name))
                && (position + 1..self.stack.len()).any(|at| self.operand(self.stack[at].value, None).is_array()) =>
            {
                self.with_operands(count + 1, |machine, _| {
                    Err(machine
                        .advised("this function is not read on a whole array", "for each element, write `f.(x)`"))
                });
            }
            _ => {
                self.remove_callee(position);
                self.doubt_abs(name, position);
                // C's library takes and returns reals.
                if self.syntax() == Syntax::C
                    && self.stack[position..].iter().all(|entry| entry.sort <= Sort::Integer)
                    && !self.text(name).starts_with('#')
                    && !ON_INTEGERS.contains(&self.text(name).trim_start_matches("std."))
                {
                    for entry in self.pop_operands(count) {
                        let value = self.as_sort(entry.value, Sort::Real);
                        self.push(value);
                    }
                }
                self.invoke(meaning, name, count);
            }
        }
    }

    /// C cuts off the fraction of the arguments from `position` on. Nobody means that, and C++ does not do it.
    fn doubt_abs(&mut self, name: NameId, position: usize) {
        if self.text(name) == "abs"
            && self.context.sources.name(self.span.file).ends_with(".c")
            && self.stack[position..].iter().any(|entry| entry.sort > Sort::Integer)
        {
            let text = "`abs` is read as `fabs`; a C compiler would first cut off the fraction";
            self.warn_once(self.span, text.into());
        }
    }

    fn remove_callee(&mut self, position: usize) {
        if self.stack[position].value.is_scalar() {
            let arguments = self.pop_operands(self.stack.len() - 1 - position);
            self.discard();
            arguments.into_iter().for_each(|entry| self.push_from(entry.value, entry.origin));
        } else {
            self.stack.remove(position);
        }
    }

    fn may_be_function(&self, place: PlaceId, value: Value) -> bool {
        let (entry, variable) = (self.place(place), self.variable(place));
        // An algebra system's file may have both `gamma` and `gamma(x)`.
        let is_hidden = (entry.written > 0 || variable.flags.is_parameter)
            && !(self.dialect().is_symbolic && (value.is_scalar() || value == Value::Unset));
        let is_listed = |list| self.lists(list, variable.name, self.syntax());
        entry.depth == 0
            && entry.written_below == 0
            && !variable.ty.is_array
            && (!is_hidden || is_listed(&self.context.options.external) || is_listed(&self.context.options.as_inputs))
    }

    /// Whether `f[0] = 1` has given the function at `place` a value for the arguments above `position`.
    fn has_special_value(&self, place: PlaceId, position: usize) -> bool {
        let step = |place, entry: &Entry| {
            let key = Key::Index(self.known_integer(entry.value)?.saturating_sub(self.dialect().first_index));
            self.tables.children.get(&(place, key)).copied()
        };
        self.stack[position + 1..]
            .iter()
            .try_fold(place, step)
            .is_some_and(|element| element != place && self.place(element).written > 0)
    }

    fn unknown_function(&mut self, name: NameId, count: usize) -> FaultId {
        let (text, parameters) = (self.text(name).to_owned(), vec!["real"; count.min(8)].join(", "));
        let arrow = if count == 0 { "" } else { " -> " };
        let note = format!(
            "`--as-inputs {text}` makes each distinct call an input, and `--external {text}` calls your own function; \
             a configuration can declare it too: `@define {text} : {parameters}{arrow}real;`"
        );
        self.advised(format!("unknown function `{text}`"), note)
    }

    /// Whether the value of the current step is not used.
    fn is_statement(&self) -> bool {
        let mut next = self.next;
        loop {
            next += match self.unit.code.ops[next] {
                Op::Skip | Op::End | Op::Leave => 1,
                Op::Else(distance) => distance as usize,
                op => return matches!(op, Op::Pop | Op::Bare),
            };
        }
    }

    /// With numbers for arguments it is an element. It may also be a procedure, which changes what it is given.
    fn unknown_call(&mut self, place: PlaceId, count: usize) {
        let arguments = self.stack[self.stack.len() - count..].to_vec();
        let (dialect, name) = (self.dialect(), self.variable(place).name);
        let changes = (dialect.is_typed || dialect.passing == Passing::Share)
            && (count == 0
                || arguments
                    .iter()
                    .any(|entry| !entry.value.is_number() || entry.origin.is_some() && self.is_statement()));
        if changes {
            let fault = self.unknown_function(name, count);
            self.spoil_arguments(&arguments, fault);
            if let Some(first) = arguments.first().filter(|_| self.text(name).ends_with('!')) {
                self.spoil_target(first, fault);
            }
        }
        self.index(count, true);
        let is_sound = arguments.iter().all(|entry| !matches!(entry.value, Value::Fault(_)));
        // Round brackets index nothing in these functions but their own variables.
        let is_call = self.frame().function.is_some()
            && matches!(dialect.syntax, Syntax::Matlab | Syntax::Julia | Syntax::Python)
            && self.variable(place).born == 0
            && !self.variable(place).flags.is_declared;
        let has_list = arguments.iter().any(|entry| matches!(entry.value, Value::Tensor(_) | Value::List(_)));
        // What a module has is no array of inputs.
        if is_sound && (matches!(self.top().value, Value::Fault(_)) || is_call || has_list && dialect.by_columns)
            || self.text(self.variable(place).meaning).contains('.')
        {
            let (fault, origin) = (self.unknown_function(name, count), self.pop_with_origin().1);
            let unknown = origin.and_then(|origin| self.child(origin, Key::Unknown(fault)).ok());
            self.push_from(Value::Fault(fault), unknown);
        }
    }

    pub(super) fn spoil_target(&mut self, entry: &Entry, fault: FaultId) {
        let entry = self.unnamed(entry);
        if let Some(place) =
            entry.origin.filter(|_| !entry.value.is_scalar() || self.input_place(entry.value).is_some())
        {
            self.spoil_argument(place, fault, true);
        }
    }

    fn spoil_arguments(&mut self, arguments: &[Entry], fault: FaultId) {
        let (is_statement, is_typed) = (self.is_statement(), self.dialect().is_typed);
        for entry in arguments {
            let entry = self.unnamed(entry);
            let is_array = !entry.value.is_scalar() && !matches!(entry.value, Value::Fault(_) | Value::Unset);
            match (entry.value, entry.origin) {
                (Value::Pointer(place, _) | Value::Address(place), _)
                    if !entry.origin.is_some_and(|origin| self.variable(origin).ty.is_constant) =>
                {
                    self.spoil_argument(place, fault, true)
                }
                (_, Some(place)) if is_typed && (is_statement || is_array) => self.spoil_argument(place, fault, true),
                (_, Some(place)) if is_statement && (is_array || self.input_place(entry.value).is_some()) => {
                    self.spoil_argument(place, fault, false)
                }
                _ => {}
            }
        }
        if is_statement && is_typed {
            self.findings.passed_over.push((self.span, "a call of a procedure that the file does not define".into()));
            for id in self.findings.left_sides.clone() {
                let variable = &self.tables.variables[id.index()];
                if variable.flags.is_declared && self.frame().function.is_some() {
                    self.spoil_argument(variable.root, fault, false);
                }
            }
        }
    }

    /// What `value` becomes if it was reached by round brackets with `arguments`.
    pub(super) fn called(&mut self, element: PlaceId, arguments: &[Value], value: Value) -> Value {
        let variable = self.variable(element);
        // No index of C or Fortran is real.
        let is_index =
            |value: &Value| value.is_number() && (!self.dialect().is_typed || self.sort(*value) <= Sort::Integer);
        let is_literal = !arguments.is_empty() && arguments.iter().all(is_index);
        let is_array = variable.ty.is_array || variable.flags.has_calls || self.place(variable.root).written_below > 0;
        if let (Value::Cell(cell), false) = (value, is_literal || is_array)
            && let CellKind::Input(place, None) = self.tables.cells[cell.index()].kind
            && self.place(element).written == 0
            && !self.place(variable.root).value.is_array()
        {
            let fault = self.unknown_function(self.variable(element).name, arguments.len());
            self.tables.cells[cell.index()].kind = CellKind::Input(place, Some(fault));
        }
        value
    }

    pub(super) fn is_unknown_call(&self, value: Value) -> bool {
        let Value::Cell(cell) = value else { return false };
        matches!(self.tables.cells[cell.index()].kind, CellKind::Input(_, Some(_)))
    }

    /// Calls the method `name` of the value below the top `count`, if the vocabulary has it.
    pub(super) fn apply_method(&mut self, name: NameId, count: usize) -> bool {
        let dotted = format!(".{}", self.text(name));
        let dotted = self.symbols.names.intern(&dotted);
        let meaning = self.meaning(dotted, count + 1, Some(self.syntax()));
        let is_known = matches!(meaning, Meaning::Direct(_) | Meaning::Native(_) | Meaning::Recipe(_));
        if is_known {
            let mut operands = self.pop_operands(count + 1);
            if let Value::Whole(place) = operands[0].value {
                operands[0].value = self.read(place);
            }
            operands.into_iter().for_each(|entry| self.push_from(entry.value, entry.origin));
            self.invoke(meaning, dotted, count + 1);
        }
        is_known
    }

    pub(super) fn method(&mut self, name: NameId, count: usize) {
        if self.apply_method(name, count) || self.matrix_method(name, count) {
            return;
        }
        let receiver = self.stack[self.stack.len() - 1 - count];
        let place = self.holder(&receiver);
        let is_untouched = self.variable(place).flags.is_free
            && self.variable(place).ty.order.is_none()
            && self.place(place).written == 0;
        let are_numbers = self.stack[self.stack.len() - count..].iter().all(|entry| entry.value.is_number())
            && self.text(name) != "pop";
        // What an input answers is an input too, as in `pose.position()` and `s.m(0, 1)`.
        if is_untouched && are_numbers && (self.variable(place).ty.is_constant || !self.is_statement()) {
            let arguments = self.pop_operands(count);
            self.member(name);
            arguments.iter().for_each(|entry| self.push(entry.value));
            return if count > 0 {
                self.index(count, false)
            };
        }
        let fault = self.fault(format!("the method `{}` cannot be read", self.text(name).trim_end_matches("<>")));
        let operands = self.pop_operands(count + 1);
        self.spoil_arguments(&operands[1..], fault);
        if self.is_statement() || self.text(name) == "pop" {
            self.spoil_argument(
                receiver.origin.filter(|_| self.variable(place).flags.is_temporary).unwrap_or(place),
                fault,
                self.dialect().is_typed,
            );
        }
        let unknown = self.child(place, Key::Unknown(fault)).ok();
        self.push_from(Value::Fault(fault), unknown);
    }

    /// The name and the value of an argument `name = value`.
    pub(super) fn keyword(&self, value: Value) -> Option<(NameId, Value)> {
        let Value::Rule(id) = value else { return None };
        if let [_, Value::Text(name), value] = self.items(id)[..] { Some((name, value)) } else { None }
    }

    /// An argument without the name that it may have been given by.
    pub(super) fn unnamed(&mut self, entry: &Entry) -> Entry {
        let (Some((_, value)), Value::Rule(id)) = (self.keyword(entry.value), entry.value) else { return *entry };
        match self.items(id)[0] {
            Value::Whole(place) if matches!(self.place(place).value, Value::View(_)) => {
                Entry { value, origin: Some(place), ..*entry }
            }
            Value::Whole(place) => Entry { value: self.read(place), origin: Some(place), ..*entry },
            _ => Entry { value, origin: None, ..*entry },
        }
    }

    /// The recipe of the constant that `place` is, unless the file or the user makes it a variable.
    pub(super) fn constant(&self, place: PlaceId) -> Option<&'static str> {
        let (variable, options) = (self.variable(place), self.context.options);
        let flags = variable.flags;
        let is_variable = variable.born > 0
            || flags.is_declared
            || flags.is_left_side
            || flags.is_symbol
            || flags.is_differentiated
            || self.place(place).depth > 0;
        let recipe = (!is_variable).then(|| vocabulary::constant(self.text(variable.meaning), variable.syntax))??;
        let is_listed = [&options.real, &options.complex, &options.parameters, &options.jacobian]
            .iter()
            .any(|list| self.lists(list, variable.name, variable.syntax));
        (!is_listed && self.context.config.symbol(self.text(variable.name)).is_none()).then_some(recipe)
    }

    /// Runs a function of the file from outside all statements.
    pub(super) fn run_function(&mut self, closure: u32, arguments: &[Value]) -> Outcome {
        arguments.iter().for_each(|&argument| self.push(argument));
        let arguments = self.pop_operands(arguments.len());
        self.enter_function(closure, arguments)?;
        self.run()
    }
}
