//! The usual functions and constants, and names that need care.

use std::f64::consts::{E, LN_2, PI};

use crate::common::{Folder, HAGGIES, Outcome, REPOSITORY, require, require_python};
use crate::driver::{Case, Language, check, in_every_language};

in_every_language!(functions_and_names_are_right);

const X: f64 = 0.375;
const Y: f64 = 2.5;

/// Expressions in `x` and `y`, with their values.
pub fn real_functions() -> Vec<(&'static str, f64)> {
    vec![
        ("sqrt(x) + sqrt_(y)", X.sqrt() + Y.sqrt()),
        ("x^(3/2) * y**Rational(-1, 2) + pow(y, 0.5)", X.powf(1.5) / Y.sqrt() + Y.sqrt()),
        ("x^y + exp2(x) + root_(3, y)", X.powf(Y) + X.exp2() + Y.cbrt()),
        ("cbrt(-x)", -X.cbrt()),
        ("exp(x) + E^y + %e^(-x) + E", X.exp() + Y.exp() + (-X).exp() + E),
        ("expm1(x) + 2*log1p(x)", X.exp_m1() + 2.0 * X.ln_1p()),
        ("ln_(x) + log(y, 3) + 2*log2(y) + 3*log10(y)", X.ln() + Y.log(3.0) + 2.0 * Y.log2() + 3.0 * Y.log10()),
        ("sin_(x) + 2*cosf(x) + 3*tan(x)", X.sin() + 2.0 * X.cos() + 3.0 * X.tan()),
        ("cot(x) + 2*sec(x) + 3*csc(x)", 1.0 / X.tan() + 2.0 / X.cos() + 3.0 / X.sin()),
        ("arcsin(x) + 2*acos(x) + 3*atan(x) + acot(y)", X.asin() + 2.0 * X.acos() + 3.0 * X.atan() + 0.4f64.atan()),
        ("sinh(x) + 2*cosh(x) + 3*tanh(x)", X.sinh() + 2.0 * X.cosh() + 3.0 * X.tanh()),
        ("asinh(x) + 2*acosh(y) + 3*atanh(x)", X.asinh() + 2.0 * Y.acosh() + 3.0 * X.atanh()),
        ("atan2(x, -y) + 2*hypot(x, y)", X.atan2(-Y) + 2.0 * X.hypot(Y)),
        ("fabs(x - y) + sign(x - y) + 2*sign(floor(x))", Y - X - 1.0),
        ("Min(y, x, 1) + 2*fmax(x, y)", X + 2.0 * Y),
        ("floor(-y) + 2*ceiling(y)", 3.0),
        ("erf(x) + 2*erfc(x)", 2.0 - 0.4041169094348223),
        ("gamma(y) + factorial(3)", 0.75 * PI.sqrt() + 6.0),
        ("lgamma(y)", (0.75 * PI.sqrt()).ln()),
        ("digamma(y) + 2*digamma(-y)", 0.7031566406452432 + 2.0 * 1.103156640645243),
        ("re(x) + im(y) + conjugate(y) + arg(-x)", X + Y + PI),
        ("pi + pi_*x + M_PI_2*y + M_LN2 + EulerGamma", PI * (1.0 + X + Y / 2.0) + LN_2 + 0.5772156649015329),
        ("fma(x, y + 1, fma(y, y, sin(x))) + dum_(x + 1)^2", X * (Y + 1.0) + Y * Y + X.sin() + (X + 1.0).powi(2)),
    ]
}

pub fn all_real_functions() -> Case {
    let (texts, values): (Vec<_>, Vec<_>) = real_functions().into_iter().unzip();
    let text: String = texts.iter().enumerate().map(|(index, text)| format!("f{index} = {text};\n")).collect();
    Case::new(text, &[X, Y], &values)
}

fn functions_and_names_are_right(language: Language) {
    let mathematica =
        "a = Log[2, y] + ArcTan[-y, x] + Power[x, Rational[3, 2]] Sqrt[y]; b = E^x Pi + ArcCosh[y] \\[Alpha];";
    let values = [Y.log2() + X.atan2(-Y) + X.powf(1.5) * Y.sqrt(), X.exp() * PI + Y.acosh() * 3.0];
    let third = format!("y = {}/{}*x;", "1".repeat(400), "3".repeat(400));
    let long = "x".repeat(70);
    let cases = [
        all_real_functions(),
        all_real_functions().with("--batch --part-size 20"),
        all_real_functions().with("--scalar f32 --batch").within(1e-5),
        Case::new(mathematica, &[3.0, X, Y], &values).with("--syntax mathematica"),
        Case::new(third, &[1.0], &[1.0 / 3.0]).within(0.0),
        // Inputs that could be taken for functions or constants.
        Case::new("y = gamma*gamma(sign) + e*i;", &[2.0, 3.0, 4.0, 5.0], &[80.0]),
        Case::new("E = m*c^2; y = E*I;", &[5.0, 2.0, 3.0], &[12.0, 60.0]).with("--real I"),
        Case::new("self = [1-x]*[1+x] - α/alpha + errno*Output;", &[1.0, 2.0, 3.0, 4.0, 5.0, 8.0], &[9.0]),
        Case::new("output = input*scratch + x10 - x2; x2 = 2*x2;", &[2.0, 3.0, 4.0, 5.0], &[7.0, 8.0]),
        Case::new(format!("y = {long}1 - {long}2;"), &[5.0, 3.0], &[2.0]),
        Case::new("r = x + 1; a = r*r; b = r/2; r = r + y;", &[1.0, 5.0], &[7.0, 4.0]).with("--outputs r,a"),
        Case::new("2*pi", &[], &[2.0 * PI]).with("--batch"),
    ];
    check(language, &cases);
}

