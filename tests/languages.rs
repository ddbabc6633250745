//! A program with long lines and mixed types is generated in each output language, run, and compared with the same
//! formulas evaluated here.

mod common;

use common::{Folder, assert_close, numbers, require};

const LONG: usize = 14;

/// The inputs, of which `count` and `order` are integers.
const ALPHA: f64 = 0.75;
const BETA: f64 = -1.25;
const COUNT: i32 = 3;
const ORDER: i32 = 2;

/// `at` takes an integer, and `mix` two reals.
fn expressions() -> String {
    let terms: Vec<_> = (1..=LONG).map(|k| format!("{k}/7*mix(alpha_coupling + {k}, at(count + {k}))")).collect();
    format!(
        "z1 = {};
         z2 = -alpha_coupling^order + (-beta_function)^order - alpha_coupling/(beta_function*mix(-2, -1/3));
         z3 = -(count*order - 1)/4*beta_function - (alpha_coupling - beta_function)^3/(count + alpha_coupling);
         z4 = -2/3;
         z5 = 1/alpha_coupling - z2;",
        terms.join(" - ")
    )
}

fn expected() -> Vec<f64> {
    let (mix, at) = (|a: f64, b: f64| a * b - b, |i: i32| f64::from(i * i));
    let term = |k: i32| f64::from(k) / 7.0 * mix(ALPHA + f64::from(k), at(COUNT + k));
    let z1 = (2..=LONG as i32).fold(term(1), |sum, k| sum - term(k));
    let z2 = -ALPHA.powi(ORDER) + (-BETA).powi(ORDER) - ALPHA / (BETA * mix(-2.0, -1.0 / 3.0));
    let z3 = -f64::from(COUNT * ORDER - 1) / 4.0 * BETA - (ALPHA - BETA).powi(3) / (f64::from(COUNT) + ALPHA);
    vec![z1, z2, z3, -2.0 / 3.0, 1.0 / ALPHA - z2]
}

/// A folder in which `file` has been generated. `types` gives the language's `I` and `R`, and their coercions.
fn generate(language: &str, types: &str, template: &str, file: &str, options: &str) -> Folder {
    let config = format!(
        "@language form -> {language};
         {types}
         @operator I * I -> I; R * R -> R; R ^ I -> R;
         @define count, order : I; at : I -> R; mix : R, R -> R; ... : R;"
    );
    let folder = Folder::with(&[("c.in", &config), ("t.out", template), ("e.txt", &expressions())]);
    folder.haggies(&format!("{options} -c c.in -t t.out -o {file} e.txt")).success();
    folder
}

/// Runs `script` on the generated `file`, with and without expansion, and checks the five numbers that it prints.
fn check(language: &str, types: &str, template: &str, file: &str, script: &str) {
    let tool = script.split(' ').next().unwrap();
    for options in ["-e", "-E -n"] {
        let folder = generate(language, types, template, file, options);
        let text = folder.read(file);
        assert!(text.lines().any(|line| line.len() > 70) && text.lines().all(|line| line.len() < 130), "{text}");
        if require(tool) {
            assert_close(&numbers(&folder.shell(script).success()), &expected(), 1e-12);
        }
    }
}

const UNTYPED: &str = "@coerce @int -> I; @int -> R; @int/@int -> R; I -> R;";

#[test]
fn c() {
    let types = r#"@type I = "int"; R = "double";
        @coerce @int -> I; @int -> R = "%s.0"; @int/@int -> R; I -> R = "(double)%s";"#;
    let template = r#"#include <math.h>
#include <stdio.h>
static double mix(double a, double b) { return a*b - b; }
static double at(int i) { return i*i; }
int main(void) {
    double alpha_coupling = 0.75, beta_function = -1.25, z1, z2, z3, z4, z5;
    int count = 3, order = 2;[% @for symbols registers="t%d" %]
    [% type.repr %] [% $_ %];[% @end @for %][% @for instructions registers="t%d" %]
    [% $_ %] = [% expression %];[% @end @for %]
    printf("%.17g %.17g %.17g %.17g %.17g", z1, z2, z3, z4, z5);
}
"#;
    check("c", types, template, "p.c", "gcc -std=c99 -Wall -Wextra -pedantic -Werror p.c -lm && ./a.out");
}

const FORTRAN_TYPES: &str = r#"@type I = "integer"; R = "double precision";
    @coerce @int -> I; @int -> R = "%s.0d0"; @int/@int -> R; I -> R = "dble(%s)";"#;

