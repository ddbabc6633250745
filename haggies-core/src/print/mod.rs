//! Spells right sides in the output language, and breaks lines.

use crate::circuit::NodeId;
use crate::config::{Config, Dialect};
use crate::error::Error;
use crate::names::Names;
use crate::program::{Instruction, Program, Slot};
use crate::source::Sources;

/// The generated text. It breaks Fortran lines as they are completed.
pub(crate) struct Writer {}

impl Writer {
    pub fn new(dialect: Dialect) -> Self {
        todo!()
    }

    /// Appends template text.
    pub fn write(&mut self, bytes: &[u8]) {
        todo!()
    }

    /// The bytes written so far.
    pub fn len(&self) -> usize {
        todo!()
    }

    /// The number of the current output line, from 1.
    pub fn line(&self) -> usize {
        todo!()
    }

    pub fn finish(self) -> Vec<u8> {
        todo!()
    }
}

/// What a right side reads, for the template to name.
pub(crate) enum Leaf<'a> {
    Symbol(&'a str),
    /// From 0.
    Temporary(u32),
    /// From 0.
    Bracket(u32),
    Slot(&'a Slot),
}

pub(crate) struct Printer<'a> {
    pub config: &'a Config,
    pub names: &'a Names,
    pub sources: &'a Sources,
}

impl<'a> Printer<'a> {
    pub fn new(config: &'a Config, names: &'a Names, sources: &'a Sources) -> Self {
        Self { config, names, sources }
    }

    /// Appends the right side of `instruction`. `name` appends a leaf's text to the string that it is given.
    pub fn expression(
        &self,
        program: &Program,
        instruction: &Instruction,
        name: &mut dyn FnMut(Leaf, &mut String) -> Result<(), Error>,
        out: &mut Writer,
    ) -> Result<(), Error> {
        todo!()
    }
}
