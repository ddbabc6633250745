//! Operation counts. They are the same on every machine, so a weaker optimiser fails here.

use haggies_bench::inputs;

use crate::program::{Program, generate, optimise};

#[test]
fn a_monomial_is_multi_exponentiated() {
    for level in 0..=3 {
        assert!(optimise("y = x1^3*x2^4*x3^5;", level, true).products <= 6);
    }
}

#[test]
fn the_papers_horner_example() {
    let program = optimise("y = x1^3*x2 + x1^2*x3 + x1^2*x2*x3;", 2, true);
    assert_eq!((program.products, program.sums), (3, 2), "{}", program.text);
}

#[test]
fn heuns_method_with_vectors() {
    let config = r#"@language form -> c;
        @coerce @int -> R; @int/@int -> R = "fraction(%s,%s)";
        @operator R * R -> R; R * V -> V;
        @define h, x : R; y : V; f : R, V -> V;"#;
    let input = "z = y + h/2*(f(x, y) + f(x + h, y + h*f(x, y)));";
    for expand in [true, false] {
        let program = Program::read(&generate(config, input, |options| options.expand = Some(expand)));
        assert_eq!(program.outputs(), Program::read(input).outputs());
        assert!(program.products <= 4 && program.sums <= 4 && program.calls == 2, "{}", program.text);
    }
}

#[test]
fn level_zero_only_shares() {
    let program = optimise("y = a*b + a*c + f(a*b); z = f(b*a);", 0, true);
    assert_eq!((program.products, program.sums, program.calls), (2, 2, 1), "{}", program.text);
}

#[test]
fn expanded_polynomials_at_each_level() {
    let cases = [
        (inputs::resultant(4, 3), [122, 116, 101]),
        (inputs::discriminant(5), [163, 146, 136]),
        (inputs::wheel(5), [46, 46, 43]),
        (inputs::harmonics(4), [68, 65, 62]),
        (inputs::arm(3), [38, 38, 37]),
    ];
    for (input, most) in cases {
        let found = [1, 2, 3].map(|level| optimise(&input.text(), level, true).operations());
        assert!(found.is_sorted_by(|lower, higher| lower >= higher), "{}: {found:?}", input.name);
        assert!(found.iter().zip(most).all(|(&found, most)| found <= most), "{}: {found:?}", input.name);
    }
}

#[test]
fn a_determinant_is_expanded_by_minors_whatever_the_order_of_its_terms() {
    let text = inputs::determinant(6).text().replace(" - ", " + -").replace([';', '\n'], " ");
    let mut terms: Vec<&str> =
        text.split_once('=').unwrap().1.split('+').filter(|term| !term.trim().is_empty()).collect();
    fastrand::Rng::with_seed(1).shuffle(&mut terms);
    // Each of the C(6, k) minors of order k takes k products and k - 1 sums.
    let by_minors = 15 * 3 + 20 * 5 + 15 * 7 + 6 * 9 + 11;
    for level in [1, 2] {
        assert_eq!(optimise(&format!("y = {};", terms.join("+")), level, true).operations(), by_minors);
    }
}

#[test]
fn the_order_of_a_long_sorted_input_is_found_at_once() {
    let by_minors = 21 * 3 + 35 * 5 + 35 * 7 + 21 * 9 + 7 * 11 + 13;
    assert_eq!(optimise(&inputs::determinant(7).text(), 1, true).operations(), by_minors);
}

#[test]
fn arbitrary_coefficients_cost_no_more_than_in_a_plain_horner_scheme() {
    let mut random = fastrand::Rng::with_seed(5);
    let term = |k: u32| format!("+{}*a^{}*b^{}*c^{}", random.u32(1..), 1 + k % 10, 1 + k / 10 % 10, 1 + k / 100);
    let input = format!("y = {};", (0..1000).map(term).collect::<String>());
    assert!(optimise(&input, 1, true).operations() <= 2 * 999 + 3);
}

#[test]
fn powers_that_were_multiplied_out_are_found_again() {
    let terms = (0..=9u32).flat_map(|i| (0..=9 - i).map(move |j| (i, j, 9 - i - j))).map(|(i, j, k)| {
        let factorial = |n: u32| (1..=u64::from(n)).product::<u64>();
        let weight = factorial(9) / (factorial(i) * factorial(j) * factorial(k)) * 3u64.pow(i);
        let powers = [("x^", 2 * i), ("y^", j), ("z^", j)].into_iter().filter(|power| power.1 > 0);
        let monomial: String = powers.map(|(name, exponent)| format!("*{name}{exponent}")).collect();
        format!(" {} {weight}{monomial}", if j % 2 == 0 { '+' } else { '-' })
    });
    // This is (3*x^2 - y*z + 1)^9 + x*y.
    let program = optimise(&format!("p = x*y{};", terms.collect::<String>()), 1, true);
    assert!(program.operations() <= 11, "{}", program.text);
}

#[test]
fn a_chain_of_rotations_is_not_multiplied_out() {
    let mut rows = [["1", "0", "0"], ["0", "1", "0"], ["0", "0", "1"]].map(|row| row.map(String::from));
    for (k, (a, b)) in [(0, 1), (1, 2), (2, 0)].into_iter().cycle().take(10).enumerate() {
        for row in &mut rows {
            let (u, v) = (&row[a], &row[b]);
            (row[a], row[b]) = (format!("({u})*c{k} + ({v})*s{k}"), format!("({v})*c{k} - ({u})*s{k}"));
        }
    }
    let input: String =
        rows.as_flattened().iter().enumerate().map(|(index, entry)| format!("r{index} = {entry};")).collect();
    // A full row costs 6 operations a rotation.
    assert!(optimise(&input, 2, false).operations() <= 142);
}

#[test]
fn factored_input_is_improved_as_it_stands() {
    assert_eq!(optimise("y = (a + b + c + d)^40;", 2, false).operations(), 3 + 6);
    assert_eq!(optimise("y = (a + b)*(c + d)*x + (a + b)*(c + d)*z;", 2, false).operations(), 5);
    let program = optimise("y = f(g(a*x + a*b)/(x + b)) + g(a*(x + b));", 2, false);
    assert_eq!((program.operations(), program.calls), (4, 2), "{}", program.text);
}
