//! The exact text of small programs.

use std::fmt::Write;

use super::{Leaf, Patterns, Printer, Request, Writer};
use crate::check::fixture::Fixture;
use crate::error::Error;

/// Earlier entries win, so a test's own come first.
const COMMON: &str = "@operator R * R -> R; R ^ R -> R; @define f : R -> R; ... : R;";

/// The one instruction of `program`, in place of the `@` in `template`.
fn render(language: &str, config: &str, program: &str, template: &str) -> Result<String, Error> {
    let mut fixture = Fixture::new(&format!("@language form -> {language};\n{config}\n{COMMON}"));
    let program = fixture.program(program);
    let mut printer = Printer::new(&fixture.config, &fixture.names, &fixture.sources);
    printer.max_bytes = 10_000;
    let mut name = |leaf: Leaf, text: &mut String| {
        if let Leaf::Symbol(name) = leaf {
            _ = write!(text, "{name}");
        }
        Ok(())
    };
    let (before, after) = template.split_once('@').unwrap();
    let mut writer = Writer::new(fixture.config.dialect);
    writer.write(before.as_bytes());
    printer.expression(&program, &program.instructions[0], Request::default(), &mut name, &mut writer)?;
    writer.write(after.as_bytes());
    Ok(String::from_utf8(writer.finish()).unwrap())
}

#[track_caller]
fn spells(language: &str, config: &str, cases: &[(&str, &str)]) {
    for (postfix, text) in cases {
        let target = if postfix.contains('>') { "" } else { ">$0" };
        assert_eq!(render(language, config, &format!("{postfix} {target}"), "@").unwrap(), *text, "{language}");
    }
}

#[test]
fn grouping_is_kept() {
    let cases = [
        ("a b + c -", "a+b-c"),
        ("a b c + +", "a+(b+c)"),
        ("a b c * *", "a*(b*c)"),
        ("a b c / *", "a*(b/c)"),
        ("a b * c /", "a*b/c"),
        ("a b * c \\", "c/(a*b)"),
        ("a b + c * d e * -", "(a+b)*c-d*e"),
        ("a b * neg neg", "-(-(a*b))"),
        ("a b neg -", "a-(-b)"),
        ("a b + f(1) c d + e fma", "f(a+b)*(c+d)+e"),
    ];
    for language in ["fortran90", "fortran77", "c", "python", "bc", "ada", "maple", "rust"] {
        spells(language, "", &cases);
    }
}

#[test]
fn signs_follow_the_language() {
    spells("c", "", &[("a neg b *", "-a*b"), ("c a neg b * -", "c-(-a*b)")]);
    spells("fortran90", "", &[("a neg b *", "(-a)*b"), ("a neg b +", "-a+b")]);
    spells("ada", "", &[("a neg b /", "(-a)/b")]);
    spells("bc", "", &[("a b ^ neg", "-((a)^(b))"), ("a neg b ^", "(-a)^(b)")]);
    spells("python", "", &[("a b ^ c ^ d *", "((a)**(b))**(c)*d")]);
}

#[test]
fn lisp_gets_no_further_parentheses() {
    let config = r#"@type R = "R", "(add %s %s)"; @coerce @int/@int -> R;"#;
    let cases = [("a b c + - neg >y", "(- (- a (add b c)))"), ("a -2/3 :R \\", "(/ -2/3 a)"), ("1/2 >y", "(/ 1 2)")];
    spells("lisp", config, &cases);
    spells("lisp", config, &[("p(0) f(1)", "(f (p))")]);
}

#[test]
fn named_right_sides_are_closed_unless_they_are_numbers() {
    let config = r#"@coerce @int -> R = "%s.0"; @int/@int -> R = "%s.0/%s.0";"#;
    let cases = [("a neg >y", "(-a)"), ("a f(1) >y", "f(a)"), ("-2/3 :R >y", "-2.0/3.0"), ("a b / >&", "(a/b)")];
    spells("c", config, &cases);
    spells("c", config, &[("2/3 :R a *", "(2.0/3.0)*a"), ("a -2 :R *", "a*(-2.0)")]);
}

