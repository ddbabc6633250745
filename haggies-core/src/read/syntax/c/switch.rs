//! `switch`, where a case without a `break` runs on into the next.

use crate::read::code::Op;
use crate::read::syntax::dialect::level;
use crate::read::syntax::parser::{Parsed, Parser};
use crate::read::syntax::special::Steps;
use crate::read::syntax::switches::Case;

/// So many cases with statements may run into each other. Each repeats the tests of the others.
const LONGEST_RUN: usize = 16;

impl Parser<'_> {
    pub(super) fn c_switch(&mut self) -> Parsed {
        let fault = self.fault("this `switch` cannot be read").advise("end each case with one `break` or `return`");
        self.advance();
        super::condition(self)?;
        self.open_switch();
        self.expect("{")?;
        let is_over = |parser: &mut Self| matches!(parser.token.word, "case" | "default" | "}");
        // What stands before the first case never runs, so it may only declare.
        let start = self.here();
        self.block(is_over)?;
        let mut is_read = !self.code.ops[start..].contains(&Op::Store);
        self.emit(Op::Pop);

        let (start, mut cases, mut run) = (self.here(), Vec::new(), Vec::new());
        while !self.eat("}") {
            let (mut tests, mut is_default) = (0, false);
            while matches!(self.token.word, "case" | "default") {
                if self.advance().word == "case" {
                    self.test_selector("_equal", level::OR)?;
                    tests += 1;
                } else {
                    is_default = true;
                }
                self.expect(":")?;
            }
            (1..tests).for_each(|_| self.apply("_or", 2, self.previous.at));
            // A test that holds statements is not repeated, since those could hold another switch.
            is_read &= !self.code.ops[start..].iter().any(|op| matches!(op, Op::Function(_)));
            let test = Some(self.cut(start)).filter(|_| !is_default);
            self.block(is_over)?;
            let last = self.code.ops.iter().rposition(|&op| op != Op::Leave).unwrap_or_default();
            let is_last = matches!(self.code.ops[last], Op::Break | Op::Continue | Op::Return) || self.is("}");
            if self.code.ops[last] == Op::Break {
                self.code.ops[last] = Op::Nothing;
            }
            is_read &= !self.has_break(start) && run.len() < LONGEST_RUN;
            run.push((test, self.cut(start)));
            if is_last || !is_read {
                cases.push(self.join_cases(&std::mem::take(&mut run)));
            }
        }
        if !is_read {
            self.gap(fault, Vec::new(), Vec::new(), true);
            self.emit(Op::Pop);
        }
        self.close_switch(&cases);
        Ok(())
    }

    /// Whether the steps from `at` on have a `break` outside their own loops.
    fn has_break(&self, mut at: usize) -> bool {
        while let Some(&op) = self.code.ops.get(at).filter(|&&op| op != Op::Break) {
            at += 1 + if let Op::Loop(id) = op { self.code.loops[id as usize].length } else { 0 };
        }
        at < self.here()
    }

    /// Whether one of `cases` is selected, unless that depends on the other cases too.
    fn any_case(&mut self, cases: &[Case]) -> Option<Steps> {
        let start = self.here();
        for test in cases.iter().filter_map(|case| case.0.as_ref()) {
            self.paste(test);
        }
        self.apply("_or", cases.len(), self.previous.at);
        Some(self.cut(start)).filter(|_| cases.iter().all(|case| case.0.is_some()))
    }

    /// One case for `run`, in which each part runs if it or an earlier one is selected.
    fn join_cases(&mut self, run: &[Case]) -> Case {
        let start = self.here();
        for (index, (_, body)) in run.iter().enumerate() {
            if index + 1 == run.len() {
                self.paste(body);
                break;
            }
            if let Some(test) = self.any_case(&run[..=index]) {
                self.paste(&test);
            } else {
                let later = self.any_case(&run[index + 1..]).unwrap_or(vec![(Op::Integer(0), self.previous.at)]);
                self.paste(&later);
                self.apply("_not", 1, self.previous.at);
            }
            let from = self.emit(Op::If(0));
            self.paste(body);
            let from = self.land(from, Op::Else(0));
            self.emit(Op::Nothing);
            self.land(from, Op::End);
            self.emit(Op::Pop);
        }
        let body = self.cut(start);
        (self.any_case(run), body)
    }
}
