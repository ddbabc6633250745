//! How Fortran writes types, numbers and operations.

use crate::target::config::{Patterns, Spellings};

pub(in crate::target) const SPELLINGS: Spellings = Spellings {
    dialect: "fortran90",
    marks: [""; 3],
    real: ["real(rk)"; 3],
    complex: "complex(ck)",
    number: "#_rk",
    to_complex: "cmplx(#, kind=ck)",
    imaginary_unit: "(0.0_rk, 1.0_rk)",
    patterns: [REAL, COMPLEX],
    without_support: [REAL_WITHOUT_SUPPORT, COMPLEX_WITHOUT_SUPPORT],
};

const REAL: Patterns = &[
    ("log2 cbrt expm1 log1p sign floor ceil min max digamma polygamma zeta polylog inf nan", "haggies_~(#)"),
    ("lgamma", "log_gamma(#)"),
    ("fmod", "mod(#)"),
    ("pow", "%s**%s"),
    ("conj re", "(#)"),
    ("im", "0*(#)"),
    ("arg", "atan2(0.0_rk, %2$s + 0)"),
    ("fma", "(%2$s*%3$s + %4$s)"),
    ("divide", ""),
    ("*", "~(#)"),
];

const COMPLEX: Patterns = &[
    ("exp sin cos tan sinh cosh tanh abs", "~(#)"),
    ("conj", "conjg(#)"),
    ("re", "real(#)"),
    ("im", "aimag(#)"),
    ("arg scale shrink", "haggies_~(#)"),
    ("over", "%s/%s"),
    ("divide", ""),
    ("*", "haggies_c~(#)"),
];

const REAL_WITHOUT_SUPPORT: Patterns = &[
    ("log2 cbrt expm1 log1p floor ceil", "libm_~(#)"),
    ("min max", "~(#)"),
    ("nan", "transfer([-1, -1, -1, -1], 1.0_rk)"),
];

const COMPLEX_WITHOUT_SUPPORT: Patterns = &[
    ("sqrt log asin acos atan asinh acosh atanh", "~(#)"),
    ("log2", "(log(#)/log(2.0_rk))"),
    ("log10", "(log(#)/log(10.0_rk))"),
    ("pow pow_real", "%s**%s"),
];
