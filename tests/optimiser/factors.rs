//! Products that were multiplied out, and rational functions.

use haggies_bench::polynomial::Polynomial;
use haggies_bench::{formulas, inputs};
use haggies_core::{Job, Language, Options, Source};

use crate::program::{Program, generate, optimise};

/// Of all roundings together, in rounding units times the magnitude.
const MOST_ERROR: f64 = 64.0;

/// Multiplies out an expression in the letters `a` to `z` and integers.
fn expanded(text: &str) -> String {
    fn sum(tokens: &mut Vec<char>) -> Polynomial {
        let mut terms = vec![product(tokens)];
        while let Some(sign) = tokens.pop_if(|next| "+-".contains(*next)) {
            terms.push(&product(tokens) * if sign == '+' { 1 } else { -1 });
        }
        terms.into_iter().sum()
    }
    fn product(tokens: &mut Vec<char>) -> Polynomial {
        let mut value = match tokens.last().copied().unwrap() {
            '0'..='9' => Polynomial::constant(integer(tokens)),
            letter @ 'a'..='z' => (tokens.pop(), Polynomial::variable(letter as usize - 'a' as usize)).1,
            _ => (tokens.pop(), sum(tokens), tokens.pop()).1,
        };
        if tokens.pop_if(|next| *next == '^').is_some() {
            value = value.power(integer(tokens) as usize);
        }
        if tokens.pop_if(|next| *next == '*').is_some() { &value * &product(tokens) } else { value }
    }
    fn integer(tokens: &mut Vec<char>) -> i128 {
        String::from_iter(std::iter::from_fn(|| tokens.pop_if(|next| next.is_ascii_digit()))).parse().unwrap()
    }
    let value = sum(&mut text.replace(' ', "").chars().rev().collect());
    value.text(&Vec::from_iter(('a'..='z').map(String::from)))
}

/// Optimises it without expansion, and checks its values and its rounding.
fn accurate(input: &str) -> Program {
    let program = optimise(input, 2, false);
    let error = program.worst_error(input);
    assert!(error <= MOST_ERROR, "{error}: {}", program.text);
    program
}

#[test]
fn a_product_that_was_multiplied_out_costs_what_its_factors_do() {
    for short in [
        "(a*b - 3*c + 2)*(a + b*c - 5*d)*(2*a*d - b + c^2)",
        "(a - b)*(a - c)*(a - d)*(b - c)*(b - d)*(c - d)",
        "(a + 2*b - c)^3*(a^2 + b^2 + c^2 + 1)^2",
        "(a^3 - 2*a + 7)^2*(a^2 + a + 5)*(3*a - 1)",
        "(a^2 - b^2 + c^2)*(a^2*b^2 + 3*c^4 - 1)*(b^2 + 5*c^2)",
        "(123456789012*a + 987654321098*b + c)*(a*b + 5555555555555*c + 7)*(a - b*c + 3)",
        "(a + b - c)*(d + 2*e - a) + x*(a - 4*d + e)*(b + c + 3*e) + z*(3*a + b - e)*(c - d + 5*b) + x*z*(a + d + 7*e)^3",
        "z^2*(a + b - c)*(d + 2*e - a) + z*(a - 4*d + e)*(b + c + 3*e) + (3*a + b - e)*(c - d + 5*b)",
    ] {
        let program = accurate(&format!("y = {};", expanded(short)));
        assert!(program.operations() <= Program::read(&format!("y = {short};")).operations(), "{}", program.text);
    }
}

#[test]
fn outputs_and_cofactors_share_their_factors() {
    let inputs = [formulas::products(6), inputs::harmonics(7), formulas::cofactors(2)];
    let found = inputs.map(|input| accurate(&input.text()).operations());
    assert!(found.iter().zip([40, 194, 94]).all(|(&found, most)| found <= most), "{found:?}");
}

#[test]
fn denominators_share_the_divisions_by_their_factors() {
    let program = accurate(&formulas::quotients(12).text);
    assert!(program.divisions <= 7 && program.operations() <= 239, "{} {}", program.divisions, program.operations());
}

#[test]
fn a_factor_above_and_below_cancels() {
    let [above, below] =
        ["(a + 2*b - c)*(a*b + c + 1)*(d + 3*a)", "(a + 2*b - c)*(a*b + c + 1)*(b - 5*d)"].map(expanded);
    let program = accurate(&format!("y = ({above})/({below});"));
    assert_eq!((program.operations(), program.divisions), (5, 1), "{}", program.text);
}

