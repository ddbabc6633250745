//! The iterators of `@for`.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::Scope;
use super::bindings::Mark;
use super::machine::Machine;
use super::naming::{HANDED_ON, Namer, Naming, OPTIONS, write_bracket};
use super::parser::Call;
use super::value::{Text, quoted};
use crate::config::{Type, TypeId};
use crate::names::NameId;
use crate::program::{Program, Target};

const STEPS_PER_LOOP: usize = 40;
const STEPS_PER_TURN: usize = 4;
/// With the option `fill`, a line ends at the first separator from this column on.
const FILLED: usize = 80;

/// Instructions of the main program or of a bracket.
pub(super) struct Place<'a> {
    pub program: &'a Program,
    /// The indices of this bracket and of those round it, from 1.
    pub path: Vec<u32>,
    /// All if none.
    range: Option<Range<usize>>,
    /// What stands for `&result`.
    result: Option<String>,
}

impl<'a> Place<'a> {
    pub fn main(program: &'a Program, range: Option<Range<usize>>) -> Self {
        Self { program, path: Vec::new(), range, result: None }
    }

    fn range(&self) -> Range<usize> {
        self.range.clone().unwrap_or(0..self.program.instructions.len())
    }

    fn temporaries(&self) -> Vec<usize> {
        let Some(range) = self.range.clone() else { return (0..self.program.temporaries.len()).collect() };
        let mut written = Vec::new();
        for instruction in &self.program.instructions[range] {
            if let Target::Temporary(index) = instruction.target {
                written.push(index as usize);
            }
        }
        written.sort_unstable();
        written.dedup();
        written
    }
}

/// The variables that a loop may define.
#[derive(Clone, Copy)]
enum Variable {
    IsFirst,
    IsLast,
    Current,
    Index,
    TypeName,
    TypeRepresentation,
    IsZero,
    IsTemporary,
    IsSlot,
    IsOutput,
    IsFirstWrite,
    IsGuarded,
}

use Variable::*;

const VARIABLES: [&str; 12] = [
    "is_first",
    "is_last",
    "$_",
    "index",
    "type.name",
    "type.repr",
    "is_zero",
    "is_temporary",
    "is_slot",
    "is_output",
    "is_first_write",
    "is_guarded",
];
/// haggies 1.1 lacks these, so they must not hide a variable that one of its templates defines.
const WEAK: [Variable; 5] = [IsTemporary, IsSlot, IsOutput, IsFirstWrite, IsGuarded];

/// The options `separator` and `fill`.
type Between = [Option<Text>; 2];

enum Kind<'a> {
    Repeat { first: i64, step: i64 },
    Symbols,
    Instructions { written: FxHashSet<u32> },
    Brackets,
    List { elements: &'a [Scope], prefix: String, between: Between },
}

/// A loop that is running.
pub(super) struct Loop<'a> {
    kind: Kind<'a>,
    /// The indices of the elements that pass the filters; empty for `repeat`.
    kept: Vec<usize>,
    turns: Range<usize>,
    naming: Rc<Naming>,
    variables: [Option<NameId>; VARIABLES.len()],
    /// The names before the loop, and before the variables of its element.
    marks: [Mark; 2],
    place: Rc<Place<'a>>,
    instruction: Option<(Rc<Place<'a>>, usize)>,
}

fn bracket_type(bracket: &Program) -> TypeId {
    bracket.instructions.last().map_or(TypeId::INTEGER, |result| bracket.nodes[result.value.index()].ty)
}

impl<'a> Machine<'a> {
    /// Opens a loop, before its first element.
    pub fn start_loop(&mut self, call: &Call) -> Result<(), String> {
        self.budget.spend(STEPS_PER_LOOP + call.options.len() + call.prefix().len())?;
        let naming = Naming::of(call, Default::default(), &mut self.budget)?;
        let (kind, kept, count) = if self.bindings.names.text(call.word) == "repeat" {
            let (kind, count) = self.counter(call)?;
            (kind, Vec::new(), count)
        } else {
            let (kind, kept) = self.elements(call, &naming)?;
            let count = kept.len();
            (kind, kept, count)
        };
        let outside = self.bindings.mark();
        let variables = self.declare(call, &kind);
        let (place, instruction) = (self.place.clone(), self.instruction.clone());
        let marks = [outside, self.bindings.mark()];
        self.loops.push(Loop { kind, kept, turns: 0..count, naming, variables, marks, place, instruction });
        Ok(())
    }

