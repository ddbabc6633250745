//! The help and the man page.

use haggies_core::VERSION;

use crate::flags::{self, Flag, Value};

const SUMMARY: &str = "an optimising code generator for large algebraic expressions";

const FORMS: [&str; 2] =
    ["--emit rust|c|fortran|python [OPTION]... [FILE]...", "-c CONFIG -t TEMPLATE [OPTION]... [FILE]..."];

const DESCRIPTION: &str = "Reads assignments such as \"y = a*x^2 + b*x;\" from the files, or from standard input, \
    finds a program with few operations, checks it in exact arithmetic and writes it as source code. NAMES is a list \
    with commas. A long option may be shortened to any prefix that is unambiguous.";

const EXIT_STATUS: &str = "The status is 0 on success and 1 on any error. After an error the output file is as it was.";

const EXAMPLES: [(&str, &str); 5] = [
    ("A C function in kernel.c, with its header in kernel.h", "haggies --emit c -o kernel.c kernel.txt"),
    ("A quick look", "echo 'y = a*x^3 + b*x^2 + c*x' | haggies --emit python"),
    ("The best code, and what it saves", "haggies --emit fortran -O3 --stats -o big.f90 big.m"),
    (
        "Derivatives too, and all that depends on m alone in a step of its own",
        "haggies --emit rust --jacobian x,y --parameters m kernel.txt",
    ),
    (
        "Your own types and template, within a Makefile",
        "haggies -c amp.in -t amp.out -o amp.f90 --depfile amp.d amp.txt",
    ),
];

pub const LICENCE: &str = concat!(
    "haggies may be used under the MIT licence or the Apache License, Version 2.0, as you choose.\n\
     The code that it generates is yours.\n\n",
    include_str!("../LICENSE-MIT")
);

const WIDTH: usize = 100;
const HELP_COLUMN: usize = 29;

pub fn version() -> String {
    format!("haggies ({VERSION})\n")
}

pub fn banner() -> String {
    format!("haggies {}, {SUMMARY}\n", env!("CARGO_PKG_VERSION"))
}

fn synopsis(flag: &Flag) -> String {
    let short = flag.short.map(|letter| format!("-{letter}, ")).unwrap_or_default();
    match flag.value {
        Value::None => format!("{short}--{}", flag.long),
        Value::Required(value) => format!("{short}--{} {value}", flag.long),
        Value::Optional(value) => format!("{short}--{}[={value}]", flag.long),
    }
}

/// Breaks text that starts in column `indent`.
fn wrap(text: &str, indent: usize) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if indent + line.len() + word.len() < WIDTH => line.extend([" ", word]),
            _ => lines.push(word.into()),
        }
    }
    lines.join(&format!("\n{:indent$}", "")) + "\n"
}

pub fn help() -> String {
    let [first, second] = FORMS;
    let mut help = format!("{}\nUsage: haggies {first}\n       haggies {second}\n\n{}", banner(), wrap(DESCRIPTION, 0));
    for (heading, flags) in flags::sections() {
        help += &format!("\n{heading}:\n");
        for flag in flags {
            let synopsis = format!("{}{}", if flag.short.is_some() { "  " } else { "      " }, synopsis(&flag));
            help += &format!("{synopsis:HELP_COLUMN$}{}", wrap(flag.help, HELP_COLUMN));
        }
    }
    help += "\nExamples:\n";
    for (purpose, command) in EXAMPLES {
        help += &format!("  # {purpose}\n  {command}\n\n");
    }
    help + &wrap(EXIT_STATUS, 0)
}

fn roff(text: &str) -> String {
    text.replace('-', r"\-").replace('\'', r"\(aq").replace('^', r"\(ha")
}

pub fn man_page() -> String {
    let mut page = format!(".TH HAGGIES 1 \"\" \"haggies {VERSION}\"\n.SH NAME\nhaggies \\- {SUMMARY}\n.SH SYNOPSIS\n");
    page += &FORMS.map(|form| format!(".B haggies\n{}\n", roff(form))).join(".br\n");
    page += &format!(".SH DESCRIPTION\n{}\n.SH OPTIONS\n", roff(DESCRIPTION));
    for (heading, flags) in flags::sections() {
        page += &format!(".SS {heading}\n");
        for flag in flags {
            page += &format!(".TP\n\\fB{}\\fR\n{}.\n", roff(&synopsis(&flag)), roff(flag.help));
        }
    }
    page += &format!(".SH EXIT STATUS\n{EXIT_STATUS}\n.SH EXAMPLES\n");
    for (purpose, command) in EXAMPLES {
        page += &format!(".TP\n{}:\n\\fB{}\\fR\n", roff(purpose), roff(command));
    }
    page
}
