//! Parentheses, calls, indices, lists and matrices within an expression.

use super::dialect::{Infix, Special, level};
use super::expression::{Action, Next, Pending, State};
use super::lexer::{Kind, Token};
use super::parser::{Parsed, Parser};
use super::special::Steps;
use crate::names::NameId;
use crate::options::Syntax;
use crate::read::code::Op;
use crate::source::Fault;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Call,
    Index,
    /// The two brackets of `w[[2]]`.
    Part,
    /// With the arguments that stood in angle brackets.
    Method(NameId, u32),
    /// With the name that it may be instead.
    List(Option<NameId>),
    /// The list of a scope's names. The flag says whether called functions see them.
    Locals(bool),
    /// MATLAB's and Julia's square brackets, in which blanks and lines separate.
    Matrix,
}

pub(super) struct Group {
    pub bracket: Bracket,
    pub special: Option<Special>,
    close: &'static str,
    opening: u32,
    /// The complete items, in a matrix those of the current row.
    pub count: u32,
    rows: u32,
    has_comma: bool,
    pub is_comprehension: bool,
    /// Where the steps of each argument of a special function start.
    pub arguments: Vec<usize>,
    /// The counter of Fortran's `(a, b, i = 1, 3)`, how many items come before it, and where their steps end.
    pub counter: Option<(NameId, u32, usize)>,
    /// The steps that make a scope's names.
    binds: Steps,
    assignments: usize,
}

impl<'a> Parser<'a> {
    /// At an opening bracket. The result comes from the text at `at`.
    pub(super) fn open(&mut self, state: &mut State, bracket: Bracket, special: Option<Special>, at: u32) -> Next {
        let opening = self.advance();
        let close = match opening.word {
            "(" => ")",
            "{" => "}",
            _ => "]",
        };
        let arguments = special.map(|_| vec![self.here()]).unwrap_or_default();
        let (count, rows, has_comma, is_comprehension) = Default::default();
        let (opening, assignments) = (opening.at, self.assignments);
        let group = Group {
            bracket,
            special,
            close,
            opening,
            count,
            rows,
            has_comma,
            is_comprehension,
            arguments,
            counter: None,
            binds: Vec::new(),
            assignments,
        };
        state.groups.push(state.pending.len());
        state.push(Action::Group(Box::new(group)), 0, at);
        Next::Operand
    }

    pub(super) fn open_operand(&mut self, state: &mut State) -> Parsed<Next> {
        let (Token { kind, word, at, .. }, syntax) = (self.token, self.dialect.syntax);
        let scope = state
            .group()
            .filter(|group| group.count == 0 && group.arguments == [self.here()])
            .and_then(|group| group.special);
        let bracket = match (word, kind, scope) {
            ("(", ..) => Bracket::Round,
            ("[", ..) if matches!(syntax, Syntax::Mathematica | Syntax::C) => {
                return Err(self.unexpected("only a name can be called or indexed"));
            }
            ("{", ..) if !matches!(syntax, Syntax::Mathematica | Syntax::C | Syntax::Form | Syntax::Maple) => {
                let fault = self.fault("sets, cells and dictionaries cannot be read");
                self.skip_brackets();
                self.emit_fault(fault);
                return Ok(Next::Operator);
            }
            (_, _, Some(Special::Scope(is_dynamic))) => Bracket::Locals(is_dynamic),
            (_, Kind::Either(name), _) => Bracket::List(Some(name)),
            _ if matches!(syntax, Syntax::Matlab | Syntax::Julia) => Bracket::Matrix,
            _ => Bracket::List(None),
        };
        Ok(self.open(state, bracket, None, at))
    }

