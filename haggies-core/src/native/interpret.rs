//! Runs a flat program step by step.

use super::flat::{Comparison, Flat, MAX_ARGUMENTS, Operation, Width};

/// Applies the callee with an index to its arguments.
pub(crate) type Call<'a> = &'a dyn Fn(usize, &[f64]) -> [f64; 2];

impl Flat {
    /// All numbers pass as doubles. In single precision, rounding the double result of a basic operation once more
    /// gives the single one.
    pub fn interpret(&self, read: [&dyn Fn(usize) -> f64; 2], call: Call, write: &mut dyn FnMut(usize, f64)) {
        let (width, [input, prepared]) = (self.width, read);
        let all_ones = width.sign() | (width.sign() - 1);
        // For each value its bits, and those of a call's second result.
        let mut values: Vec<[u64; 2]> = Vec::with_capacity(self.len());
        for value in self.values() {
            let operands = self.operands(value);
            let bits = |index: usize| values[operands[index].index()][0];
            let x = |index: usize| width.number(bits(index));
            let apply = |function: u16, range: std::ops::Range<usize>| {
                let mut arguments = [0.0; MAX_ARGUMENTS];
                range.clone().zip(&mut arguments).for_each(|(index, argument)| *argument = x(index));
                call(function.into(), &arguments[..range.len()]).map(|result| width.bits(result))
            };
            let signed = |number: f64, is_negated| if is_negated { -number } else { number };
            let result = match self.operation(value) {
                Operation::Constant(bits) => bits,
                Operation::Input(index) => width.bits(input(index as usize)),
                Operation::Prepared(index) => width.bits(prepared(index as usize)),
                Operation::Output(index) => {
                    write(index as usize, x(0));
                    0
                }
                Operation::Add => width.bits(x(0) + x(1)),
                Operation::Subtract => width.bits(x(0) - x(1)),
                Operation::Multiply => width.bits(x(0) * x(1)),
                Operation::Divide => width.bits(x(0) / x(1)),
                Operation::SquareRoot => width.bits(x(0).sqrt()),
                Operation::Floor => width.bits(x(0).floor()),
                Operation::Ceiling => width.bits(x(0).ceil()),
                Operation::Fused { negates_product, negates_term } => {
                    let (a, b, c) = (signed(x(0), negates_product), x(1), signed(x(2), negates_term));
                    match width {
                        Width::Single => (a as f32).mul_add(b as f32, c as f32).to_bits().into(),
                        Width::Double => a.mul_add(b, c).to_bits(),
                    }
                }
                Operation::Choose(Comparison::Less) => bits(if x(0) < x(1) { 2 } else { 3 }),
                Operation::Choose(Comparison::LessEqual) => bits(if x(0) <= x(1) { 2 } else { 3 }),
                Operation::Choose(Comparison::Equal) => bits(if x(0) == x(1) { 2 } else { 3 }),
                Operation::And => bits(0) & bits(1),
                Operation::Or => bits(0) | bits(1),
                Operation::Xor => bits(0) ^ bits(1),
                Operation::AddBits => bits(0).wrapping_add(bits(1)) & all_ones,
                Operation::SubtractBits => bits(0).wrapping_sub(bits(1)) & all_ones,
                Operation::ShiftLeft(places) => (bits(0) << places) & all_ones,
                Operation::ShiftRight(places) => bits(0) >> places,
                Operation::Call { function, is_guarded } => {
                    let count = operands.len() - usize::from(is_guarded);
                    let results = if is_guarded && x(count) == 0.0 { [0; 2] } else { apply(function, 0..count) };
                    values.push(results);
                    continue;
                }
                Operation::Second => values[operands[0].index()][1],
                Operation::Mend { limit, .. } if x(1) < limit.into() => bits(0),
                Operation::Mend { function, .. } => apply(function, 2..operands.len())[0],
            };
            values.push([result, 0]);
        }
    }
}
