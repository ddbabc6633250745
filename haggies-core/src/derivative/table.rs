//! The derivatives of functions: the built-in ones from `rules.txt`, and the user's own.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::graph::{Id, Node, Op};
use crate::config::{Config, TypeId};
use crate::error::Error;
use crate::functions::FUNCTIONS;
use crate::names::{NameId, Names};
use crate::options::{Limits, Syntax};
use crate::read::{self, Input, Tree};
use crate::source::Sources;

/// The names of a rule, by their numbers. Further arguments follow.
const VARIABLES: [&str; 5] = ["f", "d", "x", "y", "z"];
const CHANGE: read::Node = read::Node::Name(NameId(1));

/// The change in a value when one operand changes.
pub(crate) struct Rule<'a> {
    /// Its names are numbered: the value, the operand's change, and then the operands.
    pub nodes: &'a [read::Node],
    /// Whether it is a multiple of the operand's change.
    pub is_analytic: bool,
}

pub(crate) struct Table {
    pub tree: Tree,
    /// For a function or the power (`None`), an operand, and whether it is the rule for a complex operand.
    rules: FxHashMap<(Option<NameId>, usize, bool), Range<usize>>,
    complex: Option<TypeId>,
    /// Whether mixed derivatives are sure to be the same in any order. The user's rules need not show that.
    pub is_symmetric: bool,
}

impl Table {
    pub fn new(config: &Config, names: &mut Names) -> Result<Self, Error> {
        let (mut sources, mut local) = (Sources::default(), Names::default());
        for name in VARIABLES {
            local.intern(name);
        }
        let file = sources.add("rules.txt", include_bytes!("rules.txt").into())?;
        let input = Input { file, syntax: Syntax::Form, is_standard_input: false };
        let mut tree = read::parse(&sources, &[input], &mut local, &Limits::default())?;

        for function in FUNCTIONS {
            names.intern(function.name);
        }
        let mut built_in = |name: &str| names.intern(&format!("_{name}"));
        for node in &mut tree.nodes {
            if let read::Node::Call { name, .. } = node {
                *name = built_in(local.text(*name));
            }
        }
        let mut rules = FxHashMap::default();
        for lines in tree.statements.chunk_by(|a, b| a.target == b.target) {
            let name = local.text(lines[0].target);
            let function = name.trim_end_matches("_of_complex");
            let id = (function != "power").then(|| built_in(function));
            rules.extend(
                lines.iter().enumerate().map(|(index, line)| ((id, index, function != name), line.nodes.clone())),
            );
        }
        let mut table = Self { tree, rules, complex: config.type_named("complex"), is_symmetric: true };
        table.add_configured(config, names);
        Ok(table)
    }

    /// Those of `@derivative`. The functions that they name may have such entries too.
    fn add_configured(&mut self, config: &Config, names: &mut Names) {
        let mut function = NameId(0);
        while function.index() < names.len() {
            let slopes = config.derivatives(names.text(function)).unwrap_or_default();
            for (operand, slope) in slopes.iter().enumerate() {
                let call = read::Node::Call { name: names.intern(slope), arguments: slopes.len() as u16 };
                self.add(function, operand, (0..slopes.len()).map(argument).chain([call]).collect());
            }
            function.0 += 1;
        }
    }

    /// The derivative of `function` by one of its `parameters`, which is the one right side of `tree`.
    pub fn add_written(&mut self, function: NameId, parameters: &[NameId], operand: usize, tree: &Tree) {
        let nodes = tree.statements.iter().flat_map(|statement| tree.right_side(statement)).map(|&node| match node {
            read::Node::Number(id) => self.tree.literal(tree.number(id).clone()),
            read::Node::Name(name) => match parameters.iter().position(|&parameter| parameter == name) {
                Some(index) => argument(index),
                None => read::Node::Call { name, arguments: 0 },
            },
            _ => node,
        });
        let nodes = nodes.collect();
        self.add(function, operand, nodes);
    }

    fn add(&mut self, function: NameId, operand: usize, slope: Vec<read::Node>) {
        let start = self.tree.nodes.len();
        slope.into_iter().chain([CHANGE, read::Node::Product(2)]).for_each(|node| self.tree.push(node, 0));
        self.rules.insert((Some(function), operand, false), start..self.tree.nodes.len());
        self.is_symmetric &= operand == 0;
    }

    /// The rule for the operand with this index of a call or a power among `nodes`.
    pub fn rule(&self, nodes: &[Node], id: Id, operand: usize) -> Option<Rule<'_>> {
        let op = &nodes[id.index()].op;
        let function = if let Op::Call(name, _) = *op { Some(name) } else { None };
        let is_complex = Some(nodes[op.operands().get(operand)?.index()].ty) == self.complex;
        let special = self.rules.get(&(function, operand, true)).filter(|_| is_complex);
        let range = special.or_else(|| self.rules.get(&(function, operand, false)))?;
        Some(Rule { nodes: &self.tree.nodes[range.clone()], is_analytic: special.is_none() })
    }
}

fn argument(index: usize) -> read::Node {
    read::Node::Name(NameId(2 + index as u32))
}
