//! What the identities of the built-in functions save, and what they leave alone. `tests/cases/identities.toml` has values.

use haggies_core::{Job, Language, Options, Scalar, Source, Statistics};

/// Fails if the code does not pass its check.
fn statistics(input: &str, adjust: impl FnOnce(&mut Options)) -> Statistics {
    let mut job = Job::default();
    job.inputs.push(Source::text("input.txt", input));
    job.options.emit = Some(Language::C);
    adjust(&mut job.options);
    let generated = job.run(&|_| {}).unwrap_or_else(|error| panic!("{input}: {error}"));
    assert_eq!(generated.warnings, [""; 0], "{input}");
    generated.statistics
}

#[track_caller]
fn assert_calls(cases: &[(&str, u64)]) {
    for &(input, calls) in cases {
        assert_eq!(statistics(input, |_| {}).calls_after, calls, "{input}");
    }
}

/// Counts the operations for `y`. A small job keeps all its brackets, so a long sum stands beside it.
#[track_caller]
fn assert_operations(cases: &[(&str, u64)]) {
    let padding = String::from_iter((0..200).map(|index| format!("+p{index}")));
    for &(input, operations) in cases {
        let outputs = |options: &mut Options| options.outputs = Some(vec!["y".into(), "padding".into()]);
        assert_eq!(
            statistics(&format!("{input} padding = p{padding};"), outputs).operations_after,
            200 + operations,
            "{input}"
        );
    }
}

#[test]
fn signs_of_arguments() {
    assert_calls(&[
        ("y = sin(-x); z = sin(x);", 1),
        ("y = cos(a - b) + tanh(a - b); z = cos(b - a)*tanh(b - a);", 2),
        ("y = atan(sinh(-2*x)); z = atan(sinh(2*x));", 2),
        ("y = acos(-x); z = acos(x);", 2),
    ]);
}

#[test]
fn the_unit_circle() {
    assert_operations(&[
        ("y = a*sin(x)^2 + b + a*cos(x)^2;", 1),
        ("y = (a*cos(x) - b*sin(x))*cos(x) + (a*sin(x) + b*cos(x))*sin(x);", 0),
    ]);
}

#[test]
fn sums_and_multiples_of_angles() {
    let four = "u = sin(a); v = cos(a); w = sin(b); z = cos(b);";
    assert_calls(&[
        ("y = sin(2*x); u = sin(x); v = cos(x);", 2),
        ("y = a*cos(x) + b*cos(2*x) + c*cos(3*x) + d*cos(4*x);", 1),
        ("y = a*sin(w*t) + b*cos(w*t) + c*sin(2*w*t) + d*cos(2*w*t) + f*sin(5*w*t);", 2),
        (&format!("{four} y = p*cos(a - b) + q*sin(a + b);"), 4),
        ("y = sin(x); u = cos(x); v = tan(x);", 2),
        // Each of these would lose its digits at a zero, or cross the end of a domain.
        (&format!("{four} y = p*sin(a - b) + q;"), 5),
        ("y = cos(2*x); u = sin(x); v = cos(x);", 3),
        ("y = asin(sin(2*x)); u = sin(x); v = cos(x);", 4),
        ("y = sin(x) + sin(x/3) + cos(x/3);", 3),
    ]);
}

#[test]
fn roots_and_powers() {
    assert_calls(&[
        ("y = a*x^(1/3) + b*x^(4/3) + c*x^(-7/3) + cbrt(x^2);", 1),
        ("y = diff(x^(4/3), x, 3) + x^(4/3);", 1),
        ("y = x^1.51; z = diff(y, x);", 1),
        ("y = a*sqrt(s)^2 + cbrt(t)^3 + abs(u)^2;", 0),
    ]);
}

#[test]
fn exponentials_and_logarithms() {
    assert_calls(&[
        ("y = exp(a)*exp(b)/exp(c);", 1),
        ("y = exp(2*a) + exp(a) + exp(-a);", 1),
        ("y = exp(2*a) + exp(3*a);", 1),
        ("y = T^1.7*exp(-A/T); z = T^0.3*exp(-B/T);", 3),
        ("y = log(x^3) + log(x) + log(sqrt(x)) + log(1/x);", 1),
        ("y = log(a/b); z = log(b/a);", 1),
        ("y = log(exp(x));", 0),
        // A factor or a product could overflow.
        ("y = exp(a + b); u = exp(a); v = exp(b);", 3),
        ("y = log(a) + log(b);", 2),
    ]);
}

