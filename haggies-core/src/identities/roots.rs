//! Square and cube roots in place of powers, and their radicands in place of their squares.

use super::Editor;
use super::monomial::{Depth, Monomial};
use crate::circuit::NodeId;
use crate::number::Number;

/// The orders of the roots that square roots and one cube root give for less than a power costs.
const ORDERS: [i64; 7] = [2, 3, 4, 6, 8, 12, 16];
/// A root's error grows with the power to which it is raised.
const GREATEST_POWER: i64 = 32;

/// `x^(7/3)` is `x^2*cbrt(x)`, and so all such powers of `x` share one call. A negative power is one of the root's
/// reciprocal, so that no product is 0 times infinity.
pub(super) fn for_powers(editor: &mut Editor) {
    for id in editor.ids() {
        let Some((base, exponent)) = as_root_power(editor, id) else { continue };
        let Some((count, order)) = exponent.small().filter(|(_, order)| ORDERS.contains(order)) else { continue };
        // An even power hides a sign, which only a cube root can do without.
        let inner = editor.monomial(base, Depth::Shared).as_power().filter(|&(_, k)| k % 2 != 0 || order <= 3);
        let (radicand, inner) = inner.filter(|&(_, k)| k.abs() <= 8).unwrap_or((base, 1));
        let (count, name) = (count * i64::from(inner), editor.as_call(id).map(|call| call.0));
        // The root of a power is changed only where that costs no division, or leaves a root that others can share.
        let gains = name.is_none() || (inner != 1 && (name == Some("_cbrt") || inner == 2));
        if !gains || count < -GREATEST_POWER || count > GREATEST_POWER * order {
            continue;
        }
        editor.replace(id, |editor| {
            let base = editor.raise(radicand, inner);
            let before = match name {
                Some(name) => editor.call(name, &[base]),
                None => editor.power(base, &exponent),
            };
            let radicand = if inner % 2 == 0 && order == 2 { editor.call("_abs", &[radicand]) } else { radicand };
            [before, root_power(editor, radicand, count as i32, order as i32)]
        });
    }
}

/// The base and the exponent of a power or a root.
pub(super) fn as_root_power(editor: &Editor, id: NodeId) -> Option<(NodeId, Number)> {
    match editor.as_call(id) {
        Some(("_sqrt", base)) => Some((base, Number::from(2).reciprocal()?)),
        Some(("_cbrt", base)) => Some((base, Number::from(3).reciprocal()?)),
        _ => editor.as_power(id),
    }
}

/// `radicand^(count/order)`
fn root_power(editor: &mut Editor, radicand: NodeId, count: i32, order: i32) -> NodeId {
    let whole = editor.kept(radicand);
    if count % order == 0 {
        return editor.raise(whole, count / order);
    }
    let first = if order % 3 == 0 { editor.call("_cbrt", &[radicand]) } else { radicand };
    let root = (0..order.trailing_zeros()).fold(first, |root, _| editor.call("_sqrt", &[root]));
    if count < 0 {
        return editor.raise(root, count);
    }
    let (whole, rest) = (editor.raise(whole, count / order), editor.raise(root, count % order));
    editor.multiply(whole, rest)
}

/// `sqrt(s)^2` and `cbrt(s)^3` are `s`, and `abs(x)^2` is `x^2`.
pub(super) fn squared(editor: &mut Editor) {
    let reduced = |editor: &Editor, (base, exponent): (NodeId, i32)| {
        let (name, argument) = editor.as_call(base)?;
        let [order, power] = match name {
            "_sqrt" => [2, 1],
            "_cbrt" => [3, 1],
            "_abs" => [2, 2],
            _ => return None,
        };
        (exponent.abs() >= order).then_some((name, argument, order, power))
    };
    if editor.ids().all(|id| reduced(editor, (id, i32::MAX)).is_none()) {
        return;
    }
    for id in editor.outer_products() {
        let Monomial { coefficient, mut powers } = editor.monomial(id, Depth::Private);
        let roots = Vec::from_iter(powers.iter().filter_map(|&power| Some((power, reduced(editor, power)?))));
        if roots.is_empty() {
            continue;
        }
        powers.retain(|power| roots.iter().all(|root| root.0 != *power));
        let rest = editor.gathered(&coefficient, &powers);
        editor.replace(id, |editor| {
            let (mut before, mut after) = (rest.clone(), rest);
            for ((_, exponent), (name, argument, order, power)) in roots {
                let root = editor.call(name, &[argument]);
                before.push((root, exponent));
                after.extend([(root, exponent % order), (editor.kept(argument), exponent / order * power)]);
            }
            [before, after].map(|powers| editor.product(&Number::ONE, &powers))
        });
    }
}
