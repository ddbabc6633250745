//! The options of a job, as methods.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use haggies_core::{Diagnostic, Language, Options, Scalar, Source, Syntax};

/// Expressions, and what to make of them. It ends with [`run`](Self::run), [`link`](Self::link) or
/// [`text`](Self::text), which also report any option that is out of range.
///
/// ```no_run
/// use haggies_build::{Job, Language};
///
/// Job::new("expr/kernel.txt").level(3).parameters(["k", "q"]).run()?;
/// Job::new("expr/amp.txt").config("amp.in").template("amp.out").output("amp.f90").run()?;
/// Job::new("expr/big.txt").emit(Language::Fortran).link()?;
/// # Ok::<(), haggies_build::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a job does nothing until `run`, `link` or `text` is called"]
pub struct Job {
    pub(crate) core: haggies_core::Job,
    pub(crate) extension: Option<String>,
    pub(crate) out_dir: Option<PathBuf>,
    pub(crate) reruns: bool,
    pub(crate) caches: bool,
    pub(crate) fault: Option<Diagnostic>,
}

fn strings(names: impl IntoIterator<Item = impl AsRef<str>>) -> impl Iterator<Item = String> {
    names.into_iter().map(|name| name.as_ref().to_owned())
}

/// # Input and output
///
/// Paths to read start at the crate's root, and `output` at `OUT_DIR`.
impl Job {
    /// A job for an expression file. For a folder, each `.txt`, `.m` and `.wl` file in it becomes a job of its own
    /// with the same options, and they run in parallel.
    pub fn new(path: impl AsRef<Path>) -> Self {
        Self::reading(Source::File(path.as_ref().into()))
    }

    /// A job for expressions that the build script has made. `name` counts as a file's name does.
    pub fn from_text(name: &str, text: impl Into<String>) -> Self {
        Self::reading(Source::text(name, text.into()))
    }

    fn reading(source: Source) -> Self {
        let mut core = haggies_core::Job::default();
        core.inputs.push(source);
        Self { core, extension: None, out_dir: None, reruns: true, caches: true, fault: None }
    }

    fn with(mut self, change: impl FnOnce(&mut Self)) -> Self {
        change(&mut self);
        self
    }

    fn option(self, change: impl FnOnce(&mut Options)) -> Self {
        self.with(|job| change(&mut job.core.options))
    }

    /// Sets an option whose value the core must check.
    fn set(mut self, name: &str, value: impl Display) -> Self {
        let fault = self.core.options.set(name, &value.to_string()).err();
        Self { fault: self.fault.or(fault), ..self }
    }

    /// Adds an expression file. All inputs form one list of assignments, and are optimised together.
    pub fn input(self, path: impl AsRef<Path>) -> Self {
        self.with(|job| job.core.inputs.push(Source::File(path.as_ref().into())))
    }

    /// Adds several expression files.
    pub fn inputs(self, paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Self {
        paths.into_iter().fold(self, Self::input)
    }

    /// Your own types, symbols and functions. With a template and no [`emit`](Self::emit) it is the whole
    /// configuration, as in haggies 1.1; otherwise it adds to the built-in one.
    pub fn config(self, path: impl AsRef<Path>) -> Self {
        self.with(|job| job.core.config = Some(Source::File(path.as_ref().into())))
    }

    /// As [`config`](Self::config), from text.
    pub fn config_text(self, text: impl Into<String>) -> Self {
        self.with(|job| job.core.config = Some(Source::text("<config>", text.into())))
    }

    /// Your own template, in any language.
    pub fn template(self, path: impl AsRef<Path>) -> Self {
        self.with(|job| job.core.template = Some(Source::File(path.as_ref().into())))
    }

    /// As [`template`](Self::template), from text.
    pub fn template_text(self, text: impl Into<String>) -> Self {
        self.with(|job| job.core.template = Some(Source::text("<template>", text.into())))
    }

    /// Sets a variable for the template's `@with args`.
    pub fn define(self, name: &str, value: impl Display) -> Self {
        self.option(|options| options.define.push((name.into(), value.to_string())))
    }

    /// How the inputs are written. By default the configuration decides or, for a built-in target, each file's
    /// content.
    pub fn syntax(self, syntax: Syntax) -> Self {
        self.option(|options| options.syntax = Some(syntax))
    }

    /// The function to read, where the last input is a source file that has several.
    pub fn function(self, name: impl AsRef<str>) -> Self {
        self.set("function", name.as_ref())
    }

    /// Reads only these lines of the last input, counted from 1.
    pub fn lines(self, lines: RangeInclusive<usize>) -> Self {
        self.set("lines", format!("{}-{}", lines.start(), lines.end()))
    }

    /// Makes each distinct call of these unknown functions an input: `loop(m)` becomes `loop_m`.
    pub fn as_inputs(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.option(|options| options.as_inputs.extend(strings(names)))
    }

    /// Calls your own functions of these names.
    pub fn external(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.option(|options| options.external.extend(strings(names)))
    }

    /// The file to write; by default the item's name with the language's ending.
    pub fn output(self, path: impl AsRef<Path>) -> Self {
        self.with(|job| job.core.output = Some(path.as_ref().into()))
    }

    /// The ending of the default output, without the dot: for a folder of inputs and your own template.
    pub fn extension(self, extension: &str) -> Self {
        self.with(|job| job.extension = Some(extension.trim_start_matches('.').into()))
    }

    /// The folder that takes the place of `OUT_DIR`. With it, a job can run outside a build script.
    pub fn out_dir(self, folder: impl AsRef<Path>) -> Self {
        self.with(|job| job.out_dir = Some(folder.as_ref().into()))
    }

    /// Whether to tell Cargo which files and environment variables were read. On by default.
    pub fn rerun_if_changed(self, enabled: bool) -> Self {
        Self { reruns: enabled, ..self }
    }

    /// Where to keep results; by default within `OUT_DIR`. A folder outside it also serves other profiles.
    pub fn cache(self, folder: impl AsRef<Path>) -> Self {
        Self { caches: true, ..self }.option(|options| options.cache = Some(folder.as_ref().into()))
    }

    /// Neither looks for an earlier result nor keeps this one.
    pub fn no_cache(self) -> Self {
        Self { caches: false, ..self }
    }

    /// Changes one of the limits `terms`, `digits`, `exponent`, `include_depth`, `output_bytes`, `template_steps`,
    /// `regex_steps`, `unroll_steps`, `inline_depth` and `array_size`.
    pub fn limit(self, name: &str, bound: u64) -> Self {
        self.set("limit", format!("{name}={bound}"))
    }
}

/// # Built-in targets
impl Job {
    /// The built-in target; Rust, unless both a configuration and a template are given.
    pub fn emit(self, language: Language) -> Self {
        self.option(|options| options.emit = Some(language))
    }

