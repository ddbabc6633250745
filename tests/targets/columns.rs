//! `eval_columns` calls the right function of vectors. `.ci/support` measures the errors of those functions.

use crate::common::{Folder, assert_close, numbers, require};
use crate::driver::{CLIPPY, GCC, GFORTRAN, Language};

/// Its text and its value.
type Call = (&'static str, fn(f64) -> f64);

const POINTS: u32 = 21;
/// A sine and a cosine of one angle are computed together, and the last two decide a step.
const CALLS: [Call; 22] = [
    ("exp(x)", f64::exp),
    ("expm1(x)", f64::exp_m1),
    ("log(x)", f64::ln),
    ("log1p(x)", f64::ln_1p),
    ("log2(x)", f64::log2),
    ("log10(x)", f64::log10),
    ("sqrt(x)", f64::sqrt),
    ("cbrt(x)", f64::cbrt),
    ("sin(x)", f64::sin),
    ("cos(x)", f64::cos),
    ("cos(sin(x + 1))", |x| (x + 1.0).sin().cos()),
    ("tan(x)", f64::tan),
    ("sinh(x)", f64::sinh),
    ("cosh(x)", f64::cosh),
    ("tanh(x)", f64::tanh),
    ("asin(x)", f64::asin),
    ("acos(x)", f64::acos),
    ("atan(x)", f64::atan),
    ("atan2(2, x)", |x| 2.0_f64.atan2(x)),
    ("x > 0.3 ? (x + 1)^x : exp(-22400*x)", |x| if x > 0.3 { (x + 1.0).powf(x) } else { (-22400.0 * x).exp() }),
    ("floor(log10(32000*x))", |x| (32000.0 * x).log10().floor()),
    ("ceil((64*x)^(64*x))", |x| (64.0 * x).powf(64.0 * x).ceil()),
];

const RUST: &str = r#"include!("k.rs");
fn main() {
    let (x, mut y): ([f64; 21], _) = (std::array::from_fn(|k| (k + 1) as f64 / 32.0), [0.0; 22 * 21]);
    k::eval_columns(&k::InputColumns { x: &x }, &mut k::OutputColumns { y: &mut y });
    y.iter().for_each(|value| println!("{value:e}"));
}"#;

const C: &str = r#"#include <stdio.h>
#include "k.h"
int main(void) {
    double x[21], y[22 * 21];
    for (int k = 0; k < 21; k++) x[k] = (k + 1) / 32.0;
    k_eval_columns(21, &(struct k_input_columns){x}, &(struct k_output_columns){y});
    for (int k = 0; k < 22 * 21; k++) printf("%.17g\n", y[k]);
}
"#;

const FORTRAN: &str = "use k
real(8), target :: x(21), y(21, 22)
type(k_output_columns) :: outputs
x = [(n/32d0, n=1, 21)]
outputs%y => y
call k_eval_columns(21, k_input_columns(x), outputs)
print '(es26.17e3)', y
end
";

#[test]
fn each_function_has_its_value_in_lanes() {
    let text = format!("y = [{}];", CALLS.map(|call| call.0).join(", "));
    let folder = Folder::with(&[("k.txt", &text), ("main.rs", RUST), ("main.c", C), ("main.f90", FORTRAN)]);
    let expected = CALLS.iter().flat_map(|call| (1..=POINTS).map(|point| call.1(f64::from(point) / 32.0)));
    let expected = Vec::from_iter(expected);
    for (language, arguments) in [
        (Language::Rust, format!("{CLIPPY} main.rs")),
        (Language::C, format!("{GCC} -O1 main.c k.c -lm")),
        (Language::Fortran, format!("{GFORTRAN} -O2 k.f90 main.f90")),
    ] {
        let (emit, extension, compiler) = language.words();
        if require(compiler) {
            folder.haggies(&format!("--emit {emit} --batch -O0 -o k.{extension} k.txt")).success();
            assert_close(&numbers(&folder.compile_and_run(compiler, &arguments)), &expected, 1e-15);
        }
    }
}

const SHAPES: &str = r#"include!("k.rs");
fn main() {
    let numbers = |start: u8, count: u8| Vec::from_iter((start..start + count).map(From::from));
    let (m, x, mut y, mut z) = (numbers(1, 12), numbers(20, 3), numbers(90, 9), numbers(90, 3));
    let prepared = k::prepare(&k::Parameters { p: 2.0 });
    prepared.eval_columns(&k::VariablesColumns { m: &m, x: &x }, &mut k::OutputColumns { y: &mut y, z: &mut z });
    y.iter().chain(&z).for_each(|value| println!("{value}"));
}"#;

#[test]
fn a_debug_build_moves_each_element_from_and_to_its_column() {
    let text = "y[0] = m[0][0] + p*m[0][1]; y[2] = m[1][0]*x; z = m[1][1] - x*x;";
    let folder = Folder::with(&[("k.txt", text), ("main.rs", SHAPES)]);
    for scalar in ["f64", "f32"] {
        folder.haggies(&format!("--emit rust --batch --parameters p --scalar {scalar} -o k.rs k.txt")).success();
        let printed = folder.compile_and_run("rustc", "--edition 2024 -D warnings main.rs");
        assert_eq!(numbers(&printed), [9, 12, 15, 0, 0, 0, 140, 168, 198, -390, -430, -472].map(f64::from));
    }
}
