//! What the four built-in targets have in common.

use rustc_hash::FxHashMap;

use super::{Field, Render, Target, Written, c, range, rust, spelling};
use crate::circuit::Circuit;
use crate::config::{Config, Dialect, TypeId};
use crate::error::{Diagnostic, Error};
use crate::kernel::{Interface, Kernel};
use crate::names::{NameId, Names};
use crate::options::{Language, Options, Scalar};
use crate::program::Program;
use crate::read::Item;
use crate::schedule::{Plan, in_parts};
use crate::source::Sources;
use crate::template::Template;

const TEMPLATE_NAME: &str = "<built-in template>";

pub(crate) struct BuiltIn<'a> {
    pub language: Language,
    pub template: Template,
    pub interface: Interface,
    /// Of the generated item, before it is made legal.
    pub name: String,
    pub options: &'a Options,
    /// Whether to write a Rust module that calls the code.
    pub with_bindings: bool,
    /// Whether only a compiler will read the text.
    pub unformatted: bool,
}

impl BuiltIn<'_> {
    /// The built-in template of `language`.
    pub fn template(language: Language) -> Result<Template, Error> {
        Template::parse(TEMPLATE_NAME, language.template().as_bytes())
    }

    /// The built-in configuration that goes with `template`, if `language` can do what `options` ask.
    pub fn config(language: Language, _template: &Template, options: &Options) -> Result<String, Error> {
        check_scalar(language, options)?;
        Ok(language.config(options))
    }

    /// A legal name in `language` for each input and output that needs another.
    pub(super) fn spellings(&self, language: Language, names: &Names) -> FxHashMap<NameId, String> {
        let items = self.interface.inputs.iter().chain(&self.interface.outputs);
        spelling::fields(language, &Vec::from_iter(items.map(|item| item.name)), names)
    }

    /// Fortran and Python can only call a library for it, which costs more than it saves.
    fn fused_type(&self, config: &Config) -> Option<TypeId> {
        config.type_named("real").filter(|_| self.options.fma && matches!(self.language, Language::Rust | Language::C))
    }
}

impl Target for BuiltIn<'_> {
    fn vet(&self, circuit: &Circuit, kernel: &Kernel, sources: &Sources) -> Result<Vec<String>, Error> {
        range::check_constants(circuit, self.options.scalar, &kernel.config, &kernel.left_sides, sources)
    }

    fn schedule(&self, circuit: &Circuit, Kernel { config, names, parameters, .. }: &Kernel) -> Program {
        let options = self.options;
        let is_generic = options.scalar == Scalar::Generic;
        // Measured: in small parts, compilers spill less. Safe Rust must clear the scratch space, so it splits later.
        let (part_size, whole_size) = match self.language {
            Language::Rust => (100, 1500),
            Language::C | Language::Fortran => (100, 500),
            Language::Python => (20_000, 20_000),
        };
        let scalars = Vec::from_iter(["real", "complex"].into_iter().filter_map(|name| config.type_named(name)));
        let plan = Plan {
            part_size: options.part_size.unwrap_or(part_size),
            whole_size: options.part_size.unwrap_or(whole_size),
            parameters,
            // Level 0 gives the bits of the input as written.
            regroup: if options.level == 0 { &[] } else { &scalars },
            fuse: self.fused_type(config),
            isolate_calls: options.batch && !is_generic && self.language != Language::Python,
            inline: options.backsubst,
            share_numbers: is_generic || options.cse_on_numbers,
        };
        in_parts(circuit, config, names, &plan)
    }

    fn write(
        &self,
        program: &Program,
        Kernel { config, names, .. }: &Kernel,
        render: Render,
    ) -> Result<Written, Error> {
        let names = &names.respelled(self.spellings(self.language, names));
        let mut main = render(&self.template, self.scope(program, config, names), config, names)?;
        if self.language == Language::Rust && !self.unformatted {
            main.text = rust::format(main.text);
        }
        let header = c::header(&main.text).filter(|_| self.language == Language::C).map(Vec::from);
        let bindings = self.with_bindings.then(|| {
            let scope = self.link_scope(program, config, names);
            let mut config = config.clone();
            config.dialect = Dialect::Rust;
            let template = Template::parse(TEMPLATE_NAME, rust::LINK_TEMPLATE.as_bytes())?;
            render(&template, scope, &config, names).map(|rendered| rust::format(rendered.text))
        });
        let field = |item: &Item| Field {
            name: names.text(item.name).into(),
            spelling: names.spelling(item.name).into(),
            shape: item.shape.clone(),
        };
        let [inputs, outputs] =
            [&self.interface.inputs, &self.interface.outputs].map(|items| items.iter().map(field).collect());
        Ok(Written { main, header, bindings: bindings.transpose()?, inputs, outputs })
    }
}

fn check_scalar(language: Language, options: &Options) -> Result<(), Diagnostic> {
    match options.scalar {
        Scalar::Generic if language != Language::Rust => Err(Diagnostic::new("only Rust has the scalar `generic`")),
        Scalar::Generic if !options.complex.is_empty() => {
            Err(Diagnostic::new("`complex` does not go with the scalar `generic`, which gives all inputs one type"))
        }
        _ => Ok(()),
    }
}
