//! Right programs pass, and each kind of wrong one is caught.

use super::Expected;
use super::fixture::Fixture;
use crate::options::{Limits, Syntax};
use crate::program::Program;
use crate::read::{self, Input};

const CONFIG: &str = "@language form -> c;
    @coerce @int -> R; @int/@int -> R; R -> C;
    @operator R * R -> R; C * C -> C; R ^ R -> R; V . V -> R;
    @define a, b, c, y, pi : R; z : C; u, v, w : V; f, h : R -> R; g : R, R -> R;
    @define _sin, _cos, _tan, _cosh, _keep : R -> R; _divide, _less : R, R -> R; _select : R, R, R -> R;
    @nullary pi;";

/// What the check says of `program`, once `change` has been made to it.
fn verdict(input: &str, outputs: Option<&[&str]>, program: &str, change: fn(&mut Program)) -> String {
    let mut fixture = Fixture::new(CONFIG);
    let file = fixture.sources.add("test.txt", input.into()).unwrap();
    let inputs = [Input { file, syntax: Syntax::Form, is_standard_input: false }];
    let mut tree = read::parse(&fixture.sources, &inputs, &mut fixture.names, &Limits::default()).unwrap();
    for node in &mut tree.nodes {
        if let read::Node::Call { name, .. } = node {
            let text = fixture.names.text(*name).replace("F_", "_");
            *name = fixture.names.intern(&text);
        }
    }
    let outputs: Option<Vec<_>> = outputs.map(|names| names.iter().map(|name| fixture.names.intern(name)).collect());
    let mut program = fixture.program(program);
    let expected = Expected::new(&tree, &fixture.config, &fixture.names, outputs.as_deref());
    change(&mut program);
    expected.verify(&program, &fixture.config, &fixture.names).map_or_else(|fault| fault.to_string(), |()| "ok".into())
}

/// `right` passes, and each of `wrong` gets a message with `complaint` in it.
#[track_caller]
fn tells_apart(input: &str, right: &str, wrong: &[&str], complaint: &str) {
    assert_eq!(verdict(input, None, right, |_| {}), "ok", "{right}");
    for program in wrong {
        let verdict = verdict(input, None, program, |_| {});
        assert!(verdict.contains(complaint), "{program}: {verdict}");
    }
}

const VALUE: &str = "the value of";

#[test]
fn arithmetic() {
    tells_apart("y = a*b - a*c;", "a b c - * >y", &["a c b - * >y", "a b c + * >y", "a b c - / >y"], VALUE);
    tells_apart("y = a/b + 2/3;", "b a \\ 2/3 :R + >y", &["b a / 2/3 :R + >y", "a b / -2/3 :R + >y"], VALUE);
    tells_apart("y = a*b - c;", "a b c neg fma >y", &["a c neg b fma >y"], VALUE);
}

#[test]
fn multiples_of_well_known_primes_are_not_zero() {
    for prime in [(1_u64 << 61) - 1, (1 << 63) - 25, u64::MAX - 58] {
        tells_apart(&format!("y = a + {prime}*b;"), &format!("a {prime} :R b * + >y"), &["a >y"], VALUE);
        tells_apart(&format!("y = a/{prime};"), &format!("1/{prime} :R a * >y"), &["a >y"], VALUE);
    }
}

#[test]
fn calls_and_dot_products_depend_on_the_values_of_their_arguments() {
    tells_apart("y = f(a/b + 1);", "a b + b / f(1) >y", &["a b + b / h(1) >y", "a b + f(1) >y"], VALUE);
    tells_apart("y = g(a, b);", "a b g(2) >y", &["b a g(2) >y"], VALUE);
    tells_apart("y = u.v;", "v u . >y", &["u w . >y", "u u . >y"], VALUE);
    tells_apart("y = pi + a();", "pi(0) a(0) + >y", &["pi a(0) + >y", "pi(0) a + >y"], VALUE);
}

#[test]
fn powers() {
    tells_apart("y = a^(b + 2 - b) + 0^0;", "a a * 1 :R + >y", &["a a * >y"], VALUE);
    tells_apart("y = a^(-6/3);", "1 :R a a * / >y", &["a a * >y"], VALUE);
    tells_apart("y = (a^65536)^65536;", "a 4294967296 :R ^ >y", &["1 :R >y", "a 4294967297 :R ^ >y"], VALUE);
    tells_apart("y = (a^2)^(1/2);", "a a * 1/2 :R ^ >y", &["a >y", "a neg >y", "1/2 :R a a * ^ >y"], VALUE);
}

#[test]
fn only_the_input_may_divide_by_zero() {
    let zero = "((a + b)*c - a*c - b*c)";
    tells_apart(&format!("x = {zero}/{zero}; y = a;"), "1 >x a >y", &["1 >x b >y"], VALUE);
    tells_apart("y = 0;", "0 :R >y", &["0 :R a a - / >y", "a a a a - / / >y"], VALUE);
}

/// The same for the output `y` of a built-in target. `F_` in the input stands for the `_` of a built-in name.
#[track_caller]
fn tells_apart_built_in(input: &str, right: &str, wrong: &[&str]) {
    assert_eq!(verdict(input, Some(&["y"]), right, |_| {}), "ok", "{right}");
    for program in wrong {
        assert!(verdict(input, Some(&["y"]), program, |_| {}).contains(VALUE), "{program}");
    }
}

