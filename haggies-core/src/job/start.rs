//! Reads a job's sources. Only here does a job in the style of 1.1 differ from one for a built-in target.

use super::sources::{Text, Texts};
use super::statistics::{self, Tally};
use super::{Job, Source};
use crate::config::Config;
use crate::error::Error;
use crate::kernel::Kernel;
use crate::names::Names;
use crate::options::{Language, Options};
use crate::read::{self, Reading, Tree};
use crate::source::{FileId, Sources};
use crate::target::{BuiltIn, Plain, Target};
use crate::template::Template;

/// A job whose sources have been read.
pub(super) struct Started<T> {
    pub sources: Sources,
    pub kernel: Kernel,
    pub target: T,
    pub operations_before: Tally,
}

/// The tree is apart from the rest, since it is large and the later stages do without it.
pub(super) fn start(job: &Job, texts: Texts) -> Result<(Started<Box<dyn Target + '_>>, Tree), Error> {
    let Some(language) = job.options.emit else { return plain(job, texts) };
    let (Started { sources, kernel, target, operations_before }, tree) = built_in(job, language, texts)?;
    Ok((Started { sources, kernel, target: Box::new(target), operations_before }, tree))
}

fn plain(job: &Job, texts: Texts) -> Result<(Started<Box<dyn Target + '_>>, Tree), Error> {
    let (options, mut sources, mut names) = (&job.options, Sources::default(), Names::default());
    let config = parse_config(texts.config, options, &mut sources)?;
    let template = texts.template.unwrap_or_default();
    let target = Box::new(Plain { template: Template::parse(&template.name, &template.bytes)?, options });
    let syntax = options.syntax.unwrap_or(config.syntax);
    let input = |(file, is_standard_input)| read::Input { file, syntax, is_standard_input };
    let inputs = Vec::from_iter(add_inputs(job, texts.inputs, &mut sources)?.into_iter().map(input));
    let tree = read::parse(&sources, &inputs, &mut names, &options.limits)?;
    let operations_before = statistics::as_written(&tree, &names);
    let kernel = Kernel::plain(&tree, names, config, options);
    Ok((Started { sources, kernel, target, operations_before }, tree))
}

/// What the files of a job for a built-in target say.
pub(super) struct Read {
    pub sources: Sources,
    pub config: Config,
    pub template: Template,
    pub reading: Reading,
}

pub(super) fn read(job: &Job, language: Language, texts: Texts) -> Result<Read, Error> {
    let (options, mut sources) = (&job.options, Sources::default());
    let template = match texts.template {
        Some(text) => Template::parse(&text.name, &text.bytes)?,
        None => BuiltIn::template(language)?,
    };
    let bytes = BuiltIn::config(language, &template, options)?.into();
    let configs = texts.config.into_iter().chain([Text { name: "<built-in configuration>".into(), bytes }]);
    let config = parse_config(configs, options, &mut sources)?;
    let files = add_inputs(job, texts.inputs, &mut sources)?;
    let reading = read::read(&sources, &files, &config, options)?;
    Ok(Read { sources, config, template, reading })
}

pub(super) fn built_in(job: &Job, language: Language, texts: Texts) -> Result<(Started<BuiltIn<'_>>, Tree), Error> {
    let (Read { sources, config, template, reading }, options) = (read(job, language, texts)?, &job.options);
    let operations_before = statistics::as_written(&reading.tree, &reading.names);
    let (kernel, tree, interface) = Kernel::built_in(reading, config, &sources, options)?;
    let operations_before = kernel
        .derivatives
        .as_ref()
        .map_or(operations_before, |request| statistics::as_written(&request.taken, &kernel.names));
    let target = BuiltIn { language, template, interface, name: job.name(), options, with_bindings: job.with_bindings };
    Ok((Started { sources, kernel, target, operations_before }, tree))
}

fn parse_config(
    texts: impl IntoIterator<Item = Text>,
    options: &Options,
    sources: &mut Sources,
) -> Result<Config, Error> {
    let files: Result<Vec<_>, _> = texts.into_iter().map(|text| sources.add(&text.name, text.bytes)).collect();
    let mut config = Config::parse(sources, &files?)?;
    options.polynomial.iter().for_each(|name| config.add_polynomial(name));
    Ok(config)
}

/// Each file, and whether it is the standard input.
fn add_inputs(job: &Job, texts: Vec<Text>, sources: &mut Sources) -> Result<Vec<(FileId, bool)>, Error> {
    let add = |(source, text): (&Source, Text)| {
        Ok((sources.add(&text.name, text.bytes)?, matches!(source, Source::StandardInput)))
    };
    job.inputs.iter().zip(texts).map(add).collect()
}
