//! Sines, cosines and tangents from those of other angles.
//!
//! The formulas for sums and multiples are accurate to a few rounding units, but near a zero other than 0 that is
//! less than a call gives. So they serve only for terms of sums, or where the input rounds the angle anyway. The sine
//! of a difference always stays, since its zero is where two angles meet.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::Editor;
use super::monomial::{Member, is_exact, multiple, units};
use crate::circuit::{NodeId, Op};
use crate::number::Number;
use crate::sort::Arrange;

const NAMES: [&str; 2] = ["_cos", "_sin"];
/// The error of the recurrence grows with the square of the multiple.
const GREATEST_MULTIPLE: i32 = 12;

/// The angle without guards and signs, and whether that negates it.
fn bare(editor: &Editor, mut angle: NodeId) -> (NodeId, bool) {
    let mut is_negated = false;
    loop {
        angle = editor.unguarded(angle);
        let Some(&Op::Negate(inner)) = editor.arithmetic(angle) else { return (angle, is_negated) };
        (angle, is_negated) = (inner, !is_negated);
    }
}

/// `cos(a + b)`, `cos(a - b)` and `sin(a + b)`, where the sines and cosines of `a` and `b` are there anyway.
pub(super) fn of_sums(editor: &mut Editor) {
    let calls = NAMES.map(|name| editor.calls_of(name));
    let angles = calls.each_ref().map(|calls| FxHashSet::from_iter(calls.iter().map(|call| bare(editor, call.1).0)));
    let mut expanded = FxHashSet::default();
    let mut sorted =
        Vec::from_iter(calls.iter().zip(NAMES).flat_map(|(calls, name)| calls.iter().map(move |&it| (it, name))));
    sorted.arrange_by(|&((_, argument), _)| bare(editor, argument).0);
    for ((id, argument), name) in sorted {
        let (usage, (angle, is_negated)) = (editor.usage[id.index()], bare(editor, argument));
        let (terms, is_difference) = match editor.arithmetic(angle) {
            Some(&Op::Add(terms)) => (terms, false),
            Some(&Op::Subtract(terms)) => (terms, true),
            _ => continue,
        };
        let [(a, negates_a), (b, negates_b)] = terms.map(|term| bare(editor, term));
        let is_difference = is_difference ^ negates_a ^ negates_b;
        let is_known = |term| angles.iter().all(|known| known.contains(&term)) && !expanded.contains(&term);
        if usage.stands_alone || usage.is_argument || (is_difference && name == "_sin") || !is_known(a) || !is_known(b)
        {
            continue;
        }
        expanded.insert(angle);
        editor.replace(id, |editor| {
            let [[cos_a, sin_a], [cos_b, sin_b]] = [a, b].map(|term| NAMES.map(|name| editor.call(name, &[term])));
            let sum = if is_difference { editor.subtract(a, b) } else { editor.add(a, b) };
            let pairs =
                if name == "_sin" { [[sin_a, cos_b], [cos_a, sin_b]] } else { [[cos_a, cos_b], [sin_a, sin_b]] };
            let [first, second] = pairs.map(|[x, y]| editor.multiply(x, y));
            let adds = name == "_sin" || is_difference;
            let after = if adds { editor.add(first, second) } else { editor.subtract(first, second) };
            let sign = Number::from(if name == "_sin" && is_negated != negates_a { -1 } else { 1 });
            [editor.call(name, &[sum]), after].map(|side| editor.scale(&sign, side))
        });
    }
}

