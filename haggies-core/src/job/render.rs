//! Runs the template on the checked program.

use std::path::{self, Path};

use super::{Job, Source, VERSION, files};
use crate::config::Config;
use crate::error::Error;
use crate::kernel::Kernel;
use crate::names::Names;
use crate::print::Printer;
use crate::program::Program;
use crate::source::Sources;
use crate::target::{Target, Written};
use crate::template::{Context, Scope, Template};

/// The variables that every template has.
pub(super) fn predefined(job: &Job) -> Vec<(String, String)> {
    let text = |path: &Path| files::without_verbatim_prefix(&path.to_string_lossy());
    let absolute = |source: &Option<Source>| {
        let path = path::absolute(job.directory.join(source.as_ref()?.name()?)).ok()?;
        Some(text(&path))
    };
    let variables = [
        ("program.name", Some("haggies".into())),
        ("program.version", Some(VERSION.into())),
        ("output.is.file", Some(job.output.is_some().to_string())),
        ("output.file", job.output.as_ref().map(|path| text(&files::canonical(&job.directory.join(path))))),
        ("template.file", absolute(&job.template)),
        ("config.file", absolute(&job.config)),
    ];
    variables.into_iter().filter_map(|(name, value)| Some((name.into(), value?))).collect()
}

pub(super) fn write(
    job: &Job,
    target: &dyn Target,
    program: &Program,
    kernel: &Kernel,
    sources: &Sources,
) -> Result<Written, Error> {
    let options = &job.options;
    target.write(program, kernel, &|template: &Template, mut scope: Scope, config: &Config, names: &Names| {
        scope.variables.extend(predefined(job));
        let mut printer = Printer::new(config, names, sources);
        printer.max_bytes = options.limits.output_bytes.try_into().unwrap_or(usize::MAX);
        template.render(&Context {
            program,
            printer: &printer,
            scope: &scope,
            definitions: &options.define,
            limits: &options.limits,
            directory: &job.directory,
        })
    })
}
