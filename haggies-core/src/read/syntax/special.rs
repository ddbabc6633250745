//! Calls that choose, repeat or open a scope, and comprehensions. They become branches and loops.

use std::ops::Range;

use super::brackets::Group;
use super::dialect::{Special, level};
use super::expression::{Action, Next, State};
use super::parser::{Parsed, Parser};
use crate::names::NameId;
use crate::options::Syntax;
use crate::read::code::{Gathering, Op};
use crate::source::Fault;

pub(super) type Steps = Vec<(Op, u32)>;

impl Parser<'_> {
    /// Completes the call whose steps start at `start`, unless it is an ordinary one. A `Skip` follows each argument.
    pub(super) fn special_call(&mut self, group: &Group, start: usize, at: u32) -> bool {
        let (bounds, count) = (&group.arguments, group.count as usize);
        let is_head = self.dialect.defines_by_assignment
            && matches!(self.token.word, "=" | ":=")
            && self.dialect.syntax == Syntax::Form;
        let is_read = match group.special {
            None => return false,
            _ if is_head => false,
            Some(Special::Choice(has_zero)) => count >= 2 && self.choice(bounds, has_zero, at),
            Some(Special::Over(gathering)) => count >= 2 && self.over(start, bounds, gathering, at),
            Some(Special::While) => matches!(count, 2 | 4) && self.repeat(bounds, at),
            Some(Special::Map) => (count == 2).then(|| self.map_items(at)).is_some(),
            Some(Special::Same) => count == 1,
            Some(Special::Return) => {
                self.emit_all(if count == 0 { &[Op::Nothing, Op::Return] } else { &[Op::Return] });
                true
            }
            Some(Special::Scope(_)) => {
                bounds.iter().take(count).skip(1).for_each(|&next| self.code.ops[next - 1] = Op::Pop);
                self.emit_all(if count == 0 { &[Op::Nothing, Op::Leave] } else { &[Op::Leave] });
                self.code.ops[start] = Op::Enter;
                return true;
            }
        };
        if is_read {
            self.code.ops[start] = Op::Skip;
        } else if is_head {
            let mut steps = self.cut(start);
            steps.retain(|step| step.0 != Op::Skip);
            self.paste(&steps);
        }
        is_read
    }

    fn choice(&mut self, bounds: &[usize], has_zero: bool, at: u32) -> bool {
        if bounds.len() % 2 == 1 {
            self.emit_at(if has_zero { Op::Integer(0) } else { Op::Nothing }, at);
        }
        for pair in bounds[1..].chunks_exact(2).rev() {
            let (test, otherwise) = (pair[0] - 1, pair[1] - 1);
            (self.code.ops[test], self.code.ops[otherwise]) = (Op::If((otherwise - test) as u32), Op::Else(0));
            self.land(otherwise, Op::End);
        }
        true
    }

    fn arguments(&self, bounds: &[usize]) -> Vec<Steps> {
        let steps = |pair: &[usize]| {
            (pair[0]..pair[1] - 1).map(|index| (self.code.ops[index], self.code.offsets[index])).collect()
        };
        bounds.windows(2).map(steps).collect()
    }

    /// `sum(e, i, 0, 3)`, `Sum[e, {i, 0, 3}]` or `add(e, i = 0..3)`.
    fn over(&mut self, start: usize, bounds: &[usize], gathering: Option<Gathering>, at: u32) -> bool {
        let (arguments, range, unnamed) = (self.arguments(bounds), self.intern("_range"), self.intern("#index"));
        let ranged = |steps: &[(Op, u32)], count: usize| [steps, &[(Op::Apply(range, count as u16), at)]].concat();
        let iterator = |steps: &Steps| match &steps[..] {
            [(Op::Load(name), _), (Op::Text(_), _), items @ .., (Op::Apply(_, 3), _)] => Some((*name, items.to_vec())),
            [(Op::Load(name), _), bounds @ .., (Op::List(count @ 2..=4), _)] => {
                Some((*name, ranged(bounds, *count as usize - 1)))
            }
            [bound @ .., (Op::List(1), _)] => Some((unnamed, ranged(bound, 1))),
            _ => None,
        };
        let iterators = match &arguments[1][..] {
            [(Op::Load(name), _)] if (3..=5).contains(&arguments.len()) => {
                Some(vec![(*name, ranged(&arguments[2..].concat(), arguments.len() - 2))])
            }
            _ => arguments[1..].iter().map(iterator).collect(),
        };
        let Some(mut iterators) = iterators else { return false };
        if self.dialect.syntax == Syntax::Python {
            iterators.reverse();
        }
        let keyword = if let Op::Place(name) = self.code.ops[start] {
            self.symbols.names.text(name).to_owned()
        } else {
            String::new()
        };
        self.cut(bounds[0]);
        let mut loops = Vec::new();
        for (name, items) in &iterators {
            self.emit_all(&[Op::Mark, Op::Enter]);
            self.paste(items);
            loops.push(self.open_loop(&keyword, at, true));
            let is_dynamic =
                matches!(self.dialect.syntax, Syntax::Mathematica | Syntax::Maxima) && self.functions.is_empty();
            self.emit_all(&[Op::Next, if is_dynamic { Op::Shadow(*name) } else { Op::Bind(*name) }, Op::Pop]);
        }
        self.paste(&arguments[0]);
        for start in loops.into_iter().rev() {
            self.close_loop(start, self.here(), true);
            self.emit(Op::Leave);
            self.emit_at(Op::Gather(gathering.unwrap_or(Gathering::List)), at);
        }
        if gathering.is_none() {
            self.emit_all(&[Op::Pop, Op::Nothing]);
        }
        true
    }

    /// `While[test, body]` or `For[start, test, step, body]`.
    fn repeat(&mut self, bounds: &[usize], at: u32) -> bool {
        let (arguments, nothing) = (self.arguments(bounds), vec![(Op::Nothing, at)]);
        let (keyword, [first, test, step, body]) = match &arguments[..] {
            [test, body] => ("While", [&nothing, test, &nothing, body]),
            [first, test, step, body] => ("For", [first, test, step, body]),
            _ => return false,
        };
        self.cut(bounds[0]);
        self.paste(first);
        self.emit(Op::Pop);
        let start = self.open_loop(keyword, at, false);
        self.paste(test);
        self.emit_at(Op::Test, at);
        self.paste(body);
        let tail = self.emit(Op::Pop) + 1;
        self.paste(step);
        self.emit(Op::Pop);
        self.close_loop(start, tail, false);
        self.emit(Op::Nothing);
        true
    }

    /// A function that is not known may run the assignments in its arguments any number of times.
    pub(super) fn doubt_call(&mut self, start: usize, at: u32) {
        let fault =
            Fault::new(at as usize..at as usize, "the assignments in the arguments of this call cannot be followed");
        let call = self.cut(start);
        let start = self.open_loop("call", at, false);
        self.emit_fault(fault.clone());
        self.emit_at(Op::Test, at);
        self.paste(&call);
        self.emit(Op::Pop);
        self.close_loop(start, self.here(), false);
        self.emit_fault(fault);
    }

    /// At the `for` of `[e for i in items]`.
    pub(super) fn comprehension(&mut self, state: &mut State) -> Parsed<Next> {
        if state.group().is_none_or(|group| std::mem::replace(&mut group.is_comprehension, true)) {
            return Err(self.unexpected("a comprehension is read with one `for`, and no `if`"));
        }
        self.reduce(state, 1)?;
        let (at, term, mut names) = (self.advance().at, self.cut(state.start), Vec::new());
        while !matches!(self.token.word, "in" | "=" | "∈") {
            names.push(self.name()?);
            self.eat(",");
        }
        self.advance();
        self.emit_all(&[Op::Mark, Op::Enter]);
        state.push(Action::For(names, term), level::SEQUENCE, at);
        Ok(Next::Operand)
    }

    /// After Fortran's `(a, b, i = 1, 3)`. `steps` push the items, and those after them the bounds.
    pub(super) fn implied_do(&mut self, name: NameId, items: u32, bounds: u32, steps: Range<usize>, at: u32) {
        let (range, mut term) = (self.cut(steps.end), self.cut(steps.start));
        term.push((Op::List(items), at));
        self.emit_all(&[Op::Mark, Op::Enter]);
        self.paste(&range);
        self.apply("_range", bounds as usize, at);
        self.finish_comprehension(&[name], &term, at);
    }

    pub(super) fn finish_comprehension(&mut self, names: &[NameId], term: &[(Op, u32)], at: u32) {
        let (start, item) = (self.open_loop("for", at, true), self.intern("#item"));
        self.emit_all(&[Op::Next, Op::Bind(item), Op::Pop]);
        names.iter().for_each(|&name| self.emit_all(&[Op::Unset, Op::Bind(name)]));
        self.emit_all(&[
            Op::Load(item),
            if names.len() == 1 { Op::Store } else { Op::Unpack(names.len() as u32) },
            Op::Pop,
        ]);
        self.paste(term);
        self.close_loop(start, self.here(), true);
        self.emit(Op::Leave);
        self.emit_at(Op::Gather(Gathering::List), at);
    }
}