    /// What may stand in an operand's place only within brackets.
    pub(super) fn in_brackets(&mut self, state: &mut State) -> Parsed<Option<Next>> {
        let (word, syntax) = (self.token.word, self.dialect.syntax);
        let last = state.pending.last().map(|pending| &pending.action);
        let (is_first, is_open_ended) = (
            matches!(last, Some(Action::Group(_))),
            matches!(last, Some(Action::Sequence | Action::Apply("_slice" | "_section", _))),
        );
        let Some(group) = state.group() else { return Ok(None) };
        let (bracket, ends_item) = (group.bracket, word == group.close || word == ",");
        if is_open_ended && (ends_item || word == ":") {
            self.emit(Op::Nothing);
        } else if is_first && word == group.close {
            return self.close(state, false).map(Some);
        } else if is_first && bracket == Bracket::Matrix && word == ";" {
            self.finish_row(group);
            self.advance();
            return Ok(Some(Next::Operand));
        } else if is_first
            && matches!(word, ":" | "All" | "*")
            && matches!(bracket, Bracket::Call | Bracket::Index | Bracket::Part)
            && matches!(self.peek(1).word, "," | ")" | "]")
        {
            self.advance();
            self.emit(Op::All);
        } else if is_first && word == ":" && matches!(syntax, Syntax::Python | Syntax::Fortran) {
            self.emit(Op::Nothing);
        } else if word == "end" && matches!(syntax, Syntax::Matlab | Syntax::Julia) {
            self.advance();
            self.emit(Op::Last);
        } else if let (true, Bracket::Locals(is_dynamic)) = (is_first, bracket) {
            let (at, name) = (self.token.at, self.name()?);
            let bind = if is_dynamic { Op::Shadow(name) } else { Op::Bind(name) };
            group.binds.push((bind, at));
            if (self.dialect.infix)(self.token.word) == Some(Infix::Assign) {
                self.advance();
                state.push(Action::Emit(Op::Skip), level::ASSIGN, at);
                return Ok(Some(Next::Operand));
            }
            self.emit(Op::Unset);
        } else {
            return Ok(None);
        }
        Ok(Some(Next::Operator))
    }

    /// Brackets and separators after an operand.
    pub(super) fn after_operand(&mut self, state: &mut State) -> Parsed<Option<Next>> {
        let (token, syntax) = (self.token, self.dialect.syntax);
        let group = state.group().map(|group| (group.bracket, group.close));
        if let Some((Bracket::Matrix, _)) = group
            && let Some(next) = self.in_matrix(state)?
        {
            return Ok(Some(next));
        }
        if token.kind != Kind::Symbol {
            return Ok(None);
        }
        Ok(Some(match token.word {
            ";" if syntax == Syntax::Julia && group == Some((Bracket::Round, ")")) => {
                self.reduce(state, 1)?;
                self.emit(Op::Pop);
                self.advance();
                state.push(Action::Sequence, level::SEQUENCE, token.at);
                Next::Operand
            }
            "," if group.is_none() => self.bare_comma(state)?,
            "," | ";"
                if token.word == ","
                    || syntax == Syntax::Julia && group == Some((Bracket::Call, ")")) && self.peek(2).word == "=" =>
            {
                self.finish_item(state)?;
                self.advance();
                Next::Operand
            }
            ")" | "]" | "}" if group.is_some_and(|group| group.1 == token.word) => self.close(state, true)?,
            "(" if syntax == Syntax::Mathematica || syntax == Syntax::Maxima && self.is_at_label() => return Ok(None),
            "(" | "[" if matches!(self.previous.kind, Kind::Literal(_) | Kind::Factors(_)) => return Ok(None),
            "(" if syntax == Syntax::Form && self.previous.name().is_none() => {
                return Err(self.unexpected("write `*` between factors"));
            }
            "(" if syntax == Syntax::Julia
                && self.previous.word == ")"
                && !matches!(self.code.ops[state.start..], [Op::Load(_) | Op::Place(_)]) =>
            {
                return Ok(None);
            }
            "(" | "[" => {
                let is_part = token.word == "["
                    && matches!(syntax, Syntax::Form | Syntax::Mathematica)
                    && self.peek(1).word == "[";
                let is_call = !is_part && (token.word == "(" || syntax == Syntax::Mathematica);
                let name = self.as_place(state.start).filter(|_| is_call).map(|name| self.symbols.names.text(name));
                let is_users = |name: &str| {
                    self.config
                        .signatures(name)
                        .iter()
                        .any(|id| !self.config.definitions[id.index()].parameters.is_empty())
                };
                let special =
                    name.and_then(|name| (self.dialect.special)(name.rsplit('.').next()?).filter(|_| !is_users(name)));
                if self.is_dotted && is_call {
                    self.apply("_each", 1, token.at);
                }
                self.skip(usize::from(is_part));
                let bracket = if is_part {
                    Bracket::Part
                } else if is_call {
                    Bracket::Call
                } else {
                    Bracket::Index
                };
                self.open(state, bracket, special, state.at)
            }
            "." if syntax == Syntax::Julia && self.peek(1).word == "(" => {
                self.advance();
                self.as_place(state.start);
                self.apply("_each", 1, token.at);
                self.open(state, Bracket::Call, None, state.at)
            }
            _ => return Ok(None),
        }))
    }

