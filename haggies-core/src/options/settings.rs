//! Options by name, with values as text: what the command line, the builder and the macro have in common.

use std::ops::RangeInclusive;
use std::str::FromStr;

use super::{Language, Limits, Options, Scalar, Syntax};
use crate::error::Diagnostic;

/// One option.
pub struct Setting {
    /// Its name; the command line has `-` for `_`.
    pub name: &'static str,
    /// What stands for its value in a manual; `None` if the value is `true` or `false`.
    pub value: Option<&'static str>,
    /// Whether a further value adds to the earlier ones instead of replacing them.
    pub accumulates: bool,
    /// What it does.
    pub help: &'static str,
    apply: Apply,
}

/// Fails with a description of the values that it takes.
type Apply = fn(&mut Options, &str) -> Result<(), String>;

const fn flag(name: &'static str, help: &'static str, apply: Apply) -> Setting {
    Setting { name, value: None, accumulates: false, help, apply }
}

const fn one(name: &'static str, value: &'static str, help: &'static str, apply: Apply) -> Setting {
    Setting { value: Some(value), ..flag(name, help, apply) }
}

const fn many(name: &'static str, value: &'static str, help: &'static str, apply: Apply) -> Setting {
    Setting { accumulates: true, ..one(name, value, help, apply) }
}

/// Beyond this the search budget no longer fits its counters.
const MAX_EFFORT: f64 = 1e9;

const LANGUAGES: &[(&str, Language)] =
    &[("rust", Language::Rust), ("c", Language::C), ("fortran", Language::Fortran), ("python", Language::Python)];

const SYNTAXES: &[(&str, Syntax)] = &[
    ("form", Syntax::Form),
    ("mathematica", Syntax::Mathematica),
    ("maple", Syntax::Maple),
    ("maxima", Syntax::Maxima),
    ("python", Syntax::Python),
    ("c", Syntax::C),
    ("fortran", Syntax::Fortran),
    ("matlab", Syntax::Matlab),
    ("julia", Syntax::Julia),
];

const SCALARS: &[(&str, Scalar)] = &[
    ("f64", Scalar::F64),
    ("f32", Scalar::F32),
    ("complex64", Scalar::Complex64),
    ("complex32", Scalar::Complex32),
    ("f128", Scalar::F128),
    ("complex128", Scalar::Complex128),
    ("generic", Scalar::Generic),
];

type Limit = fn(&mut Limits) -> &mut u64;

const LIMITS: &[(&str, Limit)] = &[
    ("terms", |limits| &mut limits.terms),
    ("digits", |limits| &mut limits.digits),
    ("exponent", |limits| &mut limits.exponent),
    ("include_depth", |limits| &mut limits.include_depth),
    ("output_bytes", |limits| &mut limits.output_bytes),
    ("template_steps", |limits| &mut limits.template_steps),
    ("regex_steps", |limits| &mut limits.regex_steps),
    ("unroll_steps", |limits| &mut limits.unroll_steps),
    ("inline_depth", |limits| &mut limits.inline_depth),
    ("array_size", |limits| &mut limits.array_size),
];

