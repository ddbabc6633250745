//! The generated items as their users call them.

use crate::common::{Folder, numbers, require, require_python};
use crate::driver::{CLIPPY, GCC, GFORTRAN, Language, in_every_language};

in_every_language!(a_prepared_batch_has_the_right_values, a_printed_pair_gives_the_built_in_text);

const KERNEL: &str = "y = a*b*x^2 + sqrt(a)*x + b; z = a + b;";

const RUST: &str = r#"include!("my.rs");
fn main() {
    assert_eq!((my_kernel::Input::NAMES, my_kernel::Variables::NAMES), (["a", "b", "x"], ["x"]));
    let prepared = my_kernel::prepare(&my_kernel::Parameters { a: 4.0, b: 3.0 });
    let points: Vec<_> = (0..20).map(|x| my_kernel::Variables { x: f64::from(x) }).collect();
    let mut outputs = [my_kernel::Output::default(); 20];
    prepared.eval_batch(&[], &mut []);
    prepared.eval_batch(&points, &mut outputs);
    assert_eq!(outputs[5], my_kernel::eval(&[4.0, 3.0, 5.0].into()));
    outputs.iter().for_each(|output| println!("{} {}", output.y, output.z));
}"#;

const C: &str = r#"#include <stdio.h>
#include "my.h"
int main(void) {
    struct my_kernel_parameters parameters = {4, 3};
    struct my_kernel_prepared prepared;
    struct my_kernel_variables points[20];
    struct my_kernel_output outputs[20];
    for (int x = 0; x < 20; x++) points[x].x = x;
    my_kernel_prepare(&parameters, &prepared);
    my_kernel_eval_prepared_batch(&prepared, 0, NULL, NULL);
    my_kernel_eval_prepared_batch(&prepared, 20, points, outputs);
    for (int x = 0; x < 20; x++) printf("%g %g\n", outputs[x].y, outputs[x].z);
}
"#;

const FORTRAN: &str = "use my_kernel
type(my_kernel_prepared) :: prepared
type(my_kernel_output) :: outputs(20)
integer :: x
call my_kernel_prepare(my_kernel_parameters(a=4d0, b=3d0), prepared)
call my_kernel_eval_prepared_batch(prepared, 20, [(my_kernel_variables(x), x = 0, 19)], outputs)
print *, (outputs(x)%y, outputs(x)%z, x = 1, 20)
end
";

const PYTHON: &str = "import numpy
from my import *
x = numpy.arange(20)
output = my_kernel_eval_prepared(my_kernel_prepare(a=4, b=3), x=x)
assert (my_kernel(a=numpy.full(20, 4), b=3, x=x).y == output.y).all()
for y in output.y:
    print(y, output.z)
";

fn a_prepared_batch_has_the_right_values(language: Language) {
    let (emit, extension, compiler) = language.words();
    if !require(compiler) || (language == Language::Python && !require_python("numpy")) {
        return;
    }
    let folder = Folder::with(&[("my-kernel.txt", KERNEL), ("main.rs", RUST), ("main.c", C)]);
    folder.write("main.f90", FORTRAN);
    folder.write("main.py", PYTHON);
    let expected: Vec<f64> = (0..20).map(f64::from).flat_map(|x| [12.0 * x * x + 2.0 * x + 3.0, 7.0]).collect();
    for flags in ["", "--part-size 1 --fma"] {
        folder
            .haggies(&format!("--emit {emit} --parameters b,a --batch {flags} -o my.{extension} my-kernel.txt"))
            .success();
        let printed = match language {
            Language::Rust => folder.compile_and_run(compiler, &format!("{CLIPPY} -O main.rs")),
            Language::C => folder.compile_and_run(compiler, &format!("{GCC} -O2 main.c my.c -lm")),
            Language::Fortran => folder.compile_and_run(compiler, &format!("{GFORTRAN} -O2 my.f90 main.f90")),
            Language::Python => folder.run(compiler, "main.py").success(),
        };
        assert_eq!(numbers(&printed), expected);
    }
}

fn a_printed_pair_gives_the_built_in_text(language: Language) {
    let (emit, folder) = (language.words().0, Folder::with(&[("k.txt", KERNEL)]));
    for scalar in ["f64", "complex32"] {
        folder.write("c.in", folder.haggies(&format!("--print-config {emit} --scalar {scalar}")).success());
        folder.write("t.out", folder.haggies(&format!("--print-template {emit}")).success());
        let job = format!("--emit {emit} --scalar {scalar} --batch k.txt");
        assert_eq!(folder.haggies(&format!("{job} -c c.in -t t.out")).success(), folder.haggies(&job).success());
    }
}

#[test]
fn rust_without_functions_needs_no_std() {
    if !require("clippy-driver") {
        return;
    }
    let library = "//! Kernels.\n#![no_std]\n#![deny(missing_docs)]\ninclude!(\"k.rs\");\ninclude!(\"type.rs\");";
    let folder = Folder::with(&[("k.txt", "y = pi*x^5/a + 2*a*x;"), ("type.txt", ""), ("lib.rs", library)]);
    folder.haggies("--emit rust --batch --parameters a --part-size 2 -o k.rs k.txt").success();
    folder.haggies("--emit rust --batch -o type.rs type.txt").success();
    for edition in [2021, 2024] {
        let flags = "--crate-type lib --emit metadata -D warnings -D clippy::pedantic";
        folder.run("clippy-driver", &format!("--edition {edition} {flags} lib.rs")).success();
    }
}

#[test]
fn a_template_without_a_target_has_the_lists_too() {
    let config = "@language form -> c; @operator R * R -> R; @define x..., y : R;";
    let template = "[% @for inputs %][% $_ %]:[% type.name %] [% @end @for %]-> [% @for outputs %][% $_ %] [% @end @for %]\
        [% @for parts %][% index %]: [% @for instructions %][% $_ %];[% @end @for %][% @end @for %]";
    let folder = Folder::with(&[("c.in", config), ("t.out", template), ("e.txt", "y = x10*x2; z = y*x2;")]);
    assert_eq!(folder.haggies("-c c.in -t t.out e.txt").success(), "x2:R x10:R -> y z 1: y;z;");
}
