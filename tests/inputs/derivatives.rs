//! `diff` and `jacobian`, against finite differences and closed forms.

use crate::common::{Folder, assert_close, require};
use crate::evaluate;

const ANALYTIC: &str = "sqrt exp log log2 log10 sin cos tan asin acos atan sinh cosh tanh asinh atanh cot sech acsch";
const OF_COMPLEX: &str = "abs re im conj arg";
const OF_REAL: &str = "cbrt expm1 log1p sign floor ceil erf erfc gamma lgamma";

fn folder(text: &str) -> Folder {
    Folder::with(&[("e.txt", text)])
}

/// `f(argument)` for each of `functions`.
fn calls(functions: &[&str], argument: &str) -> Vec<String> {
    functions.iter().flat_map(|list| list.split(' ')).map(|function| format!("{function}({argument})")).collect()
}

/// Compares the Jacobian of `expressions` in `a` and `b` with central differences. Each value is `width` numbers.
fn assert_agrees_with_differences(expressions: &[String], width: usize, flags: &str) {
    const STEP: f64 = 1e-6;
    let text: String = expressions.iter().enumerate().map(|(index, text)| format!("y{index} = {text};\n")).collect();
    let points = [[0.0, 0.0], [STEP, 0.0], [-STEP, 0.0], [0.0, STEP], [0.0, -STEP]];
    let points = points.map(|[a, b]| vec![0.7 + a, 0.4 + b]);
    let rows = evaluate(&folder(&text), &format!("--jacobian a,b {flags} e.txt"), &points);
    assert_eq!(rows[0].len(), 3 * width * expressions.len());
    for (index, expression) in expressions.iter().enumerate() {
        for (input, part) in (0..2).flat_map(|input| (0..width).map(move |part| (input, part))) {
            let value = |point: usize| rows[point][width * index + part];
            let expected = (value(1 + 2 * input) - value(2 + 2 * input)) / (2.0 * STEP);
            let found = rows[0][width * (expressions.len() + 2 * index + input) + part];
            assert!((found - expected).abs() < 1e-7 * (1.0 + expected.abs()), "{expression}: {found}, not {expected}");
        }
    }
}

#[test]
fn every_real_function_has_the_right_derivative() {
    if !require("gcc") {
        return;
    }
    let mut expressions = calls(&[ANALYTIC, OF_COMPLEX, OF_REAL], "a*b^2 + b");
    expressions.extend(calls(&["abs cbrt gamma lgamma"], "-a*b"));
    expressions.extend(calls(&["acosh"], "1 + a/b"));
    expressions.extend(calls(&["atan2 hypot min max pow log"], "a*b, a + b^2"));
    expressions.extend(calls(&["atan2 min max"], "a*b, -a/b"));
    expressions.extend(["2^(a*b)", "(a/b)^(2/3)", "(a - b)^-3", "a^(5/2)*E^b", "fma(a, b, a)"].map(String::from));
    // Many outputs are differentiated forwards, and a single one backwards.
    assert_agrees_with_differences(&expressions, 1, "");
    assert_agrees_with_differences(&[expressions.join(" + ")], 1, "-O1");
}

#[test]
fn every_complex_function_has_the_right_derivative() {
    if !require("gcc") {
        return;
    }
    for (functions, flags) in [(ANALYTIC, "-O0"), (OF_COMPLEX, "-O2")] {
        let mut expressions = calls(&[functions, "acosh"], "I*a*b - a + b^2");
        expressions.extend(["(a + I)^b", "a^(I*b)", "(-2)^(1/3)*a/(I + b)", "abs(exp(I*a)*b + 1)^2"].map(String::from));
        let expressions: Vec<_> = expressions.iter().map(|text| format!("(1 + 2*I)*{text}")).collect();
        assert_agrees_with_differences(&expressions, 2, flags);
        assert_agrees_with_differences(&[expressions.join(" + ")], 2, "-O1");
    }
}

