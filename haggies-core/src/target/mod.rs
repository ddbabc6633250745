//! Turns a circuit into text for a target. Each built-in one is an ordinary configuration and template, in a folder of
//! its own; the code here describes the inputs and outputs to the template.

mod built_in;
mod c;
mod calls;
mod columns;
mod compose;
mod config;
mod description;
mod fields;
mod fortran;
mod lanes;
mod layout;
mod native;
mod parts;
mod plain;
mod python;
mod range;
mod rust;
mod scope;
mod sparse;
mod spelling;

pub(crate) use self::built_in::BuiltIn;
pub(crate) use self::plain::Plain;
use crate::circuit::Circuit;
use crate::config::Config;
use crate::error::Error;
use crate::kernel::Kernel;
use crate::names::Names;
use crate::options::{Language, Options};
use crate::program::Program;
use crate::source::Sources;
use crate::template::{Rendered, Scope, Template};

/// The stages in which a job in the style of 1.1 and one for a built-in target part ways.
pub(crate) trait Target {
    /// Fails if the target cannot hold a constant. Otherwise it returns what the user should know.
    fn vet(&self, circuit: &Circuit, kernel: &Kernel, sources: &Sources) -> Result<Vec<String>, Error>;

    fn schedule(&self, circuit: &Circuit, kernel: &Kernel) -> Program;

    fn write(&self, program: &Program, kernel: &Kernel, render: Render) -> Result<Written, Error>;
}

/// Runs a template on the program.
pub(crate) type Render<'a> = &'a dyn Fn(&Template, Scope, &Config, &Names) -> Result<Rendered, Error>;

/// What a target wrote.
pub(crate) struct Written {
    pub main: Rendered,
    pub header: Option<Vec<u8>>,
    /// The C file with the machine code that goes with Fortran.
    pub companion: Option<Vec<u8>>,
    pub bindings: Option<Vec<u8>>,
    pub inputs: Vec<Field>,
    pub outputs: Vec<Field>,
}

/// An input or output of a built-in target.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Field {
    /// Its name in the expressions.
    pub name: String,
    /// Its name in the generated code.
    pub spelling: String,
    /// The length of each index; none for a scalar.
    pub shape: Vec<usize>,
}

impl Language {
    /// The built-in template, to adapt.
    pub fn template(self) -> &'static str {
        (self.description().template)()
    }

    /// The built-in configuration for the scalar type of `options`, to adapt.
    pub fn config(self, options: &Options) -> String {
        config::config_for(self, options, true)
    }
}
