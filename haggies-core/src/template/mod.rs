//! The template language.
//!
//! A file is [parsed](parser) into a flat list of operations with jumps, and the [`machine`] runs it with its stacks
//! on the heap. Formats, patterns and calculations are compiled when they are first reached.

mod bindings;
mod budget;
mod calculator;
mod date;
mod decimal;
mod environments;
mod evaluate;
mod format;
mod helpers;
mod host;
mod iterators;
mod lexer;
mod machine;
mod naming;
mod parser;
mod pattern;
mod properties;
mod transform;
mod value;

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use self::machine::Machine;
use self::parser::File;
use crate::error::Error;
use crate::names::Names;
use crate::options::Limits;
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
    /// Of the outermost scope: whether right sides are laid out as for a built-in target, and not as by haggies 1.1.
    pub is_tidy: bool,
    /// Of the outermost scope: whether a right side holds its guard, since the template would not print it.
    pub has_inline_guards: bool,
    /// Of the outermost scope: what the template sees in place of the program of the job.
    pub program: Option<Rc<Program>>,
}

pub(crate) struct Context<'a> {
    pub program: &'a Program,
    pub printer: &'a Printer<'a>,
    /// Holds the predefined variables too.
    pub scope: &'a Scope,
    /// For `@with args`, in order.
    pub definitions: &'a [(String, String)],
    pub limits: &'a Limits,
    /// Where the paths in a template start; empty for the working directory.
    pub directory: &'a Path,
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

pub(crate) struct Template {
    file: Rc<File>,
    /// The first word of every tag.
    words: Names,
}

impl Template {
    pub fn parse(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        let mut words = Names::default();
        Ok(Self { file: Rc::new(File::parse(name, bytes.to_vec(), &mut words)?), words })
    }

    /// Whether a tag of the file itself holds `word`, which shows that its author knew of it.
    pub fn mentions(&self, word: &str) -> bool {
        self.file.mentions(word, &self.words)
    }

    pub fn render(&self, context: &Context) -> Result<Rendered, Error> {
        let tidy = context.scope.is_tidy.then(|| context.printer.tidy());
        let program = context.scope.program.as_deref().unwrap_or(context.program);
        let context = &Context { program, printer: tidy.as_ref().unwrap_or(context.printer), ..*context };
        Machine::new(context, self.file.clone(), self.words.clone()).run()
    }
}
