//! Runs the operations of a template.

use std::io::Read;
use std::path::PathBuf;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::bindings::{Bindings, Mark};
use super::budget::{Budget, beyond};
use super::calculator::Calculation;
use super::evaluate::Use;
use super::helpers::Helpers;
use super::iterators::{Loop, Place};
use super::naming::OPTIONS;
use super::parser::{Call, File, Meaning, Operation};
use super::pattern::Patterns;
use super::value::{Text, is_true, quoted};
use super::{Context, Rendered};
use crate::error::{Diagnostic, Error};
use crate::names::{NameId, Names};
use crate::print::Writer;

/// A longer chain of includes is shown by its two ends.
const INCLUDES_SHOWN: usize = 10;

/// Why an operation failed.
pub(super) enum Stop {
    /// The fault lies in the operation's own tag.
    Here(String),
    /// In another file, unless the error names no place.
    Elsewhere(Error),
}

impl From<String> for Stop {
    fn from(message: String) -> Self {
        Self::Here(message)
    }
}

/// A file that is being run.
#[derive(Clone)]
struct Position {
    file: Rc<File>,
    next: usize,
}

pub(super) struct Machine<'a> {
    pub context: &'a Context<'a>,
    pub budget: Budget<'a>,
    pub bindings: Bindings<'a>,
    pub out: Writer,
    /// The length of the output when the template last wrote a line feed.
    pub line_start: usize,
    pub loops: Vec<Loop<'a>>,
    /// What `instructions`, `symbols` and `brackets` refer to.
    pub place: Rc<Place<'a>>,
    /// What `expression` refers to.
    pub instruction: Option<(Rc<Place<'a>>, usize)>,
    /// The variables that stand in for the [`OPTIONS`] of `expression`.
    pub inherited: [NameId; OPTIONS.len()],
    /// `false` and `true`.
    pub truths: [Text; 2],
    pub patterns: Patterns,
    pub calculations: FxHashMap<Text, Rc<Calculation>>,
    pub properties: FxHashMap<Text, Vec<(Text, Text)>>,
    pub volatile: bool,
    position: Position,
    /// The files that wait for an include to end, outermost first.
    includers: Vec<Position>,
    included: FxHashMap<Text, Rc<File>>,
    files_read: Vec<PathBuf>,
    environments: Vec<Mark>,
    helpers: Helpers,
}

impl<'a> Machine<'a> {
    pub fn new(context: &'a Context<'a>, file: Rc<File>, words: Names) -> Self {
        let mut bindings = Bindings::new(words);
        bindings.open("", context.scope);
        Self {
            context,
            budget: Budget::new(context),
            inherited: OPTIONS.map(|option| bindings.name("", option)),
            bindings,
            out: context.printer.writer(),
            line_start: 0,
            loops: Vec::new(),
            place: Rc::new(Place::main(context.program, context.scope.instructions.clone())),
            instruction: None,
            truths: ["false".into(), "true".into()],
            patterns: Patterns::default(),
            calculations: FxHashMap::default(),
            properties: FxHashMap::default(),
            volatile: false,
            position: Position { file, next: 0 },
            includers: Vec::new(),
            included: FxHashMap::default(),
            files_read: Vec::new(),
            environments: Vec::new(),
            helpers: Helpers::default(),
        }
    }

    pub fn run(mut self) -> Result<Rendered, Error> {
        loop {
            let Position { file, next } = self.position.clone();
            if next < file.operations.len() {
                self.position.next += 1;
                if let Err(stop) = self.execute(&file, next) {
                    return Err(self.explain(stop, &file, next));
                }
            } else if let Some(includer) = self.includers.pop() {
                self.position = includer;
            } else {
                break;
            }
        }
        Ok(Rendered {
            text: self.helpers.without_unused(self.out.finish(), self.context.printer.config.dialect),
            files_read: self.files_read,
            environment_read: self.bindings.environment_read().into_iter().collect(),
            volatile: self.volatile,
        })
    }

