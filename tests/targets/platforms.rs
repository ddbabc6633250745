//! Other compilers, processors and environments. docs/platforms.md says what is tested where.

use crate::arrays::{self, assert_outputs};
use crate::common::{Folder, numbers, require, require_that};
use crate::driver::{GCC, GFORTRAN};

/// The kernel with arrays, and the programs that call all its entry points.
fn with_arrays(emit: &str, file: &str) -> Folder {
    let mains = [("main.rs", arrays::RUST), ("main.c", arrays::C), ("main.f90", arrays::FORTRAN)];
    let folder = Folder::with(&mains);
    folder.write("k.txt", arrays::KERNEL);
    folder.haggies(&format!("--emit {emit} {} --fma -o {file} k.txt", arrays::FLAGS)).success();
    folder
}

#[test]
fn clang_builds_the_c() {
    if require("clang") {
        assert_outputs(&with_arrays("c", "k.c").compile_and_run("clang", &format!("{GCC} -O2 main.c k.c -lm")), 3);
    }
}

#[test]
fn the_thread_sanitiser_accepts_the_c() {
    if require("gcc") && cfg!(all(target_os = "linux", target_arch = "x86_64")) {
        let folder = with_arrays("c", "k.c");
        folder.run("gcc", "-O1 -fsanitize=thread main.c k.c -lm -o program").success();
        // The sanitiser of older compilers fails where the kernel spreads addresses widely.
        assert_outputs(&folder.shell("setarch -R ./program || ./program").success(), 3);
    }
}

#[test]
fn c_and_fortran_run_on_aarch64() {
    for (emit, file, compiler, arguments) in [
        ("c", "k.c", "aarch64-linux-gnu-gcc", "-Wall -Wextra -Werror main.c k.c -lm"),
        ("fortran", "k.f90", "aarch64-linux-gnu-gfortran", "-Wall -Werror -ffp-contract=off k.f90 main.f90"),
    ] {
        if cfg!(target_os = "linux") && require("qemu-aarch64") && require(compiler) {
            let folder = with_arrays(emit, file);
            folder.run(compiler, &format!("-O2 -static {arguments} -o program")).success();
            assert_outputs(&folder.run("qemu-aarch64", "program").success(), 3);
        }
    }
}

/// A compiler that has the library for `target`: the one that `CROSS_RUSTC` names, or the usual one.
fn rustc_for(target: &str) -> Option<String> {
    let rustc = std::env::var("CROSS_RUSTC").unwrap_or_else(|_| "rustc".into());
    let folder = Folder::new().run(&rustc, &format!("--print target-libdir --target {target}")).success();
    require_that(std::path::Path::new(folder.trim()).exists(), &format!("the Rust target {target}")).then_some(rustc)
}

#[test]
fn rust_runs_on_aarch64() {
    let target = "aarch64-unknown-linux-gnu";
    let has_tools = require("qemu-aarch64") && require("aarch64-linux-gnu-gcc");
    let Some(rustc) = rustc_for(target).filter(|_| has_tools) else { return };
    for (emit, level) in [("rust", "-O"), ("rust", ""), ("rust --native", "")] {
        let folder = with_arrays(emit, "k.rs");
        let flags = "--edition 2024 -C linker=aarch64-linux-gnu-gcc -C target-feature=+crt-static";
        folder.run(&rustc, &format!("{flags} {level} --target {target} main.rs -o program")).success();
        assert_outputs(&folder.run("qemu-aarch64", "program").success(), 3);
    }
}

/// A static library needs a panic handler, which would clash with that of `std`, and an allocator if it uses `alloc`.
#[test]
fn a_batch_needs_neither_std_nor_an_allocator() {
    let library = r#"#![no_std]
        include!("k.rs");
        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo) -> ! { loop {} }
        #[unsafe(no_mangle)]
        pub fn run(inputs: &[k::Input], outputs: &mut [k::Output]) { k::eval_batch(inputs, outputs) }
        #[unsafe(no_mangle)]
        pub fn columns(inputs: &k::InputColumns, outputs: &mut k::OutputColumns) { k::eval_columns(inputs, outputs) }"#;
    let folder = Folder::with(&[("lib.rs", library), ("k.txt", "m[23][23] = x > 0 ? x*x + a[99] : abs(x);")]);
    folder.haggies("--emit rust --batch -o k.rs k.txt").success();
    let flags = "--edition 2024 --crate-type staticlib -C panic=abort -C debug-assertions=off -D warnings lib.rs";
    folder.run("rustc", flags).success();
    let bare = "wasm32-unknown-unknown";
    if let Some(rustc) = rustc_for(bare) {
        folder.run(rustc, &format!("{flags} --target {bare}")).success();
    }
}