/// Valid in fixed and in free form.
const FORTRAN: &str = r#"      program p
      implicit none
      double precision alpha_coupling, beta_function, z1, z2, z3, z4, z5
      integer count, order[% @for symbols registers="t%d" %]
      [% type.repr %] [% $_ %][% @end @for %]
      alpha_coupling = 0.75d0 ! This remark is long enough to be cut, and it isn't code on the next line either.
      beta_function = -1.25d0
      count = 3
      order = len('A string may be cut anywhere! Its length shows that nothing is lost or added.') - 75[%
      @for instructions registers="t%d" %]
      [% $_ %] = [% expression %][% @end @for %]
      print *, z1, z2, z3, z4, z5
      contains
      double precision function mix(a, b)
      double precision a, b
      mix = a*b - b
      end function
      double precision function at(i)
      integer i
      at = i*i
      end function
      end
"#;

#[test]
fn fortran90() {
    check("fortran90", FORTRAN_TYPES, FORTRAN, "p.f90", "gfortran -std=f2008 -Wall -Werror p.f90 && ./a.out");
}

#[test]
fn fortran77() {
    check("fortran77", FORTRAN_TYPES, FORTRAN, "p.f", "gfortran -std=f2008 -Wall -Werror p.f && ./a.out");
}

#[test]
fn python() {
    let template = r#"def mix(a, b): return a*b - b
def at(i): return [k*k for k in range(99)][i]
def main(alpha_coupling, beta_function, count, order):[% @for instructions registers="t%d" %]
    [% $_ %] = [% expression %][% @end @for %]
    print(z1, z2, z3, z4, z5)
main(0.75, -1.25, 3, 2)
"#;
    check("python", &UNTYPED.replace("I -> R", r#"I -> R = "float(%s)""#), template, "p.py", "python3 p.py");
}

#[test]
fn lisp() {
    let template = r#"(defun mix (a b) (- (* a b) b))
(defun at (i) (declare (integer i)) (* i i))
(let* ((alpha_coupling 3/4) (beta_function -5/4) (count 3) (order 2)[% @for instructions registers="t%d" %]
       ([% $_ %] [% expression %])[% @end @for %])
  (dolist (y (list z1 z2 z3 z4 z5)) (format t "~,15f~%" (float y 1d0))))
"#;
    check("lisp", UNTYPED, template, "p.lisp", "sbcl --script p.lisp");
}

#[test]
fn ada() {
    let types = r#"@type I = "Integer"; R = "Long_Float";
        @coerce @int -> I; @int -> R = "%s.0"; @int/@int -> R; I -> R = "Long_Float(%s)";
        @define at : I -> R = "Square(%2$s)";"#;
    let template = r#"with Ada.Text_IO;
procedure P is
   function mix (A, B : Long_Float) return Long_Float is (A*B - B);
   function Square (I : Integer) return Long_Float is (Long_Float (I*I));
   procedure Show (Y : Long_Float) is begin Ada.Text_IO.Put_Line (Long_Float'Image (Y)); end;
   alpha_coupling : Long_Float := 0.75;
   beta_function : Long_Float := -1.25;
   count : Integer := 3;
   order : Integer := 2;
   z1, z2, z3, z4, z5 : Long_Float;[% @for symbols registers="t%d" %]
   [% $_ %] : [% type.repr %];[% @end @for %]
begin[% @for instructions registers="t%d" %]
   [% $_ %] := [% expression %];[% @end @for %]
   Show (z1); Show (z2); Show (z3); Show (z4); Show (z5);
end P;
"#;
    check("ada", types, template, "p.adb", "gnatmake -q p.adb && ./p");
}

#[test]
fn bc() {
    let template = r#"scale = 30
define mix(a, b) { return (a*b - b); }
define at(i) { return (i*i); }
alpha_coupling = 0.75; beta_function = -1.25; count = 3; order = 2[% @for instructions registers="t%d" %]
[% $_ %] = [% expression %][% @end @for %]
z1; z2; z3; z4; z5
"#;
    check("bc", UNTYPED, template, "p.bc", "bc -q p.bc");
}

#[test]
fn rust() {
    let types = r#"@type I = "i32"; R = "f64";
        @coerce @int -> I; @int -> R = "%s.0"; @int/@int -> R; I -> R = "f64::from(%s)";
        @define mix : R, R -> R = "%2$s.mul_add(%3$s, -%3$s)";"#;
    let template = r#"fn at(i: i32) -> f64 { f64::from(i * i) }
fn main() {
    let (alpha_coupling, beta_function, count, order) = (0.75_f64, -1.25_f64, 3, 2);[%
    @for instructions registers="t%d" %]
    let [% $_ %]: [% @select type.name @case I %]i32[% @else %]f64[% @end @select %] = [% expression %];[% @end @for %]
    println!("{z1} {z2} {z3} {z4} {z5}");
}
"#;
    check("rust", types, template, "p.rs", "rustc -D warnings p.rs && ./p");
}

/// haggies reads its own Mathematica and writes Python for it.
#[test]
fn mathematica_reads_back() {
    let types =
        format!(r#"{UNTYPED} @define alpha_coupling : R = "alphaCoupling"; beta_function : R = "betaFunction";"#);
    let template = r#"[% @for instructions registers="t%d" %][% $_ %] = [% expression %];
[% @end @for %]"#;
    let folder = generate("mathematica", &types, template, "p.m", "");
    let text = folder.read("p.m");
    assert!(text.lines().any(|line| !line.ends_with(';')), "{text}");
    // After a complete expression, a line's end would end the statement.
    assert!(text.lines().all(|line| line.ends_with([';', '+', '-', '*', '/', ',', '(', '['])), "{text}");

    folder.write(
        "back.in",
        "@language mathematica -> python; @coerce @int -> R; @int/@int -> R; @operator R * R -> R; R ^ R -> R;
         @define at : R -> R; mix : R, R -> R; ... : R;",
    );
    let python = r#"mix, at = lambda a, b: a*b - b, lambda i: i*i
alphaCoupling, betaFunction, count, order = 0.75, -1.25, 3, 2[% @for instructions registers="s%d" %]
[% $_ %] = [% expression %][% @end @for %]
print(z1, z2, z3, z4, z5)"#;
    folder.write("back.out", python);
    folder.haggies("-c back.in -t back.out -o p.py p.m").success();
    if require("python3") {
        assert_close(&numbers(&folder.run("python3", "p.py").success()), &expected(), 1e-12);
    }
}

/// Evaluates by Maple's grammar: a sign may only start a sum, `^` does not chain, and a product needs its `*`.
struct Maple<'a> {
    rest: &'a str,
    variables: Vec<(&'a str, f64)>,
}

impl<'a> Maple<'a> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).inspect(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, token: &str) {
        assert!(self.eat(token), "no `{token}` at {}", self.rest);
    }

    fn word(&mut self) -> &'a str {
        let text = self.rest.trim_start();
        let (word, rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap());
        assert!(!word.is_empty(), "no operand at {text}");
        self.rest = rest;
        word
    }

    fn statement(&mut self) {
        let name = self.word();
        self.expect(":=");
        let value = self.sum();
        self.expect(";");
        self.variables.push((name, value));
    }

    fn sum(&mut self) -> f64 {
        let mut sum = if self.eat("-") { -self.product() } else { self.product() };
        while let Some((_, sign)) = [("+", 1.0), ("-", -1.0)].into_iter().find(|(token, _)| self.eat(token)) {
            sum += sign * self.product();
        }
        sum
    }

    fn product(&mut self) -> f64 {
        let mut product = self.power();
        while let Some((_, exponent)) = [("*", 1), ("/", -1)].into_iter().find(|(token, _)| self.eat(token)) {
            product *= self.power().powi(exponent);
        }
        product
    }

    fn power(&mut self) -> f64 {
        let base = self.primary();
        if self.eat("^") { base.powf(self.primary()) } else { base }
    }

    fn primary(&mut self) -> f64 {
        let word = if self.rest.trim_start().starts_with('(') { "" } else { self.word() };
        if !self.eat("(") {
            return word.parse().unwrap_or_else(|_| self.variable(word));
        }
        let first = self.sum();
        let value = match (word, self.eat(",").then(|| self.sum())) {
            ("", None) => first,
            ("at", None) => first * first,
            ("mix", Some(second)) => first * second - second,
            _ => panic!("a wrong call of `{word}`"),
        };
        self.expect(")");
        value
    }

    fn variable(&self, name: &str) -> f64 {
        self.variables.iter().rfind(|variable| variable.0 == name).unwrap_or_else(|| panic!("`{name}` is not set")).1
    }
}

#[test]
fn maple_follows_its_grammar() {
    let template = r#"alpha_coupling := 3/4; beta_function := -5/4; count := 3; order := 2;[%
        @for instructions registers="t%d" %]
[% $_ %] := [% expression %];[% @end @for %]"#;
    let text = generate("maple", UNTYPED, template, "p.mpl", "").read("p.mpl");
    assert!(text.lines().any(|line| !line.ends_with(';')), "{text}");
    let mut maple = Maple { rest: &text, variables: Vec::new() };
    while !maple.rest.is_empty() {
        maple.statement();
    }
    assert_close(&["z1", "z2", "z3", "z4", "z5"].map(|name| maple.variable(name)), &expected(), 1e-12);
}