#[test]
fn fractions_are_shortened_by_their_divisors() {
    assert_eq!(accurate("y = x*a^2/(a^2 - b^2) - x*b^2/(a^2 - b^2) + z;").operations(), 1);
    // This is (2*a + b)/(a - b).
    assert_eq!(accurate("y = 1 + a/(a - b) + 2*b/(a - b);").operations(), 4);
    // As z*b/(a + b), it would be NaN where b is infinite.
    assert_eq!(accurate("y = z - z*a/(a + b);").sums, 2);
    // As x + x*b/(a - b), the first term would cancel where b is large.
    accurate("y = x*a/(a - b); z = x*b/(a - b) + x*c;");
}

#[test]
fn unrelated_divisors_are_never_multiplied() {
    // Their product could overflow.
    assert_eq!(accurate("y = a/(b + c) + d/(e + x);").divisions, 2);
    assert_eq!(accurate("y = (a*x/b + c*x/b)/d + x/(b + d);").divisions, 3);
}

#[test]
fn a_nested_input_is_nested_anew() {
    let short = "(a + 2*b + c)*(a - b*c + 4)*(3*b + c^2 - 1)";
    let terms = expanded(short).replace("\n - ", "\n + -");
    let with =
        |has_b: bool| Vec::from_iter(terms.split("\n + ").filter(|term| term.contains('b') == has_b)).join(" + ");
    let program = accurate(&format!("y = x*({}) + x*({});", with(true), with(false)));
    assert!(program.operations() <= Program::read(&format!("y = x*{short};")).operations(), "{}", program.text);
}

#[test]
fn squares_of_sums_are_not_multiplied_out() {
    // Multiplied out, this would be far cheaper, and far less accurate near its minimum.
    let residuals = String::from_iter((1..=8).map(|k| format!(" + ({} - {k}*a - b)^2", k * k)));
    assert!(optimise(&format!("y = 0{residuals};"), 2, false).sums >= 15);
}

#[test]
fn factors_that_cancel_each_other_keep_the_bound() {
    // Most terms of the product cancel, so its magnitude is far below that of its factors.
    let short = "(a^2 + a*b + b^2 + a*c + b*c + c^2)*(a + b + c)^5*(a + b - c)^5*(a - b + c)^5*(a - b - c)^5";
    accurate(&format!("y = {};", expanded(short)));
}

#[test]
fn factors_have_the_users_types() {
    let config = r#"@language form -> c;
        @coerce @int -> I; @int -> R; I -> R = "real(%s)";
        @operator I * I -> I; R * R -> R; R * V -> V = "scale(%s,%s)";
        @define i, j, k : I; u, v, y : V; n : I; ... : R;"#;
    let [first, second, whole] =
        ["(a + 2*b + c)*(a*b + 3*c + 5)*u", "(a + 2*b + c)^3*v", "(i + 2*j + k)^2*(i*j - k + 3)"].map(expanded);
    let vectors = generate(config, &format!("y = {first} + {second};"), |_| {});
    assert_eq!(vectors.matches("scale(").count(), 3, "{vectors}");
    let products = Program::read(&vectors).products;
    assert!(products <= 4, "{vectors}");
    let input = format!("n = {whole};");
    let integers = Program::read(&generate(config, &input, |_| {}));
    assert_eq!(integers.outputs(), Program::read(&input).outputs());
    assert!(integers.operations() <= 8, "{}", integers.text);
    // A quotient of integers is rounded, so nothing cancels in it.
    let input = format!("n = ({whole})/({});", expanded("(i + 2*j + k)*(i - 7*j)"));
    assert_eq!(Program::read(&generate(config, &input, |options| options.expand = Some(false))).divisions, 1);
}

fn warnings(input: &str, adjust: impl FnOnce(&mut Options)) -> Vec<String> {
    let mut job = Job::default();
    job.inputs.push(Source::text("input.txt", input));
    job.options.emit = Some(Language::C);
    adjust(&mut job.options);
    job.run(&|_| {}).unwrap().warnings
}

#[test]
fn expansion_is_advised_where_it_gains_much() {
    let squares = format!("y = 0{};", String::from_iter((1..=8).map(|k| format!(" + ({} - {k}*a - b)^2", k * k))));
    let advice = warnings(&squares, |_| {});
    assert!(advice.len() == 1 && advice[0].contains("`--expand`"), "{advice:?}");
    for expand in [true, false] {
        assert_eq!(warnings(&squares, |options| options.expand = Some(expand)), [""; 0]);
    }
    assert_eq!(warnings("y = (a + b)*c - a*c;", |_| {}), [""; 0]);
    assert_eq!(warnings("y = (a - b)^2*(c + d) + x*(a + x*(b + x*c));", |_| {}), [""; 0]);
}
