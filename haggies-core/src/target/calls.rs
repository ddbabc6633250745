//! Describes the functions that a program calls to a template.

use std::collections::BTreeMap;

use super::BuiltIn;
use super::fields::View;
use super::spelling::lists;
use crate::circuit::Op;
use crate::options::Language;
use crate::program::Program;
use crate::template::Scope;

/// What the Python template of the first release would look for in `math`. Their patterns need no definition.
const NOT_IN_MATH: &str = "catalan equal fma inf less less_equal nan not_equal select";

impl BuiltIn<'_> {
    /// The built-in functions that `program` calls, and the operations for which a language may need a helper.
    pub(super) fn functions(&self, view: &View, program: &Program) -> Vec<Scope> {
        let is_hidden = |name: &str| self.language == Language::Python && lists(NOT_IN_MATH, name);
        let mut used = BTreeMap::new();
        for node in &program.nodes {
            let types = || node.op.operands().iter().map(|operand| view.type_name(program.nodes[operand.index()].ty));
            let is_mixed = || types().eq(["real", "complex"]);
            let name = match &node.op {
                Op::Call { name, .. } => view.names.text(*name).strip_prefix('_'),
                Op::Multiply(..) if is_mixed() => Some("scale"),
                Op::DivideReversed(..) if is_mixed() => Some("shrink"),
                op => op.usual_function(view.names),
            };
            if let Some(name) = name.filter(|name| !is_hidden(name)) {
                used.entry(name).or_insert((node.op.operands().len(), false)).1 |= types().any(|ty| ty == "complex");
            }
        }
        let function = |(name, (arguments, of_complex))| {
            Scope::default().with("$_", name).with("arguments", arguments).with("of_complex", of_complex)
        };
        used.into_iter().map(function).collect()
    }

    /// The functions of `--external` that `program` calls by their own names.
    pub(super) fn externals(&self, view: &View, program: &Program) -> Vec<Scope> {
        let mut used = BTreeMap::new();
        for node in &program.nodes {
            if let Op::Call { name, definition, .. } = node.op
                && let (name, definition) = (view.names.text(name), &view.config.definitions[definition.index()])
                && definition.pattern.is_none()
                && self.options.external.iter().any(|external| external == name)
            {
                used.entry(name).or_insert_with(|| {
                    let arguments = definition.parameters.iter().map(|&ty| view.typed(ty)).collect();
                    let scope = view.typed(definition.ty).with("$_", name).with("count", definition.parameters.len());
                    scope.with_list("arguments", arguments)
                });
            }
        }
        used.into_values().collect()
    }
}
