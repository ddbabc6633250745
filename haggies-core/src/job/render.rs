//! Runs the template on the checked program.

use std::path::{self, Path};

use super::sources::Text;
use super::{Field, Generated, Job, Language, Options, Source, VERSION, files};
use crate::builtin::{self, Interface};
use crate::config::{Config, Dialect};
use crate::error::Error;
use crate::names::{NameId, Names};
use crate::print::Printer;
use crate::program::Program;
use crate::source::Sources;
use crate::template::{Context, Rendered, Scope, Template};

const BUILT_IN: &str = "<built-in template>";

pub(super) fn parse_template(options: &Options, own: Option<Text>) -> Result<Template, Error> {
    match own {
        Some(text) => Template::parse(&text.name, &text.bytes),
        None => Template::parse(BUILT_IN, options.emit.map_or("", builtin::template).as_bytes()),
    }
}

/// The variables that every template has.
pub(super) fn predefined(job: &Job) -> Vec<(String, String)> {
    let text = |path: &Path| path.to_string_lossy().into_owned();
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

pub(super) struct Renderer<'a> {
    pub job: &'a Job,
    pub program: &'a Program,
    pub interface: Option<&'a Interface>,
    pub names: &'a Names,
    pub sources: &'a Sources,
}

impl Renderer<'_> {
    /// Also tells whether the same files and environment would give the same text again.
    pub fn render(&self, template: &Template, mut config: Config) -> Result<(Generated, bool), Error> {
        let Self { job, program, names, .. } = *self;
        let scope = match self.interface {
            Some(interface) => interface.scope(&job.name(), program, &config, names, &job.options),
            None => builtin::plain_scope(program, &config, names),
        };
        let Rendered { text, files_read, environment_read, volatile } = self.run(template, scope, &config)?;
        let mut generated = Generated { text, files_read, environment_read, ..Generated::default() };
        let Some(interface) = self.interface else { return Ok((generated, !volatile)) };

        (generated.inputs, generated.outputs) = (self.fields(&interface.inputs), self.fields(&interface.outputs));
        match interface.language {
            Language::Rust if !job.unformatted => {
                generated.text = builtin::format_rust(generated.text);
            }
            Language::C => generated.header = builtin::c_header(&generated.text).map(Vec::from),
            _ => {}
        }
        if job.with_bindings {
            let scope = interface.link_scope(&job.name(), program, &config, names, &job.options);
            config.dialect = Dialect::Rust;
            let template = Template::parse(BUILT_IN, builtin::LINK_TEMPLATE.as_bytes())?;
            generated.bindings = Some(builtin::format_rust(self.run(&template, scope, &config)?.text));
        }
        Ok((generated, !volatile))
    }

    fn run(&self, template: &Template, mut scope: Scope, config: &Config) -> Result<Rendered, Error> {
        let options = &self.job.options;
        scope.variables.extend(predefined(self.job));
        let mut printer = Printer::new(config, self.names, self.sources);
        printer.max_bytes = options.limits.output_bytes.try_into().unwrap_or(usize::MAX);
        template.render(&Context {
            program: self.program,
            printer: &printer,
            scope: &scope,
            definitions: &options.define,
            limits: &options.limits,
            directory: &self.job.directory,
        })
    }

    fn fields(&self, ids: &[NameId]) -> Vec<Field> {
        let field = |&id| Field { name: self.names.text(id).into(), spelling: self.names.spelling(id).into() };
        ids.iter().map(field).collect()
    }
}
