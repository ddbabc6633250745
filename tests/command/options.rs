//! The options that haggies 1.1 does not have.

use crate::common::{Folder, require};
use crate::job;

/// The number after `"key": ` in what `--stats=json` prints.
fn statistic(folder: &Folder, arguments: &str, key: &str) -> String {
    let outcome = folder.haggies(&format!("--stats=json {arguments}"));
    assert_eq!(outcome.status, Some(0), "{}", outcome.stderr);
    let (_, rest) = outcome.stderr.split_once(&format!("\"{key}\": ")).unwrap();
    rest.split([',', '}']).next().unwrap().into()
}

#[test]
fn statistics_count_the_input_as_written() {
    for (input, before, after) in [
        ("y = a*x^3 + b*x^2 + c*x;", "8", "5"),
        ("y = -2/3*a + 1/4 - 1/8;", "2", "2"),
        ("y = sin(a/b) + x^8;", "6", "6"),
    ] {
        let folder = Folder::with(&[("e.txt", input)]);
        assert_eq!(statistic(&folder, "--emit c e.txt", "operations_before"), before, "{input}");
        assert_eq!(statistic(&folder, "--emit c e.txt", "operations_after"), after, "{input}");
    }
}

#[test]
fn statistics_are_json_or_a_table() {
    let folder = job();
    let table = folder.haggies("--emit c --stats e.txt").stderr;
    assert!(["operations before", "temporaries", "optimise", "total"].iter().all(|row| table.contains(row)), "{table}");
    if require("python3") {
        let read = "python3 -c 'import json, sys; print(*json.load(sys.stdin)[\"seconds\"])'";
        let stages = folder.shell(&format!("haggies --emit c --stats=json -o o.c e.txt 2>&1 | {read}")).success();
        assert_eq!(stages, "read collect optimise schedule check print total\n");
    }
}

#[test]
fn only_a_configuration_of_ones_own_expands_by_default() {
    let folder = job();
    folder.write("e.txt", "y = (a + b)*c - a*c;");
    let first_count = |arguments| folder.haggies(&format!("-V2 e.txt {arguments}")).stderr[22..29].trim().to_owned();
    assert_eq!(["-c c.in -t t.out", "--emit c", "--emit c -e"].map(first_count), ["1", "2", "1"]);
}

#[test]
fn the_content_or_the_option_chooses_the_syntax() {
    let folder = Folder::with(&[("k.m", "y = 2 Sin[x];"), ("k.wl", "y = 2 Sin[x];"), ("k.txt", "y = 2 Sin[x];")]);
    let code = folder.haggies("--emit python k.m").success();
    assert_eq!(folder.haggies("--emit python k.wl").success(), code);
    assert_eq!(folder.haggies("--emit python --syntax mathematica k.txt").success(), code);
    assert_eq!(folder.haggies("--emit python k.txt").success(), code);
    assert!(folder.haggies("--emit python --syntax form k.txt").failure().contains("k.txt:1:"));
}

#[test]
fn a_bad_command_line_says_what_is_wrong() {
    for (arguments, message) in [
        ("e.txt", "give `--emit LANG`"),
        ("--emit cobol e.txt", "one of rust, c, fortran, python"),
        ("--emit c -O4 e.txt", "0, 1, 2 or 3"),
        ("--emit c --no- e.txt", "ambiguous"),
        ("--emit c --batch=1 e.txt", "--batch"),
        ("--emit c e.txt --seed", "--seed"),
        ("--emit c --depfile d e.txt", "needs `--output`"),
        ("--emit c -o nowhere/o.c e.txt", "cannot write nowhere/o"),
        ("--emit c .", "cannot read ."),
        ("-c c.in -t t.out --outputs y e.txt", "`outputs` needs a built-in target"),
    ] {
        let error = job().haggies(arguments).failure();
        assert!(error.contains(message), "{arguments}: {error}");
    }
}

