//! The options of the command line: the table from which the parser, the help and the man page all work.

use haggies_core::{Diagnostic, Setting};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    /// Passes the value on to the core's option of this name.
    Set(&'static str),
    /// Sets the core's option of this name to `true` or `false`.
    Switch(&'static str, bool),
    Config,
    Template,
    Output,
    Depfile,
    Stdin,
    NoStdin,
    Horner,
    Allocator,
    Ignore,
    Verbose,
    Stats,
    Describe,
    Evaluate,
    PrintTemplate,
    PrintConfig,
    PrintManPage,
    Help,
    Version,
    License,
}

#[derive(Clone, Copy)]
pub enum Value {
    None,
    Required(&'static str),
    /// Only a value that is attached counts.
    Optional(&'static str),
}

pub struct Flag {
    pub short: Option<char>,
    pub long: String,
    pub value: Value,
    pub help: &'static str,
    pub action: Action,
}

/// The options of haggies 1.1, which keep all their abbreviations.
const ORIGINAL: &str = "ctofFDEenBpHAmVhvY";

/// Options that came after 2.0, and so take no abbreviation from another.
const LATER: [&str; 9] = ["as-inputs", "describe", "eval", "external", "function", "libm", "lines", "native", "sparse"];

fn own(short: Option<char>, long: &str, value: Value, action: Action, help: &'static str) -> Flag {
    Flag { short, long: long.into(), value, help, action }
}

/// An option that the builder and the macro have too.
fn shared(short: Option<char>, name: &'static str) -> Flag {
    let (value, help) = Setting::named(name).map_or((None, ""), |setting| (setting.value, setting.help));
    let action = if value.is_some() { Action::Set(name) } else { Action::Switch(name, true) };
    own(short, &name.replace('_', "-"), value.map_or(Value::None, Value::Required), action, help)
}

/// All options, under the headings of the manual.
pub fn sections() -> [(&'static str, Vec<Flag>); 4] {
    use Action::*;
    use Value::{Optional, Required};
    let (file, bare) = (Required("FILE"), Value::None);
    let files = vec![
        own(Some('o'), "output", file, Output, "Write to FILE instead of standard output; built-in C also gets a .h"),
        own(Some('c'), "config", file, Config, "The configuration: types, symbols, functions and their patterns"),
        own(Some('t'), "template", file, Template, "The template that the instructions are written into"),
        shared(Some('D'), "define"),
        shared(None, "syntax"),
        shared(None, "function"),
        shared(None, "lines"),
        shared(None, "as_inputs"),
        shared(None, "external"),
        own(Some('f'), "stdin", bare, Stdin, "Also read standard input, after all files"),
        own(Some('F'), "no-stdin", bare, NoStdin, "Do not read standard input when there are no files"),
        own(None, "depfile", file, Depfile, "List the files read in FILE, for Make, Ninja or CMake"),
        shared(None, "cache"),
        shared(None, "limit"),
    ];
    let targets = [
        "emit",
        "name",
        "outputs",
        "scalar",
        "complex",
        "real",
        "parameters",
        "jacobian",
        "sparse",
        "batch",
        "fma",
        "native",
        "libm",
        "part_size",
    ];
    let optimisation = vec![
        shared(Some('O'), "level"),
        shared(None, "effort"),
        shared(None, "seed"),
        shared(Some('j'), "jobs"),
        shared(Some('e'), "expand"),
        own(Some('E'), "no-expand", bare, Switch("expand", false), "Keep products of sums as they are written"),
        shared(Some('n'), "cse_on_numbers"),
        own(Some('B'), "no-backsubst", bare, Switch("backsubst", false), "Give each operation its own instruction"),
        shared(Some('p'), "polynomial"),
        own(
            Some('H'),
            "horner",
            Required("NAME"),
            Horner,
            "null: no Horner schemes. SingleCount, MinMax and QuadraticCount all mean the default",
        ),
        own(
            Some('A'),
            "allocator",
            Required("NAME"),
            Allocator,
            "No effect; NAME is linear, colour, color, simple, C, E or S",
        ),
        own(Some('m'), "fallback", bare, Ignore, "No effect"),
    ];
    let information = vec![
        own(
            None,
            "describe",
            bare,
            Describe,
            "Print how the files are read: their syntax, inputs and outputs, and what is passed over",
        ),
        own(
            None,
            "eval",
            Required("POINT"),
            Evaluate,
            "Print the outputs and their correct digits at x=1,y=2, or at the points of a CSV file",
        ),
        own(None, "stats", Optional("json"), Stats, "Report operations, temporaries and times on standard error"),
        own(
            Some('V'),
            "verbose",
            Optional("N"),
            Verbose,
            "Report on standard error; N adds up 2 (operation counts), 4 (stages) and 8 (banner)",
        ),
        own(None, "print-template", Required("LANG"), PrintTemplate, "Print a built-in template"),
        own(
            None,
            "print-config",
            Required("LANG"),
            PrintConfig,
            "Print a built-in configuration, for the given --scalar",
        ),
        own(None, "print-man-page", bare, PrintManPage, "Print the man page"),
        own(Some('h'), "help", bare, Help, "Print the help"),
        own(Some('v'), "version", bare, Version, "Print the version"),
        own(Some('Y'), "license", bare, License, "Print the licence"),
    ];
    [
        ("Input and output", files),
        ("Built-in targets", targets.map(|name| shared(None, name)).into()),
        ("Optimisation", optimisation),
        ("Information", information),
    ]
}

pub struct Flags(Vec<Flag>);

impl Flags {
    pub fn new() -> Self {
        Self(sections().into_iter().flat_map(|(_, flags)| flags).collect())
    }

    pub fn short(&self, letter: char) -> Result<&Flag, Diagnostic> {
        let found = self.0.iter().find(|flag| flag.short == Some(letter));
        found.ok_or_else(|| Diagnostic::new(format!("unknown option `-{letter}`")))
    }

    /// The option that `prefix` names or abbreviates.
    pub fn long(&self, prefix: &str) -> Result<&Flag, Diagnostic> {
        let mut matches: Vec<&Flag> = self.0.iter().filter(|flag| flag.long.starts_with(prefix)).collect();
        let is_exact = |flag: &&Flag| flag.long == prefix;
        let is_original = |flag: &&Flag| flag.short.is_some_and(|letter| ORIGINAL.contains(letter));
        let is_earlier = |flag: &&Flag| !LATER.contains(&flag.long.as_str());
        if matches.iter().any(is_exact) {
            matches.retain(is_exact);
        } else if matches.iter().any(is_original) {
            matches.retain(is_original);
        } else if matches.iter().any(is_earlier) {
            matches.retain(is_earlier);
        }
        match matches[..] {
            [flag] => Ok(flag),
            [] => Err(Diagnostic::new(format!("unknown option `--{prefix}`"))),
            _ => {
                let names: Vec<_> = matches.iter().map(|flag| format!("--{}", flag.long)).collect();
                Err(Diagnostic::new(format!("`--{prefix}` is ambiguous: it could be {}", names.join(" or "))))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_abbreviation_of_1_1_keeps_its_meaning() {
        let original = "config template output stdin no-stdin define no-expand expand cse-on-numbers no-backsubst \
                        polynomial horner allocator fallback verbose help version license";
        let flags = Flags::new();
        for name in original.split_whitespace() {
            for prefix in (1..=name.len()).map(|length| &name[..length]) {
                let is_unique = original.split_whitespace().filter(|other| other.starts_with(prefix)).count() == 1;
                assert_eq!(flags.long(prefix).ok().map(|flag| flag.long.as_str()), is_unique.then_some(name));
            }
        }
        assert_eq!(flags.long("em").unwrap().long, "emit");
        assert_eq!(flags.long("na").unwrap().long, "name");
        assert_eq!(flags.long("outputs").unwrap().long, "outputs");
    }

    #[test]
    fn every_option_of_the_core_has_a_flag() {
        let flags = Flags::new();
        for setting in haggies_core::SETTINGS {
            let name = setting.name.replace('_', "-");
            assert!(flags.0.iter().any(|flag| flag.long.trim_start_matches("no-") == name), "{name}");
        }
        assert!(flags.0.iter().all(|flag| !flag.help.is_empty()));
    }
}
