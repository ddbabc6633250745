//! The value of a variable or function with its options.

use std::rc::Rc;

use super::calculator::{Calculation, Calculator};
use super::machine::Machine;
use super::parser::{Call, Meaning};
use super::transform::Transform;
use super::value::{Failure, Text, quoted};
use super::{date, host};

/// What asking the system costs.
const INQUIRY_STEPS: usize = 200;

/// The kind of tag that wants a value, which decides what happens when there is none.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Use {
    Print,
    /// `@if` and `@elif`.
    Test,
    Select,
}

impl Machine<'_> {
    pub fn evaluate(&mut self, call: &Call, purpose: Use) -> Result<Text, String> {
        let or_default = |message: String| call.option("default").cloned().ok_or(message);
        self.budget.spend(call.options.len())?;
        let value = match call.meaning {
            Meaning::Eval => match self.calculate(call.required("expression")?) {
                Ok(value) => value,
                Err(Failure::Null(_)) if purpose == Use::Test => return Ok("".into()),
                Err(Failure::Null(message)) => return or_default(message),
                Err(Failure::Error(message)) => return Err(message),
            },
            Meaning::Line => {
                // The writer has to work out where it will cut the current line.
                self.budget.text(self.out.len().saturating_sub(self.line_start))?;
                self.out.line().to_string().into()
            }
            Meaning::UserName => {
                self.inquire()?;
                host::user_name().into()
            }
            Meaning::TimeStamp => return self.time_stamp(call),
            _ => match self.bindings.get(call.word) {
                Some(value) => value.clone(),
                None => return or_default(format!("{} is not defined", self.word(call))),
            },
        };
        if call.options.is_empty() {
            return Ok(value);
        }
        let transform = call.transform.get_or_init(|| Box::new(Transform::new(|name| call.option(name).cloned())));
        if transform.is_identity() {
            return Ok(value);
        }
        match transform.apply(&value, &mut self.patterns, &mut self.budget)? {
            Some(result) => Ok(result),
            None if call.meaning == Meaning::Line => Ok(value),
            None if purpose != Use::Print => Ok("".into()),
            None => {
                let (word, pattern) = (self.word(call), quoted(call.required("match")?));
                or_default(format!("{word} is {}, which does not match {pattern}", quoted(&value)))
            }
        }
    }

    /// The first word of `call`, for a message.
    pub fn word(&self, call: &Call) -> String {
        quoted(self.bindings.names.text(call.word))
    }

    pub fn inquire(&mut self) -> Result<(), String> {
        self.volatile = true;
        self.budget.spend(INQUIRY_STEPS)
    }

    fn time_stamp(&mut self, call: &Call) -> Result<Text, String> {
        let format = call.option("format").map_or("EEE, d MMM yyyy HH:mm:ss Z", |format| format);
        self.inquire()?;
        self.budget.spend(format.len())?;
        let locale = call.option("locale").map_or("", |locale| locale);
        date::format(&date::now()?, format, locale).map(Into::into)
    }

    pub fn calculate(&mut self, expression: &Text) -> Result<Text, Failure> {
        self.budget.text(expression.len())?;
        let calculation = match self.calculations.get(expression) {
            Some(calculation) => calculation.clone(),
            None => {
                let calculation = Calculation::parse(expression, &mut self.bindings.names)
                    .map_err(|message| format!("cannot read {}: {message}", quoted(expression)))?;
                self.calculations.entry(expression.clone()).or_insert(Rc::new(calculation)).clone()
            }
        };
        let Self { bindings, budget, patterns, volatile, .. } = self;
        Calculator { bindings, budget, patterns, volatile }.run(&calculation).map_err(|failure| match failure {
            Failure::Null(cause) => Failure::Null(format!("{} has no value: {cause}", quoted(expression))),
            Failure::Error(cause) => Failure::Error(format!("cannot calculate {}: {cause}", quoted(expression))),
        })
    }
}
