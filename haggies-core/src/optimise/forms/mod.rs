//! Other ways to pose a problem. Each is priced as a start of the search, so none can lose.

mod draft;
mod factored;
mod flat;
mod powers;
mod quotients;

use self::factored::Factoring;
use self::flat::Flat;
use super::kinds::Kinds;
use super::problem::Problem;
use super::search::HUGE;
use crate::factor::Budget;

/// How much one level may spend on factors.
pub(super) struct Allowance {
    /// Terms and powers that may be visited in looking for cofactors.
    pub visits: usize,
    /// Of each term.
    pub most_passes: usize,
}

/// The form of level 1: with powers of sums restored.
pub(super) fn with_powers(problem: &Problem, level: u8) -> Option<Problem> {
    // At level 1, the search for powers would slow a huge input by a tenth.
    Some(problem).filter(|_| level > u8::from(problem.size() > HUGE)).and_then(powers::with_powers_restored)
}

/// The forms that are flat, factored or both.
pub(super) fn with_factors(problem: &Problem, kinds: &Kinds, allowance: &Allowance) -> Vec<Problem> {
    let mut forms = factored_forms(problem, kinds, allowance);
    let adopted = forms.first();
    let flat = flat::flattened(adopted.unwrap_or(problem), kinds);
    let merged = |form: Problem| quotients::merged(&form, kinds).unwrap_or(form);
    forms = if forms.is_empty() {
        Vec::from_iter(quotients::merged(problem, kinds))
    } else {
        forms.into_iter().map(merged).collect()
    };
    if let Some(Flat { problem, joins_divisors }) = flat {
        let factored = factored_forms(&problem, kinds, allowance).into_iter().chain([problem]);
        forms.extend(factored.map(|form| if joins_divisors { form } else { merged(form) }));
    }
    forms
}

/// One with the factors of whole polynomials and one with those of cofactors too, each if it promises a gain.
fn factored_forms(problem: &Problem, kinds: &Kinds, allowance: &Allowance) -> Vec<Problem> {
    let (size, least_gain) = (problem.size().max(1), problem.terms() / 32);
    let passes = (allowance.visits / size).min(allowance.most_passes);
    let mut factoring = Factoring::new(problem, kinds, Budget((400 * (passes + 8) * size + 2_000_000) as i64));
    let (mut forms, mut gain) = (Vec::new(), 0);
    for passes in [0, passes] {
        let credit = (passes * size / 4).min(allowance.visits / 16);
        if let Some(factored) = factoring.form(passes, credit).filter(|factored| factored.gain > gain + least_gain) {
            gain = factored.gain;
            forms.push(factored.problem);
        }
    }
    forms
}