#[test]
fn options_that_name_nothing_are_errors() {
    let folder = Folder::with(&[("e.txt", "y = x;"), ("two.txt", "y = sin(x, x);")]);
    for (arguments, expected) in [
        ("c --outputs x e.txt", "`outputs` names `x`, which is not a left side"),
        ("c --parameters y e.txt", "`parameters` names `y`, which is not an input"),
        ("c --complex x --real x e.txt", "both `complex` and `real` name `x`"),
        ("c --scalar generic e.txt", "only Rust"),
        ("rust two.txt", "it takes 1, not 2"),
    ] {
        let message = folder.haggies(&format!("--emit {arguments}")).failure();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn every_function_agrees_with_mpmath_in_every_target() {
    if !(require("python3") && require_python("mpmath") && require_python("numpy")) {
        return;
    }
    let targets = [
        ("gcc", "c:f64 c:f32 c:f128"),
        ("gfortran", "fortran:f64 fortran:f32 fortran:f128"),
        ("rustc", "rust:f64 rust:f32"),
        ("python3", "python:f64 numpy:f64"),
    ];
    let targets = targets.iter().filter(|(compiler, _)| require(compiler)).flat_map(|(_, list)| list.split(' '));
    let (folder, script) = (Folder::new(), format!("{REPOSITORY}/tests/targets/grid.py"));
    let faults = Outcome::of(folder.command("python3").args(["-B", "-W", "error", &script, HAGGIES]).args(targets));
    assert_eq!(faults.success(), "");
}

#[test]
fn folding_keeps_the_values_of_random_assignments() {
    if require("python3") && require_python("mpmath") {
        let (folder, script) = (Folder::new(), format!("{REPOSITORY}/tests/targets/folding.py"));
        assert_eq!(Outcome::of(folder.command("python3").args([&script, HAGGIES, "1"])).success(), "");
    }
}

#[test]
fn a_series_has_one_coefficient_for_each_monomial() {
    let constants = ["1", "pi^2", "log(2)", "EulerGamma*log(3)", "zeta(3)"];
    let coefficient = |order: usize| {
        let term = |index: usize| format!("{}*{}*L^{}", 7 + 3 * index * order, constants[index % 5], index / 5);
        format!("({})/{}*x^{order}", Vec::from_iter((0..15).map(term)).join(" + "), 11 + 2 * order)
    };
    let series = Vec::from_iter((1..=6).map(coefficient)).join(" + ");
    let folder = Folder::with(&[("k.txt", &format!("y = {series};"))]);
    let outcome = folder.haggies("--emit c --stats k.txt");
    let after = outcome.stderr.lines().find_map(|line| line.strip_prefix("operations after")).unwrap();
    // Horner's rule for 18 coefficients, and one more product since the series starts with x.
    assert_eq!(after.trim(), "35", "{}", outcome.stdout);
}

const WITHOUT_STD: &str = r#"#![no_std]
#![forbid(unsafe_code)]
include!("k0.rs");
include!("k1.rs");
"#;

#[test]
fn functions_need_no_unsafe_code_and_with_libm_no_standard_library() {
    let text = all_real_functions().text + "g = zeta(x) + polygamma(2, x) + polylog(3, x); h = asin(z)/tan(z)^z;";
    let folder = Folder::with(&[("k.txt", &text), ("lib.rs", WITHOUT_STD)]);
    folder.haggies("--emit rust --libm --complex z --name k0 -o k0.rs k.txt").success();
    folder.haggies("--emit rust --libm --complex z --name k1 --scalar f32 -o k1.rs k.txt").success();
    let manifest = "[package]\nname = \"without_std\"\nedition = \"2021\"\n[lib]\npath = \"lib.rs\"\n[dependencies]\n\
                    libm = \"0.2\"\nnum-complex = { version = \"0.4\", default-features = false }\n";
    folder.write("Cargo.toml", manifest);
    let outcome = folder.run("cargo", "check --quiet");
    assert_eq!((outcome.status, outcome.stderr.as_str()), (Some(0), ""));
}

#[test]
fn the_functions_of_libm_are_right() {
    let case = all_real_functions().with("--libm");
    check(Language::Rust, &[case.clone().with("--batch"), case.with("--scalar f32").within(1e-5)]);
}
