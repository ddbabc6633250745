//! Chooses which divisors are multiplied before they are inverted.
//!
//! Only divisors of one term are, so no product arises that the input does not have, and none can overflow anew.

use rustc_hash::{FxHashMap, FxHashSet};

use super::draft::Draft;
use crate::optimise::kinds::Kinds;
use crate::optimise::problem::{Polynomial, Power, Problem, VariableId};

/// For each family of terms that are linked by their divisors, takes the way with fewer divisions: one for each term's
/// whole divisor, or one for each shared factor and one for the factors that a divisor has to itself.
/// `None` if nothing is multiplied.
pub(super) fn merged(problem: &Problem, kinds: &Kinds) -> Option<Problem> {
    problem.has_reciprocals.then_some(())?;
    let (mut draft, mut seen) = (Draft::new(problem, kinds), FxHashSet::default());
    let terms = problem.polynomials.iter().flat_map(Polynomial::terms);
    let divisors = terms.map(|(_, powers)| divisor(&draft, powers));
    let divisors = Vec::from_iter(divisors.filter(|divisor| !divisor.is_empty() && seen.insert(divisor.clone())));

    let mut users = vec![0; draft.problem.variables.len()];
    let mut families = Vec::from_iter(0..users.len());
    for divisor in &divisors {
        for power in divisor {
            users[power.variable.index()] += 1;
            let [first, own] = [divisor[0], *power].map(|power| family(&mut families, power.variable));
            families[own] = first;
        }
    }
    let is_private = |power: &Power| users[power.variable.index()] == 1;
    // By family: how many more divisions the factors take than the whole divisors.
    let mut excess = vec![0i64; users.len()];
    for variable in (0..users.len() as u32).map(VariableId).filter(|variable| users[variable.index()] > 1) {
        excess[family(&mut families, variable)] += 1;
    }
    for divisor in divisors.iter().filter(|divisor| !divisor.iter().any(is_private)) {
        excess[family(&mut families, divisor[0].variable)] -= 1;
    }

    let mut merged = FxHashMap::default();
    for divisor in divisors {
        let is_whole = excess[family(&mut families, divisor[0].variable)] > 0;
        let (joined, mut apart): (Vec<Power>, Vec<Power>) =
            divisor.iter().partition(|power| is_whole || is_private(power));
        if joined.len() > 1 {
            let base = |power: &Power| Some(Power { variable: draft.divisor(power.variable)?, ..*power });
            let product = joined.iter().map(base).collect::<Option<Vec<_>>>()?;
            apart.push(Power { variable: draft.reciprocal_of_product(&product)?, exponent: 1 });
            merged.insert(divisor, apart);
        }
    }
    for (index, old) in problem.polynomials.iter().enumerate().filter(|_| !merged.is_empty()) {
        let mut new = Polynomial::new(old.ty);
        for (coefficient, powers) in old.terms() {
            let Some(reciprocals) = merged.get(&divisor(&draft, powers)) else {
                new.push(coefficient.clone(), powers);
                continue;
            };
            let dividend = powers.iter().filter(|power| draft.divisor(power.variable).is_none());
            new.push(coefficient.clone(), &Vec::from_iter(dividend.chain(reciprocals).copied()));
        }
        draft.problem.polynomials[index] = new;
    }
    (!merged.is_empty()).then(|| draft.finish())
}

/// The reciprocals among `powers`.
fn divisor(draft: &Draft, powers: &[Power]) -> Vec<Power> {
    let mut reciprocals =
        Vec::from_iter(powers.iter().copied().filter(|power| draft.divisor(power.variable).is_some()));
    reciprocals.sort_unstable_by_key(|power| power.variable);
    reciprocals
}

fn family(families: &mut [usize], variable: VariableId) -> usize {
    let mut member = variable.index();
    while families[member] != member {
        families[member] = families[families[member]];
        member = families[member];
    }
    member
}
