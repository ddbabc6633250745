//! Expanded polynomials of several kinds.

use std::collections::HashSet;

use crate::polynomial::{self, Polynomial};

/// Some polynomials in the same variables.
pub struct Input {
    pub name: String,
    pub variables: Vec<String>,
    /// The right sides of `y0`, `y1` and so on.
    pub outputs: Vec<String>,
}

impl Input {
    pub(crate) fn new(name: String, variables: usize, outputs: impl IntoIterator<Item = Polynomial>) -> Self {
        let variables: Vec<_> = (0..variables).map(|index| format!("x{index}")).collect();
        Self { name, outputs: outputs.into_iter().map(|output| output.text(&variables)).collect(), variables }
    }

    /// As an expression file.
    pub fn text(&self) -> String {
        self.outputs.iter().enumerate().map(|(index, right_side)| format!("y{index} ={right_side};\n")).collect()
    }
}

fn variables(range: std::ops::Range<usize>) -> Vec<Polynomial> {
    range.map(Polynomial::variable).collect()
}

/// An entry of the Sylvester matrix of two polynomials with these coefficients.
fn sylvester(f: &[Polynomial], g: &[Polynomial], row: usize, column: usize) -> Polynomial {
    let (coefficients, shift) = row.checked_sub(g.len() - 1).map_or((f, row), |shift| (g, shift));
    column.checked_sub(shift).and_then(|index| coefficients.get(index)).cloned().unwrap_or_default()
}

/// The resultant of two general polynomials of these degrees.
pub fn resultant(m: usize, n: usize) -> Input {
    let (f, g) = (variables(0..m + 1), variables(m + 1..m + n + 2));
    let value = polynomial::determinant(m + n, |row, column| sylvester(&f, &g, row, column));
    Input::new(format!("resultant-{m}-{n}"), m + n + 2, [value])
}

/// The discriminant of a general polynomial of degree `n`, up to its sign.
pub fn discriminant(n: usize) -> Input {
    let f = variables(0..n + 1);
    let derivative: Vec<_> = (0..n).map(|index| &f[index] * (n - index) as i128).collect();
    // The first column is divided by the leading coefficient.
    let entry = |row, column| match (row, column) {
        (0, 0) => Polynomial::constant(1),
        (_, 0) if row == n - 1 => Polynomial::constant(n as i128),
        _ => sylvester(&f, &derivative, row, column),
    };
    Input::new(format!("discriminant-{n}"), n + 1, [polynomial::determinant(2 * n - 1, entry)])
}

/// The determinant of a general matrix.
pub fn determinant(n: usize) -> Input {
    let value = polynomial::determinant(n, |row, column| Polynomial::variable(n * row + column));
    Input::new(format!("determinant-{n}"), n * n, [value])
}

/// All cofactors of a general matrix.
pub fn adjugate(n: usize) -> Input {
    let cofactor = |index: usize| {
        polynomial::determinant(n, |row, column| match (row == index / n, column == index % n) {
            (false, false) => Polynomial::variable(n * row + column),
            (in_row, in_column) => Polynomial::constant((in_row && in_column).into()),
        })
    };
    Input::new(format!("adjugate-{n}"), n * n, (0..n * n).map(cofactor))
}

/// The sum over the spanning trees of a wheel, with a variable for each edge: a Feynman graph's first polynomial.
pub fn wheel(spokes: usize) -> Input {
    let rim = |from: usize| Polynomial::variable(spokes + from % spokes);
    let laplacian = |row: usize, column: usize| match (column + spokes - row) % spokes {
        0 => [Polynomial::variable(row), rim(row), rim(row + spokes - 1)].into_iter().sum(),
        1 => &rim(row) * -1,
        step if step == spokes - 1 => &rim(column) * -1,
        _ => Polynomial::default(),
    };
    Input::new(format!("wheel-{spokes}"), 2 * spokes, [polynomial::determinant(spokes, laplacian)])
}

/// The product of two complex numbers.
fn rotate([a, b]: &[Polynomial; 2], [c, s]: &[Polynomial; 2]) -> [Polynomial; 2] {
    [[a * c, &(b * s) * -1].into_iter().sum(), [a * s, b * c].into_iter().sum()]
}

fn binomial(n: usize, k: usize) -> i128 {
    (0..k).fold(1, |product, index| product * (n - index) as i128 / (index + 1) as i128)
}

