//! What every syntax is parsed into: steps for a stack machine. Each expression and each statement leaves one value.
//! Jumps are relative, so a parser may move a run of steps.

use rustc_hash::FxHashMap;

use crate::names::{NameId, Names};
use crate::number::Number;
use crate::read::tree::NumberId;
use crate::source::{Fault, FileId};

/// The names and numbers that the steps of all files refer to.
#[derive(Default)]
pub(super) struct Symbols {
    pub names: Names,
    pub numbers: Vec<Number>,
    /// The sort of each member of a structure. None if two structures differ in it.
    pub members: FxHashMap<NameId, Option<Sort>>,
}

impl Symbols {
    pub fn number(&mut self, number: Number) -> NumberId {
        self.numbers.push(number);
        NumberId(self.numbers.len() as u32 - 1)
    }
}

/// What a scalar is known to be. An operation has the last sort among its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Sort {
    Boolean,
    Integer,
    Real,
    /// Complex because of an option, although the file may take it for real.
    Widened,
    Complex,
}

/// How an operator treats two arrays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Joint {
    /// As the language's `*` does.
    Usual,
    Each,
    Matrix,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Op {
    Skip,
    Integer(u32),
    Number(NumberId, Sort),
    Text(NameId),
    /// The value of a statement that has none.
    Nothing,
    /// A null pointer.
    Null,
    /// A colon for an index.
    All,
    /// `end` in an index.
    Last,
    Unset,
    /// One of [`Code::faults`], as a value.
    Fault(u32),
    Load(NameId),
    /// A name that is called, indexed or assigned.
    Place(NameId),
    /// Mathematica's `x_`.
    Pattern(NameId),
    /// This many simple factors, which are read from the text again. They are nearly all of a large file.
    Factors(u32),
    Again,
    Pop,
    /// Takes the value of a statement that is in no function.
    Bare,

    Sum(u32),
    Product(u32),
    Negate,
    /// Makes the top a divisor. So many factors of its product come before it.
    Divisor(u32),
    /// Says how the top joins the factors before it.
    Joint(Joint),
    Power(Joint),
    /// A function of the machine or of the configuration, whose name starts with `_`.
    Apply(NameId, u16),

    Call(u32),
    Index(u32),
    Member(NameId),
    Method(NameId, u16),
    List(u32),
    /// Arrays side by side, and one above the other.
    Beside(u32),
    Above(u32),
    /// The list on top may also be this name in brackets.
    Either(NameId),

    /// Gives the top to the place below it.
    Store,
    /// The same, but an array keeps its identity and gets new elements.
    Fill,
    /// Gives the items of the top to so many places below it.
    Unpack(u32),
    /// One of [`Code::declarations`], whose bounds are on the stack.
    Declare(u32),
    /// Makes a local name for the top.
    Bind(NameId),
    /// The same, and called functions see it too.
    Shadow(NameId),
    /// Makes a local name for the place that the top came from.
    Refer(NameId),
    /// From here on the name means what the text on top names in the vocabulary.
    Import(NameId),
    Enter,
    Leave,
    /// One of [`Code::gaps`].
    Gap(u32),

    /// How far its `Else` is.
    If(u32),
    /// How far its `End` is.
    Else(u32),
    End,
    /// One of [`Code::loops`].
    Loop(u32),
    /// Leaves the loop unless the top is true.
    Test,
    /// Pushes the loop's next item, or leaves it.
    Next,
    Repeat,
    Break,
    Continue,
    /// Starts the values that a `Gather` takes.
    Mark,
    Gather(Gathering),

    /// One of [`Code::functions`] as a value. Its body follows.
    Function(u32),
    /// The same, given to its name.
    Define(u32),
    /// The same, as the derivative of the function of its name by the parameter at this position.
    Derivative(u32, u16),
    Return,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gathering {
    Sum,
    Product,
    List,
}

#[derive(Clone, Default)]
pub(super) struct Loop {
    /// The steps after `Loop`, up to and with `Repeat`.
    pub length: usize,
    /// How many of those at the end `Continue` does not skip.
    pub tail: usize,
    /// Whether it takes its items from the stack.
    pub has_items: bool,
    /// Whether its turns leave values for a `Gather`.
    pub gathers: bool,
    pub keyword: String,
}

#[derive(Clone, Default)]
pub(super) struct Function {
    pub name: Option<NameId>,
    pub at: u32,
    /// Each with whether it is another name for its argument.
    pub parameters: Vec<(NameId, bool)>,
    /// The types of its parameters, where those choose among functions of one name.
    pub types: Vec<Type>,
    /// The variables that hold its results.
    pub results: Vec<NameId>,
    /// The names of the items of a tuple that it returns.
    pub returned: Vec<NameId>,
    /// The names that are local because it assigns them.
    pub locals: Vec<NameId>,
    /// What a returned value is converted to.
    pub sort: Option<Sort>,
    /// Whether undeclared names that start with one of these letters are integers, or complex.
    pub implicit: [Option<Sort>; 26],
    /// Whether it keeps the values that other names have where it is written.
    pub captures: bool,
    pub length: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Storage {
    /// A new variable. Outside functions it is an input until it is assigned.
    #[default]
    New,
    /// More about a parameter, or about a name that the function may have declared before.
    Known,
    /// An input that is listed whether or not it is read.
    Input,
    /// The variable that all functions know by this key.
    Shared(NameId),
}

/// The order in which one index runs through a matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Order {
    Columns,
    Rows,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Type {
    pub sort: Option<Sort>,
    /// The stars of a pointer.
    pub stars: u8,
    pub is_constant: bool,
    /// Whether it keeps its value from one call to the next.
    pub is_kept: bool,
    pub is_unsigned: bool,
    pub is_array: bool,
    /// Whether it has the sort of its first value.
    pub is_inferred: bool,
    /// Whether it is a structure that the file defines.
    pub is_structure: bool,
    /// Whether neither the file nor its name says what it is.
    pub is_guessed: bool,
    /// Whether it is `float` or `long double`.
    pub has_other_precision: bool,
    /// Whether it is one of Eigen's arrays, whose `*` is no matrix product.
    pub is_elementwise: bool,
    /// Only a matrix class has one.
    pub order: Option<Order>,
}

#[derive(Clone, Copy)]
pub(super) struct Declaration {
    pub name: NameId,
    pub ty: Type,
    /// For each index the stack has the first and the last value.
    pub rank: u8,
    pub storage: Storage,
}

/// A statement that could not be read.
pub(super) struct Gap {
    pub fault: u32,
    /// The names that it assigns, and those that it may change if they hold a result.
    pub assigned: Vec<NameId>,
    pub mentioned: Vec<NameId>,
    /// Whether it may jump, so that nothing after it is certain.
    pub jumps: bool,
}

/// One file.
pub(super) struct Code {
    pub file: FileId,
    pub ops: Vec<Op>,
    /// Where in the file each step comes from.
    pub offsets: Vec<u32>,
    pub functions: Vec<Function>,
    pub loops: Vec<Loop>,
    pub declarations: Vec<Declaration>,
    pub gaps: Vec<Gap>,
    pub faults: Vec<Fault>,
    pub passed_over: Vec<(u32, String)>,
    pub warnings: Vec<(u32, String)>,
}

impl Code {
    pub fn new(file: FileId) -> Self {
        let (ops, offsets, functions, loops, declarations, gaps, faults, passed_over, warnings) = Default::default();
        Self { file, ops, offsets, functions, loops, declarations, gaps, faults, passed_over, warnings }
    }

    /// The definitions that lie in no other one: where each is, and which function.
    pub fn definitions(&self) -> Vec<(usize, u32)> {
        let (mut found, mut at) = (Vec::new(), 0);
        while at < self.ops.len() && !self.functions.is_empty() {
            if let Op::Define(id) | Op::Function(id) | Op::Derivative(id, _) = self.ops[at] {
                found.extend((self.ops[at] == Op::Define(id)).then_some((at, id)));
                at += self.functions[id as usize].length;
            }
            at += 1;
        }
        found
    }

    /// Changes all offsets, for a file that was parsed in a tidied form.
    pub fn relocate(&mut self, moved: impl Fn(u32) -> u32) {
        let notes = self.passed_over.iter_mut().chain(&mut self.warnings).map(|note| &mut note.0);
        let functions = self.functions.iter_mut().map(|function| &mut function.at);
        self.offsets.iter_mut().chain(notes).chain(functions).for_each(|at| *at = moved(*at));
        for fault in &mut self.faults {
            let start = moved(fault.bytes.start as u32) as usize;
            fault.bytes = start..start;
        }
    }
}
