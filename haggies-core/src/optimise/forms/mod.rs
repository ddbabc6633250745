//! Other ways to pose a problem. The search starts from the cheapest.

mod powers;

use super::problem::Problem;
use super::{Settings, search};

/// Forms with the values of `own`, of which the first is the canonical one.
pub(super) fn further(own: &[Problem], settings: &Settings) -> Vec<Problem> {
    // At level 1, the search for powers would slow a huge input by a tenth.
    let has_time = |problem: &&Problem| settings.level > u8::from(problem.size() > search::HUGE) && settings.horner;
    own.first().filter(has_time).and_then(powers::with_powers_restored).into_iter().collect()
}
