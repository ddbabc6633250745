//! Fortran, with the C file that holds its machine code.

use crate::common::{Folder, assert_close, numbers, require};

const KERNEL: &str =
    "m[0][1] = a*sin(x[0][1]) + x[1][2]; m[1][0] = abs(x[1][0])^a; m[1][2] = x[0][0] < 1 ? gamma(x[0][0]) : 0;
    w = z/(z + a) + sqrt(z)*x[0][2];";

const MAIN: &str = "program main
  use k
  implicit none
  type(k_prepared) :: prepared
  type(k_variables) :: inputs(19)
  type(k_output) :: outputs(19)
  type(k_variables_columns) :: from
  type(k_output_columns) :: to
  integer :: p, i
  call k_prepare(k_parameters(1.5d0), prepared)
  allocate (from%x(25, 2, 3), from%z(19), to%m(21, 2, 3), to%w(19))
  do p = 1, 19
    inputs(p) = k_variables(reshape([(0.07d0*p + 0.01d0*i, i = 1, 6)], [2, 3]), cmplx(p, -1, 8))
    from%x(p, :, :) = inputs(p)%x
    from%z(p) = inputs(p)%z
    call k_eval_prepared(prepared, inputs(p), outputs(p))
  end do
  print '(*(es25.16e3))', outputs
  outputs%w = 0
  call k_eval_prepared_batch(prepared, 19, inputs, outputs)
  print '(*(es25.16e3))', outputs
  call k_eval_prepared_columns(prepared, 19, from, to)
  print '(*(es25.16e3))', (to%m(p, :, :), to%w(p), p = 1, 19)
end program
";

fn generated() -> Folder {
    let folder = Folder::with(&[("k.txt", KERNEL), ("main.f90", MAIN)]);
    let flags = "--emit fortran --batch --parameters a --complex z k.txt";
    folder.haggies(&format!("{flags} -o portable.f90")).success();
    folder.haggies(&format!("{flags} --native -o k.f90")).success();
    folder
}

#[test]
fn the_module_agrees_with_the_portable_one() {
    if !require("gfortran") {
        return;
    }
    let folder = generated();
    let expected = numbers(&folder.compile_and_run("gfortran", "portable.f90 main.f90"));
    assert_eq!(expected.len(), 3 * 19 * 8);
    folder.run("gfortran", "-O2 -Wall -Werror -std=f2018 -c k.f90").success();
    assert_close(&numbers(&folder.compile_and_run("gfortran", "k.o k_native.c main.f90")), &expected, 1e-14);
    assert!(folder.run("gfortran", "k.o main.f90").failure().contains("k_native_eval"));
    if require("aarch64-linux-gnu-gfortran") && require("qemu-aarch64") {
        folder.run("aarch64-linux-gnu-gfortran", "-static -O2 k.f90 k_native.c main.f90 -o arm").success();
        assert_close(&numbers(&folder.run("qemu-aarch64", "arm").success()), &expected, 1e-14);
        assert!(folder.run("aarch64-linux-gnu-gfortran", "k.f90 main.f90").failure().contains("k_native_eval"));
    }
}

#[test]
fn the_machine_code_assembles_for_each_format_of_object_files() {
    if !require("clang") {
        return;
    }
    let folder = generated();
    for target in [
        "x86_64-apple-darwin",
        "arm64-apple-darwin",
        "x86_64-w64-mingw32 -masm=intel",
        "aarch64-w64-mingw32",
        "riscv64-linux-gnu",
    ] {
        folder
            .run("clang", &format!("--target={target} -ffreestanding -O2 -Wall -Wextra -Werror -c k_native.c"))
            .success();
    }
}
