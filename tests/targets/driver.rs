//! Generates several items, and a program that calls each. To the program, inputs and outputs are flat lists of reals.

use std::fmt::Write;

use crate::common::{Folder, numbers, require};

pub const GCC: &str = "-std=c99 -Wall -Wextra -pedantic -Werror";
pub const GFORTRAN: &str = "-std=f2008 -Wall -Werror";
/// With debug assertions, a batch would use no vectors.
pub const CLIPPY: &str = "--edition 2024 -g -D warnings -C debug-assertions=off";

/// Two vectors of the widest kind, and some points over.
const POINTS: usize = 37;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Language {
    Rust,
    C,
    Fortran,
    Python,
}

impl Language {
    pub const ALL: [Self; 4] = [Self::Rust, Self::C, Self::Fortran, Self::Python];

    /// The name for `--emit`, the file's extension and the compiler.
    pub fn words(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Rust => ("rust", "rs", "clippy-driver"),
            Self::C => ("c", "c", "gcc"),
            Self::Fortran => ("fortran", "f90", "gfortran"),
            Self::Python => ("python", "py", "python3"),
        }
    }
}

/// A test in each language for each of these functions of a language.
macro_rules! in_every_language {
    ($($test:ident),*) => {$(
        mod $test {
            use $crate::driver::Language;

            #[test]
            fn rust() {
                super::$test(Language::Rust);
            }

            #[test]
            fn c() {
                super::$test(Language::C);
            }

            #[test]
            fn fortran() {
                super::$test(Language::Fortran);
            }

            #[test]
            fn python() {
                super::$test(Language::Python);
            }
        }
    )*};
}
pub(crate) use in_every_language;

#[derive(Clone)]
pub struct Case {
    pub text: String,
    pub flags: String,
    /// In natural order; one number for a real input, two for a complex one.
    pub inputs: Vec<Vec<f64>>,
    pub expected: Vec<f64>,
    pub tolerance: f64,
}

impl Case {
    pub fn new(text: impl Into<String>, inputs: &[f64], expected: &[f64]) -> Self {
        let inputs = inputs.iter().map(|&input| vec![input]).collect();
        Self { text: text.into(), flags: String::new(), inputs, expected: expected.into(), tolerance: 1e-12 }
    }

    pub fn with(self, flags: &str) -> Self {
        Self { flags: format!("{} {flags}", self.flags), ..self }
    }

    pub fn within(self, tolerance: f64) -> Self {
        Self { tolerance, ..self }
    }

    fn is_single(&self) -> bool {
        ["f32", "complex32"].iter().any(|scalar| self.flags.contains(&format!("--scalar {scalar}")))
    }

    fn has_batch(&self) -> bool {
        self.flags.contains("--batch")
    }

    fn flat(&self, spell: impl Fn(f64) -> String) -> (usize, String) {
        let reals: Vec<_> = self.inputs.concat().into_iter().map(spell).collect();
        (reals.len(), reals.join(", "))
    }
}

/// Checks the values of each case, and with `--batch` that a batch gives the values of single calls.
/// Returns the folder, in which case 0 is `k0`.
pub fn check(language: Language, cases: &[Case]) -> Option<Folder> {
    let (emit, extension, compiler) = language.words();
    if !require(compiler) {
        return None;
    }
    let folder = Folder::new();
    for (index, case) in cases.iter().enumerate() {
        folder.write(&format!("k{index}.txt"), &case.text);
        folder.haggies(&format!("--emit {emit} {} -o k{index}.{extension} k{index}.txt", case.flags)).success();
    }
    let printed = match language {
        Language::Rust => rust(&folder, cases),
        Language::C => c(&folder, cases),
        Language::Fortran => fortran(&folder, cases),
        Language::Python => python(&folder, cases),
    };
    assert_eq!(printed.lines().count(), cases.len());
    for (line, case) in printed.lines().zip(cases) {
        let (actual, start) = (numbers(line), case.text.chars().take(200).collect::<String>());
        assert_eq!(actual.len(), case.expected.len(), "{start}");
        for (index, (actual, expected)) in actual.iter().zip(&case.expected).enumerate() {
            let is_close = (actual - expected).abs() <= case.tolerance * expected.abs();
            assert!(is_close, "value {index} is {actual}, not {expected}, with `{}` for {start}", case.flags);
        }
    }
    Some(folder)
}

