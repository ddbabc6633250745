//! Complex and generic scalars.

use crate::common::{Folder, assert_close, numbers, require};
use crate::driver::{Case, Language, cargo, check, in_every_language};

in_every_language!(complex_and_real_mix);

fn complex_and_real_mix(language: Language) {
    // From mpmath, with w = 3/2 - i/4, x = 2 and z = 1/2 + 3i/4.
    let outputs: [(&str, &[f64]); 9] = [
        ("x*x + 3*x", &[10.0]),
        ("x*z + w/x - x/z + z/w + 1/3", &[1.0958073458073458, 3.7616943866943866]),
        ("-z*w*I + x", &[3.0, -0.9375]),
        ("abs(z) + 2*re(w) + 3*im(w) + 4*arg(z)", &[7.082562711855314]),
        ("sqrt(z) + 2*exp(z) + 3*log(z) + log2(w) + 2*log10(w) + conj(w)", &[5.407125994369519, 5.51232905647013]),
        ("sin(z) + 2*cos(z) + 3*tan(z) + sinh(w) + 2*cosh(w) + 3*tanh(w)", &[13.133226411613672, 0.37443773325333896]),
        (
            "asin(z) + 2*acos(z) + 3*atan(z) + asinh(w) + 2*acosh(w) + 3*atanh(z)",
            &[8.942978678200328, 2.6264454692551005],
        ),
        ("z^w + z^x + x^z + w^(1/3)", &[2.1403288911738962, 2.4806614878071174]),
        ("sqrt(-4) + (-8)^(1/3)", &[1.0, 3.732050807568877]),
    ];
    let text: String = outputs.iter().enumerate().map(|(index, (text, _))| format!("f{index} = {text};")).collect();
    let expected = outputs.map(|(_, value)| value).concat();
    let mixed = Case { inputs: vec![vec![1.5, -0.25], vec![2.0], vec![0.5, 0.75]], ..Case::new(text, &[], &expected) };
    let cases = [
        mixed.clone().with("--complex w,z"),
        mixed.clone().with("--scalar complex64 --real x --batch --fma --part-size 9"),
        mixed.clone().with("--complex w,z --parameters w --batch -n"),
        mixed.with("--scalar complex32 --real x --batch").within(1e-4),
    ];
    check(language, &cases);
}

const GENERIC: &str = r#"
include!("k.rs");
include!("p.rs");
use dashu_float::DBig;

/// A value and its derivative.
#[derive(Clone, Copy)]
struct Dual(f64, f64);

macro_rules! operator {
    ($name:ident, $method:ident, $a:ident, $b:ident, $value:expr) => {
        impl std::ops::$name for Dual {
            type Output = Dual;
            fn $method(self, $b: Dual) -> Dual { let $a = self; $value }
        }
    };
}
operator!(Add, add, a, b, Dual(a.0 + b.0, a.1 + b.1));
operator!(Sub, sub, a, b, Dual(a.0 - b.0, a.1 - b.1));
operator!(Mul, mul, a, b, Dual(a.0 * b.0, a.0 * b.1 + a.1 * b.0));
operator!(Div, div, a, b, Dual(a.0 / b.0, (a.1 * b.0 - a.0 * b.1) / (b.0 * b.0)));
impl std::ops::Neg for Dual {
    type Output = Dual;
    fn neg(self) -> Dual { Dual(-self.0, -self.1) }
}

impl k::Scalar for Dual {
    fn number(rounded: f64, _: &str, _: &str) -> Dual { Dual(rounded, 0.0) }
    fn fma(a: Dual, b: Dual, c: Dual) -> Dual { a * b + c }
    fn exp(x: Dual) -> Dual { Dual(x.0.exp(), x.1 * x.0.exp()) }
}

impl p::Scalar for DBig {
    fn number(_: f64, numerator: &str, denominator: &str) -> DBig { exact(numerator) / exact(denominator) }
    fn exp(x: DBig) -> DBig { x.exp() }
}

fn exact(digits: &str) -> DBig {
    digits.parse::<DBig>().unwrap().with_precision(60).value()
}

fn main() {
    let Dual(value, slope) = k::eval(&k::Input { a: Dual(2.0, 0.0), x: Dual(1.0, 1.0) }).y;
    println!("{value} {slope}");
    let prepared = p::prepare(&p::Parameters { a: exact("2") });
    let mut outputs = [p::Output { y: exact("0") }];
    prepared.eval_batch(&[p::Variables { x: exact("1") }], &mut outputs);
    println!("{}", outputs[0].y);
}
"#;

