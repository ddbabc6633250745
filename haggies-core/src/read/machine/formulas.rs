//! In Eigen, `auto s = a + b` holds the formula and not its value, so a later store into `a` would change `s`.

use super::Machine;
use super::value::{PlaceId, VariableId};
use crate::options::Syntax;
use crate::read::code::Op;

impl Machine<'_> {
    /// At the step that gives an array to the new `auto` variable at `place`.
    pub(super) fn note_formula(&mut self, place: PlaceId) {
        let unit = self.unit.clone();
        let steps = &unit.code.ops[..self.next.saturating_sub(1)];
        let is_evaluated = match steps.last() {
            Some(Op::Call(_) | Op::Load(_)) => true,
            Some(&Op::Method(name, _)) => matches!(self.text(name), "eval" | "finished"),
            _ => false,
        };
        if is_evaluated || self.syntax() != Syntax::C {
            return;
        }
        for step in steps.iter().rev().take_while(|step| !matches!(step, Op::Declare(_) | Op::Pop)) {
            if let Op::Load(name) = *step
                && let operand = self.lookup(name)
                && self.variable(operand).ty.is_array
            {
                let (operand, holder) = (self.place(operand).variable, self.place(place).variable);
                self.formulas.entry(operand).or_default().push(holder);
            }
        }
    }

    /// Makes it an error to read a formula of `changed` from now on.
    pub(super) fn outdate_formulas(&mut self, changed: VariableId) {
        let mut holders = self.formulas.remove(&changed).unwrap_or_default();
        while let Some(holder) = holders.pop() {
            holders.extend(self.formulas.remove(&holder).into_iter().flatten());
            let root = self.tables.variables[holder.index()].root;
            let message = format!("this may also change `{}`, which `auto` made a formula", self.name_of(root));
            let fault = self.advised(message, "declare that with its type, or end its value with `.eval()`");
            self.spoil(root, fault);
        }
    }
}