fn rust(folder: &Folder, cases: &[Case]) -> String {
    let (mut items, mut calls) = (String::new(), String::new());
    for (index, case) in cases.iter().enumerate() {
        let real = if case.is_single() { "f32" } else { "f64" };
        let ((count, inputs), outputs) = (case.flat(|x| format!("{x:?}")), case.expected.len());
        writeln!(items, "include!(\"k{index}.rs\");").unwrap();
        let mut call = format!(
            "use k{index}::*;
            let values: [{real}; {count}] = [{inputs}];
            let point = |k: usize| unsafe {{ transmute::<_, Input>(values.map(|x| x * (1.0 + k as {real} / 256.0))) }};
            let reals = unsafe {{ transmute::<Output, [{real}; {outputs}]>(eval(&point(0))) }};
            println!(\"{{}}\", reals.map(|x| format!(\"{{:e}}\", f64::from(x))).join(\" \"));"
        );
        if case.has_batch() {
            call += &format!(
                "let inputs: Vec<_> = (0..{POINTS}).map(point).collect();
                let mut outputs = [Output::default(); {POINTS}];
                eval_batch(&inputs, &mut outputs);
                assert_eq!(outputs[..], inputs.iter().map(eval).collect::<Vec<_>>());"
            );
        }
        writeln!(calls, "{{ {call} }}").unwrap();
    }
    folder.write("main.rs", format!("{items}#[allow(clippy::all)]\nfn main() {{ use std::mem::transmute;\n{calls} }}"));
    if (0..cases.len()).any(|index| folder.read(&format!("k{index}.rs")).contains("num_complex"))
        || cases.iter().any(|case| case.flags.contains("--libm"))
    {
        return cargo(folder);
    }
    folder.compile_and_run("clippy-driver", &format!("{CLIPPY} main.rs"))
}

/// Lints and runs `main.rs` as a crate of edition 2021, with the crates that supply number types.
pub fn cargo(folder: &Folder) -> String {
    // Tests share a target folder, so each crate has a name of its own.
    let name = folder.path().file_name().unwrap().to_string_lossy().replace('.', "k");
    let manifest = format!(
        "[package]\nname = \"{name}\"\nedition = \"2021\"\n[[bin]]\nname = \"{name}\"\npath = \"main.rs\"\n\
         [dependencies]\nnum-complex = \"0.4\"\ndashu-float = \"0.6\"\nlibm = \"0.2\"\n\
         [profile.dev.package.{name}]\ndebug-assertions = false\n"
    );
    folder.write("Cargo.toml", manifest);
    let mut run = folder.command("cargo");
    run.args(["run", "--quiet"]).env("RUSTC_WORKSPACE_WRAPPER", "clippy-driver");
    let outcome = crate::common::Outcome::of(&mut run);
    assert!(!outcome.stderr.contains("warning"), "{}", outcome.stderr);
    outcome.success()
}

fn c(folder: &Folder, cases: &[Case]) -> String {
    let (mut items, mut calls, mut files) = (String::new(), String::new(), String::new());
    for (index, case) in cases.iter().enumerate() {
        let real = if case.is_single() { "float" } else { "double" };
        let ((count, inputs), outputs) = (case.flat(|x| format!("{x:?}")), case.expected.len());
        writeln!(items, "#include \"k{index}.h\"").unwrap();
        write!(files, " k{index}.c").unwrap();
        let mut call = format!(
            "{real} values[] = {{0, {inputs}}}, reals[{count} + {outputs} + 1];
            struct k{index}_input in[{POINTS}];
            struct k{index}_output out[{POINTS} + 1];
            for (int k = 0; k < {POINTS}; k++) {{
                for (int i = 0; i < {count}; i++) reals[i] = values[i + 1] * (1 + k / 256.0);
                memcpy(&in[k], reals, sizeof in[k]);
            }}
            k{index}_eval(in, out);
            memcpy(reals, out, sizeof *out);
            for (int i = 0; i < {outputs}; i++) printf(\"%.17g \", reals[i]);
            puts(\"\");"
        );
        if case.has_batch() {
            call += &format!(
                "k{index}_eval_batch({POINTS}, in, out + 1);
                for (int k = 0; k < {POINTS}; k++) {{
                    k{index}_eval(&in[k], out);
                    assert(!memcmp(out, &out[k + 1], {outputs} * sizeof *reals));
                }}"
            );
        }
        writeln!(calls, "{{ {call} }}").unwrap();
    }
    let headers = "#include <assert.h>\n#include <stdio.h>\n#include <string.h>";
    folder.write("main.c", format!("{headers}\n{items}int main(void) {{\n{calls} }}\n"));
    if require("g++") {
        folder.write("headers.cpp", items);
        folder.run("g++", "-Wall -Wextra -pedantic -Werror -fsyntax-only headers.cpp").success();
    }
    folder.compile_and_run("gcc", &format!("{GCC} main.c{files} -lm"))
}

fn fortran(folder: &Folder, cases: &[Case]) -> String {
    let (mut calls, mut files) = (String::new(), String::new());
    for (index, case) in cases.iter().enumerate() {
        let kind = if case.is_single() { 4 } else { 8 };
        let ((count, inputs), outputs) = (case.flat(|x| format!("&\n{x:e}_{kind}")), case.expected.len());
        write!(files, "k{index}.f90 ").unwrap();
        let batch = format!(
            "call k{index}_eval_batch({POINTS}, in, out(1:))
            do k = 1, {POINTS}
              call k{index}_eval(in(k), out(0))
              if (any(transfer(out(0), values, {outputs}) /= transfer(out(k), values, {outputs}))) error stop
            end do"
        );
        writeln!(
            calls,
            "block
            use k{index}
            real({kind}) :: values({count} + 1) = [{inputs}{} 0.0_{kind}]
            type(k{index}_input) :: in({POINTS})
            type(k{index}_output) :: out(0:{POINTS})
            do k = 1, {POINTS}
              in(k) = transfer(values * (1 + (k - 1) / 256.0_{kind}), in(k))
            end do
            call k{index}_eval(in(1), out(0))
            print '(*(es26.17e3))', transfer(out(0), values, {outputs})
            {}
            end block",
            if count == 0 { "" } else { "," },
            if case.has_batch() { &batch } else { "" },
        )
        .unwrap();
    }
    folder.write("main.f90", format!("program main\ninteger :: k\n{calls}end program\n"));
    folder.compile_and_run("gfortran", &format!("{GFORTRAN} {files}main.f90"))
}

fn python(folder: &Folder, cases: &[Case]) -> String {
    let mut program = String::from(
        "import inspect
def show(f, values):
    out = f(**dict(zip(inspect.signature(f).parameters, values, strict=True)))
    print(*[x for z in out for x in ([z.real, z.imag] if isinstance(z, complex) else [z])])
",
    );
    for (index, case) in cases.iter().enumerate() {
        let value = |input: &Vec<f64>| match input[..] {
            [re, im] => format!("complex({re:?}, {im:?}), "),
            _ => format!("{:?}, ", input[0]),
        };
        let inputs: String = case.inputs.iter().map(value).collect();
        writeln!(program, "from k{index} import k{index}\nshow(k{index}, [{inputs}])").unwrap();
    }
    folder.write("main.py", program);
    folder.run("python3", "-W error main.py").success()
}