/// `sin(k*a)` and `cos(k*a)` from `sin(a)` and `cos(a)`.
pub(super) fn of_multiples(editor: &mut Editor) {
    let calls = NAMES.iter().flat_map(|name| editor.calls_of(name)).collect();
    for mut family in editor.families(calls) {
        while family.len() > 1 {
            let multiples = |unit: Number| {
                let found = Vec::from_iter(family.iter().map(|member| usable_multiple(editor, member, &unit)));
                let used = || family.iter().zip(&found).filter(|(_, multiple)| multiple.is_some());
                let needs_sine = used().any(|(member, _)| is_sine(editor, member));
                (used().count() as i64 - 1 - i64::from(needs_sine), found, unit)
            };
            let best = units(&family).map(multiples).min_by_key(|(saved, ..)| -saved);
            let Some((_, multiples, unit)) = best.filter(|(saved, ..)| *saved > 0) else {
                family.remove(0);
                continue;
            };
            let angle = editor.unit_argument(&family, &unit);
            for (member, &multiple) in family.iter().zip(&multiples) {
                let (Some(multiple), which) = (multiple, usize::from(is_sine(editor, member))) else { continue };
                editor.replace(member.call, |editor| {
                    let scaled = editor.scale(&i64::from(multiple).into(), angle);
                    let value = by_recurrence(editor, angle, which, multiple.abs(), &mut BTreeMap::new());
                    let sign = Number::from(if which == 1 { i64::from(multiple.signum()) } else { 1 });
                    [editor.call(NAMES[which], &[scaled]), editor.scale(&sign, value)]
                });
            }
            let mut left = multiples.iter().map(Option::is_none);
            family.retain(|_| left.next() == Some(true));
        }
    }
}

fn is_sine(editor: &Editor, member: &Member) -> bool {
    editor.argument_of("_sin", member.call).is_some()
}

fn usable_multiple(editor: &Editor, member: &Member, unit: &Number) -> Option<i32> {
    let multiple = multiple(&member.coefficient, unit, GREATEST_MULTIPLE)?;
    let (usage, is_exact_angle) = (editor.usage[member.call.index()], is_exact(&member.coefficient));
    let is_usable = match multiple.abs() {
        1 => true,
        // A large angle that is exact would lose its digits to a rounded unit.
        _ if usage.meets_edge || (is_exact_angle && !is_exact(unit)) => false,
        2 if is_sine(editor, member) => true,
        _ => !(usage.is_argument || (usage.stands_alone && is_exact_angle)),
    };
    is_usable.then_some(multiple)
}

/// The cosine (0) or sine (1) of `multiple*angle`, by f((m + n)a) = 2 f(ma) cos(na) - f((m - n)a). It recurses by halves.
fn by_recurrence(
    editor: &mut Editor,
    angle: NodeId,
    which: usize,
    multiple: i32,
    known: &mut BTreeMap<(usize, i32), NodeId>,
) -> NodeId {
    if let Some(&value) = known.get(&(which, multiple)) {
        return value;
    }
    let value = match multiple {
        0 => editor.number(1),
        1 => editor.call(NAMES[which], &[angle]),
        _ => {
            let (m, n) = (multiple - multiple / 2, multiple / 2);
            let [own, cosine] = [(which, m), (0, n)].map(|(which, k)| by_recurrence(editor, angle, which, k, known));
            let twice = editor.scale(&2.into(), cosine);
            let product = editor.multiply(twice, own);
            if which == 1 && m == n {
                product
            } else {
                let rest = by_recurrence(editor, angle, which, m - n, known);
                let difference = editor.subtract(product, rest);
                editor.kept(difference)
            }
        }
    };
    known.insert((which, multiple), value);
    value
}

/// A sine is the product of the tangent and the cosine, where those are there anyway.
pub(super) fn tangents(editor: &mut Editor) {
    for [cos, sin, tan] in [["_cos", "_sin", "_tan"], ["_cosh", "_sinh", "_tanh"]] {
        let by_argument =
            |name| BTreeMap::from_iter(editor.calls_of(name).into_iter().map(|(id, argument)| (argument, id)));
        let [cosines, sines, tangents] = [cos, sin, tan].map(by_argument);
        for (angle, _) in tangents.into_iter().filter(|(angle, _)| cosines.contains_key(angle)) {
            let Some(&sine) = sines.get(&angle).filter(|id| !editor.usage[id.index()].meets_edge) else { continue };
            editor.replace(sine, |editor| {
                let [cosine, sine, tangent] = [cos, sin, tan].map(|name| editor.call(name, &[angle]));
                [sine, editor.multiply(tangent, cosine)]
            });
        }
    }
}
