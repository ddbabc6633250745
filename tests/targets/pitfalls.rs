//! Faults that users of other generators have met.

use crate::common::Folder;
use crate::driver::{Case, Language, check, in_every_language};

in_every_language!(values_are_right_at_every_level, long_and_deep_input_compiles, huge_input_comes_in_parts);

fn values_are_right_at_every_level(language: Language) {
    let brackets = Case::new("y = (a-b)*(c-d) - a/(b*c) - (d-c);", &[6.0, 2.0, 4.0, 1.0], &[14.25]);
    let rows = [
        brackets.clone().with("--expand"),
        brackets,
        Case::new("y = 1/4 + 2/3*x;", &[6.0], &[4.25]),
        Case::new("y = x^(2/3) + x^(-1/3);", &[8.0], &[4.5]),
        Case::new("y = 5*x^(-3) - x^2;", &[2.0], &[-3.375]),
        Case::new("y = (t1+t2)^2 + sin(t1+t2)*t1;", &[1.0, 2.0], &[9.141120008059866]),
        Case::new("y = m*M + 2*m;", &[5.0, 3.0], &[21.0]),
        Case::new("y = (x-1)^9;", &[1.001], &[1e-27]).within(1e-9),
        Case::new("y = 3000000000*x + 50000000000000000000000*z;", &[2.0, 1e-13], &[1.1e10]),
        Case::new("y = 7/x^2 + 3;", &[4.0], &[3.4375]),
        Case::new("y = sqrt(2)*x + 2^x;", &[3.0], &[12.242640687119285]),
        Case::new("y = type*lambda + if*int + fn;", &[6.0, 4.0, 5.0, 3.0, 2.0], &[32.0]),
        Case::new("y = x > 0 ? x : log(x - x) + asin(2 + x - x)*x + 1/sin(x - x);", &[7.0], &[7.0]),
        Case::new("y = x + atan2(x - x, x - x);", &[7.0], &[7.0]),
        Case::new("y = 1; z = 0; w = x; v = x - x;", &[7.0], &[1.0, 0.0, 7.0, 0.0]),
    ];
    let levels = ["-O0", "-O1", "-O2", "-O3"];
    let cases: Vec<_> = levels.iter().flat_map(|level| rows.clone().map(|row| row.with(level))).collect();
    check(language, &cases);
}

fn sum(count: usize, term: impl Fn(usize) -> String) -> String {
    format!("y = {};", (1..=count).map(term).collect::<Vec<_>>().join(" + "))
}

fn reciprocals(count: usize) -> String {
    sum(count, |k| format!("1/(x+{k})"))
}

fn long_and_deep_input_compiles(language: Language) {
    let (count, value) =
        if language == Language::Python { (20_000, 9.480778214729453) } else { (5000, 8.094708812992435) };
    let sines = sum(5000, |k| format!("sin({k}*x)*cos({k}*x) + sin({k}*x)"));
    let cases = [
        Case::new(reciprocals(count), &[1.0], &[value]),
        Case::new(format!("y = {}x{};", "sin(".repeat(5000), ")".repeat(5000)), &[0.5], &[0.024456675238803908]),
        Case::new(sines, &[0.5], &[0.2850874436314248]).within(3e-9),
    ];
    // With -std=f2008 -Werror, gfortran itself holds lines to 132 columns and statements to 255 lines.
    check(language, &cases.map(|case| case.with("-O1")));
}

fn huge_input_comes_in_parts(language: Language) {
    // Two operations a term and one between them: over 100,000.
    let count = 34_000;
    let value = (1..=count).rev().map(|k| 1.0 / (1.0 + k as f64)).sum();
    let Some(folder) = check(language, &[Case::new(reciprocals(count), &[1.0], &[value]).with("-O0")]) else { return };
    let text = folder.read(&format!("k0.{}", language.words().1));
    let start = match language {
        Language::Rust => "fn ",
        Language::C => "void ",
        Language::Fortran => "subroutine ",
        Language::Python => "def ",
    };
    let most_divisions = text.split(start).map(|function| function.matches('/').count()).max();
    assert!(most_divisions < Some(count / 4), "{most_divisions:?}");
}

#[test]
fn thousands_of_outputs_compile_as_rust() {
    let text: String = (0..6000).map(|k| format!("y{k} = x + {k};")).collect();
    check(Language::Rust, &[Case::new(text, &[1.0], &Vec::from_iter((1..=6000).map(f64::from))).with("-O0")]);
}

#[test]
fn an_unknown_function_is_a_located_error() {
    let folder = Folder::with(&[("e.txt", "y = x + mystery(x);")]);
    for language in Language::ALL {
        let message = folder.haggies(&format!("--emit {} -o out e.txt", language.words().0)).failure();
        assert!(message.contains("`mystery`") && message.contains("e.txt:1:9"), "{message}");
        assert!(!folder.has("out"));
    }
}

#[test]
fn ties_give_the_same_bytes_on_any_number_of_threads() {
    let folder = Folder::with(&[("e.txt", "y = a*b + b*c + c*d + d*a;")]);
    for language in Language::ALL {
        let run = |jobs| folder.haggies(&format!("--emit {} --jobs {jobs} e.txt", language.words().0)).success();
        assert!([1, 2, 7].into_iter().all(|jobs| run(jobs) == run(1)));
    }
}

#[test]
fn an_expanded_power_has_its_value() {
    let case = Case::new("y = (1+a+b+c+d+e+f)^16;", &[0.5; 6], &[4294967296.0]);
    check(Language::Python, &[case.clone().with("--expand -O1"), case]);
}
