//! Counts a program's operations by the rules of `-V2`.

use crate::circuit::{NodeId, Op};
use crate::number::Number;
use crate::program::Program;
use crate::terms::Counts;

impl Program {
    /// The operations of the instructions, brackets included.
    pub fn counts(&self) -> Counts {
        let mut counts = Counts::default();
        let mut pending = vec![self];
        while let Some(program) = pending.pop() {
            program.nodes.iter().for_each(|node| program.count(&node.op, &mut counts));
            pending.extend(&program.brackets);
        }
        counts
    }

    fn count(&self, op: &Op, counts: &mut Counts) {
        match *op {
            Op::Add(terms) | Op::Subtract(terms) => self.count_sum(&terms, counts),
            Op::Multiply(_, factors) => self.count_product(&factors, counts),
            Op::Divide(_, [dividend, _]) | Op::DivideReversed(_, [_, dividend]) => {
                self.count_product(&[dividend], counts);
            }
            Op::MultiplyAdd([left, right, term]) => {
                self.count_product(&[left, right], counts);
                self.count_sum(&[term], counts);
            }
            Op::Power(_, [_, exponent]) => match self.number(exponent).and_then(Number::small) {
                Some((power, 1)) if power.abs() < i32::MAX.into() => {
                    counts.products += power.unsigned_abs().saturating_sub(1);
                }
                _ => counts.calls += 1,
            },
            Op::Dot(..) => counts.dots += 1,
            Op::Call { .. } => counts.calls += 1,
            _ => {}
        }
    }

    /// A 2 costs an addition wherever it is a coefficient, even that of a constant term.
    fn count_sum(&self, terms: &[NodeId], counts: &mut Counts) {
        counts.sums += 1 + terms.iter().filter(|&&term| self.has_magnitude(term, 2)).count() as u64;
    }

    fn count_product(&self, factors: &[NodeId], counts: &mut Counts) {
        let has = |magnitude| factors.iter().any(|&factor| self.has_magnitude(factor, magnitude));
        if has(2) {
            counts.sums += 1;
        } else if !has(1) {
            counts.products += 1;
        }
    }

    fn has_magnitude(&self, node: NodeId, magnitude: i64) -> bool {
        matches!(self.number(node).and_then(Number::small), Some((number, 1)) if number.abs() == magnitude)
    }

    /// The literal below any negations and coercions.
    fn number(&self, mut node: NodeId) -> Option<&Number> {
        loop {
            match &self.nodes[node.index()].op {
                Op::Literal(number) => return Some(number),
                Op::Coerce(operand) | Op::Negate(operand) => node = *operand,
                _ => return None,
            }
        }
    }
}
