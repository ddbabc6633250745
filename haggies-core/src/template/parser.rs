//! Turns a template into a flat list of operations with jumps.

use std::cell::{OnceCell, RefCell};
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::lexer::{self, Keyword, Kind, Token};
use super::naming::Naming;
use super::transform::Transform;
use super::value::Text;
use crate::error::{Diagnostic, Error, Location};
use crate::names::{NameId, Names};
use crate::source::{Fault, unmark};

/// What the first word of a tag means, if it does not name an iterator or an environment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Meaning {
    Variable,
    Eval,
    Line,
    TimeStamp,
    UserName,
    Tab,
    Newline,
    Include,
    Expression,
}

impl Meaning {
    fn of(word: &str) -> Self {
        match word {
            "eval" => Self::Eval,
            "LINE" => Self::Line,
            "time_stamp" => Self::TimeStamp,
            "user_name" => Self::UserName,
            "tab" => Self::Tab,
            "nl" => Self::Newline,
            "include" => Self::Include,
            "expression" => Self::Expression,
            _ => Self::Variable,
        }
    }
}

/// A word and its options.
pub(super) struct Call {
    pub word: NameId,
    pub meaning: Meaning,
    /// Each name once.
    pub options: Vec<(Text, Text)>,
    pub bytes: Range<usize>,
    pub transform: OnceCell<Box<Transform>>,
    /// Made anew when a variable that stands in for an option has changed.
    pub naming: RefCell<Option<Rc<Naming>>>,
}

impl Call {
    pub fn option(&self, name: &str) -> Option<&Text> {
        self.options.iter().find(|(option, _)| **option == *name).map(|(_, value)| value)
    }

    pub fn required(&self, name: &str) -> Result<&Text, String> {
        self.option(name).ok_or_else(|| format!("the option `{name}` is missing"))
    }

    pub fn prefix(&self) -> &str {
        self.option("prefix").map_or("", |prefix| prefix)
    }
}

/// The numbers are those of the operations to go on with.
pub(super) enum Operation {
    Text(Range<usize>),
    Print(Call),
    If { test: Call, wanted: bool, otherwise: usize },
    Select { subject: Call, cases: FxHashMap<Text, usize>, otherwise: usize },
    Jump(usize),
    For { iterator: Call, end: usize },
    EndFor { start: usize },
    With(Call),
    EndWith,
    Helper { names: Vec<Text>, bytes: Range<usize> },
    EndHelper,
}

pub(super) struct File {
    name: String,
    pub text: Vec<u8>,
    pub operations: Vec<Operation>,
}

impl File {
    pub fn parse(name: &str, bytes: Vec<u8>, words: &mut Names) -> Result<Self, Error> {
        let mut file = Self { name: name.into(), text: unmark(name, bytes)?, operations: Vec::new() };
        let parser = Parser { words, operations: Vec::new(), blocks: Vec::new(), trims: false };
        file.operations = parser.file(&file.text).map_err(|fault| {
            let diagnostic = Diagnostic::new(fault.message).at(file.locate(fault.bytes));
            fault.advice.into_iter().fold(diagnostic, Diagnostic::note)
        })?;
        Ok(file)
    }

    pub fn locate(&self, bytes: Range<usize>) -> Location {
        Location::new(&self.name, &self.text, bytes)
    }

    /// The text that the operation with this number comes from.
    pub fn bytes(&self, operation: usize) -> Range<usize> {
        match &self.operations[operation] {
            Operation::Text(bytes) | Operation::Helper { bytes, .. } => bytes.clone(),
            Operation::Print(call)
            | Operation::If { test: call, .. }
            | Operation::Select { subject: call, .. }
            | Operation::For { iterator: call, .. }
            | Operation::With(call) => call.bytes.clone(),
            Operation::EndFor { start } => self.bytes(*start),
            Operation::Jump(_) | Operation::EndWith | Operation::EndHelper => 0..0,
        }
    }

    /// Whether a tag holds `word`: as its keyword, its name, an option, or an operand of a calculation.
    pub fn mentions(&self, word: &str, words: &Names) -> bool {
        let is_operand =
            |text: &Text| text.split(|c: char| !c.is_alphanumeric() && !"_.".contains(c)).any(|part| part == word);
        self.operations.iter().any(|operation| match operation {
            Operation::Print(call)
            | Operation::If { test: call, .. }
            | Operation::Select { subject: call, .. }
            | Operation::For { iterator: call, .. }
            | Operation::With(call) => {
                let name = words.text(call.word);
                let in_option =
                    |(option, value): &(Text, Text)| **option == *word || name == "eval" && is_operand(value);
                name == word || call.options.iter().any(in_option)
            }
            Operation::Helper { .. } => word == "@helper",
            _ => false,
        })
    }
}

