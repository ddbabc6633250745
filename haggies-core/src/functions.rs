//! The functions and constants that every built-in configuration defines. Each target's folder spells them.
//!
//! Their names start with `_`, which keeps them apart from inputs such as `gamma` and `sign`.

/// The call that nothing moves across.
pub(crate) const KEEP: &str = "_keep";
/// A quotient that stays one true division.
pub(crate) const DIVIDE: &str = "_divide";

pub(crate) struct Function {
    pub name: &'static str,
    /// For real arguments the result is real.
    pub arguments: usize,
    /// Its signature for complex arguments, if it takes them.
    pub of_complex: Option<Signature>,
}

#[derive(Clone, Copy)]
pub(crate) struct Signature {
    /// How many of the first arguments are real nevertheless.
    pub real_arguments: usize,
    pub has_complex_result: bool,
}

const fn real(name: &'static str, arguments: usize) -> Function {
    Function { name, arguments, of_complex: None }
}

/// A function that is complex if an argument is, apart from the first `real_arguments`.
const fn analytic(name: &'static str, real_arguments: usize, arguments: usize) -> Function {
    Function { name, arguments, of_complex: Some(Signature { real_arguments, has_complex_result: true }) }
}

/// A real function of real or complex arguments.
const fn measure(name: &'static str, arguments: usize) -> Function {
    Function { name, arguments, of_complex: Some(Signature { real_arguments: 0, has_complex_result: false }) }
}

pub(crate) const FUNCTIONS: &[Function] = &[
    analytic("_sqrt", 0, 1),
    analytic("_exp", 0, 1),
    analytic("_sin", 0, 1),
    analytic("_cos", 0, 1),
    analytic("_tan", 0, 1),
    analytic("_asin", 0, 1),
    analytic("_acos", 0, 1),
    analytic("_atan", 0, 1),
    analytic("_sinh", 0, 1),
    analytic("_cosh", 0, 1),
    analytic("_tanh", 0, 1),
    analytic("_asinh", 0, 1),
    analytic("_acosh", 0, 1),
    analytic("_atanh", 0, 1),
    analytic("_log", 0, 1),
    analytic("_log2", 0, 1),
    analytic("_log10", 0, 1),
    analytic("_conj", 0, 1),
    measure("_abs", 1),
    measure("_re", 1),
    measure("_im", 1),
    measure("_arg", 1),
    real("_cbrt", 1),
    real("_expm1", 1),
    real("_log1p", 1),
    real("_sign", 1),
    real("_floor", 1),
    real("_ceil", 1),
    real("_erf", 1),
    real("_erfc", 1),
    real("_gamma", 1),
    // The logarithm of the absolute value.
    real("_lgamma", 1),
    real("_digamma", 1),
    real("_zeta", 1),
    // The order comes first, and is an integer.
    real("_polygamma", 2),
    analytic("_polylog", 1, 2),
    real("_atan2", 2),
    real("_hypot", 2),
    // The exact remainder, with the sign of the first argument.
    real("_fmod", 2),
    // Of a number and a NaN they give the number.
    real("_min", 2),
    real("_max", 2),
    real("_fma", 3),
    // A comparison is worth 0 or 1.
    real("_less", 2),
    real("_less_equal", 2),
    measure("_equal", 2),
    measure("_not_equal", 2),
    // The second argument if the first is not 0, and else the third.
    analytic("_select", 1, 3),
    real("_inf", 0),
    real("_nan", 0),
];

/// The real constants, with digits to spare for every precision.
pub(crate) const CONSTANTS: [(&str, &str); 4] = [
    ("_pi", "3.141592653589793238462643383279502884197"),
    ("_e", "2.718281828459045235360287471352662497757"),
    ("_euler", "0.577215664901532860606512090082402431042"),
    ("_catalan", "0.915965594177219015054603514932384110774"),
];