    /// Where a blank, a line or a `;` ends an item of a matrix.
    fn in_matrix(&mut self, state: &mut State) -> Parsed<Option<Next>> {
        let token = self.token;
        if token.word == ";" && self.dialect.syntax == Syntax::Julia && self.peek(1).word == ";" {
            return Err(self.fault("`;;` is not read").advise("write the matrix by rows"));
        }
        let is_row = token.word == ";" || token.starts_line && !matches!(token.word, "]" | "," | "for");
        let is_sign = matches!(token.word, "+" | "-" | "~" | "!" | "@") && !self.peek(1).is_spaced;
        let is_operand =
            token.kind != Kind::Symbol && (self.dialect.infix)(token.word).is_none() || matches!(token.word, "(" | "[");
        if token.kind == Kind::End || !is_row && !(token.is_spaced && (is_sign || is_operand)) {
            return Ok(None);
        }
        self.finish_item(state)?;
        self.eat(";");
        if let Some(group) = state.group().filter(|_| is_row) {
            self.finish_row(group);
        }
        Ok(Some(Next::Operand))
    }

    fn finish_row(&mut self, group: &mut Group) {
        if group.count > 1 {
            self.emit_at(Op::Beside(group.count), group.opening);
        }
        (group.rows, group.count) = (group.rows + u32::from(group.count > 0), 0);
    }

    fn finish_item(&mut self, state: &mut State) -> Parsed {
        self.reduce(state, 1)?;
        let Some(Pending { action: Action::Group(group), .. }) = state.pending.last_mut() else {
            return Err(self.unexpected("the choice before it is incomplete"));
        };
        group.count += 1;
        group.has_comma |= self.is(",");
        if group.special.is_some() {
            self.emit(Op::Skip);
            group.arguments.push(self.here());
        }
        Ok(())
    }

