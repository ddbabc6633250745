//! `haggies-build` in a build script.

use crate::common::{Outcome, assert_close, numbers, require};
use crate::{KERNEL, build_script, cargo, complaint, consumer, program};

const CONFIG: &str = "@language form -> rust; @type R; @operator R * R -> R; @define ... : R;";

#[test]
fn every_file_read_is_watched_and_nothing_else() {
    let script = build_script(
        r#"let report = compile("expr")?;
        Job::new("own/e.txt").config("own/c.in").template("own/t.out").output("own.rs").run()?;
        Job::new("own/unwatched.txt").rerun_if_changed(false).run()?;
        let cached: Vec<_> = report.items.iter().map(|item| item.statistics.cached).collect();
        println!("cargo::rustc-env=CACHED={cached:?}");"#,
    );
    let main = r#"let potential = kernel::eval(&[2.0, 10.0, 3.0, 4.0].into()).potential;
        println!("{potential} {} {OWN} {}", two_loop::eval(&[3.0].into()).y, env!("CACHED"));"#;
    let folder = consumer(
        "watched",
        &[
            ("build.rs", &script),
            ("src/main.rs", &program(&["expr.mod.rs", "own.rs"], main)),
            ("expr/kernel.txt", KERNEL),
            ("expr/two-loop.m", "y = 2 x^2;"),
            ("own/e.txt", "first = a;"),
            ("own/c.in", CONFIG),
            ("own/t.out", "const OWN: &str = \"[% include file=own/part.out %]\";"),
            ("own/part.out", "[% @for instructions %][% $_ %][% @end @for %]"),
            ("own/unwatched.txt", "y = x;"),
        ],
    );
    assert!(cargo(&folder, "run").success().starts_with("-23 18 first"));
    folder.write("own/unwatched.txt", "y = 2*x;");
    assert!(cargo(&folder, "build -v").stderr.contains("Fresh watched"));

    folder.write("own/e.txt", "second = a;");
    assert_eq!(cargo(&folder, "run").success(), "-23 18 second [true, true]\n");
    folder.write("own/part.out", "included");
    assert_eq!(cargo(&folder, "run").success(), "-23 18 included [true, true]\n");
    folder.write("expr/added.txt", "y = x +\n  mystery(x);");
    let error = complaint(cargo(&folder, "run"));
    assert!(error.contains("expr/added.txt:2:3") && error.contains("2 |   mystery(x);"), "{error}");
}

#[test]
fn c_and_fortran_are_linked_with_the_interface_of_rust() {
    if !require("cc") || !require("gfortran") {
        return;
    }
    let script = build_script(
        r#"for (name, language) in [("in_rust", Language::Rust), ("in_c", Language::C), ("in_fortran", Language::Fortran)] {
            let job = Job::new("e.txt").name(name).emit(language).complex(["z"]).parameters(["a"]).part_size(2);
            if language == Language::Rust { job.run()? } else { job.link()? };
        }"#,
    );
    let main = r#"macro_rules! show { ($($module:ident)*) => { $(
            let output = $module::eval(&$module::Input { a: 0.5, x: 3.0, z: num_complex::Complex::new(1.0, 2.0) });
            println!("{} {} {}", output.y, output.w.re, output.w.im);
        )* } }
        show!(in_rust in_c in_fortran);"#;
    let main = program(&["in_rust.rs", "in_c.rs", "in_fortran.rs"], main);
    let input = "y = sin(a)*x^2 + a^2*x; w = z^2*x + I*a;";
    let folder = consumer("linked", &[("build.rs", &script), ("src/main.rs", &main), ("e.txt", input)]);
    let expected = [0.5_f64.sin() * 9.0 + 0.75, -9.0, 12.5].repeat(3);
    assert_close(&numbers(&cargo(&folder, "run").success()), &expected, 1e-14);

    let with = |variables: &[(&str, &str)]| {
        Outcome::of(folder.command(env!("CARGO")).arg("run").envs(variables.iter().copied()))
    };
    assert!(complaint(with(&[("FC", "absent-fortran")])).contains("apt install gfortran"));
    assert!(complaint(with(&[("CC", "absent-c")])).contains("apt install gcc"));

    // A compiler that notes its arguments shows that the flags arrive, and that a repeated job compiles nothing.
    folder.write("fc", "echo \"$@\" >> calls; exec gfortran \"$@\"");
    let variables = [("FC", "sh fc"), ("FFLAGS", "-O1 -fcheck=all")];
    assert_close(&numbers(&with(&variables).success()), &expected, 1e-14);
    folder.write("e.txt", format!("{input} # the same"));
    with(&variables).success();
    assert_eq!(folder.read("calls").matches("-O1 -fcheck=all -c").count(), 1);
}

#[test]
fn nesting_100_000_deep_works_unoptimised_in_a_script_and_in_the_macro() {
    const DEPTH: usize = 100_000;
    let parentheses = format!("y = {}x{};", "(".repeat(DEPTH), " + 1)".repeat(DEPTH));
    let calls = format!("y = {}x{};", "sin(".repeat(DEPTH), ")".repeat(DEPTH));
    let script = build_script(r#"compile("parentheses.txt")?; Job::new("calls.txt").emit(Language::C).run()?;"#);
    let main = r#"haggies_macros::haggies!(input = "parentheses.txt", name = "again");
        println!("{} {}", parentheses::eval(&[0.5].into()).y, again::eval(&[1.5].into()).y);"#;
    let main = program(&["parentheses.rs"], main);
    let files =
        [("build.rs", &*script), ("src/main.rs", &main), ("parentheses.txt", &parentheses), ("calls.txt", &calls)];
    assert_eq!(cargo(&consumer("deep", &files), "run").success(), "100000.5 100001.5\n");
}

#[test]
fn slow_jobs_bring_one_piece_of_advice() {
    // Each job lasts as long as its input takes to arrive.
    let script = build_script(
        r#"for _ in 0..3 {
            std::process::Command::new("sh").args(["-c", "sleep 3; echo 'y = x' > pipe"]).spawn().unwrap();
            Job::new("pipe").no_cache().run()?;
        }"#,
    );
    let folder = consumer("slow", &[("build.rs", &script), ("src/main.rs", &program(&[], ""))]);
    folder.run("mkfifo", "pipe").success();
    let said = cargo(&folder, "build").stderr;
    for line in ["[profile.dev.build-override]\n", "[profile.release.build-override]\n"] {
        assert_eq!(said.matches(line).count(), 1, "{said}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_script_asks_the_jobserver_before_it_starts_a_thread() {
    // Each job waits for its input, and the writer lets the first wait until the second has had its chance to start.
    let script = build_script(
        r#"let writer = "timeout 1 sh -c 'echo y = x > expr/b.txt' && echo beside > order || echo after > order
            echo y = x > expr/a.txt; grep -q beside order || echo y = x > expr/b.txt";
        std::process::Command::new("sh").args(["-c", writer]).spawn().unwrap();
        Job::new("expr").jobs(2).no_cache().run()?;"#,
    );
    let folder = consumer("rationed", &[("build.rs", &script), ("src/main.rs", &program(&[], ""))]);
    folder.shell("mkdir expr; mkfifo expr/a.txt expr/b.txt").success();
    cargo(&folder, "build --jobs 1").success();
    assert_eq!(folder.read("order"), "after\n");
}
