//! Products of reciprocals that are there anyway, in place of divisions.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Editor;
use super::monomial::{Depth, Monomial};
use crate::circuit::{NodeId, Op};
use crate::functions::KEEP;
use crate::number::Number;

/// With more products, a division is as fast.
const MOST_PRODUCTS: u32 = 5;
/// The nodes in which to look for the reason that a radicand is not negative.
const MOST_VISITS: u32 = 48;

/// Each quotient, its dividend and its divisor.
fn quotients(editor: &Editor) -> Vec<[NodeId; 3]> {
    let quotient = |id| match editor.arithmetic(id)? {
        &Op::Divide(_, [dividend, divisor]) => Some([id, dividend, divisor]),
        _ => None,
    };
    editor.ids().filter_map(quotient).collect()
}

/// The roots that are divisors, by their radicands.
fn inverted_roots(editor: &mut Editor, divisors: impl Iterator<Item = NodeId>) -> FxHashMap<NodeId, NodeId> {
    let radicand = |root| match editor.as_call(root)? {
        ("_cbrt", radicand) => Some((editor.unguarded(radicand), root)),
        // Where the radicand is negative, it has a reciprocal but no square root.
        ("_sqrt", radicand) => copy_if_positive(editor, radicand, &mut 0).map(|_| (editor.unguarded(radicand), root)),
        _ => None,
    };
    divisors.filter_map(radicand).collect()
}

/// `1/(x*y^2)` is `(1/x)*(1/y)^2`, where those are needed too.
pub(super) fn share(editor: &mut Editor) {
    let quotients = quotients(editor);
    let mut divisors = Vec::from_iter(quotients.iter().map(|quotient| quotient[2]));
    divisors.sort_unstable();
    divisors.dedup();
    let monomials = FxHashMap::from_iter(divisors.iter().map(|&id| (id, editor.monomial(id, Depth::Shared))));
    let (mut seen, mut inverted) = (FxHashSet::default(), Vec::new());
    for divisor in &divisors {
        // A second power of a base makes its reciprocal worth having.
        if let [(base, exponent @ 1..)] = monomials[divisor].powers[..]
            && (!seen.insert(base) || exponent == 1)
        {
            inverted.push(base);
        }
    }
    let mut bases = Vec::from_iter(monomials.values().flat_map(|monomial| &monomial.powers).map(|power| power.0));
    bases.sort_unstable();
    let repeated = FxHashSet::from_iter(bases.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| pair[0]));
    let roots = inverted_roots(editor, inverted.iter().copied());
    let inverted = FxHashSet::from_iter(inverted);
    for [id, dividend, divisor] in quotients {
        let Monomial { coefficient, powers } = &monomials[&divisor];
        let is_known = |base| inverted.contains(&base) || roots.contains_key(&editor.unguarded(base));
        let products: u32 = powers.iter().map(|power| power.1.abs().ilog2() + power.1.abs().count_ones()).sum();
        let is_lone =
            powers.len() == 1 && powers[0].1 == 1 && (powers[0].0 == divisor || !repeated.contains(&powers[0].0));
        if is_lone || products > MOST_PRODUCTS || !powers.iter().all(|&(base, exponent)| exponent < 0 || is_known(base))
        {
            continue;
        }
        let mut product = editor.scale(&coefficient.reciprocal().unwrap_or(Number::ONE), dividend);
        for &(base, exponent) in powers {
            let factor = editor.raise(base, -exponent);
            product = editor.multiply(product, factor);
        }
        editor.replace(id, |_| [product; 2]);
    }
}

/// `1/s` is `(1/sqrt(s))^2` or `(1/cbrt(s))^3`, where that is needed too.
pub(super) fn from_roots(editor: &mut Editor) {
    let quotients = quotients(editor);
    let roots = inverted_roots(editor, quotients.iter().map(|quotient| quotient[2]));
    for [id, dividend, divisor] in quotients {
        let root = roots.get(&editor.unguarded(divisor)).and_then(|&root| editor.as_call(root));
        let Some((name, radicand)) = root else { continue };
        editor.replace(id, |editor| {
            let copy = copy_if_positive(editor, radicand, &mut 0).filter(|_| name == "_sqrt").unwrap_or(radicand);
            let root = editor.call(name, &[copy]);
            let reciprocal = editor.raise(root, if name == "_sqrt" { -2 } else { -3 });
            let inverse = editor.raise(copy, -1);
            [inverse, reciprocal].map(|factor| editor.multiply(dividend, factor))
        });
    }
}

/// A copy of as much of `id` as shows that it is not negative, if it can be shown. `visits` bounds the recursion.
fn copy_if_positive(editor: &mut Editor, id: NodeId, visits: &mut u32) -> Option<NodeId> {
    *visits += 1;
    if let Some(number) = editor.as_number(id).cloned() {
        return (!number.is_negative()).then(|| editor.number(number));
    }
    let mut op = editor.nodes[id.index()].op.clone();
    match (editor.arithmetic(id), editor.as_call(id)) {
        _ if *visits > MOST_VISITS => return None,
        (Some(Op::Multiply(_, [a, b])), _) if a == b => {}
        (_, Some(("_abs" | "_exp" | "_cosh" | "_sqrt", _))) => {}
        (Some(Op::Add(_) | Op::Multiply(..) | Op::Divide(..)), _) | (_, Some((KEEP, _))) => {
            for operand in op.operands_mut() {
                *operand = copy_if_positive(editor, *operand, visits)?;
            }
        }
        _ => return None,
    }
    Some(editor.push(op))
}
