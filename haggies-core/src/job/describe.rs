//! Says how a job's files are read, without generating anything.

use std::collections::BTreeMap;

use super::Job;
use super::sources::Texts;
use super::start::{self, Read};
use crate::error::Error;
use crate::kernel::Kernel;
use crate::options::Language;
use crate::read::{Item, Reading};
use crate::sort::Arrange;
use crate::source::Sources;

const WIDTH: usize = 100;

/// How a job's files are read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Description {
    /// Each file's syntax, the inputs and outputs with their shapes, and what was passed over.
    pub text: String,
    /// What the user should know.
    pub warnings: Vec<String>,
}

impl Job {
    /// Reads the files as a built-in target does, by default as Rust does.
    pub fn describe(&self) -> Result<Description, Error> {
        let language =
            self.options.emit.unwrap_or(if self.options.scalar.is_quad() { Language::C } else { Language::Rust });
        let Read { sources, config, reading, .. } = start::read(self, language, Texts::read(self)?)?;
        let mut text = String::new();
        for &(file, syntax) in &reading.syntaxes {
            text += &format!("{}: {}\n", sources.name(file), format!("{syntax:?}").to_lowercase());
        }
        text += &list("function", reading.function.clone());
        let external = list("external", reading.external.iter().map(|&(name, _)| reading.names.text(name).into()));
        let passed_over = passed_over(&reading, &sources);

        let (kernel, _, interface) = Kernel::built_in(reading, config, &sources, &self.options)?;
        let shown = |item: &Item| {
            item.shape.iter().fold(kernel.names.text(item.name).to_owned(), |text, length| format!("{text}[{length}]"))
        };
        for (heading, items) in [("inputs", &interface.inputs), ("outputs", &interface.outputs)] {
            text += &list(heading, items.iter().map(shown).chain(items.is_empty().then(|| "(none)".into())));
        }
        Ok(Description { text: text + &external + &passed_over, warnings: kernel.warnings })
    }
}

/// A heading for each file, and the lines for each reason.
fn passed_over(reading: &Reading, sources: &Sources) -> String {
    let mut files: BTreeMap<String, BTreeMap<&str, Vec<usize>>> = BTreeMap::new();
    for (span, what) in &reading.passed_over {
        if let Some(place) = sources.diagnostic(*span, "").location {
            files.entry(place.file).or_default().entry(what).or_default().push(place.line);
        }
    }
    let mut text = String::new();
    for (file, reasons) in files {
        let mut reasons = Vec::from_iter(reasons);
        reasons.iter_mut().for_each(|(_, lines)| lines.sort_unstable());
        reasons.arrange_by(|(_, lines)| lines[0]);
        text += &format!("passed over in {file}:\n");
        for (what, lines) in reasons {
            let range = |run: &[usize]| match run {
                [first, .., last] if first < last => format!("{first}-{last}"),
                _ => run[0].to_string(),
            };
            let heading = format!("  {what}, {}", if lines.first() == lines.last() { "line" } else { "lines" });
            text += &list(&heading, lines.chunk_by(|line, next| next - line <= 1).map(range));
        }
    }
    text
}

/// Nothing if there are no items. Long lists go on in indented lines.
fn list(heading: &str, items: impl IntoIterator<Item = String>) -> String {
    let mut lines = vec![format!("{heading}:")];
    for item in items {
        match lines.last_mut() {
            Some(line) if line.len() + item.len() + 2 <= WIDTH => *line += &format!(" {item},"),
            _ => lines.push(format!("    {item},")),
        }
    }
    lines.join("\n").strip_suffix(',').map_or_else(String::new, |text| format!("{text}\n"))
}