/// Every option that [`Options::set`] knows.
pub const SETTINGS: &[Setting] = &[
    one("emit", "LANG", "Use a built-in target: rust, c, fortran or python", |options, value| {
        choice(LANGUAGES, value).map(|language| options.emit = Some(language))
    }),
    one("name", "NAME", "Name the generated item (default: after the first input)", |options, value| {
        filled(value).map(|name| options.name = Some(name.into()))
    }),
    many("outputs", "NAMES", "Return only these left sides, in this order; * stands for any text", |options, value| {
        add_names(options.outputs.get_or_insert_default(), value)
    }),
    one("function", "NAME", "Read this function of the last input", |options, value| {
        filled(value).map(|name| options.function = Some(name.into()))
    }),
    one("lines", "A-B", "Read only these lines of the last input", |options, value| {
        lines(value).map(|lines| options.lines = Some(lines))
    }),
    many("as_inputs", "NAMES", "Make each distinct call of these functions an input", |options, value| {
        add_names(&mut options.as_inputs, value)
    }),
    many("external", "NAMES", "Call your own functions of these names", |options, value| {
        add_names(&mut options.external, value)
    }),
    one(
        "scalar",
        "TYPE",
        "The inputs' type: f64 (default), f32, f128, complex64, complex32, complex128 or generic",
        |options, value| choice(SCALARS, value).map(|scalar| options.scalar = scalar),
    ),
    many("complex", "NAMES", "Make these inputs complex", |options, value| add_names(&mut options.complex, value)),
    many("real", "NAMES", "Keep these inputs real", |options, value| add_names(&mut options.real, value)),
    many("parameters", "NAMES", "Precompute all that depends on these inputs alone", |options, value| {
        add_names(&mut options.parameters, value)
    }),
    many("jacobian", "NAMES", "Add every output's derivatives by these inputs", |options, value| {
        add_names(&mut options.jacobian, value)
    }),
    flag("sparse", "Store only the entries of a derivative that can be other than 0", |options, value| {
        truth(value).map(|sparse| options.sparse = sparse)
    }),
    flag("native", "Write machine code for x86-64 and AArch64 beside the portable code", |options, value| {
        truth(value).map(|native| options.native = native)
    }),
    flag("batch", "Add an entry point for many points at once", |options, value| {
        truth(value).map(|batch| options.batch = batch)
    }),
    flag("fma", "Use fused multiply-add", |options, value| truth(value).map(|fma| options.fma = fma)),
    flag("libm", "In Rust, call the crate libm instead of std, for no_std crates", |options, value| {
        truth(value).map(|libm| options.libm = libm)
    }),
    one("part_size", "N", "Split the code into functions of about N operations", |options, value| {
        count(value).map(|size| options.part_size = Some(size))
    }),
    one("level", "N", "How hard to optimise, from 0 to 3 (default: 2)", |options, value| {
        number(value, "0, 1, 2 or 3", |&level| level <= 3).map(|level| options.level = level)
    }),
    one("effort", "X", "Multiply the search budget by X (default: 1)", |options, value| {
        let is_sensible = |&effort: &f64| effort > 0.0 && effort <= MAX_EFFORT;
        number(value, "a positive number up to 1e9", is_sensible).map(|effort| options.effort = effort)
    }),
    one("seed", "N", "Vary the search (default: 0)", |options, value| whole(value).map(|seed| options.seed = seed)),
    one("jobs", "N", "Use up to N threads (default: one per core); the result is the same", |options, value| {
        count(value).map(|jobs| options.jobs = Some(jobs))
    }),
    flag("expand", "Multiply out products and powers of sums (default without emit)", |options, value| {
        truth(value).map(|expand| options.expand = Some(expand))
    }),
    flag("horner", "Try Horner schemes", |options, value| truth(value).map(|horner| options.horner = horner)),
    many("polynomial", "NAME", "Add a name to @polynomial", |options, value| {
        options.polynomial.push(value.into());
        Ok(())
    }),
    flag("backsubst", "Write a value that is used once where it is used", |options, value| {
        truth(value).map(|backsubst| options.backsubst = backsubst)
    }),
    flag("cse_on_numbers", "Construct each number once only", |options, value| {
        truth(value).map(|share| options.cse_on_numbers = share)
    }),
    one(
        "syntax",
        "SYNTAX",
        "Read the inputs as form, mathematica, maple, maxima, python, c, fortran, matlab or julia",
        |options, value| choice(SYNTAXES, value).map(|syntax| options.syntax = Some(syntax)),
    ),
    many("define", "NAME=VALUE", "Set a variable for the template's @with args", |options, value| {
        pair(value).map(|(name, value)| options.define.push((name.into(), value.into())))
    }),
    one("cache", "FOLDER", "Keep results in FOLDER, and reuse them", |options, value| {
        filled(value).map(|folder| options.cache = Some(folder.into()))
    }),
    many(
        "limit",
        "NAME=N",
        "Change a limit: terms, digits, exponent, include_depth, output_bytes, template_steps, regex_steps, \
         unroll_steps, inline_depth or array_size",
        |options, value| {
            let (name, bound) = pair(value)?;
            *choice(LIMITS, &name.replace('-', "_"))?(&mut options.limits) = whole(bound)?;
            Ok(())
        },
    ),
];

