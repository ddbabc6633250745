//! Changes to a flat program that keep its bits.

use rustc_hash::FxHashSet;

use super::builder::{Real, rewrite};
use super::flat::{Callee, Flat, Operation};
use super::lower::Table;
use crate::error::Diagnostic;

/// One call gives both for little more than the price of one.
pub(super) fn pair_sines_and_cosines(flat: Flat, table: &mut Table) -> Result<Flat, Diagnostic> {
    let find = |name| table.callees.iter().position(|(callee, _)| callee.is_real(name, 1));
    let (Some(sine), Some(cosine)) = (find("_sin"), find("_cos")) else { return Ok(flat) };
    let calls = |value, index: usize| matches!(flat.operation(value), Operation::Call { function, .. } if index == function.into());
    let arguments = |index| -> FxHashSet<_> {
        flat.values().filter(|&value| calls(value, index)).map(|value| flat.operands(value)).collect()
    };
    let shared = &arguments(sine) & &arguments(cosine);
    if shared.is_empty() {
        return Ok(flat);
    }
    let both = Callee { name: "_sin_cos".into(), arguments: vec![false], has_two_results: true, is_usual: true };
    let function = table.index(both, table.callees[sine].1)?;
    Ok(rewrite(&flat, |builder, value, operands| {
        ((calls(value, sine) || calls(value, cosine)) && shared.contains(flat.operands(value))).then(|| {
            let call = builder.step(Operation::Call { function, is_guarded: operands.len() > 1 }, operands);
            if calls(value, sine) { call } else { call.apply(Operation::Second) }
        })
    }))
}

/// Replaces the operations that a processor without AVX2 lacks.
pub(super) fn for_sse2(flat: &Flat, callees: &[Callee]) -> Flat {
    let fma = callees.iter().position(|callee| callee.is_real("_fma", 3));
    rewrite(flat, |builder, value, operands| match flat.operation(value) {
        Operation::Floor => Some(floor(operands[0])),
        Operation::Ceiling => Some(-floor(-operands[0])),
        Operation::Fused { negates_product, negates_term } => {
            let arguments =
                [operands[0].negated_if(negates_product), operands[1], operands[2].negated_if(negates_term)];
            Some(builder.step(Operation::Call { function: fma? as u16, is_guarded: false }, &arguments))
        }
        _ => None,
    })
}

/// From `whole` on every number is an integer, so adding it rounds to the nearest.
fn floor(x: Real) -> Real {
    let whole = (1_u64 << x.builder.width.mantissa()) as f64;
    let nearest = (x.abs() + whole - whole) | x.sign_bit();
    x.abs().if_less(whole, x.if_less(nearest, nearest - 1.0, nearest), x)
}
