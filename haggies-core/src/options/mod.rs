//! Every option, once.

mod settings;

use std::ops::RangeInclusive;
use std::path::PathBuf;

pub use self::settings::{SETTINGS, Setting};

/// A built-in target.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// A Rust module.
    Rust,
    /// C99, with a header that C++ can include.
    C,
    /// A Fortran 2008 module.
    Fortran,
    /// A Python function, for floats and NumPy arrays.
    Python,
}

impl Language {
    /// The usual ending of a file in this language, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Rust => "rs",
            Self::C => "c",
            Self::Fortran => "f90",
            Self::Python => "py",
        }
    }
}

/// How expressions are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// Plain assignments, and what FORM writes or reads.
    Form,
    /// As Mathematica writes them.
    Mathematica,
    /// As Maple writes them.
    Maple,
    /// As Maxima writes them.
    Maxima,
    /// Python source, and what SymPy prints.
    Python,
    /// C or C++ source.
    C,
    /// Fortran source, in fixed or free form.
    Fortran,
    /// MATLAB or Octave source.
    Matlab,
    /// Julia source.
    Julia,
}

/// The type of a built-in target's inputs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scalar {
    /// Double precision.
    #[default]
    F64,
    /// Single precision.
    F32,
    /// Complex, in double precision.
    Complex64,
    /// Complex, in single precision.
    Complex32,
    /// The user's type; Rust only.
    Generic,
    /// Quadruple precision; C and Fortran only.
    F128,
    /// Complex, in quadruple precision; C and Fortran only.
    Complex128,
}

impl Scalar {
    pub(crate) fn is_single(self) -> bool {
        matches!(self, Self::F32 | Self::Complex32)
    }

    pub(crate) fn is_quad(self) -> bool {
        matches!(self, Self::F128 | Self::Complex128)
    }

    pub(crate) fn is_complex(self) -> bool {
        matches!(self, Self::Complex64 | Self::Complex32 | Self::Complex128)
    }
}

/// Bounds that turn runaway input into an error.
#[derive(Clone, Debug, Hash)]
#[non_exhaustive]
pub struct Limits {
    /// The terms that multiplying out may produce.
    pub terms: u64,
    /// The digits of a numerator or denominator.
    pub digits: u64,
    /// The magnitude of an integer exponent.
    pub exponent: u64,
    /// How deep includes may nest.
    pub include_depth: u64,
    /// The bytes of generated text, and of any value in a template.
    pub output_bytes: u64,
    /// The steps that a template may take beyond those that the size of the program explains.
    pub template_steps: u64,
    /// The backtracking steps of one regular expression match.
    pub regex_steps: u64,
    /// The steps that unrolling loops and inlining definitions may take, beyond one pass over the text.
    pub unroll_steps: u64,
    /// How deep definitions may call each other.
    pub inline_depth: u64,
    /// The elements of one array.
    pub array_size: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            terms: 20_000_000,
            digits: 100_000,
            exponent: 1 << 48,
            include_depth: 200,
            output_bytes: 1 << 29,
            template_steps: 50_000_000,
            regex_steps: 10_000_000,
            unroll_steps: 20_000_000,
            inline_depth: 200,
            array_size: 1 << 27,
        }
    }
}

/// How to lift the limit called `name`.
pub(crate) fn raise_limit(name: &str) -> String {
    format!("if this is intended, raise the limit `{name}`: --limit {name}=N")
}

