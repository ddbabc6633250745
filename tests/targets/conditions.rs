//! Conditions: the branch that is not taken reaches no value, and costs no call.

use crate::common::{Folder, numbers, require, require_python};
use crate::driver::{CLIPPY, Case, GCC, GFORTRAN, Language, check, in_every_language};

in_every_language!(random_branches_have_their_values, a_branch_that_is_not_taken_calls_nothing);

/// An expression with its value.
type Valued = (String, f64);

/// Assignments that choose between earlier ones, where a root or logarithm in the other branch has no value.
fn random_case(random: &mut fastrand::Rng) -> Case {
    let inputs = [0, 1, 2].map(|_| f64::from(random.i32(-9..10)) / 4.0 + random.f64() / 100.0);
    let mut known = Vec::from_iter(["a", "b", "c"].into_iter().map(String::from).zip(inputs));
    let mut text = String::from("y0 = a + 2*b + 3*c;");
    for index in 1..=16 {
        let [(p, x), (q, y), (r, z)]: [Valued; 3] = [0, 1, 2].map(|_| known[random.usize(..known.len())].clone());
        let (right_side, value) = match random.usize(..6) {
            0 => (format!("{p} > 0.1 ? sqrt({p}) + {q} : {r}"), if x > 0.1 { x.sqrt() + y } else { z }),
            1 => (format!("{p} <= 0.2 ? {q} : sqrt({p})*log({p})"), if x <= 0.2 { y } else { x.sqrt() * x.ln() }),
            2 => (format!("{p} > 0.1 && log({p}) < 0.3 ? {q} : {r}"), if x > 0.1 && x.ln() < 0.3 { y } else { z }),
            3 => (format!("{p} < 0.7 || {q} >= 0.2 ? sin({r}) : 2"), if x < 0.7 || y >= 0.2 { z.sin() } else { 2.0 }),
            4 => (format!("({p} < 0.3) + cos({q})"), f64::from(x < 0.3) + y.cos()),
            _ => (format!("3*atan({p}) + sin({q})"), 3.0 * x.atan() + y.sin()),
        };
        text += &format!("y{index} = {right_side};");
        known.push((format!("y{index}"), value));
    }
    let expected = [inputs[0] + 2.0 * inputs[1] + 3.0 * inputs[2], known[16].1, known[17].1, known[18].1];
    Case::new(text, &inputs, &expected).with("--outputs y0,y14,y15,y16").within(1e-11)
}

fn random_branches_have_their_values(language: Language) {
    let mut random = fastrand::Rng::with_seed(11);
    let flags = ["", "--batch --part-size 9", "--parameters a", "-B", "-O0", "--parameters b,c --part-size 3"];
    let count = if language == Language::Python { 36 } else { 6 };
    let mut cases = Vec::from_iter(flags.iter().cycle().take(count).map(|flags| random_case(&mut random).with(flags)));
    cases.push(Case::new("y = x == 0 ? 1 : sin(x)/x; z = x != 0 ? 1/x : 2;", &[0.0], &[1.0, 2.0]).with("--batch"));
    check(language, &cases);
}

/// `f` is shared inside one branch, `g` by two choices, and `h` lies in a branch of a branch.
const SHARED: &str = "u = x > 0 ? f(x)^2 + f(x) : 0;
    v = x > 1 ? g(x) : 0; w = x < -1 ? 2*g(x) : 0;
    z = x > 0 ? (f(x) > 2 ? h(x)^2 : 0) : 0;";

const RUST: &str = r#"include!("k.rs");
fn called(number: u8, x: f64) -> f64 { println!("{number}"); x }
fn f(x: f64) -> f64 { called(1, x) }
fn g(x: f64) -> f64 { called(2, x) }
fn h(x: f64) -> f64 { called(3, x) }
fn main() {
    for x in [-2.0, -0.5, 0.5, 3.0] {
        let k::Output { u, v, w, z } = k::eval(&k::Input { x });
        println!("{}", 1000.0 + u + v + w + z);
    }
}"#;