    fn execute(&mut self, file: &File, number: usize) -> Result<(), Stop> {
        match &file.operations[number] {
            Operation::Text(bytes) => self.write(&file.text[bytes.clone()])?,
            Operation::Print(call) => self.print(call)?,
            Operation::If { test, wanted, otherwise } => {
                let value = self.evaluate(test, Use::Test)?;
                self.budget.text(value.len())?;
                if is_true(&value) != *wanted {
                    self.position.next = *otherwise;
                }
            }
            Operation::Select { subject, cases, otherwise } => {
                let value = self.evaluate(subject, Use::Select)?;
                self.budget.text(value.len())?;
                self.position.next = *cases.get(&value).unwrap_or(otherwise);
            }
            Operation::Jump(target) => self.position.next = *target,
            Operation::For { iterator, end } => {
                self.start_loop(iterator)?;
                if !self.advance_loop()? {
                    self.position.next = *end;
                }
            }
            Operation::EndFor { start } => {
                if self.advance_loop()? {
                    self.position.next = start + 1;
                    if let Some(separator) = self.separator() {
                        self.write(separator.as_bytes())?;
                    }
                }
            }
            Operation::With(call) => {
                self.environments.push(self.bindings.mark());
                self.open_environment(call)?;
            }
            Operation::Helper { names, .. } => {
                self.budget.spend(names.len())?;
                self.helpers.open(names, self.out.settled_lines())?;
            }
            Operation::EndHelper => self.helpers.close(self.out.settled_lines()),
            Operation::EndWith => {
                if let Some(mark) = self.environments.pop() {
                    self.bindings.restore(mark);
                }
            }
        }
        Ok(())
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), String> {
        self.budget.spend(1)?;
        self.budget.admit("the output", self.out.len() + bytes.len())?;
        self.out.write(bytes);
        if bytes.contains(&b'\n') {
            self.line_start = self.out.len();
        }
        Ok(())
    }

    fn print(&mut self, call: &Call) -> Result<(), Stop> {
        self.budget.spend(call.options.len())?;
        match call.meaning {
            Meaning::Expression => self.expression(call)?,
            Meaning::Include => self.include(call.required("file")?)?,
            Meaning::Tab => self.repeat(b'\t', call)?,
            Meaning::Newline => self.repeat(b'\n', call)?,
            _ => {
                let value = self.evaluate(call, Use::Print)?;
                self.write(value.as_bytes())?;
            }
        }
        Ok(())
    }

    fn repeat(&mut self, byte: u8, call: &Call) -> Result<(), String> {
        let count = call.option("rep").map_or("1", |count| count);
        let count: i32 =
            count.parse().map_err(|_| format!("`rep` must be a literal integer, not {}", quoted(count)))?;
        let count = count.max(0) as usize;
        self.budget.admit("the output", self.out.len() + count)?;
        self.budget.text(count)?;
        self.write(&vec![byte; count])
    }

    /// Reads a file that the template names, which may be a device that never ends.
    pub fn read(&mut self, path: &Text) -> Result<Vec<u8>, String> {
        let (full_path, mut bytes) = (self.context.directory.join(&**path), Vec::new());
        let limit = self.budget.limits.output_bytes.saturating_add(1);
        std::fs::File::open(&full_path)
            .and_then(|file| file.take(limit).read_to_end(&mut bytes))
            .map_err(|error| format!("cannot read {}, a path from the working directory: {error}", quoted(path)))?;
        self.budget.admit(&quoted(path), bytes.len())?;
        self.files_read.push(full_path);
        Ok(bytes)
    }

    fn include(&mut self, path: &Text) -> Result<(), Stop> {
        let limit = self.budget.limits.include_depth;
        if self.includers.len() as u64 >= limit {
            let path = quoted(path);
            return Err(beyond("include_depth", format!("includes of {path} nest more than {limit} deep")).into());
        }
        self.budget.text(path.len())?;
        let known = self.included.get(path).cloned();
        let bytes = if known.is_none() { self.read(path)? } else { Vec::new() };
        self.includers.push(self.position.clone());
        let file = match known {
            Some(file) => file,
            None => Rc::new(File::parse(path, bytes, &mut self.bindings.names).map_err(Stop::Elsewhere)?),
        };
        self.included.insert(path.clone(), file.clone());
        self.position = Position { file, next: 0 };
        Ok(())
    }

    fn explain(&self, stop: Stop, file: &File, operation: usize) -> Error {
        let mut diagnostic = match stop {
            Stop::Here(message) => Diagnostic::new(message),
            Stop::Elsewhere(error) => match error.diagnostics() {
                [diagnostic] => diagnostic.clone(),
                _ => return error,
            },
        };
        if diagnostic.location.is_none() {
            diagnostic = diagnostic.at(file.locate(file.bytes(operation)));
        }
        let hidden = INCLUDES_SHOWN / 2..self.includers.len().saturating_sub(INCLUDES_SHOWN / 2);
        for (depth, Position { file, next }) in self.includers.iter().enumerate().rev() {
            if !hidden.contains(&depth) {
                let place = file.locate(file.bytes(next - 1));
                diagnostic = diagnostic.note(format!("included from {}:{}:{}", place.file, place.line, place.column));
            } else if depth == hidden.start {
                diagnostic = diagnostic.note(format!("... through {} more includes", hidden.len()));
            }
        }
        diagnostic.into()
    }
}
