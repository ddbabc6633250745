//! `--eval`: exact values, the digits that floating point keeps, and files of points.

#[path = "../common/mod.rs"]
mod common;

use common::{Folder, HAGGIES, Outcome, REPOSITORY, require, require_python};

/// The table without its heading, with one blank between the cells.
fn rows(folder: &Folder, arguments: &str) -> Vec<String> {
    let table = folder.haggies(arguments).success();
    table.lines().skip(1).map(|line| Vec::from_iter(line.split_whitespace()).join(" ")).collect()
}

fn evaluated(text: &str, arguments: &str) -> Vec<String> {
    rows(&Folder::with(&[("k.txt", text)]), &format!("{arguments} k.txt"))
}

#[test]
fn every_function_has_thirty_right_digits() {
    if require("python3") && require_python("mpmath") {
        let (folder, script) = (Folder::new(), format!("{REPOSITORY}/tests/evaluate/digits.py"));
        assert_eq!(Outcome::of(folder.command("python3").args([&script, HAGGIES])).success(), "");
    }
}

#[test]
fn the_two_counts_tell_the_generated_code_from_the_input() {
    // (1 + 2^-20 - 1)^4 is 2^-80.
    let (text, point) = ("y = (x - 1)^4;", "--eval x=1048577/1048576");
    assert_eq!(evaluated(text, point), ["y 8.2718061255302767487140869207e-25 15 15"]);
    // The rounding of the input counts: in double precision the difference is 1.000000082740371e-10.
    assert_eq!(evaluated("y = x - 1;", "--eval x=1.0000000001"), ["y 1e-10 7 7"]);
    // In double precision the difference is 2.66764189404967e-7.
    let text = "y = (355/113 - pi)*x;";
    assert_eq!(evaluated(text, "--eval x=1"), ["y 2.66764189062422312368932886496e-7 15 8"]);
    assert!(evaluated(text, "--eval x=1 --scalar f32")[0].ends_with(" 7 0"));
    assert!(evaluated(text, "--eval x=1 --scalar f128")[0].contains(" 34 2"));
}

#[test]
fn overflow_poles_and_domains_are_told_apart() {
    let text = "a = exp(x)/exp(x - 1); b = 1/(1 + exp(x)) + 1; c = 1/(x - 800); d = sqrt(-x); e = sin(pi*x);";
    let expected =
        ["a 2.71828182845904523536028747135 0 0", "b 1 15 15", "c undefined - -", "d undefined - -", "e 0 0 0"];
    assert_eq!(evaluated(text, "-O0 --eval x=800"), expected);
}

#[test]
fn arrays_complex_values_and_derivatives() {
    let text = "w[2] = m[1][0]*v[1]*z; w[0] = m[0][1]*z^2;";
    let expected = ["w[0] -6+8i 15 15", "w[1] 0 15 15", "w[2] 15+30i 15 15"];
    assert_eq!(evaluated(text, "--complex z --eval m=[[1,2],[3,4]],v[0]=9,v[1]=5,z=1+2i"), expected);
    assert_eq!(evaluated("y = x^3;", "--jacobian x --eval x=1/2"), ["y 0.125 15 15", "dy_dx 0.75 15 15"]);
}

#[test]
fn files_of_points_are_read_as_spreadsheets_save_them() {
    let folder = Folder::with(&[("k.txt", "y = a - b;")]);
    let utf16 = "\u{feff}b\ta\r\n0.5\t2\r\n1250\t-1e1\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let files: [Vec<u8>; 5] = [
        "a,b\n2,0.5\n-10,1250".into(),
        "\u{feff}sep=;\r\nMy points;;\r\n\"A\";\"B\";note\r\n2;0,5;\"x;\r\ny\"\r\n;;\r\n\u{2212}10;1,25E+03;\r\n"
            .into(),
        "# a  b\n 2   1/2\n# the second\n-10 1.25d3\n".into(),
        b"a,b,caf\xe9\r2,\"0,5\",\r-10,1250,\r".into(),
        utf16,
    ];
    for file in files {
        folder.write("points.csv", &file);
        let expected = ["1 y 1.5 15 15", "2 y -1260 15 15"];
        assert_eq!(rows(&folder, "--eval points.csv k.txt"), expected, "{}", String::from_utf8_lossy(&file));
    }
}

#[test]
fn a_bad_point_is_an_error_at_its_place() {
    let folder = Folder::with(&[("k.txt", "y = a - b;")]);
    for (file, expected) in [
        ("a,b\n1,2\n3,four\n", "points.csv:3:3"),
        ("a,b\n#DIV/0!,2\n3,4\n", "`#DIV/0!` is no number"),
        ("a,c\n1,2\n", "no column for `b`"),
        ("a,b,a\n1,2,3\n", "two columns for `a`"),
        ("a,b\n1\n", "no value for `b`"),
        ("a,b\n1,5,2,5\n", "more than the header's 2 cells"),
        ("a,b\n\"1,234\",2\n", "decimals or thousands"),
        ("a;b\n1.234;2,5\n", "decimals or thousands"),
        ("a,b\n", "no points"),
        ("", "no points"),
    ] {
        folder.write("points.csv", file);
        let message = folder.haggies("--eval points.csv k.txt").failure();
        assert!(message.contains(expected), "{message}");
    }
    for (point, expected) in [
        ("a=1", "no value for `b`"),
        ("a=1,b=2,c=3", "`c` is not an input"),
        ("a=1,b=2,a=3", "`a` is given twice"),
        ("a=1,5,b=2", "expected `name=value`"),
        ("a=1,b=2i", "`b` is real"),
        ("a=1,b=2 --scalar generic", "no precision"),
    ] {
        let message = folder.haggies(&format!("--eval {point} k.txt")).failure();
        assert!(message.contains(expected), "{message}");
    }
}
