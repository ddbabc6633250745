//! What the end-to-end tests share: a folder to work in, programs to run there, and the rule for missing tools.
#![allow(dead_code, unused_imports, reason = "each test binary uses only some of this")]

mod tools;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

pub use tools::{require, require_python, require_that};

pub const HAGGIES: &str = env!("CARGO_BIN_EXE_haggies");
pub const REPOSITORY: &str = env!("CARGO_MANIFEST_DIR");

/// How a program ended.
#[derive(Debug)]
pub struct Outcome {
    /// `None` after a signal.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    pub fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
        let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Self { status: output.status.code(), stdout, stderr }
    }

    /// The standard output of a program that must have succeeded.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.status, Some(0), "{}\n{}", self.stdout, self.stderr);
        self.stdout
    }

    /// The standard error of a program that must have failed with status 1.
    #[track_caller]
    pub fn failure(self) -> String {
        assert_eq!(self.status, Some(1), "{}\n{}", self.stdout, self.stderr);
        self.stderr
    }
}

/// A temporary folder outside the checkout. Programs run in it, with `haggies` on the `PATH` and no standard input.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A folder with these names and contents.
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self::new();
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    /// Writes a `Cargo.toml`, and beside it this checkout's lock file, so that the crate builds with the same versions.
    pub fn write_manifest(&self, name: &str, manifest: &str) {
        self.write(name, manifest);
        self.write(&name.replace(".toml", ".lock"), fs::read(Path::new(REPOSITORY).join("Cargo.lock")).unwrap());
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path().join(name)).unwrap()
    }

    pub fn has(&self, name: &str) -> bool {
        self.path().join(name).exists()
    }

    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let inherited = env::var_os("PATH").unwrap_or_default();
        let path = Path::new(HAGGIES).parent().map(PathBuf::from).into_iter().chain(env::split_paths(&inherited));
        let mut command = Command::new(program);
        command.current_dir(self.path()).stdin(Stdio::null());
        command.env("PATH", env::join_paths(path).unwrap()).env("LC_ALL", "C.UTF-8");
        command.env("CARGO_TARGET_DIR", consumer_target()).env("CARGO_TERM_COLOR", "never");
        // Each would lengthen the one compilation of the core.
        command.env("CARGO_PROFILE_DEV_DEBUG", "0").env("CARGO_INCREMENTAL", "0");
        // Cargo sets these for a test too, where they would pass for those of a build script.
        command.env_remove("OUT_DIR").env_remove("CARGO_MANIFEST_DIR");
        command
    }

    /// Runs `program`; blanks separate the `arguments`.
    pub fn run(&self, program: impl AsRef<OsStr>, arguments: &str) -> Outcome {
        Outcome::of(self.command(program).args(arguments.split_whitespace()))
    }

    pub fn haggies(&self, arguments: &str) -> Outcome {
        self.run(HAGGIES, arguments)
    }

    /// Runs a bash script, which stops at the first failure.
    pub fn shell(&self, script: &str) -> Outcome {
        Outcome::of(self.command("bash").args(["-eo", "pipefail", "-c", script]))
    }

    /// Compiles a program with `compiler`, which must succeed, and returns what the program prints.
    #[track_caller]
    pub fn compile_and_run(&self, compiler: &str, arguments: &str) -> String {
        let program = format!("program{}", env::consts::EXE_SUFFIX);
        self.run(compiler, &format!("{arguments} -o {program}")).success();
        self.run(self.path().join(program), "").success()
    }
}

/// The one target folder of all crates that tests build, so that haggies is compiled once for them.
pub fn consumer_target() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("consumers")
}

/// The numbers in `text`, which holds nothing else but white space.
#[track_caller]
pub fn numbers(text: &str) -> Vec<f64> {
    text.split_whitespace().map(|word| word.parse().unwrap_or_else(|_| panic!("`{word}` in {text}"))).collect()
}

#[track_caller]
pub fn assert_close(actual: &[f64], expected: &[f64], relative: f64) {
    let is_close = |(a, b): (&f64, &f64)| (a - b).abs() <= relative * b.abs();
    assert!(
        actual.len() == expected.len() && actual.iter().zip(expected).all(is_close),
        "{actual:?} is not {expected:?}"
    );
}
