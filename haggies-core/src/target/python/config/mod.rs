//! How Python writes types, numbers and operations.

use crate::target::config::Spellings;

pub(in crate::target) const DOUBLE: Spellings = Spellings {
    dialect: "python",
    real: "float",
    complex: "complex",
    number: "$",
    to_complex: "(0j+(#))",
    imaginary_unit: "1j",
    scale: "",
    powers: ["_pow(#)"; 3],
};
