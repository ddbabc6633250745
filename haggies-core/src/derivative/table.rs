//! The derivatives of the built-in functions, read from `rules.txt`.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::circuit::{Node, Op};
use crate::config::{Config, TypeId};
use crate::error::Error;
use crate::names::{NameId, Names};
use crate::options::{Limits, Syntax};
use crate::read::{self, Input, Tree};
use crate::source::Sources;

/// The change in a value when one operand changes.
pub(crate) struct Rule<'a> {
    /// Its names are numbered: the two operands, the value, and the operand's change.
    pub nodes: &'a [read::Node],
    /// Whether it is a multiple of the operand's change.
    pub is_analytic: bool,
}

pub(crate) struct Table {
    pub tree: Tree,
    /// For each operand of a function, or of a power (`None`), and whether it is the rule for a complex operand.
    rules: FxHashMap<(Option<NameId>, bool), Vec<Range<usize>>>,
    complex: Option<TypeId>,
}

impl Table {
    pub fn new(config: &Config, names: &mut Names) -> Result<Self, Error> {
        let (mut sources, mut local) = (Sources::default(), Names::default());
        for name in ["x", "y", "f", "d"] {
            local.intern(name);
        }
        let file = sources.add("rules.txt", include_bytes!("rules.txt").into())?;
        let input = Input { file, syntax: Syntax::Form, is_standard_input: false };
        let settings = read::Settings { builtin: false, limits: &Limits::default() };
        let mut tree = read::parse(&sources, &[input], &mut local, &settings)?;

        let mut built_in = |name: &str| names.intern(&format!("_{name}"));
        for node in &mut tree.nodes {
            if let read::Node::Call { name, .. } = node {
                *name = built_in(local.text(*name));
            }
        }
        let mut rules: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for statement in &tree.statements {
            let name = local.text(statement.target);
            let function = name.trim_end_matches("_of_complex");
            let key = ((function != "power").then(|| built_in(function)), function != name);
            rules.entry(key).or_default().push(statement.nodes.clone());
        }
        Ok(Self { tree, rules, complex: config.type_named("complex") })
    }

    /// The rule for the operand with this index of a call or a power among `nodes`.
    pub fn rule(&self, op: &Op, operand: usize, nodes: &[Node]) -> Option<Rule<'_>> {
        let function = if let Op::Call { name, .. } = op { Some(*name) } else { None };
        let is_complex = Some(nodes[op.operands()[operand].index()].ty) == self.complex;
        let special = self.rules.get(&(function, true)).filter(|_| is_complex);
        let range = special.or_else(|| self.rules.get(&(function, false)))?.get(operand)?;
        Some(Rule { nodes: &self.tree.nodes[range.clone()], is_analytic: special.is_none() })
    }
}
