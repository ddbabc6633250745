//! Statements, blocks, branches, loops and functions, and what becomes of a statement that cannot be read.

use super::dialect::{Infix, level};
use super::lexer::Kind;
use super::parser::{Parsed, Parser};
use crate::names::NameId;
use crate::options::Syntax;
use crate::read::code::{Code, Declaration, Function, Gap, Loop, Op, Sort, Storage, Type};
use crate::source::Fault;

const JUMPS: [&str; 9] = ["return", "Return", "RETURN", "goto", "break", "continue", "exit", "cycle", "Throw"];

impl Parser<'_> {
    /// Reads all statements.
    pub(super) fn file(mut self) -> Parsed<Code> {
        self.advance();
        while !self.is_at_end() {
            let at = self.token.at;
            self.statement();
            self.emit_at(Op::Bare, at);
            if let Some(fault) = self.fatal {
                return Err(fault);
            }
        }
        self.emit_all(&[Op::Nothing, Op::Return]);
        self.code.warnings.append(&mut self.lexer.warnings);
        self.code.ops.shrink_to_fit();
        self.code.offsets.shrink_to_fit();
        Ok(self.code)
    }

    /// Reads one statement, or leaves a gap for it.
    pub fn statement(&mut self) {
        let (start, first, functions, assignments) = (self.here(), self.token, self.functions.len(), self.assignments);
        let consumed = self.consumed;
        let outer = std::mem::replace(&mut self.statement_depth, first.depth);
        if let Err(fault) = self.nested(self.dialect.statement) {
            self.functions.truncate(functions);
            let read = self.cut(start);
            let named = |&(op, _): &(Op, u32)| match op {
                Op::Load(name) | Op::Place(name) => Some(name),
                Op::Declare(id) => Some(self.code.declarations[id as usize].name),
                _ => None,
            };
            let mut mentioned = Vec::from_iter(read.iter().filter_map(named));
            let mut jumps = JUMPS.contains(&first.word)
                || read.iter().any(|step| matches!(step.0, Op::Return | Op::Break | Op::Continue));
            let mut assigned = Vec::from_iter(mentioned.first().copied().filter(|_| self.assignments > assignments));
            let is_simple = self.assignments == assignments + 1;
            // A variable whose declaration is lost must not be taken for an input.
            let declared =
                read.iter().filter(|step| matches!(step.0, Op::Declare(_)) && self.dialect.syntax == Syntax::C);
            assigned.extend(declared.filter_map(named));
            let mut blocks = 0;
            let mut root = None;
            while !self.is_at_end()
                && self.fatal.is_none()
                && (self.consumed == consumed || blocks > 0 || !self.is_past_statement(first.depth))
            {
                let (before, token) = (self.previous, self.advance());
                jumps |= JUMPS.contains(&token.word);
                if self.dialect.syntax == Syntax::Julia && token.depth == first.depth {
                    blocks += i32::from(super::julia::OPENERS.contains(&token.word)) - i32::from(token.word == "end");
                }
                mentioned.extend(token.name());
                if token.name().is_some()
                    && !matches!(before.word, "." | "->" | "%")
                    && (token.depth == first.depth || !matches!(before.word, "[" | "(" | ","))
                {
                    root = token.name();
                }
                if matches!(
                    (self.dialect.infix)(token.word),
                    Some(Infix::Assign | Infix::Fill | Infix::Update(_) | Infix::Step(_))
                ) {
                    assigned.extend(root.or(mentioned.first().copied()));
                }
                if self.dialect.syntax == Syntax::C && token.word == "}" && token.depth == first.depth && !self.is(";")
                {
                    break;
                }
            }
            if self.is_at_end() && self.token.depth > first.depth {
                self.fatal.get_or_insert(fault.clone());
            }
            if self.dialect.terminators.contains(&self.token.word) {
                self.advance();
            }
            if is_simple && assigned.len() == 1 && self.dialect.syntax != Syntax::C {
                mentioned.clear();
            }
            self.gap(fault, assigned, mentioned, jumps);
        }
        self.statement_depth = outer;
    }

    fn is_past_statement(&self, depth: u32) -> bool {
        self.token.depth < depth
            || self.token.depth == depth && !matches!(self.token.word, ")" | "]" | "}") && self.is_at_terminator()
    }

    pub fn is_at_terminator(&self) -> bool {
        self.is_at_end()
            || self.dialect.terminators.contains(&self.token.word)
            || self.dialect.ends_at_line && self.token.starts_line
    }

    /// Appends a statement that spoils the names that it may change.
    pub fn gap(&mut self, fault: Fault, assigned: Vec<NameId>, mentioned: Vec<NameId>, jumps: bool) {
        self.code.gaps.push(Gap { fault: self.code.faults.len() as u32, assigned, mentioned, jumps });
        self.code.faults.push(fault);
        self.emit(Op::Gap(self.code.gaps.len() as u32 - 1));
    }

    /// An expression and its terminator, or only the terminator.
    pub fn simple_statement(&mut self) -> Parsed {
        if self.dialect.terminators.contains(&self.token.word) {
            self.emit(Op::Nothing);
        } else {
            self.expression(level::ASSIGN)?;
        }
        self.end_statement()
    }

    pub fn end_statement(&mut self) -> Parsed {
        if self.dialect.terminators.contains(&self.token.word) {
            self.advance();
            return Ok(());
        }
        let closes_block = self.token.depth < self.statement_depth
            || self.token.name().is_some()
                && matches!(self.token.word, "end" | "else" | "elseif" | "elif" | "fi" | "od");
        let starts_anew = self.token.starts_line
            && (self.dialect.ends_at_line
                || self.dialect.syntax == Syntax::Mathematica
                || !self.joins_lines && self.token.name().is_some());
        if self.is_at_end() || closes_block || starts_anew {
            return Ok(());
        }
        let is_name = self.token.name().is_some();
        if is_name && self.token.starts_line && !self.dialect.ends_at_line && matches!(self.peek(1).word, "=" | ":=") {
            return Err(self.fault_before("expected `;`").advise("each assignment ends with `;`"));
        }
        Err(self.unexpected(match self.token.word {
            ")" | "]" | "}" => "no bracket of this kind is open",
            "," => "a comma separates arguments only; decimals are written with a point",
            "'" => "a quoted or primed name is not read; rename it, or evaluate it first",
            _ if self.token.kind != Kind::Symbol => "write `*` between factors, or `;` between assignments",
            _ => "this operator is not read here",
        }))
    }

    /// Skips a statement that can change no value.
    pub fn pass_over_statement(&mut self, what: &str) -> Parsed {
        let first = self.advance();
        self.pass_over(first.at, what);
        while !self.is_at_end() && !self.is_past_statement(first.depth) {
            self.advance();
        }
        self.emit(Op::Nothing);
        self.end_statement()
    }

    /// Statements, until `is_over` says so. Their value is that of the last.
    pub fn block(&mut self, is_over: impl Fn(&mut Self) -> bool) -> Parsed {
        let (opening, start) = (self.previous.at as usize, self.here());
        loop {
            while self.dialect.terminators.contains(&self.token.word) {
                self.advance();
            }
            if is_over(self) {
                break;
            }
            if self.is_at_end() || self.fatal.is_some() {
                return Err(self.fatal.get_or_insert(Fault::new(opening..opening, "this block never ends")).clone());
            }
            if self.here() > start {
                self.emit(Op::Pop);
            }
            self.statement();
        }
        if self.here() == start {
            self.emit(Op::Nothing);
        }
        Ok(())
    }

    /// The expression in the head of a block. If it cannot be read, its value is the fault.
    pub fn head(&mut self, is_over: impl Fn(&Self) -> bool) {
        let (start, depth) = (self.here(), self.token.depth);
        let result = self.expression(level::TUPLE);
        let result =
            result.and_then(|()| if is_over(self) { Ok(()) } else { Err(self.unexpected("this is not read here")) });
        if let Err(fault) = result {
            self.cut(start);
            while !self.is_at_end() && self.token.depth >= depth && !(self.token.depth == depth && is_over(self)) {
                self.advance();
            }
            self.emit_fault(fault);
        }
    }

    /// Makes the `If` or `Else` at `from` jump to a step that is appended now.
    pub fn land(&mut self, from: usize, op: Op) -> usize {
        let here = self.emit(op);
        if let Op::If(distance) | Op::Else(distance) = &mut self.code.ops[from] {
            *distance = (here - from) as u32;
        }
        here
    }

    /// A chain of branches. `arm` reads one after the `condition` before it, and says whether another condition
    /// follows. `otherwise` reads the rest.
    pub fn branches(
        &mut self,
        condition: impl Fn(&mut Self) -> Parsed,
        arm: impl Fn(&mut Self) -> Parsed<bool>,
        otherwise: impl FnOnce(&mut Self) -> Parsed,
    ) -> Parsed {
        let mut open = Vec::new();
        loop {
            let at = self.token.at;
            condition(self)?;
            let start = self.emit_at(Op::If(0), at);
            let has_more = arm(self)?;
            open.push(self.land(start, Op::Else(0)));
            if !has_more {
                break;
            }
        }
        otherwise(self)?;
        for from in open.into_iter().rev() {
            self.land(from, Op::End);
        }
        Ok(())
    }

    /// Starts a loop at `keyword`, and returns its position. With items, the first step of a turn takes the next one.
    pub fn open_loop(&mut self, keyword: &str, at: u32, has_items: bool) -> usize {
        self.code.loops.push(Loop { has_items, keyword: keyword.into(), ..Loop::default() });
        self.emit_at(Op::Loop(self.code.loops.len() as u32 - 1), at)
    }

    /// Ends a loop whose turns leave nothing but what is gathered. `tail` is where `continue` goes.
    pub fn close_loop(&mut self, start: usize, tail: usize, gathers: bool) {
        let end = self.emit(Op::Repeat);
        if let Op::Loop(id) = self.code.ops[start] {
            let entry = &mut self.code.loops[id as usize];
            (entry.length, entry.tail, entry.gathers) = (end - start, end + 1 - tail, gathers);
        }
    }

    /// A statement that runs `body` while `condition` holds.
    pub fn while_loop(
        &mut self,
        keyword: &str,
        at: u32,
        condition: impl FnOnce(&mut Self) -> Parsed,
        body: impl FnOnce(&mut Self) -> Parsed,
    ) -> Parsed {
        let start = self.open_loop(keyword, at, false);
        condition(self)?;
        self.emit_at(Op::Test, at);
        body(self)?;
        self.end_loop_statement(start);
        Ok(())
    }

    /// A statement that runs `body` with `names` set to each item of the value on top.
    pub fn for_loop(
        &mut self,
        keyword: &str,
        at: u32,
        names: &[NameId],
        body: impl FnOnce(&mut Self) -> Parsed,
    ) -> Parsed {
        self.emit(Op::Enter);
        let start = self.open_loop(keyword, at, true);
        self.emit(Op::Next);
        let is_scoped = self.functions.is_empty() || matches!(self.dialect.syntax, Syntax::Julia | Syntax::C);
        let item = self.intern("#item");
        self.emit_all(&[Op::Bind(item), Op::Pop]);
        for &name in names {
            if is_scoped {
                self.emit_all(&[Op::Unset, Op::Bind(name)]);
            } else {
                self.note_local(name);
                self.emit(Op::Place(name));
            }
        }
        self.emit_all(&[
            Op::Load(item),
            if names.len() == 1 { Op::Store } else { Op::Unpack(names.len() as u32) },
            Op::Pop,
        ]);
        body(self)?;
        self.end_loop_statement(start);
        self.emit(Op::Leave);
        Ok(())
    }

    /// A statement that runs `body` from a first to a last value by a step, which are on top. The counter takes one
    /// more step, which the statements after the loop see.
    pub fn counting_loop(
        &mut self,
        keyword: &str,
        at: u32,
        name: NameId,
        body: impl FnOnce(&mut Self) -> Parsed,
    ) -> Parsed {
        let [first, last, step] = ["#first", "#last", "#step"].map(|hidden| self.intern(hidden));
        self.note_local(name);
        self.emit_all(&[Op::Enter, Op::Bind(step), Op::Pop, Op::Bind(last), Op::Pop, Op::Bind(first), Op::Pop]);
        self.emit_all(&[Op::Place(name), Op::Load(first), Op::Store, Op::Load(last), Op::Load(step)]);
        self.apply("_range", 3, at);
        let start = self.open_loop(keyword, at, true);
        self.emit_all(&[Op::Next, Op::Pop]);
        body(self)?;
        let tail = self.emit(Op::Pop) + 1;
        self.emit_all(&[Op::Place(name), Op::Load(name), Op::Load(step), Op::Sum(2), Op::Store, Op::Pop]);
        self.close_loop(start, tail, false);
        self.emit_all(&[Op::Leave, Op::Nothing]);
        Ok(())
    }

    fn end_loop_statement(&mut self, start: usize) {
        self.emit(Op::Pop);
        self.close_loop(start, self.here(), false);
        self.emit(Op::Nothing);
    }

    /// A block of a kind that is not read. Whatever `body` assigns has no known value afterwards.
    pub fn doubtful(&mut self, body: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        let fault = self.fault(format!("`{}` cannot be read", self.token.word));
        let keyword = self.advance();
        let condition = |parser: &mut Self| {
            parser.emit_fault(fault.advise("write it with `if`, or choose other lines with --lines"));
            Ok(())
        };
        self.while_loop(keyword.word, keyword.at, condition, body)
    }

    /// Starts the body of `function`, and returns its position.
    pub fn open_function(&mut self, function: Function) -> usize {
        let (id, at) = (self.code.functions.len(), function.at);
        let op = if function.name.is_some() { Op::Define(id as u32) } else { Op::Function(id as u32) };
        if self.functions.is_empty() {
            self.function_depth = self.statement_depth;
        }
        self.functions.push(id);
        self.code.functions.push(function);
        self.emit_at(op, at)
    }

    /// Ends the innermost function, which returns the value on top.
    pub fn close_function(&mut self, start: usize) {
        let end = self.emit(Op::Return);
        if let Some(id) = self.functions.pop() {
            let function = &mut self.code.functions[id];
            function.length = end - start;
            function.locals.sort_unstable();
            function.locals.dedup();
        }
    }

    pub fn function(&mut self) -> Option<&mut Function> {
        self.functions.last().map(|&id| &mut self.code.functions[id])
    }

    pub fn note_local(&mut self, name: NameId) {
        if self.dialect.has_implicit_locals
            && let Some(function) = self.function()
        {
            function.locals.push(name);
        }
    }

    /// The rest of a `return` statement.
    pub fn return_statement(&mut self) -> Parsed {
        let (at, start) = (self.previous.at, self.here());
        if self.is_at_terminator() || self.is("end") {
            self.emit(Op::Nothing);
        } else {
            self.expression(level::TUPLE)?;
            self.note_returned(start);
        }
        self.emit_at(Op::Return, at);
        self.end_statement()
    }

    /// Keeps the names in a returned tuple, whose steps start at `start`.
    pub fn note_returned(&mut self, start: usize) {
        let Some((&Op::List(count), items)) =
            self.code.ops[start..].split_last().filter(|_| self.tuple_end == self.here())
        else {
            return;
        };
        let names: Option<Vec<_>> =
            items.iter().map(|op| if let Op::Load(name) = op { Some(*name) } else { None }).collect();
        let names = names.unwrap_or_else(|| (0..count).map(|index| self.intern(&format!("value_{index}"))).collect());
        if let Some(function) = self.function() {
            function.returned = names;
        }
    }

    pub(super) fn tuple(&mut self, count: u32, at: u32) {
        self.tuple_end = self.emit_at(Op::List(count), at) + 1;
    }

    /// A statement of one word, such as `break`.
    pub fn jump(&mut self, op: Op) -> Parsed {
        self.advance();
        self.emit(op);
        self.end_statement()
    }

    /// Appends a declaration, whose bounds have been appended. It leaves the variable on the stack.
    pub fn declare(&mut self, name: NameId, ty: Type, rank: usize, storage: Storage, at: u32) {
        self.code.declarations.push(Declaration { name, ty, rank: rank.min(u8::MAX.into()) as u8, storage });
        self.emit_at(Op::Declare(self.code.declarations.len() as u32 - 1), at);
    }

    /// Reads the default of a parameter, which is evaluated if a call leaves that out.
    pub fn default_value(&mut self, name: NameId) -> Parsed {
        self.unless_given(name, |parser| parser.expression(level::REPLACE))
    }

    /// Gives a parameter that a call leaves out the value of the steps that `value` emits.
    pub fn unless_given(&mut self, name: NameId, value: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        self.emit(Op::Load(name));
        self.apply("_is_missing", 1, self.previous.at);
        let start = self.emit(Op::If(0));
        self.emit(Op::Place(name));
        value(self)?;
        self.emit(Op::Store);
        let otherwise = self.land(start, Op::Else(0));
        self.emit(Op::Nothing);
        self.land(otherwise, Op::End);
        self.emit(Op::Pop);
        Ok(())
    }
}

