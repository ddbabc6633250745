//! Settles which names are inputs, outputs, constants and functions.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{powers, spelling, vocabulary};
use crate::circuit::Circuit;
use crate::config::{Config, Definition, TypeId};
use crate::error::{Diagnostic, Error};
use crate::job::{Language, Options, Scalar};
use crate::names::{NameId, Names, natural_key};
use crate::program::Program;
use crate::schedule::{Plan, in_parts};
use crate::source::Sources;
use crate::syntax::{Node, Tree};

/// What the generated item takes and gives.
pub(crate) struct Interface {
    pub language: Language,
    /// In natural order.
    pub inputs: Vec<NameId>,
    pub outputs: Vec<NameId>,
    /// Some of the inputs, in their order.
    pub parameters: Vec<NameId>,
}

impl Interface {
    /// Gives the usual functions and constants in `tree` their built-in names, defines the inputs in `config`, and
    /// makes the names of inputs and outputs legal in `language`.
    pub fn new(
        language: Language,
        tree: &mut Tree,
        config: &mut Config,
        names: &mut Names,
        sources: &Sources,
        options: &Options,
    ) -> Result<Self, Error> {
        check_scalar(language, options)?;
        translate(tree, config, names, sources, options)?;
        powers::simplify(tree, names);
        let (mut inputs, left_sides) = free_and_assigned(tree, config, names);
        inputs.sort_by_cached_key(|&input| natural_key(names.text(input)));

        let mut faults = Vec::new();
        let mut select = |option, listed: &[String], among: &[NameId], what| {
            let among: FxHashSet<NameId> = among.iter().copied().collect();
            let mut seen = FxHashSet::default();
            let find = |text: &String| {
                let found = names.find(text).filter(|name| among.contains(name));
                if found.is_none() {
                    faults.push(Diagnostic::new(format!("`{option}` names `{text}`, which is not {what}")));
                }
                found
            };
            listed.iter().filter_map(find).filter(|&name| seen.insert(name)).collect::<Vec<_>>()
        };
        let outputs = options.outputs.as_ref().map(|listed| select("outputs", listed, &left_sides, "a left side"));
        let [parameters, complex, real] =
            [("parameters", &options.parameters), ("complex", &options.complex), ("real", &options.real)]
                .map(|(option, listed)| FxHashSet::from_iter(select(option, listed, &inputs, "an input")));
        for &both in inputs.iter().filter(|input| complex.contains(input) && real.contains(input)) {
            faults.push(Diagnostic::new(format!("both `complex` and `real` name `{}`", names.text(both))));
        }
        Error::if_any(faults)?;

        let type_of = |config: &Config, is_complex| config.type_named(if is_complex { "complex" } else { "real" });
        config.default_type = type_of(config, options.scalar.is_complex());
        for input in &inputs {
            let is_complex = complex.contains(input) || (options.scalar.is_complex() && !real.contains(input));
            if let (None, Some(ty)) = (config.symbol(names.text(*input)), type_of(config, is_complex)) {
                config.define(names.text(*input), Definition { parameters: Vec::new(), ty, pattern: None });
            }
        }
        let parameters = inputs.iter().copied().filter(|input| parameters.contains(input)).collect();
        let interface = Self { language, inputs, outputs: outputs.unwrap_or(left_sides), parameters };
        for (name, spelling) in interface.spellings(language, names) {
            names.respell(name, &spelling);
        }
        Ok(interface)
    }

    /// A legal name in `language` for each input and output that needs another.
    pub(super) fn spellings(&self, language: Language, names: &Names) -> FxHashMap<NameId, String> {
        spelling::fields(language, &[&self.inputs[..], &self.outputs].concat(), names)
    }

    pub fn schedule(&self, circuit: &Circuit, config: &Config, options: &Options) -> Program {
        let is_generic = options.scalar == Scalar::Generic;
        // Measured: in small parts, compilers spill less. Safe Rust must clear the scratch space, so it splits later.
        let (part_size, whole_size) = match self.language {
            Language::Rust => (100, 1500),
            Language::C | Language::Fortran => (100, 500),
            Language::Python => (20_000, 20_000),
        };
        let plan = Plan {
            part_size: options.part_size.unwrap_or(part_size),
            whole_size: options.part_size.unwrap_or(whole_size),
            parameters: &self.parameters,
            regroup: &Vec::from_iter(["real", "complex"].into_iter().filter_map(|name| config.type_named(name))),
            fuse: self.fused_type(config, options),
            isolate_calls: options.batch && !is_generic && self.language != Language::Python,
            inline: options.backsubst,
            share_numbers: is_generic || options.cse_on_numbers,
        };
        in_parts(circuit, config, &plan)
    }