#[test]
fn guards_stand_for_their_values() {
    tells_apart_built_in("y = F_keep(a - b)*F_divide(a, c);", "a b - a * c / >y", &["b a - a * c / >y"]);
    tells_apart_built_in("y = a/b;", "a _keep(1) b _divide(2) >y", &["b a _divide(2) >y"]);
}

#[test]
fn built_in_functions_have_their_parity_and_lie_on_the_circle() {
    let wrong = ["a _sin(1) a _cos(1) + >y", "a _sin(1) neg a _cos(1) - >y", "a _cos(1) neg a _sin(1) + >y"];
    tells_apart_built_in("y = F_sin(-a) + F_cos(-a);", "a _cos(1) a _sin(1) - >y", &wrong);
    tells_apart_built_in("y = F_tan(-a)*F_cosh(-a);", "a _tan(1) a _cosh(1) * neg >y", &["a _tan(1) a _cosh(1) * >y"]);
    tells_apart_built_in("y = b*F_sin(a)^2 + b*F_cos(a)^2;", "b >y", &["a >y"]);
    assert!(verdict("y = F_sin(a)^2 + F_cos(b)^2;", Some(&["y"]), "1 :R >y", |_| {}).contains(VALUE));
    assert!(verdict("y = F_sin(a)^2 + F_cos(a)^2;", None, "1 :R >y", |_| {}).contains(VALUE));
}

#[test]
fn both_branches_of_a_choice_are_checked() {
    let wrong = ["a b _less(2) a b _select(3) >y", "a b _less(2) b c _select(3) >y", "b a _less(2) a c _select(3) >y"];
    tells_apart_built_in("y = F_select(F_less(a, b), a, c);", "a b _less(2) a c _select(3) >y", &wrong);
}

#[test]
fn a_branch_that_divides_by_zero_hides_nothing_else() {
    let input = "y = b*F_select(a, 1/((a + b)*c - a*c - b*c), c);";
    tells_apart_built_in(input, "a b c c - / c _select(3) b * >y", &["a b c c - / a _select(3) b * >y", "c >y"]);
}

#[test]
fn names_that_cancel_need_no_definition() {
    tells_apart("y = a + q(r) - q(r);", "a >y", &["b >y"], VALUE);
}

#[test]
fn assignments_take_effect_in_order() {
    let input = "y = a*b; a = c; x = a*b;";
    tells_apart(input, "a b * >y c >a a b * >x", &["a b * >$0 $0 >y c >a $0 >x"], VALUE);
    tells_apart("y = a; x = b;", "a >y b >x", &["b >x a >y", "a >y", "a >y a >y b >x", "a >y b >x a >&"], "left sides");
}

#[test]
fn outputs_are_last_values_in_any_order() {
    let check = |program| verdict("a = a*b; t = a + c; x = 1; x = t*t;", Some(&["x", "a"]), program, |_| {});
    assert_eq!(check("a b * >a a b * c + >$0 $0 $0 * >x"), "ok");
    assert!(check("a b * >a a c + >$0 $0 $0 * >x").contains(VALUE));
    assert!(check("a b * >a").contains("left sides"));
}

#[test]
fn storage_is_reused() {
    let input = "y = (a + b)^2;";
    tells_apart(input, "a b + >$0 $0 $0 * >y", &["a b + >$0 a >$0 $0 $0 * >y"], VALUE);
    let unwritten = ["a b + >$0 $0 $1 * >y", "a b + >$0 ; $0 $0 * >y", "a b + >#0 ; #0 #1 * >y"];
    tells_apart(input, "a b + >#0 ; #0 #0 * >y", &unwritten, "written");
}

#[test]
fn layout_of_parts_and_slots() {
    let check = |change| verdict("y = a*b;", None, "a >#0 ; b >#1 #0 #1 * >y", change);
    assert_eq!(check(|program| (program.parts[0].prepares, program.slots[0].prepared) = (true, true)), "ok");
    assert!(check(|program| program.parts[0].prepares = true).contains("not been written"));
    assert!(check(|program| program.slots[1].prepared = true).contains("overwritten"));
    assert!(check(|program| program.slots[1].position = 0).contains("share"));
    assert!(check(|program| program.parts[1].instructions.start = 2).contains("cover"));
    assert!(check(|program| program.instructions[2].is_zero = true).contains("zero"));
}

#[test]
fn brackets_run_where_they_are_referred_to() {
    let input = "a = b; y = a*c;";
    tells_apart(input, "b >a { { a >& } >& } c * >y", &["{ a >& } >$0 b >a $0 c * >y"], VALUE);
    tells_apart(input, "b >a { a >$0 $0 >& } c * >y", &["b >a a >$0 { $0 >& } c * >y"], "written");
    tells_apart(input, "b >a { a >& } c * >y", &["b >a { a >a } c * >y", "b >a { a >& a >$0 } c * >y"], "bracket");
}

#[test]
fn operations_must_be_declared() {
    let wrong = ["a z * 2 :R :C + >x", "a :C z * 2 :C + >x", "a :C z * 2 :R + >x"];
    tells_apart("x = a*z + 2;", "a :C z * 2 :R :C + >x", &wrong, "does not declare");
    tells_apart("y = f(2);", "2 :R f(1) >y", &["2 f(1) >y", "2 :R 2 :R f(2) >y"], "does not declare");
    tells_apart("z = a;", "a :C >z", &["a >z", "a :C >$0 $0 :C >z"], "another type");
}
