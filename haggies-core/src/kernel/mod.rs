//! What a job is asked for: its assignments, inputs, outputs and derivatives, and the types and functions that they have.

mod constants;
mod derivatives;
mod guards;
mod powers;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::config::{Config, Definition};
use crate::derivative::Request;
use crate::error::{Diagnostic, Error};
use crate::functions::{CONSTANTS, FUNCTIONS};
use crate::names::{NameId, Names};
use crate::options::Options;
use crate::read::{Item, Reading, Tree, select};
use crate::source::{Sources, Span};

/// All that later stages know of the input, apart from its tree. None of them changes it.
pub(crate) struct Kernel {
    pub config: Config,
    /// For a built-in target, those of all built-in functions and constants are among them.
    pub names: Names,
    /// The left sides whose last values are wanted. Without them every assignment is kept, in order, as in 1.1.
    pub outputs: Option<Vec<NameId>>,
    /// The scalar inputs that seldom change.
    pub parameters: Vec<NameId>,
    /// Whether to multiply out products and powers of sums.
    pub expand: bool,
    pub derivatives: Option<Request>,
    /// Where each left side is last assigned.
    pub left_sides: FxHashMap<NameId, Span>,
    pub warnings: Vec<String>,
}

/// What the item that a built-in target generates takes and gives.
pub(crate) struct Interface {
    pub inputs: Vec<Item>,
    pub outputs: Vec<Item>,
    /// The names of some of the inputs, in their order.
    pub parameters: Vec<NameId>,
}

impl Kernel {
    /// A job in the style of 1.1, whose configuration says everything.
    pub fn plain(tree: &Tree, names: Names, config: Config, options: &Options) -> Self {
        Self {
            config,
            names,
            outputs: None,
            parameters: Vec::new(),
            expand: options.expand.unwrap_or(true),
            derivatives: None,
            left_sides: tree.statements.iter().map(|statement| (statement.target, statement.span)).collect(),
            warnings: Vec::new(),
        }
    }

    /// A job for a built-in target.
    pub fn built_in(
        mut reading: Reading,
        mut config: Config,
        sources: &Sources,
        options: &Options,
    ) -> Result<(Self, Tree, Interface), Error> {
        define_inputs(&reading, &mut config, options)?;
        define_external(&reading, &mut config);
        guards::define(&mut config, &mut reading.names);
        // Level 0 changes no operation, so there is nothing to guard against.
        if options.level > 0 {
            reading.tree = guards::guarded(reading.tree, &config, &mut reading.names, options);
        }
        powers::simplify(&mut reading.tree, &mut reading.names);
        let derivatives = derivatives::mark(&mut reading, &mut config, sources, options)?;
        constants::fold(&mut reading.tree, &mut reading.names, &config, sources, options)?;
        let Reading { tree, mut names, inputs, outputs, warnings, .. } = reading;
        for name in FUNCTIONS.iter().map(|function| function.name).chain(CONSTANTS.iter().map(|constant| constant.0)) {
            names.intern(name);
        }
        let seldom = listed("parameters", &options.parameters, &inputs, &names)?;
        let parameters = || inputs.iter().filter(|input| seldom.contains(&input.name));
        let kernel = Self {
            outputs: Some(outputs.iter().flat_map(Item::names).collect()),
            parameters: parameters().flat_map(Item::names).collect(),
            expand: options.expand.unwrap_or(false),
            derivatives,
            warnings,
            ..Self::plain(&tree, names, config, options)
        };
        let parameters = parameters().map(|input| input.name).collect();
        Ok((kernel, tree, Interface { inputs, outputs, parameters }))
    }
}

/// The names of the inputs that `option` lists.
fn listed(option: &str, list: &[String], inputs: &[Item], names: &Names) -> Result<FxHashSet<NameId>, Error> {
    Ok(select(option, list, inputs, "an input", names)?.into_iter().map(|input| input.name).collect())
}

/// Gives each input that the configuration does not define the type that the options ask for. An array's elements have
/// the type of its name.
fn define_inputs(
    Reading { inputs, names, complex: declared_complex, .. }: &Reading,
    config: &mut Config,
    options: &Options,
) -> Result<(), Error> {
    let complex = listed("complex", &options.complex, inputs, names)?;
    let real = listed("real", &options.real, inputs, names)?;
    let both = inputs.iter().filter(|input| complex.contains(&input.name) && real.contains(&input.name));
    let fault = |input: &Item| Diagnostic::new(format!("both `complex` and `real` name `{}`", names.text(input.name)));
    Error::if_any(both.map(fault).collect())?;

    let type_of = |config: &Config, is_complex| config.type_named(if is_complex { "complex" } else { "real" });
    config.default_type = type_of(config, options.scalar.is_complex());
    for input in inputs {
        let by_default = options.scalar.is_complex() || declared_complex.contains(&input.name);
        let is_complex = complex.contains(&input.name) || (by_default && !real.contains(&input.name));
        let declared = config.symbol(names.text(input.name)).map(|id| config.definitions[id.index()].ty);
        let Some(ty) = declared.or(type_of(config, is_complex)) else { continue };
        for text in input.names().chain([input.name]).map(|name| names.text(name)) {
            if config.symbol(text).is_none() {
                config.define(text, Definition { parameters: Vec::new(), ty, pattern: None });
            }
        }
    }
    Ok(())
}

/// Gives the user's own functions the type of the inputs, unless the configuration defines them.
fn define_external(Reading { external, names, .. }: &Reading, config: &mut Config) {
    let Some(ty) = config.default_type else { return };
    for &(name, arguments) in external {
        let parameters = vec![ty; arguments.into()];
        let signatures = config.signatures(names.text(name));
        if !signatures.iter().any(|id| config.definitions[id.index()].parameters.len() == parameters.len()) {
            config.define_function(names.text(name), Definition { parameters, ty, pattern: None });
        }
    }
}
