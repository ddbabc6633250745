//! How Python writes types, numbers and operations.

use crate::target::config::{Patterns, Spellings};

pub(in crate::target) const SPELLINGS: Spellings = Spellings {
    dialect: "python",
    marks: [""; 3],
    real: ["float"; 3],
    complex: "complex",
    number: "#",
    to_complex: "(0j + (#))",
    imaginary_unit: "1j",
    patterns: [PATTERNS; 2],
    without_support: [WITHOUT_SUPPORT; 2],
};

/// A function without a pattern is called by its own name. Python's own division would raise an exception at 0.
const PATTERNS: Patterns = &[
    ("pow pow_real", "_pow(#)"),
    ("divide over", "_quotient(#)"),
    ("shrink", "_quotient(%2$s, %1$s)"),
    ("fma", "(%2$s * %3$s + %4$s)"),
    ("inf", "1e999"),
    ("nan", "(0 * 1e999)"),
];

const WITHOUT_SUPPORT: Patterns = &[
    ("divide over shrink", ""),
    ("select", "((%3$s if %2$s else %4$s) if (%2$s).__class__ is (0.0).__class__ else __import__('numpy').where(#))"),
];
