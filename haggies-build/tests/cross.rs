//! `link()` for another machine. This is the only test of its program, since it changes the environment.
#![cfg(all(target_os = "linux", target_arch = "x86_64"))]

#[path = "../../tests/common/tools.rs"]
mod tools;

use std::fs;
use std::process::Command;

use haggies_build::{Job, Language};

fn set(variables: &[(&str, &str)]) {
    // SAFETY: no other thread is running.
    variables.iter().for_each(|(name, value)| unsafe { std::env::set_var(name, value) });
}

#[test]
fn fortran_is_compiled_for_the_target_or_the_variable_is_named() {
    if !["gfortran", "aarch64-linux-gnu-gcc", "aarch64-linux-gnu-gfortran", "qemu-aarch64"]
        .into_iter()
        .all(tools::require)
    {
        return;
    }
    let out = tempfile::tempdir().unwrap();
    let link = || Job::from_text("k", "y = x^2 + 1/4;").emit(Language::Fortran).out_dir(out.path()).link();
    let run = |program: &str, arguments: &str| {
        let output = Command::new(program).args(arguments.split(' ')).current_dir(out.path()).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    set(&[("HOST", "x86_64-unknown-linux-gnu"), ("TARGET", "aarch64-unknown-linux-gnu"), ("OPT_LEVEL", "1")]);
    link().unwrap();
    let main = "use k\ntype(k_output) :: o\ncall k_eval(k_input(3d0), o)\nprint '(f4.2)', o%y\nend\n";
    fs::write(out.path().join("main.f90"), main).unwrap();
    run("aarch64-linux-gnu-gfortran", "-static -Ihaggies_k.build main.f90 haggies_k.build/libhaggies_k.a");
    assert_eq!(run("qemu-aarch64", "a.out"), "9.25\n");

    for (compiler, problem) in [("gfortran", "`gfortran` is for x86_64"), ("absent", "`absent` cannot be run")] {
        set(&[("FC", compiler)]);
        let error = link().unwrap_err().to_string();
        assert!(error.contains(problem) && error.contains("FC_aarch64_unknown_linux_gnu"), "{error}");
    }
    set(&[("FC_aarch64_unknown_linux_gnu", "aarch64-linux-gnu-gfortran")]);
    link().unwrap();
}