impl Setting {
    /// The entry of [`SETTINGS`] with this name.
    pub fn named(name: &str) -> Option<&'static Self> {
        SETTINGS.iter().find(|setting| setting.name == name)
    }
}

impl Options {
    /// Sets the option `name`, or adds to it. Commas separate the names in a list.
    ///
    /// ```
    /// let mut options = haggies_core::Options::default();
    /// options.set("parameters", "m, [a,b]").unwrap();
    /// assert_eq!(options.parameters, ["m", "[a,b]"]);
    /// assert!(options.set("level", "4").is_err());
    /// ```
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), Diagnostic> {
        let setting = Setting::named(name).ok_or_else(|| Diagnostic::new(format!("unknown option `{name}`")))?;
        (setting.apply)(self, value)
            .map_err(|wanted| Diagnostic::new(format!("invalid value `{value}` for `{name}`: expected {wanted}")))
    }
}

fn choice<T: Copy>(choices: &[(&str, T)], value: &str) -> Result<T, String> {
    let found = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(value));
    let names = || choices.iter().map(|&(name, _)| name).collect::<Vec<_>>().join(", ");
    found.map(|&(_, chosen)| chosen).ok_or_else(|| format!("one of {}", names()))
}

fn truth(value: &str) -> Result<bool, String> {
    choice(&[("true", true), ("false", false)], value)
}

fn number<T: FromStr>(value: &str, wanted: &str, is_allowed: impl Fn(&T) -> bool) -> Result<T, String> {
    value.replace('_', "").parse().ok().filter(is_allowed).ok_or_else(|| wanted.into())
}

fn whole(value: &str) -> Result<u64, String> {
    number(value, "a whole number", |_| true)
}

fn count(value: &str) -> Result<usize, String> {
    number(value, "a whole number above 0", |&count| count > 0)
}

fn lines(value: &str) -> Result<RangeInclusive<usize>, String> {
    let (first, last) = value.split_once('-').unwrap_or((value, value));
    let range = count(first.trim()).and_then(|first| Ok(first..=count(last.trim())?));
    range.ok().filter(|range| !range.is_empty()).ok_or_else(|| "a first and a last line, such as 10-25".into())
}

fn filled(value: &str) -> Result<&str, String> {
    if value.is_empty() { Err("some text".into()) } else { Ok(value) }
}

fn pair(value: &str) -> Result<(&str, &str), String> {
    value.split_once('=').ok_or_else(|| "NAME=VALUE".into())
}

/// A comma within brackets belongs to a name such as `[a,b]`.
fn add_names(names: &mut Vec<String>, list: &str) -> Result<(), String> {
    let mut depth = 0_isize;
    let separates = |character| {
        depth += isize::from(character == '[') - isize::from(character == ']');
        character == ',' && depth == 0
    };
    names.extend(list.split(separates).map(str::trim).filter(|name| !name.is_empty()).map(String::from));
    if depth == 0 { Ok(()) } else { Err("names with commas between them, and with balanced brackets".into()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_out_of_range_are_refused_with_what_is_expected() {
        for (name, value, wanted) in [
            ("level", "4", "0, 1, 2 or 3"),
            ("effort", "NaN", "a positive number"),
            ("effort", "0", "a positive number"),
            ("jobs", "0", "above 0"),
            ("lines", "9-3", "a first and a last line"),
            ("emit", "cobol", "rust, c, fortran, python"),
            ("define", "novalue", "NAME=VALUE"),
            ("limit", "term=5", "terms, digits"),
            ("limit", "terms=-1", "a whole number"),
            ("outputs", "[a,b", "balanced"),
        ] {
            let message = Options::default().set(name, value).unwrap_err().message;
            assert!(message.contains(name) && message.contains(wanted), "{message}");
        }
    }

    #[test]
    fn every_limit_can_be_set_and_is_in_the_help() {
        let mut options = Options::default();
        for (name, _) in LIMITS {
            options.set("limit", &format!("{name}=7")).unwrap();
            assert!(Setting::named("limit").unwrap().help.contains(name));
        }
        let shown = format!("{:?}", options.limits);
        assert_eq!(shown.matches(": 7").count(), shown.matches(':').count(), "{shown}");
    }
}
