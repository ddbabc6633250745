//! Describes inputs, outputs and scratch space to a template. docs/targets.md lists the variables.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::parts::{self, Arrays};
use super::{BuiltIn, spelling};
use crate::circuit::Op;
use crate::config::{Config, TypeId};
use crate::names::{NameId, Names, natural_key};
use crate::options::{Language, Scalar};
use crate::program::{Program, Target};
use crate::template::Scope;

/// gfortran makes a larger local array static, which threads would share.
const MAX_STACK_BYTES: usize = 32 << 10;
/// The widest vector register.
const REGISTER_BYTES: usize = 64;

impl Scope {
    pub(super) fn with(mut self, name: &str, value: impl ToString) -> Self {
        self.variables.push((name.into(), value.to_string()));
        self
    }

    pub(super) fn with_list(mut self, name: &str, elements: Vec<Scope>) -> Self {
        self.lists.push((name.into(), elements));
        self
    }
}

/// How one language writes the names and types of a program.
pub(super) struct View<'a> {
    config: &'a Config,
    names: &'a Names,
    spellings: FxHashMap<NameId, String>,
    /// In the order of the configuration's types.
    representations: Vec<String>,
}

type Field = (NameId, TypeId);

impl<'a> View<'a> {
    fn new(config: &'a Config, names: &'a Names) -> Self {
        let representations = config.types.iter().map(|ty| ty.representation.clone()).collect();
        Self { config, names, spellings: FxHashMap::default(), representations }
    }

    fn type_name(&self, ty: TypeId) -> &str {
        &self.config.types[ty.index()].name
    }

    fn is_built_in(&self, ty: TypeId) -> bool {
        ty.is_literal() || matches!(self.type_name(ty), "real" | "complex")
    }

    pub fn typed(&self, ty: TypeId) -> Scope {
        Scope::default().with("type.name", self.type_name(ty)).with("type.repr", &self.representations[ty.index()])
    }

    fn fields(&self, fields: &[Field]) -> Vec<Scope> {
        let field = |(position, &(name, ty)): (usize, &Field)| {
            let text = self.names.text(name);
            let spelling = self.spellings.get(&name).map_or(text, |spelling| spelling);
            self.typed(ty).with("$_", spelling).with("quoted", format!("{text:?}")).with("position", position)
        };
        fields.iter().enumerate().map(field).collect()
    }

    fn record(&self, name: &str, fields: &[Field], default_type: TypeId) -> Scope {
        let ty = fields.first().map_or(default_type, |field| field.1);
        let record = self.typed(ty).with("$_", name).with("count", fields.len());
        record.with("is_uniform", fields.iter().all(|field| field.1 == ty)).with_list("fields", self.fields(fields))
    }

    /// The built-in functions that `program` calls, and the operations for which a language may need a helper.
    fn functions(&self, program: &Program) -> Vec<Scope> {
        let mut used = BTreeMap::new();
        for node in &program.nodes {
            let types = || node.op.operands().iter().map(|operand| program.nodes[operand.index()].ty);
            let is_mixed = || types().map(|ty| self.type_name(ty)).eq(["real", "complex"]);
            let name = match &node.op {
                Op::Call { name, .. } => self.names.text(*name),
                Op::Power(..) => "_pow",
                Op::MultiplyAdd(_) => "_fma",
                Op::Multiply(..) if is_mixed() => "_scale",
                Op::DivideReversed(..) if is_mixed() => "_shrink",
                _ => continue,
            };
            if let Some(name) = name.strip_prefix('_') {
                let of_complex = types().any(|ty| self.type_name(ty) == "complex");
                used.entry(name).or_insert((node.op.operands().len(), false)).1 |= of_complex;
            }
        }
        let function = |(name, (arguments, of_complex))| {
            Scope::default().with("$_", name).with("arguments", arguments).with("of_complex", of_complex)
        };
        used.into_iter().map(function).collect()
    }
}

/// The lists for a template that is given without a built-in target.
pub(super) fn plain_scope(program: &Program, config: &Config, names: &Names) -> Scope {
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
    inputs.sort_by_cached_key(|&(name, _)| natural_key(names.text(name)));
    let mut seen = FxHashSet::default();
    let outputs: Vec<Field> = assigned(program).filter(|&(name, _)| seen.insert(name)).collect();
    let view = View::new(config, names);
    let scope = Scope::default().with_list("inputs", view.fields(&inputs)).with_list("outputs", view.fields(&outputs));
    scope.with_list("parts", parts::describe(program, &program.parts, false))
}

fn assigned(program: &Program) -> impl Iterator<Item = Field> {
    program.instructions.iter().filter_map(|instruction| match instruction.target {
        Target::Name(name) => Some((name, program.nodes[instruction.value.index()].ty)),
        _ => None,
    })
}

