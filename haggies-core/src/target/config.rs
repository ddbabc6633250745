//! The text of the built-in configurations.

use super::{c, fortran, python, rust};
use crate::functions::{CONSTANTS, FUNCTIONS, Function};
use crate::options::{Language, Options, Scalar};

/// Lists of operations, each list with its pattern. The first list that has an operation counts, and `*` has all.
///
/// An operation is a function's name without its `_`, or `pow`, `divide` and, among the complex ones, `pow_real`
/// (complex to the real), `scale` (real times complex), `over` (real over complex) and `shrink` (complex over real).
/// In a pattern `~` is the operation's name, `#` its operands and `@` the precision's mark. An empty pattern leaves
/// the spelling to the printer.
pub(super) type Patterns = &'static [(&'static str, &'static str)];

/// What sets one configuration apart.
pub(super) struct Spellings {
    pub dialect: &'static str,
    /// For `@`, in single, double and quadruple precision.
    pub marks: [&'static str; 3],
    /// The real type, in the three precisions.
    pub real: [&'static str; 3],
    /// Here and below, `{real}` is the real type.
    pub complex: &'static str,
    /// `#` is the digits.
    pub number: &'static str,
    pub to_complex: &'static str,
    pub imaginary_unit: &'static str,
    /// For real and for complex operands.
    pub patterns: [Patterns; 2],
    /// What goes before those where the template defines its own helpers, as the first released ones do.
    pub without_support: [Patterns; 2],
}

/// The configuration for a template that includes the support code, or does not.
pub(crate) fn config_for(language: Language, options: &Options, has_support: bool) -> String {
    let spellings = match language {
        Language::Rust if options.scalar == Scalar::Generic => return generic(),
        Language::Rust => &rust::config::SPELLINGS,
        Language::C => &c::config::SPELLINGS,
        Language::Fortran => &fortran::config::SPELLINGS,
        Language::Python => &python::config::SPELLINGS,
    };
    let precision = if language == Language::Python { 1 } else { precision(options.scalar) };
    let first = if has_support { [&[][..]; 2] } else { spellings.without_support };
    Writer { spellings, precision, first }.text()
}

/// An index into the lists of three.
fn precision(scalar: Scalar) -> usize {
    match scalar {
        Scalar::F32 | Scalar::Complex32 => 0,
        Scalar::F128 | Scalar::Complex128 => 2,
        _ => 1,
    }
}

/// What C appends to a function or a literal of this precision.
pub(in crate::target) fn suffix(scalar: Scalar) -> &'static str {
    c::config::SPELLINGS.marks[precision(scalar)]
}

struct Writer {
    spellings: &'static Spellings,
    precision: usize,
    /// The patterns to try before the usual ones.
    first: [Patterns; 2],
}

impl Writer {
    fn fill(&self, pattern: &str, operands: &str) -> String {
        let Spellings { marks, real, .. } = self.spellings;
        pattern.replace('@', marks[self.precision]).replace("{real}", real[self.precision]).replace('#', operands)
    }

    fn pattern(&self, operation: &str, is_complex: bool, operands: &str) -> String {
        // The printer spells conditions, since it knows where a comparison need not be a number.
        let is_condition = matches!(operation, "less" | "less_equal" | "equal" | "not_equal" | "select");
        let tables = [self.first, self.spellings.patterns].map(|pair| pair[usize::from(is_complex)]);
        let has_it =
            |(list, _): &&(&str, &str)| list.split(' ').any(|word| word == operation || (word == "*" && !is_condition));
        let pattern = tables.into_iter().flatten().find(has_it).map_or("", |entry| entry.1);
        self.fill(&pattern.replace('~', operation), operands)
    }

    /// The end of an operator's entry.
    fn operator(&self, operations: &[&str], is_complex: bool) -> String {
        let spell =
            |&name: &&str| if name.is_empty() { String::new() } else { self.pattern(name, is_complex, "%s, %s") };
        strings(&Vec::from_iter(operations.iter().map(spell)))
    }

    fn function(&self, function: &Function, is_complex: bool) -> Option<String> {
        let (reals, result) = match function.of_complex {
            _ if !is_complex => (function.arguments, "real"),
            Some(signature) => {
                (signature.real_arguments, if signature.has_complex_result { "complex" } else { "real" })
            }
            None => return None,
        };
        let pattern = self.pattern(&function.name[1..], is_complex, &operands(function.arguments));
        Some(format!("  {} : {}{result}{};\n", function.name, parameters(function, reals), strings(&[pattern])))
    }

    fn text(&self) -> String {
        let Spellings { dialect, imaginary_unit, .. } = self.spellings;
        let (real, complex) = (self.spellings.real[self.precision], self.fill(self.spellings.complex, ""));
        let literal = |digits| self.fill(self.spellings.number, digits);
        let number = literal(["%R", "%r", "%q"][self.precision]);
        let [complex_number, coerced, converted] =
            [&number, "%s", "%2$s"].map(|value| self.fill(self.spellings.to_complex, value));
        let [product, complex_product] = [false, true].map(|is_complex| self.operator(&["", "divide"], is_complex));
        let mixed_product = self.operator(&["scale", "over", "shrink"], true);
        let [power, mixed_power, complex_power] = [("pow", false), ("pow_real", true), ("pow", true)]
            .map(|(name, is_complex)| self.operator(&[name], is_complex));
        let length = [26, 26, 40][self.precision];
        let constants = String::from_iter(
            CONSTANTS.iter().map(|(name, digits)| format!("  {name} : real = \"{}\";\n", literal(&digits[..length]))),
        );
        let [functions, overloads] = [false, true]
            .map(|is_complex| String::from_iter(FUNCTIONS.iter().filter_map(|entry| self.function(entry, is_complex))));
        format!(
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
  real * real -> real{product};
  real * complex -> complex{mixed_product};
  complex * complex -> complex{complex_product};
  real ^ real -> real{power};
  complex ^ real -> complex{mixed_power};
  complex ^ complex -> complex{complex_power};

{NULLARY}
@define
  _i : complex = "{imaginary_unit}";
  _complex : real -> complex = "{converted}";
{constants}{functions}
@overload
  _complex : complex -> complex = "(%2$s)";
{overloads}"#
        )
    }
}

const PREAMBLE: &str = "# Inputs that are not defined here have the type that the options give them.
# Every spelling of a usual function (Sin, sin_, sinf) becomes the name with a leading underscore.";

const NULLARY: &str = "@nullary _i, _pi, _e, _euler, _catalan, _inf, _nan;\n";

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
        text +=
            &format!("  {name} : {}real = \"T::{}({})\";\n", parameters(function, count), &name[1..], operands(count));
    }
    text
}

/// The types of the arguments, of which the first `reals` are real, with the arrow that follows them.
fn parameters(function: &Function, reals: usize) -> String {
    let types = Vec::from_iter((0..function.arguments).map(|index| if index < reals { "real" } else { "complex" }));
    if types.is_empty() { String::new() } else { types.join(", ") + " -> " }
}

/// A function's pattern gets its name first.
fn operands(count: usize) -> String {
    (2..count + 2).map(|index| format!("%{index}$s")).collect::<Vec<_>>().join(", ")
}

/// The patterns of an entry, without the empty ones at the end.
fn strings(patterns: &[String]) -> String {
    match patterns.iter().rposition(|pattern| !pattern.is_empty()) {
        Some(last) => format!(" = \"{}\"", patterns[..=last].join("\", \"")),
        None => String::new(),
    }
}
