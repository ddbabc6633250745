//! Other ways to pose a problem. Each is priced as a start of the search, beside the problem itself.

mod cancel;
mod draft;
mod factored;
mod flat;
mod powers;
mod quotients;

use self::factored::Factoring;
use self::flat::Flat;
use super::kinds::Kinds;
use super::problem::Problem;
use super::search::{HUGE, SHORT, SHORT_SUM};

/// What any target takes as an integer literal. No form makes a longer number unless the input has one.
const LITERAL_BITS: usize = 31;
const MANY_BRACKETS: usize = 40;

/// How much one level may spend on factors.
pub(super) struct Allowance {
    /// Terms and powers that may be visited in vain in looking for cofactors.
    pub visits: usize,
    /// How often each term may be visited.
    pub passes: usize,
}

/// The form of level 1: with powers of sums restored.
pub(super) fn with_powers(problem: &Problem, level: u8) -> Option<Problem> {
    // At level 1, the search for powers would slow a huge input by a tenth.
    Some(problem).filter(|_| level > u8::from(problem.size() > HUGE)).and_then(powers::with_powers_restored)
}

/// Forms of one problem. The flat ones come last.
pub(super) struct Forms {
    pub problems: Vec<Problem>,
    pub first_flat: usize,
}

/// The forms that are flat, factored or both.
pub(super) fn with_factors(problem: &Problem, kinds: &Kinds, allowance: &Allowance) -> Forms {
    let merged = |form: Problem| quotients::merged(&form, kinds).unwrap_or(form);
    let flat = flat::flattened(problem, kinds);
    // Short sums among many brackets are a circuit that was factored already.
    let brackets = problem.variables.iter().filter(|variable| variable.operands().next().is_some()).count();
    let may_gain =
        |form: &Problem| brackets < MANY_BRACKETS || form.polynomials.iter().any(|sum| sum.len() > SHORT_SUM);
    // In a long input, the flat form has the cofactors that matter.
    let with_cofactors = (flat.is_none() || problem.size() <= SHORT) && may_gain(problem);
    let mut problems = Vec::from_iter(variants(problem, kinds, allowance, with_cofactors).into_iter().map(merged));
    if problems.is_empty() {
        problems.extend(quotients::merged(problem, kinds));
    }
    let (first_flat, own_terms) = (problems.len(), problem.terms());
    if let Some(Flat { problem, joins_divisors }) = flat {
        // The factors of cofactors seldom win back more than this.
        let variants = variants(&problem, kinds, allowance, 2 * problem.terms() <= 3 * own_terms && may_gain(&problem));
        let is_shortened = variants.iter().any(|variant| variant.terms() < problem.terms() / 2);
        let forms = variants.into_iter().chain((!is_shortened).then_some(problem));
        problems.extend(forms.map(|form| if joins_divisors { form } else { merged(form) }));
    }
    Forms { problems, first_flat }
}

/// With divisors cancelled, with the factors of whole polynomials, and with those of cofactors too: each if it gains
/// enough to be worth a Horner scheme.
fn variants(problem: &Problem, kinds: &Kinds, allowance: &Allowance, with_cofactors: bool) -> Vec<Problem> {
    let least_gain = problem.terms() / 32;
    let cancelled = cancel::cancelled(problem, kinds, least_gain);
    let mut factoring = Factoring::new(cancelled.as_ref().unwrap_or(problem), kinds, allowance);
    let plain = factoring.form(false).filter(|plain| plain.gain > least_gain);
    let to_beat = least_gain + plain.as_ref().map_or(0, |plain| plain.gain);
    let deep = with_cofactors.then(|| factoring.form(true)).flatten().filter(|deep| deep.gain > to_beat);
    plain.into_iter().chain(deep).map(|factored| factored.problem).chain(cancelled).collect()
}