#[test]
fn only_batches_and_fused_products_need_unsafe() {
    let folder = Folder::with(&[("lib.rs", "#![forbid(unsafe_code)]\ninclude!(\"k.rs\");")]);
    folder.write("k.txt", "input a[40000]; y = erf(a[0]) + erfc(x) + gamma(x) + (x > 0 ? lgamma(x) : digamma(x));");
    folder.haggies("--emit rust --parameters a -o k.rs k.txt").success();
    folder.run("rustc", "--edition 2024 --crate-type lib --emit metadata lib.rs").success();
    assert!(!folder.read("k.rs").contains("extern \"C\""));
}

/// Threads would share a local variable that is static, and gfortran makes large ones so unless it is told otherwise.
#[test]
fn no_local_variable_of_fortran_is_static() {
    if !require("gfortran") || !require("nm") {
        return;
    }
    let folder = Folder::with(&[("k.txt", "input a[9000], x[9000]; y = a[8999]*zeta(x[8999]) + x[0];")]);
    folder.haggies("--emit fortran --batch --parameters a -o k.f90 k.txt").success();
    folder
        .run("gfortran", &format!("{GFORTRAN} -Wno-surprising -fmax-stack-var-size=1 -fcheck=recursion -c k.f90"))
        .success();
    let symbols = folder.run("nm", "k.o").success();
    let is_static = |line: &&str| line.contains(" b ") && !line.contains("_MOD_");
    assert_eq!(Vec::from_iter(symbols.lines().filter(is_static)), [""; 0]);
}

#[test]
fn no_field_is_named_like_a_macro_of_the_headers() {
    if !require("gcc") {
        return;
    }
    let headers = ["complex", "math", "stddef", "stdint", "stdlib", "string"];
    let includes = String::from_iter(headers.map(|header| format!("#include <{header}.h>\n")));
    let folder = Folder::with(&[("all.c", &format!("#define _GNU_SOURCE\n{includes}#include \"k.h\"\n")), ("k.h", "")]);
    let macros = folder.run("gcc", "-dM -E all.c").success();
    let names = macros
        .lines()
        .filter_map(|line| line.split(' ').nth(1))
        .filter(|name| !name.starts_with('_') && !name.contains('('));
    folder.write("k.txt", String::from_iter(names.map(|name| format!("{name} = M_Earth;\n"))));
    folder.haggies("--emit c -O0 -o k.c k.txt").success();
    assert!(folder.read("k.h").contains("double M_E_;") && folder.read("k.h").contains("double M_Earth;"));
    folder.run("gcc", "-fsyntax-only all.c").success();
}

#[test]
fn the_header_tells_microsofts_compiler_that_it_lacks_complex_numbers() {
    if require("gcc") {
        let folder = Folder::with(&[("k.txt", "y = I*x;")]);
        folder.haggies("--emit c -o k.c k.txt").success();
        assert!(folder.run("gcc", "-D_MSC_VER=1900 -fsyntax-only k.h").failure().contains("use clang-cl"));
    }
}

#[test]
fn a_module_may_be_named_like_what_its_helpers_use() {
    let folder = Folder::with(&[("k.txt", "y[1] = digamma(x) + floor(x) + cbrt(x);")]);
    if require("gfortran") {
        for name in ["aint", "index", "precision", "x"] {
            folder.haggies(&format!("--emit fortran --batch --name {name} -o {name}.f90 k.txt")).success();
        }
        folder.shell("gfortran -fsyntax-only *.f90").success();
    }
    if require("python3") {
        folder.haggies("--emit python --name len -o k.py k.txt").success();
        folder.write("main.py", "from k import len\nprint(*len(x=1).y)");
        crate::common::assert_close(
            &numbers(&folder.run("python3", "main.py").success()),
            &[0.0, 1.422784335098467],
            1e-14,
        );
    }
}
