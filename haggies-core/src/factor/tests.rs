use super::*;

/// Each term is a coefficient and the exponent of each variable.
fn polynomial(terms: &[(i64, &[u32])]) -> Polynomial {
    let term = |&(coefficient, exponents): &(i64, &[u32])| {
        let powers = (0..).zip(exponents).map(|(index, &exponent)| Power { variable: VariableId(index), exponent });
        Term { coefficient: coefficient.into(), monomial: Monomial::new(powers.collect()) }
    };
    Polynomial::new(terms.iter().map(term).collect()).primitive()
}

fn product(factors: &Factors) -> Polynomial {
    let each = factors.iter().flat_map(|(factor, exponent)| std::iter::repeat_n(factor, *exponent as usize));
    each.fold(Polynomial::constant(Number::ONE), |all, next| all.times(next, &mut Budget(i64::MAX)).unwrap())
}

fn assert_found(planted: &Factors) {
    let found = factors(&product(planted), &mut Budget(i64::MAX));
    assert!(found.len() == planted.len() && planted.iter().all(|factor| found.contains(factor)), "{found:?}");
}

#[test]
fn random_products_come_apart() {
    let mut random = Random::new(5);
    for round in 0..150 {
        let (variables, highest) = (1 + round % 7, 2 + round % 3);
        let mut factor = || {
            let term = |index: usize| {
                let exponent = |_| if index > 0 && random.coin() { random.below(highest) as u32 } else { 0 };
                let exponents = Vec::from_iter((0..variables).map(exponent));
                ((1 + random.below(1 << (4 + round % 20)) as i64) * if random.coin() { 1 } else { -1 }, exponents)
            };
            let terms = Vec::from_iter((0..3 + round % 3).map(term));
            let terms = Vec::from_iter(terms.iter().map(|(number, exponents)| (*number, &exponents[..])));
            (polynomial(&terms).without_monomial().1, 1 + u32::from(random.chance(25)))
        };
        let planted = Vec::from_iter((0..2 + round % 2).map(|_| factor()).filter(|(factor, _)| factor.len() > 1));
        let whole = product(&planted);
        let found = factors(&whole, &mut Budget(i64::MAX));
        assert_eq!(product(&found), whole, "round {round}");
        let count = |factors: &Factors| factors.iter().map(|factor| factor.1).sum::<u32>();
        assert!(count(&found) >= count(&planted), "round {round}: {planted:?} gave {found:?}");
    }
}

#[test]
fn leading_coefficients_are_shared_out() {
    assert_found(&vec![
        (polynomial(&[(2, &[1, 1, 1]), (2, &[1, 0, 0]), (1, &[0, 1, 1]), (3, &[0, 1, 0]), (5, &[0, 0, 1])]), 2),
        (polynomial(&[(3, &[1, 1, 1]), (3, &[1, 0, 0]), (1, &[0, 1, 1]), (-1, &[0, 1, 0]), (7, &[0, 0, 1])]), 1),
    ]);
}

#[test]
fn factors_that_split_modulo_every_prime_stay_whole() {
    let square_roots = polynomial(&[(1, &[4]), (-10, &[2]), (1, &[0])]);
    let circle = polynomial(&[(1, &[2, 0]), (1, &[0, 2])]);
    assert_found(&vec![(square_roots.clone(), 1), (polynomial(&[(1, &[3]), (1, &[1]), (1, &[0])]), 2)]);
    assert_found(&vec![(circle, 3), (polynomial(&[(1, &[1, 0]), (-3, &[0, 1])]), 1)]);
    assert_found(&vec![(square_roots, 1)]);
}

#[test]
fn even_powers_are_variables() {
    let [minus, plus] = [-1, 2].map(|sign| polynomial(&[(1, &[2, 0]), (sign, &[0, 2])]));
    assert_found(&vec![(minus, 2), (plus, 1)]);
}

#[test]
fn a_spent_budget_only_hides_factors() {
    let planted = [1, 2, 3].map(|k| (polynomial(&[(k, &[1, 1]), (1, &[1, 0]), (-k, &[0, 1]), (5, &[0, 0])]), 1));
    let whole = product(&planted.to_vec());
    let found = [0, 1 << 10, 1 << 13, 1 << 15, 1 << 16, 1 << 30].map(|work| factors(&whole, &mut Budget(work)));
    assert!(found.iter().all(|factors| product(factors) == whole));
    assert_eq!((found[0].len(), found[5].len()), (1, 3));
}

#[test]
fn huge_exponents_end_with_the_budget() {
    let whole = polynomial(&[(1, &[1 << 30, 1]), (-2, &[0, 1]), (1, &[1, 0]), (-1, &[0, 0])]);
    assert_eq!(factors(&whole, &mut Budget(1 << 16)), [(whole, 1)]);
}
