//! The entry point: sources and options in, text and statistics out.

mod as_written;
mod cache;
pub mod compiled;
mod derivatives;
mod describe;
mod evaluate;
mod expansion;
mod files;
mod render;
mod search;
mod sources;
mod stages;
mod start;
mod statistics;

use std::path::PathBuf;

pub use describe::Description;
pub use evaluate::{Evaluated, Evaluation, Points};
pub use files::{Rewrite, is_ordinary_file, refuse_overwriting, write_files};
pub use sources::Source;
pub use statistics::{Progress, Statistics};

use self::cache::Cache;
use self::sources::Texts;
use self::statistics::Clock;
use crate::error::{Diagnostic, Error};
use crate::options::{Language, Options};
pub use crate::target::Field;

/// The version as templates and `--version` give it: two numbers, as in 1.1.
pub const VERSION: &str = concat!(env!("CARGO_PKG_VERSION_MAJOR"), ".", env!("CARGO_PKG_VERSION_MINOR"));

/// Expressions, and what to make of them.
///
/// ```
/// use haggies_core::{Job, Language, Source};
///
/// let mut job = Job::default();
/// job.inputs.push(Source::text("cubic.txt", "y = a*x^3 + b*x^2 + c*x;"));
/// job.options.emit = Some(Language::C);
/// let generated = job.run(&|_| {})?;
/// assert!(String::from_utf8_lossy(&generated.text).contains("void cubic_eval("));
/// assert_eq!(generated.statistics.operations_after, 5);
/// # Ok::<(), haggies_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Job {
    /// The expression files, which form one list of assignments.
    pub inputs: Vec<Source>,
    /// The configuration. Beside [`Options::emit`] it adds to the built-in one.
    pub config: Option<Source>,
    /// The template. Beside [`Options::emit`] it replaces the built-in one.
    pub template: Option<Source>,
    /// Where the caller will put the text, for the template's `output.file`.
    pub output: Option<PathBuf>,
    /// Where relative paths start, those in the template too; by default the working directory.
    pub directory: PathBuf,
    /// What to generate, and how hard to try.
    pub options: Options,
    /// Whether to fill in [`Generated::bindings`].
    pub with_bindings: bool,
    /// Whether to fill in [`Generated::counts`].
    pub with_counts: bool,
    /// Has no effect, since the templates lay out their text themselves.
    pub unformatted: bool,
}

/// The result of a [`Job`]. The job itself writes no file, apart from its cache.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Generated {
    /// The code: UTF-8, unless the template holds other bytes.
    pub text: Vec<u8>,
    /// The header that goes with built-in C.
    pub header: Option<Vec<u8>>,
    /// The C file with the machine code that goes with Fortran under [`Options::native`].
    pub companion: Option<Vec<u8>>,
    /// A Rust module that calls built-in C or Fortran.
    pub bindings: Option<Vec<u8>>,
    /// The inputs of a built-in target.
    pub inputs: Vec<Field>,
    /// The outputs of a built-in target.
    pub outputs: Vec<Field>,
    /// The table of `-V2`: a line for each assignment, and one for the generated code.
    pub counts: Option<String>,
    /// Operations and times.
    pub statistics: Statistics,
    /// What the user should know although the code is right.
    pub warnings: Vec<String>,
    /// Every file on which the result depends, once.
    pub files_read: Vec<PathBuf>,
    /// The environment variables on which it depends.
    pub environment_read: Vec<String>,
}

/// Applies `work` to each job, with the `threads` shared among them, and returns the results in order.
pub fn side_by_side<R: Send>(mut jobs: Vec<Job>, threads: usize, work: impl Fn(&Job) -> R + Sync) -> Vec<R> {
    let each = (threads / jobs.len().max(1)).max(1);
    jobs.iter_mut().for_each(|job| job.options.jobs = Some(each));
    crate::parallel::map(threads, jobs, |job| work(&job))
}

impl Job {
    /// Reads, optimises, checks and prints. `progress` may be called often, and from any thread.
    pub fn run(&self, progress: &(dyn Fn(Progress) + Sync)) -> Result<Generated, Error> {
        self.validate()?;
        let mut clock = Clock::start("read", progress);
        let texts = Texts::read(self)?;
        let cache = Cache::open(self, &texts);
        let mut generated = match cache.as_ref().and_then(Cache::load) {
            Some(generated) => generated,
            None => {
                let (generated, is_repeatable) = stages::generate(self, texts, &mut clock)?;
                if let Some(cache) = cache.filter(|_| is_repeatable) {
                    cache.store(&generated);
                }
                generated
            }
        };
        let mut seen = rustc_hash::FxHashSet::default();
        generated.files_read.splice(..0, self.files());
        generated.files_read.retain(|path| seen.insert(path.clone()));
        generated.statistics.stages = clock.finish();
        Ok(generated)
    }

    /// The files that the job names. A template may read more.
    pub fn files(&self) -> Vec<PathBuf> {
        let sources = self.inputs.iter().chain(&self.config).chain(&self.template);
        sources.filter_map(Source::path).map(|path| self.directory.join(path)).collect()
    }

    /// The name of the generated item, before it is made legal in the target's language.
    pub fn name(&self) -> String {
        let named_after = self.inputs.iter().find_map(Source::name).or(self.output.as_deref());
        let stem = named_after.and_then(|path| path.file_stem()).map(|stem| stem.to_string_lossy().into_owned());
        self.options.name.clone().or(stem).unwrap_or_else(|| "kernel".into())
    }

    /// Settles what a job within a Cargo build leaves open: the target is Rust unless a configuration and a template
    /// take its place, and results are kept in `scratch`.
    pub fn default_to_rust(&mut self, scratch: Option<PathBuf>) {
        if self.config.is_none() || self.template.is_none() {
            self.options.emit.get_or_insert(Language::Rust);
        }
        self.options.cache = self.options.cache.take().or(scratch.map(|folder| folder.join("haggies-cache")));
    }

    fn validate(&self) -> Result<(), Diagnostic> {
        let needs_emit = self.options.needing_emit();
        match self.options.emit {
            None if self.config.is_none() || self.template.is_none() => {
                Err(Diagnostic::new("a job needs `emit`, or else both `config` and `template`"))
            }
            None if needs_emit.is_some() => {
                Err(Diagnostic::new(format!("`{}` needs a built-in target", needs_emit.unwrap_or_default()))
                    .note("set `emit` too; the configuration then adds to the built-in one"))
            }
            Some(Language::C | Language::Fortran) => Ok(()),
            _ if self.with_bindings => Err(Diagnostic::new("only built-in C and Fortran can be linked")
                .note("set `emit` to one of them; Rust needs no linking")),
            _ => Ok(()),
        }
    }
}