#[test]
fn diff_nests_and_sees_through_left_sides() {
    if !require("gcc") {
        return;
    }
    let text = "r = sqrt(x^2 + y^2); v = 1/r; laplace = diff(v, x, 2) + diff(diff(v, y), y);
        mixed = x*diff(x*diff(v, y), x); high = diff(x^30, x, 28)/2^100; none = 1 + diff(r, E) + diff(r, x, 0);
        x = x^3; x = diff(x*y, y);";
    let (x, y, r) = (3.0f64, 4.0f64, 5.0f64);
    let high = (3..=30).map(f64::from).product::<f64>() * x * x / 2f64.powi(100);
    let expected = [r.powi(-3), x * (-y / r.powi(3) + 3.0 * x * x * y / r.powi(5)), high, 1.0 + r, 27.0];
    for level in ["-O0", "-O2 -e"] {
        let arguments = format!("{level} --outputs laplace,mixed,high,none,x e.txt");
        assert_close(&evaluate(&folder(text), &arguments, &[vec![9.0, x, y]])[0], &expected, 1e-13);
    }
    let mathematica = Folder::with(&[("e.m", "D[Exp[a x], {x, 3}, a]")]);
    assert_close(&evaluate(&mathematica, "e.m", &[vec![2.0, 0.5]])[0], &[16.0 * 1f64.exp()], 1e-14);
}

#[test]
fn a_complex_input_has_complex_derivatives() {
    if require("gcc") {
        let rows = evaluate(&folder("y = z^3 + 1/z;"), "--scalar complex64 --jacobian z e.txt", &[vec![1.0, 1.0]]);
        assert_close(&rows[0][2..3], &[0.0], 0.0);
        assert_close(&rows[0][3..], &[6.5], 1e-15);
    }
}

#[test]
fn the_jacobian_follows_the_outputs_and_avoids_names_in_use() {
    let folder = folder("t = x*z; y = t^2 + dy_dx;");
    let code = folder.haggies("--emit c --jacobian x,z --outputs y e.txt").success();
    assert!(code.contains(" dy_dx_;") && code.contains(" dy_dz;") && !code.contains("dt_dx"), "{code}");
}

fn operations(folder: &Folder, arguments: &str) -> u64 {
    let outcome = folder.haggies(&format!("--emit c -V2 {arguments} e.txt"));
    assert!(outcome.status == Some(0) && !outcome.stderr.contains("warning"), "{}", outcome.stderr);
    outcome.stderr.lines().last().unwrap().split_whitespace().filter_map(|word| word.parse::<u64>().ok()).sum()
}

/// The resultant of generic polynomials of degrees 7 and 4, by expansion of Sylvester's determinant in minors.
fn resultant() -> String {
    use std::collections::BTreeMap;
    const SIZE: usize = 11;
    let mut minors = BTreeMap::from([((0u16, [0u8; 13]), 1i64)]);
    for row in 0..SIZE {
        let (first, count, shift) = if row < 4 { (0, 8, row) } else { (8, 5, row - 4) };
        let mut next = BTreeMap::new();
        for ((used, exponents), coefficient) in minors {
            for column in (shift..shift + count).filter(|column| used >> column & 1 == 0) {
                let mut exponents = exponents;
                exponents[first + column - shift] += 1;
                let sign = if (used >> column).count_ones() % 2 == 0 { 1 } else { -1 };
                *next.entry((used | 1 << column, exponents)).or_insert(0) += sign * coefficient;
            }
        }
        minors = next;
    }
    let term = |((_, exponents), coefficient): (&(u16, [u8; 13]), &i64)| {
        let powers = exponents.iter().enumerate().filter(|&(_, &exponent)| exponent > 0);
        format!("{coefficient:+}{}", powers.map(|(name, exponent)| format!("*c{name}^{exponent}")).collect::<String>())
    };
    minors.iter().filter(|&(_, &coefficient)| coefficient != 0).map(term).collect()
}

#[test]
fn a_gradient_costs_at_most_four_times_its_value() {
    let text = resultant();
    assert_eq!(text.matches(['+', '-']).count(), 2562);
    let (folder, inputs) = (folder(&text), (0..13).map(|index| format!("c{index}")).collect::<Vec<_>>().join(","));
    let (value, gradient) = (operations(&folder, ""), operations(&folder, &format!("--jacobian {inputs}")));
    assert!(gradient <= 4 * value, "{gradient} against {value}");
}

/// The energy of a tetrahedron of neo-Hookean material, and its Hessian by the first `count` of its 12 coordinates.
fn tetrahedron(count: usize) -> String {
    let mut text = String::new();
    for (i, j) in (0..3).flat_map(|i| (0..3).map(move |j| (i, j))) {
        let terms = Vec::from_iter((0..3).map(|k| format!("(x{} - x{i})*b{k}{j}", 3 * k + 3 + i)));
        text += &format!("f{i}{j} = {};\n", terms.join(" + "));
    }
    text += "j = f00*(f11*f22 - f12*f21) - f01*(f10*f22 - f12*f20) + f02*(f10*f21 - f11*f20);
        e = mu*(f00^2 + f01^2 + f02^2 + f10^2 + f11^2 + f12^2 + f20^2 + f21^2 + f22^2 - 2*log(j)) + la*log(j)^2;\n";
    text + &(0..12 * count).map(|at| format!("h{at} = diff(e, x{}, x{});\n", at / 12, at % 12)).collect::<String>()
}

