//! Logarithms of powers.
//!
//! Sums of logarithms are not merged, since the product may overflow, nor are products split, since the terms may cancel.

use std::collections::BTreeMap;

use super::Editor;
use super::monomial::{Depth, Powers};
use super::roots::as_root_power;
use crate::circuit::NodeId;
use crate::number::{Number, gcd};

/// `log(x^c)` is `c*log(x)` for a root or a fraction `c`. `log(exp(x))` and `exp(log(x))` are `x`.
pub(super) fn of_powers(editor: &mut Editor) {
    for (outer, inner) in [("_log", "_exp"), ("_exp", "_log")] {
        for (id, argument) in editor.calls_of(outer) {
            if let Some(value) = editor.argument_of(inner, argument) {
                editor.replace(id, |editor| {
                    let argument = editor.call(inner, &[value]);
                    [editor.call(outer, &[argument]), editor.kept(value)]
                });
            }
        }
    }
    let logarithms = editor.calls_of("_log");
    for &(id, argument) in &logarithms {
        let Some((base, exponent)) = as_root_power(editor, argument) else { continue };
        if editor.usage[argument.index()].users > 1 && logarithms.iter().all(|call| call.1 != base) {
            continue;
        }
        editor.replace(id, |editor| {
            let power = match editor.as_call(argument) {
                Some((root, _)) => editor.call(root, &[base]),
                None => editor.power(base, &exponent),
            };
            let logarithm = editor.call("_log", &[base]);
            [editor.call("_log", &[power]), editor.scale(&exponent, logarithm)]
        });
    }
}

/// A logarithm, its argument, and the power of their family's product that this is.
type Member = (NodeId, NodeId, i32);

/// The logarithms of integer powers of one product share a call: `log(b^2/a^2)` is `-2*log(abs(a/b))`.
pub(super) fn share(editor: &mut Editor) {
    let mut families = BTreeMap::<Powers, Vec<Member>>::new();
    for (id, argument) in editor.calls_of("_log") {
        let monomial = editor.monomial(argument, Depth::Guarded);
        let Some(first) = monomial.powers.first().filter(|_| monomial.coefficient.is_one()) else { continue };
        let common = monomial.powers.iter().fold(0, |common, power| gcd(common, power.1.unsigned_abs().into()));
        let exponent = common as i32 * first.1.signum();
        let primitive = monomial.powers.iter().map(|&(base, power)| (base, power / exponent)).collect();
        families.entry(primitive).or_default().push((id, argument, exponent));
    }
    for family in families.into_values() {
        let Some(&(_, base, unit)) = family.iter().min_by_key(|member| (member.2.abs(), member.2 < 0)) else {
            continue;
        };
        let multiples = Vec::from_iter(family.iter().filter(|it| it.2 % unit == 0).map(|it| (it.0, it.2 / unit)));
        // The base may be negative where an even power of it has a logarithm. The odd ones then remain NaN.
        let drops_sign = multiples.iter().any(|(_, multiple)| multiple % 2 == 0);
        for &(id, multiple) in multiples.iter().filter(|_| multiples.len() > 1) {
            editor.replace(id, |editor| {
                let power = editor.raise(base, multiple);
                let positive = if drops_sign { editor.call("_abs", &[base]) } else { base };
                let mut logarithm = editor.call("_log", &[positive]);
                if drops_sign && (multiple * unit) % 2 != 0 {
                    let (zero, nan) = (editor.number(0), editor.call("_nan", &[]));
                    let is_negative = editor.call("_less", &[base, zero]);
                    logarithm = editor.call("_select", &[is_negative, nan, logarithm]);
                }
                [editor.call("_log", &[power]), editor.scale(&Number::from(i64::from(multiple)), logarithm)]
            });
        }
    }
}
