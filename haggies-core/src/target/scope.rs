//! Describes a kernel to a template. docs/adapting.md lists the variables.

use std::borrow::Cow;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::fields::{MAX_RECORD_BYTES, MAX_STACK_BYTES, Record, View};
use super::lanes::pays;
use super::layout::{Layout, Member};
use super::parts::{self, Slots};
use super::{BuiltIn, config, sparse, spelling};
use crate::circuit::Op;
use crate::kernel::Kernel;
use crate::names::Names;
use crate::options::{Language, Scalar};
use crate::print::Condition;
use crate::template::Scope;

/// The widest vector register.
const REGISTER_BYTES: usize = 64;

impl BuiltIn<'_> {
    /// What the template of the target needs to know.
    pub(super) fn scope(&self, layout: &Layout, kernel: &Kernel, names: &Names) -> Scope {
        let view = self.view(self.language, kernel, names);
        self.describe(&view, self.language, layout, kernel)
    }

    /// The same for the Rust module that calls the target's code.
    pub(super) fn link_scope(&self, layout: &Layout, kernel: &Kernel, names: &Names) -> Scope {
        let mut view = self.view(Language::Rust, kernel, names);
        let real = if self.options.scalar.is_single() { "f32" } else { "f64" };
        for (ty, representation) in kernel.config.types.iter().zip(&mut view.representations) {
            *representation =
                if ty.name == "complex" { format!("::num_complex::Complex<{real}>") } else { real.into() };
        }
        let padded = |member: &Member| member.item.shape.iter().map(|&length| length.max(1)).product::<usize>();
        let is_fortran = self.language == Language::Fortran;
        let lies_otherwise = [&layout.inputs, &layout.outputs].into_iter().any(|members| {
            !view.boxed(members).is_empty()
                || members.iter().any(|member| member.size() == 0 || is_fortran && member.item.shape.len() > 1)
        });
        self.describe(&view, Language::Rust, layout, kernel)
            .with("symbol", spelling::item(self.language, &self.name))
            .with("is_fortran", is_fortran)
            .with("copies_records", lies_otherwise)
            .with(
                "outputs.reals",
                layout.outputs.iter().map(|member| view.reals(member.ty) * padded(member)).sum::<usize>(),
            )
    }

    fn view<'a>(&self, language: Language, kernel: &'a Kernel, names: &'a Names) -> View<'a> {
        let scalar = self.options.scalar;
        let real_bytes = if scalar.is_single() {
            4
        } else if scalar.is_quad() {
            16
        } else {
            8
        };
        View {
            language: Some(language),
            is_generic: scalar == Scalar::Generic,
            real_bytes,
            ..View::new(&kernel.config, names)
        }
    }

    fn describe(&self, view: &View, language: Language, layout: &Layout, kernel: &Kernel) -> Scope {
        let (options, program, names) = (self.options, &*layout.program, view.names);
        let [boxed_inputs, boxed_outputs] = [&layout.inputs, &layout.outputs].map(|members| view.boxed(members));
        let of_inputs = |name, members| Record { name, members, boxed: &boxed_inputs };
        let (parameters, variables) = layout.inputs.iter().partition(|member| member.is_parameter);
        let input = of_inputs("Input", layout.inputs.iter().collect());
        let output = Record { name: "Output", members: layout.outputs.iter().collect(), boxed: &boxed_outputs };
        let (parameters, variables) = (of_inputs("Parameters", parameters), of_inputs("Variables", variables));
        let has_parameters = !parameters.members.is_empty();
        let records = &[&input, &output, &parameters, &variables][..if has_parameters { 4 } else { 2 }];

        let fields = || layout.inputs.iter().chain(&layout.outputs);
        let types =
            FxHashSet::from_iter(program.nodes.iter().map(|node| node.ty).chain(fields().map(|field| field.ty)));
        let has_own_types = types.iter().any(|&ty| !view.is_built_in(ty));
        let has_complex = types.iter().any(|&ty| view.type_name(ty) == "complex");
        let has = |test: &dyn Fn(&Op) -> bool| program.nodes.iter().any(|node| test(&node.op));
        let [scratch, prepared] = [false, true].map(|prepared| Slots::new(program, prepared));

        let moved = [&variables, &output].map(|record| view.total_reals(record.members.iter().copied()));
        let lanes = language.description().lanes.as_ref();
        let vectorises = self.has_lanes()
            && !has_own_types
            && boxed_inputs.is_empty()
            && boxed_outputs.is_empty()
            && moved.iter().all(|reals| (1..=MAX_RECORD_BYTES / view.real_bytes).contains(reals))
            && fields().all(|member| member.size() > 0);
        let classifier = vectorises.then(|| self.classifier(kernel));
        let lane_bytes = (scratch.size(view) + moved[0] + moved[1]) * REGISTER_BYTES;
        let lanes_are_large = lanes.is_some_and(|lanes| lane_bytes > lanes.stack_bytes);
        let lanes_pay =
            !has_complex && classifier.as_ref().is_some_and(|lanes| pays(lanes, program, moved[0] + moved[1]));

        let called = |stage: &str, record: &Record, scope: Scope| {
            scope.with("stage", stage).with("record", record.name).with_list("fields", view.fields(record))
        };
        let stage = |name, record| called(name, record, parts::stage(program, name == "prepare", classifier.as_ref()));
        let entry = |name, record, has_lanes: bool| {
            let scope = view.counted([record, &output]);
            called(name, record, scope).with("is_prepared", name != "eval").with("has_lanes", has_lanes)
        };
        let mut entries = vec![entry("eval", &input, vectorises && !has_parameters)];
        entries.extend(has_parameters.then(|| entry("eval_prepared", &variables, vectorises)));
        let stages = match has_parameters {
            true => vec![stage("prepare", &parameters), stage("eval_prepared", &variables)],
            false => vec![stage("eval", &input)],
        };

        let name = spelling::item(language, &self.name);
        let representation = |name| view.config.type_named(name).map_or("", |ty| &view.representations[ty.index()]);
        let changed = if let Cow::Owned(program) = &layout.program { Some(Rc::new(program.clone())) } else { None };
        let scope =
            Scope { is_tidy: true, has_inline_guards: self.has_inline_guards(), program: changed, ..Scope::default() };
        view.with_columns(scope, [&variables, &output], options.native || lanes_are_large)
            .with_list("sparse", sparse::matrices(&layout.outputs, kernel, names, language, &name))
            .with("name", name)
            .with("real", representation("real"))
            .with("complex", representation("complex"))
            .with("suffix", config::suffix(options.scalar))
            .with("is_single", options.scalar.is_single())
            .with("is_quad", options.scalar.is_quad())
            .with("is_generic", view.is_generic)
            .with("libm", options.libm)
            .with("has_complex", has_complex)
            .with("has_own_types", has_own_types)
            .with(
                "has_own_functions",
                has(&|op| matches!(op, Op::Call { name, .. } if !names.text(*name).starts_with('_'))),
            )
            .with("has_conditions", has(&|op| Condition::of(op, names).is_some()))
            .with("has_parameters", has_parameters)
            .with("fma", !view.is_generic && has(&|op| matches!(op, Op::MultiplyAdd(_))))
            .with("batch", options.batch)
            .with("native.copies_records", !boxed_inputs.is_empty() || !boxed_outputs.is_empty())
            .with("native.outputs", moved[1])
            .with("vectorises", vectorises)
            .with("lanes", REGISTER_BYTES / view.real_bytes)
            .with("lanes.is_large", lanes_are_large)
            .with("lanes.pay", lanes_pay)
            .with("records.are_large", view.total_reals(fields()) * view.real_bytes > MAX_STACK_BYTES)
            .with("scratch.size", scratch.size(view))
            .with("scratch.is_large", scratch.is_large(view))
            .with("prepared.size", prepared.size(view))
            .with("prepared.is_large", prepared.is_large(view))
            .with("is_split", program.parts.len() > 1)
            .with("variables.count", variables.members.len())
            .with("outputs.count", output.members.len())
            .with("outputs.are_cleared", layout.clears_all)
            .with("outputs.have_arrays", layout.outputs.iter().any(|member| !member.item.shape.is_empty()))
            .with("point", if has_parameters { "Variables" } else { "Input" })
            .with_list("inputs", view.fields(&input))
            .with_list("outputs", view.fields(&output))
            .with_list("parameters", view.fields(&parameters))
            .with_list("variables", view.fields(&variables))
            .with_list("records", records.iter().map(|record| view.record(record)).collect())
            .with_list("scratch_arrays", scratch.describe(view))
            .with_list("prepared_arrays", prepared.describe(view))
            .with_list("functions", self.functions(view, program))
            .with_list("externals", self.externals(view, program))
            .with_list("parts", parts::describe(program, &program.parts, None))
            .with_list("stages", stages)
            .with_list("entries", entries)
    }
}
