//! The target of a job in the style of 1.1: the user's template, and nothing else.

use super::{Render, Target, Written, scope};
use crate::circuit::Circuit;
use crate::error::Error;
use crate::kernel::Kernel;
use crate::options::Options;
use crate::program::Program;
use crate::schedule;
use crate::source::Sources;
use crate::template::Template;

pub(crate) struct Plain<'a> {
    pub template: Template,
    pub options: &'a Options,
}

impl Target for Plain<'_> {
    fn vet(&self, _: &Circuit, _: &Kernel, _: &Sources) -> Result<Vec<String>, Error> {
        Ok(Vec::new())
    }

    fn schedule(&self, circuit: &Circuit, kernel: &Kernel) -> Program {
        let settings =
            schedule::Settings { inline: self.options.backsubst, share_numbers: self.options.cse_on_numbers };
        schedule::schedule(circuit, &kernel.config, &settings)
    }

    fn write(
        &self,
        program: &Program,
        Kernel { config, names, .. }: &Kernel,
        render: Render,
    ) -> Result<Written, Error> {
        let main = render(&self.template, scope::plain_scope(program, config, names), config, names)?;
        Ok(Written { main, header: None, bindings: None, inputs: Vec::new(), outputs: Vec::new() })
    }
}