const C_FUNCTIONS: &str = r#"#include <stdio.h>
#ifdef FOR_FORTRAN
#define DEFINE(name, number) double name##_(double *x) { printf("%d\n", number); fflush(stdout); return *x; }
#else
#define DEFINE(name, number) double name(double x) { printf("%d\n", number); return x; }
#endif
DEFINE(f, 1) DEFINE(g, 2) DEFINE(h, 3)
"#;

const C: &str = r#"#include <stdio.h>
#include "k.h"
int main(void) {
    struct k_input in[] = {{-2}, {-0.5}, {0.5}, {3}};
    struct k_output out;
    for (int n = 0; n < 4; n++) k_eval(&in[n], &out), printf("%g\n", 1000 + out.u + out.v + out.w + out.z);
}
"#;

const FORTRAN: &str = "use k
real(8) :: x(4) = [-2.0, -0.5, 0.5, 3.0]
type(k_output) :: out
do n = 1, 4
  call k_eval(k_input(x(n)), out)
  print *, 1000 + out%u + out%v + out%w + out%z
  flush (6)
end do
end
";

const PYTHON: &str = "import k
k.f, k.g, k.h = [lambda x, number=number: print(number) or x for number in (1, 2, 3)]
for x in (-2, -0.5, 0.5, 3):
    print(1000 + sum(k.k(x=x)))
";

fn a_branch_that_is_not_taken_calls_nothing(language: Language) {
    let (emit, extension, compiler) = language.words();
    if !require(compiler) || (language == Language::Fortran && !require("gcc")) {
        return;
    }
    let mains = [("main.rs", RUST), ("main.c", C), ("main.f90", FORTRAN), ("main.py", PYTHON)];
    let folder = Folder::with(&mains);
    folder.write("own.c", C_FUNCTIONS);
    folder.write("k.txt", SHARED);
    folder.haggies(&format!("--emit {emit} --external f,g,h -o k.{extension} k.txt")).success();
    let printed = match language {
        Language::Rust => folder.compile_and_run(compiler, &format!("{CLIPPY} main.rs")),
        Language::C => folder.compile_and_run(compiler, &format!("{GCC} main.c k.c own.c")),
        Language::Fortran => {
            folder.run("gcc", "-DFOR_FORTRAN -c own.c").success();
            folder.compile_and_run(compiler, &format!("{GFORTRAN} k.f90 main.f90 own.o"))
        }
        Language::Python => folder.run(compiler, "main.py").success(),
    };
    // For each point the functions that were called, in any order, and then the value.
    let mut printed = numbers(&printed);
    printed.split_inclusive_mut(|&number| number > 3.0).for_each(|point| point.sort_by(f64::total_cmp));
    assert_eq!(printed, [2.0, 996.0, 1000.0, 1.0, 1000.75, 1.0, 2.0, 3.0, 1024.0]);
}

#[test]
fn numpy_takes_each_branch_where_it_holds_and_warns_of_nothing() {
    let main = "import numpy\nfrom k import k\n\
        print(*k(x=numpy.array([0, 4, -2]), a=0).y, *k(x=numpy.array([0, -2]), a=0).y, k(x=0, a=0).y)";
    let text = "s = sqrt(x); y = x > 0 ? s + s*gamma(x)/x : x < -5 ? 1/a + log(a) : x;";
    let folder = Folder::with(&[("k.txt", text), ("main.py", main)]);
    folder.haggies("--emit python --outputs y -o k.py k.txt").success();
    if require_python("numpy") {
        assert_eq!(numbers(&folder.run("python3", "-W error main.py").success()), [0.0, 5.0, -2.0, 0.0, -2.0, 0.0]);
    }
}

#[test]
fn a_choice_reads_as_in_its_language() {
    let folder = Folder::with(&[("k.txt", "y = x > 0 && a < b ? a : x == a ? b : x;")]);
    let has = |emit: &str, text: &str| {
        let code = folder.haggies(&format!("--emit {emit} k.txt")).success();
        let code = code.replace("input", "").replace(['&', '%'], "").replace("->", "").replace(" .", " ");
        assert!(Vec::from_iter(code.split_whitespace()).join(" ").contains(text), "{code}");
    };
    has("c", "y = x > 0.0 a < b ? a : ");
    has("rust", "y = if x > 0.0_f64 a < b { a } else if ");
    has("fortran", "y = merge(a, merge(b, x, ");
}
