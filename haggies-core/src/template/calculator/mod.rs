//! The calculator behind `eval`.

mod escape;
mod functions;
mod operators;
mod parser;

use self::operators::Unary;
use self::parser::Step;
use super::bindings::Bindings;
use super::budget::Budget;
use super::pattern::Patterns;
use super::value::{Failure, Numeric, Text, is_true, quoted, unfit};
use crate::names::{NameId, Names};

const STEPS_PER_OPERATION: usize = 3;

/// On the stack, a failure is always null.
type Outcome = Result<Text, Failure>;

pub(super) struct Calculation {
    steps: Vec<Step>,
}

impl Calculation {
    pub fn parse(expression: &str, names: &mut Names) -> Result<Self, String> {
        parser::parse(expression, names).map(|steps| Self { steps })
    }
}

pub(super) struct Calculator<'a, 'b> {
    pub bindings: &'a mut Bindings<'b>,
    pub budget: &'a mut Budget<'b>,
    pub patterns: &'a mut Patterns,
    pub volatile: &'a mut bool,
}

fn shown(value: impl ToString) -> Outcome {
    Ok(value.to_string().into())
}

fn real(text: &str) -> Result<f64, Failure> {
    Numeric::parse(text).map(Numeric::real)
}

fn integer(text: &str) -> Result<i32, Failure> {
    text.parse().map_err(|_| unfit(text, "an integer of 32 bits"))
}

/// An integer that is at least `least`, less `least`.
fn count_from(least: i32, text: &str) -> Result<usize, Failure> {
    usize::try_from(i64::from(integer(text)?) - i64::from(least)).map_err(|_| unfit(text, &format!("{least} or more")))
}

fn pop(stack: &mut Vec<Outcome>) -> Outcome {
    stack.pop().expect("the parser gives every operator its operands")
}

impl Calculator<'_, '_> {
    pub fn run(&mut self, calculation: &Calculation) -> Outcome {
        let (mut stack, mut next) = (Vec::new(), 0);
        while let Some(step) = calculation.steps.get(next) {
            next += 1;
            let outcome = match *step {
                Step::Literal(ref text) => Ok(text.clone()),
                Step::Variable(name) => self.variable(name),
                Step::Unary(Unary::IsDefined) => shown(pop(&mut stack).is_ok()),
                Step::Unary(operator) => pop(&mut stack).and_then(|operand| self.unary(operator, operand)),
                Step::Binary(operator) => {
                    let (right, left) = (pop(&mut stack), pop(&mut stack));
                    left.and_then(|left| self.binary(operator, &left, &right?))
                }
                Step::Slice => {
                    let (end, start, text) = (pop(&mut stack), pop(&mut stack), pop(&mut stack));
                    text.and_then(|text| operators::slice(&text, &start?, &end?))
                }
                Step::Call(count) => {
                    let arguments = stack.split_off(stack.len() - count);
                    self.call(pop(&mut stack), arguments)
                }
                Step::Shortcut(decisive, end) => match pop(&mut stack) {
                    Ok(left) if is_true(&left) != decisive => continue,
                    left => {
                        next = end;
                        left.and_then(|_| shown(decisive))
                    }
                },
                Step::Choose(otherwise) => match pop(&mut stack) {
                    Ok(condition) => {
                        next = if is_true(&condition) { next } else { otherwise };
                        continue;
                    }
                    null => {
                        next = otherwise - 1;
                        null
                    }
                },
                Step::Jump(target) => {
                    next = target;
                    continue;
                }
            };
            self.budget.spend(STEPS_PER_OPERATION)?;
            // Every value is paid for here, since the operation that takes it may have to scan it.
            match &outcome {
                Ok(value) => self.budget.text(value.len())?,
                Err(Failure::Null(cause)) => self.budget.spend(cause.len() / 8)?,
                Err(Failure::Error(_)) => return outcome,
            }
            stack.push(outcome);
        }
        pop(&mut stack)
    }

    fn variable(&mut self, name: NameId) -> Outcome {
        let value = self.bindings.get(name).cloned();
        value.ok_or_else(|| Failure::Null(format!("{} is not defined", quoted(self.bindings.names.text(name)))))
    }
}