    /// Names the generated item and its file; by default they are named after the first input.
    pub fn name(self, name: impl AsRef<str>) -> Self {
        self.set("name", name.as_ref())
    }

    /// Returns only these left sides, in this order; `*` stands for any text.
    pub fn outputs(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.option(|options| options.outputs.get_or_insert_default().extend(strings(names)))
    }

    /// The type of the inputs; `f64` by default. For complex Rust, the crate must depend on `num-complex`.
    pub fn scalar(self, scalar: Scalar) -> Self {
        self.option(|options| options.scalar = scalar)
    }

    /// Makes these inputs complex although the scalar is real.
    pub fn complex(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.option(|options| options.complex.extend(strings(names)))
    }

    /// Keeps these inputs real although the scalar is complex.
    pub fn real(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.option(|options| options.real.extend(strings(names)))
    }

    /// Moves all that depends on these inputs alone into a `prepare` step.
    pub fn parameters(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.option(|options| options.parameters.extend(strings(names)))
    }

    /// Adds every output's derivatives by these inputs.
    pub fn jacobian(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.option(|options| options.jacobian.extend(strings(names)))
    }

    /// Whether a derivative with two indices holds only the entries that can be other than 0, column by column.
    pub fn sparse(self, enabled: bool) -> Self {
        self.option(|options| options.sparse = enabled)
    }

    /// Whether to write machine code for x86-64 and AArch64 beside the portable code.
    pub fn native(self, enabled: bool) -> Self {
        self.option(|options| options.native = enabled)
    }

    /// Whether to add an entry point for many points at once.
    pub fn batch(self, enabled: bool) -> Self {
        self.option(|options| options.batch = enabled)
    }

    /// Whether Rust takes its functions from the crate `libm`, as a `no_std` crate must. The crate must depend on it.
    pub fn libm(self, enabled: bool) -> Self {
        self.option(|options| options.libm = enabled)
    }

    /// Whether to use fused multiply-add.
    pub fn fma(self, enabled: bool) -> Self {
        self.option(|options| options.fma = enabled)
    }

    /// Splits the code into functions of about this many operations.
    pub fn part_size(self, operations: usize) -> Self {
        self.set("part_size", operations)
    }
}

/// # Optimisation
impl Job {
    /// How hard to optimise, from 0 to 3; 2 by default.
    pub fn level(self, level: u8) -> Self {
        self.set("level", level)
    }

    /// Multiplies the search budget.
    pub fn effort(self, factor: impl Into<f64>) -> Self {
        self.set("effort", factor.into())
    }

    /// Varies the search.
    pub fn seed(self, seed: u64) -> Self {
        self.option(|options| options.seed = seed)
    }

    /// The most threads to use; by default Cargo's `NUM_JOBS`. The result does not depend on it.
    pub fn jobs(self, threads: usize) -> Self {
        self.set("jobs", threads)
    }

    /// Whether to multiply out products and powers of sums; by default only without a built-in target.
    pub fn expand(self, enabled: bool) -> Self {
        self.option(|options| options.expand = Some(enabled))
    }

    /// Whether to try Horner schemes. On by default.
    pub fn horner(self, enabled: bool) -> Self {
        self.option(|options| options.horner = enabled)
    }

    /// Adds these names to `@polynomial`.
    pub fn polynomial(self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.option(|options| options.polynomial.extend(strings(names)))
    }

    /// Whether a value that is used once is written where it is used. On by default; off is `-B`.
    pub fn backsubst(self, enabled: bool) -> Self {
        self.option(|options| options.backsubst = enabled)
    }

    /// Whether each number is constructed once only, as with `-n`.
    pub fn cse_on_numbers(self, enabled: bool) -> Self {
        self.option(|options| options.cse_on_numbers = enabled)
    }
}
