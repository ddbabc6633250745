//! The target of a job in the style of 1.1: the user's template, and nothing else.

use rustc_hash::FxHashSet;

use super::fields::{Record, View};
use super::layout::{Member, assigned};
use super::{Render, Target, Written, parts};
use crate::circuit::{Circuit, Op};
use crate::config::Config;
use crate::error::Error;
use crate::kernel::Kernel;
use crate::names::{Names, natural_key};
use crate::options::Options;
use crate::program::Program;
use crate::read::Item;
use crate::schedule;
use crate::sort::Arrange;
use crate::source::Sources;
use crate::template::{Scope, Template};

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
        let main = render(&self.template, scope(program, config, names), config, names)?;
        Ok(Written { main, header: None, companion: None, bindings: None, inputs: Vec::new(), outputs: Vec::new() })
    }
}

/// The lists that such a template has too.
fn scope(program: &Program, config: &Config, names: &Names) -> Scope {
    let (mut inputs, mut pending) = (FxHashSet::default(), vec![program]);
    while let Some(program) = pending.pop() {
        for node in &program.nodes {
            if let Op::Symbol { name, version: 0, .. } = node.op {
                inputs.insert((name, node.ty));
            }
        }
        pending.extend(&program.brackets);
    }
    let mut inputs = Vec::from_iter(inputs);
    inputs.arrange_by(|&(name, _)| natural_key(names.text(name)));
    let mut seen = FxHashSet::default();
    let outputs = Vec::from_iter(assigned(program).filter(|&(name, _)| seen.insert(name)));
    let [inputs, outputs] = [inputs, outputs].map(|fields| {
        let member = |(name, ty)| Member { item: Item::scalar(name), ty, is_parameter: false };
        let members = Vec::from_iter(fields.into_iter().map(member));
        View::new(config, names).fields(&Record {
            name: "",
            members: members.iter().collect(),
            boxed: &FxHashSet::default(),
        })
    });
    let scope = Scope::default().with_list("inputs", inputs).with_list("outputs", outputs);
    scope.with_list("parts", parts::describe(program, &program.parts, None))
}
