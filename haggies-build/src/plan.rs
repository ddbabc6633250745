//! Turns a builder into the core's jobs, each with its output.

use std::fs;
use std::path::{Path, PathBuf};

use haggies_core::{Diagnostic, Error, Language, Source};

use crate::{Job, cargo};

const EXPRESSION_ENDINGS: [&str; 3] = ["txt", "m", "wl"];

/// A name as a part of a file's or a library's name.
pub fn stem(name: &str) -> String {
    name.replace(|character: char| !character.is_alphanumeric(), "_")
}

impl Job {
    pub(crate) fn resolved_out_dir(&self) -> Option<PathBuf> {
        self.out_dir.clone().or_else(cargo::out_dir)
    }

    /// The folder of inputs, if the job has one.
    pub(crate) fn folder(&self) -> Option<&Path> {
        match self.core.inputs.first() {
            Some(Source::File(path)) if path.is_dir() => Some(path),
            _ => None,
        }
    }

    /// The core's job with every default of a build script but the output.
    pub(crate) fn settled(&self) -> Result<haggies_core::Job, Error> {
        if let Some(fault) = &self.fault {
            return Err(fault.clone().into());
        }
        haggies_core::obey_jobserver();
        let mut job = self.core.clone();
        job.default_to_rust(cargo::out_dir());
        job.options.cache = job.options.cache.filter(|_| self.caches);
        job.options.jobs = job.options.jobs.or_else(cargo::num_jobs);
        Ok(job)
    }

    /// A job for each output.
    pub(crate) fn plan(&self, common: haggies_core::Job, out_dir: &Path) -> Result<Vec<haggies_core::Job>, Error> {
        let mut jobs = match self.folder() {
            Some(folder) => split(folder, &common)?,
            None => vec![common],
        };
        for job in &mut jobs {
            let extension = self.extension.as_deref().or(job.options.emit.map(Language::extension)).unwrap_or("rs");
            let default = || format!("{}.{extension}", stem(&job.name())).into();
            job.output = Some(out_dir.join(job.output.clone().unwrap_or_else(default)));
        }
        Ok(jobs)
    }
}

/// A job for each expression file in `folder`, in the order of their names.
fn split(folder: &Path, common: &haggies_core::Job) -> Result<Vec<haggies_core::Job>, Diagnostic> {
    let shown = folder.display();
    if common.output.is_some() || common.options.name.is_some() {
        return Err(Diagnostic::new(format!("{shown} is a folder, so its jobs cannot share a `name` or an `output`"))
            .note("each is named after its file; `out_dir` and `extension` change the rest of the path"));
    }
    let entries = fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = entries.map_err(|error| Diagnostic::new(format!("cannot read {shown}: {error}")))?;
    let shared = common.files();
    paths.retain(|path| is_expression_file(path) && !shared.contains(path));
    paths.sort();
    if paths.is_empty() {
        return Err(Diagnostic::new(format!("{shown} holds no file that ends in .txt, .m or .wl")));
    }
    let mut names = std::collections::HashMap::new();
    let job = |path: &PathBuf| {
        let mut job = common.clone();
        job.inputs[0] = Source::File(path.clone());
        // Many file systems, and Fortran, ignore case.
        match names.insert(stem(&job.name()).to_lowercase(), path.clone()) {
            None => Ok(job),
            Some(other) => {
                let message = format!("{} and {} would get the same name", other.display(), path.display());
                Err(Diagnostic::new(message).note("rename one of them"))
            }
        }
    };
    paths.iter().map(job).collect()
}

fn is_expression_file(path: &Path) -> bool {
    let is_hidden = path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    let ending = path.extension().and_then(|ending| ending.to_str());
    !is_hidden && !path.is_dir() && ending.is_some_and(|ending| EXPRESSION_ENDINGS.contains(&ending))
}
