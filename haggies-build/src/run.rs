//! Runs jobs, and puts their results where the crate finds them.

use std::fs;
use std::path::{Path, PathBuf};

use haggies_core::{Diagnostic, Error, Generated, Rewrite, Statistics, refuse_overwriting, side_by_side, write_files};

use crate::{Job, cargo, link, plan};

/// What a job wrote.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// One item, or one for each file of a folder.
    pub items: Vec<Item>,
}

/// One generated file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Item {
    /// Where it is; after [`Job::link`], where the Rust module is.
    pub path: PathBuf,
    /// Its operations, and the time that it took.
    pub statistics: Statistics,
}

impl Report {
    /// The operations of all inputs as written.
    pub fn operations_before(&self) -> u64 {
        self.items.iter().map(|item| item.statistics.operations_before).sum()
    }

    /// The operations of all generated code.
    pub fn operations_after(&self) -> u64 {
        self.items.iter().map(|item| item.statistics.operations_after).sum()
    }
}

/// # Running
impl Job {
    /// Writes the code to `OUT_DIR`, unless the file there already holds it.
    ///
    /// For a folder `expr` of Rust modules it also writes `expr.mod.rs`, which includes them all.
    pub fn run(&self) -> Result<Report, Error> {
        self.produce(self.settled()?)
    }

    /// Generates C or Fortran, compiles and links it, and writes a Rust module that calls it, with the interface
    /// of the Rust target. The target is C unless [`emit`](Self::emit) says Fortran.
    ///
    /// `CC` and `CFLAGS`, or `FC` and `FFLAGS`, choose the compiler and add to its options.
    pub fn link(&self) -> Result<Report, Error> {
        let mut job = self.settled()?;
        job.options.emit = self.core.options.emit.or(Some(crate::Language::C));
        job.with_bindings = true;
        self.produce(job)
    }

    /// Returns the code instead of writing it.
    pub fn text(&self) -> Result<String, Error> {
        if let Some(folder) = self.folder() {
            let message = format!("{} is a folder, and `text` gives the code of one job", folder.display());
            return Err(Diagnostic::new(message).into());
        }
        let generated = self.generate(&self.settled()?)?;
        if generated.companion.is_some() {
            return Err(Diagnostic::new("`native` Fortran comes with a C file").note("use `run` or `link`").into());
        }
        String::from_utf8(generated.text).map_err(|_| {
            Diagnostic::new("the generated text is not UTF-8").note("save the template as UTF-8, or use `run`").into()
        })
    }

    fn generate(&self, job: &haggies_core::Job) -> Result<Generated, Error> {
        // Before the job, in case the script ignores an error.
        self.watch(job.files());
        let generated = job.run(&|_| {})?;
        let named = job.files();
        self.watch(generated.files_read.iter().filter(|path| !named.contains(path)));
        if self.reruns {
            generated.environment_read.iter().for_each(|name| cargo::watch_variable(name));
        }
        generated.warnings.iter().for_each(|warning| cargo::warn(warning));
        if let Some(advice) = generated.statistics.advice_on_speed().filter(|_| cargo::is_build_script()) {
            cargo::warn(advice);
        }
        Ok(generated)
    }

    fn watch(&self, paths: impl IntoIterator<Item = impl AsRef<Path>>) {
        paths.into_iter().filter(|_| self.reruns).for_each(|path| cargo::watch_file(path.as_ref()));
    }

    fn produce(&self, common: haggies_core::Job) -> Result<Report, Error> {
        let out_dir = self.resolved_out_dir().ok_or_else(|| {
            Diagnostic::new("OUT_DIR is not set").note("outside a build script, name a folder with `out_dir`")
        })?;
        self.watch(self.folder());
        let threads = common.options.threads();
        let items = side_by_side(self.plan(common, &out_dir)?, threads, |job| self.produce_one(job));
        let report = Report { items: items.into_iter().collect::<Result<_, _>>()? };

        if let Some(folder) = self.folder().and_then(|folder| folder.canonicalize().ok()) {
            let name = plan::stem(&folder.file_name().unwrap_or_default().to_string_lossy());
            include_all(&out_dir.join(name + ".mod.rs"), &report.items)?;
        }
        Ok(report)
    }

    fn produce_one(&self, job: &haggies_core::Job) -> Result<Item, Error> {
        let generated = self.generate(job)?;
        let output = job.output.as_deref().unwrap_or(Path::new(""));
        let (header, module) = (output.with_extension("h"), output.with_extension("rs"));
        // With `link`, the file that the user names may be the one that they include.
        let source = match job.options.emit {
            Some(language) if job.with_bindings && output == module => output.with_extension(language.extension()),
            _ => output.to_owned(),
        };
        let companion = output.with_file_name(format!("{}_native.c", output.file_stem().unwrap_or_default().display()));
        let files = [
            (&companion, generated.companion.as_ref()),
            (&header, generated.header.as_ref()),
            (&module, generated.bindings.as_ref()),
            (&source, Some(&generated.text)),
        ];
        let files: Vec<_> = files.into_iter().filter_map(|(path, bytes)| Some((path.as_path(), &bytes?[..]))).collect();
        refuse_overwriting(&files.iter().map(|&(path, _)| path).collect::<Vec<_>>(), &generated.files_read)?;
        create_folder(output.parent().unwrap_or(output))?;
        write_files(&files, Rewrite::IfChanged)?;
        if job.with_bindings {
            link::link(job, &generated, &source, &companion, self.reruns)?;
        }

        let item = Item { path: if job.with_bindings { module } else { source }, statistics: generated.statistics };
        // `kernel-1.txt` gives `kernel_1.rs`, and whoever expects `kernel-1.rs` is right too.
        let alias = item.path.with_file_name(job.name() + ".rs");
        if self.core.output.is_none()
            && alias != item.path
            && job.name().replace(['-', '.'], "_") == plan::stem(&job.name())
        {
            include_all(&alias, std::slice::from_ref(&item))?;
        }
        Ok(item)
    }
}

pub(crate) fn create_folder(folder: &Path) -> Result<(), Diagnostic> {
    fs::create_dir_all(folder).map_err(|error| Diagnostic::new(format!("cannot create {}: {error}", folder.display())))
}

/// Writes a file that includes `items`, which lie beside it, if they are Rust.
fn include_all(path: &Path, items: &[Item]) -> Result<(), Error> {
    let names = items.iter().filter_map(|item| item.path.file_name()?.to_str()).filter(|name| name.ends_with(".rs"));
    let text: String = names.map(|name| format!("include!({name:?});\n")).collect();
    if text.is_empty() { Ok(()) } else { write_files(&[(path, text.as_bytes())], Rewrite::IfChanged) }
}
