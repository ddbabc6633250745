//! Compiles generated C or Fortran into a static library, and tells Cargo to link it.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use haggies_core::{Diagnostic, Job, Language};

use crate::run::create_folder;
use crate::{cargo, plan};

const INSTALL_C: &str = "install a C compiler (Debian, Ubuntu: `apt install gcc`; Fedora: `dnf install gcc`; \
    macOS: `xcode-select --install`; Windows: the Visual Studio Build Tools), or name one in CC";
const INSTALL_FORTRAN: &str = "install gfortran (Debian, Ubuntu: `apt install gfortran`; \
    Fedora: `dnf install gcc-gfortran`; macOS: `brew install gcc`), or name a compiler in FC";

pub fn link(job: &Job, source: &Path, text: &[u8], reruns: bool) -> Result<(), Diagnostic> {
    let name = format!("haggies_{}", plan::stem(&job.name()));
    let folder = source.with_file_name(format!("{name}.build"));
    create_folder(&folder)?;
    let mut build = cc::Build::new();
    // The user's prelude may include a header of the crate.
    build.out_dir(&folder).include(".").debug(false).cargo_metadata(reruns);
    let is_fortran = job.options.emit == Some(Language::Fortran);
    let object = folder.join("fortran.o");
    let command = if is_fortran {
        fortran_command(source, &object, &folder, reruns)
    } else {
        build.try_get_compiler().map_err(explain)?.to_command()
    };

    // Code of the user's own may depend on files that only the compiler knows of.
    let stands_alone = job.config.is_none() && job.template.is_none() && job.options.define.is_empty();
    let stamp = folder.join("stamp");
    let fingerprint = || fingerprint(&command, text, &folder.join(format!("lib{name}.a")));
    if !stands_alone || fs::read_to_string(&stamp).ok() != Some(fingerprint()) {
        if is_fortran {
            compile_fortran(&command, source)?;
            build.object(&object);
        } else {
            build.file(source);
        }
        build.cargo_metadata(false).try_compile(&name).map_err(explain)?;
        let _ = fs::write(&stamp, fingerprint());
    }

    cargo::instruct("rustc-link-search", &format!("native={}", folder.display()));
    cargo::instruct("rustc-link-lib", &format!("static={name}"));
    if is_fortran {
        link_fortran_runtime(&fs::read(&object).unwrap_or_default());
    }
    Ok(())
}

/// Covers the library itself too, so that one that is damaged or gone is made again.
fn fingerprint(command: &Command, text: &[u8], library: &Path) -> String {
    let mut hasher = DefaultHasher::new();
    (format!("{command:?}"), text, fs::read(library).ok()).hash(&mut hasher);
    hasher.finish().to_string()
}

fn explain(error: cc::Error) -> Diagnostic {
    let message = error.to_string();
    let fault = Diagnostic::new(format!("cannot build the generated code: {message}"));
    if message.contains("ToolNotFound") { fault.note(INSTALL_C) } else { fault }
}

/// The words of an environment variable. As with `cc`, `FC_<target>` goes before `FC`.
fn words(variable: &str, reruns: bool) -> Vec<String> {
    let target = env::var("TARGET").unwrap_or_default().replace(['-', '.'], "_");
    let names = [format!("{variable}_{target}"), variable.into()];
    names.iter().filter(|_| reruns).for_each(|name| cargo::watch_variable(name));
    let value = names.iter().find_map(|name| env::var(name).ok()).unwrap_or_default();
    if Path::new(&value).is_file() { vec![value] } else { value.split_whitespace().map(String::from).collect() }
}

fn fortran_compiler(reruns: bool) -> Command {
    let words = words("FC", reruns);
    let mut command = Command::new(words.first().map_or("gfortran", String::as_str));
    command.args(words.iter().skip(1));
    command
}

fn fortran_command(source: &Path, object: &Path, modules: &Path, reruns: bool) -> Command {
    let mut command = fortran_compiler(reruns);
    let program = Path::new(command.get_program()).file_name().unwrap_or_default().to_string_lossy();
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
    command.args(words("FFLAGS", reruns)).arg("-c").arg(source).arg("-o").arg(object);
    command
}

fn compile_fortran(command: &Command, source: &Path) -> Result<(), Diagnostic> {
    let program = command.get_program().to_string_lossy();
    let output = Command::new(command.get_program()).args(command.get_args()).output().map_err(|error| {
        Diagnostic::new(format!("cannot run the Fortran compiler `{program}`: {error}")).note(INSTALL_FORTRAN)
    })?;
    let said = String::from_utf8_lossy(&output.stderr);
    if output.status.success() {
        cargo::warn(&said);
        return Ok(());
    }
    Err(Diagnostic::new(format!("`{program}` cannot compile {}", source.display()))
        .note(format!("{command:?}"))
        .note(said))
}

/// Most generated code needs no run-time library, and a program is easier to ship without.
fn link_fortran_runtime(object: &[u8]) {
    let runtimes = [("_gfortran_", "gfortran"), ("GOMP_", "gomp"), ("_FortranA", "flang_rt.runtime")];
    let object = String::from_utf8_lossy(object);
    for (_, library) in runtimes.into_iter().filter(|(prefix, _)| object.contains(prefix)) {
        let located = fortran_compiler(false).arg(format!("-print-file-name=lib{library}.a")).output();
        let path = located.map(|output| PathBuf::from(String::from_utf8_lossy(&output.stdout).trim()));
        if let Some(folder) = path.as_deref().ok().filter(|path| path.is_absolute()).and_then(Path::parent) {
            cargo::instruct("rustc-link-search", &format!("native={}", folder.display()));
        }
        cargo::instruct("rustc-link-lib", library);
    }
}
