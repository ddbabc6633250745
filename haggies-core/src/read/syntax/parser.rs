//! What the parsers of all languages stand on: tokens with lookahead, and the code that they append to.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::c::preprocessor::Preprocessor;
use super::dialect::Dialect;
use super::fortran::Unit;
use super::lexer::{Kind, Lexer, Token};
use crate::config::Config;
use crate::names::NameId;
use crate::read::code::{Code, Op, Sort, Symbols, Type};
use crate::source::{Fault, FileId};

pub(in crate::read) type Parsed<T = ()> = Result<T, Fault>;

/// How deep blocks may nest, which is what C promises. Brackets in an expression have no limit.
const BLOCK_DEPTH: usize = 127;

/// A name for a type, with the lengths of its indices.
pub(in crate::read) type NamedType = (Type, Vec<Option<u32>>);

pub(in crate::read) struct Parser<'a> {
    pub dialect: &'static Dialect,
    pub symbols: &'a mut Symbols,
    pub code: Code,
    pub config: &'a Config,
    pub lexer: Lexer<'a>,
    pub(super) preprocessor: Option<Preprocessor<'a>>,
    pub token: Token<'a>,
    pub previous: Token<'a>,
    ahead: VecDeque<Token<'a>>,
    depth: u32,
    nesting: usize,
    /// How many tokens have been left behind.
    pub(super) consumed: usize,
    /// The depth of brackets at which the end of a line may end a statement.
    pub(super) statement_depth: u32,
    /// The functions that are being read, innermost last.
    pub(super) functions: Vec<usize>,
    /// The depth of brackets round the outermost of them.
    pub(super) function_depth: u32,
    /// Where the steps of the last tuple end.
    pub(super) tuple_end: usize,
    /// How many assignments have been read.
    pub(super) assignments: usize,
    /// A fault after which the rest of the file has no certain meaning.
    pub(super) fatal: Option<Fault>,
    pub(super) types: FxHashMap<NameId, NamedType>,
    /// The names of modules, with the module that each stands for.
    pub(super) modules: FxHashMap<&'a str, String>,
    /// Whether an operand on a new line never starts a statement by itself.
    pub(super) joins_lines: bool,
    /// Whether Julia's `@.` is in force.
    pub(super) is_dotted: bool,
    /// Whether the file reaches into the storage of Eigen's sparse matrices.
    pub(super) has_stored_values: bool,
    /// Whether a `function` of MATLAB lies within the one before it, unless that has ended.
    pub(super) nests_functions: bool,
    /// How many namespaces and classes are open, and for each variable outside functions whether it lies in one.
    pub(super) namespaces: u32,
    pub(super) constants: FxHashMap<NameId, bool>,
    pub(super) structures: FxHashSet<&'a str>,
    pub(super) unit: Unit,
}

impl<'a> Parser<'a> {
    pub(super) fn new(
        file: FileId,
        lexer: Lexer<'a>,
        dialect: &'static Dialect,
        symbols: &'a mut Symbols,
        config: &'a Config,
    ) -> Self {
        let token = Token { kind: Kind::End, word: "", at: 0, starts_line: true, is_spaced: true, depth: 0 };
        let (preprocessor, ahead, depth, nesting, statement_depth, functions) = Default::default();
        let (assignments, fatal, types, modules, consumed, unit, function_depth, tuple_end) = Default::default();
        let joins_lines = true;
        let (code, previous) = (Code::new(file), token);
        Self {
            dialect,
            symbols,
            code,
            config,
            lexer,
            preprocessor,
            token,
            previous,
            ahead,
            depth,
            nesting,
            statement_depth,
            functions,
            assignments,
            fatal,
            types,
            modules,
            joins_lines,
            consumed,
            unit,
            function_depth,
            tuple_end,
            is_dotted: false,
            has_stored_values: false,
            nests_functions: false,
            structures: FxHashSet::default(),
            namespaces: 0,
            constants: FxHashMap::default(),
        }
    }