impl Parser<'_> {
    /// Says that a parameter is complex.
    pub fn declare_complex(&mut self, name: NameId) {
        self.declare(name, Type { sort: Some(Sort::Complex), ..Type::default() }, 0, Storage::Known, self.previous.at);
        self.emit(Op::Pop);
    }

    /// Skips `::` or `where`, and the type after it.
    pub fn skip_annotation(&mut self) {
        self.advance();
        while self.token.name().is_some() && self.peek(1).word == "." {
            self.skip(2);
        }
        self.skip(usize::from(self.token.name().is_some()));
        if self.is("{") {
            self.skip_brackets();
        }
        if self.is("<:") {
            self.skip(2);
        }
    }

    /// `if`, `elseif`, `else` and `end`, with a line's end after each condition.
    pub fn plain_if(&mut self) -> Parsed {
        let is_over = |parser: &mut Self| matches!(parser.token.word, "elseif" | "else" | "end" | "endif");
        let condition = |parser: &mut Self| {
            parser.advance();
            parser.head(|parser| parser.is_at_terminator() || parser.token.name().is_some());
            Ok(())
        };
        let arm = |parser: &mut Self| parser.block(is_over).map(|()| parser.is("elseif"));
        self.branches(condition, arm, |parser| {
            parser.eat("else");
            parser.plain_block()
        })
    }

    /// Statements, and the `end` after them.
    pub fn plain_block(&mut self) -> Parsed {
        self.block(|parser| matches!(parser.token.word, "end" | "endif" | "endfor" | "endwhile" | "endswitch"))?;
        self.advance();
        Ok(())
    }

    pub fn plain_while(&mut self) -> Parsed {
        let at = self.advance().at;
        let condition = |parser: &mut Self| {
            parser.head(Self::is_at_terminator);
            Ok(())
        };
        self.while_loop("while", at, condition, Self::plain_block)
    }
}
