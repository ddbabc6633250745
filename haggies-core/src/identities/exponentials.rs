//! Fewer calls of `exp`, and calls of `exp` in place of powers.
//!
//! `exp(a + b)` is never split, since the factors may overflow where it does not.

use std::collections::BTreeMap;

use super::Editor;
use super::monomial::{Depth, Member, Monomial, multiple, units};
use crate::circuit::NodeId;
use crate::functions::DIVIDE;
use crate::number::Number;
use crate::sort::Arrange;

/// The error of `exp(a)^k` is `k` times that of the call.
const GREATEST_MULTIPLE: i32 = 16;

/// Powers of one base whose exponents differ by integers share a call, and those that remain share a logarithm.
/// That costs no digits: rounding the exponent has as large an effect as rounding its product with the logarithm.
pub(super) fn for_powers(editor: &mut Editor) {
    let mut bases = BTreeMap::<NodeId, Vec<(NodeId, Number)>>::new();
    for id in editor.ids().filter(|id| !editor.usage[id.index()].meets_edge) {
        if let Some((base, exponent)) = editor.as_power(id) {
            bases.entry(base).or_default().push((id, exponent));
        }
    }
    let logarithms = Vec::from_iter(editor.calls_of("_log").into_iter().map(|call| call.1));
    for (base, mut powers) in bases {
        powers.arrange_by(|(_, exponent)| exponent.abs().to_big());
        // The exponent nearest to 0 stands for the others on its side, so no factor leaves the range before they do.
        let mut nearest = BTreeMap::new();
        for (_, exponent) in &powers {
            nearest.entry(exponent.to_big().fract()).or_insert(exponent);
        }
        let shares_logarithm = nearest.len() > 1 || logarithms.contains(&base);
        for (id, exponent) in &powers {
            let first = nearest[&exponent.to_big().fract()];
            let Some(shift) = multiple(&(exponent + &-first), &Number::ONE, i32::MAX) else { continue };
            if shift == 0 && !shares_logarithm {
                continue;
            }
            editor.replace(*id, |editor| {
                let call = if shares_logarithm {
                    let argument = logarithm_of_power(editor, base, first);
                    editor.call("_exp", &[argument])
                } else {
                    editor.power(base, first)
                };
                let whole = editor.kept(base);
                let whole = editor.raise(whole, shift);
                [editor.power(base, exponent), editor.multiply(call, whole)]
            });
        }
    }
}

fn logarithm_of_power(editor: &mut Editor, base: NodeId, exponent: &Number) -> NodeId {
    let logarithm = editor.call("_log", &[base]);
    editor.scale(exponent, logarithm)
}

/// `exp(a)*exp(b)` is `exp(a + b)`, and `t^1.5*exp(a)` is `exp(1.5*log(t) + a)`, where nothing else needs the factors.
/// An exponent that is no number stays, since the base may then be negative or 0.
pub(super) fn merge_products(editor: &mut Editor) {
    let merges = |editor: &Editor, id: NodeId| {
        let usage = editor.usage[id.index()];
        usage.is_inner_factor
            && !usage.meets_edge
            && (editor.argument_of("_exp", id).is_some() || editor.as_power(id).is_some())
    };
    if editor.ids().filter(|&id| merges(editor, id)).nth(1).is_none() {
        return;
    }
    for id in editor.outer_products() {
        let Monomial { coefficient, powers } = editor.monomial(id, Depth::Private);
        let (calls, rest): (Vec<_>, Vec<_>) = powers.into_iter().partition(|power| merges(editor, power.0));
        if calls.len() < 2 {
            continue;
        }
        let rest = editor.gathered(&coefficient, &rest);
        editor.replace(id, |editor| {
            let (mut before, mut after, mut sum) = (rest.clone(), rest, None);
            for (call, exponent) in calls {
                let (copy, term) = match (editor.argument_of("_exp", call), editor.as_power(call)) {
                    (_, Some((base, power))) => (editor.power(base, &power), logarithm_of_power(editor, base, &power)),
                    (argument, None) => {
                        let argument = argument.unwrap_or(call);
                        (editor.call("_exp", &[argument]), editor.kept(argument))
                    }
                };
                before.push((copy, exponent));
                let term = editor.scale(&i64::from(exponent).into(), term);
                sum = Some(sum.map_or(term, |sum| editor.add(sum, term)));
            }
            after.extend(sum.map(|sum| (editor.call("_exp", &[sum]), 1)));
            [before, after].map(|powers| editor.product(&Number::ONE, &powers))
        });
    }
}

/// `exp(2*a)` is `exp(a)^2`, and `exp(-a)` is `1/exp(a)`.
pub(super) fn of_multiples(editor: &mut Editor) {
    for mut family in editor.families(editor.calls_of("_exp")) {
        while family.len() > 1 {
            let multiple_of = |member: &Member, unit: &Number| {
                let is_free = |&multiple: &i32| multiple == 1 || !editor.usage[member.call.index()].meets_edge;
                multiple(&member.coefficient, unit, GREATEST_MULTIPLE).filter(is_free)
            };
            let multiples = |unit: Number| (Vec::from_iter(family.iter().map(|it| multiple_of(it, &unit))), unit);
            let best =
                units(&family).map(multiples).min_by_key(|(found, _)| usize::MAX - found.iter().flatten().count());
            let Some((multiples, unit)) = best.filter(|(found, _)| found.iter().flatten().count() > 1) else {
                family.remove(0);
                continue;
            };
            let argument = editor.unit_argument(&family, &unit);
            for (member, &multiple) in family.iter().zip(&multiples) {
                let Some(multiple) = multiple else { continue };
                editor.replace(member.call, |editor| {
                    let scaled = editor.scale(&i64::from(multiple).into(), argument);
                    let (call, one) = (editor.call("_exp", &[argument]), editor.number(1));
                    // No later move may divide by what has overflowed, and multiply by it again.
                    let base = if multiple < 0 { editor.call(DIVIDE, &[one, call]) } else { call };
                    [editor.call("_exp", &[scaled]), editor.raise(base, multiple.abs())]
                });
            }
            let mut left = multiples.iter().map(Option::is_none);
            family.retain(|_| left.next() == Some(true));
        }
    }
}
