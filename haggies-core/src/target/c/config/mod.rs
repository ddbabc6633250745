//! How C writes types, numbers and operations.

use crate::target::config::Spellings;

pub(in crate::target) const DOUBLE: Spellings = Spellings {
    dialect: "c",
    real: "double",
    complex: "double _Complex",
    number: "$@",
    to_complex: "(double _Complex)(#)",
    imaginary_unit: "I",
    scale: "",
    powers: ["pow@(#)", "cpow@(#)", "cpow@(#)"],
};

pub(in crate::target) const SINGLE: Spellings =
    Spellings { real: "float", complex: "float _Complex", to_complex: "(float _Complex)(#)", ..DOUBLE };
