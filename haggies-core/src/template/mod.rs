//! The template language.

use std::ops::Range;
use std::path::PathBuf;

use crate::error::Error;
use crate::job::Limits;
use crate::print::Printer;
use crate::program::Program;

/// Variables and iterators that the job adds to the language.
#[derive(Clone, Default)]
pub(crate) struct Scope {
    pub variables: Vec<(String, String)>,
    /// `@for NAME` runs through the elements of the innermost list of that name, each a scope for the body.
    pub lists: Vec<(String, Vec<Scope>)>,
    /// Narrows `instructions` to these, and `symbols` to the temporaries that they write.
    pub instructions: Option<Range<usize>>,
}

pub(crate) struct Context<'a> {
    pub program: &'a Program,
    pub printer: &'a Printer<'a>,
    /// Holds the predefined variables too.
    pub scope: &'a Scope,
    /// For `@with args`, in order.
    pub definitions: &'a [(String, String)],
    pub limits: &'a Limits,
}

pub(crate) struct Rendered {
    pub text: Vec<u8>,
    /// Includes and properties files.
    pub files_read: Vec<PathBuf>,
    /// Variables of the process environment that were looked up, set or not.
    pub environment_read: Vec<String>,
    /// Whether the text depends on the time, the user, the machine or chance.
    pub volatile: bool,
}

pub(crate) struct Template {}

impl Template {
    pub fn parse(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        todo!()
    }

    pub fn render(&self, context: &Context) -> Result<Rendered, Error> {
        todo!()
    }
}
