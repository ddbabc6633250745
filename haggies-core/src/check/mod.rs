//! Compares the final program with the input, in exact arithmetic.
//!
//! Both are evaluated at one point modulo a prime of 63 bits. The point and the prime come from a hash of the input,
//! and neither they nor any code is shared with the optimiser. Two different rational functions of degree d agree at
//! such a point with a chance of about d/2^62. Calls, dot products and non-integer powers are hashes of their
//! arguments' values, so no identity of theirs is assumed but those in `calls.rs`, and those whose proofs
//! `identities.rs` has verified.
//!
//! The input is taken as written, before the canonical form, and the program as the template will see it, after
//! temporaries are reused. An assignment that divides by an expression which vanishes everywhere has no value, and
//! any result is accepted for it.

mod calls;
mod derivatives;
mod field;
#[cfg(test)]
pub(crate) mod fixture;
mod guards;
mod identities;
mod input;
mod machine;
#[cfg(test)]
mod tests;
mod typing;

use std::fmt;

use rustc_hash::FxHashMap;

use crate::config::Config;
use crate::names::{NameId, Names};
use crate::program::Program;
use crate::read::Tree;
use crate::sort::Arrange;
pub(crate) use derivatives::verify_derivatives;
use field::{Field, Value};
use machine::Machine;
use typing::Typing;

/// How a program differs from its input.
#[derive(Debug)]
pub(crate) struct Mismatch(String);

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// The values that a program must compute.
#[derive(Clone)]
pub(crate) struct Expected {
    field: Field,
    /// One for each named instruction.
    values: Vec<(NameId, Value)>,
    /// Whether they are the outputs of a built-in target, which may be set in any order.
    are_outputs: bool,
}

impl Expected {
    /// With `outputs`, an earlier left side stands for its value, and only the last values of these names count.
    pub fn new(tree: &Tree, config: &Config, names: &Names, outputs: Option<&[NameId]>) -> Self {
        let field = input::field(tree, config, names, outputs.is_some());
        let mut values = input::evaluate(&field, tree, config, names, outputs.is_some());
        if let Some(outputs) = outputs {
            let last: FxHashMap<_, _> = values.into_iter().collect();
            values = outputs.iter().filter_map(|name| Some((*name, *last.get(name)?))).collect();
            values.arrange_by(|&(name, _)| name);
        }
        Self { field, values, are_outputs: outputs.is_some() }
    }

    pub fn verify(&self, program: &Program, config: &Config, names: &Names) -> Result<(), Mismatch> {
        Typing::new(config, names).program(program)?;
        let mut machine = Machine::new(&self.field, names.len(), !self.are_outputs);
        let has_result = machine.run(program)?.is_some();
        guards::verify(program, names)?;
        let mut results = machine.results;
        if self.are_outputs {
            results.arrange_by(|&(name, _)| name);
        }
        if has_result || !results.iter().map(|result| result.0).eq(self.values.iter().map(|value| value.0)) {
            return Err(Mismatch("the left sides are not those of the input".into()));
        }
        for (&(name, expected), (_, value)) in self.values.iter().zip(results) {
            if expected.is_defined() && !self.field.equal(expected, value) {
                return Err(Mismatch(format!("the value of `{}` is not that of the input", names.text(name))));
            }
        }
        Ok(())
    }
}
