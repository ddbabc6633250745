//! The user's own functions, constants and types beside a built-in target.

use crate::common::{Folder, numbers, require};
use crate::driver::{CLIPPY, GCC, GFORTRAN, Language, in_every_language};

in_every_language!(a_configuration_adds_functions_and_constants);

/// `t1` could be a temporary, `sin` is a usual function, and `g` would be an input.
const CONFIG: &str = r#"@define t1, sin : real -> real; g : real = "gravity";"#;

const RUST: &str = r#"include!("k.rs");
#[allow(non_upper_case_globals)]
const gravity: f64 = 10.0;
fn t1(x: f64) -> f64 { x + 1.0 }
fn sin(x: f64) -> f64 { 2.0 * x }
fn main() {
    let mut outputs = [k::Output::default(); 9];
    k::eval_batch(&[k::Input { x: 3.0 }; 9], &mut outputs);
    println!("{} {}", outputs[0].y, outputs[8].y);
}"#;

const C_HEADER: &str = "static const double gravity = 10;\n#define t1(x) ((x) + 1)\n#define twice(x) (2 * (x))\n";
const C: &str = r#"#include <stdio.h>
#include "k.c"
int main(void) {
    struct k_input inputs[9] = {{3}, [8] = {3}};
    struct k_output outputs[9];
    k_eval_batch(9, inputs, outputs);
    printf("%g %g\n", outputs[0].y, outputs[8].y);
}
"#;

const FORTRAN_MODULE: &str = "module own
real(8), parameter :: gravity = 10
contains
pure real(8) function t1(x)
real(8), intent(in) :: x
t1 = x + 1
end function
pure real(8) function twice(x)
real(8), intent(in) :: x
twice = 2 * x
end function
end module
";
const FORTRAN: &str = "use k
type(k_input) :: inputs(9) = k_input(3d0)
type(k_output) :: outputs(9)
call k_eval_batch(9, inputs, outputs)
print *, outputs(1)%y, outputs(9)%y
end
";

const PYTHON_MODULE: &str = "gravity = 10\nt1 = lambda x: x + 1\nsin = lambda x: 2 * x\n";

fn a_configuration_adds_functions_and_constants(language: Language) {
    let (emit, extension, compiler) = language.words();
    if !require(compiler) {
        return;
    }
    let folder = Folder::with(&[
        ("k.txt", "y = t1(x)^2 * g + sin(x);"),
        ("main.rs", RUST),
        ("own.h", C_HEADER),
        ("main.c", C),
        ("own.f90", FORTRAN_MODULE),
        ("main.f90", FORTRAN),
        ("own.py", PYTHON_MODULE),
        ("main.py", "from k import k\nprint(k(x=3).y, k(x=3.0).y)"),
    ]);
    let renamed = r#"@define sin : real -> real = "twice(%2$s)";"#;
    let (config, prelude) = match language {
        Language::Rust => ("", ""),
        Language::C => (renamed, "#include \"own.h\""),
        Language::Fortran => (renamed, "use own"),
        Language::Python => ("", "from own import *"),
    };
    folder.write("c.in", format!("{config}{CONFIG}"));
    folder
        .shell(&format!("haggies --emit {emit} -c c.in --batch '-Dprelude={prelude}' -o k.{extension} k.txt"))
        .success();
    let printed = match language {
        Language::Rust => folder.compile_and_run(compiler, &format!("{CLIPPY} main.rs")),
        Language::C => folder.compile_and_run(compiler, &format!("{GCC} main.c")),
        Language::Fortran => folder.compile_and_run(compiler, &format!("{GFORTRAN} own.f90 k.f90 main.f90")),
        Language::Python => folder.run(compiler, "main.py").success(),
    };
    assert_eq!(numbers(&printed), [166.0; 2]);
}

#[test]
fn a_type_of_the_user_need_not_be_copy() {
    let config = r#"@type vector = "Vec<f64>", "add(%s, %s)", "add(%s, scale(-1.0, %s))", "scale(-1.0, %s)";
        @define u, v : vector;
        @operator real * vector -> vector = "scale(%s, %s)"; vector . vector -> real = "dot(%s, %s)";"#;
    let main = r#"include!("k.rs");
        fn add(u: Vec<f64>, v: Vec<f64>) -> Vec<f64> { u.iter().zip(v).map(|(a, b)| a + b).collect() }
        fn scale(x: f64, v: Vec<f64>) -> Vec<f64> { v.iter().map(|a| x * a).collect() }
        fn dot(u: Vec<f64>, v: Vec<f64>) -> f64 { u.iter().zip(v).map(|(a, b)| a * b).sum() }
        fn main() {
            let output = k::eval(&k::Input { h: 0.5, u: vec![1.0, 2.0], v: vec![3.0, 5.0] });
            println!("{:?} {}", output.w, output.s);
        }"#;
    let folder = Folder::with(&[("c.in", config), ("main.rs", main), ("k.txt", "w = u - h*(u + v); s = h*u.v;")]);
    folder.haggies("--emit rust -c c.in --batch --part-size 1 -o k.rs k.txt").success();
    assert_eq!(folder.compile_and_run("rustc", &format!("{CLIPPY} main.rs")), "[-1.0, -1.5] 6.5\n");
}

#[test]
fn a_dot_product_sees_through_left_sides_that_are_no_outputs() {
    let config = "@operator real . real -> real = \"min(%s, %s)\";";
    let chain: String = (0..50_000).map(|k| format!("d{} = d{k}.c;", k + 1)).collect();
    let folder = Folder::with(&[("c.in", config), ("k.txt", &format!("d0 = 7*v + 1; {chain}"))]);
    folder.write("short.txt", "y = 7*v; y = y.c;");
    assert!(folder.haggies("--emit c short.txt").failure().contains("no dot product is declared"));
    folder.haggies("--emit python -O0 -c c.in --outputs d50000 -o k.py k.txt").success();
    folder.write("main.py", "from k import k; print(k(c=20, v=2).d50000, k(c=3, v=2).d50000)");
    if require("python3") {
        assert_eq!(folder.run("python3", "main.py").success(), "15.0 3.0\n");
    }
}
