//! The `haggies` command, as a function.

mod arguments;
mod depfile;
mod flags;
mod manual;
mod progress;
mod report;

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use haggies_core::{Diagnostic, Error, Generated, Rewrite, Source, is_ordinary_file, refuse_overwriting, write_files};

use crate::arguments::{Command, Request};
use crate::progress::Meter;

const SUCCESS: u8 = 0;
const FAILURE: u8 = 1;

/// Runs the command with `arguments`, which do not include the program's name, and returns its exit status.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let outcome = arguments::parse(arguments).map_err(Error::from).and_then(|command| match command {
        Command::Print(text) => Ok(print(text.as_bytes())?),
        Command::Describe(job) => {
            let description = job.describe()?;
            warn(&description.warnings);
            Ok(print(description.text.as_bytes())?)
        }
        Command::Evaluate(job, points) => {
            let evaluation = job.evaluate(&points)?;
            warn(&evaluation.warnings);
            Ok(print(evaluation.to_string().as_bytes())?)
        }
        Command::Run(request) => generate(&request),
    });
    outcome.unwrap_or_else(|error| {
        say(&format!("{error}\n"));
        FAILURE
    })
}

fn generate(request: &Request) -> Result<u8, Error> {
    let Request { job, verbosity, .. } = request;
    if verbosity.banner {
        say(&manual::banner());
    }
    // Checked again below with all that was read and is to be written, but this saves the user the wait.
    let named: Vec<&Path> = job.output.iter().chain(&request.depfile).map(PathBuf::as_path).collect();
    refuse_overwriting(&named, &job.files())?;

    let generated = Meter::during(verbosity.stages, |meter| job.run(&|progress| meter.update(progress)))?;
    warn(&generated.warnings);
    if generated.companion.is_some() && !job.output.as_deref().is_some_and(is_ordinary_file) {
        let fault = Diagnostic::new("Fortran with `--native` needs `--output`, to name a file");
        return Err(fault.note("the machine code goes into a C file beside it").into());
    }
    let status = match &job.output {
        Some(output) => save(request, output, &generated).map(|()| SUCCESS)?,
        None => print(&generated.text)?,
    };
    say(generated.counts.as_deref().unwrap_or_default());
    if let Some(format) = request.statistics {
        say(&report::statistics(&generated.statistics, format));
    }
    Ok(status)
}

/// Writes the output and what goes with it. The output comes last, since it tells Make that the job is done.
fn save(request: &Request, output: &Path, generated: &Generated) -> Result<(), Error> {
    let header_path = output.with_extension("h");
    let header = generated.header.as_ref().filter(|_| header_path != output && is_ordinary_file(output));
    let mut companion_name = output.file_stem().unwrap_or_default().to_owned();
    companion_name.push("_native.c");
    let companion_path = output.with_file_name(companion_name);
    let rule = request.depfile.as_ref().map(|_| depfile::rule(output, &generated.files_read)).transpose()?;

    let mut files: Vec<(&Path, &[u8])> = Vec::new();
    files.extend(header.map(|header| (header_path.as_path(), header.as_slice())));
    files.extend(generated.companion.as_deref().map(|companion| (companion_path.as_path(), companion)));
    files.extend(request.depfile.as_deref().zip(rule.as_deref()));
    files.push((output, &generated.text));

    let mut inputs = generated.files_read.clone();
    if request.job.inputs.iter().any(|input| matches!(input, Source::StandardInput)) {
        inputs.push("/dev/stdin".into());
    }
    refuse_overwriting(&files.iter().map(|&(path, _)| path).collect::<Vec<_>>(), &inputs)?;
    write_files(&files, Rewrite::Always)
}

/// Writes to standard output. A reader that has gone, such as `head`, needs no message.
fn print(bytes: &[u8]) -> Result<u8, Diagnostic> {
    let mut out = io::stdout().lock();
    match out.write_all(bytes).and_then(|()| out.flush()) {
        Ok(()) => Ok(SUCCESS),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(FAILURE),
        Err(error) => Err(Diagnostic::new(format!("cannot write to standard output: {error}"))),
    }
}

fn warn(warnings: &[String]) {
    warnings.iter().for_each(|warning| say(&format!("warning: {warning}\n")));
}

/// Writes to standard error. If that is closed, there is nobody to tell.
fn say(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