    /// At the closing bracket.
    fn close(&mut self, state: &mut State, has_item: bool) -> Parsed<Next> {
        if has_item {
            self.finish_item(state)?;
        }
        state.groups.pop();
        let Some(Pending { action: Action::Group(mut group), at, start, .. }) = state.pending.pop() else {
            return Ok(Next::Nothing);
        };
        let (count, syntax) = (group.count, self.dialect.syntax);
        let may_trail = matches!(syntax, Syntax::Python | Syntax::Julia | Syntax::Matlab | Syntax::C)
            || matches!(group.bracket, Bracket::List(_));
        if !has_item && count > 0 && !may_trail {
            return Err(self.unexpected("a name, a number or `(` belongs here"));
        }
        (state.start, state.at) = (start, at);
        self.advance();
        if let Some((name, items, end)) = group.counter {
            self.implied_do(name, items, count - items, start..end, at);
            return Ok(Next::Operator);
        }
        match group.bracket {
            Bracket::Round | Bracket::List(_) | Bracket::Matrix if group.is_comprehension && count == 1 => {}
            // Eigen's `(m << a, b).finished()`
            Bracket::Round if syntax == Syntax::C && self.is(".") && self.peek(1).word == "finished" => {
                let shift = Op::Apply(self.intern("_shift_left"), 2);
                let found = self.code.ops[start..].iter().position(|&op| op == shift);
                let position = start + found.ok_or_else(|| self.unexpected("no matrix is filled before it"))?;
                self.code.ops[position] = Op::Skip;
                self.emit_at(Op::List(count), at);
                self.apply("_commas", 2, at);
            }
            // In `call f((a))` the argument is a copy of `a`.
            Bracket::Round
                if count == 1
                    && syntax == Syntax::Fortran
                    && matches!(self.code.ops.last(), Some(Op::Load(_) | Op::Call(_) | Op::Member(_)))
                    && state.group().is_some_and(|outer| outer.bracket == Bracket::Call)
                    && matches!(self.token.word, "," | ")") =>
            {
                self.apply("_last", 1, at);
            }
            Bracket::Round if count == 1 && !group.has_comma => {}
            Bracket::Round => match syntax {
                Syntax::Fortran if count == 2 => self.apply("_pair", 2, at),
                Syntax::Maxima | Syntax::C if count > 0 => self.apply("_last", count as usize, at),
                Syntax::Julia if self.lexer.text[..group.opening as usize].ends_with(['+', '-']) => {
                    let fault = self.fault_before("a sign is not read as a function");
                    return Err(fault.advise("write `(+)(a, b)`, or a blank before a tuple"));
                }
                Syntax::Python | Syntax::Julia | Syntax::Maple => self.tuple(count, at),
                _ => {
                    let fault =
                        Fault::new(at as usize..at as usize + 1, "these parentheses do not hold one expression");
                    return Err(fault.advise("a comma separates arguments only; decimals are written with a point"));
                }
            },
            Bracket::Call => {
                if !self.special_call(&group, start, at) {
                    self.emit_at(Op::Call(count), at);
                    if self.dialect.is_symbolic && self.assignments > group.assignments {
                        self.doubt_call(start, at);
                    }
                }
            }
            Bracket::Index | Bracket::Part => {
                if group.bracket == Bracket::Part {
                    self.expect("]")?;
                }
                self.emit_at(Op::Index(count), at);
            }
            Bracket::Method(name, given) => {
                let count = u16::try_from(count + given)
                    .map_err(|_| self.fault_before("a method takes at most 65535 arguments"))?;
                self.emit_at(Op::Method(name, count), at);
            }
            Bracket::List(name) => {
                self.emit_at(Op::List(count), at);
                if syntax == Syntax::Fortran {
                    self.apply("_spliced", 1, at);
                }
                name.map(|name| self.emit_at(Op::Either(name), at));
            }
            // No first value sees the other local names.
            Bracket::Locals(_) => {
                group.binds.iter().rev().for_each(|&bind| self.paste(&[bind, (Op::Pop, at)]));
                self.emit(Op::Nothing);
            }
            Bracket::Matrix if group.rows > 0 => {
                self.finish_row(&mut group);
                self.emit_at(Op::Above(group.rows), at);
            }
            Bracket::Matrix if syntax == Syntax::Julia && (group.has_comma || count < 2) => {
                _ = self.emit_at(Op::List(count), at)
            }
            Bracket::Matrix => _ = self.emit_at(Op::Beside(count), at),
        }
        Ok(Next::Operator)
    }

    pub(super) fn unclosed(&self, group: &Group) -> Fault {
        let (at, is_over) =
            (group.opening as usize, self.is_at_end() || self.dialect.terminators.contains(&self.token.word));
        match self.token.word {
            _ if is_over => {
                Fault::new(at..at, format!("this `{}` is never closed", self.lexer.text.get(at..=at).unwrap_or("(")))
            }
            ")" | "]" | "}" => self.unexpected("no bracket of this kind is open"),
            _ if self.token.kind == Kind::Symbol => self.unexpected("this operator is not read here"),
            _ => self.unexpected("write `*` between factors"),
        }
    }
}
