//! Every option, once.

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

/// How expressions are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// As FORM, SymPy, Maxima and Maple write them.
    Form,
    /// As Mathematica writes them.
    Mathematica,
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
        }
    }
}

/// What to generate, and how hard to try.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The built-in target.
    pub emit: Option<Language>,
    /// The name of the generated item; by default that of the first input file.
    pub name: Option<String>,
    /// The left sides to return, in this order; by default all.
    pub outputs: Option<Vec<String>>,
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
    /// Whether to add an entry point for many points at once.
    pub batch: bool,
    /// Whether to fuse products into sums.
    pub fma: bool,
    /// The operations in one part; by default what suits the target.
    pub part_size: Option<usize>,
    /// Bounds on runaway input.
    pub limits: Limits,
}
