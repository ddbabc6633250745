//! What must hold for every input.

use haggies_bench::inputs;

use crate::program::{Program, REALS, generate, optimise};

/// A factored expression without numbers or repeated terms, so that nothing in it folds.
fn random_expression(random: &mut fastrand::Rng, depth: u32) -> String {
    let mut names = ["a", "b", "c", "d", "e"];
    random.shuffle(&mut names);
    let terms = names[..random.usize(2..=3)].iter().enumerate().map(|(index, name)| {
        let sign = if random.bool() { "+" } else { "-" };
        let factor = if depth == 0 { names[3].into() } else { format!("({})", random_expression(random, depth - 1)) };
        format!("{sign}{name}^{}*{factor}^{}", index + 1, random.u8(1..3))
    });
    terms.collect()
}

#[test]
fn there_is_no_new_cancellation() {
    let mut random = fastrand::Rng::with_seed(7);
    let factored = (0..20)
        .map(|_| format!("y = {}; z = {};", random_expression(&mut random, 2), random_expression(&mut random, 1)));
    // The last has a cheaper form, `(x + 1)^2 - 1`, whose error is far above the magnitude where `x` is small.
    let tempting = ["y = a^2 - b^2;", "y = a^3 - b^3; z = a^2 + a*b + b^2;", "y = x^2 + 2*x; z = (x + 1)^2;"];
    let expanded = [inputs::resultant(4, 4), inputs::discriminant(5), inputs::harmonics(5)].map(|input| input.text());
    for input in factored.chain(tempting.map(String::from)).chain(expanded) {
        // The bound adds up all roundings, and so grows with the degree, as that of the input does.
        let errors = [optimise(&input, 2, false), Program::read(&input)].map(|program| program.worst_error(&input));
        assert!(errors[0] <= 2.0 * errors[1], "{input}: {errors:?}");
    }
}

#[test]
fn no_level_is_worse_than_the_input_as_written_or_than_a_lower_level() {
    let mut random = fastrand::Rng::with_seed(11);
    let factored = (0..10).map(|_| format!("y = {};", random_expression(&mut random, 1)));
    let awkward = [
        "y = (a + b)*(c + d)*(e + x);",
        "y = (a*b*c)^7 + (d*e)^2;",
        "y = x/(a*b) + z/(a*c); w = (p/q)^2;",
        "y = 1/(a*b*c*d);",
        "y = x/a^3;",
        "y = 1/(1 + x/(2 + x/(3 + x)));",
    ];
    for input in factored.chain(awkward.map(String::from)) {
        for expand in [true, false] {
            let levels = (0..=3).map(|level| optimise(&input, level, expand).operations());
            let counts: Vec<_> = [Program::read(&input).operations()].into_iter().chain(levels).collect();
            assert!(counts.is_sorted_by(|before, after| before >= after), "{input}: {counts:?}");
        }
    }
}

#[test]
fn real_factors_are_multiplied_before_complex_ones() {
    let config = r#"@language form -> c;
        @coerce @int -> real; real -> complex;
        @operator real * real -> real; real * complex -> complex = "scale(%s,%s)";
            complex * complex -> complex = "times(%s,%s)";
        @define y, z, w : complex; ... : real;"#;
    let text = generate(config, "y = a*z*b*w*c + z*d*w*3;", |_| {});
    assert_eq!(["times(", "scale("].map(|call| text.matches(call).count()), [1, 1], "{text}");
}

#[test]
fn a_divisor_is_inverted_once_where_the_type_has_fractions() {
    let input = "u = a/d; v = b/d; w = c/d + e/d;";
    assert_eq!(optimise(input, 2, true).divisions, 1);
    assert_eq!(optimise("u = a/d;", 2, true).operations(), 1);
    let integers = "@language form -> c; @coerce @int -> I; @operator I * I -> I; @define ... : I;";
    let program = Program::read(&generate(integers, input, |_| {}));
    assert_eq!((program.divisions, program.products), (4, 0), "{}", program.text);
}

#[test]
fn integer_coefficients_stay_integers() {
    assert!(!optimise(&inputs::discriminant(5).text(), 3, true).text.contains("fraction"));
}

#[test]
fn pulled_out_numbers_stay_in_range() {
    let numbers = |text: &str| text.split(|c: char| !c.is_ascii_digit()).map(str::len).max().unwrap();
    let text = optimise("y = x/10^200 + 10^200*x*z + x^2/10^150;", 3, true).text;
    assert!(numbers(&text) <= 201, "{text}");
    // Over their common denominator these coefficients would have 40 digits.
    let primes = [10007, 10009, 10037, 10039, 10061, 10067, 10069, 10079, 10091, 10093];
    let terms: String = primes.iter().enumerate().map(|(index, prime)| format!("+x^{}/{prime}", index + 1)).collect();
    let text = optimise(&format!("y = {terms};"), 3, true).text;
    assert!(numbers(&text) <= 10, "{text}");
}

#[test]
fn coefficients_that_are_equal_modulo_a_well_known_prime_stay_apart() {
    for prime in [(1u128 << 31) - 1, (1 << 61) - 1, (1 << 64) - 59] {
        let input = format!("y = {prime}*a + b + {}*c*d + c; z = b;", prime + 1);
        assert_eq!(optimise(&input, 2, true).operations(), 6);
    }
}

#[test]
fn the_bytes_depend_on_the_seed_and_not_on_the_threads() {
    let input = inputs::resultant(4, 3).text();
    let run = |level, jobs, seed| {
        generate(REALS, &input, |options| (options.level, options.jobs, options.seed) = (level, Some(jobs), seed))
    };
    for level in [2, 3] {
        assert_eq!(run(level, 1, 0), run(level, 5, 0));
    }
    assert_ne!(run(2, 2, 0), run(2, 2, 1));
}

/// `fuzz/run` repeats this in an optimised build. A change to the search changes the digest.
#[test]
fn the_bytes_are_the_same_in_every_build() {
    let text = generate(REALS, &inputs::harmonics(6).text(), |_| {});
    assert_eq!(text.bytes().fold(0u32, |digest, byte| digest.wrapping_mul(31).wrapping_add(byte.into())), 3984863859);
}

#[test]
fn more_effort_finds_more() {
    let input = inputs::resultant(5, 3).text();
    let [less, more] = [0.1, 10.0]
        .map(|effort| Program::read(&generate(REALS, &input, |options| options.effort = effort)).operations());
    assert!(more < less, "{more} against {less}");
}