    fn fetch(&mut self) -> Token<'a> {
        let is_in_function = !self.functions.is_empty() && self.depth > self.function_depth;
        let mut token = match &mut self.preprocessor {
            Some(preprocessor) => preprocessor.next(&mut self.lexer, self.symbols, &mut self.code, is_in_function),
            None => self.lexer.next(self.symbols),
        };
        token.depth = self.depth;
        if matches!(token.kind, Kind::Symbol | Kind::Either(_)) {
            match token.word {
                "(" | "[" | "{" | "<|" => self.depth += 1,
                ")" | "]" | "}" | "|>" => {
                    self.depth = self.depth.saturating_sub(1);
                    token.depth = self.depth;
                }
                _ => {}
            }
        }
        token
    }

    /// Goes to the next token, and returns the one that it leaves.
    pub fn advance(&mut self) -> Token<'a> {
        let next = self.ahead.pop_front().unwrap_or_else(|| self.fetch());
        self.consumed += 1;
        self.previous = std::mem::replace(&mut self.token, next);
        self.previous
    }

    pub fn skip(&mut self, count: usize) {
        for _ in 0..count {
            self.advance();
        }
    }

    /// The token that is `distance` after the current one.
    pub fn peek(&mut self, distance: usize) -> Token<'a> {
        while self.ahead.len() < distance {
            let token = self.fetch();
            self.ahead.push_back(token);
        }
        distance.checked_sub(1).map_or(self.token, |index| self.ahead[index])
    }

    /// The distance to the token after the bracket that closes the one at `distance`.
    pub fn after_brackets(&mut self, mut distance: usize) -> usize {
        let depth = self.peek(distance).depth;
        loop {
            distance += 1;
            let token = self.peek(distance);
            if token.depth <= depth || token.kind == Kind::End {
                return distance + 1;
            }
        }
    }

    pub fn skip_brackets(&mut self) {
        let depth = self.advance().depth;
        while self.advance().depth > depth && !self.is_at_end() {}
    }

    pub fn is(&self, word: &str) -> bool {
        self.token.word == word
    }

    pub fn is_at_end(&self) -> bool {
        self.token.kind == Kind::End
    }

    pub fn eat(&mut self, word: &str) -> bool {
        self.is(word) && {
            self.advance();
            true
        }
    }

    pub fn expect(&mut self, word: &str) -> Parsed {
        if self.eat(word) { Ok(()) } else { Err(self.unexpected(format!("`{word}` belongs here"))) }
    }

    pub fn name(&mut self) -> Parsed<NameId> {
        let name = self.token.name().ok_or_else(|| self.unexpected("a name belongs here"))?;
        self.advance();
        Ok(name)
    }

    /// Names with commas between them, up to and with `close`.
    pub fn names_until(&mut self, close: &str) -> Parsed<Vec<NameId>> {
        let mut names = Vec::new();
        while !self.eat(close) {
            names.push(self.name()?);
            self.eat(",");
        }
        Ok(names)
    }

    pub fn intern(&mut self, text: &str) -> NameId {
        self.symbols.names.intern(text)
    }

    /// A fault at the current token.
    pub fn fault(&self, message: impl Into<String>) -> Fault {
        let start = self.token.at as usize;
        let length = if self.lexer.text[start..].starts_with(self.token.word) { self.token.word.len() } else { 0 };
        Fault::new(start..start + length, message)
    }

    /// A fault just after the last token.
    pub fn fault_before(&self, message: &str) -> Fault {
        let Token { at, word, .. } = self.previous;
        let end = at as usize + if self.lexer.text[at as usize..].starts_with(word) { word.len() } else { 0 };
        Fault::new(end..end, message)
    }

    pub fn unexpected(&self, advice: impl Into<String>) -> Fault {
        let Token { kind, word, at, .. } = self.token;
        match (kind, word.chars().next()) {
            (Kind::Bad(index), _) => self.lexer.faults[index as usize].clone(),
            (Kind::End, _) => self.fault_before("the file ends too early").advise(advice),
            (Kind::Symbol, Some(first)) if !first.is_ascii_graphic() => Fault::stray(at as usize, first),
            (Kind::Factors(_), _) => {
                self.fault(format!("unexpected `{}`", word.split(['*', '^']).next().unwrap_or(word))).advise(advice)
            }
            _ => self.fault(format!("unexpected `{word}`")).advise(advice),
        }
    }

    pub fn here(&self) -> usize {
        self.code.ops.len()
    }

    /// Appends a step that comes from the text at `at`, and returns its position.
    pub fn emit_at(&mut self, op: Op, at: u32) -> usize {
        self.code.ops.push(op);
        self.code.offsets.push(at);
        self.code.ops.len() - 1
    }

    /// Appends a step that comes from the last token.
    pub fn emit(&mut self, op: Op) -> usize {
        self.emit_at(op, self.previous.at)
    }

    /// Reads nothing, and appends `op` in its stead.
    pub fn only(&mut self, op: Op) -> Parsed {
        self.emit(op);
        Ok(())
    }

    pub fn emit_all(&mut self, ops: &[Op]) {
        for &op in ops {
            self.emit(op);
        }
    }

    /// Appends a call of one of the machine's own functions.
    pub fn apply(&mut self, name: &str, count: usize, at: u32) {
        let name = self.intern(name);
        self.emit_at(Op::Apply(name, count.min(u16::MAX.into()) as u16), at);
    }

    pub fn emit_text(&mut self, text: &str) {
        let text = self.intern(&format!("\"{text}"));
        self.emit(Op::Text(text));
    }

    /// Appends a value that is an error only if it is needed.
    pub fn emit_fault(&mut self, fault: Fault) {
        self.code.faults.push(fault);
        self.emit(Op::Fault(self.code.faults.len() as u32 - 1));
    }

    /// Removes the steps from `start` on.
    pub fn cut(&mut self, start: usize) -> Vec<(Op, u32)> {
        self.code.ops.drain(start..).zip(self.code.offsets.drain(start..)).collect()
    }

    pub fn paste(&mut self, steps: &[(Op, u32)]) {
        for &(op, at) in steps {
            self.emit_at(op, at);
        }
    }

    /// Puts the steps from `middle` on before those from `start` to there.
    pub fn exchange(&mut self, start: usize, middle: usize) {
        self.code.ops[start..].rotate_left(middle - start);
        self.code.offsets[start..].rotate_left(middle - start);
    }

    /// Notes the sort of the members that the names at `depth` declare, from `distance` to the statement's end.
    pub fn note_members(&mut self, mut distance: usize, sort: Sort) {
        let (depth, mut is_name) = (self.token.depth, true);
        loop {
            let token = self.peek(distance);
            let is_over = token.word == ";" || token.starts_line && self.dialect.ends_at_line;
            if is_over || token.depth < depth || token.kind == Kind::End || token.word == "{" {
                return;
            }
            if let Some(name) = token.name().filter(|_| is_name) {
                let known = self.symbols.members.entry(name).or_insert(Some(sort));
                *known = known.filter(|&known| known == sort);
            }
            is_name = token.word == "," && token.depth == depth || is_name && token.word == "*";
            distance += 1;
        }
    }

    pub fn pass_over(&mut self, at: u32, what: impl Into<String>) {
        self.code.passed_over.push((at, what.into()));
    }

    /// Reads a block whose later statements would seem to stand outside it if that failed.
    pub fn whole(&mut self, read: fn(&mut Self) -> Parsed) -> Parsed {
        read(self).map_err(|fault| self.fatal.get_or_insert(fault).clone())
    }

    /// Reads something that lies inside a block.
    pub fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.nesting == BLOCK_DEPTH {
            let fault = self.fault(format!("blocks nest more than {BLOCK_DEPTH} deep"));
            return Err(self.fatal.get_or_insert(fault).clone());
        }
        self.nesting += 1;
        let result = read(self);
        self.nesting -= 1;
        result
    }
}

