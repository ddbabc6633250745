//! The ways in which haggies reaches its users: a git dependency, `cargo install`, and packaged crates.

use std::path::Path;
use std::sync::OnceLock;

use crate::common::{Folder, Outcome, REPOSITORY, assert_close, numbers, require};
use crate::{KERNEL, build_script, cargo, manifest, program};

const CRATES: [&str; 4] = ["haggies", "haggies-core", "haggies-build", "haggies-macros"];

/// Lets the command share compiled crates with the build scripts of other tests.
const AS_BUILD_DEPENDENCIES: [&str; 2] = ["--config", "profile.dev.debug=false"];

/// The URL of a repository with the checkout as it is now, committed or not. The same files give the same commit.
fn repository() -> &'static str {
    static URL: OnceLock<String> = OnceLock::new();
    URL.get_or_init(|| {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("haggies.git");
        let script = "rm -rf \"$GIT_DIR\"; git init -q; git add -A
            git -c user.name=test -c user.email=test -c commit.gpgsign=false commit -qm Snapshot --no-verify
            git config --unset core.worktree || true; git config core.bare true";
        let folder = Folder::new();
        let mut command = folder.command("bash");
        command.args(["-ec", script]).current_dir(REPOSITORY).env("GIT_DIR", &path).env("GIT_WORK_TREE", REPOSITORY);
        command.env_remove("GIT_INDEX_FILE");
        Outcome::of(command.envs(["GIT_AUTHOR_DATE", "GIT_COMMITTER_DATE"].map(|name| (name, "@0 +0000")))).success();
        format!("file://{}", path.display())
    })
}

/// A crate that turns the resultant of the given degrees into Rust in its build script, and also uses the macro.
fn main_job(degrees: (usize, usize)) -> Folder {
    let (m, n) = degrees;
    let script = build_script(&format!(
        r#"#[path = "{REPOSITORY}/examples/resultant/algebra.rs"] mod algebra;
        let path = std::env::var("OUT_DIR").unwrap() + "/resultant-{m}-{n}.txt";
        std::fs::write(&path, algebra::resultant({m}, {n}).join("\n")).unwrap();
        Job::new(path).level(1).run()?;"#
    ));
    let main = format!(
        r#"haggies_macros::haggies!(input = "kernel.txt");
        haggies_macros::haggies! {{ fn rosenbrock(x: f64, y: f64) -> f64 {{ 100*(y - x^2)^2 + (1 - x).powi(2) }} }}
        let point: [f64; {m} + {n} + 2] = [{:?}.to_vec(), {:?}.to_vec()].concat().try_into().unwrap();
        let resultant = resultant_{m}_{n}::eval(&point.into()).value;
        println!("{{resultant}} {{}} {{}}", kernel::eval(&[2.0, 10.0, 3.0, 4.0].into()).potential, rosenbrock(2.0, 3.0));"#,
        coefficients(&F_ROOTS[..m]),
        coefficients(&G_ROOTS[..n]),
    );
    let main = program(&[&format!("resultant_{m}_{n}.rs")], &main);
    Folder::with(&[("build.rs", &script), ("src/main.rs", &main), ("kernel.txt", KERNEL)])
}

const F_ROOTS: [f64; 7] = [1.0, -1.0, 2.0, -2.0, 1.0, 3.0, -1.0];
const G_ROOTS: [f64; 5] = [4.0, -3.0, -4.0, 5.0, -3.0];

/// Of the monic polynomial with these roots, lowest first.
fn coefficients(roots: &[f64]) -> Vec<f64> {
    let mut coefficients = vec![1.0];
    for root in roots {
        coefficients.insert(0, 0.0);
        (1..coefficients.len()).for_each(|k| coefficients[k - 1] -= root * coefficients[k]);
    }
    coefficients
}

#[track_caller]
fn assert_main_job((m, n): (usize, usize), outcome: Outcome) {
    let resultant = F_ROOTS[..m].iter().flat_map(|f| G_ROOTS[..n].iter().map(move |g| f - g)).product();
    assert_close(&numbers(&outcome.success()), &[resultant, -23.0, 101.0], 1e-10);
}

/// Generates Rust with `command`, and runs it.
fn assert_command_works(folder: &Folder, command: &Path) {
    folder.write("kernel.txt", KERNEL);
    folder.run(command, "--emit rust -o kernel.rs kernel.txt").success();
    let main = "print!(\"{}\", kernel::eval(&[2.0, 10.0, 3.0, 4.0].into()).potential)";
    folder.write("use.rs", format!("include!(\"kernel.rs\"); fn main() {{ {main} }}"));
    assert_eq!(folder.compile_and_run("rustc", "--edition 2021 use.rs"), "-23");
}

