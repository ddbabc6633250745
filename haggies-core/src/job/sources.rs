//! Where a job's text comes from.

use std::path::{Path, PathBuf};

use super::Job;
use crate::error::{Diagnostic, Error};

/// An expression file, a configuration or a template.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Source {
    /// A file to read.
    File(PathBuf),
    /// Text in memory, with the file name that it goes by.
    Text(String, Vec<u8>),
    /// The standard input of the process, whose assignments come after all others.
    StandardInput,
}

impl Source {
    /// Text in memory. `name` stands in messages, and counts as a file's name does.
    pub fn text(name: impl Into<String>, text: impl Into<Vec<u8>>) -> Self {
        Self::Text(name.into(), text.into())
    }

    pub(super) fn path(&self) -> Option<&Path> {
        if let Self::File(path) = self { Some(path) } else { None }
    }

    pub(super) fn name(&self) -> Option<&Path> {
        if let Self::Text(name, _) = self { Some(Path::new(name)) } else { self.path() }
    }

    fn read(&self, directory: &Path) -> Result<Text, Diagnostic> {
        let name = self.name().map_or("<stdin>".into(), Path::to_string_lossy).into_owned();
        let bytes = match self {
            Self::File(path) => std::fs::read(directory.join(path)),
            Self::Text(_, bytes) => Ok(bytes.clone()),
            Self::StandardInput => {
                let mut bytes = Vec::new();
                std::io::copy(&mut std::io::stdin().lock(), &mut bytes).map(|_| bytes)
            }
        };
        let fault = |error| Diagnostic::new(format!("cannot read {}: {error}", directory.join(&name).display()));
        Ok(Text { bytes: bytes.map_err(fault)?, name })
    }
}

#[derive(Default, Hash)]
pub(super) struct Text {
    pub name: String,
    pub bytes: Vec<u8>,
}

/// The content of the sources that a job names.
#[derive(Hash)]
pub(super) struct Texts {
    pub inputs: Vec<Text>,
    pub config: Option<Text>,
    pub template: Option<Text>,
}

impl Texts {
    pub fn read(job: &Job) -> Result<Self, Error> {
        let mut faults = Vec::new();
        let mut read = |source: &Source| source.read(&job.directory).map_err(|fault| faults.push(fault)).ok();
        let (config, template) = (job.config.as_ref().and_then(&mut read), job.template.as_ref().and_then(&mut read));
        // Standard input may wait for a user who has mistyped a file's name.
        let inputs = if faults.is_empty() { &job.inputs[..] } else { &[] };
        let read = |source: &Source| source.read(&job.directory).map_err(|fault| faults.push(fault)).ok();
        let inputs = inputs.iter().filter_map(read).collect();
        Error::if_any(faults).map(|()| Self { inputs, config, template })
    }
}
