//! Outputs whose columns have a power of two for their length pass through blocks, which must not change a value.

use crate::common::{Folder, numbers, require};
use crate::driver::{GCC, GFORTRAN};

/// It is no multiple of a block, so the last one overlaps.
const COUNT: usize = 1024;

/// Real and complex columns take turns, and nothing sets `y[7]`. The blocks of a long `y` are on the heap.
fn kernel(length: usize) -> String {
    let elements = (0..length).filter(|&k| k != 7).map(|k| format!("y[{k}] = {}*x + p;\n", k + 1));
    format!("a = x - 1; w[0] = z*x; w[1] = z + p;\n{}", String::from_iter(elements))
}

/// For `x` from 0 on, `z = (x, 1)` and `p = 3`.
fn expected(length: usize) -> Vec<f64> {
    let x = || (0..COUNT).map(|x| x as f64);
    let y = (0..length).flat_map(|k| x().map(move |x| if k == 7 { 0.0 } else { (k + 1) as f64 * x + 3.0 }));
    let w = x().flat_map(|x| [x * x, x]).chain(x().flat_map(|x| [x + 3.0, 1.0]));
    x().map(|x| x - 1.0).chain(w).chain(y).collect()
}

const FLAGS: &str = "--batch --parameters p --complex z -O1";

const RUST: &str = r#"use num_complex::Complex;
macro_rules! show {
    ($k:ident, $length:literal) => {{
        let x = Vec::from_iter((0..1024_u16).map(From::from));
        let z = Vec::from_iter(x.iter().map(|&x| Complex::new(x, 1.0)));
        let (mut a, mut w, mut y) = (vec![9.0; 1024], vec![z[9]; 2 * 1024], vec![9.0; $length * 1024]);
        let outputs = &mut $k::OutputColumns { a: &mut a, w: &mut w, y: &mut y };
        $k::prepare(&$k::Parameters { p: 3.0 }).eval_columns(&$k::VariablesColumns { x: &x, z: &z }, outputs);
        let w = w.iter().flat_map(|w| [&w.re, &w.im]);
        println!("{}", Vec::from_iter(a.iter().chain(w).chain(&y).map(ToString::to_string)).join(" "));
    }};
}
"#;

#[test]
fn rust_has_the_values_with_and_without_vectors() {
    let jobs =
        [("double", 40, ""), ("single", 40, "--scalar f32"), ("native", 40, "--native"), ("heap", 460, "--native")];
    let (folder, mut modules, mut calls) = (Folder::new(), String::new(), String::new());
    for (name, length, flags) in jobs {
        folder.write("k.txt", kernel(length));
        modules += &folder.haggies(&format!("--emit rust {FLAGS} {flags} --name {name} k.txt")).success();
        calls += &format!("show!({name}, {length});");
    }
    folder.write("main.rs", format!("#![deny(warnings)]\n{modules}{RUST}fn main() {{ {calls} }}"));
    let manifest =
        "[package]\nname = \"crowded\"\nedition = \"2024\"\n[[bin]]\nname = \"crowded\"\npath = \"main.rs\"\n";
    folder.write_manifest("Cargo.toml", &format!("{manifest}[dependencies]\nnum-complex = \"0.4\"\n"));
    for asserts in [true, false] {
        let arguments = format!("run --quiet --config profile.dev.package.crowded.debug-assertions={asserts}");
        let printed = folder.run("cargo", &arguments).success();
        assert_eq!(printed.lines().count(), jobs.len());
        for (line, (name, length, _)) in printed.lines().zip(jobs) {
            assert!(numbers(line) == expected(length), "{name}, with debug assertions {asserts}");
        }
    }
}

const C: &str = r#"#include <complex.h>
#include <stdio.h>
#include "k.h"
static double x[1024], a[1024], y[LENGTH * 1024];
static double _Complex z[1024], w[2 * 1024];
int main(void) {
    struct k_prepared prepared;
    for (int k = 0; k < 1024; k++) x[k] = k, z[k] = k + I, y[7 * 1024 + k] = 9;
    k_prepare(&(struct k_parameters){3}, &prepared);
    k_eval_prepared_columns(&prepared, 1024, &(struct k_variables_columns){x, z}, &(struct k_output_columns){a, w, y});
    for (int k = 0; k < 1024; k++) printf("%.0f\n", a[k]);
    for (int k = 0; k < 2 * 1024; k++) printf("%.0f %.0f\n", creal(w[k]), cimag(w[k]));
    for (int k = 0; k < LENGTH * 1024; k++) printf("%.0f\n", y[k]);
}
"#;

#[test]
fn c_has_the_values() {
    if require("gcc") {
        for length in [40, 60] {
            let folder = Folder::with(&[("k.txt", &kernel(length)), ("main.c", C)]);
            folder.haggies(&format!("--emit c {FLAGS} --native -o k.c k.txt")).success();
            let printed = folder.compile_and_run("gcc", &format!("{GCC} -O2 -DLENGTH={length} main.c k.c -lm"));
            assert!(numbers(&printed) == expected(length), "{length} elements");
        }
    }
}

const FORTRAN: &str = "use k
real(8), target, save :: x(1024), a(1024), y(1024, 40)
complex(8), target, save :: z(1024), w(1024, 2)
type(k_prepared) :: prepared
type(k_output_columns) :: outputs
x = [(n, n=0, 1023)]
z = cmplx(x, 1, 8)
y = 9
outputs = k_output_columns(a, w, y)
call k_prepare(k_parameters(3), prepared)
call k_eval_prepared_columns(prepared, 1024, k_variables_columns(x, z), outputs)
print '(f12.1)', a, w, y
end
";

#[test]
fn fortran_has_the_values() {
    if require("gfortran") {
        let folder = Folder::with(&[("k.txt", &kernel(40)), ("main.f90", FORTRAN)]);
        folder.haggies(&format!("--emit fortran {FLAGS} --native -o k.f90 k.txt")).success();
        folder.run("gcc", &format!("{GCC} -O1 -c k_native.c")).success();
        let printed = folder.compile_and_run("gfortran", &format!("{GFORTRAN} -std=f2018 k.f90 main.f90 k_native.o"));
        assert!(numbers(&printed) == expected(40));
    }
}
