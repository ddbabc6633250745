//! The instruction list that a user's template gets.

use crate::common::Folder;

const CONFIG: &str = r#"@language form -> c;
    @coerce @int -> R; R -> C = "c(%s)";
    @operator R * R -> R; C * C -> C; V . V -> R;
    @define x..., y... : R; z... : C; p, q : V; f : R -> R; square : R -> R = "(%2$s*%2$s)";"#;

const TEMPLATE: &str =
    r#"[% @for instructions registers="t%d" %][% $_ %]=[% expression bracket="B%d" %];[% @end @for %]"#;

fn folder(config: &str, expressions: &str) -> Folder {
    Folder::with(&[("c.in", &format!("{CONFIG}{config}")), ("t.out", TEMPLATE), ("e.txt", expressions)])
}

fn instructions(config: &str, expressions: &str) -> Vec<String> {
    let text = folder(config, expressions).haggies("-O1 -c c.in -t t.out e.txt").success();
    text.split_whitespace().collect::<String>().split_terminator(';').map(String::from).collect()
}

#[test]
fn a_value_comes_late_and_its_temporary_is_reused() {
    let list = instructions("", "y1 = f(x1)^2; y2 = x1; y3 = f(x2)^2;");
    assert_eq!(list, ["t1=f(x1)", "y1=(t1*t1)", "y2=x1", "t1=f(x2)", "y3=(t1*t1)"]);
}

#[test]
fn a_long_sum_is_cut_and_needs_few_temporaries() {
    let terms: String = (0..2000).map(|k| format!("+ f(x{k})^2")).collect();
    let list = instructions("", &format!("y = {terms};"));
    assert!(list.iter().all(|instruction| instruction.matches(['+', '*', 'f']).count() <= 24));
    assert!(!list.iter().any(|instruction| instruction.starts_with("t30=")));
}

#[test]
fn a_coerced_leaf_is_repeated_but_a_bracket_never_is() {
    assert_eq!(instructions("", "z1 = x; z2 = x;"), ["z1=c(x)", "z2=c(x)"]);
    let list = instructions("@brackets x1;", "y = x1^2*x2 + x1*x2 + x2;");
    assert!(list.len() == 1 && ["B1", "B2", "B3"].iter().all(|name| list[0].matches(name).count() == 1), "{list:?}");
}

#[test]
fn an_operand_that_a_pattern_repeats_is_computed_once() {
    assert_eq!(instructions("", "y = square(square(f(x)));"), ["t1=f(x)", "t1=(t1*t1)", "y=(t1*t1)"]);
}

#[test]
fn the_generated_code_is_counted_as_the_input_is() {
    for right_side in ["2*x1", "x1 + 2", "3*x1 - x2", "1/x1", "x1/x2", "f(p.q)", "7"] {
        let counts = folder("", &format!("y = {right_side};")).haggies("-V2 -O0 -c c.in -t t.out e.txt").stderr;
        let columns: Vec<_> = counts.lines().map(|line| line.split_once(':').unwrap().1).collect();
        assert!(columns.len() == 2 && columns[0] == columns[1], "{right_side}\n{counts}");
    }
}