impl Parser<'_> {
    pub(super) fn know_modules(&mut self, modules: &'static [&'static str]) {
        self.modules.extend(modules.iter().map(|&module| (module, module.to_owned())));
    }

    /// Reads `numpy.linalg.det` as one name, if the current token is a module.
    pub(super) fn qualified_name(&mut self) -> bool {
        let is_member = |parser: &mut Self, distance| {
            parser.peek(distance).word == "." && parser.peek(distance + 1).name().is_some()
        };
        let Some(mut text) = self.modules.get(self.token.word).cloned().filter(|_| is_member(self, 1)) else {
            return false;
        };
        let at = self.advance().at;
        // NumPy's functions have a method of this name.
        while is_member(self, 0) && (self.peek(1).word != "reduce" || !text.contains('.')) {
            self.advance();
            text = format!("{text}.{}", self.advance().word);
        }
        let name = self.intern(&text);
        self.emit_at(if text.ends_with(".newaxis") { Op::Null } else { Op::Load(name) }, at);
        true
    }

    /// From here on `name` is what the vocabulary knows as `meaning`, unless it is a variable.
    pub(super) fn import(&mut self, name: &str, meaning: &str) {
        let name = self.intern(name);
        self.emit_text(meaning);
        self.emit_all(&[Op::Import(name), Op::Pop]);
    }

    /// Appends one of the machine's own functions, as something to call.
    pub(super) fn emit_native(&mut self, name: &str) {
        let name = self.intern(&format!("#{name}"));
        self.emit(Op::Place(name));
    }

    /// Whether an element or a name starts here, and one of `signs` follows it. If so, how far that is.
    pub(super) fn sign_after_left_side(&mut self, signs: &[&str]) -> Option<usize> {
        self.token.name()?;
        let mut distance = 1;
        loop {
            distance = match self.peek(distance).word {
                "(" | "[" => self.after_brackets(distance),
                "%" if self.peek(distance + 1).name().is_some() => distance + 2,
                word => return signs.contains(&word).then_some(distance),
            };
        }
    }

    /// Reads the `=` of a statement `name = value` as `sign`, where it would otherwise be an equation.
    pub(super) fn equation_assigns(&mut self, sign: &'static str) {
        if matches!(self.peek(1).word, "=" | "[")
            && let Some(distance) = self.sign_after_left_side(&["="])
        {
            self.ahead[distance - 1].word = sign;
        }
    }
}