/// A block that has not ended yet.
struct Block {
    keyword: Keyword,
    bytes: Range<usize>,
    /// The operation that opened it, or its last `@elif`; none after `@else`.
    head: Option<usize>,
    /// The jumps from the end of each branch.
    exits: Vec<usize>,
}

struct Parser<'a> {
    words: &'a mut Names,
    operations: Vec<Operation>,
    blocks: Vec<Block>,
    /// Whether `@trim` has been seen.
    trims: bool,
}

fn expected(what: &str, token: &Token) -> Fault {
    let found = if token.kind == Kind::String { format!("\"{}\"", token.text) } else { token.text.clone() };
    Fault::new(token.bytes.clone(), format!("expected {what}, found `{found}`"))
}

fn is_value(token: &Token) -> bool {
    matches!(token.kind, Kind::Word | Kind::String)
}

fn close(tokens: &[Token]) -> Result<(), Fault> {
    if tokens[0].kind == Kind::Close { Ok(()) } else { Err(expected("`%]`", &tokens[0])) }
}

/// Every slice of tokens here ends with the `%]` of its tag.
impl Parser<'_> {
    fn file(mut self, text: &[u8]) -> Result<Vec<Operation>, Fault> {
        let mut start = 0;
        while start < text.len() {
            let open = lexer::find(text, start, *b"[%").unwrap_or(text.len());
            if open == text.len() {
                self.text(start..open);
                break;
            }
            let tokens = lexer::tag(text, open)?;
            self.trims |= tokens[0].kind == Kind::Keyword(Keyword::Trim);
            let line = open - text[start..open].iter().rev().take_while(|byte| b" \t".contains(byte)).count();
            if self.trims
                && (line == 0 || text[line - 1] == b'\n')
                && let Some((tags, next_line)) = lexer::silent_line(text, line)?
            {
                self.text(start..line);
                tags.iter().try_for_each(|tokens| self.tag(tokens))?;
                start = next_line;
                continue;
            }
            self.text(start..open);
            self.tag(&tokens)?;
            start = tokens[tokens.len() - 1].bytes.end;
        }
        let Some(block) = self.blocks.pop() else { return Ok(self.operations) };
        let name = block.keyword.name();
        Err(Fault::new(block.bytes, format!("this `@{name}` never ends")).advise(format!("add [% @end @{name} %]")))
    }

    fn text(&mut self, bytes: Range<usize>) {
        if !bytes.is_empty() {
            self.operations.push(Operation::Text(bytes));
        }
    }

    fn tag(&mut self, tokens: &[Token]) -> Result<(), Fault> {
        let (first, mut rest) = (&tokens[0], &tokens[1..]);
        let operation = match first.kind {
            Kind::Close => return Ok(()),
            Kind::Keyword(Keyword::Trim) => return close(rest),
            Kind::Keyword(Keyword::Helper) => return self.helper(first, rest),
            Kind::Keyword(Keyword::End) => return self.end(&rest[0]),
            Kind::Keyword(Keyword::Case) => {
                self.branch(first, &[Keyword::Select])?;
                return self.case(rest);
            }
            Kind::Keyword(Keyword::Else) => {
                self.branch(first, &[Keyword::If, Keyword::Unless, Keyword::Select])?;
                self.replace_head(None);
                return close(rest);
            }
            Kind::Keyword(Keyword::Elif) => {
                self.branch(first, &[Keyword::If])?;
                self.replace_head(Some(self.operations.len()));
                Operation::If { test: self.call(&mut rest)?, wanted: true, otherwise: 0 }
            }
            Kind::Keyword(keyword) => {
                let head = Some(self.operations.len());
                self.blocks.push(Block { keyword, bytes: first.bytes.clone(), head, exits: Vec::new() });
                let call = self.call(&mut rest)?;
                match keyword {
                    Keyword::If | Keyword::Unless => {
                        Operation::If { test: call, wanted: keyword == Keyword::If, otherwise: 0 }
                    }
                    Keyword::For => Operation::For { iterator: call, end: 0 },
                    Keyword::With => Operation::With(call),
                    _ => return self.select(call, rest),
                }
            }
            _ => {
                rest = tokens;
                Operation::Print(self.call(&mut rest)?)
            }
        };
        self.operations.push(operation);
        close(rest)
    }

    fn call(&mut self, tokens: &mut &[Token]) -> Result<Call, Fault> {
        let word = &tokens[0];
        if word.kind != Kind::Word {
            return Err(expected("a name", word));
        }
        let (mut options, mut next) = (Vec::<(Text, Text)>::new(), 1);
        while is_value(&tokens[next]) {
            let name = &tokens[next];
            next += 1;
            if name.kind == Kind::Word && tokens[next].kind == Kind::Equals {
                let value = &tokens[next + 1];
                if !is_value(value) {
                    return Err(expected(&format!("a value for `{}`", name.text), value));
                }
                options.push((name.text.as_str().into(), value.text.as_str().into()));
                next += 2;
            } else if name.kind == Kind::Word {
                options.push((name.text.as_str().into(), "".into()));
            }
        }
        let mut seen = FxHashSet::default();
        options.reverse();
        options.retain(|(name, _)| seen.insert(name.clone()));
        options.reverse();
        let bytes = word.bytes.start..tokens[next - 1].bytes.end;
        *tokens = &tokens[next..];
        let (word, meaning) = (self.words.intern(&word.text), Meaning::of(&word.text));
        Ok(Call { word, meaning, options, bytes, transform: OnceCell::new(), naming: RefCell::new(None) })
    }

    fn helper(&mut self, keyword: &Token, tokens: &[Token]) -> Result<(), Fault> {
        let (names, rest) = tokens.split_at(tokens.iter().take_while(|token| is_value(token)).count());
        if names.is_empty() {
            return Err(expected("a name", &rest[0]));
        }
        let (names, bytes) = (names.iter().map(|name| name.text.as_str().into()).collect(), keyword.bytes.clone());
        self.blocks.push(Block { keyword: Keyword::Helper, bytes: bytes.clone(), head: None, exits: Vec::new() });
        self.operations.push(Operation::Helper { names, bytes });
        close(rest)
    }

    fn select(&mut self, subject: Call, tokens: &[Token]) -> Result<(), Fault> {
        if tokens[0].kind != Kind::Keyword(Keyword::Case) {
            return Err(expected("`@case`", &tokens[0]).advise("the first `@case` shares the tag of `@select`"));
        }
        self.operations.push(Operation::Select { subject, cases: FxHashMap::default(), otherwise: 0 });
        self.case(&tokens[1..])
    }

    fn case(&mut self, tokens: &[Token]) -> Result<(), Fault> {
        let (values, rest) = tokens.split_at(tokens.iter().take_while(|token| is_value(token)).count());
        if values.is_empty() {
            return Err(expected("a value", &rest[0]));
        }
        let here = self.operations.len();
        let head = self.blocks.last().and_then(|block| block.head);
        if let Some(Operation::Select { cases, .. }) = head.map(|head| &mut self.operations[head]) {
            for value in values {
                cases.entry(value.text.as_str().into()).or_insert(here);
            }
        }
        close(rest)
    }

    /// Ends the branch before `keyword`, which may stand in one of `blocks`.
    fn branch(&mut self, keyword: &Token, blocks: &[Keyword]) -> Result<(), Fault> {
        let place = match self.blocks.last_mut() {
            Some(block) if !blocks.contains(&block.keyword) => format!("directly inside `@{}`", block.keyword.name()),
            Some(Block { head: None, .. }) => "after `@else`".into(),
            Some(block) => {
                block.exits.push(self.operations.len());
                self.operations.push(Operation::Jump(0));
                return Ok(());
            }
            None => format!("outside `@{}`", blocks[0].name()),
        };
        Err(Fault::new(keyword.bytes.clone(), format!("`{}` cannot stand {place}", keyword.text)))
    }

    /// Lets the innermost block go on here if none of its branches so far is taken.
    fn replace_head(&mut self, head: Option<usize>) {
        if let Some(old) = self.blocks.last_mut().and_then(|block| std::mem::replace(&mut block.head, head)) {
            self.point_here(old);
        }
    }

    fn point_here(&mut self, operation: usize) {
        let here = self.operations.len();
        if let Operation::If { otherwise: target, .. }
        | Operation::Select { otherwise: target, .. }
        | Operation::For { end: target, .. }
        | Operation::Jump(target) = &mut self.operations[operation]
        {
            *target = here;
        }
    }

    fn end(&mut self, name: &Token) -> Result<(), Fault> {
        let Some(block) = self.blocks.pop() else {
            return Err(Fault::new(name.bytes.clone(), "this `@end` has no block to end"));
        };
        if name.kind == Kind::String
            || Keyword::named(name.text.strip_prefix('@').unwrap_or(&name.text)) != Some(block.keyword)
        {
            return Err(expected(&format!("`@{}`, the innermost open block", block.keyword.name()), name));
        }
        match (block.keyword, block.head) {
            (Keyword::For, Some(start)) => self.operations.push(Operation::EndFor { start }),
            (Keyword::Helper, _) => self.operations.push(Operation::EndHelper),
            (Keyword::With, _) => self.operations.push(Operation::EndWith),
            _ => {}
        }
        block.head.into_iter().chain(block.exits).for_each(|operation| self.point_here(operation));
        Ok(())
    }
}
