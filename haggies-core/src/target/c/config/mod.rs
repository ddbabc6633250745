//! How C writes types, numbers and operations.

use crate::target::config::{Patterns, Spellings};

pub(in crate::target) const SPELLINGS: Spellings = Spellings {
    dialect: "c",
    marks: ["f", "", "f128"],
    real: ["float", "double", "_Float128"],
    complex: "{real} _Complex",
    number: "#@",
    to_complex: "({real} _Complex)(#)",
    imaginary_unit: "I",
    patterns: [REAL, COMPLEX],
    without_support: [&[("cbrt", "cbrt@(#)")], COMPLEX_WITHOUT_SUPPORT],
};

const REAL: Patterns = &[
    ("cbrt sign digamma polygamma zeta polylog", "haggies_~@(#)"),
    ("abs min max", "f~@(#)"),
    ("gamma", "tgamma@(#)"),
    ("conj re", "(#)"),
    ("im", "0*(#)"),
    ("arg", "atan2@(0, %2$s + 0)"),
    ("inf", "({real})INFINITY"),
    ("nan", "({real})NAN"),
    ("divide", ""),
    ("*", "~@(#)"),
];

const COMPLEX: Patterns = &[
    ("exp sin cos tan sinh cosh tanh abs", "c~@(#)"),
    ("conj", "conj@(#)"),
    ("re", "creal@(#)"),
    ("im", "cimag@(#)"),
    ("scale shrink over divide", ""),
    ("pow_real", "haggies_cpow@(#)"),
    ("*", "haggies_c~@(#)"),
];

const COMPLEX_WITHOUT_SUPPORT: Patterns = &[
    ("sqrt log arg asin acos atan asinh acosh atanh", "c~@(#)"),
    ("log2", "(clog@(#)/log@(2))"),
    ("log10", "(clog@(#)/log@(10))"),
    ("pow pow_real", "cpow@(#)"),
];