    /// Fortran and Python can only call a library for it, which costs more than it saves.
    fn fused_type(&self, config: &Config, options: &Options) -> Option<TypeId> {
        config.type_named("real").filter(|_| options.fma && matches!(self.language, Language::Rust | Language::C))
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

/// Replaces each usual function and constant, unless the user has a meaning of their own for its name.
fn translate(
    tree: &mut Tree,
    config: &Config,
    names: &mut Names,
    sources: &Sources,
    options: &Options,
) -> Result<(), Error> {
    let listed = [&options.real, &options.complex, &options.parameters, &options.jacobian].into_iter().flatten();
    let variables: FxHashSet<NameId> = tree
        .statements
        .iter()
        .map(|statement| statement.target)
        .chain(listed.filter_map(|text| names.find(text)))
        .collect();
    let symbols: Vec<Vec<Node>> = (0..names.len() as u32)
        .map(NameId)
        .map(|name| match config.symbol(names.text(name)).map(|id| &config.definitions[id.index()]) {
            _ if variables.contains(&name) => Vec::new(),
            // The pattern says where the value comes from, so it is no input.
            Some(Definition { parameters, pattern: Some(_), .. }) if parameters.is_empty() => {
                vec![Node::Call { name, arguments: 0 }]
            }
            Some(_) => Vec::new(),
            None => {
                let text = names.text(name).to_owned();
                vocabulary::constant(&text, names).unwrap_or_default()
            }
        })
        .collect();
    let mut calls = FxHashMap::default();
    let mut faults = Vec::new();
    tree.rewrite(|node, span, out| match node {
        Node::Name(name) => out.extend_from_slice(&symbols[name.index()]),
        Node::Call { name, arguments } => out.extend_from_slice(calls.entry((name, arguments)).or_insert_with(|| {
            let text = names.text(name).to_owned();
            translate_call(&text, arguments, config, names).unwrap_or_else(|(message, note)| {
                faults.push(sources.diagnostic(span, message).note(note));
                Vec::new()
            })
        })),
        _ => {}
    });
    Error::if_any(faults)
}

/// No nodes if the call stays as it is; a message and a note if it has no meaning.
fn translate_call(
    name: &str,
    arguments: u16,
    config: &Config,
    names: &mut Names,
) -> Result<Vec<Node>, (String, String)> {
    let signatures = config.signatures(name);
    if signatures.iter().any(|id| config.definitions[id.index()].parameters.len() == arguments.into()) {
        return Ok(Vec::new());
    }
    match vocabulary::call(name, arguments, names) {
        Some(nodes) => Ok(nodes),
        // The type check says what is wrong with it.
        None if !signatures.is_empty() => Ok(Vec::new()),
        None => Err(match (1..=3).find(|&count| vocabulary::call(name, count, names).is_some()) {
            Some(count) => {
                (format!("wrong number of arguments for `{name}`"), format!("it takes {count}, not {arguments}"))
            }
            None => {
                let parameters = vec!["real"; arguments.min(8).into()].join(", ");
                let arrow = if arguments == 0 { "" } else { " -> " };
                let note = format!(
                    "declare your own in a configuration: `@define {name} : {parameters}{arrow}real;`; \
                     an input must be a plain name, without an index or arguments"
                );
                (format!("unknown function `{name}`"), note)
            }
        }),
    }
}

/// The names that are read before anything assigns them, and the left sides, each once.
fn free_and_assigned(tree: &Tree, config: &Config, names: &Names) -> (Vec<NameId>, Vec<NameId>) {
    let (mut free, mut assigned) = (Vec::new(), Vec::new());
    let (mut is_known, mut is_assigned) = (vec![false; names.len()], vec![false; names.len()]);
    for statement in &tree.statements {
        for node in tree.right_side(statement) {
            if let Node::Name(name) = *node
                && !std::mem::replace(&mut is_known[name.index()], true)
                && !config.is_nullary(names.text(name))
            {
                free.push(name);
            }
        }
        is_known[statement.target.index()] = true;
        if !std::mem::replace(&mut is_assigned[statement.target.index()], true) {
            assigned.push(statement.target);
        }
    }
    (free, assigned)
}
