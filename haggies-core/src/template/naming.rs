//! How a template names temporaries, slots, brackets and symbols, and the tag `expression`.

use std::rc::Rc;

use super::Scope;
use super::budget::Budget;
use super::format::{Argument, Format, Separators};
use super::machine::{Machine, Stop};
use super::parser::Call;
use super::pattern::Patterns;
use super::transform::Transform;
use super::value::{Text, quoted};
use crate::config::Config;
use crate::error::Diagnostic;
use crate::print::{Leaf, Request, Subject};
use crate::program::Slot;

/// The options that `expression` takes from variables where its tag lacks them. A loop hands the first [`HANDED_ON`]
/// on to its body in that way.
pub(super) const OPTIONS: [&str; 7] = ["registers", "slots", "prepared", "bracket", "match", "format", "convert"];
pub(super) const HANDED_ON: usize = 3;
const STEPS_PER_NAME: usize = 3;

type Inherited = [Option<Text>; OPTIONS.len()];

pub(super) struct Naming {
    inherited: Inherited,
    registers: Option<Format>,
    slots: Option<Format>,
    prepared: Option<Format>,
    pub bracket: Option<Format>,
    pub result: Option<Format>,
    transform: Transform,
}

/// Writes the format of a bracket. `path` holds the indices of the brackets round it, from 1, innermost first.
pub(super) fn write_bracket(
    format: &Format,
    index: u32,
    path: &[u32],
    budget: &mut Budget,
    out: &mut String,
) -> Result<(), String> {
    let own = [index + 1];
    let arguments: Vec<_> = own.iter().chain(path).chain(&own).map(|&index| Argument::integer(index)).collect();
    Ok(format.write(&arguments, Separators::ENGLISH, budget, out)?)
}

impl Naming {
    /// The naming of `call`, which is kept for as long as `inherited` stays the same.
    pub fn of(call: &Call, inherited: Inherited, budget: &mut Budget) -> Result<Rc<Self>, String> {
        let mut kept = call.naming.borrow_mut();
        if let Some(naming) = kept.as_ref().filter(|naming| naming.inherited == inherited) {
            return Ok(naming.clone());
        }
        let option = |name: &str| {
            let variable = || inherited[OPTIONS.iter().position(|&option| option == name)?].as_ref();
            call.option(name).or_else(variable).cloned()
        };
        budget.spend(OPTIONS.iter().map(|name| STEPS_PER_NAME + option(name).map_or(0, |text| text.len())).sum())?;
        let [registers, slots, prepared, bracket, result] =
            ["registers", "slots", "prepared", "bracket", "result"].map(|name| option(name).map(Format::new));
        let transform = Transform::new(option);
        let naming = Self { inherited, registers, slots, prepared, bracket, result, transform };
        Ok(kept.insert(Rc::new(naming)).clone())
    }

    pub fn filters(&self) -> bool {
        self.transform.filters()
    }
}

/// A naming, with what it takes to apply it.
pub(super) struct Namer<'a, 'b> {
    pub naming: &'a Naming,
    pub config: &'a Config,
    pub patterns: &'a mut Patterns,
    pub budget: &'a mut Budget<'b>,
}

/// Each function appends a name and says whether it passes `match`. One that does not is appended as it is.
impl Namer<'_, '_> {
    pub fn symbol(&mut self, raw: &str, out: &mut String) -> Result<bool, String> {
        self.budget.spend(STEPS_PER_NAME)?;
        if self.naming.transform.is_identity() {
            out.push_str(raw);
            return Ok(true);
        }
        let name = self.naming.transform.apply(raw, self.patterns, self.budget)?;
        let text = name.as_deref().unwrap_or(raw);
        self.budget.text(text.len())?;
        out.push_str(text);
        Ok(name.is_some())
    }

    pub fn temporary(&mut self, index: u32, out: &mut String) -> Result<bool, String> {
        let Some(format) = &self.naming.registers else { return self.symbol(&format!("${}", index + 1), out) };
        format.write(&[Argument::integer(index + 1)], Separators::ENGLISH, self.budget, out)?;
        Ok(true)
    }

    pub fn slot(&mut self, slot: &Slot, out: &mut String) -> Result<bool, String> {
        let format = self.naming.prepared.as_ref().filter(|_| slot.prepared).or(self.naming.slots.as_ref());
        let format = format.ok_or("values pass from part to part; name them with an option such as slots=\"s[%d]\"")?;
        let ty = Argument::Text(self.config.types[slot.ty.index()].name.as_str().into());
        let arguments = [Argument::integer(slot.position), ty, Argument::integer(slot.position + 1)];
        format.write(&arguments, Separators::ENGLISH, self.budget, out)?;
        Ok(true)
    }

    fn leaf(&mut self, leaf: Leaf, path: &[u32], out: &mut String) -> Result<bool, String> {
        match leaf {
            Leaf::Symbol(raw) => self.symbol(raw, out),
            Leaf::Temporary(index) => self.temporary(index, out),
            Leaf::Slot(slot) => self.slot(slot, out),
            Leaf::Bracket(index) => {
                let advice = "this expression refers to a bracket; name it with an option such as bracket=\"b%d\"";
                write_bracket(self.naming.bracket.as_ref().ok_or(advice)?, index, path, self.budget, out).map(|()| true)
            }
        }
    }
}

impl Machine<'_> {
    pub fn expression(&mut self, call: &Call) -> Result<(), Stop> {
        let Some((place, index)) = &self.instruction else {
            return Err(Stop::Here("`expression` stands outside `@for instructions`".into()));
        };
        let mut inherited = Inherited::default();
        for (value, &name) in inherited.iter_mut().zip(&self.inherited) {
            *value = self.bindings.get(name).cloned();
        }
        self.budget.spend(OPTIONS.len())?;
        let naming = Naming::of(call, inherited, &mut self.budget)?;
        let printer = self.context.printer;
        let mut namer =
            Namer { naming: &naming, config: printer.config, patterns: &mut self.patterns, budget: &mut self.budget };
        let mut name = |leaf: Leaf, out: &mut String| match namer.leaf(leaf, &place.path, out) {
            Ok(_) => Ok(()),
            Err(message) => Err(Diagnostic::new(message).into()),
        };
        let instruction = &place.program.instructions[*index];
        let request = if self.context.scope.is_tidy { request(call, self.context.scope)? } else { Request::default() };
        printer.expression(place.program, instruction, request, &mut name, &mut self.out).map_err(Stop::Elsewhere)?;
        Ok(self.budget.admit("the output", self.out.len())?)
    }
}

/// The options that `expression` has for a built-in target.
fn request<'a>(call: &'a Call, scope: &Scope) -> Result<Request<'a>, String> {
    let subject = match call.option("of").map(|text| &**text) {
        None if scope.has_inline_guards => Subject::GuardedValue,
        None => Subject::Value,
        Some("guard") => Subject::Guard,
        Some(text) => match text.parse::<usize>() {
            Ok(number @ 1..) => Subject::Operand(number - 1),
            _ => return Err(format!("`of` takes `guard` or the number of an operand, not {}", quoted(text))),
        },
    };
    let calls = call.option("calls").map(|text| text.split_once("%s").ok_or("`calls` needs a `%s` for the name"));
    Ok(Request { subject, calls: calls.transpose()? })
}