/// Between them, these jobs bring out the text that is built into `command`.
fn assert_writes_what_this_build_does(folder: &Folder, command: &Path) {
    folder.write("real.txt", "y = sign(x)*erf(a*x) + gamma(x) + polylog(2, x) + (x < a ? x^a : atan2(x, a));");
    folder.write("complex.txt", "y = sqrt(x)/(x - a) + arg(x)*asin(x);");
    let mut jobs = vec!["--license".to_owned(), "--emit rust --scalar generic kernel.txt".into()];
    for language in ["rust", "c", "fortran", "python"] {
        jobs.extend(["--print-template", "--print-config"].map(|option| format!("{option} {language}")));
        jobs.push(format!("--emit {language} --batch --parameters a --jacobian a --sparse --part-size 5 real.txt"));
        jobs.push(format!("--emit {language} --scalar complex64 --fma complex.txt"));
    }
    jobs.extend(["rust", "c"].map(|language| format!("--emit {language} --native kernel.txt")));
    for job in jobs {
        assert!(folder.run(command, &job).success() == folder.haggies(&job).success(), "`{job}` differs");
    }
    folder.run(command, "--emit c -o crlf.c real.txt").success();
    assert!(folder.read("crlf.h").contains("real_eval") && !folder.read("crlf.h").contains('\r'));
}

#[test]
fn a_checkout_keeps_its_line_ends_where_git_would_change_them() {
    if require("git") {
        let folder = Folder::new();
        folder.run("git", &format!("clone -q -c core.autocrlf=true {} .", repository())).success();
        let files = folder.run("git", "ls-files --eol").success();
        assert!(files.contains("w/lf") && !files.contains("w/crlf"), "{files}");
    }
}

#[test]
#[ignore = "compiles haggies anew; .ci/run does it"]
fn a_git_dependency_works_in_debug_and_release() {
    if require("git") {
        let folder = main_job((7, 5));
        folder.write_manifest("Cargo.toml", &manifest("from-git", |_| format!("git = {:?}", repository())));
        assert_main_job((7, 5), cargo(&folder, "run"));
        assert_main_job((7, 5), cargo(&folder, "run --release"));
    }
}

#[test]
#[ignore = "compiles haggies anew; .ci/run does it"]
fn cargo_installs_the_command_from_git() {
    if require("git") {
        let folder = Folder::new();
        let arguments = ["install", "--debug", "--locked", "--root", ".", "--git", repository(), "haggies"];
        Outcome::of(folder.command(env!("CARGO")).args(arguments).args(AS_BUILD_DEPENDENCIES)).success();
        assert_command_works(&folder, &folder.path().join("bin/haggies"));
    }
}

#[test]
#[ignore = "compiles haggies anew; .ci/run does it"]
fn the_packaged_crates_are_complete_and_build_the_same_with_crlf() {
    if !require("tar") || !require("perl") {
        return;
    }
    let folder = main_job((4, 3));
    let mut package = folder.command(env!("CARGO"));
    package
        .args(["package", "--no-verify", "--allow-dirty", "--target-dir"])
        .arg(folder.path())
        .current_dir(REPOSITORY);
    Outcome::of(package.args(CRATES.map(|name| format!("--package={name}")))).success();

    let version = env!("CARGO_PKG_VERSION");
    let mut manifest = manifest("from-packages", |_| format!("version = \"{version}\""));
    manifest += &format!("[workspace]\nmembers = [\"haggies-{version}\"]\n[patch.crates-io]\n");
    for name in CRATES {
        folder.run("tar", &format!("xf package/{name}-{version}.crate")).success();
        for file in ["README.md", "LICENSE-MIT", "LICENSE-APACHE"] {
            assert!(folder.read(&format!("{name}-{version}/{file}")).lines().count() > 3, "{file} of {name}");
        }
        if name != "haggies" {
            manifest += &format!("{name} = {{ path = \"{name}-{version}\" }}\n");
        }
    }
    folder.shell(r"find haggies-* -type f -exec perl -pi -e 's/\n/\r\n/' {} +").success();
    folder.write_manifest("Cargo.toml", &manifest);
    cargo(&folder, &format!("build -p from-packages -p haggies {}", AS_BUILD_DEPENDENCIES.join(" "))).success();
    let built = crate::common::consumer_target().join("debug");
    assert_main_job((4, 3), folder.run(built.join("from-packages"), ""));
    assert_command_works(&folder, &built.join("haggies"));
    assert_writes_what_this_build_does(&folder, &built.join("haggies"));
}
