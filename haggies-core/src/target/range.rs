//! Finds constants that the scalar cannot hold, and tells which output needs them.

use rustc_hash::FxHashMap;

use crate::circuit::{Circuit, Op};
use crate::config::Config;
use crate::error::Error;
use crate::names::NameId;
use crate::options::Scalar;
use crate::print::float::{self, Precision};
use crate::source::{Sources, Span};

/// A fraction of shorter integers is well within the range of single precision.
const SAFE_BITS: usize = 120;
const MOST_WARNINGS: usize = 3;

/// An error for constants that are too large, or else a warning for each that becomes 0. `left_sides` locates them.
pub(crate) fn check_constants(
    circuit: &Circuit,
    scalar: Scalar,
    config: &Config,
    left_sides: &FxHashMap<NameId, Span>,
    sources: &Sources,
) -> Result<Vec<String>, Error> {
    let precision = Precision::of(scalar);
    let scalars = ["real", "complex"].map(|name| config.type_named(name));
    let (mut errors, mut warnings) = (Vec::new(), Vec::new());
    let mut needed_by: Vec<Option<Span>> = vec![None; circuit.nodes.len()];
    for root in circuit.roots.iter().rev() {
        needed_by[root.value.index()] = root.target.and_then(|name| left_sides.get(&name).copied());
    }
    for (index, node) in circuit.nodes.iter().enumerate().rev() {
        let place = needed_by[index];
        for operand in node.op.operands() {
            needed_by[operand.index()] = needed_by[operand.index()].or(place);
        }
        if let Op::Coerce(operand) = node.op
            && let Op::Literal(number) = &circuit.nodes[operand.index()].op
            && number.bits() > SAFE_BITS
            && scalars.contains(&Some(node.ty))
            && let Some(place) = place
        {
            let note = "this value needs it; other units may bring it into range";
            match float::literal(number, precision, config.dialect) {
                Err(fault) => errors.push(sources.diagnostic(place, fault).note(note)),
                Ok(_) if warnings.len() == MOST_WARNINGS => {}
                Ok(text) if text.trim_start_matches('-') == "0.0" && scalar != Scalar::Generic => {
                    let at = sources.diagnostic(place, "").location.map(|at| format!("{}:{}: ", at.file, at.line));
                    let number = float::abbreviate(number);
                    warnings.push(format!("{}the constant {number} is so small that it is 0", at.unwrap_or_default()));
                }
                Ok(_) => {}
            }
        }
    }
    Error::if_any(errors)?;
    Ok(warnings)
}
