//! The layout of generated code, and the tags that the built-in templates need for it.

use crate::common::Folder;

fn rendered(emit: &str, template: &str, text: &str) -> String {
    Folder::with(&[("t.out", template), ("k.txt", text)])
        .haggies(&format!("--emit {emit} -O0 -t t.out k.txt"))
        .success()
}

#[test]
fn a_right_side_has_blanks_and_indented_continuations() {
    let sum = Vec::from_iter((0..12).map(|k| format!("alpha{k}*beta{k}"))).join(" - ");
    let folder = Folder::with(&[("k.txt", &format!("y = {sum};"))]);
    for (emit, mark) in [("c", ""), ("fortran", " &"), ("python", " \\")] {
        let code = folder.haggies(&format!("--emit {emit} -O0 k.txt")).success();
        let mut lines = code.lines().skip_while(|line| !line.contains("y = "));
        let (first, second) = (lines.next().unwrap(), lines.next().unwrap());
        assert!(!first.contains('(') && first.contains("alpha0 * ") && first.ends_with(mark), "{code}");
        assert!(second.starts_with("        - ") && first.len().max(second.len()) <= 100, "{code}");
    }
}

#[test]
fn a_right_side_keeps_its_brackets_unless_it_is_assigned() {
    let template = "[% @for instructions %]y = [% expression %]; 2*[% expression %]; M([% expression %]);\
        y = [% expression %] * 2;[% @end @for %]";
    assert_eq!(rendered("c", template, "y = a + b;"), "y = a + b; 2*(a + b); M((a + b));y = (a + b) * 2;");
}

#[test]
fn after_trim_a_line_of_blocks_prints_nothing() {
    let template = "[% @if batch %][% @end @if %]\n[% @trim %]\r\n  [% @unless batch %] [% 'why %]\r\n  a\n\
        [% @else %]\nb\n[% @end @unless %]\n[% name %][% @if batch %]\n[% @end @if %]";
    assert_eq!(rendered("c", template, ""), "\n  a\nk");
}

#[test]
fn a_helper_is_printed_only_where_it_is_used() {
    let template = "[% @trim %]\n\
        [% @helper inner %]\ninner\n[% @end @helper %]\n\
        [% @helper sin outer %]\nouter(inner)\n[% @end @helper %]\n\
        [% @helper cos member %]\nunused\n[% @end @helper %]\n\
        [% @for instructions %]\n[% expression %] \"cos\" p->member p.member // cos\n[% @end @for %]\n";
    assert!(rendered("c", template, "y = sin(x);").starts_with("inner\nouter(inner)\nsin(x)"));
    assert!(rendered("c", template, "y = sinh(x);").starts_with("sinh(x)"));
}

#[test]
fn a_list_may_have_separators_and_fill_its_lines() {
    let template = r#"[% @for outputs separator=", " fill="  " %][% $_ %][% @end @for %]"#;
    let text = rendered("c", template, &String::from_iter((100..120).map(|k| format!("y{k} = x;"))));
    assert!(
        text.starts_with("y100, y101, ") && text.ends_with(" y113,\n  y114, y115, y116, y117, y118, y119"),
        "{text}"
    );
}
