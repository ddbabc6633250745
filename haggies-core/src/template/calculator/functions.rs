//! The calculator's functions.

use std::hash::{BuildHasher, RandomState};
use std::ops::RangeInclusive;

use super::operators::of_reals;
use super::{Calculator, Outcome, count_from, escape, real, shown};
use crate::template::format::{Argument, Format, Separators};
use crate::template::pattern::{Extent, Groups, Pattern};
use crate::template::value::{Failure, Numeric, Text, quoted, unfit};

type Body = fn(&mut Calculator, &[Text]) -> Outcome;

fn of_real(argument: &str, function: fn(f64) -> f64) -> Outcome {
    shown(Numeric::Real(function(real(argument)?)))
}

/// How many arguments a function takes, and what it does with them.
fn function(name: &str) -> Option<(RangeInclusive<usize>, Body)> {
    Some(match name {
        "cos" => (1..=1, |_, x| of_real(&x[0], f64::cos)),
        "sin" => (1..=1, |_, x| of_real(&x[0], f64::sin)),
        "tan" => (1..=1, |_, x| of_real(&x[0], f64::tan)),
        "acos" => (1..=1, |_, x| of_real(&x[0], f64::acos)),
        "asin" => (1..=1, |_, x| of_real(&x[0], f64::asin)),
        "atan" => (1..=1, |_, x| of_real(&x[0], f64::atan)),
        "exp" => (1..=1, |_, x| of_real(&x[0], f64::exp)),
        "sqrt" => (1..=1, |_, x| of_real(&x[0], f64::sqrt)),
        "ceil" => (1..=1, |_, x| of_real(&x[0], f64::ceil)),
        "floor" => (1..=1, |_, x| of_real(&x[0], f64::floor)),
        "atan2" => (2..=2, |_, x| of_reals(&x[0], &x[1], f64::atan2)),
        "pow" => (2..=2, |_, x| of_reals(&x[0], &x[1], f64::powf)),
        "log" => (1..=2, |_, x| match x.get(1) {
            Some(base) => of_reals(&x[0], base, |value, base| value.ln() / base.ln()),
            None => of_real(&x[0], f64::ln),
        }),
        "round" => (1..=1, |_, x| round(&x[0])),
        "sign" => (1..=1, |_, x| shown(real(&x[0])?.partial_cmp(&0.0).ok_or_else(|| unfit(&x[0], "ordered"))? as i8)),
        "random" => (2..=2, |calculator, x| {
            let fraction = (calculator.random() >> 11) as f64 / (1u64 << 53) as f64;
            of_reals(&x[0], &x[1], |low, high| low + fraction * (high - low))
        }),
        "choose" => (1..=usize::MAX, |calculator, x| Ok(x[calculator.random() as usize % x.len()].clone())),
        "lc" => (1..=1, |_, x| shown(x[0].to_lowercase())),
        "uc" => (1..=1, |_, x| shown(x[0].to_uppercase())),
        "startswith" => (2..=2, |_, x| shown(x[0].starts_with(&*x[1]))),
        "endswith" => (2..=2, |_, x| shown(x[0].ends_with(&*x[1]))),
        "contains" => (2..=2, |_, x| shown(x[1].contains(&*x[0]))),
        "pos" => (2..=2, |_, x| position(&x[1], x[1].find(&*x[0]))),
        "rpos" => (2..=2, |_, x| position(&x[1], x[1].rfind(&*x[0]))),
        "matches" => (2..=2, |Calculator { patterns, budget, .. }, x| {
            shown(patterns.get(&x[0], Extent::Whole, budget)?.find(&x[1], 0, budget)?.is_some())
        }),
        "subst" => (3..=3, |calculator, x| calculator.substitute(&x[0], &x[1], &x[2])),
        "split" => (2..=3, |calculator, x| pick(calculator.split(&x[0], &x[1])?.into_iter(), x.get(2))),
        "words" => (1..=2, |_, x| {
            let words = x[0].split(|character| matches!(character, ' ' | '\t'..='\r'));
            pick(words.filter(|word| !word.is_empty()), x.get(1))
        }),
        "format" => (1..=usize::MAX, |calculator, x| calculator.format(&x[0], &x[1..])),
        "escape" => (2..=2, |calculator, x| escape::escape(&x[0], &x[1], calculator.budget)),
        _ => return None,
    })
}

fn round(text: &str) -> Outcome {
    let value = real(text)?;
    // Adding a half first would round twice.
    let nearest = if value - value.floor() >= 0.5 { value.ceil() } else { value.floor() };
    if nearest.abs() <= i64::MAX as f64 { shown(nearest as i64) } else { Err(unfit(text, "within 64 bits")) }
}