/// The real solid harmonics up to a degree, not normalised.
pub fn harmonics(degree: usize) -> Input {
    let [x, y, z] = [0, 1, 2].map(Polynomial::variable);
    let radius: Polynomial = [&x, &y, &z].into_iter().map(|coordinate| coordinate.power(2)).sum();
    let (mut azimuth, mut outputs) = ([Polynomial::constant(1), Polynomial::default()], Vec::new());
    for m in 0..=degree {
        for l in m.max(1)..=degree {
            let term = |k: usize| {
                let weight =
                    (-1i128).pow(k as u32) * binomial(l, k) * binomial(2 * l - 2 * k, l) * binomial(l - 2 * k, m);
                &(&radius.power(k) * &z.power(l - 2 * k - m)) * weight
            };
            let polar: Polynomial = (0..=(l - m) / 2).map(term).sum();
            outputs.extend(azimuth.iter().take(m + 1).map(|part| part * &polar));
        }
        azimuth = rotate(&azimuth, &[x.clone(), y.clone()]);
    }
    Input::new(format!("harmonics-{degree}"), 3, outputs)
}

/// The mass matrix of a planar arm with a unit mass at the end of each link, in the joints' cosines and sines.
pub fn arm(links: usize) -> Input {
    let mut direction = [Polynomial::constant(1), Polynomial::default()];
    let link = |index: usize| {
        direction = rotate(&direction, &[3 * index, 3 * index + 1].map(Polynomial::variable));
        direction.each_ref().map(|part| part * &Polynomial::variable(3 * index + 2))
    };
    let vectors: Vec<[Polynomial; 2]> = (0..links).map(link).collect();
    let reach = |joint: usize, mass: usize, axis: usize| -> Polynomial {
        vectors[joint..=mass].iter().map(|vector| vector[axis].clone()).sum()
    };
    let entry = |(a, b): (usize, usize)| {
        (b..links).flat_map(|mass| [0, 1].map(|axis| &reach(a, mass, axis) * &reach(b, mass, axis))).sum()
    };
    let upper_triangle = (0..links).flat_map(|a| (a..links).map(move |b| (a, b)));
    Input::new(format!("arm-{links}"), 3 * links, upper_triangle.map(entry))
}

/// The sum of two powers of linear forms in five variables.
pub fn powers(exponent: usize) -> Input {
    let form =
        |weights: [i128; 5]| -> Polynomial { variables(0..5).iter().zip(weights).map(|(x, weight)| x * weight).sum() };
    let value = [form([1, 1, 1, 1, 1]).power(exponent), form([1, -2, 3, 0, 1]).power(exponent - 1)].into_iter().sum();
    Input::new(format!("powers-{exponent}"), 5, [value])
}

/// Random terms in 30 variables, with no structure to find.
pub fn sparse(terms: usize) -> Input {
    let mut random = fastrand::Rng::with_seed(1);
    let term = |_| {
        let coefficient = Polynomial::constant(random.i128(1..100) * if random.bool() { 1 } else { -1 });
        (0..random.u8(3..10)).fold(coefficient, |term, _| &term * &Polynomial::variable(random.u8(..30).into()))
    };
    Input::new(format!("sparse-{terms}"), 30, [(0..terms).map(term).sum()])
}

/// Shaped like the abbreviations of a one-loop amplitude: many short sums in 800 variables, whose terms are one of
/// a few couplings times some of a few hundred spinor chains.
pub fn abbreviations(count: usize) -> Input {
    let mut random = fastrand::Rng::with_seed(2);
    let mut products = |count: usize, factors: u8, among: u32| -> Vec<String> {
        let product = |_| (0..factors).map(|_| format!("*sp{}", random.u32(..among))).collect();
        (0..count).map(product).collect()
    };
    let (couplings, chains) = (products(24, 5, 16), products(400, 2, 800));
    let output = |_| {
        let mut pick = |count: usize| -> Vec<&str> {
            (0..count).map(|_| chains[(random.f64().powi(3) * chains.len() as f64) as usize].as_str()).collect()
        };
        let (shared, firsts, seconds) = (pick(1).concat(), pick(3), pick(3));
        let couplings = [0, 1, 2].map(|_| &couplings[random.u32(..24) as usize]);
        let mut text = String::new();
        for (first, second) in firsts.iter().flat_map(|first| seconds.iter().map(move |second| (first, second))) {
            let (sign, weight) = (if random.bool() { '+' } else { '-' }, 1 << random.u8(..3));
            couplings
                .iter()
                .for_each(|coupling| text += &format!("\n {sign} {weight}{coupling}{shared}{first}{second}"));
        }
        text
    };
    let outputs: Vec<String> = (0..count).map(output).collect();
    let used: HashSet<&str> = outputs.iter().flat_map(|text| text.split(['*', '\n'])).collect();
    let variables = (0..800).map(|index| format!("sp{index}")).filter(|name| used.contains(name.as_str())).collect();
    Input { name: format!("abbreviations-{count}"), outputs, variables }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn inputs_have_their_known_numbers_of_terms() {
        let terms = |input: Input| input.outputs[0].matches('\n').count();
        assert_eq!([resultant(3, 3), discriminant(4), determinant(4), wheel(4)].map(terms), [34, 16, 24, 45]);
    }
}
