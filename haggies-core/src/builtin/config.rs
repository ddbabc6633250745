//! The text of the built-in configurations.

use super::functions::{CONSTANTS, FUNCTIONS, Patterns};
use crate::job::{Language, Options, Scalar};

/// What sets one configuration apart. Patterns are written as in [`Patterns`]; `$` is a rounded number.
struct Target {
    dialect: &'static str,
    real: &'static str,
    complex: &'static str,
    number: &'static str,
    to_complex: &'static str,
    imaginary_unit: &'static str,
    /// The patterns of `real * complex`, if the language's own would not keep the real factor real.
    scale: &'static str,
    /// Real to the real, complex to the real, complex to the complex.
    powers: [&'static str; 3],
}

const RUST: Target = Target {
    dialect: "rust",
    real: "@",
    complex: "::num_complex::Complex<@>",
    number: "$_@",
    to_complex: "complex(#)",
    imaginary_unit: "Complex::new(0.0, 1.0)",
    scale: "",
    powers: ["@::powf(#)", "Complex::powf(#)", "Complex::powc(#)"],
};

const C: Target = Target {
    dialect: "c",
    real: "double",
    complex: "double _Complex",
    number: "$@",
    to_complex: "(double _Complex)(#)",
    imaginary_unit: "I",
    scale: "",
    powers: ["pow@(#)", "cpow@(#)", "cpow@(#)"],
};

const C_SINGLE: Target = Target { real: "float", complex: "float _Complex", to_complex: "(float _Complex)(#)", ..C };

const FORTRAN: Target = Target {
    dialect: "fortran90",
    real: "real(rk)",
    complex: "complex(ck)",
    number: "$_rk",
    to_complex: "cmplx(#, kind=ck)",
    imaginary_unit: "(0.0_rk, 1.0_rk)",
    scale: r#" = "haggies_scale(%s, %s)", "%s/%s", "haggies_shrink(%s, %s)""#,
    powers: ["%s**%s"; 3],
};

const PYTHON: Target = Target {
    dialect: "python",
    real: "float",
    complex: "complex",
    number: "$",
    to_complex: "(0j+(#))",
    imaginary_unit: "1j",
    scale: "",
    powers: ["_pow(#)"; 3],
};

/// The configuration of a built-in target.
pub(crate) fn config(language: Language, options: &Options) -> String {
    if language == Language::Rust && options.scalar == Scalar::Generic {
        return generic();
    }
    let single = options.scalar.is_single() && language != Language::Python;
    let (target, column, mark) = match language {
        Language::Rust => (RUST, Some(0), if single { "f32" } else { "f64" }),
        Language::C if single => (C_SINGLE, Some(1), "f"),
        Language::C => (C, Some(1), ""),
        Language::Fortran => (FORTRAN, Some(2), ""),
        Language::Python => (PYTHON, None, ""),
    };
    let fill = |pattern: &str, operands: &str| pattern.replace('@', mark).replace('#', operands);
    let literal = |digits: &str| fill(target.number, "").replace('$', digits);
    let call = |patterns: Patterns, arguments: usize| match column {
        Some(column) => format!(" = \"{}\"", fill(patterns[column], &operands(arguments))),
        None => String::new(),
    };
    let (dialect, scale, imaginary_unit) = (target.dialect, target.scale, target.imaginary_unit);
    let (real, complex) = (fill(target.real, ""), fill(target.complex, ""));
    let number = literal(if single { "%R" } else { "%r" });
    let [complex_number, coerced, converted] = [&number, "%s", "%2$s"].map(|value| fill(target.to_complex, value));
    let [real_power, mixed_power, complex_power] = target.powers.map(|pattern| fill(pattern, "%s, %s"));
    let mut text = format!(
        r#"{PREAMBLE}
@language form -> {dialect};

@type
  real = "{real}";
  complex = "{complex}";

@coerce
  @int -> real = "{number}";
  @int/@int -> real = "{number}";
  @int -> complex = "{complex_number}";
  @int/@int -> complex = "{complex_number}";
  real -> complex = "{coerced}";

@operator
  real * real -> real;
  real * complex -> complex{scale};
  complex * complex -> complex;
  real ^ real -> real = "{real_power}";
  complex ^ real -> complex = "{mixed_power}";
  complex ^ complex -> complex = "{complex_power}";

{NULLARY}
@define
  _i : complex = "{imaginary_unit}";
  _complex : real -> complex = "{converted}";
"#
    );
    for (name, digits) in CONSTANTS {
        text += &format!("  {name} : real = \"{}\";\n", literal(digits));
    }
    let mut overloads = String::from("\n@overload\n");
    for function in FUNCTIONS {
        let (name, arguments) = (function.name, function.arguments);
        text += &format!("  {name} : {} -> real{};\n", reals(arguments), call(function.of_real, arguments));
        if let Some((result, patterns)) = function.of_complex {
            overloads += &format!("  {name} : complex -> {result}{};\n", call(patterns, arguments));
        }
    }
    text + &overloads
}

const PREAMBLE: &str = "# Inputs that are not defined here have the type that the options give them.
# Every spelling of a usual function (Sin, sin_, sinf) becomes the name with a leading underscore.";

const NULLARY: &str = "@nullary _i, _pi, _e, _euler;\n";

/// Rust for the user's type `T`, which supplies numbers and functions through the module's trait `Scalar`.
fn generic() -> String {
    let mut text = format!(
        r#"{PREAMBLE}
@language form -> rust;

@type real = "T";

@coerce
  @int -> real = "T::number(%r, \"%1$s\", \"1\")";
  @int/@int -> real = "T::number(%r, \"%1$s\", \"%2$s\")";

@operator
  real * real -> real;
  real ^ real -> real = "T::pow(%s, %s)";

{NULLARY}
@define
  _complex : real -> real = "(%2$s)";
  _i : real = "T::i()";
"#
    );
    for (name, _) in CONSTANTS {
        text += &format!("  {name} : real = \"T::{}()\";\n", &name[1..]);
    }
    for function in FUNCTIONS {
        let (name, count) = (function.name, function.arguments);
        text += &format!("  {name} : {} -> real = \"T::{}({})\";\n", reals(count), &name[1..], operands(count));
    }
    text
}

fn reals(count: usize) -> String {
    vec!["real"; count].join(", ")
}

/// A function's pattern gets its name first.
fn operands(count: usize) -> String {
    (2..count + 2).map(|index| format!("%{index}$s")).collect::<Vec<_>>().join(", ")
}

impl Scalar {
    pub(super) fn is_single(self) -> bool {
        matches!(self, Self::F32 | Self::Complex32)
    }

    pub(super) fn is_complex(self) -> bool {
        matches!(self, Self::Complex64 | Self::Complex32)
    }
}
