//! Just enough computer algebra to multiply out a determinant of symbols.

use std::collections::BTreeMap;

/// Coefficients by monomial. A monomial has four bits for the exponent of each symbol.
type Polynomial = BTreeMap<u128, i64>;

/// The terms, each with its sign, of the resultant of `a0 + a1*x + ...` and `b0 + b1*x + ...` of degrees `m` and `n`.
pub fn resultant(m: usize, n: usize) -> Vec<String> {
    let names: Vec<_> = (0..=m).map(|k| format!("a{k}")).chain((0..=n).map(|k| format!("b{k}"))).collect();
    // Each row of the Sylvester matrix holds the coefficients of one polynomial, shifted.
    let row =
        |shift: usize, first: usize, degree: usize| (0..=degree).map(|k| (shift + degree - k, first + k)).collect();
    let rows = (0..n).map(|shift| row(shift, 0, m)).chain((0..m).map(|shift| row(shift, m + 1, n)));

    let term = |(monomial, coefficient): (u128, i64)| {
        let factors = names.iter().enumerate().map(|(symbol, name)| match monomial >> (4 * symbol) & 15 {
            0 => String::new(),
            1 => format!("*{name}"),
            exponent => format!("*{name}^{exponent}"),
        });
        format!("{coefficient:+}{}", factors.collect::<String>()).replace("+1*", "+").replace("-1*", "-")
    };
    determinant(rows).into_iter().filter(|&(_, coefficient)| coefficient != 0).map(term).collect()
}

/// Expands by minors. A row lists the column and the symbol of each entry that is not zero.
fn determinant(rows: impl Iterator<Item = Vec<(usize, usize)>>) -> Polynomial {
    let mut minors = BTreeMap::from([(0_u32, Polynomial::from([(0, 1)]))]);
    for row in rows {
        let mut larger: BTreeMap<u32, Polynomial> = BTreeMap::new();
        for (columns, minor) in minors {
            for &(column, symbol) in row.iter().filter(|(column, _)| columns >> column & 1 == 0) {
                let sign = if (columns >> column).count_ones() % 2 == 0 { 1 } else { -1 };
                let sum = larger.entry(columns | 1 << column).or_default();
                for (monomial, coefficient) in &minor {
                    *sum.entry(monomial + (1 << (4 * symbol))).or_default() += sign * coefficient;
                }
            }
        }
        minors = larger;
    }
    minors.into_values().next().unwrap_or_default()
}
