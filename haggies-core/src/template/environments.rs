//! The sources of variables for `@with`.

use super::machine::{Machine, Stop};
use super::parser::Call;
use super::value::{Failure, Text, quoted};
use super::{host, properties};
use crate::source::unmark;

const STEPS_PER_VARIABLE: usize = 4;

fn texts(pairs: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>) -> Vec<(Text, Text)> {
    pairs.into_iter().map(|(name, value)| (name.as_ref().into(), value.as_ref().into())).collect()
}

impl Machine<'_> {
    pub fn open_environment(&mut self, call: &Call) -> Result<(), Stop> {
        let name = self.bindings.names.text(call.word);
        let is_process = name == "os";
        let (prefix, variables) = match (name, call.option("file")) {
            ("env", None) => ("", call.options.clone()),
            ("env", Some(path)) => ("", self.properties(path)?),
            ("eval", _) => ("", self.calculated(call)?),
            ("args", _) => (call.prefix(), texts(self.context.definitions.iter().map(|(name, value)| (name, value)))),
            ("os", _) => (call.prefix(), texts(host::environment())),
            ("vm", _) => {
                self.inquire()?;
                (call.prefix(), texts(host::properties()))
            }
            _ => {
                let name = quoted(name);
                return Err(
                    format!("{name} is not an environment; there are `env`, `eval`, `args`, `os` and `vm`").into()
                );
            }
        };
        self.budget.spend(STEPS_PER_VARIABLE * (1 + variables.len()) + call.options.len())?;
        for (name, value) in variables {
            self.budget.text(prefix.len() + name.len() + value.len())?;
            self.bindings.define(prefix, &name, value);
        }
        if is_process {
            self.bindings.expose(prefix);
        }
        Ok(())
    }

    fn properties(&mut self, path: &Text) -> Result<Vec<(Text, Text)>, Stop> {
        if let Some(known) = self.properties.get(path) {
            return Ok(known.clone());
        }
        let bytes = unmark(path, self.read(path)?).map_err(Stop::Elsewhere)?;
        let variables = properties::parse(bytes).map_err(|message| format!("{path}:{message}"))?;
        Ok(self.properties.entry(path.clone()).or_insert(texts(variables)).clone())
    }

    fn calculated(&mut self, call: &Call) -> Result<Vec<(Text, Text)>, String> {
        let default = call.option("default");
        let mut value = |expression| match (self.calculate(expression), default) {
            (Err(Failure::Null(_)), Some(default)) => match self.calculate(default) {
                Err(Failure::Null(_)) => Ok(default.clone()),
                result => result,
            },
            (result, _) => result,
        };
        call.options.iter().map(|(name, expression)| Ok((name.clone(), value(expression)?))).collect()
    }
}