#[test]
fn a_copied_symbol_is_enclosed_only_next_to_other_operators() {
    let copy = |template| render("c", r#"@define gap : R = "a - b";"#, "gap >y", template).unwrap();
    assert_eq!(["y = @\n", "y = 2*@;", "y = @*2;"].map(copy), ["y = a - b\n", "y = 2*(a - b);", "y = (a - b)*2;"]);
}

#[test]
fn fractions_are_no_integer_divisions() {
    let coercion = "@coerce @int/@int -> R; @operator R ^ @int/@int -> R;";
    spells("fortran77", coercion, &[("2/3 :R", "2.0d0/3.0d0"), ("a 1/2 ^", "(a)**(1.0d0/2.0d0)")]);
    spells("ada", &format!(r#"@type R = "Long_Float"; {coercion}"#), &[("2/3 :R", "2.0/3.0")]);
    spells("c", &format!(r#"@type R = "mpq"; {coercion}"#), &[("a 2/3 :R /", "a/(2/3)")]);
}

#[test]
fn operands_of_patterns_are_units() {
    let config = r#"@coerce R -> C = "%s.c"; @int -> R = "(double)%s"; @operator @int * R -> R = "%s.0*%s";
        @define next : R -> R = "1+%2$s"; at : R, @int -> R = "%2$s_%3$s"; pair : R, R -> R = "p(%2$s, %3$s+1)";"#;
    let cases = [
        ("a b * :C", "(a*b).c"),
        ("2 :R :C", "((double)2).c"),
        ("b a next(1) -", "b-(1+a)"),
        ("a -3 at(2)", "a_-3"),
        ("a b + a b + pair(2)", "p(a+b, (a+b)+1)"),
        ("-5 a *", "-5.0*a"),
    ];
    spells("c", config, &cases);
}

#[test]
fn rust_compiles_without_warnings() {
    let config = r#"@type R = "f64"; @coerce @int -> R = "%s.0"; @int/@int -> R; @operator R ^ @int -> R;
        @define root : R -> R = "%2$s.sqrt()"; _fma : R, R, R -> R = "%2$s.mul_add(%3$s, %4$s)";"#;
    let cases = [
        ("-2 :R root(1)", "(-2.0_f64).sqrt()"),
        ("2 :R 1/4 :R ^", "f64::powf(2.0,0.25_f64)"),
        ("a -3 ^", "f64::powi(a,-3)"),
        ("a b + c neg d fma", "(a+b).mul_add(-c, d)"),
    ];
    spells("rust", config, &cases);
    for template in ["let y = @;", "f(x, @\n)", "S { y: @ }"] {
        assert_eq!(render("rust", "", "a b + >y", template).unwrap(), template.replace('@', "a+b"));
    }
    for template in ["let y = 2.0*@;", "let y = @ * 2.0;", "f(@.abs())"] {
        assert_eq!(render("rust", "", "a b + >y", template).unwrap(), template.replace('@', "(a+b)"));
    }
}

#[test]
fn floats() {
    let config = r#"@coerce @int -> R = "%#r"; @int/@int -> R = "c(%R_sp,'%1$s/%2$s')";"#;
    spells("fortran90", config, &[("a 100000000000000000000 :R *", "a*1.0d20"), ("1/3 :R", "c(0.33333334_sp,'1/3')")]);
}

#[test]
fn a_faulty_pattern_is_an_error_where_it_is_used() {
    for pattern in ["%d", "%3$s", "%0$s", "%<s", "%-s", "%05s", "50%", "%2$r", "%99999999999s"] {
        let config = format!("@define g : R -> R = \"{pattern}\";");
        spells("c", &config, &[("a f(1)", "f(a)")]);
        let error = render("c", &config, "a g(1) >y", "@").unwrap_err();
        let diagnostic = &error.diagnostics()[0];
        assert!(diagnostic.message.contains("`g`"), "{error}");
        assert_eq!(diagnostic.location.as_ref().map(|place| (place.line, place.column)), Some((2, 22)));
    }
}

#[test]
fn repeated_operands_are_reported_and_bounded() {
    let config = r#"@define square : R -> R = "%2$s*%<s"; g : R -> R = "%s_%<s(%s)";"#;
    let error = render("c", config, &format!("a {} >y", "square(1) ".repeat(40)), "@").unwrap_err();
    assert!(error.to_string().contains("limit of 10000 bytes"), "{error}");

    let mut fixture = Fixture::new(&format!("@language form -> c; {config} {COMMON}"));
    let nodes = fixture.program("a g(1) square(1) >y").nodes;
    let patterns = Patterns::new(&fixture.config);
    assert_eq!(
        nodes.iter().map(|node| patterns.repeats_operand(&nodes, node)).collect::<Vec<_>>(),
        [false, false, true]
    );
}

#[test]
fn lines_end_after_an_operator() {
    let sum = format!("alpha {}>y", "beta + ".repeat(30));
    let text = render("python", "", &sum, "\t y = @").unwrap();
    assert_eq!(text, format!("\t y = (alpha+{}\\\n\t {}beta)", "beta+".repeat(14), "beta+".repeat(15)));
    for (language, template) in [("c", "x; // y = @"), ("c", "#define Y @"), ("python", "# @")] {
        assert_eq!(render(language, "", &sum, template).unwrap().lines().count(), 1);
    }
    let quoted = r#"@define f : R -> R = "eval(\"%2$s\")";"#;
    assert_eq!(render("python", quoted, &sum.replace('>', "f(1) >"), "@").unwrap().lines().count(), 1);
}