#[test]
fn reciprocals_are_shared() {
    for (input, divisions) in [
        ("s = x^2 + y^2 + z^2; u = a/s; v = b/sqrt(s);", 1),
        ("p = a*b; u = x/a; v = y/b; w = z/p + 1;", 2),
        // Its reciprocal is finite where its root is not.
        ("u = a/s; v = b/sqrt(s);", 2),
    ] {
        assert_eq!(statistics(input, |_| {}).divisions_after, divisions, "{input}");
    }
}

#[test]
fn long_constants_are_folded_across_names() {
    assert_operations(&[("t = 0.1234567890123456789*x; y = 1.987654321987654321*t*z;", 2)]);
}

#[test]
fn terms_cancel_across_names() {
    assert_operations(&[
        ("u = a*b + c*d; v = a*b - c*f; y = u - v;", 2),
        ("u = a*b + c*d; r = 1/u; y = (a*b*r + c*d*r)*x;", 0),
    ]);
}

#[test]
fn level_0_and_generic_scalars_keep_their_calls() {
    let input = "y = exp(2*a) + exp(a);";
    assert_eq!(statistics(input, |options| options.level = 0).calls_after, 2);
    let generic = |options: &mut Options| (options.emit, options.scalar) = (Some(Language::Rust), Scalar::Generic);
    assert_eq!(statistics(input, generic).calls_after, 2);
}

#[test]
fn statistics_tell_calls_and_divisions_apart_and_count_derivatives_on_both_sides() {
    let found = statistics("y = a/d + sin(b)/d + sin(b)^1.3/2;", |_| {});
    assert_eq!([found.divisions_before, found.divisions_after, found.calls_before, found.calls_after], [2, 1, 3, 2]);
    let found =
        statistics("y = sin(a*b)*exp(c*a)/(a + b*c);", |options| options.jacobian = vec!["a".into(), "b".into()]);
    assert!(found.operations_before >= found.operations_after && found.calls_before == 3, "{found:?}");
}

/// A call or a power, of a kind that `kinds` picks, of one of `arguments`.
fn random_call(random: &mut fastrand::Rng, kinds: [usize; 2], arguments: &[String]) -> String {
    const KINDS: [&str; 7] = [
        "sin(#) cos(#) sin(-#) cos(2*#) sin(2*#) sin(3*#) cos(#/2) tan(#) cos(#)^2 sin(#)^2",
        "sin(a) cos(a) sin(b) cos(b) cos(a-b) sin(-a-b) cos(b+a) sinh(#) cosh(#) tanh(#)",
        "exp(#) exp(-#) exp(2*#) exp(3*#) exp(#/2) exp(#)^-1 exp(log(#))",
        "#^(1/3) #^(-7/3) #^(4/3) #^(3/4) #^(-1/6) #^(3/2) #^(-1/2) #^-1 #^-2 (#^2)^(1/3)",
        "#^1.51 #^0.51 #^2.67 #^-0.72 #^-1.72 exp(#)",
        "log(#) log(#^2) log(#^3) log(1/#) log(sqrt(#)) log(#^1.3) log(exp(#))",
        "sqrt(#)^2 sqrt(#)^-3 cbrt(#)^4 cbrt(#)^-1 abs(#)^3 sqrt(#^2) #^-1",
    ];
    let forms = Vec::from_iter(KINDS[kinds[random.usize(..2)] % KINDS.len()].split(' '));
    forms[random.usize(..forms.len())].replace('#', &arguments[random.usize(..arguments.len())])
}

/// `SEEDS=5000` tries more.
#[test]
fn random_mixtures_pass_the_check() {
    let (mut before, mut after) = (0, 0);
    for seed in 0..std::env::var("SEEDS").map_or(60, |count| count.parse().unwrap()) {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut arguments = ["a", "b", "(a*b)", "(a/b)", "(a-b)", "(b-a)", "(1+a*a)"].map(String::from).to_vec();
        random.shuffle(&mut arguments);
        arguments.truncate(2);
        let (kinds, mut input) = ([random.usize(..), random.usize(..)], String::new());
        for output in 0..4 {
            input += &format!("y{output} = {output}");
            for _ in 0..random.u8(1..4) {
                input += ["+c", "-1", "+0.123456789012345678", "-2*a"][random.usize(..4)];
                (0..random.u8(1..4))
                    .for_each(|_| input += &format!("*{}", random_call(&mut random, kinds, &arguments)));
            }
            input += ";\n";
            arguments.extend((output == 1).then(|| "y1".into()));
        }
        let found = statistics(&input, |options| options.level = 1 + (seed % 2) as u8);
        (before, after) = (before + found.calls_before, after + found.calls_after);
    }
    assert!(3 * after < 2 * before, "{after} of {before} calls");
}
