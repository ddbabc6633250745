//! Expressions of any language, read by precedence with a stack on the heap.

use super::brackets::{Bracket, Group};
use super::dialect::{Infix, Special, level};
use super::lexer::{Kind, Token};
use super::parser::{Parsed, Parser};
use crate::names::NameId;
use crate::options::Syntax;
use crate::read::code::{Joint, Op};
use crate::read::vocabulary::is_function;

/// An operator whose last operand is being read.
pub(super) struct Pending {
    pub action: Action,
    pub level: u8,
    pub at: u32,
    /// Where the steps of its first operand start.
    pub start: usize,
}

pub(super) enum Action {
    /// So many terms are complete. The one that is being read may have a minus sign at some place.
    Sum(u32, Option<u32>),
    /// So many factors are complete. The one that is being read is joined so, and may have a `/` at some place.
    Product(u32, Joint, Option<u32>),
    Emit(Op),
    /// A function of the machine, with its number of arguments.
    Apply(&'static str, usize),
    /// So many items, the one that is being read among them.
    Tuple(u32),
    Sequence,
    Group(Box<Group>),
    /// The first branch of `?`, after the `If` at this position.
    Then(usize),
    /// The last branch, after the `Else` at this position.
    Else(usize),
    /// The second operand of `&&`, after the `If` at this position.
    And(usize),
    Or(usize),
    /// The condition of `a if c else b`, which starts at this position.
    Provided(usize),
    /// What a comprehension runs through, with its names and the steps of its term.
    For(Vec<NameId>, Vec<(Op, u32)>),
    /// The right side of an assignment, which starts at this position.
    Assign(Op, usize),
    Update(&'static str),
    /// The body of the function at this position.
    Body(usize),
    Pipe(usize),
    Map,
}

/// One expression while it is read.
pub(super) struct State {
    pub pending: Vec<Pending>,
    /// The positions of the groups among them.
    pub groups: Vec<usize>,
    /// Where the steps of the last complete operand start, and where its text does.
    pub start: usize,
    pub at: u32,
    lowest: u8,
}

impl State {
    pub fn group(&mut self) -> Option<&mut Group> {
        match &mut self.pending[*self.groups.last()?].action {
            Action::Group(group) => Some(group),
            _ => None,
        }
    }

    pub fn push(&mut self, action: Action, level: u8, at: u32) {
        self.pending.push(Pending { action, level, at, start: self.start });
    }

    fn top(&mut self) -> Option<&mut Action> {
        self.pending.last_mut().map(|pending| &mut pending.action)
    }
}

/// What the parser looks for next.
#[derive(PartialEq, Eq)]
pub(super) enum Next {
    Operand,
    Operator,
    Nothing,
}

impl<'a> Parser<'a> {
    /// Reads an expression whose outermost operators bind at least as tightly as `lowest`.
    pub fn expression(&mut self, lowest: u8) -> Parsed {
        let mut state =
            State { pending: Vec::new(), groups: Vec::new(), start: self.here(), at: self.token.at, lowest };
        let mut next = Next::Operand;
        while next != Next::Nothing {
            next = if next == Next::Operand { self.operand(&mut state)? } else { self.operator(&mut state)? };
        }
        self.reduce(&mut state, 1)?;
        match state.pending.last() {
            None => Ok(()),
            Some(Pending { action: Action::Group(group), .. }) => Err(self.unclosed(group)),
            Some(Pending { action: Action::Then(_), .. }) => {
                Err(self.unexpected("the `:` of `c ? a : b` belongs here"))
            }
            Some(_) => Err(self.unexpected("`else` belongs here")),
        }
    }

    fn operand(&mut self, state: &mut State) -> Parsed<Next> {
        (state.start, state.at) = (self.here(), self.token.at);
        if let Some(next) = self.in_brackets(state)? {
            return Ok(next);
        }
        if matches!(self.token.kind, Kind::Name(_) | Kind::Symbol) {
            if let Some(function) = self.cast()? {
                state.push(Action::Apply(function, 1), level::SIGN, state.at);
                return Ok(Next::Operand);
            }
            if (self.dialect.operand)(self)? {
                return Ok(Next::Operator);
            }
        }
        let Token { kind, word, at, .. } = self.token;
        match kind {
            Kind::Literal(op) => _ = self.emit_at(op, at),
            Kind::Imaginary(op) => {
                self.emit_at(op, at);
                self.apply("_i", 0, at);
                self.emit_at(Op::Product(2), at);
            }
            Kind::Text(text) => _ = self.emit_at(Op::Text(text), at),
            Kind::Factors(count) => {
                self.emit_at(Op::Factors(count), at);
                match state.top() {
                    Some(Action::Product(before, Joint::Usual, None)) => *before += count - 1,
                    _ => state.push(Action::Product(count - 1, Joint::Usual, None), level::PRODUCT, at),
                }
            }
            Kind::Name(name) if (self.dialect.prefix)(word).is_none() => _ = self.emit_at(Op::Load(name), at),
            _ => return self.prefix(state),
        }
        self.advance();
        Ok(Next::Operator)
    }

    fn prefix(&mut self, state: &mut State) -> Parsed<Next> {
        let Token { word, at, .. } = self.token;
        // MATLAB reads `a^-b^c` from the left.
        let is_tight = self.dialect.syntax == Syntax::Matlab && matches!(state.top(), Some(Action::Emit(Op::Power(_))));
        let sign = if is_tight { level::POWER + 1 } else { level::SIGN };
        match ((self.dialect.prefix)(word), (self.dialect.infix)(word)) {
            (Some((level, function)), _) => state.push(Action::Apply(function, 1), level, at),
            (_, Some(Infix::Add)) => {}
            (_, Some(Infix::Subtract)) => state.push(Action::Emit(Op::Negate), sign, at),
            (_, Some(Infix::Step(step))) => {
                state.push(Action::Apply(if step == "+" { "_increment" } else { "_decrement" }, 1), sign, at)
            }
            _ if matches!(word, "(" | "[" | "{") => return self.open_operand(state),
            _ if self.is_at_terminator() && !self.token.starts_line || self.is_at_end() => {
                return Err(self.fault_before("the expression is incomplete").advise("add the last operand"));
            }
            _ if word == "_" => {
                return Err(self.unexpected("a name starts with a letter; rename it, or put it in brackets: `[_x]`"));
            }
            _ if word == "`" => return Err(self.unexpected("remove the Markdown fences round the text")),
            _ => return Err(self.unexpected("a name, a number or `(` belongs here")),
        }
        self.advance();
        Ok(Next::Operand)
    }

    fn operator(&mut self, state: &mut State) -> Parsed<Next> {
        let token = self.token;
        let is_inside = !state.groups.is_empty();
        if token.starts_line && self.dialect.ends_at_line && token.depth <= self.statement_depth && !is_inside {
            return Ok(Next::Nothing);
        }
        if let Some(next) = self.after_operand(state)? {
            return Ok(next);
        }
        if matches!(token.word, ":" | "else") && self.finish_first_branch(state)? {
            return Ok(Next::Operand);
        }
        let infix =
            if matches!(token.kind, Kind::Symbol | Kind::Name(_)) { (self.dialect.infix)(token.word) } else { None };
        let Some(infix) = infix else { return self.juxtaposition(state) };
        let infix = if self.is_dotted { super::julia::dotted(infix) } else { infix };
        let level = level_of(infix);
        if level < state.lowest && !is_inside && !state.pending.iter().any(|pending| pending.level == 0) {
            return Ok(Next::Nothing);
        }
        self.infix(state, infix, level)
    }

    /// At the `:` of `c ? a : b` or the `else` of `a if c else b`, if it is one.
    fn finish_first_branch(&mut self, state: &mut State) -> Parsed<bool> {
        let waiting = state.pending.iter().rev().find(|pending| pending.level == 0).map(|pending| &pending.action);
        let is_range = self.dialect.syntax == Syntax::Julia && !self.token.is_spaced;
        if !matches!((waiting, self.token.word), (Some(Action::Then(_)), ":") | (Some(Action::Provided(_)), "else"))
            || is_range
        {
            return Ok(false);
        }
        self.reduce(state, 1)?;
        let Some(Pending { action, at, start, .. }) = state.pending.pop() else { return Ok(false) };
        let from = match action {
            Action::Provided(condition) => {
                self.emit_at(Op::If(0), at);
                let length = self.here() - condition;
                self.exchange(start, condition);
                start + length - 1
            }
            Action::Then(from) => from,
            _ => return Ok(false),
        };
        self.advance();
        let action = Action::Else(self.land(from, Op::Else(0)));
        state.pending.push(Pending { action, level: level::CHOICE, at, start });
        Ok(true)
    }

    /// Where an operand follows another one.
    fn juxtaposition(&mut self, state: &mut State) -> Parsed<Next> {
        let token = self.token;
        let starts_operand =
            !matches!(token.kind, Kind::Symbol | Kind::End | Kind::Bad(_)) || matches!(token.word, "(" | "{" | "#");
        let syntax = self.dialect.syntax;
        match syntax {
            Syntax::Mathematica
                if starts_operand && !(state.groups.is_empty() && super::mathematica::starts_statement(self)) =>
            {
                let name = self.previous.word;
                let is_named = name.len() > 2 && name.starts_with(char::is_lowercase);
                if token.word == "(" && !token.is_spaced && is_named && is_function(name, Syntax::Matlab) {
                    let text = format!("`{name}(` starts a product here; if it is a call, use `--syntax matlab`");
                    self.code.warnings.push((token.at, text));
                }
                self.join_product(state, Joint::Usual, None)?;
            }
            // A coefficient binds like a sign: `1/2x^2` is `1/(2*x^2)`.
            Syntax::Julia if starts_operand && !token.is_spaced => {
                if matches!(state.top(), Some(Action::Apply("_sqrt", _))) {
                    return Err(self.unexpected("write `*` after a root"));
                }
                state.push(Action::Emit(Op::Product(2)), level::SIGN, token.at)
            }
            _ => return Ok(Next::Nothing),
        }
        Ok(Next::Operand)
    }

    fn join_product(&mut self, state: &mut State, joint: Joint, over: Option<u32>) -> Parsed {
        self.reduce(state, level::PRODUCT + 1)?;
        if let Some(Action::Product(count, last, last_over)) = state.top() {
            self.finish_factor(*count, *last, *last_over);
            (*count, *last, *last_over) = (*count + 1, joint, over);
        } else {
            self.reduce(state, level::PRODUCT)?;
            state.push(Action::Product(1, joint, over), level::PRODUCT, state.at);
        }
        Ok(())
    }

    fn finish_factor(&mut self, before: u32, joint: Joint, over: Option<u32>) {
        if joint != Joint::Usual {
            self.emit(Op::Joint(joint));
        }
        if let Some(at) = over {
            self.emit_at(Op::Divisor(before), at);
        }
    }

    fn infix(&mut self, state: &mut State, infix: Infix, level: u8) -> Parsed<Next> {
        let at = self.token.at;
        match infix {
            Infix::Multiply(joint) => self.join_product(state, joint, None)?,
            Infix::Divide(joint) => self.join_product(state, joint, Some(at))?,
            Infix::Add | Infix::Subtract => {
                self.reduce(state, level + 1)?;
                let minus = (infix == Infix::Subtract).then_some(at);
                if let Some(Action::Sum(count, last)) = state.top() {
                    last.map(|at| self.emit_at(Op::Negate, at));
                    (*count, *last) = (*count + 1, minus);
                } else {
                    self.reduce(state, level)?;
                    state.push(Action::Sum(1, minus), level, state.at);
                }
            }
            Infix::Power(joint) => {
                self.reduce(state, if self.dialect.syntax == Syntax::Matlab { level } else { level + 1 })?;
                let mut outer =
                    state.pending.iter().rev().skip_while(|pending| matches!(pending.action, Action::Emit(Op::Negate)));
                if matches!(self.dialect.syntax, Syntax::Form | Syntax::Maple)
                    && outer.next().is_some_and(|pending| pending.level == level)
                {
                    return Err(self
                        .fault("a power of a power needs parentheses")
                        .advise("write `a^(b^c)` or `(a^b)^c`"));
                }
                state.push(Action::Emit(Op::Power(joint)), level, at);
            }
            Infix::Binary(_, function) => {
                self.reduce(state, level + u8::from(matches!(function, "_call" | "_apply")))?;
                state.push(Action::Apply(function, 2), level, at);
            }
            Infix::Map => state.push(Action::Map, level, at),
            Infix::Slots => {
                self.reduce(state, level)?;
                self.close_slots(state.start, at)?;
                self.advance();
                return Ok(Next::Operator);
            }
            Infix::Postfix(function) => {
                if self.dialect.syntax == Syntax::Matlab {
                    self.reduce(state, level::POWER)?;
                }
                self.apply(function, 1, at);
                self.advance();
                return Ok(Next::Operator);
            }
            Infix::Step(sign) => {
                self.assignments += 1;
                self.apply(if sign == "+" { "_increment" } else { "_decrement" }, 1, at);
                self.advance();
                self.emit(Op::Integer(1));
                self.emit_all(if sign == "+" { &[Op::Negate, Op::Sum(2)] } else { &[Op::Sum(2)] });
                return Ok(Next::Operator);
            }
            Infix::Compare(_, sign) => {
                self.reduce(state, level + u8::from(self.dialect.chains_comparisons))?;
                match state.top() {
                    Some(Action::Apply("_compare", count)) if self.dialect.chains_comparisons && *count < 1000 => {
                        *count += 2
                    }
                    _ => state.push(Action::Apply("_compare", 3), level, at),
                }
                self.emit_text(sign);
            }
            Infix::Range(function) => {
                self.reduce(state, level + 1)?;
                match state.top() {
                    Some(Action::Apply(open, count @ 2)) if *open == function => *count = 3,
                    _ => state.push(Action::Apply(function, 2), level, at),
                }
            }
            Infix::And | Infix::Or => {
                self.reduce(state, level)?;
                let from = self.emit_at(Op::If(0), at);
                let action = if infix == Infix::And {
                    Action::And(from)
                } else {
                    self.emit(Op::Integer(1));
                    Action::Or(self.land(from, Op::Else(0)))
                };
                state.push(action, level, at);
            }
            Infix::Question => {
                self.reduce(state, level + 1)?;
                let from = self.emit_at(Op::If(0), at);
                state.push(Action::Then(from), 0, at);
            }
            Infix::Provided => {
                self.reduce(state, level + 1)?;
                state.push(Action::Provided(self.here()), 0, at);
            }
            Infix::For => return self.comprehension(state),
            Infix::Sequence => {
                self.reduce(state, level)?;
                self.emit_at(Op::Pop, at);
                state.push(Action::Sequence, level, at);
            }
            Infix::Pipe => {
                self.reduce(state, level)?;
                state.push(Action::Pipe(self.here()), level, at);
            }
            Infix::Annotation => {
                self.skip_annotation();
                return Ok(Next::Operator);
            }
            Infix::Member => return self.member(state),
            Infix::Assign | Infix::Fill | Infix::Update(_) | Infix::Arrow => self.assignment(state, infix)?,
        }
        self.advance();
        Ok(Next::Operand)
    }

    fn member(&mut self, state: &mut State) -> Parsed<Next> {
        if self.advance().word == "->" {
            self.apply("_dereference", 1, self.previous.at);
        } else {
            self.as_place(state.start);
        }
        self.eat("template");
        if self.is("operator") && self.peek(2).depth == self.token.depth && matches!(self.peek(1).word, "(" | "[") {
            self.skip(3);
            return Ok(Next::Operator);
        }
        let (at, name) = (self.token.at, self.name()?);
        if self.previous.word == "cast" && self.is_integer_argument() {
            return Err(self.fault("an array of integers is not read"));
        }
        let lengths = self.template_lengths();
        if self.is("(") && !matches!(self.dialect.syntax, Syntax::Matlab | Syntax::Fortran) {
            lengths.iter().for_each(|&length| _ = self.emit(Op::Integer(length)));
            let name =
                if lengths.is_empty() { name } else { self.intern(&format!("{}<>", self.symbols.names.text(name))) };
            return Ok(self.open(state, Bracket::Method(name, lengths.len() as u32), None::<Special>, at));
        }
        self.emit_at(Op::Member(name), at);
        Ok(Next::Operator)
    }

    /// Completes the operators that bind at least as tightly as `lowest`.
    pub(super) fn reduce(&mut self, state: &mut State, lowest: u8) -> Parsed {
        while let Some(Pending { action, at, start, .. }) = state.pending.pop_if(|pending| pending.level >= lowest) {
            state.start = start;
            match action {
                Action::Sum(count, minus) => {
                    minus.map(|at| self.emit_at(Op::Negate, at));
                    self.emit_at(Op::Sum(count + 1), at);
                    state.at = at;
                }
                Action::Product(count, joint, over) => {
                    self.finish_factor(count, joint, over);
                    self.emit_at(Op::Product(count + 1), at);
                    state.at = at;
                }
                Action::Emit(op) => _ = self.emit_at(op, at),
                Action::Apply(function, count) => self.apply(function, count, at),
                Action::Tuple(count) => self.tuple(count, at),
                Action::Else(from) => _ = self.land(from, Op::End),
                Action::And(from) => {
                    // Python's `and` is worth one of its operands.
                    if self.dialect.syntax != Syntax::Python {
                        self.apply("_truth", 1, at);
                    }
                    let otherwise = self.land(from, Op::Else(0));
                    self.emit(Op::Integer(0));
                    self.land(otherwise, Op::End);
                }
                Action::Or(from) => {
                    self.apply("_truth", 1, at);
                    self.land(from, Op::End);
                }
                Action::For(names, term) => self.finish_comprehension(&names, &term, at),
                Action::Assign(op, right) => self.finish_assignment(op, start, right, at),
                Action::Update(sign) => self.finish_update(sign, at),
                Action::Body(from) => self.close_function(from),
                Action::Pipe(function) => {
                    self.as_place(function);
                    self.exchange(start, function);
                    self.emit_at(Op::Call(1), at);
                }
                Action::Map => self.map_items(at),
                Action::Sequence | Action::Group(_) | Action::Then(_) | Action::Provided(_) => {}
            }
        }
        Ok(())
    }

    /// If the steps from `start` on only load a name, makes them name its place.
    pub(super) fn as_place(&mut self, start: usize) -> Option<NameId> {
        let [Op::Load(name) | Op::Place(name)] = self.code.ops[start..] else { return None };
        self.code.ops[start] = Op::Place(name);
        Some(name)
    }

    /// A comma outside brackets, which makes a tuple where the language has those.
    pub(super) fn bare_comma(&mut self, state: &mut State) -> Parsed<Next> {
        if state.lowest > level::TUPLE || !matches!(self.dialect.syntax, Syntax::Python | Syntax::Julia | Syntax::Maple)
        {
            return Ok(Next::Nothing);
        }
        self.reduce(state, level::TUPLE + 1)?;
        self.advance();
        let is_last = self.is("=") || self.dialect.syntax == Syntax::Python && self.is_at_terminator();
        match state.top() {
            Some(Action::Tuple(count)) => *count += u32::from(!is_last),
            _ => state.push(Action::Tuple(2 - u32::from(is_last)), level::TUPLE, state.at),
        }
        Ok(if is_last { Next::Operator } else { Next::Operand })
    }
}

fn level_of(infix: Infix) -> u8 {
    match infix {
        Infix::Add | Infix::Subtract => level::SUM,
        Infix::Multiply(_) | Infix::Divide(_) => level::PRODUCT,
        Infix::Power(_) => level::POWER,
        Infix::Binary(level, _) | Infix::Compare(level, _) => level,
        Infix::Postfix(_) | Infix::Step(_) | Infix::Member | Infix::Annotation => level::POSTFIX,
        Infix::And => level::AND,
        Infix::Or => level::OR,
        Infix::Question | Infix::Provided => level::CHOICE,
        Infix::Assign | Infix::Fill | Infix::Update(_) => level::ASSIGN,
        Infix::Arrow | Infix::Slots => level::REPLACE,
        Infix::Pipe => level::TUPLE,
        Infix::Map => level::POSTFIX - 1,
        Infix::Range("_slice") => level::SEQUENCE,
        Infix::Range(_) => level::RANGE,
        Infix::Sequence | Infix::For => level::SEQUENCE,
    }
}
