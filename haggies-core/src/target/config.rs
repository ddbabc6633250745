//! The text of the built-in configurations.

use super::{c, fortran, python, rust};
use crate::functions::{CONSTANTS, FUNCTIONS, Patterns};
use crate::options::{Language, Options, Scalar};

/// What sets one configuration apart. Patterns are written as in [`Patterns`]; `$` is a rounded number.
pub(super) struct Spellings {
    pub dialect: &'static str,
    pub real: &'static str,
    pub complex: &'static str,
    pub number: &'static str,
    pub to_complex: &'static str,
    pub imaginary_unit: &'static str,
    /// The patterns of `real * complex`, if the language's own would not keep the real factor real.
    pub scale: &'static str,
    /// Real to the real, complex to the real, complex to the complex.
    pub powers: [&'static str; 3],
}

/// The configuration of a built-in target.
pub(crate) fn config(language: Language, options: &Options) -> String {
    if language == Language::Rust && options.scalar == Scalar::Generic {
        return generic();
    }
    let single = options.scalar.is_single() && language != Language::Python;
    let (target, column, mark) = match language {
        Language::Rust => (rust::config::DOUBLE, Some(0), if single { "f32" } else { "f64" }),
        Language::C if single => (c::config::SINGLE, Some(1), "f"),
        Language::C => (c::config::DOUBLE, Some(1), ""),
        Language::Fortran => (fortran::config::DOUBLE, Some(2), ""),
        Language::Python => (python::config::DOUBLE, None, ""),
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