#[test]
fn a_hessian_costs_one_triangle_in_a_mixed_order() {
    let [most, all] = [11, 12].map(|rows| operations(&folder(&tetrahedron(rows)), "-O1 --outputs h*"));
    assert!(all <= 800 && all <= most + 30, "{all} for 12 rows and {most} for 11");
}

#[test]
fn code_follows_the_entries_that_are_not_zero() {
    const SIZE: usize = 400;
    let equation = |i: usize| format!("f[{i}] = (3 - 2*x[{}])*x[{}] - x[{i}]*x[{}];\n", i + 1, i + 1, i + 2);
    let folder = folder(&(0..SIZE).map(equation).collect::<String>());
    for flags in ["", "--sparse"] {
        let code = folder.haggies(&format!("--emit c -O1 --jacobian x {flags} e.txt")).success();
        assert_eq!(code.matches("output->df_dx[").count(), 3 * SIZE);
    }
}

#[test]
fn the_users_functions_have_the_derivatives_that_they_are_given() {
    if !require("gcc") {
        return;
    }
    let config = r#"@define g : real, real -> real = "(%2$s*%2$s*%3$s)"; g_u : real, real -> real = "(2*%2$s*%3$s)";
        g_v : real, real -> real = "(%2$s*%2$s)"; s : real -> real = "sin(%2$s)"; c : real -> real = "cos(%2$s)";
        @derivative g = g_u, g_v;"#;
    let text = "diff(s(u), u) = c(u); diff(c(u), u) = -s(u); y = diff(g(3*x, x), x); z = diff(s(x^2), x, 2);";
    let folder = Folder::with(&[("e.txt", text), ("c.in", config)]);
    let expected = [27.0 * 0.25, 2.0 * 0.25_f64.cos() - 0.25_f64.sin()];
    assert_close(&evaluate(&folder, "-c c.in e.txt", &[vec![0.5]])[0], &expected, 1e-14);
}

#[test]
fn a_generic_scalar_needs_no_comparison_that_the_input_has_not() {
    let folder = folder("y = max(x, 0)^p + abs(x)/(1 + exp(x)) + sqrt(x^2 + p^2);");
    let code = folder.haggies("--emit rust --scalar generic --jacobian x,p e.txt").success();
    assert!(code.contains("fn sign(") && !["select", "less", "equal"].iter().any(|name| code.contains(name)), "{code}");
}

#[test]
fn sharing_survives_depth() {
    let chain: String = (0..300).map(|index| format!("t{} = sin(t{index})*t{index} + t{index};", index + 1)).collect();
    assert!(operations(&folder(&(chain + "y = diff(t300, t0);")), "-O1 --outputs y") < 10 * 300);
    const DEPTH: usize = 100_000;
    let nested = format!("{}sin(x){}", "diff(".repeat(DEPTH), ", x)".repeat(DEPTH));
    assert_eq!(operations(&folder(&nested), "-O0"), 1);
}

#[test]
fn what_has_no_derivative_is_a_located_error() {
    for (text, flags, expected) in [
        (
            "y = f(z) + f(2*x);",
            "--jacobian x",
            "`f` has no known derivative, and its argument depends on `x`\n --> e.txt:1:12",
        ),
        ("y = diff(abs(z), z);", "--complex z", "`abs` has no derivative by the complex input `z`\n --> e.txt:1:10"),
        ("y = diff(x, 2*x);", "", " --> e.txt:1:"),
        ("y = diff(x);", "", " --> e.txt:1:"),
        ("y = 1/diff(x, z);", "", "division by zero\n --> e.txt:1:"),
        ("y = diff(exp(sin(x)), x, 50);", "--limit terms=1000", "--limit terms=N"),
    ] {
        let folder = Folder::with(&[("e.txt", text), ("c.in", "@define f : real -> real;")]);
        let error = folder.haggies(&format!("--emit c -c c.in {flags} e.txt")).failure();
        assert!(error.contains(expected), "{error}");
    }
}
