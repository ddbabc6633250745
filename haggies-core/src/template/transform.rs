//! The options `match`, `convert` and `format`.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::format::{Argument, Format, Separators};
use super::pattern::{Extent, Patterns};
use super::value::{Numeric, Text, is_blank, quoted};

const STEPS: usize = 6;
const MAX_KNOWN: usize = 1 << 16;
const TRUE: [&str; 7] = ["true", "t", "yes", "y", "1", ".true.", ".t."];

pub(super) struct Transform {
    pattern: Option<Text>,
    format: Option<Format>,
    conversion: Option<Text>,
    radix: Option<Text>,
    /// The options `false` and `true`.
    truths: [Option<Text>; 2],
    separators: Separators,
    /// The results so far, since matching is slow and names recur.
    known: RefCell<FxHashMap<Text, Option<Text>>>,
}

impl Transform {
    pub fn new(option: impl Fn(&str) -> Option<Text>) -> Self {
        Self {
            pattern: option("match"),
            format: option("format").map(Format::new),
            conversion: option("convert"),
            radix: option("radix"),
            truths: [option("false"), option("true")],
            separators: option("locale").map_or(Separators::ENGLISH, |locale| Separators::of(&locale)),
            known: RefCell::default(),
        }
    }

    pub fn filters(&self) -> bool {
        self.pattern.is_some()
    }

    pub fn is_identity(&self) -> bool {
        self.pattern.is_none() && self.format.is_none() && self.conversion.is_none()
    }

    /// None if `value` does not match.
    pub fn apply(&self, value: &str, patterns: &mut Patterns, budget: &mut Budget) -> Result<Option<Text>, String> {
        budget.text(value.len())?;
        let mut known = self.known.borrow_mut();
        if let Some(result) = known.get(value) {
            return Ok(result.clone());
        }
        let result = self.work_out(value, patterns, budget)?;
        if known.len() < MAX_KNOWN {
            known.insert(value.into(), result.clone());
        }
        Ok(result)
    }

    fn work_out(&self, value: &str, patterns: &mut Patterns, budget: &mut Budget) -> Result<Option<Text>, String> {
        budget.spend(STEPS)?;
        let mut parts = vec![value];
        if let Some(pattern) = &self.pattern {
            let Some(groups) = patterns.get(pattern, Extent::Whole, budget)?.find(value, 0, budget)? else {
                return Ok(None);
            };
            if self.format.is_some() && groups.len() > 1 {
                parts = groups.into_iter().skip(1).map(|group| &value[group]).collect();
            }
        }
        budget.text(parts.iter().map(|part| part.len()).sum())?;
        let arguments = parts.into_iter().map(|part| self.convert(part)).collect::<Result<Vec<_>, _>>()?;
        let Some(format) = &self.format else { return Ok(Some(arguments[0].text().into())) };
        let mut text = String::new();
        format.write(&arguments, self.separators, budget, &mut text)?;
        Ok(Some(text.into()))
    }

    fn convert<'a>(&'a self, value: &'a str) -> Result<Argument<'a>, String> {
        Ok(match (self.conversion.as_deref(), &self.radix) {
            (None, _) => Argument::Text(value.into()),
            (Some("upper"), _) => Argument::Text(value.to_uppercase().into()),
            (Some("lower"), _) => Argument::Text(value.to_lowercase().into()),
            (Some("bool" | "boolean"), _) => {
                let truth = TRUE.iter().any(|word| word.eq_ignore_ascii_case(value.trim_matches(is_blank)));
                self.truths[usize::from(truth)]
                    .as_deref()
                    .map_or(Argument::Bool(truth), |text| Argument::Text(text.into()))
            }
            (Some("number"), None) => Argument::Number(Numeric::parse(value)?),
            (Some("number"), Some(radix)) => {
                let base = radix.parse().ok().filter(|base| (2..=36).contains(base));
                let base = base.ok_or_else(|| format!("`radix` must lie between 2 and 36, not {}", quoted(radix)))?;
                let integer = i32::from_str_radix(value, base)
                    .map_err(|_| format!("{} is not an integer of 32 bits in base {base}", quoted(value)))?;
                Argument::Number(Numeric::Integer(integer))
            }
            (Some(other), _) => {
                return Err(format!("`convert` takes `upper`, `lower`, `bool` or `number`, not {}", quoted(other)));
            }
        })
    }
}
