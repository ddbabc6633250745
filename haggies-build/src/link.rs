//! Compiles generated C or Fortran into a static library, and tells Cargo to link it.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::process::Command;

use haggies_core::{Diagnostic, Generated, Job, Language};

use crate::run::create_folder;
use crate::{cargo, fortran, plan};

const INSTALL_C: &str = "install a C compiler (Debian, Ubuntu: `apt install gcc`; Fedora: `dnf install gcc`; \
    macOS: `xcode-select --install`; Windows: the Visual Studio Build Tools), or name one in CC";

/// `source` and, if there is one, `companion` hold what was `generated`.
pub fn link(job: &Job, generated: &Generated, source: &Path, companion: &Path, reruns: bool) -> Result<(), Diagnostic> {
    let name = format!("haggies_{}", plan::stem(&job.name()));
    let folder = source.with_file_name(format!("{name}.build"));
    create_folder(&folder)?;
    let mut build = cc::Build::new();
    // The user's prelude may include a header of the crate.
    build.out_dir(&folder).include(".").debug(false).cargo_metadata(reruns);
    let is_fortran = job.options.emit == Some(Language::Fortran);
    let fortran = is_fortran.then(|| fortran::Compiler::find(&build, reruns)).transpose()?;
    let object = folder.join("fortran.o");
    let fortran_command = fortran.as_ref().map(|compiler| compiler.command(source, &object, &folder));
    let c_file = if is_fortran { generated.companion.as_ref().map(|_| companion) } else { Some(source) };
    let c_command =
        c_file.map(|_| build.try_get_compiler().map(|tool| tool.to_command())).transpose().map_err(explain)?;

    // Code of the user's own may depend on files that only the compiler knows of.
    let stands_alone = job.config.is_none() && job.template.is_none() && job.options.define.is_empty();
    let stamp = folder.join("stamp");
    let fingerprint = || fingerprint([&fortran_command, &c_command], generated, &folder.join(format!("lib{name}.a")));
    if !stands_alone || fs::read_to_string(&stamp).ok() != Some(fingerprint()) {
        if let Some(command) = &fortran_command {
            fortran::compile(command, source)?;
            build.object(&object);
        }
        build.files(c_file).cargo_metadata(false).try_compile(&name).map_err(explain)?;
        let _ = fs::write(&stamp, fingerprint());
    }

    cargo::instruct("rustc-link-search", &format!("native={}", folder.display()));
    cargo::instruct("rustc-link-lib", &format!("static={name}"));
    if let Some(compiler) = fortran {
        compiler.link_runtime(&fs::read(&object).unwrap_or_default());
    }
    Ok(())
}

/// Covers the library itself too, so that one that is damaged or gone is made again.
fn fingerprint(commands: [&Option<Command>; 2], generated: &Generated, library: &Path) -> String {
    let mut hasher = DefaultHasher::new();
    (format!("{commands:?}"), &generated.text, &generated.companion, fs::read(library).ok()).hash(&mut hasher);
    hasher.finish().to_string()
}

fn explain(error: cc::Error) -> Diagnostic {
    let message = error.to_string();
    let fault = Diagnostic::new(format!("cannot build the generated code: {message}"));
    if message.contains("ToolNotFound") { fault.note(INSTALL_C) } else { fault }
}
