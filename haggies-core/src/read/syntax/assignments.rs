//! Assignments and definitions, which are told apart by the steps of their left side.

use super::brackets::Bracket;
use super::dialect::{Infix, level};
use super::expression::{Action, State};
use super::parser::{Parsed, Parser};
use crate::names::NameId;
use crate::options::Syntax;
use crate::read::code::{Function, Joint, Op, Type};

/// The names that `ops` load, if they do nothing else.
fn plain_names(ops: &[Op], is_pattern: bool) -> Option<Vec<(NameId, bool)>> {
    let name = |op: &Op| match (*op, is_pattern) {
        (Op::Load(name), false) | (Op::Pattern(name), true) => Some((name, false)),
        _ => None,
    };
    ops.iter().map(name).collect()
}

impl Parser<'_> {
    /// At the operator after a left side.
    pub(super) fn assignment(&mut self, state: &mut State, infix: Infix) -> Parsed {
        if infix == Infix::Arrow {
            return self.arrow(state);
        }
        self.reduce(
            state,
            if matches!(self.dialect.syntax, Syntax::C | Syntax::Form) { level::CHOICE + 1 } else { level::TUPLE },
        )?;
        let (start, syntax) = (state.start, self.dialect.syntax);
        let at = self.code.offsets.get(start).copied().unwrap_or(self.token.at);
        let is_in_call =
            state.group().is_some_and(|group| matches!(group.bracket, Bracket::Call | Bracket::Method(..)));
        let starts_item = state.groups.last().is_some_and(|&group| group + 1 == state.pending.len());
        if let (Some(group), Syntax::Fortran, &[Op::Load(name)]) = (state.group(), syntax, &self.code.ops[start..])
            && group.bracket == Bracket::Round
            && starts_item
            && group.count > 0
            && group.counter.is_none()
        {
            group.counter = Some((name, group.count, start));
            self.cut(start);
            return Ok(());
        }
        if is_in_call
            && matches!(syntax, Syntax::Python | Syntax::Fortran | Syntax::Julia)
            && let [Op::Load(name)] = self.code.ops[start..]
        {
            self.code.ops[start] = Op::Text(name);
            state.push(Action::Apply("_keyword", 2), level::ASSIGN, at);
            return Ok(());
        }
        if infix == Infix::Assign && self.definition(state, at)? {
            return Ok(());
        }
        self.assignments += 1;
        let store = self.left_side(start, infix)?;
        let action = match infix {
            Infix::Update(sign) => {
                self.emit(Op::Again);
                Action::Update(sign)
            }
            _ => Action::Assign(store, self.here()),
        };
        state.push(action, level::ASSIGN, at);
        Ok(())
    }

    /// Makes the steps from `start` on push places, and returns the step that assigns to those.
    fn left_side(&mut self, start: usize, infix: Infix) -> Parsed<Op> {
        let (last, syntax) = (self.here() - 1, self.dialect.syntax);
        let store = if infix == Infix::Fill { Op::Fill } else { Op::Store };
        match (self.code.ops[start], self.code.ops[last]) {
            (Op::Load(name), _) if start == last => {
                self.code.ops[start] = if infix == Infix::Assign { Op::Place(name) } else { Op::Load(name) };
                if infix != Infix::Fill {
                    self.note_local(name);
                }
            }
            (_, Op::Either(name)) => {
                let at = self.code.offsets[last];
                self.cut(start);
                self.emit_at(Op::Place(name), at);
            }
            (_, Op::List(count) | Op::Beside(count)) if infix == Infix::Assign => {
                self.cut(last);
                for (name, _) in plain_names(&self.code.ops[start..], false).unwrap_or_default() {
                    self.note_local(name);
                }
                // MATLAB's `[y] = f(x)` takes the first result, and not the first element.
                return Ok(if count == 1 && syntax == Syntax::Matlab { store } else { Op::Unpack(count) });
            }
            (
                first,
                Op::Call(_) | Op::Index(_) | Op::Member(_) | Op::Method(..) | Op::Apply(..) | Op::Declare(_) | Op::Skip,
            ) => {
                if let Op::Call(count) = self.code.ops[last] {
                    self.code.ops[last] = Op::Index(count);
                }
                if let (Op::Place(name), Syntax::Matlab) = (first, syntax) {
                    self.note_local(name);
                }
            }
            _ => {
                return Err(
                    self.unexpected("a left side is a name or an element, and the statement before it ends in `;`")
                );
            }
        }
        Ok(store)
    }

    /// Starts the body of a function if the left side is its head.
    fn definition(&mut self, state: &mut State, at: u32) -> Parsed<bool> {
        let (start, is_mathematica) = (state.start, self.dialect.syntax == Syntax::Mathematica);
        let ops = &self.code.ops[start..];
        let (head, by) = match ops {
            [.., Op::Load(_), Op::Index(_)] if self.dialect.syntax == Syntax::Maxima && self.is(":=") => {
                self.assignments += 1;
                return Err(self.fault("an array function is not read").advise("define it with round brackets"));
            }
            _ if !self.dialect.defines_by_assignment || self.dialect.syntax == Syntax::Maxima && !self.is(":=") => {
                return Ok(false);
            }
            [Op::Place(outer), head @ .., Op::Load(by), Op::Call(2)]
                if matches!(self.symbols.names.text(*outer), "diff" | "D") && matches!(head, [.., Op::Call(_)]) =>
            {
                (head, Some(*by))
            }
            _ => (ops, None),
        };
        let [Op::Place(name), parameters @ .., Op::Call(_)] = head else { return Ok(false) };
        let parameters =
            plain_names(parameters, is_mathematica).or_else(|| plain_names(parameters, false).filter(|_| by.is_some()));
        let Some(parameters) = parameters else {
            if ops.iter().any(|op| matches!(op, Op::Pattern(_))) {
                self.assignments += 1;
                return Err(self
                    .fault("this definition cannot be read")
                    .advise("each argument must be a plain pattern, such as `x_`"));
            }
            return Ok(false);
        };
        let (name, position) = (*name, by.map(|by| parameters.iter().position(|parameter| parameter.0 == by)));
        self.cut(start);
        // Definitions that restrict their arguments do not simply replace each other.
        let head = self.lexer.text.get(at as usize..self.token.at as usize).unwrap_or_default();
        let is_restricted = |rest: &str| rest.starts_with(|next: char| next == '?' || next.is_alphabetic());
        let is_typed = if is_mathematica { head.split('_').skip(1).any(is_restricted) } else { head.contains("::") };
        let types = Vec::from_iter(is_typed.then(Type::default));
        let from = self.open_function(Function { name: Some(name), at, parameters, types, ..Function::default() });
        if let (Some(position), Op::Define(id)) = (position, self.code.ops[from]) {
            let position =
                position.ok_or_else(|| self.fault("this derivative is not by one of the function's parameters"))?;
            self.code.ops[from] = Op::Derivative(id, position as u16);
        }
        state.push(Action::Body(from), level::ASSIGN, at);
        Ok(true)
    }

    /// At the `->` of `(u, v) -> u*v`.
    fn arrow(&mut self, state: &mut State) -> Parsed {
        let ops = &self.code.ops[state.start..];
        let names = if let [names @ .., Op::List(_)] = ops { names } else { ops };
        let parameters = plain_names(names, false).ok_or_else(|| self.unexpected("only names may stand before it"))?;
        self.cut(state.start);
        // One that is all that a file holds is that file's function.
        let is_alone = self.dialect.syntax == Syntax::Julia
            && self.functions.is_empty()
            && self.assignments == 0
            && state.pending.is_empty();
        let name = is_alone.then(|| self.intern("function"));
        let from = self.open_function(Function { name, at: state.at, parameters, ..Function::default() });
        state.push(Action::Body(from), level::REPLACE, state.at);
        Ok(())
    }

    /// A function whose parameters have been read, and whose body is one expression.
    pub(super) fn lambda(&mut self, names: Vec<NameId>, at: u32) -> Parsed {
        let parameters = names.into_iter().map(|name| (name, false)).collect();
        let captures = self.dialect.syntax == Syntax::Matlab;
        let from = self.open_function(Function { at, parameters, captures, ..Function::default() });
        let lowest = if self.dialect.syntax == Syntax::Mathematica { level::TUPLE } else { level::REPLACE };
        self.nested(|parser| parser.expression(lowest))?;
        self.close_function(from);
        Ok(())
    }

    pub(super) fn finish_assignment(&mut self, op: Op, start: usize, right: usize, at: u32) {
        // A function that is given to a name is a definition like any other.
        if let ([Op::Place(name)], Op::Function(id)) = (&self.code.ops[start..right], self.code.ops[right])
            && self.code.functions[id as usize].length == self.code.ops.len() - right - 1
        {
            let function = &mut self.code.functions[id as usize];
            (function.name, function.at) = (Some(*name), at);
            (self.code.ops[start], self.code.ops[right]) = (Op::Skip, Op::Define(id));
        } else {
            self.emit_at(op, at);
        }
    }

    pub(super) fn finish_update(&mut self, sign: &'static str, at: u32) {
        let ops: &[Op] = match sign {
            "+" | ".+" => &[Op::Sum(2)],
            "-" | ".-" => &[Op::Negate, Op::Sum(2)],
            "*" => &[Op::Product(2)],
            "/" => &[Op::Divisor(1), Op::Product(2)],
            ".*" => &[Op::Joint(Joint::Each), Op::Product(2)],
            "./" => &[Op::Joint(Joint::Each), Op::Divisor(1), Op::Product(2)],
            "^" => &[Op::Power(Joint::Usual)],
            ".^" => &[Op::Power(Joint::Each)],
            function => &[Op::Apply(self.intern(function), 2)],
        };
        // NumPy changes an array in place.
        let store = if self.dialect.syntax == Syntax::Python || sign.starts_with('.') { Op::Fill } else { Op::Store };
        for &op in ops.iter().chain([&store]) {
            self.emit_at(op, at);
        }
    }
}
