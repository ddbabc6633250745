//! Finds the Fortran compiler for Cargo's target, and runs it.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use haggies_core::Diagnostic;

use crate::cargo;

const INSTALL: &str = "install gfortran (Debian, Ubuntu: `apt install gfortran`; \
    Fedora: `dnf install gcc-gfortran`; macOS: `brew install gcc`), or name a compiler in FC";

pub struct Compiler {
    program: String,
    /// Those that belong to the compiler's name, or choose its machine.
    arguments: Vec<String>,
    flags: Vec<String>,
}

struct Platforms {
    host: String,
    target: String,
    reruns: bool,
}

impl Platforms {
    /// The words of an environment variable, by the names that `cc` tries.
    fn words(&self, variable: &str) -> Vec<String> {
        let kind = if self.host == self.target { "HOST" } else { "TARGET" };
        let names =
            [format!("{variable}_{}", self.target), self.own(variable), format!("{kind}_{variable}"), variable.into()];
        names.iter().filter(|_| self.reruns).for_each(|name| cargo::watch_variable(name));
        let value = names.iter().find_map(|name| env::var(name).ok()).unwrap_or_default();
        if Path::new(&value).is_file() { vec![value] } else { value.split_whitespace().map(String::from).collect() }
    }

    /// The name of `variable` for the target alone.
    fn own(&self, variable: &str) -> String {
        format!("{variable}_{}", self.target.replace(['-', '.'], "_"))
    }
}

/// The processor of a triple, and whether its objects are those of Windows or of Apple's systems.
fn machine(triple: &str) -> (&str, [bool; 2]) {
    let processor = match triple.split('-').next().unwrap_or_default() {
        "arm64" => "aarch64",
        "amd64" => "x86_64",
        other => other,
    };
    (processor, [triple.contains("windows") || triple.contains("mingw"), triple.contains("apple")])
}

/// The gfortran of a cross toolchain: `arm-none-eabi-gfortran` for `arm-none-eabi-gcc`.
fn gfortran_beside(c_compiler: &Path) -> Option<String> {
    let (prefix, version) = c_compiler.file_name()?.to_str()?.rsplit_once("-gcc")?;
    let path = c_compiler.with_file_name(format!("{prefix}-gfortran{version}"));
    path.to_str().filter(|_| prefix.contains('-')).map(String::from)
}

impl Compiler {
    pub fn find(build: &cc::Build, reruns: bool) -> Result<Self, Diagnostic> {
        let [host, target] = ["HOST", "TARGET"].map(|name| env::var(name).unwrap_or_default());
        let platforms = Platforms { host, target, reruns };
        let is_cross = platforms.host != platforms.target;
        let c_compiler = is_cross.then(|| build.try_get_compiler().ok()).flatten();
        let mut words = platforms.words("FC").into_iter();
        let program = words.next().or_else(|| gfortran_beside(c_compiler.as_ref()?.path()));
        let mut compiler = Self {
            program: program.unwrap_or_else(|| "gfortran".into()),
            arguments: words.collect(),
            flags: platforms.words("FFLAGS"),
        };
        if c_compiler.is_some_and(|tool| tool.args().iter().any(|argument| argument == "-m32")) {
            compiler.arguments.push("-m32".into());
        } else if is_cross {
            compiler.refuse_the_host(&platforms)?;
        }
        Ok(compiler)
    }

    /// An object for the wrong machine would only fail in the linker, which does not say why.
    fn refuse_the_host(&self, platforms: &Platforms) -> Result<(), Diagnostic> {
        let Platforms { host, target, .. } = platforms;
        let problem = match self.start().args(&self.flags).arg("-dumpmachine").output() {
            Err(error) => format!("cannot be run: {error}"),
            Ok(output) => match String::from_utf8_lossy(&output.stdout).trim() {
                own if machine(own) == machine(host) && machine(host) != machine(target) => format!("is for {own}"),
                _ => return Ok(()),
            },
        };
        Err(Diagnostic::new(format!("no Fortran compiler for {target} was found: `{}` {problem}", self.program)).note(
            format!(
                "install one (Debian, Ubuntu: a package such as `gfortran-aarch64-linux-gnu`), or name it in {}",
                platforms.own("FC")
            ),
        ))
    }

    fn start(&self) -> Command {
        let mut command = Command::new(&self.program);
        command.args(&self.arguments);
        command
    }

    pub fn command(&self, source: &Path, object: &Path, modules: &Path) -> Command {
        let mut command = self.start();
        let program = Path::new(&self.program).file_name().unwrap_or_default().to_string_lossy();
        let has_module_flag = ["ifx", "ifort", "nvfortran", "pgf"].iter().any(|name| program.contains(name));
        command.arg(if has_module_flag { "-module" } else { "-J" }).arg(modules);
        command.arg(match env::var("OPT_LEVEL").as_deref() {
            Ok("0") => "-O0",
            Ok("1") => "-O1",
            Ok("3") => "-O3",
            _ => "-O2",
        });
        if env::var_os("CARGO_CFG_WINDOWS").is_none() {
            command.arg("-fPIC");
        }
        command.args(&self.flags).arg("-c").arg(source).arg("-o").arg(object);
        command
    }

    /// Most generated code needs no run-time library, and a program is easier to ship without.
    pub fn link_runtime(&self, object: &[u8]) {
        let runtimes = [("_gfortran_", "gfortran"), ("GOMP_", "gomp"), ("_FortranA", "flang_rt.runtime")];
        let object = String::from_utf8_lossy(object);
        for (_, library) in runtimes.into_iter().filter(|(prefix, _)| object.contains(prefix)) {
            let located = self.start().arg(format!("-print-file-name=lib{library}.a")).output();
            let path = located.map(|output| PathBuf::from(String::from_utf8_lossy(&output.stdout).trim()));
            if let Some(folder) = path.as_deref().ok().filter(|path| path.is_absolute()).and_then(Path::parent) {
                cargo::instruct("rustc-link-search", &format!("native={}", folder.display()));
            }
            cargo::instruct("rustc-link-lib", library);
        }
    }
}

pub fn compile(command: &Command, source: &Path) -> Result<(), Diagnostic> {
    let program = command.get_program().to_string_lossy();
    let output = Command::new(command.get_program()).args(command.get_args()).output().map_err(|error| {
        Diagnostic::new(format!("cannot run the Fortran compiler `{program}`: {error}")).note(INSTALL)
    })?;
    let said = String::from_utf8_lossy(&output.stderr);
    if output.status.success() {
        if !said.is_empty() {
            cargo::warn(&said);
        }
        return Ok(());
    }
    Err(Diagnostic::new(format!("`{program}` cannot compile {}", source.display()))
        .note(format!("{command:?}"))
        .note(said))
}