fn position(text: &str, offset: Option<usize>) -> Outcome {
    shown(offset.map_or(-1, |offset| text[..offset].chars().count() as i64))
}

/// The token with this number, or without one how many there are.
fn pick<'a>(mut tokens: impl Iterator<Item = &'a str>, number: Option<&Text>) -> Outcome {
    let Some(number) = number else { return shown(tokens.count()) };
    tokens.nth(count_from(1, number)?).map(Into::into).ok_or_else(|| unfit(number, "the number of a token"))
}

/// What the start of a replacement stands for, which is then removed from it.
fn replacement_piece<'a>(rest: &mut &'a str, pattern: &Pattern, groups: &Groups, text: &'a str) -> Option<&'a str> {
    let group;
    if let Some(after) = rest.strip_prefix("${") {
        let name;
        (name, *rest) = after.split_once('}')?;
        group = pattern.group_named(name)?;
    } else if let Some(after) = rest.strip_prefix('$') {
        let digits = after.bytes().take_while(u8::is_ascii_digit).scan(0, |group, digit| {
            *group = 10 * *group + usize::from(digit - b'0');
            (*group < groups.len()).then_some(*group)
        });
        let last;
        (last, group) = digits.enumerate().last()?;
        *rest = &after[last + 1..];
    } else {
        let after = rest.strip_prefix('\\').unwrap_or(rest);
        let first = after.chars().next()?.len_utf8();
        let length = after[first..].find(['$', '\\']).map_or(after.len(), |plain| first + plain);
        *rest = &after[length..];
        return Some(&after[..length]);
    }
    Some(&text[groups.get(group)?.clone()])
}

impl Calculator<'_, '_> {
    pub(super) fn call(&mut self, name: Outcome, arguments: Vec<Outcome>) -> Outcome {
        let name =
            name.map_err(|null| Failure::Null(String::from(null) + "; a function is quoted, as in 'sqrt'(x)"))?;
        let (counts, body) =
            function(&name.to_lowercase()).ok_or_else(|| format!("{} is not a function", quoted(&name)))?;
        if !counts.contains(&arguments.len()) {
            let expected = match counts.into_inner() {
                (1, 1) => "1 argument".into(),
                (least, usize::MAX) => format!("{least} or more arguments"),
                (least, most) if least == most => format!("{least} arguments"),
                (least, most) => format!("{least} or {most} arguments"),
            };
            return Err(format!("`{name}` takes {expected}, not {}", arguments.len()).into());
        }
        body(self, &arguments.into_iter().collect::<Result<Vec<_>, _>>()?)
    }

    fn random(&mut self) -> u64 {
        *self.volatile = true;
        RandomState::new().hash_one(())
    }

    fn format(&mut self, format: &Text, values: &[Text]) -> Outcome {
        let arguments: Vec<_> = values.iter().map(|value| Argument::Untyped(value)).collect();
        let mut text = String::new();
        self.budget.spend(format.len().saturating_mul(4))?;
        Format::new(format.clone()).write(&arguments, Separators::ENGLISH, self.budget, &mut text)?;
        Ok(text.into())
    }

    fn substitute(&mut self, pattern: &Text, replacement: &str, text: &str) -> Outcome {
        let pattern = self.patterns.get(pattern, Extent::Anywhere, self.budget)?;
        let (mut result, mut previous, mut copied) = (String::new(), None, 0);
        while let Some(groups) = pattern.next(text, previous, self.budget)? {
            result.push_str(&text[copied..groups[0].start]);
            self.budget.text(replacement.len())?;
            let mut rest = replacement;
            while !rest.is_empty() {
                let piece = replacement_piece(&mut rest, pattern, &groups, text).ok_or_else(|| {
                    format!("the replacement {} has a `$` without a group or ends in a backslash", quoted(replacement))
                })?;
                self.budget.grow(result.len(), piece.len())?;
                result.push_str(piece);
            }
            (previous, copied) = (Some(groups[0].clone()), groups[0].end);
        }
        Ok((result + &text[copied..]).into())
    }

    fn split<'t>(&mut self, text: &'t str, separator: &Text) -> Result<Vec<&'t str>, String> {
        let pattern = self.patterns.get(separator, Extent::Anywhere, self.budget)?;
        let (mut tokens, mut previous, mut start) = (Vec::new(), None, 0);
        while let Some(groups) = pattern.next(text, previous, self.budget)? {
            if groups[0].end > 0 {
                tokens.push(&text[start..groups[0].start]);
            }
            (previous, start) = (Some(groups[0].clone()), groups[0].end);
        }
        tokens.push(&text[start..]);
        while !text.is_empty() && tokens.pop_if(|token| token.is_empty()).is_some() {}
        Ok(tokens)
    }
}