impl BuiltIn<'_> {
    /// What the template of the target needs to know.
    pub(super) fn scope(&self, program: &Program, config: &Config, names: &Names) -> Scope {
        let view = View { spellings: self.spellings(self.language, names), ..View::new(config, names) };
        self.describe(&view, program).with("name", spelling::item(self.language, &self.name))
    }

    /// The same for the Rust module that calls the target's code.
    pub(super) fn link_scope(&self, program: &Program, config: &Config, names: &Names) -> Scope {
        let mut view = View { spellings: self.spellings(Language::Rust, names), ..View::new(config, names) };
        let real = if self.options.scalar.is_single() { "f32" } else { "f64" };
        for (ty, representation) in config.types.iter().zip(&mut view.representations) {
            *representation =
                if ty.name == "complex" { format!("::num_complex::Complex<{real}>") } else { real.into() };
        }
        let scope = self.describe(&view, program).with("name", spelling::item(Language::Rust, &self.name));
        scope
            .with("symbol", spelling::item(self.language, &self.name))
            .with("is_fortran", self.language == Language::Fortran)
    }

    fn describe(&self, view: &View, program: &Program) -> Scope {
        let (config, options, interface) = (view.config, self.options, &self.interface);
        let default_type = config.default_type.unwrap_or(TypeId::INTEGER);
        let input_type =
            |name| config.symbol(view.names.text(name)).map_or(default_type, |id| config.definitions[id.index()].ty);
        let inputs: Vec<Field> = interface.inputs.iter().map(|item| (item.name, input_type(item.name))).collect();
        let output_types: FxHashMap<NameId, TypeId> = assigned(program).collect();
        let outputs: Vec<Field> =
            interface.outputs.iter().filter_map(|item| Some((item.name, *output_types.get(&item.name)?))).collect();
        let is_parameter: FxHashSet<&NameId> = interface.parameters.iter().collect();
        let (parameters, variables): (Vec<Field>, Vec<Field>) =
            inputs.iter().partition(|field| is_parameter.contains(&field.0));
        let has_parameters = !parameters.is_empty();

        let mut records = vec![("Input", &inputs), ("Output", &outputs)];
        records.extend([("Parameters", &parameters), ("Variables", &variables)].iter().filter(|_| has_parameters));
        let records = records.iter().map(|(name, fields)| view.record(name, fields, default_type)).collect();

        let types: FxHashSet<TypeId> =
            program.nodes.iter().map(|node| node.ty).chain(inputs.iter().map(|field| field.1)).collect();
        let has_own_types = types.iter().any(|&ty| !view.is_built_in(ty));
        let is_own_call = |op: &Op| matches!(op, Op::Call { name, .. } if !view.names.text(*name).starts_with('_'));
        let is_generic = options.scalar == Scalar::Generic;
        let real_bytes = if options.scalar.is_single() { 4 } else { 8 };
        // In real numbers. The size of a user's type is a guess.
        let size = |ty| match view.type_name(ty) {
            "real" if !is_generic => 1,
            "complex" => 2,
            _ => 16,
        };
        let [scratch, prepared] = [false, true].map(|prepared| Arrays::new(program, prepared));
        let lanes = scratch.total(size) + variables.iter().chain(&outputs).map(|field| size(field.1)).sum::<usize>();
        let vectorises = options.batch && !is_generic && !has_own_types;
        let representation = |name| config.type_named(name).map_or("", |ty| &view.representations[ty.index()]);
        Scope::default()
            .with("real", representation("real"))
            .with("complex", representation("complex"))
            .with("is_single", options.scalar.is_single())
            .with("is_generic", is_generic)
            .with("has_complex", types.iter().any(|&ty| view.type_name(ty) == "complex"))
            .with("has_own_types", has_own_types)
            .with("has_own_functions", program.nodes.iter().any(|node| is_own_call(&node.op)))
            .with("has_parameters", has_parameters)
            .with("fma", !is_generic && program.nodes.iter().any(|node| matches!(node.op, Op::MultiplyAdd(_))))
            .with("batch", options.batch)
            .with("vectorises", vectorises)
            .with("lanes", REGISTER_BYTES / real_bytes)
            .with("lanes.is_large", lanes * REGISTER_BYTES > MAX_STACK_BYTES)
            .with("scratch.size", scratch.total(size))
            .with("scratch.is_large", scratch.total(size) * real_bytes > MAX_STACK_BYTES)
            .with("prepared.size", prepared.total(size))
            .with("prepared.is_large", prepared.total(size) * real_bytes > MAX_STACK_BYTES)
            .with("is_split", program.parts.len() > 1)
            .with("variables.count", variables.len())
            .with("outputs.count", outputs.len())
            .with("point", if has_parameters { "Variables" } else { "Input" })
            .with_list("inputs", view.fields(&inputs))
            .with_list("outputs", view.fields(&outputs))
            .with_list("parameters", view.fields(&parameters))
            .with_list("variables", view.fields(&variables))
            .with_list("records", records)
            .with_list("scratch_arrays", scratch.describe(view))
            .with_list("prepared_arrays", prepared.describe(view))
            .with_list("functions", view.functions(program))
            .with_list("parts", parts::describe(program, &program.parts, false))
            .with_list("stages", parts::stages(program, vectorises, view.fields(&parameters), view.fields(&variables)))
    }
}
