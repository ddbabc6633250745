//! Orders a circuit's operations and gives them temporaries.

use crate::circuit::Circuit;
use crate::program::Program;

pub(crate) struct Settings {
    /// Without it (`-B`), an instruction holds one operation.
    pub inline: bool,
    /// `-n`
    pub share_numbers: bool,
}

/// The program for a user's own template: one part, and each instruction as late as its first use allows.
pub(crate) fn schedule(circuit: &Circuit, settings: &Settings) -> Program {
    todo!()
}
