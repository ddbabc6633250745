//! For each target, one program that calls all cases. It prints a line for each, with both parts of each wanted value.

use crate::case::{Case, Element};
use crate::common::{Folder, Outcome};

/// Each case with the name of its generated item.
type Items<'a> = &'a [(String, &'a Case)];

pub struct Driver {
    pub target: &'static str,
    pub ending: &'static str,
    pub tool: &'static str,
    pub run: fn(&Folder, Items) -> Outcome,
}

pub const C: Driver = Driver { target: "c", ending: "c", tool: "gcc", run: c };
pub const FORTRAN: Driver = Driver { target: "fortran", ending: "f90", tool: "gfortran", run: fortran };
pub const PYTHON: Driver = Driver { target: "python", ending: "py", tool: "python3", run: python };
pub const RUST: Driver = Driver { target: "rust", ending: "rs", tool: "cargo", run: rust };

fn lines<T>(list: &[T], line: impl Fn(&T) -> String) -> String {
    list.iter().map(|item| line(item) + "\n").collect()
}

fn c(folder: &Folder, items: Items) -> Outcome {
    let set = |it: &Element| format!("in.{} = __builtin_complex({:?}, {:?});", it.place(), it.re, it.im());
    let show = |it: &Element| format!("show(out.{});", it.place());
    let calls = lines(items, |(item, case)| {
        let records = format!("static struct {item}_input in; static struct {item}_output out;");
        let (inputs, outputs) = (lines(&case.at, set), lines(&case.want, show));
        format!("{{ {records}\n{inputs}{item}_eval(&in, &out);\n{outputs}puts(\"\"); }}")
    });
    let headers = lines(items, |(item, _)| format!("#include \"{item}.h\""));
    let show = "static void show(double _Complex z) { printf(\"%.17g %.17g \", __real__ z, __imag__ z); }";
    let special = "#define inf __builtin_inf()\n#define NaN __builtin_nan(\"\")";
    folder.write("main.c", format!("#include <stdio.h>\n{headers}{special}\n{show}\nint main(void) {{\n{calls}}}\n"));
    let files: String = items.iter().map(|(item, _)| format!(" {item}.c")).collect();
    folder.shell(&format!("gcc -Wall -Wno-unused-function -Werror main.c{files} -lm -o main; ./main"))
}

fn fortran(folder: &Folder, items: Items) -> Outcome {
    let place = |it: &Element| match Vec::from_iter(it.index.iter().map(|index| (index + 1).to_string())) {
        index if index.is_empty() => it.name.clone(),
        index => format!("{}({})", it.name, index.join(", ")),
    };
    // Bit patterns also give what no literal can: infinities, and numbers below the normal range.
    let real = |value: f64| format!("real(z'{:016x}', 8)", value.to_bits());
    let set = |it: &Element| format!("a%{} = cmplx({}, &\n{}, 8)", place(it), real(it.re), real(it.im()));
    let show = |it: &Element| format!("z = b%{}\nwrite (*, '(2es28.17e3)', advance='no') z", place(it));
    let calls = lines(items, |(item, case)| {
        let records = format!("type({item}_input), save :: a\ntype({item}_output), save :: b");
        let (inputs, outputs) = (lines(&case.at, set), lines(&case.want, show));
        format!("block\nuse {item}\n{records}\n{inputs}call {item}_eval(a, b)\n{outputs}write (*, *)\nend block")
    });
    // One file compiles several times as quickly as one for each case.
    let modules = lines(items, |(item, _)| format!("include '{item}.f90'"));
    folder.write("main.f90", format!("{modules}program main\ncomplex(8) :: z\n{calls}end program\n"));
    folder.shell("gfortran main.f90 -o main; ./main")
}

fn python(folder: &Folder, items: Items) -> Outcome {
    let calls = lines(items, |(item, case)| {
        let values: String = case.want.iter().map(|it| format!("out.{}, ", it.place())).collect();
        let absent = format!("assert not set({:?}) & set(out._fields), {item}", case.absent);
        format!("from {item} import {item}\nout = {item}({})\n{absent}\nshow({values})", case.arguments)
    });
    let show = "def show(*values):\n    print(*[part for z in map(complex, values) for part in (z.real, z.imag)])";
    folder.write("main.py", format!("{show}\n{calls}"));
    folder.run("python3", "-W error main.py")
}

fn rust(folder: &Folder, items: Items) -> Outcome {
    let set = |it: &Element| match it.imaginary {
        Some(im) => format!("input.{} = num_complex::Complex::new({:?} as _, {im:?} as _);", it.place(), it.re),
        None => format!("input.{} = {:?} as _;", it.place(), it.re),
    };
    let show = |it: &Element| match it.imaginary {
        Some(_) => format!("show(output.{0}.re as f64, output.{0}.im as f64);", it.place()),
        None => format!("show(output.{} as f64, 0.0);", it.place()),
    };
    let calls = lines(items, |(item, case)| {
        let (inputs, outputs) = (lines(&case.at, set), lines(&case.want, show));
        format!(
            "let mut input = {item}::Input::default();\n{inputs}let output = {item}::eval(&input);\n{outputs}println!();"
        )
    });
    let modules = lines(items, |(item, _)| format!("include!(\"{item}.rs\");"));
    let special = "use std::f64::{INFINITY as inf, NAN as NaN};";
    let show = "fn show(re: f64, im: f64) { print!(\"{re:e} {im:e} \"); }";
    folder.write("main.rs", format!("#![allow(warnings)]\n{modules}{special}\n{show}\nfn main() {{\n{calls}}}\n"));
    let manifest = "[package]\nname = \"cases\"\nedition = \"2024\"\n[[bin]]\nname = \"cases\"\npath = \"main.rs\"\n";
    folder.write_manifest("Cargo.toml", &format!("{manifest}[dependencies]\nnum-complex = \"0.4\"\n"));
    folder.run("cargo", "run --quiet")
}
