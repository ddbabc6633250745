//! Orders a circuit's operations and gives them temporaries.
//!
//! Three steps: [`statements`] cuts the circuit into trees, [`order`] puts them in a row, and [`allocate`] gives each
//! value a home. For a built-in target, [`parts`] also regroups the circuit first, and cuts the row into functions.

mod allocate;
mod balance;
mod branches;
mod count;
mod fuse;
mod markers;
mod needs;
mod order;
mod parts;
mod statements;

use crate::circuit::Circuit;
use crate::config::Config;
use crate::print::Patterns;
use crate::program::{Part, Program};

pub(crate) use branches::Branches;
pub(crate) use parts::{Plan, in_parts};
use statements::{Kept, Shape, Statements};

/// The operations in one instruction: few enough for every compiler's parser, and for a reader.
const TREE_SIZE: u32 = 24;

pub(crate) struct Settings {
    /// Without it (`-B`), an instruction holds one operation.
    pub inline: bool,
    /// `-n`
    pub share_numbers: bool,
}

/// The program for a user's own template: one part, and each instruction as late as its first use allows.
pub(crate) fn schedule(circuit: &Circuit, config: &Config, settings: &Settings) -> Program {
    with_brackets(circuit, &Patterns::new(config), settings)
}

fn with_brackets(circuit: &Circuit, patterns: &Patterns, settings: &Settings) -> Program {
    let shape = Shape { size: if settings.inline { TREE_SIZE } else { 1 }, share_numbers: settings.share_numbers };
    let mut kept = vec![false; circuit.nodes.len()];
    statements::mark_kept(circuit, patterns, &shape, &mut kept);
    let statements = Statements::new(circuit, &Kept::marked(&kept));
    let order = order::on_demand(&statements);
    let parts = vec![Part { instructions: 0..order.len(), prepares: false }];
    let mut program = allocate::program(circuit, &statements, &order, parts);
    // As deep as the configuration has levels of brackets.
    program.brackets = circuit.brackets.iter().map(|bracket| with_brackets(bracket, patterns, settings)).collect();
    program
}