    fn counter(&mut self, call: &Call) -> Result<(Kind<'a>, usize), String> {
        call.required("to")?;
        let mut number = |option: &str, default: i64| {
            let Some(text) = call.option(option) else { return Ok(default) };
            let integer = text.parse::<i32>().ok().or_else(|| self.bindings.find(text)?.parse().ok());
            let fault = || format!("`{option}` is {}, neither an integer nor a variable that holds one", quoted(text));
            integer.map(i64::from).ok_or_else(fault)
        };
        let (from, to, step, shift) = (number("from", 0)?, number("to", 0)?, number("by", 1)?, number("shift", 0)?);
        if step == 0 {
            return Err("`by` is 0, so this loop would never end".into());
        }
        let count = (((to - from) * step.signum()).max(0) as u64).div_ceil(step.unsigned_abs());
        self.budget.foresee(count * STEPS_PER_TURN as u64)?;
        Ok((Kind::Repeat { first: from + shift, step }, count as usize))
    }

    fn elements(&mut self, call: &Call, naming: &Naming) -> Result<(Kind<'a>, Vec<usize>), String> {
        let place = self.place.clone();
        let (kind, all): (_, Vec<_>) = match (self.bindings.names.text(call.word), self.bindings.list(call.word)) {
            ("symbols", _) => (Kind::Symbols, place.temporaries()),
            ("instructions", _) => (Kind::Instructions { written: FxHashSet::default() }, place.range().collect()),
            ("brackets", _) => (Kind::Brackets, (0..place.program.brackets.len()).collect()),
            (_, Some(elements)) => {
                let between = ["separator", "fill"].map(|option| call.option(option).cloned());
                (Kind::List { elements, prefix: call.prefix().into(), between }, (0..elements.len()).collect())
            }
            (_, None) => return Err(format!("{} is not an iterator", self.word(call))),
        };
        self.budget.spend(all.len())?;
        let only = call.option("only").filter(|_| !matches!(kind, Kind::Instructions { .. }));
        if only.is_none() && !naming.filters() {
            return Ok((kind, all));
        }
        let mut kept = Vec::new();
        for index in all {
            if only.is_none_or(|only| self.type_name(&kind, &place, index) == Some(only))
                && (!naming.filters() || self.name(&kind, naming, &place, index, &mut String::new())?)
            {
                kept.push(index);
            }
        }
        Ok((kind, kept))
    }

