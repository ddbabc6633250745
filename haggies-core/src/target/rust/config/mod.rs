//! How Rust writes types, numbers and operations.

use crate::target::config::Spellings;

pub(in crate::target) const DOUBLE: Spellings = Spellings {
    dialect: "rust",
    real: "@",
    complex: "::num_complex::Complex<@>",
    number: "$_@",
    to_complex: "complex(#)",
    imaginary_unit: "Complex::new(0.0, 1.0)",
    scale: "",
    powers: ["@::powf(#)", "Complex::powf(#)", "Complex::powc(#)"],
};