#[test]
fn generic_rust_takes_dual_and_multi_precision_numbers() {
    if !require("clippy-driver") {
        return;
    }
    let folder = Folder::with(&[("k.txt", "y = a^2*x^3/7 - exp(x)/(a + x) + 1/7;"), ("main.rs", GENERIC)]);
    folder.haggies("--emit rust --scalar generic --fma -o k.rs k.txt").success();
    folder
        .haggies("--emit rust --scalar generic --name p --parameters a --batch --part-size 2 -o p.rs k.txt")
        .success();
    let printed = cargo(&folder);
    let (dual, precise) = printed.split_once('\n').unwrap();
    let e = std::f64::consts::E;
    assert_close(&numbers(dual), &[5.0 / 7.0 - e / 3.0, 12.0 / 7.0 - 2.0 * e / 9.0], 1e-13);
    // 5/7 - e/3, from mpmath.
    assert!(precise.starts_with("-0.19180822853396745940581010949850654687146331694760"), "{precise}");
}

#[test]
fn a_constant_out_of_range_is_shown_at_the_value_that_needs_it() {
    let folder = Folder::with(&[("large.txt", "a = x;\nb = 1e60*x;"), ("small.txt", "a = x;\nb = 1e-60*x;")]);
    let message = folder.haggies("--emit c --scalar f32 large.txt").failure();
    assert!(message.contains("too large for single precision") && message.contains("large.txt:2:1"), "{message}");
    let outcome = folder.haggies("--emit c --scalar f32 small.txt");
    assert!(outcome.stderr.starts_with("warning: small.txt:2: the constant 1/1000"), "{}", outcome.stderr);
    assert_eq!(folder.haggies("--emit c large.txt small.txt").stderr, "");
}

const QUADRUPLE_C: &str = r#"
#include "k.h"
#include <stdio.h>
#include <stdlib.h>
#include <complex.h>
int main(void) {
    struct k_input input = {.x = 0.5, .z = 2 - I};
    struct k_output output;
    char text[2][60];
    k_eval(&input, &output);
    strfromf128(text[0], 60, "%.31f", output.a);
    strfromf128(text[1], 60, "%.31f", cimagf128(output.b));
    printf("%s %s\n", text[0], text[1]);
}
"#;

const QUADRUPLE_FORTRAN: &str = "program main
use k
type(k_output) :: output
call k_eval(k_input(x=0.5, z=(2, -1)), output)
print '(f0.31, 1x, f0.31)', output%a, aimag(output%b)
end program
";

#[test]
fn quadruple_precision_has_constants_and_functions_to_match() {
    let text = "a = pi*x + x^2/3 + 0.1*exp(x) + zeta(3); b = (1 + I*sqrt(2))*log(z) + x/z + 2*I;";
    let folder = Folder::with(&[("k.txt", text), ("main.c", QUADRUPLE_C), ("main.f90", QUADRUPLE_FORTRAN)]);
    for (flags, compiler, files) in [
        ("c -o k.c --scalar f128 --complex z", "gcc", "main.c k.c -lm"),
        ("c -o k.c --scalar complex128 --real x --batch --fma -O0", "gcc", "main.c k.c -lm"),
        ("fortran -o k.f90 --scalar complex128 --real x --batch", "gfortran", "k.f90 main.f90"),
    ] {
        if require(compiler) {
            folder.haggies(&format!("--emit {flags} k.txt")).success();
            // From mpmath.
            assert_eq!(
                folder.compile_and_run(compiler, files),
                "3.0210586903578370526492582652660 2.7743968527800671325420252122183\n",
                "{flags}"
            );
        }
    }
    for language in ["rust", "python"] {
        let message = folder.haggies(&format!("--emit {language} --scalar f128 k.txt")).failure();
        assert!(message.contains("C and Fortran"), "{message}");
    }
}

#[test]
fn a_folded_constant_keeps_the_type_of_its_expression() {
    let folder = Folder::with(&[("k.txt", "a = sqrt(4); b = 2; c = sqrt(b); d = I*I; e = c;")]);
    let header = folder.haggies("--emit c --scalar complex64 k.txt").success();
    assert!(header.contains("double a;\n    k_complex b;\n    double c;\n    k_complex d;\n    double e;"), "{header}");
}
