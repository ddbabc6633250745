//! What the files of a job for a built-in target say: its assignments, inputs and outputs.

use std::ops::{Range, RangeInclusive};

use rustc_hash::{FxHashMap, FxHashSet};

use super::code::Symbols;
use super::machine::{self, Context, Unit};
use super::syntax::{self, Text};
use super::{Tree, detect};
use crate::config::Config;
use crate::error::{Diagnostic, Error};
use crate::names::{NameId, Names};
use crate::options::{Options, Syntax};
use crate::source::{FileId, Sources, Span};

/// The function that stands for a derivative. Its arguments are a value, and a name by itself.
pub(crate) const DERIVATIVE: &str = "_derivative";
/// The function that stands for a substitution. Its arguments are a value, a name by itself, and what replaces that.
pub(crate) const SUBSTITUTION: &str = "_subs";

/// An input or an output: a scalar, or an array whose elements are names of the tree.
#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub name: NameId,
    /// The length of each index; none for a scalar.
    pub shape: Vec<usize>,
    /// Each with its position, ascending, counted from 0 with the last index running fastest. An element that is not
    /// listed is never read if it is an input's, and 0 if it is an output's.
    pub elements: Vec<(usize, NameId)>,
}

impl Item {
    pub fn scalar(name: NameId) -> Self {
        Self { name, shape: Vec::new(), elements: vec![(0, name)] }
    }

    /// The names of its elements.
    pub fn names(&self) -> impl Iterator<Item = NameId> {
        self.elements.iter().map(|&(_, name)| name)
    }
}

/// Scalar assignments in which every usual function and constant has its built-in name.
#[derive(Default)]
pub(crate) struct Reading {
    pub tree: Tree,
    pub names: Names,
    /// In the order of the interface. Their elements are the names that `tree` reads before it assigns them.
    pub inputs: Vec<Item>,
    /// In the order of the interface. The value of an element is the last one that `tree` gives its name.
    pub outputs: Vec<Item>,
    /// The assigned names that `jacobian` lists. Each of their elements is the left side of one statement.
    pub assigned: Vec<Item>,
    /// The names of the outputs that are the derivative of a vector by a vector, or a Hessian.
    pub jacobians: Vec<NameId>,
    /// The names of the inputs that a source file declares complex.
    pub complex: Vec<NameId>,
    /// The functions of `external` that `tree` or a rule calls, each with its number of arguments.
    pub external: Vec<(NameId, u16)>,
    pub rules: Vec<Rule>,
    /// One for each file, in the user's order.
    pub syntaxes: Vec<(FileId, Syntax)>,
    /// The function of a source file that was read.
    pub function: Option<String>,
    /// What was not read and where it is, in the order of the text.
    pub passed_over: Vec<(Span, String)>,
    pub warnings: Vec<String>,
}

/// A derivative that a file gives for a function of the user: `diff(f(u, v), u) = 2*u*g(v);`.
pub(crate) struct Rule {
    pub function: NameId,
    pub parameters: Vec<NameId>,
    /// The position of the parameter by which it differentiates.
    pub by: usize,
    /// One statement, which reads only the parameters.
    pub tree: Tree,
}

/// Reads `files` for a built-in target. The flag says whether a file is the standard input.
pub(crate) fn read(
    sources: &Sources,
    files: &[(FileId, bool)],
    config: &Config,
    options: &Options,
) -> Result<Reading, Error> {
    let (mut symbols, mut units, mut faults) = (Symbols::default(), Vec::new(), Vec::new());
    for (index, &(file, is_standard_input)) in files.iter().enumerate() {
        let whole = sources.text(file);
        let syntax = match options.syntax.or((config.syntax != Syntax::Form).then_some(config.syntax)) {
            Some(Syntax::Form) => Ok(detect::form_or_maxima(whole)),
            Some(syntax) => Ok(syntax),
            None => detect::detect(sources.name(file), whole),
        };
        let bytes = match options.lines.as_ref().filter(|_| index + 1 == files.len()) {
            Some(lines) => bytes_of(whole, lines)
                .ok_or_else(|| Diagnostic::new(format!("{} has no line {}", sources.name(file), lines.start())))?,
            None => 0..whole.len(),
        };
        let parse = |syntax| {
            let code = syntax::parse(&Text { file, whole, bytes, syntax }, &mut symbols, config, &options.limits)?;
            Ok(Unit { code, dialect: syntax::dialect(syntax), is_standard_input })
        };
        match syntax.and_then(parse) {
            Ok(unit) => units.push(unit),
            Err(fault) => faults.push(fault.locate(sources, file)),
        }
    }
    Error::if_any(faults)?;
    if units.is_empty() {
        return Ok(Reading::default());
    }
    machine::evaluate(units, symbols, Context { sources, config, options })
}

/// Where `lines` are in `text`, if it has the first of them.
fn bytes_of(text: &str, lines: &RangeInclusive<usize>) -> Option<Range<usize>> {
    let start_of = |line: usize| {
        [0].into_iter().chain(text.match_indices('\n').map(|found| found.0 + 1)).nth(line.saturating_sub(1))
    };
    let start = start_of(*lines.start()).filter(|&start| start < text.len())?;
    Some(start..start_of(lines.end().saturating_add(1)).unwrap_or(text.len()).max(start))
}

/// The items that the value of `option` lists, in its order and each once. They must be `what`.
pub(crate) fn select<'a>(
    option: &str,
    listed: &[String],
    among: &'a [Item],
    what: &str,
    names: &Names,
) -> Result<Vec<&'a Item>, Error> {
    let among: FxHashMap<&str, &Item> = among.iter().map(|item| (names.text(item.name), item)).collect();
    let unknown = listed.iter().filter(|text| !among.contains_key(text.as_str()));
    Error::if_any(
        unknown.map(|text| Diagnostic::new(format!("`{option}` names `{text}`, which is not {what}"))).collect(),
    )?;
    let mut seen = FxHashSet::default();
    Ok(listed.iter().map(|text| among[text.as_str()]).filter(|item| seen.insert(item.name)).collect())
}
