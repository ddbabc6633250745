//! Corners of the syntax, the iterators and the calculator.

use std::path::Path;

use haggies_core::Source;

use crate::{job, render, run};

#[test]
fn a_syntax_error_is_at_the_offending_token() {
    let cases = [
        ("a\n [% x ", (2, 2), "never closed"),
        ("[% x ' no end", (1, 1), "never closed"),
        ("[% x format=%d %]", (1, 13), "unexpected `%`"),
        ("[% x a=\"b\n\" %]", (1, 8), "does not end on its line"),
        ("[% x a=\"é\\x4\" %]", (1, 10), "bad escape `\\x`"),
        ("[% x a=\"\\ud83d\" %]", (1, 9), "bad escape `\\u`"),
        ("[% x a= %]", (1, 9), "a value for `a`"),
        ("[% x a=@if %]", (1, 8), "found `@if`"),
        ("[% \"x\" %]", (1, 4), "expected a name"),
        ("[% x=1 %]", (1, 5), "found `=`"),
        ("[% @if %]", (1, 8), "expected a name"),
        ("[% @else %]", (1, 4), "outside `@if`"),
        ("[% @if x %][% @else y %]", (1, 21), "found `y`"),
        ("[% @if x %][% @else %][% @elif y %]", (1, 26), "after `@else`"),
        ("[% @if x %][% @case 1 %]", (1, 15), "inside `@if`"),
        ("[% @select x %][% @case 1 %]", (1, 14), "expected `@case`"),
        ("[% @select x @case %]", (1, 20), "expected a value"),
        ("[% @with env %][% @end %]", (1, 24), "expected `@with`"),
        ("[% @end @if %]", (1, 9), "no block"),
        ("[% @if x %]\n[% @do y %]", (2, 4), "`@for` never ends"),
    ];
    for (template, place, message) in cases {
        let error = run(&job(template, Path::new(""))).unwrap_err();
        let location = error.diagnostics()[0].location.as_ref().unwrap();
        assert_eq!((location.line, location.column), place, "{error}");
        assert!(error.to_string().contains(message), "{error}");
    }
}

#[test]
fn a_bad_name_or_option_is_an_error_only_when_reached() {
    let cases = [
        ("[% @for lines %][% @end @for %]", "`lines` is not an iterator"),
        ("[% @with shell %][% @end @with %]", "`shell` is not an environment"),
        ("[% @for repeat %][% @end @for %]", "`to` is missing"),
        ("[% @for repeat to=1+1 %][% @end @for %]", "`1+1`"),
        ("[% tab rep=LINE %]", "literal integer"),
        ("[% LINE convert=title %]", "`title`"),
        ("[% LINE convert=number radix=37 %]", "`37`"),
        ("[% LINE format=\"%d\" %]", "add convert=number"),
        ("[% LINE match=\"(\" %]", "bad regular expression"),
        ("[% time_stamp format=q %]", "`q`"),
        ("[% eval expression=\"1 +\" default=0 %]", "ends too soon"),
    ];
    for (tag, message) in cases {
        assert!(render(tag).unwrap_err().contains(message), "{tag}: {:?}", render(tag));
        assert_eq!(render(&format!("[% @if output.is.file %]{tag}[% @end @if %]")), Ok(String::new()));
    }
}

#[test]
fn calculations_give_a_value_or_null_or_an_error() {
    let calculate = |expression: &str| render(&format!("[% eval expression=\"{expression}\" default=null %]"));
    let values = [
        ("'ab'^^-1#'c'", "bac"),
        ("2*-3^2", "-18"),
        ("'abc'[1?0:1:0?1:2]", "ab"),
        ("'äöü'@2|1", "ö"),
        ("'pos'('ü','äöü')", "2"),
        ("2^31+1", "2.147483649E9"),
        ("1^2000000000", "1"),
        ("'round'(0.49999999999999994)", "0"),
        ("0 && missing", "false"),
        ("=((0/0)<:1) # ((0/0)<:1)", "trueNaN"),
        ("missing || 1", "null"),
        ("0 >< missing", "null"),
        ("missing ? 1 : 2", "null"),
        ("'format'('%d', 'a')", "null"),
        ("'escape'('€', 'u')", "null"),
        ("'inf' + 1", "null"),
        ("uc('a')", "null"),
    ];
    for (expression, value) in values {
        assert_eq!(calculate(expression), Ok(value.into()), "{expression}");
    }
    for expression in
        ["", "2^63", "21!", "!!1", "!=1", "1 2", "(1", "1?2", "'a'[1]", "'a", "'uc'()", "'uc'(1,)", "='f'(x)"]
    {
        assert!(calculate(expression).is_err(), "{expression}");
    }
}

#[test]
fn null_and_a_failed_match_depend_on_the_tag() {
    let cases = [
        ("[% @if eval expression=u default=1 %]yes[% @else %]no[% @end @if %]", "no"),
        ("[% @select eval expression=u default=d @case d %]default[% @end @select %]", "default"),
        ("[% @with eval a=u default=none %][% a %][% @end @with %]", "none"),
        ("[% @with eval a=1//0 a=2 %][% a %][% @end @with %]", "2"),
        ("[% LINE match=x format=y default=z %]", "1"),
    ];
    for (template, text) in cases {
        assert_eq!(render(template), Ok(text.into()));
    }
}

#[test]
fn the_newer_loop_variables_hide_none_of_the_templates_own() {
    let body = "[% @for instructions %][% is_temporary %] [% is_first_write %] [% is_output %], [% @end @for %]";
    let mut job = job(format!("{body}[% @with env is_output=mine %]{body}[% @end @with %]"), Path::new(""));
    job.inputs.push(Source::text("e.txt", "y = f(f(f(x)));"));
    job.options.backsubst = false;
    let expected =
        "true true false, true false false, false false true, true true mine, true false mine, false false mine, ";
    assert_eq!(run(&job).unwrap().text, expected.as_bytes());
}

#[test]
fn a_definition_is_never_read_as_template_text() {
    let mut job =
        job("[% @with args %][% a %] [% a format=\"<%s>\" %] [% eval expression=a %][% @end @with %]", Path::new(""));
    job.options.define.push(("a".into(), "[% nl %]%s\\n".into()));
    assert_eq!(run(&job).unwrap().text, br"[% nl %]%s\n <[% nl %]%s\n> [% nl %]%s\n");
}

#[test]
fn a_pattern_without_look_around_or_back_references_never_backtracks() {
    let matches = |pattern: &str, text: &str| {
        let mut job = crate::job(format!("[% eval expression=\"'matches'('{pattern}', {text})\" %]"), "".as_ref());
        job.options.limits.regex_steps = 1;
        crate::run(&job).map(|generated| String::from_utf8(generated.text).unwrap()).ok()
    };
    assert_eq!(matches(r"^(a+)+\\b$", "'a'^^60").as_deref(), Some("true"));
    assert_eq!(matches(r"^(a+$|a)+b", "'a'^^60").as_deref(), Some("false"));
    assert_eq!(matches(r"^(a+)+(?=b)", "'a'^^60"), None);
}