/// What to generate, and how hard to try.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The built-in target.
    pub emit: Option<Language>,
    /// The name of the generated item; by default that of the first input file.
    pub name: Option<String>,
    /// The left sides to return, in this order; by default all.
    pub outputs: Option<Vec<String>>,
    /// The function of the last input to read, if it has several.
    pub function: Option<String>,
    /// The only lines of the last input to read, counted from 1.
    pub lines: Option<RangeInclusive<usize>>,
    /// Unknown functions of which each distinct call is an input.
    pub as_inputs: Vec<String>,
    /// Unknown functions that the user's program supplies.
    pub external: Vec<String>,
    /// The type of the inputs.
    pub scalar: Scalar,
    /// Inputs that are complex although `scalar` is real.
    pub complex: Vec<String>,
    /// Inputs that are real although `scalar` is complex.
    pub real: Vec<String>,
    /// Inputs that seldom change.
    pub parameters: Vec<String>,
    /// Inputs by which every output is also differentiated.
    pub jacobian: Vec<String>,
    /// Whether a derivative with two indices holds only the entries that can be other than 0.
    pub sparse: bool,
    /// Whether to write machine code beside the portable code.
    pub native: bool,
    /// Whether Rust calls the crate `libm` instead of `std`, for `no_std` crates.
    pub libm: bool,
    /// Whether to add an entry point for many points at once.
    pub batch: bool,
    /// Whether to fuse products into sums.
    pub fma: bool,
    /// The operations in one part; by default what suits the target.
    pub part_size: Option<usize>,
    /// How hard to optimise, from 0 to 3.
    pub level: u8,
    /// Multiplies the search budget.
    pub effort: f64,
    /// Varies the search.
    pub seed: u64,
    /// The most threads to use; by default one per core. The result does not depend on it.
    pub jobs: Option<usize>,
    /// Whether to multiply out products and powers of sums; by default only without `emit`.
    pub expand: Option<bool>,
    /// Whether to try Horner schemes.
    pub horner: bool,
    /// Names to add to `@polynomial`.
    pub polynomial: Vec<String>,
    /// Whether a value that is used once is written where it is used, without a temporary.
    pub backsubst: bool,
    /// Whether each number is constructed once only.
    pub cse_on_numbers: bool,
    /// How all inputs are written; by default as the configuration says or, with `emit`, as each file's content shows.
    pub syntax: Option<Syntax>,
    /// Names and values for the template's `@with args`; the last one for a name wins.
    pub define: Vec<(String, String)>,
    /// A folder that keeps results, so that a repeated job is not run again.
    pub cache: Option<PathBuf>,
    /// Bounds on runaway input.
    pub limits: Limits,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            emit: None,
            name: None,
            outputs: None,
            function: None,
            lines: None,
            as_inputs: Vec::new(),
            external: Vec::new(),
            scalar: Scalar::default(),
            complex: Vec::new(),
            real: Vec::new(),
            parameters: Vec::new(),
            jacobian: Vec::new(),
            sparse: false,
            native: false,
            libm: false,
            batch: false,
            fma: false,
            part_size: None,
            level: 2,
            effort: 1.0,
            seed: 0,
            jobs: None,
            expand: None,
            horner: true,
            polynomial: Vec::new(),
            backsubst: true,
            cse_on_numbers: false,
            syntax: None,
            define: Vec::new(),
            cache: None,
            limits: Limits::default(),
        }
    }
}

impl Options {
    /// The value of `jobs`, or its default.
    pub fn threads(&self) -> usize {
        self.jobs.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from))
    }

    /// The first option that is set although it means nothing without a built-in target.
    pub(crate) fn needing_emit(&self) -> Option<&'static str> {
        let options = [
            ("name", self.name.is_some()),
            ("outputs", self.outputs.is_some()),
            ("scalar", self.scalar != Scalar::default()),
            ("complex", !self.complex.is_empty()),
            ("real", !self.real.is_empty()),
            ("parameters", !self.parameters.is_empty()),
            ("jacobian", !self.jacobian.is_empty()),
            ("function", self.function.is_some()),
            ("lines", self.lines.is_some()),
            ("as_inputs", !self.as_inputs.is_empty()),
            ("external", !self.external.is_empty()),
            ("sparse", self.sparse),
            ("native", self.native),
            ("libm", self.libm),
            ("batch", self.batch),
            ("fma", self.fma),
            ("part_size", self.part_size.is_some()),
        ];
        options.into_iter().find_map(|(name, is_set)| is_set.then_some(name))
    }
}
