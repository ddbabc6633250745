//! Loops are unrolled. One whose turns are not known runs in doubt: whatever it assigns is spoiled,
//! until nothing more is.

use super::Machine;
use super::value::{FaultId, PlaceId, Value};
use crate::read::code::Gathering;

#[derive(Clone, Copy)]
pub(super) struct Doubt {
    pub fault: FaultId,
    /// Variables that are no younger than this are spoiled by an assignment.
    pub since: u32,
}

pub(super) struct Loop {
    id: u32,
    /// The position of its first step.
    start: usize,
    items: std::vec::IntoIter<Value>,
    since: u32,
    /// How many values, branches and scopes there were before it.
    stack: usize,
    branches: usize,
    scopes: usize,
    /// Why it is in doubt, and how much had been spoiled when the turn began.
    pub failure: Option<(FaultId, Option<usize>)>,
    spoiled: usize,
    pub outer_doubt: Option<Doubt>,
}

impl Machine<'_> {
    pub(super) fn start_loop(&mut self, id: u32) {
        let items = if self.unit.code.loops[id as usize].has_items {
            let items = self.pop_resolved();
            self.loop_items(items)
        } else {
            Ok(Vec::new())
        };
        let (since, scopes, fault) = (self.tick(), self.frame().scopes.len(), items.as_ref().err().copied());
        let (start, stack, branches, outer_doubt) = (self.next, self.stack.len(), self.branches.len(), self.doubt);
        self.loops.push(Loop {
            id,
            start,
            items: items.unwrap_or_default().into_iter(),
            since,
            stack,
            branches,
            scopes,
            failure: None,
            spoiled: 0,
            outer_doubt,
        });
        fault.into_iter().for_each(|fault| self.fail_loop(fault));
    }

    fn fail_loop(&mut self, fault: FaultId) {
        if let Some(innermost) = self.loops.last_mut().filter(|innermost| innermost.failure.is_none()) {
            innermost.failure = Some((fault, None));
            let since = self.doubt.map_or(innermost.since, |doubt| doubt.since.max(innermost.since));
            self.doubt = Some(Doubt { fault, since });
        }
    }

    fn failure(&self) -> Option<FaultId> {
        self.loops.last()?.failure.map(|failure| failure.0)
    }

    fn unknown_turns(&mut self, cause: Value) -> FaultId {
        let Value::Fault(fault) = cause else {
            let keyword = self
                .loops
                .last()
                .map(|innermost| self.unit.code.loops[innermost.id as usize].keyword.clone())
                .unwrap_or_default();
            let note = "a loop is read if the file fixes its number of turns; --lines can take its body alone";
            return self.advised(format!("how often this `{keyword}` runs depends on an input"), note);
        };
        fault
    }

    pub(super) fn test(&mut self) {
        let condition = self.pop_condition();
        match self.known(condition) {
            _ if self.failure().is_some() => {}
            Some(number) if number.is_zero() => self.leave_loop(),
            Some(_) => {}
            None => {
                let fault = self.unknown_turns(condition);
                self.fail_loop(fault);
            }
        }
    }

    pub(super) fn next_item(&mut self) {
        match self.failure().map(Value::Fault).or_else(|| self.loops.last_mut()?.items.next()) {
            Some(item) => self.push(item),
            None => self.leave_loop(),
        }
    }

    /// Before `place` is spoiled. That is news to a loop which it outlives, unless that loop has spoiled it before.
    pub(super) fn count_spoiled(&mut self, place: PlaceId) {
        let (entry, born) = (self.place(place), self.variable(place).born);
        let spoiled_at = if matches!(entry.value, Value::Fault(_)) { entry.written } else { 0 };
        self.loops.iter_mut().for_each(|open| open.spoiled += usize::from(born.max(spoiled_at) <= open.since));
    }

    pub(super) fn repeat(&mut self) {
        let Some(innermost) = self.loops.last_mut() else { return };
        let spoiled = innermost.spoiled;
        self.next = innermost.start;
        if innermost.failure.as_mut().is_some_and(|failure| failure.1.replace(spoiled) == Some(spoiled)) {
            self.leave_loop();
        }
    }

    fn leave_loop(&mut self) {
        let Some(Loop { id, start, failure, outer_doubt, .. }) = self.loops.pop() else { return };
        let description = &self.unit.code.loops[id as usize];
        self.next = start + description.length;
        if let Some((fault, _)) = failure.filter(|_| description.gathers) {
            self.push(Value::Fault(fault));
        }
        self.doubt = self.frame().doom.map(|fault| Doubt { fault, since: u32::MAX }).or(outer_doubt);
    }

    /// `break` or `continue`
    pub(super) fn leave_turn(&mut self, is_last: bool) {
        let Some(innermost) = self.loops[self.frames[self.frames.len() - 1].loops..].last() else {
            let fault = self.fault("this stands in no loop that is read");
            self.doom(fault);
            return self.push(Value::Nothing);
        };
        if innermost.failure.is_some()
            || self.branches[innermost.branches..].iter().any(|branch| branch.stops.is_some())
        {
            let fault = self.unknown_turns(Value::Nothing);
            self.fail_loop(fault);
            return self.push(Value::Nothing);
        }
        let (description, stack, scopes) =
            (&self.unit.code.loops[innermost.id as usize], innermost.stack, innermost.scopes);
        self.next = innermost.start + description.length - description.tail;
        self.unwind(stack, self.loops.len(), scopes);
        if is_last {
            self.leave_loop();
        }
    }

    /// Drops values, loops and scopes until so many are left.
    pub(super) fn unwind(&mut self, stack: usize, loops: usize, scopes: usize) {
        (stack..self.stack.len()).for_each(|_| self.discard());
        self.loops.truncate(loops);
        (scopes..self.frame().scopes.len()).for_each(|_| self.leave_scope());
    }

    /// From here to the end of this call, nothing that is assigned or returned is certain.
    pub(super) fn doom(&mut self, fault: FaultId) {
        let fault = *self.frame_mut().doom.get_or_insert(fault);
        self.doubt = Some(Doubt { fault, since: u32::MAX });
    }

    pub(super) fn gather(&mut self, gathering: Gathering) {
        let count = self.stack.iter().rev().take_while(|entry| entry.value != Value::Mark).count();
        self.stack.remove(self.stack.len() - 1 - count);
        match gathering {
            Gathering::Sum => self.sum(count),
            Gathering::Product => self.product(count),
            Gathering::List => self.with_values(count, |machine, items| match items.last() {
                Some(&Value::Fault(fault)) => Err(fault),
                _ => machine.list(items),
            }),
        }
    }
}
