//! How Rust writes types, numbers and operations.

use crate::target::config::{Patterns, Spellings};

pub(in crate::target) const SPELLINGS: Spellings = Spellings {
    dialect: "rust",
    marks: ["f32", "f64", "f128"],
    real: ["f32", "f64", "f128"],
    complex: "::num_complex::Complex<@>",
    number: "#_@",
    to_complex: "complex(#)",
    imaginary_unit: "Complex::new(0.0, 1.0)",
    patterns: [REAL, COMPLEX],
    without_support: [REAL_WITHOUT_SUPPORT, COMPLEX_WITHOUT_SUPPORT],
};

const REAL: Patterns = &[
    ("asinh acosh atanh cbrt sign erf erfc gamma lgamma digamma polygamma zeta polylog", "haggies_~(#)"),
    ("log", "@::ln(#)"),
    ("fmod", "::core::ops::Rem::rem(#)"),
    ("expm1", "@::exp_m1(#)"),
    ("log1p", "@::ln_1p(#)"),
    ("pow", "@::powf(#)"),
    ("conj re", "(#)"),
    ("im", "0.0_@*(#)"),
    ("arg", "@::atan2(0.0, %2$s + 0.0)"),
    ("fma", "fma(#)"),
    ("inf", "@::INFINITY"),
    ("nan", "@::NAN"),
    ("divide", ""),
    ("*", "@::~(#)"),
];

const COMPLEX: Patterns = &[
    ("conj", "Complex::conj(&(#))"),
    ("re im", "(#).~"),
    ("scale shrink", ""),
    ("divide over", "haggies_~(#)"),
    ("*", "haggies_c~(#)"),
];

const REAL_WITHOUT_SUPPORT: Patterns = &[("asinh acosh atanh cbrt", "@::~(#)"), ("erf erfc gamma lgamma", "libm_~(#)")];

const COMPLEX_WITHOUT_SUPPORT: Patterns = &[
    ("sqrt exp log2 log10 arg sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh", "Complex::~(#)"),
    ("log", "Complex::ln(#)"),
    ("abs", "Complex::norm(#)"),
    ("pow_real", "Complex::powf(#)"),
    ("pow", "Complex::powc(#)"),
    ("divide over", ""),
];
