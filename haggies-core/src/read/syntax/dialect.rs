//! What sets one language apart: its tokens, its operators and what they mean.

use super::parser::{Parsed, Parser};
use crate::options::Syntax;
use crate::read::code::{Gathering, Joint};

/// How tightly operators bind, loosest first.
pub(in crate::read) mod level {
    pub const SEQUENCE: u8 = 1;
    pub const ASSIGN: u8 = 2;
    pub const TUPLE: u8 = 3;
    pub const REPLACE: u8 = 4;
    pub const RULE: u8 = 5;
    pub const CHOICE: u8 = 6;
    pub const OR: u8 = 7;
    pub const AND: u8 = 8;
    pub const NOT: u8 = 9;
    pub const LOW_OR: u8 = 10;
    pub const LOW_AND: u8 = 11;
    pub const EQUALITY: u8 = 12;
    pub const COMPARE: u8 = 13;
    pub const RANGE: u8 = 14;
    pub const HIGH_OR: u8 = 15;
    pub const HIGH_AND: u8 = 16;
    pub const SHIFT: u8 = 17;
    pub const SUM: u8 = 18;
    pub const PRODUCT: u8 = 19;
    pub const DOT: u8 = 20;
    pub const SIGN: u8 = 21;
    pub const POWER: u8 = 22;
    pub const POSTFIX: u8 = 24;
}

/// What may follow an operand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Infix {
    Add,
    Subtract,
    Multiply(Joint),
    Divide(Joint),
    Power(Joint),
    /// A function of the machine, of both operands.
    Binary(u8, &'static str),
    /// The same, of the one operand before it.
    Postfix(&'static str),
    /// One of `<`, `<=`, `>`, `>=`, `==` and `!=`.
    Compare(u8, &'static str),
    And,
    Or,
    /// The `?` of `c ? a : b`.
    Question,
    /// The `if` of `a if c else b`.
    Provided,
    /// The `for` of a comprehension.
    For,
    Assign,
    /// An assignment to all elements.
    Fill,
    /// `+=` and the like, with the sign of the operation.
    Update(&'static str),
    /// `++` or `--`, with the sign of the operation.
    Step(&'static str),
    Arrow,
    /// Two or three bounds, for this function of the machine.
    Range(&'static str),
    /// Mathematica's `;`.
    Sequence,
    /// Mathematica's `x // f`.
    Pipe,
    /// Mathematica's `f /@ list`, and the `&` after a pure function.
    Map,
    Slots,
    Member,
    /// Julia's `::` or `where`, and the type after it.
    Annotation,
}

/// A function that does not simply evaluate its arguments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Special {
    /// Conditions and values in turn, then perhaps a last value. Without one the result is 0 if the flag is set.
    Choice(bool),
    /// A term and what it runs through. Without a gathering only its assignments count.
    Over(Option<Gathering>),
    /// A list of local names, then statements. The flag says whether called functions see those names.
    Scope(bool),
    /// Mathematica's `While` and `For`.
    While,
    /// A function, and the list to whose items it is applied.
    Map,
    Return,
    /// Its one argument, which may assign.
    Same,
}

/// What a function's parameter has to do with its argument.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::read) enum Passing {
    Copy,
    /// They share their elements, and so do two variables after `a = b`.
    Share,
}

pub(in crate::read) struct Dialect {
    pub syntax: Syntax,

    pub line_comments: &'static [&'static str],
    /// With whether they nest.
    pub block_comments: &'static [(&'static str, &'static str, bool)],
    /// Joins a line with the next.
    pub continuation: Option<&'static str>,
    /// Those of several characters, longest first.
    pub symbols: &'static [&'static str],
    /// What may start and continue a name, beside letters and digits.
    pub name_starts: &'static str,
    pub name_continues: &'static str,
    pub quotes: &'static str,
    /// What may stand before a power of ten, and after a number that is imaginary.
    pub exponents: &'static [&'static str],
    pub imaginary: &'static str,

    /// What ends a statement.
    pub terminators: &'static [&'static str],
    pub ends_at_line: bool,
    pub infix: fn(&str) -> Option<Infix>,
    /// How tightly it binds, and the function of the machine.
    pub prefix: fn(&str) -> Option<(u8, &'static str)>,
    /// Reads an operand that only this language has, and says whether there was one.
    pub operand: fn(&mut Parser) -> Parsed<bool>,
    pub special: fn(&str) -> Option<Special>,
    pub statement: fn(&mut Parser) -> Parsed,
    /// Whether `a < b < c` is two comparisons.
    pub chains_comparisons: bool,
    /// Whether `f(x) = ...` defines a function.
    pub defines_by_assignment: bool,
    /// Whether a name is local to a function that assigns it.
    pub has_implicit_locals: bool,

    pub first_index: i64,
    /// Whether integers are divided as integers, and assignments convert.
    pub is_typed: bool,
    /// Whether it is an algebra system's, where a name without a value is a symbol and statements have no side effects.
    pub is_symbolic: bool,
    /// What `*` is for arrays.
    pub product: Joint,
    /// Whether matrices are filled by columns.
    pub by_columns: bool,
    pub passing: Passing,
}

/// What most languages have.
pub(in crate::read) const USUAL: Dialect = Dialect {
    syntax: Syntax::Form,
    line_comments: &["#"],
    block_comments: &[],
    continuation: None,
    symbols: &[],
    name_starts: "_",
    name_continues: "_",
    quotes: "\"",
    exponents: &["e", "E"],
    imaginary: "",
    terminators: &[";"],
    ends_at_line: false,
    infix: usual_infix,
    prefix: |_| None,
    operand: |_| Ok(false),
    special: |_| None,
    statement: |parser| parser.simple_statement(),
    chains_comparisons: true,
    defines_by_assignment: false,
    has_implicit_locals: false,
    first_index: 1,
    is_typed: false,
    is_symbolic: false,
    product: Joint::Each,
    by_columns: false,
    passing: Passing::Copy,
};

/// The operators that mean the same wherever they exist.
pub(in crate::read) fn usual_infix(word: &str) -> Option<Infix> {
    let compare = |sign| Infix::Compare(level::COMPARE, sign);
    Some(match word {
        "*" => Infix::Multiply(Joint::Usual),
        "+" => Infix::Add,
        "-" => Infix::Subtract,
        "/" => Infix::Divide(Joint::Usual),
        "^" | "**" => Infix::Power(Joint::Usual),
        "=" => Infix::Assign,
        "<" => compare("<"),
        "<=" => compare("<="),
        ">" => compare(">"),
        ">=" => compare(">="),
        "==" => compare("=="),
        "!=" => compare("!="),
        "&&" => Infix::And,
        "||" => Infix::Or,
        "+=" => Infix::Update("+"),
        "-=" => Infix::Update("-"),
        "*=" => Infix::Update("*"),
        "/=" => Infix::Update("/"),
        _ => return None,
    })
}
