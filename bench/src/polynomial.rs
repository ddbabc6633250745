//! Just enough algebra to make the inputs.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Write;
use std::iter::Sum;
use std::ops::Mul;

/// The exponent of each variable.
type Monomial = [u8; 64];

#[derive(Clone, Default)]
pub struct Polynomial(BTreeMap<Monomial, i128>);

impl Polynomial {
    pub fn constant(value: i128) -> Self {
        std::iter::once(([0; 64], value)).collect()
    }

    pub fn variable(index: usize) -> Self {
        std::iter::once((std::array::from_fn(|other| u8::from(other == index)), 1)).collect()
    }

    pub fn power(&self, exponent: usize) -> Self {
        (0..exponent).fold(Self::constant(1), |product, _| &product * self)
    }

    /// Expanded, a term to a line.
    pub fn text(&self, variables: &[String]) -> String {
        let mut text = String::new();
        for (monomial, &coefficient) in self.0.iter().rev() {
            let powers = variables.iter().zip(monomial).filter(|&(_, &exponent)| exponent > 0);
            let mut factors: Vec<_> = powers
                .map(|(name, &power)| if power == 1 { name.clone() } else { format!("{name}^{power}") })
                .collect();
            if coefficient.abs() != 1 || factors.is_empty() {
                factors.insert(0, coefficient.abs().to_string());
            }
            let sign = if coefficient < 0 {
                "-"
            } else if text.is_empty() {
                " "
            } else {
                "+"
            };
            let _ = write!(text, "\n {sign} {}", factors.join("*"));
        }
        if text.is_empty() { "0".into() } else { text }
    }
}

impl FromIterator<(Monomial, i128)> for Polynomial {
    fn from_iter<I: IntoIterator<Item = (Monomial, i128)>>(terms: I) -> Self {
        let mut sum = BTreeMap::new();
        terms.into_iter().for_each(|(monomial, coefficient)| *sum.entry(monomial).or_default() += coefficient);
        sum.retain(|_, coefficient| *coefficient != 0);
        Self(sum)
    }
}

impl Sum for Polynomial {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.flat_map(|term| term.0).collect()
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: Self) -> Polynomial {
        let pairs = self.0.iter().flat_map(|left| other.0.iter().map(move |right| (left, right)));
        pairs.map(|((a, x), (b, y))| (std::array::from_fn(|index| a[index] + b[index]), x * y)).collect()
    }
}

impl Mul<i128> for &Polynomial {
    type Output = Polynomial;

    fn mul(self, factor: i128) -> Polynomial {
        self * &Polynomial::constant(factor)
    }
}

/// By minors, column after column, keeping one for each set of rows.
pub fn determinant(size: usize, entry: impl Fn(usize, usize) -> Polynomial) -> Polynomial {
    let mut minors = HashMap::from([(0u32, Polynomial::constant(1))]);
    for column in 0..size {
        // A row that has only zeros from here on must have been taken.
        let is_finished = |&row: &usize| (column + 1..size).all(|later| entry(row, later).0.is_empty());
        let finished: u32 = (0..size).filter(is_finished).map(|row| 1 << row).sum();
        let mut terms: HashMap<u32, Vec<Polynomial>> = HashMap::new();
        for (row, entry) in (0..size).map(|row| (row, entry(row, column))).filter(|(_, entry)| !entry.0.is_empty()) {
            for (rows, minor) in
                minors.iter().filter(|(rows, _)| *rows >> row & 1 == 0 && finished & !(*rows | 1 << row) == 0)
            {
                let sign = if (rows >> row).count_ones().is_multiple_of(2) { 1 } else { -1 };
                terms.entry(rows | 1 << row).or_default().push(minor * &(&entry * sign));
            }
        }
        minors = terms.into_iter().map(|(rows, terms)| (rows, terms.into_iter().sum())).collect();
    }
    minors.into_values().sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_determinant_has_its_signs() {
        let names = ["a", "b", "c", "d"].map(String::from);
        let text = determinant(2, |row, column| Polynomial::variable(2 * row + column)).text(&names);
        assert_eq!(text.split_whitespace().collect::<String>(), "a*d-b*c");
    }
}
