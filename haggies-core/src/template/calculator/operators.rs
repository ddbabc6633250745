//! What the calculator's operators do.

use super::{Calculator, Outcome, count_from, integer, real, shown};
use crate::template::value::{Failure, Numeric, Text, is_blank, is_true, quoted, unfit};

#[derive(Clone, Copy)]
pub(super) enum Unary {
    IsDefined,
    Length,
    Dereference,
    Real,
    Not,
    /// What `&&` and `||` make of their right operand.
    Truth,
    Magnitude,
    Trim,
    TrimStart,
    TrimEnd,
    Plus,
    Minus,
    /// With the distance between its factors.
    Factorial(usize),
}

#[derive(Clone, Copy)]
pub(super) enum Binary {
    Power,
    From,
    First,
    Join,
    Repeat,
    Multiply,
    Divide,
    Quotient,
    Remainder,
    Add,
    Subtract,
    AlignLeft,
    AlignRight,
    Centre,
    Minimum,
    Maximum,
    Same,
    Compare(fn(&f64, &f64) -> bool),
    Either,
}

fn exact(result: Option<i64>) -> Outcome {
    shown(result.ok_or_else(|| Failure::Error("an integer exceeds 64 bits".into()))?)
}

/// An integer if both operands are, else a real.
fn arithmetic(left: &str, right: &str, integers: fn(i64, i64) -> Option<i64>, reals: fn(f64, f64) -> f64) -> Outcome {
    match (Numeric::parse(left)?, Numeric::parse(right)?) {
        (Numeric::Integer(left), Numeric::Integer(right)) => exact(integers(left.into(), right.into())),
        (left, right) => shown(Numeric::Real(reals(left.real(), right.real()))),
    }
}

fn signed(operand: &str, integers: fn(i64) -> i64, reals: fn(f64) -> f64) -> Outcome {
    match Numeric::parse(operand)? {
        Numeric::Integer(integer) => shown(integers(integer.into())),
        number => shown(Numeric::Real(reals(number.real()))),
    }
}

pub(super) fn of_reals(left: &str, right: &str, operation: impl Fn(f64, f64) -> f64) -> Outcome {
    shown(Numeric::Real(operation(real(left)?, real(right)?)))
}

fn division(left: &str, right: &str, operation: fn(i64, i64) -> Option<i64>) -> Outcome {
    let wide = |text: &str| text.parse::<i64>().map_err(|_| unfit(text, "an integer"));
    match (wide(left)?, wide(right)?) {
        (_, 0) => Err(Failure::Null("division by zero".into())),
        (left, right) => exact(operation(left, right)),
    }
}

fn extreme(left: &str, right: &str, choose: fn(f64, f64) -> bool) -> Outcome {
    of_reals(
        left,
        right,
        |left, right| if left.is_nan() || !right.is_nan() && choose(left, right) { left } else { right },
    )
}

/// Where the character with this number starts, or the end if that is the number of characters.
fn offset(text: &str, characters: usize) -> Option<usize> {
    text.char_indices().map(|(at, _)| at).chain([text.len()]).nth(characters)
}

pub(super) fn slice(text: &str, start: &str, end: &str) -> Outcome {
    let bytes = offset(text, count_from(0, start)?).zip(offset(text, count_from(0, end)?));
    let part = bytes.and_then(|(start, end)| text.get(start..end));
    part.map(Into::into).ok_or_else(|| Failure::Null(format!("{} has no part [{start}:{end}]", quoted(text))))
}

impl Calculator<'_, '_> {
    pub(super) fn unary(&mut self, operator: Unary, operand: Text) -> Outcome {
        match operator {
            Unary::IsDefined => shown(true),
            Unary::Length => shown(operand.chars().count()),
            Unary::Dereference => {
                let name = self.bindings.name("", &operand);
                self.variable(name)
            }
            Unary::Real => shown(Numeric::Real(real(&operand)?)),
            Unary::Not => shown(!is_true(&operand)),
            Unary::Truth => shown(is_true(&operand)),
            Unary::Magnitude => signed(&operand, i64::abs, f64::abs),
            Unary::Trim => Ok(operand.trim_matches(is_blank).into()),
            Unary::TrimStart => Ok(operand.trim_start_matches(is_blank).into()),
            Unary::TrimEnd => Ok(operand.trim_end_matches(is_blank).into()),
            Unary::Plus => real(&operand).map(|_| operand),
            Unary::Minus => signed(&operand, |integer| -integer, |real| -real),
            Unary::Factorial(step) => {
                exact((1..=count_from(0, &operand)? as i64).rev().step_by(step).try_fold(1, i64::checked_mul))
            }
        }
    }

    pub(super) fn binary(&mut self, operator: Binary, left: &str, right: &str) -> Outcome {
        let at = |characters| offset(left, characters).unwrap_or(left.len());
        match operator {
            Binary::Add => arithmetic(left, right, i64::checked_add, |left, right| left + right),
            Binary::Subtract => arithmetic(left, right, i64::checked_sub, |left, right| left - right),
            Binary::Multiply => arithmetic(left, right, i64::checked_mul, |left, right| left * right),
            Binary::Divide => of_reals(left, right, |left, right| left / right),
            Binary::Quotient => division(left, right, i64::checked_div),
            Binary::Remainder => division(left, right, |left, right| Some(left.wrapping_rem(right))),
            Binary::Power => match (left.parse::<i32>(), right.parse::<i32>()) {
                (Ok(base @ 0..), Ok(exponent @ 0..)) => exact(i64::from(base).checked_pow(exponent as u32)),
                _ => of_reals(left, right, f64::powf),
            },
            Binary::Minimum => extreme(left, right, |left, right| left.total_cmp(&right).is_le()),
            Binary::Maximum => extreme(left, right, |left, right| left.total_cmp(&right).is_ge()),
            Binary::Same => shown(left == right),
            Binary::Compare(holds) => shown(holds(&real(left)?, &real(right)?)),
            Binary::Either => shown(is_true(left) != is_true(right)),
            Binary::From => Ok(left[at(count_from(1, right)?)..].into()),
            Binary::First => Ok(left[..at(count_from(0, right)?)].into()),
            Binary::Join => {
                self.budget.text(left.len() + right.len())?;
                Ok([left, right].concat().into())
            }
            Binary::Repeat => {
                let count = integer(right)?;
                let copies = count.unsigned_abs() as usize;
                self.budget.text(left.len().saturating_mul(copies))?;
                Ok(if count < 0 { left.chars().rev().collect::<String>().repeat(copies) } else { left.repeat(copies) }
                    .into())
            }
            Binary::AlignLeft => self.pad(left, right, |gap| (0, gap)),
            Binary::AlignRight => self.pad(left, right, |gap| (gap, 0)),
            Binary::Centre => self.pad(left, right, |gap| (gap / 2, gap / 2)),
        }
    }

    fn pad(&mut self, text: &str, width: &str, share: fn(usize) -> (usize, usize)) -> Outcome {
        let gap = (integer(width)?.max(0) as usize).saturating_sub(text.chars().count());
        self.budget.text(text.len() + gap)?;
        let (before, after) = share(gap);
        Ok([&" ".repeat(before), text, &" ".repeat(after)].concat().into())
    }
}
