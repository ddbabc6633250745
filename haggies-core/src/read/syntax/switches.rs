//! `switch` and `select case`, which become a chain of branches.

use super::parser::{Parsed, Parser};
use super::special::Steps;
use crate::read::code::Op;

/// A condition, or none for the case that takes what is left, and the statements under it.
pub(super) type Case = (Option<Steps>, Steps);

impl Parser<'_> {
    /// Opens a scope in which [`Self::test_selector`] reads the value on top.
    pub(super) fn open_switch(&mut self) {
        let selector = self.intern("#selector");
        self.emit_all(&[Op::Enter, Op::Bind(selector), Op::Pop]);
    }

    /// Reads an expression, and compares the selector with it by `function`.
    pub(super) fn test_selector(&mut self, function: &str, lowest: u8) -> Parsed {
        let selector = self.intern("#selector");
        self.emit(Op::Load(selector));
        self.expression(lowest)?;
        self.apply(function, 2, self.previous.at);
        Ok(())
    }

    pub(super) fn close_switch(&mut self, cases: &[Case]) {
        let mut open = Vec::new();
        for (test, body) in cases {
            if let Some(test) = test {
                self.paste(test);
                let start = self.emit(Op::If(0));
                self.paste(body);
                open.push(self.land(start, Op::Else(0)));
            }
        }
        match cases.iter().find(|case| case.0.is_none()) {
            Some((_, body)) => self.paste(body),
            None => _ = self.emit(Op::Nothing),
        }
        for from in open.into_iter().rev() {
            self.land(from, Op::End);
        }
        self.emit(Op::Leave);
    }
}
