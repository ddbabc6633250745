//! What the files of a job for a built-in target say: its assignments, inputs and outputs.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Input, Node, Settings, Tree, derivatives, parse, vocabulary};
use crate::config::{Config, Definition};
use crate::error::{Diagnostic, Error};
use crate::names::{NameId, Names, natural_key};
use crate::options::{Options, Syntax};
use crate::source::{FileId, Sources, Span};

/// The function that stands for a derivative. Its arguments are a value, and a name by itself.
pub(crate) const DERIVATIVE: &str = "_derivative";

/// An input or an output: a scalar, or an array whose elements are names of the tree.
#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub name: NameId,
    /// The length of each index; none for a scalar.
    pub shape: Vec<usize>,
    /// Each with its position, ascending, counted from 0 with the last index running fastest. An element that is not
    /// listed is never read if it is an input's, and 0 if it is an output's.
    pub elements: Vec<(usize, NameId)>,
}

impl Item {
    pub fn scalar(name: NameId) -> Self {
        Self { name, shape: Vec::new(), elements: vec![(0, name)] }
    }

    /// The names of its elements.
    pub fn names(&self) -> impl Iterator<Item = NameId> {
        self.elements.iter().map(|&(_, name)| name)
    }
}

/// Scalar assignments in which every usual function and constant has its built-in name.
pub(crate) struct Reading {
    pub tree: Tree,
    pub names: Names,
    /// In the order of the interface. Their elements are the names that `tree` reads before it assigns them.
    pub inputs: Vec<Item>,
    /// In the order of the interface. The value of an element is the last one that `tree` gives its name.
    pub outputs: Vec<Item>,
    /// The assigned names that `jacobian` lists. Each of their elements is the left side of one statement.
    pub assigned: Vec<Item>,
    /// The names of the outputs that are the derivative of a vector by a vector, or a Hessian.
    pub jacobians: Vec<NameId>,
    /// The names of the inputs that a source file declares complex.
    pub complex: Vec<NameId>,
    /// The functions of `external` that `tree` or a rule calls, each with its number of arguments.
    pub external: Vec<(NameId, u16)>,
    pub rules: Vec<Rule>,
    /// One for each file, in the user's order.
    pub syntaxes: Vec<(FileId, Syntax)>,
    /// The function of a source file that was read.
    pub function: Option<String>,
    /// What was not read and where it is, in the order of the text.
    pub passed_over: Vec<(Span, String)>,
    pub warnings: Vec<String>,
}

/// A derivative that a file gives for a function of the user: `diff(f(u, v), u) = 2*u*g(v);`.
pub(crate) struct Rule {
    pub function: NameId,
    pub parameters: Vec<NameId>,
    /// The position of the parameter by which it differentiates.
    pub by: usize,
    /// One statement, which reads only the parameters.
    pub tree: Tree,
}

/// Reads `files` for a built-in target. The flag says whether a file is the standard input.
pub(crate) fn read(
    sources: &Sources,
    files: &[(FileId, bool)],
    config: &Config,
    options: &Options,
) -> Result<Reading, Error> {
    let input = |&(file, is_standard_input): &(FileId, bool)| {
        let is_mathematica = [".m", ".wl"].iter().any(|ending| sources.name(file).ends_with(ending));
        let syntax = options.syntax.unwrap_or(if is_mathematica { Syntax::Mathematica } else { config.syntax });
        Input { file, syntax, is_standard_input }
    };
    let (inputs, mut names) = (Vec::from_iter(files.iter().map(input)), Names::default());
    let mut tree = parse(sources, &inputs, &mut names, &Settings { builtin: true, limits: &options.limits })?;
    let differentiated = derivatives::unify(&mut tree, config, &mut names, sources)?;
    translate(&mut tree, config, &mut names, sources, options, &differentiated)?;

    let (mut inputs, left_sides) = free_and_assigned(&tree, config, &names);
    inputs.sort_by_cached_key(|&input| natural_key(names.text(input)));
    let [inputs, left_sides] = [inputs, left_sides].map(|list| Vec::from_iter(list.into_iter().map(Item::scalar)));
    let outputs = match &options.outputs {
        Some(listed) => select("outputs", listed, &left_sides, "a left side", &names)?.into_iter().cloned().collect(),
        None => left_sides,
    };
    let syntaxes = files.iter().map(input).map(|input| (input.file, input.syntax)).collect();
    let (assigned, jacobians, complex, external, rules, function, passed_over, warnings) = Default::default();
    Ok(Reading {
        tree,
        names,
        inputs,
        outputs,
        assigned,
        jacobians,
        complex,
        external,
        rules,
        syntaxes,
        function,
        passed_over,
        warnings,
    })
}

/// The items that the value of `option` lists, in its order and each once. They must be `what`.
pub(crate) fn select<'a>(
    option: &str,
    listed: &[String],
    among: &'a [Item],
    what: &str,
    names: &Names,
) -> Result<Vec<&'a Item>, Error> {
    let among: FxHashMap<&str, &Item> = among.iter().map(|item| (names.text(item.name), item)).collect();
    let unknown = listed.iter().filter(|text| !among.contains_key(text.as_str()));
    Error::if_any(
        unknown.map(|text| Diagnostic::new(format!("`{option}` names `{text}`, which is not {what}"))).collect(),
    )?;
    let mut seen = FxHashSet::default();
    Ok(listed.iter().map(|text| among[text.as_str()]).filter(|item| seen.insert(item.name)).collect())
}

/// Replaces each usual function and constant, unless the user has a meaning of their own for its name.
fn translate(
    tree: &mut Tree,
    config: &Config,
    names: &mut Names,
    sources: &Sources,
    options: &Options,
    differentiated: &[NameId],
) -> Result<(), Error> {
    let listed = [&options.real, &options.complex, &options.parameters, &options.jacobian].into_iter().flatten();
    let variables: FxHashSet<NameId> = tree
        .statements
        .iter()
        .map(|statement| statement.target)
        .chain(listed.filter_map(|text| names.find(text)))
        .chain(differentiated.iter().copied())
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
    if name == DERIVATIVE
        || signatures.iter().any(|id| config.definitions[id.index()].parameters.len() == arguments.into())
    {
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