#[test]
fn a_limit_can_be_changed() {
    let folder = Folder::with(&[("e.txt", "y = (a + b + c)^9;")]);
    assert!(folder.haggies("--emit c -e --limit terms=10 e.txt").failure().contains("terms"));
    folder.haggies("--emit c -e --limit terms=10_000 e.txt").success();
}

#[test]
fn the_cache_notices_every_change_and_survives_damage() {
    let folder = job();
    let arguments = "-c c.in -t t.out --cache kept -o out e.txt";
    let is_cached = |more: &str| statistic(&folder, &format!("{arguments} {more}"), "cached") == "true";
    assert_eq!(["", "", "-j1", "-O1", "-Dx=1"].map(is_cached), [false, true, true, false, false]);
    for file in ["e.txt", "c.in", "t.out", "part.out"] {
        folder.write(file, folder.read(file) + "\n");
        assert_eq!(["", ""].map(is_cached), [false, true], "{file}");
    }

    let expected = folder.read("out");
    let damages: [fn(&mut Vec<u8>); 3] = [Vec::clear, |bytes| bytes.truncate(20), |bytes| bytes[34] ^= 1];
    for damage in damages {
        let jobs = std::fs::read_dir(folder.path().join("kept")).unwrap();
        for entry in jobs.flat_map(|job| std::fs::read_dir(job.unwrap().path()).unwrap()) {
            let path = entry.unwrap().path();
            let mut bytes = std::fs::read(&path).unwrap();
            bytes.resize(bytes.len().max(40), 0);
            damage(&mut bytes);
            std::fs::write(path, bytes).unwrap();
        }
        assert_eq!(["", ""].map(is_cached), [false, true]);
        assert_eq!(folder.read("out"), expected);
    }
}

#[test]
fn a_text_that_depends_on_the_time_is_not_cached() {
    let folder = job();
    folder.write("t.out", "[% time_stamp %]");
    assert_eq!([(); 2].map(|()| statistic(&folder, "-c c.in -t t.out --cache kept e.txt", "cached")), ["false"; 2]);
}

#[test]
fn make_reruns_a_job_when_an_include_changes() {
    if !require("make") {
        return;
    }
    let folder = job();
    folder.write("my part#1.out", "text");
    folder.write("t.out", "[% include file=\"my part#1.out\" %]");
    folder.write("Makefile", "out:\n\thaggies -c c.in -t t.out -o $@ --depfile out.d e.txt\n-include out.d\n");
    let script =
        "make -s; make -q; touch -d '+1 hour' my*; make -q || echo stale; echo new > t.out; rm my*; make -s; cat out";
    assert_eq!(folder.shell(script).success(), "stale\nnew\n");
}

#[test]
#[cfg(target_os = "linux")]
fn slow_work_shows_progress_on_a_terminal_only() {
    if !require("script") {
        return;
    }
    let folder = job();
    // The job lasts as long as its input takes to arrive.
    folder.write("slow", "(sleep 2; cat e.txt) | haggies --emit c -o o.c");
    let on_terminal = folder.shell("TERM=xterm script -qec 'bash slow' /dev/null").success();
    assert!(on_terminal.contains("read ["), "{on_terminal}");
    assert_eq!(folder.shell("bash slow 2>&1").success(), "");
}

#[test]
fn describe_shows_the_syntax_the_shapes_and_what_is_passed_over() {
    let text = "#include <math.h>\nvoid f(const double m[2][3], double s, double *out) {\n  assert(s > 0);\n  out[1] = s*m[1][2];\n}\n";
    let printed = Folder::with(&[("f.h", text)]).haggies("--describe f.h").success();
    let (read, passed_over) = printed.split_once("passed over in f.h:\n").unwrap();
    assert_eq!(read, "f.h: c\nfunction: f\ninputs: m[2][3], s\noutputs: out[2]\n");
    assert!(passed_over.contains("line: 3"), "{printed}");
}
