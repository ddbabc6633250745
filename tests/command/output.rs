//! Output is written whole or not at all, and never over an input.

use crate::common::{Folder, require};
use crate::job;

/// Runs `script` after defining `job`, which takes further arguments, and writing its text to `expected`.
fn run(folder: &Folder, script: &str) -> String {
    folder.shell(&format!("job() {{ haggies -c c.in -t t.out \"$@\"; }}; job e.txt > expected\n{script}")).success()
}

/// A job whose text fills any pipe.
fn large_job() -> Folder {
    let folder = job();
    folder.write("part.out", "a line of text\n".repeat(100_000));
    folder
}

#[test]
fn standard_output_by_name_keeps_its_place() {
    let script = "job -o /dev/stdout e.txt | cmp - expected
        { echo first; job -o /dev/stdout e.txt; echo last; } > log
        job -o /dev/fd/3 e.txt 3>> log
        { echo first; cat expected; echo last; cat expected; } | cmp - log
        haggies --emit c -o /dev/stdout e.txt | grep -c e_eval; test ! -e /dev/stdout.h";
    run(&job(), script);
}

#[test]
fn a_named_pipe_stays_a_pipe() {
    run(&job(), "mkfifo pipe; job -o pipe e.txt & cmp pipe expected; wait $!; test -p pipe");
}

#[test]
fn symbolic_links_are_followed_even_to_nothing() {
    let script = "mkdir sub; ln -s ../real sub/link; ln -s sub/link outer
        job -o outer e.txt; cmp real expected
        echo old > real; job -o outer e.txt; cmp real expected; test -L outer -a -L sub/link
        ln -s loop loop; job -o loop e.txt 2> error || test -L loop; cat error";
    assert!(run(&job(), script).contains("cannot write loop"));
}

#[test]
fn permissions_are_kept() {
    let script = "echo old > out; chmod 750 out; job -o out e.txt; cmp out expected; ls -l out | cut -c 1-10";
    assert_eq!(run(&job(), script), "-rwxr-x---\n");
}

#[test]
fn no_input_is_overwritten_under_any_name() {
    let folder = job();
    folder.write("k.h", "y = a;");
    folder.shell("ln -s e.txt soft; ln e.txt hard").success();
    let inputs = ["e.txt", "c.in", "t.out", "part.out", "k.h"];
    let before = inputs.map(|name| folder.read(name));
    let outputs = ["./e.txt", "c.in", "t.out", "part.out", "soft", "hard", "out --depfile e.txt"];
    let commands = outputs.map(|output| format!("haggies -c c.in -t t.out e.txt -o {output}"));
    for command in
        commands.iter().map(String::as_str).chain(["haggies --emit c -o k.c k.h", "haggies --emit c -o e.txt < e.txt"])
    {
        assert!(folder.shell(command).failure().contains("would overwrite the input"), "{command}");
    }
    assert_eq!(inputs.map(|name| folder.read(name)), before);
    assert!(folder.haggies("--emit c -o o.c --depfile ./o.h e.txt").failure().contains("would be written twice"));
}

#[test]
fn a_full_disk_or_a_kill_leaves_the_old_file() {
    // Beyond the size limit a write fails if the signal is ignored, and kills the process if not.
    let script = "echo old > out
        (trap '' XFSZ; ulimit -f 8; job -o out e.txt 2>&1) || cat out; ls -A | grep tmp || true
        (ulimit -c 0 -f 8; job -o out e.txt) || cat out";
    let printed = run(&large_job(), script);
    assert!(printed.starts_with("error: cannot write out") && printed.ends_with(")\nold\nold\n"), "{printed}");
}

#[test]
fn jobs_at_once_leave_one_whole_file() {
    let script = "cp expected out; for i in 1 2 3 4; do job -o out e.txt & done
        for i in $(seq 50); do cmp out expected; done
        for i in 1 2 3 4; do wait -n || test $? = 127; done; cmp out expected; ls -A | grep tmp || true";
    assert_eq!(run(&large_job(), script), "");
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let script = "job e.txt 2> errors | head -1 || echo \"status $?\"; cat errors";
    assert_eq!(run(&large_job(), script), "a line of text\nstatus 1\n");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_device_is_an_error_on_standard_output_only() {
    let folder = job();
    assert!(folder.shell("haggies --help > /dev/full").failure().contains("cannot write to standard output"));
    run(&folder, "job -V --stats e.txt 2> /dev/full | cmp - expected");
}

#[test]
fn built_in_c_comes_with_its_header() {
    let folder = job();
    folder.write("main.c", "#include \"k.h\"\nint main(void) { struct e_input i = {2, 3}; struct e_output o; e_eval(&i, &o); return o.y != 6; }\n");
    folder.haggies("--emit c -o k.c e.txt").success();
    if require("gcc") {
        folder.compile_and_run("gcc", "main.c k.c -lm");
    }
}
