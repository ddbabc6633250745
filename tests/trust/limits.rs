//! Each limit refuses runaway input and can be changed, and deep nesting needs no limit.

use crate::common::{Folder, Outcome};

const CONFIGURATION: &str = "@language form -> c; @type R; @coerce @int -> R; @operator R * R -> R; R ^ R -> R;
    @define f : R -> R; ... : R;";
const PLAIN: &str = r#"[% @for instructions registers="t%d" %][% $_ %] = [% expression %];[% nl %][% @end @for %]"#;
const DEPTH: usize = 100_000;
/// In kB.
const MEMORY: usize = 2 << 20;

struct Runaway {
    limit: &'static str,
    expression: String,
    template: String,
}

fn in_expression(limit: &'static str, expression: &str) -> Runaway {
    Runaway { limit, expression: expression.into(), template: PLAIN.into() }
}

fn in_template(limit: &'static str, template: &str) -> Runaway {
    Runaway { limit, expression: "x".into(), template: template.into() }
}

fn looped(body: &str) -> String {
    format!("[% @for repeat to=100000 %][% @for repeat to=100000 %]{body}[% @end @for %][% @end @for %]")
}

fn eval(expression: &str) -> String {
    format!("[% eval expression=\"{expression}\" %]")
}

fn runaways() -> Vec<Runaway> {
    let sums: Vec<_> = (0..40).map(|n| format!("(a{n}+b{n})")).collect();
    let twice = r#"[% @with eval n="=n ? n+1 : 0" %][% @if eval expression="n<60" %][% include file=t.out %]
        [% include file=t.out %][% @end @if %][% @end @with %]"#;
    vec![
        in_expression("terms", "(a+b+c+d+e+k+g+h)^500"),
        in_expression("terms", &sums.join("*")),
        in_expression("digits", "9^(9^12)"),
        in_expression("digits", "1e999999999"),
        in_expression("exponent", "x^(10^18)"),
        in_template("include_depth", "[% include file=t.out %]"),
        in_template("output_bytes", "[% nl rep=2000000000 %]"),
        in_template("output_bytes", &looped(&"text ".repeat(200))),
        in_template("output_bytes", &eval("'text'^^2000000000")),
        in_template("output_bytes", r#"[% LINE format="%2000000000s" %]"#),
        in_template("output_bytes", "[% include file=/dev/zero %]"),
        in_template("template_steps", "[% @for repeat to=2000000000 %][% @end @for %]"),
        in_template("template_steps", &looped("")),
        in_template("template_steps", &looped("[% @for instructions %][% expression %][% @end @for %]")),
        in_template("template_steps", &looped("[% @with os %][% @end @with %]")),
        in_template("template_steps", &looped(&eval("'matches'('a{999}'#$_#'random'(0,1), 'a')"))),
        in_template("template_steps", &looped(&eval(r"'matches'('(a*)*\\1b', 'a'^^12)"))),
        in_template("template_steps", twice),
        in_template("template_steps", r#"[% @with eval s="=s ? s#s : 'x'" %][% include file=t.out %][% @end @with %]"#),
        in_template("regex_steps", &eval(r"'matches'('(a*)*\\1b', 'a'^^60)")),
    ]
}

impl Runaway {
    /// `script` ends in a call of `haggies`, to which the files are added.
    fn run(&self, script: &str) -> (Outcome, String) {
        let expression = format!("y = {};", self.expression);
        let files = [("c.in", CONFIGURATION), ("t.out", &self.template), ("e.txt", &expression), ("result", "old")];
        let folder = Folder::with(&files);
        (folder.shell(&format!("{script} -c c.in -t t.out -o result e.txt")), folder.read("result"))
    }

    #[track_caller]
    fn refusal(&self, script: &str) -> String {
        let (outcome, result) = self.run(script);
        assert_eq!(outcome.status, Some(1), "{} {:.200}: {outcome:?}", self.expression, self.template);
        let message = outcome.stderr;
        let place = if self.template == PLAIN { "e.txt:1:" } else { "t.out:" };
        assert!(message.contains(&format!("--limit {}=", self.limit)) && message.contains(place), "{message}");
        assert_eq!(result, "old");
        message
    }

    fn result(&self, script: &str) -> String {
        let (outcome, result) = self.run(script);
        outcome.success();
        result
    }
}

#[test]
fn runaway_input_is_refused_by_the_limit_meant_for_it() {
    for runaway in runaways() {
        let lowered = match runaway.limit {
            "output_bytes" | "template_steps" | "regex_steps" => format!("--limit {}=100000", runaway.limit),
            _ => String::new(),
        };
        let message = runaway.refusal(&format!("haggies {lowered}"));
        assert_eq!(message.contains("`-E`"), runaway.limit == "terms", "{message}");
    }
}

#[test]
#[ignore = "slow unless optimised; fuzz/run does it"]
fn the_default_limits_refuse_within_seconds_under_a_cap_on_memory() {
    for runaway in runaways() {
        let script = format!("ulimit -v {MEMORY} -t 10; TIMEFORMAT='%U s user, %S s system'; time haggies");
        let message = runaway.refusal(&script);
        let input = if runaway.template == PLAIN { &runaway.expression } else { &runaway.template };
        let input = input.replace("[% @for repeat to=100000 %]", "");
        println!("{:15}{}  {:.60}", runaway.limit, message.lines().last().unwrap(), input);
    }
}

#[test]
fn what_one_value_of_a_limit_refuses_a_higher_one_allows() {
    let nested = r#"[% @with eval n="=n ? n+1 : 0" %][% @if eval expression="n<300" %][% include file=t.out %][%
        @end @if %][% @end @with %]"#;
    let cases = [
        (in_expression("terms", "(a+b+c)^5"), 10, 1000),
        (in_expression("digits", "10^30*x"), 20, 40),
        (in_expression("exponent", "x^100"), 99, 100),
        (in_template("include_depth", nested), 299, 300),
        (in_template("output_bytes", "12345"), 4, 5),
        (in_template("template_steps", "[% @for repeat to=10000 %][% @end @for %]"), 1000, 100_000),
        (in_template("regex_steps", &eval(r"'matches'('(a*)*\\1b', 'a'^^10)")), 100, 100_000),
    ];
    for (runaway, low, high) in cases {
        runaway.refusal(&format!("haggies --limit {}={low}", runaway.limit));
        assert_ne!(runaway.result(&format!("haggies --limit {}={high}", runaway.limit)), "old");
    }
}

#[test]
fn a_large_program_does_not_count_against_the_steps() {
    let sum: Vec<_> = (0..2000).map(|n| format!("f(x{n})")).collect();
    let result = in_expression("", &sum.join("+")).result("haggies -O0 -B --limit template_steps=0");
    assert_eq!(result.lines().count(), 2 * 2000 - 1);
}

fn nested(open: &str, inside: &str, close: &str) -> String {
    [&open.repeat(DEPTH), inside, &close.repeat(DEPTH)].concat()
}

#[test]
fn templates_and_calculations_nest_without_bound() {
    let cases = [
        (nested("[% @if LINE %][% @for repeat to=1 %]", "[% $_ %]", "[% @end @for %][% @end @if %]"), "0"),
        (nested("[% @with env a=1 %][% @select a @case 1 %]", "[% a %]", "[% @end select %][% @end with %]"), "1"),
        (eval(&nested("(1+", "0", ")")), "100000"),
        (eval(&nested("'lc'(0 ? 1 : - ", "7", ")")), "7"),
    ];
    for (template, expected) in cases {
        assert_eq!(in_template("", &template).result("ulimit -s 1024; haggies"), expected);
    }
}

#[test]
fn expressions_nest_without_bound() {
    let result = in_expression("", &nested("f(", "x", ")")).result("ulimit -s 1024; haggies");
    assert_eq!(result.matches("f(").count(), DEPTH);
    assert_eq!(in_expression("", &nested("-(", "x", ")")).result("ulimit -s 1024; haggies"), "y = x;\n");
}

#[test]
fn runaway_source_is_refused_by_the_limit_meant_for_it() {
    for (limit, file, text) in [
        ("unroll_steps", "e.txt", "y = sum(x^i, i, 1, 10^9);"),
        ("unroll_steps", "e.c", "double f(double x) { for (int i = 0; i < 2000000000; i++) x += 1; return x; }"),
        ("unroll_steps", "e.txt", "f(n, u) = n == 0 ? u : f(n - 1, u + 1) + f(n - 1, u*u); y = f(60, x);"),
        ("inline_depth", "e.txt", "f(u) = f(u + 1); y = f(x);"),
        ("inline_depth", "e.m", "f[u_] := 1 + f[u]; y = f[x]"),
        ("array_size", "e.txt", "input m[100000][100000]; y = m[1][1];"),
    ] {
        let folder = Folder::with(&[(file, text), ("result", "old")]);
        let message = folder.haggies(&format!("--emit c --limit unroll_steps=50000 -o result {file}")).failure();
        assert!(message.contains(&format!("--limit {limit}=")) && message.contains(&format!("{file}:1:")), "{message}");
        assert_eq!(folder.read("result"), "old");
    }
}
