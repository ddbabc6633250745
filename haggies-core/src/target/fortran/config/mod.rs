//! How Fortran writes types, numbers and operations.

use crate::target::config::Spellings;

pub(in crate::target) const DOUBLE: Spellings = Spellings {
    dialect: "fortran90",
    real: "real(rk)",
    complex: "complex(ck)",
    number: "$_rk",
    to_complex: "cmplx(#, kind=ck)",
    imaginary_unit: "(0.0_rk, 1.0_rk)",
    scale: r#" = "haggies_scale(%s, %s)", "%s/%s", "haggies_shrink(%s, %s)""#,
    powers: ["%s**%s"; 3],
};
