//! What the four built-in targets have in common.

use super::lanes::{Classifier, Kind};
use super::layout::{Arrays, Layout, Member};
use super::{Field, Render, Target, Written, c, config, native, range, rust};
use crate::circuit::Circuit;
use crate::config::Dialect;
use crate::error::{Diagnostic, Error};
use crate::kernel::{Interface, Kernel};
use crate::options::{Language, Options, Scalar};
use crate::program::Program;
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
}

impl BuiltIn<'_> {
    /// The built-in template of `language`.
    pub fn template(language: Language) -> Result<Template, Error> {
        Template::parse(TEMPLATE_NAME, language.template().as_bytes())
    }

    /// The built-in configuration that goes with `template`, if `language` can do what `options` ask.
    pub fn config(language: Language, template: &Template, options: &Options) -> Result<String, Error> {
        check_options(language, options)?;
        native::check_options(language, template, options)?;
        Ok(config::config_for(language, options, template.mentions("@helper")))
    }

    /// Whether a batch may use vectors, as far as the options say.
    pub(super) fn has_lanes(&self) -> bool {
        let Options { batch, scalar, native, .. } = *self.options;
        batch
            && !native
            && scalar != Scalar::Generic
            && !scalar.is_quad()
            && self.language.description().lanes.is_some()
    }

    pub(super) fn classifier<'k>(&self, Kernel { config, names, .. }: &'k Kernel) -> Classifier<'k> {
        let lanes = self.language.description().lanes.as_ref().filter(|_| self.template.mentions("run.kind"));
        Classifier::new(lanes, config, names, &self.language.config(self.options))
    }

    /// Python's own functions and its division raise exceptions, so they need guards whatever the template knows.
    pub(super) fn has_inline_guards(&self) -> bool {
        self.language == Language::Python && !self.template.mentions("is_guarded")
    }

    fn arrays(&self) -> Arrays {
        let mentions_any = |words: &[&str]| words.iter().any(|word| self.template.mentions(word));
        if self.template.mentions("outputs.are_cleared") {
            Arrays::Cleared
        } else if mentions_any(&["records", "stages"]) && !mentions_any(&["shape", "array.dimensions", "array.type"]) {
            Arrays::Flattened
        } else {
            Arrays::Assigned
        }
    }

    /// The Rust module that calls the target's code.
    fn bindings(&self, layout: &Layout, kernel: &Kernel, render: Render) -> Result<Vec<u8>, Error> {
        if self.options.scalar.is_quad() {
            return Err(Diagnostic::new("Rust has no quadruple precision, so it cannot link to this code").into());
        }
        let (names, mut config) = (layout.spelled(Language::Rust), kernel.config.clone());
        config.dialect = Dialect::Rust;
        let template = Template::parse(TEMPLATE_NAME, rust::link_template().as_bytes())?;
        let scope = self.link_scope(layout, kernel, &names).with("has_columns", self.template.mentions("entries"));
        Ok(render(&template, scope, &config, &names)?.text)
    }
}

impl Target for BuiltIn<'_> {
    fn vet(&self, circuit: &Circuit, kernel: &Kernel, sources: &Sources) -> Result<Vec<String>, Error> {
        let mut remarks =
            range::check_constants(circuit, self.options.scalar, &kernel.config, &kernel.left_sides, sources)?;
        remarks.extend(self.suggest_native(circuit, kernel));
        Ok(remarks)
    }

    fn schedule(&self, circuit: &Circuit, kernel: &Kernel) -> Program {
        let (Kernel { config, names, parameters, .. }, options) = (kernel, self.options);
        let (target, is_generic) = (self.language.description(), options.scalar == Scalar::Generic);
        let scalars = Vec::from_iter(["real", "complex"].into_iter().filter_map(|name| config.type_named(name)));
        let classifier = self.has_lanes().then(|| self.classifier(kernel));
        let plan = Plan {
            part_size: options.part_size.unwrap_or(target.part_size),
            whole_size: options.part_size.unwrap_or(target.whole_size),
            parameters,
            // Level 0 gives the bits of the input as written.
            regroup: if options.level == 0 { &[] } else { &scalars },
            fuse: config.type_named("real").filter(|_| options.fma && target.fuses && !options.scalar.is_quad()),
            is_isolated: &|nodes, node| {
                classifier.as_ref().is_some_and(|kinds| kinds.of(nodes, node) != Kind::Arithmetic)
            },
            clears_zeros: self.arrays() == Arrays::Cleared,
            branches: (!is_generic && (self.template.mentions("is_guarded") || self.has_inline_guards()))
                .then_some(target.branches),
            inline: options.backsubst,
            hides_constants: target.refuses_bad_constants && options.level > 0,
            share_numbers: is_generic || options.cse_on_numbers,
        };
        in_parts(circuit, config, names, &plan)
    }

    fn write(&self, program: &Program, kernel: &Kernel, render: Render) -> Result<Written, Error> {
        let layout = Layout::new(&self.interface, program, kernel, self.arrays());
        let names = &layout.spelled(self.language);
        let (scope, companion) =
            self.with_native(self.scope(&layout, kernel, names), &layout, (kernel, names), render)?;
        let main = render(&self.template, scope, &kernel.config, names)?;
        let header = c::header(&main.text).filter(|_| self.language == Language::C).map(Vec::from);
        let bindings = self.with_bindings.then(|| self.bindings(&layout, kernel, render)).transpose()?;
        let field = |Member { item, .. }: &Member| Field {
            name: names.text(item.name).into(),
            spelling: names.spelling(item.name).into(),
            shape: item.shape.clone(),
        };
        let [inputs, outputs] = [&layout.inputs, &layout.outputs].map(|members| members.iter().map(field).collect());
        Ok(Written { main, header, companion, bindings, inputs, outputs })
    }
}

fn check_options(language: Language, options: &Options) -> Result<(), Diagnostic> {
    let fault = match options.scalar {
        Scalar::Generic if language != Language::Rust => "only Rust has the scalar `generic`",
        Scalar::Generic if !options.complex.is_empty() => {
            "`complex` does not go with the scalar `generic`, which gives all inputs one type"
        }
        scalar if scalar.is_quad() && !matches!(language, Language::C | Language::Fortran) => {
            "only C and Fortran have quadruple precision"
        }
        _ if options.libm && language != Language::Rust => "only Rust has the option `libm`",
        _ => return Ok(()),
    };
    Err(Diagnostic::new(fault))
}