    fn type_of(&self, kind: &Kind, program: &Program, index: usize) -> Option<&'a Type> {
        let ty = match kind {
            Kind::Symbols => program.temporaries[index],
            Kind::Instructions { .. } => program.nodes[program.instructions[index].value.index()].ty,
            Kind::Brackets => bracket_type(&program.brackets[index]),
            Kind::Repeat { .. } | Kind::List { .. } => return None,
        };
        Some(&self.context.printer.config.types[ty.index()])
    }

    fn type_name(&self, kind: &Kind<'a>, place: &Place, index: usize) -> Option<&'a str> {
        let Kind::List { elements, .. } = kind else { return Some(&self.type_of(kind, place.program, index)?.name) };
        elements[index].variables.iter().rfind(|(name, _)| name == "type.name").map(|(_, value)| value.as_str())
    }

    /// Appends the `$_` of an element of the program, and says whether it passes `match`.
    fn name(
        &mut self,
        kind: &Kind,
        naming: &Naming,
        place: &Place,
        index: usize,
        out: &mut String,
    ) -> Result<bool, String> {
        let printer = self.context.printer;
        let mut namer =
            Namer { naming, config: printer.config, patterns: &mut self.patterns, budget: &mut self.budget };
        match (kind, &naming.bracket) {
            (Kind::Symbols, _) => namer.temporary(index as u32, out),
            (Kind::Instructions { .. }, _) => match place.program.instructions[index].target {
                Target::Name(name) => namer.symbol(printer.names.spelling(name), out),
                Target::Result => namer.symbol(place.result.as_deref().unwrap_or("&result"), out),
                Target::Temporary(temporary) => namer.temporary(temporary, out),
                Target::Slot(slot) => namer.slot(&place.program.slots[slot as usize], out),
            },
            (Kind::Brackets, Some(format)) => {
                write_bracket(format, index as u32, &place.path, &mut self.budget, out).map(|()| true)
            }
            _ => Ok(true),
        }
    }

    /// Binds the variables that a loop of this kind has.
    fn declare(&mut self, call: &Call, kind: &Kind) -> [Option<NameId>; VARIABLES.len()] {
        let own: &[Variable] = match kind {
            Kind::Repeat { .. } => &[Current],
            Kind::Symbols => &[Current, TypeName, TypeRepresentation],
            Kind::Instructions { .. } => &[Current, Index, TypeName, IsZero],
            Kind::Brackets if call.option("bracket").is_some() => &[Current, Index, TypeName, TypeRepresentation],
            Kind::Brackets => &[Index, TypeName, TypeRepresentation],
            Kind::List { .. } => &[Index],
        };
        let (mut variables, prefix) = ([None; VARIABLES.len()], call.prefix());
        for &variable in [IsFirst, IsLast].iter().chain(own) {
            let name = self.bindings.name(prefix, VARIABLES[variable as usize]);
            self.bindings.bind(name, self.truths[0].clone());
            variables[variable as usize] = Some(name);
        }
        if matches!(kind, Kind::Instructions { .. }) {
            for variable in WEAK {
                let name = self.bindings.name(prefix, VARIABLES[variable as usize]);
                variables[variable as usize] = self.bindings.bind_weakly(name, self.truths[0].clone()).then_some(name);
            }
        }
        if !matches!(kind, Kind::Repeat { .. }) {
            for (option, &name) in OPTIONS.iter().zip(&self.inherited).take(HANDED_ON) {
                if let Some(value) = call.option(option) {
                    self.bindings.bind(name, value.clone());
                }
            }
        }
        variables
    }

    /// Goes on to the next element of the innermost loop. If there is none, ends the loop and gives false.
    pub fn advance_loop(&mut self) -> Result<bool, String> {
        let Some(mut current) = self.loops.pop() else { return Ok(false) };
        let Some(turn) = current.turns.next() else {
            self.bindings.restore(current.marks[0]);
            (self.place, self.instruction) = (current.place, current.instruction);
            return Ok(false);
        };
        self.budget.spend(STEPS_PER_TURN)?;
        self.set_truth(&current, IsFirst, turn == 0);
        self.set_truth(&current, IsLast, current.turns.is_empty());
        if let Kind::Repeat { first, step } = current.kind {
            self.set(&current, Current, (first + step * turn as i64).to_string().into());
        } else {
            let index = current.kept[turn];
            self.describe(&current, index)?;
            self.enter(&mut current, index)?;
        }
        self.loops.push(current);
        Ok(true)
    }

    /// What goes between two turns of the innermost loop.
    pub fn separator(&self) -> Option<Text> {
        let Kind::List { between: [separator, indent], .. } = &self.loops.last()?.kind else { return None };
        match (separator, indent) {
            (Some(separator), Some(indent)) if self.out.column() >= FILLED => {
                Some(format!("{}\n{indent}", separator.trim_end()).into())
            }
            _ => separator.clone(),
        }
    }

    fn set(&mut self, current: &Loop, variable: Variable, value: Text) {
        if let Some(name) = current.variables[variable as usize] {
            self.bindings.assign(name, value);
        }
    }

    fn set_truth(&mut self, current: &Loop, variable: Variable, truth: bool) {
        self.set(current, variable, self.truths[truth as usize].clone());
    }

    /// Sets the name, the index and the type of an element.
    fn describe(&mut self, current: &Loop, index: usize) -> Result<(), String> {
        self.budget.spend(STEPS_PER_TURN)?;
        self.set(current, Index, (index + 1).to_string().into());
        if let Some(ty) = self.type_of(&current.kind, current.place.program, index) {
            let mut name = String::new();
            self.name(&current.kind, &current.naming, &current.place, index, &mut name)?;
            self.set(current, Current, name.into());
            self.set(current, TypeName, ty.name.as_str().into());
            if current.variables[TypeRepresentation as usize].is_some() {
                self.set(current, TypeRepresentation, ty.representation.as_str().into());
            }
        }
        Ok(())
    }

    /// Lets the tags in the body refer to an element.
    fn enter(&mut self, current: &mut Loop<'a>, index: usize) -> Result<(), String> {
        let place = current.place.clone();
        match &mut current.kind {
            Kind::Instructions { written } => {
                let instruction = &place.program.instructions[index];
                let is_first_write = matches!(instruction.target, Target::Temporary(number) if written.insert(number));
                self.set_truth(current, IsFirstWrite, is_first_write);
                self.set_truth(current, IsZero, instruction.is_zero);
                self.set_truth(current, IsTemporary, matches!(instruction.target, Target::Temporary(_)));
                self.set_truth(current, IsSlot, matches!(instruction.target, Target::Slot(_)));
                self.set_truth(current, IsOutput, matches!(instruction.target, Target::Name(_)));
                self.set_truth(current, IsGuarded, instruction.guard.is_some());
                self.instruction = Some((place, index));
            }
            Kind::Brackets => {
                let mut result = None;
                if let Some(format) = &current.naming.result {
                    write_bracket(format, index as u32, &place.path, &mut self.budget, result.insert(String::new()))?;
                }
                let path = [&[index as u32 + 1], &*place.path].concat();
                self.place = Rc::new(Place { program: &place.program.brackets[index], path, range: None, result });
            }
            Kind::List { elements, prefix, .. } => {
                let element = &elements[index];
                self.budget.spend((STEPS_PER_TURN + prefix.len()) * element.variables.len())?;
                self.bindings.restore(current.marks[1]);
                self.bindings.open(prefix, element);
                let narrowed = |range| Rc::new(Place::main(self.context.program, Some(range)));
                self.place = element.instructions.clone().map_or(place, narrowed);
            }
            Kind::Repeat { .. } | Kind::Symbols => {}
        }
        Ok(())
    }
}
