//! The functions and constants that every built-in configuration defines, and how each language writes them.
//!
//! Their names start with `_`, which keeps them apart from inputs such as `gamma` and `sign`.

/// Patterns in Rust, C and Fortran. `#` is the operands, `@` the floating-point type (Rust) or its suffix (C).
pub(crate) type Patterns = [&'static str; 3];

pub(crate) struct Function {
    pub name: &'static str,
    pub arguments: usize,
    pub of_real: Patterns,
    /// The type of the result for complex arguments, if it takes them.
    pub of_complex: Option<(&'static str, Patterns)>,
}

const fn real(name: &'static str, arguments: usize, of_real: Patterns) -> Function {
    Function { name, arguments, of_real, of_complex: None }
}

/// A function of one argument that has the type of its argument.
const fn analytic(name: &'static str, of_real: Patterns, of_complex: Patterns) -> Function {
    Function { name, arguments: 1, of_real, of_complex: Some(("complex", of_complex)) }
}

/// A real function of one argument, real or complex.
const fn measure(name: &'static str, of_real: Patterns, of_complex: Patterns) -> Function {
    Function { name, arguments: 1, of_real, of_complex: Some(("real", of_complex)) }
}

/// An analytic function that has one name in all three languages.
macro_rules! usual {
    ($name:literal) => {
        analytic(
            concat!("_", $name),
            [concat!("@::", $name, "(#)"), concat!($name, "@(#)"), concat!($name, "(#)")],
            [concat!("Complex::", $name, "(#)"), concat!("c", $name, "@(#)"), concat!($name, "(#)")],
        )
    };
}

/// The templates define the helpers that are named here: `libm_erf`, `haggies_sign` and the like.
pub(crate) const FUNCTIONS: &[Function] = &[
    usual!("sqrt"),
    usual!("exp"),
    usual!("sin"),
    usual!("cos"),
    usual!("tan"),
    usual!("asin"),
    usual!("acos"),
    usual!("atan"),
    usual!("sinh"),
    usual!("cosh"),
    usual!("tanh"),
    usual!("asinh"),
    usual!("acosh"),
    usual!("atanh"),
    analytic("_log", ["@::ln(#)", "log@(#)", "log(#)"], ["Complex::ln(#)", "clog@(#)", "log(#)"]),
    analytic(
        "_log2",
        ["@::log2(#)", "log2@(#)", "libm_log2(#)"],
        ["Complex::log2(#)", "(clog@(#)/log@(2))", "(log(#)/log(2.0_rk))"],
    ),
    analytic(
        "_log10",
        ["@::log10(#)", "log10@(#)", "log10(#)"],
        ["Complex::log10(#)", "(clog@(#)/log@(10))", "(log(#)/log(10.0_rk))"],
    ),
    analytic("_conj", ["(#)", "(#)", "(#)"], ["Complex::conj(&(#))", "conj@(#)", "conjg(#)"]),
    measure("_abs", ["@::abs(#)", "fabs@(#)", "abs(#)"], ["Complex::norm(#)", "cabs@(#)", "abs(#)"]),
    measure("_re", ["(#)", "(#)", "(#)"], ["(#).re", "creal@(#)", "real(#)"]),
    measure("_im", ["0.0_@*(#)", "0*(#)", "0*(#)"], ["(#).im", "cimag@(#)", "aimag(#)"]),
    measure(
        "_arg",
        ["@::atan2(0.0, #)", "atan2@(0, #)", "atan2(0.0_rk, #)"],
        ["Complex::arg(#)", "carg@(#)", "haggies_arg(#)"],
    ),
    real("_cbrt", 1, ["@::cbrt(#)", "cbrt@(#)", "libm_cbrt(#)"]),
    real("_expm1", 1, ["@::exp_m1(#)", "expm1@(#)", "libm_expm1(#)"]),
    real("_log1p", 1, ["@::ln_1p(#)", "log1p@(#)", "libm_log1p(#)"]),
    real("_sign", 1, ["haggies_sign(#)", "haggies_sign@(#)", "haggies_sign(#)"]),
    real("_floor", 1, ["@::floor(#)", "floor@(#)", "libm_floor(#)"]),
    real("_ceil", 1, ["@::ceil(#)", "ceil@(#)", "libm_ceil(#)"]),
    real("_erf", 1, ["libm_erf(#)", "erf@(#)", "erf(#)"]),
    real("_erfc", 1, ["libm_erfc(#)", "erfc@(#)", "erfc(#)"]),
    real("_gamma", 1, ["libm_gamma(#)", "tgamma@(#)", "gamma(#)"]),
    real("_lgamma", 1, ["libm_lgamma(#)", "lgamma@(#)", "log_gamma(#)"]),
    real("_digamma", 1, ["haggies_digamma(#)", "haggies_digamma@(#)", "haggies_digamma(#)"]),
    real("_atan2", 2, ["@::atan2(#)", "atan2@(#)", "atan2(#)"]),
    real("_hypot", 2, ["@::hypot(#)", "hypot@(#)", "hypot(#)"]),
    real("_min", 2, ["@::min(#)", "fmin@(#)", "min(#)"]),
    real("_max", 2, ["@::max(#)", "fmax@(#)", "max(#)"]),
    real("_fma", 3, ["fma(#)", "fma@(#)", "libm_fma(#)"]),
    // A comparison is worth 0 or 1.
    real(
        "_less",
        2,
        [
            "(if %2$s < %3$s { 1.0_@ } else { 0.0_@ })",
            "(%2$s < %3$s ? 1.0@ : 0.0@)",
            "merge(1.0_rk, 0.0_rk, %2$s < %3$s)",
        ],
    ),
    real(
        "_less_equal",
        2,
        [
            "(if %2$s <= %3$s { 1.0_@ } else { 0.0_@ })",
            "(%2$s <= %3$s ? 1.0@ : 0.0@)",
            "merge(1.0_rk, 0.0_rk, %2$s <= %3$s)",
        ],
    ),
    real(
        "_equal",
        2,
        [
            "(if %2$s == %3$s { 1.0_@ } else { 0.0_@ })",
            "(%2$s == %3$s ? 1.0@ : 0.0@)",
            "merge(1.0_rk, 0.0_rk, %2$s == %3$s)",
        ],
    ),
    real(
        "_not_equal",
        2,
        [
            "(if %2$s != %3$s { 1.0_@ } else { 0.0_@ })",
            "(%2$s != %3$s ? 1.0@ : 0.0@)",
            "merge(1.0_rk, 0.0_rk, %2$s /= %3$s)",
        ],
    ),
    // The second argument if the first is not 0, and else the third.
    real(
        "_select",
        3,
        ["(if %2$s != 0.0 { %3$s } else { %4$s })", "(%2$s != 0 ? %3$s : %4$s)", "merge(%3$s, %4$s, %2$s /= 0)"],
    ),
];

/// The real constants, with digits to spare for either precision.
pub(crate) const CONSTANTS: [(&str, &str); 3] = [
    ("_pi", "3.141592653589793238462643"),
    ("_e", "2.718281828459045235360287"),
    ("_euler", "0.577215664901532860606512"),
];
